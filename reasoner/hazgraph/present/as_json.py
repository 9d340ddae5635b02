"""Results as JSON values. Frequencies are per year, and an infinite or undefined number is null."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import singledispatch
from typing import Any

from hazgraph.analyses.trees.results import ClosedForm, Requirement
from hazgraph.errors import Problem


@singledispatch
def to_json(value: object) -> Any:
    """`study_json` adds the results of a study, whose modules an Open-PSA model need not load."""
    match value:
        case float():
            return float(value) if math.isfinite(value) else None
        case str() | int() | None:
            return value
        case Mapping():
            return {str(key): to_json(item) for key, item in value.items()}
        case list() | tuple():
            return [to_json(item) for item in value]
        case Problem():
            file, line = value.origin or (None, 0)
            return {"file": file, "line": line or None} | fields_json(value, "origin")
        case ClosedForm():
            symbols = {name: {"event": event, "value": number} for name, (event, number) in value.symbols.items()}
            derivatives = {event: expression_json("expression", part) for event, part in value.derivatives.items()}
            return expression_json("expression", value.expression) | {"derivatives": derivatives, "symbols": symbols}
        case Requirement():
            return fields_json(value, "expression") | expression_json("expression", value.expression)
    return fields_json(value)


def expression_json(key: str, expression: Any) -> dict[str, Any]:
    from hazgraph.present.expressions import as_latex, as_text

    return (
        {key: None, f"{key}_latex": None}
        if expression is None
        else {key: as_text(expression), f"{key}_latex": as_latex(expression)}
    )


def fields_json(value: object, *skipped: str) -> dict[str, Any]:
    if not is_dataclass(value):
        raise TypeError(f"{type(value).__name__} is not a result of hazgraph")
    names = [field.name for field in fields(value) if not field.name.startswith("_") and field.name not in skipped]
    return {name: to_json(getattr(value, name)) for name in names}
