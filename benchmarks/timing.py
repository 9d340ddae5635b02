"""Times whole processes."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HAZGRAPH = [sys.executable, "-m", "hazgraph"]


def median_seconds(command: list[str], runs: int) -> float:
    """The median of some runs, after one that warms the caches. Status 1 is an audit with findings."""
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode > 1:
            raise SystemExit(done.stderr)
    return statistics.median(times[1:])
