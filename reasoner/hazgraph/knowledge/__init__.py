"""The RDF graph of a study: loading, validation, inference and SPARQL."""
