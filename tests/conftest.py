import itertools
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import hazgraph

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture
def write(tmp_path):
    """Writes text, bytes or a dict (as YAML) to a new file."""
    numbers = itertools.count(1)

    def write(content, name=None):
        path = tmp_path / (name or f"study-{next(numbers)}.yaml")
        path.parent.mkdir(parents=True, exist_ok=True)
        content = yaml.safe_dump(content, sort_keys=False) if isinstance(content, dict) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(write):
    return lambda content, name=None: hazgraph.load(write(content, name))


@pytest.fixture
def problems(load):
    """The errors of a bad study, each as (line, text)."""

    def problems(content, name=None):
        with pytest.raises(hazgraph.InputError) as caught:
            load(content, name)
        return [(p.origin.line, f"{p.message}: {p.fix}") for p in caught.value.problems if p.severity == "error"]

    return problems


@pytest.fixture
def example():
    return lambda name: hazgraph.load(ROOT / "scenarios" / name)


@pytest.fixture
def run(tmp_path):
    """Runs the command in a scratch folder."""

    def run(*arguments):
        command = [sys.executable, "-m", "hazgraph", *map(str, arguments)]
        environment = os.environ | {"COLUMNS": "100", "PYTHONUTF8": "1"}
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=tmp_path, env=environment)
        assert "Traceback" not in done.stderr
        assert "internal error" not in done.stderr
        return done

    return run


@pytest.fixture
def public_data():
    """Third-party data sets, which are not part of the repository."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the third-party data sets are not beside this checkout")
    return folder
