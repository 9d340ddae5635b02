"""Writes to a terminal. Users' text is never read as markup, and cannot send control codes."""

import os
import sys
from collections.abc import Collection, Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from hazgraph.errors import printable

Part = str | tuple[str, str]

STYLES = {
    "error": "bold red",
    "not-acceptable": "bold red",
    "warning": "yellow",
    "intermediate": "yellow",
    "undetermined": "magenta",
    "acceptable": "green",
    "hint": "cyan",
}
_PIPED_WIDTH = 120


def _text(*parts: Part) -> Text:
    return Text.assemble(*(printable(p) if isinstance(p, str) else (printable(p[0]), p[1]) for p in parts))


class Screen:
    def __init__(self) -> None:
        sized = sys.stdout.isatty() or "COLUMNS" in os.environ
        self._console = Console(width=None if sized else _PIPED_WIDTH, markup=False, emoji=False, highlight=False)

    def line(self, *parts: Part) -> None:
        """A line that is never wrapped."""
        self._console.print(_text(*parts), soft_wrap=True)

    def paragraph(self, *parts: Part, indent: int = 0) -> None:
        for line in _text(*parts).wrap(self._console, max(20, self._console.width - indent)):
            line.rstrip()
            self._console.print(Text(" " * indent) + line, soft_wrap=True)

    def heading(self, text: str, *more: Part) -> None:
        self.line()
        self.paragraph((text, "bold"), *more)

    def table(
        self, headings: Sequence[str], rows: Iterable[Sequence[Part]], numeric: Collection[int] = (), indent: int = 0
    ) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for column, heading in enumerate(headings):
            table.add_column(_text(heading), justify="right" if column in numeric else "left", overflow="fold")
        for row in rows:
            table.add_row(*(_text(cell) for cell in row))
        self._console.print(Padding(table, (0, 0, 0, indent), expand=False))
