import json

import pytest
import rdflib
from rdflib.compare import isomorphic

import hazgraph

PREFIXES = "@prefix hz: <urn:hazgraph:ontology#> .\n@prefix : <urn:site:> .\n"
HZ = rdflib.Namespace("urn:hazgraph:ontology#")
AWKWARD = {
    "title": 'A "title"\\ with\nlines',
    "hazards": {"crue à 100%/x:y.": {"frequency": 0.1 + 0.2, "notes": ["one", "two"], "source": "<b>"}, "地震": {}},
    "sscs": {"a": {"unavailability": {"distribution": "beta", "alpha": 1, "beta": 99}, "fails_in": {"地震": 1e-300}}},
}


@pytest.mark.parametrize("suffix", [".ttl", ".jsonld"])
def test_export_loses_nothing(load, tmp_path, suffix):
    study, first, second = load(AWKWARD), tmp_path / f"first{suffix}", tmp_path / f"second{suffix}"
    hazgraph.export(study, first)
    hazgraph.export(hazgraph.load(first), second)
    graph = rdflib.Graph().parse(first)
    assert isomorphic(graph, rdflib.Graph().parse(second))
    assert isomorphic(study.graph(), hazgraph.load(first).graph())
    assert [value.toPython() for value in graph.objects(None, HZ.frequency)] == [0.1 + 0.2]


def test_other_vocabularies_and_odd_blank_nodes_are_kept(load, tmp_path):
    text = (
        PREFIXES
        + ':x a hz:SSC ; hz:id "x" ; :note "é"@fr ; :to _:a, _:c . _:a :to _:b . _:b :to _:a . _:c :in (1 (2.50) ()) .'
    )
    hazgraph.export(load(text, "in.ttl"), tmp_path / "out.ttl")
    assert isomorphic(rdflib.Graph().parse(data=text), rdflib.Graph().parse(tmp_path / "out.ttl"))


def test_the_order_of_layers_survives_another_tool(example, tmp_path):
    hazgraph.export(example("riverside-plant"), tmp_path / "ours.ttl")
    rdflib.Graph().parse(tmp_path / "ours.ttl").serialize(tmp_path / "theirs.jsonld", format="json-ld")
    layers = hazgraph.lopa(hazgraph.load(tmp_path / "theirs.jsonld")).scenarios["toxic-release"].layers
    assert [layer.id for layer in layers] == ["gate", "pumps", "alarm"]


def test_a_folder_merges_formats(write, tmp_path):
    write(PREFIXES + ':bus a hz:SSC ; hz:id "bus" ; hz:unavailability 0.05 .', "site/plant/power.ttl")
    node = {"@id": "urn:site:p", "@type": "IPL", "id": "pump", "pfd": 0.01, "dependsOn": {"@id": "urn:site:bus"}}
    write(json.dumps({"@context": {"@vocab": str(HZ)}, **node}), "site/layers.jsonld")
    write("scenarios: {s: {initiator: {frequency: 1}, ipls: [pump]}}", "site/scenarios.yml")
    write("not a study", "site/.hidden/notes.yaml")
    assert hazgraph.lopa(hazgraph.load(tmp_path / "site")).scenarios["s"].assessed_frequency == pytest.approx(0.05)


def test_results_inside_the_folder_are_not_read_back_but_load_by_name(write, tmp_path, example):
    hazgraph.export(example("tank-farm"), tmp_path / "site" / "study.ttl")
    study = hazgraph.load(tmp_path / "site")
    hazgraph.save(hazgraph.analyze(study), tmp_path / "site" / "out")
    assert hazgraph.load(tmp_path / "site").files == study.files
    assert hazgraph.audit(hazgraph.load(tmp_path / "site" / "out" / "results.ttl")) == hazgraph.audit(study)


def test_an_export_beside_its_source_is_a_duplicate(load, tmp_path):
    hazgraph.export(load("sscs: {x: {}}", "a.yaml"), tmp_path / "b.ttl")
    with pytest.raises(hazgraph.InputError, match="duplicate id 'x'"):
        hazgraph.load(tmp_path)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (':a a hz:IPL ;\n hz:id "a" ;\n hz:pfd 10 .', 5, "from 0 to 1"),
        (':a a hz:IPL ; hz:id "a" ;\n hz:pfd "0.1" .', 4, "a probability"),
        (':a a hz:IPL ; hz:id "a" ;\n hz:pfd 0.1,\n 0.2 .', 5, "a second hz:pfd"),
        (':a a hz:IPL ; hz:id "a" ;\n hz:pdf 0.1 .', 4, "'pfd'"),
        (':a a hz:IPL ; hz:id "a" ;\n hz:requires :nowhere .', 4, "hz:SSC"),
        (':a a hz:Ipl ; hz:id "a" .', 3, "'IPL'"),
        (':a hz:id "a" .', 3, "no class"),
        (":a a hz:SSC .", 3, "no hz:id"),
        (':a a hz:Hazard ; hz:id "a" ;\n hz:totalFrequency 1 .', 4, "derived"),
        (':a a hz:SSC ; hz:id "a" .\n:b a hz:SSC ; hz:id "a" .', 4, "duplicate"),
        (':a a hz:SSC ; hz:id "a" ; hz:requires :g .\n:g hz:atLeast 1 ; hz:member :g .', 4, "contains itself"),
        ("[] a hz:Initiator ; hz:frequency 1 .", 3, "belongs to nothing"),
        (":a a hz:SSC ;\n hz:id 'a' \n :b .", 5, "not valid Turtle"),
        (":a :b :c .", 0, "no study"),
    ],
)
def test_mistakes_in_turtle(problems, text, line, words):
    ((at, message),) = problems(PREFIXES + text, "study.ttl")
    assert at == line
    assert words in message


JSONLD = '{"@context": {"hz": "urn:hazgraph:ontology#"},\n "@type": "hz:IPL", "hz:id": "a",\n %s}'


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('"hz:pfd": 10', "from 0 to 1"),
        ('"pfd": 0.1', "@context"),
        ('"hz:id": "b"', "twice"),
        ('"x" 1', "not valid JSON"),
    ],
)
def test_mistakes_in_jsonld(problems, entry, words):
    ((at, message),) = problems(JSONLD % entry, "study.jsonld")
    assert at == 3
    assert words in message
