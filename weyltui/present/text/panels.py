"""Several plots in one box: a close-up beside its whole, or small charts on shared axes."""

import math
from collections.abc import Sequence
from textwrap import shorten

import numpy as np

from weyltui.present.chart import Axis, Chart
from weyltui.present.text.framed import Block, framed, gutter_of
from weyltui.present.widgets.lines import Line, Look, fitted, flow, overlaid

# From this width on, a close-up has its whole window beside it.
BESIDE = 70


def _stretch(whole: Axis, part: Axis, cells: int) -> range:
    first, last = np.clip(whole.fraction(np.array([part.low, part.high])) * cells, 0, cells - 1).astype(int)
    return range(first, last + 1)


def strip(chart: Chart, width: int, look: Look) -> Line:
    """Return the whole window as a bar, with the close-up marked on it."""
    assert chart.detail is not None
    size, unit = chart.x.unit
    low, high = (f"{end / size:.4g}".replace("e+0", "e") for end in (chart.x.low, chart.x.high))
    ends = ("", "") if low == high else (f"{low} ", look(f" {high} {unit}".rstrip()))
    cells = max(width - len("".join(ends)), 4)
    part = _stretch(chart.x, chart.detail.x, cells)
    before, after = look("░") * part.start, look("░") * (cells - part.stop)
    return [(ends[0] + before, "axis"), (look("█") * len(part), "exact"), (after + ends[1], "axis")]


def close_up_beside(chart: Chart, width: int, height: int, look: Look) -> Block:
    assert chart.detail is not None
    half = width // 2
    close, whole = framed(chart.detail, half - 1, height, look), framed(chart, width - half, height, look)
    for block, name in ((close, "close-up"), (whole, "whole window")):
        for one in block.plots:
            if not one.plot.is_inked(1, 0, len(name)):
                block.lines[one.top] = overlaid(block.lines[one.top], one.left + 1, name, "muted")
    for one in whole.plots:
        # The stretch of the close-up is marked on the first row that the data leave free.
        part = _stretch(one.plot.x, chart.detail.x, one.plot.width)
        mark = look("└" + "─" * (len(part) - 2) + "┘" if len(part) > 1 else "▲")
        rows = [row for row in range(1, one.plot.height) if not one.plot.is_inked(part.start, row, len(mark))]
        counted = one.plot.cell(chart.detail.x.high, chart.detail.y.high)
        if rows and counted:
            row = min(rows, key=lambda row: abs(row - counted[1] - 0.1))
            if row <= counted[1]:
                mark = look("┌" + "─" * (len(part) - 2) + "┐" if len(part) > 1 else "▼")
            whole.lines[one.top + row] = overlaid(
                whole.lines[one.top + row], one.left + part.start, mark, "key"
            )
    return close.with_block(whole, half, 0)


def _heading(panel: Chart, width: int, look: Look) -> list[Line]:
    items = [[(shorten(look(panel.title), max(width, 8), placeholder=look("…")), "title")]]
    items += [[(look(text), role)] for text, role in panel.notes]
    return [fitted(line, width) for line in flow(items, width)]


def small_multiples(panels: Sequence[Chart], width: int, height: int, look: Look) -> Block:
    """Lay out plots on the grid that makes them largest. Only the first of a row has y numbers."""

    def size(across: int) -> float:
        rows = (height - 1) // math.ceil(len(panels) / across) - 1
        return (
            min((width - 5) // across, 4 * rows) * ((width - 5) // across * rows) ** 0.25 if rows > 0 else 0
        )

    across = max(range(1, len(panels) + 1), key=size) if width > 5 else 1
    down = math.ceil(len(panels) / across)
    share = max((height - 1) // down, 1)
    room = (width - gutter_of(panels[0], share) + 1) // across - 1
    tallest = max(len(_heading(panel, room, look)) for panel in panels)
    heading = max(min(tallest, share - 4), 1)
    if (rows := share - heading) < 1:
        return Block([])
    gutter = gutter_of(panels[0], rows) - 1
    each, block = (width - gutter) // across, Block([])
    for number, panel in enumerate(panels):
        row, column = divmod(number, across)
        indent = 0 if column else gutter
        left, top = (gutter + column * each) * bool(column), row * share
        names = [[(" " * (indent + 1), "text"), *line] for line in _heading(panel, each - 1, look)[:heading]]
        plot = framed(panel, each + indent - 1, rows, look, numbered=not column, footed=False)
        if row == down - 1:
            plot = plot.footed(each + indent - 1, look)
        block = block.with_block(Block(names), left, top).with_block(plot, left, top + heading)
    return block
