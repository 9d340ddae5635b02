"""The examples in the docs run, and the tables cover what exists."""

import re
import shlex
import shutil

import pytest

import hazgraph
from hazgraph.analyses.audit.rulebook import read_rule, rule_names
from hazgraph.resources import resource

PAGES = [
    resource("README.md"),
    *sorted(resource("docs").glob("*.md")),
    *sorted(resource("scenarios").glob("*/README.md")),
]
TEXT = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", TEXT, re.DOTALL)


@pytest.mark.parametrize(
    "command", sorted(set(re.findall(r"^(?:    )?hazgraph (\w+ (?:scenarios/|--(?!each)).*)", TEXT, re.MULTILINE)))
)
def test_commands(run, tmp_path, command):
    shutil.copytree(resource("scenarios"), tmp_path / "scenarios")
    assert run(*shlex.split(command)).returncode == command.startswith("audit")


def test_python(monkeypatch, capsys):
    monkeypatch.chdir(resource())
    for block in blocks("python"):
        exec(block, {})
    assert "not-acceptable" in capsys.readouterr().out


def test_turtle_and_the_rule(load, write):
    assert hazgraph.lopa(load(blocks("turtle")[0], "a.ttl")).scenarios["town"].assessed_frequency == pytest.approx(1e-3)
    study = hazgraph.load(resource("scenarios", "riverside-plant"), write(blocks("sparql")[0], "passive.rq"))
    assert [finding.scenario for finding in hazgraph.audit(study).findings if finding.rule == "passive"] == [
        "toxic-release"
    ]


def test_the_table_of_rules_is_current():
    rows = [
        f"| `{rule.name}` | {rule.summary.rstrip('.')} | {rule.severity} |" for rule in map(read_rule, rule_names())
    ]
    assert [row for row in rows if row not in TEXT] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
