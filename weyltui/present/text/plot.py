"""The inside of a chart as a grid of characters: fields, then series, then names."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from weyltui.core.support import Floats
from weyltui.present.chart import Axis, Chart, Grid, Series
from weyltui.present.roles import HEAT, HEAT_MARKERS, LAYERS, STROKES, banded
from weyltui.present.text import canvas
from weyltui.present.text.overlap import Ink, share_cells
from weyltui.present.text.pixels import TIE, Mask, mask_of, resampled, zero_line
from weyltui.present.widgets.lines import Line, Look

# Without colour these keep their braille, and every other series takes its own character.
_MAIN_ROLES = ("exact", "scatter", "node", "guide", *LAYERS)
INTENSITIES = [0.15, 0.7, 1.3, 2]
_SHADES = " ░▒▓█"
_PLAIN_SHADES = {"positive": " .+*#", "negative": " ,-~="}


def marker_of(role: str, look: Look) -> str:
    # Eight colours are too few for these.
    coloured = look.shades or (look.colour and not role.startswith(("pin", "piecewise")))
    return canvas.BRAILLE if not look.ascii and (coloured or role in _MAIN_ROLES) else STROKES[role].marker


def mark_of(role: str, look: Look) -> str:
    """Return the character of a single large point."""
    return (
        STROKES[role].marker if look.ascii or not look.colour else {"mark": "◆", "volume": "■"}.get(role, "●")
    )


def shades_of(role: str, look: Look) -> str:
    return _PLAIN_SHADES[role] if look.ascii or not look.colour else _SHADES


def heat_marker(level: int, look: Look) -> str:
    return "█" if look.shades and not look.ascii else HEAT_MARKERS[level]


class Plot:
    """The inside of a chart. Its `axes` are those of the cells, and may reach past the chart's own."""

    def __init__(
        self, chart: Chart, width: int, height: int, look: Look, axes: tuple[Axis, Axis] | None = None
    ) -> None:
        self.chart, self._look, self.width, self.height = chart, look, width, height
        self.x, self.y = axes or (chart.x, chart.y)
        self._text = np.full((height, width), " ", dtype="U1")
        self._role = np.full((height, width), "text", dtype=object)
        for field in chart.fields:
            if field.kind != "contour":
                self._shade(field)
        self.inks = share_cells(self._inks(), look.styled, chart.rivals)
        self._paint()
        self._taken = np.zeros((height, width), dtype=bool)  # by data or by a name
        for ink in self.inks:
            if ink.is_data:
                self._taken |= ink.wanted.T[::-1]
        for series in chart.series:
            if series.texts:
                (self._name_rules if series.kind == "rules" else self._name_points)(series)

    def cell(self, x: float, y: float | None) -> tuple[int, int] | None:
        """Return the column and row of a point, or None outside the frame. Without a y, on the bottom row."""
        y = self.y.low if y is None else y
        across, up = float(self.x.fraction(np.array(x))), float(self.y.fraction(np.array(y)))
        if not (abs(across - 0.5) <= 0.5 + 1e-9 and abs(up - 0.5) <= 0.5 + 1e-9):
            return None
        column, row = int(across * self.width + TIE), int(up * self.height + TIE)
        return min(column, self.width - 1), self.height - 1 - min(row, self.height - 1)

    def _write(self, column: int, row: int, text: str, role: str) -> None:
        self._text[row, column : column + len(text)] = list(text)
        self._role[row, column : column + len(text)] = role

    def _sampled(self, field: Grid, width: int, height: int) -> Floats:
        across = self.chart.x.fraction(self.x.centres(width))
        up = self.chart.y.fraction(self.y.centres(height))
        return resampled(field.values, across, up)

    def _shade(self, field: Grid) -> None:
        values = self._sampled(field, self.width, self.height).T[::-1]
        known = np.isfinite(values)
        if not known.any():
            return
        least, greatest = np.nanmin(field.values), np.nanmax(field.values)
        if field.kind == "heat":
            level = np.minimum(
                (values[known] - least) / (greatest - least or 1) * len(HEAT), len(HEAT) - 1
            ).astype(int)
            self._text[known] = [heat_marker(step, self._look) for step in level]
            self._role[known] = [f"heat{step}" for step in level]
            return
        size = np.abs(np.nan_to_num(values)) / field.peak
        steps = INTENSITIES if field.kind == "intensity" else [0.04, 0.25, 0.5, 0.8]
        for role, chosen in (("positive", values > 0), ("negative", values < 0)):
            shades = np.array(list(shades_of(role, self._look)))
            self._text[chosen] = shades[np.digitize(size[chosen], steps)]
            self._role[chosen] = role

    def _mask(self, item: Series | Grid, marker: str) -> Mask:
        braille = marker == canvas.BRAILLE
        width, height = (2 * self.width, 4 * self.height) if braille else (self.width, self.height)
        if isinstance(item, Grid):
            return zero_line(self._sampled(item, width, height))
        return mask_of(item, self.x, self.y, width, height, STROKES[item.role].dots if braille else "1")

    def _inks(self) -> list[Ink]:
        look = self._look
        # In whole characters a nodal line would hide its lobes; there the change of marker shows it.
        drawn: list[tuple[Series | Grid, str]] = [
            (field, marker_of(field.role, look))
            for field in self.chart.fields
            if field.kind == "contour" and not (look.ascii and field.role == "node")
        ]
        for series in self.chart.series:
            if self.chart.rivals and series.kind == "steps":  # a histogram's outline would hide the theories
                series = replace(series, kind="marks", x=(series.x[1:] + series.x[:-1]) / 2, y=series.y[:-1])
            if series.error is not None:
                drawn.append((series.error_bars(), "|" if look.ascii else canvas.BRAILLE))
            if series.kind != "texts":
                drawn.append((series, (mark_of if series.kind == "marks" else marker_of)(series.role, look)))
        return [Ink(item, marker, self._mask(item, marker)) for item, marker in drawn]

    def _paint(self) -> None:
        layers = [(ink.mask, ink.marker) for ink in self.inks]
        for row, pieces in enumerate(canvas.paint(layers, self.width, self.height) if layers else []):
            column = 0
            for text, layer in pieces:
                if layer >= 0:
                    self._write(column, row, text, self.inks[layer].item.role)
                column += len(text)
        for ink in self.inks:
            if ink.sight == "band":
                cells = ink.wanted.T[::-1]
                self._role[cells] = [banded(role) if role in STROKES else role for role in self._role[cells]]

    def is_inked(self, column: int, row: int, cells: int) -> bool:
        return column + cells > self.width or bool((self._text[row, column : column + cells] != " ").any())

    def _name(self, column: int, row: int, text: str, role: str) -> bool:
        """Write a name, unless it would cover data or touch another name."""
        inside = 0 <= row < self.height and 0 <= column <= self.width - len(text)
        if not inside or self._taken[row, column : column + len(text)].any():
            return False
        self._taken[row, max(column - 1, 0) : column + len(text) + 1] = True
        self._write(column, row, text, role)
        return True

    def _name_rules(self, series: Series) -> None:
        """Write each line of a name left of its rule, on top or below, if it fits after the rule before."""
        free = 0
        for x, name in zip(series.x.tolist(), series.texts, strict=False):
            if cell := self.cell(x, None):
                texts = [text for text in self._look(name).splitlines() if len(text) <= cell[0] - free]
                left = cell[0] - max(map(len, texts), default=0)
                top = self.height - len(texts) if self._taken[: len(texts), left : cell[0]].any() else 0
                for row, text in enumerate(texts, top):
                    self._name(cell[0] - len(text), row, text, series.role)
                free = cell[0] + 1

    def _name_points(self, series: Series) -> None:
        for x, y, name in zip(series.x.tolist(), series.y.tolist(), series.texts, strict=True):
            if cell := self.cell(x, y):
                text, (column, row) = self._look(name), cell
                sides = (column + 1, column - len(text), column + 2, column - len(text) // 2)
                any(self._name(left, row + down, text, series.role) for down in (0, -1, 1) for left in sides)

    @cached_property
    def lines(self) -> list[Line]:
        lines = []
        for texts, roles in zip(self._text.tolist(), self._role.tolist(), strict=True):
            line: Line = []
            start, current = 0, roles[0]
            for column, (text, role) in enumerate(zip(texts, roles, strict=True)):
                # A space takes the role before it, which saves a change of colour on the wire.
                if role != current and (text != " " or " on " in current):
                    line.append(("".join(texts[start:column]), current))
                    start, current = column, role
            lines.append([*line, ("".join(texts[start:]), current)])
        return lines
