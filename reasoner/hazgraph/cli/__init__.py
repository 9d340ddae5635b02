"""The `hazgraph` command. It parses arguments, calls the API and presents. Heavy imports wait until they are needed."""

import gc
import io
import os
import sys

from hazgraph import progress
from hazgraph.cli.commands import app
from hazgraph.cli.options import show_progress, warn
from hazgraph.errors import InputError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # No analysis gains from threads in BLAS, and starting them is slow. Nor does it make much garbage in cycles.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    progress.listeners.append(show_progress)
    try:
        app(prog_name="hazgraph")
    except InputError as error:
        errors = sum(problem.severity == "error" for problem in error.problems)
        warn(str(error) + (f"\n{errors:,} errors" if errors > 1 else ""))
        sys.exit(2)
    except MemoryError:
        warn("hazgraph: error: out of memory\n  fix: for a tree, lower --max-nodes")
        sys.exit(2)
    except OSError as error:
        warn(f"{error.filename or 'hazgraph'}: error: {error.strerror or error}")
        sys.exit(2)
    except Exception as error:
        if os.environ.get("HAZGRAPH_DEBUG"):
            raise
        warn(f"hazgraph: internal error: {error!r}\n  Set HAZGRAPH_DEBUG=1 to see where it happened.")
        sys.exit(3)
    finally:
        show_progress("")
