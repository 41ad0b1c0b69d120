"""The eigenfunctions, orbits, sub-bands and surface of a cylinder or a tube."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from weyltui.core.separable.geometry import MAX_BOUNCES, Geometry, geometry_of, root_or_nan
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.radial.geometry import RadialGeometry
from weyltui.core.spectrum.modes import Point
from weyltui.core.spectrum.source import Orbit
from weyltui.core.spectrum.subbands import SubBands, check_size, smooth_along
from weyltui.core.support import Floats, silent
from weyltui.core.walls import DIRICHLET, NEUMANN
from weyltui.core.weyl.terms import Section, flat_terms


class PrismGeometry(Geometry):
    def __init__(self, family: Prism) -> None:
        self._family, self._section, self._length = family, RadialGeometry(family.section), family.length
        self._along, self._span = family.along, family.along.span(family.length)
        self.bounds = (*self._section.bounds, (0.0, family.length))
        self.extents = (*self._section.extents, family.length)

    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        along = self._along.wave(numbers[2], point[2], self._length)
        return self._section.wave(numbers, point) * along

    def depth(self, point: Point) -> Floats:
        return np.minimum(self._section.depth(point), np.minimum(point[2], self._length - point[2]))

    def half_waves(self, numbers: Sequence[int], kappa: float) -> Sequence[float]:
        axial = self._along.half_waves(abs(numbers[2]))
        across = math.sqrt(max(kappa**2 - (axial * math.pi / self._span) ** 2, 0))
        return [*self._section.half_waves(numbers, across), axial * (1 + self._along.ring)]

    def orbits(self, longest: float) -> Iterator[Orbit]:
        for across, bounces, name in self._section.orbits(longest):
            for trips in range(min(int(longest / (2 * self._span)), MAX_BOUNCES) + 1):
                axial = "" if not trips else "axial" if trips == 1 else f"{trips}x axial"
                label = " + ".join(filter(None, (name, axial)))
                yield math.hypot(across, 2 * trips * self._span), bounces + 2 * trips, label

    def subbands(self, long: frozenset[int], top: float) -> SubBands | None:
        family, run = self._family, self._along
        section, step = family.section, math.pi / self._span
        if section.eta and 1 in long:
            section = replace(section, static=True)
        axial = [(self._span, run.constant)] if 2 in long else []
        if 1 not in long:  # a wire
            check_size(section.size(0, top))
            rungs = section.rungs(0, top, False, silent)
            across, opening, smooth = rungs.numbers, rungs.kappa, smooth_along(axial)
        elif 0 not in long:  # a ring, or a thin wall
            across, opening = RadialGeometry(section).gap_numbers(top)
            smooth = smooth_along([(math.pi * section.radius * (1 + section.eta), 0.0), *axial])
        else:  # a plate
            across, opening = np.array([[1], [int(not section.static)]]), np.zeros(1)
            walls = (DIRICHLET if wall is None else NEUMANN for wall in (section.wall, section.hole.wall))
            terms = flat_terms(Section.round(section.radius, section.eta, *walls))
            area = math.pi * section.radius**2 * (1 - section.eta**2)
            smooth = [area / (4 * math.pi), terms.slope, terms.constant - (not section.static)]
        check_size(0 if axial else len(opening) * top / step * math.pi / 4)
        p = np.array([run.first]) if axial else np.arange(run.first, int(top / step) + 1)
        numbers = np.vstack([np.repeat(across, len(p), axis=1), np.tile(p * run.sign, len(opening))])
        opening = np.hypot.outer(opening, (p + run.shift) * (0.0 if axial else step)).ravel()
        weight = section.weight(numbers) * 1.0 if 1 not in long else np.ones(len(opening))
        if 1 in long and 0 not in long:
            weight = RadialGeometry(section).widening(numbers[0])
        lowest = replace(family, section=section).kappa(numbers)
        return SubBands(family.name, long, numbers, opening, lowest, weight, smooth)

    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats:
        return self._section.rung_at(
            root_or_nan(kappa**2 - (self._along.half_waves(others[1]) * np.pi / self._span) ** 2), others[0]
        )


geometry_of.register(Prism, PrismGeometry)
