"""Stated gates and event trees as formulas."""

from collections.abc import Callable, Collection, Mapping
from itertools import islice

from hazgraph.analyses.trees.forest import Forest, Route, Term, Top, Tree
from hazgraph.errors import refuse
from hazgraph.logic.budget import OverBudget
from hazgraph.logic.circuit import FALSE, TRUE, Circuit, Formula
from hazgraph.logic.probability import STUDY_BUDGET
from hazgraph.numerics.common_cause import shares
from hazgraph.numerics.expressions import Expression, ExpressionError, apply
from hazgraph.tree_model import EventTree, Logic, TreeModel, inputs_first

MAX_REWRITTEN_CUT_SETS = 20_000

# The formula of an SSC or IPL of a study, or None for any other name.
Outside = Callable[[str], Formula | None]


class Translator:
    def __init__(
        self, model: TreeModel, forest: Forest, houses: Mapping[str, bool], outside: Outside = lambda _: None
    ) -> None:
        from hazgraph.numerics.evaluation import Evaluator

        self.model, self.forest, self.circuit, self.outside = model, forest, forest.circuit, outside
        self.evaluator = Evaluator(model.parameters, forest.mission_time)
        self.formulas: dict[str, Formula] = {
            name: TRUE if on else FALSE for name, on in {**model.houses, **houses}.items()
        }
        for group in model.groups:
            events: dict[str, list[Formula]] = {member: [] for member in group.members}
            for subset, share in shares(group.model, group.members, group.factors):
                name = subset[0] if len(subset) == 1 else f"{group.name}[{'+'.join(subset)}]"
                event = self.event(name, apply("mul", share, group.probability))
                for member in subset:
                    events[member].append(event)
            self.formulas |= {member: self.circuit.any_of(parts) for member, parts in events.items()}
            for member in group.members:
                forest.names.setdefault(self.formulas[member], member)
        for name in inputs_first(model.gates, model.origins):
            formula = self.formulas[name] = self.formula(model.gates[name])
            if self.circuit.arguments[formula]:
                forest.names.setdefault(formula, name)

    def point(self, expression: Expression, name: str) -> float:
        try:
            return self.evaluator.point(expression)
        except ExpressionError as error:
            raise refuse(f"{name}: {error}", "correct the expression", self.model.origins.get(name)) from None

    def event(self, name: str, expression: Expression) -> Formula:
        if not 0 <= (chance := self.point(expression, name)) <= 1:
            raise refuse(
                f"{name} has the probability {chance:g}", "correct its expression", self.model.origins.get(name)
            )
        return self.circuit.event(name, chance)

    def formula(self, logic: Logic) -> Formula:
        circuit = self.circuit
        if isinstance(logic, str):
            if logic not in self.formulas:
                found = self.outside(logic)
                self.formulas[logic] = self.event(logic, self.model.events[logic]) if found is None else found
            return self.formulas[logic]
        if isinstance(logic, bool):
            return TRUE if logic else FALSE
        first, *others = parts = [self.formula(part) for part in logic.inputs]
        if logic.operator == "at-least":
            return circuit.at_least(logic.need, parts)
        for other in others:
            first = circuit.any_of(circuit.all_of([a, circuit.negate(b)]) for a, b in ((first, other), (other, first)))
        return circuit.negate(first) if logic.operator == "not" else first

    def substituted(self, formula: Formula) -> Formula:
        circuit, rules = self.circuit, self.model.substitutions
        implied = [
            circuit.any_of([circuit.negate(self.formula(s.hypothesis)), self.formula(s.target)])
            for s in rules
            if not s.source
        ]
        formula = circuit.all_of([formula, *implied])
        return self._rewritten(formula) if len(implied) < len(rules) else formula

    def _rewritten(self, formula: Formula) -> Formula:
        """The union of the minimal cut sets after the substitutions that have a source."""
        from hazgraph.logic.cut_sets import CutSets
        from hazgraph.logic.diagrams import Diagrams, chances_of

        circuit, rules = self.circuit, [s for s in self.model.substitutions if s.source]
        try:
            program = Diagrams(circuit, STUDY_BUDGET).program([formula], {})
            listing = CutSets(program, program.roots[0], STUDY_BUDGET.start()).most_probable(
                chances_of(circuit, program.events)
            )
            sets = [{program.events[e] for e in events} for _, events in islice(listing, MAX_REWRITTEN_CUT_SETS + 1)]
            if len(sets) > MAX_REWRITTEN_CUT_SETS:
                raise OverBudget
        except OverBudget:
            message = (
                f"the substitution '{rules[0].name}' rewrites cut sets, and there are over {MAX_REWRITTEN_CUT_SETS:,}"
            )
            raise refuse(message, "state it without a source") from None
        hypotheses = {s: self.formula(s.hypothesis) for s in rules}
        products = []
        for events in sets:
            applying = [
                s
                for s, h in hypotheses.items()
                if circuit.substitute(h, {e: int(e in events) for e in circuit.events([h])}) == TRUE
            ]
            removed = {self.formula(name) for s in applying for name in s.source}
            products.append(circuit.all_of([*sorted(events - removed), *(self.formula(s.target) for s in applying)]))
        return circuit.any_of(products)

    def top(self, name: str, kind: str = "gate") -> Top:
        formula = self.substituted(self.formula(name))
        return Top(name, kind, (((), formula),), formula, self.model.labels.get(name, ""))

    def routes(self, name: str, tree: EventTree) -> list[Route]:
        routes = []
        for path in tree.paths:
            formula = self.substituted(self.circuit.all_of(map(self.formula, path.collected)))
            routes.append(
                Route(path.states, path.sequence, ((tuple(self.point(f, name) for f in path.factors), formula),))
            )
        return routes

    def event_tree(self, name: str, with_frequency: bool = True) -> Tree:
        tree = self.model.event_trees[name]
        frequency = self.point(tree.frequency, name) if tree.frequency and with_frequency else None
        return tree_of(self.forest, tree.hazard or name, frequency, self.routes(name, tree))


def tree_of(
    forest: Forest, initiator: str, frequency: float | None, routes: list[Route], notes: tuple[str, ...] = ()
) -> Tree:
    """Plain paths to one sequence are joined by OR, which is right even if they overlap. Weighted ones add."""
    by_sequence: dict[str, dict[int, Term]] = {}
    for route in routes:
        terms = by_sequence.setdefault(route.sequence, {})
        for weights, formula in route.terms:
            if weights:
                terms[len(terms) + 1] = weights, formula
            else:
                terms[0] = (), forest.circuit.any_of([terms[0][1] if 0 in terms else FALSE, formula])
    sequences = {}
    for name, found in by_sequence.items():
        joined = tuple(found.values())
        logic = forest.weighted(joined, [f"weight {number} of {name}" for number in range(1, len(joined) + 1)])
        sequences[name] = Top(name, "sequence", joined, logic, given=frequency)
    return Tree(initiator, frequency, tuple(routes), sequences, notes)


def model_forest(model: TreeModel, extra: Collection[str]) -> Forest:
    """The forest of an Open-PSA model. `extra` names gates below the top that are wanted too."""

    def grown(time: float, houses: Mapping[str, bool]) -> Forest:
        forest = Forest(
            model.title, Circuit(fold=False), model.parameters, time, labels=model.labels, notes=list(model.notes)
        )
        translator = Translator(model, forest, houses)
        forest.tops = {name: translator.top(name) for name in (*model.tops, *extra) if name in model.gates}
        forest.event_trees = {name: translator.event_tree(name) for name in model.event_trees}
        return forest

    forest = grown(model.mission_time, {})
    forest.phases = {
        (p.alignment, p.name, p.fraction): grown(model.mission_time * p.fraction, p.houses) for p in model.phases
    }
    forest.notes += substitution_notes(model)
    return forest


def substitution_notes(model: TreeModel) -> list[str]:
    if any(rule.source for rule in model.substitutions):
        return ["Substitutions rewrite the cut sets, so each probability is that of the union of the rewritten sets."]
    return ["Substitutions apply as constraints: each hypothesis implies its target."] * bool(model.substitutions)
