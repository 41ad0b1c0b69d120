"""Pairs a list of levels with exact ones, in order, while following the list's error.

A beam search. Each path carries its own running mean and scatter of log(given/exact). A pair costs
−log of a Cauchy density about that mean, against chance; a missing or an extra state costs a fixed price.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from weyltui.core.support import Floats, Ints, Progress

_GAP, _LONGER_GAP, _EXTRA = 5.0, 3.0, 6.0
_BEAM_COST, _BEAM_PATHS = 16.0, 12
_FIRST_SCATTER, _LEAST_SCATTER = 2e-3, 1e-12
_WILD, _ROUGH = 30.0, 0.01
_RUN = 256
_SURE_LEVELS, _SURE = 8, 1e-3  # so many values, each within this share of a spacing


class _Path(NamedTuple):
    cost: float
    mean: float
    scatter: float
    start: float  # the first pair's error, from which a solver's error grows
    jumps: Any  # (given, exact or −1, the jumps before): where pairs do not simply follow on


@dataclass(frozen=True, eq=False)
class Alignment:
    partner: Ints  # for each given value, its exact one, or −1
    cost: float  # below 0, the pairs are closer than chance would make them
    best_start: tuple[float, int]  # the least cost of any first values, and how many those are


def _price_of_factor(error: float) -> float:
    return min(math.log1p((error / 0.003) ** 2), 9.0)


def mean_spacings(exact: Floats) -> Floats:
    """Return the mean distance between distinct values near each one."""
    levels, place = np.unique(exact, return_inverse=True)
    if len(levels) < 2:
        return np.ones(len(exact))
    rows = np.arange(len(levels))
    low, high = np.maximum(rows - 4, 0), np.minimum(rows + 4, len(levels) - 1)
    return np.maximum((levels[high] - levels[low]) / (high - low), 1e-14)[place]


def _gap(states: int) -> float:
    return _GAP + _LONGER_GAP * math.log(states) if states else 0.0


def _likely_starts(
    logs: Floats, targets: Floats, spacings: Floats, starts: list[tuple[int, float]]
) -> list[tuple[int, float]]:
    """Drop the starts at other levels if the first values all lie on exact levels, which is no chance."""
    head = np.unique(logs[: _SURE_LEVELS * 8])[:_SURE_LEVELS]
    if len(starts) < 4 * _BEAM_PATHS or len(head) < _SURE_LEVELS:
        return starts
    nearest = np.abs(head[:, None] - targets).argmin(axis=1)
    if (np.abs(head - targets[nearest]) > _SURE * spacings[nearest]).any() or np.ptp(
        nearest
    ) < _SURE_LEVELS - 1:
        return starts
    reach = spacings[nearest[0]] / 2
    return [start for start in starts if abs(targets[start[0]] - head[0]) < reach] or starts


def align(given: Floats, exact: Floats, starts: Iterable[tuple[int, float]], progress: Progress) -> Alignment:
    """Pair two rising lists. `starts` holds the states at which the list may begin, each with a cost."""
    logs, targets = np.log(given), np.log(exact)
    gaps = mean_spacings(targets)
    values, goals, spacings = logs.tolist(), targets.tolist(), gaps.tolist()
    beginnings, paths, row, next_try = (
        _likely_starts(logs, targets, gaps, list(starts)),
        dict[int, _Path](),
        0,
        8,
    )
    best_start = math.inf, 0
    # Where in a degenerate level the list begins shows only once it has left that level.
    opening = 8 + min(int(np.searchsorted(logs, logs[0] + min(spacings) / 10)), 300)
    while row < len(values):
        value, following = values[row], dict[int, _Path]()

        def offer(state: int, path: _Path, following: dict[int, _Path] = following) -> None:
            if state not in following or path.cost < following[state].cost:
                following[state] = path

        # The list may open with a few spurious values.
        for state, price in beginnings if row < 3 else ():
            error, scatter = value - goals[state], min(_FIRST_SCATTER, spacings[state] / 10)
            cost = price + row * (_EXTRA + 1) + _price_of_factor(error) - 2
            offer(state + 1, _Path(cost, error, scatter, error, (row, state, None)))
        rise = value - values[row - 1] if row else 0.0
        for due, (cost, mean, scatter, start, jumps) in paths.items():
            offer(due, _Path(cost + _EXTRA, mean, scatter, start, (row, -1, jumps)))
            expected = scatter + 3 * rise * abs(mean - start) + _LEAST_SCATTER
            near = bisect_left(goals, value - mean, due)
            under = bisect_left(goals, goals[near - 1], due) if near > due else due
            for state in {due, due + 1, under, near}:
                if state >= len(goals):
                    continue
                miss = value - goals[state] - mean
                price = math.log(math.pi * (expected + miss * miss / expected) / spacings[state])
                # A twin of the last value says little that is new.
                price *= 0.3 if price < 0 and rise < 0.01 * spacings[due] else 1
                # One wild value must not teach the path that the whole list is rough.
                size = min(abs(miss), _WILD * expected + _ROUGH * spacings[state])
                miss = math.copysign(size, miss)
                learnt = scatter + (0.5 if size > scatter else 0.25) * (size - scatter)
                jumped = jumps if state == due and jumps[1] >= 0 else (row, state, jumps)
                total = cost + price + _gap(state - due)
                offer(state + 1, _Path(total, mean + 0.4 * miss, learnt, start, jumped))
        ranked = sorted(following.items(), key=lambda item: item[1].cost)
        room = 40 * _BEAM_PATHS if row <= opening else _BEAM_PATHS
        dearest = ranked[0][1].cost + _BEAM_COST + 9 * (row <= opening) if ranked else 0.0
        paths = {state: path for state, path in ranked[:room] if path.cost < dearest}
        row += 1
        best_start = min(best_start, (ranked[0][1].cost, row))
        if row >= next_try:
            progress(row / len(values))
            due, best = ranked[0]
            taken = _plain_run(logs, targets, row, due, best, spacings[min(due, len(goals) - 1)])
            next_try = row + (taken or 32)
            if taken:
                errors = logs[row : row + taken][-16:] - targets[due : due + taken][-16:]
                scatter = float(np.abs(errors - errors.mean()).mean())
                paths = {
                    due + taken: _Path(best.cost - taken, errors.mean(), scatter, best.start, best.jumps)
                }
                row += taken
    best = min(paths.values(), key=lambda path: path.cost)
    return Alignment(_partners(best.jumps, len(values)), best.cost, best_start)


def _plain_run(logs: Floats, targets: Floats, row: int, due: int, path: _Path, spacing: float) -> int:
    """Return how many pairs can be taken at once: they follow on, and no slip would go unseen among them."""
    if path.jumps[1] < 0 or min(len(logs) - row, len(targets) - due) < 2 * _RUN:
        return 0
    errors = logs[row : row + 2 * _RUN] - targets[due : due + 2 * _RUN]
    steady = np.abs(np.diff(errors, prepend=path.mean)).max() < min(spacing / 10, 30 * path.scatter + 1e-11)
    return _RUN if steady else 0


def _partners(jumps: Any, size: int) -> Ints:
    partner, stop = np.full(size, -1), size
    while jumps:
        row, state, jumps = jumps
        if state >= 0:
            partner[row:stop] = np.arange(state, state + stop - row)
        stop = row
    return partner
