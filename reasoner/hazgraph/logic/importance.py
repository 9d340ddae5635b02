"""How a weighted sum of formulas depends on each of their events."""

import math
from collections.abc import Sequence

from hazgraph.logic.budget import Budget, OverBudget
from hazgraph.logic.circuit import TRUE, Circuit, Formula
from hazgraph.logic.program import Program
from hazgraph.logic.solution import chances_of
from hazgraph.logic.solver import Solver

Terms = Sequence[tuple[float, Formula]]

_UNFOLDED = Budget(steps=3e6)


def joint_program(circuit: Circuit, terms: Terms, budget: Budget, constants: dict[Formula, Formula]) -> Program:
    """One program with a root for each term. Raises OverBudget."""
    roots = [formula for _, formula in terms]
    meter = budget.start()
    solver = Solver(circuit, roots, constants, meter, meter.steps)
    if solver.unsolved:
        raise OverBudget
    return solver.program()


def conditionals(circuit: Circuit, terms: Terms, budget: Budget) -> dict[Formula, tuple[float, float, float]]:
    """For each event: the sum if it occurs, the sum if it does not, and their difference. Raises OverBudget."""
    constants, weights = circuit.constants(formula for _, formula in terms), [weight for weight, _ in terms]
    try:
        program, constants = joint_program(circuit, terms, _UNFOLDED if constants else budget, {}), {}
    except OverBudget:
        if not constants:
            raise
        program = joint_program(circuit, terms, budget, constants)
    chances = chances_of(circuit, program.events)
    found = dict(
        zip(
            program.events, zip(*(c.tolist() for c in program.conditionals(chances, weights)), strict=True), strict=True
        )
    )
    # Only folding made the diagram small enough, so each folded event is turned over and solved by itself.
    total = _sum(circuit, program, weights)
    for event, value in constants.items():
        turned = _sum(circuit, joint_program(circuit, terms, budget, constants | {event: TRUE - value}), weights)
        occurs, absent = (total, turned) if value == TRUE else (turned, total)
        found[event] = occurs, absent, occurs - absent
    return found


def _sum(circuit: Circuit, program: Program, weights: list[float]) -> float:
    values = program.probabilities(chances_of(circuit, program.events)).tolist()
    return math.fsum(weight * value for weight, value in zip(weights, values, strict=True))
