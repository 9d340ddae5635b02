"""Fills in what a study may leave unsaid, before it is validated."""

import math

from pyoxigraph import Literal, NamedNode

from hazgraph.formats.draft import Draft
from hazgraph.numerics import distributions
from hazgraph.rdf.facts import Facts
from hazgraph.rdf.shapes import Property, shape_of, shapes
from hazgraph.rdf.terms import HZ, RDF, Subject, Term, literal, short


def complete(draft: Draft) -> None:
    _type_nested_nodes(draft.facts)
    _spell_out_shortcuts(draft.facts)
    for subject in draft.facts.subjects():
        for distribution in draft.facts.values(subject, HZ.uncertainty):
            if not isinstance(distribution, Literal):
                _set_point_value(draft, subject, distribution)


def _type_nested_nodes(facts: Facts) -> None:
    """In RDF, the value of `hz:initiator` need not say that it is an `hz:Initiator`."""
    pending = facts.subjects()
    while pending:
        subject = pending.pop()
        shape = shape_of(facts, subject)
        for path, values in facts.about(subject).items() if shape else ():
            prop = shape.by_path.get(path) if shape else None
            for owned in (c for c in prop.value.classes if shapes()[c].owned) if prop else ():
                for value in values:
                    untyped = value in facts and not facts.values(value, RDF.type) and not facts.values(value, HZ.id)
                    if untyped and not isinstance(value, Literal):
                        facts.add(value, RDF.type, owned, facts.origin(value))
                        pending.append(value)


def _spell_out_shortcuts(facts: Facts) -> None:
    """`hz:dependsOn` and `hz:triggers` are inferred, but an RDF author may also state them."""
    linked = {(facts.value(i, HZ.cause), facts.value(i, HZ.effect)) for i in facts.instances(HZ.Interaction)}
    for hazard in facts.instances(HZ.Hazard):
        for effect, origin in facts.values(hazard, HZ.triggers).items():
            if (hazard, effect) not in linked and facts.is_a(effect, HZ.Hazard):
                interaction = facts.blank()
                for predicate, value in ((RDF.type, HZ.Interaction), (HZ.cause, hazard), (HZ.effect, effect)):
                    facts.add(interaction, predicate, value, origin)
    for item in facts.instances(HZ.SSC) + facts.instances(HZ.IPL):
        if stated := facts.values(item, HZ.dependsOn):
            required = required_by(facts, item)
            for ssc, origin in stated.items():
                if ssc not in required and facts.is_a(ssc, HZ.SSC):
                    facts.add(item, HZ.requires, ssc, origin)


def required_by(facts: Facts, item: Term) -> set[Term]:
    """All that an item requires directly, with the members of its groups."""
    found: set[Term] = set()
    pending = list(facts.values(item, HZ.requires))
    while pending:
        if (support := pending.pop()) not in found:
            found.add(support)
            pending += facts.values(support, HZ.member)
    return found


def _set_point_value(draft: Draft, subject: Subject, distribution: Subject) -> None:
    facts, origin = draft.facts, draft.facts.origin(distribution)
    shape, path = shape_of(facts, subject), facts.value(distribution, HZ.quantifies)
    if shape is None or not isinstance(path, NamedNode):
        return
    prop = shape.by_path.get(path)
    if prop is None or not prop.value.quantity:
        draft.error(origin, f"{short(path)} is not a quantity of this {shape.noun}", "correct hz:quantifies")
        return
    draft.rejected.add((subject, path))  # whatever goes wrong below, the value is not reported as missing too
    parameters = [p for p in shapes()[HZ.Distribution].properties if p.value.quantity]
    given = {p.key: value for p in parameters if (value := facts.number(distribution, p.path)) is not None}
    family = facts.text(distribution, HZ.family)
    unread = any((distribution, p.path) in draft.rejected for p in parameters)
    if unread or family not in distributions.PARAMETERS or not all(0 <= value <= 1e30 for value in given.values()):
        return  # the reader or the shapes report these
    try:
        mean = distributions.mean(family, given)
        _check_range(prop, given)
    except ValueError as error:
        draft.error(origin, str(error), "correct the parameters of the distribution")
        return
    stated = facts.number(subject, path)
    if stated is None:
        facts.add(subject, path, literal(mean), origin)
    elif not math.isclose(stated, mean, rel_tol=1e-9):
        draft.error(origin, f"{short(path)} is {stated:g}, but its distribution has the mean {mean:g}", "remove one")


def _check_range(prop: Property, given: dict[str, float]) -> None:
    if prop.value.maximum is not None and given.get("max", 0) > prop.value.maximum:
        raise ValueError(f"max must be {prop.value.description}")
