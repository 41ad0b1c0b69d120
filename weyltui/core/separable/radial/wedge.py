"""The ladders of a sector, whose Bessel orders are the wavenumbers of the interval of its angle."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from weyltui.core.bessel.debye import leading_phase
from weyltui.core.separable.geometry import MAX_BOUNCES, geometry_of
from weyltui.core.separable.interval import Run
from weyltui.core.separable.radial.family import Radial
from weyltui.core.separable.radial.geometry import RadialGeometry, along_radius
from weyltui.core.spectrum.modes import Point
from weyltui.core.spectrum.source import Orbit
from weyltui.core.spectrum.subbands import SubBands, check_size
from weyltui.core.support import Floats, Ints


@dataclass(frozen=True, kw_only=True)
class Wedge(Radial):
    """The rungs (n, m) of a sector, with one state each."""

    degrees: float
    around: Run

    @property
    def order_step(self) -> float:
        return 180 / self.around.span(self.degrees)

    def bessel_order(self, order: Floats | Ints) -> Floats:
        # In degrees, so that a whole order comes out whole.
        return (np.abs(order) + self.around.shift) * 180 / self.around.span(self.degrees)

    @property
    def _has_constant(self) -> bool:
        return super()._has_constant and not self.around.shift

    def order_weight(self, order: Ints) -> Ints:
        return np.ones_like(order)

    def state_numbers(self, numbers: Ints, place: Ints) -> Ints:
        return numbers

    @property
    def runs(self) -> Mapping[int, Run]:
        return {1: self.around}


class _WedgeGeometry(RadialGeometry):
    """The tip is at the origin, and side0 lies along the x axis."""

    def __init__(self, family: Wedge) -> None:
        super().__init__(family)
        self._wedge, self._angle, a = family, math.radians(family.degrees), family.radius
        turns = np.minimum(np.arange(5) * math.pi / 2, self._angle)
        self.bounds = tuple(
            (float(a * min(f(turns).min(), 0)), float(a * f(turns).max())) for f in (np.cos, np.sin)
        )
        self.extents = (a, a * min(self._angle, 1.0))

    def _azimuth(self, point: Point) -> Floats:
        """Return the azimuth, with its jump opposite the middle of the sector."""
        start = self._angle / 2 - math.pi
        return (np.arctan2(point[1], point[0]) - start) % (2 * math.pi) + start

    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        around = self._wedge.around.wave(numbers[1], self._azimuth(point), self._angle)
        return along_radius(self._wedge, numbers[0], abs(numbers[1]), np.hypot(point[0], point[1])) * around

    def depth(self, point: Point) -> Floats:
        r, azimuth = np.hypot(point[0], point[1]), self._azimuth(point)
        to_side = np.clip(np.minimum(azimuth, self._angle - azimuth), -math.pi / 2, math.pi / 2)
        return np.minimum(self._wedge.radius - r, r * np.sin(to_side))

    def half_waves(self, numbers: Sequence[int], kappa: float) -> Sequence[float]:
        return [kappa * (high - low) / math.pi for low, high in self.bounds]

    def orbits(self, longest: float) -> Iterator[Orbit]:
        """Yield the orbits. Unfolded at the sides, each is a chain of equal chords."""
        a, half_turn = self._wedge.radius, self._wedge.around.span(self._angle)
        for bounces in range(1, MAX_BOUNCES + 1):
            yield 2 * a * bounces, 2 * bounces, (f"{bounces}x " if bounces > 1 else "") + "tip"
            for turns in range(1, min(int(bounces * math.pi / 2 / half_turn + 1e-9), MAX_BOUNCES) + 1):
                length = 2 * a * bounces * math.sin(half_turn * turns / bounces)
                yield length, bounces + 2 * turns, f"chords {bounces}/{turns}"

    def subbands(self, long: frozenset[int], top: float) -> SubBands | None:
        """Return a sub-band for each order ν. It opens where the wave first fits across the wide end."""
        family, a = self._wedge, self._wedge.radius
        last = family.last_order(top * a)
        check_size(last)
        m = np.arange(family.first_order, last + 1)
        numbers = np.stack([np.ones_like(m), m * family.around.sign])

        opening, weight = family.bessel_order(m) / a, np.ones_like(m)
        return SubBands(family.name, long, numbers, opening, family.kappa(numbers), weight, (), self._along)

    def _along(self, opening: float, q: Floats) -> Floats:
        a, shift = self._wedge.radius, -0.25 if self._wedge.wall is None else 0.25
        return leading_phase(np.array(a * opening), a * q) / math.pi + shift


geometry_of.register(Wedge, _WedgeGeometry)
