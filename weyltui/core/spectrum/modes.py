"""Eigenfunctions: real, normalised over the domain, and zero outside it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.support import Floats, InputError

Span = tuple[float, float]
Point = Sequence[Floats]  # an array for each coordinate


class Pattern(ABC):
    """An eigenfunction as its source gives it. It must pickle, so it holds no closures."""

    field = ""  # for light, the component that it gives, if it is no potential
    is_revolved = False

    def facing(self) -> tuple["Pattern", float]:
        """Return it turned about z so that the plane y = 0 is no nodal plane, and the angle in degrees."""
        return self, 0.0

    @abstractmethod
    def values(self, point: Point) -> Floats:
        """Return its values at points inside the domain."""

    @abstractmethod
    def depth(self, point: Point) -> Floats:
        """Return the distance to the nearest wall, which is negative outside."""

    @property
    @abstractmethod
    def bounds(self) -> tuple[Span, ...]: ...

    @property
    @abstractmethod
    def half_waves(self) -> Sequence[float]:
        """The rough number of half waves that fit along each axis."""


@dataclass(frozen=True, eq=False)
class Mode:
    """A real, normalised eigenfunction. Call it with x, y (and z), which broadcast. It is 0 outside.

    A box starts at the origin. A round shape is centred on it, and a cylinder rises from z = 0.
    For light this is the scalar potential of the polarisation `family`.

    Attributes
    ----------
    index, kappa, label, family, quantum_numbers
        Those of its state, as in `States`.
    """

    index: int
    kappa: float
    label: str
    family: str
    quantum_numbers: Mapping[str, int]
    _pattern: Pattern = field(repr=False)

    @property
    def bounds(self) -> tuple[Span, ...]:
        """The least and greatest value of each coordinate in the domain."""
        return self._pattern.bounds

    def __call__(self, *coordinates: ArrayLike) -> Floats:
        if len(coordinates) != len(self.bounds):
            raise InputError(
                f"This mode needs {len(self.bounds)} coordinates, but was given {len(coordinates)}."
            )
        point = np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in coordinates))
        if not np.isfinite(point).all():
            raise InputError("A coordinate is not finite. Use numbers within the mode's bounds.")
        inside = self._pattern.depth(point) >= -1e-12 * max(high for _, high in self.bounds)
        values = np.zeros(inside.shape)
        values[inside] = self._pattern.values([x[inside] for x in point])
        return values[()]


def pattern_of(mode: Mode) -> Pattern:
    return mode._pattern


def facing(mode: Mode) -> tuple[Mode, float]:
    """Return the mode turned as `Pattern.facing` says, and the angle in degrees."""
    pattern, angle = mode._pattern.facing()
    return replace(mode, _pattern=pattern), angle
