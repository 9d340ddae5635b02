"""The answer to a query as CSV that a spreadsheet will not run, or as Turtle."""

import csv
import io
from typing import cast

from pyoxigraph import BlankNode

from hazgraph.analyses.query import QueryResult
from hazgraph.errors import refuse
from hazgraph.formats.rdf_writer import to_turtle
from hazgraph.rdf.facts import Statement
from hazgraph.rdf.terms import Term, number


def as_turtle(result: QueryResult) -> str:
    if result.form != "construct":
        raise refuse("only CONSTRUCT and DESCRIBE give triples", "use --format table, csv or json")
    return to_turtle(cast(tuple[Statement, ...], result.terms))


def as_csv(result: QueryResult) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    if result.form == "ask":
        writer.writerows([["answer"], [str(result.boolean).lower()]])
    else:
        writer.writerow(result.variables)
        writer.writerows([_cell(term) for term in row] for row in result.terms)
    return buffer.getvalue()


def _cell(term: Term | None) -> str:
    if term is None or isinstance(term, BlankNode):
        return str(term or "")
    if (value := number(term)) is not None:
        return repr(value)
    # An apostrophe makes a spreadsheet take the cell as text.
    return "'" * term.value.lstrip().startswith(("=", "+", "-", "@")) + term.value
