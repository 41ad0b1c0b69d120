"""Debye's series for the phase of H = J + iY above the turning point x = ν.

With s = √(x² − ν²) and P = ν²/s², y = x·H′/H solves x·y′ + y² + s² = 0, which gives
y = Σ y_k(P)·(is)^(1−k). The phase is the integral of Im y/x.
"""

from functools import cache

import numpy as np

from weyltui.core.support import Floats

TERMS = 6
# From this leading phase on, the first term left out is below 2e-15.
VALID_FROM = 28.0

Series = list[list[float]]


@cache
def _series() -> tuple[Series, Series, Series]:
    """Return the polynomials in P for the phase, Re y and Im y, one for each power of 1/s²."""
    y = [np.ones(1)]
    phase, real, imaginary = [], [], []
    for k in range(1, 2 * TERMS + 1):
        derivative = np.convolve([1, 1], (2 - k - 2 * np.arange(k)) * y[-1])
        y.append(-(derivative + sum(np.convolve(y[i], y[k - i]) for i in range(1, k))) / 2)
        signed = (-1) ** (k // 2) * y[k]
        if k % 2:
            real.append(signed.tolist())
        else:
            imaginary.append(signed.tolist())
            integrand = np.polydiv(signed[::-1], [1, 1])[0][::-1]
            phase.append((integrand / (1 - k - 2 * np.arange(k))).tolist())
    return phase, real, imaginary


def _evaluate(series: Series, p: Floats, inverse_square: Floats) -> Floats:
    total = np.zeros_like(p)
    for polynomial in reversed(series):
        total *= inverse_square
        term = polynomial[-1] * p
        for coefficient in polynomial[-2:0:-1]:
            term += coefficient
            term *= p
        term += polynomial[0]
        total += term
    return total


def leading_phase(order: Floats, s: Floats) -> Floats:
    return s - order * np.arctan2(s, order)


def hankel_parts(
    order: Floats, x: Floats, *, terms: int = TERMS, need_real: bool = True
) -> tuple[Floats, Floats, Floats]:
    """Return the phase φ, with J ∝ sin φ, then Re y and Im y.

    Without `need_real`, Re y is left 0 and Im y is only good enough for a Newton step.
    """
    phase, real, imaginary = _series()
    square = (x - order) * (x + order)
    s, inverse_square = np.sqrt(square), 1 / square
    p = order * order * inverse_square
    correction = _evaluate(phase[:terms], p, inverse_square) / s
    b = s + _evaluate(imaginary[: terms if need_real else min(terms, 2)], p, inverse_square) / s
    a = _evaluate(real[: terms if need_real else 0], p, inverse_square)
    return leading_phase(order, s) + (np.pi / 4 + correction), a, b


def invert_leading_phase(order: Floats, target: Floats) -> Floats:
    """Return the x at which the leading phase is `target`, to about 1e-7."""
    order_square = order * order
    s = np.cbrt(3 * target * order_square) + 0.7 * target
    for _ in range(2):  # Halley steps
        x_square = s * s + order_square
        newton = (leading_phase(order, s) - target) * x_square / (s * s)
        s -= newton / (1 - newton * order_square / (s * x_square))
    return np.sqrt(s * s + order_square)
