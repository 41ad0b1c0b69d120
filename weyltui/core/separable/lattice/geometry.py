"""The box's eigenfunctions, orbits, sub-bands and surface."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from weyltui.core.separable.geometry import MAX_BOUNCES, Geometry, geometry_of, root_or_nan
from weyltui.core.separable.interval import COSINES
from weyltui.core.separable.lattice.family import Lattice
from weyltui.core.spectrum.modes import Point
from weyltui.core.spectrum.source import Orbit
from weyltui.core.spectrum.subbands import SubBands, check_size, smooth_along
from weyltui.core.support import Floats, Ints, silent


class LatticeGeometry(Geometry):
    def __init__(self, family: Lattice) -> None:
        self._family = family
        self._runs = [family.runs.get(axis, COSINES) for axis in range(family.width)]
        self.extents = [span * (1 + run.ring) for span, run in zip(family.spans, self._runs, strict=True)]
        self.bounds = tuple((0.0, length) for length in self.extents)

    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        parts = zip(self._runs, numbers, point, self.extents, strict=True)
        factors = (run.wave(n, x, side) for run, n, x, side in parts)
        return math.prod(factors, start=np.ones_like(point[0]))

    def depth(self, point: Point) -> Floats:
        return np.min([np.minimum(x, side - x) for x, side in zip(point, self.extents, strict=True)], axis=0)

    def half_waves(self, numbers: Sequence[int], kappa: float) -> Sequence[float]:
        return [run.half_waves(abs(n)) * (1 + run.ring) for n, run in zip(numbers, self._runs, strict=True)]

    def orbits(self, longest: float) -> Iterator[Orbit]:
        lengths = self._family.spans
        for trips in product(
            *(range(min(int(longest / (2 * side)), MAX_BOUNCES), -1, -1) for side in lengths)
        ):
            length = 2 * math.hypot(*(n * side for n, side in zip(trips, lengths, strict=True)))
            yield length, 2 * sum(trips), f"({', '.join(map(str, trips))})"

    def subbands(self, long: frozenset[int], top: float) -> SubBands | None:
        family = self._family
        numbers: Ints = np.zeros((family.width, 1), dtype=np.int64)
        opening: Floats = np.zeros(1)
        if not long.issuperset(family.runs):
            section = family.without(long)
            check_size(section.size(0, top))
            rungs = section.rungs(0, top, False, silent)
            numbers, opening = rungs.numbers, rungs.kappa
        free = [axis for axis in long if axis in family.runs]
        for axis in free:
            numbers[axis] = family.runs[axis].first
        smooth = smooth_along([(family.spans[axis], family.runs[axis].constant) for axis in free])
        return SubBands(
            family.name, long, numbers, opening, family.kappa(numbers), family.weight(numbers), smooth
        )

    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats:
        (first, *rest), (own, *runs) = self._family.spans, self._runs
        taken = sum((run.half_waves(n) / span) ** 2 for n, run, span in zip(others, runs, rest, strict=True))
        half_waves = first * root_or_nan(np.asarray((kappa / np.pi) ** 2 - taken))
        return np.asarray(2 * half_waves - own.half_waves(half_waves))


geometry_of.register(Lattice, LatticeGeometry)
