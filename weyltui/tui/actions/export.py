"""Taking numbers and figures away."""

import csv
import io
import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from weyltui.core.support import InputError, Progress
from weyltui.files import typed_path
from weyltui.present import tables
from weyltui.present.files import figure
from weyltui.present.files.writers import csv_cell, save_table
from weyltui.present.picture import save_picture, save_text_picture
from weyltui.present.storage.options import command_line
from weyltui.present.widgets.dialogs import Copied, Field, Form, Question
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import FIRST_CHART, SECOND_CHART, Explorer
from weyltui.units import quoted

# What can be exported besides the table, and the suffixes that each takes.
_PICTURES = {
    "figure": figure.SUFFIXES,
    "chart data": (".csv", ".json"),
    "text picture": (".txt",),
}
Export = Callable[[Progress], None]


def _has_one_chart(explorer: Explorer) -> bool:
    return explorer.maximised and explorer.focus in (FIRST_CHART, SECOND_CHART)


def _suffixes(what: str) -> tuple[str, ...]:
    return _PICTURES.get(what, (".csv", ".json"))


def _export(explorer: Explorer, what: str, path: Path) -> Export:
    """Take everything from the screen now, and return the work of writing it."""
    if explorer.export_worker.busy:
        raise InputError("The last export is still running. Press Enter again in a moment.")
    if not explorer.seen:
        raise InputError("There is nothing to export yet.")
    job, form = explorer.job, path.suffix.lower()[1:]
    scene, charts = explorer.scene if job else explorer.seen.scene, explorer.charts
    if _has_one_chart(explorer):
        charts = charts[explorer.focus - FIRST_CHART :][:1] or charts
    if job and what == scene.view:
        table = job.table(range(job.size))
        return lambda progress: save_table(table, form, path)
    if what == "table" and (report := explorer.report):
        return lambda progress: save_table(report.table(), form, path)
    if what == "table":
        rows = tables.states_table if explorer.scene.rows == "states" else tables.levels_table
        # Of a window too large to list, the table is the part that is zoomed in on.
        if scene.zoom and explorer.seen.window.sampled:
            scene = replace(
                scene, problem=scene.problem.with_window(kappa_min=scene.zoom[0], kappa_max=scene.zoom[1])
            )
        return lambda progress: save_table(rows(scene, progress, lambda remark: None), form, path)
    if all(chart.message for chart in charts):
        raise InputError("This view shows no chart to export.")
    if what == "chart data":
        return lambda progress: save_table(tables.chart_table(charts, progress), form, path)
    if what == "figure":
        return lambda progress: save_picture(scene, charts, path)
    return lambda progress: save_text_picture(scene, charts, explorer.look, path)


def _default_name(explorer: Explorer, what: str) -> str:
    view = explorer.view.name
    name = {"table": view if explorer.report else explorer.scene.rows, "chart data": f"{view}-data"}.get(
        what, view
    )
    if what in _PICTURES and _has_one_chart(explorer):
        name += f"-chart{explorer.focus - FIRST_CHART + 1}"
    return f"{explorer.problem.shape}-{name}{_suffixes(what)[0]}"


@action("x", "Export the table, the chart data, the sweep or a figure")
def export(explorer: Explorer) -> None:
    offered = [explorer.view.name if explorer.job else "table", *_PICTURES]
    if _has_one_chart(explorer):
        offered.sort(key=lambda what: what != "figure")
    what, name = Field("what", offered[0], offered), Field("file", _default_name(explorer, offered[0]))

    def start(write: Export, path: Path) -> None:
        explorer.start_task(write, lambda _: explorer.say(f"Saved {path}"), explorer.export_worker)

    def submit() -> None:
        path = Path(os.path.abspath(typed_path(name.value.strip())))
        kinds = [kind for kind in (what.value, *offered) if path.suffix.lower() in _suffixes(kind)]
        if not kinds:
            raise InputError(
                f"{quoted(name.value)} has no known suffix. Use {' or '.join(_suffixes(what.value))}."
            )
        if not os.path.isdir(path.parent):
            raise InputError(f"There is no folder {str(path.parent)!r}. Choose one that exists.")
        data = explorer.problem.data
        if data and path.is_file() and os.path.isfile(data.path) and path.samefile(data.path):
            raise InputError(f"{data.name} is your data file. Choose another name.")
        write = _export(explorer, kinds[0], path)
        if not os.path.exists(path):
            start(write, path)
            return
        form = explorer.dialog

        def go_back() -> None:
            assert form is not None
            form.closed, explorer.dialog = False, form

        explorer.dialog = Question(f"{path} exists. Overwrite it?", partial(start, write, path), go_back)

    def rename(changed: Field) -> None:
        name.value = _default_name(explorer, what.value)

    hint = "The suffix sets the format: .csv or .json for data, and .png, .pdf or .svg for a figure."
    if not _has_one_chart(explorer):
        hint += " To export one chart alone, first press f on it."
    explorer.dialog = Form("Export", [what, name], submit, hint, rename)


def _copy(explorer: Explorer, text: str) -> None:
    explorer.host.copy_to_clipboard(text)
    explorer.dialog = Copied(text)


@action("y", "Copy the cursor's row")
def copy_row(explorer: Explorer) -> None:
    seen, index = explorer.seen, explorer.cursor
    if job := explorer.job:
        columns = next(iter(job.table([job.cursor]).chunks))
    elif not seen or seen.page is None:
        raise InputError("There is no row to copy.")
    elif explorer.scene.rows == "states":
        columns = tables.state_columns(seen.scene.problem, seen.page.states(np.array([index])))
    else:
        level = seen.page.level_of(index)
        columns = tables.level_columns(seen.scene.problem, seen.page.select(level, level + 1))
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [list(columns), [csv_cell(values[0]) for values in columns.values()]]
    )
    _copy(explorer, text.getvalue().strip())


@action("Y", "Copy the command line that gives this screen")
def copy_command(explorer: Explorer) -> None:
    _copy(explorer, command_line(explorer.scene))
