import csv
import re

import pytest

import hazgraph
from hazgraph.formats.text import plain_key
from hazgraph.knowledge.library import library
from hazgraph.model.catalogue import Catalogue
from hazgraph.rdf.terms import DCTERMS, HZ, SKOS
from hazgraph.resources import resource

CATALOGUE = Catalogue()
IN_THE_PAPERS = (
    "seismic motion, liquefaction, tsunami, heavy rain, strong wind, typhoon, tornado, volcanic eruption, flood, "
    "landslide, rockfall, mudflow, drought, wildfire, heavy snow, frost, freezing, extreme heat, land subsidence, "
    "sea level rise, coastal river flood, withering, vermin, infectious disease, lightning, hurricane, erosion, "
    "explosion, fire, toxic release, car accident, rail accident, aircraft crash, dam failure, nuclear accident"
)


@pytest.mark.parametrize("name", IN_THE_PAPERS.split(", "))
def test_it_covers_the_hazards_of_the_papers(name):
    assert CATALOGUE.find(name)


def test_no_name_is_ambiguous_and_no_link_is_repeated():
    facts = library()
    kinds = facts.instances(HZ.HazardKind)
    names = [plain_key(name) for kind in kinds for p in (SKOS.notation, SKOS.altLabel) for name in facts.texts(kind, p)]
    links = [(link.first, link.second, link.associated) for link in CATALOGUE.dependencies]
    assert (len(names), len(links)) == (len(set(names)), len(set(links)))
    assert len(kinds) >= 60


def test_every_kind_takes_part_in_a_dependency():
    linked = {kind for link in CATALOGUE.dependencies for kind in (link.first, link.second)}
    assert [kind for kind in CATALOGUE.kinds if linked.isdisjoint(CATALOGUE.lineage(kind))] == []


def test_every_entry_is_marked_as_model_labelled():
    facts = library()
    entries = [
        e
        for c in (HZ.HazardKind, HZ.TypicalConsequence, HZ.TypicalAssociation, HZ.LayerType)
        for e in facts.instances(c)
    ]
    assert {facts.text(entry, DCTERMS.source)[:14] for entry in entries} == {"Model-labelled"}


def test_a_study_adds_to_the_catalogue(load):
    study = load("""
hazard_kinds: {jellyfish-swarm: {group: biological}}
typical_consequences: [{cause: jellyfish-swarm, effect: intake-blockage, timing: simultaneous, mechanism: They clog.}]
hazards: {swarm: {type: jellyfish-swarm}, intake-blockage: {}}
""")
    assert "They clog." in hazgraph.audit(study).findings[0].message


def test_the_documented_agreement_with_undrr(public_data):
    def rows(name):
        with (public_data / "hips" / name).open(encoding="utf-8") as file:
            return list(csv.DictReader(file))

    codes = {kind.id: kind.undrr for kind in CATALOGUE.kinds.values() if kind.undrr}
    assert set(codes.values()) <= {row["code"] for row in rows("hazards.csv")}
    theirs = {(r["cause"], r["effect"]) for r in rows("causes.csv") if {r["cause"], r["effect"]} <= set(codes.values())}
    causal = [link for link in CATALOGUE.dependencies if not link.associated]
    pairs = {(codes[link.first], codes[link.second]) for link in causal if {link.first, link.second} <= set(codes)}
    ours = {(cause, effect) for cause, effect in pairs if cause != effect}
    table = resource("docs", "catalogue.md").read_text(encoding="utf-8")
    documented = [int(number) for number in re.findall(r"^\|.*\| (\d+)[^|]*\|$", table, re.MULTILINE)]
    associations = len(CATALOGUE.dependencies) - len(causal)
    assert documented == [
        len(CATALOGUE.kinds),
        len(causal),
        associations,
        len(codes),
        len(ours),
        len(ours & theirs),
        len(theirs),
    ]
