"""Charts as PNG, PDF or SVG, through matplotlib."""

import io
import logging
import math
import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np

from weyltui.core.support import InputError
from weyltui.files import writing
from weyltui.present.chart import Axis, Chart, Grid, Series
from weyltui.present.roles import STROKES
from weyltui.present.text.pixels import thinned
from weyltui.present.text.ticks import log_ticks

SUFFIXES = (".png", ".pdf", ".svg")
_PIN_MARKERS = {"pin1": "x", "pin2": "+", "pin3": "^", "pin4": "s"}
_BANDS = ("piecewise",)  # these are meant to follow N, which would hide a thin line
_MOST_PANELS = 12
# Our labels are Unicode, and a user's words are no markup.
_PLAIN_TEXT = {"text.usetex": False, "text.parse_math": False, "axes.formatter.use_mathtext": False}


# The screen has room only for the short names.
_LEGENDS = {
    "exact": "exact count", "solved": "count, solved numerically", "sampled": "exact count at sampled points",
    "list": "your list", "volume": "Weyl, volume term", "+area": "Weyl, volume and area terms",
    "area": "Weyl, area term", "length": "Weyl, length term", "1 term": "Weyl, first term",
    "2 terms": "Weyl, first two terms", "+edge": "Weyl, area and perimeter terms", "all": "Weyl, all terms",
    "fitted": "smooth curve fitted to the list", "fit": "fitted line", "theory": "predicted by Weyl's law",
    "Weyl": "Weyl's law", "Weyl, rough": "Weyl's estimate, which is rough for one level",
    "piecewise": "piecewise smooth count", "cusps": "cusps",
    "means": "mean of each bin", "edge": "end of the window", "cursor": "chosen level",
}  # fmt: skip
_AXES = {
    "κ": "wavenumber κ (dimensionless)", "k": "wavenumber k", "λ": "eigenvalue λ", "f": "frequency f",
    "E": "energy E", "N": "number of states N", "ΔN": "ΔN (states)", "N − Weyl": "N − Weyl (states)",
    "s": "spacing s (mean spacings)", "L": "interval L (mean spacings)", "%": "error (%)",
}  # fmt: skip
_TITLES = {"N": "The count of states", "ΔN": "The count minus Weyl's leading terms"}


def _notes(chart: Chart) -> list[str]:
    return [text for text, role in chart.notes if role not in ("muted", "advice")]


def load() -> Any:
    # A file needs no backend, and the import fails on one that is not installed here.
    os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib.figure  # slow to import, and only figures need it
    except ImportError:
        raise InputError("Figures need matplotlib. Install it with: pip install matplotlib") from None
    except ValueError as error:
        raise InputError(f"matplotlib cannot start: {error}. Mend or remove your matplotlibrc.") from None
    return matplotlib


_SAID: set[str] = set()


def _is_news(record: logging.LogRecord) -> bool:
    """Tell whether a warning is new, since matplotlib reports a missing font once for each label."""
    news = record.getMessage() not in _SAID
    _SAID.add(record.getMessage())
    return news


def _style(role: str) -> dict[str, Any]:
    stroke = STROKES[role]
    dashes = (0, stroke.dashes) if stroke.dashes else "-"
    return {"color": stroke.light, "linewidth": 1.2, "linestyle": dashes}


def _draw_series(axes: Any, series: Series, chart: Chart) -> None:
    x, y, kind = series.x, series.y, series.kind
    if kind == "steps" and len(x) > 20_000:
        x, y = thinned(series, chart.x, 3000)
    x, y = x / chart.x.unit[0], y / chart.y.unit[0]
    style, words = _style(series.role), series.long_label or _LEGENDS.get(series.label, series.label)
    label = fill(words, 60, break_on_hyphens=False, break_long_words=False) or None
    if not label and kind == "points" and chart.cursor == "delta":
        label = "levels"
    if kind in ("line", "steps"):
        thin = {"linewidth": 0.6} if series.role in ("surface", "guide") else {}
        # A thin line hides little of a cloud, but would hide a staircase.
        style |= thin | {"zorder": 3 if STROKES[series.role].data else 2.5}
        if series.role == "curve":
            style |= {"zorder": 3.5}
        if series.role in _BANDS:
            style |= {"linewidth": 4.5, "alpha": 0.35, "linestyle": "-"}
        axes.plot(x, y, drawstyle="steps-post" if kind == "steps" else "default", label=label, **style)
    elif kind == "points":
        total = sum(len(one.x) for one in chart.series if one.kind == "points")
        size, marker = float(np.clip(90 / np.sqrt(total + 1), 1.2, 4)), _PIN_MARKERS.get(series.role, "o")
        edge = 0.5 if marker in "x+" else 0
        dots = {"markersize": size, "markeredgewidth": edge, "rasterized": len(x) > 20_000}
        axes.plot(x, y, marker, color=style["color"], label=label, **dots)
    elif kind == "marks":
        marks = {"fmt": "o", "markersize": 5, "markeredgecolor": "white", "markeredgewidth": 0.6}
        axes.errorbar(x, y, series.error, capsize=3, color=style["color"], label=label, zorder=4, **marks)
    elif kind == "rules":
        axes.vlines(x, chart.y.low / chart.y.unit[0], chart.y.high / chart.y.unit[0], label=label, **style)


def _steps_run_high(chart: Chart, x: float) -> bool:
    staircases = (one for one in chart.series if one.kind == "steps" and len(one.x))
    return any(chart.y.fraction(np.interp([x], one.x, one.y))[0] > 0.5 for one in staircases)


def _name_points(axes: Any, series: Series, chart: Chart) -> None:
    """Write each name beside its point, unless it would cover an earlier one."""
    hanging = series.kind == "rules"
    placed: list[tuple[float, float]] = []
    for x, y, text in zip(series.x, series.y, series.texts, strict=False):
        across, up = float(chart.x.fraction(x)), float(chart.y.fraction(y))
        if any(abs(across - a) < (0.025 if hanging else 0.1) and abs(up - b) < 0.05 for a, b in placed):
            continue
        placed.append((across, up))
        right, low = hanging or across > 0.88, hanging or up > 0.95
        if hanging and _steps_run_high(chart, x):
            y, low = chart.y.low, False
        name = text.replace("\n", ": ", 1).replace("\n", "; ")
        axes.annotate(
            name, (x / chart.x.unit[0], y / chart.y.unit[0]), (-5 if right else 5, -4 if low else 2),
            textcoords="offset points", ha="right" if right else "left", va="top" if low else "bottom",
            rotation=90 * hanging, fontsize=8, color=STROKES[series.role].light,
            bbox={"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 1},
        )  # fmt: skip


def _grid(axis: Axis, cells: int) -> Any:
    """Return the edges of a field's cells along an axis."""
    return (np.geomspace if axis.log else np.linspace)(axis.low, axis.high, cells + 1) / axis.unit[0]


def _draw_field(axes: Any, field: Grid, chart: Chart) -> None:
    x, y = _grid(chart.x, field.values.shape[1]), _grid(chart.y, field.values.shape[0])
    values = np.ma.masked_invalid(field.values)
    if not values.count():
        return
    if field.kind == "contour":
        if values.min() < 0 < values.max():
            colour = STROKES[field.role].light
            axes.contour(
                (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, values, [0], colors=colour, linewidths=0.9
            )
            label = "nodal line" if field.role == "node" else _LEGENDS.get(field.label, field.label)
            axes.plot([], [], color=colour, linewidth=0.9, label=label or None)
        return
    values = values / field.peak
    shading = {"cmap": "RdBu_r", "vmin": -1, "vmax": 1} if field.kind == "signed" else {"cmap": "viridis"}
    image = axes.pcolormesh(x, y, values, rasterized=True, **shading)
    label = "amplitude, relative to the peak" if field.kind == "signed" else field.label
    axes.figure.colorbar(image, ax=axes, label=label, shrink=0.8)


def _draw(axes: Any, chart: Chart, letters: int) -> None:
    notes = fill(re.sub(r"(?<=\d) (?=[^\W\d]{1,3}\b(?!\s\w))", "\xa0", "; ".join(_notes(chart))), letters)
    title = re.sub(r"^(N(?=\()|ΔN)(\(.\))?", lambda match: _TITLES[match[1]], chart.title)
    if chart.cursor == "delta" and "whole" not in title:
        title = title.replace("The count", "The count, halfway up each step,")
    axes.set_title(fill(title, letters) + (f"\n{notes}" if notes else ""), fontsize=9.5)
    if chart.message or chart.bare:
        axes.set_axis_off()
    if chart.message:
        axes.text(0.5, 0.5, fill(chart.message, 50), ha="center", va="center")
        return
    for field in chart.fields:
        _draw_field(axes, field, chart)
    for series in chart.series:
        _draw_series(axes, series, chart)
        _name_points(axes, series, chart)
    for name, axis in (("x", chart.x), ("y", chart.y)):
        # The frame would cut the outermost points in half.
        has_points = any(one.role == "scatter" for one in chart.series) and not axis.log
        pad = {"x": 0.008, "y": 0.03}[name] * (axis.high - axis.low) if has_points else 0.0
        limits = ((axis.low - pad) / axis.unit[0], (axis.high + pad) / axis.unit[0])
        title = replace(axis, label=_AXES.get(axis.label, axis.label)).title
        axes.set(
            **{f"{name}scale": "log" if axis.log else "linear", f"{name}label": title, f"{name}lim": limits}
        )
        if axis.log:
            marks = log_ticks(axis, 8)
            getattr(axes, f"set_{name}ticks")([value / axis.unit[0] for value in marks], marks.values())
            axes.minorticks_off()
        elif axis.whole:
            axes.locator_params(axis=name, integer=True)
    if chart.true_shape:
        axes.set_aspect(chart.y.unit[0] / chart.x.unit[0])
    handles, labels = axes.get_legend_handles_labels()
    if handles:
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0 if chart.bare else -0.16), "ncols": 3}
        crowded = chart.fields or chart.bare or any(one.kind == "rules" for one in chart.series)
        if not crowded:
            place = {"loc": "upper left" if chart.cursor in ("count", "delta") else "best"}
        axes.legend(handles[::-1], labels[::-1], fontsize=8, frameon=not crowded, **place)


def _draw_panels(part: Any, chart: Chart) -> None:
    """Draw small charts on shared axes."""
    stride = math.ceil(len(chart.panels) / _MOST_PANELS)
    panels = chart.panels[::stride]
    x, y = (
        replace(axes[0], low=min(axis.low for axis in axes), high=max(axis.high for axis in axes))
        for axes in ([panel.x for panel in panels], [panel.y for panel in panels])
    )
    across = min(len(panels), 3)
    grid = part.subplots(math.ceil(len(panels) / across), across, squeeze=False)
    notes = _notes(chart) + ([f"1 of every {stride} planes"] if stride > 1 else [])
    part.suptitle("; ".join([chart.title, *notes]), fontsize=9.5)
    for axes, panel in zip(grid.flat, panels, strict=False):
        _draw(axes, replace(panel, x=x, y=y), 100 // across)
        axes.label_outer()
    for axes in grid.flat[len(panels) :]:
        axes.set_axis_off()


def _draw_part(part: Any, chart: Chart) -> None:
    if chart.panels:
        _draw_panels(part, chart)
    elif chart.detail:
        whole, close = part.subplots(1, 2)
        _draw(whole, chart, 50)
        _draw(close, chart.detail, 50)
        whole.axvspan(
            *(end / chart.x.unit[0] for end in (chart.detail.x.low, chart.detail.x.high)), color="0.9"
        )
        if legend := close.get_legend():
            legend.remove()
    else:
        _draw(part.subplots(), chart, 55 if chart.true_shape or chart.bare else 95)


def _rendered(charts: Sequence[Chart], heading: str, form: str, abreast: bool) -> bytes:
    size = (5.2 * len(charts), 5.0) if abreast else (7.2, 3.4 * len(charts) + 0.8)
    figure = load().figure.Figure(figsize=size, layout="constrained")
    figure.suptitle(fill(heading, round(11 * size[0])), fontsize=11)
    grid = figure.subfigures(*((1, len(charts)) if abreast else (len(charts), 1)), squeeze=False)
    for part, chart in zip(grid.flat, charts, strict=True):
        _draw_part(part, chart)
    image = io.BytesIO()
    figure.savefig(image, format=form, dpi=200)
    return image.getvalue()


def save_figure(charts: Sequence[Chart], heading: str, path: Path, abreast: bool) -> None:
    """Save the charts in the user's own matplotlib style if that works, and else in the default one."""
    matplotlib, form = load(), path.suffix.lower()[1:]
    logging.getLogger("matplotlib.font_manager").addFilter(_is_news)
    try:
        with matplotlib.rc_context(_PLAIN_TEXT):
            image = _rendered(charts, heading, form, abreast)
    except Exception:
        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(_PLAIN_TEXT)
            image = _rendered(charts, heading, form, abreast)
    with writing(path) as file:
        file.write(image)
