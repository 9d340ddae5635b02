"""Orders of a module's variables, and the steps that build its diagram under one of them.

The size of a diagram depends on the order, and no heuristic wins on every tree, so the solver races several.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from hazgraph.logic.network import Network, at_least_by_pairs
from hazgraph.logic.simplify import Module

# Choosing by overlap looks at every child again after each one, which is too slow for a very wide gate.
_WIDEST_GREEDY = 300


class Shape:
    """What the heuristics know of a module."""

    def __init__(self, network: Network, module: Module) -> None:
        self.module = module
        self.children = {gate: [literal >> 1 for literal in network.gates[gate][1]] for gate in module.gates}
        self.uses = Counter(child for children in self.children.values() for child in children)
        self.support = {variable: 1 << index for index, variable in enumerate(module.variables)}
        self.leaves = dict.fromkeys(module.variables, 1.0)
        for gate, children in self.children.items():
            bits = 0
            for child in children:
                bits |= self.support[child]
            self.support[gate] = bits
            self.leaves[gate] = min(1e300, sum(map(self.leaves.__getitem__, children)))
        self.size = {node: bits.bit_count() for node, bits in self.support.items()}

    def depth_first(self, key: Callable[[int, int], tuple[float, ...]], greedy: bool = False) -> list[int]:
        """Visit the child with the lowest `key(child, variables not yet placed)` first."""
        order: list[int] = []
        seen: set[int] = set()
        unplaced = (1 << len(self.module.variables)) - 1
        stack = [sorted(self.module.roots, key=lambda root: key(root, unplaced), reverse=True)]
        while stack:
            waiting = stack[-1]
            if not waiting:
                stack.pop()
                continue
            if greedy and 1 < len(waiting) < _WIDEST_GREEDY:
                waiting.sort(key=lambda child: key(child, unplaced), reverse=True)
            node = waiting.pop()
            if node not in seen and self.support[node] & unplaced:
                seen.add(node)
                if node in self.children:
                    stack.append(sorted(self.children[node], key=lambda child: key(child, unplaced), reverse=True))
                else:
                    order.append(node)
                    unplaced ^= self.support[node]
        return order

    def orders(self) -> Iterator[list[int]]:
        """Four orders that did well on different trees of the Aralia set. A variable with one parent goes first."""
        size, uses = self.size, self.uses

        def shared(node: int) -> bool:
            return node in self.children or uses[node] > 1

        def fresh(node: int, unplaced: int) -> int:
            return (self.support[node] & unplaced).bit_count()

        yield self.depth_first(lambda n, unplaced: (shared(n), fresh(n, unplaced) / size[n], size[n]), greedy=True)
        yield self.depth_first(lambda n, _: (shared(n), -uses[n], -size[n]))
        yield self.depth_first(lambda n, _: (shared(n), -self.leaves[n] / size[n], -uses[n]))
        yield self.depth_first(lambda n, unplaced: (fresh(n, unplaced), -uses[n]), greedy=True)


@dataclass(frozen=True)
class Plan:
    """Slot 0 holds true, and the next ones the variables in their order. Each further slot is the AND of two others.

    `code` names the two for each slot, as signed literals of slots. `roots` are signed in the same way.
    """

    order: list[int]
    code: list[int]
    roots: list[int]


def plan(network: Network, module: Module, order: list[int]) -> Plan:
    slots = {variable: 2 * slot for slot, variable in enumerate(order, 1)}
    levels = [len(order), *range(len(order))]
    code = [0, 0] * len(levels)

    def both(a: int, b: int) -> int:
        if min(a, b) <= 1:
            return max(a, b) if min(a, b) == 0 else 1
        code.extend((a, b))
        levels.append(min(levels[a >> 1], levels[b >> 1]))
        return len(code) - 2

    for gate in module.gates:
        count, literals = network.gates[gate]
        # Deepest first: each further operand is then put on top, and the rest is not copied.
        operands = sorted((slots[x >> 1] ^ (x & 1) for x in literals), key=lambda slot: -levels[slot >> 1])
        slots[gate] = at_least_by_pairs(count, operands, both)
    return Plan(order, code, [slots[root] for root in module.roots])
