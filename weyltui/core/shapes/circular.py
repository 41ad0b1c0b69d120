"""The disk, the annulus and the sector."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, pi, radians, sin, sqrt

import numpy as np

from weyltui.core.domain.base import Domain
from weyltui.core.ratios import ANGLE, ETA
from weyltui.core.separable.families import disk_families, sector_families
from weyltui.core.separable.family import Family
from weyltui.core.solver.outline import Arc, Edge, Outline
from weyltui.core.solver.polygons import SHARPEST
from weyltui.core.solver.symmetry import Plan
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import EMPTY, LimitError
from weyltui.core.walls import PERIODIC
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.terms import Section, flat_terms


@dataclass(frozen=True)
class Disk(Domain):
    """A flat disk of unit area.

    Parameters
    ----------
    boundary, walls, robin
        See `Domain`. The only face is outer.
    """

    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "disk"
    dimension = 2
    quantum_numbers = ("n", "m")
    _rung_numbers = ("n", "|m|")
    _faces = ("outer",)
    _engineers_order = (1, 0)

    @property
    def _radius(self) -> float:
        return 1 / sqrt(pi)

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius}

    def _families(self) -> Sequence[Family]:
        return disk_families(self._radius, 0.0, self._wall("outer"), self._wall("inner"))

    def _smooth_terms(self) -> Weyl:
        section = Section.round(self._radius, 0.0, self._wall("outer"), self._wall("inner"))
        return flat_terms(section, light=self._wall().is_for_light)


@dataclass(frozen=True)
class Annulus(Domain):
    """A flat ring of unit area.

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

    name = "annulus"
    dimension = 2
    quantum_numbers = ("n", "m")
    _rung_numbers = ("n", "|m|")
    _ratios = ((ETA, "inner_radius", "radius"),)
    _faces = ("outer", "inner")
    _engineers_order = (1, 0)

    @property
    def _radius(self) -> float:
        return 1 / sqrt(pi * (1 - self.eta) * (1 + self.eta))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius, "inner_radius": self.eta * self._radius}

    def _families(self) -> Sequence[Family]:
        return disk_families(self._radius, self.eta, self._wall("outer"), self._wall("inner"))

    def _smooth_terms(self) -> Weyl:
        section = Section.round(self._radius, self.eta, self._wall("outer"), self._wall("inner"))
        return flat_terms(section, light=self._wall().is_for_light)


@dataclass(frozen=True)
class Sector(Domain):
    """A slice of a disk, of unit area.

    Parameters
    ----------
    angle : float
        In degrees. At 360 the shape is a disk with a slit.
    boundary, walls, robin
        See `Domain`. The faces are outer, side0 and side1.
    """

    angle: float = 60.0
    boundary: str = "dirichlet"
    walls: Mapping[str, str] = EMPTY
    robin: float | None = field(default=None, kw_only=True)

    name = "sector"
    dimension = 2
    quantum_numbers = _rung_numbers = ("n", "m")
    _ratios = ((ANGLE, "", ""),)
    _faces = ("outer", "side0", "side1")
    _engineers_order = (1, 0)

    @property
    def _radius(self) -> float:
        return sqrt(2 / radians(self.angle))

    @property
    def _sizes(self) -> dict[str, float]:
        return {"radius": self._radius}

    @property
    def _thinnest(self) -> float:
        return self._radius * sin(radians(min(self.angle / (2 if PERIODIC in self._pair("side") else 1), 90)))

    @property
    def _has_robin_sides(self) -> bool:
        """Whether a straight side is Robin. The wave equation then does not separate."""
        return any(wall.is_robin for wall in self._pair("side"))

    def _settle_walls(self) -> None:
        super()._settle_walls()
        if not self._has_robin_sides:
            return
        if not SHARPEST <= self.angle <= 360 - SHARPEST:
            raise LimitError(
                f"A sector with Robin sides is solved numerically. Use an angle from {SHARPEST:g} to "
                f"{360 - SHARPEST:g} degrees, or make only the face outer Robin."
            )
        for name in ("quantum_numbers", "_rung_numbers"):
            object.__setattr__(self, name, ("n",))

    def _source(self) -> Spectrum:
        if not self._has_robin_sides:
            return super()._source()
        from weyltui.core.solver.source import SolvedSpectrum

        turns = np.linspace(0, radians(self.angle), ceil(self.angle / 90) + 1).tolist()
        arcs = [Edge.along(Arc(0j, self._radius, self._radius, *ends), "outer") for ends in pairwise(turns)]
        outline = Outline(((Edge(0j, arcs[0].start, "side0"), *arcs, Edge(arcs[-1].end, 0j, "side1")),))
        walls = {face: self._wall(face) for face in self._faces}
        return SolvedSpectrum(Plan(outline), walls, None, self._pair("z"))

    def _families(self) -> Sequence[Family]:
        return sector_families(self._radius, self.angle, self._wall("outer"), self._pair("side"))

    def _smooth_terms(self) -> Weyl:
        section = Section.sector(self._radius, radians(self.angle), self._wall("outer"), self._pair("side"))
        return flat_terms(section, light=self._wall().is_for_light)
