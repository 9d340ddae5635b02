"""The names, formulas and expressions of a model."""

from dataclasses import dataclass

from hazgraph.errors import nearest_spelling
from hazgraph.formats.mef.xml import Element, attribute, fault, number, only_attributes, origin, truth, unsupported
from hazgraph.numerics.expressions import ARITY, Expression, ExpressionError, apply
from hazgraph.tree_model import Gate, Logic, all_of, any_of, between, negation

_REFERENCES = ("gate", "basic-event", "house-event", "event")
_FIXED_INPUTS = {"not": 1, "imply": 2}


@dataclass(frozen=True)
class Definition:
    """`name` is the full path of a private definition, and the plain name of a public one."""

    kind: str
    name: str
    scope: str
    element: Element


class Terms:
    def __init__(self) -> None:
        self.definitions: list[Definition] = []
        self._events: dict[str, Definition] = {}
        self._parameters: dict[str, Definition] = {}

    def define(self, kind: str, element: Element, scope: str, private: bool) -> str:
        plain = attribute(element, "name")
        path = f"{scope}.{plain}" if scope else plain
        definition = Definition(kind, path if private else plain, scope, element)
        table = self._parameters if kind == "parameter" else self._events
        for key in {path, definition.name}:
            if key in table:
                raise fault(element, f"'{key}' is defined twice, first at {origin(table[key].element)}", "rename one")
            table[key] = definition
        self.definitions.append(definition)
        return definition.name

    def resolve(self, element: Element, scope: str, kind: str) -> str:
        """A name is sought in its own container first, then in those around it."""
        name, table = (
            element.get("name") or attribute(element, "name"),
            self._parameters if kind == "parameter" else self._events,
        )
        while (found := table.get(f"{scope}.{name}" if scope else name)) is None and scope:
            scope = scope.rpartition(".")[0]
        if found is None:
            raise fault(
                element,
                f"the {kind.replace('-', ' ')} '{name}' is not defined",
                nearest_spelling(name, table, "define it"),
            )
        if kind not in (found.kind, "event"):
            raise fault(element, f"'{name}' is a {found.kind}, not a {kind}", f"refer to it with <{found.kind}>")
        return found.name

    def formula(self, element: Element, scope: str) -> Logic:
        tag = element.tag
        if tag in _REFERENCES:
            return self.resolve(element, scope, element.get("type", tag) if tag == "event" else tag)
        if tag == "constant":
            return truth(element)
        if tag not in ("and", "or", "not", "xor", "iff", "nand", "nor", "imply", "atleast", "cardinality"):
            raise unsupported(element)
        inputs = tuple(self.formula(child, scope) for child in element)
        if not inputs or len(inputs) != _FIXED_INPUTS.get(tag, len(inputs)):
            raise fault(
                element, f"<{tag}> has {len(inputs)} inputs", f"give it {_FIXED_INPUTS.get(tag, 'one or more')}"
            )
        match tag:
            case "and" | "or":
                return all_of(inputs) if tag == "and" else any_of(inputs)
            case "nand" | "nor" | "not":
                return negation(inputs[0] if tag == "not" else all_of(inputs) if tag == "nand" else any_of(inputs))
            case "xor" | "iff":
                return negation(Gate("xor", inputs)) if tag == "iff" and len(inputs) % 2 == 0 else Gate("xor", inputs)
            case "imply":
                return any_of([negation(inputs[0]), inputs[1]])
        least = int(number(element, "min", whole=True))
        most = int(number(element, "max", whole=True)) if tag == "cardinality" else len(inputs)
        if not 0 <= least <= min(most, len(inputs)):
            raise fault(element, f"<{tag}> asks for {least} of {min(most, len(inputs))} inputs", "correct min")
        return Gate("at-least", inputs, least) if tag == "atleast" else between(least, most, inputs)

    def expression(self, element: Element, scope: str, owner: str) -> Expression:
        """`owner` names the deviates in it."""
        tag = element.tag
        if tag in ("float", "int", "bool"):
            return Expression(
                "number", value=float(truth(element)) if tag == "bool" else number(element, "value", tag == "int")
            )
        if tag == "parameter":
            return Expression("parameter", name=self.resolve(element, scope, tag))
        if tag == "system-mission-time":
            if (unit := element.get("unit", "hours")) not in ("hours", "years"):
                raise fault(element, f"the mission time cannot be in {unit}", "use hours or years")
            return Expression("mission-time") if unit == "hours" else apply("div", Expression("mission-time"), 8760)
        if tag in ("test-initiating-event", "test-functional-event"):
            state = f"={attribute(element, 'state')}" if tag == "test-functional-event" else ""
            return Expression(tag, name=attribute(element, "name") + state)
        if tag not in ARITY and tag != "switch":
            raise unsupported(element)
        only_attributes(element)
        pairs = {"switch": "case", "histogram": "bin"}.get(tag)
        if any(child.tag == pairs and len(child) != 2 for child in element):
            raise fault(element, f"each <{pairs}> needs two expressions")
        parts = [
            self.expression(part, scope, owner)
            for child in element
            for part in (child if child.tag == pairs else [child])
        ]
        try:
            if tag != "switch":
                return apply(tag, *parts, name=owner)
            if len(parts) % 2 == 0:
                raise ExpressionError("<switch> must end in a default value")
        except ExpressionError as error:
            raise fault(element, str(error), "correct the arguments") from None
        result = parts.pop()
        while parts:
            value = parts.pop()
            result = apply("ite", parts.pop(), value, result)
        return result
