"""What a source of levels promises. Counts, searches, analyses and views are written against this alone."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from weyltui.core.selection import Selection
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support import Floats, InputError, Progress, silent
from weyltui.core.weyl.series import SmoothCount

# Its length, its number of bounces and its name.
Orbit = tuple[float, int, str]


class Spectrum(ABC):
    kappa_limit: float  # nothing above it is asked for
    # A list knows only a stretch of the spectrum.
    known = 0.0, math.inf
    first_state = 1
    needs: tuple[str, ...] = ()  # conditions without which its levels cannot be computed
    is_exact = True  # if not, levels have errors, and cost so much that none is listed in vain

    @abstractmethod
    def band(self, low: float, high: float, progress: Progress) -> Band:
        """Return every level from `low` to `high`, and the number of states under them."""

    @abstractmethod
    def size(self, low: float, high: float) -> float:
        """Estimate how many entries `band` would have to sort."""

    # A source may list large windows more cheaply, and say what its work costs, in rough nanoseconds.

    def bands(self, low: float, high: float, progress: Progress, *, merge: bool) -> Iterator[Band]:
        """Yield the window in rising pieces. With `merge`, a level need name only one of its states."""
        yield self.band(low, high, progress)

    def levels(self, low: float, high: float, progress: Progress) -> Band:
        """Return the same levels as `band`, but without their labels if that is cheaper."""
        return self.band(low, high, progress)

    def level_size(self, low: float, high: float) -> float:
        return self.size(low, high)

    def count_cost(self, kappa: float) -> float:
        return 1e4

    def list_cost(self, low: float, high: float, merge: bool = True) -> float:
        return 10 * self.size(low, high)

    def holding(self, index: int) -> Band | None:
        """Return a band with this state, if that needs no search."""
        return None

    def stages(self, low: float, high: float) -> list[float]:
        """Return the ends of ever longer parts of a slow window. The work for each part is kept."""
        return []

    def in_doubt(self, kappa: float, progress: Progress) -> int:
        """Return how many states lie within their error of κ."""
        return 0

    # Only some sources have these. Quantum numbers and eigenfunctions are asked of a band.

    def known_orbits(self, longest: float) -> Iterable[Orbit]:
        """Return the periodic orbits up to this length, or at least the simple ones."""
        return ()

    def subbands(self, top: float) -> Sequence[SubBands]:
        """Return the sub-bands that open up to `top`."""
        raise InputError(
            "These levels have no quantum numbers, so their cusps cannot be found. "
            "Look at the density of states instead."
        )

    def smooth_count(self) -> SmoothCount | None:
        """Return the smooth count of these levels, or None if they have no law."""
        return None

    def selectors(self) -> list[str]:
        """Return the names by which a class of these states can be selected."""
        return []

    def restricted(self, selection: Selection) -> "Spectrum | None":
        """Return the spectrum of a class of states, or None if the class is empty."""
        raise NotImplementedError("a source with selectors can be restricted")

    def has_zero_mode(self) -> bool:
        """Tell whether a class holds the constant mode, given that the whole shape has one."""
        return self.band(0.0, 0.0, silent).total > 0

    def symmetry_classes(self, high: float) -> Sequence["Spectrum"]:
        """Return the classes whose levels do not repel each other, if those must be judged one by one."""
        return []

    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats:
        """Return the first quantum number at which a state would have this κ, given the others, or NaN."""
        raise NotImplementedError("a source with quantum numbers has this surface")
