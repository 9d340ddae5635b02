"""Readers that turn files into triples, and writers that turn triples into files."""
