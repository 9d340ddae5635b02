"""Open-PSA in and out, against closed forms, published values and SCRAM."""

import csv
import math
import random
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest
from lxml import etree
from pytest import approx

import hazgraph
from brute_force import random_study
from hazgraph import TreeOptions

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")


def scram(*files):
    """SCRAM's probabilities, by top gate or by (initiating event, sequence)."""
    command = ["scram", "--bdd", "--probability", "true", "--ccf", "true", "-l", "1", *map(str, files)]
    done = subprocess.run(command, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    report = etree.fromstring(done.stdout)
    tops = report.xpath("//sum-of-products[not(@initiating-event) and not(@alignment)]")
    found = {top.get("name"): float(top.get("probability")) for top in tops}
    sequences = report.xpath("//initiating-event[not(@alignment)]/sequence")
    return found | {(s.getparent().get("name"), s.get("name")): float(s.get("value")) for s in sequences}


def values(source):
    result = hazgraph.tree(source)
    found = {name: top.probability for name, top in result.tops.items()}
    return found | {
        (t, name): s.probability for t, tree in result.event_trees.items() for name, s in tree.sequences.items()
    }


def f(*numbers):
    return "".join("<system-mission-time/>" if n == "t" else f'<float value="{n}"/>' for n in numbers)


def events(names):
    return "".join(f'<event name="{name}"/>' for name in names)


DATA = "".join(
    f'<define-basic-event name="{n}">{f(p)}</define-basic-event>' for n, p in zip("abc", (0.1, 0.2, 0.3), strict=True)
)


def model(formula, inside="", outside=""):
    return f'<opsa-mef>\n<define-fault-tree name="ft">\n<define-gate name="top">{formula}</define-gate>\n{DATA}\n{inside}</define-fault-tree>\n{outside}</opsa-mef>'


@pytest.fixture
def read(write):
    return lambda text: hazgraph.load_open_psa(write(text, "model.xml"))


@pytest.fixture
def imported(tmp_path):
    def imported(source):
        hazgraph.import_open_psa(source, tmp_path / "imported.yaml")
        return hazgraph.load(tmp_path / "imported.yaml")

    return imported


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (f"<nand>{events('ab')}</nand>", 0.98),
        (f"<nor>{events('ab')}</nor>", 0.72),
        (f"<xor>{events('abc')}</xor>", 0.1 * 0.8 * 0.7 + 0.9 * 0.2 * 0.7 + 0.9 * 0.8 * 0.3 + 0.006),
        (f"<iff>{events('ab')}</iff>", 0.74),
        (f"<imply>{events('ab')}</imply>", 0.92),
        (f'<atleast min="2">{events("abc")}</atleast>', 0.098),
        (f'<atleast min="2">{events("aab")}</atleast>', 0.1),
        (f'<cardinality min="1" max="2">{events("abc")}</cardinality>', 1 - 0.504 - 0.006),
        (f"<and>{events('a')}<not><or>{events('ab')}</or></not></and>", 0),
        (f'<or>{events("a")}<constant value="false"/></or>', 0.1),
    ],
)
def test_every_gate_type(read, imported, formula, expected):
    source = read(model(formula))
    assert values(source) == values(imported(source)) == {"top": approx(expected)}


EXPRESSIONS = [
    f"<exponential>{f(1e-5, 't')}</exponential>",
    f"<GLM>{f(0.01, 1e-4, 1e-3, 't')}</GLM>",
    f"<Weibull>{f(20000, 1.5, 100, 't')}</Weibull>",
    f"<periodic-test>{f(1e-5, 720, 100, 't')}</periodic-test>",
    f"<periodic-test>{f(1e-5, 730, 0, 't')}</periodic-test>",
    f"<periodic-test>{f(1e-5, 720, 9000, 't')}</periodic-test>",
    f"<periodic-test>{f(1e-4, 0.01, 720, 100, 't')}</periodic-test>",
    f"<lognormal-deviate>{f(1e-3, 3, 0.95)}</lognormal-deviate>",
    f"<lognormal-deviate>{f(-7, 0.5)}</lognormal-deviate>",
    f"<mul><gamma-deviate>{f(2, 0.01)}</gamma-deviate><beta-deviate>{f(2, 30)}</beta-deviate></mul>",
    f"<div><sub>{f(5, 1, 2)}</sub><pow>{f(2, 3)}</pow><max><pi/><sqrt>{f(4)}</sqrt></max></div>",
    f"<switch><case><gt>{f(1, 2)}</gt>{f(0.1)}</case><case><leq>{f(1, 2)}</leq><abs>{f(-0.2)}</abs></case>{f(0.3)}</switch>",
]


def with_event(expression):
    return model(f"<or>{events('ax')}</or>", f'<define-basic-event name="x">{expression}</define-basic-event>')


def with_group(kind, factors, first):
    listed = "".join(f'<factor level="{level}">{f(value)}</factor>' for level, value in enumerate(factors, first))
    members = "".join(f'<basic-event name="{name}"/>' for name in "wxyz")
    group = f'<define-CCF-group name="g" model="{kind}"><members>{members}</members><distribution>{f(0.05)}</distribution><factors>{listed}</factors></define-CCF-group>'
    return model(f'<atleast min="3">{events("awxyz")}</atleast>', group)


def fork(name, formula, fails, works):
    paths = f'<path state="ok"><collect-formula><not>{formula}</not></collect-formula>{works}</path><path state="lost"><collect-formula>{formula}</collect-formula>{fails}</path>'
    return f'<fork functional-event="{name}">{paths}</fork>'


SWITCHED = model(
    f"<or>{events('a')}<and>{events('hb')}</and></or>",
    '<define-house-event name="h"><constant value="false"/></define-house-event>',
    f"""<define-initiating-event name="I" event-tree="first"/>
<define-rule name="arm"><if><test-functional-event name="F" state="lost"/>
  <set-house-event name="h"><constant value="true"/></set-house-event></if></define-rule>
<define-event-tree name="first"><define-functional-event name="F"/>
  <define-sequence name="onward"><event-tree name="second"/></define-sequence>
  <define-branch name="rest"><rule name="arm"/><sequence name="onward"/></define-branch>
  <initial-state>{fork("F", events("c"), '<branch name="rest"/>', '<branch name="rest"/>')}</initial-state>
</define-event-tree>
<define-event-tree name="second"><define-functional-event name="G"/><define-sequence name="bad"/><define-sequence name="good"/>
  <initial-state>{fork("G", events(["top"]), '<sequence name="bad"/>', '<sequence name="good"/>')}</initial-state>
</define-event-tree>""",
)
PRIVATE = model(
    f"<and>{events(['a', 'part.a'])}</and>",
    f'<define-component name="part" role="private"><define-gate name="a"><or>{events("bc")}</or></define-gate><define-basic-event name="b">{f(0.5)}</define-basic-event></define-component>',
)
GROUPS = [
    with_group("beta-factor", [0.1], 4),
    with_group("MGL", [0.1, 0.2, 0.3], 2),
    with_group("alpha-factor", [0.9, 0.06, 0.03, 0.01], 1),
    with_group("phi-factor", [0.9, 0.06, 0.03, 0.01], 1),
]


@needs_scram
@pytest.mark.parametrize("text", [*map(with_event, EXPRESSIONS), *GROUPS, PRIVATE], ids=lambda text: str(len(text)))
def test_agrees_with_scram_through_import_and_export(write, imported, tmp_path, text):
    source = hazgraph.load_open_psa(write(text, "model.xml"))
    expected, study = scram(*source.files), imported(source)
    hazgraph.export(study, tmp_path / "out.xml")
    assert values(source) == approx(expected, rel=1e-5)
    assert values(study) == approx(values(source), rel=1e-12)
    assert scram(tmp_path / "out.xml") == approx(expected, rel=1e-5)


def test_branches_rules_and_links(read, imported):
    source = read(SWITCHED)
    bad = 0.3 * 0.28 + 0.7 * 0.1
    assert values(source) == approx({"top": 0.1, ("I", "bad"): bad, ("I", "good"): 1 - bad})
    assert values(imported(source))["I", "bad"] == approx(bad)


def test_an_initiating_event_has_a_frequency(read):
    text = SWITCHED.replace('event-tree="first"/>', f'event-tree="first">{f(0.5)}</define-initiating-event>')
    assert hazgraph.tree(read(text)).event_trees["I"].sequences["bad"].frequency == approx(0.077)


def test_a_model_over_several_files(write):
    logic = write(model(f"<and>{events('ax')}</and>"), "logic.xml")
    data = write(
        f'<opsa-mef><model-data><define-basic-event name="x">{EXPRESSIONS[0]}</define-basic-event></model-data></opsa-mef>',
        "data.xml",
    )
    assert values(hazgraph.load_open_psa(logic, data, mission_hours=100)) == {"top": approx(-0.1 * math.expm1(-1e-3))}


def test_a_histogram_weights_its_bins_by_their_width(read):
    histogram = f"<histogram>{f(0)}<bin>{f(3, 0.1)}</bin><bin>{f(4, 0.5)}</bin></histogram>"
    assert values(read(with_event(histogram))) == {"top": approx(1 - 0.9 * 0.8)}


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ('<target><constant value="false"/></target>', 0.98 * 0.3),
        ('<target><basic-event name="c"/></target>', 0.3),
        ('<source><basic-event name="a"/></source><target><constant value="true"/></target>', 1 - 0.8 * 0.7),
    ],
)
def test_substitutions(read, imported, parts, expected):
    both = f"<and>{events('ab')}</and>"
    source = read(
        model(
            f"<or>{both}{events('c')}</or>",
            "",
            f'<define-substitution name="s"><hypothesis>{both}</hypothesis>{parts}</define-substitution>',
        )
    )
    assert values(source) == values(imported(source)) == {"top": approx(expected)}


def test_phases(read, imported):
    phases = '<define-phase name="run" time-fraction="0.75"/><define-phase name="repair" time-fraction="0.25"><set-house-event name="h"><constant value="true"/></set-house-event></define-phase>'
    source = read(
        model(
            f"<or>{events('ah')}</or>",
            '<define-house-event name="h"/>',
            f'<define-alignment name="year">{phases}</define-alignment>',
        )
    )
    for each in (source, imported(source)):
        assert hazgraph.tree(each).alignments["year"].mean.tops == {"top": approx(0.75 * 0.1 + 0.25)}


GATE = '<define-gate name="g">%s</define-gate>'


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (model("<or>"), 3, "not well-formed"),
        (model(events(["aa"])), 3, "did you mean 'a'"),
        (model(events("g"), GATE % events(["top"])), 5, "cycle: top -> g -> top"),
        (model('<gate name="a"/>'), 3, "is a basic-event"),
        (model(events("a"), DATA), 5, "defined twice"),
        (model(f'<atleast min="3">{events("ab")}</atleast>'), 3, "3 of 2"),
        (model(f"<priority-and>{events('ab')}</priority-and>"), 3, "<priority-and> is not supported"),
        (model(events("a"), "", '<include file="other.xml"/>'), 6, "<include> is not supported"),
        (model(events("a"), "", '<define-extern-library name="m" path="m"/>'), 6, "never loaded"),
        (with_event('<extern-function name="f"/>'), 5, "never loaded"),
        (with_event(f"<periodic-test>{f(*[1] * 11)}</periodic-test>"), 5, "periodic-test with 11 arguments"),
        (with_event(f(1.5)), 5, "out of range"),
        (with_event(f("0,1")), 5, "not a number"),
        (with_event(f"<div>{f(1, 0)}</div>"), 5, "no finite value"),
        (with_event(""), 5, "no value"),
        (
            with_event(
                '<parameter name="p"/></define-basic-event><define-parameter name="p"><parameter name="p"/></define-parameter><define-basic-event name="y">'
                + f(0)
            ),
            5,
            "cycle",
        ),
        (with_group("MGL", [0.1, 0.2], 3), 5, "levels"),
        (
            SWITCHED.replace('name="h"><constant value="true"', 'name="h" direction="both"><constant value="true"'),
            8,
            "both",
        ),
        (SWITCHED.replace('<event-tree name="second"/>', '<event-tree name="first"/>'), 11, "back to itself"),
        ("<report/>", 1, "<opsa-mef>"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_faults_name_their_line(read, text, line, words):
    with pytest.raises(hazgraph.InputError) as caught:
        read(text)
    problem = caught.value.problems[0]
    assert (Path(problem.origin.file).name, problem.origin.line) == ("model.xml", line)
    assert words in str(problem)


def test_an_external_entity_is_never_loaded(read, write):
    outside = write(events("b"), "part.xml")
    with pytest.raises(hazgraph.InputError, match="entities"):
        read(f'<!DOCTYPE opsa-mef [<!ENTITY e SYSTEM "{outside.as_uri()}">]>' + model(f"<or>{events('a')}&e;</or>"))


def test_a_chain_of_10000_gates(read):
    chain = "".join(
        f'<define-gate name="g{i}"><or>{events([f"g{i + 1}", "a"])}</or></define-gate>' for i in range(10_000)
    )
    assert values(read(model(events(["g0"]), chain + f'<define-gate name="g10000">{events("b")}</define-gate>'))) == {
        "top": approx(0.28)
    }


@needs_scram
@pytest.mark.parametrize("seed", range(25))
def test_scram_quantifies_an_exported_study_alike(load, tmp_path, seed):
    study = load(random_study(seed))
    hazgraph.export(study, tmp_path / "out.xml")
    theirs, again = scram(tmp_path / "out.xml"), hazgraph.tree(hazgraph.load_open_psa(tmp_path / "out.xml"))
    for name, top in hazgraph.tree(study).tops.items():
        if top.kind != "scenario":
            assert theirs[name] == approx(top.probability, rel=1e-5)
        elif top.frequency:
            (value,) = [
                v for key, v in theirs.items() if key[0] == f"{name}-starts" and key[1].startswith("consequence")
            ]
            assert value * again.event_trees[f"{name}-starts"].frequency == approx(top.frequency, rel=1e-5)


def expected_rows(folder):
    with (folder / "expected.csv").open() as file:
        return list(csv.DictReader(file))


def test_the_aralia_trees(public_data):
    rows = [row for row in expected_rows(public_data / "aralia") if row["probability"]]
    assert len(rows) == 42
    for row in rows:
        source = hazgraph.load_open_psa(public_data / "aralia" / f"{row['tree']}.xml")
        (top,) = hazgraph.tree(source, TreeOptions(cut_sets=True, time_limit=600)).tops.values()
        assert top.probability == approx(float(row["probability"]), rel=1e-5), row["tree"]
        assert row["minimal_cut_sets"] in ("", str(top.cut_set_count)), row["tree"]


def test_the_generic_pwr_sequences(public_data, tmp_path):
    rows, results = expected_rows(public_data / "generic-pwr"), {}
    with tarfile.open(public_data / "generic-pwr" / "models.tar.xz") as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            if (name := Path(member.name).name) in {row["file"] for row in rows}:
                (tmp_path / "model.xml").write_bytes(archive.extractfile(member).read())
                (results[name],) = hazgraph.tree(hazgraph.load_open_psa(tmp_path / "model.xml")).event_trees.values()
    found = [results[row["file"]].sequences[row["sequence"]].probability for row in rows]
    assert found == approx([float(row["probability"]) for row in rows], rel=1e-6, abs=0)


def test_a_tree_that_is_too_large_gets_bounds(public_data):
    source = hazgraph.load_open_psa(public_data / "aralia" / "cea9601.xml")
    (top,) = hazgraph.tree(source, TreeOptions(max_nodes=50_000, time_limit=600)).tops.values()
    assert top.probability is None
    assert 0 < top.bounds[0] <= 0.00148409 <= top.bounds[1] < 1


def test_neither_names_nor_the_order_of_the_file_matter(public_data, tmp_path):
    path, rng = public_data / "aralia" / "edf9203.xml", random.Random(1)
    document = etree.parse(path)
    for element in list(document.iter(etree.Element)):
        element[:] = rng.sample(list(element), len(element))
        if name := element.get("name"):
            element.set("name", f"n{name[::-1]}")
    document.write(tmp_path / "shuffled.xml")
    assert list(values(hazgraph.load_open_psa(tmp_path / "shuffled.xml")).values()) == approx(
        list(values(hazgraph.load_open_psa(path)).values()), rel=1e-13
    )
