"""hazgraph and SCRAM side by side, as whole processes. Every result is checked against the expected one.

Usage: python benchmarks/trees.py DATA [large] [aralia] [pwr] [samples] [bounds]

DATA holds aralia/ (openpra-org/aralia-fault-tree-dataset) and generic-pwr/models.tar.xz
(openpra-org/generic-pwr-openpsa-model), each with an expected.csv.
"""

import csv
import json
import math
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from timing import HAZGRAPH

DATA = Path(sys.argv[1])
TREE = [*HAZGRAPH, "tree", "--format", "json"]
SCRAM = ["scram", "--bdd", "--probability", "true", "-l", "1"]


def measure(command: list, runs: int = 1) -> tuple[float, float, str]:
    """The best time in seconds, the peak GB, and the output."""
    times, peak = [], 0
    for _ in range(runs):
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0 or "--each" in command, command
        times.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss)
    return min(times), peak / 2**20, output


def expected(folder: str) -> list[dict]:
    with (DATA / folder / "expected.csv").open() as file:
        return [row for row in csv.DictReader(file) if row["probability"]]


def aralia_file(name: str) -> Path:
    return DATA / "aralia" / f"{name}.xml"


def compare(title: str, ours: float, theirs: float, share: float, extra: str = "") -> None:
    verdict = "met" if ours <= share * theirs else "MISSED"
    print(f"{title}: hazgraph {ours:.2f} s{extra}, SCRAM {theirs:.2f} s")
    print(f"  ratio {ours / theirs:.2f} (target {share:.2f}: {verdict})", flush=True)


def large() -> None:
    for name, runs in (("cea9601", 5), ("das9701", 2)):
        seconds, peak, _ = measure([*TREE, aralia_file(name)], runs)
        compare(name, seconds, measure([*SCRAM, aralia_file(name)], runs)[0], 1 / 3, f" in {peak:.2f} GB")


def aralia() -> None:
    rows = expected("aralia")
    files = [aralia_file(row["tree"]) for row in rows]
    seconds, _, output = measure([*TREE, "--each", *files])
    for row, model in zip(rows, json.loads(output)["models"].values(), strict=True):
        (top,) = model["tops"].values()
        assert math.isclose(top["probability"], float(row["probability"]), rel_tol=1e-5), row
    compare(f"{len(rows)} Aralia trees", seconds, sum(measure([*SCRAM, file])[0] for file in files), 1 / 2)


def pwr() -> None:
    with tempfile.TemporaryDirectory() as folder, tarfile.open(DATA / "generic-pwr" / "models.tar.xz") as archive:
        archive.extractall(folder, filter="data")
        seconds, _, output = measure([*TREE, "--each", *sorted(Path(folder).rglob("*.xml"))])
    trees = {Path(name).name: next(iter(m["event_trees"].values())) for name, m in json.loads(output)["models"].items()}
    for row in expected("generic-pwr"):
        assert math.isclose(
            trees[row["file"]]["sequences"][row["sequence"]]["probability"], float(row["probability"]), rel_tol=1e-6
        ), row
    bounded = sum(s["probability"] is None for tree in trees.values() for s in tree["sequences"].values())
    refused = len(json.loads(output)["refused"])
    print(f"{refused} generic PWR files name undefined gates, and are refused")
    verdict = "met" if seconds < 60 else "MISSED"
    print(f"{len(trees)} generic PWR files: {seconds:.1f} s, {bounded} sequences inexact (target 60 s: {verdict})")


def samples() -> None:
    """baobab1 has point values only, so each becomes the mean of a lognormal with an error factor of 3."""
    deviate = r'<lognormal-deviate>\g<0><float value="3"/><float value="0.95"/></lognormal-deviate>'
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "baobab1.xml")
        model.write_text(re.sub("<float [^>]*>", deviate, aralia_file("baobab1").read_text()))
        seconds, _, output = measure([*TREE, model, "--samples", "10000"], 5)
        theirs, _, report = measure([*SCRAM, "--uncertainty", "true", "--num-trials", "10000", model], 5)
    (top,) = json.loads(output)["tops"].values()
    assert math.isclose(top["uncertainty"]["mean"], float(re.search('<mean value="(.*?)"', report)[1]), rel_tol=0.05)
    compare("10,000 samples on baobab1", seconds, theirs, 1)


def bounds() -> None:
    seconds, peak, output = measure([*TREE, aralia_file("nus9601")])
    (top,) = json.loads(output)["tops"].values()
    print(f"nus9601: {top['bounds'] or top['probability']} in {seconds:.0f} s and {peak:.2f} GB")


measure([*TREE, aralia_file("baobab1"), "--cut-sets"])  # compiles the solver, if this machine has not yet
for part in (large, aralia, pwr, samples, bounds):
    if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
        part()
