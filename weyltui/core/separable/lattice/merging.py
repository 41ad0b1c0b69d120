"""The levels of a box without their quantum numbers: as integer keys if its sides are rational, or as κ².

With the keys of two axes sorted once, each number on the third adds a contiguous run of them to a
range of keys. Ranges can then be small enough to sort within the processor's cache.
"""

import numpy as np

from weyltui.core.separable.lattice.histogram import Axis
from weyltui.core.support import CHUNK, Floats, Ints, Progress, pulled_apart, run_starts

# Below this, neighbouring keys are several floats apart in κ.
MAX_KEY = 2**48
MAX_PLANE = 4_000_000


def list_keys(
    axes: list[Axis], first_key: int, last_key: int, progress: Progress
) -> tuple[int, Floats, Ints]:
    """Return the number of states under the range, then the keys in it and the states of each."""
    a, b, shifts = (axis.keys(last_key).astype(float) for axis in axes)
    sums = np.add.outer(a, b)
    return _merged(
        np.sort(sums[sums <= last_key]), shifts, first_key, last_key + 1, last_key - first_key + 1, progress
    )


def list_squares(
    sums: Floats, shifts: Floats, low: float, high: float, progress: Progress
) -> tuple[int, Floats, Ints] | None:
    """Return the levels of a box whose κ² is one of `sums` plus a shift that is incommensurate with them.

    Equal sums make a degenerate level. If rounding has joined any other states, the result is None.
    """
    plane = np.sort(sums[sums <= high**2])
    below, kappa, states = _merged(plane, shifts, low**2, high**2, len(plane) * len(shifts), progress)
    np.sqrt(kappa, out=kappa)
    distinct = plane[run_starts(plane)]
    expected = np.searchsorted(distinct, high**2 - shifts) - np.searchsorted(distinct, low**2 - shifts)
    if len(kappa) == expected.sum() and (kappa[1:] > kappa[:-1]).all():
        return below, kappa, states
    if len(distinct) < len(plane):
        return None
    kappa = np.sort(np.repeat(kappa, states), kind="stable")
    return below, pulled_apart(kappa), np.ones(len(kappa), dtype=np.int64)


def _merged(
    plane: Floats, shifts: Floats, first: float, end: float, most: int, progress: Progress
) -> tuple[int, Floats, Ints]:
    """Return the sums of a value of the plane and a shift, from `first` up to but not including `end`."""
    starts, ends = (np.searchsorted(plane, key - shifts) for key in (first, end))
    below, total = int(starts.sum()), int((ends - starts).sum())
    # Only the pages that get written take memory, and the rest is given back at the end.
    most = max(min(total, most), 0)
    keys, states = np.empty(most), np.empty(most, dtype=np.int64)
    filled, edge, width = 0, first, max((end - first) * CHUNK // max(total, 1), 1)
    while edge < end:
        stops = np.searchsorted(plane, min(edge + width, end) - shifts)
        size = int((stops - starts).sum())
        if size > 8 * CHUNK and width > 1:
            width //= 2
            continue
        lengths = stops - starts
        ordered = plane.take(np.repeat(stops - np.cumsum(lengths), lengths) + np.arange(size), mode="clip")
        ordered += np.repeat(shifts, lengths)
        ordered.sort()
        is_first = run_starts(ordered)
        found = slice(filled, filled + int(np.count_nonzero(is_first)))
        if is_first.all():
            keys[found], states[found] = ordered, 1
        else:
            firsts = np.flatnonzero(is_first)
            ordered.take(firsts, out=keys[found], mode="clip")
            np.subtract(firsts[1:], firsts[:-1], out=states[found][:-1])
            states[found.stop - 1] = size - firsts[-1]
        filled, edge, starts = found.stop, edge + width, stops
        width = max(width * 2 * CHUNK // max(size, CHUNK), 1)
        progress((int(starts.sum()) - below) / max(total, 1))
    for whole in (keys, states):
        whole.resize(filled, refcheck=False)
    return below, keys, states
