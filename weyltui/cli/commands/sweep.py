"""The sweep subcommand."""

import os
import signal
import threading
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import closing, contextmanager, nullcontext
from functools import partial

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.core.solver.blas import one_blas_thread
from weyltui.core.support import InputError, LimitError
from weyltui.files import is_stream
from weyltui.present.files.sweep_file import sweep_file
from weyltui.present.files.writers import Chunk, Digits, Table
from weyltui.present.storage.options import SWEEP_FLAGS, Options, read_sweep
from weyltui.problem import sweep
from weyltui.problem.conditions import CONDITION_FLAGS
from weyltui.problem.flag import Flag, naming_option
from weyltui.problem.problem import Problem
from weyltui.problem.ranges import Range
from weyltui.problem.thermal import sweep_names
from weyltui.problem.window import WINDOW
from weyltui.units import LENGTH, parse_whole

_MOST_JOBS = 256
_MAIN_COLUMNS = ("count", "weyl", "kappa_lowest", "slope", "slope_theory", "error")


def _start_worker() -> None:
    """Make a worker leave Ctrl-C to its parent, and end whenever the parent does."""
    import multiprocessing

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _processes(jobs: int) -> Iterator[Executor | None]:
    if jobs <= 1:
        yield None
        return
    import multiprocessing  # which other subcommands need not wait for
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(jobs, initializer=_start_worker) as pool:
        try:
            yield pool
        except BrokenExecutor:
            raise LimitError(
                "A worker process was killed, perhaps because memory ran out. Run again with fewer --jobs."
            ) from None
        except BaseException:
            # The pool's own thread would report the workers that are killed here as a fault.
            threading.excepthook = lambda arguments: None
            for worker in multiprocessing.active_children():
                worker.kill()  # or the pool would wait for the points that are running
            raise


def _rows(
    points: Sequence[Problem], jobs: int, output: Output
) -> Generator[tuple[int, sweep.Row], None, None]:
    # A user who gives the number of jobs gets no more cores than that. Otherwise the solver uses threads.
    is_limited = jobs == 1 and any(point.geometry.kind.is_solved for point in points[:1])
    with one_blas_thread() if is_limited else nullcontext(), _processes(min(jobs, len(points))) as executor:
        for done, finished in enumerate(sweep.run(points, executor), start=1):
            yield finished
            output.progress(done / len(points))


def _in_order(rows: Iterator[tuple[int, sweep.Row]]) -> Iterator[Chunk]:
    early, due = {}, 0
    for place, row in rows:
        early[place] = row
        while due in early:
            yield {name: [value] for name, value in early.pop(due).items()}
            due += 1


def _as_text(problem: Problem, chunk: Chunk) -> Chunk:
    """Return the main columns, at fixed widths, since the rows come one at a time."""
    later = [sweep.lowest_column(problem)] if problem.geometry.kind.is_revolved and problem.wave else []
    later += sweep_names(problem)
    shown = {name: chunk[name] for name in (*sweep.given_columns(problem), *_MAIN_COLUMNS, *later)}
    for name, (value,) in shown.items():
        if not isinstance(value, str):
            text = "-" if value is None else str(value) if isinstance(value, int) else f"{value:.7g}"
            shown[name] = [Digits(text.rjust(11))]
    return shown


def _for_a_person(problem: Problem, ranges: Sequence[Range], chunks: Iterator[Chunk]) -> Table:
    """Return a table whose caption says once what all the points share."""
    varied = [problem.parameter(one.name) for one in ranges]
    lowest = sweep.lowest_column(problem) if problem.wave else "kappa_lowest"
    results = ["count", "weyl", lowest, "slope", "slope_uncertainty", "slope_theory", "error"]
    if own := [name for name in sweep_names(problem) if "bulk" not in name]:
        results = [*own, "error"]
    shown = ({name: chunk[name] for name in [p.column for p in varied] + results} for chunk in chunks)
    names = {p.name for p in varied}
    caption = problem.caption("Sweep", names.isdisjoint(WINDOW), omit=names)
    titles = {"kappa_lowest": "lowest κ", "weyl": "Weyl", "error": " ", "slope_uncertainty": "±"}
    titles |= {"slope_theory": "theory"} | {one.column: one.symbol for one in varied}
    return Table(shown, length_kind=problem.length_kind or LENGTH).about(caption, **titles)


def _run(options: Options, output: Output) -> int:
    problem, ranges = read_sweep(options)
    if not ranges:
        raise InputError("A sweep needs a range. Add one such as --vary xi-x=1:50:40.")
    with naming_option("jobs"):
        jobs = parse_whole(options["jobs"], 1, _MOST_JOBS) if "jobs" in options else 0
    points = sweep.plan(problem, ranges)
    _check_fixed_values(points)
    path = output.path
    if path and not is_stream(path):
        if output.form == "table" and "format" in options:
            raise InputError(
                "A sweep cannot be resumed from a file in table format. Use --format csv or json."
            )
        with sweep_file(path, output.form, points) as file:
            missing = [point for place, point in enumerate(points) if place not in file.done]
            if file.done:
                output.remark(
                    f"The file {path} holds {len(file.done)} of {len(points)} points, "
                    f"which leaves {len(missing)} to compute."
                )
            rows = _rows(missing, jobs, output)
            with closing(rows):
                for _, row in rows:
                    file.add(row)
        return 0
    with closing(rows := _rows(points, jobs, output)):
        chunks = _in_order(rows)
        if output.for_a_person:
            output.table(_for_a_person(problem, ranges, chunks))
        else:
            output.table(Table(map(partial(_as_text, problem), chunks) if output.form == "table" else chunks))
    return 0


def _check_fixed_values(points: Sequence[Problem]) -> None:
    """Raise an error that every point shares, since it lies in the other options and is no result."""
    faults = set()
    for point in points[:: max(len(points) // 50, 1)]:
        try:
            point.checked()
        except InputError as error:
            faults.add(str(error))
        else:
            return
    if len(faults) == 1 and len(points) > 1:
        points[0].checked()


COMMAND = Command(
    "sweep",
    "a row of results for each value of a parameter",
    ("sweep --vary xi-x=1:50:10 --log", "sweep cylinder --vary xi-a=0.2:2:10 --out sweep.csv"),
    _run,
    (
        *SWEEP_FLAGS,
        Flag("jobs", "N", "the number of processes, which each use one core", "the sweep"),
        *CONDITION_FLAGS,
    ),
    rank=5,
)
