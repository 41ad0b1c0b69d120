"""One quantity of a sweep against its parameter: a curve, a level diagram or a heat map."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from weyltui.core.support import Floats
from weyltui.present.chart import Axis, Chart, Grid, Note, Series
from weyltui.present.formats import short
from weyltui.present.roles import ORDERS
from weyltui.present.scene.parsing import one_of
from weyltui.present.scene.scene import Option, Scene
from weyltui.problem.problem import Problem
from weyltui.problem.ranges import Range
from weyltui.problem.sweep import Row, shown_length_unit

# Each quantity's title, its column, and the column that theory gives for it.
_QUANTITIES = {
    "count": ("N", "count", "weyl"),
    "difference": ("N − Weyl", "difference", "zero"),
    "lowest": ("lowest level", "lowest", "lowest_weyl"),
    "slope": ("slope of ΔN", "supported_slope", "slope_theory"),
    "fluctuation": ("rms of N − Weyl", "fluctuation", ""),
    "area": ("wall area at unit volume", "area", ""),
    "weyl_c3": ("κ³ coefficient", "weyl_c3", ""),
    "weyl_c2": ("κ² coefficient", "weyl_c2", ""),
    "weyl_c1": ("κ coefficient", "weyl_c1", ""),
    "weyl_c0": ("constant term", "weyl_c0", ""),
    "levels": ("lowest levels", "lowest", ""),
    "gap": ("widest gap", "widest_gap", ""),
    "surface": ("wall area", "surface", ""),
    "heat_capacity": ("heat capacity", "heat_capacity", "heat_capacity_bulk"),
    "ground_fraction": ("ground-state fraction", "ground_fraction", "ground_fraction_bulk"),
    "entropy": ("entropy", "entropy", ""),
    "force": ("force", "force", ""),
}
# The parameter that each of these needs.
CONDITION_QUANTITIES = dict.fromkeys(("heat_capacity", "ground_fraction", "entropy"), "temperature") | {
    "force": "gap"
}
_ORDER_LINES = 7  # a sphere's first four shells, with one line for each |m|
LEVEL_COLUMNS = ("lowest", "widest_gap")  # those in the unit of the levels

QUANTITY = Option(
    "quantity",
    "NAME",
    "what a sweep charts: " + ", ".join(_QUANTITIES),
    "the sweep",
    default="count",
    read=one_of(list(_QUANTITIES), "quantity"),
    fits=lambda quantity, old, new: quantity in quantities(new.problem),
)


def quantities(problem: Problem) -> list[str]:
    dimension = problem.domain.dimension
    offered = {"weyl_c3": dimension == 3, "weyl_c2": dimension > 1, "area": dimension > 1}
    offered |= {"gap": problem.wave.in_rooms, "surface": problem.geometry.has_size and dimension > 1}
    offered |= {name: needed in problem.numbers for name, needed in CONDITION_QUANTITIES.items()}
    return [name for name in _QUANTITIES if offered.get(name, True)]


def quantity_title(scene: Scene, quantity: str) -> str:
    title, unit = _QUANTITIES[quantity][0], shown_length_unit(scene.problem)[1]
    if scene.problem.domain.dimension == 2:
        title = title.replace("wall area", "perimeter").replace("volume", "area")
    elif unit:
        unit += "²"
    if quantity in ("lowest", "levels") and scene.problem.body.has_zero_mode:
        return f"{title} above 0"
    if quantity == "force" and unit:
        return "force (N)"
    return f"{title} ({unit})" if quantity == "surface" and unit else title


def column_of(scene: Scene) -> str:
    return _QUANTITIES[scene[QUANTITY]][1]


def _values(rows: Mapping[int, Row], points: int, column: str) -> Floats:
    found = [rows.get(place, {}).get(column) for place in range(points)]
    return np.array([np.nan if value is None else value for value in found], dtype=float)


def _axis(problem: Problem, varied: Range, cells: bool) -> Axis:
    """Return an axis. For a heat map it is half a step wider, so that each point centres its cell."""
    parameter, (low, high) = problem.parameter(varied.name), sorted((varied.start, varied.stop))
    margin = 0.5 / max(varied.points - 1, 1) if cells else 0.01
    if varied.log and low < high:
        factor = (high / low) ** margin
        return Axis(parameter.symbol, low / factor, high * factor, log=True, kind=parameter.kind)
    return Axis.around(parameter.symbol, [low, high], margin=margin, kind=parameter.kind)


def _extremes(scene: Scene, points: Sequence[Problem], values: Floats) -> tuple[list[int], list[Note]]:
    if not np.isfinite(values).any() or np.nanmax(values) - np.nanmin(values) <= 1e-12 * np.nanmax(
        np.abs(values)
    ):
        return [], []
    places = [int(np.nanargmin(values)), int(np.nanargmax(values))]
    kind, notes = scene.problem.scale.kind if column_of(scene) in LEVEL_COLUMNS else None, []
    for word, place in zip(("minimum", "maximum"), places, strict=True):
        parameters = [scene.problem.parameter(varied.name) for varied in scene.vary]
        where = ", ".join(f"{p.symbol} = {p.format(points[place].numbers[p.name], 4)}" for p in parameters)
        notes.append(
            (f"{word} {kind.format(values[place], 4) if kind else short(values[place], 4)} at {where}", "fit")
        )
    return places, notes


def _level_diagram(x: Floats, rows: Mapping[int, Row]) -> list[Series]:
    """Return a line for each level. Where the rows give |m|, levels are joined and coloured by that."""
    lines: dict[tuple[int, int], Floats] = {}
    for place, row in rows.items():
        levels = row.get("levels") or []
        orders = row.get("orders", [-1] * len(levels))
        for rung, (level, order) in enumerate(zip(levels, orders, strict=True)):
            lines.setdefault((order, orders[:rung].count(order)), np.full(len(x), np.nan))[place] = level
    if any(order >= 0 for order, _ in lines):
        points = sum("orders" in row for row in rows.values())
        whole = [key for key, heights in lines.items() if np.isfinite(heights).sum() == points]
        lines = {
            key: lines[key] for key in sorted(whole, key=lambda key: np.nanmean(lines[key]))[:_ORDER_LINES]
        }
    series: list[Series] = []
    for (order, _), heights in sorted(lines.items()):
        if order < 0:
            series.append(Series("line", x, heights, "exact"))
            continue
        role = ORDERS[min(order, len(ORDERS) - 1)]
        label = f"|m| = {order}" if role != ORDERS[-1] else f"|m| ≥ {len(ORDERS) - 1}"
        is_first = all(one.role != role for one in series)
        series.append(Series("line", x, heights, role, label if is_first else "", data_name=f"|m| = {order}"))
    return series


def chart(scene: Scene, points: Sequence[Problem], rows: Mapping[int, Row]) -> Chart:
    problem, (_, column, theory) = scene.problem, _QUANTITIES[scene[QUANTITY]]
    if not scene.vary:
        advice = "Nothing is swept yet. Press s in the explorer, or give a range such as xi-x=1:50:40."
        return Chart("Sweep", message=advice)
    title, values = quantity_title(scene, scene[QUANTITY]), _values(rows, len(points), column)
    if len(rows) == len(points) and not np.isfinite(values).any():
        short_windows = ""
        if column == "supported_slope":
            short_windows = "The window holds too few levels to fit a slope. Raise its end."
        reason = rows[0]["error"] or short_windows or f"This shape has no {title}. Choose another quantity."
        return Chart("Sweep", message=f"No point gave a value. {reason}")
    # Axes and exported data keep the short name.
    name = re.sub(" at unit (volume|area)| above 0", "", title)
    axes = [_axis(problem, varied, len(scene.vary) == 2) for varied in scene.vary]
    coordinates = [np.array([point.numbers[varied.name] for point in points]) for varied in scene.vary]
    places, notes = _extremes(scene, points, values)
    if scene[QUANTITY] == "levels" and len(axes) == 1 and any("orders" in row for row in rows.values()):
        places, notes = [], []  # the legend needs the room
    if column == "supported_slope" and (blank := len(rows) - int(np.isfinite(values).sum())):
        notes.append((f"{blank} of {len(rows)} windows are too short for a slope", "warning"))
    if len(scene.vary) == 2:
        first, second = (slice(None, None, 1 if varied.stop > varied.start else -1) for varied in scene.vary)
        field = Grid("heat", values.reshape(scene.vary[0].points, -1)[first, second].T, label=name)
        ends = coordinates[0][places], coordinates[1][places]
        marks = Series("marks", *ends, "means", texts=("min", "max")[: len(places)])
        heading = f"{title} over {axes[0].label} and {axes[1].label}"
        drawn = Chart(heading, axes[0], axes[1], (marks,), (field,), tuple(notes), cursor="point")
        return replace(drawn, data_name=heading.replace(title, name))

    x, series = coordinates[0], list[Series]()
    if scene[QUANTITY] == "levels":
        series = _level_diagram(x, rows)
    else:
        if theory:
            expected = np.zeros(len(x)) if theory == "zero" else _values(rows, len(points), theory)
            label = "Weyl, rough" if column == "lowest" else "bulk" if theory.endswith("bulk") else "theory"
            series.append(Series("line", x, expected, "theory", label, data_name="theory"))
        line = Series("line", x, values, "exact", data_name="exact")
        series.append(replace(line, label="exact", long_label=title) if theory else line)
        series.append(Series("points", x, values, "exact"))
    extremes = "minimum and maximum" if places else ""
    series.append(Series("marks", x[places], values[places], "fit", long_label=extremes, data_name="fit"))
    y = Axis.around(name, *(one.y for one in series), margin=0.06)
    if column in LEVEL_COLUMNS:
        y = replace(y, label=problem.scale.symbol if column == "lowest" else title, kind=problem.scale.kind)
    unit = f" ({y.unit[1]})" if y.kind else ""
    heading = f"{title}{unit} against {axes[0].label}"
    drawn = Chart(heading, axes[0], y, tuple(series), notes=tuple(notes), cursor="point")
    return replace(drawn, data_name=heading.replace(title, name))
