"""The eigenfunctions of solved shapes. Each is computed when it is first evaluated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from weyltui.core.separable.interval import Run
from weyltui.core.solver.eigenfunction import Eigenfunction
from weyltui.core.solver.slicing import sliced_spectrum
from weyltui.core.solver.symmetry import Eigenproblem, Plan
from weyltui.core.spectrum.modes import Pattern, Point, Span
from weyltui.core.support import Floats, silent


@dataclass(frozen=True)
class SolvedPattern(Pattern):
    plan: Plan
    problem: Eigenproblem
    kind: int  # its symmetry class
    place: int  # its place in that class, from 0
    kappa: float  # at unit area
    side: float  # the root of the area

    @cached_property
    def _eigenfunction(self) -> Eigenfunction:
        reach, states = min(0.3, 5 / max(self.kappa, 1.0)), range(self.place, self.place + 1)
        pencil, found = sliced_spectrum(self.problem).numbered(
            self.kind, states, self.kappa - reach, self.kappa + reach, 0, silent
        )
        vector = found.vectors[:, 0]
        return Eigenfunction(pencil, vector * np.sign(vector @ np.cos(np.arange(pencil.size))))

    def values(self, point: Point) -> Floats:
        points = np.asarray(point[0] + 1j * point[1]) / self.side
        folded, factor = self.plan.folded(points, self.problem.classes[self.kind])
        return self._eigenfunction(folded) * factor / self.side

    def depth(self, point: Point) -> Floats:
        return self.plan.outline.depth(np.asarray((point[0] + 1j * point[1]) / self.side)) * self.side

    @property
    def bounds(self) -> tuple[Span, ...]:
        return tuple((low * self.side, high * self.side) for low, high in self.plan.outline.bounds)

    @property
    def half_waves(self) -> Sequence[float]:
        return [
            self.kappa * (high - low) / (math.pi * math.sqrt(2)) for low, high in self.plan.outline.bounds
        ]


@dataclass(frozen=True)
class PrismPattern(Pattern):
    floor: Pattern
    run: Run
    nz: int
    height: float

    def values(self, point: Point) -> Floats:
        return self.floor.values(point) * self.run.wave(self.nz, point[2], self.height)

    def depth(self, point: Point) -> Floats:
        return np.minimum(self.floor.depth(point), np.minimum(point[2], self.height - point[2]))

    @property
    def bounds(self) -> tuple[Span, ...]:
        return (*self.floor.bounds, (0.0, self.height))

    @property
    def half_waves(self) -> Sequence[float]:
        return [*self.floor.half_waves, self.run.half_waves(abs(self.nz)) * (1 + self.run.ring)]


@dataclass(frozen=True)
class RevolvedPattern(Pattern):
    section: SolvedPattern
    m: int
    field: str = ""
    is_revolved = True

    def _in_section(self, point: Point) -> Point:
        return np.maximum(np.hypot(point[0], point[1]), 1e-13), point[2]

    def values(self, point: Point) -> Floats:
        around = Run(0, sine=self.m < 0, ring=True).wave(self.m, np.arctan2(point[1], point[0]), math.tau)
        return self.section.values(self._in_section(point)) * around

    def depth(self, point: Point) -> Floats:
        return self.section.depth(self._in_section(point))

    def facing(self) -> tuple[Pattern, float]:
        return replace(self, m=abs(self.m)), 90 / -self.m if self.m < 0 else 0.0

    @property
    def bounds(self) -> tuple[Span, ...]:
        (_, radius), height = self.section.bounds
        return (-radius, radius), (-radius, radius), height

    @property
    def half_waves(self) -> Sequence[float]:
        return [self.section.kappa * (high - low) / (math.pi * math.sqrt(2)) for low, high in self.bounds]
