"""Rewrites a network into an equivalent one with smaller diagrams, and splits it into independent modules."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from hazgraph.logic.network import Network

_ROUNDS = 6
_FACTORINGS_PER_GATE = 30

Rewrite = Callable[[Network, int, list[int]], int]


def simplified(network: Network) -> Network:
    size = None
    for _ in range(_ROUNDS):
        network = _merged(network)
        network = _grouped(_merged(_factored(network)))
        if size == (size := sum(network.uses().values())):
            break
    return network


def _rebuilt(old: Network, rewrite: Rewrite, skipped: set[int] | None = None) -> Network:
    """A copy of the gates in use, in which `rewrite` makes each AND gate from its literals in the copy."""
    new, uses = Network(old.events), old.uses()
    images: dict[int, int] = {}

    def image(literal: int) -> int:
        return images.get(literal >> 1, literal & ~1) ^ (literal & 1)

    for node, (count, literals) in old.gates.items():
        if node in uses and not (skipped and node in skipped):
            flat, pending = [], list(literals)
            while pending:
                literal = pending.pop()
                if skipped and literal >> 1 in skipped:
                    pending += old.gates[literal >> 1][1]
                else:
                    flat.append(image(literal))
            images[node] = rewrite(new, node, flat) if count == len(literals) else new.at_least(count, flat)
    new.roots = [image(root) for root in old.roots]
    return new


def _merged(old: Network) -> Network:
    """An AND gate that only one AND gate uses becomes part of it. Then x and (x or y) is x."""
    uses = old.uses()
    inner = {
        literal >> 1
        for node in uses
        for literal in old.conjuncts(node)
        if not literal & 1 and uses[literal >> 1] == 1 and old.conjuncts(literal >> 1)
    }

    def absorb(new: Network, _: int, literals: list[int]) -> int:
        opposite = {literal ^ 1 for literal in literals}
        return new.all_of(x for x in literals if not x & 1 or opposite.isdisjoint(new.conjuncts(x >> 1)))

    return _rebuilt(old, absorb, inner)


def _factored(old: Network) -> Network:
    """(a or x) and (a or y) becomes a or (x and y)."""

    def factor(new: Network, _: int, literals: list[int]) -> int:
        clauses = {x: set(new.conjuncts(x >> 1)) for x in sorted(literals) if x & 1 and new.conjuncts(x >> 1)}
        rest = [literal for literal in literals if literal not in clauses]
        for _ in range(_FACTORINGS_PER_GATE if len(clauses) > 1 else 0):
            counts = Counter(literal for clause in clauses.values() for literal in clause)
            most, commonest = max(((count, literal) for literal, count in counts.items()), default=(0, 0))
            if most < 2:
                break
            group = [clauses.pop(key) for key in list(clauses) if commonest in clauses[key]]
            common = set.intersection(*group)
            rest.append(new.all_of([*common, new.any_of([new.all_of(clause - common) for clause in group])]) ^ 1)
        return new.all_of([*rest, *clauses])

    return _rebuilt(old, factor)


def _grouped(old: Network) -> Network:
    """Literals that only ever occur together, in AND gates, get a gate of their own, which is then a module."""
    uses = old.uses()
    parents: dict[int, list[int]] = {}
    for node in old.gates:
        for literal in old.conjuncts(node) if node in uses else ():
            parents.setdefault(literal, []).append(node)
    independent = _module_nodes(old)
    keys = {
        literal: tuple(gates)
        for literal, gates in parents.items()
        if len(gates) == uses[literal >> 1] and (literal >> 1 in independent or literal >> 1 not in old.gates)
    }

    def group(new: Network, node: int, images: list[int]) -> int:
        sets: dict[object, list[int]] = {}
        for literal, image in zip(reversed(old.gates[node][1]), images, strict=True):
            sets.setdefault(keys.get(literal, literal), []).append(image)
        return new.all_of([new.all_of(members) for members in sets.values()])

    return _rebuilt(old, group)


def _module_nodes(network: Network) -> set[int]:
    """Gates whose descendants nothing else uses, by the visiting dates of Dutuit and Rauzy (1996)."""
    gates = network.gates
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    pending = [root >> 1 for root in network.roots]
    date = 0
    while pending:
        node = pending.pop()
        date += 1
        if node < 0:
            left[-node] = date
            continue
        last[node] = date
        if node not in first:
            first[node] = date
            if node in gates:
                pending.append(-node)
                pending += [literal >> 1 for literal in gates[node][1]]
    found = set()
    for node in left:
        children = [literal >> 1 for literal in gates[node][1]]
        earliest, latest = min(map(first.__getitem__, children)), max(map(last.__getitem__, children))
        if earliest > first[node] and latest < left[node]:
            found.add(node)
        first[node], last[node] = min(first[node], earliest), max(last[node], latest)
    return found


@dataclass(frozen=True)
class Module:
    """Gates that share one diagram. Its `variables` are events and the roots of modules that come before it."""

    roots: list[int]
    gates: list[int]
    variables: list[int]


def modules(network: Network) -> list[Module]:
    """Inner modules first. Roots that are not modules themselves come last, together."""
    independent = _module_nodes(network)
    others = sorted({root >> 1 for root in network.roots if root >> 1 in network.gates} - independent)
    found = []
    for roots in [*([node] for node in sorted(independent)), *filter(None, [others])]:
        gates, variables, pending = set(roots), set(), list(roots)
        while pending:
            for literal in network.gates[pending.pop()][1]:
                node = literal >> 1
                if node in independent or node not in network.gates:
                    variables.add(node)
                elif node not in gates:
                    gates.add(node)
                    pending.append(node)
        found.append(Module(roots, sorted(gates), sorted(variables)))
    return found
