"""A real pseudo-terminal, whose screen pyte reads."""

import fcntl
import os
import pty
import select
import shlex
import struct
import subprocess
import termios
import time
import tty
from contextlib import suppress
from pathlib import Path

import pyte

from tests.cli.running import COMMAND, default_signals


class Screen(pyte.Screen):
    def report_device_status(self, mode=0, **private):
        super().report_device_status(mode)


class Terminal:
    """`rate` is the link's bytes a second. Like ssh, it takes all output at once, and delivers it late."""

    def __init__(
        self, arguments="", size=(80, 24), environment=None, command=(COMMAND,), rate=None, answers=True
    ):
        self.master, self.slave = pty.openpty()
        self.screen = Screen(*size)
        self.stream = pyte.ByteStream(self.screen)
        if answers:
            self.screen.write_process_input = lambda text: self.send(text)
        self.received, self.in_flight, self.rate = b"", b"", rate
        self.modes = termios.tcgetattr(self.slave)
        self.resize(*size)

        def take_terminal():
            default_signals()
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)

        self.process = subprocess.Popen(
            [*command, *shlex.split(arguments)],
            stdin=self.slave, stdout=self.slave, stderr=self.slave,
            env=os.environ | (environment or {}), start_new_session=True, preexec_fn=take_terminal,
        )  # fmt: skip

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self):
        for descriptor in (self.master, self.slave):
            if descriptor is not None:
                os.close(descriptor)
        self.master = self.slave = None

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def pump(self, seconds=0.01):
        """Whether anything arrived."""
        start = time.monotonic()
        if select.select([self.master], [], [], seconds)[0]:
            with suppress(OSError):
                self.in_flight += os.read(self.master, 1 << 16)
        size = len(self.in_flight) if self.rate is None else int(self.rate * (time.monotonic() - start))
        data, self.in_flight = self.in_flight[:size], self.in_flight[size:]
        self.received += data
        self.stream.feed(data)
        return bool(data or self.in_flight)

    def wait_for(self, text, seconds=30):
        deadline = time.monotonic() + seconds
        while text not in self.text:
            assert time.monotonic() < deadline, f"{text!r} never appeared:\n{self.text}"
            self.pump()
        # The first frame comes before the app, which switches to bracketed paste when it has started.
        if b"\x1b[?1049h" in self.received:
            self.wait_until(lambda: b"\x1b[?2004h" in self.received)

    def wait_until(self, condition, seconds=30):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, self.text
            self.pump()

    def left_for_the_shell(self):
        """The input that no one has read."""
        tty.setcbreak(self.slave, termios.TCSANOW)
        return os.read(self.slave, 4096) if select.select([self.slave], [], [], 0.1)[0] else b""

    def settle(self, quiet=0.4):
        last = time.monotonic()
        while time.monotonic() - last < quiet:
            if self.pump():
                last = time.monotonic()

    def cost_of(self, keys):
        """The bytes that these keys bring."""
        before = len(self.received)
        self.send(keys)
        self.wait_until(lambda: len(self.received) > before)
        self.settle(0.3)
        return len(self.received) - before

    def wait_for_exit(self, seconds=30):
        deadline = time.monotonic() + seconds
        while self.process.poll() is None:
            assert time.monotonic() < deadline, self.text
            self.pump()
        self.settle(0.05)
        return self.process.returncode

    def wake_ups(self):
        """How often the process has been run, over all its threads."""
        statuses = (path.read_text() for path in Path(f"/proc/{self.process.pid}/task").glob("*/status"))
        return sum(
            int(line.split()[1])
            for status in statuses
            for line in status.splitlines()
            if "ctxt_switches" in line
        )
