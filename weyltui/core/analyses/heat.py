"""Weyl's coefficients from the spectrum alone, through the heat trace.

A term c·κ^p of the smooth count adds c·Γ(p/2 + 1)/τ^p to K = Σ g·exp(−κ²τ²). So τ^d·K is a power
series in τ, up to terms like exp(−L²/τ²) from the shortest periodic orbit, of length 2L.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from weyltui.core.counting import Body
from weyltui.core.support import CHUNK, Floats, InputError, Ints, Progress, part

# At τ = √40/κ max, the levels that are missing weigh e^(−40).
_CUTOFF = math.sqrt(40)
_SPANS = (1.25, 1.5, 2.0, 3.0)
_NODES = 65
_TAU = _SPANS[-1] ** np.linspace(0, 1, _NODES)  # in units of the least τ
_ROUNDING = 2e-15
# The smallest length of the domain must be this many τ for the series to describe it.
_RESOLVED = 3.0
_GOOD_CONSTANT = 0.02


@dataclass(frozen=True)
class SmoothFit:
    """The coefficients of Weyl's law as the levels give them.

    Attributes
    ----------
    coefficients, errors, theory : tuple of float
        The fitted values, their errors and the exact ones, from the highest power of κ down.
    converged, reason
        Whether the window was long enough, and if not, what to change.
    volume, area : float
        What the fit gives for these, or for a flat shape's area and perimeter. The second is NaN unless the
        walls are all Dirichlet or all Neumann.
    """

    coefficients: tuple[float, ...]
    errors: tuple[float, ...]
    theory: tuple[float, ...]
    converged: bool
    reason: str
    volume: float
    area: float


@cache
def _solver(span: float, degree: int) -> Floats:
    """Return the matrix from values at a span's nodes to the powers of their best polynomial."""
    tau = _TAU[span * (1 + 1e-9) >= _TAU]
    stretch = 2 / (tau[-1] - 1)
    powers = np.zeros((degree + 1, degree + 1))  # of each Chebyshev polynomial, by its recurrence
    powers[0, 0], powers[:2, 1] = 1, (-1 - stretch, stretch)
    for order in range(2, degree + 1):
        powers[:, order] = 2 * np.convolve(powers[:2, 1], powers[:-1, order - 1]) - powers[:, order - 2]
    return powers @ np.linalg.pinv(chebvander(stretch * (tau - 1) - 1, degree))


def _series(values: Floats, span: float, degree: int, wanted: int) -> tuple[Floats, Floats]:
    """Return the lowest coefficients of the fitted polynomial, and what rounding can do to them."""
    solver = _solver(span, degree)[:wanted]
    values = values[: solver.shape[1]]
    return solver @ values, _ROUNDING * np.abs(solver) @ np.abs(values)


def _best_series(values: Floats, wanted: int) -> tuple[Floats, Floats]:
    """Return the fit, among several spans and degrees, that its neighbours confirm best."""
    degrees = range(wanted - 1, wanted + 8)
    fits = {
        (i, degree): _series(values, span, degree, wanted)
        for i, span in enumerate(_SPANS)
        for degree in degrees
    }
    candidates = []
    for span in range(len(_SPANS) - 1):
        for degree in degrees[:-2]:
            series, rounding = fits[span, degree]
            others = [fits[span, degree + 1][0], fits[span, degree + 2][0], fits[span + 1, degree][0]]
            candidates.append((series, 2 * np.abs(np.array(others) - series).max(axis=0) + rounding))
    return min(candidates, key=lambda candidate: candidate[1][-1])


def _trace(kappa: Floats, degeneracy: Ints, least: float, progress: Progress) -> Floats:
    parts: list[Any] = [np.zeros(_NODES)]
    for start in range(0, len(kappa), CHUNK // 8):
        rows = slice(start, start + CHUNK // 8)
        weights = np.exp(-np.minimum(np.outer(least * _TAU, kappa[rows]) ** 2, 700))
        parts.append((degeneracy[rows] * weights).sum(axis=1))
        progress(start / len(kappa))
    return np.array([math.fsum(column) for column in np.transpose(parts)])


def fit_heat_trace(body: Body, kappa_max: float, progress: Progress) -> SmoothFit:
    """Fit Weyl's coefficients. Theory gives only the dimension, and the first term of a unit volume."""
    if body.spectrum.first_state > 1:
        raise InputError(
            "The smooth fit needs every level from 0, but this list starts higher. Use the line fit."
        )
    if not body.has_law or not body.weyl.is_polynomial:
        raise InputError(
            "The smooth fit finds the coefficients of a polynomial, and this count follows none. "
            "Use the line fit."
        )
    band, theory = body.bare_levels(0, kappa_max, part(progress, 0, 0.4)), body.weyl.coefficients
    kappa = band.kappa
    degeneracy = band.degeneracy
    smallest_length = min([body.thinnest, *(() if body.outline else body.sizes.values())])
    dimension = len(theory) - 1
    least = _CUTOFF / max(kappa_max, 1e-3)
    series, errors = _best_series(
        _trace(kappa, degeneracy, least, part(progress, 0.4, 1)) * _TAU**dimension, dimension + 1
    )
    if band.error is not None:
        lowest = _trace(kappa - band.error, degeneracy, least, part(progress, 1, 1)) * _TAU**dimension
        errors = errors + np.abs(_best_series(lowest, dimension + 1)[0] - series)
    scale = [least**power / math.gamma(power / 2 + 1) for power in range(dimension, -1, -1)]
    coefficients, errors = series * scale, errors * scale

    needed = _RESOLVED * _CUTOFF / smallest_length
    reason = ""
    if kappa_max < needed:
        reason = (
            f"The waves are too long to resolve the length {smallest_length:.2g}. "
            f"Raise kappa max above {2 * needed:.0f}."
        )
    elif not errors[-1] < _GOOD_CONSTANT:
        reason = f"The constant term is uncertain by {errors[-1]:.2g}. Double kappa max."
    volume = coefficients[0] / theory[0]  # every domain has unit size
    heard = theory[1] and not body.mixed and dimension > 1
    area = abs(coefficients[1]) * (4 if dimension == 2 else 16) * math.pi if heard else math.nan
    if body.kind.is_revolved:  # with an edge or a tip, the constant is not known
        theory = tuple(one if place < body.known_terms else math.nan for place, one in enumerate(theory))
    fitted = tuple(coefficients.tolist()), tuple(errors.tolist())
    return SmoothFit(*fitted, theory, not reason, reason, float(volume), float(area))
