"""Imports point one way: core, problem, present, and then the two front ends."""

import ast
import graphlib
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "weyltui"
INTERFACE = {"textual", "rich", "plotext", "matplotlib"}
FORBIDDEN = {
    "core": {
        "units",
        "datafiles",
        "problem",
        "present",
        "tui",
        "cli",
        "os",
        "io",
        "pathlib",
        "time",
        *INTERFACE,
    },
    "units": {"datafiles", "problem", "present", "tui", "cli", *INTERFACE},
    "datafiles": {"problem", "present", "tui", "cli", *INTERFACE},
    "problem": {"present", "tui", "cli", *INTERFACE},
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
        ("from weyltui import *", {*INTERFACE, "scipy"}),
        (
            "from weyltui.cli.main import main; main(['count', 'sphere']); main(['plot'])",
            {"textual", "matplotlib"},
        ),
        (
            "import weyltui.cli.main, weyltui.tui.launch",
            {"scipy", "plotext", "textual", "matplotlib", "h5py", "python_calamine"},
        ),
    ],
)
def test_what_gets_loaded(code, absent):
    script = f"{code}\nimport sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "weyltui" in loaded.split()
    assert not absent & set(loaded.split())


def private_names(tree):
    """The underscored names that a file defines, and those it takes from anything but `self` and `os`."""
    defined, taken = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            defined.add(node.name)
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
            defined.add(getattr(node, "id", None) or node.attr)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") not in ("self", "os"):
            taken.add(node.attr)
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("weyltui"):
            taken.update(f"{alias.name} of {node.module}" for alias in node.names)
    return defined, {name for name in taken if name.startswith("_") and not name.startswith("__")}


def trespasses(sources):
    """`sources` maps each file to its text. A package is a folder."""
    names = {path: private_names(ast.parse(text)) for path, text in sources.items()}
    return [
        (path.name, name)
        for path, (_, taken) in names.items()
        for name in sorted(taken)
        if not any(name in defined for other, (defined, _) in names.items() if other.parent == path.parent)
    ]


def test_no_package_uses_the_underscored_names_of_another():
    assert (
        trespasses(
            {
                path: path.read_text(encoding="utf-8")
                for path in PACKAGE.rglob("*.py")
                if path.name not in ("textual_internals.py", "canvas.py")
            }
        )
        == []
    )
    made_up = {Path("a/x.py"): "def _f(): 0", Path("a/y.py"): "x._f()", Path("b/z.py"): "x._f()"}
    assert trespasses(made_up) == [("z.py", "_f")]


def test_no_modules_import_each_other():
    """This includes imports that are only for type checking, and those inside functions."""
    modules = {
        ".".join(p.relative_to(PACKAGE.parent).with_suffix("").parts): p for p in PACKAGE.rglob("*.py")
    }
    graph = {}
    for name, path in modules.items():
        nodes = [
            n for n in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(n, ast.ImportFrom)
        ]
        graph[name] = {
            one
            for n in nodes
            for one in (n.module, *(f"{n.module}.{a.name}" for a in n.names))
            if one in modules
        }
    assert any(graph.values())
    graphlib.TopologicalSorter(graph).prepare()


@pytest.mark.parametrize(
    ("word", "owners"),
    [
        ("height", {"geometry.py", "dimensions.py", "base.py", "shape_traits.py", "revolved.py"}),
        ("light", {"waves.py", "resume.py", "theme.py", "dialogs.py"}),  # the others mean the plain word
        ("em", {"walls.py"}),
        ("polygon", {"straight.py"}),
    ],
)
def test_only_its_owner_knows_a_name(word, owners):
    folders = [PACKAGE / folder for folder in ("core", "problem", "present", "tui", "cli")]
    users = {
        p.name
        for folder in folders
        for p in folder.rglob("*.py")
        if f'"{word}"' in p.read_text(encoding="utf-8")
    }
    assert users and users <= owners
