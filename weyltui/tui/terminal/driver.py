"""Textual's terminal driver, made fit for a bad link and for job control."""

import os
import select
import time
from typing import Any, TextIO

from textual import events, messages
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message

from weyltui.tui.first_frame import ENTER_SCREEN, FirstFrame
from weyltui.tui.terminal.decoding import Decoder
from weyltui.tui.terminal.jobs import Job, in_foreground
from weyltui.tui.terminal.link import Link
from weyltui.tui.terminal.textual_internals import has_input_crashed, replace_output

_POLL_SECONDS = 0.01


class _Output:
    """A stream that counts what it sent. It ignores a lost terminal, or the writer's queue would fill."""

    def __init__(self, file: TextIO) -> None:
        self._file, self.written = file, 0

    def write(self, text: str) -> None:
        try:
            self._file.write(text)
            self._file.flush()
        except (OSError, ValueError):
            pass
        self.written += len(text)

    def flush(self) -> None:
        """Do nothing, since every write has flushed already."""


class SshDriver(LinuxDriver):
    def __init__(self, app: App[Any], **options: Any) -> None:
        super().__init__(app, **options)
        self._owner, self._output = app, replace_output(self, _Output)
        self._link = Link(self.write)
        self._job = Job(self._owner, self.fileno, self._take_terminal, self._release_terminal)
        self._wake_reader, self._wake_writer = os.pipe()
        self._holding = self._listening = self._lost = self._screen_stale = self._has_frame = False
        self._first_frame: FirstFrame = getattr(app, "first_frame", FirstFrame())

    def start_application_mode(self) -> None:
        self._job.start()
        self._screen_stale = True  # from now on, taking the terminal means coming back to it

    def stop_application_mode(self) -> None:
        self._job.end()

    def suspend_job(self) -> None:
        self._job.suspend()

    def _take_terminal(self) -> None:
        self._holding = self._listening = True
        self._has_frame = self._first_frame.hand_over()
        super().start_application_mode()
        self._link.open()
        if self._screen_stale:
            self.send_message(self.SignalResume())

    def _release_terminal(self) -> None:
        if not self._holding:
            return
        self.disable_input()
        if not in_foreground(self.fileno):
            self.attrs_before = None  # the shell has set its own modes by now
        super().stop_application_mode()
        self._holding = False
        self.close()  # waits until all is written

    def write(self, data: str) -> None:
        if self._holding and not (data == ENTER_SCREEN and self._has_frame):  # that would blank the frame
            self._link.sent += len(data)
            super().write(data)

    def flush(self) -> None:
        if self._listening:
            self._link.end_frame()

    def congested(self) -> bool:
        return self._listening and self._link.congested(self._output.written)

    def process_message(self, message: Message) -> None:
        if isinstance(message, events.CursorPosition):
            self._link.note_answer()
        elif not isinstance(message, messages.InBandWindowResize):
            # SIGWINCH does as well, and reports of the size could not be kept out of the shell.
            super().process_message(message)

    def run_input_thread(self) -> None:
        """Read input. Unlike Textual, drop what cannot be read, sleep while idle and notice a hang-up."""
        decoder = Decoder()
        while True:
            timeout = None if decoder.deadline is None else max(decoder.deadline - time.monotonic(), 0)
            ready = select.select([self.fileno, self._wake_reader], [], [], timeout)[0]
            if self._wake_reader in ready:
                os.read(self._wake_reader, 64)
                return
            if not ready:
                found = decoder.expire()
            elif data := self._read():
                found = decoder.feed(data, time.monotonic())
            elif data is None:
                time.sleep(_POLL_SECONDS)
                continue
            else:
                self._lost = True
                self._owner.call_later(self._owner.exit, return_code=129)
                return
            for message in found:
                self.process_message(message)

    def _read(self) -> bytes | None:
        """Read some bytes. They are empty after a hang-up, and None while the shell has the input."""
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b"" if in_foreground(self.fileno) else None

    def disable_input(self) -> None:
        if not self._listening:
            return
        self._listening = False
        # An answer that came any later would land in the user's shell.
        while self._link.answer_may_come() and not self._lost and in_foreground(self.fileno):
            time.sleep(_POLL_SECONDS)
            if has_input_crashed(self):
                self._take_answers_after_crash()
        os.write(self._wake_writer, b".")
        super().disable_input()

    def _take_answers_after_crash(self) -> None:
        """Count the terminal's answers, which end in R, without the decoder, which may have crashed."""
        if select.select([self.fileno], [], [], 0)[0]:
            data = self._read()
            self._lost = data == b""
            for _ in range((data or b"").count(b"R")):
                self._link.note_answer()
