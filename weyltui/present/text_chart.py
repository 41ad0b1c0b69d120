"""A chart as text: its plot with ticks around it, and its legend in the border."""

from dataclasses import dataclass, replace

import numpy as np

from weyltui.present import canvas
from weyltui.present.chart import Axis, Chart, Field, Series
from weyltui.present.formats import short
from weyltui.present.lines import Box, Line, Look, flow, joined, overlaid, padded, width_of
from weyltui.present.plot import Plot, heat_marker, mark_of, marker_of, shades_of
from weyltui.present.roles import HEAT, STROKES
from weyltui.present.ticks import Ticks, ticks

_SAMPLES = {
    "1": "━",
    "1000": "·",
    "111000": "╌",
    "11100000": "╌",
    "11110100000": "┄",
    "111000000": "╌",
    "100": "┊",
}


@dataclass(frozen=True)
class TextChart:
    box: Box
    plot: Plot | None = None
    left: int = 0  # the column of the body at which the plot starts

    def marked(self, x: float, y: float | None, look: Look) -> Box:
        """With the cursor on a point, or on the bottom row if it has no height."""
        if not self.plot or not (cell := self.plot.cell(x, y)):
            return self.box
        body = list(self.box.body)
        mark = look("▲") if y is None else mark_of("mark", look)
        body[cell[1]] = overlaid(body[cell[1]], self.left + cell[0], mark, "mark")
        return replace(self.box, body=body)


def _legend_item(item: Series | Field, look: Look) -> Line:
    if isinstance(item, Field) and item.kind == "signed":
        signs = (("positive", " above 0  "), ("negative", " below"))
        return [
            piece for role, text in signs for piece in ((shades_of(role, look)[-2], role), (text, "muted"))
        ]
    if isinstance(item, Field) and item.kind == "heat":
        known = item.values[np.isfinite(item.values)]
        ends = [short(float(end), 4) for end in (known.min(), known.max())] if known.size else ["", ""]
        scale = [(heat_marker(level, look), f"heat{level}") for level in range(len(HEAT))]
        return [(f"{ends[0]} ", "muted"), *scale, (f" {ends[1]}", "muted")]
    sample = mark_of(item.role, look) if item.kind == "marks" else marker_of(item.role, look)
    if sample == canvas.BRAILLE:
        sample = "⠪" if item.kind == "points" else _SAMPLES[STROKES[item.role].dashes]
    return [(sample, item.role), (f" {look(item.label)}", "muted")]


def _x_ticks(axis: Axis, width: int) -> Ticks:
    """As many as fit without touching."""
    for most in range(min(max(width // 7, 2), 11), 1, -1):
        found = ticks(axis, most)
        if (max(map(len, found.labels), default=0) + 2) * len(found.labels) <= width:
            break
    return found


def _x_rows(chart: Chart, plot: Plot, left: int, room: int, ruled: bool, look: Look) -> list[Line]:
    found = _x_ticks(chart.x, plot.width)
    rule, labels, title = ["─"] * plot.width, "", look(f" {chart.x.title}{found.offset}")
    # The axis is named on its rule, or else after its labels. Plain κ gives way to a label.
    end = room if ruled or chart.x.title == "κ" else room - len(title)
    for value, label in zip(found.values, found.labels, strict=True):
        if cell := plot.cell(value, None):
            rule[cell[0]] = "┬"
            start = left + cell[0] - len(label) // 2
            start = max(min(start, room - len(label)), 0)
            if (start > len(labels) or not labels) and start + len(label) <= end:
                labels = labels.ljust(start) + label
    if not ruled:
        name = title if len(labels) + len(title) <= room else ""
        return [[(labels.ljust(min(room - len(name), left + plot.width)), "axis"), (name, "muted")]]
    line: Line = [(" " * (left - 1) + look("└" + "".join(rule)), "axis")]
    return [
        overlaid(line, max(min(left + plot.width, room - len(title)), 0), title, "muted"),
        [(labels, "axis")],
    ]


def _true_shape(chart: Chart, width: int, height: int) -> tuple[int, int]:
    """The largest plot with true proportions, a cell being twice as tall as it is wide."""
    aspect = 2 * (chart.x.high - chart.x.low) / (chart.y.high - chart.y.low)
    return max(min(width, round(height * aspect)), 2), max(min(height, round(width / aspect)), 1)


def _apology(box: Box, text: str, width: int, height: int, look: Look) -> TextChart:
    rows = look.wrap(text[0].upper() + text[1:].removesuffix(".") + ".", min(width - 2, 60), "warning")
    above: list[Line] = [[]] * max((height - len(rows)) // 2, 0)
    return TextChart(replace(box, body=above + [[(row[0][0].center(width), "warning")] for row in rows]))


def draw(chart: Chart, title: str, width: int, height: int, look: Look) -> TextChart:
    """`width` and `height` are those of the whole box, with its border."""
    width, height = width - 2, height - 2
    if chart.message:
        return _apology(Box(title, []), chart.message, width, height, look)
    legend = [_legend_item(item, look) for item in chart.legend]
    notes = [piece for text, role in chart.notes for piece in look.wrap(text, width - 2, role)]
    if chart.fields and not chart.bare:
        notes.append([(look(f"↑ {chart.y.title}"), "muted")])
    on_top = bool(notes) and width_of(joined(legend)) + len(look(title)) + 6 <= width
    # Where room runs out the last lines go, so a warning comes first, and may take more of the box.
    items = sorted(notes if on_top else legend + notes, key=lambda line: line[0][1] != "warning")
    warns = any(role == "warning" for _, role in chart.notes)
    *inner, bottom = flow(items, width - 2)[: height // (2 if warns else 3) + 1] or [[]]
    box = Box(title, [], joined(legend) if on_top else None, bottom)
    ruled = height - len(inner) >= 11
    rows = height - len(inner) - (0 if chart.bare else 1 + ruled)
    if rows < 1 or width < 12:
        return TextChart(box)

    y_ticks = (
        Ticks([], [])
        if chart.bare
        else ticks(chart.y, max(min(rows // 2 + 1, 8), 2), longest=7, compact=True)
    )
    left = 0 if chart.bare else max(map(len, y_ticks.labels), default=0) + 1
    columns = max(width - left, 2)
    if chart.true_shape:
        columns, rows = _true_shape(chart, columns, rows)
        if chart.half_waves[0] > max(columns / 2, 3) or chart.half_waves[1] > max(rows * 0.8, 3):
            advice = "this mode is too fine for the pane; choose a lower state, press f, or export it with x"
            return _apology(Box(title, []), advice, width, height, look)
    indent = (width - left - columns) // 2
    plot = Plot(chart, columns, rows, look)
    body = plot.lines()
    labels = {
        cell[1]: label
        for value, label in zip(y_ticks.values, y_ticks.labels, strict=True)
        if (cell := plot.cell(chart.x.low, value))
    }
    if chart.true_shape and not chart.bare:
        labels = {row: label for row, label in labels.items() if row - 1 not in labels}
    for row in range(rows):
        gutter = "" if chart.bare else labels[row] + "┤" if row in labels else "│"
        body[row] = [(look(gutter).rjust(indent + left), "axis"), *body[row]]
    if y_ticks.offset and len(y_ticks.offset) < columns:
        body[0] = overlaid(body[0], indent + left, y_ticks.offset, "axis")
    if not chart.bare:
        body += _x_rows(chart, plot, indent + left, width, ruled, look)
    blank: list[Line] = [[]] * (height - len(inner) - len(body))
    return TextChart(replace(box, body=body + blank + padded(inner)), plot, indent + left)
