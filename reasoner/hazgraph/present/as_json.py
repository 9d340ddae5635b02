"""Results as JSON values. Frequencies are per year, and an infinite or undefined number is null."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from pyoxigraph import BlankNode, Literal

from hazgraph.analyses.analysis import Analysis
from hazgraph.analyses.audit.findings import Finding
from hazgraph.analyses.audit.run import AuditResult
from hazgraph.analyses.formula import ScenarioFormula
from hazgraph.analyses.lopa import LopaResult
from hazgraph.analyses.query import QueryResult
from hazgraph.errors import Problem
from hazgraph.rdf.terms import XSD, Term
from hazgraph.version import __version__


def to_json(value: object) -> Any:
    match value:
        case float():
            return value if math.isfinite(value) else None
        case str() | int() | None:
            return value
        case Mapping():
            return {key: to_json(item) for key, item in value.items()}
        case list() | tuple():
            return [to_json(item) for item in value]
        case Problem():
            file, line = value.origin or (None, 0)
            return {
                "file": file,
                "line": line or None,
                "severity": value.severity,
                "message": value.message,
                "fix": value.fix,
            }
        case Finding():
            return _fields(value) | {
                key: to_json(getattr(value, key)) for key in ("via", "paths", "evidence", "waiver")
            }
        case AuditResult():
            return _audit(value)
        case ScenarioFormula():
            return _formula(value)
        case QueryResult():
            return _sparql_results(value)
        case Analysis():
            return _analysis(value)
    return _fields(value)


def _fields(value: object, *skipped: str) -> dict[str, Any]:
    if not is_dataclass(value):
        raise TypeError(f"{type(value).__name__} is not a result of hazgraph")
    names = [field.name for field in fields(value) if not field.name.startswith("_") and field.name not in skipped]
    return {name: to_json(getattr(value, name)) for name in names}


def _audit(audit: AuditResult) -> dict[str, Any]:
    index = {id(finding): position for position, finding in enumerate(audit.findings)}
    causes = [
        _fields(cause, "findings") | {"findings": [index[id(f)] for f in cause.findings]} for cause in audit.causes
    ]
    return {"passed": audit.passed, **_fields(audit, "causes"), "causes": causes}


def _formula(formula: ScenarioFormula) -> dict[str, Any]:
    from hazgraph.present.expressions import as_latex, as_text

    expressions = {"claimed": formula.claimed, "assessed": formula.assessed}
    return {
        **{name: None if value is None else as_text(value) for name, value in expressions.items()},
        **{f"{name}_latex": None if value is None else as_latex(value) for name, value in expressions.items()},
        **_fields(formula, *expressions),
    }


def lopa_json(lopa: LopaResult, formulas: Mapping[str, ScenarioFormula]) -> dict[str, Any]:
    document = _fields(lopa)
    for name, formula in formulas.items():
        document["scenarios"][name]["formula"] = _formula(formula)
    return document


def _analysis(analysis: Analysis) -> dict[str, Any]:
    return {
        "hazgraph": __version__,
        "title": analysis.study.title,
        "warnings": to_json(analysis.study.warnings),
        "lopa": lopa_json(analysis.lopa, analysis.formulas),
        **_fields(analysis, "study", "lopa", "formulas"),
    }


def _sparql_results(result: QueryResult) -> dict[str, Any]:
    """The W3C SPARQL 1.1 Query Results JSON Format."""
    if result.form == "ask":
        return {"head": {}, "boolean": result.boolean}
    bindings = [
        {name: _term(term) for name, term in zip(result.variables, row, strict=True) if term is not None}
        for row in result.terms
    ]
    return {"head": {"vars": list(result.variables)}, "results": {"bindings": bindings}}


def _term(term: Term) -> dict[str, str]:
    if not isinstance(term, Literal):
        return {"type": "bnode" if isinstance(term, BlankNode) else "uri", "value": term.value}
    extra = {"xml:lang": term.language} if term.language else {"datatype": term.datatype.value}
    return {"type": "literal", "value": term.value} | ({} if term.datatype == XSD.string else extra)
