"""The cylinder and the tube."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import pi

from numpy import cbrt

from weyltui.core.domain.base import Domain
from weyltui.core.ratios import ETA, XI_A
from weyltui.core.separable.families import cylinder_families
from weyltui.core.separable.family import Family
from weyltui.core.support import EMPTY
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.terms import Section, prism_terms


@dataclass(frozen=True)
class Cylinder(Domain):
    """A circular cylinder of unit volume.

    Parameters
    ----------
    xi_a : float
        The radius over the length.
    boundary, walls, robin
        See `Domain`. The faces are outer, z0 and z1.
    """

    xi_a: float = 1 / 3
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "cylinder"
    quantum_numbers = ("n", "m", "nz")
    _rung_numbers = ("n", "|m|", "nz")
    _engineers_order = (1, 0, 2)
    _ratios = ((XI_A, "radius", "length"),)
    _faces = ("outer", "z0", "z1")

    @property
    def _radius(self) -> float:
        return float(cbrt(self.xi_a / pi))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius, "length": self._radius / self.xi_a}

    def _families(self) -> Sequence[Family]:
        walls = self._wall("outer"), self._wall("inner"), self._pair("z")
        return cylinder_families(self._radius, 0.0, self._radius / self.xi_a, *walls)

    def _smooth_terms(self) -> Weyl:
        section = Section.round(self._radius, 0.0, self._wall("outer"), self._wall("inner"))
        return prism_terms(section, self._radius / self.xi_a, self._pair("z"))


@dataclass(frozen=True)
class Tube(Domain):
    """A hollow cylinder of unit volume.

    Parameters
    ----------
    xi_a, eta : float
        The outer radius over the length, and the inner radius over the outer one.
    boundary, walls, robin
        See `Domain`. The faces are outer, inner, z0 and z1.
    """

    xi_a: float = 1 / 3
    eta: float = 0.5
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "tube"
    quantum_numbers = ("n", "m", "nz")
    _rung_numbers = ("n", "|m|", "nz")
    _engineers_order = (1, 0, 2)
    _ratios = ((XI_A, "radius", "length"), (ETA, "inner_radius", "radius"))
    _faces = ("outer", "inner", "z0", "z1")

    @property
    def _radius(self) -> float:
        return float(cbrt(self.xi_a / (pi * (1 - self.eta) * (1 + self.eta))))

    @property
    def _sizes(self) -> dict[str, float]:
        radius = self._radius
        return {"radius": radius, "inner_radius": self.eta * radius, "length": radius / self.xi_a}

    def _families(self) -> Sequence[Family]:
        walls = self._wall("outer"), self._wall("inner"), self._pair("z")
        return cylinder_families(self._radius, self.eta, self._radius / self.xi_a, *walls)

    def _smooth_terms(self) -> Weyl:
        section = Section.round(self._radius, self.eta, self._wall("outer"), self._wall("inner"))
        return prism_terms(section, self._radius / self.xi_a, self._pair("z"))
