"""Writes triples as Turtle, JSON-LD or an rdflib graph, in their order and with every digit.

rdflib's writer sorts subjects and rounds doubles to seven digits, and pyoxigraph's does not nest blank nodes.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pyoxigraph import BlankNode, Literal, NamedNode

from hazgraph.rdf.facts import Facts, Statement
from hazgraph.rdf.terms import PREFIXES, RDF, XSD, Term, short

if TYPE_CHECKING:
    import rdflib

_SAFE_NAME = re.compile(r"[a-z]+:[A-Za-z0-9_]([A-Za-z0-9_.:-]*[A-Za-z0-9_-])?")
_BARE_LITERALS = {
    XSD.double: re.compile(r"[+-]?[0-9]+(\.[0-9]*)?[eE][+-]?[0-9]+"),
    XSD.decimal: re.compile(r"[+-]?[0-9]*\.[0-9]+"),
    XSD.integer: re.compile(r"[+-]?[0-9]+"),
    XSD.boolean: re.compile("true|false"),
}
_MAX_NESTING = 20


def _gather(statements: Iterable[Statement]) -> Facts:
    facts = Facts()
    for statement in statements:
        facts.add(*statement)
    return facts


def to_turtle(statements: Iterable[Statement]) -> str:
    return _TurtleWriter(_gather(statements)).text()


def _spelling(term: Term) -> str:
    if isinstance(term, Literal):
        bare = _BARE_LITERALS.get(term.datatype)
        return term.value if bare and bare.fullmatch(term.value) else str(term)
    name = short(term)
    return name if _SAFE_NAME.fullmatch(name) else str(term)


class _TurtleWriter:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        uses = Counter(value for _, _, value in facts if isinstance(value, BlankNode))
        self.nestable: set[Term] = {node for node, count in uses.items() if count == 1}
        self.written: set[Term] = set()

    def text(self) -> str:
        blocks = ["\n".join(f"@prefix {prefix}: <{base}> ." for prefix, base in PREFIXES.items())]
        # Nestable nodes come last: any that are left by then lie in a loop, or too deep to nest.
        for subject in sorted(self.facts.subjects(), key=lambda subject: subject in self.nestable):
            if subject not in self.written:
                self.written.add(subject)
                blocks.append(f"{_spelling(subject)} " + " ;\n    ".join(self.properties(subject, 0)) + " .")
        return "\n\n".join(blocks) + "\n"

    def properties(self, subject: Term, depth: int) -> list[str]:
        return [
            f"{'a' if predicate == RDF.type else _spelling(predicate)} "
            + ", ".join(self.value(value, depth + 1) for value in values)
            for predicate, values in self.facts.about(subject).items()
        ]

    def value(self, term: Term, depth: int) -> str:
        if term not in self.nestable or term in self.written or depth > _MAX_NESTING:
            return _spelling(term)
        if cells := self.list_cells(term):
            self.written.update(cells)
            return f"( {' '.join(self.value(item, depth + 1) for item in self.facts.members(term))} )"
        self.written.add(term)
        return f"[ {' ; '.join(self.properties(term, depth))} ]"

    def list_cells(self, head: Term) -> list[Term]:
        """The cells of a list that `( )` can spell in full, and none for any other node."""
        cells: list[Term] = []
        cell: Term | None = head
        while cell is not None and cell != RDF.nil:
            counts = {predicate: len(values) for predicate, values in self.facts.about(cell).items()}
            if cell not in self.nestable or cell in self.written or counts != {RDF.first: 1, RDF.rest: 1}:
                return []
            cells.append(cell)
            cell = self.facts.value(cell, RDF.rest)
        return cells


def to_rdflib(statements: Iterable[Statement]) -> "rdflib.Graph":
    import rdflib

    def convert(term: Term) -> rdflib.term.Identifier:
        if not isinstance(term, Literal):
            return rdflib.URIRef(term.value) if isinstance(term, NamedNode) else rdflib.BNode(term.value)
        typed = not term.language and term.datatype != XSD.string
        return rdflib.Literal(term.value, term.language, term.datatype.value if typed else None, normalize=False)

    graph = rdflib.Graph()
    for prefix, base in PREFIXES.items():
        graph.bind(prefix, base)
    for subject, predicate, value in statements:
        graph.add((convert(subject), convert(predicate), convert(value)))
    return graph


def to_jsonld(statements: Iterable[Statement]) -> str:
    facts = _gather(statements)
    nodes = []
    for subject in facts.subjects():
        node: dict[str, object] = {"@id": _compact(subject)}
        for predicate, values in facts.about(subject).items():
            if predicate == RDF.type and not any(isinstance(value, Literal) for value in values):
                node["@type"] = [_compact(value) for value in values]
            else:
                items = [_json_value(value) for value in values]
                node[_compact(predicate)] = items if len(items) > 1 else items[0]
        nodes.append(node)
    return json.dumps({"@context": PREFIXES, "@graph": nodes}, indent=1, ensure_ascii=False) + "\n"


def _compact(term: Term) -> str:
    return term.value if isinstance(term, NamedNode) and _spelling(term).startswith("<") else _spelling(term)


def _json_value(term: Term) -> object:
    if not isinstance(term, Literal):
        return {"@id": _compact(term)}
    if term.language:
        return {"@value": term.value, "@language": term.language}
    return term.value if term.datatype == XSD.string else {"@value": term.value, "@type": _compact(term.datatype)}
