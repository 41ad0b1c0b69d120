"""The installed command in a real pseudo-terminal."""

import base64
import os
import re
import signal
import subprocess
import termios

import pyte
import pytest

from tests.cli.running import COMMAND, wait_until
from tests.terminal import Screen, Terminal
from weyltui import Box
from weyltui.present.storage.resume import state_path

READY = "slope 0.234"
RIGHT, DOWN = "\x1b[C", "\x1b[B"


def test_q_restores_the_terminal():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        assert termios.tcgetattr(terminal.slave) != terminal.modes
        terminal.send("q")
        assert terminal.wait_for_exit() == 0
        assert termios.tcgetattr(terminal.slave) == terminal.modes
        assert b"\x1b[?1049l\x1b[?25h" in terminal.received
        assert b"R" not in terminal.received.rpartition(b"\x1b[?1049l")[2]  # no answer is left for the shell


@pytest.mark.parametrize(("key", "status"), [("q", 0), ("\x03", 130)])
def test_it_exits_in_mid_computation(key, status):
    """Finishing this work would take minutes."""
    with Terminal("--kappa-max 2.5e5 --boundary em") as terminal:
        terminal.wait_for("computing")
        terminal.send(key)
        assert terminal.wait_for_exit(10) == status
        assert b"Traceback" not in terminal.received


def test_bytes_that_are_no_keys_do_nothing():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        for junk in (b"\xe9", b"\xff\xfe", b"\x1b[M q\xe9", b"\x1b[200~q5\x1b[201~", b"\xc3"):
            terminal.send(junk)
            terminal.settle(0.1)
        terminal.send("1" + DOWN)
        terminal.wait_for("3,818")


@pytest.mark.parametrize(
    ("arguments", "environment", "ascii_only", "colour"),
    [
        ("", {}, False, b"38;5;"),
        ("", {"TERM": "screen"}, False, b"[36m"),
        ("", {"TERM": "linux"}, True, b"[36m"),
        ("", {"LANG": "C"}, True, b"38;5;"),
        ("", {"LC_ALL": "de_DE.ISO-8859-1"}, True, b"38;5;"),
        ("--ascii", {}, True, b"38;5;"),
        ("", {"NO_COLOR": "1"}, False, None),
        ("--theme light", {}, False, b"48;5;231"),
    ],
)
def test_every_terminal_is_legible(arguments, environment, ascii_only, colour, monkeypatch):
    monkeypatch.delenv("COLORTERM", raising=False)
    with Terminal(arguments, environment=environment) as terminal:
        terminal.wait_for(READY)
        assert all(
            text in terminal.text for text in ("3,719", "1 Geometry", "2 Parameters", "5 Levels", "5.4414")
        )
        terminal.send("?")
        terminal.wait_for("Keys in this pane")
        assert terminal.received.isascii() == ascii_only
        assert (
            colour in terminal.received
            if colour
            else not re.search(rb"[\[;][349][0-8][;m]", terminal.received)
        )


def test_resizing_down_to_20x5_and_back():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        terminal.settle()
        before = terminal.text
        terminal.resize(20, 5)
        terminal.settle()
        assert "3,719" in terminal.text
        terminal.resize(80, 24)
        terminal.wait_for(READY)
        terminal.settle()
        assert terminal.text == before


def test_without_a_terminal():
    result = subprocess.run(
        [COMMAND], stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=30, check=False
    )
    assert (result.returncode, result.stdout, "ssh -t" in result.stderr) == (2, "", True)


@pytest.mark.parametrize("ending", ["hang-up", "hang-up without a signal", "kill -9"])
def test_resume_after_a_dropped_connection(ending):
    command = ("setsid", "-w", COMMAND) if "without" in ending else (COMMAND,)
    with Terminal(size=(120, 40), command=command) as terminal:
        terminal.wait_for(READY)
        terminal.send("pLLLvvvT")
        terminal.wait_for("width")
        if ending == "kill -9":
            wait_until(lambda: state_path().exists() and "light" in state_path().read_text())
            terminal.process.kill()
        terminal.hang_up()
        terminal.process.wait(20)
    wait_until(lambda: state_path().exists() and "light" in state_path().read_text())
    with Terminal("--resume", size=(120, 40)) as terminal:
        terminal.wait_for("Box ξx=1 ")  # the pin, which comes with the charts
        terminal.settle()
        assert "width" in terminal.text
        assert "Box ξx=10 ξy=1" in terminal.text
        assert b"48;5;231" in terminal.received


def test_a_bare_start_keeps_the_saved_run_and_two_copies_agree():
    with Terminal("sphere") as first, Terminal("cylinder") as second:
        first.wait_for("3,818")
        second.wait_for("3,761")
        for terminal in (first, second):
            terminal.process.send_signal(signal.SIGTERM)
        assert [first.wait_for_exit(), second.wait_for_exit()] == [143, 143]
    saved = state_path().read_text()
    assert "sphere" in saved or "cylinder" in saved
    with Terminal() as terminal:
        terminal.wait_for(READY)
        terminal.send("q")
        terminal.wait_for_exit()
    assert (state_path().read_text(), os.listdir(state_path().parent)) == (saved, ["state.json"])


def test_a_damaged_state_file_costs_a_warning():
    state_path().parent.mkdir(parents=True)
    state_path().write_bytes(b'{"version": 1, "opt')
    with Terminal("--resume") as terminal:
        terminal.wait_for("3,719")
        terminal.wait_for("cannot be resumed")


def test_a_home_that_cannot_be_written_costs_a_warning():
    with Terminal("sphere", environment={"XDG_STATE_HOME": "/dev/null/state"}) as terminal:
        terminal.wait_for("--resume will not work")
        terminal.send("q")
        assert terminal.wait_for_exit() == 0


def test_copying_uses_osc_52_and_shows_the_text():
    with Terminal("sphere --kappa-max 30pi") as terminal:
        terminal.wait_for("slope")
        terminal.send("Y")
        terminal.wait_for("weyl-tui sphere --kappa-max 30pi")
        assert b"\x1b]52;c;" + base64.b64encode(b"weyl-tui sphere --kappa-max 30pi") in terminal.received


@pytest.mark.skipif(not os.path.exists("/proc/self/task"), reason="reads /proc")
def test_thrift():
    with Terminal("--xi-x 10 --kappa-max 50pi", (120, 40), {"COLORTERM": "truecolor"}) as terminal:
        terminal.wait_for("slope 0.436")
        terminal.settle()
        assert terminal.received.count(b"slope 0.436") == 1
        assert max(terminal.cost_of(RIGHT) for _ in range(3)) <= 40_000
        terminal.cost_of("5")
        assert max(terminal.cost_of(keys) for keys in [DOWN, "\x1b[6~", DOWN, "L"]) <= 8000
        terminal.cost_of("f")
        assert terminal.cost_of("\x1b[6~") <= 8000
        terminal.settle(2)
        before = len(terminal.received), terminal.wake_ups()
        terminal.settle(1.5)
        assert (len(terminal.received), terminal.wake_ups()) == before


def test_play_on_a_slow_link_drops_frames():
    with Terminal(size=(120, 40), rate=20_000) as terminal:
        terminal.wait_for(READY)
        terminal.send(" ]]]")
        backlog, start = 0, len(terminal.received)
        while len(terminal.received) < start + 80_000:
            terminal.pump()
            backlog = max(backlog, len(terminal.in_flight))
        # At full speed, these four seconds would have sent a megabyte.
        assert backlog < 40_000


def test_ctrl_z_suspends_only_under_a_shell():
    with Terminal() as alone, Terminal(command=("bash", "--norc")) as shell:
        shell.send(COMMAND + "\n")
        for terminal in (alone, shell):
            terminal.wait_for(READY)
            terminal.send("\x1a")
        shell.wait_for("Stopped")
        shell.send("fg\n")
        for terminal in (alone, shell):
            terminal.settle(1)
            terminal.send("1" + DOWN)
            terminal.wait_for("3,818")
            terminal.send("q")
            terminal.settle()


def test_a_q_typed_ahead_does_not_cost_the_export(tmp_path):
    with Terminal("--kappa-max 300") as terminal:
        terminal.wait_for("slope")
        terminal.send("ex\x1b[B" + "a.csv\rq")
        assert terminal.wait_for_exit() == 0
    assert [path.name for path in tmp_path.glob("*a.csv*")] == ["a.csv"]
    assert (tmp_path / "a.csv").read_text().splitlines()[-1].startswith(f"{Box().count(300)},")


def test_a_lost_answer_does_not_freeze_the_screen():
    with Terminal(size=(120, 40)) as terminal:
        terminal.wait_for(READY)
        terminal.settle()
        answer, terminal.screen.write_process_input = terminal.screen.write_process_input, lambda text: None
        terminal.cost_of("v")
        terminal.screen.write_process_input = answer
        terminal.send("V1" + DOWN)
        terminal.wait_for("3,818", seconds=15)


@pytest.mark.parametrize(("arguments", "size"), [("", (80, 24)), ("--open figure-4 --view count", (120, 40))])
def test_the_first_frame_is_the_one_that_the_app_draws(arguments, size):
    def cells(data):
        screen = Screen(*size)
        pyte.ByteStream(screen).feed(data)
        rows = (screen.buffer[y] for y in range(size[1]))
        return [
            [(c.data, c.bg, c.data.strip() and c.fg) for c in map(row.__getitem__, range(size[0]))]
            for row in rows
        ]

    with Terminal(arguments, size) as terminal:
        terminal.wait_for("theory")
        terminal.settle()
        first = terminal.received
        terminal.cost_of("\x0c")
        later = terminal.received[len(first) :]
        assert b"theory" in first.partition(b"\x1b[?2004h")[0] and cells(first) == cells(later)
        assert terminal.received.count(b"\x1b[?1049h") == 1


@pytest.mark.parametrize(("key", "status"), [("\x03", 130), ("q", 0)])
def test_a_key_during_the_first_frame_leaves_the_terminal_as_it_was(key, status):
    with Terminal() as terminal:
        terminal.wait_until(lambda: b"theory" in terminal.received)
        terminal.send(key)
        assert terminal.wait_for_exit() == status
        assert terminal.received.rfind(b"\x1b[?1049l") > terminal.received.rfind(b"\x1b[?1049h")
        assert termios.tcgetattr(terminal.slave) == terminal.modes
