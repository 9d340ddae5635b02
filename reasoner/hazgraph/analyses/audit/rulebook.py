"""The explanation and the examples of each built-in rule, from kb/audit-rules."""

from dataclasses import dataclass

import yaml

from hazgraph.errors import nearest_spelling, refuse
from hazgraph.knowledge.library import files_in


@dataclass(frozen=True)
class Rule:
    """`failing` and `passing` are whole studies in YAML."""

    name: str
    summary: str
    severity: str
    explanation: str
    failing: str
    passing: str


def rule_names() -> list[str]:
    return list(files_in("audit-rules"))


def read_rule(name: str) -> Rule:
    files = files_in("audit-rules")
    if name not in files:
        raise refuse(f"there is no built-in rule '{name}'", nearest_spelling(name, files))
    return Rule(name, **yaml.safe_load(files[name].read_text(encoding="utf-8")))
