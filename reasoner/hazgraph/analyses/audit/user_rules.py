"""A study's own rules: each row that a SPARQL query returns is a finding."""

from collections.abc import Iterator
from typing import cast

from pyoxigraph import Literal, QuerySolutions, Store

from hazgraph.analyses.audit.findings import Chain, Finding, Severity
from hazgraph.errors import refuse
from hazgraph.knowledge.sparql import RULE_VARIABLES, prepare
from hazgraph.model.types import Element, Kind, Model, UserRule
from hazgraph.rdf.terms import Term, short


def user_findings(model: Model, store: Store) -> Iterator[Finding]:
    elements: dict[Term, Element] = {thing.term: element for element, thing in model.things()}
    for element in list(elements.values()):
        elements.setdefault(Literal(f"{element.kind} {element.id}"), element)
    for rule in model.rules.values():
        rows = cast(QuerySolutions, prepare(rule.query, rule.origin).run(store))
        found = {
            _finding(rule, {name: cast(Term, row[name]) for name in RULE_VARIABLES if row[name] is not None}, elements)
            for row in rows
        }
        yield from sorted(
            found, key=lambda finding: (finding.scenario or "", finding.ipls, finding.via, finding.message)
        )


def _finding(rule: UserRule, row: dict[str, Term], elements: dict[Term, Element]) -> Finding:
    def element(variable: str, *kinds: Kind) -> Chain:
        """The element that a variable is bound to, as itself or by its id."""
        if (term := row.get(variable)) is None:
            return ()
        for key in (term, *(Literal(f"{kind} {term.value}") for kind in kinds)):
            if key in elements and elements[key].kind in kinds:
                return (elements[key],)
        message = f"rule '{rule.id}' binds ?{variable} to {short(term)}, which is no {' or '.join(kinds)} of the study"
        raise refuse(message, "correct the query", rule.origin)

    scenario, ipl = element("scenario", "scenario"), element("ipl", "ipl")
    via = element("via", "ssc", "location", "hazard", "ipl", "scenario")
    chain = (*scenario, *ipl, *via)
    about = f"{(ipl or via or scenario)[0].id}: " if chain else ""
    return Finding(
        rule.id,
        cast(Severity, rule.severity),
        scenario[0].id if scenario else None,
        tuple(layer.id for layer in ipl),
        row["message"].value if "message" in row else about + rule.explanation,
        rule.fix,
        f"rule {rule.id}",
        _via=via,
        _chains=(chain,) if len(chain) > 1 else (),
    )
