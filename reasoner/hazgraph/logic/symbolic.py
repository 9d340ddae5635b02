"""The probability of a formula in closed form, factored so that a person can read it."""

from collections import Counter
from collections.abc import Callable
from typing import Any

import sympy
from networkx.utils import UnionFind

from hazgraph.logic.circuit import FALSE, TRUE, Circuit, Formula

MAX_EVENTS = 60
MAX_TERMS = 250
MAX_GATES = 2_000

Expression = Any  # sympy ships no type information


class TooLarge(Exception):
    """The closed form would be too large to read. The message gives its size."""


def closed_form(circuit: Circuit, root: Formula, symbol: Callable[[Formula], Expression]) -> Expression:
    """Independent parts multiply. Parts that overlap are conditioned on what they share (Shannon's expansion)."""
    below = circuit.below([root])
    events = sum(formula in circuit.chances for formula in below)
    if events > MAX_EVENTS or len(below) > MAX_GATES:
        raise TooLarge(f"it has {events} basic events and {len(below) - events} gates")
    try:
        return _Expansion(circuit, symbol).of(root)
    except TooLarge:
        raise TooLarge(f"its {events} basic events give more than {MAX_TERMS} terms") from None


class _Expansion:
    def __init__(self, circuit: Circuit, symbol: Callable[[Formula], Expression]) -> None:
        self.circuit = circuit
        self.symbol = symbol
        self.terms = 0

    def of(self, formula: Formula) -> Expression:
        circuit = self.circuit
        if formula in (FALSE, TRUE):
            return sympy.Integer(formula)
        self.terms += 1
        if self.terms > MAX_TERMS:
            raise TooLarge
        if formula in circuit.chances:
            return self.symbol(formula)
        if circuit.operators[formula] == "not":
            return 1 - self.of(circuit.negate(formula))
        is_and = circuit.operators[formula] == "and"
        parts = [] if formula in circuit.counts else self.independent_parts(self.flattened(formula))
        if len(parts) > 1:
            values = [self.of((circuit.all_of if is_and else circuit.any_of)(part)) for part in parts]
            return sympy.Mul(*values) if is_and else 1 - sympy.Mul(*(1 - value for value in values))
        pivot = self.pivot(formula)
        shared = self.of(pivot)
        holds, fails = (self.of(circuit.substitute(formula, {pivot: value})) for value in (TRUE, FALSE))
        return holds if holds == fails else shared * holds + (1 - shared) * fails

    def flattened(self, gate: Formula) -> list[Formula]:
        """The arguments of a gate, with nested gates of the same operator opened."""
        found: dict[Formula, None] = {}
        pending = [gate]
        while pending:
            if (formula := pending.pop()) not in found:
                found[formula] = None
                if self.circuit.operators[formula] == self.circuit.operators[gate]:
                    pending += self.circuit.arguments[formula]
        return [formula for formula in found if self.circuit.operators[formula] != self.circuit.operators[gate]]

    def independent_parts(self, arguments: list[Formula]) -> list[list[Formula]]:
        linked: UnionFind[Formula] = UnionFind()
        for argument in arguments:
            linked.union(*self.circuit.below([argument]))
        parts: dict[Formula, list[Formula]] = {}
        for argument in arguments:
            parts.setdefault(linked[argument], []).append(argument)
        return list(parts.values())

    def pivot(self, root: Formula) -> Formula:
        """The most used subformula among those whose events occur nowhere else."""
        circuit = self.circuit
        uses = Counter(argument for gate in circuit.below([root]) for argument in circuit.arguments[gate])
        for candidate in sorted(uses, key=lambda formula: (-uses[formula], -formula)):
            inside = Counter(argument for gate in circuit.below([candidate]) for argument in circuit.arguments[gate])
            if all(uses[formula] == count for formula, count in inside.items()):
                return candidate
        raise AssertionError("an event always qualifies")
