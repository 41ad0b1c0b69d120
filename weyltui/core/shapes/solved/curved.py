"""Shapes with curved walls. Each may be `reduced` to the piece between its mirrors, cut1 and cut2."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import pi

from weyltui.core.ratios import ETA
from weyltui.core.shapes.solved.base import STRETCH, SolvedShape
from weyltui.core.solver.outline import Arc, Edge, Outline
from weyltui.core.solver.symmetry import MIRRORS, Plan

_AXES = (1 + 0j, -1j)  # the first quadrant lies to their left


def _straight(face: str, *points: complex) -> list[Edge]:
    return [Edge(start, end, face) for start, end in pairwise(points) if start != end]


def _quarter(wall: list[Edge]) -> Outline:
    """Close a quarter of a wall along the two axes."""
    return Outline(((Edge(0j, wall[0].start, MIRRORS[0]), *wall, Edge(wall[-1].end, 0j, MIRRORS[1])),))


@dataclass(frozen=True)
class Ellipse(SolvedShape):
    """An ellipse, which is solved numerically.

    Parameters
    ----------
    xi_x : float
        The axis along x over the axis along y.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    reduced : bool
        Keeps only the piece between the mirror lines, which become the faces cut1 and cut2.
    boundary, walls, robin
        See `Domain`. The wall is the face outer.
    """

    xi_x: float = 2.0
    boundary: str = "dirichlet"
    reduced: bool = field(default=False, kw_only=True)

    name = "ellipse"
    _size_names = ("lx", "ly")
    _ratios = ((STRETCH, "lx", "ly"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        arcs = [Edge.along(Arc(0j, self.xi_x, 1.0, n * pi / 2, (n + 1) * pi / 2), "outer") for n in range(4)]
        piece = _quarter(arcs[:1])
        plan = Plan(piece) if self.reduced else Plan(Outline((tuple(arcs),)), piece, _AXES)
        return plan, (2 * self.xi_x, 2.0)


@dataclass(frozen=True)
class Stadium(SolvedShape):
    """Two half disks joined by straight walls, which is solved numerically.

    Parameters
    ----------
    xi_x : float
        The straight length over the diameter. At 0 the shape is a disk.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    reduced : bool
        Keeps only the piece between the mirror lines, which become the faces cut1 and cut2.
    boundary, walls, robin
        See `Domain`. The wall is the face outer.
    """

    xi_x: float = 1.0
    boundary: str = "dirichlet"
    reduced: bool = field(default=False, kw_only=True)

    name = "stadium"
    _size_names = ("radius", "length")
    _STRAIGHT = replace(STRETCH, least=1e-3, or_zero=True, factor=0.5, sweep=(0, 3, 21))
    _ratios = ((replace(_STRAIGHT, meaning="the straight length over the diameter"), "length", "radius"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        x = complex(self.xi_x)

        def cap(centre: complex, start: float, stop: float) -> Edge:
            return Edge.along(Arc(centre, 1.0, 1.0, start * pi, stop * pi), "outer")

        piece = _quarter([cap(x, 0, 0.5), *_straight("outer", x + 1j, 1j)])
        top, bottom = _straight("outer", x + 1j, 1j - x), _straight("outer", -x - 1j, x - 1j)
        whole = (cap(x, -0.5, 0.5), *top, cap(-x, 0.5, 1.5), *bottom)
        plan = Plan(piece) if self.reduced else Plan(Outline((whole,)), piece, _AXES)
        return plan, (1.0, 2 * self.xi_x)


@dataclass(frozen=True)
class Sinai(SolvedShape):
    """A square with a round hole in its middle, which is solved numerically.

    Parameters
    ----------
    eta : float
        The hole's diameter over the square's side.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    reduced : bool
        Keeps only the piece between the mirror lines, which become the faces cut1 and cut2.
    boundary, walls, robin
        See `Domain`. The faces are outer and inner.
    """

    eta: float = 0.5
    boundary: str = "dirichlet"
    reduced: bool = field(default=False, kw_only=True)

    name = "sinai"
    _size_names = ("lx", "inner_radius")
    _ratios = ((replace(ETA, factor=2.0, meaning="the hole's diameter over the side"), "inner_radius", "lx"),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        def hole(start: float, stop: float) -> Edge:
            return Edge.along(Arc(0j, self.eta, self.eta, start * pi, stop * pi), "inner")

        def piece(turn: float, *wall: complex) -> Outline:
            arc = hole(turn, 0)
            cuts = Edge(arc.end, wall[0], MIRRORS[0]), Edge(wall[-1], arc.start, MIRRORS[1])
            return Outline(((cuts[0], *_straight("outer", *wall), cuts[1], arc),))

        square = tuple(_straight("outer", -1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j))
        outline, eighth = Outline((square, (hole(1, 0), hole(0, -1)))), piece(0.25, 1, 1 + 1j)
        whole = Plan(outline, piece(0.5, 1, 1 + 1j, 1j), _AXES, wedge=eighth, order=4)
        return Plan(eighth) if self.reduced else whole, (2.0, self.eta)
