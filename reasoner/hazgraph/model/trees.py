"""The gates, block diagrams and event trees that a study states, as a tree model."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import TypeVar

import networkx as nx
from pyoxigraph import NamedNode

from hazgraph.errors import InputError, Problem, refuse
from hazgraph.knowledge.quantities import Quantities
from hazgraph.numerics.expressions import expression_of
from hazgraph.rdf.facts import Facts
from hazgraph.rdf.terms import HZ, RDFS, Term
from hazgraph.tree_model import (
    EventTree,
    Gate,
    Link,
    Logic,
    Path,
    Phase,
    Substitution,
    TreeModel,
    all_of,
    any_of,
    between,
    inputs_first,
    negation,
)  # fmt: skip

TREE_CLASSES = (HZ.Gate, HZ.BlockDiagram, HZ.BasicEvent, HZ.HouseEvent)
MAX_ROUTES = 20_000
MAX_FUNCTIONS = 12
_MAX_NESTING = 100

T = TypeVar("T")


def stated_trees(facts: Facts, quantities: Quantities) -> TreeModel:
    """Raises InputError with every formula that cannot be used."""
    reader = _Reader(facts, quantities)
    model = TreeModel(mission_time=quantities.mission_time, parameters=quantities.variables)
    for node in (node for of_class in TREE_CLASSES for node in facts.instances(of_class)):
        model.origins[reader.name(node)], model.labels[reader.name(node)] = (
            facts.origin(node),
            facts.text(node, RDFS.label),
        )
    model.gates = reader.each(HZ.Gate, reader.formula) | reader.each(HZ.BlockDiagram, reader.block)
    model.events = reader.each(
        HZ.BasicEvent, lambda node: expression_of(quantities.number(node, HZ.probability) or 0.0)
    )
    model.houses = reader.each(HZ.HouseEvent, lambda node: bool(facts.flag(node, HZ.state)))
    model.event_trees = reader.each(HZ.EventTree, reader.event_tree)
    model.substitutions = list(reader.each(HZ.Substitution, reader.substitution).values())
    model.phases = reader.phases()
    if reader.problems:
        raise InputError(*reader.problems)
    inputs_first(model.gates, model.origins)
    model.find_tops()
    return model


class _Reader:
    def __init__(self, facts: Facts, quantities: Quantities) -> None:
        self.facts, self.quantities = facts, quantities
        self.problems: list[Problem] = []

    def name(self, node: Term) -> str:
        return self.facts.text(node, HZ.id)

    def names(self, node: Term, path: NamedNode) -> tuple[str, ...]:
        return tuple(map(self.name, self.facts.values(node, path)))

    def each(self, of_class: NamedNode, read: Callable[[Term], T]) -> dict[str, T]:
        found = {}
        for node in self.facts.instances(of_class):
            try:
                found[self.name(node)] = read(node)
            except InputError as error:
                self.problems += error.problems
        return found

    def fault(self, node: Term, message: str, fix: str) -> InputError:
        return refuse(message, fix, self.facts.origin(node))

    def input(self, node: Term, depth: int) -> Logic:
        if depth > _MAX_NESTING:
            raise self.fault(node, "this contains itself, or is nested too deep", "give the inner part a name")
        if self.facts.is_a(node, HZ.Formula):
            return self.formula(node, depth + 1)
        return self.block(node, depth + 1) if self.facts.is_a(node, HZ.Block) else self.name(node)

    def operator(self, node: Term, paths: tuple[Term, ...], fix: str) -> tuple[Term, list[Term]]:
        stated = [(path, list(values)) for path, values in self.facts.about(node).items() if path in paths]
        counted = any(self.facts.values(node, path) for path in (HZ.atLeast, HZ.atMost))
        if len(stated) != 1 or counted != (stated[0][0] == HZ.among):
            raise self.fault(node, "this needs exactly one operator, with one or more inputs", fix)
        if (self.facts.number(node, HZ.atLeast) or 0) > len(stated[0][1]):
            raise self.fault(node, f"'at_least' is more than the {len(stated[0][1])} inputs", "lower it")
        return stated[0]

    def formula(self, node: Term, depth: int = 0) -> Logic:
        paths = (HZ.allOf, HZ.anyOf, HZ.notAllOf, HZ.noneOf, HZ.oddOf, HZ.negates, HZ.among)
        path, values = self.operator(node, paths, "use and, or, nand, nor, xor, not, or at_least with of")
        inputs = tuple(self.input(value, depth) for value in values)
        if path == HZ.among:
            least, most = int(self.facts.number(node, HZ.atLeast) or 0), self.facts.number(node, HZ.atMost)
            if most is not None and most < least:
                raise self.fault(node, "'at_most' is below 'at_least'", "swap them")
            return Gate("at-least", inputs, least) if most is None else between(least, int(most), inputs)
        if path in (HZ.oddOf, HZ.negates):
            return Gate("xor" if path == HZ.oddOf else "not", inputs)
        gate = all_of(inputs) if path in (HZ.allOf, HZ.notAllOf) else any_of(inputs)
        return gate if path in (HZ.allOf, HZ.anyOf) else negation(gate)

    def block(self, node: Term, depth: int = 0) -> Logic:
        """The failure of a block."""
        paths = (HZ.series, HZ.parallel, HZ.among, HZ.link)
        path, values = self.operator(node, paths, "use series, parallel, network, or at_least with of")
        if path == HZ.link:
            return self.network(node, values, depth)
        inputs = tuple(self.input(value, depth) for value in values)
        working = len(inputs) if path == HZ.series else self.facts.number(node, HZ.atLeast) or 1
        return Gate("at-least", inputs, len(inputs) - int(working) + 1)

    def network(self, node: Term, links: list[Term], depth: int) -> Logic:
        """A network fails when each route from `in` to `out` has a failed block."""
        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
        graph.add_nodes_from(["in", "out"])
        facts = self.facts
        stated = tuple(
            Link(
                facts.text(link, HZ.fromJunction),
                facts.text(link, HZ.toJunction),
                self.input(block, depth),
                bool(facts.flag(link, HZ.oneWay)),
            )
            for link in links
            for block in facts.values(link, HZ.block)
        )
        for index, link in enumerate(stated):
            graph.add_edge(link.start, link.end, index)
            if not link.one_way:
                graph.add_edge(link.end, link.start, index)
        routes = [
            [edge[-1] for edge in route]
            for route in islice(nx.all_simple_edge_paths(graph, "in", "out"), MAX_ROUTES + 1)
        ]
        if len(routes) > MAX_ROUTES:
            raise self.fault(
                node, f"the network has more than {MAX_ROUTES:,} routes", "make parts of it blocks of their own"
            )
        if idle := set(range(len(links))).difference(*routes):
            raise self.fault(
                links[min(idle)], "this link lies on no route from 'in' to 'out'", "check the names of its junctions"
            )
        return all_of(any_of(stated[int(index)].block for index in route) for route in routes)._replace(links=stated)

    def event_tree(self, node: Term) -> EventTree:
        facts = self.facts
        ordered = facts.members(facts.value(node, HZ.functionOrder))
        functions = list(dict.fromkeys(map(self.name, [*ordered, *facts.values(node, HZ.function)])))
        frequency, hazard = self.quantities.number(node, HZ.frequency), next(iter(self.names(node, HZ.hazard)), None)
        if frequency is not None and hazard:
            raise self.fault(node, "a hazard brings its own frequency", "give 'hazard' or 'frequency', not both")
        if not facts.values(node, HZ.branch) and not 0 < len(functions) <= MAX_FUNCTIONS:
            raise self.fault(node, f"an event tree needs 'branches', or 1 to {MAX_FUNCTIONS} 'functions'", "list them")
        paths = self.branches(node, functions) if facts.values(node, HZ.branch) else _every_path(functions)
        return EventTree(tuple(paths), None if frequency is None else expression_of(frequency), hazard)

    def branches(self, node: Term, functions: list[str]) -> Iterator[Path]:
        stated = {
            branch: [
                (name, state)
                for state, path in (("works", HZ.works), ("fails", HZ.fails))
                for name in self.names(branch, path)
            ]
            for branch in self.facts.values(node, HZ.branch)
        }
        # Without a stated order, what more branches ask about stands further left.
        counts = Counter(name for states in stated.values() for name, _ in states)
        column = {
            name: index for index, name in enumerate(dict.fromkeys([*functions, *(n for n, _ in counts.most_common())]))
        }
        for branch, states in stated.items():
            weight = self.quantities.number(branch, HZ.weight)
            states.sort(key=lambda state: column[state[0]])
            shown = states or [("", self.facts.text(branch, RDFS.label))]
            factors = () if weight is None else (expression_of(weight),)
            yield Path(tuple(shown), _collected(states), factors, self.facts.text(branch, HZ.sequence))

    def substitution(self, node: Term) -> Substitution:
        (hypothesis,), (target,) = self.facts.values(node, HZ.hypothesis), self.facts.values(node, HZ.target)
        return Substitution(
            self.name(node), self.input(hypothesis, 0), self.names(node, HZ.replaces), self.name(target)
        )

    def phases(self) -> list[Phase]:
        facts, nodes = self.facts, self.facts.instances(HZ.Phase)
        phases = [
            Phase(
                facts.text(node, HZ.alignment),
                facts.text(node, HZ.name),
                facts.number(node, HZ.fraction) or 0.0,
                dict.fromkeys(self.names(node, HZ.clears), False) | dict.fromkeys(self.names(node, HZ.sets), True),
            )
            for node in nodes
        ]
        for alignment, node in {phase.alignment: node for phase, node in zip(phases, nodes, strict=True)}.items():
            fractions = {phase.name: phase.fraction for phase in phases if phase.alignment == alignment}
            if abs(math.fsum(fractions.values()) - 1) > 1e-4 or len(fractions) < sum(
                p.alignment == alignment for p in phases
            ):
                message = f"the phases of '{alignment}' need different names, and fractions that add up to 1"
                self.problems += self.fault(node, message, "correct them").problems
        return phases


def _collected(states: list[tuple[str, str]]) -> tuple[Logic, ...]:
    return tuple(name if state == "fails" else negation(name) for name, state in states)


def _every_path(functions: list[str]) -> Iterator[Path]:
    for outcome in product(("works", "fails"), repeat=len(functions)):
        states = list(zip(functions, outcome, strict=True))
        failed = "+".join(name for name, state in states if state == "fails")
        yield Path(tuple(states), _collected(states), (), f"{failed} failed" if failed else "all work")
