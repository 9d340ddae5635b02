"""Minimal cut sets, held in a zero-suppressed diagram, so that they can be counted and ranked without being listed.

Under NOT, a cut set is a minimal set of events that brings about the top when no other event occurs.
"""

import heapq
import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from hazgraph.logic import kernels, set_kernels
from hazgraph.logic.budget import Meter, OverBudget
from hazgraph.logic.builder import Table
from hazgraph.logic.native import run
from hazgraph.logic.program import FloatArray, Program
from hazgraph.progress import report

_TURN = 5_000_000

# A list that shares its tail with others: (head, tail), or None.
Chain = tuple[int, "Chain"] | None


class CutSets:
    """The cut sets of one root of a program. Events are given by their position in `program.events`."""

    def __init__(self, program: Program, root: int, meter: Meter) -> None:
        size, levels = len(program.nodes), len(program.tests)
        # A module that holds while none of its events occurs is turned over, so that its cut sets are what changes it.
        flips = program.values(np.zeros(len(program.events)))[program.tests].astype(np.int32)
        tests = program.tests ^ flips
        families = np.zeros(2 * size, np.int32)
        families[root] = 1
        run(set_kernels.mark, program.nodes, program.start, size, tests, families)
        families[:2] = 0, 1
        table = Table(levels, 1 << max(8, (2 * size).bit_length()))
        table.state[kernels.CURSOR] = 2 * program.start
        while True:
            table.state[kernels.STEPS] = _TURN
            status = run(set_kernels.minimise, *table.arrays, program.nodes, size, flips, families)
            meter.steps -= _TURN - int(table.state[kernels.STEPS])
            if status == kernels.DONE:
                break
            if meter.spent or (status == kernels.FULL and 2 * table.capacity > meter.nodes):
                raise OverBudget
            if status == kernels.FULL:
                table.resize(2 * table.capacity)
            else:
                report(f"finding the cut sets: {table.size:,} nodes")
        is_event = (tests >> 1 < program.start) & (tests > 1)
        edges = np.append(np.where(is_event, 0, families[tests]), families[root]).astype(np.int32)
        table.keep(edges)
        self._nodes = table.nodes[: table.size].copy()
        self._inner = np.where(is_event, -(tests >> 1), edges[:-1]).astype(np.int32)
        self._root = int(edges[-1])
        self._events = len(program.events)

    def _weigh(self, weights: FloatArray, largest: bool = False) -> FloatArray:
        totals = np.empty(2 * len(self._nodes))
        run(set_kernels.weigh, self._nodes, len(self._nodes), self._inner, np.append(0.0, weights), totals, largest)
        return totals

    def rare_event(self, chances: FloatArray) -> float:
        """The sum of the probabilities of the cut sets."""
        return float(self._weigh(chances)[self._root])

    def sums_with(self, chances: FloatArray) -> FloatArray:
        """For each event, the sum of the probabilities of the cut sets that hold it."""
        totals, weights = self._weigh(chances), np.append(0.0, chances)
        slopes, by_event = np.zeros_like(totals), np.zeros_like(weights)
        slopes[self._root] = 1
        run(set_kernels.apportion, self._nodes, len(self._nodes), self._inner, weights, totals, slopes, by_event)
        return np.asarray(by_event[1:] * chances)

    def by_order(self) -> dict[int, int]:
        if self._root == 1:
            return {}
        size = len(self._nodes)
        least, most = np.zeros(size, np.int64), np.zeros(size, np.int64)
        run(set_kernels.span, self._nodes, size, self._inner, least, most)
        ends = np.cumsum(most - least + 1)
        zero = ends - 1 - most
        counts: Any = np.zeros(ends[-1], np.int64)
        if self.rare_event(np.ones(self._events)) < 2**62:
            run(set_kernels.count, self._nodes, size, self._inner, least, most, zero, counts)
        else:  # the same loop, on Python's unlimited integers
            lists: list[Any] = [a.ravel().tolist() for a in (self._nodes, self._inner, least, most, zero, counts)]
            set_kernels.count(lists[0], size, *lists[1:])
            counts = lists[-1]
        node = self._root >> 1
        return {k: int(n) for k in range(least[node], most[node] + 1) if (n := counts[zero[node] + k])}

    def most_probable(self, chances: FloatArray) -> Iterator[tuple[float, list[int]]]:
        """Every cut set with its probability, the most probable first."""
        best, tick = self._weigh(chances, largest=True), itertools.count()
        # An entry is a partial set: the best that it can become, its events, and the families still to draw from.
        queue: list[tuple[float, int, Chain, Chain]] = []
        if self._root != 1:
            queue.append((-float(best[self._root]), 0, None, (self._root, None)))
        while queue:
            negative, _, chosen, pending = heapq.heappop(queue)
            while pending:
                edge, pending = pending
                if edge == 0:
                    continue
                level, low, high, _ = self._nodes[edge >> 1].tolist()
                part = int(self._inner[level])
                rest: Chain = (high, pending)
                taken = (chosen, (part, rest)) if part >= 0 else ((-part - 1, chosen), rest)
                options = [(best[high] * (best[part] if part >= 0 else chances[-part - 1]), *taken)]
                if low != 1:
                    options.append((best[low], chosen, (low, pending)))
                (_, chosen, pending), *others = sorted(options, key=lambda option: -option[0])
                for value, *state in others:
                    heapq.heappush(queue, (float(negative * value / (best[edge] or 1)), next(tick), state[0], state[1]))
            events = []
            while chosen:
                event, chosen = chosen
                events.append(event)
            yield math.prod(float(chances[event]) for event in events), events

    def upper_bound(self, chances: FloatArray) -> float:
        """The min-cut upper bound, 1 - Π(1 - p), from the series of log(1 - p) and the sums of the powers of p."""
        if self.rare_event(chances) > 40:
            return 1.0
        # The series converges slowly for probable sets, so those few are taken one by one.
        likely = np.array(
            [p for p, _ in itertools.takewhile(lambda found: found[0] > 0.25, self.most_probable(chances))]
        )
        if likely.size and likely[0] >= 1:
            return 1.0
        logarithm = float(np.log1p(-likely).sum())
        for power in range(1, 30):
            term = (self.rare_event(chances**power) - float((likely**power).sum())) / power
            logarithm -= term
            if term <= -1e-17 * logarithm:
                break
        return -math.expm1(logarithm) + 0.0
