"""Runs small, independent eigenproblems side by side. On those, threads cost BLAS more than they give."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from functools import partial
from threading import Event

from weyltui.core.solver.blas import one_blas_thread
from weyltui.core.support import Progress, part

Task = tuple[float, Callable[[Progress], object]]  # its rough cost, and its work
_MOST_THREADS = 4
_REPORT_SECONDS = 0.03


def run_in_turn(tasks: Sequence[Task], progress: Progress) -> None:
    done, total = 0.0, sum(cost for cost, _ in tasks)
    for cost, work in tasks:
        work(part(progress, done / total, (done + cost) / total))
        done += cost


def _submitted(pool: ThreadPoolExecutor, work: Callable[[], None]) -> Future[None]:
    try:
        return pool.submit(work)
    except RuntimeError as error:  # there is no room for another thread's stack
        raise MemoryError from error


def run_together(tasks: Sequence[Task], progress: Progress) -> None:
    """Run the tasks on as many threads as BLAS would use. Only the caller's thread reports progress."""
    with one_blas_thread() as threads:
        if min(threads, len(tasks)) < 2:
            run_in_turn(tasks, progress)
            return
        fractions, stopped = [0.0] * len(tasks), Event()

        def report(number: int, fraction: float) -> None:
            if stopped.is_set():
                raise CancelledError
            fractions[number] = max(fractions[number], min(fraction, 1.0))

        def run(number: int) -> None:
            report(number, 0.0)
            tasks[number][1](partial(report, number))
            fractions[number] = 1.0

        with ThreadPoolExecutor(min(threads, _MOST_THREADS), "weyl-solver") as pool:
            try:
                for future in [_submitted(pool, partial(run, number)) for number in range(len(tasks))]:
                    while wait([future], _REPORT_SECONDS).not_done:
                        done = sum(cost * share for (cost, _), share in zip(tasks, fractions, strict=True))
                        progress(done / sum(cost for cost, _ in tasks))
                    future.result()
            finally:
                stopped.set()
