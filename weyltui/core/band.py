"""The sorted levels of a band of wavenumbers, with the rungs that make them up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from weyltui.core.arrays import Floats, Ints, join, run_starts, sort_evenly_spread
from weyltui.core.ladders import Family
from weyltui.core.progress import Progress, part

# A κ this near to a level, relative, means that level.
TOLERANCE = 1e-15
# Rungs this near to a band's ends are listed too, so that rounding at the ends decides nothing.
GUARD = 1e-12


@dataclass(frozen=True)
class Band:
    families: Sequence[Family]
    below: int  # states under the first level
    kappa: Floats  # of each level, strictly rising
    starts: Ints  # each level's first rung, and then the number of rungs
    weight: Ints  # of each rung
    # Quantum numbers are put in order only when asked for, since a list of levels needs none.
    _order: Ints
    _family: Ints
    _numbers: Ints

    def __len__(self) -> int:
        return len(self.kappa)

    @cached_property
    def family(self) -> Ints:
        return self._family[self._order]

    @cached_property
    def numbers(self) -> Ints:
        return self._numbers.take(self._order, axis=1).astype(np.int64)

    @cached_property
    def _states_before(self) -> Ints:
        """States under each rung, and then the total."""
        return self.below + np.concatenate([[0], np.cumsum(self.weight)])

    @cached_property
    def count(self) -> Ints:
        return self._states_before[self.starts[1:]]

    @cached_property
    def degeneracy(self) -> Ints:
        if len(self.weight) == len(self):
            return self.weight.astype(np.int64, copy=False)
        return np.add.reduceat(self.weight, self.starts[:-1], dtype=np.int64)

    @cached_property
    def total(self) -> int:
        return self.below + int(self.weight.sum())

    def select(self, start: int, stop: int) -> "Band":
        """Levels start..stop, as a slice would take them."""
        starts = self.starts[start : max(start, stop) + 1]
        rungs = slice(starts[0], starts[-1])
        return replace(
            self,
            below=self.below + int(self.weight[: starts[0]].sum()),
            kappa=self.kappa[start:stop],
            starts=starts - starts[0] if starts[0] else starts,
            weight=self.weight[rungs],
            _order=self._order[rungs],
        )

    def level_of(self, index: int) -> int:
        """The level that holds the state with this number."""
        return int(np.searchsorted(self.count, index))

    def states(self, index: Ints) -> tuple[Floats, Ints, Ints]:
        """κ, family and quantum numbers of states by their number. The band must not be merged."""
        rung = np.searchsorted(self._states_before, index) - 1
        place = index - 1 - self._states_before[rung]
        family = self.family[rung]
        parts = [
            (chosen := family == number, member.state_numbers(self.numbers[:, rung[chosen]], place[chosen]))
            for number, member in enumerate(self.families)
        ]
        numbers = np.empty((len(parts[0][1]), len(index)), dtype=np.int64)
        for chosen, values in parts:
            numbers[:, chosen] = values
        return self.kappa[np.searchsorted(self.starts, rung, side="right") - 1], family, numbers


def within(kappa: float, low: float, high: float) -> bool:
    """Whether κ lies in a window, or on one of its ends up to rounding."""
    return low * (1 - TOLERANCE) <= kappa <= high * (1 + TOLERANCE)


def _snap(levels: Floats, kappa: float) -> float:
    """The nearest level if it is κ up to rounding, else κ."""
    after = int(np.searchsorted(levels, kappa))
    neighbours = levels[max(after - 1, 0) : after + 1].tolist()
    nearest: float = min(neighbours, key=lambda level: abs(level - kappa), default=kappa)
    return nearest if abs(nearest - kappa) <= TOLERANCE * kappa else kappa


def rows_within(
    levels: Floats, low: float, high: float, snap_low: bool = True, snap_high: bool = True
) -> tuple[int, int]:
    start = np.searchsorted(levels, _snap(levels, low)) if snap_low else np.searchsorted(levels, low, "right")
    return int(start), int(np.searchsorted(levels, _snap(levels, high) if snap_high else high, "right"))


def _identities(families: Sequence[Family], family: Ints, numbers: Ints) -> NDArray[np.uint64]:
    if len(families) == 1:
        return families[0].identity(numbers)
    keys = np.empty(len(family), dtype=np.uint64)
    for number, member in enumerate(families):
        chosen = family == number
        keys[chosen] = member.identity(numbers[:, chosen])
    return keys


def _pull_apart(kappa: Floats) -> Floats:
    """Move distinct levels that rounded to one float onto the next floats up."""
    rank = np.arange(len(kappa))
    return (np.maximum.accumulate(kappa.view(np.int64) - rank) + rank).view(np.float64)


def _sort(
    families: Sequence[Family], kappa: Floats, family: Ints, numbers: Ints
) -> tuple[Ints, Floats, Ints]:
    """The order of the rungs, each level's κ, and each level's first rung and then the end."""
    order, ordered = sort_evenly_spread(kappa)
    fresh = np.append(run_starts(ordered), True)
    if fresh.all():
        return order, ordered, np.arange(len(fresh))
    tied = np.flatnonzero(~(fresh[:-1] & fresh[1:]))
    keys = _identities(families, family[order[tied]], numbers.take(order[tied], axis=1))
    if not (run_starts(keys) & ~fresh[tied]).any():
        return order, ordered[fresh[:-1]], np.flatnonzero(fresh)
    regrouped = np.lexsort((keys, ordered[tied]))
    order[tied] = order[tied][regrouped]
    fresh[tied] |= run_starts(keys[regrouped])
    return order, _pull_apart(ordered[fresh[:-1]]), np.flatnonzero(fresh)


def list_band(
    families: Sequence[Family],
    low: float,
    high: float,
    progress: Progress,
    *,
    merge: bool = False,
    snap_low: bool = True,
    snap_high: bool = True,
) -> Band:
    """Every level from `low` to `high`.

    An end that does not snap is a cut between neighbouring bands: a level on it goes to the lower one.
    """
    found = [
        member.rungs(
            low * (1 - GUARD),
            high * (1 + GUARD),
            merge,
            part(progress, number / len(families), (number + 1) / len(families)),
        )
        for number, member in enumerate(families)
    ]
    family = np.repeat(np.arange(len(found), dtype=np.int8), [len(rungs.kappa) for rungs in found])
    numbers, weight = join([rungs.numbers for rungs in found]), join([rungs.weight for rungs in found])
    order, kappa, starts = _sort(families, join([rungs.kappa for rungs in found]), family, numbers)
    band = Band(
        families, sum(rungs.below for rungs in found), kappa, starts, weight[order], order, family, numbers
    )
    if not len(band):
        return band
    return band.select(*rows_within(kappa, low, high, snap_low, snap_high))
