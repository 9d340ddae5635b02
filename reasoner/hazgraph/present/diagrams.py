"""A cascade as Graphviz DOT, as Mermaid, and as SVG that needs neither."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from rich.cells import cell_len

from hazgraph.analyses.cascade import CascadeResult
from hazgraph.analyses.path_tree import Step
from hazgraph.errors import printable
from hazgraph.present.phrases import left_out_text, relation_text, step_figures

# Fill, outline and name of each kind of box.
_KINDS = {
    "hazard": ("#fdf0d5", "#b7791f", "hazard"),
    "location": ("#e9e3f5", "#6b55a3", "location"),
    "ssc": ("#eef1f4", "#66727f", "SSC"),
    "ipl": ("#dcecf9", "#26689c", "layer"),
    "scenario": ("#fbe0dd", "#b3362b", "scenario"),
}
_DASHED = ("weakens", "exposes")
_CHARACTER, _LINE, _PAD, _GAP, _MARGIN = 7.0, 15, 6, 26, 12


@dataclass
class _Box:
    number: int
    parent: "_Box | None"
    depth: int
    step: Step
    lines: list[str]
    middle: float = 0.0

    @property
    def height(self) -> int:
        return _LINE * len(self.lines) + 2 * _PAD


def _boxes(cascade: CascadeResult) -> list[_Box]:
    boxes: list[_Box] = []

    def visit(step: Step, parent: _Box | None) -> None:
        label = textwrap.shorten(step.label, 34, placeholder="…") if step.kind == "hazard" and not step.detail else ""
        figures = step_figures(step) or step.detail.partition(":")[0]
        lines = [step.id, label, figures, *textwrap.wrap(left_out_text(step, 2), 30)]
        box = _Box(
            len(boxes), parent, parent.depth + 1 if parent else 0, step, [printable(line) for line in lines if line]
        )
        boxes.append(box)
        for child in step.children:
            visit(child, box)

    visit(cascade.tree, None)
    return boxes


def _notes(cascade: CascadeResult, width: int = 110) -> list[str]:
    return [printable(line) for note in cascade.notes for line in textwrap.wrap(note, width)]


def to_dot(cascade: CascadeResult) -> str:
    def quoted(lines: list[str]) -> str:
        return (
            '"'
            + "\\n".join(line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
            + '"'
        )

    lines = [
        "digraph cascade {",
        f'  rankdir=LR; fontname="Helvetica"; label={quoted(_notes(cascade))};',
        '  node [shape=box, style="rounded,filled", fontname="Helvetica"]; edge [fontname="Helvetica", fontsize=10];',
    ]
    for box in _boxes(cascade):
        fill, outline, _ = _KINDS[box.step.kind]
        lines.append(f'  n{box.number} [label={quoted(box.lines)}, fillcolor="{fill}", color="{outline}"];')
        if box.parent:
            style = ", style=dashed" if box.step.relation in _DASHED else ""
            lines.append(f'  n{box.parent.number} -> n{box.number} [label="{relation_text(box.step)}"{style}];')
    return "\n".join([*lines, "}\n"])


def to_mermaid(cascade: CascadeResult) -> str:
    def quoted(lines: list[str]) -> str:
        coded = ("".join(c if c.isalnum() or c in " .,=-" else f"#{ord(c)};" for c in line) for line in lines)
        return '"' + "<br>".join(coded) + '"'

    lines = ["flowchart LR"]
    for box in _boxes(cascade):
        lines.append(f"  n{box.number}[{quoted(box.lines)}]:::{box.step.kind}")
        if box.parent:
            arrow = "-.->" if box.step.relation in _DASHED else "-->"
            lines.append(f"  n{box.parent.number} {arrow}|{relation_text(box.step)}| n{box.number}")
    if cascade.notes:
        lines.append(f"  notes[{quoted(_notes(cascade, 50))}]")
    lines += [f"  classDef {kind} fill:{fill},stroke:{outline}" for kind, (fill, outline, _) in _KINDS.items()]
    return "\n".join(lines) + "\n"


def _place(boxes: list[_Box]) -> float:
    """Stack the leaves, centre each parent on its children, and return the height used."""
    children: dict[int, list[_Box]] = {}
    for box in boxes[1:]:
        assert box.parent
        children.setdefault(box.parent.number, []).append(box)

    def place(box: _Box, top: float) -> float:
        below = children.get(box.number, [])
        # A box that is taller than its only child would otherwise stick out over its neighbours.
        cursor = top + max(0, (box.height - sum(child.height for child in below)) / 2) if below else top
        for child in below:
            cursor = place(child, cursor)
        box.middle = max(top + box.height / 2, (below[0].middle + below[-1].middle) / 2 if below else 0)
        return max(cursor, box.middle + box.height / 2 + _PAD)

    return place(boxes[0], _MARGIN + 2 * _LINE)


def to_svg(cascade: CascadeResult) -> str:
    boxes = _boxes(cascade)
    bottom = _place(boxes)
    widths = [0.0] * (max(box.depth for box in boxes) + 1)
    for box in boxes:
        needed = max(
            cell_len(line) * (_CHARACTER + 0.6 if index == 0 else _CHARACTER - 0.6)
            for index, line in enumerate(box.lines)
        )
        widths[box.depth] = max(widths[box.depth], needed + 2 * _PAD)
    lefts = [_MARGIN + sum(widths[:depth]) + _GAP * depth for depth in range(len(widths))]
    width = max(lefts[-1] + widths[-1] + _MARGIN, 720)
    notes = _notes(cascade, int(width / _CHARACTER))
    height = bottom + _LINE * len(notes) + 2 * _MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" '
        f'height="{height:.0f}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1c232b">',
        f"<title>Cascade from {escape(printable(cascade.hazard))}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *_legend(boxes),
    ]
    for box in boxes:
        parts += _draw(box, lefts, widths)
    for index, note in enumerate(notes, 1):
        parts.append(f'<text x="{_MARGIN}" y="{bottom + _LINE * index + _PAD:g}" fill="#55606b">{escape(note)}</text>')
    return "\n".join([*parts, "</svg>\n"])


def _legend(boxes: list[_Box]) -> Iterator[str]:
    left = float(_MARGIN)
    for kind, (fill, outline, name) in _KINDS.items():
        if any(box.step.kind == kind for box in boxes):
            yield f'<rect x="{left:g}" y="{_MARGIN}" width="12" height="12" rx="2" fill="{fill}" stroke="{outline}"/>'
            yield f'<text x="{left + 17:g}" y="{_MARGIN + 10}">{name}</text>'
            left += 30 + _CHARACTER * len(name)
    if any(box.step.relation in _DASHED for box in boxes):
        yield f'<path d="M{left:g} {_MARGIN + 6}h24" stroke="#66727f" stroke-dasharray="4 3"/>'
        yield f'<text x="{left + 30:g}" y="{_MARGIN + 10}">only together with something else</text>'


def _draw(box: _Box, lefts: list[float], widths: list[float]) -> Iterator[str]:
    left, top = lefts[box.depth], box.middle - box.height / 2
    fill, outline, _ = _KINDS[box.step.kind]
    if box.parent:
        dashes = ' stroke-dasharray="4 3"' if box.step.relation in _DASHED else ""
        route = f"M{left - _GAP:g} {box.parent.middle:g}h{_GAP / 2:g}V{box.middle:g}H{left:g}"
        yield f'<path d="{route}" fill="none" stroke="#66727f"{dashes}/>'
    about = " ".join(filter(None, [relation_text(box.step), box.step.label or box.step.id, box.step.detail]))
    yield f"<g><title>{escape(printable(about))}</title>"
    size = f'width="{widths[box.depth]:g}" height="{box.height}"'
    yield f'<rect x="{left:g}" y="{top:g}" {size} rx="4" fill="{fill}" stroke="{outline}"/>'
    for index, line in enumerate(box.lines):
        style = 'font-weight="bold"' if index == 0 else 'font-size="11"'
        yield f'<text x="{left + _PAD:g}" y="{top + _PAD + 11 + _LINE * index:g}" {style}>{escape(line)}</text>'
    yield "</g>"
