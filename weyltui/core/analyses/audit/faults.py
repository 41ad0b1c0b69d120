"""Turns steps in the smoothed count into the faults that are reported."""

import numpy as np

from weyltui.core.analyses.audit.result import Fault, Law
from weyltui.core.analyses.audit.smoothing import CELLS_PER_WIDTH, Surplus, surplus_from_zero
from weyltui.core.analyses.audit.steps import Explanation, staircase
from weyltui.core.spectrum.listed import MISSED_AT_THE_BOTTOM
from weyltui.core.support import Floats
from weyltui.core.weyl.law import Weyl

_HOLE = 15  # spacings
_MOST_STRETCHES = 200
_FEWEST_IN_A_STRETCH = 3
_MOST_AT_THE_BOTTOM = 6


def of_steps(found: Explanation) -> list[Fault]:
    """Join like steps that cannot be told apart, and drop unlike ones that nearly cancel."""
    width, groups = found.curve.width, list[list[tuple[float, float, float]]]()
    for step in zip(found.signs, found.places, found.uncertainty(), strict=True):
        sign, place, doubt = groups[-1][-1] if groups else (0.0, -np.inf, 0.0)
        if sign == -step[0] and step[1] - place < 0.4 * width:
            groups[-1].pop()
            groups = [group for group in groups if group]
        elif sign == step[0] and step[1] - place < min(doubt + step[2], 2 * width):
            groups[-1].append(step)
        else:
            groups.append([step])
    return [
        Fault.of(signs.sum(), places.mean(), np.abs(places - places.mean()).max() + doubts.max())
        for signs, places, doubts in (np.transpose(group) for group in groups)
    ]


def by_stretch(curve: Surplus) -> list[Fault]:
    """Return the net number of faults in each stretch, for a list in which they crowd."""
    stretches = int(np.clip(len(curve.kappa) // (2 * CELLS_PER_WIDTH), 1, _MOST_STRETCHES))
    rows = np.linspace(0, len(curve.kappa) - 1, stretches + 1).round().astype(int)
    totals = np.round(curve.states[rows] - curve.states[0])
    # A change of a state or two, or one against the trend, may be noise, so its stretch joins the next.
    ends, sign = [0], np.sign(totals[-1])
    for end in range(1, len(rows)):
        gained, remaining = sign * (totals[end] - totals[ends[-1]]), sign * (totals[-1] - totals[end])
        if end == stretches or min(gained, remaining) >= _FEWEST_IN_A_STRETCH:
            ends.append(end)
    edges = curve.kappa[rows[ends]]
    return [
        Fault.between(gained, low - 2 * curve.width, high + 2 * curve.width)
        for gained, low, high in zip(np.diff(totals[ends]), edges[:-1], edges[1:], strict=True)
        if gained
    ]


def holes(kappa: Floats, weyl: Weyl) -> list[Fault]:
    """Return the stretches that are far too empty for chance, if they explain all the missing states."""
    expected = np.diff(weyl(kappa))
    if len(expected) < 100 or not (expected > 0).any():
        return []
    rows = np.flatnonzero(expected > _HOLE * max(np.median(expected[expected > 0]), 1.0))
    lost, lacking = expected[rows] - 2, expected.sum() - len(expected)
    if not abs(lost.sum() - lacking) < min(0.1 * lacking, 0.1 * len(kappa)):
        return []
    states = np.diff(np.round(np.cumsum(lost) * lacking / lost.sum()), prepend=0)
    stretches = zip(states, kappa[rows], kappa[rows + 1], strict=True)
    return [Fault.between(-number, low, high) for number, low, high in stretches]


def _bottom_places(curve: Surplus, left: Floats, states: int, sign: float) -> tuple[Floats, float]:
    """Return where this many mirrored steps fit best, and the largest misfit that they leave."""
    from scipy.optimize import least_squares

    def misfit(places: Floats) -> Floats:
        mirrored = staircase(curve.kappa, np.append(places, -places), np.full(2 * states, sign), curve.width)
        return left - mirrored + sign * states

    if not states:
        return np.empty(0), float(np.abs(left).max())
    rising = np.maximum.accumulate(sign * left)
    best = least_squares(misfit, np.interp(np.arange(states) + 0.5, rising, curve.kappa))
    return np.sort(np.abs(best.x)), float(np.abs(best.fun).max())


def _under_the_list(kappa: Floats, law: Law, states: int) -> list[Fault]:
    """Report a state or two under the list as missing. A list that lacks more is taken to start high."""
    lacking = states - law.excused
    return [Fault.between(-lacking, law.lowest[0], kappa[0])] if 0 < lacking <= MISSED_AT_THE_BOTTOM else []


def at_the_bottom(
    kappa: Floats, law: Law, found: Explanation, absent: int
) -> tuple[int | None, list[Fault], Surplus | None]:
    """Decide whether the `absent` states below the checked range lie under the list or in it.

    Returns the number under the list if that can be told, the faults, and the curve from κ = 0 if it fits.
    """
    start, width, weyl = float(found.curve.kappa[0]), found.curve.width, law.weyl
    has_ground_state = kappa[0] == 0 or kappa[0] < law.lowest[1]
    sign = -1.0 if absent > 0 else 1.0
    if abs(absent) <= _MOST_AT_THE_BOTTOM and weyl(kappa[0], 1) < 100 and kappa[-1] > start + 5 * width:
        curve = surplus_from_zero(kappa, weyl, width, start)
        left = curve.states - staircase(curve.kappa, found.places, found.signs, width)
        places, misfit = _bottom_places(curve, left, abs(absent), sign)
        doubt = min(width * (0.1 + 8 * misfit) * max(abs(absent), 1) ** 2, 1.5 * width)
        # Near κ = 0 a step and its mirror image merge, and its place is hardly known.
        doubt = max(doubt, width) if (places < width).any() else doubt
        if misfit < 0.15 and (absent <= 0 or has_ground_state):
            lowest = kappa[0] if absent < 0 else max(kappa[0], law.lowest[1])
            ranges = ((max(place - doubt, lowest), max(place + doubt, lowest + doubt)) for place in places)
            return 0, [Fault.between(sign, low, high) for low, high in ranges], curve
        if misfit < 0.15 and not (np.abs(places - kappa[0]) <= doubt).any():
            under = int(np.count_nonzero(places < kappa[0]))
            faults = [Fault.of(sign, place, doubt) for place in places[under:]]
            return under, [*_under_the_list(kappa, law, under), *faults], curve
    anywhere = float(kappa[0]), start + 2 * width
    if absent < 0 or has_ground_state:
        return (0 if has_ground_state else None), [Fault.between(-absent, *anywhere)] if absent else [], None
    # The count swings about the law by less than this.
    swing = 3 + 3 * weyl(kappa[0], 1) ** 0.5
    if absent > max(weyl(kappa[0]), 0.0) + swing:
        return None, [Fault.between(max(round(weyl(kappa[0])), 0) - absent, *anywhere)], None
    if 0 < absent - law.excused <= MISSED_AT_THE_BOTTOM:
        return None, [Fault.between(law.excused - absent, law.lowest[0], anywhere[1])], None
    # So near the bottom, the list may well begin with the ground state and lack these further up.
    may_start_at_one = absent > law.excused and weyl(kappa[0]) < 1.5 + absent / 2
    return (None if may_start_at_one else absent), [], None
