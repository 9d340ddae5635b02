"""What to work out for each tree, beyond its probability."""

import math
from dataclasses import dataclass

from hazgraph.errors import refuse
from hazgraph.logic.budget import Budget

MAX_SAMPLES = 1_000_000


@dataclass(frozen=True)
class TreeOptions:
    """`tops` picks gates, SSCs, IPLs, scenarios, event trees or sequences. `most_probable` lists that many cut sets.

    `solve` names an event or layer, and `target` the value that the top must meet; a scenario has its own.
    `given` is a hazard of a study. Past `max_nodes` or `time_limit`, in seconds for each stage, bounds are given.
    """

    tops: tuple[str, ...] = ()
    given: str | None = None
    cut_sets: bool = False
    most_probable: int = 0
    importance: bool = False
    formula: bool = False
    derivatives: tuple[str, ...] = ()
    solve: str | None = None
    target: float | None = None
    samples: int = 0
    seed: int = 1
    max_nodes: int = Budget.nodes
    time_limit: float = 60.0

    def __post_init__(self) -> None:
        checks = {
            "the number of cut sets to list": (self.most_probable, 0, 1_000_000),
            "the number of samples": (self.samples or 2, 2, MAX_SAMPLES),
            "the seed": (self.seed, 0, math.inf),
            "the target": (self.target or 0, 0, 1e30),
            "the limit on nodes": (self.max_nodes, 1_000, 1 << 28),
            "the time limit": (self.time_limit, 0, math.inf),
        }
        for noun, (value, least, most) in checks.items():
            if not least <= value <= most:
                raise refuse(
                    f"{noun} cannot be {value:g}", f"give {least:,} " + (f"to {most:,}" if most < 1e30 else "or more")
                )

    @property
    def budget(self) -> Budget:
        return Budget(nodes=self.max_nodes, seconds=self.time_limit)
