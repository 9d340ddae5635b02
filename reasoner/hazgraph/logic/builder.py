"""Builds one decision diagram in native code, a stretch at a time, so that several can take turns."""

import numpy as np
from numpy.typing import NDArray

from hazgraph.logic import kernels
from hazgraph.logic.kernels import CACHE_MASK, CAPACITY, CURSOR, SIZE, STEPS
from hazgraph.logic.native import run
from hazgraph.logic.ordering import Plan

IntArray = NDArray[np.int32]

_LARGEST_CACHE = 1 << 22


class Table:
    """Nodes with their hash table, and a cache of operations."""

    def __init__(self, levels: int, capacity: int) -> None:
        self.nodes = np.zeros((capacity, 4), np.int32)
        self.nodes[0, 0] = levels
        self.state = np.zeros(5, np.int64)
        self.state[SIZE] = 1
        self.stack = np.zeros(12 * levels + 24, np.int32)
        self.resize(capacity)

    @property
    def size(self) -> int:
        return int(self.state[SIZE])

    @property
    def capacity(self) -> int:
        return len(self.nodes)

    @property
    def arrays(self) -> tuple[IntArray, IntArray, IntArray, IntArray, NDArray[np.int64]]:
        return self.nodes, self.buckets, self.cache, self.stack, self.state

    def resize(self, capacity: int) -> None:
        """Also makes the hash table afresh, and forgets the cache."""
        self.buckets = self.cache = np.zeros(0, np.int32)
        self.nodes.resize((capacity, 4), refcheck=False)
        self.buckets = np.zeros(capacity, np.int32)
        self.cache = np.zeros((min(capacity, _LARGEST_CACHE), 4), np.int32)
        self.state[CAPACITY], self.state[CACHE_MASK] = capacity, len(self.cache) - 1
        run(kernels.rehash, self.nodes, self.buckets, self.state)

    def keep(self, edges: IntArray) -> None:
        """Drop the nodes that the edges do not need, and renumber the edges in place."""
        self.state[SIZE] = run(kernels.collect, self.nodes, self.size, edges, edges.size)


def with_variables(count: int, capacity: int) -> tuple[Table, IntArray]:
    """A table that holds a node for each variable, and their edges."""
    table = Table(count, max(capacity, 1 << (2 * count + 2).bit_length()))
    table.nodes[1 : count + 1, 0], table.nodes[1 : count + 1, 2] = np.arange(count), 1
    table.state[SIZE] = count + 1
    table.resize(table.capacity)
    return table, np.arange(3, 2 * count + 3, 2, dtype=np.int32)


def last_uses(plan: Plan) -> NDArray[np.int64]:
    """For each slot, the last slot that needs it."""
    slots = len(plan.code) // 2
    last = np.zeros(slots, np.int64)
    np.maximum.at(last, np.array(plan.code) >> 1, np.arange(2 * slots) >> 1)
    last[np.array(plan.roots) >> 1] = slots
    return last


class Build:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.code = np.array(plan.code, np.int32)
        self.slots = np.zeros(len(plan.code) // 2, np.int32)
        self.table, self.slots[1 : len(plan.order) + 1] = with_variables(len(plan.order), 256)
        self.table.state[CURSOR] = len(plan.order) + 1
        self.steps = 0
        self.outgrown = False
        self._collected_at = 0

    @property
    def progress(self) -> float:
        first = len(self.plan.order) + 1
        return (int(self.table.state[CURSOR]) - first) / max(1, len(self.slots) - first)

    @property
    def done(self) -> bool:
        return bool(self.table.state[CURSOR] == len(self.slots))

    def advance(self, steps: int, most_nodes: int) -> None:
        """Go on for some steps. `outgrown` says that it stopped for want of nodes."""
        table = self.table
        table.state[STEPS] = steps
        self.outgrown = False
        while run(kernels.conjoin, *table.arrays, self.code, self.slots, len(self.slots)) == kernels.FULL:
            if not self._make_room(most_nodes):
                self.outgrown = True
                break
        self.steps += steps - int(table.state[STEPS])

    def _make_room(self, most_nodes: int) -> bool:
        table, cursor = self.table, int(self.table.state[CURSOR])
        if 4 * table.capacity <= min(most_nodes, 1 << 22):
            table.resize(4 * table.capacity)
            return True
        stuck = cursor == self._collected_at
        self._collected_at = cursor
        self.slots[last_uses(self.plan) < cursor] = 0
        table.keep(self.slots)
        grow = (stuck or table.size > table.capacity // 4) and 2 * table.capacity <= most_nodes
        table.resize(table.capacity * (2 if grow else 1))
        return grow or not stuck

    def result(self) -> tuple[IntArray, IntArray]:
        """The nodes of the finished diagram, and the edges of its roots."""
        roots = np.array([self.slots[root >> 1] ^ (root & 1) for root in self.plan.roots], np.int32)
        self.table.keep(roots)
        return self.table.nodes[: self.table.size], roots
