"""A background thread that only ever works on the latest request.

Textual's own thread workers cannot be stopped, and hold up the exit. This one is a daemon, and its
work stops at the next progress report.
"""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from weyltui.core.support import OR_ESTIMATE, OUT_OF_MEMORY, InputError, LimitError, Progress
from weyltui.error_log import report_internal_error
from weyltui.files import file_error
from weyltui.present.widgets.dialogs import OR_ESTIMATE_KEY

# Work this young may finish though a newer request waits, or a held key would never show a picture.
_GRACE_SECONDS = 0.12
_QUIET_SECONDS = 0.25

Post = Callable[[Callable[[], None]], None]


class _StoppedError(Exception):
    pass


@dataclass
class _Job:
    work: Callable[[Progress], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    cancelled: bool = False


class Worker:
    """A background thread. `post` runs a function on the app's thread, where the methods are called."""

    def __init__(self, post: Post, on_progress: Callable[[], None]) -> None:
        self._post, self._on_progress = post, on_progress
        self._lock = threading.Lock()
        self._waiting: _Job | None = None
        self._open: list[_Job] = []
        self._running = False
        self._started = self._next_report = 0.0
        self.fraction: float | None = None  # set once the work has taken long enough to show

    @property
    def busy(self) -> bool:
        return bool(self._open)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def submit(
        self,
        work: Callable[[Progress], Any],
        done: Callable[[Any], None],
        failed: Callable[[Exception], None],
    ) -> None:
        job = _Job(work, done, failed)
        self._open.append(job)
        with self._lock:
            self._waiting, start, self._running = job, not self._running, True
        if start:
            threading.Thread(target=self._run, name="weyl-worker", daemon=True).start()

    def cancel(self) -> None:
        with self._lock:
            self._waiting = None
        for job in self._open:
            job.cancelled = True
        self._open, self.fraction = [], None

    def wait(self, seconds: float) -> bool:
        """Tell whether the thread has gone idle within this time. It blocks the app."""
        deadline = time.monotonic() + seconds
        while self._running and time.monotonic() < deadline:
            time.sleep(0.002)
        return not self._running

    def _report(self, job: _Job, fraction: float) -> None:
        now = time.monotonic()
        if job.cancelled or (self._waiting and now - self._started > _GRACE_SECONDS):
            raise _StoppedError
        if now >= self._next_report:
            self.fraction, self._next_report = fraction, now + 0.2
            self._post(self._on_progress)

    def _finish(self, job: _Job, callback: Callable[[Any], None], outcome: Any) -> None:
        if job.cancelled:
            return
        self._open = self._open[next(i for i, other in enumerate(self._open) if other is job) + 1 :]
        if not self._open:
            self.fraction = None
        callback(outcome)

    def _run(self) -> None:
        while True:
            with self._lock:
                job, self._waiting = self._waiting, None
                if job is None:
                    self._running = False
                    return
            self._started = time.monotonic()
            self._next_report = self._started + _QUIET_SECONDS
            outcome: Any
            try:
                callback, outcome = job.done, job.work(partial(self._report, job))
            except _StoppedError:
                continue
            except MemoryError:
                callback, outcome = job.failed, LimitError(OUT_OF_MEMORY)
            except Exception as error:
                callback, outcome = job.failed, error
            self._post(partial(self._finish, job, callback, outcome))


def describe(error: Exception) -> str:
    """Return the message for an error. An internal one is logged, and the explorer goes on."""
    if isinstance(error, OSError):
        return file_error(error)
    if isinstance(error, InputError):
        return str(error).replace(OR_ESTIMATE, OR_ESTIMATE_KEY)
    return report_internal_error(error)
