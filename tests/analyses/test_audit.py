import re

import pytest
from pytest import approx

import hazgraph
from hazgraph.analyses.audit.rulebook import read_rule, rule_names
from hazgraph.resources import resource

SHARED = read_rule("shared-support").failing


def rules_broken(study):
    return {finding.rule for finding in hazgraph.audit(study).findings}


@pytest.mark.parametrize("name", rule_names())
def test_each_rule_has_a_failing_and_a_clean_example(load, name):
    rule = read_rule(name)
    findings = hazgraph.audit(load(rule.failing)).findings
    assert {finding.rule for finding in findings} == {name}
    assert all(finding.fix and rule.severity.startswith(finding.severity) for finding in findings)
    assert rules_broken(load(rule.passing)) == set()
    assert len(rule.explanation) > 60


def test_each_rule_in_the_code_has_its_page():
    source = "".join(path.read_text() for path in resource("reasoner", "hazgraph", "analyses").rglob("*.py"))
    named = set(re.findall(r'(?:Finding|_about_layer|Cut)\(\s*"([a-z-]+)"', source))
    assert len(named) > 15
    assert named <= set(rule_names())


def test_the_costliest_cause_leads_with_its_path(example):
    audit = hazgraph.audit(example("riverside-plant"))
    assert [cause.cause for cause in audit.causes] == ["location basement", "SSC bus", "SSC radio-mast"]
    assert {finding.ipls for finding in audit.causes[0].findings} == {("gate",), ("pumps",), ("gate", "pumps")}
    paths = [path for finding in audit.causes[0].findings for path in finding.evidence]
    assert "pumps -> bus -> diesel -> basement <- flood <- typhoon" in paths


def test_the_stake_is_the_frequency_that_a_fix_removes(example):
    first = hazgraph.audit(example("tank-farm")).findings[0]
    assert (first.rule, first.frequency_at_stake, first.risk) == ("initiator-dependence", approx(7.2e-5), approx(7.2))


def test_a_severe_consequence_outranks_a_frequent_one(load):
    scenarios = {
        "frequent": {"initiator": {"frequency": 0.5}, "ipls": ["a"], "consequence": {"category": 1}},
        "severe": {"initiator": {"frequency": 0.01}, "ipls": ["b"], "consequence": {"category": 5}},
    }
    study = load({"ipls": {name: {"pfd": 0.1, "auditable": False} for name in "ab"}, "scenarios": scenarios})
    assert [finding.scenario for finding in hazgraph.audit(study).findings] == ["severe", "frequent"]


def test_an_error_shows_a_path_along_which_the_failure_runs(load):
    study = load("""
sscs:
  x: {unavailability: 0.01}
  y: {unavailability: 0.01}
  near: {depends_on: [{any: [x, y]}]}
  far: {depends_on: [relay]}
  relay: {depends_on: [x]}
ipls: {a: {pfd: 0.1, depends_on: [{any: [near, y]}, far]}, b: {pfd: 0.1, depends_on: [x]}}
scenarios: {s: {initiator: {frequency: 0.1}, ipls: [a, b], consequence: {category: 1}}}
""")
    assert hazgraph.audit(study).findings[0].paths == (("a", "far", "relay", "x"), ("b", "x"))


def test_a_waiver_clears_the_error_and_changes_no_number(load):
    waived = load(SHARED + "waivers: [{rule: shared-support, ipls: [trip, alarm], reason: Replaced in May., by: HSE}]")
    audit = hazgraph.audit(waived)
    assert audit.passed
    assert [finding.waiver for finding in audit.waived] == ["Replaced in May. (HSE)"]
    assert hazgraph.lopa(waived) == hazgraph.lopa(load(SHARED))


def test_a_waiver_covers_only_what_it_names(load):
    study = load(SHARED + "waivers: [{rule: shared-support, ipls: [trip], reason: Half of the pair.}]")
    assert rules_broken(study) == {"shared-support", "unused-waiver"}


@pytest.mark.parametrize("waiver", ["{rule: shared-support}", "{rule: shared-support, reason: ' '}"])
def test_a_waiver_needs_a_reason(problems, waiver):
    ((_, text),) = problems(f"{SHARED}waivers: [{waiver}]")
    assert "'reason'" in text


def test_a_waiver_of_an_unknown_rule_is_an_error(problems):
    assert "shared-support" in problems(SHARED + "waivers: [{rule: shared-suport, reason: x}]")[0][1]


RULE = """# severity: error
# explanation: Two layers are too few
#   for this site.
# fix: Add one.
SELECT ?scenario { ?s hz:id ?scenario ; hz:credits ?i ; hz:assessedFrequency ?f FILTER (?f > 1e-3) }
GROUP BY ?scenario HAVING (COUNT(?i) < 3)
"""


def test_a_user_rule_sees_results_and_survives_export(write, tmp_path):
    write(SHARED, "site/study.yaml")
    write(RULE, "site/rules/three-layers.rq")
    hazgraph.export(hazgraph.load(tmp_path / "site"), tmp_path / "copy.ttl")
    for path in ("site", "copy.ttl"):
        (finding,) = [f for f in hazgraph.audit(hazgraph.load(tmp_path / path)).findings if f.rule == "three-layers"]
        assert (finding.scenario, finding.severity, finding.fix) == ("overfill", "error", "Add one.")
        assert finding.message == "overfill: Two layers are too few for this site."


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (RULE.replace("SELECT", "SELEKT"), 5, "not valid SPARQL"),
        (RULE.replace("?scenario", "?where"), 1, "?scenario"),
        (RULE.replace("# severity: error\n", ""), 1, "severity"),
        (RULE.replace("FILTER", "SERVICE <http://127.0.0.1:1/> {} FILTER"), 5, "SERVICE"),
    ],
)
def test_a_bad_user_rule_is_reported_at_load(problems, text, line, words):
    ((at, message),) = problems(text, "mine.rq")
    assert at == line
    assert words in message


@pytest.mark.parametrize(
    ("extra", "hinted"),
    [
        ("", True),
        ("interactions: [{cause: shake, effect: slip, probability: 0}]", False),
        ("interactions: [{cause: shake, effect: x, probability: 1}, {cause: x, effect: slip, probability: 1}]", False),
    ],
)
def test_hints_match_by_type_and_respect_what_was_considered(load, extra, hinted):
    study = load("hazards: {shake: {type: Earthquake}, slip: {type: mudflow}, x: {}}\n" + extra)
    assert rules_broken(study) == ({"missing-interaction"} if hinted else set())
