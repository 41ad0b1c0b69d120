"""The walls of a flat domain: loops of straight and elliptic edges, with the inside on their left."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats
from weyltui.core.walls import Wall
from weyltui.core.weyl.series import SmoothCount
from weyltui.core.weyl.terms import Section, corner_term
from weyltui.core.weyl.wall_series import flat_series

Points = NDArray[np.complexfloating[Any, Any]]
_ARC_CHORDS = 256
AXIS = "axis"  # the face of a half section that lies on the axis, and is no wall


@cache
def edge_rule() -> tuple[Floats, Floats]:
    """Return the points and weights of a rule from 0 to 1 that is fine enough for any arc."""
    nodes, weights = np.polynomial.legendre.leggauss(16)
    return ((np.arange(200)[:, None] + (nodes + 1) / 2) / 200).ravel(), np.tile(weights / 400, 200)


@dataclass(frozen=True)
class Arc:
    """The arc centre + a·cos θ + i·b·sin θ."""

    centre: complex
    a: float
    b: float
    start: float
    stop: float


@dataclass(frozen=True)
class Edge:
    start: complex
    end: complex
    face: str
    arc: Arc | None = None

    @classmethod
    def along(cls, arc: Arc, face: str) -> "Edge":
        ends = cls(0, 0, face, arc).at(np.array([0.0, 1.0]))
        return cls(complex(ends[0]), complex(ends[1]), face, arc)

    def at(self, t: Any, derivative: int = 0) -> Any:
        """Return the point, or its derivative, at t from 0 to 1."""
        if not (arc := self.arc):
            return (self.start + t * (self.end - self.start), self.end - self.start + 0 * t, 0j * t)[
                derivative
            ]
        sweep = arc.stop - arc.start
        angle = arc.start + t * sweep + derivative * math.pi / 2
        return arc.centre * (not derivative) + sweep**derivative * (
            arc.a * np.cos(angle) + 1j * arc.b * np.sin(angle)
        )

    def chord(self, t: float, step: float) -> complex:
        """Return the vector from the point at t to that at t + step. It keeps its digits for any step."""
        sweep = self.arc.stop - self.arc.start if self.arc else 0.0
        return complex(self.at(t + step / 2, 1) * step * np.sinc(sweep * step / math.tau))

    def scaled(self, factor: float) -> "Edge":
        arc = self.arc and replace(
            self.arc, centre=self.arc.centre * factor, a=self.arc.a * factor, b=self.arc.b * factor
        )
        return Edge(self.start * factor, self.end * factor, self.face, arc)

    @cached_property
    def integrals(self) -> tuple[float, float, float, float]:
        """The edge's length, its share of the area, ∫ curvature ds and ∫ curvature² ds."""
        if not self.arc:
            return abs(self.end - self.start), (self.start.conjugate() * self.end).imag / 2, 0.0, 0.0
        t, weight = edge_rule()
        point, velocity, bend = (self.at(t, order) for order in range(3))
        speed = np.abs(velocity)
        turning = (bend / velocity).imag
        parts = speed, (point.conj() * velocity).imag / 2, turning, turning**2 / speed
        length, area, turned, squared = (math.fsum(weight * part) for part in parts)
        return length, area, turned, squared


@dataclass(frozen=True)
class Corner:
    before: Edge
    after: Edge

    @property
    def angle(self) -> float:
        """The angle inside the domain."""
        return math.pi - cmath.phase(complex(self.after.at(0.0, 1)) / complex(self.before.at(1.0, 1)))

    @property
    def is_kink(self) -> bool:
        """Whether the wall runs on straight, but its curvature jumps, as in a stadium."""
        return abs(self.angle - math.pi) < 1e-6 and (self.before.arc is None) != (self.after.arc is None)


@dataclass(frozen=True)
class Outline:
    loops: tuple[tuple[Edge, ...], ...]  # the outer one first

    @classmethod
    def through(cls, points: Sequence[complex], faces: Sequence[str]) -> "Outline":
        return cls((tuple(map(Edge, points, [*points[1:], points[0]], faces)),))

    @property
    def edges(self) -> list[Edge]:
        return [edge for loop in self.loops for edge in loop]

    def corners(self) -> Iterator[Corner]:
        """Yield the corner at the start of each edge."""
        return (Corner(loop[place - 1], edge) for loop in self.loops for place, edge in enumerate(loop))

    @property
    def area(self) -> float:
        return math.fsum(edge.integrals[1] for edge in self.edges)

    @property
    def perimeter(self) -> float:
        return math.fsum(edge.integrals[0] for edge in self.edges)

    def scaled(self, factor: float) -> "Outline":
        return Outline(tuple(tuple(edge.scaled(factor) for edge in loop) for loop in self.loops))

    def section(self, walls: Mapping[str, Wall]) -> Section:
        edges = [(edge.integrals, edge.face) for edge in self.edges]
        corners = sum(
            corner_term(c.angle, (walls[c.before.face], walls[c.after.face])) for c in self.corners()
        )
        return Section(
            self.area,
            sum(walls[face].sign * sums[0] for sums, face in edges),
            corners + sum(sums[2] for sums, _ in edges) / (12 * math.pi),
            sum(walls[face].bending * sums[3] for sums, face in edges) / (2 * math.pi),
            len(self.loops) - 1,
        )

    def series(self, walls: Mapping[str, Wall]) -> SmoothCount:
        """Return the smooth count for any scalar walls."""
        stretches = [
            (walls[edge.face], edge.integrals[0], edge.integrals[2], edge.integrals[3]) for edge in self.edges
        ]
        corners = [(one.angle, (walls[one.before.face], walls[one.after.face])) for one in self.corners()]
        return flat_series(self.area, stretches, corners).approximate_below(-1)

    @cached_property
    def chords(self) -> tuple[Points, Points]:
        """The starts and ends of a polygon that follows the walls closely."""
        runs = [edge.at(np.linspace(0, 1, _ARC_CHORDS + 1 if edge.arc else 2)) for edge in self.edges]
        return np.concatenate([run[:-1] for run in runs]), np.concatenate([run[1:] for run in runs])

    @property
    def bounds(self) -> tuple[tuple[float, float], ...]:
        points = self.chords[0]
        return tuple((float(part.min()), float(part.max())) for part in (points.real, points.imag))

    def depth(self, points: Points) -> Floats:
        """Return the distance to the nearest wall, negative outside."""
        nearest = np.full(points.shape, np.inf)
        for edge in (edge for edge in self.edges if edge.face != AXIS):
            if arc := edge.arc:
                # The foot on an ellipse, to first order; exact on a circle, and on the wall itself.
                offset, middle = points - arc.centre, (arc.start + arc.stop) / 2
                angle = np.angle((offset.real / arc.a + 1j * offset.imag / arc.b) * cmath.exp(-1j * middle))
                foot = edge.at(np.clip(0.5 + angle / (arc.stop - arc.start), 0, 1))
                nearest = np.minimum(nearest, np.abs(points - foot))
            else:
                nearest = np.minimum(nearest, distance_to_segments(points, edge.start, edge.end))
        inside = encloses(*self.chords, points)
        # Between an arc and its chords, the arc decides.
        for edge in (edge for edge in self.edges if edge.arc):
            assert edge.arc is not None
            arc, offset = edge.arc, points - edge.arc.centre
            radius = np.hypot(offset.real / arc.a, offset.imag / arc.b)
            close = (np.abs(radius - 1) < 1e-4) & (nearest < 2e-4 * max(arc.a, arc.b))
            inside = np.where(close, (radius <= 1) == (arc.stop > arc.start), inside)
        return np.where(inside, nearest, -nearest)


def foot_on_segments(points: Any, starts: Any, ends: Any) -> Any:
    """Return the place of the nearest point on each segment, from 0 to 1."""
    return np.clip(((points - starts) / (ends - starts)).real, 0, 1)


def distance_to_segments(points: Any, starts: Any, ends: Any) -> Any:
    return np.abs(starts + foot_on_segments(points, starts, ends) * (ends - starts) - points)


def encloses(starts: Points, ends: Points, points: Points) -> NDArray[np.bool_]:
    """Tell which points lie inside, by the parity of the crossings of a ray."""
    flat, inside = points.ravel(), np.zeros(points.size, dtype=bool)
    order = np.argsort(flat.imag)
    x, y = flat.real[order], flat.imag[order]
    first, last = np.sort(np.searchsorted(y, [starts.imag, ends.imag]), axis=0)
    for row in np.flatnonzero(last > first).tolist():
        rows, a, b = slice(first[row], last[row]), starts[row], ends[row]
        inside[order[rows]] ^= x[rows] < a.real + (y[rows] - a.imag) * (b.real - a.real) / (b.imag - a.imag)
    return inside.reshape(points.shape)
