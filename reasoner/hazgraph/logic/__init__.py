"""Boolean formulas and their probabilities. Knows nothing of RDF."""
