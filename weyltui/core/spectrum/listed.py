"""Levels that a user brings, as a source."""

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import Floats, InputError, LimitError, Progress

# A list that lacks no more than these at the bottom has missed them. Otherwise it starts high.
MISSED_AT_THE_BOTTOM = 2
_LARGEST = 1e30


def checked_array(levels: ArrayLike) -> Floats:
    try:
        values = np.asarray(levels)
    except ValueError:
        values = np.empty(0)
    if values.ndim != 1 or not len(values) or values.dtype.kind not in "iuf":
        raise InputError(
            f"levels = {levels!r:.40} is not a list of levels. Use a flat array of real numbers."
        )
    if not np.isfinite(values).all():
        raise InputError(f"levels[{np.argmin(np.isfinite(values))}] is not finite. Leave it out.")
    if values.max() > _LARGEST:
        raise LimitError(f"The level {values.max():g} is too large. Check the sizes and the unit.")
    return values.astype(float)


def checked_levels(levels: ArrayLike) -> Floats:
    values = checked_array(levels)
    if has_negative_levels(values):
        raise InputError(f"The level {values.min():g} is negative. Use wavenumbers of 0 or more.")
    return np.maximum(values, 0.0)


def has_negative_levels(values: Floats) -> bool:
    """Tell whether a value is more negative than a solver's zero mode can be."""
    return bool(values.min() < -1e-3 * max(values.max(), 0.0))


def moved_above_zero(values: Floats) -> Floats:
    """Add a constant that makes all values positive, which leaves their statistics as they are."""
    with np.errstate(over="ignore", invalid="ignore"):
        moved: Floats = values - values.min() + (np.ptp(values) or 1.0)
    return moved


def made_positive(values: Floats) -> Floats:
    """Return the values for their statistics: moved up if any is more negative than rounding explains."""
    ordered = np.sort(values)
    with np.errstate(over="ignore"):
        spacing = float(np.median(np.diff(ordered))) if len(values) > 1 else 0.0
    return moved_above_zero(values) if ordered[0] < -0.01 * spacing else np.maximum(values, 0.0)


def levels_from_spacings(spacings: Floats) -> Floats:
    """Return positive levels that have these spacings between them."""
    if spacings.min() < 0:
        raise InputError(f"The spacing {spacings.min():g} is negative. Take the spacings of sorted levels.")
    with np.errstate(over="ignore"):
        return moved_above_zero(np.cumsum(np.append(0.0, spacings)))


def zero_modes(kappa: Floats) -> int:
    """Count the solver's zeros in a rising list: the values under a leap that no spectrum makes."""
    head = kappa[: len(kappa) // 2 + 50]
    leaps = np.flatnonzero(head[1:] > 100 * head[:-1])
    # What follows a leap must be more than one wild value.
    leaps = leaps[(len(kappa) - leaps > 3) | (leaps < 3) | (head[leaps] == 0)]
    return int(leaps[-1]) + 1 if len(leaps) else int(np.count_nonzero(kappa == 0))


def distinct_levels(kappa: Floats) -> tuple[Floats, np.ndarray]:
    """Return the levels and their degeneracies. Values that differ only by rounding are one level."""
    starts = np.flatnonzero(np.diff(kappa, prepend=-np.inf) > 1e-13 * kappa)
    return kappa[starts], np.diff(starts, append=len(kappa))


class ListedSpectrum(Spectrum):
    def __init__(self, kappa: Floats, below: int) -> None:
        """Take a value for each state, and the number of states that lie under the list."""
        self._all = Band(below, *np.unique(kappa, return_counts=True))
        self.kappa_limit = float(self._all.kappa[-1]) * (1 + 1e-12)
        self.first_state = below + 1
        self.known = float(self._all.kappa[0]) if below else 0.0, self.kappa_limit

    def band(self, low: float, high: float, progress: Progress) -> Band:
        start, stop = rows_within(self._all.kappa, low, high)
        below = int(self._all.count[start - 1]) if start else self._all.below
        return Band(below, self._all.kappa[start:stop], self._all.degeneracy[start:stop])

    def size(self, low: float, high: float) -> float:
        return float(np.ptp(np.searchsorted(self._all.kappa, [low, high])))

    def holding(self, index: int) -> Band:
        if not self._all.below < index <= self._all.total:
            raise InputError(
                f"The list has no state {index:,}. Use {self.first_state:,} to {self._all.total:,}."
            )
        row = self._all.level_of(index)
        return self._all.select(row, row + 1)
