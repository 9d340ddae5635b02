"""`python -m hazgraph`."""

from hazgraph.cli import main

if __name__ == "__main__":
    main()
