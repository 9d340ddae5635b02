"""Boolean formulas over independent events, as one graph in which equal subformulas are the same node."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Literal

Formula = int
Operator = Literal["constant", "event", "and", "or"]

FALSE: Formula = 0
TRUE: Formula = 1


class Circuit:
    """A store of formulas. A formula is an index, and is always higher than those of its arguments.

    >>> circuit = Circuit()
    >>> a, b = circuit.event("a", 0.1), circuit.event("b", 0.2)
    >>> circuit.all_of([a, TRUE, b]) == circuit.at_least(2, [b, a])
    True
    """

    def __init__(self) -> None:
        self.operators: list[Operator] = ["constant", "constant"]
        self.arguments: list[tuple[Formula, ...]] = [(), ()]
        self.chances: dict[Formula, float] = {}
        self.names: dict[Formula, Hashable] = {}
        self._index: dict[Hashable, Formula] = {}

    def event(self, name: Hashable, probability: float) -> Formula:
        """A basic event. One that is certain or impossible folds to a constant."""
        if probability <= 0 or probability >= 1:
            return FALSE if probability <= 0 else TRUE
        formula = self._node(("event", name, probability), "event", ())
        self.chances[formula], self.names[formula] = probability, name
        return formula

    def all_of(self, formulas: Iterable[Formula]) -> Formula:
        return self._gate("and", formulas, neutral=TRUE, decisive=FALSE)

    def any_of(self, formulas: Iterable[Formula]) -> Formula:
        return self._gate("or", formulas, neutral=FALSE, decisive=TRUE)

    def at_least(self, count: int, formulas: Iterable[Formula]) -> Formula:
        arguments = list(formulas)
        if count == 1 or count == len(arguments):
            return self.any_of(arguments) if count == 1 else self.all_of(arguments)
        # reached[k] holds when at least k of the arguments seen so far hold.
        reached = [TRUE] + [FALSE] * count
        for remaining, argument in reversed(list(enumerate(arguments))):
            for k in range(count, max(0, count - remaining - 1), -1):
                reached[k] = self.any_of([reached[k], self.all_of([argument, reached[k - 1]])])
        return reached[count]

    def _gate(self, operator: Operator, formulas: Iterable[Formula], neutral: Formula, decisive: Formula) -> Formula:
        arguments = dict.fromkeys(formulas)
        arguments.pop(neutral, None)
        if decisive in arguments:
            return decisive
        if len(arguments) < 2:
            return next(iter(arguments), neutral)
        return self._node((operator, *sorted(arguments)), operator, tuple(arguments))

    def _node(self, key: Hashable, operator: Operator, arguments: tuple[Formula, ...]) -> Formula:
        formula = self._index.setdefault(key, len(self.operators))
        if formula == len(self.operators):
            self.operators.append(operator)
            self.arguments.append(arguments)
        return formula

    def below(self, roots: Iterable[Formula], most: int = sys.maxsize) -> list[Formula]:
        """The roots and all their subformulas, arguments before the gates that use them. It stops at about `most`."""
        seen = set(roots)
        pending = list(seen)
        while pending and len(seen) < most:
            for argument in self.arguments[pending.pop()]:
                if argument not in seen:
                    seen.add(argument)
                    pending.append(argument)
        return sorted(seen)

    def substitute(self, root: Formula, replacements: Mapping[Formula, Formula]) -> Formula:
        new = dict(replacements)
        for formula in self.below([root]):
            if formula not in new:
                arguments = [new[argument] for argument in self.arguments[formula]]
                gate = self.all_of if self.operators[formula] == "and" else self.any_of
                new[formula] = gate(arguments) if arguments else formula
        return new[root]
