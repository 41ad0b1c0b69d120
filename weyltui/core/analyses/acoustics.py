"""What a room designer looks for in a list of frequencies: wide gaps, clusters, and counts by band."""

import math

import numpy as np

from weyltui.core.support import Floats, Ints
from weyltui.core.weyl.law import Weyl

_MOST_MARKS = 3
_CLUSTER_WIDTH = 0.02  # of the frequency
# The names of ISO 266 for the centres 10^(n/10) Hz.
_NOMINAL = (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8)


def widest_gaps(levels: Floats) -> list[int]:
    """Return the rows of the levels above the widest gaps. The gap above a constant mode is none."""
    gaps = np.where(levels[:-1] > 0, np.diff(levels), 0.0)
    widest = np.argsort(-gaps, kind="stable")[:_MOST_MARKS]
    return sorted(int(row) + 1 for row in widest if gaps[row] > gaps.max() / 5)


def clusters(kappa: Floats, degeneracy: Ints, weyl: Weyl) -> list[range]:
    """Return the runs of levels within 2% that hold most states, and at least three times Weyl's number."""
    stops = np.searchsorted(kappa, kappa * (1 + _CLUSTER_WIDTH), "right")
    states = np.append(0, np.cumsum(degeneracy))
    held = states[stops] - states[:-1]
    expected = np.maximum(weyl(kappa * (1 + _CLUSTER_WIDTH)) - weyl(kappa), 0)
    excess = np.where((held >= 2) & (held >= 3 * expected), (held - expected) / np.sqrt(expected + 0.25), 0)
    found: list[range] = []
    for row in np.argsort(-excess, kind="stable")[:100].tolist():
        is_apart = all(stops[row] <= one.start or row >= one.stop for one in found)
        if excess[row] > 0 and is_apart and len(found) < _MOST_MARKS:
            found.append(range(row, int(stops[row])))
    return sorted(found, key=lambda rows: rows.start)


def third_octaves(low: float, high: float) -> list[tuple[float, float, float]]:
    """Return the nominal centre and the edges, in Hz, of each band from that of `low` up to `high`."""
    first, last = (math.floor(10 * math.log10(end) + 0.5) for end in (low, high))
    return [
        (float(f"{_NOMINAL[n % 10]}e{n // 10}"), 10 ** ((n - 0.5) / 10), 10 ** ((n + 0.5) / 10))
        for n in range(first, last + 1)
    ]
