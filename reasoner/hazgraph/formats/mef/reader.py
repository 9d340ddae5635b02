"""Reads one model from one or more files. What is not supported is refused by name."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from hazgraph.errors import InputError, Problem
from hazgraph.formats.mef import xml
from hazgraph.formats.mef.event_trees import EventTreeWalker, by_name, look_up
from hazgraph.formats.mef.terms import Definition, Terms
from hazgraph.formats.mef.xml import Element, attribute, content, fault, only_child, unsupported
from hazgraph.numerics import common_cause
from hazgraph.numerics.evaluation import Evaluator
from hazgraph.numerics.expressions import Expression, ExpressionError
from hazgraph.tree_model import CommonCauseGroup, EventTree, Phase, Substitution, TreeModel, inputs_first, names_in

_NAMED = ("define-gate", "define-basic-event", "define-house-event", "define-parameter")
_GLOBAL = (
    *("define-event-tree", "define-rule", "define-initiating-event", "define-initiating-event-group"),
    *("define-substitution", "define-alignment"),
)
_MOST_PROBLEMS = 50


def read_mef(paths: Sequence[Path], mission_time: float) -> TreeModel:
    """Raises InputError, with the problems of each stage of the reading at once."""
    return _Reader(mission_time).read(paths)


class _Reader:
    def __init__(self, mission_time: float) -> None:
        self.model = TreeModel(mission_time=mission_time)
        self.terms = Terms()
        self.evaluator = Evaluator(self.model.parameters, mission_time)
        self.found: dict[str, list[Element]] = {tag: [] for tag in _GLOBAL}
        self.groups: list[tuple[Element, str, tuple[str, ...]]] = []
        self.problems: list[Problem] = []

    def read(self, paths: Sequence[Path]) -> TreeModel:
        model, roots = self.model, [xml.parse_xml(path) for path in paths]
        model.title = roots[0].findtext("label") or roots[0].get("name") or paths[0].stem
        self.stage([partial(self.gather, root, "", False) for root in roots])
        self.stage([partial(self.define, definition) for definition in self.terms.definitions])
        self.stage([partial(inputs_first, model.gates, model.origins)])
        model.find_tops()
        if any(root.find(".//histogram") is not None for root in roots):
            model.notes.append(
                "A histogram's bins are read as (upper bound, value). SCRAM reads them as (bound, weight)."
            )
        self.stage(
            [
                *(partial(self.check, definition) for definition in self.terms.definitions),
                *(partial(self.group, *group) for group in self.groups),
                *(partial(self.substitution, element) for element in self.found["define-substitution"]),
                *(partial(self.alignment, element) for element in by_name(self.found["define-alignment"]).values()),
            ]
        )
        self.stage([self.event_trees])
        if not model.gates and not model.event_trees:
            raise fault(roots[0], "the model has no gate and no event tree", "name all its files")
        return model

    def stage(self, jobs: Sequence[Callable[[], object]]) -> None:
        for job in jobs:
            try:
                job()
            except InputError as error:
                self.problems += error.problems
            if len(self.problems) >= _MOST_PROBLEMS:
                break
        if self.problems:
            raise InputError(*self.problems)

    def gather(self, container: Element, scope: str, private: bool) -> None:
        for element in content(container):
            tag, role = element.tag, element.get("role")
            if role not in (None, "private", "public"):
                raise fault(element, f'role="{role}" is neither public nor private')
            hidden = private if role is None else role == "private"
            if tag in _NAMED:
                xml.only_attributes(element, "name", "role", "unit")
                self.terms.define(tag.removeprefix("define-"), element, scope, hidden)
            elif tag in ("define-fault-tree", "define-component"):
                xml.only_attributes(element, "name", "role")
                self.gather(element, ".".join(filter(None, [scope, attribute(element, "name")])), hidden)
            elif tag == "model-data":
                self.gather(element, scope, private)
            elif tag == "define-CCF-group":
                xml.only_attributes(element, "name", "model")
                members = [member for part in element.findall("members") for member in part]
                self.groups.append(
                    (element, scope, tuple(self.terms.define("basic-event", m, scope, hidden) for m in members))
                )
            elif tag in _GLOBAL:
                self.found[tag].append(element)
            else:
                self.problems += unsupported(element).problems

    def define(self, definition: Definition) -> None:
        model, name, element = self.model, definition.name, definition.element
        if definition.kind != "parameter":
            model.origins[name] = xml.origin(element)
            if len(element) and element[0].tag == "label":
                model.labels[name] = " ".join((element[0].text or "").split())
        if definition.kind == "gate":
            model.gates[name] = self.terms.formula(only_child(element), definition.scope)
        elif definition.kind == "house-event":
            model.houses[name] = bool(content(element)) and xml.truth(only_child(element))
        elif element.tag.startswith("define-"):
            if not content(element):
                raise fault(element, f"'{name}' has no value", 'add an expression, such as <float value="0.01"/>')
            table = model.parameters if definition.kind == "parameter" else model.events
            table[name] = self.terms.expression(only_child(element), definition.scope, name)
            if (unit := element.get("unit")) in ("years", "years-1", "fit"):
                model.notes.append(f"The parameter {name} is in {unit}. Units are not converted, and time is in hours.")

    def value(self, expression: Expression, element: Element, most: float = 1) -> float:
        try:
            value = self.evaluator.point(expression)
        except ExpressionError as error:
            raise fault(element, str(error), "correct the expression") from None
        if not 0 <= value <= most:
            raise fault(
                element,
                f"the value {value:g} is out of range",
                "a probability lies from 0 to 1, and no frequency is negative",
            )
        return value

    def check(self, definition: Definition) -> None:
        if definition.element.tag == "define-basic-event":
            self.value(self.model.events[definition.name], definition.element)

    def group(self, element: Element, scope: str, members: tuple[str, ...]) -> None:
        name, kind = attribute(element, "name"), attribute(element, "model").lower()
        if kind not in common_cause.MODELS:
            raise fault(
                element,
                f"the common-cause model '{kind}' is not supported",
                "use beta-factor, MGL, alpha-factor or phi-factor",
            )
        for child in (*content(element), *element.iterfind("factors/*")):
            if child.tag not in ("members", "distribution", "factors", "factor"):
                raise unsupported(child)
        if len(element.findall("distribution")) != 1:
            raise fault(element, f"the group '{name}' needs one <distribution>")
        total = self.terms.expression(only_child(element.find("distribution")), scope, name)
        self.value(total, element)
        first = {"beta-factor": len(members), "mgl": 2}.get(kind, 1)
        stated = list(element.iter("factor"))
        levels = {
            int(xml.number(f, "level", True)) if f.get("level") else level: f for level, f in enumerate(stated, first)
        }
        if sorted(levels) != list(range(first, first + len(stated))):
            raise fault(
                element, f"the levels of the factors of '{name}' must run from {first} without a gap", "correct them"
            )
        factors = tuple(
            self.terms.expression(only_child(levels[k]), scope, f"{name} factor {k}") for k in sorted(levels)
        )
        try:
            common_cause.check_factors(kind, len(members), [self.evaluator.point(factor) for factor in factors])
        except ValueError as error:
            raise fault(element, str(error), "correct the group") from None
        summed = sum(map(self.evaluator.point, factors))
        if kind == "alpha-factor" and abs(summed - 1) > common_cause.ALPHA_TOLERANCE:
            self.model.notes.append(f"The alpha factors of {name} add up to {summed:g}, and are scaled to 1.")
        self.model.groups.append(CommonCauseGroup(name, kind, members, total, factors))

    def substitution(self, element: Element) -> None:
        parts = {child.tag: child for child in content(element)}
        if not {"hypothesis", "target"} <= set(parts) <= {"hypothesis", "source", "target"} or len(parts) != len(
            content(element)
        ):
            raise fault(element, "a substitution has a <hypothesis>, perhaps a <source>, and a <target>")
        hypothesis, target = self.terms.formula(only_child(parts["hypothesis"]), ""), only_child(parts["target"])
        if any(name in self.model.gates for name in names_in(hypothesis)):
            raise fault(element, "a hypothesis may name only basic events", "write the gate out")
        self.model.substitutions.append(
            Substitution(
                element.get("name") or f"substitution-{len(self.model.substitutions) + 1}",
                hypothesis,
                tuple(self.terms.resolve(event, "", "basic-event") for event in parts.get("source", ())),
                xml.truth(target) if target.tag == "constant" else self.terms.resolve(target, "", "basic-event"),
            )
        )

    def alignment(self, element: Element) -> None:
        fractions = []
        for name, phase in by_name(content(element)).items():
            for part in (phase, *content(phase)):
                if part.tag != ("define-phase" if part is phase else "set-house-event"):
                    raise unsupported(part)
            houses = {
                self.terms.resolve(step, "", "house-event"): xml.truth(only_child(step)) for step in content(phase)
            }
            fractions.append(xml.number(phase, "time-fraction"))
            self.model.phases.append(Phase(attribute(element, "name"), name, fractions[-1], houses))
        if abs(math.fsum(fractions) - 1) > 1e-4 or min(fractions) <= 0:
            raise fault(element, "the time fractions of the phases must be above 0 and add up to 1")

    def event_trees(self) -> None:
        trees, events = by_name(self.found["define-event-tree"]), by_name(self.found["define-initiating-event"])
        walker = EventTreeWalker(self.model, self.terms, trees, by_name(self.found["define-rule"]))
        linked = {name: event for name, event in events.items() if event.get("event-tree")}
        for group in self.found["define-initiating-event-group"]:
            for member in content(group):
                if member.tag != "initiating-event":
                    raise unsupported(member)
                if linked.setdefault(look_up(events, member, "initiating event").get("name"), group) is not group:
                    raise fault(member, "an initiating event can start only one event tree")
        for name, event in events.items():
            if name in linked:
                paths = walker.paths(name, look_up(trees, linked[name], "event tree", "event-tree"))
                self.model.event_trees[name] = EventTree(paths, self.frequency(event))
            else:
                self.model.notes.append(f"The initiating event {name} has no event tree.")
        used = {link.get("event-tree") for link in linked.values()}
        used |= {
            link.get("name")
            for tree in (*trees.values(), *self.found["define-rule"])
            for link in tree.iter("event-tree")
        }
        for name, tree in trees.items():
            if name not in used and name not in self.model.event_trees:
                self.model.event_trees[name] = EventTree(walker.paths(name, tree))
                self.model.notes.append(f"No initiating event starts the event tree {name}, so it has its own name.")

    def frequency(self, event: Element) -> Expression | None:
        """From an expression or a basic event within the definition, or from its attribute named frequency."""
        stated = event.find("attributes/attribute[@name='frequency']")
        if content(event):
            part = only_child(event)
            named = self.model.events.get(self.terms.resolve(part, "", part.tag)) if part.tag == "basic-event" else None
            expression = named or self.terms.expression(part, "", event.get("name"))
        elif stated is not None:
            expression = Expression("number", value=xml.number(stated, "value"))
        else:
            return None
        self.value(expression, event, math.inf)
        return expression
