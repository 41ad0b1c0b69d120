"""Explains a smoothed surplus as a constant, a slow drift, and steps of one state."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.analyses.audit.smoothing import CELLS_PER_WIDTH, Surplus
from weyltui.core.support import Floats

# Slopes, in units of the peak that one state makes.
_LOUD = 0.15
_QUIET_RMS = 0.04
# In states.
_FLAT = 0.15
_MOST_IN_A_CLUSTER = 8
_LONG = 300  # widths


@dataclass(frozen=True, eq=False)
class Explanation:
    curve: Surplus
    places: Floats
    signs: Floats  # −1 for a missing state
    trend: Floats  # the constant and the drift
    left: Floats
    basis: Floats  # the curves of which the trend is made

    def noise(self) -> float:
        """Return the rms of what is left, corrected for the parameters that were fitted to a short curve."""
        samples = self.curve.widths + 1  # a smoothed curve has about one independent value in each width
        free = max(samples - len(self.places) - self.basis.shape[1], 0.25)
        return float(self.left.std()) * samples / free + 1e-6

    def uncertainty(self) -> Floats:
        """Return that of each place. A step can trade against its neighbours and against the trend."""
        curve, spreads = self.curve, []
        inflation = self.noise() / (float(self.left.std()) + 1e-6)
        for place in self.places:
            near = self.places[np.abs(self.places - place) < 3 * curve.width]
            rows = np.abs(curve.kappa - place) < 8 * curve.width
            trend = self.basis[rows] if curve.widths < 30 else np.ones(rows.sum())
            slopes = np.column_stack([_bells(curve.kappa[rows], near, curve.width), trend])
            inverse = np.linalg.inv(slopes.T @ slopes + 1e-9 * np.eye(slopes.shape[1]))
            own = int(np.argmin(np.abs(near - place)))
            noise = inflation * float(np.abs(self.left[rows]).max(initial=0.0)) + 1e-5
            spreads.append(2 * noise * math.sqrt(2 * CELLS_PER_WIDTH * inverse[own, own]))
        return np.minimum(spreads, 2 * curve.width) if spreads else np.empty(0)


def _bells(kappa: Floats, places: Floats, width: float) -> Floats:
    return np.exp(-0.5 * ((kappa[:, None] - places) / width) ** 2) / (width * math.sqrt(2 * math.pi))


def staircase(kappa: Floats, places: Floats, signs: Floats, width: float) -> Floats:
    from scipy.special import ndtr

    if len(kappa) < 200:
        return np.asarray(ndtr((kappa[:, None] - places) / width) @ signs)
    total = np.zeros(len(kappa))
    for place, sign in zip(places.tolist(), signs.tolist(), strict=True):
        start, stop = np.searchsorted(kappa, [place - 7 * width, place + 7 * width])
        total[start:stop] += sign * ndtr((kappa[start:stop] - place) / width)
        total[stop:] += sign
    return total


def _refined(
    kappa: Floats, states: Floats, places: Floats, signs: Floats, width: float
) -> tuple[Floats, Floats]:
    """Refine the places of the steps by damped Gauss-Newton, and return them with the residual."""
    for _ in range(25):
        left = states - staircase(kappa, places, signs, width)
        slopes = -signs * _bells(kappa, places, width) * width
        slopes -= slopes.mean(axis=0)
        move = np.linalg.solve(slopes.T @ slopes + 1e-5 * np.eye(len(places)), slopes.T @ left)
        places = places + width * move / max(2 * np.abs(move).max(), 1.0)
        if np.abs(move).max() < 1e-5:
            break
    return places, states - staircase(kappa, places, signs, width)


def _cluster_steps(part: Surplus) -> tuple[Floats, Floats]:
    """Add steps where the residual is largest until it is small. A cluster goes at its quantiles."""
    kappa, states, width = part.kappa, part.states, part.width
    net = round(float(states[-1] - states[0]))
    if abs(net) > _MOST_IN_A_CLUSTER:
        rising = np.maximum.accumulate(np.sign(net) * (states - states[0]))
        weights = np.maximum(np.diff(rising), 0) + 1e-12
        middle = (kappa[1:] + kappa[:-1]) / 2
        centre = np.average(middle, weights=weights)
        spread = math.sqrt(np.average((middle - centre) ** 2, weights=weights))
        quantiles = np.interp(np.arange(abs(net)) + 0.5, rising, kappa)
        shrink = math.sqrt(max(1 - (width / spread) ** 2, 0))
        return centre + shrink * (quantiles - centre), np.full(abs(net), np.sign(net) * 1.0)
    places: Floats = np.empty(0)
    signs, left = places, states
    while len(places) < _MOST_IN_A_CLUSTER and np.abs(bumps := part.bumps(left)).max() > 0.6 * _LOUD:
        row = int(np.abs(bumps).argmax())
        places, signs = np.append(places, kappa[row] + 0.01 * width), np.append(signs, np.sign(bumps[row]))
        places, left = _refined(kappa, states, places, signs, width)
    return places, signs


def _clusters(loud: np.ndarray) -> list[slice]:
    pad = 2 * CELLS_PER_WIDTH
    wide = np.convolve(loud, np.ones(2 * pad + 1))[pad:-pad] > 0
    ends = np.flatnonzero(np.diff(wide, prepend=False, append=False))
    return [slice(start, stop) for start, stop in ends.reshape(-1, 2).tolist()]


def _is_oscillating(states: Floats, bumps: Floats) -> bool:
    swings = np.count_nonzero(np.diff(np.sign(bumps[np.abs(bumps) > _LOUD])))
    return bool(swings >= _MOST_IN_A_CLUSTER and abs(round(states[-1] - states[0])) <= _MOST_IN_A_CLUSTER)


def is_undamped(curve: Surplus) -> bool:
    """Tell whether a long curve swings up and down so often that no drift and no steps could explain it."""
    if curve.widths < _LONG:
        return False
    bumps = curve.bumps(curve.states)
    bumps -= np.median(bumps)
    loud = np.flatnonzero(np.abs(bumps) > _LOUD)
    turns = loud[1:][np.diff(np.sign(bumps[loud])) != 0]
    # Two turns so near each other need unlike steps side by side, of which `explain` allows a tenth as many.
    return bool(np.count_nonzero(np.diff(turns) < 2 * CELLS_PER_WIDTH) > curve.widths / 10)


def _robust_drift(curve: Surplus, basis: Floats) -> Floats:
    """Fit the drift to the slope by least absolute values, so that a few steps do not pull it."""
    if not basis.shape[1]:
        return np.zeros(len(curve.kappa))
    slopes, bumps = np.array([curve.bumps(column) for column in basis.T]), curve.bumps(curve.states)
    weight = np.ones(len(bumps))
    for _ in range(20):
        weighted = slopes * weight  # the normal equations suffice for so few columns
        shares = np.linalg.lstsq(weighted @ slopes.T, weighted @ bumps, rcond=None)[0]
        weight = (np.abs(bumps - shares @ slopes) + 0.01) ** -1.2
    return basis @ shares


def fitted(curve: Surplus, basis: Floats, places: Floats, signs: Floats) -> Explanation:
    """Return the best trend and places for these steps."""
    kappa, width = curve.kappa, curve.width
    basis = np.column_stack([np.ones(len(kappa)), basis])
    for _ in range(6 if 0 < len(places) <= 100 else 0):
        slopes = np.column_stack([-signs * _bells(kappa, places, width) * width, basis])
        left = curve.states - staircase(kappa, places, signs, width)
        damping = np.eye(len(places), slopes.shape[1]) * 3e-3
        move = np.linalg.lstsq(np.vstack([slopes, damping]), np.append(left, 0 * places), rcond=None)[0]
        places = places + width * np.clip(move[: len(places)], -0.3, 0.3)
    rest = curve.states - staircase(kappa, places, signs, width)
    trend = basis @ np.linalg.lstsq(basis, rest, rcond=None)[0]
    order = np.argsort(places)
    return Explanation(curve, places[order], signs[order], trend, rest - trend, basis)


def holds(found: Explanation) -> bool:
    bumps = found.curve.bumps(found.left)
    # A heap of states is placed less well, and is beyond doubt.
    crowd = (
        _bells(found.curve.kappa, found.places, 2 * found.curve.width) @ found.signs * 5 * found.curve.width
    )
    slack = np.maximum(np.abs(crowd) / 2, 1.0)
    is_quiet = (np.abs(bumps) <= _LOUD * slack).all() and np.mean((bumps / slack) ** 2) <= _QUIET_RMS**2
    return bool(is_quiet and (np.abs(found.left) <= _FLAT * slack).all())


def explain(curve: Surplus, basis: Floats) -> Explanation | None:
    """Fit steps and a drift from `basis`. Return None if noise remains, or the steps are too many."""
    rest = curve.states - _robust_drift(curve, basis)
    bumps = curve.bumps(rest)
    loud = np.abs(bumps) > _LOUD
    if (~loud).sum() < 0.3 * len(loud) - 3 * CELLS_PER_WIDTH:
        return None
    clusters = _clusters(loud)
    # An orbit that is not yet damped swings both ways, which would need more steps than a cluster may have.
    if sum(_is_oscillating(rest[rows], bumps[rows]) for rows in clusters) > 1:
        return None
    places: list[Floats] = [rest[:0]]
    signs, failures = [*places], 0
    for rows in clusters:
        found = _cluster_steps(Surplus(curve.kappa[rows], rest[rows], curve.width))
        places.append(found[0])
        signs.append(found[1])
        failures += len(found[1]) == _MOST_IN_A_CLUSTER
        if failures > 1:
            return None
    place, sign = np.concatenate(places), np.concatenate(signs)
    # Noise and orbits look like missing and extra states in turn, so few of those may lie side by side.
    order = np.argsort(place)
    pairs = (np.diff(sign[order]) != 0) & (np.diff(place[order]) < 3 * curve.width)
    if pairs.sum() > 1 + curve.widths / 100:
        return None
    explanation = fitted(curve, basis, place, sign)
    return explanation if holds(explanation) else None


def stand_clear(found: Explanation) -> bool:
    """Tell whether each step is seen whole, with no unlike one beside it, and leaves next to nothing."""
    curve, places = found.curve, found.places
    if not len(places):
        return True
    inside = curve.kappa[0] + curve.width < places[0] and places[-1] < curve.kappa[-1] - curve.width
    beside = (np.diff(found.signs) != 0) & (np.diff(places) < 3 * curve.width)
    quiet = np.median(np.abs(curve.bumps(found.left))) < _QUIET_RMS / 3
    return bool(inside and quiet and (not beside.any() or curve.widths > 30))
