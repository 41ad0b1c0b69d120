"""The phase at a wall: it passes nπ at the n-th root of the wall's condition on J."""

from typing import NamedTuple

import numpy as np

from weyltui.core.bessel import debye
from weyltui.core.support import Floats

Condition = float | None


class Hole(NamedTuple):
    eta: float  # its radius over the outer one
    wall: Condition


SOLID = Hole(0.0, None)

# This far below the turning point J/Y is under e^(−42), and Y may overflow.
_DECAYED = 21.0


def at_wall(
    parts: tuple[Floats, Floats, Floats], order: Floats, x: Floats, wall: Condition
) -> tuple[Floats, Floats]:
    """Return the phase of H or of x·H′ + c·H, and its derivative in x, from the parts of H."""
    phase, a, b = parts
    if wall is None:
        return phase, b / x
    a = a + wall
    slope = b / x * ((x - order) * (x + order) + wall * wall) / (a * a + b * b)
    return phase + np.arctan2(b, a), slope


def _near_parts(order: Floats, x: Floats, leading: Floats, wall: Condition) -> tuple[Floats, Floats, Floats]:
    from scipy.special import hankel1  # slow to import, and the first frame does not need it

    h = hankel1(order, x)
    phase = np.arctan2(h.real, -h.imag)
    phase += 2 * np.pi * np.rint((leading - phase) / (2 * np.pi))
    a = np.zeros_like(x) if wall is None else order - x * (hankel1(order + 1, x) / h).real
    return phase, a, 2 / np.pi / (h.real**2 + h.imag**2)  # the Wronskian


def exact_phase(order: Floats, x: Floats, wall: Condition) -> tuple[Floats, Floats]:
    """Return the phase and its derivative to rounding, for any x > 0."""
    square = (x - order) * (x + order)
    s = np.sqrt(np.abs(square))
    leading = np.where(square > 0, debye.leading_phase(order, s), 0.0)
    far = leading >= debye.VALID_FROM
    near = ~far & ((square > 0) | (order * np.arcsinh(s / x) - s < _DECAYED))
    phase, slope = np.full_like(x, 0.0 if wall is None else np.pi), np.zeros_like(x)
    if far.any():
        parts = debye.hankel_parts(order[far], x[far], need_real=wall is not None)
        phase[far], slope[far] = at_wall(parts, order[far], x[far], wall)
    if near.any():
        parts = _near_parts(order[near], x[near], leading[near], wall)
        phase[near], slope[near] = at_wall(parts, order[near], x[near], wall)
    return phase, slope


def exact_rung(order: Floats, x: Floats, wall: Condition, hole: Hole) -> tuple[Floats, Floats]:
    """Return a function of x that passes n at the n-th root, and its derivative.

    With an inner wall at η·x, the roots are where the two phases differ by a multiple of π.
    """
    phase, slope = exact_phase(order, x, wall)
    if hole.eta:
        inner_phase, inner_slope = exact_phase(order, hole.eta * x, hole.wall)
        phase = phase - (inner_phase if hole.wall is None else inner_phase - np.pi)
        slope = slope - hole.eta * inner_slope
    return phase / np.pi, slope / np.pi


def _rough_phase(order: Floats, x: Floats, wall: Condition, inner: bool) -> tuple[Floats, Floats]:
    """Return the phase over π from Debye's first terms, and a bound on its error."""
    square = (x - order) * (x + order)
    # The floor keeps s finite and positive at and below the turning point.
    positive = np.maximum(square, 1e-60)
    s = np.sqrt(positive)
    rung = debye.leading_phase(order, s)
    rung *= 1 / np.pi
    offset = 0.25 if wall is None else 0.75
    if inner:
        rung += np.where(square > 0, offset, round(offset))
        positive = np.maximum(np.abs(square), 1e-60)
        s = np.sqrt(positive)
    else:
        rung += offset
    # The next term is −(1/8 + 5P/24)/s for f = 0, and else at most (7/8 + 7P/24)/s.
    corrected = wall is None and not inner
    constant, linear = (1 / 8, 5 / 24) if corrected else (0.16, 0.25) if wall is None else (1.1, 0.47)
    error = linear / np.pi * order * order / positive
    error += constant / np.pi
    error /= s
    if corrected:
        np.minimum(error, 1 / 12, out=error)  # its true size at the turning point
        rung -= error
        error *= 1100 * error * error  # the term after it is at most 1047 times its cube
    return rung, np.minimum(error, 0.27, out=error)


def rough_rung(order: Floats, x: Floats, wall: Condition, hole: Hole) -> tuple[Floats, Floats]:
    """Approximate `exact_rung` with one root and one arctangent for each wall, and bound the error."""
    rung, error = _rough_phase(order, x, wall, inner=False)
    if hole.eta:
        inner_rung, inner_error = _rough_phase(order, hole.eta * x, hole.wall, inner=True)
        rung -= inner_rung if hole.wall is None else inner_rung - 1
        error += inner_error
    return rung, error
