"""RDF terms, triples that remember their origin, and the shapes that describe a study."""
