"""Turns formulas into a program of decision diagrams: simplify, split into modules, and race orders on each."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from hazgraph.logic.budget import Meter
from hazgraph.logic.builder import Build, IntArray
from hazgraph.logic.circuit import Circuit, Formula
from hazgraph.logic.network import Network, network_of
from hazgraph.logic.ordering import Shape, plan
from hazgraph.logic.program import Program
from hazgraph.logic.simplify import Module, modules, simplified
from hazgraph.progress import report

_ALONE = 30_000
_STEPS_PER_GATE = 1_000  # what simplifying and ordering cost, in the time of a step
_FIRST_TURN, _LONGEST_TURN = 60_000, 3_000_000


class Solver:
    """`unsolved` holds the modules that outgrew the budget, and those that depend on them."""

    def __init__(
        self,
        circuit: Circuit,
        roots: Sequence[Formula],
        constants: Mapping[Formula, Formula],
        meter: Meter,
        steps: float,
    ) -> None:
        """`steps` limits the work on any one module."""
        network = network_of(circuit, roots, constants)
        meter.steps -= _STEPS_PER_GATE * len(network.gates)
        self.network = network = simplified(network)
        self.unsolved: list[Module] = []
        self.edges = {node: 2 * node for node in range(len(network.events) + 1)}
        self._parts: list[IntArray] = [np.zeros((len(self.edges), 4), np.int32)]
        self._size = len(self.edges)
        self._tests: list[int] = []
        for module in modules(network):
            build = _race(network, module, meter, steps) if all(v in self.edges for v in module.variables) else None
            if build:
                self._append(module, build)
            else:
                self.unsolved.append(module)

    def _append(self, module: Module, build: Build) -> None:
        nodes, roots = build.result()
        nodes, shift = nodes[1:].copy(), 2 * (self._size - 1)
        nodes[:, 0] += len(self._tests)
        for edges in (nodes[:, 1], nodes[:, 2], roots):
            edges[edges > 1] += shift
        self._tests += [self.edges[variable] for variable in build.plan.order]
        self.edges.update(zip(module.roots, roots.tolist(), strict=True))
        self._parts.append(nodes)
        self._size += len(nodes)

    def _decided(self, node: int) -> int:
        """A root that is a bare event gets a node of its own, so that every root is a diagram."""
        if not 0 < node <= len(self.network.events):
            return self.edges[node]
        self._parts.append(np.array([[len(self._tests), 0, 1, 0]], np.int32))
        self._tests.append(2 * node)
        self._size += 1
        return 2 * self._size - 1

    def program(self, literals: Sequence[int] | None = None) -> Program:
        """The program of the roots, or of other literals. All must be solved."""
        roots = [self._decided(x >> 1) ^ (x & 1) for x in (self.network.roots if literals is None else literals)]
        self._parts = [np.concatenate(self._parts)]
        return Program(self.network.events, self._parts[0], np.array(self._tests, np.int32), roots)


def _race(network: Network, module: Module, meter: Meter, steps: float) -> Build | None:
    """Two threads take turns on the orders. The turns count steps, so the winner does not depend on timing."""
    orders = Shape(network, module).orders()
    first = Build(plan(network, module, next(orders)))
    first.advance(_ALONE + len(first.slots), meter.nodes)
    if first.done:
        return first
    if meter.spent or not steps:
        return None
    distinct = dict.fromkeys(map(tuple, [first.plan.order, *orders]))
    builds = [first, *(Build(plan(network, module, list(order))) for order in list(distinct)[1:])]
    turn = _FIRST_TURN
    with ThreadPoolExecutor(2) as pool:
        while builds and steps > 0 and not meter.spent:
            # Those that have come furthest get most of the time, but a slow starter can still win.
            turns = [turn if rank < 2 or turn < 200_000 else turn // 3 for rank in range(len(builds))]
            list(pool.map(Build.advance, builds, turns, [meter.nodes // len(builds)] * len(builds)))
            if winner := next((build for build in builds if build.done), None):
                return winner
            meter.steps, steps = meter.steps - sum(turns), steps - sum(turns)
            builds.sort(key=lambda build: -build.progress)
            if any(build.outgrown for build in builds):
                builds.pop()
            turn = min(_LONGEST_TURN, turn * 3 // 2)
            if turn > 500_000 and builds:
                report(f"building the diagram: {builds[0].progress:.0%} of the gates, {builds[0].table.size:,} nodes")
    return None
