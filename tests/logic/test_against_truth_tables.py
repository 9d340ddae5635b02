"""Seeded random formulas, checked against their truth tables."""

import math
import random
from collections import Counter

import numpy as np
import pytest
from pytest import approx

from hazgraph.logic import bounding, diagrams, solver
from hazgraph.logic.budget import Budget
from hazgraph.logic.circuit import Circuit
from hazgraph.logic.cut_sets import CutSets
from hazgraph.logic.small import small_probabilities
from hazgraph.logic.solution import chances_of, solve
from hazgraph.logic.symbolic import TooLarge, closed_form

SEEDS = range(200)


class Case:
    """Some random formulas, each as a formula of the circuit and as a column of its truth table."""

    def __init__(self, seed, events=None, gates=None):
        rng = random.Random(seed)
        count, negations = events or rng.randint(2, 11), rng.choice([0, 0.25])
        self.circuit = Circuit(fold=False)
        self.chances = [rng.choice([rng.uniform(0, 1), 10 ** rng.uniform(-6, 0)] * 6 + [0, 1]) for _ in range(count)]
        self.events = [self.circuit.event(index, chance) for index, chance in enumerate(self.chances)]
        self.bits = [(np.arange(2**count) >> index) & 1 == 1 for index in range(count)]
        pool = list(zip(self.events, self.bits, strict=True))
        for _ in range(gates or rng.randint(1, 14)):
            parts = [rng.choice(pool[-rng.choice([4, 99]) :]) for _ in range(rng.randint(2, 4))]
            parts = [(self.circuit.negate(f), ~t) if rng.random() < negations else (f, t) for f, t in parts]
            needed = rng.choice([1, 1, 2, len(parts)])
            pool.append(
                (self.circuit.at_least(needed, [f for f, _ in parts]), sum(t.astype(int) for _, t in parts) >= needed)
            )
        self.roots, self.tables = map(list, zip(*pool[:-4:-1], strict=True))

    def probability(self, table, changed=None):
        chances = dict(enumerate(self.chances)) | (changed or {})
        return float(
            np.sum(table * math.prod(np.where(bit, chances[i], 1 - chances[i]) for i, bit in enumerate(self.bits)))
        )

    def cut_sets(self, table):
        found = []
        for state in sorted(np.flatnonzero(table).tolist(), key=int.bit_count):
            if all(smaller & ~state for smaller in found):
                found.append(state)
        return [frozenset(i for i in range(len(self.bits)) if state >> i & 1) for state in found]


def close(value):
    return approx(value, rel=1e-9, abs=1e-300)


@pytest.mark.parametrize("seed", SEEDS)
def test_probability(seed):
    case = Case(seed)
    expected = close([case.probability(table) for table in case.tables])
    assert small_probabilities(case.circuit, case.roots, 10**6) == expected
    assert [solution.bounds.upper for solution in solve(case.circuit, case.roots, Budget())] == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_cut_sets(seed):
    case = Case(seed)
    for solution, table in zip(solve(case.circuit, case.roots, Budget(), {}), case.tables, strict=True):
        program, expected = solution.program, case.cut_sets(table)
        found, chances = CutSets(program, solution.root, Budget().start()), chances_of(case.circuit, program.events)
        listed = list(found.most_probable(chances))
        assert Counter(
            frozenset(case.circuit.names[program.events[e]] for e in events) for _, events in listed
        ) == Counter(expected)
        assert found.by_order() == Counter(map(len, expected))
        ranked = sorted((math.prod(case.chances[i] for i in events) for events in expected), reverse=True)
        assert [probability for probability, _ in listed] == close(ranked)
        assert found.rare_event(chances) == close(sum(ranked))
        holding = [
            sum(math.prod(case.chances[i] for i in s) for s in expected if case.circuit.names[e] in s)
            for e in program.events
        ]
        assert found.sums_with(chances).tolist() == close(holding)
        assert found.upper_bound(chances) == close(
            1 if 1 in ranked else -math.expm1(sum(math.log1p(-p) for p in ranked))
        )


@pytest.mark.parametrize("folded", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_importance(monkeypatch, seed, folded):
    if folded:
        monkeypatch.setattr(solver, "_ALONE", -(10**6))
        monkeypatch.setattr(diagrams, "_UNFOLDED_STEPS", 0)
    case = Case(seed)
    table, total = case.tables[0], case.probability(case.tables[0])
    _, found = diagrams.Diagrams(case.circuit, Budget()).conditionals([(1.0, case.roots[0])])
    for index, event in enumerate(case.events):
        occurs, absent = (case.probability(table, {index: value}) for value in (1, 0))
        got = found.get(event, (total, total, 0))
        assert got[:2] == approx((occurs, absent), rel=1e-7, abs=1e-300)
        assert got[2] == approx(occurs - absent, abs=1e-9 * max(occurs, absent))


@pytest.mark.parametrize("seed", SEEDS[:60])
def test_closed_form(seed):
    import sympy

    case = Case(seed, events=6, gates=5)
    try:
        expression = closed_form(
            case.circuit, case.roots[0], lambda event: sympy.Symbol(f"x{case.circuit.names[event]}")
        )
    except TooLarge:
        pytest.skip("too large to read")
    values = {sympy.Symbol(f"x{index}"): sympy.Rational(chance) for index, chance in enumerate(case.chances)}
    assert float(expression.xreplace(values)) == close(case.probability(case.tables[0]))


@pytest.mark.parametrize("steps", [0, 2e6])
def test_bounds_hold_the_true_value(monkeypatch, steps):
    monkeypatch.setattr(solver, "_ALONE", -(10**6))
    monkeypatch.setattr(solver, "_STEPS_PER_GATE", 10**8)
    monkeypatch.setattr(bounding, "_FIRST_WIDTH", 4)
    inexact = 0
    for seed in SEEDS[:60]:
        case = Case(seed, events=12, gates=25)
        unsolved = solver.Solver(case.circuit, case.roots, {}, Budget().start(), 0)
        if unsolved.unsolved:
            meter = Budget(nodes=2000, steps=steps).start()
            found = bounding.bound_roots(unsolved, chances_of(case.circuit, unsolved.network.events), meter)
            for (lower, upper), table in zip(found, case.tables, strict=True):
                assert lower * (1 - 1e-9) <= case.probability(table) <= upper * (1 + 1e-9)
                inexact += upper > lower * 1.01
    assert inexact > 10


def test_garbage_collection_changes_nothing():
    case = Case(7, events=18, gates=150)
    tight = solve(case.circuit, case.roots, Budget(nodes=1 << 13), {})
    for (lower, upper), table in zip((solution.bounds for solution in tight), case.tables, strict=True):
        assert lower * (1 - 1e-9) <= case.probability(table) <= upper * (1 + 1e-9)


def test_counts_beyond_64_bits():
    circuit = Circuit()
    top = circuit.all_of(circuit.any_of(circuit.event((i, j), 0.1) for j in range(3)) for i in range(50))
    (solution,) = solve(circuit, [top], Budget())
    assert CutSets(solution.program, solution.root, Budget().start()).by_order() == {50: 3**50}


def test_a_deep_chain_overflows_no_stack():
    circuit = Circuit()
    top, expected = (shared := circuit.event("shared", 0.5)), 1.0
    for depth in range(10_000):
        event = circuit.event(depth, 0.5)
        top, expected = (
            (circuit.all_of([top, event]), expected / 2)
            if depth % 2
            else (circuit.any_of([top, event]), (1 + expected) / 2)
        )
    (solution,) = solve(circuit, [circuit.all_of([top, shared])], Budget())
    assert solution.bounds.upper == approx(expected / 2)
