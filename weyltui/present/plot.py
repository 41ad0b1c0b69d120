"""The inside of a chart as a grid of characters: fields, then series, then names."""

from itertools import groupby

import numpy as np

from weyltui.present import canvas
from weyltui.present.chart import Chart, Field, Series
from weyltui.present.lines import Line, Look
from weyltui.present.pixels import TIE, Mask, mask_of, resampled, zero_line
from weyltui.present.roles import HEAT, HEAT_MARKERS, LAYERS, STROKES

# Without colour these keep their braille, and every other series takes its own character.
_MAIN_ROLES = ("exact", "scatter", "node", "guide", *LAYERS)
_SHADES = " ░▒▓█"
_PLAIN_SHADES = {"positive": " ++*#", "negative": " --~="}


def marker_of(role: str, look: Look) -> str:
    return canvas.BRAILLE if not look.ascii and (look.colour or role in _MAIN_ROLES) else STROKES[role].marker


def mark_of(role: str, look: Look) -> str:
    """The character of a single large point."""
    return STROKES[role].marker if look.ascii or not look.colour else "◆" if role == "mark" else "●"


def shades_of(role: str, look: Look) -> str:
    return _PLAIN_SHADES[role] if look.ascii or not look.colour else _SHADES


def heat_marker(level: int, look: Look) -> str:
    return HEAT_MARKERS[level] if look.ascii or not look.colour else "█"


class Plot:
    def __init__(self, chart: Chart, width: int, height: int, look: Look) -> None:
        self._chart, self._look, self.width, self.height = chart, look, width, height
        self._text = np.full((height, width), " ", dtype="U1")
        self._role = np.full((height, width), "text", dtype=object)
        for field in chart.fields:
            if field.kind != "contour":
                self._shade(field)
        self._paint()
        for series in chart.series:
            if series.kind == "marks":
                for x, y in zip(series.x.tolist(), series.y.tolist(), strict=True):
                    if cell := self.cell(x, y):
                        self._write(*cell, mark_of(series.role, look), series.role)
        for series in chart.series:
            if series.texts:
                (self._name_rules if series.kind == "rules" else self._name_points)(series)

    def cell(self, x: float, y: float | None) -> tuple[int, int] | None:
        """The column and row of a point, or None outside the frame. Without a y, on the bottom row."""
        y = self._chart.y.low if y is None else y
        across, up = (
            float(axis.fraction(np.array(v))) for axis, v in ((self._chart.x, x), (self._chart.y, y))
        )
        if not (abs(across - 0.5) <= 0.5 + 1e-9 and abs(up - 0.5) <= 0.5 + 1e-9):
            return None
        column, row = int(across * self.width + TIE), int(up * self.height + TIE)
        return min(column, self.width - 1), self.height - 1 - min(row, self.height - 1)

    def _write(self, column: int, row: int, text: str, role: str) -> None:
        self._text[row, column : column + len(text)] = list(text)
        self._role[row, column : column + len(text)] = role

    def _shade(self, field: Field) -> None:
        values = resampled(field.values, self.width, self.height).T[::-1]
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
        size = np.abs(np.nan_to_num(values)) / (max(greatest, -least) or 1)
        for role, chosen in (("positive", values > 0), ("negative", values < 0)):
            shades = np.array(list(shades_of(role, self._look)))
            self._text[chosen] = shades[np.digitize(size[chosen], [0.04, 0.25, 0.5, 0.8])]
            self._role[chosen] = role

    def _mask(self, item: Series | Field, marker: str) -> Mask:
        width, height = (
            (2 * self.width, 4 * self.height) if marker == canvas.BRAILLE else (self.width, self.height)
        )
        if isinstance(item, Field):
            return zero_line(resampled(item.values, width, height))
        dashes = STROKES[item.role].dashes if marker == canvas.BRAILLE else "1"
        return mask_of(item, self._chart.x, self._chart.y, width, height, dashes)

    def _paint(self) -> None:
        # In whole characters a nodal line would hide its lobes; there the change of marker shows it.
        fields = [
            f
            for f in self._chart.fields
            if f.kind == "contour" and not (self._look.ascii and f.role == "node")
        ]
        series = [s for s in self._chart.series if s.kind not in ("marks", "texts") or s.error is not None]
        drawn: list[Series | Field] = [*fields, *series]
        markers = [
            "|"
            if self._look.ascii and getattr(item, "error", None) is not None
            else marker_of(item.role, self._look)
            for item in drawn
        ]
        layers = [(self._mask(item, marker), marker) for item, marker in zip(drawn, markers, strict=True)]
        _yield_cells(drawn, layers)
        for row, pieces in enumerate(canvas.paint(layers, self.width, self.height) if layers else []):
            column = 0
            for text, layer in pieces:
                if layer >= 0:
                    self._write(column, row, text, drawn[layer].role)
                column += len(text)

    def _name_rules(self, series: Series) -> None:
        """Each line of a name goes left of its rule, if it fits before the rule ahead of it."""
        free = 0
        for x, name in zip(series.x.tolist(), series.texts, strict=False):
            if cell := self.cell(x, None):
                for row, text in enumerate(self._look(name).splitlines()[: self.height]):
                    if len(text) <= cell[0] - free:
                        self._write(cell[0] - len(text), row, text, series.role)
                free = cell[0] + 1

    def _name_points(self, series: Series) -> None:
        """Each name goes beside its point, unless it would cover another."""
        taken = np.zeros((self.height, self.width + 1), dtype=bool)
        for x, y, name in zip(series.x.tolist(), series.y.tolist(), series.texts, strict=True):
            text = self._look(name)
            if not (cell := self.cell(x, y)) or len(text) >= self.width:
                continue
            column = cell[0] + 1 if cell[0] + len(text) < self.width else max(cell[0] - len(text), 0)
            for row in (cell[1], cell[1] + 1, cell[1] - 1):
                if (
                    0 <= row < self.height
                    and not taken[row, max(column - 1, 0) : column + len(text) + 1].any()
                ):
                    taken[row, column : column + len(text)] = True
                    self._write(column, row, text, series.role)
                    break

    def lines(self) -> list[Line]:
        lines = []
        for texts, roles in zip(self._text.tolist(), self._role.tolist(), strict=True):
            # A space takes the role before it, which saves a change of colour on the wire.
            for column in range(1, self.width):
                if texts[column] == " ":
                    roles[column] = roles[column - 1]
            cells = groupby(zip(texts, roles, strict=True), key=lambda cell: cell[1])
            lines.append([("".join(text for text, _ in run), role) for role, run in cells])
        return lines


def _yield_cells(drawn: list[Series | Field], layers: list[canvas.Layer]) -> None:
    """A cell has one colour, so a line or a dense cloud gives up the cells that a later line crosses."""
    crossed: Mask | None = None
    for item, (mask, marker) in zip(reversed(drawn), reversed(layers), strict=True):
        if marker != canvas.BRAILLE:
            continue
        cells = np.asarray(mask.reshape(mask.shape[0] // 2, 2, -1, 4).any(axis=(1, 3)))
        if crossed is not None and (item.kind != "points" or mask.sum() > 2 * cells.sum()):
            mask &= ~crossed.repeat(2, axis=0).repeat(4, axis=1)
        if item.kind != "points":
            crossed = cells if crossed is None else crossed | cells
