"""What a family knows of the space that it fills, beside its wavenumbers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import singledispatch

import numpy as np

from weyltui.core.separable.family import Family
from weyltui.core.spectrum.modes import Pattern, Point, Span
from weyltui.core.spectrum.source import Orbit
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support import Floats

MAX_BOUNCES = 24


class Geometry(ABC):
    bounds: tuple[Span, ...]
    extents: Sequence[float]  # how long the direction of each quantum number is

    @abstractmethod
    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        """Return a state's eigenfunction."""

    @abstractmethod
    def depth(self, point: Point) -> Floats: ...

    @abstractmethod
    def half_waves(self, numbers: Sequence[int], kappa: float) -> Sequence[float]: ...

    @abstractmethod
    def orbits(self, longest: float) -> Iterator[Orbit]: ...

    @abstractmethod
    def subbands(self, long: frozenset[int], top: float) -> SubBands | None: ...

    @abstractmethod
    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats: ...


@dataclass(frozen=True)
class SeparablePattern(Pattern):
    geometry: Geometry
    numbers: Sequence[int]
    kappa: float

    def values(self, point: Point) -> Floats:
        return self.geometry.wave(self.numbers, point)

    def depth(self, point: Point) -> Floats:
        return self.geometry.depth(point)

    @property
    def bounds(self) -> tuple[Span, ...]:
        return self.geometry.bounds

    @property
    def half_waves(self) -> Sequence[float]:
        return self.geometry.half_waves(self.numbers, self.kappa)


@singledispatch
def geometry_of(family: Family) -> Geometry:
    """Return the geometry of a family. Each geometry registers itself, so no family needs to import one."""
    raise NotImplementedError(f"{type(family).__name__} has no geometry.")


def root_or_nan(square: Floats) -> Floats:
    return np.sqrt(np.where(square >= 0, square, np.nan))
