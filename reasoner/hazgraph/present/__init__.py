"""Results as tables, JSON, figures and the report."""
