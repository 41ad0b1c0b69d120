"""The cheapest phase: in single precision, with no arctangent. It settles all but a few ladders of a count.

With w = 1 − m/x, Debye's leading phase is x·w^(3/2)·G(w), and G is smooth from 0 to 1.
"""

from functools import cache

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.typing import NDArray

from weyltui.core.bessel.phase import Condition, Hole
from weyltui.core.support import Floats

# Over x, this covers single precision and the polynomial, about three times over.
ROUNDING = 3e-7
# What is left of the inner phase, 3 + 3·x^(1/3) orders past its turning point.
_TAIL = 1e-4


@cache
def _polynomial() -> Floats:
    """Return the coefficients of G/π, from the highest power down."""

    def smooth(w: Floats) -> Floats:
        return (np.sqrt(w * (2 - w)) - (1 - w) * np.arccos(1 - w)) / (np.pi * w**1.5)

    return Chebyshev.interpolate(smooth, 6, (0, 1)).convert(kind=Polynomial).coef[::-1].astype(np.float32)


def leading_rung(order: Floats, x: Floats) -> Floats:
    """Return the leading phase over π, a row for each x. It is 0 past the turning point."""
    x = x.astype(np.float32)[:, None]
    beyond = x - order
    ragged = beyond[:, int(x.min()) :]
    np.maximum(ragged, 0, out=ragged)
    w = beyond / np.maximum(x, 1e-9)
    first, *others = _polynomial()
    rung = first * w
    for coefficient in others[:-1]:
        rung += coefficient
        rung *= w
    rung += others[-1]
    rung *= beyond
    rung *= np.sqrt(w, out=w)
    return rung


def _error(rung: Floats, wall: Condition) -> Floats:
    """Return the bound of `rough_rung`, since the phase is at most s, and at most s³/3m²."""
    return np.float32(0.025 if wall is None else 0.13) / (rung + np.float32(1e-9))


def sift(x: Floats, width: float, wall: Condition, hole: Hole) -> tuple[Floats, NDArray[np.bool_]]:
    """Count the roots under each x for each whole order, and tell whether one may lie within `width`."""
    top = float(x.max())
    order = np.arange(int(top + 0.5) + 1, dtype=np.float32)
    rung = leading_rung(order, x)
    error = _error(rung, wall)
    rung += 0.25 if wall is None else 0.75
    if hole.eta:
        reach = slice(int(hole.eta * top + 3 * (hole.eta * top) ** (1 / 3)) + 4)
        inner = leading_rung(order[reach], hole.eta * x)
        error[:, reach] += _error(inner, hole.wall)
        inner += 0.25 if hole.wall is None else -0.25
        rung[:, reach] -= inner
    roots = np.floor(rung)
    rung -= roots
    rung -= 0.5
    error += np.abs(rung, out=rung)
    return roots, error > 0.5 - width - _TAIL - ROUNDING * top * (1 + hole.eta)
