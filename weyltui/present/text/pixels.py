"""Series cut to a grid of pixels. Nothing that comes out is infinite, NaN or outside the grid."""

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats, Ints, expand
from weyltui.present.chart import Axis, Series

Mask = NDArray[np.bool_]
# A point on the line between two pixels goes to the upper one, however it was rounded.
TIE = 1e-7


def _clip(start: Floats, delta: Floats, size: int) -> tuple[Floats, Floats]:
    """Return the part of each segment, from 0 to 1, that lies within 0..size along one axis."""
    safe = np.where(np.abs(delta) < 1e-12, 1e-12, delta)
    a, b = (-1e-6 - start) / safe, (size + 1e-6 - start) / safe
    return np.minimum(a, b), np.maximum(a, b)


def _trace(x: Floats, y: Floats, width: int, height: int) -> tuple[Floats, Floats]:
    """Return points along a polyline, less than a pixel apart."""
    whole = np.isfinite(x[:-1] + y[:-1] + x[1:] + y[1:])
    x0, y0, dx, dy = x[:-1][whole], y[:-1][whole], np.diff(x)[whole], np.diff(y)[whole]
    (x_in, x_out), (y_in, y_out) = _clip(x0, dx, width), _clip(y0, dy, height)
    start, stop = np.maximum(np.maximum(x_in, y_in), 0), np.minimum(np.minimum(x_out, y_out), 1)
    length = np.maximum(np.abs(dx), np.abs(dy)) * (stop - start)
    points = np.where(stop >= start, np.ceil(length - TIE) + 1, 0).astype(np.int64)
    segment, place = expand(points)
    t = start[segment] + (stop - start)[segment] * place / np.maximum(points[segment] - 1, 1)
    return x0[segment] + t * dx[segment], y0[segment] + t * dy[segment]


def thinned(series: Series, axis: Axis, width: int) -> tuple[Floats, Floats]:
    """Keep each column's first, least, greatest and last y of a long series, so that no spike is lost."""
    edges = np.searchsorted(series.x, np.linspace(axis.low, axis.high, width + 1))
    starts = np.unique(np.concatenate([[0], edges[edges < len(series.x)]]))
    ends = np.append(starts[1:], len(series.x)) - 1
    low, high = np.minimum.reduceat(series.y, starts), np.maximum.reduceat(series.y, starts)
    x = np.stack([series.x[starts]] * 3 + [series.x[ends]], axis=1)
    return x.ravel(), np.stack([series.y[starts], low, high, series.y[ends]], axis=1).ravel()


def _cells(x: Floats, y: Floats, width: int, height: int) -> tuple[Ints, Ints]:
    inside = (np.abs(x - width / 2) <= width / 2 + 1e-5) & (np.abs(y - height / 2) <= height / 2 + 1e-5)
    return np.minimum((x[inside] + TIE).astype(int), width - 1), np.minimum(
        (y[inside] + TIE).astype(int), height - 1
    )


def _dashed(column: Ints, row: Ints, dashes: str) -> Mask:
    travelled = np.cumsum(
        np.minimum(np.maximum(np.abs(np.diff(column, prepend=0)), np.abs(np.diff(row, prepend=0))), 1)
    )
    return np.array([ink == "1" for ink in dashes])[travelled % len(dashes)]


def mask_of(series: Series, x_axis: Axis, y_axis: Axis, width: int, height: int, dashes: str = "1") -> Mask:
    """Return the pixels of a series, by column and then row, with row 0 at the bottom."""
    x, y, kind = series.x, series.y, series.kind
    if len(x) > (300_000 if kind == "points" else 20 * width) and kind in ("steps", "points"):
        (x, y), kind = thinned(series, x_axis, width), "steps" if kind == "steps" else "line"
    if kind == "steps":
        x, y = np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]
    elif kind == "marks":
        kind = "points"
    elif kind == "rules":
        x, y, kind = np.repeat(x, 3), np.tile([y_axis.low, y_axis.high, np.nan], len(x)), "line"
    with np.errstate(over="ignore", invalid="ignore"):
        x, y = x_axis.fraction(x) * width, y_axis.fraction(y) * height
        column, row = _cells(*((x, y) if kind == "points" else _trace(x, y, width, height)), width, height)
    if kind != "points" and dashes != "1":
        inked = _dashed(column, row, dashes)
        column, row = column[inked], row[inked]
    mask = np.zeros((width, height), dtype=bool)
    mask[column, row] = True
    return mask


def resampled(values: Floats, across: Floats, up: Floats) -> Floats:
    """Return a field's nearest value at these fractions of its sides, by column and then row. NaN outside."""
    rows, columns = (
        np.where((fractions >= 0) & (fractions < 1), (fractions * have).astype(int), have)
        for fractions, have in zip((up, across), values.shape, strict=True)
    )
    return np.pad(values, (0, 1), constant_values=np.nan)[np.ix_(rows, columns)].T


def zero_line(values: Floats) -> Mask:
    """Return the pixels next to which a field changes sign."""
    mask = np.zeros(values.shape, dtype=bool)
    positive, known = values > 0, np.isfinite(values)
    mask[:-1] |= (positive[:-1] != positive[1:]) & known[:-1] & known[1:]
    mask[:, :-1] |= (positive[:, :-1] != positive[:, 1:]) & known[:, :-1] & known[:, 1:]
    return mask


def runs(mask: Mask) -> tuple[Ints, Ints, Ints]:
    """Return the line, the first pixel and the last of each run along the second axis."""
    span = mask.shape[1] + 1
    flat = np.zeros(mask.shape[0] * span + 1, dtype=bool)
    flat[1:].reshape(-1, span)[:, :-1] = mask
    changes = np.flatnonzero(flat[1:] != flat[:-1])
    line, first = np.divmod(changes[::2], span)
    return line, first, changes[1::2] - 1 - line * span
