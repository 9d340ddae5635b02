"""How much work the solver may do, and what it answers when that is not enough."""

import math
import time
from dataclasses import dataclass
from typing import NamedTuple


class OverBudget(Exception):
    """The work needs more than it was given."""


@dataclass(frozen=True)
class Budget:
    """A node takes about 22 bytes. Steps, unlike seconds, give the same result on every machine."""

    nodes: int = 1 << 26
    steps: float = math.inf
    seconds: float = math.inf

    def start(self) -> "Meter":
        return Meter(self)


class Meter:
    """What is left of a budget."""

    def __init__(self, budget: Budget) -> None:
        self.nodes = budget.nodes
        self.steps = budget.steps
        self._deadline = time.monotonic() + budget.seconds

    @property
    def spent(self) -> bool:
        return self.steps <= 0 or time.monotonic() > self._deadline


class Bounds(NamedTuple):
    """An interval that holds a value. Its ends are equal when the value is exact."""

    lower: float
    upper: float

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    def times(self, factor: float) -> "Bounds":
        return Bounds(self.lower * factor, self.upper * factor)

    def plus(self, other: "Bounds") -> "Bounds":
        return Bounds(self.lower + other.lower, self.upper + other.upper)
