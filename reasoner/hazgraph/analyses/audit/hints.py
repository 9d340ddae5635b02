"""Questions that the catalogue and the library of typical IPLs raise about a study. They change no number."""

from collections.abc import Iterator
from itertools import combinations

import networkx as nx

from hazgraph.analyses.audit.findings import Context, Finding, cause_of
from hazgraph.analyses.wording import figure
from hazgraph.model.catalogue import Catalogue, TypicalDependency
from hazgraph.model.types import Element
from hazgraph.numerics.compare import exceeds


def missing_interaction(context: Context) -> Iterator[Finding]:
    model, graph, catalogue = context.failures.model, context.failures.graphs.hazards, context.catalogue
    kinds = {name: kind for name, hazard in model.hazards.items() if (kind := catalogue.kind_of(hazard))}
    sources = {name: {name} | nx.ancestors(graph, name) for name in kinds}
    # An interaction with probability 0 records that the link was considered and ruled out.
    considered = {frozenset((link.cause, link.effect)) for link in model.interactions}
    known: dict[tuple[str, str], TypicalDependency | None] = {}
    for pair in combinations(kinds, 2):
        if frozenset(pair) in considered or not sources[pair[0]].isdisjoint(sources[pair[1]]):
            continue
        options = []
        for first, second in (pair, pair[::-1]):
            key = kinds[first], kinds[second]
            if key not in known:
                known[key] = _typical(catalogue, *key)
            if link := known[key]:
                options.append((link, first, second))
        if not options:
            continue
        link, first, second = min(options, key=lambda option: option[0].associated)
        relation = "often comes with" if link.associated else "can cause"
        entry = f"{{cause: {first}, effect: {second}, probability: P}}"
        add = "Add their common cause as a hazard that leads to both" if link.associated else f"Add {entry}"
        yield Finding(
            "missing-interaction",
            "hint",
            None,
            (),
            f"The study has {first} and {second}, and no link between them. "
            f"By the catalogue, {link.first} {relation} {link.second}: {link.mechanism}",
            f"{add}. An interaction with probability 0 records that there is no link at this site.",
            cause_of(Element("hazard", first)),
            _via=(Element("hazard", first), Element("hazard", second)),
        )


def _typical(catalogue: Catalogue, first: str, second: str) -> TypicalDependency | None:
    """What causes a river flood causes a flood, and what causes floods may cause a river flood."""
    causes, effects = set(catalogue.lineage(first)), set(catalogue.lineage(second))
    for link in catalogue.dependencies:
        if link.first in causes and (link.second in effects or second in catalogue.lineage(link.second)):
            return link
    return None


def unusual_pfd(context: Context) -> Iterator[Finding]:
    for scenario in context.scenarios:
        for name in scenario.ipls:
            ipl, layer = context.failures.model.ipls[name], Element("ipl", name)
            if ipl.type is None or ipl.pfd is None:
                continue
            best, worst = context.catalogue.pfd_ranges[ipl.type]
            if exceeds(best, ipl.pfd):
                message = f"{name} claims {figure(ipl.pfd)}; {figure(best)} to {figure(worst)} is usual for {ipl.type}."
                fix = "Claim a usual figure, or keep the evidence for a better one in 'source'."
                chain = (Element("scenario", scenario.id), layer)
                yield Finding(
                    "unusual-pfd", "hint", scenario.id, (name,), message, fix, cause_of(layer), _chains=(chain,)
                )


RULES = (missing_interaction, unusual_pfd)
