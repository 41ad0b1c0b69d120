"""Weyl's smooth count, and exact counts less it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import floor, isnan, log10
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.support import Floats, InputError, Ints

# From this count on, a float's rounding would show in N − Weyl.
_LARGE = 2.0**30
NO_LAW = "There is no Weyl formula for this class of modes."
_HIGHEST = 1e100
_PI = Fraction("3.14159265358979323846264338327950288")


@dataclass(frozen=True)
class Weyl:
    """Weyl's law: the smooth count, as a polynomial in κ. Call it with κ to evaluate it.

    Attributes
    ----------
    coefficients : tuple of float
        From the highest power of κ down to the constant.
    """

    coefficients: tuple[float, ...]

    def __call__(self, kappa: ArrayLike, terms: int | None = None) -> Any:
        """Return the smooth count.

        Parameters
        ----------
        kappa : float or array_like
            The wavenumbers.
        terms : int, optional
            How many terms to sum, from the highest power down. The default is all of them.
        """
        total = len(self.coefficients)
        kept = total if terms is None else terms
        if kept not in range(1, total + 1):
            raise InputError(f"terms = {terms!r:.40} is out of range. Use 1 to {total}.")
        padded = [*self.coefficients[: int(kept)], *[0.0] * (total - int(kept))]
        if type(kappa) is float and 0 <= kappa < 1e90:  # the same sums, without NumPy's cost for each call
            return float(reduce(lambda value, coefficient: value * kappa + coefficient, padded, 0.0))
        values = np.asarray(kappa)
        if values.dtype.kind not in "iuf" or not np.isfinite(values).all() or (values < 0).any():
            raise InputError(f"kappa = {kappa!r:.40} is not a wavenumber. Use finite numbers of 0 or more.")
        smooth = np.polyval(padded, values * 1.0)
        return smooth if np.ndim(smooth) else float(smooth)

    def difference(self, count: int, kappa: float, terms: int | None = None) -> float:
        """Return a count minus the smooth count, with no digit lost however large the two are.

        Parameters
        ----------
        count, kappa, terms
            The exact count at `kappa`, and the number of terms to subtract.
        """
        value = float(excess(self, np.array([kappa]), np.array([count]), terms=terms)[0])
        if not self(kappa, 1) >= _LARGE:
            return value
        # The later coefficients are plain floats, whose rounding is now the largest.
        rest = float(np.polyval(np.abs(self.coefficients[1:]), kappa))
        return round(value, floor(-log10(1e-15 * max(rest, 1.0))))

    def between(self, low: float, high: float) -> float:
        """Return the smooth count of a window, which stays accurate however narrow that is.

        Parameters
        ----------
        low, high : float
            The ends of the window.
        """
        if high > _HIGHEST:
            raise InputError(f"kappa = {high:g} is too large even to estimate. Use {_HIGHEST:g} or less.")
        if isnan(self.coefficients[0]):
            raise InputError(f"{NO_LAW} Count them exactly instead.")
        terms = enumerate(reversed(self.coefficients))
        return float(
            sum(Fraction(c) * (Fraction(high) ** p - (Fraction(low) ** p if low else 0)) for p, c in terms)
        )

    def density(self, kappa: ArrayLike, order: int = 1) -> Any:
        """Return the smooth density of states dN/dκ.

        Parameters
        ----------
        kappa : float or array_like
            The wavenumbers.
        order : int
            1 for the density itself, or 2 for its derivative.
        """
        return np.polyval(np.polyder(self.coefficients, order), np.asarray(kappa, dtype=float))

    @property
    def dimension(self) -> int:
        """The highest power of κ. For a class of modes it may be less than the dimension of the shape."""
        return len(self.coefficients) - 1

    @property
    def is_polynomial(self) -> bool:
        """Whether the coefficients are the whole law. With Robin walls, they are its limit at large κ."""
        return True

    @property
    def slope(self) -> float:
        """The slope of ΔN, which is the coefficient of κ. In one dimension ΔN has none."""
        return self.coefficients[-2] if self.dimension > 1 else 0.0

    @property
    def constant(self) -> float:
        """The last term."""
        return self.coefficients[-1]


def leading_terms(weyl: Weyl) -> int:
    """Return the number of terms that ΔN leaves out: those above the linear one, and always the first."""
    return max(weyl.dimension - 1, 1)


def expected_residual(weyl: Weyl, kappa: Floats) -> Floats:
    """Return the ΔN that the law predicts."""
    if weyl.is_polynomial:
        return weyl.slope * kappa + weyl.constant
    return np.asarray(weyl(kappa) - weyl(kappa, leading_terms(weyl)))


def expected_slope(weyl: Weyl, kappa: Floats) -> float:
    """Return the slope of a line through the predicted ΔN at these points."""
    if weyl.is_polynomial:
        return weyl.slope
    sample = kappa[:: len(kappa) // 5000 + 1]
    if len(sample) < 2 or not np.ptp(sample):
        return float("nan")
    return float(np.polyfit(sample - sample[0], expected_residual(weyl, sample), 1)[0])


def _halves(x: Any) -> tuple[Any, Any]:
    scaled = x * (2.0**27 + 1)
    high = scaled - (scaled - x)
    return high, x - high


def _first_term(weyl: Weyl, kappa: Floats) -> tuple[Floats, Floats]:
    """Return the first term as a float and that float's rounding error, by Dekker's exact products."""
    first, dimension = weyl.coefficients[0], len(weyl.coefficients) - 1
    # At unit size the coefficient is a simple fraction over a power of π.
    power = _PI ** (dimension - 1)
    lack = float((Fraction(first) * power).limit_denominator(12) / power - Fraction(first))
    high, low = np.full_like(kappa, first), np.full_like(kappa, lack if abs(lack) < 1e-15 * first else 0.0)
    c, d = _halves(kappa)
    for _ in range(dimension):
        (a, b), high = _halves(high), high * kappa
        low = low * kappa + (((a * c - high) + a * d + b * c) + b * d)
    return high, low


def excess(
    weyl: Weyl, kappa: Floats, count: Ints, degeneracy: Ints | int = 0, terms: int | None = None
) -> Floats:
    """Return the count, less half the degeneracy, less the first `terms` terms or all."""
    plain = count - weyl(kappa, terms)
    if np.max(kappa, initial=0.0) >= (
        start := (_LARGE / weyl.coefficients[0]) ** (1 / (len(weyl.coefficients) - 1))
    ):
        high, low = _first_term(weyl, np.asarray(kappa, dtype=float))
        rounded = np.asarray(count, dtype=float)
        rest = replace(weyl, coefficients=(0.0, *weyl.coefficients[1:]))(kappa, terms)
        exact = (rounded - high) - rest + ((count - rounded.astype(np.int64)) - low)
        plain = np.where(kappa >= start, exact, plain)
    left: Floats = plain - degeneracy / 2
    return left
