"""Opening a file of levels, and going through what is found in it."""

import os
from bisect import bisect_left
from functools import partial

from weyltui.core.support import InputError
from weyltui.files import typed_path
from weyltui.present.scene.scene import FIRST_VIEW, Scene
from weyltui.present.scene.zoom import following
from weyltui.present.widgets.dialogs import Field, Form, Reader, filled
from weyltui.problem.conversions import with_file, with_measures
from weyltui.problem.data.analyses import data_of, reading_report
from weyltui.problem.data.source import DATA_FLAGS, read_data
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import Explorer
from weyltui.units import plural

_LABELS = {"data": "file", "column": "column", "as": "as", "data_unit": "data-unit"}
_LABELS |= {name: name for name in ("shift", "table", "where", "decimal")}


def welcome(scene: Scene) -> str:
    """Return what was read, and the way to the findings."""
    lines = reading_report(scene.problem)
    if scene.view != FIRST_VIEW:  # a box would cover the verdict
        return (
            f"{plural(len(data_of(scene.problem).values), 'value')} were read. "
            "Press X to see how, and what was found."
        )
    if scene.view == FIRST_VIEW and not scene.problem.geometry.is_unknown:
        lines.append("Press J to look for missing and extra states.")
    return "\n".join(lines)


@action("R", "Read a file of your own levels, or close it")
def read_file(explorer: Explorer) -> None:
    old = explorer.problem.data.texts() if explorer.problem.data else {}
    hints = {one.name: f"{one.help[0].upper()}{one.help[1:]}." for one in DATA_FLAGS[1:]}
    fields = {
        name: Field(label, old.get(name, ""), hint=hints.get(name, "")) for name, label in _LABELS.items()
    }

    def submit() -> None:
        texts = filled(fields)
        if texts.get("data") != old.get("data"):  # the choices for the last file say nothing about this one
            texts = {name: text for name, text in texts.items() if text != old.get(name)}
        path = typed_path(texts.get("data", "."))
        # A pipe or a terminal would never answer.
        if texts.get("data") == "-" != old.get("data") or (
            os.path.exists(path) and not (path.is_file() or path.is_dir())
        ):
            raise InputError("Only an ordinary file can be opened from here. Save the list to one.")
        data = read_data(texts) if "data" in texts else None
        problem = with_file(explorer.problem, data and data.checked())
        keeps_view = data and explorer.problem.data and not data.statistics_only
        view = explorer.scene.view if keeps_view else Scene(problem).first_view
        explorer.change(problem=problem, index=None, vary=(), view=view)
        explorer.say(welcome(explorer.scene) if data else "No file is open.")

    hint = "Type the name of the file. Fill in the other rows only if asked. An empty name closes the file."
    explorer.dialog = Form("Read your own levels", list(fields.values()), submit, hint)
    explorer.dialog.width, explorer.dialog.from_top = 76, True


@action("S", "Give the area, perimeter or volume that goes with your list")
def give_measures(explorer: Explorer) -> None:
    if not (problem := explorer.problem).data:
        raise InputError("These measures go with your own levels. Press R to open a file.")
    fields = {
        name: Field(name, problem.text_of(name) if name in problem.numbers else "")
        for name in ("area", "perimeter", "volume", "constant")
    }

    def submit() -> None:
        explorer.change(problem=with_measures(problem, filled(fields)), vary=())

    hint = "Area and perimeter of a flat shape, or volume and area of a solid. The constant may be left out."
    explorer.dialog = Form("In place of a shape", list(fields.values()), submit, hint)


@action("J", "Go to the next missing or extra state", ("compare", "audit"), step=1)
@action("K", "Go to the previous missing or extra state", ("compare", "audit"), step=-1)
def jump(explorer: Explorer, step: int) -> None:
    report, seen = explorer.report, explorer.seen
    if explorer.problem.data and (not seen or seen.scene.view != explorer.scene.view):
        explorer.when_shown = partial(jump, explorer, step)
        return
    if not seen or not report or not report.places:
        verdict = report.lines[0] if report else "There is no missing or extra state to go to."
        explorer.say(verdict if explorer.problem.data else "Press R to open a file of levels.")
        return
    places, number = explorer.finding
    if places != report.places:
        number = bisect_left(report.places, seen.kappa_of(explorer.cursor) or 0.0) - (step > 0)
        number = -1 if step > 0 and explorer.scene.index is None else number
    number = (number + step) % len(report.places)
    explorer.finding = report.places, number
    low, high = explorer.problem.kappa_range
    kappa = min(max(report.places[number], low), high)
    explorer.change(undoable=False, zoom=following(explorer.scene, kappa))
    explorer.seek(kappa)
    explorer.say(f"{number + 1:,} of {len(report.places):,}: {report.finding(number)}.")


@action("X", "Explain what this view has found, and what was taken from the file")
def explain(explorer: Explorer) -> None:
    found = list(explorer.report.lines) if explorer.report else []
    taken = reading_report(explorer.problem) if explorer.problem.data else []
    if not found + taken:
        raise InputError("X explains the stats view, or your own levels. Press R to open a file.")
    text = "\n\n".join(
        "\n".join(line.removesuffix(".") + "." for line in lines) for lines in (found, taken) if lines
    )
    explorer.dialog = Reader.of_text("What was found", text)
