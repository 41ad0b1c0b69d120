"""Finds the mirror lines of a polygon, and cuts the polygon along them."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from weyltui.core.solver.outline import Edge, Outline
from weyltui.core.walls import Wall

_TOLERANCE = 1e-12  # of the polygon's extent


def centroid(outline: Outline) -> complex:
    return sum((edge.start + edge.end) * edge.integrals[1] for edge in outline.edges) / (3 * outline.area)


def _extent(outline: Outline) -> float:
    return max(abs(edge.start - outline.edges[0].start) for edge in outline.edges)


def mirror_angles(outline: Outline, walls: Mapping[str, Wall]) -> list[float]:
    """Return the angles, from 0 to π, of the lines that mirror every edge and its wall."""
    centre, tolerance = centroid(outline), _TOLERANCE * _extent(outline)
    starts, ends = (
        np.array([getattr(edge, end) for edge in outline.edges]) - centre for end in ("start", "end")
    )
    kinds = list(dict.fromkeys(walls.values()))
    wall = np.array([kinds.index(walls[edge.face]) for edge in outline.edges])
    # A mirror takes the farthest vertex to another that is as far, and so halves the angle between them.
    radius, angles = np.abs(starts), list[float]()
    for image in starts[radius > radius.max() - tolerance].tolist():
        angle = (cmath.phase(image) + cmath.phase(starts[radius.argmax()])) / 2 % math.pi
        turn = cmath.exp(2j * angle)
        apart = np.abs(turn * starts.conj()[:, None] - ends) + np.abs(turn * ends.conj()[:, None] - starts)
        if ((apart < 4 * tolerance) & (wall[:, None] == wall)).any(axis=1).all():
            angles.append(0.0 if min(angle, math.pi - angle) < 1e-9 else angle)
    return sorted(angles)


def clipped(outline: Outline, centre: complex, direction: complex, face: str) -> Outline:
    """Return the part of a polygon that lies to the left of a line. Its new edges belong to `face`."""
    tolerance = 10 * _TOLERANCE * _extent(outline)

    def side(point: complex) -> float:
        distance = ((point - centre) / direction).imag
        return distance if abs(distance) > tolerance else 0.0

    kept = []
    for edge in outline.edges:
        first, last = side(edge.start), side(edge.end)
        if first * last < 0:
            crossing = edge.start + (edge.end - edge.start) * first / (first - last)
            kept.append(replace(edge, end=crossing) if first > 0 else replace(edge, start=crossing))
        elif max(first, last) > 0:
            kept.append(edge)
    starts, ends = {edge.start for edge in kept}, {edge.end for edge in kept}
    loose = (
        sorted(points, key=lambda point: (point / direction).real)
        for points in (ends - starts, starts - ends)
    )
    following = {edge.start: edge for edge in kept}
    following |= {start: Edge(start, end, face) for start, end in zip(*loose, strict=True)}
    loops = []
    while following:
        loop = [following.pop(next(iter(following)))]
        while loop[-1].end in following:
            loop.append(following.pop(loop[-1].end))
        loops.append(tuple(loop))
    return Outline(tuple(sorted(loops, key=lambda loop: -Outline((loop,)).area)))
