"""Solids of revolution about the z axis. Each is given by its half section (r, z)."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import asin, pi
from typing import ClassVar

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain
from weyltui.core.ratios import ETA, XI_A, Ratio
from weyltui.core.solver.outline import AXIS, Arc, Edge, Outline
from weyltui.core.solver.polygons import Loop, checked_loops, section_of
from weyltui.core.solver.revolution import surface_of, volume_of
from weyltui.core.solver.symmetry import MIRRORS, Plan
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import EMPTY, InputError
from weyltui.core.walls import MAGNETIC
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.series import SmoothCount

_XI_Z = Ratio("xi_z", "ξz", 0.05, 20, sweep=(0.5, 2, 16), log=False)
_LEVEL = (1 + 0j,)  # the mirror z, with the upper half on its left
# A pillbox cavity with its two beam pipes.
_PILLBOX: Loop = ((0, 0), (2, 0), (2, 3), (6, 3), (6, 8), (2, 8), (2, 11), (0, 11))


@dataclass(frozen=True)
class RevolvedShape(Domain):
    """A solid of revolution, whose levels the solver finds for each azimuthal number m."""

    walls: Mapping[str, str] = field(default=EMPTY, kw_only=True)
    robin: float | None = field(default=None, kw_only=True)

    _size_names: ClassVar[tuple[str, ...]]
    _is_solved = _is_revolved = True
    quantum_numbers = _rung_numbers = ("n", "m")

    @abstractmethod
    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        """Return its half section and the lengths of `_size_names`, at any scale."""

    @cached_property
    def _drawing(self) -> tuple[Plan, dict[str, float]]:
        plan, sizes = self._drawn()
        factor = volume_of(plan.outline) ** (-1 / 3)
        return plan.scaled(factor), {
            name: size * factor for name, size in zip(self._size_names, sizes, strict=True)
        }

    def _settle(self) -> None:
        faces = {edge.face for edge in self._drawing[0].outline.edges} - {AXIS}
        object.__setattr__(self, "_faces", tuple(sorted(faces, key=lambda face: (len(face), face))))

    def _settle_walls(self) -> None:
        super()._settle_walls()
        for edge in self._drawing[0].outline.edges:
            if self._wall(edge.face) == MAGNETIC and edge.start.imag != edge.end.imag:
                raise InputError(
                    f"The face {edge.face} is curved, and only a flat face can be a magnetic wall."
                )

    @property
    def _sizes(self) -> dict[str, float]:
        return self._drawing[1]

    @property
    def _thinnest(self) -> float:
        # A cube has 6/S, and a slab 2/S.
        return 4.5 / sum(surface_of(edge).area for edge in self._drawing[0].outline.edges)

    def _source(self) -> Spectrum:
        from weyltui.core.solver.revolved import RevolvedSpectrum

        return RevolvedSpectrum(self._drawing[0], {face: self._wall(face) for face in self._faces})

    @cached_property
    def _series(self) -> SmoothCount | None:
        return self._source().smooth_count()

    def _smooth_terms(self) -> Weyl:
        raise NotImplementedError("its law comes from its series")

    @cached_property
    def _body(self) -> Body:
        return replace(super()._body, outline=self._drawing[0].outline)


@dataclass(frozen=True)
class Spheroid(RevolvedShape):
    """An ellipse that is turned about one of its axes, which is solved numerically.

    Parameters
    ----------
    xi_z : float
        The polar axis over the equatorial one.
    boundary, walls, robin
        See `Domain`. The only face is outer.
    """

    xi_z: float = 1.5
    boundary: str = "dirichlet"

    name = "spheroid"
    _size_names = ("radius", "length")
    _ratios = (
        (replace(_XI_Z, factor=0.5, meaning="the polar axis over the equatorial one"), "length", "radius"),
    )

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        pole = 1j * self.xi_z
        upper = Edge(1 + 0j, pole, "outer", Arc(0j, 1.0, self.xi_z, 0.0, pi / 2))
        piece = Outline(((Edge(0j, 1 + 0j, MIRRORS[0]), upper, Edge(pole, 0j, AXIS)),))
        lower = Edge(-pole, 1 + 0j, "outer", Arc(0j, 1.0, self.xi_z, -pi / 2, 0.0))
        outline = Outline(((lower, upper, Edge(pole, -pole, AXIS)),))
        return Plan(outline, piece, _LEVEL), (1.0, 2 * self.xi_z)


@dataclass(frozen=True)
class Torus(RevolvedShape):
    """A ring with a round cross-section, which is solved numerically.

    Parameters
    ----------
    eta : float
        The radius of the tube over that of the ring, which is measured to the tube's centre.
    boundary, walls, robin
        See `Domain`. The only face is outer.
    """

    eta: float = 0.5
    boundary: str = "dirichlet"

    name = "torus"
    _size_names = ("radius", "tube_radius")
    _TUBE = replace(ETA, least=0.02, most=0.98, meaning="the tube's radius over the ring's")
    _ratios = ((_TUBE, "tube_radius", "radius"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        quarters = (Arc(1 + 0j, self.eta, self.eta, n * pi / 2, (n + 1) * pi / 2) for n in range(4))
        arcs = [Edge.along(arc, "outer") for arc in quarters]
        piece = Outline(((Edge(arcs[1].end, arcs[0].start, MIRRORS[0]), *arcs[:2]),))
        return Plan(Outline((tuple(arcs),)), piece, _LEVEL), (1.0, self.eta)


@dataclass(frozen=True)
class Cone(RevolvedShape):
    """A cone that stands on its base, which is solved numerically.

    Parameters
    ----------
    xi_a : float
        The radius of the base over the length.
    boundary, walls, robin
        See `Domain`. The faces are base and outer.
    """

    xi_a: float = 0.5
    boundary: str = "dirichlet"

    name = "cone"
    _size_names = ("radius", "length")
    _ratios = ((replace(XI_A, least=0.02, most=20, sweep=(0.2, 2, 19), log=False), "radius", "length"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        return Plan(Outline.through([0j, self.xi_a + 0j, 1j], ["base", "outer", AXIS])), (self.xi_a, 1.0)


@dataclass(frozen=True)
class Dome(RevolvedShape):
    """A spherical cap on a flat floor, which is solved numerically.

    Parameters
    ----------
    xi_z : float
        The height over the radius of the base. At 1 the shape is a hemisphere.
    boundary, walls, robin
        See `Domain`. The faces are base and outer.
    """

    xi_z: float = 1.0
    boundary: str = "dirichlet"

    name = "dome"
    _size_names = ("radius", "height")
    _ratios = ((replace(_XI_Z, meaning="the height over the radius of the base"), "height", "radius"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        height = self.xi_z
        radius = (1 + height**2) / (2 * height)
        start, centre = asin(1 - height / radius), 1j * (height - radius)
        # A cap that is more than half a sphere is parted at its equator.
        angles = [start, *([0.0] if start < -0.1 else []), pi / 2]
        points = [1 + 0j, *(centre + radius for _ in angles[2:]), 1j * height]
        arcs = [
            Edge(*ends, "outer", Arc(centre, radius, radius, *span))
            for ends, span in zip(pairwise(points), pairwise(angles), strict=True)
        ]
        return Plan(Outline(((Edge(0j, 1 + 0j, "base"), *arcs, Edge(points[-1], 0j, AXIS)),))), (1.0, height)


@dataclass(frozen=True)
class Revolved(RevolvedShape):
    """Any polygon that is turned about the z axis, which is solved numerically.

    Parameters
    ----------
    vertices, holes
        The (r, z) pairs of the half section, with r ≥ 0, and a list of such pairs for each hole.
    boundary, walls, robin
        See `Domain`. The faces are the numbers of the edges, from 1. An edge on the axis is no face.
    """

    vertices: Loop = _PILLBOX
    holes: tuple[Loop, ...] = ()
    boundary: str = "dirichlet"

    name = "revolved"
    _size_names = ("size_unit",)

    def _settle(self) -> None:
        for name, loops in checked_loops(self.vertices, self.holes).items():
            object.__setattr__(self, name, loops)
        super()._settle()
        edges = map(str, range(1, len(self.vertices) + 1))
        if isinstance(self.walls, Mapping) and (axis := {*edges} & {*map(str, self.walls)} - {*self._faces}):
            raise InputError(f"Edge {min(axis)} lies on the axis, so it is not a wall. Choose another edge.")

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        return Plan(section_of([self.vertices, *self.holes])), (1.0,)
