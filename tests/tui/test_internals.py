"""The private parts of Textual and plotext that we rely on, and the log of internal errors."""

import inspect
import re
from pathlib import Path

import numpy as np
import pytest
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver

from tests.cli.running import run
from tests.tui.driving import explorer, play
from weyltui import Box
from weyltui.error_log import report_internal_error, state_folder
from weyltui.present.text import canvas
from weyltui.tui.terminal.textual_internals import parse_input

PACKAGE = Path(__file__).parents[2] / "weyltui"
TEXTUAL = {
    App: ("_display", "_batch_count", "_driver", "_handle_exception", "_exit_renderables"),
    LinuxDriver: ("_file", "_key_thread"),
}


def test_the_private_parts_of_textual_exist():
    for owner, names in TEXTUAL.items():
        assert all(f"self.{name}" in inspect.getsource(owner) or hasattr(owner, name) for name in names)
    assert list(inspect.signature(App._display).parameters) == ["self", "screen", "renderable"]
    assert [event.key for event in parse_input("\x1b[Aa")] == ["up", "a"]


def test_they_are_used_in_one_file():
    private = "|".join(name for names in TEXTUAL.values() for name in names)
    pattern = rf"textual\._|(?<!self)\._file|\.(?!_file)({private})\b"
    users = [
        path.name for path in (PACKAGE / "tui").rglob("*.py") if re.search(pattern, path.read_text("utf-8"))
    ]
    assert users == ["textual_internals.py"]


def test_the_private_parts_of_plotext_exist_and_are_used_in_one_file():
    plotext = canvas.load()
    mask, figure = np.random.default_rng(0).random((20, 16)) < 0.3, plotext.figure
    figure.clear()
    figure.plot_size(10, 4)
    figure.axes(False)
    for axis in (0, 1):
        figure.ruler(axis).frequency(0).lim(0, 1).alignment(lim="edge")
    x, y = np.nonzero(mask)
    figure.draw(figure.signal(((x + 0.5) / 20).tolist(), ((y + 0.5) / 16).tolist(), marker="braille"))
    ours = ["".join(text for text, _ in row) for row in canvas.paint([(mask, "braille")], 10, 4)]
    assert ours == plotext.uncolorize(figure.build().string()).splitlines()
    assert all((Path(plotext.__file__).parent / name).is_file() for name in ("_doc/doc.py", "_tests/run.py"))
    users = [
        path.name
        for path in PACKAGE.rglob("*.py")
        if re.search(r'plotext[."]\w|import plotext', path.read_text("utf-8"))
    ]
    assert users == ["canvas.py"]


def broken(*arguments, **options):
    raise ZeroDivisionError("made up")


@pytest.fixture
def log(monkeypatch):
    monkeypatch.setattr(Box, "density", broken)
    return state_folder() / "errors.log"


def test_a_subcommand_logs_an_internal_error(log):
    status, _, message = run("density")
    assert (status, message.count("\n")) == (1, 1) and str(log) in message
    assert "in broken" in log.read_text()


async def test_the_explorer_logs_an_internal_error_once(log):
    async with explorer() as pilot:
        await play(pilot, "/ 'density' enter / 'density' enter", faulty=True)
        assert str(log) in pilot.app.explorer.message.text
    assert log.read_text().count("in broken") == 1


def test_a_log_that_cannot_be_written_is_no_second_error(log):
    log.mkdir(parents=True)
    assert "could not be written" in report_internal_error(ValueError("made up"))
