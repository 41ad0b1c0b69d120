"""Checks an audit against the shape's exact levels, where the list is accurate enough to be paired with them.

Smoothing cannot see the ends of a list, and it places a fault only roughly. Pairing has neither weakness,
but it fails where the errors of the list approach the spacing of the levels.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from weyltui.core.analyses.audit.result import Audit, Fault, concluded
from weyltui.core.analyses.comparison.result import Comparison, compare_levels
from weyltui.core.analyses.rounding import relative_rounding
from weyltui.core.counting import Body
from weyltui.core.support import Floats, InputError, Progress, run_starts

_FIRST_PART, _GROWTH, _LONGEST_PART = 300, 6, 11_000  # values
_MARGIN = 60  # values on each side of a place that is looked at
_MOST_COST = 1e9  # of listing the exact levels, which takes a solved shape up to κ = 69
_MOST_PLACES, _MOST_FAULTS = 20, 200
_BLOCK = 20  # distinct levels
_MOST_JITTER = 0.15  # of the spacing of the levels


@dataclass(frozen=True)
class _Paired:
    """A range of the list in which every value could be paired beyond doubt."""

    low: float
    high: float
    faults: list[Fault]
    first_index: int


def _certain_pairs(exact: Floats, errors: Floats, rounding: Floats) -> int:
    """Return how many pairs come before the errors first jump by a noticeable part of the level spacing.

    One state too many or too few would make them jump by about a whole spacing from there on.
    """
    starts = np.flatnonzero(run_starts(exact))
    edges = [*starts[: max(len(starts) - _BLOCK // 2, 1) : _BLOCK].tolist(), len(exact)]
    for block, (start, stop) in enumerate(pairwise(edges)):
        levels = max(int(np.count_nonzero(np.diff(exact[start:stop]))), 1)
        spacing = np.log(exact[stop - 1] / exact[start]) / levels
        jumps = np.abs(np.diff(errors[max(start - 1, 0) : stop]))
        jitter = max(np.sort(jumps)[-levels:].mean() if len(jumps) else np.inf, rounding[start:stop].mean())
        if not jitter < _MOST_JITTER * spacing:
            return (edges[block - 1] + start) // 2 if block else 0
    return len(exact)


def _faults(found: Comparison, pairs: np.ndarray, errors: Floats, rounding: Floats) -> list[Fault]:
    faults: list[Fault] = []
    for row in np.flatnonzero(found.is_finding).tolist():
        place = int(np.searchsorted(pairs, row))
        near = slice(max(place - 10, 0), place + 10)
        is_missing = found.status[row] == "missing"
        error = np.median(errors[max(place - 2, 0) : place + 2])
        at = found.exact[row] * np.exp(error) if is_missing else found.given[row]
        uncertainty = at * (2 * np.ptp(errors[near]) + rounding[near].max() + 1e-9)
        fault = Fault.of(-1 if is_missing else 1, at, uncertainty)
        if faults and faults[-1].kind == fault.kind and fault.at - faults[-1].at <= 1e-6 * at:
            faults[-1] = replace(faults[-1], states=faults[-1].states + 1)
        else:
            faults.append(fault)
    return faults


def _paired(
    body: Body, kappa: Floats, printed: Floats, rows: slice, low: float, progress: Progress
) -> _Paired | None:
    """Pair these rows of the list. No state under `low` counts as missing."""
    part = kappa[rows]
    if len(part) < 6 or body.spectrum.list_cost(float(part[0]), float(part[-1])) > _MOST_COST:
        return None
    found = compare_levels(body, part, printed[rows], False, progress, low)
    pairs = np.flatnonzero((found.status == "matched") & (found.exact > 0))
    if not found.fits or found.factor != 1 or found.offset or len(pairs) < 5:
        return None
    errors = np.log(found.given[pairs] / found.exact[pairs])
    rounding = relative_rounding(printed[rows])[found.position[pairs]]
    certain = _certain_pairs(found.exact[pairs], errors, rounding)
    if found.misfit >= 0:
        certain = min(certain, int(np.searchsorted(pairs, found.misfit)) - 3)
    if certain < 5:
        return None
    is_to_the_end = certain == len(pairs) and not found.unsure_end
    high = float(part[-1] if is_to_the_end else found.given[pairs[certain - 2]])
    faults = _faults(found, pairs, errors, rounding)
    faults = [fault for fault in faults if fault.at + fault.uncertainty < high or is_to_the_end]
    # High up, a list that is a little off can lock on to the wrong levels of a lattice, with many faults.
    levels = np.count_nonzero(run_starts(found.exact[pairs[:certain]]))
    if len(faults) > 3 + levels / 10 and np.median(np.abs(errors[:certain])) > 1e-4:
        return None
    first_index = int(found.index[found.status == "matched"][0])
    is_from_zero = not low and found.index[found.index > 0][0] <= 1 + body.has_zero_mode
    return _Paired(0.0 if is_from_zero else float(part[0]), high, faults, first_index)


def _from_the_start(
    body: Body, kappa: Floats, printed: Floats, low: float, progress: Progress
) -> _Paired | None:
    """Pair ever longer parts, so that little time goes into a list that is soon too rough."""
    best, size = None, _FIRST_PART
    while size < _LONGEST_PART:
        size = len(kappa) if len(kappa) < 1.5 * size else size
        found = _paired(body, kappa, printed, slice(0, size), low, progress)
        best = found if found and (not best or found.high > best.high) else best
        is_in_step = found and found.high >= kappa[size * 4 // 5] and len(found.faults) <= _MOST_FAULTS
        if not is_in_step or size == len(kappa):
            break
        size *= _GROWTH
    return best


def _around(
    body: Body, kappa: Floats, printed: Floats, low: float, high: float, progress: Progress
) -> _Paired | None:
    start, stop = np.searchsorted(kappa, [low, high]).tolist()
    if stop - start > _LONGEST_PART:
        return None
    # A part begins with a whole level, and its first level is not judged.
    start = int(np.searchsorted(kappa, kappa[max(start - _MARGIN, 0)]))
    found = _paired(body, kappa, printed, slice(start, stop + _MARGIN), float(kappa[start]), progress)
    if not found or found.high < min(high, kappa[-_MARGIN // 2 :][0]):
        return None
    return replace(found, low=low, faults=[fault for fault in found.faults if fault.at >= low])


def _ranges(
    audit: Audit, body: Body, kappa: Floats, printed: Floats, low: float, progress: Progress
) -> list[_Paired]:
    first = _from_the_start(body, kappa, printed, low, progress)
    ranges = [first] if first else []
    if audit.verdict == "undecided" or len(audit.faults) > _MOST_PLACES or (audit.missing_share or 0) > 0.05:
        return ranges
    places = [(fault.at - 3 * fault.uncertainty, fault.at + 3 * fault.uncertainty) for fault in audit.faults]
    places.append(((audit.checked_to or 0.0) - 2 * (audit.resolution or 0.0), float(kappa[-1])))
    for start, stop in sorted(places):
        start = max(start, ranges[-1].high) if ranges else start
        if start < min(stop, kappa[-1]) and (found := _around(body, kappa, printed, start, stop, progress)):
            ranges.append(replace(found, first_index=0))
    return ranges


def _is_settled(fault: Fault, ranges: list[_Paired]) -> bool:
    """Tell whether pairing has confirmed or refuted a fault that smoothing found."""
    near = [own for one in ranges for own in one.faults if abs(own.at - fault.at) <= 3 * fault.uncertainty]
    if sum(own.states for own in near if own.kind == fault.kind) == fault.states:
        return True
    covered = fault.at - fault.uncertainty
    for one in ranges:
        if one.low <= covered or one.first_index:  # nothing lies under the first range
            covered = max(covered, one.high)
    return covered >= fault.at + fault.uncertainty


def confirmed(
    audit: Audit, body: Body, kappa: Floats, printed: Floats, starts_high: bool, progress: Progress
) -> Audit:
    """Correct and extend an audit by the exact levels. `printed` has the values as they were given."""
    try:
        ranges = _ranges(audit, body, kappa, printed, float(kappa[0]) if starts_high else 0.0, progress)
    except InputError:  # the levels are out of reach, or only the shape's measures are known
        return audit
    if not ranges:
        return audit
    faults = [fault for one in ranges for fault in one.faults]
    unsettled = [fault for fault in audit.faults if not _is_settled(fault, ranges)]
    first, last = ranges[0], ranges[-1]
    low, high = audit.checked_from or 0.0, audit.checked_to or 0.0
    if audit.verdict == "undecided" or first.high >= kappa[-1]:
        if not faults and first.high < np.median(kappa):
            return audit
        low, high, unsettled = first.low, first.high, []
        resolution = max((fault.uncertainty for fault in faults), default=1e-3 * high / len(kappa))
        audit = replace(audit, resolution=resolution)
    elif any(fault.uncertainty > 2 * (audit.resolution or 0) for fault in unsettled) or (
        first.high < low and not first.faults
    ):
        return replace(audit, first_index=first.first_index or audit.first_index)
    elif first.high < low:  # the two ranges do not meet, and the faults are in the lower one
        low, high, unsettled, faults = first.low, first.high, [], first.faults
    else:
        low, high = min(low, first.low), max(high, last.high)
    edges = [fault.at + side * 2 * fault.uncertainty for fault in faults for side in (-1, 1)]
    audit = replace(
        audit,
        checked_from=max(min([low, *edges]), 0.0),
        checked_to=max([high, *edges]),
        first_index=first.first_index or audit.first_index,
    )
    return concluded(
        kappa, audit, [*faults, *unsettled], ["The shape's exact levels were used to check this."]
    )
