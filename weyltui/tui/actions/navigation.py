"""The focus, the cursor and the zoom."""

import math
import re

import numpy as np

from weyltui.core.spectrum.band import within
from weyltui.core.support import InputError, Progress, wavenumber
from weyltui.present.scene.parsing import parse_kappa
from weyltui.present.scene.zoom import NARROWEST, following, placed
from weyltui.present.views import VIEWS
from weyltui.present.widgets.dialogs import Field, Form
from weyltui.problem.conversions import with_window_around
from weyltui.problem.problem import Problem
from weyltui.tui.actions import editing, views
from weyltui.tui.actions.registry import action, views_where
from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer
from weyltui.tui.rows import chosen_row
from weyltui.units import parse_whole

_ZOOMED = views_where(lambda view: view.zooms)


@action("1", "Go to the geometry", pane=GEOMETRY)
@action("2", "Go to the parameters", pane=PARAMETERS)
@action("3", "Go to the first chart", pane=FIRST_CHART)
@action("4", "Go to the second chart", pane=SECOND_CHART)
@action("5", "Go to the table", pane=TABLE)
def focus(explorer: Explorer, pane: int) -> None:
    explorer.focus = pane if pane in explorer.panes else FIRST_CHART


@action("tab", "Go to the next pane", step=1)
@action("shift+tab", "Go to the previous pane", step=-1)
def cycle_focus(explorer: Explorer, step: int) -> None:
    panes = explorer.panes
    explorer.focus = panes[
        (panes.index(explorer.focus if explorer.focus in panes else FIRST_CHART) + step) % len(panes)
    ]


@action("f", "Fill the screen with this pane, or show all panes again")
def maximise(explorer: Explorer) -> None:
    explorer.maximised = not explorer.maximised


@action("n", "Go to the next state, also within a level", rows=1, states=True)
@action("N", "Go to the previous state", rows=-1, states=True)
def move(explorer: Explorer, rows: int, states: bool = False) -> None:
    seen = explorer.seen
    if explorer.job:
        explorer.job.move(rows)
    elif seen and seen.page is not None:
        # Keys may run ahead of the page that is loaded, so each goes on from the last one's goal.
        window = seen.window
        index = min(max(explorer.scene.index or explorer.cursor, window.below + 1), window.total)
        if states or explorer.scene.rows == "states":
            index = min(max(index + rows, window.below + 1), window.total)
        else:
            levels = seen.page if window.sampled else window
            level = min(max(int(np.searchsorted(levels.count, index)) + rows, 0), len(levels.count) - 1)
            index = int(levels.count[level] - levels.degeneracy[level]) + 1
        explorer.move_cursor(index)


@action("pagedown", "Move the cursor a page down", pages=1)
@action("pageup", "Move the cursor a page up", pages=-1)
def turn_page(explorer: Explorer, pages: int) -> None:
    move(explorer, pages * explorer.page_rows)


@action("home", "Go to the first level", end=0)
@action("G end", "Go to the last level", end=1)
def to_end(explorer: Explorer, end: int) -> None:
    if explorer.job:
        explorer.job.move(explorer.job.size if end else -explorer.job.size)
    elif (seen := explorer.seen) and seen.page is not None:
        explorer.change(undoable=False, zoom=following(explorer.scene, explorer.problem.kappa_range[end]))
        explorer.move_cursor(seen.window.total if end else seen.window.below + 1)


def _cursor_kappa(explorer: Explorer) -> float:
    start, stop = explorer.scene.span
    seen, kappa = explorer.seen, explorer.seeking
    if kappa is None and seen:
        kappa = seen.kappa_of(explorer.scene.index or explorer.cursor)
    return kappa if kappa is not None and start <= kappa <= stop else (start + stop) / 2


def _leap(explorer: Explorer, direction: int) -> None:
    start, stop = explorer.scene.span
    low, high = explorer.problem.kappa_range
    kappa = min(max(_cursor_kappa(explorer) + direction * (stop - start) / 10, low), high)
    explorer.change(undoable=False, zoom=following(explorer.scene, kappa))
    explorer.seek(kappa)


def _view_takes_arrow(explorer: Explorer, right: int, down: int) -> bool:
    return explorer.focus == FIRST_CHART and VIEWS[explorer.scene.view].arrows(explorer, right, down)


@action("left h", "Lower the chosen parameter, or move the cursor left", direction=-1)
@action("right l", "Raise the chosen parameter, or move the cursor right", direction=1)
@action("H shift+left", "Lower it or move left, in large steps", direction=-1, large=True)
@action("L shift+right", "Raise it or move right, in large steps", direction=1, large=True)
def sideways(explorer: Explorer, direction: int, large: bool = False) -> None:
    if explorer.focus == GEOMETRY:
        editing.step_shape(explorer, direction)
    elif explorer.focus == PARAMETERS:
        editing.step_row(explorer, direction, large)
    elif explorer.job:
        explorer.job.move(direction * (5 if large else 1), sideways=True)
    elif _view_takes_arrow(explorer, direction * (3 if large else 1), 0):
        return
    elif large:
        _leap(explorer, direction)
    else:
        move(explorer, direction, states=explorer.view.steps_states and explorer.focus != TABLE)


@action("up k", "Go to the shape, parameter or row above", step=-1)
@action("down j", "Go to the shape, parameter or row below", step=1)
def upright(explorer: Explorer, step: int) -> None:
    if explorer.focus == GEOMETRY:
        editing.step_shape(explorer, step)
    elif explorer.focus == PARAMETERS:
        editing.choose_row(explorer, step)
    elif not _view_takes_arrow(explorer, 0, step):
        move(explorer, step if explorer.focus == TABLE else -step)


@action("enter", "Type a value, or open the sweep's point")
def enter(explorer: Explorer) -> None:
    if explorer.focus == GEOMETRY:
        editing.choose_shape(explorer)
    elif explorer.focus == PARAMETERS:
        chosen_row(explorer).edit()
    elif explorer.job:
        explorer.job.open(explorer)
    else:
        go_to(explorer)


@action("+ =", "Zoom in at the cursor", _ZOOMED, factor=0.5)
@action("- _", "Zoom out", _ZOOMED, factor=2.0)
@action("0", "Zoom out to the whole window", _ZOOMED, factor=math.inf)
def zoom(explorer: Explorer, factor: float) -> None:
    start, stop = explorer.scene.span
    width = (stop - start) * factor
    if factor < 1 and width <= NARROWEST * max(stop, 1.0):
        raise InputError("The chart cannot be zoomed in any further.")
    if factor > 1 and not explorer.scene.zoom:
        raise InputError("The whole window is in view. To see more, raise its end in the parameters.")
    explorer.hold_axes(False)
    zoom = placed(explorer.scene, _cursor_kappa(explorer) - width / 2, width)
    explorer.change(zoom=zoom, index=explorer.scene.index or explorer.cursor or None)


@action("<", "Pan left", _ZOOMED, direction=-1)
@action(">", "Pan right", _ZOOMED, direction=1)
def pan(explorer: Explorer, direction: int) -> None:
    if not explorer.scene.zoom:
        raise InputError("The whole window is in view. Zoom in with + first.")
    (start, stop), kappa = explorer.scene.zoom, _cursor_kappa(explorer)
    explorer.hold_axes(False)
    explorer.change(zoom=placed(explorer.scene, start + direction * (stop - start) / 3, stop - start))
    start, stop = explorer.scene.span
    if not start <= kappa <= stop:
        explorer.seek((start + stop) / 2)


def _arrive(explorer: Explorer, problem: Problem, kappa: float, index: int | None) -> None:
    """Put the cursor there, and move the window if that is what it takes."""
    if explorer.problem != problem:
        return  # the user has moved on
    low, high = problem.kappa_range
    if within(kappa, low, high):
        explorer.change(undoable=False, zoom=following(explorer.scene, kappa))
    else:
        explorer.change(problem=with_window_around(problem, kappa))
        explorer.say("That lies outside the window, so the window has moved. Press u to go back.")
    if index is None:
        explorer.seek(kappa)
    else:
        explorer.move_cursor(index)


@action("g", "Go to a κ or a state number", views.WITH_LEVELS)
def go_to(explorer: Explorer) -> None:
    field, problem = Field("go to", ""), explorer.problem

    def submit() -> None:
        match = re.match(r"\s*(#|[nN]\s*=?|state)", field.value)
        if not match or field.value.lower().strip() == "nan":
            kappa = parse_kappa(field.value, problem)
            problem.body.check_count(wavenumber(kappa, "kappa"))
            _arrive(explorer, problem, kappa, None)
            return
        index = parse_whole(field.value[match.end() :])

        def find(progress: Progress) -> float:
            return problem.domain.nth(index, progress=progress)

        explorer.start_task(find, lambda kappa: _arrive(explorer, problem, kappa, index))

    place = "a κ, as in 40 or 10pi" + (", or k=5 or lambda=7" if problem.plain_scales else "")
    if problem.wave:
        place = f"a value such as {problem.scale.text(problem.kappa_range[1], 2)}"
    explorer.dialog = Form(
        "Go to", [field], submit, f"Type {place}. For a state, type its number as in #1000."
    )
