"""Proven bounds on a probability whose exact diagram is too large.

Each gate gets a diagram that implies it and one that implies its negation. Whenever one grows too large, its least
probable paths are given up. Only the width of the bounds depends on that choice, never their truth.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from hazgraph.logic import kernels
from hazgraph.logic.budget import Bounds, Meter, OverBudget
from hazgraph.logic.builder import IntArray, Table, last_uses
from hazgraph.logic.native import run
from hazgraph.logic.ordering import Plan, Shape, plan
from hazgraph.logic.program import FloatArray
from hazgraph.logic.simplify import Module
from hazgraph.logic.solver import Solver
from hazgraph.progress import report

_FIRST_WIDTH = 60
_ROOM = 30  # one operation may make this many times the nodes that are kept


class _Diagram(NamedTuple):
    nodes: IntArray
    root: int

    def negated(self) -> "_Diagram":
        return _Diagram(self.nodes, self.root ^ 1)


def bound_roots(solver: Solver, chances: FloatArray, meter: Meter) -> list[Bounds]:
    """Bounds on each root of a solver, narrowed with ever larger diagrams while the budget lasts."""
    network = solver.network
    gates = sorted({gate for module in solver.unsolved for gate in module.gates})
    variables = sorted({v for module in solver.unsolved for v in module.variables} - set(gates))
    module = Module(sorted({root >> 1 for root in network.roots} - set(solver.edges)), gates, variables)
    values = solver.program([]).values(chances)
    literals = [2 * node + sign for node in module.roots for sign in (0, 1)]
    best = {
        x: Bounds(*[float(values[solver.edges[x >> 1] ^ (x & 1)])] * 2) for x in network.roots if x >> 1 in solver.edges
    }

    def narrow(steps: Plan, by_loss: bool, width: int) -> float:
        tested = values[[solver.edges[variable] for variable in steps.order]]
        found = _Pass(steps, tested, by_loss, width, meter).bounds()
        for literal, (lower, upper) in zip(literals, found, strict=True):
            best[literal] = Bounds(max(best[literal].lower, lower), min(best[literal].upper, upper))
        report("narrowing the bounds: {:.5g} to {:.5g}".format(*best[network.roots[0]]))
        return sum(upper - lower for lower, upper in found)

    plans = [plan(network, module, order) for order in Shape(network, module).orders()]
    ways, width = [(steps, by_loss) for steps in plans for by_loss in (False, True)], _FIRST_WIDTH
    best |= zip(literals, _by_gates(plans[0], values[[solver.edges[v] for v in plans[0].order]]), strict=True)
    try:
        while any(best[root].lower < best[root].upper for root in network.roots) and 8 * _ROOM * width <= meter.nodes:
            tried = ways[:1] if width == _FIRST_WIDTH else ways
            gaps = [narrow(*way, width) for way in tried]
            if len(tried) > 2:
                ways = [ways[index] for index in np.argsort(gaps, kind="stable")[: len(ways) // 2]]
            width *= 4 if width == _FIRST_WIDTH else 3
    except OverBudget:
        pass
    return [Bounds(min(best[root]), max(best[root])) for root in network.roots]


def _by_gates(steps: Plan, chances: FloatArray) -> list[Bounds]:
    """Bounds that cost almost nothing, so that there is an answer however small the budget.

    Two formulas that move the same way with every event are positively correlated (Harris, 1960).
    """
    lower = [1.0, 0.0, *(x for p in chances.tolist() for x in (p, 1 - p))]
    upper, trend = lower.copy(), [0, 0, *[1, -1] * len(chances)]
    for a, b in zip(steps.code[len(lower) :: 2], steps.code[len(lower) + 1 :: 2], strict=True):
        alike = trend[a] if trend[a] == trend[b] else 0
        either = upper[a ^ 1] + upper[b ^ 1] * (1 - upper[a ^ 1] if alike else 1)
        lower += lower[a] * lower[b] if alike else max(0, lower[a] + lower[b] - 1), max(lower[a ^ 1], lower[b ^ 1])
        upper += min(upper[a], upper[b]), min(1, either)
        trend += alike, -alike
    return [Bounds(lower[root ^ sign], upper[root ^ sign]) for root in steps.roots for sign in (0, 1)]


class _Pass:
    """One walk over a plan, in which no diagram keeps more than about `width` nodes.

    A node is ranked by the probability that flows through it or, `by_loss`, by what dropping its test would lose.
    """

    def __init__(self, steps: Plan, chances: FloatArray, by_loss: bool, width: int, meter: Meter) -> None:
        self.plan, self.chances, self.by_loss, self.width, self.meter = steps, chances, by_loss, width, meter
        self.levels = len(steps.order)

    def bounds(self) -> list[Bounds]:
        """For each root in turn: bounds on it, and on its negation."""
        code, last = self.plan.code, last_uses(self.plan)
        within: dict[int, _Diagram] = {}  # within[literal] implies the literal
        for level in range(self.levels):
            variable = _Diagram(np.array([[self.levels, 0, 0, 0], [level, 0, 1, 0]], np.int32), 3)
            within[2 * level + 2], within[2 * level + 3] = variable, variable.negated()
        with ThreadPoolExecutor(1) as pool:
            for slot in range(self.levels + 1, len(code) // 2):
                if self.meter.spent:
                    raise OverBudget
                a, b = code[2 * slot : 2 * slot + 2]
                whole = all(within[x].nodes is within[x ^ 1].nodes for x in (a, b))
                if whole and (exact := self._apply(within[a], within[b], False)):
                    holds, fails = self._pruned(exact, self.width), self._pruned(exact.negated(), self.width)
                else:
                    other = pool.submit(self._combine, within[a ^ 1], within[b ^ 1], True)
                    holds, fails = self._combine(within[a], within[b], False), other.result()
                within[2 * slot], within[2 * slot + 1] = holds, fails
                self.meter.steps -= 4 * (len(holds.nodes) + len(fails.nodes)) + 2000  # about what it costs in time
                for used in {a >> 1, b >> 1}:
                    if last[used] == slot:
                        del within[2 * used], within[2 * used + 1]
        pairs = [(within[root ^ sign], within[root ^ sign ^ 1]) for root in self.plan.roots for sign in (0, 1)]
        return [Bounds(float(self._values(a)[a.root]), float(self._values(b)[b.root ^ 1])) for a, b in pairs]

    def _values(self, diagram: _Diagram) -> FloatArray:
        """The probability of each edge, and after them those of the variables."""
        size = len(diagram.nodes)
        values = np.empty(2 * (size + self.levels))
        values[:2], values[2 * size :: 2], values[2 * size + 1 :: 2] = (1, 0), self.chances, 1 - self.chances
        run(kernels.evaluate, diagram.nodes, 1, size, self._tests(size), values, 1)
        return values

    def _tests(self, size: int) -> IntArray:
        return np.arange(2 * size, 2 * (size + self.levels), 2, dtype=np.int32)

    def _combine(self, a: _Diagram, b: _Diagram, either: bool) -> _Diagram:
        operands = (a, b) if either else ()
        while (result := self._apply(a, b, either)) is None:
            most = max(len(a.nodes), len(b.nodes)) // 2
            a, b = self._pruned(a, most), self._pruned(b, most)
        # Pruning an OR can lose more than the second operand brought.
        return min((self._pruned(result, self.width), *operands), key=lambda each: self._values(each)[each.root ^ 1])

    def _apply(self, a: _Diagram, b: _Diagram, either: bool) -> _Diagram | None:
        """AND, or with `either` OR. None if it takes too much room."""
        for room in (3, _ROOM):
            table = Table(self.levels, 1 << (room * (len(a.nodes) + len(b.nodes) + 20)).bit_length())
            slots = np.array([self._copy(table, a), self._copy(table, b), 0], np.int32)
            table.state[kernels.CURSOR], table.state[kernels.STEPS] = 2, 4 * table.capacity
            code = np.array([0, 0, 0, 0, either, 2 + either], np.int32)
            if run(kernels.conjoin, *table.arrays, code, slots, 3) == kernels.DONE:
                return _extracted(table, int(slots[2]) ^ either)
        return None

    def _copy(self, table: Table, diagram: _Diagram, fates: IntArray | None = None, blur: bool = False) -> int:
        images = np.zeros(2 * len(diagram.nodes), np.int32) if fates is None else fates.copy()
        table.state[kernels.STEPS] = 4 * table.capacity
        status = run(kernels.copy, *table.arrays, diagram.nodes, len(diagram.nodes), images, blur)
        return int(images[diagram.root]) if status == kernels.DONE else -1

    def _pruned(self, diagram: _Diagram, most: int) -> _Diagram:
        size = len(diagram.nodes)
        if size <= most:
            return diagram
        values = self._values(diagram)
        reach = np.zeros_like(values)
        reach[diagram.root] = 1
        run(kernels.differentiate, diagram.nodes, 1, size, self._tests(size), values, reach)
        reach, stake = reach[: 2 * size], values[: 2 * size]
        if self.by_loss:
            branches = np.repeat(diagram.nodes[:, 1:3], 2, axis=0) ^ (np.arange(2 * size) & 1)[:, None]
            stake = stake - values[branches].min(axis=1)
        ranks = reach * stake
        fates = np.where(ranks > np.partition(ranks, -most)[-most], 0, np.where(reach > 0, 2, 1)).astype(np.int32)
        table = Table(self.levels, 1 << (4 * most + 8).bit_length())
        if (root := self._copy(table, diagram, fates, blur=True)) >= 0:
            blurred = _extracted(table, root)
            if len(blurred.nodes) <= 1.5 * most:
                return blurred
        table = Table(self.levels, table.capacity)
        return _extracted(table, self._copy(table, diagram, fates))


def _extracted(table: Table, root: int) -> _Diagram:
    roots = np.array([root], np.int32)
    table.keep(roots)
    return _Diagram(table.nodes[: table.size].copy(), int(roots[0]))
