"""Each triangle's matrices, in a basis that makes its inside diagonal.

The inside is spanned by the triangle's own clamped modes. The functions of its rim are harmonic inside.
So the stiffness couples only rim to rim, and any shift eliminates the inside by a division.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from weyltui.core.solver.basis import EDGES, Reference, along_edge, reference
from weyltui.core.solver.grading import GradedMesh
from weyltui.core.solver.mesh import edge_keys
from weyltui.core.solver.outline import Edge, Outline
from weyltui.core.support.arrays import Floats, Ints
from weyltui.core.support.progress import Progress

_AT_ONCE = 200
Bend = tuple[int, Edge, float, float]  # a triangle's side, and the stretch of arc that it follows


@dataclass(frozen=True, eq=False)
class Elements:
    mesh: GradedMesh
    degree: int
    bends: dict[int, list[Bend]]
    unknowns: Ints  # of each triangle's rim
    wall_unknowns: Ints  # of each piece of wall, from its point with the lower number
    wall_weights: Floats  # of the quadrature along each piece of wall
    stiffness: Floats  # rim to rim
    mass: Floats
    large: Ints  # the triangles that keep their inside
    metric: Floats  # of those, as if they were straight
    inner: Floats  # the eigenvalues of those
    coupling: Floats  # their mass, rim to inside
    lifts: Floats  # from their rim and their modes to the polynomials inside
    highest: Ints  # the unknowns of each edge's four highest degrees
    at_kink: np.ndarray  # whether that edge ends where the curvature of the wall jumps
    neglected: Floats  # times λ² and a mode's mass there, what a small triangle's inside would take off λ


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


def _metric(u: Any, v: Any) -> tuple[Floats, Floats]:
    """Return the factors of the three stiffness terms and of the mass, for a map with these slopes."""
    area = np.abs((u.conj() * v).imag)
    return np.array([np.abs(v) ** 2, -(u.conj() * v).real, np.abs(u) ** 2]) / area, area


def _condensed(stiffness: Floats, mass: Floats, rim: int, with_modes: bool) -> tuple[Floats, ...]:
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
    # A constant has no energy. Rounding must not give it some in every tiny triangle.
    rim_stiffness[:, :, :3] -= rim_stiffness[:, :, :3].mean(axis=2, keepdims=True)
    rim_stiffness[:, :3] -= rim_stiffness[:, :3].mean(axis=1, keepdims=True)
    if not with_modes:
        return rim_stiffness, rim_mass
    return rim_stiffness, rim_mass, values, (shared + lowered) @ modes, np.concatenate([lift, modes], axis=2)


def _curved(basis: Reference, corners: Any, bends: list[Bend]) -> tuple[Floats, ...]:
    (xx, xy, yy), area = _metric(*mapped(corners, bends, basis.x, basis.y)[1:])
    rim, weights = 3 * basis.degree, basis.weights
    inner = basis.values[rim:]
    # A change of the inner functions that makes their mass the identity.
    change = np.linalg.inv(np.linalg.cholesky((inner * (weights * area)) @ inner.T))
    values, dx, dy = (np.vstack([rows[:rim], change @ rows[rim:]]) for rows in (basis.values, *basis.slopes))
    stiffness = ((dx * xx + dy * xy) * weights) @ dx.T + ((dx * xy + dy * yy) * weights) @ dy.T
    *parts, lifts = _condensed(stiffness[None], ((values * (weights * area)) @ values.T)[None], rim, True)
    return *parts, change.T @ lifts


def _bends(outline: Outline, mesh: GradedMesh, sides: Ints) -> dict[int, list[Bend]]:
    bends: dict[int, list[Bend]] = {}
    edges = outline.edges
    for (a, b), owner, span in zip(mesh.walls, mesh.owners, mesh.spans.tolist(), strict=True):
        if edges[owner].arc:
            ((triangle, side),) = np.argwhere(sides == edge_keys(a, b)).tolist()
            start, stop = span if a < b else span[::-1]
            bends.setdefault(triangle, []).append((side, edges[owner], start, stop))
    return bends


def _wall_weights(mesh: GradedMesh, sides: Ints, bends: dict[int, list[Bend]], degree: int) -> Floats:
    t, weights, _ = along_edge(degree)
    order = np.argsort(sides.ravel())
    triangle, side = np.divmod(order[np.searchsorted(sides.ravel()[order], edge_keys(*mesh.walls.T))], 3)
    start, end = (mesh.corners[triangle, np.array(EDGES)[side, which]] for which in (0, 1))
    speed = np.outer(np.abs(end - start), np.ones_like(t))
    for row in np.flatnonzero(np.isin(triangle, list(bends))).tolist():
        for own_side, edge, first, last in bends[triangle[row]]:
            if own_side == side[row]:
                speed[row] = np.abs(edge.at(first + t * (last - first), 1) * (last - first))
    return speed * weights


def elements_of(outline: Outline, mesh: GradedMesh, degree: int, tiny: float, progress: Progress) -> Elements:
    """Assemble each triangle. One whose least height is under `tiny` goes without its inner modes."""
    basis, rim, count = reference(degree), 3 * degree, len(mesh.triangles)
    sides = np.column_stack([edge_keys(mesh.triangles[:, i], mesh.triangles[:, j]) for i, j in EDGES])
    keys, numbers = np.unique(sides, return_inverse=True)
    of_edge = mesh.triangles.max() + 1 + np.arange(len(keys) * (degree - 1)).reshape(len(keys), -1)
    bends, u, v = _bends(outline, mesh, sides), *(mesh.corners[:, 1:] - mesh.corners[:, :1]).T
    metric, area = _metric(u, v)
    is_curved = np.isin(np.arange(count), list(bends))
    height = area / np.abs([u, v, u - v]).max(axis=0)
    is_large = is_curved | (height > min(tiny, height.max() / 2))
    large, place, inside = np.flatnonzero(is_large), np.cumsum(is_large) - 1, len(basis.mass) - rim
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
            parts = [part[twin.ravel()] for part in _condensed(stack, basis.mass, rim, with_modes)]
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
        mesh,
        degree,
        bends,
        np.hstack([mesh.triangles, of_edge[numbers.reshape(count, 3)].reshape(count, -1)]),
        np.hstack([np.sort(mesh.walls), of_edge[np.searchsorted(keys, edge_keys(*mesh.walls.T))]]),
        _wall_weights(mesh, sides, bends, degree),
        stiffness,
        mass,
        large,
        metric.T[large],
        inner,
        coupling,
        lifts,
        of_edge[:, -4:],
        np.isin(keys >> 32, [n for n, corner in enumerate(outline.corners()) if corner.is_kink]),
        np.where(is_large, 0.0, height**2 / 16),
    )
