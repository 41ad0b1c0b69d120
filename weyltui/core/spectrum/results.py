"""What a window holds: its levels, or its single states."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats, Ints
from weyltui.core.weyl.law import Weyl, excess, leading_terms


def residual(weyl: Weyl, kappa: Floats, count: Ints, degeneracy: Ints | int = 0) -> Floats:
    """Return ΔN: the count minus half the degeneracy and the Weyl terms above the linear one."""
    return excess(weyl, kappa, count, degeneracy, leading_terms(weyl))


@dataclass(frozen=True, eq=False)
class Levels:
    """The distinct wavenumbers of a window, in rising order. Counts start from κ = 0 wherever it starts.

    Attributes
    ----------
    kappa, degeneracy : ndarray
        The wavenumber of each level, and its number of states.
    kappa_error : ndarray or None
        The estimated error of each wavenumber. It is None for an exact shape.
    """

    kappa: Floats
    degeneracy: Ints
    _below: int = field(repr=False)
    _weyl: Weyl = field(repr=False)
    _find_labels: Callable[[], list[str]] = field(repr=False)
    kappa_error: Floats | None = None
    _find_state: Callable[[int], float] | None = field(default=None, repr=False)

    def __len__(self) -> int:
        return len(self.kappa)

    @cached_property
    def gap(self) -> Floats:
        """The distance in κ from each level to the one below. It is NaN for the lowest level of all."""
        lower = self._find_state(self._below) if self._find_state and self._below and len(self) else np.nan
        return np.diff(self.kappa, prepend=lower)

    @cached_property
    def count(self) -> Ints:
        """The count N of the states up to and including each level."""
        count = np.cumsum(self.degeneracy, dtype=np.int64)
        count += self._below
        return count

    @cached_property
    def count_half(self) -> Floats:
        """The half count N − g/2 at each level."""
        return self.count - self.degeneracy / 2

    @cached_property
    def delta_n(self) -> Floats:
        """The half count less the Weyl terms above the linear one."""
        return residual(self._weyl, self.kappa, self.count, self.degeneracy)

    @cached_property
    def label(self) -> list[str]:
        """The quantum numbers of one state of each level."""
        return self._find_labels()


@dataclass(frozen=True, eq=False)
class States:
    """The states of a window, in rising order. Each quantum number is also an attribute, such as `nx`.

    Attributes
    ----------
    index, kappa : ndarray
        The number of each state, counted from 1, and its wavenumber.
    quantum_numbers : mapping
        An array for each name.
    family : ndarray of str
        "TE", "TM" or "TEM" for light, and else empty.
    kappa_error : ndarray or None
        The estimated error of each wavenumber. It is None for an exact shape.
    """

    index: Ints
    kappa: Floats
    quantum_numbers: Mapping[str, Ints]
    family: NDArray[np.str_]
    kappa_error: Floats | None = None

    def __len__(self) -> int:
        return len(self.kappa)

    def __getattr__(self, name: str) -> Ints:
        try:
            numbers: Ints = self.__dict__["quantum_numbers"][name]
        except KeyError:
            raise AttributeError(name) from None
        return numbers
