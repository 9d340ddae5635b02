"""Seeded random studies, checked against the enumeration of all their states."""

import math
from itertools import combinations, pairwise

import pytest

import hazgraph
from brute_force import Worlds, random_study

SEEDS = range(150)
STRUCTURAL = {
    "shared-support",
    "initiator-dependence",
    "hazard-disables-ipl",
    "shared-location",
    "claim-exceeds-supports",
}


def close(value):
    return None if value is None else pytest.approx(value, rel=1e-9, abs=1e-18)


@pytest.mark.parametrize("seed", SEEDS)
def test_frequencies_and_formulas(load, seed):
    source = random_study(seed)
    study, worlds = load(source), Worlds(source)
    for name, result in hazgraph.lopa(study).scenarios.items():
        claimed, assessed = worlds.frequencies(name)
        assert (result.claimed_frequency, result.assessed_frequency) == (close(claimed), close(assessed))
        formula = hazgraph.formula(study, name)
        for expression, expected in ((formula.claimed, claimed), (formula.assessed, assessed)):
            if expression is not None:
                values = {symbol: formula.symbols[symbol.name].value for symbol in expression.free_symbols}
                assert float(expression.xreplace(values)) == pytest.approx(expected, rel=1e-8, abs=1e-16)


@pytest.mark.parametrize("seed", SEEDS)
def test_structural_findings(load, seed):
    source = random_study(seed)
    worlds = Worlds(source)
    found = [finding for finding in hazgraph.audit(load(source)).findings if finding.rule in STRUCTURAL]
    assert sorted((f.rule, f.scenario, f.severity, f.ipls) for f in found) == sorted(worlds.findings())
    links = {(link["effect"], link["cause"]) for link in source["interactions"]}
    for finding in found:
        assert finding.paths
        for a, b in (step for path in finding.paths for step in pairwise(path)):
            thing = worlds.things.get(a, {})
            stated = [thing.get("location"), *thing.get("fails_in", {})]
            assert b in stated or f"'{b}'" in str(thing.get("depends_on")) or (a, b) in links


@pytest.mark.parametrize("seed", SEEDS[:60])
def test_cascade(load, seed):
    source = random_study(seed)
    worlds, result = Worlds(source), hazgraph.cascade(load(source), "h0")
    occurred, failed = worlds.occurred("h0"), worlds.failed("h0")
    assert {n: c.probability for n, c in result.hazards.items()} == close(
        {n: worlds.probability(o) for n, o in occurred.items()}
    )
    expected = {name: worlds.probability(failed[name]) for name in source["sscs"]}
    expected |= {name: worlds.probability(worlds.layer_fails(name, failed)) for name in source["ipls"]}
    assert {name: chance.probability for name, chance in result.failures.items()} == close(expected)

    links = {(link["cause"], link["effect"]): index for index, link in enumerate(source["interactions"])}
    pending = [(result.tree, True)]
    while pending:
        step, holds = pending.pop()
        assert step.probability == close(worlds.probability(holds))
        for child in step.children:
            if child.kind == "hazard":
                pending.append((child, holds & worlds.happens["link", links[step.id, child.id]]))
            elif child.kind != "scenario":
                hit = worlds.happens["hit", child.id, step.id] if step.kind == "hazard" else True
                pending.append((child, holds & hit & failed[child.id]))


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_inferred_facts(load, seed):
    source = random_study(seed)
    study, worlds = load(source), Worlds(source)

    def pairs(predicate):
        return {
            (row["a"], row["b"])
            for row in hazgraph.query(study, f"SELECT * {{ ?x hz:id ?a ; {predicate}/hz:id ?b }}").rows
        }

    leads = {hazard: worlds.leads_to(hazard) for hazard in source["hazards"]}
    common = {(a, b) for follows in leads.values() for a in follows for b in follows}
    assert pairs("hz:associatedWith") == {(a, b) for a, b in common if b not in leads[a] and a not in leads[b]}
    assert pairs("hz:reaches") == {(name, ssc) for name in worlds.things for ssc in worlds.reach(name)}
    assert pairs("hz:canReach") == {
        (hazard, name)
        for hazard in leads
        for name in worlds.things
        for part in {name, *worlds.reach(name), *worlds.places(name)}
        if any(worlds.things[part].get("fails_in", {}).get(each) for each in leads[hazard])
    }


@pytest.mark.parametrize("suffix", [".ttl", ".jsonld"])
@pytest.mark.parametrize("seed", SEEDS[:15])
def test_export_changes_no_result(load, tmp_path, seed, suffix):
    study = load(random_study(seed))
    hazgraph.export(study, tmp_path / f"copy{suffix}")
    copy = hazgraph.load(tmp_path / f"copy{suffix}")
    assert hazgraph.to_json(hazgraph.lopa(copy)) == hazgraph.to_json(hazgraph.lopa(study))
    assert hazgraph.to_json(hazgraph.audit(copy)) == hazgraph.to_json(hazgraph.audit(study))


@pytest.mark.parametrize("seed", SEEDS[:60])
def test_suggestion_is_the_cheapest(load, seed):
    source = random_study(seed)
    spare = {f"x{i}": {"pfd": (0.1, 0.01, 0.2)[i % 3], "cost": 1 + (seed * 7 + i * 5) % 9} for i in range(5)}
    for index, name in enumerate(list(spare)[:3]):
        spare[name]["depends_on"] = [f"s{(seed + index // 2) % 3}"]
    source["ipls"] |= spare
    worlds = Worlds(source)

    def subsets(names):
        return [subset for size in range(len(names) + 1) for subset in combinations(names, size)]

    sufficient = {}
    for name, scenario in source["scenarios"].items():
        credited, limit = scenario["ipls"], 10.0 ** -(scenario["consequence"]["category"] + 1)
        scenario["candidates"] = [layer for index, layer in enumerate(spare) if (index + int(name[1])) % 5]
        for added in subsets(scenario["candidates"]):
            scenario["ipls"] = credited + list(added)
            assessed = worlds.frequencies(name)[1]
            if assessed is not None and assessed <= limit * (1 + 1e-9):
                sufficient.setdefault(name, []).append(set(added))
        scenario["ipls"] = credited
    workable = [s for s in subsets(spare) if all(any(way <= set(s) for way in ways) for ways in sufficient.values())]

    suggestion = hazgraph.suggest(load(source))
    assert suggestion.optimal
    assert suggestion.cost == min(math.fsum(spare[name]["cost"] for name in subset) for subset in workable)
    assert set(suggestion.unresolved) == set(source["scenarios"]) - set(sufficient)


def test_the_random_studies_cover_every_case():
    seen = {(rule, severity) for seed in SEEDS[:60] for rule, _, severity, _ in Worlds(random_study(seed)).findings()}
    assert len(seen) == 8
    studies = [Worlds(random_study(seed), count_only=True) for seed in SEEDS]
    assert sum(any(name in worlds.reach(name) for name in worlds.study["sscs"]) for worlds in studies) > 30
    assert sum(len(worlds.roots("h0")) > 1 for worlds in studies) > 15
