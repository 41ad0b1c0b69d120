"""Finds the places where a list is too rough or too short for its pairs to be certain."""

import math

import numpy as np

from weyltui.core.analyses.comparison.labels import NEARBY
from weyltui.core.support import Floats

_JUMP = 5.0  # times the scatter of the errors before it


def certain_up_to(exact: Floats, errors: Floats) -> float:
    """Return the κ at which neighbouring errors first differ by a good part of the spacing of the levels."""
    size = max(20, len(exact) // 200)
    for start in range(0, len(exact) - 20, size):
        levels = np.unique(exact[start : start + size + 1])
        jitter = np.abs(np.diff(errors[start : start + size + 1])).mean()
        if len(levels) > 5 and jitter > 0.3 * math.log(levels[-1] / levels[0]) / len(levels):
            return float(levels[0])
    return math.inf


def end_is_unsure(given: Floats, exact: Floats, following: Floats) -> bool:
    """Tell whether the last value could as well be the next level, with a state missing before it."""
    if not len(following) or following[0] == exact[-1] or np.isnan(exact[-1]):
        return False
    ratios = (given / np.where(exact > 0, exact, np.nan))[-2 * NEARBY : -1]
    ratios = ratios[np.isfinite(ratios)]
    if len(ratios) < 3:
        return False
    margin = 0.25 * np.ptp(ratios)
    return bool(ratios.min() - margin <= given[-1] / following[0] <= ratios.max() + margin)


def first_misfit(given: Floats, exact: Floats, levels: Floats, rounding: Floats) -> int:
    """Return the first row whose error jumps while another level would suit it, or −1.

    In a short or rough list, a gap may cost the search more than a few bad pairs do.
    """
    rows = np.flatnonzero((given > 0) & (exact > 0))
    errors = np.log(given[rows] / exact[rows])
    jumps = np.abs(np.diff(errors, prepend=0.0))
    # The level that a value would have if its error were that of the value before it.
    expected = given[rows] / np.exp(np.roll(errors, 1))
    above = np.minimum(np.searchsorted(levels, expected), len(levels) - 1)
    nearest = np.minimum(*(np.abs(np.log(levels[np.maximum(above - n, 0)] / expected)) for n in (0, 1)))
    for row in np.flatnonzero((nearest < jumps / 2) & (jumps > 2 * rounding[rows] + 1e-9))[:1000].tolist():
        before = errors[max(row - 2 * NEARBY, 0) : row]
        if row >= 4 and jumps[row] > _JUMP * np.abs(before - np.median(before)).max():
            return int(rows[row])
    return -1
