"""Pastes, odd keys, job control and crashes, in a real pseudo-terminal."""

import os
import re
import signal
import sys
import termios
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.cli.running import COMMAND
from tests.terminal import Terminal
from weyltui.present.storage.resume import state_path

READY, HELP = "3,719", "Keys in this pane"
DOWN, CTRL_Z = "\x1b[B", "\x1a"
ENTER_SCREEN, LEAVE_SCREEN = b"\x1b[?1049h", b"\x1b[?1049l"
PROMPT = "ready>"

needs_proc = pytest.mark.skipif(not os.path.exists("/proc/self/task"), reason="reads /proc")


def patched(code):
    """The command, with `code` run first."""
    return (sys.executable, "-c", f"import sys\n{code}\nfrom weyltui.cli.main import main\nsys.exit(main())")


def test_a_paste_answers_no_question(tmp_path):
    (tmp_path / "a.csv").write_text("mine")
    with Terminal() as terminal:
        terminal.wait_for(READY)
        terminal.send(f"x{DOWN}\x1b[200~a.csv\x1b[201~\r")
        terminal.wait_for("Overwrite")
        for piece in (
            "\x1b[200~my-levels.csv\x1b[201~",
            *("\x1b[20", "0~y\x1b", "y\x1b[2", "01~"),
            *("\x1b[200~", *["y" * 2000] * 3, "\x1b[201~"),
            "yes-unmarked.csv",
        ):
            terminal.send(piece)
            terminal.settle(0.15)
        assert "Overwrite" in terminal.text
        assert (tmp_path / "a.csv").read_text() == "mine"
        terminal.send("y")
        terminal.wait_for("Saved")


def test_keys_that_arrive_with_esc():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        terminal.send(":\x1b?")
        terminal.wait_for(HELP)
        terminal.send("\x1b:")
        terminal.wait_for("Commands")
        terminal.send("\x1b1" + DOWN)
        terminal.wait_for("3,818")


def test_modifiers_and_unreadable_sequences_close_no_box():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        for key, shown in (("?", HELP), ("\x1bY", "Copied")):
            terminal.send(key)
            terminal.wait_for(shown)
            for piece in ("\x1b[57441;2u\x1b[57358u", "\x1b[47:63;2;63u", "\x1b[47:6", "3;2;63u"):
                terminal.send(piece)
                terminal.settle(0.2)
            assert shown in terminal.text
        terminal.send("\x1bq")
        assert terminal.wait_for_exit() == 0
        assert b"Traceback" not in terminal.received


CRASH = """
from weyltui.tui import actions
from weyltui.tui import app
from weyltui.tui.terminal import driver
original = {target}
def faulty(*arguments):
    if {condition}:
        raise ZeroDivisionError
    return original(*arguments)
{target} = faulty
"""


@pytest.mark.parametrize(
    ("target", "condition"),
    [
        ("driver.SshDriver.process_message", "getattr(arguments[1], 'key', '') == 'f1'"),
        ("actions.press", "arguments[1] == 'f1'"),
        ("app.panes.regions", "arguments[0].theme == 'light'"),
    ],
    ids=["input thread", "handler", "painting"],
)
def test_a_crash_restores_the_terminal_keeps_the_scene_and_fails(target, condition):
    with Terminal(command=patched(CRASH.format(target=target, condition=condition))) as terminal:
        terminal.wait_for(READY)
        terminal.send("T\x1bOP")
        assert terminal.wait_for_exit() == 1
        assert termios.tcgetattr(terminal.slave) == terminal.modes
        assert b"ZeroDivisionError" in terminal.received.rpartition(LEAVE_SCREEN)[2]
        assert terminal.left_for_the_shell() == b""
    assert "light" in state_path().read_text()


def test_it_starts_when_textual_has_moved_its_parser():
    moved = "import textual.drivers.linux_driver\nsys.modules['textual._xterm_parser'] = None"
    with Terminal(command=patched(moved)) as terminal:
        terminal.wait_for(READY)
        terminal.send("?")
        terminal.wait_for(HELP)
        terminal.send("qq")
        assert terminal.wait_for_exit() == 0


@contextmanager
def answers_held(terminal):
    """A link that stalls: the terminal's answers come only after a pause."""
    held = []
    terminal.screen.write_process_input = held.append
    yield held
    terminal.settle(0.5)
    terminal.screen.write_process_input = terminal.send
    terminal.send("".join(held))


def test_a_quit_waits_for_the_first_answer():
    with Terminal() as terminal:
        with answers_held(terminal) as held:
            terminal.wait_until(lambda: held)
            terminal.send("q")
        assert terminal.wait_for_exit() == 0
        assert terminal.left_for_the_shell() == b""


def test_a_quit_waits_for_the_questions_that_were_asked_again():
    with Terminal(size=(120, 40)) as terminal:
        terminal.wait_for(READY)
        terminal.settle()
        with answers_held(terminal) as held:
            terminal.send("T")
            terminal.wait_until(lambda: held)
            terminal.settle()
            asked = len(held)
            terminal.send("T")
            terminal.wait_until(lambda: len(held) > asked)
            terminal.send("q" + "".join(held[:asked]))
            del held[:asked]
        assert terminal.wait_for_exit() == 0
        assert terminal.left_for_the_shell() == b""


class Shell(Terminal):
    """An interactive bash that runs the explorer as a job."""

    def __init__(self, line):
        super().__init__(command=("bash", "--norc", "+o", "history", "-b"), environment={"PS1": PROMPT})
        self.wait_for(PROMPT)
        self.send(line + "\n")
        self.wait_for(READY)
        self.job = os.tcgetpgrp(self.master)

    def __exit__(self, *error):
        with suppress(ProcessLookupError):
            os.killpg(self.job, signal.SIGKILL)
        super().__exit__(*error)

    def wait_for_stop(self):
        self.wait_until(lambda: os.tcgetpgrp(self.master) != self.job)
        self.wait_until(lambda: Path(f"/proc/{self.job}/stat").read_text().split()[2] == "T")
        self.settle(0.1)

    def has_left_the_screen(self):
        return self.received.rfind(LEAVE_SCREEN) > self.received.rfind(ENTER_SCREEN)

    def bring_back(self):
        self.screen.reset()  # pyte has one screen only
        self.send("fg\n")
        self.wait_for(READY, 10)
        self.wait_for("5 Levels", 10)
        self.send("?")
        self.wait_for(HELP, 10)
        self.send("q")
        self.wait_until(lambda: HELP not in self.text)


@needs_proc
@pytest.mark.parametrize("line", [COMMAND, f"sh -c '{COMMAND}; true'"], ids=["alone", "wrapped"])
def test_it_stops_and_comes_back(line):
    with Shell(line) as shell:
        shell.send(CTRL_Z)
        shell.wait_for_stop()
        assert shell.has_left_the_screen()
        shell.bring_back()
        for number in (signal.SIGTSTP, signal.SIGSTOP):
            shell.settle(0.2)
            os.killpg(shell.job, number)
            shell.wait_for_stop()
            if number == signal.SIGTSTP:
                shell.wait_until(shell.has_left_the_screen)
            shell.bring_back()
        shell.send("q")
        shell.wait_until(lambda: os.tcgetpgrp(shell.master) != shell.job)
        shell.send('echo "status $?"; stty -a\n')
        shell.wait_for("status 0")
        shell.wait_for(" icanon")
        assert shell.received.count(b"\x1b[<u") == len(re.findall(rb"\x1b\[>\d+u", shell.received))


@needs_proc
def test_a_stopped_job_leaves_the_shell_alone_and_can_be_resized_and_killed():
    with Shell(COMMAND) as shell:
        with answers_held(shell) as held:
            shell.send("T")
            shell.wait_until(lambda: held)
            shell.send(CTRL_Z)
        shell.wait_for_stop()
        shell.screen.reset()
        shell.send("bg\n")
        shell.wait_for("Stopped", 10)
        assert shell.has_left_the_screen()
        assert "not found" not in shell.text  # as it would be, after an answer at the prompt
        shell.resize(120, 40)
        shell.bring_back()
        shell.wait_until(lambda: shell.screen.display[-2][100:].strip())
        shell.send(CTRL_Z)
        shell.wait_for_stop()
        shell.send("kill %1\n")
        shell.wait_for("Exit 143", 10)


def test_a_continue_without_a_shell_draws_again_and_keeps_the_modes():
    with Terminal() as terminal:
        terminal.wait_for(READY)
        terminal.process.send_signal(signal.SIGSTOP)
        terminal.settle(0.2)
        terminal.screen.reset()
        terminal.process.send_signal(signal.SIGCONT)
        terminal.wait_for("1 Geometry", 10)
        terminal.send("q")
        assert terminal.wait_for_exit(10) == 0
        assert termios.tcgetattr(terminal.slave) == terminal.modes
