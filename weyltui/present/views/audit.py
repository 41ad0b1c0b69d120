"""A list against Weyl's law. Once the count is smoothed, a missing state is a step down."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from weyltui.core.support import Progress
from weyltui.core.weyl.law import excess
from weyltui.present.chart import Axis, Chart, Note, Series, window_axis
from weyltui.present.data_tables import audit_table
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Listing, Report, View
from weyltui.present.widgets.columns import Column
from weyltui.problem.cache import cached
from weyltui.problem.data import analyses

if TYPE_CHECKING:
    from weyltui.core.analyses.audit.result import Audit
_MOST_MARKS = 12


def _found(seen: Observation, progress: Progress) -> "Audit":
    return cached(("audit", seen.scene.problem), partial(analyses.audit_of, seen.scene.problem, progress))


def _smoothed(seen: Observation, found: "Audit", x: Axis) -> Chart:
    scale, is_decided = seen.scene.problem.scale, found.verdict != "undecided"
    title = "Smoothed N − Weyl" if len(found.curve) else "Extra minus missing states"
    if not is_decided and not len(found.curve):
        return Chart(title, message=f"Undecided. {found.reason}")
    places = np.array([found.checked_from, *(fault.at for fault in found.faults), found.checked_to])
    gained = [-fault.states if fault.kind == "missing" else fault.states for fault in found.faults]
    heights = np.cumsum([0.0, *gained, 0.0])
    series = []
    if is_decided:
        label = "extra minus missing"
        series.append(Series("steps", scale.real(places), heights, "fit", label, data_name="faults found"))
    curve = found.curve
    if len(curve):
        # A list that starts high lies a whole number under the law.
        start = heights[max(np.searchsorted(places, found.curve_at[0]) - 1, 0)]
        curve = curve - round(float(curve[0])) + start
        series.append(Series("line", scale.real(found.curve_at), curve, "exact", "smoothed"))
    if len(found.faults) <= _MOST_MARKS:
        texts = tuple(fault.kind for fault in found.faults)
        middles = heights[1:-1] - np.array(gained) / 2
        series.append(Series("marks", scale.real(places[1:-1]), middles, "fit", texts=texts))
    low, high = seen.shown.low, seen.shown.high
    shown = curve[(found.curve_at >= low) & (found.curve_at <= high)]
    first, last = np.searchsorted(places, [low, high])
    if is_decided:
        shown = np.append(shown, heights[max(first - 1, 0) : max(last, 1)])
    shown = shown if len(shown) else curve
    middle = float(np.median(shown))
    y = Axis.around("states", shown, [middle - 1, middle + 1], whole=True)
    verdict: Note = found.verdict, "text" if found.verdict == "complete" else "warning"
    return Chart(title, x, y, tuple(series), notes=(verdict,), cursor="x")


class AuditView(View):
    name, rank = "audit", 151
    summary = "whether your list is complete, by Weyl's law"
    explanations = (
        "Once the count is smoothed, a missing state is a step down by one.",
        "The count minus Weyl's law, before smoothing.",
    )

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        found, shown, scale = _found(seen, progress), seen.shown, seen.scene.problem.scale
        x = window_axis(scale, shown.low, shown.high)
        swings = excess(shown.domain.weyl, shown.kappa, shown.count, shown.degeneracy)
        raw = Series("points", scale.real(shown.kappa), swings, "scatter")
        y, title = Axis.around("N − Weyl", swings), "N − Weyl, before smoothing"
        return _smoothed(seen, found, x), Chart(title, x, y, (raw,), cursor="x", data_name="Before smoothing")

    def report(self, seen: Observation, progress: Progress) -> Report:
        problem, found = seen.scene.problem, _found(seen, progress)
        record, places = analyses.audit_record(problem, found), [fault.at for fault in found.faults]
        faults = record["faults"]
        unit = record["unit"]
        lines = [f"{found.verdict.capitalize()}. {found.reason}"]
        if found.verdict != "undecided":
            ends = " to ".join(
                short(record[end], 6) if record[end] else "0" for end in ("checked_from", "checked_to")
            )
            lines.append(f"The list was checked from {ends} ({unit}).")

        def columns(rows: range) -> list[Column]:
            return [
                Column("states", [f"{faults[row]['states']:,} {faults[row]['kind']}" for row in rows], 0),
                Column(f"at {unit}", [short(faults[row]["at"], 6) for row in rows], 1),
                Column("±", [short(faults[row]["uncertainty"], 2) for row in rows], 2),
            ]

        def finding(row: int) -> str:
            states, at, doubt = (column.cells[0] for column in columns(range(row, row + 1)))
            if analyses.data_of(problem).unit:
                return f"{states} at {at} ± {doubt} {unit}"
            return f"{states} at {unit} = {at} ± {doubt}"

        def row_of(kappa: float) -> int:
            return int(np.abs(np.array(places) - kappa).argmin())

        listing = Listing("Faults" if faults else "Verdict", len(faults), columns, row_of, " ".join(lines))
        return Report(listing, partial(audit_table, problem, found), lines, places, finding)

    def offered(self, scene: Scene) -> bool:
        return scene.problem.data is not None

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return ["J next finding", "X explain", *super().hints(scene, chart)]


VIEW = AuditView()
