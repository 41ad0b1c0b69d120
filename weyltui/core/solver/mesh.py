"""Triangles that follow every edge, and keep their distance from singular corners.

Qhull triangulates the points. Edges that are lost, long or too near a corner are split, and it runs again.
"""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.solver.outline import AXIS, Outline, Points, encloses, foot_on_segments
from weyltui.core.support import Floats, Ints, LimitError, Progress

MOST_TRIANGLES = 6000
_TOO_FINE = "This outline has too much fine detail to mesh. Widen its thinnest parts, or use fewer vertices."
_ROUNDS = 60
_LONGEST = 1.22  # in sizes
_MOST_TURN = math.radians(31)
# A function that is singular at c is approximated on an edge ab at a rate set by (|a − c| + |b − c|)/|a − b|.
_CLEARANCE, _FACING_CLEARANCE = 1.35, 1.6
_FLAT_COSINE = math.cos(math.radians(140))


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Points  # the outline's own vertices come first
    triangles: Ints
    walls: Ints  # the two points of each piece of wall
    owners: Ints  # the edge of the outline that it is a piece of
    spans: Floats  # from where to where along that edge


def edge_keys(a: Ints, b: Ints) -> Ints:
    return (np.minimum(a, b).astype(np.int64) << 32) + np.maximum(a, b)


def _delaunay(points: Points) -> Ints:
    """Return triangles that use every point.

    Qhull leaves out a point that it cannot tell from another, and gives up on some nearly degenerate sets.
    A tiny random displacement decides such cases, and only the numbers of the points are kept from it.
    """
    from scipy.spatial import Delaunay, QhullError

    centred = points - points.mean()
    for displacement in (0.0, 1e-11, 1e-9):
        noise = np.random.default_rng(0).standard_normal((len(points), 2)) * np.abs(centred).max()
        chosen = centred if displacement else points
        try:
            found = Delaunay(np.column_stack([chosen.real, chosen.imag]) + displacement * noise)
        except QhullError:
            continue
        if not len(found.coplanar):
            return np.asarray(found.simplices, dtype=np.int64)
    raise LimitError(_TOO_FINE)


class _Mesher:
    def __init__(self, outline: Outline, size: float, singular: Ints, is_section: bool) -> None:
        # In a solid of revolution, a mode carried on through a wall that faces the axis is singular there.
        inward = [min(e.start.real, e.end.real) > 0 and e.at(0.5, 1).imag < 0 for e in outline.edges]
        self.faces_axis = np.array(inward) & is_section
        self.edges, self.size, self.singular = outline.edges, size, singular
        self.points = [edge.start for edge in self.edges]
        self.pieces: list[tuple[int, int, int, float, float]] = []
        first = 0
        for loop in outline.loops:
            for place in range(len(loop)):
                self._lay(first + place, first + (place + 1) % len(loop))
            first += len(loop)
        # Where the curvature jumps, a mode changes over a short straight edge, or a part of the radius.
        self.kinks = []
        for one in (corner for corner in outline.corners() if corner.is_kink):
            scales = (edge.arc.a / 6 if edge.arc else edge.integrals[0] for edge in (one.before, one.after))
            self.kinks.append((one.after.start, min(scales)))
        self.curved = np.array([edge.arc is not None for edge in self.edges])
        (left, right), (bottom, top) = outline.bounds
        reach = 3 * max(right - left, top - bottom)
        # With these, no wall lies on the hull, where points in a row would give flat triangles.
        self.far = complex(left + right, bottom + top) / 2 + reach * np.exp(
            1j * (0.3 + np.arange(4) * np.pi / 2)
        )
        self.free = range(len(self.points), len(self.points))
        self._fill(outline)

    def _lay(self, number: int, following: int) -> None:
        edge = self.edges[number]
        t = np.linspace(0, 1, 513 if edge.arc else 2)
        velocity = edge.at(t, 1)
        need = np.maximum(
            np.abs(velocity) / (1.1 * self.size), np.abs((edge.at(t, 2) / velocity).imag) / _MOST_TURN
        )
        total = np.append(0, np.cumsum((need[1:] + need[:-1]) / 2 * t[1]))
        cuts = np.interp(np.linspace(0, total[-1], math.ceil(total[-1] - 1e-9) + 1), total, t)
        ids = [number, *range(len(self.points), len(self.points) + len(cuts) - 2), following]
        self.points += edge.at(cuts[1:-1]).tolist()
        self.pieces += [(ids[i], ids[i + 1], number, cuts[i], cuts[i + 1]) for i in range(len(cuts) - 1)]

    def _fill(self, outline: Outline) -> None:
        (left, right), (bottom, top) = outline.bounds
        columns, rows = math.ceil((right - left) / self.size), math.ceil((top - bottom) / (0.866 * self.size))
        column, row = np.meshgrid(np.arange(columns + 1), np.arange(1, rows))
        x = left + (column + row % 2 / 2) * (right - left) / columns
        lattice = x + 1j * (bottom + row * (top - bottom) / rows)
        depth = outline.depth(lattice)
        if any(edge.face == AXIS for edge in self.edges):  # the axis is no wall, but it ends the mesh too
            depth = np.minimum(depth, lattice.real)
        self.points += lattice[depth > 0.4 * self.size].tolist()
        self.free = range(self.free.start, len(self.points))

    def triangulated(self) -> tuple[Mesh, Ints]:
        """Return the mesh, and the pieces of wall that are not yet an edge of a triangle."""
        points, pieces = np.array(self.points, dtype=complex), np.array(self.pieces)
        every = np.append(points, self.far)
        triangles = _delaunay(every)
        walls = pieces[:, :2].astype(np.int64)
        lost = ~np.isin(edge_keys(*walls.T), edge_keys(triangles, np.roll(triangles, 1, axis=1)))
        triangles = triangles[triangles.max(axis=1) < len(points)]
        triangles = triangles[
            encloses(points[walls[:, 0]], points[walls[:, 1]], points[triangles].mean(axis=1))
        ]
        return Mesh(points, triangles, walls, pieces[:, 2].astype(np.int64), pieces[:, 3:]), np.flatnonzero(
            lost
        )

    def relax(self, mesh: Mesh) -> None:
        """Move each lattice point to the centre of its triangles."""
        points = mesh.points.copy()
        for _ in range(4):
            corners = points[mesh.triangles]
            area = np.abs(((corners[:, 1] - corners[:, 0]) * (corners[:, 2] - corners[:, 0]).conj()).imag)
            moment, weight = np.zeros(len(points), dtype=complex), np.full(len(points), 1e-300)
            np.add.at(moment, mesh.triangles, (area * corners.mean(axis=1))[:, None])
            np.add.at(weight, mesh.triangles, area[:, None])
            moved = np.array([point for point in self.free if weight[point] > 1e-200], dtype=int)
            points[moved] = moment[moved] / weight[moved]
        self.points = points.tolist()

    def split_wall(self, piece: int, share: float) -> None:
        a, b, owner, start, stop = self.pieces[piece]
        cut = start + share * (stop - start)
        self.pieces[piece] = a, len(self.points), owner, start, cut
        self.pieces.append((len(self.points), b, owner, cut, stop))
        self.points.append(complex(self.edges[owner].at(cut)))

    def recover(self, mesh: Mesh, lost: Ints) -> None:
        """Split across from the point that is most in the way, so that facing walls come to match."""
        for piece in lost.tolist():
            a, b = mesh.points[mesh.walls[piece]]
            along = (np.delete(mesh.points, mesh.walls[piece]) - a) / (b - a)
            share = float(along[np.abs(np.angle((along - 1) / along)).argmax()].real)
            self.split_wall(piece, share if 0.02 < share < 0.98 else 0.5)

    def _too_near(self, mesh: Mesh, a: Ints, b: Ints, apex: Ints) -> np.ndarray:
        start, end = mesh.points[a], mesh.points[b]
        length, is_singular = np.abs(end - start), np.isin(np.arange(len(mesh.points)), self.singular)
        arcs = mesh.walls[self.curved[mesh.owners]]
        on_arc = np.isin(np.arange(len(mesh.points)), arcs)
        on_arc &= ~is_singular
        near = (is_singular[a] & on_arc[b]) | (is_singular[b] & on_arc[a])
        near &= ~np.isin(edge_keys(a, b), edge_keys(*arcs.T))  # an arc may end at the corner
        near |= is_singular[a] & is_singular[b]
        for corner in self.singular.tolist():
            reach = np.abs(start - mesh.points[corner]) + np.abs(end - mesh.points[corner])
            least = np.where(apex == corner, _FACING_CLEARANCE, _CLEARANCE)
            near |= (reach < least * length) & (a != corner) & (b != corner)
        for place, scale in self.kinks:
            near |= np.abs(start - place) + np.abs(end - place) + scale < _CLEARANCE * length
        facing = np.isin(np.arange(len(mesh.points)), mesh.walls[self.faces_axis[mesh.owners]])
        near |= (facing[a] & (length > 3 * start.real)) | (facing[b] & (length > 3 * end.real))
        # A mode carried on into a round hole is singular at its centre.
        for edge in self.edges if len(arcs) else ():
            if (arc := edge.arc) and arc.stop < arc.start:
                near |= np.abs(start - arc.centre) + np.abs(end - arc.centre) < 1.5 * length
        return near

    def improve(self, mesh: Mesh) -> bool:
        """Split the worst edge of each poor triangle. False if there is none."""
        a, b, apex = (np.roll(mesh.triangles, shift, axis=1).ravel() for shift in range(3))
        start, end, top = (mesh.points[ids] for ids in (a, b, apex))
        length, keys = np.abs(end - start), edge_keys(a, b)
        wall_keys = edge_keys(*mesh.walls.T)
        order = np.argsort(wall_keys)
        piece = order[np.minimum(np.searchsorted(wall_keys[order], keys), len(order) - 1)]
        on_wall = wall_keys[piece] == keys
        turn = (start - top) * (end - top).conj()
        flat = turn.real < _FLAT_COSINE * np.abs(turn)
        bent = on_wall & self.curved[mesh.owners[piece]]
        for row in np.flatnonzero(bent).tolist():
            middle = self.edges[mesh.owners[piece[row]]].at(mesh.spans[piece[row]].mean())
            bulge = (middle - start[row]) / (end[row] - start[row])
            apex_at = (top[row] - start[row]) / (end[row] - start[row])
            # The arc must stay well clear of the two other sides.
            room = abs(apex_at.imag) / max(abs(apex_at), abs(apex_at - 1))
            bent[row] = 4 * abs(bulge.imag) > (0.5 if bulge.imag * apex_at.imag > 0 else 1.5) * room
        poor = (length > _LONGEST * self.size) | self._too_near(mesh, a, b, apex) | (flat & on_wall) | bent
        worst = np.where(poor, length, 0).reshape(-1, 3)
        rows = 3 * np.flatnonzero(worst.any(axis=1)) + worst.argmax(axis=1)[worst.any(axis=1)]
        rows = rows[np.argsort(-length[rows], kind="stable")]
        taken = np.empty(0, dtype=complex)
        for row in rows.tolist():
            share = (
                float(foot_on_segments(top[row], start[row], end[row])) if flat[row] and on_wall[row] else 0.5
            )
            point = start[row] + share * (end[row] - start[row])
            if len(taken) and np.abs(taken - point).min() < 0.45 * length[row]:
                continue
            taken = np.append(taken, point)
            if on_wall[row]:
                self.split_wall(piece[row], share if mesh.walls[piece[row], 0] == a[row] else 1 - share)
            else:
                self.points.append(complex(point))
        return bool(len(rows))


def triangulate(
    outline: Outline, size: float, singular: Ints, progress: Progress, is_section: bool = False
) -> Mesh:
    """Mesh an outline. `singular` holds the numbers of the edges that start at a singular corner."""
    mesher, relaxed = _Mesher(outline, size, singular, is_section), 0
    for _ in range(_ROUNDS):
        progress(0.0)
        mesh, lost = mesher.triangulated()
        if len(mesh.triangles) > MOST_TRIANGLES:
            break
        if len(lost):
            mesher.recover(mesh, lost)
        elif relaxed < 2 and len(mesher.free):
            mesher.relax(mesh)
            relaxed += 1
        elif not mesher.improve(mesh):
            return mesh
    raise LimitError(_TOO_FINE)
