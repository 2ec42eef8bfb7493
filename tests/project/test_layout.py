import ast
import re

import pytest

from python_udfs.settings import default_settings
from tests.support import CHECKOUT


def imported_packages(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module.split(".")[0]


@pytest.mark.parametrize(
    ("folder", "above"),
    [
        ("warehouse", {"cli", "tests"}),
        ("python_udfs", {"cli", "tests", "warehouse"}),
        ("models", {"cli", "tests", "warehouse"}),
    ],
)
def test_imports_never_run_backwards(folder, above):
    files = list((CHECKOUT / folder).rglob("*.py"))
    assert files
    assert [file for file in files if above & set(imported_packages(file))] == []


def test_ci_runs_the_readmes_test_command():
    readme = (CHECKOUT / "README.md").read_text(encoding="utf-8")
    command = re.search(r"python3 -m venv .*pytest.*", readme)[0]
    assert command in (CHECKOUT / ".ci" / "run").read_text(encoding="utf-8")


def test_the_manual_lists_every_setting():
    manual = (CHECKOUT / "docs" / "settings.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"`(\w+)`", manual))
    for stage in re.findall(r"^\| `(\w+)_\*`", manual, re.M):
        listed |= {f"{stage}_{part}" for part in ("model", "max_tokens", "workers")}
    assert sorted(default_settings().keys() - listed) == []
