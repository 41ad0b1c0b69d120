"""How singular a mode is at a corner, and how much of its energy polynomials miss there.

Near a corner of angle θ a mode goes as c·J_a(κr), with a = π/θ between like walls and π/2θ between unlike
ones. Unless a is a whole number, no polynomial follows r^a down to the vertex. The error then falls only as
a power of the degree, while that of the smooth wave falls exponentially.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from weyltui.core.solver.outline import Corner, Outline
from weyltui.core.walls import DIRICHLET, NEUMANN, Wall

_NEGLIGIBLE = 1e-13


@dataclass(frozen=True)
class Singularity:
    vertex: int  # the number of the edge that starts at the corner
    angle: float
    power: float  # a
    missed: float  # the share of the energy of r^a that the triangles at the vertex miss

    def power_energy(self, kappa_r: Any) -> Any:
        """Return the energy within the radius r of the leading term of J_a(κr), which is a power of r."""
        return math.pi / 2 * (kappa_r / 2) ** (2 * self.power) / math.gamma(self.power + 1) ** 2


def _singularity(vertex: int, corner: Corner, walls: Mapping[str, Wall], degree: int) -> Singularity:
    unlike = walls[corner.before.face].is_dirichlet != walls[corner.after.face].is_dirichlet
    power = math.pi / corner.angle / (2 if unlike else 1)
    # The power of the next term is a whole number whenever this one is.
    strength = math.sin(math.pi * power) ** 2 * math.gamma(min(power, 8) + 1) ** 2
    return Singularity(vertex, corner.angle, power, 0.5 * strength * (2.5 / degree**2) ** (2 * power))


def singularities(outline: Outline, classes: Sequence[Mapping[str, Wall]], degree: int) -> list[Singularity]:
    """Return one entry for each corner and each set of walls that makes it singular."""
    corners = enumerate(outline.corners())
    # A Robin wall acts as Neumann within 1/B of a corner, and as Dirichlet farther out.
    classes = [
        {face: limit if wall.is_robin else wall for face, wall in walls.items()}
        for walls in classes
        for limit in (NEUMANN, DIRICHLET)[: 1 + any(wall.is_robin for wall in walls.values())]
    ]
    found = (_singularity(vertex, corner, walls, degree) for vertex, corner in corners for walls in classes)
    return [one for one in found if one.missed > _NEGLIGIBLE]
