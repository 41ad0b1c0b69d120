"""Each triangle's matrices, in a basis that makes its inside diagonal.

The inside is spanned by the triangle's own clamped modes. The functions of its rim are harmonic inside.
So the stiffness couples only rim to rim, and any shift eliminates the inside by a division.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from weyltui.core.solver.basis import EDGES, Reference, along_edge, reference
from weyltui.core.solver.grading import GradedMesh
from weyltui.core.solver.mesh import edge_keys
from weyltui.core.solver.outline import Edge, Outline, Points
from weyltui.core.support import Floats, Ints, Progress

_AT_ONCE = 200
Bend = tuple[int, Edge, float, float]  # a triangle's side, and the stretch of arc that it follows


@dataclass(frozen=True, eq=False)
class Layout:
    """Where the unknowns lie, which is the same for every wave equation on a mesh."""

    mesh: GradedMesh
    degree: int
    bends: dict[int, list[Bend]]
    unknowns: Ints  # of each triangle's rim
    wall_unknowns: Ints  # of each piece of wall, from its point with the lower number
    wall_points: Points  # of the quadrature along each piece of wall
    wall_steps: Points  # their weights, times the direction that has the inside on its left
    large: Ints  # the triangles that keep their inside
    metric: Floats  # of those, as if they were straight
    highest: Ints  # the unknowns of each edge's four highest degrees
    at_kink: np.ndarray  # whether that edge ends where the curvature of the wall jumps
    neglected: Floats  # times λ² and a mode's mass there, what a small triangle's inside would take off λ


@dataclass(frozen=True, eq=False)
class Elements(Layout):
    stiffness: Floats  # rim to rim
    mass: Floats
    inner: Floats  # the eigenvalues of the large triangles
    coupling: Floats  # their mass, rim to inside
    lifts: Floats  # from their rim and their modes to the polynomials inside

    @cached_property
    def separated_mass(self) -> Floats:
        """The mass of the rims' functions, once they are made orthogonal to the inner modes."""
        mass = self.mass.copy()
        mass[self.large] -= self.coupling @ self.coupling.swapaxes(1, 2)
        return mass

    @cached_property
    def tails(self) -> Floats:
        """From the same to the parts of the four highest degrees, whose squares sum to their energy."""
        basis, rim, half = reference(self.degree), 3 * self.degree, 2 * self.degree - 3
        tails = basis.tails[:, rim:].astype(np.float32) @ self.lifts
        tails[:, :, :rim] += basis.tails[:, :rim]
        for rows in (slice(None, half), slice(half, None)):
            stiffness = np.tensordot(self.metric, basis.tail_stiffness[:, rows, rows], 1)
            tails[:, rows] = np.linalg.cholesky(stiffness).swapaxes(1, 2).astype(np.float32) @ tails[:, rows]
        return tails


def mapped(corners: Any, bends: list[Bend], x: Floats, y: Floats) -> tuple[Any, Any, Any]:
    """Map to a curved triangle, and return the point and its slopes along x and y. Arcs are exact."""
    shares, slopes = [1 - x - y, x, y], np.array([[-1, -1], [1, 0], [0, 1]])
    point = sum(share * corner for share, corner in zip(shares, corners, strict=True))
    along = [corners[1] - corners[0] + 0 * x, corners[2] - corners[0] + 0 * x]
    for side, edge, start, stop in bends:
        i, j = EDGES[side]
        t, chord = np.clip((1 + shares[j] - shares[i]) / 2, 1e-6, 1 - 1e-6), corners[j] - corners[i]
        bulge = (edge.at(start + t * (stop - start)) - edge.at(start) - t * chord) / (t * (1 - t))
        rise = (edge.at(start + t * (stop - start), 1) * (stop - start) - chord - bulge * (1 - 2 * t)) / (
            t * (1 - t)
        )
        point = point + shares[i] * shares[j] * bulge
        for axis, (di, dj) in enumerate(zip(slopes[i], slopes[j], strict=True)):
            along[axis] += (di * shares[j] + dj * shares[i]) * bulge + shares[i] * shares[j] * rise * (
                dj - di
            ) / 2
    return point, along[0], along[1]


def metric_of(u: Any, v: Any) -> tuple[Floats, Floats]:
    """Return the factors of the three stiffness terms and of the mass, for a map with these slopes."""
    area = np.abs((u.conj() * v).imag)
    return np.array([np.abs(v) ** 2, -(u.conj() * v).real, np.abs(u) ** 2]) / area, area


def condensed(
    stiffness: Floats, mass: Floats, rim: int, with_modes: bool, has_constant: bool = True
) -> tuple[Floats, ...]:
    """Condense a stack of triangles whose inner mass is the identity."""
    inner, cross = stiffness[:, rim:, rim:], stiffness[:, rim:, :rim]
    if with_modes:
        values, modes = np.linalg.eigh(inner)
        lift = -modes @ (modes.swapaxes(1, 2) @ cross / values[:, :, None])
    else:
        lift = -np.linalg.solve(inner, cross)
    lowered, shared = lift.swapaxes(1, 2), mass[..., :rim, rim:]
    rim_stiffness = stiffness[:, :rim, :rim] + lowered @ cross
    rim_mass = mass[..., :rim, :rim] + (shared + lowered) @ lift + lowered @ shared.swapaxes(-1, -2)
    if has_constant:  # A constant has no energy. Rounding must not give it some in every tiny triangle.
        rim_stiffness[:, :, :3] -= rim_stiffness[:, :, :3].mean(axis=2, keepdims=True)
        rim_stiffness[:, :3] -= rim_stiffness[:, :3].mean(axis=1, keepdims=True)
    if not with_modes:
        return rim_stiffness, rim_mass, lift
    return rim_stiffness, rim_mass, values, (shared + lowered) @ modes, np.concatenate([lift, modes], axis=2)


def by_quadrature(
    basis: Reference, corners: Any, bends: list[Bend], factors: Sequence[Floats | float]
) -> list[Floats]:
    """Return a triangle's stiffness, a mass for each factor, and the change of its inner functions.

    The first factor also weights the stiffness. The change makes the first inner mass the identity.
    """
    (xx, xy, _), area = metric_of(*mapped(corners, bends, basis.x, basis.y)[1:])
    rim, weights = 3 * basis.degree, basis.weights * factors[0]
    # Each matrix is written as FFᵀ, which halves the work. The metric's determinant is 1.
    dx, dy = basis.slopes
    slopes = np.hstack([(dx + dy * (xy / xx)) * np.sqrt(weights * xx), dy * np.sqrt(weights / xx)])
    values = [basis.values * np.sqrt(basis.weights * factor * area) for factor in factors]
    matrices = np.array([one @ one.T for one in (slopes, *values)])
    change = np.linalg.inv(np.linalg.cholesky(matrices[1, rim:, rim:]))
    matrices[:, rim:] = change @ matrices[:, rim:]
    matrices[:, :, rim:] = matrices[:, :, rim:] @ change.T
    return [*matrices, change]


def _curved(basis: Reference, corners: Any, bends: list[Bend]) -> tuple[Floats, ...]:
    stiffness, mass, change = by_quadrature(basis, corners, bends, [1.0])
    *parts, lifts = condensed(stiffness[None], mass[None], 3 * basis.degree, True)
    return *parts, change.T @ lifts


def _bends(outline: Outline, mesh: GradedMesh, sides: Ints) -> dict[int, list[Bend]]:
    bends: dict[int, list[Bend]] = {}
    edges = outline.edges
    for (a, b), owner, span in zip(mesh.walls, mesh.owners, mesh.spans.tolist(), strict=True):
        # On the tiny pieces in a graded corner, the bend would be lost in rounding.
        if edges[owner].arc and abs(span[1] - span[0]) > 1e-5:
            ((triangle, side),) = np.argwhere(sides == edge_keys(a, b)).tolist()
            start, stop = span if a < b else span[::-1]
            bends.setdefault(triangle, []).append((side, edges[owner], start, stop))
    return bends


def _along_walls(
    outline: Outline, mesh: GradedMesh, sides: Ints, bends: dict[int, list[Bend]], degree: int
) -> tuple[Points, Points]:
    t, weights, _ = along_edge(degree)
    order = np.argsort(sides.ravel())
    triangle, side = np.divmod(order[np.searchsorted(sides.ravel()[order], edge_keys(*mesh.walls.T))], 3)
    start, end = (mesh.corners[triangle, np.array(EDGES)[side, which]] for which in (0, 1))
    points = (mesh.origins[triangle] + start)[:, None] + np.outer(end - start, t)
    middles = zip(mesh.owners.tolist(), mesh.spans.mean(axis=1).tolist(), strict=True)
    chords = np.array([outline.edges[owner].at(middle, 1) for owner, middle in middles])
    velocity = np.outer(np.abs(end - start) * chords / np.abs(chords), np.ones_like(t))
    for row in np.flatnonzero(np.isin(triangle, list(bends))).tolist():
        for own_side, edge, first, last in bends[triangle[row]]:
            if own_side == side[row]:
                place = first + t * (last - first)
                points[row], velocity[row] = edge.at(place), edge.at(place, 1) * abs(last - first)
    return points, np.asarray(velocity * weights)


def layout_of(outline: Outline, mesh: GradedMesh, degree: int, tiny: float) -> Layout:
    """Number the unknowns. A triangle whose least height is under `tiny` goes without its inner modes."""
    count = len(mesh.triangles)
    sides = np.column_stack([edge_keys(mesh.triangles[:, i], mesh.triangles[:, j]) for i, j in EDGES])
    keys, numbers = np.unique(sides, return_inverse=True)
    of_edge = mesh.triangles.max() + 1 + np.arange(len(keys) * (degree - 1)).reshape(len(keys), -1)
    bends, u, v = _bends(outline, mesh, sides), *(mesh.corners[:, 1:] - mesh.corners[:, :1]).T
    metric, area = metric_of(u, v)
    height = area / np.abs([u, v, u - v]).max(axis=0)
    is_large = np.isin(np.arange(count), list(bends)) | (height > min(tiny, height.max() / 2))
    return Layout(
        mesh,
        degree,
        bends,
        np.hstack([mesh.triangles, of_edge[numbers.reshape(count, 3)].reshape(count, -1)]),
        np.hstack([np.sort(mesh.walls), of_edge[np.searchsorted(keys, edge_keys(*mesh.walls.T))]]),
        *_along_walls(outline, mesh, sides, bends, degree),
        np.flatnonzero(is_large),
        metric.T[is_large],
        of_edge[:, -4:],
        np.isin(keys >> 32, [n for n, corner in enumerate(outline.corners()) if corner.is_kink]),
        np.where(is_large, 0.0, height**2 / 16),
    )


def elements_of(layout: Layout, progress: Progress) -> Elements:
    """Assemble each triangle of a flat domain."""
    mesh, bends, large = layout.mesh, layout.bends, layout.large
    basis, rim, count = reference(layout.degree), 3 * layout.degree, len(mesh.triangles)
    metric, area = metric_of(*(mesh.corners[:, 1:] - mesh.corners[:, :1]).T)
    is_curved, is_large = (np.isin(np.arange(count), rows) for rows in (list(bends), large))
    place, inside = np.cumsum(is_large) - 1, len(basis.mass) - rim
    stiffness, mass = np.empty((2, count, rim, rim))
    inner, coupling = np.empty((len(large), inside)), np.empty((len(large), rim, inside))
    lifts = np.empty((len(large), inside, rim + inside), dtype=np.float32)
    for with_modes in (True, False):
        chosen = np.flatnonzero((is_large == with_modes) & ~is_curved)
        for rows in np.array_split(chosen, len(chosen) // _AT_ONCE + 1) if len(chosen) else ():
            progress(0.0)
            # Similar triangles, as in the layers of a corner, are done once.
            _, first, twin = np.unique(
                metric.T[rows].round(12), axis=0, return_index=True, return_inverse=True
            )
            stack = np.tensordot(metric.T[rows[first]], basis.stiffness, 1)
            parts = [part[twin.ravel()] for part in condensed(stack, basis.mass, rim, with_modes)]
            size = area[rows, None, None]
            stiffness[rows], mass[rows] = parts[0], parts[1] * size
            if with_modes:
                parts[4][:, :, rim:] /= np.sqrt(size)
                at = place[rows]
                inner[at], coupling[at], lifts[at] = parts[2] / size[:, 0], parts[3] * np.sqrt(size), parts[4]
    for row, its_bends in bends.items():
        found, at = (part[0] for part in _curved(basis, mesh.corners[row], its_bends)), place[row]
        stiffness[row], mass[row], inner[at], coupling[at], lifts[at] = found
    return Elements(
        **vars(layout), stiffness=stiffness, mass=mass, inner=inner, coupling=coupling, lifts=lifts
    )
