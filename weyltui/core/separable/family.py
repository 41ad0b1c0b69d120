"""Ladders: what every spectrum is made of.

A ladder is a run of rising wavenumbers in one quantum number, with the others held. A rung
is one member of it, and holds one state or several that symmetry makes equal. A family is a
set of ladders with one formula, and a domain's spectrum is a union of families.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from weyltui.core.separable.interval import Run
from weyltui.core.support import CHUNK, NUMBER, Floats, Ints, Progress, join

RUNG_COST = 150  # rough nanoseconds to list and sort one


@dataclass(frozen=True)
class Ladders:
    """A batch of ladders, set against a band of wavenumbers.

    Of each ladder, the first `below` rungs surely lie under the band, and those after the
    first `upto` surely lie over it.
    """

    below: Floats
    upto: Floats
    weight: Ints | int
    # The quantum numbers of the first rung, a row each, for some ladders of the batch.
    first_rungs: Callable[[Ints], Ints]
    runs_along: int  # the quantum number that rises up each ladder
    done: float

    @classmethod
    def settled(cls, states: int, done: float) -> "Ladders":
        """Return a batch with no rung in the band, and with this many states under it."""
        one = np.ones(1)
        return cls(one, one, states, lambda ladder: ladder, 0, done)

    def states_below(self) -> int:
        if isinstance(self.weight, int):
            return self.weight * int(self.below.sum())
        return int(self.weight @ self.below.astype(np.int64))

    def doubtful(self) -> Iterator[Ints]:
        """Yield the quantum numbers of the rungs that may lie in the band, a chunk at a time."""
        ladder = np.flatnonzero(self.upto > self.below)
        if not len(ladder):
            return
        stop = self.upto[ladder].astype(np.int64)
        ends = np.cumsum(stop - self.below[ladder].astype(np.int64))
        first = self.first_rungs(ladder)
        for start in range(0, int(ends[-1]), CHUNK):
            end = min(start + CHUNK, int(ends[-1]))
            part = slice(np.searchsorted(ends, start, "right"), np.searchsorted(ends, end) + 1)
            lengths = np.minimum(ends[part], end)
            lengths[1:] -= lengths[:-1].copy()
            lengths[0] -= start
            bases = first[:, part].astype(NUMBER)
            bases[self.runs_along] += stop[part] - ends[part] + start
            numbers = np.repeat(bases, lengths, axis=1)
            numbers[self.runs_along] += np.arange(end - start, dtype=NUMBER)
            yield numbers


@dataclass(frozen=True)
class Rungs:
    """The rungs of one family in a band, in no order, and the number of states under it."""

    below: int
    kappa: Floats
    weight: Ints
    numbers: Ints


class Family(ABC):
    name: str  # TE, TM or TEM; empty for scalar waves
    width: int  # how many quantum numbers name a rung

    @abstractmethod
    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        """Return every ladder that starts at or below `high`. Nothing lies under a `low` of 0."""

    @abstractmethod
    def kappa(self, numbers: Ints) -> Floats:
        """Return the wavenumber of each rung. This float is the truth that all counts refer to."""

    @abstractmethod
    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        """Return a key that two rungs with the same float share only if they are exactly equal."""

    @abstractmethod
    def size(self, low: float, high: float) -> float:
        """Estimate the number of rungs in a band."""

    @abstractmethod
    def count_cost(self, kappa: float) -> float:
        """Estimate the nanoseconds that a count takes."""

    @property
    @abstractmethod
    def kappa_limit(self) -> float:
        """Where double precision runs out."""

    @property
    def runs(self) -> Mapping[int, Run]:
        """The quantum numbers that count waves between two flat walls, by their place."""
        return {}

    def all_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        """Return the ladders one by one, without any short cut that settles many at once."""
        return self.ladders(low, high)

    def weight(self, numbers: Ints) -> Ints:
        """Return the number of states on each rung."""
        return np.ones(numbers.shape[1], dtype=np.int64)

    def state_numbers(self, numbers: Ints, place: Ints) -> Ints:
        """Return the quantum numbers of the state at `place` (from 0) on each rung."""
        return numbers

    def level_size(self, low: float, high: float) -> float:
        """Estimate the number of distinct wavenumbers in a band."""
        return self.size(low, high)

    def listed_size(self, low: float, high: float, merge: bool) -> float:
        """Estimate the length of `rungs`."""
        return self.size(low, high)

    def list_cost(self, low: float, high: float, merge: bool) -> float:
        """Estimate the nanoseconds that it takes to list and sort the rungs of a band."""
        return RUNG_COST * self.size(low, high)

    def bare_levels(self, low: float, high: float, progress: Progress) -> tuple[int, Floats, Ints] | None:
        """Return the states under a band, and each level's κ and degeneracy, if there is a short cut."""
        return None

    def rungs(self, low: float, high: float, merge: bool, progress: Progress) -> Rungs:
        """Return the rungs from `low` to `high`. With `merge`, equal rungs may come as their first."""
        below = 0
        kappas: list[Floats] = [np.empty(0)]
        kept: list[Ints] = [np.empty((self.width, 0), dtype=NUMBER)]
        for states_below, numbers in self._doubtful(low, high, progress):
            below += states_below
            if numbers is None:
                continue
            kappa = self.kappa(numbers)
            if kappa.min() < low or kappa.max() > high:
                below += int(self.weight(numbers[:, kappa < low]).sum())
                inside = (kappa >= low) & (kappa <= high)
                kappa, numbers = kappa[inside], numbers[:, inside]
            kappas.append(kappa)
            kept.append(numbers)
        numbers = np.concatenate(kept, axis=1)
        found = Rungs(below, np.concatenate(kappas), self.weight(numbers), numbers)
        return self._signed(found)

    def _signed(self, found: Rungs) -> Rungs:
        """Write the numbers of sines between periodic walls as negative."""
        for axis in (axis for axis, run in self.runs.items() if run.sign < 0):
            found.numbers[axis] *= -1
        return found

    def _doubtful(self, low: float, high: float, progress: Progress) -> Iterator[tuple[int, Ints | None]]:
        """Pool the doubtful rungs of many batches, since each call of `kappa` has a fixed cost."""
        below = pooled = 0
        pool: list[Ints] = []
        for batch in self.ladders(low, high):
            below += batch.states_below()
            for numbers in batch.doubtful():
                pool.append(numbers)
                pooled += numbers.shape[1]
                if pooled >= CHUNK // 8 or len(pool) >= 200:
                    yield below, join(pool)
                    below, pooled, pool = 0, 0, []
                    progress(batch.done)
            progress(batch.done)
        yield below, join(pool) if pool else None


def estimate_size(low_rung: Floats, high_rung: Floats, stands_for: Floats) -> float:
    """Estimate the rungs in a band from the rung counts of a sample of ladders at its two ends."""
    hits, most = np.floor(high_rung) - np.floor(low_rung), float(stands_for.max(initial=0))
    counted = max(float((hits * stands_for).sum()), 0.0)
    if most <= 1 or counted >= 30 * most:
        return counted
    # The sample has too few hits to go by: a narrow band, or ladders that start above it.
    return min(float((np.maximum(high_rung - low_rung, 0) * stands_for).sum()), counted + 3 * most)


def mix(*columns: Ints) -> NDArray[np.uint64]:
    """Return a 64-bit hash of each row of integers."""
    key = np.zeros(len(columns[0]), dtype=np.uint64)
    for column in columns:
        key = key * np.uint64(0x9E3779B97F4A7C15) + column.astype(np.uint64)
    return key
