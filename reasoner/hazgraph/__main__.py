"""`python -m hazgraph`."""

from hazgraph.cli import main

main()
