"""Kinds of hazard, their typical dependencies and typical IPLs: the built-in ones, and those that a study adds."""

from collections.abc import Iterator
from dataclasses import dataclass

from hazgraph.knowledge.library import library
from hazgraph.knowledge.names import Names
from hazgraph.model.types import Hazard
from hazgraph.rdf.facts import Facts
from hazgraph.rdf.terms import HZ, RDFS, SKOS, Term


@dataclass(frozen=True)
class HazardKind:
    id: str
    label: str
    undrr: str
    broader: str | None


@dataclass(frozen=True)
class TypicalDependency:
    """In a consequential dependency `first` causes `second`. In an associated one their order means nothing."""

    first: str
    second: str
    associated: bool
    timing: str
    mechanism: str


class Catalogue:
    def __init__(self, stated: Facts | None = None) -> None:
        self._graphs = (library(),) if stated is None else (stated, library())
        self._names = Names(*self._graphs)
        self.kinds: dict[str, HazardKind] = {}
        self.dependencies: list[TypicalDependency] = []
        self.pfd_ranges: dict[str, tuple[float, float]] = {}
        for facts in reversed(self._graphs):
            self._read(facts)

    def _read(self, facts: Facts) -> None:
        for node in facts.instances(HZ.HazardKind):
            name, broader = self._id(node), next(map(self._id, facts.values(node, SKOS.broader)), None)
            self.kinds[name] = HazardKind(name, facts.text(node, RDFS.label), facts.text(node, HZ.undrrCode), broader)
        for of_class, ends in (
            (HZ.TypicalConsequence, (HZ.causeKind, HZ.effectKind)),
            (HZ.TypicalAssociation, (HZ.between,)),
        ):
            for node in facts.instances(of_class):
                first, second = (self._id(kind) for end in ends for kind in facts.values(node, end))
                timing, mechanism = facts.text(node, HZ.timing), facts.text(node, HZ.mechanism)
                associated = of_class == HZ.TypicalAssociation
                self.dependencies.append(TypicalDependency(first, second, associated, timing, mechanism))
        for node in facts.instances(HZ.LayerType):
            self.pfd_ranges[self._id(node)] = float(facts.text(node, HZ.bestPfd)), float(facts.text(node, HZ.worstPfd))

    def _id(self, node: Term) -> str:
        return next(filter(None, (facts.text(node, SKOS.notation) for facts in self._graphs)), "")

    def names(self) -> list[str]:
        return list(self._names.of_class(HZ.HazardKind))

    def find(self, name: str) -> HazardKind | None:
        """The kind with this id, alias or UNDRR code."""
        if node := self._names.find(HZ.HazardKind, name):
            return self.kinds[self._id(node)]
        return next((kind for kind in self.kinds.values() if kind.undrr and kind.undrr == name.upper()), None)

    def kind_of(self, hazard: Hazard) -> str | None:
        """The stated type of a hazard, or else the kind that has its id as a name."""
        node = self._names.find(HZ.HazardKind, hazard.type or hazard.id)
        return None if node is None else self._id(node)

    def lineage(self, kind: str) -> Iterator[str]:
        """The kind, and each broader one."""
        seen = set()
        current: str | None = kind
        while current and current not in seen:
            seen.add(current)
            yield current
            current = self.kinds[current].broader
