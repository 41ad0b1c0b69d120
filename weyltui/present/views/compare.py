"""A list against the shape's exact states: what it lacks or adds, and its errors."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from weyltui.core.analyses.comparison.result import Comparison, labels_of
from weyltui.core.support import Progress
from weyltui.present.chart import Axis, Chart, Note, Series, window_axis
from weyltui.present.data_tables import comparison_table
from weyltui.present.formats import short, signed
from weyltui.present.labels import label_in_words
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Option, Scene
from weyltui.present.views.base import Controls, Key, Listing, Report, View
from weyltui.present.widgets.columns import Column
from weyltui.problem.cache import cached
from weyltui.problem.data import analyses
from weyltui.problem.data.reinterpretation import better_class, better_reading
from weyltui.problem.data.verdicts import comparison_remarks, finding_text
from weyltui.problem.problem import Problem

DISTINCT = Option(
    "distinct",
    None,
    "say that the list gives each degenerate level only once",
    "your own levels",
    default=False,
)
_NAMED = 4
_ROUNDING = 1e-10  # in %, so that the last bit of a float does not look like an error


def _found(seen: Observation, progress: Progress) -> Comparison:
    problem, distinct = seen.scene.problem, seen.scene[DISTINCT]
    return cached(
        ("compare", problem, distinct), partial(analyses.comparison_of, problem, distinct, progress)
    )


def _places(found: Comparison) -> np.ndarray:
    """Return where each row lies on the list's own axis."""
    expected = (np.maximum(found.exact**found.offset_power + found.offset, 0)) ** (1 / found.offset_power)
    return np.maximum.accumulate(np.where(found.status == "missing", expected * found.factor, found.given))


def _columns(problem: Problem, found: Comparison, places: range) -> list[Column]:
    rows, unit = slice(places.start, places.stop), analyses.data_of(problem).unit

    def cells(kappa: np.ndarray) -> list[str]:
        return ["" if np.isnan(value) else short(value, 6) for value in analyses.in_data_unit(problem, kappa)]

    errors = [
        status if np.isnan(error) else f"{signed(100 * error, 2)}%"
        for status, error in zip(found.status[rows], analyses.errors_of(problem, found)[rows], strict=True)
    ]
    return [
        Column(unit or "given", cells(found.given[rows]), 0),
        Column("exact", cells(found.exact[rows]), 3),
        Column("error", errors, 1),
        Column("label", [label_in_words(problem, label) for label in labels_of(found, rows)], 2, words=True),
    ]


def _notes(scene: Scene, found: Comparison) -> tuple[Note, ...]:
    missing = int(np.count_nonzero(found.status == "missing"))
    extra = int(found.is_finding.sum()) - missing
    if not found.agrees and (better := better_reading(scene.problem, scene[DISTINCT])):
        advice = f"press R, and read as {better.quantity} {better.unit}".strip()
        return ("no match", "warning"), (advice, "advice")
    if not found.agrees and (selection := better_class(scene.problem, found, scene[DISTINCT])):
        texts = " ".join(selection.texts)
        return (f"the list fits the class {texts}", "warning"), (f"press & and type {texts}", "advice")
    if not found.fits:
        return (("no match: check the shape and sizes", "warning"),)
    if found.fits_to < np.inf:
        return ((f"matches only up to {analyses.value_text(scene.problem, found.fits_to)}", "warning"),)
    if found.once_each:
        return (("some states are missing", "warning"), ("if each level is listed once, press D", "advice"))
    notes: list[Note] = [("none missing, none extra", "text")]
    if missing or extra:
        notes = [(f"{missing:,} missing, {extra:,} extra", "warning")]
    if found.cut_off:
        notes.append(("the list ends partway through a degenerate level", "text"))
    return tuple(notes)


def _error_notes(found: Comparison, errors: np.ndarray) -> tuple[Note, ...]:
    if not len(errors):
        return ()
    if found.fits and found.offset:
        return (("all are off by a constant", "warning"), ("press X", "advice"))
    if found.fits and found.factor != 1:
        typical = signed(float(np.median(errors)), 1)
        return (f"all are off by about {typical}%", "warning"), ("press X", "advice")
    return ((f"rms error {short(float(np.sqrt(np.mean(errors**2))), 2)}%", "text"),)


def _toggle_distinct(controls: Controls) -> None:
    controls.change({DISTINCT: not controls.scene[DISTINCT]})
    controls.say(f"The list gives each {'level' if controls.scene[DISTINCT] else 'state'} once.")


class Compare(View):
    name, rank = "compare", 150
    summary = "your levels beside the shape's exact states"
    explanations = (
        "The line steps down at each mode that your list lacks, and up at each extra one.",
        "How far each value of your list lies from its exact level.",
    )
    options = (DISTINCT,)
    keys = (Key("D", "In compare, take the list to give each level once, or each state", _toggle_distinct),)

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        problem, found, (low, high) = seen.scene.problem, _found(seen, progress), seen.scene.span
        scale, places, rows = problem.scale, _places(found), np.flatnonzero(found.is_finding)
        x = window_axis(scale, low, high)
        gained = np.cumsum(np.where(found.status[rows] == "missing", -1.0, 1.0))
        edges = scale.real(np.r_[0.0, places[rows], max(high, places[-1])])
        stairs = Series("steps", edges, np.r_[0.0, gained, gained[-1:].sum()], "exact")
        named = np.flatnonzero((places[rows] >= low) & (places[rows] <= high))[: _NAMED * found.fits]
        labels = (labels_of(found, slice(row, row + 1))[0] for row in rows[named])
        texts = tuple(re.sub(" or .*", " or …", label) or "extra" for label in labels)
        marks = Series("marks", scale.real(places[rows[named]]), gained[named], "fit", texts=texts)
        y = Axis("states", min(stairs.y.min(), 0) - 1, max(stairs.y.max(), 0) + 1, whole=True)

        paired = (found.exact > 0) & (found.given >= low) & (found.given <= high)
        errors = 100 * analyses.errors_of(problem, found)[paired]
        points = Series(
            "points" if len(errors) > 60 else "marks", scale.real(found.given[paired]), errors, "scatter"
        )
        zero = Series("line", np.array([x.low, x.high]), np.zeros(2), "guide")
        first = Chart("Modes in the list minus exact modes", x, y, (stairs, marks), cursor="x")
        percent = Axis.around("%", errors, [-_ROUNDING, _ROUNDING])
        second = Chart(
            "Error in %", x, percent, (zero, points), notes=_error_notes(found, errors), cursor="x"
        )
        return replace(first, notes=_notes(seen.scene, found), data_name="Extra less missing"), second

    def report(self, seen: Observation, progress: Progress) -> Report:
        problem, found = seen.scene.problem, _found(seen, progress)
        places, rows = _places(found), np.flatnonzero(found.is_finding)

        if not found.agrees and better_class(problem, found, seen.scene[DISTINCT]):
            rows = rows[:0]  # they are findings only against the wrong modes

        def row_of(kappa: float) -> int:
            return min(int(np.searchsorted(places, kappa)), len(found) - 1)

        return Report(
            Listing("Pairs", len(found), partial(_columns, problem, found), row_of),
            partial(comparison_table, problem, found),
            comparison_remarks(problem, found, seen.scene[DISTINCT]),
            places[rows].tolist(),
            lambda number: finding_text(problem, found, rows[number]),
        )

    def offered(self, scene: Scene) -> bool:
        return scene.problem.data is not None

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return ["J next finding", "X explain", *super().hints(scene, chart)]


VIEW = Compare()
