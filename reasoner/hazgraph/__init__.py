"""hazgraph: hazards, equipment and protection layers in one graph, with a reasoner that audits their independence.

The names in `__all__` are the public API. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from hazgraph.errors import InputError, Problem
from hazgraph.version import __version__

if TYPE_CHECKING:
    from hazgraph.analyses.analysis import Analysis
    from hazgraph.analyses.audit.findings import Finding
    from hazgraph.analyses.audit.run import AuditResult
    from hazgraph.analyses.cascade import CascadeResult
    from hazgraph.analyses.formula import ScenarioFormula
    from hazgraph.analyses.lopa import LopaResult, ScenarioResult
    from hazgraph.analyses.query import QueryResult
    from hazgraph.analyses.study import Study
    from hazgraph.analyses.suggest import Suggestion
    from hazgraph.api import (
        analyze,
        audit,
        cascade,
        draw,
        export,
        formula,
        load,
        lopa,
        query,
        save,
        suggest,
        to_json,
        uncertainty,
    )
    from hazgraph.tree_api import OpenPsaModel, TreeOptions, TreeResult, draw_tree, import_open_psa, load_open_psa, tree

__all__ = [
    "Analysis", "AuditResult", "CascadeResult", "Finding", "InputError", "LopaResult", "OpenPsaModel", "Problem",
    "QueryResult", "ScenarioFormula", "ScenarioResult", "Study", "Suggestion", "TreeOptions", "TreeResult",
    "__version__", "analyze", "audit", "cascade", "draw", "draw_tree", "export", "formula", "import_open_psa", "load",
    "load_open_psa", "lopa", "query", "save", "suggest", "to_json", "tree", "uncertainty",
]  # fmt: skip

_ELSEWHERE = {
    "Finding": "analyses.audit.findings",
    "ScenarioResult": "analyses.lopa",
    **dict.fromkeys(
        ("OpenPsaModel", "TreeOptions", "TreeResult", "draw_tree", "import_open_psa", "load_open_psa", "tree"),
        "tree_api",
    ),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use, so that the command starts quickly."""
        if name not in __all__:
            raise AttributeError(f"module 'hazgraph' has no attribute '{name}'")
        return getattr(import_module(f"hazgraph.{_ELSEWHERE.get(name, 'api')}"), name)

    def __dir__() -> list[str]:
        return list(__all__)
