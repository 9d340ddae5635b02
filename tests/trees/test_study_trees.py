"""Trees from a study: against LOPA's brute force, and against closed forms."""

import json
import math
from xml.etree import ElementTree

import pytest
import sympy
from pytest import approx
from scipy import stats

import hazgraph
from brute_force import Worlds, random_study
from hazgraph import TreeOptions
from hazgraph.resources import resource

SCENARIO = "scenarios: {s: {initiator: {frequency: 0.1}, ipls: [a, b], consequence: {category: 3}}}\n"


def top(study, name, **options):
    return hazgraph.tree(study, TreeOptions((name,), **options)).tops[name]


@pytest.mark.parametrize("seed", range(80))
def test_derived_trees_against_brute_force(load, seed):
    source = random_study(seed)
    worlds, result = Worlds(source), hazgraph.tree(load(source), TreeOptions(given="h0"))
    failed = worlds.failed("h0")
    for name in source["sscs"]:
        assert result.tops[name].probability == approx(worlds.probability(failed[name]))
    for name in source["ipls"]:
        assert result.tops[name].probability == approx(worlds.probability(worlds.layer_fails(name, failed)))
    for name, tree in result.event_trees.items():
        assessed, ending = worlds.frequencies(name)[1], tree.sequences.get("consequence")
        assert result.tops[name].frequency == approx(assessed, rel=1e-9, abs=1e-18)
        assert (ending.frequency if ending else 0) == approx(assessed, rel=1e-9, abs=1e-18)
        assert math.fsum(path.frequency for path in tree.paths) == approx(tree.frequency)
        assert tree.frequency == approx(hazgraph.lopa(load(source)).scenarios[name].initiator_frequency)


def test_the_event_tree_has_the_hazards_before_the_layers(example):
    tree = hazgraph.tree(example("riverside-plant")).event_trees["toxic-release"]
    assert [heading for heading, _ in tree.paths[-1].states] == ["wind", "gate", "pumps", "alarm"]


@pytest.mark.parametrize(
    ("block", "polynomial", "mttf"),
    [
        ("{series: [a, b, c]}", lambda r: r**3, 1 / 3),
        ("{parallel: [a, b]}", lambda r: 2 * r - r**2, 3 / 2),
        ("{at_least: 2, of: [a, b, c]}", lambda r: 3 * r**2 - 2 * r**3, 5 / 6),
        (
            "{network: [{from: in, to: x, block: a}, {from: in, to: y, block: b}, {from: x, to: y, block: c},"
            " {from: x, to: out, block: d}, {from: y, to: out, block: e}]}",
            lambda r: 2 * r**2 + 2 * r**3 - 5 * r**4 + 2 * r**5,
            49 / 60,
        ),
    ],
)
def test_block_diagrams_against_the_textbook(load, block, polynomial, mttf):
    sscs = "".join(f"  {name}: {{failure_rate: 1e-3 /h, repair_time: 50 h}}\n" for name in "abcde")
    found = top(load(f"mission_time: 200 h\nsscs:\n{sscs}block_diagrams: {{system: {block}}}"), "system").reliability
    up, x = 1 / 1.05, sympy.Symbol("x")
    assert (found.reliability, found.availability) == approx((polynomial(math.exp(-0.2)), polynomial(up)))
    assert found.mttf_hours == approx(1000 * mttf, rel=1e-9)
    assert found.mtbf_hours == approx(1 / (1e-3 * up * float(polynomial(x).diff(x).subs(x, up))))


def test_a_block_without_a_rate_gives_no_reliability(load):
    found = top(load("sscs: {a: {unavailability: 0.1}}\nblock_diagrams: {system: {series: [a]}}"), "system")
    assert (found.reliability.availability, found.reliability.reliability) == (approx(0.9), None)
    assert "failure rate for a" in found.notes[0]


def test_a_layers_tree_shares_sscs_with_the_rest(load):
    study = load(f"""
sscs: {{bus: {{unavailability: 0.01}}}}
basic_events: {{x: 0.1, y: 0.2}}
house_events: {{bypassed: false}}
gates: {{no-trip: {{or: [bus, bypassed, {{and: [x, y, {{not: bypassed}}]}}]}}}}
ipls: {{a: {{fault_tree: no-trip}}, b: {{pfd: 0.1, depends_on: [bus]}}}}
{SCENARIO}""")
    result = hazgraph.lopa(study).scenarios["s"]
    assert (result.claimed_frequency, result.assessed_frequency) == approx(
        (0.01 * (1 - 0.99 * 0.98), 0.1 * (0.01 + 0.02 * 0.09))
    )
    assert hazgraph.audit(study).findings[0].paths == (("a", "no-trip", "bus"), ("b", "bus"))
    assert hazgraph.query(
        study, "SELECT ?p { ipl:a hz:reaches ssc:bus ; hz:faultTree/hz:eventProbability ?p }"
    ).rows == [{"p": approx(0.0298)}]


@pytest.mark.parametrize(
    ("group", "together"),
    [
        ("model: beta-factor, beta: 0.1", 0.1),
        ("model: MGL, factors: {2: 0.1}", 0.1),
        ("model: alpha-factor, factors: {1: 0.9, 2: 0.1}", 0.2 / 1.1),
        ("model: alpha-factor, staggered: true, factors: {1: 0.9, 2: 0.1}", 0.1),
    ],
)
def test_common_cause_reaches_lopa_and_the_audit(load, group, together):
    study = load(f"""
sscs: {{x: {{unavailability: 0.1}}, y: {{unavailability: 0.1}}}}
common_cause_groups: {{pair: {{members: [x, y], {group}}}}}
ipls: {{a: {{depends_on: [x]}}, b: {{depends_on: [y]}}}}
{SCENARIO}""")
    both = 0.1 * together
    assert hazgraph.lopa(study).scenarios["s"].assessed_frequency == approx(
        0.1 * (both + (1 - both) * (0.1 - both) ** 2)
    )
    assert hazgraph.audit(study).findings[0].rule == "common-cause"


def test_a_stated_event_tree_under_a_hazard(load):
    study = load("""
hazards: {storm: {frequency: 0.2}, quake: {frequency: 0.1}, flood: {}}
interactions: [{cause: storm, effect: flood, probability: 0.5}, {cause: quake, effect: flood, probability: 0.1}]
sscs: {grid: {unavailability: 0.1, fails_in: {storm: 1}}, pump: {unavailability: 0.3}}
event_trees: {response: {hazard: flood, functions: [grid, pump]}}
""")
    tree = hazgraph.tree(study).event_trees["response"]
    assert (tree.frequency, tree.sequences["grid+pump failed"].frequency) == approx((0.11, (0.1 + 0.01 * 0.1) * 0.3))


def test_importance_by_hand(load):
    found = top(
        load("basic_events: {a: 0.1, b: 0.2, c: 0}\ngates: {t: {and: [a, {or: [{not: b}, c]}]}}"), "t", importance=True
    )
    a, b, c = (found.importance[name] for name in "abc")
    assert (a.rrw, a.raw, a.fussell_vesely, a.criticality) == (math.inf, approx(10), approx(1), approx(1))
    assert (b.birnbaum, c.birnbaum, c.raw) == approx((-0.1, 0.02, 1.25))
    assert json.loads(json.dumps(hazgraph.to_json(found), allow_nan=False))["importance"]["a"]["rrw"] is None


def test_solving_for_a_pfd_meets_the_target(load):
    text = (
        "sscs: {bus: {unavailability: 5e-4}}\nipls: {a: {pfd: PFD, depends_on: [bus]}, b: {pfd: 0.1, depends_on: [bus]}}\n"
        + SCENARIO
    )
    found = top(load(text.replace("PFD", "0.1")), "s", solve="a", formula=True, derivatives=("bus",))
    assert hazgraph.lopa(load(text.replace("PFD", repr(found.requirement.value)))).scenarios[
        "s"
    ].assessed_frequency == approx(1e-4)
    values = {sympy.Symbol(name): value for name, (_, value) in found.formula.symbols.items()} | {
        sympy.Symbol("target"): 1e-4
    }
    assert float(found.requirement.expression.xreplace(values)) == approx(found.requirement.value)
    assert float(found.formula.derivatives["bus"].xreplace(values)) == approx(0.1 * (1 - (0.0995 / 0.9995) ** 2))
    assert top(load(text.replace("PFD", "0.1")), "s", solve="a", target=1e-5).requirement.value is None


def test_a_formula_too_large_to_read_is_refused_with_its_size(load):
    names = [f"e{index}" for index in range(70)]
    found = top(load({"basic_events": dict.fromkeys(names, 0.1), "gates": {"t": {"or": names}}}), "t", formula=True)
    assert found.formula is None
    assert "70 basic events" in found.notes[0]


@pytest.mark.parametrize(
    ("distribution", "peer"),
    [
        ("lognormal, median: 1e-3, error_factor: 3", stats.lognorm(math.log(3) / stats.norm.ppf(0.95), scale=1e-3)),
        ("normal, mean: 0.5, sd: 0.05", stats.norm(0.5, 0.05)),
        ("uniform, min: 0.1, max: 0.3", stats.uniform(0.1, 0.2)),
        ("loguniform, min: 1e-3, max: 0.1", stats.loguniform(1e-3, 0.1)),
        ("triangular, min: 0.1, mode: 0.2, max: 0.5", stats.triang(0.25, 0.1, 0.4)),
        ("beta, alpha: 2, beta: 30", stats.beta(2, 30)),
        ("gamma, shape: 2, mean: 0.02", stats.gamma(2, scale=0.01)),
    ],
)
def test_samples_agree_with_scipy(load, distribution, peer):
    found = top(
        load(f"sscs: {{x: {{unavailability: {{distribution: {distribution}}}}}}}"),
        "x",
        samples=20_000,
        target=peer.ppf(0.8),
    )
    assert list(found.uncertainty.percentiles.values()) == approx(peer.ppf([0.05, 0.5, 0.95]), rel=2e-3)
    assert (found.uncertainty.mean, found.uncertainty.exceedance) == approx((peer.mean(), 0.2), rel=2e-3)


def test_a_shared_variable_is_drawn_once(load):
    uniform = "{distribution: uniform, min: 0, max: 1}"
    shared = f"variables: {{q: {uniform}}}\nipls: {{a: {{pfd: {{expression: q}}}}, b: {{pfd: {{expression: q}}}}}}\n"
    apart = f"ipls: {{a: {{pfd: {uniform}}}, b: {{pfd: {uniform}}}}}\n"
    means = [hazgraph.uncertainty(load(text + SCENARIO), 20_000)["s"].mean for text in (shared, apart)]
    assert means == approx([0.1 / 3, 0.1 / 4], rel=0.01)


def test_a_pfd_keeps_including_its_uncertain_supports(load):
    study = load(
        "sscs: {x: {unavailability: {distribution: uniform, min: 0, max: 0.05}}}\nipls: {a: {pfd: 0.1, depends_on: [x]}, b: {pfd: 0.1}}\n"
        + SCENARIO
    )
    assert list(hazgraph.uncertainty(study, 200)["s"].percentiles.values()) == approx([1e-3] * 3)


def test_samples_are_seeded_and_ranked(example):
    study = example("cooling-water")
    first, again, other = (hazgraph.uncertainty(study, 500, seed)["runaway"] for seed in (1, 1, 2))
    assert first == again != other
    assert list(first.ranking) == ["runaway frequency", "valve-pfd"]


def test_stated_trees_survive_turtle(example, tmp_path):
    hazgraph.export(example("cooling-water"), tmp_path / "copy.ttl")
    options = TreeOptions(samples=50, cut_sets=True)
    assert hazgraph.tree(hazgraph.load(tmp_path / "copy.ttl"), options) == hazgraph.tree(
        example("cooling-water"), options
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("gates: {g: {or: [a, h]}, h: {and: [a, g]}}", "cycle"),
        ("gates: {g: {or: [a], and: [b]}}", "exactly one operator"),
        ("gates: {g: {at_least: 3, of: [a, b]}}", "more than the 2"),
        ("gates: {g: {or: [aa]}}", "did you mean 'a'"),
        ("gates: {a: {or: [b]}}", "duplicate id"),
        ("gates: {g: {not: a}}\nipls: {l: {fault_tree: g}}", "negates"),
        ("block_diagrams: {d: {network: [{from: in, to: ut, block: a}]}}", "no route"),
        ("common_cause_groups: {g: {model: beta-factor, beta: 0.1, members: [a, b]}}", "same failure data"),
        ("sscs: {x: {unavailability: {expression: 'rate-1'}}}", "no variable 'rate-1'"),
        ("sscs: {x: {unavailability: {expression: '__import__(1)'}}}", "no function"),
        ("sscs: {x: {unavailability: {expression: '1 +'}}}", "expected a number"),
        ("sscs: {x: {unavailability: {expression: '1 + 1'}}}", "from 0 to 1"),
        ("variables: {v: {expression: v}}", "cycle"),
        ("sscs: {x: {failure_rate: {expression: '1e-5'}}}", "no unit"),
        ("ipls: {l: {fault_tree: a}}\nsubstitutions: {s: {hypothesis: a, target: b}}", "LOPA cannot follow"),
        (
            "ipls: {l: {fault_tree: g}}\ngates: {g: {or: [a, m]}}\nhouse_events: {m: no}\nphases: {alignment: x, name: y, fraction: 1, sets: m}",
            "LOPA cannot follow",
        ),
    ],
)
def test_mistakes(problems, text, words):
    ((line, message),) = problems("basic_events: {a: 0.1, b: 0.2}\n" + text)
    assert line in (1, 2, 3)
    assert words in message


@pytest.mark.parametrize("view", ["fault", "event", "bow-tie"])
def test_figures_keep_text_as_text(load, view):
    name = '<a> & "b"'
    study = load({"ipls": {name: {"pfd": 0.1}}, "scenarios": {"s": {"initiator": {"frequency": 1}, "ipls": [name]}}})
    result = hazgraph.tree(study)
    assert name in "".join(ElementTree.fromstring(hazgraph.draw_tree(result, "s", view)).itertext())
    assert '<a> &amp; \\"b\\"' in hazgraph.draw_tree(result, "s", view, "dot")


def test_a_block_diagram_draws_each_block_once(example):
    result = hazgraph.tree(example("cooling-water"))
    texts = [
        text.text for text in ElementTree.fromstring(hazgraph.draw_tree(result, "cooling", "blocks")).findall("{*}text")
    ]
    assert sorted(texts) == ["a", "b", "cooler-a", "cooler-b", "cooling", "cross-tie", "power", "pump-a", "pump-b"]
    assert hazgraph.draw_tree(result, "cooling", "blocks", "dot").count("shape=box") == 6


def test_the_commands(run, tmp_path):
    study = resource("scenarios", "cooling-water")
    assert (
        run("export", study, "-o", "model.xml").returncode
        == run("import", "model.xml", "-o", "again.yaml").returncode
        == 0
    )
    assert run("import", "model.xml", "-o", "again.yaml").returncode == 2
    assert run("tree", study, "--top", "runaway", "--view", "bow-tie", "-o", "tie.svg").returncode == 0
    assert "--top" in run("tree", study, "-o", "all.svg").stderr
    both = json.loads(run("tree", "--each", "model.xml", "again.yaml", "--format", "json").stdout)["models"]
    stated = json.loads(run("tree", study, "--format", "json").stdout)["tops"]["dump"]["probability"]
    assert [model["tops"]["dump"]["probability"] for model in both.values()] == approx([stated] * 2)


def test_an_expression_has_its_unit(load):
    study = load("variables: {rate: 1e-5}\nsscs: {x: {failure_rate: {expression: rate, unit: /h}, repair_time: 100 h}}")
    assert top(study, "x").probability == approx(1e-3 / 1.001)


def test_a_target_for_a_sequence_is_a_frequency(load):
    study = load("basic_events: {a: 0.1}\nevent_trees: {e: {frequency: 10, branches: [{sequence: bad, fails: a}]}}")
    found = hazgraph.tree(study, TreeOptions(("bad",), solve="a", target=0.2)).event_trees["e"].sequences["bad"]
    assert found.requirement.value == approx(0.02)


def test_alpha_factors_that_do_not_add_up_are_said(load):
    study = load(
        "basic_events: {a: 0.1, b: 0.1}\ncommon_cause_groups: {g: {model: alpha-factor, members: [a, b], factors: {1: 0.95, 2: 0.5}}}"
    )
    assert "1.45" in study.warnings[0].message
