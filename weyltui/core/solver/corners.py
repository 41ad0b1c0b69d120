"""How singular a mode is at a corner, and how much of its energy polynomials miss there.

Near a corner of angle θ a mode goes as c·J_a(κr), with a = π/θ between like walls and π/2θ between unlike
ones. Unless a is a whole number, no polynomial follows r^a down to the vertex. The error then falls only as
a power of the degree, while that of the smooth wave falls exponentially.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from weyltui.core.solver.outline import AXIS, Corner
from weyltui.core.solver.symmetry import Eigenproblem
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


def _missed(power: float, irregularity: float, degree: int) -> float:
    return float(0.5 * irregularity * math.gamma(min(power, 8) + 1) ** 2 * (2.5 / degree**2) ** (2 * power))


def _singularity(
    vertex: int, corner: Corner, walls: Mapping[str, Wall], degree: int, problem: Eigenproblem
) -> Singularity:
    before, after = corner.before, corner.after
    if AXIS in (before.face, after.face):
        # At a tip on the axis the power is ν + 1/2, where the Legendre function P_ν meets the cone's wall.
        wall = walls[after.face if before.face == AXIS else before.face]
        is_strong = problem.is_light or wall.is_dirichlet
        power = max(0.55, 2.2 / corner.angle) if is_strong else max(1.35, 1.84 / corner.angle)
        is_smooth = before.face == after.face or abs(corner.angle - math.pi / 2) < 1e-9
        return Singularity(vertex, corner.angle, power, _missed(power, not is_smooth, degree))
    unlike = walls[before.face].is_dirichlet != walls[after.face].is_dirichlet
    power = math.pi / corner.angle / (2 if unlike else 1)
    # The power of the next term is a whole number whenever this one is. Between cones it has a logarithm.
    irregularity = math.sin(math.pi * power) ** 2
    if problem.m is not None and irregularity < 1e-9 and corner.angle < 3:
        slopes = ((edge.at(end, 1) ** 4).imag for edge, end in ((before, 1.0), (after, 0.0)))
        if not (before.arc or after.arc) and any(abs(slope) > 1e-12 for slope in slopes):
            power, irregularity = power + 1, 0.1
    return Singularity(vertex, corner.angle, power, _missed(power, irregularity, degree))


def singularities(
    problem: Eigenproblem, classes: Sequence[Mapping[str, Wall]], degree: int
) -> list[Singularity]:
    """Return one entry for each corner and each set of walls that makes it singular."""
    # A Robin wall acts as Neumann within 1/B of a corner, and as Dirichlet farther out.
    classes = [
        {face: limit if wall.is_robin else wall for face, wall in walls.items()}
        for walls in classes
        for limit in (NEUMANN, DIRICHLET)[: 1 + any(wall.is_robin for wall in walls.values())]
    ]
    corners = enumerate(problem.piece.corners())
    found = (_singularity(*corner, walls, degree, problem) for corner in corners for walls in classes)
    return [one for one in found if one.missed > _NEGLIGIBLE]
