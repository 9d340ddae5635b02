"""An event tree and a bow-tie as DOT and SVG."""

from itertools import groupby

from hazgraph.analyses.lopa import LayerResult
from hazgraph.analyses.trees.bow_tie import Arm, BowTie
from hazgraph.analyses.trees.results import EventTreeResult, PathResult
from hazgraph.analyses.wording import counted, figure
from hazgraph.present.canvas import CHARACTER, LINE, Canvas, dot_text, wrapped

MAX_PATHS = 200

_COLUMN, _ROW, _HEAD = 104, 30, 62
_VERDICT_FILLS = {"acceptable": "#dcf2df", "intermediate": "#fdf0c4", "not-acceptable": "#fbe0dd"}
_ARM, _BARRIER, _ARM_ROW = 140, 112, 92


def _shown(tree: EventTreeResult) -> tuple[list[PathResult], list[str]]:
    """The paths with common beginnings side by side, and the notes."""
    rank: dict[object, int] = {}
    for path in tree.paths[:MAX_PATHS]:
        for length in range(len(path.states) + 1):
            rank.setdefault(path.states[:length], len(rank))
    paths = sorted(
        tree.paths[:MAX_PATHS], key=lambda path: [rank[path.states[: n + 1]] for n in range(len(path.states))]
    )
    more = len(tree.paths) - len(paths)
    return paths, [*tree.notes, *[f"{counted(more, 'more path')} not drawn."] * bool(more)]


def _outcome(path: PathResult) -> list[str]:
    return [
        path.sequence,
        figure(path.probability),
        *([f"{figure(path.frequency)} /yr"] if path.frequency is not None else []),
    ]


def _start(tree: EventTreeResult) -> list[str]:
    return [*wrapped(tree.initiator, 15, 2), *([f"{figure(tree.frequency)} /yr"] if tree.frequency is not None else [])]


def event_tree_dot(name: str, tree: EventTreeResult) -> str:
    paths, notes = _shown(tree)
    numbers: dict[object, int] = {(): 0}
    lines = [
        f"digraph {dot_text([name])} {{",
        f'  rankdir=LR; label={dot_text(notes)}; node [shape=point, fontname="Helvetica"];',
    ]
    lines.append(f"  n0 [shape=box, label={dot_text(_start(tree))}];")
    for index, path in enumerate(paths):
        for length, state in enumerate(path.states, 1):
            if path.states[:length] not in numbers:
                numbers[path.states[:length]] = len(numbers)
                parent, label = numbers[path.states[: length - 1]], dot_text([" ".join(state)])
                lines.append(f"  n{parent} -> n{len(numbers) - 1} [label={label}];")
        lines += [
            f"  s{index} [shape=box, label={dot_text(_outcome(path))}];",
            f"  n{numbers[path.states]} -> s{index};",
        ]
    return "\n".join([*lines, "}\n"])


def _columns(paths: list[PathResult]) -> tuple[list[str], list[list[int]]]:
    """Headings in an order that every path follows, and the column of each fork on each path."""
    headings: list[str] = []
    for path in sorted(paths, key=lambda path: -len(path.states)):
        at = 0
        for heading, _ in path.states:
            if heading not in headings[at:]:
                headings.insert(at, heading)
            at = headings.index(heading, at) + 1
    places = []
    for path in paths:
        found = [-1]
        for heading, _ in path.states:
            found.append(headings.index(heading, found[-1] + 1))
        places.append(found[1:])
    return headings, places


def event_tree_svg(name: str, tree: EventTreeResult) -> str:
    paths, notes = _shown(tree)
    headings, places = _columns(paths)
    canvas, step = Canvas(), _COLUMN if any(headings) else 4 * _COLUMN
    end = 12 + _COLUMN + step * len(headings)
    names = CHARACTER * min(40, max(len("sequence"), *(len(path.sequence) for path in paths))) + 30

    def draw(rows: list[int], depth: int) -> float:
        """Draw what follows a fork, and return the height at which the line into it runs."""
        forks = []
        for state, members in groupby(rows, key=lambda row: paths[row].states[depth : depth + 1] or row):
            group = list(members)
            if isinstance(state, int):
                forks.append((end, _HEAD + _ROW * (state + 0.8), ""))
                continue
            x = 12 + _COLUMN + step * places[group[0]][depth]
            y = draw(group, depth + 1)
            after = min(12 + _COLUMN + step * places[r][depth + 1] if places[r][depth + 1 :] else end for r in group)
            canvas.path(f"M{x:g} {y:g}H{after:g}")
            forks.append((x, y, state[0][1]))
        left = min(x for x, _, _ in forks)
        for x, y, label in forks:
            canvas.path(f"M{left:g} {forks[0][1]:g}V{y:g}H{x:g}")
            canvas.text(x + 5, y - 4, wrapped(label, int(step / CHARACTER), 1))
        return (forks[0][1] + forks[-1][1]) / 2

    for column, heading in enumerate([None, *headings]):
        left, width = (12 + _COLUMN + step * (column - 1), step) if column else (12, _COLUMN)
        lines = _start(tree) if heading is None else wrapped(heading, 15)
        canvas.box(left, 8, width - 3, _HEAD - 10, "#dcecf9" if column else "#fdf0d5")
        canvas.text(left + width / 2, _HEAD / 2 + 7 - LINE * (len(lines) - 1) / 2, lines, "middle", 3)
    middle = draw(list(range(len(paths))), 0)
    canvas.path(f"M12 {middle:g}H{min(12 + _COLUMN + step * p[0] if p else end for p in places):g}")
    titles = ["sequence", "probability", *["frequency"] * (tree.frequency is not None)]
    for row, cells in enumerate([titles, *map(_outcome, paths)]):
        for x, cell in zip((end + 8, end + names, end + names + 84), cells, strict=False):
            canvas.text(x, _HEAD + _ROW * (row - 0.2) + 4 - 16 * (not row), wrapped(cell, 40, 1), bold=not row)
    return canvas.svg(
        f"Event tree of {name}", end + names + 84 * len(titles) - 74, _HEAD + _ROW * len(paths) + 6, notes
    )


def _degraded(layer: LayerResult) -> bool:
    return (layer.assessed_pfd or 0) > 1.5 * layer.claimed_pfd


def _pfd_text(layer: LayerResult) -> str:
    return figure(layer.claimed_pfd) + (f" → {figure(layer.assessed_pfd)}" if _degraded(layer) else "")


def _arm_text(arm: Arm) -> list[str]:
    return [
        *wrapped(arm.name, 20, 2),
        f"{figure(arm.frequency)} /yr",
        *[arm.verdict.replace("-", " ")] * bool(arm.verdict),
    ]


_BOW_TIE_NOTE = "Each barrier shows its claimed PFD. A red one fails more often in its scenario, and shows how often."


def bow_tie_dot(tie: BowTie) -> str:
    lines = [
        "digraph bow_tie {",
        f'  rankdir=LR; label={dot_text([_BOW_TIE_NOTE])}; node [shape=box, fontname="Helvetica"];',
    ]
    lines.append(f"  top [shape=ellipse, label={dot_text([tie.top_event])}];")
    for number, arm in enumerate((*tie.threats, *tie.consequences)):
        lines.append(f"  a{number} [style=rounded, label={dot_text(_arm_text(arm))}];")
        for index, layer in enumerate(arm.barriers):
            colour = "red" if _degraded(layer) else "black"
            lines.append(f"  b{number}_{index} [color={colour}, label={dot_text([layer.id, _pfd_text(layer)])}];")
        barriers = [f"b{number}_{index}" for index in range(len(arm.barriers))]
        chain = [f"a{number}", *barriers, "top"] if number < len(tie.threats) else ["top", *barriers, f"a{number}"]
        lines.append(f"  {' -> '.join(chain)};")
    return "\n".join([*lines, "}\n"])


def bow_tie_svg(tie: BowTie) -> str:
    canvas, rows = Canvas(), max(len(tie.threats), len(tie.consequences), 1.3)
    before, after = (_BARRIER * max(len(arm.barriers) for arm in arms) + 10 for arms in (tie.threats, tie.consequences))
    x, y = 12 + _ARM + before + 100, 6 + _ARM_ROW * rows / 2
    for arms, box, first, bend in (
        (tie.threats, 12.0, 12.0 + _ARM, x - 100),
        (tie.consequences, x + 100 + after, x + 100, x + 100),
    ):
        for row, arm in enumerate(arms):
            middle, lines = y + _ARM_ROW * (row - (len(arms) - 1) / 2), _arm_text(arm)
            canvas.path(f"M{box + _ARM / 2:g} {middle:g}H{bend:g}L{x:g} {y:g}")
            canvas.box(box, middle - 35, _ARM, 70, _VERDICT_FILLS.get(arm.verdict, "#eef1f4"))
            canvas.text(
                box + _ARM / 2, middle + 4 - LINE * (len(lines) - 1) / 2, lines, "middle", len(wrapped(arm.name, 20, 2))
            )
            for index, layer in enumerate(arm.barriers):
                at, names = first + _BARRIER * (index + 0.55), wrapped(layer.id, 16, 2)
                canvas.box(
                    at - 7,
                    middle - 14,
                    14,
                    28,
                    *(("#e8837a", "#b3362b") if _degraded(layer) else ("#9cc7ea", "#26689c")),
                )
                canvas.text(at, middle - 19 - LINE * (len(names) - 1), names, "middle", 2)
                canvas.text(at, middle + 28, [_pfd_text(layer)], "middle")
    canvas.circle(x, y, 54, "#fdf0d5", "#b7791f")
    lines = wrapped(tie.top_event, 14, 4)
    canvas.text(x, y + 4 - LINE * (len(lines) - 1) / 2, lines, "middle", 4)
    return canvas.svg(f"Bow-tie of {tie.top_event}", x + 112 + after + _ARM, _ARM_ROW * rows + 6, [_BOW_TIE_NOTE])
