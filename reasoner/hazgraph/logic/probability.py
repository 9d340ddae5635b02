"""The probability of a formula: exact where a decision diagram fits its budget, and proven bounds where none does."""

import math
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hazgraph.logic.bdd import Diagram, OverBudget
from hazgraph.logic.circuit import FALSE, TRUE, Circuit, Formula

# Steps, not seconds, so that the same input always gives the same result.
BUDGETS = (20_000, 600_000)
# After this many formulas have used up the whole budget in vain, others of their size go straight to bounds.
_PATIENCE = 2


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


class Quantifier:
    """Finds and remembers the probabilities of the formulas of one circuit."""

    def __init__(self, circuit: Circuit, budgets: Sequence[int] = BUDGETS) -> None:
        self._circuit = circuit
        self._budgets = budgets
        self._known = {FALSE: Bounds(0.0, 0.0), TRUE: Bounds(1.0, 1.0)}
        self._defeats: list[int] = []
        self._too_large = sys.maxsize

    def one(self, formula: Formula) -> Bounds:
        return self.each([formula])[0]

    def each(self, formulas: Sequence[Formula]) -> list[Bounds]:
        wanted = sorted({formula for formula in formulas if formula not in self._known})
        # One shared diagram is cheapest, but no single order may suit all the formulas. Then they are split.
        batches = [wanted]
        while batches:
            batch = [formula for formula in batches.pop() if formula not in self._known]
            if batch and not self._exact(batch) and len(batch) > 1:
                batches += batch[len(batch) // 2 :], batch[: len(batch) // 2]
        if unsolved := [formula for formula in wanted if formula not in self._known]:
            self._bound(unsolved)
        return [self._known[formula] for formula in formulas]

    def _exact(self, roots: list[Formula]) -> bool:
        below = self._circuit.below(roots, most=self._too_large)
        if len(below) >= self._too_large:
            return False
        for budget in self._budgets if len(roots) == 1 else self._budgets[:1]:
            for order in self._orders(roots, below):
                diagram = Diagram(self._circuit, order, budget + 2 * len(order))
                try:
                    diagram.add(below)
                except OverBudget:
                    continue
                for root, value in zip(roots, diagram.probabilities(roots), strict=True):
                    self._known[root] = Bounds(value, value)
                return True
        if len(roots) == 1:
            self._defeats.append(len(below))
            if len(self._defeats) >= _PATIENCE:
                self._too_large = min(self._defeats) // 2
        return False

    def _orders(self, roots: list[Formula], below: list[Formula]) -> Iterator[list[Formula]]:
        """No one order wins, so these are tried in turn: depth first, as the events were made, and the mirror image."""
        yield self._depth_first(roots, mirrored=False)
        yield [formula for formula in below if formula in self._circuit.chances]
        yield self._depth_first(roots, mirrored=True)

    def _depth_first(self, roots: list[Formula], mirrored: bool) -> list[Formula]:
        events: dict[Formula, None] = {}
        chances, seen, pending = self._circuit.chances, set(), list(roots)
        while pending:
            if (formula := pending.pop()) not in seen:
                seen.add(formula)
                arguments = self._circuit.arguments[formula]
                events.update((event, None) for event in (formula, *arguments) if event in chances)
                pending += arguments if mirrored else reversed(arguments)
        return list(events)

    def _bound(self, roots: list[Formula]) -> None:
        """Monotone formulas of independent events are positively correlated (Harris, 1960), which bounds each gate."""
        circuit = self._circuit
        found: dict[Formula, Bounds] = {}
        for formula in circuit.below(roots):
            parts = [found[argument] for argument in circuit.arguments[formula]]
            if formula in self._known:
                found[formula] = self._known[formula]
            elif not parts:
                found[formula] = Bounds(circuit.chances[formula], circuit.chances[formula])
            elif circuit.operators[formula] == "and":
                found[formula] = Bounds(math.prod(p.lower for p in parts), min(p.upper for p in parts))
            else:
                upper = 0.0
                for part in parts:
                    upper += part.upper * (1 - upper)
                found[formula] = Bounds(max(p.lower for p in parts), upper)
        self._known.update((root, found[root]) for root in roots)
