"""The closed form of a top, its derivatives, and the value that one event must have."""

import math
from typing import Any

import sympy

from hazgraph.analyses.trees.forest import Forest, Top
from hazgraph.analyses.trees.measures import weighted
from hazgraph.analyses.trees.results import ClosedForm, Requirement
from hazgraph.analyses.wording import figure, symbol_name
from hazgraph.logic.circuit import Formula
from hazgraph.logic.diagrams import Diagrams
from hazgraph.logic.symbolic import closed_form
from hazgraph.numerics.compare import exceeds


def _scale(top: Top) -> float:
    """A target is a frequency wherever the result has one."""
    return 1 if top.per_year or top.given is None else float(top.given)


def closed(forest: Forest, top: Top, derivatives: tuple[str, ...]) -> ClosedForm:
    """Raises TooLarge."""
    symbols: dict[str, tuple[str, float]] = {}
    made: dict[object, Any] = {}

    def make(key: object, letter: str, meaning: str, value: float) -> Any:
        if key not in made:
            name = symbol_name([letter, meaning], symbols)
            symbols[name], made[key] = (meaning, float(value)), sympy.Symbol(name)
        return made[key]

    def symbol(event: Formula) -> Any:
        return make(event, "q", forest.name(event), forest.circuit.chances[event])

    terms = [
        closed_form(forest.circuit, formula, symbol)
        * (make(-n, "w", f"term {n}", math.prod(weights)) if weights else 1)
        for n, (weights, formula) in enumerate(top.terms, 1)
    ]
    expression = sympy.Add(*terms)
    by_event = {meaning: sympy.Symbol(name) for name, (meaning, _) in symbols.items()}
    return ClosedForm(expression, {e: expression.diff(by_event[e]) for e in derivatives if e in by_event}, symbols)


def requirement(
    forest: Forest, diagrams: Diagrams, top: Top, event: Formula, target: float, form: ClosedForm | None
) -> Requirement:
    """The value of a top is linear in each event, so its values with and without the event fix the answer."""
    name = forest.name(event)
    occurs, absent, slope = (value * _scale(top) for value in diagrams.conditionals(weighted(top))[1][event])
    supports, best = forest.pfd_of.get(event, (0.0, 0.0))
    noun, expression = "PFD" if event in forest.pfd_of else "probability", None
    if not exceeds(max(occurs, absent), target):
        return Requirement(
            name, target, 1.0, None, f"The target of {figure(target)} is met whatever the {noun} of {name} is."
        )
    if exceeds(min(occurs, absent), target):
        message = f"No {noun} of {name} meets {figure(target)}: at best the result is {figure(min(occurs, absent))}."
        return Requirement(name, target, None, None, message)
    value = supports + min(1.0, max(0.0, (target - absent) / slope)) * (1 - supports)
    message = (
        f"To meet {figure(target)}, {name} needs a {noun} of {figure(value)} or {'less' if slope > 0 else 'more'}."
    )
    if any(name in other.partition("[")[2][:-1].split("+") for other in map(forest.name, forest.circuit.chances)):
        message += " That is for its independent failures alone; its common-cause events stay as they are."
    if exceeds(best, value):
        return Requirement(name, target, None, None, f"{message} But such a layer earns no better than {figure(best)}.")
    for symbol in (sympy.Symbol(key) for key, (meaning, _) in form.symbols.items() if meaning == name) if form else ():
        assert form
        expression = (sympy.Symbol("target") / _scale(top) - form.expression.subs(symbol, 0)) / form.expression.diff(
            symbol
        )
        expression = supports + (1 - supports) * expression if supports else expression
    return Requirement(name, target, value, expression, message)
