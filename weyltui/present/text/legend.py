"""A legend that names what can be seen, and says where the rest is."""

import math
from collections.abc import Sequence

import numpy as np

from weyltui.present.chart import Chart, Grid, Series
from weyltui.present.formats import short
from weyltui.present.roles import HEAT, STROKES, banded
from weyltui.present.text import canvas
from weyltui.present.text.overlap import AGREEMENT, Ink, difference
from weyltui.present.text.plot import INTENSITIES, Plot, heat_marker, mark_of, marker_of, shades_of
from weyltui.present.widgets.lines import Line, Look, width_of


def _scale(field: Grid, look: Look) -> Line:
    rising = shades_of("positive", look)[1:], "positive"
    if field.kind == "signed":
        falling = shades_of("negative", look)[:0:-1], "negative"
        return [("-1 ", "muted"), falling, (" 0 ", "muted"), rising, (" +1", "muted")]
    if field.kind == "intensity":
        return [("0 ", "muted"), rising, (look(f" {INTENSITIES[-1]}× mean"), "muted")]
    known = field.values[np.isfinite(field.values)]
    ends = [short(float(end), 4) for end in (known.min(), known.max())] if known.size else ["", ""]
    scale = [(heat_marker(level, look), f"heat{level}") for level in range(len(HEAT))]
    return [(f"{ends[0]} ", "muted"), *scale, (f" {ends[1]}", "muted")]


def entry(item: Series | Grid, look: Look, band: bool = False) -> Line:
    if isinstance(item, Grid) and item.kind != "contour":
        return _scale(item, look)
    sample = mark_of(item.role, look) if item.kind == "marks" else marker_of(item.role, look)
    if sample == canvas.BRAILLE:
        sample = {"points": "⠪", "rules": "┊"}.get(item.kind, "━" if STROKES[item.role].data else "─")
    return [(sample, banded(item.role) if band else item.role), (f" {look(item.label)}", "muted")]


def _side(ink: Ink, plot: Plot) -> str:
    """Return where a line passes that misses the frame, or that leaves it from under another."""
    series = ink.item
    if not isinstance(series, Series) or series.kind not in ("line", "steps"):
        return ""
    heights = series.y[(series.x >= plot.x.low) & (series.x <= plot.x.high) & np.isfinite(series.y)]
    above, below = int((heights > plot.y.high).sum()), int((heights < plot.y.low).sum())
    if ink.sight == "under" and (ink.is_data or 5 * (above + below) <= len(heights)):
        return ""
    middle = (plot.y.low + plot.y.high) / 2
    if not len(heights):
        return ""
    return "↑" if above > below or (not below and np.median(heights) > middle) else "↓"


def _same(ink: Ink, cover: Ink | None) -> bool:
    one, other = ink.item, cover and cover.item
    return isinstance(one, Series) and isinstance(other, Series) and np.array_equal(one.y, other.y)


def legend(chart: Chart, plots: Sequence[Plot], width: int, look: Look) -> list[Line]:
    """Return the legend. A series that cannot be seen is given as `exact ≈ all`, or `↑ volume`."""
    entries: dict[str, list[Line]] = {}
    hidden: list[tuple[str, str]] = []
    covered: list[str] = []
    for item in chart.legend:
        found = [(ink, p) for p in plots for ink in p.inks if ink.item.label and ink.item.role == item.role]
        if isinstance(item, Grid) and item.kind != "contour":
            entries[item.role] = [entry(item, look)]
        elif found:
            ink, plot = next((pair for pair in found if pair[0].sight in ("seen", "band")), found[0])
            cover = ink.cover
            while cover and cover.sight == "under":
                cover = cover.cover
            if ink.sight in ("seen", "band"):
                entries[item.role] = [entry(ink.item if chart.rivals else item, look, ink.sight == "band")]
            elif not chart.rivals and not _same(ink, cover) and (side := _side(ink, plot)):
                entries[item.role] = [[(look(f"{side} {item.label}"), "muted")]]
            elif ink.sight == "under":
                apart = difference(ink, cover) if cover else math.nan
                # Between rival theories, "≈" would pass for a verdict.
                if cover and abs(apart) <= AGREEMENT and not chart.rivals:
                    hidden.append((cover.item.role, item.label))
                else:
                    covered.append(item.label)
    for role, label in hidden:
        if lines := entries.get(role):
            text = look(f"≈ {label}")
            if width_of(lines[-1]) + len(text) < width:
                lines[-1] = [*lines[-1], (f" {text}", "muted")]
            else:
                lines.append([(text, "muted")])
    if covered:
        entries["covered"] = [[(look("hidden: " + ", ".join(covered)), "muted")]]
    return [line for lines in entries.values() for line in lines]
