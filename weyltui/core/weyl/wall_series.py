"""What each wall, corner and end adds to a smooth count, for Robin walls too.

A Robin wall shifts the phase of a wave by δ = arctan(B/k), from 0 for Neumann to π/2 for Dirichlet.
"""

import math
from collections.abc import Iterable
from functools import partial

import numpy as np

from weyltui.core.support import Floats
from weyltui.core.walls import DIRICHLET, NEUMANN, Pair, Wall
from weyltui.core.weyl.series import SmoothCount, Term
from weyltui.core.weyl.terms import corner_term

Stretch = tuple[Wall, float, float, float]  # a wall, its length, ∫ curvature ds and ∫ curvature² ds


def _towards_dirichlet(constant: float, change: float, k: Floats) -> Floats:
    return change * np.arctan2(constant, k) / (math.pi / 2)


def _between(wall: Wall, power: int, neumann: float, dirichlet: float) -> SmoothCount:
    """Return a term that passes from its Neumann value to its Dirichlet value as the phase shift does."""
    if not wall.is_robin:
        return SmoothCount((Term(power, dirichlet if wall.is_dirichlet else neumann),))
    return SmoothCount(
        (Term(power, neumann, partial(_towards_dirichlet, wall.robin or 0.0, dirichlet - neumann)),)
    )


def end_series(wall: Wall) -> SmoothCount:
    """Return 1/4 − δ/π, which one end adds to the count of an interval."""
    return _between(wall, 0, 0.25, -0.25)


def _curvature_variation(constant: float, turning: float, k: Floats) -> Floats:
    b = constant / k
    root = np.hypot(1, b)
    return -turning / (4 * math.pi) * b / ((root + 1) * root)


def stretch_series(wall: Wall, length: float, turning: float = 0.0, squared: float = 0.0) -> SmoothCount:
    """Return the terms of a stretch of the wall of a flat domain."""
    straight = SmoothCount.of(length / math.pi, lowest=1) * end_series(wall)
    if not squared:
        return straight
    variation = partial(_curvature_variation, wall.robin or 0.0, turning) if wall.is_robin else None
    bending = _between(wall, -1, *(one.bending * squared / (256 * math.pi) for one in (NEUMANN, DIRICHLET)))
    curved = straight + SmoothCount((Term(0, turning / (12 * math.pi), variation),)) + bending
    return curved.approximate_below(0 if wall.is_robin else -1)


def corner_series(angle: float, walls: Pair) -> SmoothCount:
    """Return the constant of a corner. Beside a Robin wall it is known only in the two limits."""
    robin = next((wall for wall in walls if wall.is_robin), None)
    if robin is None:
        return SmoothCount.of(corner_term(angle, walls))
    one, other = walls
    neumann, dirichlet = (
        corner_term(angle, (limit if one.is_robin else one, limit if other.is_robin else other))
        for limit in (NEUMANN, DIRICHLET)
    )
    is_no_corner = one == other and abs(angle - math.pi) < 1e-9
    return SmoothCount() if is_no_corner else _between(robin, 0, neumann, dirichlet).approximate_below(1)


def flat_series(
    area: float, stretches: Iterable[Stretch], corners: Iterable[tuple[float, Pair]]
) -> SmoothCount:
    # Like stretches are joined first, since each Robin term needs a table.
    joined: dict[Wall, Floats] = {}
    for wall, *integrals in stretches:
        joined[wall] = joined.get(wall, np.zeros(3)) + integrals
    parts = [stretch_series(wall, *integrals.tolist()) for wall, integrals in joined.items()]
    parts += [corner_series(angle, walls) for angle, walls in corners]
    return SmoothCount.total((1, part) for part in [SmoothCount.of(area / (4 * math.pi), lowest=2), *parts])


def _mean_curvature_variation(constant: float, mean: float, k: Floats) -> Floats:
    """Return (M/2π²k) ∫ (cos²δ − δ cot δ) dk, in closed form."""
    b = constant / k
    angle = np.arctan(b)
    # ∫ cos²δ dk = k − B·arctan(k/B), and ∫ δ cot δ dk = (k²δ + Bk − B²·arctan(k/B))/2B.
    integral = (1 - b * np.arctan2(1, b)) / 2 - angle / (2 * b)
    return mean / (2 * math.pi**2) * integral


def surface_series(wall: Wall, area: float, mean_curvature: float) -> SmoothCount:
    """Return the area term and the curvature term of a solid's wall. The last is ∫ mean curvature dS."""
    flat = SmoothCount.of(area / (4 * math.pi), lowest=2) * end_series(wall)
    variation = (
        partial(_mean_curvature_variation, wall.robin or 0.0, mean_curvature) if wall.is_robin else None
    )
    return flat + SmoothCount((Term(1, mean_curvature / (6 * math.pi**2), variation),))


def constant_series(wall: Wall, neumann: float, dirichlet: float) -> SmoothCount:
    """Return a constant that is known for Neumann and Dirichlet walls, and is approximate between them."""
    return _between(wall, 0, neumann, dirichlet).approximate_below(1 if wall.is_robin else 0)
