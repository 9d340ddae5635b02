"""A reliability block diagram as SVG and DOT. Its logic is that of failure, so an OR gate is a series."""

import itertools
from collections.abc import Callable
from typing import NamedTuple

from hazgraph.present.canvas import GREY, LINE, Canvas, dot_text, wrapped
from hazgraph.tree_model import Gate, Logic

_WIDTH, _HEIGHT, _GAP = 104, 40, 18
_FILL = "#dcecf9"


class _Shape(NamedTuple):
    """`draw` takes the left edge and the height of the line that runs through the middle."""

    width: float
    height: float
    draw: Callable[[Canvas, float, float], None]


def _vote(gate: Gate) -> str:
    working = len(gate.inputs) - gate.need + 1
    return f"{working}/{len(gate.inputs)}" if working > 1 else ""


def _shape(logic: Logic) -> _Shape:
    if not isinstance(logic, Gate):
        return _block(str(logic))
    if logic.links:
        return _network(logic)
    parts = [_shape(part) for part in logic.inputs]
    return _series(parts) if logic.need == 1 else _parallel(parts, _vote(logic))


def _block(name: str) -> _Shape:
    def draw(canvas: Canvas, x: float, y: float) -> None:
        lines = wrapped(name, 15, 2)
        canvas.box(x, y - _HEIGHT / 2, _WIDTH, _HEIGHT, _FILL)
        canvas.text(x + _WIDTH / 2, y + 4 - LINE * (len(lines) - 1) / 2, lines, "middle", 2)

    return _Shape(_WIDTH, _HEIGHT, draw)


def _series(parts: list[_Shape]) -> _Shape:
    def draw(canvas: Canvas, x: float, y: float) -> None:
        for part in parts:
            canvas.path(f"M{x:g} {y:g}h{_GAP / 2:g}m{part.width:g} 0h{_GAP / 2:g}")
            part.draw(canvas, x + _GAP / 2, y)
            x += part.width + _GAP

    return _Shape(sum(part.width + _GAP for part in parts), max(part.height for part in parts), draw)


def _parallel(parts: list[_Shape], vote: str) -> _Shape:
    width = max(part.width for part in parts) + 2 * _GAP + 34 * bool(vote)
    height, join = sum(part.height + _GAP for part in parts) - _GAP, width - 17 * bool(vote)

    def draw(canvas: Canvas, x: float, y: float) -> None:
        top = y - height / 2
        for part in parts:
            middle = top + part.height / 2
            canvas.path(f"M{x:g} {y:g}V{middle:g}h{_GAP}m{part.width:g} 0H{x + join:g}V{y:g}")
            part.draw(canvas, x + _GAP, middle)
            top += part.height + _GAP
        if vote:
            canvas.circle(x + join, y, 17, "#fff")
            canvas.text(x + join, y + 4, [vote], "middle")

    return _Shape(width, height, draw)


def _network(gate: Gate) -> _Shape:
    """Junctions stand in columns by their distance from `in`, and each block sits halfway along its link."""
    parts = [_shape(link.block) for link in gate.links]
    columns, seen = [["in"]], {"in", "out"}
    while columns[-1]:
        ends = [pair for link in gate.links for pair in ((link.start, link.end), (link.end, link.start))]
        columns.append(list(dict.fromkeys(b for a, b in ends if a in columns[-1] and b not in seen)))
        seen.update(columns[-1])
    columns[-1] = ["out"]
    wide, high = max(part.width for part in parts) + 5 * _GAP, max(part.height for part in parts) + _GAP
    place = {
        name: (wide * column, 2.4 * high * (row - (len(names) - 1) / 2))
        for column, names in enumerate(columns)
        for row, name in enumerate(names)
    }
    centres: list[tuple[float, float]] = []
    for link in gate.links:
        (x1, y1), (x2, y2) = place[link.start], place[link.end]
        x, y = (x1 + x2) / 2, (y1 + y2) / 2 if x1 == x2 or abs(y1) == abs(y2) else max(y1, y2, key=abs)
        start, taken = (
            y,
            [(a, b, wide - 4 * _GAP) for a, b in centres] + [(a, b, wide / 2 - _GAP) for a, b in place.values()],
        )
        for tries in itertools.count(1):
            if not any(abs(x - a) < room and abs(y - b) < high for a, b, room in taken):
                break
            y = start + high * ((tries + 1) // 2) * (-1) ** (tries + 1)
        centres.append((x, y))

    def draw(canvas: Canvas, left: float, middle: float) -> None:
        for link, part, (x, y) in zip(gate.links, parts, centres, strict=True):
            ends = [place[link.start], place[link.end]]
            upright = (
                ends[0][0] == ends[1][0]
                and not isinstance(link.block, Gate)
                and (ends[0][1] - y) * (ends[1][1] - y) < 0
            )
            for side, (a, b) in zip((-1, 1), sorted(ends), strict=True):
                port = x if upright else x + side * part.width / 2
                canvas.path(f"M{left + a:g} {middle + b:g}L{left + port:g} {middle + y:g}")
            if link.one_way:
                canvas.text(
                    left + x + 4,
                    middle + y - part.height / 2 - 3,
                    [f"only {link.start} → {link.end}"],
                    "start" if upright else "middle",
                )
        for part, (x, y) in zip(parts, centres, strict=True):
            part.draw(canvas, left + x - part.width / 2, middle + y)
        for name, (x, y) in place.items():
            canvas.text(left + x + 5, middle + y - 6, [name] * (name not in ("in", "out")), fill=GREY)
            canvas.circle(left + x, middle + y, 3, GREY)

    return _Shape(wide * (len(columns) - 1), 2 * max(abs(y) for _, y in (*centres, *place.values())) + high, draw)


def block_diagram_svg(name: str, logic: Logic) -> str:
    shape, canvas = _series([_shape(logic)]), Canvas()
    middle = 40 + shape.height / 2
    canvas.text(12, 20, [name], bold=1)
    shape.draw(canvas, 20, middle)
    for x in (16, 24 + shape.width):
        canvas.circle(x, middle, 4, "#fff")
    return canvas.svg(f"Block diagram of {name}", shape.width + 40, shape.height + 44)


def block_diagram_dot(name: str, logic: Logic) -> str:
    lines, numbers = (
        [f"digraph {dot_text([name])} {{", "  rankdir=LR; node [shape=point]; edge [dir=none];"],
        itertools.count(2),
    )

    def join(part: Logic, start: int, end: int, one_way: bool = False) -> None:
        if not isinstance(part, Gate):
            lines.append(f"  n{(block := next(numbers))} [shape=box, label={dot_text([str(part)])}];")
            lines.append(f"  n{start} -> n{block} -> n{end}{' [dir=forward]' * one_way};")
        elif part.links:
            junctions = {end: next(numbers) for link in part.links for end in (link.start, link.end)} | {
                "in": start,
                "out": end,
            }
            for link in part.links:
                join(link.block, junctions[link.start], junctions[link.end], link.one_way)
        elif part.need == 1:
            stops = [start, *(next(numbers) for _ in part.inputs[1:]), end]
            for inner, (a, b) in zip(part.inputs, itertools.pairwise(stops), strict=True):
                join(inner, a, b, one_way)
        else:
            voter = next(numbers) if _vote(part) else end
            lines.extend([f'  n{voter} [shape=circle, label="{_vote(part)}"]; n{voter} -> n{end};'] * (voter != end))
            for inner in part.inputs:
                join(inner, start, voter, one_way)

    join(logic, 0, 1)
    return "\n".join([*lines, "}\n"])
