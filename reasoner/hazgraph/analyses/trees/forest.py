"""What there is to quantify: top events and event trees, as formulas of one circuit."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from hazgraph.logic.circuit import Circuit, Formula
from hazgraph.numerics.expressions import Expression
from hazgraph.tree_model import Logic

if TYPE_CHECKING:
    from hazgraph.numerics.sampling import Sampler

# A formula, and the numbers that multiply its probability.
Term = tuple[tuple[float, ...], Formula]


@dataclass(frozen=True)
class Top:
    """Its value is the sum of its terms: a probability, or with `per_year` a frequency.

    `logic` is the same as one formula, with an event for each weight, for drawing and for cut sets. `given` is how
    often its initiator occurs, and `limit` the value that it should stay under.
    """

    name: str
    kind: str
    terms: tuple[Term, ...]
    logic: Formula
    label: str = ""
    per_year: bool = False
    given: float | None = None
    limit: float | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Route:
    """One path through an event tree."""

    states: tuple[tuple[str, str], ...]
    sequence: str
    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Tree:
    """An event tree. The terms of its routes and sequences are probabilities, given the initiator."""

    initiator: str
    frequency: float | None
    routes: tuple[Route, ...]
    sequences: Mapping[str, Top]
    notes: tuple[str, ...] = ()


@dataclass
class Forest:
    """`names` and `labels` describe formulas. `draws` samples the events whose chance depends on other chances."""

    title: str
    circuit: Circuit
    parameters: Mapping[str, Expression]
    mission_time: float
    tops: dict[str, Top] = field(default_factory=dict)
    event_trees: dict[str, Tree] = field(default_factory=dict)
    phases: dict[tuple[str, str, float], "Forest"] = field(default_factory=dict)
    names: dict[Formula, str] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    undeveloped: set[Formula] = field(default_factory=set)
    rates: dict[Formula, float] = field(default_factory=dict)
    draws: dict[Formula, Callable[["Sampler"], Any]] = field(default_factory=dict)
    pfd_of: dict[Formula, tuple[float, float]] = field(default_factory=dict)  # a layer's supports, and its best PFD
    blocks: dict[str, Logic] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def name(self, event: Formula) -> str:
        return self.names.get(event) or str(self.circuit.names[event])

    def weighted(self, terms: tuple[Term, ...], names: list[str]) -> Formula:
        """One formula for some terms, in which each weight is an event with that name."""
        circuit = self.circuit
        parts = [
            circuit.all_of([circuit.event(name, math.prod(weights)), formula]) if weights else formula
            for (weights, formula), name in zip(terms, names, strict=True)
        ]
        return circuit.any_of(parts)
