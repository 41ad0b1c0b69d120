"""A user's polygon, checked so that every fault names its vertex or edge."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from weyltui.core.solver.outline import AXIS, Edge, Outline, Points, distance_to_segments, encloses
from weyltui.core.support import InputError, LimitError

MOST_VERTICES = 200
THINNEST = 1e-4  # of the polygon's extent
SHARPEST = 1.0  # degrees
_LONGEST_PERIMETER = 100.0  # at unit area
Loop = tuple[tuple[float, float], ...]


def checked_loop(vertices: object, name: str) -> Loop:
    try:
        pairs = np.array(vertices, dtype=float)
    except (TypeError, ValueError):
        pairs = np.empty(0)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(
            f"{name.capitalize()} is not a list of points. Use x, y pairs such as (0, 0), (4, 0), (4, 3)."
        )
    if not (fine := (np.abs(pairs) < 1e30).all(axis=1)).all():
        raise InputError(f"Vertex {np.argmin(fine) + 1} of {name} is out of range. Use numbers below 1e30.")
    if len(pairs) > 1:  # a vertex that is typed twice in a row counts once, and the last may repeat the first
        repeated = np.abs(np.diff(pairs, axis=0)).max(axis=1) <= 1e-12 * np.ptp(pairs, axis=0).max()
        pairs = pairs[np.append(True, ~repeated)]
    if len(pairs) > 1 and np.abs(pairs[0] - pairs[-1]).max() <= 1e-12 * np.ptp(pairs):
        pairs = pairs[:-1]
    if len(pairs) < 3:
        raise InputError(f"{name.capitalize()} has no area. Give three or more different vertices.")
    if np.ptp(pairs, axis=0).max() < 1e-30:
        raise InputError(
            f"{name.capitalize()} is too small to compute with. Give its vertices in a smaller unit."
        )
    return tuple((x + 0.0, y + 0.0) for x, y in pairs.tolist())


def checked_loops(vertices: object, holes: Any) -> dict[str, Any]:
    if not isinstance(holes, list | tuple) and not hasattr(holes, "shape"):
        raise InputError("The argument holes is not a list. Give a list of x, y pairs for each hole.")
    outer = checked_loop(vertices, "the outline")
    checked = tuple(checked_loop(hole, f"hole {n}") for n, hole in enumerate(holes, 1))
    return {"vertices": outer, "holes": checked}


def _check_apart(
    starts: Points, ends: Points, following: np.ndarray, names: Sequence[str], least: float
) -> None:
    if (short := np.abs(ends - starts) < least).any():
        row = int(short.argmax())
        raise InputError(
            f"{names[row].capitalize()} is too short. "
            f"Leave out one of its ends, or move them at least {least:.2g} apart."
        )
    sides = [((point[None, :] - starts[:, None]) / (ends - starts)[:, None]).imag for point in (starts, ends)]
    straddles = sides[0] * sides[1] < 0
    rows = np.arange(len(starts))
    apart = (rows[:, None] != rows) & (following[:, None] != rows) & (following != rows[:, None])
    gaps = distance_to_segments(starts[:, None], starts, ends)
    gaps[rows, rows] = gaps[following, rows] = np.inf
    if len(pairs := np.argwhere(straddles & straddles.T & apart & (np.minimum(gaps, gaps.T) > 1e-9 * least))):
        raise InputError(
            f"{names[pairs[0][0]].capitalize()} crosses {names[pairs[0][1]]}. They start at vertex "
            f"{pairs[0][0] + 1} and at vertex {pairs[0][1] + 1}. List the vertices in order around the shape."
        )
    if gaps.min() < least:
        vertex, edge = np.unravel_index(gaps.argmin(), gaps.shape)
        how = "touches" if gaps.min() < 1e-9 * least else f"is only {gaps.min():.2g} from"
        raise LimitError(
            f"The start of {names[vertex]} {how} {names[edge]}. Keep the walls at least {least:.2g} apart."
        )


def section_of(loops: Sequence[Loop]) -> Outline:
    """Return the half section of a solid of revolution, moved so that its least z is 0."""
    least, number = THINNEST * float(np.ptp(loops[0], axis=0).max()), 0
    for loop in loops:
        for place, (r, z) in enumerate(loop):
            number += 1
            vertex = f"Vertex {number}, at r = {r:g} and z = {z:g},"
            if r < 0:
                raise InputError(f"{vertex} has a negative r. Give only the half of the section with r ≥ 0.")
            if 0 < r < least:
                raise LimitError(
                    f"{vertex} nearly touches the axis. Put it at r = 0, or at r = {least:.2g} or more."
                )
            if not r and loop[place - 1][0] > 0 and loop[(place + 1) % len(loop)][0] > 0:
                raise InputError(
                    f"{vertex} touches the axis in a single point. "
                    "Move it off the axis, or put an edge there."
                )
    outline = outline_of(loops, keeps_x=True)
    if outline.bounds[0][1] > _LONGEST_PERIMETER * math.sqrt(outline.area):
        raise LimitError(
            "The section is too small for its distance from the axis. Move it nearer, or enlarge it."
        )

    def named(edge: Edge) -> Edge:
        return edge if edge.start.real or edge.end.real else replace(edge, face=AXIS)

    return Outline(tuple(tuple(map(named, loop)) for loop in outline.loops))


def outline_of(loops: Sequence[Loop], keeps_x: bool = False) -> Outline:
    """Return the outline, moved so that its least x and y are 0. Each face is its edge's number."""
    if (total := sum(map(len, loops))) > MOST_VERTICES:
        raise LimitError(
            f"{total:,} vertices are too many. "
            f"Use {MOST_VERTICES} or fewer, or give only the area and perimeter."
        )
    corner = complex(*np.min(loops[0], axis=0))
    corner -= corner.real * keeps_x
    rings = [np.array([complex(*point) for point in loop]) - corner for loop in loops]
    extent, firsts = float(np.abs(rings[0] - rings[0][:, None]).max()), np.cumsum([0, *map(len, rings)])
    titles = ["the outline", *(f"hole {number}" for number in range(1, len(rings)))]
    for title, ring in zip(titles, rings, strict=True):
        if (
            extent < 1e-30
            or np.linalg.svd([(ring - ring[0]).real, (ring - ring[0]).imag], compute_uv=False)[1]
            < 1e-12 * extent
        ):
            raise InputError(
                f"{title.capitalize()} has no area, since vertices 1 to {len(ring)} lie on one line. "
                "Move one of them off that line."
            )
    starts = np.concatenate(rings)
    following = np.concatenate(
        [np.roll(np.arange(len(r)), -1) + f for r, f in zip(rings, firsts, strict=False)]
    )
    names = [
        f"edge {firsts[n] + row + 1}" + (f" (of hole {n})" if n > 0 else "")
        for n, ring in enumerate(rings)
        for row in range(len(ring))
    ]
    _check_apart(starts, starts[following], following, names, THINNEST * extent)
    built = []
    for number, ring in enumerate(rings):
        for other in range(len(rings)) if number else ():
            inside = bool(encloses(rings[other], np.roll(rings[other], -1), ring[:1])[0])
            if other != number and inside == bool(other):
                where = f"inside hole {other}" if other else "outside the outline"
                raise InputError(f"Vertex 1 of hole {number} lies {where}. Move the hole, or leave it out.")
        (edges,) = Outline.through(
            ring.tolist(), [str(firsts[number] + row + 1) for row in range(len(ring))]
        ).loops
        backwards = (Outline((edges,)).area > 0) == (number > 0)
        built.append(tuple(Edge(e.end, e.start, e.face) for e in reversed(edges)) if backwards else edges)
    outline = Outline(tuple(built))
    for one in outline.corners():
        if not SHARPEST * (1 - 1e-9) <= math.degrees(one.angle) <= 360 - SHARPEST * (1 - 1e-9):
            raise LimitError(
                f"Edges {one.before.face} and {one.after.face} meet too sharply. "
                f"Use an angle of {SHARPEST:g} degree or more."
            )
    if outline.perimeter > _LONGEST_PERIMETER * math.sqrt(outline.area):
        raise LimitError(
            "The outline is too thin. "
            f"Keep its perimeter below {_LONGEST_PERIMETER:g} times the square root of its area."
        )
    return outline
