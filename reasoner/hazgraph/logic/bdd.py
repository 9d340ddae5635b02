"""Reduced ordered binary decision diagrams (Bryant, 1986)."""

from collections.abc import Sequence

from hazgraph.logic.circuit import FALSE, TRUE, Circuit, Formula


class OverBudget(Exception):
    """The diagram needs more steps than it was given."""


class Diagram:
    """The diagrams of some formulas under one order of their events. Nodes 0 and 1 are the constants."""

    def __init__(self, circuit: Circuit, order: Sequence[Formula], budget: int) -> None:
        self._circuit = circuit
        self._order = order
        self._budget = budget
        self._nodes = [(len(order), FALSE, FALSE), (len(order), TRUE, TRUE)]
        self._unique: dict[tuple[int, int, int], int] = {}
        self._computed: tuple[dict[tuple[int, int], int], ...] = ({}, {})
        self._of_formula = {FALSE: FALSE, TRUE: TRUE}
        for level, event in enumerate(order):
            self._of_formula[event] = self._node(level, FALSE, TRUE)

    def add(self, gates: Sequence[Formula]) -> None:
        """Build the diagram of each formula, given after its arguments."""
        for gate in gates:
            if gate not in self._of_formula:
                decisive = FALSE if self._circuit.operators[gate] == "and" else TRUE
                # Deepest first: each further operand is then put on top, and the rest is not copied.
                operands = [self._of_formula[argument] for argument in self._circuit.arguments[gate]]
                result, *others = sorted(operands, key=lambda node: -self._nodes[node][0])
                for operand in others:
                    result = self._apply(decisive, operand, result)
                self._of_formula[gate] = result

    def probabilities(self, formulas: Sequence[Formula]) -> list[float]:
        chances = [self._circuit.chances[event] for event in self._order]
        values = [0.0, 1.0]
        for level, low, high in self._nodes[2:]:
            values.append(chances[level] * values[high] + (1 - chances[level]) * values[low])
        return [values[self._of_formula[formula]] for formula in formulas]

    def _node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        key = level, low, high
        node = self._unique.setdefault(key, len(self._nodes))
        if node == len(self._nodes):
            self._nodes.append(key)
        return node

    def _apply(self, decisive: int, first: int, second: int) -> int:
        """AND if `decisive` is FALSE, and OR if it is TRUE. A stack stands in for recursion, as diagrams get deep."""
        nodes, computed = self._nodes, self._computed[decisive]
        results: list[int] = []
        tasks = [(first, second, -1)]
        while tasks:
            a, b, level = tasks.pop()
            if level >= 0:
                high = results.pop()
                results[-1] = computed[a, b] = self._node(level, results[-1], high)
                continue
            if a > b:
                a, b = b, a
            if a <= TRUE or a == b:
                results.append(decisive if a == decisive else b)
            elif (known := computed.get((a, b))) is not None:
                results.append(known)
            else:
                self._budget -= 1
                if self._budget < 0:
                    raise OverBudget
                (level_a, low_a, high_a), (level_b, low_b, high_b) = nodes[a], nodes[b]
                if level_a < level_b:
                    tasks += (a, b, level_a), (high_a, b, -1), (low_a, b, -1)
                elif level_b < level_a:
                    tasks += (a, b, level_b), (a, high_b, -1), (a, low_b, -1)
                else:
                    tasks += (a, b, level_a), (high_a, high_b, -1), (low_a, low_b, -1)
        return results[0]
