"""The independence audit."""
