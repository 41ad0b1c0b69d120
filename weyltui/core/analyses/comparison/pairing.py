"""Pairs a whole list with exact states, allowing for systematic errors and spurious values."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from weyltui.core.analyses.comparison.alignment import align
from weyltui.core.analyses.comparison.candidates import ExactStates
from weyltui.core.analyses.comparison.spurious import Mask, huge_values, outliers, repeated_values
from weyltui.core.analyses.comparison.systematic import (
    LEAST_FACTOR,
    NO_STATES_NEAR,
    Offset,
    best_factor_trial,
    best_offset,
)
from weyltui.core.counting import Body
from weyltui.core.spectrum.listed import zero_modes
from weyltui.core.support import Floats, InputError, Ints, LimitError, Progress, part, silent

_SET_ASIDE_COST = 8.0
_MOST_LEFTOVERS = 5000
_CONVINCING_START = -15.0


@dataclass(frozen=True, eq=False)
class Pairing:
    """A rising list, and the exact state that each of its values belongs to."""

    exact: ExactStates
    values: Floats  # without the offset
    partner: Ints  # a row of `exact`, or −1
    cost: float  # below 0, the pairs are closer than chance would make them
    zeros: Mask  # the solver's zero modes
    set_aside: Mask  # values that are no levels, and took no part in the search
    best_start: tuple[float, int]  # the least cost of any first values, and the place of the last of them
    offset: Offset
    rejected: Ints  # rows (value, state) of the pairs that were too far apart

    @property
    def paired(self) -> Ints:
        return np.flatnonzero(self.partner >= 0)

    @property
    def states(self) -> Ints:
        return self.partner[self.partner >= 0]

    @property
    def errors(self) -> Floats:
        return np.log(self.values[self.paired] / self.exact.kappa[self.states])

    @property
    def size(self) -> int:
        """The number of values that took part in the search."""
        return int(np.count_nonzero(~self.zeros & ~self.set_aside))

    @property
    def fits_throughout(self) -> bool:
        return self.cost < 2 - 0.1 * min(self.size, 20)

    @property
    def fits(self) -> bool:
        """Whether at least the lower part of the list is closer to the states than chance would be."""
        return self.fits_throughout or self.best_start[0] < _CONVINCING_START

    @property
    def is_tidy(self) -> bool:
        """Whether it fits, with no more than a tenth of the values missing or extra."""
        faults = self.size + np.ptp(self.states) + 1 - 2 * len(self.states)
        return self.fits_throughout and bool(faults <= 0.1 * self.size)

    @property
    def factor(self) -> float:
        """The factor that all the values share, or 1."""
        errors = self.errors
        early = errors[: max(len(errors) // 3, 3)]
        common = float(np.median(early))
        if abs(common) <= max(LEAST_FACTOR, 8 * float(np.median(np.abs(early - common)))):
            return 1.0
        # A solver's own error can look like a factor, but it goes on growing.
        growth = abs(float(np.median(errors[-len(early) :])) / common - 1)
        if self.states[0] >= 10 or not self.exact.from_bottom:
            return 1.0 if growth >= 0.1 else math.exp(common)
        scatter = float(np.ptp(np.quantile(errors, [0.1, 0.9])))
        return 1.0 if scatter > abs(common) and abs(common) < 0.05 else math.exp(common)

    def outliers(self, rounding: Floats) -> tuple[Ints, Ints]:
        """Return the values that are too far from their partners, and those that are unusually far."""
        rows, exact = self.paired, self.exact.kappa[self.states]
        far, unusual = outliers(self.values[rows] / self.factor, exact, rounding[rows])
        return rows[far], rows[unusual]


def _search(body: Body, kappa: Floats, set_aside: Mask, distinct: bool, progress: Progress) -> Pairing:
    rows = np.flatnonzero(~set_aside)
    given = kappa[rows][zero_modes(kappa[rows]) :]
    if not len(given):
        raise InputError("The list holds only zero modes. Ask the solver for the modes above them.")
    trial = best_factor_trial(body, given, distinct, part(progress, 0, 0.05))
    offset = best_offset(body, kappa[rows], trial, distinct, part(progress, 0.05, 0.1))
    values, zeros = offset.removed_from(kappa), np.zeros(len(kappa), bool)
    zeros[rows[: zero_modes(values[rows])]] = True
    rows = np.flatnonzero(~set_aside & ~zeros)
    scaled = values[rows] if offset.value else values[rows] / trial.factor
    exact = ExactStates.around(body, scaled, distinct, part(progress, 0.1, 0.5))
    if not len(exact.kappa):
        raise InputError(NO_STATES_NEAR)
    found = align(scaled, exact.kappa, exact.starts(scaled[0]), part(progress, 0.5, 1))
    partner = np.full(len(kappa), -1)
    partner[rows] = found.partner
    best_start = found.best_start[0], int(rows[found.best_start[1] - 1])
    return Pairing(
        exact, values, partner, found.cost, zeros, set_aside, best_start, offset, np.zeros((0, 2), int)
    )


def _is_one_level(found: Pairing, copies: Mask) -> bool:
    """Tell whether the copies of a value are the states of one degenerate level, or of levels as close."""
    states = found.partner[copies]
    if not found.fits or (states < 0).any():
        return False
    errors, is_copy = found.errors, copies[found.paired]
    others = errors[~is_copy] if not is_copy.all() else errors
    scatter = float(np.median(np.abs(np.diff(others)))) if len(others) > 1 else 0.0
    stands_out = abs(errors[is_copy][0] - np.median(others)) > max(4 * np.ptp(others), 2.5e-3)
    return bool(np.ptp(errors[is_copy]) <= 5 * scatter + 1e-6 and not stands_out)


def _suspects(body: Body, kappa: Floats, ones: Mask, found: Pairing, progress: Progress) -> Iterator[Mask]:
    """Yield groups of values that may all be spurious."""
    repeated = [copies for copies in repeated_values(kappa) if not found.zeros[copies].any()]
    for copies in [ones, *repeated] if ones.sum() > 1 else repeated:
        if not _is_one_level(found, copies):
            yield copies
    if not (found.is_tidy and found.factor == 1):
        lowest = ExactStates.lowest(body, 1, False, progress).kappa
        below = (kappa < 0.97 * lowest.min(initial=math.inf)) & ~found.zeros
        if 1 < below.sum() <= len(kappa) - 5:
            yield below


def _with_spurious_set_aside(
    body: Body, kappa: Floats, ones: Mask, distinct: bool, progress: Progress
) -> Pairing:
    huge = huge_values(kappa)
    try:
        found = _search(body, kappa, huge, distinct, progress)
    except LimitError:  # the ones may have suggested a wild factor
        if not 1 < ones.sum() < len(kappa):
            raise
        return _search(body, kappa, ones | huge, distinct, progress)
    for suspects in _suspects(body, kappa, ones, found, part(progress, 1, 1)):
        if not kappa[~suspects & ~huge].any():
            continue
        other = _search(body, kappa, suspects | huge, distinct, part(progress, 1, 1))
        cheaper = other.cost + _SET_ASIDE_COST < found.cost or not found.fits
        if other.fits and (suspects is ones or (cheaper and other.factor == 1 and not other.offset.value)):
            return other
    return found


def _as_distinct_levels(body: Body, kappa: Floats, set_aside: Mask, progress: Progress) -> Pairing | None:
    """Pair each value with the first state of its level, if the list gives each level once."""
    found = _search(body, kappa, set_aside, True, progress)
    if not found.is_tidy:
        return None
    states = ExactStates(found.exact.band, False)
    partner = np.searchsorted(states.index, found.exact.index[found.partner])
    return replace(found, exact=states, partner=np.where(found.partner >= 0, partner, -1))


def _without_outliers(found: Pairing, rounding: Floats) -> Pairing:
    rows = found.outliers(rounding)[0]
    if not len(rows):
        return found
    # A spurious value may have pushed its neighbours onto the wrong states, so those are paired again.
    scaled, levels = found.values / found.factor, found.exact.kappa
    above = np.minimum(np.searchsorted(levels, scaled[rows]), len(levels) - 1)
    nearest = np.minimum(*(np.abs(levels[np.maximum(above - n, 0)] - scaled[rows]) for n in (0, 1)))
    rows = rows[nearest > np.abs(levels[found.partner[rows]] - scaled[rows]) / 5]
    kept = np.setdiff1d(np.flatnonzero(~found.zeros & ~found.set_aside), rows)
    partner = np.full(len(scaled), -1)
    partner[kept] = align(scaled[kept], levels, found.exact.starts(scaled[kept[0]]), silent).partner
    others = replace(found, partner=partner).outliers(rounding)[0]
    rejected = np.column_stack([np.append(rows, others), np.append(found.partner[rows], partner[others])])
    partner[others] = -1
    return replace(found, partner=partner, rejected=rejected)


def _with_extras_paired(found: Pairing, rounding: Floats) -> Pairing:
    """Pair each leftover value with a leftover state, if that is as close as the neighbours are to theirs."""
    paired, states, errors = found.paired, found.states, found.errors
    partner, levels = found.partner.copy(), found.exact.kappa
    free = 0  # the lowest state that may still be taken
    for row in np.flatnonzero((partner < 0) & ~found.zeros)[:_MOST_LEFTOVERS].tolist():
        place = int(np.searchsorted(paired, row))
        near = errors[max(place - 5, 0) : place + 5]
        margin = np.ptp(near) + 2 * rounding[row] + 1e-12
        lowest, highest = found.values[row] / np.exp([near.max() + margin, near.min() - margin])
        state = max(int(np.searchsorted(levels, lowest)), free, states[place - 1] + 1 if place else 0)
        stop = states[place] if place < len(states) else len(levels)
        if state < stop and levels[state] <= highest:
            partner[row], free = state, state + 1
    rejected = found.rejected[partner[found.rejected[:, 0]] < 0]
    return replace(found, partner=partner, set_aside=found.set_aside & (partner < 0), rejected=rejected)


def _with_start_paired_backwards(found: Pairing, rounding: Floats) -> Pairing:
    """Pair the first levels of a list that starts high again, now that the errors of the next are known."""
    rows, levels = np.flatnonzero(~found.zeros & ~found.set_aside), found.exact.kappa
    starts = np.flatnonzero(np.diff(found.values[rows], prepend=0) > 1e-6 * found.values[rows])
    if len(starts) < 12 or (found.exact.from_bottom and found.states[0] == 0):
        return found
    head, place = rows[: starts[4]], int(np.searchsorted(found.paired, rows[starts[4]]))
    near = found.errors[place : place + 20]
    if len(near) < 6:
        return found
    margin = 3 * np.ptp(near) + 2 * rounding[head].max() + 1e-12
    # A list may start inside a degenerate level, and then lacks the first states of that level.
    first = found.states[levels[found.states] == levels[found.states[0]]]
    skips = first[0] + len(first) < np.searchsorted(levels, levels[first[0]], "right")
    if place == len(head) and not skips and (np.abs(found.errors[:place] - np.median(near)) <= margin).all():
        return found
    partner, state = found.partner.copy(), int(found.states[place])
    for row in head[::-1].tolist():
        lowest, highest = found.values[row] / np.exp(np.median(near) + np.array([margin, -margin]))
        partner[row] = state = min(int(np.searchsorted(levels, highest, "right")), state) - 1
        if state < 0 or levels[state] < lowest:
            return found
    return replace(found, partner=partner, rejected=found.rejected[~np.isin(found.rejected[:, 0], head)])


def pair_levels(
    body: Body, kappa: Floats, ones: Mask, rounding: Floats, distinct: bool, progress: Progress
) -> Pairing:
    """Pair these rising values. `ones` marks those printed as exactly 1, and `rounding` is relative."""
    found = _with_spurious_set_aside(body, kappa, ones, distinct, progress)
    if not distinct and found.size > 5 and not found.is_tidy:
        found = _as_distinct_levels(body, kappa, found.set_aside, progress) or found
    if not found.fits:
        return found
    found = _with_extras_paired(_without_outliers(found, rounding), rounding)
    return _with_start_paired_backwards(found, rounding)
