"""A typed, immutable view of the graph."""
