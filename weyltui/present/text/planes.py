"""The planes of a lattice, side by side at one scale, with every point on a dot of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from weyltui.present.chart import Chart
from weyltui.present.text.framed import Block, Placed
from weyltui.present.text.plot import Plot
from weyltui.present.widgets.lines import Look, overlaid

# Dots from one point to the next, across and up. The last still shows each row apart.
_PITCHES = ((8, 8), (6, 8), (4, 4), (2, 4), (2, 2), (1, 2))


@dataclass(frozen=True)
class _Tile:
    plane: Chart
    pitch: tuple[int, int]
    columns: int
    rows: int
    corner: tuple[int, int] | None  # where its name is free of points; else that takes a row

    @classmethod
    def of(cls, plane: Chart, pitch: tuple[int, int]) -> "_Tile":
        points, letters = plane.series[0], len(plane.title)
        column = (points.x - points.x.min()) * pitch[0] // 2
        row = (points.y - points.y.min()) * pitch[1] // 4
        columns, rows = int(column.max()) + 1, int(row.max()) + 1
        corners = [(0, rows - 1), (columns - letters, rows - 1), (0, 0)] if columns > letters else []
        free = [
            (left, rows - 1 - up)
            for left, up in corners
            if not ((row == up) & (column >= left) & (column < left + letters)).any()
        ]
        return cls(plane, pitch, columns, rows, next(iter(free), None))

    @property
    def size(self) -> tuple[int, int]:
        return max(self.columns, len(self.plane.title)), self.rows + (self.corner is None)

    def block(self, look: Look) -> Block:
        sides = (self.plane.x, 2 * self.columns, self.pitch[0]), (self.plane.y, 4 * self.rows, self.pitch[1])
        x, y = (
            replace(axis, low=axis.low + 0.5 - 0.5 / dots, high=axis.low + 0.5 - 0.5 / dots + cells / dots)
            for axis, cells, dots in sides
        )
        plot, name = Plot(self.plane, self.columns, self.rows, look, (x, y)), self.plane.title
        if self.corner is None:
            return Block([[(name.center(self.columns).rstrip(), "title")], *plot.lines], [Placed(plot, 0, 1)])
        lines, (column, row) = list(plot.lines), self.corner
        lines[row] = overlaid(lines[row], column, name, "title")
        return Block(lines, [Placed(plot, 0, 0)])


def _packed(tiles: Sequence[_Tile], width: int, height: int) -> list[tuple[int, int]] | None:
    """Return the left and top of each plane if all fit, in the order of reading."""
    floor, places, left = np.zeros(width + 1, dtype=int), [], 0
    for across, up in (tile.size for tile in tiles):
        if across > width:
            return None
        if left + across > width:
            floor[:], left = floor.max(), 0
        top = int(floor[left : left + across + 1].max())
        if top + up > height:
            return None
        places.append((left, top))
        floor[left : left + across + 1], left = top + up, left + across + 1
    return places


def planes(panels: Sequence[Chart], width: int, height: int, look: Look) -> tuple[Block, int] | None:
    """Return the planes, and the stride at which they fit, or None. The cursor's is among them."""
    pitches = [pitch for pitch in _PITCHES if not look.ascii or pitch[0] % 2 == pitch[1] % 4 == 0]
    cursor = next((place for place, plane in enumerate(panels) if len(plane.series[1].x)), 0)
    states = max(len(plane.series[0].x) for plane in panels)
    pitches = [pitch for pitch in pitches if states * pitch[0] * pitch[1] <= 8 * width * height]
    tiles = {pitch: [_Tile.of(plane, pitch) for plane in panels] for pitch in pitches}
    for stride in range(1, max(len(panels) // 3, 1) + 1):
        for shown in (every[cursor % stride :: stride] for every in tiles.values()):
            if places := _packed(shown, width, height):
                block = Block([])
                for (left, top), tile in zip(places, shown, strict=True):
                    block = block.with_block(tile.block(look), left, top)
                return block, stride
    return None
