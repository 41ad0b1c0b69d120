"""The manual's examples run, and print what they show."""

import doctest
import re
from pathlib import Path

import pytest

from tests import option_tables
from tests.cli.running import output
from tests.screenshots import SHOWN
from tests.terminal import Terminal
from tests.tui.driving import explorer, play
from weyltui.cli.arguments import flags_of
from weyltui.cli.commands import COMMANDS
from weyltui.problem.flag import flag

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "weyltui" / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def examples(*pages):
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    return re.findall(r"^\$ weyl-tui (.*)\n((?:[^$`].*\n)*)", text, re.MULTILINE)


def assert_on_the_terminal(arguments, shown, tidy=str.rstrip):
    with Terminal(arguments.replace("weyltui/docs", str(DOCS)), (200, 50)) as terminal:
        assert terminal.wait_for_exit() == 0
        printed = [tidy(line) for line in terminal.screen.display]
    assert [line for line in shown.splitlines() if line.strip() != "..." and tidy(line) not in printed] == []


@pytest.mark.parametrize(("arguments", "shown"), examples(PAGES[0]))
def test_the_readme_shows_what_a_terminal_does(arguments, shown):
    assert_on_the_terminal(arguments, shown)


@pytest.mark.parametrize("page", [page for page in PAGES[1:] if examples(page)], ids=lambda page: page.name)
def test_commands(page):
    for arguments, shown in examples(page):
        if shown.startswith(" "):  # as a terminal shows it
            assert_on_the_terminal(arguments, shown, str.split)
            continue
        printed = " ".join(output(arguments.replace("weyltui/docs", str(DOCS))).split())
        assert " ".join(shown.split()) in printed, arguments
        if "--out" in arguments:
            assert Path(arguments.partition("--out ")[2]).stat().st_size > 1000
        else:
            assert shown


async def test_the_tutorial():
    """Its keys follow the word "press", typed text follows "type", and bold text must be on the screen."""
    names = {"↓": "down", "↑": "up", "←": "left", "→": "right", "Enter": "enter"}
    steps = re.findall(r"(?m)^\d+\. (.*(?:\n   .*)*)", (DOCS / "tutorial.md").read_text(encoding="utf-8"))
    assert len(steps) > 10
    async with explorer() as pilot:
        for step in steps:
            for verb, keys, bold in re.findall(r"(?i)(press|type) ((?:`[^`]+` ?)+)|\*\*([^*]+)\*\*", step):
                keys = re.findall("`([^`]+)`", keys)
                shown = await play(
                    pilot, " ".join(f"'{key}'" if verb == "type" else names.get(key, key) for key in keys)
                )
                assert bold in shown, (step, shown)
    assert Path("box-sweep.png").stat().st_size > 10_000


def test_the_option_tables_are_those_of_the_declarations():
    assert option_tables.PAGE.read_text(encoding="utf-8") == option_tables.text()


def test_python():
    result = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 5) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_option_and_screenshot_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [one.name for name in COMMANDS for one in flags_of(name) if flag(one.name) not in manual] == []
    assert [name for name in SHOWN if f"screenshots/{name}.png" not in manual] == []
