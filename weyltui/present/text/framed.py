"""One plot with its ticks around it, and several of them laid out as a block of text."""

from dataclasses import dataclass, field, replace

from weyltui.present.chart import Chart
from weyltui.present.text.plot import Plot
from weyltui.present.text.ticks import Ruler, ruler, ruler_to_scale
from weyltui.present.widgets.lines import Line, Look, fitted, overlaid


class TooFineError(Exception):
    """The error for a mode whose lobes are smaller than a few cells."""


@dataclass(frozen=True)
class Placed:
    plot: Plot
    left: int
    top: int
    rulers: tuple[Ruler, ...] = ()  # of x and y


@dataclass(frozen=True)
class Block:
    lines: list[Line]
    plots: list[Placed] = field(default_factory=list)

    def with_block(self, other: "Block", left: int, top: int) -> "Block":
        """Return this block with another laid at this place, to the right of all that is in those rows."""
        lines = [*self.lines, *[[]] * (top + len(other.lines) - len(self.lines))]
        for row, line in enumerate(other.lines, top):
            lines[row] = [*fitted(lines[row], left), *line]
        moved = [replace(one, left=one.left + left, top=one.top + top) for one in other.plots]
        return Block(lines, self.plots + moved)

    def footed(self, width: int, look: Look) -> "Block":
        """Return this block with the numbers of its x axis below."""
        rows = [_x_rows(one.plot.chart, one.rulers[0], one.left, width, False, look)[0] for one in self.plots]
        return replace(self, lines=self.lines + rows)


def _gutter(y: Ruler) -> int:
    return max(map(len, y.labels.values()), default=0) + 1


def _cell_size(found: Ruler) -> float:
    return (found.axis.high - found.axis.low) / found.cells


def _true_rulers(chart: Chart, width: int, rows: int) -> tuple[Ruler, Ruler]:
    """Return the largest picture with true proportions, a cell being twice as tall as it is wide."""
    y = Ruler(chart.y, rows, {}) if chart.bare else ruler(chart.y, rows, True, trim=True)
    x, left = ruler_to_scale(chart.x, _cell_size(y) / 2, False), 0 if chart.bare else _gutter(y)
    for room in range(width - left, 1, -1):
        # A slightly smaller picture is worth a second tick.
        scaled = chart.bare or len(y.labels) > 1 or y.cells < 6 or room < 0.85 * width - left
        if x.cells + left <= width and y.cells <= rows and scaled:
            break
        x = Ruler(chart.x, room, {}) if chart.bare else ruler(chart.x, room, False, trim=True)
        y = ruler_to_scale(chart.y, 2 * _cell_size(x), True)
        left = 0 if chart.bare else _gutter(y)
    # A nodal line takes a cell, so the lobes between two of them need some more.
    if chart.half_waves[0] > max(x.cells / 3.5, 3) or chart.half_waves[1] > max(y.cells / 2.2, 3):
        raise TooFineError
    return x, y


def _rulers(chart: Chart, width: int, rows: int, numbered: bool) -> tuple[Ruler, Ruler]:
    if chart.true_shape:
        return _true_rulers(chart, width, rows)
    large = any(series.kind == "marks" and series.role == "scatter" for series in chart.series)
    across, up = (0, 0) if not chart.lattice else (1, 1) if large else (2, 4)
    y = ruler(chart.y, rows, True, up)
    return ruler(chart.x, max(width - (_gutter(y) if numbered else 1), 2), False, across), y


def _x_rows(chart: Chart, x: Ruler, left: int, room: int, ruled: bool, look: Look) -> list[Line]:
    labels, title = "", look(f" {chart.x.title}{x.offset}")
    # The axis is named on its rule, or else after its labels. Plain κ gives way to a label.
    end = room if ruled or title == look(" κ") else room - len(title)
    for cell, label in x.labels.items():
        start = max(left + cell - len(label) // 2, 0)
        start = max(min(start, room - len(label)), start - 1, 0)
        if (start > len(labels) or not labels) and start + len(label) <= end:
            labels = labels.ljust(start) + label
    if not ruled:
        name = title if len(labels) + len(title) <= room else ""
        return [[(labels.ljust(min(room - len(name), left + x.cells)), "axis"), (name, "muted")]]
    rule = "".join("┬" if cell in x.labels else "─" for cell in range(x.cells))
    line: Line = [(" " * (left - 1) + look("└" + rule), "axis")]
    start = max(min(left + x.cells, room - len(title)), 0)
    return [overlaid(line, start, title, "muted"), [(labels, "axis")]]


def gutter_of(chart: Chart, rows: int) -> int:
    return _gutter(ruler(chart.y, rows, True))


def framed(
    chart: Chart, width: int, height: int, look: Look, *, numbered: bool = True, footed: bool = True
) -> Block:
    """Frame a plot. One that shares an axis is not `numbered` on its left, or not `footed` below."""
    ruled = height >= 14
    rows = height - (1 + ruled) * (footed and not chart.bare)
    if rows < 1 or width < 8:
        return Block([])
    x, y = _rulers(chart, width, rows, numbered)
    above: list[Line] = []
    if y.offset and rows > 2:
        x, y = _rulers(chart, width, rows - 1, numbered)
        above = [[(f" {y.offset}" if numbered else "", "axis")]]
    left = 0 if chart.bare else _gutter(y) if numbered else 1
    left += max(width - left - x.cells, 0) // 2
    plot, body = Plot(chart, x.cells, y.cells, look, (x.axis, y.axis)), []
    for cell, line in zip(reversed(range(y.cells)), plot.lines, strict=True):
        gutter = "" if chart.bare else y.labels[cell] * numbered + "┤" if cell in y.labels else "│"
        body.append([(look(gutter).rjust(left), "axis"), *line])
    below = _x_rows(chart, x, left, width, ruled, look) if footed and not chart.bare else []
    return Block(above + body + below, [Placed(plot, left, len(above), (x, y))])
