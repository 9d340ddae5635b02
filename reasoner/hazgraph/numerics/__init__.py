"""Numbers: distributions and comparisons. Knows nothing of RDF."""
