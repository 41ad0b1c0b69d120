"""The sphere and the spherical shell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import pi

from numpy import cbrt

from weyltui.core.domain.base import Domain
from weyltui.core.ratios import ETA
from weyltui.core.separable.families import ball_families
from weyltui.core.separable.family import Family
from weyltui.core.support import EMPTY
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.terms import ball_terms


@dataclass(frozen=True)
class Sphere(Domain):
    """A solid ball of unit volume.

    Parameters
    ----------
    boundary, walls, robin
        See `Domain`. The only face is outer.
    """

    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "sphere"
    quantum_numbers = ("n", "l", "m")
    _rung_numbers = ("n", "l")
    _engineers_order = (1, 0)
    _faces = ("outer",)

    @property
    def _radius(self) -> float:
        return float(cbrt(3 / (4 * pi)))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius}

    def _families(self) -> Sequence[Family]:
        return ball_families(self._radius, 0.0, self._wall("outer"), self._wall("inner"))

    def _smooth_terms(self) -> Weyl:
        return ball_terms(self._radius, 0.0, self._wall("outer"), self._wall("inner"))


@dataclass(frozen=True)
class Shell(Domain):
    """The space between two concentric spheres, of unit volume.

    Parameters
    ----------
    eta : float
        The inner radius over the outer one.
    boundary, walls, robin
        See `Domain`. The faces are outer and inner.
    """

    eta: float = 0.5
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "shell"
    quantum_numbers = ("n", "l", "m")
    _rung_numbers = ("n", "l")
    _engineers_order = (1, 0)
    _ratios = ((ETA, "inner_radius", "radius"),)
    _faces = ("outer", "inner")

    @property
    def _radius(self) -> float:
        return float(cbrt(3 / (4 * pi * (1 - self.eta) * (1 + self.eta + self.eta**2))))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius, "inner_radius": self.eta * self._radius}

    def _families(self) -> Sequence[Family]:
        return ball_families(self._radius, self.eta, self._wall("outer"), self._wall("inner"))

    def _smooth_terms(self) -> Weyl:
        return ball_terms(self._radius, self.eta, self._wall("outer"), self._wall("inner"))
