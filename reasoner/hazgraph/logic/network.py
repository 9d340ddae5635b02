"""Formulas in the form that the solver works on: AND and at-least gates over signed literals.

A literal is twice a node's number, plus one if it is negated. Node 0 is true, and the events come next.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from hazgraph.logic.circuit import FALSE, TRUE, Circuit, Formula

YES, NO = 0, 1

Gate = tuple[int, tuple[int, ...]]


class Network:
    """`gates` gives each gate the number of its literals that must hold, and those literals, children first."""

    def __init__(self, events: Sequence[Formula]) -> None:
        self.events = events
        self.gates: dict[int, Gate] = {}
        self.roots: list[int] = []
        self._index: dict[Gate, int] = {}

    def all_of(self, literals: Iterable[int]) -> int:
        distinct = set(literals) - {YES}
        if NO in distinct or any(literal ^ 1 in distinct for literal in distinct):
            return NO
        return self._gate(len(distinct), distinct) if len(distinct) > 1 else next(iter(distinct), YES)

    def any_of(self, literals: Iterable[int]) -> int:
        return self.all_of(literal ^ 1 for literal in literals) ^ 1

    def at_least(self, count: int, literals: Sequence[int]) -> int:
        if count == len(literals):
            return self.all_of(literals)
        count -= literals.count(YES)
        open_ = [literal for literal in literals if literal > NO]
        if count <= 0 or count > len(open_):
            return YES if count <= 0 else NO
        if count == 1 or count == len(open_):
            return self.any_of(open_) if count == 1 else self.all_of(open_)
        return self._gate(count, open_)

    def _gate(self, count: int, literals: Iterable[int]) -> int:
        gate = count, tuple(sorted(literals))
        node = self._index.setdefault(gate, len(self.events) + 1 + len(self.gates))
        self.gates[node] = gate
        return 2 * node

    def conjuncts(self, node: int) -> tuple[int, ...]:
        """The literals of an AND gate, and none for any other node."""
        count, literals = self.gates.get(node, (0, ()))
        return literals if count == len(literals) else ()

    def uses(self) -> Counter[int]:
        """How often each node that the roots need is used."""
        uses = Counter(root >> 1 for root in self.roots)
        for node in reversed(self.gates):
            if node in uses:
                uses.update([literal >> 1 for literal in self.gates[node][1]])
        return uses


def at_least_by_pairs(count: int, operands: Sequence[int], both: Callable[[int, int], int]) -> int:
    """A gate from two-input ANDs and negation alone."""
    reached = [YES] + [NO] * count  # reached[k] holds when at least k of the operands so far hold
    for done, operand in enumerate(operands):
        for k in range(min(count, done + 1), max(0, count - len(operands) + done), -1):
            reached[k] = both(reached[k] ^ 1, both(operand, reached[k - 1]) ^ 1) ^ 1
    return reached[count]


def network_of(circuit: Circuit, roots: Sequence[Formula], constants: Mapping[Formula, Formula]) -> Network:
    """Nodes are numbered by their place in the structure, so that neither names nor the order of a file matter."""
    below = circuit.below(roots)
    colours = _colours(circuit, roots, below)
    events = sorted((f for f in below if f in circuit.chances and f not in constants), key=colours.__getitem__)
    network = Network(events)
    literals = {TRUE: YES, FALSE: NO} | {event: 2 * node for node, event in enumerate(events, 1)}
    literals |= {event: literals[value] for event, value in constants.items()}
    heights = dict.fromkeys(below, 0)
    for formula in below:
        if arguments := circuit.arguments[formula]:
            heights[formula] = 1 + max(map(heights.__getitem__, arguments))
    for formula in sorted(below, key=lambda formula: (heights[formula], colours[formula])):
        if formula not in literals:
            parts = [literals[argument] for argument in circuit.arguments[formula]]
            negated = circuit.operators[formula] == "not"
            literals[formula] = parts[0] ^ 1 if negated else network.at_least(circuit.needed(formula), parts)
    network.roots = [literals[root] for root in roots]
    return network


def _colours(circuit: Circuit, roots: Sequence[Formula], below: list[Formula]) -> dict[Formula, int]:
    """A hash of each node's surroundings (Weisfeiler-Leman refinement). Integers hash alike in every run."""
    colours = {formula: circuit.needed(formula) for formula in below}
    for _ in range(2):
        for formula in below:
            colours[formula] = hash((colours[formula], sum(map(colours.__getitem__, circuit.arguments[formula]))))
        inherited = dict.fromkeys(below, 0) | dict.fromkeys(roots, 1)
        for formula in reversed(below):
            colour = colours[formula] = hash((colours[formula], inherited[formula]))
            for argument in circuit.arguments[formula]:
                inherited[argument] += colour
    return colours
