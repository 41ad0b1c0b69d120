"""A flat domain as the solver takes it: its outline, and the piece between its mirrors."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from weyltui.core.solver.mirrors import centroid, clipped, mirror_angles
from weyltui.core.solver.outline import AXIS, Outline, Points
from weyltui.core.support import Floats, FrozenDict
from weyltui.core.walls import DIRICHLET, NEUMANN, Wall

MIRRORS = ("cut1", "cut2")


@dataclass(frozen=True)
class Eigenproblem:
    """The piece of a domain between its mirrors, and the walls of each class of its modes."""

    piece: Outline
    classes: tuple[Mapping[str, Wall], ...]
    m: int | None = (
        None  # if given, the piece is a half section (r, z) of a solid, and this its azimuthal number
    )
    is_light: bool = (
        False  # the unknown is then Eφ or Hφ of light with m = 0, which has the equation of m = 1
    )

    def with_order(self, m: int) -> "Eigenproblem":
        """Return the problem of another azimuthal number. Only a mode with m = 0 reaches the axis."""
        axis = DIRICHLET if m else NEUMANN
        return replace(self, m=m, classes=tuple(FrozenDict({**walls, AXIS: axis}) for walls in self.classes))


@dataclass(frozen=True)
class Plan:
    outline: Outline
    piece: Outline | None = None  # its faces on the mirrors are named as in MIRRORS
    mirrors: tuple[complex, ...] = ()  # directions of lines through the centre, with the piece on their left
    centre: complex = 0j
    # A shape with more than two mirrors also has the wedge between two neighbouring ones, and their number.
    wedge: Outline | None = None
    order: int = 0

    @classmethod
    def of_polygon(cls, points: Sequence[complex]) -> "Plan":
        return cls(Outline.through(points, [str(number + 1) for number in range(len(points))]))

    def with_mirrors(self, walls: Mapping[str, Wall], only_level: bool = False) -> "Plan":
        """Return the plan with the mirrors that it has under these walls. A curved plan brings its own."""
        if self.piece or any(edge.arc for edge in self.outline.edges):
            return self
        if not (
            angles := [angle for angle in mirror_angles(self.outline, walls) if not (only_level and angle)]
        ):
            return self
        centre = centroid(self.outline)

        def between(*directions: complex) -> Outline:
            piece = self.outline
            for face, direction in zip(MIRRORS, directions, strict=False):
                piece = clipped(piece, centre, direction, face)
            return piece

        first = min(angles, key=lambda angle: round(abs(math.sin(2 * angle)), 9))  # along an axis, if one is
        mirrors = (cmath.exp(1j * first), cmath.exp(1j * (first - math.pi / 2)))[: 2 - len(angles) % 2]
        wedge = between(cmath.exp(1j * angles[0]), -cmath.exp(1j * angles[1])) if len(angles) > 2 else None
        return Plan(self.outline, between(*mirrors), mirrors, centre, wedge, len(angles))

    @property
    def mirror_names(self) -> list[str]:
        """The name of each mirror. The mirror x turns x into −x."""
        slopes = [math.sin(2 * cmath.phase(direction)) for direction in self.mirrors]
        names = []
        for direction, slope in zip(self.mirrors, slopes, strict=True):
            if abs(slope) > 1e-9:
                names.append("diagonal" if slope > 0 else "antidiagonal")
            else:
                names.append("y" if abs(direction.real) > 0.5 else "x")
        return names

    @property
    def parities(self) -> list[tuple[int, ...]]:
        """For each class, 0 if its modes are even under a mirror, and 1 if they are odd."""
        return list(product((0, 1), repeat=len(self.mirrors)))

    def scaled(self, factor: float) -> "Plan":
        piece, wedge = (part and part.scaled(factor) for part in (self.piece, self.wedge))
        return Plan(self.outline.scaled(factor), piece, self.mirrors, self.centre * factor, wedge, self.order)

    def problem(
        self, walls: Mapping[str, Wall], cuts: tuple[Wall, Wall] = (NEUMANN, DIRICHLET)
    ) -> Eigenproblem:
        """Return the eigenproblem. `cuts` are the walls on a mirror for even modes and for odd ones."""
        classes = (
            {**walls, **{face: cuts[parity] for face, parity in zip(MIRRORS, one, strict=False)}}
            for one in self.parities
        )
        return Eigenproblem(self.piece or self.outline, tuple(map(FrozenDict, classes)))

    def folded(self, points: Points, walls: Mapping[str, Wall]) -> tuple[Points, Floats]:
        """Return each point's image in the piece, and the factor from a mode there to the whole one."""
        points, factor = points - self.centre, np.full(len(points), 1 / math.sqrt(2 ** len(self.mirrors)))
        for name, direction in zip(MIRRORS, self.mirrors, strict=False):
            beyond = (points / direction).imag < 0
            points = np.where(beyond, (points / direction).conj() * direction, points)
            factor = np.where(beyond & walls[name].is_dirichlet, -factor, factor)
        return points + self.centre, factor
