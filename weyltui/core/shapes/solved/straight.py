"""Shapes with straight edges, which are numbered from 1."""

import cmath
import math
from dataclasses import dataclass, replace

from weyltui.core.ratios import Ratio
from weyltui.core.shapes.solved.base import STRETCH, SolvedShape
from weyltui.core.solver.polygons import SHARPEST, Loop, checked_loops, outline_of
from weyltui.core.solver.symmetry import Plan
from weyltui.core.support import LimitError

_ALPHA = Ratio(
    "alpha",
    "α",
    SHARPEST,
    180 - 2 * SHARPEST,
    in_degrees=True,
    sweep=(10.0, 170, 21),
    limited_by="beta",
    meaning="the angle at the left end of the base, in degrees",
)
# One of the two drums of Gordon, Webb and Wolpert.
_DRUM: Loop = ((1, -3), (3, -1), (3, 1), (-1, 1), (-1, 3), (-3, 1), (-1, -1), (1, -1))


@dataclass(frozen=True)
class LShape(SolvedShape):
    """A rectangle that lacks its upper right corner, which is solved numerically.

    Parameters
    ----------
    xi_x, notch : float
        The ratio Lx/Ly, and the share of each side that the missing corner takes.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    boundary, walls, robin
        See `Domain`. The faces are numbered anticlockwise from the bottom edge.
    """

    xi_x: float = 1.0
    notch: float = 0.5
    boundary: str = "dirichlet"

    name, _title = "lshape", "L-shape"
    _size_names = ("lx", "ly")
    _NOTCH = Ratio(
        "notch",
        "notch",
        0.01,
        0.95,
        sweep=(0.05, 0.95, 37),
        meaning="the share of each side that the missing corner takes",
    )
    _ratios = ((STRETCH, "lx", "ly"), (_NOTCH, "", ""))

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        width, kept = self.xi_x, 1 - self.notch
        points = [0j, width + 0j, width + 1j * kept, complex(width * kept, kept), width * kept + 1j, 1j]
        return Plan.of_polygon(points), (width, 1.0)


@dataclass(frozen=True)
class Triangle(SolvedShape):
    """A triangle, which is solved numerically.

    Parameters
    ----------
    alpha, beta : float
        The angles at the two ends of its base, in degrees.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    boundary, walls, robin
        See `Domain`. The faces are numbered anticlockwise from the bottom edge.
    """

    alpha: float = 50.0
    beta: float = 60.0
    boundary: str = "dirichlet"

    name = "triangle"
    _size_names = ("lx",)
    _BETA = replace(_ALPHA, name="beta", symbol="β", limited_by="alpha")
    _ratios = ((_ALPHA, "", ""), (replace(_BETA, meaning=_ALPHA.meaning.replace("left", "right")), "", ""))

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        if (total := self.alpha + self.beta) > 180 - SHARPEST:
            raise LimitError(
                f"alpha + beta = {total:g} degrees leaves too little for the third angle. "
                f"Keep the sum at {180 - SHARPEST:g} or less."
            )
        side = math.sin(math.radians(self.beta)) / math.sin(math.radians(total))
        points = [-0.5 + 0j, 0.5 + 0j, cmath.rect(side, math.radians(self.alpha)) - 0.5]
        return Plan.of_polygon(points), (1.0,)


@dataclass(frozen=True)
class Ngon(SolvedShape):
    """A regular polygon, which is solved numerically.

    Parameters
    ----------
    sides : int
        From 3 to 100.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    boundary, walls, robin
        See `Domain`. The faces are numbered anticlockwise from the bottom edge.
    """

    sides: int = 6
    boundary: str = "dirichlet"

    name, _title = "ngon", "N-gon"
    _size_names = ("radius",)
    _SIDES = Ratio("sides", "sides", 3, 100, whole=True, sweep=(3, 12, 10), meaning="the number of sides")
    _ratios = ((_SIDES, "", ""),)

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        points = [-1j * cmath.exp(1j * math.pi * (2 * n - 1) / self.sides) for n in range(self.sides)]
        return Plan.of_polygon(points), (1.0,)


@dataclass(frozen=True)
class Polygon(SolvedShape):
    """Any polygon, which is scaled to unit area and solved numerically.

    Parameters
    ----------
    vertices, holes
        The (x, y) pairs of the outline, in either direction, and a list of such pairs for each hole.
    height : float, optional
        Makes the shape a prism that is this many times as high as the root of its floor's area.
    boundary, walls, robin
        See `Domain`. The faces are the numbers of the edges, from 1.
    """

    vertices: Loop = _DRUM
    holes: tuple[Loop, ...] = ()
    boundary: str = "dirichlet"

    name = "polygon"
    _size_names = ("size_unit",)

    def _settle(self) -> None:
        for name, loops in checked_loops(self.vertices, self.holes).items():
            object.__setattr__(self, name, loops)
        super()._settle()

    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        return Plan(outline_of([self.vertices, *self.holes])), (1.0,)
