import math

import pytest
from pytest import approx

import hazgraph


def scenario(ipls, initiator=None, **more):
    return {"initiator": initiator or {"frequency": 0.1}, "ipls": list(ipls), "consequence": {"category": 3}, **more}


@pytest.fixture
def assess(load):
    def assess(ipls, initiator=None, study=None, **more):
        source = {"ipls": ipls, "scenarios": {"s": scenario(ipls, initiator, **more)}, **(study or {})}
        return hazgraph.lopa(load(source)).scenarios["s"]

    return assess


def test_the_flood_case_is_classic_lopa(example):
    result = hazgraph.lopa(example("kelantan-flood")).scenarios["major-flood"]
    assert len(result.layers) == 7
    assert result.claimed_frequency == approx(1e-8, rel=1e-12)
    assert result.assessed_frequency == approx(1e-8, rel=1e-12)


def test_the_riverside_plant_by_hand(example):
    supports, diesel = 0.001 * 0.02, 1 - 0.98 * 0.1
    own = (0.01 - supports) / (1 - supports)
    expected = 0
    for weight, grid, alarm in ((0.8, 1 - 0.999 * 0.5, 1 - 0.9 * 0.6), (0.2, 0.001, 0.1)):
        expected += 0.2 * 0.3 * weight * (grid * diesel + (1 - grid * diesel) * own**2) * alarm
    result = hazgraph.lopa(example("riverside-plant")).scenarios["toxic-release"]
    assert result.assessed_frequency == approx(expected, rel=1e-12)
    assert (result.verdict, result.required_sil) == ("not-acceptable", 2)


def test_the_repaired_plant_passes(example):
    study = example("riverside-plant-repaired")
    assert {result.verdict for result in hazgraph.lopa(study).scenarios.values()} == {"acceptable"}
    assert hazgraph.audit(study).passed


@pytest.mark.parametrize(
    ("frequency", "verdict", "sil"),
    [
        (1e-4, "acceptable", 0),
        (1.001e-4, "intermediate", 0),
        (1e-3, "intermediate", 0),
        (1e-2, "intermediate", 1),
        (1.001e-2, "not-acceptable", 2),
        (11, "not-acceptable", 5),
    ],
)
def test_verdicts_at_their_limits(assess, frequency, verdict, sil):
    result = assess({}, {"frequency": frequency})
    assert (result.verdict, result.required_sil) == (verdict, sil)


def test_a_study_replaces_a_criterion(assess):
    result = assess({}, {"frequency": 2e-3}, {"criteria": {3: {"acceptable": 1e-3}}})
    assert (result.verdict, result.required_rrf) == ("not-acceptable", approx(2))


def test_no_root_is_not_zero_risk(assess):
    result = assess({}, {"hazard": "flood"}, {"hazards": {"flood": {}}})
    assert (result.assessed_frequency, result.verdict, result.missing_data) == (None, "undetermined", True)


def test_a_pfd_of_zero_from_missing_data_is_marked(assess):
    result = assess({"trip": {"depends_on": ["valve"]}}, study={"sscs": {"valve": {}}})
    assert result.missing_data
    assert "valve" in result.notes[0]


BPCS, ALARM = {"kind": "bpcs", "pfd": 0.1}, {"kind": "alarm", "pfd": 0.1}


@pytest.mark.parametrize(
    ("ipls", "initiator", "more", "expected"),
    [
        ({"a": {"type": "bpcs-loop", "pfd": 0.001}}, None, {}, 1e-2),
        ({"a": BPCS, "b": BPCS, "c": BPCS}, None, {}, 1e-3),
        ({"a": BPCS | {"pfd": 0.5}, "b": BPCS}, {"frequency": 0.1, "bpcs": True}, {}, 1e-2),
        ({"a": BPCS | {"auditable": False}, "b": BPCS, "c": BPCS}, None, {}, 1e-3),
        ({}, {"frequency": 0.001, "bpcs": True}, {}, 0.0876),
        ({"a": ALARM | {"pfd": 0.01}}, None, {}, 1e-2),
        ({"a": ALARM}, None, {"time_available": "19 min"}, 0.1),
        ({"a": ALARM}, None, {"time_available": "20 min"}, 1e-2),
        ({"a": {"pfd": 0.1, "response_time": "1 h"}}, None, {"time_available": "30 min"}, 0.1),
        ({"a": ALARM | {"operator": "Shift lead"}, "b": {"pfd": 0.5, "operator": "shift-lead"}}, None, {}, 1e-2),
        ({"a": ALARM | {"operator": "x"}}, {"frequency": 0.1, "operator": "x"}, {}, 0.1),
        ({"a": {"pfd": 0.1}}, None, {"ineffective": ["a"]}, 0.1),
        ({}, None, {"enabling": {"present": 0.5}, "modifiers": {"present": 0.2}}, 0.05),
        ({"dike": {"pfd": 0.01}}, None, {"modifiers": {"Dike": 0.2}}, 1e-3),
        ({"a": {"pfd": 0.001}}, None, {}, 1e-4),
        ({"a": {}}, None, {}, 0.1),
    ],
)
def test_crediting_rules(assess, ipls, initiator, more, expected):
    assert assess(ipls, initiator, **more).assessed_frequency == approx(expected)


def test_limits_are_settings(assess):
    result = assess({"a": BPCS | {"pfd": 0.01}}, study={"crediting": {"bpcs_pfd": 0.05}})
    assert result.assessed_frequency == approx(0.005)


def test_high_demand_uses_the_failure_rate(assess):
    result = assess({"trip": {"pfd": 0.01, "failure_rate": "0.03 /yr"}, "dike": {"pfd": 0.1}}, {"frequency": 50})
    assert (result.claimed_frequency, result.assessed_frequency) == approx((0.05, 0.003))


def test_high_demand_begins_at_twice_the_test_frequency(assess):
    layer = {"trip": {"pfd": 0.01, "test_interval": "10 yr"}}
    assert assess(layer, {"frequency": 0.2}).assessed_frequency == approx(0.2 * 0.01)
    assert assess(layer, {"frequency": 0.9}).assessed_frequency == approx(2 * 0.01 / 10)


def test_high_demand_without_a_rate_keeps_the_pfd_and_says_so(assess):
    result = assess({"trip": {"pfd": 0.01}}, {"frequency": 5})
    assert result.assessed_frequency == approx(0.05)
    assert "high demand" in result.notes[0]


def test_demands_add_up_and_pass_to_the_next_layer(load):
    ipls = {"trip": {"pfd": 0.01, "failure_rate": "1.2 /yr"}, "dike": {"pfd": 0.1, "failure_rate": "0.6 /yr"}}
    scenarios = {name: scenario(ipls, {"frequency": 0.8}) for name in "ab"}
    result = hazgraph.lopa(load({"ipls": ipls, "scenarios": scenarios}))
    assert [demand.frequency for demand in result.demands.values()] == approx([1.6, 1.2])
    assert result.totals[0].assessed_frequency == approx(0.6)


def test_a_total_with_a_gap_is_never_acceptable(load):
    consequence = {"name": "fire", "category": 1}
    scenarios = {
        "a": {"initiator": {"frequency": 1e-6}, "consequence": consequence},
        "b": {"initiator": {"hazard": "flood"}, "consequence": consequence},
    }
    (total,) = hazgraph.lopa(load({"hazards": {"flood": {}}, "scenarios": scenarios})).totals
    assert (total.complete, total.verdict) == (False, "undetermined")


def test_the_worst_part_is_named(example):
    assert hazgraph.lopa(example("tank-farm")).scenarios["overfill-by-control"].worst_part == "level-gauge"


def test_a_distribution_counts_with_its_mean(assess):
    pfd = {"distribution": "lognormal", "median": "1e-3", "error_factor": 3}
    result = assess({"a": {"pfd": pfd}}, {"frequency": {"distribution": "uniform", "min": "1e-5 /h", "max": "3e-5 /h"}})
    assert result.claimed_frequency == approx(0.1752 * 1e-3 * math.exp((math.log(3) / 1.6448536) ** 2 / 2))


def test_a_long_chain_needs_no_deep_stack(load):
    size = 3000
    sscs = {f"s{i}": {"unavailability": 1e-6, "depends_on": [f"s{(i + 1) % size}"]} for i in range(size)}
    ipls = {name: {"pfd": 0.1, "depends_on": [first]} for name, first in (("a", "s0"), ("b", "s9"))}
    study = load({"sscs": sscs, "ipls": ipls, "scenarios": {"s": scenario(ipls)}})
    supports = 1 - (1 - 1e-6) ** size
    expected = 0.1 * (supports + (0.1 - supports) ** 2 / (1 - supports))
    assert hazgraph.lopa(study).scenarios["s"].assessed_frequency == approx(expected)
    assert [finding.rule for finding in hazgraph.audit(study).findings] == ["shared-support"]
    assert "3002 basic events" in hazgraph.formula(study, "s").note


def test_suggest_passes_over_a_cheap_layer_that_shares_the_fault(example):
    suggestion = hazgraph.suggest(example("tank-farm"))
    assert (suggestion.ipls, suggestion.cost) == (("radar-alarm",), 15000)
    assert suggestion.after.scenarios["overfill-by-control"].assessed_frequency == approx(0.1 * 0.01 * 0.02 * 0.08)


def test_suggest_says_when_it_assumed_that_a_layer_applies(load):
    ipls = {"cheap": {"pfd": 0.1, "cost": 1}, "dear": {"pfd": 0.001, "cost": 5}}
    suggestion = hazgraph.suggest(load({"ipls": ipls, "scenarios": {"s": scenario([])}}))
    assert suggestion.ipls == ("dear",)
    assert "candidates" in suggestion.notes[0]


GATE = {"gate": {"pfd": 0.01, "test_interval": "1 yr"}}


def test_one_hazard_is_one_demand_however_many_scenarios_it_starts(load):
    scenarios = {name: scenario(GATE, {"hazard": "surge"}) for name in ("injury", "damage")}
    result = hazgraph.lopa(load({"hazards": {"surge": {"frequency": 4}}, "ipls": GATE, "scenarios": scenarios}))
    assert result.demands["gate"].frequency == approx(4)
    assert result.scenarios["injury"].assessed_frequency == approx(0.02)


def test_the_demands_of_another_scenario_never_improve_a_layer(load):
    scenarios = {"severe": scenario(GATE), "nuisance": scenario(GATE, {"frequency": 50})}
    assert hazgraph.lopa(load({"ipls": GATE, "scenarios": scenarios})).scenarios["severe"].assessed_frequency == approx(
        1e-3
    )


def test_a_bpcs_part_makes_a_bpcs_initiator(assess):
    sscs = {"dcs": {"bpcs": True, "unavailability": 0.001}, "loop": {"depends_on": ["dcs"]}}
    result = assess({"a": BPCS, "b": BPCS}, {"failure_of": "loop", "frequency": 0.001}, {"sscs": sscs})
    assert result.assessed_frequency == approx(0.0876 * 0.1)


def test_any_layer_with_an_operator_has_the_limits_of_an_alarm(assess):
    assert assess({"a": {"pfd": 0.001, "operator": "panel"}}).assessed_frequency == approx(0.01)


def test_consequence_names_match_in_any_case(load):
    scenarios = {name: scenario([], consequence={"name": name}) for name in ("Tank fire", "tank-fire")}
    assert [total.assessed_frequency for total in hazgraph.lopa(load({"scenarios": scenarios})).totals] == [approx(0.2)]


@pytest.mark.parametrize("cheap", [{"pfd": 0.01, "test_interval": "1 month"}, {"depends_on": ["plc"]}])
def test_suggest_is_not_fooled_by_high_demand_or_missing_data(load, cheap):
    ipls = {"trip": cheap | {"cost": 10}, "dike": {"pfd": 0.001, "cost": 100}}
    scenarios = {"s": scenario([], {"frequency": 2}, consequence={"tolerable_frequency": 0.05})}
    suggestion = hazgraph.suggest(load({"sscs": {"plc": {}}, "ipls": ipls, "scenarios": scenarios}))
    assert (suggestion.ipls, suggestion.unresolved) == (("dike",), {})
