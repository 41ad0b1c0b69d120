"""Imports point one way: core, study, present, and then the two front ends."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "weyltui"
INTERFACE = {"textual", "rich", "plotext", "matplotlib"}
FORBIDDEN = {
    "core": {"study", "present", "tui", "cli", "threading", "os", "io", "pathlib", "time", *INTERFACE},
    "study": {"present", "tui", "cli", *INTERFACE},
    "present": {"tui", "cli", "textual"},
    "tui": {"cli", "plotext", "matplotlib"},
    "cli": {"textual", "plotext", "matplotlib"},
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for name in (
                [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            ):
                yield name.removeprefix("weyltui.").partition(".")[0]


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_imports(layer):
    files = list((PACKAGE / layer).rglob("*.py"))
    assert files
    assert [(path.name, name) for path in files for name in imported(path) if name in FORBIDDEN[layer]] == []


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        ("import weyltui", {*INTERFACE, "scipy"}),
        (
            "from weyltui.cli.main import main; main(['count', 'sphere']); main(['plot'])",
            {"textual", "matplotlib"},
        ),
        ("import weyltui.cli.main, weyltui.tui.launch", {"scipy", "plotext", "matplotlib"}),
    ],
)
def test_what_gets_loaded(code, absent):
    script = f"{code}\nimport sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "weyltui" in loaded.split()
    assert not absent & set(loaded.split())
