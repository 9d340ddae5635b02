"""Grows the tree of paths from one element, within limits, and records what the limits leave out."""

import heapq
import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from hazgraph.errors import refuse
from hazgraph.logic.circuit import TRUE, Formula
from hazgraph.model.types import Element, Kind

MAX_DEPTH = 200

Relation = Literal["given", "causes", "hits", "holds", "fails", "weakens", "starts", "ends-in", "exposes"]
Reason = Literal["loop", "shown-elsewhere", "depth", "probability"]


@dataclass(frozen=True)
class LeftOut:
    """A branch that the tree does not follow."""

    kind: Kind
    id: str
    reason: Reason
    probability: float | None


@dataclass(frozen=True)
class Step:
    """The end of one path. `probability` is that of every step on the path happening, given the first.

    Paths overlap, so their probabilities do not add. Without `exact`, it is an upper bound. `lag_hours` sums the
    stated lags along the path. `relation` says what the step before does to this one.
    """

    kind: Kind
    id: str
    label: str
    relation: Relation
    probability: float | None
    exact: bool = True
    lag_hours: float | None = None
    detail: str = ""
    children: list["Step"] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)

    def walk(self) -> Iterator["Step"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True)
class Path:
    """A step, with what is needed to go on from it: the formula of the path, and the elements on it."""

    step: Step
    formula: Formula = TRUE
    before: tuple[Element, ...] = ()

    @property
    def element(self) -> Element:
        return Element(self.step.kind, self.step.id)


@dataclass(frozen=True)
class Limits:
    depth: int = 50
    probability: float = 0.0
    paths: int = 300

    def __post_init__(self) -> None:
        if not 0 <= self.depth <= MAX_DEPTH:
            raise refuse(f"the depth limit cannot be {self.depth}", f"give 0 to {MAX_DEPTH}")
        if not 0 <= self.probability <= 1:
            raise refuse(f"the probability limit cannot be {self.probability:g}", "give 0 to 1")
        if self.paths < 1:
            raise refuse(f"the limit on paths cannot be {self.paths}", "give 1 or more")


def grow(start: Callable[[], Path], onward: Callable[[Path], Iterable[Path]], limits: Limits) -> tuple[Step, bool]:
    """The tree of all paths, and True. If there are too many: that of the best path to each element, and False."""
    if tree := _grow(start(), onward, limits, every_path=True):
        return tree, True
    tree = _grow(start(), onward, limits, every_path=False)
    assert tree
    return tree, False


def _grow(root: Path, onward: Callable[[Path], Iterable[Path]], limits: Limits, every_path: bool) -> Step | None:
    """Most probable first, and of equals the shortest, so that the first path to reach an element is its best."""
    order = itertools.count()
    queue: list[tuple[float, int, int, Path, Step | None]] = [(0, 0, next(order), root, None)]
    shown: set[Element] = set()
    paths = 0
    while queue:
        _, depth, _, path, parent = heapq.heappop(queue)
        step, reason = path.step, None
        if path.element in path.before:
            reason = "loop"
        elif not every_path and path.element in shown:
            reason = "shown-elsewhere"
        elif depth > limits.depth:
            reason = "depth"
        elif step.probability is not None and step.probability < limits.probability * (1 - 1e-9):
            reason = "probability"
        if parent and reason:
            parent.left_out.append(LeftOut(step.kind, step.id, reason, step.probability))  # type: ignore[arg-type]
            continue
        if parent:
            parent.children.append(step)
            paths += 1
        if every_path and paths > limits.paths:
            return None
        shown.add(path.element)
        for following in onward(path):
            heapq.heappush(queue, (-(following.step.probability or 0), depth + 1, next(order), following, step))
    return root.step
