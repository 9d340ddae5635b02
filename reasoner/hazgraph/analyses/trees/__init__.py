"""Fault trees, event trees and block diagrams, from a study or from an Open-PSA model."""
