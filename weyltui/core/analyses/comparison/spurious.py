"""Finds values that only seem to be levels: one value repeated many times, or one far from its partner."""

import numpy as np
from numpy.typing import NDArray

from weyltui.core.analyses.comparison.alignment import mean_spacings
from weyltui.core.spectrum.listed import zero_modes
from weyltui.core.support import Floats, Ints

Mask = NDArray[np.bool_]
_NEIGHBOURS, _FEWEST_NEIGHBOURS = 12, 4


def equal_to_one(values: Floats) -> Mask:
    """Mark the eigenvalues that a Dirichlet row leaves when it has a 1 on the diagonal of both matrices."""
    return np.abs(values - 1) < 1e-6


def huge_values(given: Floats) -> Mask:
    """Mark the rising values above a thousandfold jump at the top, such as a penalty term gives."""
    jumps = np.flatnonzero(given[1:] > 1000 * given[:-1])
    # What lies below the jump must be a spectrum, and not just zero modes or copies of one value.
    jumps = jumps[(jumps >= zero_modes(given) + 2) & (given[jumps] > 1.01 * given[jumps // 2])]
    return np.arange(len(given)) > jumps.min(initial=len(given))


def repeated_values(given: Floats) -> list[Mask]:
    """Mark the lowest and the most frequent of the positive values that occur three times or more."""
    starts = np.flatnonzero(np.diff(given, prepend=-np.inf) > 1e-7 * given)
    sizes = np.diff(starts, append=len(given))
    runs = np.flatnonzero((sizes >= 3) & (sizes < len(given)) & (given[starts] > 0))
    if not len(runs):
        return []
    rows = np.arange(len(given))
    chosen = sorted({runs[0], runs[sizes[runs].argmax()]})
    return [(rows >= starts[run]) & (rows < starts[run] + sizes[run]) for run in chosen]


def _deviations(given: Floats, exact: Floats) -> tuple[Ints, Floats, Floats]:
    """Measure the error of each pair against the errors of the pairs around it.

    Returns the rows that may stand out, how far the error of each lies from its neighbours'
    median, and that distance as a multiple of the neighbours' own scatter.
    """
    errors = np.log(given / exact)
    count = min(_NEIGHBOURS, len(errors) - 1)
    if count < _FEWEST_NEIGHBOURS:
        return np.zeros(0, int), np.zeros(0), np.zeros(0)
    steps = np.abs(np.diff(errors))
    rows = np.flatnonzero(np.maximum(np.append(steps, 0), np.append(0, steps)) > 1e-7)
    around = np.clip(rows - count // 2, 0, len(errors) - count - 1)[:, None] + np.arange(count)
    around += around >= rows[:, None]  # leaves out the row itself
    middle = np.median(errors[around], axis=1)
    # The largest distance is passed over where there are enough, so that two outliers cannot hide each other.
    scatter = np.sort(np.abs(errors[around] - middle[:, None]), axis=1)[:, -2 if count >= 6 else -1]
    # On any mesh, the errors of neighbouring modes may differ by about their own size.
    scatter = np.maximum(scatter, np.abs(middle) / 4) + 1e-12
    distance = np.abs(errors[rows] - middle)
    return rows, distance, distance / scatter


def outliers(given: Floats, exact: Floats, rounding: Floats) -> tuple[Ints, Ints]:
    """Return the pairs that are too far apart to be one state, and those that are only unusually far."""
    rows, distance, ratio = _deviations(given, exact)
    ratio[distance < 2 * rounding[rows]] = 0
    spacing = mean_spacings(np.log(exact))[rows]
    far = (ratio > 15) & (distance > np.minimum(2.5e-3, spacing / 10))
    far |= (ratio > 100) & (distance > np.minimum(5e-4, spacing / 50))
    return rows[far], rows[~far & (ratio > 100) & (distance > 1e-6)]
