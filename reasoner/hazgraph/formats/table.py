"""Reads CSV as spreadsheets save it: any usual separator, title rows above the header, empty rows."""

import csv
import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from hazgraph.errors import Origin, refuse
from hazgraph.formats.text import plain_key

_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 30


@dataclass(frozen=True)
class Row:
    """A row's cells by column. `stray` holds the cells that stand under no heading."""

    origin: Origin
    cells: dict[str, str]
    stray: list[str]


def read_table(text: str, file: str, required: tuple[str, ...], names: Mapping[str, str]) -> list[Row]:
    """The rows below the first line that has every `required` column. `names` maps other headings to ours."""
    for separator in _SEPARATORS:
        records = _records(text, file, separator)
        for line, written in records:
            header = [names.get(key, key) for key in map(plain_key, written)]
            if set(required) <= set(header):
                if twice := next((name for name in header if name and header.count(name) > 1), None):
                    raise refuse(f"two columns both mean '{twice}'", "rename one", Origin(file, line))
                return [_row(Origin(file, at), header, cells) for at, cells in records if cells != written]
            if line > _HEADER_WITHIN:
                break
    raise refuse(f"no header row with the columns {' and '.join(required)}", "add one", Origin(file, 1))


def _records(text: str, file: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for record in reader:
            if any(cells := [cell.strip() for cell in record]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise refuse(f"not valid CSV: {error}", "check the quotes", Origin(file, line)) from None


def _row(origin: Origin, header: list[str], cells: list[str]) -> Row:
    named = {name: cell for name, cell in zip(header, cells, strict=False) if name and cell}
    stray = [cell for column, cell in enumerate(cells) if cell and not any(header[column : column + 1])]
    return Row(origin, named, stray)
