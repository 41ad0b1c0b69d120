"""The measures and the smooth count of a solid of revolution, from its half section (r, z)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from weyltui.core.selection import Progression
from weyltui.core.solver.outline import AXIS, Edge, Outline, edge_rule
from weyltui.core.support import Floats
from weyltui.core.walls import Wall
from weyltui.core.weyl.series import SmoothCount, Term
from weyltui.core.weyl.wall_series import constant_series, corner_series, stretch_series, surface_series


@dataclass(frozen=True)
class Surface:
    """What an edge sweeps out. The principal curvatures are a and b."""

    area: float
    volume: float  # its share of the solid's
    mean_curvature: float  # ∫ (a + b)/2 dS
    constants: tuple[float, float]  # its share of Weyl's constant, for a Neumann and for a Dirichlet wall


@lru_cache(maxsize=1000)
def surface_of(edge: Edge) -> Surface:
    if edge.face == AXIS:
        return Surface(0.0, 0.0, 0.0, (0.0, 0.0))
    t, weight = edge_rule() if edge.arc else (0.5 + np.array([-1, 1]) / 12**0.5, np.full(2, 0.5))
    point, velocity, bend = (edge.at(t, order) for order in range(3))
    r, speed = point.real, np.abs(velocity)
    a, b = (bend / velocity).imag / speed, velocity.imag / speed / r
    element = math.tau * r * speed * weight
    mean, squares = element @ (a + b) ** 2, element @ (a * a + b * b)
    constants = (13 * mean + 2 * squares) / (1536 * math.pi), (10 * squares - 7 * mean) / (1536 * math.pi)
    volume = float(math.pi * weight @ (r * r * velocity.imag))
    return Surface(float(element.sum()), volume, float(element @ (a + b) / 2), constants)


def volume_of(section: Outline) -> float:
    return math.fsum(surface_of(edge).volume for edge in section.edges)


def solid_series(section: Outline, walls: Mapping[str, Wall]) -> SmoothCount:
    """Return the smooth count of all modes. With an edge or a tip, the constant is unknown and left out."""
    parts, sums = [SmoothCount.of(volume_of(section) / (6 * math.pi**2), lowest=3)], dict[Wall, Floats]()
    for edge in (edge for edge in section.edges if edge.face != AXIS):
        one, wall = surface_of(edge), walls[edge.face]
        sums[wall] = sums.get(wall, np.zeros(4)) + np.array([one.area, one.mean_curvature, *one.constants])
    parts += [surface_series(wall, *integrals[:2].tolist()) for wall, integrals in sums.items()]
    is_smooth = len(sums) == 1 and all(edge.arc or edge.face == AXIS for edge in section.edges)
    for corner in section.corners():
        if AXIS not in (faces := (corner.before.face, corner.after.face)):
            length = SmoothCount.of(2 * corner.after.start.real, lowest=1)
            parts.append(length * corner_series(corner.angle, (walls[faces[0]], walls[faces[1]])))
    if is_smooth:
        parts += [constant_series(wall, *integrals[2:].tolist()) for wall, integrals in sums.items()]
    return SmoothCount.total((1, part) for part in parts).approximate_below(0 if is_smooth else 1)


def _axis_length(section: Outline) -> float:
    return sum(edge.integrals[0] for edge in section.edges if edge.face == AXIS)


def _order_variation(
    section: Outline, walls: Mapping[str, Wall], m: int, threshold: float, s: Floats
) -> Floats:
    """Return, over s, what the walls and the centrifugal barrier add to the area term."""
    k, total = np.hypot(s, threshold)[:, None], np.zeros_like(s)
    t = (np.arange(200) + 0.5) / 200
    for edge in (edge for edge in section.edges if edge.face != AXIS):
        r, velocity = edge.at(t).real, edge.at(t, 1) / len(t)
        # By Green's theorem, ∫(k² − m²/r²) dA over the allowed region is ∮(kr − m)²/r dz.
        barrier = np.where(k * r > m, m * m / r - 2 * k * m, -k * k * r) + threshold**2 * r
        local, b = np.sqrt(np.maximum(k * k - (m / r) ** 2, 0)), min(walls[edge.face].robin or 0.0, 1e100)
        wall = local * (2 * local / np.maximum(np.hypot(local, b) + b, 1e-300) - 1)
        total += barrier @ velocity.imag + wall @ np.abs(velocity)
    return total / (4 * math.pi * s)


def order_series(section: Outline, walls: Mapping[str, Wall], m: int, is_light: bool = False) -> SmoothCount:
    """Return the smooth count of one azimuthal number, which is a problem in two dimensions."""
    area = section.area / (4 * math.pi)
    if m > 1 or (m and not is_light and not _axis_length(section)):
        threshold = m / section.bounds[0][1]
        variation = partial(_order_variation, section, walls, m, threshold)
        return SmoothCount((Term(2, area, None, threshold), Term(1, 0.0, variation, threshold)), known=1)
    edges = (edge for edge in section.edges if edge.face != AXIS)
    parts = [stretch_series(walls[edge.face], edge.integrals[0]) for edge in edges]
    parts.append(SmoothCount.of(area, -m * _axis_length(section) / (2 * math.pi), 0.0, known=1))
    return SmoothCount.total((1, part) for part in parts)


def orders_series(section: Outline, walls: Mapping[str, Wall], orders: Progression) -> SmoothCount:
    """Return the smooth count of these m, each taken once, by the Euler–Maclaurin formula."""
    if orders.is_single:
        return order_series(section, walls, orders.first)
    offset, step = orders.first / orders.step, orders.step
    along_axis = (step * (offset**2 - offset + 1 / 6) / 4 - 1 / (24 * step)) * _axis_length(section) / math.pi
    parts = [(0.5 / step, solid_series(section, walls)), (0.5 - offset, order_series(section, walls, 0))]
    return SmoothCount.total([*parts, (1, SmoothCount.of(along_axis, 0.0, known=1))])
