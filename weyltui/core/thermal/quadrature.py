"""A sum over all states, as exact low levels that are joined smoothly to an integral over Weyl's law.

Σ f = Σ g·f(κ)·w(κ) + ∫ f·(1 − w) dN, with w = ½ erfc((κ − K)/σ). The Gauss nodes of the integral
act as further levels. An orbit of length L leaves an error of about exp(−σ²L²/4).
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.spectrum.band import Band
from weyltui.core.support import Floats
from weyltui.core.weyl.law import Weyl

_NODES = 14
_GROWTH = 1.7  # of κ, from the start of a panel to its end
_MOST_LEVELS = 4e6
_MOST_COST = 8e9


@dataclass(frozen=True, eq=False)
class Nodes:
    """Wavenumbers, each with the number of states that it stands for."""

    kappa: Floats
    weight: Floats

    def __add__(self, other: "Nodes") -> "Nodes":
        return Nodes(np.append(self.kappa, other.kappa), np.append(self.weight, other.weight))


@cache
def _rule() -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    return (nodes + 1) / 2, weights / 2


def gauss(ends: Floats) -> tuple[Floats, Floats]:
    """Return the nodes and weights of a Gauss rule on each panel between these ends."""
    (nodes, weights), widths = _rule(), np.diff(ends)[:, None]
    return (ends[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()


def growing_panels(low: float, high: float) -> Floats:
    if high <= low:
        return np.array([low])
    return np.geomspace(low, high, math.ceil(math.log(high / low) / math.log(_GROWTH)) + 1)


def integral(law: Weyl, ends: Floats) -> Nodes:
    kappa, weights = gauss(ends)
    return Nodes(kappa, weights * law.density(kappa))


def first_term(law: Weyl) -> Weyl:
    return Weyl((law.coefficients[0], *[0.0] * law.dimension))


def can_list(body: Body, low: float, high: float) -> bool:
    """Tell whether these levels can be listed within a few seconds, or for a solved shape at all."""
    spectrum = body.spectrum
    most_cost = _MOST_COST if spectrum.is_exact else 10 * _MOST_COST
    if high > body.kappa_limit:
        return False
    return spectrum.level_size(low, high) <= _MOST_LEVELS and spectrum.list_cost(low, high) <= most_cost


@dataclass(frozen=True)
class Join:
    """The range over which w falls from 1 to 0. It is `widths` times σ long."""

    low: float
    high: float
    widths: float

    @property
    def width(self) -> float:
        return (self.high - self.low) / self.widths

    def exact_share(self, kappa: Floats, sign: int = 1) -> Floats:
        """Return w, or with the sign −1, 1 − w."""
        from scipy.special import erfc

        return np.asarray(erfc(sign * (kappa - (self.low + self.high) / 2) / self.width) / 2)

    def levels(self, band: Band, kappa: Floats | None = None) -> Nodes:
        """Return the exact part. `kappa` may give other values for the band's levels."""
        kappa = band.kappa if kappa is None else kappa
        kept = kappa <= self.high
        return Nodes(kappa[kept], band.degeneracy[kept] * self.exact_share(kappa[kept]))

    def panels(self, end: float) -> Floats:
        """Return the ends of the panels for the smooth part, up to `end`."""
        inside = np.linspace(self.low, self.high, math.ceil(self.widths / 1.5) + 1)
        return np.append(inside, growing_panels(self.high, end)[1:])

    def smooth(self, law: Weyl, ends: Floats) -> Nodes:
        nodes = integral(law, ends)
        return Nodes(nodes.kappa, nodes.weight * self.exact_share(nodes.kappa, -1))

    def shortened(self, share: float) -> "Join":
        return Join(self.low, self.low + share * (self.high - self.low), self.widths)
