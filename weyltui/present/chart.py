"""What a chart shows, free of how it is drawn. The text and the figure writer both read this."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from weyltui.core.support import Floats
from weyltui.problem.scale import Scale
from weyltui.units import Kind

Note = tuple[
    str, str
]  # text and role. The roles "muted" and "advice" are for the screen, and not for figures


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    whole: bool = False  # ticks at whole numbers only
    kind: Kind | None = None  # if so, values are in its base unit and are shown with a prefix

    @classmethod
    def around(
        cls,
        label: str,
        *values: Floats | list[float],
        margin: float = 0.04,
        whole: bool = False,
        kind: Kind | None = None,
    ) -> "Axis":
        finite = [array[np.isfinite(array)] for array in map(np.asarray, values)]
        ends = [float(end) for array in finite if array.size for end in (array.min(), array.max())]
        ends = ends or [0.0, 1.0]
        low, high = min(ends), max(ends)
        pad = margin * (high - low)
        if high - low <= 1e-14 * abs(high):
            pad = max(1e-3 * abs(high), 1e-300) if high else 1.0
        return cls(label, low - pad, high + pad, whole=whole, kind=kind)

    @property
    def unit(self) -> tuple[float, str]:
        return self.kind.prefixed(max(abs(self.low), abs(self.high))) if self.kind else (1.0, "")

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit[1]})" if self.unit[1] else self.label

    def centres(self, cells: int) -> Floats:
        """Return the middle of each of this many equal cells."""
        return (np.geomspace if self.log else np.linspace)(self.low, self.high, 2 * cells + 1)[1::2]

    def fraction(self, values: Floats) -> Floats:
        """Return where values lie, from 0 at the low end to 1 at the high end."""
        if self.log:
            return np.log(np.where(values > 0, values, np.nan) / self.low) / np.log(self.high / self.low)
        return (values - self.low) / (self.high - self.low)


@dataclass(frozen=True, eq=False)
class Series:
    """A curve or a set of points. `steps` holds each y until the next x, and `rules` are vertical lines.

    A NaN breaks a line. In `steps`, x rises.
    """

    kind: Literal["line", "steps", "points", "marks", "rules", "texts"]
    x: Floats
    y: Floats
    role: str
    label: str = ""
    error: Floats | None = None
    texts: tuple[str, ...] = ()
    long_label: str = ""  # in figures and data, where there is room
    data_name: str = ""  # in data, where programs look for it

    @classmethod
    def chosen(cls, x: float, y: float, name: str) -> "Series":
        """Return the mark of the present value on a curve."""
        return cls("marks", np.array([x]), np.array([y]), "mark", long_label=name, data_name="chosen")

    def heights_at(self, x: Floats) -> Floats:
        order = np.argsort(self.x, kind="stable") if self.kind == "line" else slice(None)
        if self.kind == "steps":
            return self.y[np.maximum(np.searchsorted(self.x, x, "right") - 1, 0)]
        return np.interp(x, self.x[order], self.y[order])

    def error_bars(self) -> "Series":
        assert self.error is not None
        ends = np.stack([self.y - self.error, self.y + self.error, self.y * np.nan], axis=1)
        return Series("line", np.repeat(self.x, 3), ends.ravel(), self.role)


@dataclass(frozen=True, eq=False)
class Grid:
    """A field on an even grid that spans the axes, with a row for each y. NaN is empty.

    A `heat` field is shaded from its least to its greatest value, and a `signed` one by sign and by its
    share of `peak`. An `intensity` is in multiples of its mean over the whole shape.
    Of a `contour`, only the line where it is zero is drawn.
    """

    kind: Literal["heat", "signed", "intensity", "contour"]
    values: Floats
    role: str = ""
    label: str = ""
    peak: float = 1.0


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    x: Axis = Axis("", 0, 1)
    y: Axis = Axis("", 0, 1)
    series: tuple[Series, ...] = ()
    fields: tuple[Grid, ...] = ()
    notes: tuple[Note, ...] = ()
    message: str = ""  # shown in place of a chart that does not apply
    true_shape: bool = False  # a unit of x is as long as a unit of y
    bare: bool = False  # no ticks
    half_waves: tuple[float, float] = (0, 0)  # along x and y, to tell when a field is too fine to draw
    cursor: Literal["", "x", "count", "delta", "point"] = ""  # how the explorer marks the cursor's level
    lattice: bool = False  # its points lie on whole numbers, and must look evenly spaced
    rivals: bool = False  # its models are, so one that is hidden must not be called the like of another
    detail: "Chart | None" = None  # a close-up, shown with the whole or in its place
    panels: "tuple[Chart, ...]" = ()  # the same data as small charts on shared scales, shown in its place
    data_name: str = ""  # in data, in place of the title

    def on_axes(self, x: Axis, y: Axis) -> "Chart":
        """Return the chart on other axes, and without its close-up, which has no fixed place."""
        return replace(self, x=x, y=y, detail=None, panels=tuple(one.on_axes(x, y) for one in self.panels))

    @property
    def legend(self) -> list[Series | Grid]:
        drawn: list[Series | Grid] = [*reversed(self.series), *self.fields]
        return sorted((item for item in drawn if item.label), key=lambda item: item.role != "exact")


def window_axis(scale: Scale, low: float, high: float) -> Axis:
    return Axis.around(scale.symbol, [scale.real(low), scale.real(high)], margin=0, kind=scale.kind)
