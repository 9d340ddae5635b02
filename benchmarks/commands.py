"""How long the commands take. Usage: python benchmarks/commands.py [CAUSE_EFFECT_TABLE FIRST_HAZARD]"""

import sys
import tempfile

from timing import HAZGRAPH, median_seconds

with tempfile.TemporaryDirectory() as folder:
    cases = [
        (["--help"], 0.3),
        (["audit", "scenarios/riverside-plant"], 2.0),
        (["audit", "scenarios/tank-farm"], 2.0),
        (["analyze", "scenarios/riverside-plant", "-o", folder], None),
        (["cascade", "--from", "earthquake"], None),
    ]
    if sys.argv[1:]:
        cases.append((["cascade", sys.argv[1], "--from", sys.argv[2]], None))
    for arguments, target in cases:
        seconds = median_seconds([*HAZGRAPH, *arguments], runs=7)
        verdict = "" if target is None else f"  (target {target} s: {'met' if seconds < target else 'MISSED'})"
        print(f"{seconds:5.2f} s  hazgraph {' '.join(arguments[:3])}{verdict}")
