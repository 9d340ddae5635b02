"""sympy expressions as text and LaTeX, with `1 - a*b` where sympy would write `-a*b + 1`."""

from typing import Any

from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter


class _PositiveFirst:
    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        return sorted(expr.as_ordered_terms(), key=lambda term: (term.could_extract_minus_sign(), not term.is_Number))


class _Text(_PositiveFirst, StrPrinter):  # type: ignore[misc]
    pass


class _Latex(_PositiveFirst, LatexPrinter):  # type: ignore[misc]
    pass


def as_text(expression: Any) -> str:
    return str(_Text().doprint(expression))


def as_spaced_text(expression: Any) -> str:
    """With room to break a long product across lines."""
    return as_text(expression).replace("**", "^").replace("*", " × ")


def as_latex(expression: Any) -> str:
    return str(_Latex().doprint(expression))
