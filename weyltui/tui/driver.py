"""Textual's terminal driver, made fit for a bad link."""

import codecs
import os
import re
import select
import time
from collections import deque
from typing import Any, TextIO

from textual import events
from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message

# After a tmux reattach these may arrive, and their three raw bytes would read as keys.
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M...", re.DOTALL)
_ASK_POSITION = "\x1b[6n"
_ASK_EVERY = 1500
# Characters that may be on their way before the next frame has to wait.
_IN_FLIGHT = 6000
_ASK_AGAIN_SECONDS = 2.0
_ANSWER_SECONDS = 20.0


class _Output:
    """Counts what has left the process. A lost terminal raises nothing, or the writer's queue would fill."""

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
        """Every write has flushed already."""


class SshDriver(LinuxDriver):
    """ssh and TCP hold seconds of output where no program can see it. So after a frame this asks the
    terminal for its cursor position: the answer shows that the frame has arrived.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        assert self._file is not None
        self._file.reconfigure(encoding="utf-8", errors="replace")
        self._output = _Output(self._file)
        self._file = self._output  # type: ignore[assignment]
        self._sent = self._asked_at = self._arrived = 0
        self._questions: deque[tuple[int, float]] = deque()
        self._last_question = 0.0
        self._wake_reader, self._wake_writer = os.pipe()
        self._lost = self._stopping = False

    def write(self, data: str) -> None:
        self._sent += len(data)
        super().write(data)

    def flush(self) -> None:
        listening = self._key_thread is not None and self._key_thread.is_alive()
        # A terminal that has never answered is asked only once.
        if listening and self._sent - self._asked_at >= _ASK_EVERY and (self._arrived or not self._questions):
            self._asked_at, self._last_question = self._sent, time.monotonic()
            self._questions.append((self._sent, self._last_question))
            self.write(_ASK_POSITION)

    def _awaits_answer(self) -> bool:
        questions = list(self._questions)
        return bool(self._arrived and questions and time.monotonic() - questions[0][1] < _ANSWER_SECONDS)

    def congested(self) -> bool:
        if not self._awaits_answer():
            return self._sent - self._output.written > _IN_FLIGHT
        behind = self._sent - self._arrived > _IN_FLIGHT
        if behind and time.monotonic() - self._last_question > _ASK_AGAIN_SECONDS:
            # One lost answer must not freeze the screen. The new one stands in for it.
            self._last_question = time.monotonic()
            self.write(_ASK_POSITION)
        return behind

    def process_message(self, message: Message) -> None:
        if not isinstance(message, events.CursorPosition):
            super().process_message(message)
        elif self._questions:
            self._arrived = self._questions.popleft()[0]

    def run_input_thread(self) -> None:
        """Unlike Textual's, this drops bytes that are not UTF-8, sleeps while idle and notices a hang-up."""
        parser, decode = XTermParser(), codecs.getincrementaldecoder("utf-8")("ignore").decode
        last_input = 0.0
        while not self.exit_event.is_set():
            # A lone Esc is told from the start of a sequence by the silence after it.
            timeout = 0.02 if time.monotonic() - last_input < 1.5 or self._stopping else None
            ready = select.select([self.fileno, self._wake_reader], [], [], timeout)[0]
            if self._wake_reader in ready:
                os.read(self._wake_reader, 64)
            if self.fileno in ready:
                try:
                    data = os.read(self.fileno, 4096)
                except OSError:
                    data = b""
                if not data:
                    self._lost = True
                    self._app.call_later(self._app.exit, return_code=129)
                    return
                last_input = time.monotonic()
                if text := decode(_OLD_MOUSE_REPORT.sub(b"", data)):
                    for event in parser.feed(text):
                        self.process_message(event)
            for event in parser.tick():
                self.process_message(event)

    def disable_input(self) -> None:
        # An answer that came after the exit would land in the user's shell.
        deadline = time.monotonic() + 3
        while self._awaits_answer() and not self._lost and time.monotonic() < deadline:
            time.sleep(0.005)
        self._stopping = True
        os.write(self._wake_writer, b".")
        super().disable_input()
        self._stopping = False
