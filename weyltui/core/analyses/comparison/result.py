"""The table that sets a list of levels beside a shape's exact states."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from weyltui.core.analyses.comparison import doubts
from weyltui.core.analyses.comparison.labels import RowLabels
from weyltui.core.analyses.comparison.pairing import Pairing, pair_levels
from weyltui.core.analyses.comparison.spurious import Mask, equal_to_one
from weyltui.core.analyses.rounding import relative_rounding
from weyltui.core.counting import Body
from weyltui.core.spectrum.listed import MISSED_AT_THE_BOTTOM
from weyltui.core.support import Floats, Ints, Progress

REPEATED, OUT_OF_RANGE, OUTLIER, LARGE_ERROR = "repeated", "out of range", "outlier", "large error"
_FLAGGED_ERROR = 0.01


@dataclass(frozen=True, eq=False)
class Comparison:
    """A list of levels beside a shape's exact states, with one row for each state or extra value.

    Attributes
    ----------
    status : ndarray of str
        "matched", "missing" or "extra".
    given, exact : ndarray
        The value in the list and the exact wavenumber. What a row lacks is NaN.
    index : ndarray of int
        The number of the exact state, or 0 for an extra value.
    position : ndarray of int
        The place of the value in the array that was passed, or −1 for a missing state.
    is_finding : ndarray of bool
        True for a missing state, and for an extra value that is not a zero mode.
    factor : float
        A factor that all the values share, or 1.
    fits : bool
        Whether the pairs are closer than chance would make them. If not, the rows mean nothing.
    sure_to : float
        Above this wavenumber the errors are as large as the spacing, so a gap may go unseen.
    once_each : bool
        Whether the list seems to give each degenerate level only once.
    unsure_end : bool
        Whether the last value also fits the next level, so that a state may be missing before it.
    misfit : int
        The first row whose error jumps while another level would suit it, or −1.
    offset : float
        A constant that was added to every wavenumber raised to `offset_power`, or 0.
    offset_power : int
        2 if the offset is in the eigenvalue k², and 1 if it is in k.
    cut_off : int
        The number of states of the last level that lie past the end of the list.
    note : ndarray of str
        "repeated" for the copies of a value that is no level, "out of range" for a value below the lowest
        level or far above the rest, "outlier" for one that lies too far from the nearest unmatched state,
        "large error" for a pair that is unusually far apart, and else "".
    fits_to : float
        Infinity, unless the pairs are closer than chance only up to this value of the list.
    """

    status: NDArray[np.str_]
    given: Floats
    exact: Floats
    index: Ints
    position: Ints
    is_finding: NDArray[np.bool_]
    factor: float
    fits: bool
    sure_to: float
    once_each: bool
    unsure_end: bool
    misfit: int
    _labels: RowLabels = field(repr=False)
    offset: float
    offset_power: int
    cut_off: int
    note: NDArray[np.object_]
    fits_to: float

    def __len__(self) -> int:
        return len(self.status)

    @cached_property
    def error(self) -> Floats:
        """The relative error of each value, given/exact − 1."""
        error: Floats = np.divide(
            self.given - self.exact, self.exact, out=self.given * self.exact * 0, where=self.exact > 0
        )
        return error

    @cached_property
    def label(self) -> list[str]:
        """The quantum numbers of the state in each row."""
        return self._labels(slice(None))

    @property
    def agrees(self) -> bool:
        """Whether the list fits, with no common factor, offset or misfit, and nothing missing or extra."""
        is_biased = self.factor != 1 or self.offset != 0
        fits = self.fits and self.fits_to == math.inf
        return fits and not is_biased and self.misfit < 0 and not self.is_finding.any()


def labels_of(comparison: Comparison, rows: slice) -> list[str]:
    return comparison._labels(rows)


def _missing_states(found: Pairing, low: float) -> Ints:
    exact, states = found.exact, found.states
    first, stop = int(states[0]), int(states[-1])
    for row, state in found.rejected.tolist():
        # A state above the last value is not missing, since the list may simply stop there.
        if found.values[row] > exact.kappa[state] * found.factor:
            stop = max(stop, state + 1)
        else:
            first = min(first, state)
    if exact.from_bottom and (first <= MISSED_AT_THE_BOTTOM or found.zeros.any() or found.set_aside[0]):
        first = min(int(np.searchsorted(exact.kappa, low)), first)
    return np.setdiff1d(np.arange(first, stop), states, assume_unique=True)


def _notes(found: Pairing, rounding: Floats) -> NDArray[np.object_]:
    notes = np.full(len(found.values), "", object)
    aside = np.flatnonzero(found.set_aside)
    notes[aside] = OUT_OF_RANGE
    is_copy = np.diff(found.values[aside]) <= 1e-6 * found.values[aside[1:]]
    notes[aside[1:][is_copy]] = notes[aside[:-1][is_copy]] = REPEATED
    notes[found.rejected[:, 0]] = OUTLIER
    if found.fits:
        notes[found.outliers(rounding)[1]] = LARGE_ERROR
    return notes


def _is_only_rounded(found: Pairing, rounding: Floats) -> bool:
    """Tell whether a long list has every state, and differs from them only by the rounding of its values."""
    is_whole = np.ptp(found.states) + 1 == len(found.states) == found.size >= 20
    return bool(is_whole and np.mean(np.abs(found.errors) <= 1.5 * rounding[found.paired]) > 0.95)


def _row_order(found: Pairing, missing: Ints) -> Ints:
    """Return the order of the values followed by the missing states, so that the rows rise."""
    after = np.maximum.accumulate(found.partner)
    # An extra value goes behind the pair before it, and behind any missing state that lies under it.
    under = np.searchsorted(found.exact.kappa * found.factor, found.values) - 1
    before = np.minimum.accumulate(np.where(found.partner >= 0, found.partner, np.inf)[::-1])[::-1]
    extra_place = np.clip(under, after, before - 1) + 0.5
    return np.argsort(np.append(np.where(found.partner >= 0, after, extra_place), missing), kind="stable")


def compare_levels(
    body: Body,
    values: Floats,
    printed: Floats,
    distinct: bool,
    progress: Progress,
    low: float = 0.0,
    flagged: Mask | None = None,
) -> Comparison:
    """Compare wavenumbers with the exact states from `low` up. `printed` has them as the user gave them."""
    order = np.argsort(values, kind="stable")
    rounding = relative_rounding(printed[order])
    if flagged is not None:  # the solver itself says that these are inaccurate
        rounding[flagged[order]] = _FLAGGED_ERROR
    found = pair_levels(body, values[order], equal_to_one(printed[order]), rounding, distinct, progress)
    exact, states, missing = found.exact, found.states, _missing_states(found, low)

    state = np.append(found.partner, missing)
    index = np.where(state >= 0, exact.index[state], 0)
    kappa = np.where(state >= 0, exact.kappa[state], np.nan)
    true_zeros = np.flatnonzero(found.zeros)[: exact.zeros]
    index[true_zeros], kappa[true_zeros] = np.arange(len(true_zeros)) + 1, 0.0

    rows = _row_order(found, missing)
    index, kappa = index[rows], kappa[rows]
    position = np.append(order, np.full(len(missing), -1))[rows]
    status = np.where(position < 0, "missing", np.where(index > 0, "matched", "extra"))
    is_zero_mode = np.append(found.zeros, np.zeros(len(missing), bool))[rows] & (status == "extra")
    corrected = np.append(found.values, np.full(len(missing), np.nan))[rows]

    twins = np.isin(exact.kappa[missing], exact.kappa[states]).sum()
    doubled = np.count_nonzero(np.diff(exact.kappa[states]) == 0)
    following = exact.kappa[max(states[-1], missing.max(initial=0)) + 1 :]
    fits_throughout = found.fits_throughout or _is_only_rounded(found, rounding)
    return Comparison(
        status=status,
        given=np.where(position >= 0, values[position], np.nan),
        exact=kappa,
        index=index,
        position=position,
        is_finding=(status != "matched") & ~is_zero_mode,
        factor=found.factor,
        fits=fits_throughout or found.fits,
        sure_to=doubts.certain_up_to(exact.kappa[states], found.errors),
        once_each=bool(twins >= max(3, 0.7 * len(missing), 5 * doubled)),
        unsure_end=doubts.end_is_unsure(corrected, kappa, following),
        misfit=doubts.first_misfit(
            corrected, kappa, exact.kappa, np.append(rounding, np.zeros(len(missing)))[rows]
        ),
        _labels=RowLabels(exact.band, distinct, index, corrected, kappa, is_zero_mode),
        offset=found.offset.value,
        offset_power=found.offset.power,
        cut_off=int(np.count_nonzero(following == exact.kappa[states[-1]])),
        note=np.append(_notes(found, rounding), np.full(len(missing), "", object))[rows],
        fits_to=math.inf if fits_throughout or not found.fits else float(found.values[found.best_start[1]]),
    )
