"""The box, the rectangle and the interval."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import pi, sqrt

from numpy import cbrt

from weyltui.core.domain.base import Domain
from weyltui.core.ratios import XI_X, XI_Y
from weyltui.core.separable.families import box_families
from weyltui.core.separable.family import Family
from weyltui.core.support import EMPTY
from weyltui.core.walls import PERIODIC
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.terms import Section, end_term, flat_terms, prism_terms


@dataclass(frozen=True)
class Box(Domain):
    """A rectangular box of unit volume.

    Parameters
    ----------
    xi_x, xi_y : float
        The ratios Lx/Lz and Ly/Lz.
    boundary, walls, robin
        See `Domain`. The faces are x0, x1, y0, y1, z0 and z1.
    """

    xi_x: float = 1.0
    xi_y: float = 1.0
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "box"
    quantum_numbers = _rung_numbers = ("nx", "ny", "nz")
    _ratios = ((replace(XI_X, meaning="the box's length over its height"), "lx", "lz"), (XI_Y, "ly", "lz"))
    _faces = ("x0", "x1", "y0", "y1", "z0", "z1")

    @property
    def _lz(self) -> float:
        return 1 / float(cbrt(self.xi_x * self.xi_y))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"lx": self.xi_x * self._lz, "ly": self.xi_y * self._lz, "lz": self._lz}

    def _families(self) -> Sequence[Family]:
        return box_families((self.xi_x, self.xi_y, 1.0), self._lz, [self._pair(axis) for axis in "xyz"])

    def _smooth_terms(self) -> Weyl:
        floor = Section.rectangle(
            self.xi_x * self._lz, self.xi_y * self._lz, self._pair("x"), self._pair("y")
        )
        return prism_terms(floor, self._lz, self._pair("z"))


@dataclass(frozen=True)
class Rectangle(Domain):
    """A rectangle of unit area.

    Parameters
    ----------
    xi_x : float
        The ratio Lx/Ly.
    boundary, walls, robin
        See `Domain`. The faces are x0, x1, y0 and y1.
    """

    xi_x: float = 1.0
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "rectangle"
    dimension = 2
    quantum_numbers = _rung_numbers = ("nx", "ny")
    _ratios = ((XI_X, "lx", "ly"),)
    _faces = ("x0", "x1", "y0", "y1")
    _engineers_order = (0, 1)

    @property
    def _ly(self) -> float:
        return 1 / sqrt(self.xi_x)

    @property
    def _sizes(self) -> dict[str, float]:
        return {"lx": self.xi_x * self._ly, "ly": self._ly}

    def _families(self) -> Sequence[Family]:
        return box_families((self.xi_x, 1.0), self._ly, [self._pair(axis) for axis in "xy"])

    def _smooth_terms(self) -> Weyl:
        section = Section.rectangle(self.xi_x * self._ly, self._ly, self._pair("x"), self._pair("y"))
        return flat_terms(section, light=self._wall().is_for_light)


@dataclass(frozen=True)
class Interval(Domain):
    """A line of unit length: a string, a thin pipe or a well in one dimension.

    Parameters
    ----------
    boundary, walls, robin
        See `Domain`. The faces are the two ends, x0 and x1.
    """

    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "interval"
    dimension = 1
    quantum_numbers = _rung_numbers = ("n",)
    _faces = ("x0", "x1")
    _engineers_order = (0,)

    @property
    def _sizes(self) -> dict[str, float]:
        return {"length": 1.0}

    @property
    def _thinnest(self) -> float:
        return 0.5 if self._wall("x0") == PERIODIC else 1.0

    def _families(self) -> Sequence[Family]:
        return box_families((1.0,), 1.0, [self._pair("x")])

    def _smooth_terms(self) -> Weyl:
        return Weyl((2 / pi, -1.0) if self._wall().is_for_light else (1 / pi, end_term(self._pair("x"))))
