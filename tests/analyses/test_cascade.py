import csv

import networkx as nx
import pytest
from pytest import approx

import hazgraph

CHAIN = "cause,effect,probability,lag\na,b,0.5,1 h\nb,c,0.1,30 min\nc,d,0.5,\nc,a,0.5,\n"


def ids(result):
    return [step.id for step in result.tree.walk()]


def test_paths_carry_probability_and_lag(load):
    *_, c, d = hazgraph.cascade(load(CHAIN, "links.csv"), "a").tree.walk()
    assert (d.id, d.probability, d.lag_hours) == ("d", approx(0.025), 1.5)
    assert [(branch.id, branch.reason) for branch in c.left_out] == [("a", "loop")]


def test_the_tree_runs_on_to_the_scenario(example):
    step = hazgraph.cascade(example("riverside-plant"), "typhoon").tree
    for name in ("flood", "basement", "diesel", "bus", "pumps", "toxic-release"):
        (step,) = [child for child in step.children if child.id == name]
    assert (step.relation, step.lag_hours) == ("ends-in", 6)


def test_a_scenario_given_its_root_agrees_with_lopa(example):
    study = example("riverside-plant")
    chance = hazgraph.cascade(study, "typhoon").scenarios["toxic-release"].probability
    assert 0.2 * chance == approx(hazgraph.lopa(study).scenarios["toxic-release"].assessed_frequency)


@pytest.mark.parametrize(("limit", "words"), [({"max_depth": 1}, "depth"), ({"min_probability": 0.1}, "probability")])
def test_limits_say_what_they_left_out_and_change_no_probability(load, limit, words):
    result = hazgraph.cascade(load(CHAIN, "links.csv"), "a", **limit)
    assert (ids(result), result.not_shown) == (["a", "b"], ("c", "d"))
    assert f"The {words} limit" in result.notes[0]
    assert "at most 0.05" in result.notes[0]
    assert result.hazards["d"].probability == approx(0.025)


def test_too_many_paths_leave_the_best_one_to_each_hazard(load):
    study = load("cause,effect,probability\na,b,0.9\na,c,0.1\nb,c,0.9\nc,b,0.5\n", "links.csv")
    assert ids(hazgraph.cascade(study, "a")) == ["a", "b", "c", "c", "b"]
    result = hazgraph.cascade(study, "a", max_paths=3)
    assert (ids(result), result.every_path) == (["a", "b", "c"], False)


def test_the_catalogue_has_no_probabilities():
    result = hazgraph.cascade(None, "Typhoon")
    assert {"storm-surge", "landslide", "power-outage"} <= set(result.hazards)
    assert {step.probability for step in result.tree.walk()} == {None}
    assert {chance.probability for chance in result.hazards.values()} == {None}


def test_an_unknown_hazard_gets_the_nearest_spelling(example):
    with pytest.raises(hazgraph.InputError, match="did you mean 'typhoon'"):
        hazgraph.cascade(example("riverside-plant"), "tyfoon")


def test_the_undrr_links(public_data):
    table = public_data / "hips" / "causes.csv"
    with table.open() as file:
        graph = nx.DiGraph((row["cause"], row["effect"]) for row in csv.DictReader(file))
    result = hazgraph.cascade(hazgraph.load(table), "GH0101")
    reached = {"GH0101", *nx.descendants(graph, "GH0101")}
    assert sorted(ids(result)) == sorted(reached)
    assert {name for name, chance in result.hazards.items() if chance.probability} == reached
