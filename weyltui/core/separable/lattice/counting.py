"""Counts of a box that visit only a part of its ladders.

Each row of a box is a quarter of an ellipse. The points in the rectangle under its 45° point need no
square root, and the two caps beside that are each summed across their shorter way.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import CHUNK, Floats, Ints

# Of high² − low², in steps of the longest side.
WIDEST_BAND = 0.2
_ROWS_AT_ONCE = 256
Flags = NDArray[np.bool_]


def _caps(room: Floats, squares: Floats, after: Ints, width: float) -> tuple[Floats, Flags]:
    """Return Σ ⌊√(room − squares[n])⌋ over n > after, and whether a point is within `width` of the rim."""
    # Each row ends with a 1/2, which gives no point and no doubt, so that none is empty.
    sizes = np.maximum(np.searchsorted(squares, room) - after, 1)
    total, nearest, step = np.empty(len(room)), np.empty(len(room)), 2 * CHUNK // int(sizes.max()) + 1
    lines = list(zip(room.tolist(), after.tolist(), sizes.tolist(), strict=True))
    for rows in (slice(row, row + step) for row in range(0, len(room), step)):
        ends, filled = np.cumsum(sizes[rows]), 0
        left, starts = np.empty(ends[-1]), ends - sizes[rows]
        for value, before, size in lines[rows]:
            np.subtract(value, squares[before + 1 : before + size], left[filled : filled + size - 1])
            filled += size
        left[ends - 1] = 0.5
        whole = np.sqrt(left)
        np.floor(whole, out=whole)
        total[rows] = np.add.reduceat(whole, starts)
        whole *= whole
        left -= whole
        nearest[rows] = np.minimum.reduceat(left, starts)
    return total, nearest <= width


def row_counts(
    taken: Floats, step: float, firsts: tuple[int, int], low: float, high: float
) -> Iterator[tuple[slice, int, Ints]]:
    """Count the (y, z), from `firsts` on, with taken + (step·y)² + z² < low². The step is at least 1.

    Gives some rows at a time, their count, and those left out of it since a point may lie in low..high.
    """
    width = high * high - low * low
    y_squares, z_squares = (np.arange(high / step + 1) * step) ** 2, (np.arange(high + 1) / step) ** 2
    for rows in (slice(start, start + _ROWS_AT_ONCE) for start in range(0, len(taken), _ROWS_AT_ONCE)):
        room = np.maximum(high * high - taken[rows], 0.0)
        corner = np.sqrt(room / (1 + step * step))
        y, z = (corner / step).astype(np.int64), (corner * step).astype(np.int64)
        count, doubt = _caps(room, y_squares, y, width)
        other, also = (count, doubt) if step == 1 else _caps(room / step**2, z_squares, z, width / step**2)
        count, doubt = y * z + count + other, doubt | also
        doubt |= (room - (y * step) ** 2 - z * z <= width) | (
            ((y + 1) * step) ** 2 + (z + 1) ** 2 - room <= width
        )
        # Cosines add the points on the other axis.
        for first, spacing in zip(firsts, (1.0, step), strict=True):
            if not first:
                on_axis = np.floor(np.sqrt(room) / spacing)
                count, doubt = count + on_axis, doubt | (room - (on_axis * spacing) ** 2 <= width)
        count += not any(firsts)
        yield rows, int(count[~doubt].sum()), rows.start + np.flatnonzero(doubt)


def cube_counts(first: int, key: int) -> Iterator[tuple[int, float]]:
    """Count the (x, y, z), from `first` on, with x² + y² + z² ≤ key, in parts, each with the share done.

    It takes x as the least of the three, and y as the greatest.
    """
    squares, last, count = np.arange(math.isqrt(key) + 1.0) ** 2, math.isqrt(key // 3), 0
    for x in range(first, last + 1):
        room = key - x * x
        corner, end = math.isqrt(room // 2), math.isqrt(room - x * x)
        cap = room - squares[corner + 1 : end + 1]
        beside = int(np.floor(np.sqrt(cap, out=cap), out=cap).sum()) - x * len(cap)
        count += 3 * ((corner - x) ** 2 + 2 * beside) + 3 * (end - x) + 1
        if x == last or x % _ROWS_AT_ONCE == 0:
            yield count, x / (last + 1)
            count = 0
