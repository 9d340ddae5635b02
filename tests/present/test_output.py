import csv
import io
import json
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import hazgraph

NASTY = '=1+1 <script>"a"</script> [red]&amp; \\N --> |x| `y`'
STUDY = {
    "title": NASTY + "\x1b[2J",
    "hazards": {"h": {"frequency": 1, "label": "\x1b[2J"}, NASTY: {"source": NASTY}},
    "interactions": [{"cause": "h", "effect": NASTY, "probability": 0.5}],
    "ipls": {NASTY: {"pfd": 0.1, "fails_in": {NASTY: 1}, "label": NASTY}},
    "scenarios": {NASTY: {"initiator": {"hazard": NASTY}, "ipls": [NASTY], "consequence": {"category": 3}}},
}
SVG = "{http://www.w3.org/2000/svg}"


def svg_texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def test_text_stays_text_in_svg(load):
    assert NASTY in svg_texts(hazgraph.draw(hazgraph.cascade(load(STUDY), "h")))


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_text_stays_text_in_dot(load):
    source = hazgraph.draw(hazgraph.cascade(load(STUDY), "h"), "dot")
    drawn = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, encoding="utf-8", check=True)
    assert NASTY in svg_texts(drawn.stdout)


def test_text_stays_text_in_mermaid(load):
    labels = re.findall(r'\["(.*)"\]', hazgraph.draw(hazgraph.cascade(load(STUDY), "h"), "mermaid"))
    lines = [line for label in labels for line in label.split("<br>")]
    assert not any(set(line) & set('"<>|`[]') for line in lines)
    assert NASTY in [re.sub(r"#(\d+);", lambda match: chr(int(match[1])), line) for line in lines]


def test_boxes_do_not_overlap():
    svg = ElementTree.fromstring(hazgraph.draw(hazgraph.cascade(None, "earthquake")))
    boxes = sorted([float(rect.get(key)) for key in ("x", "y", "height")] for rect in svg.findall(f"{SVG}rect[@rx]"))
    assert len(boxes) > 30
    for (x, y, height), (next_x, next_y, _) in zip(boxes, boxes[1:], strict=False):  # noqa: RUF007
        assert x != next_x or y + height <= next_y


def test_the_report_is_self_contained_and_escaped(load, tmp_path):
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, pairs: tags.append((tag, dict(pairs))), texts.append
    report, *_ = hazgraph.save(hazgraph.analyze(load(STUDY)), tmp_path)
    parser.feed(report.read_text(encoding="utf-8"))
    assert {tag for tag, _ in tags}.isdisjoint({"script", "link", "img", "iframe"})
    assert {pairs["href"] for _, pairs in tags if "href" in pairs} <= {f"#{pairs.get('id')}" for _, pairs in tags}
    assert NASTY in texts


def test_text_stays_text_on_the_terminal_and_in_csv(run, write):
    path = write(STUDY)
    for arguments in (["analyze", path], ["cascade", path, "--from", "h"]):
        printed = run(*arguments).stdout
        assert NASTY in printed
        assert "\x1b" not in printed
    printed = run("query", path, "SELECT ?id (-1 AS ?n) { [] a hz:IPL ; hz:id ?id }", "--format", "csv").stdout
    assert list(csv.reader(io.StringIO(printed))) == [["id", "n"], ["'" + NASTY, "-1"]]


def test_undefined_values_are_null(load):
    study = load("hazards: {h: {}}\nscenarios: {s: {initiator: {hazard: h}}}")
    result = json.loads(json.dumps(hazgraph.to_json(hazgraph.analyze(study)), allow_nan=False))["lopa"]["scenarios"][
        "s"
    ]
    assert [result[key] for key in ("claimed_frequency", "assessed_frequency", "required_rrf", "required_sil")] == [
        None
    ] * 4
