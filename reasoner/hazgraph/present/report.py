"""The report: one HTML file that needs no network."""

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from hazgraph.analyses import wording
from hazgraph.analyses.analysis import Analysis
from hazgraph.analyses.audit.rulebook import read_rule, rule_names
from hazgraph.errors import printable
from hazgraph.present import phrases
from hazgraph.present.diagrams import to_svg
from hazgraph.present.expressions import as_spaced_text
from hazgraph.version import __version__


def report_html(analysis: Analysis) -> str:
    environment = Environment(
        loader=PackageLoader("hazgraph.present"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"figure": wording.figure, "listed": wording.listed, "expression": as_spaced_text}
    model = analysis.study._reasoner.model
    used = dict.fromkeys(finding.rule for finding in (*analysis.audit.findings, *analysis.audit.waived))
    built_in = rule_names()
    page = environment.get_template("report.html").render(
        analysis=analysis,
        model=model,
        say=phrases,
        version=__version__,
        rules={name: (read_rule(name) if name in built_in else model.rules[name]).explanation for name in used},
        figures={name: Markup(to_svg(cascade)) for name, cascade in analysis.cascades.items() if cascade.tree.children},
        sourced=[(element, thing) for element, thing in model.things() if thing.sources or thing.notes],
    )
    return printable(page) + "\n"
