"""Layers of ever smaller triangles around each corner where modes are singular."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from weyltui.core.solver.corners import Singularity
from weyltui.core.solver.mesh import Mesh
from weyltui.core.solver.outline import Outline, Points
from weyltui.core.support import Ints

_SHRINK = 0.22
_STRONGEST_WAVE = 100.0  # c², at unit area


@dataclass(frozen=True, eq=False)
class GradedMesh:
    triangles: Ints  # each row rises, so that neighbours agree on the direction of their edge
    origins: Points  # of each triangle; the smallest would be lost in the rounding of plain coordinates
    corners: Points  # less the origin
    walls: Ints
    owners: Ints
    spans: np.ndarray


def _layers(corner: Singularity, radius: float, slow_error: float, wave_error: float, kappa: float) -> int:
    """Return how many layers bring the relative error of λ this low, for slow modes and for waves up to κ."""
    # A slow mode varies over the whole shape, or over the feature that the corner belongs to.
    slow = min(3 * radius, 1) ** corner.power / slow_error
    fast = _STRONGEST_WAVE * corner.power_energy(kappa * radius) / kappa**2 / wave_error
    needed = math.log(corner.missed * max(slow, fast)) / (2 * corner.power)
    return max(math.ceil(needed / -math.log(_SHRINK)), 0)


def graded(
    outline: Outline,
    mesh: Mesh,
    singularities: Sequence[Singularity],
    slow_error: float,
    wave_error: float,
    kappa: float,
) -> GradedMesh:
    singular: dict[int, list[Singularity]] = {}
    for one in singularities:
        singular.setdefault(one.vertex, []).append(one)
    plain = ~np.isin(mesh.triangles, list(singular)).any(axis=1)
    triangles = mesh.triangles[plain].tolist()
    origins, corners = [0j] * len(triangles), mesh.points[mesh.triangles[plain]].tolist()
    rows_of_walls = zip(mesh.walls.tolist(), mesh.owners.tolist(), mesh.spans.tolist(), strict=True)
    walls = {frozenset(ends): (*ends, owner, *span) for ends, owner, span in rows_of_walls}
    fresh = len(mesh.points)
    for centre, kinds in singular.items():
        around = mesh.triangles[(mesh.triangles == centre).any(axis=1)].tolist()
        fan = [[point for point in row if point != centre] for row in around]
        rim, origin = sorted({point for pair in fan for point in pair}), complex(mesh.points[centre])
        radius = float(np.abs(mesh.points[rim] - origin).max())
        layers = max(_layers(one, radius, slow_error, wave_error, kappa) for one in kinds)
        offset, rays = {centre: 0j}, {}
        for point in rim:
            rays[point] = [point, *range(fresh, fresh + layers)]
            fresh += layers
            offset |= {
                ring: (mesh.points[point] - origin) * _SHRINK**depth for depth, ring in enumerate(rays[point])
            }
            if wall := walls.pop(frozenset((centre, point)), None):
                start, stop = wall[3:] if wall[0] == centre else wall[:2:-1]
                steps = [(stop - start) * _SHRINK**depth for depth in range(layers + 1)] + [0.0]
                for ends, span in zip(pairwise([*rays[point], centre]), pairwise(steps), strict=True):
                    walls[frozenset(ends)] = (*ends, wall[2], start + span[0], start + span[1])
                    if outline.edges[wall[2]].arc:
                        offset[ends[0]] = outline.edges[wall[2]].chord(start, span[0])
        for pair in fan:
            # The shorter diagonal of each ring starts from the shorter ray.
            a, b = (rays[point] for point in sorted(pair, key=lambda point: abs(offset[point])))
            rows = [[centre, a[-1], b[-1]]]
            for depth in range(layers):
                rows += [[a[depth], b[depth], b[depth + 1]], [a[depth], b[depth + 1], a[depth + 1]]]
            triangles += rows
            origins += [origin] * len(rows)
            corners += [[offset[point] for point in row] for row in rows]
    order, pieces = np.argsort(triangles, axis=1), np.array(list(walls.values()))
    rising, places = (np.take_along_axis(np.array(one), order, axis=1) for one in (triangles, corners))
    numbers = pieces[:, :3].astype(np.int64)
    return GradedMesh(rising, np.array(origins), places, numbers[:, :2], numbers[:, 2], pieces[:, 3:])
