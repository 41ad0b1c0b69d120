"""Sums and products of smooth counts, whose coefficients may depend on the wavenumber.

A term is c(s)·s^p, with s² = k² − threshold². The count of a product of two domains is the convolution
N(κ) = ∫ N₁(√(κ² − q²)) dN₂(q). For constant coefficients that has a closed form. Others are tabulated
against log s when they are first needed.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.support import Floats
from weyltui.core.weyl.law import Weyl

_LOG_GRID = np.linspace(math.log(1e-5), math.log(1e14), 229)
# The trapezoidal rule in u = log(q/√(κ² − q²)) resolves features of any width at both ends.
_STEP = 0.4
_U = np.arange(-55, 56) * _STEP
Variation = Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class Term:
    power: int
    limit: float  # the coefficient at large s
    variation: Variation | None = None  # what the coefficient has beyond that. It must pickle
    threshold: float = 0.0

    @cached_property
    def _spline(self) -> Any:
        from scipy.interpolate import make_interp_spline

        assert self.variation is not None
        return make_interp_spline(_LOG_GRID, self.variation(np.exp(_LOG_GRID)), 5)

    def extra(self, s: Floats, order: int = 0) -> Floats:
        """Return the variation, or its derivative by log s."""
        if self.variation is None:
            return np.zeros_like(s)
        log = np.log(np.maximum(s, 1e-300))
        inside = np.clip(log, _LOG_GRID[0], _LOG_GRID[-1])
        return np.asarray(self._spline(inside, order) * (log == inside if order else 1))

    def __call__(self, s: Floats) -> Floats:
        return (self.limit + self.extra(s)) * s**self.power


def _weighted_sum(terms: tuple[tuple[float, Term], ...], s: Floats) -> Floats:
    return sum((weight * term.variation(s) for weight, term in terms if term.variation), np.zeros_like(s))


def _convolution(one: Term, other: Term, limit: float, kappa: Floats) -> Floats:
    """Return the variation of a product. The power of `other` is not negative."""
    rest = kappa[:, None] / np.sqrt(1 + np.exp(2 * _U))
    q = rest * np.exp(_U)
    rise = (other.power * (other.limit + other.extra(q)) + other.extra(q, 1)) * q**other.power
    total = (one(rest) * rise) @ (_STEP / (1 + np.exp(2 * _U)))
    total += one(kappa) * other(q[:, 0])  # the step of `other` at 0
    return np.asarray(total / kappa ** (one.power + other.power) - limit)


def _product(one: Term, other: Term) -> Term:
    one, other = sorted((one, other), key=lambda term: term.power)
    power = one.power + other.power
    factor = math.gamma(one.power / 2 + 1) * math.gamma(other.power / 2 + 1) / math.gamma(power / 2 + 1)
    limit, variation = factor * one.limit * other.limit, None
    if one.variation or other.variation:
        variation = partial(_convolution, one, other, limit)
    return Term(power, limit, variation, math.hypot(one.threshold, other.threshold))


@dataclass(frozen=True, eq=False)
class SmoothCount:
    """A smooth count. A term of power −1 is kept, since it adds to the constant of a product."""

    terms: tuple[Term, ...] = ()
    known: float = -math.inf  # the lowest power whose coefficient is right, and not only approximate

    @classmethod
    def of(cls, *coefficients: float, lowest: int = 0, known: float = -math.inf) -> "SmoothCount":
        """Return a polynomial, with the highest power first."""
        return cls(tuple(Term(lowest + n, value) for n, value in enumerate(reversed(coefficients))), known)

    @classmethod
    def point(cls, wavenumber: float) -> "SmoothCount":
        """Return the count of a single state."""
        return cls((Term(0, 1.0, threshold=wavenumber),))

    @classmethod
    def total(cls, parts: Iterable[tuple[float, "SmoothCount"]]) -> "SmoothCount":
        """Return the sum of these counts, each with its weight."""
        groups: dict[tuple[int, float], list[tuple[float, Term]]] = {}
        known = -math.inf
        for weight, series in ((weight, series) for weight, series in parts if weight):
            known = max(known, series.known)
            for term in series.terms:
                groups.setdefault((term.power, term.threshold), []).append((weight, term))
        terms = []
        for (power, threshold), group in groups.items():
            varies = any(term.variation for _, term in group)
            limit = math.fsum(weight * term.limit for weight, term in group)
            terms.append(
                Term(power, limit, partial(_weighted_sum, tuple(group)) if varies else None, threshold)
            )
        return cls(tuple(terms), known)

    def __add__(self, other: "SmoothCount") -> "SmoothCount":
        return SmoothCount.total([(1, self), (1, other)])

    def __sub__(self, other: "SmoothCount") -> "SmoothCount":
        return SmoothCount.total([(1, self), (-1, other)])

    def __rmul__(self, weight: float) -> "SmoothCount":
        return SmoothCount.total([(weight, self)])

    def __mul__(self, other: "SmoothCount") -> "SmoothCount":
        """Return the count of the product of two domains."""
        pairs = ((one, two) for one in self.terms for two in other.terms)
        kept = [(a, b) for a, b in pairs if a.power + b.power >= 0 or a.power * b.power == 0]
        terms = tuple(_product(*pair) for pair in kept)
        return 1.0 * SmoothCount(terms, max(self.known + other.dimension, other.known + self.dimension))

    @property
    def dimension(self) -> int:
        return max((term.power for term in self.terms if term.limit), default=0)

    @property
    def known_terms(self) -> int:
        return int(self.dimension + 1 - max(self.known, 0))

    def approximate_below(self, power: int) -> "SmoothCount":
        return replace(self, known=max(self.known, power))

    def law(self) -> Weyl:
        terms = [term for term in self.terms if term.power >= 0]
        powers = range(self.dimension, -1, -1)
        limits = tuple(math.fsum(term.limit for term in terms if term.power == power) for power in powers)
        if any(term.variation or term.threshold for term in terms):
            return TabulatedWeyl(limits, tuple(terms))
        return Weyl(limits)


@dataclass(frozen=True, eq=False)
class TabulatedWeyl(Weyl):
    """A smooth count that is no polynomial. It is the polynomial of its limits, plus a correction."""

    _terms: tuple[Term, ...] = field(repr=False)

    def _correction(self, kappa: Floats, terms: int | None) -> Floats:
        lowest, total = 0 if terms is None else self.dimension + 1 - terms, np.zeros_like(kappa)
        for term in (term for term in self._terms if term.power >= lowest):
            if term.threshold:
                s = np.sqrt(np.maximum((kappa - term.threshold) * (kappa + term.threshold), 0))
                total += np.where(kappa >= term.threshold, term(s), 0) - term.limit * kappa**term.power
            elif term.variation:
                total += term.extra(kappa) * kappa**term.power
        return total

    def __call__(self, kappa: ArrayLike, terms: int | None = None) -> Any:
        smooth = super().__call__(kappa, terms) + self._correction(np.asarray(kappa, dtype=float), terms)
        return smooth if np.ndim(smooth) else float(smooth)

    def between(self, low: float, high: float) -> float:
        ends = self._correction(np.array([low, high], dtype=float), None)
        return super().between(low, high) + float(ends[1] - (ends[0] if low else 0))

    def density(self, kappa: ArrayLike, order: int = 1) -> Any:
        step = 1e-3 * np.maximum(kappa, 1e-3)
        centre = np.maximum(kappa, step)
        lower, middle, upper = (self._correction(centre + side * step, None) for side in (-1, 0, 1))
        change = (upper - lower) / (2 * step) if order == 1 else (upper - 2 * middle + lower) / step**2
        return super().density(kappa, order) + change

    @property
    def is_polynomial(self) -> bool:
        return False
