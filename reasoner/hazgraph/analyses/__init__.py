"""Analyses of a model. They return values, and neither print nor write."""
