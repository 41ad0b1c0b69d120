"""The sorted levels of a stretch of wavenumbers, as every source gives them."""

from functools import cached_property

import numpy as np

from weyltui.core.spectrum.modes import Mode
from weyltui.core.spectrum.results import States
from weyltui.core.support import Floats, InputError, Ints

# A κ this near to a level, relative, means that level.
TOLERANCE = 1e-15


class Band:
    """A run of levels. A source that can name its states, or give eigenfunctions, subclasses this."""

    error: Floats | None = None  # of each level's κ, unless that is exact

    def __init__(self, below: int, kappa: Floats, degeneracy: Ints) -> None:
        self.below = below  # states under the first level
        self.kappa = kappa  # of each level, strictly rising
        self.degeneracy = degeneracy

    def __len__(self) -> int:
        return len(self.kappa)

    @cached_property
    def count(self) -> Ints:
        return self.below + np.cumsum(self.degeneracy)

    @cached_property
    def total(self) -> int:
        return self.below + int(self.degeneracy.sum())

    def select(self, start: int, stop: int) -> "Band":
        """Return the levels from `start` to `stop`, as a slice would take them."""
        below = self.below + int(self.degeneracy[:start].sum())
        return Band(below, self.kappa[start:stop], self.degeneracy[start:stop])

    def level_of(self, index: int) -> int:
        """Return the level that holds the state with this number."""
        return int(np.searchsorted(self.count, index))

    def branches(self) -> Floats:
        """Return each κ, as often as the level would split if the shape changed a little."""
        return np.repeat(self.kappa, self.degeneracy)

    def branch_orders(self) -> Ints | None:
        """Return the |m| of each branch, if that is what tells the branches apart."""
        return None

    def labels(self) -> list[str]:
        """Return for each level the label of one state of each polarisation."""
        return [""] * len(self)

    def all_labels(self, most: int) -> list[str]:
        """Return for each level up to this many of its labels."""
        return self.labels()

    def states(self, index: Ints) -> States:
        """Return the states with these numbers."""
        return States(index, self.kappa[np.searchsorted(self.count, index)], {}, np.full(len(index), ""))

    def label(self, index: int) -> str:
        return ""

    def state_labels(self, index: Ints) -> list[str]:
        return [""] * len(index)

    def axes_used(self) -> Ints | None:
        """Return a mask for each level. Bit n is set if a state has n quantum numbers other than 0."""
        return None

    def mode(self, index: int) -> Mode:
        raise InputError(
            "These levels come without eigenfunctions. Choose another view, or use a shape's own levels."
        )


def within(kappa: float, low: float, high: float) -> bool:
    """Tell whether κ lies in a window, or on one of its ends up to rounding."""
    return low * (1 - TOLERANCE) <= kappa <= high * (1 + TOLERANCE)


def _snap(levels: Floats, kappa: float) -> float:
    """Return the nearest level if it is κ up to rounding, else κ."""
    after = int(np.searchsorted(levels, kappa))
    neighbours = levels[max(after - 1, 0) : after + 1].tolist()
    nearest: float = min(neighbours, key=lambda level: abs(level - kappa), default=kappa)
    return nearest if abs(nearest - kappa) <= TOLERANCE * kappa else kappa


def rows_within(
    levels: Floats, low: float, high: float, snap_low: bool = True, snap_high: bool = True
) -> tuple[int, int]:
    start = np.searchsorted(levels, _snap(levels, low)) if snap_low else np.searchsorted(levels, low, "right")
    return int(start), int(np.searchsorted(levels, _snap(levels, high) if snap_high else high, "right"))
