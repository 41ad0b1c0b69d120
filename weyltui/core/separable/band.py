"""The sorted levels of a band of wavenumbers, with the rungs that make them up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from weyltui.core.separable.family import Family
from weyltui.core.separable.geometry import SeparablePattern, geometry_of
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.modes import Mode
from weyltui.core.spectrum.results import States
from weyltui.core.support import (
    Floats,
    Ints,
    Progress,
    join,
    part,
    pulled_apart,
    run_starts,
    sort_evenly_spread,
)

# Rungs this near to a band's ends are listed too, so that rounding at the ends decides nothing.
GUARD = 1e-12


def _label(family: str, numbers: Sequence[int], engineers_order: Sequence[int]) -> str:
    """Return (1, 2, 3) for a scalar wave, and TE011 or TE1,12,3 for light."""
    if not family:
        return f"({', '.join(map(str, numbers))})"
    indices = [str(abs(numbers[place])) for place in engineers_order]
    return family + ("," if any(len(index) > 1 for index in indices) else "").join(indices)


@dataclass(eq=False)
class RungBand(Band):
    families: Sequence[Family]
    kind: ShapeKind
    below: int
    kappa: Floats
    starts: Ints  # each level's first rung, and then the number of rungs
    weight: Ints  # of each rung
    # Quantum numbers are put in order only when asked for, since a list of levels needs none.
    _order: Ints
    _family: Ints
    _numbers: Ints

    @cached_property
    def family(self) -> Ints:
        return self._family[self._order]

    @cached_property
    def numbers(self) -> Ints:
        return self._numbers.take(self._order, axis=1).astype(np.int64)

    @cached_property
    def _names(self) -> NDArray[np.str_]:
        return np.array([member.name for member in self.families])

    @cached_property
    def _states_before(self) -> Ints:
        """The number of states under each rung, and then the total."""
        return self.below + np.concatenate([[0], np.cumsum(self.weight)])

    @cached_property
    def degeneracy(self) -> Ints:  # type: ignore[override]
        if len(self.weight) == len(self):
            return self.weight.astype(np.int64, copy=False)
        return np.add.reduceat(self.weight, self.starts[:-1], dtype=np.int64)

    @cached_property
    def total(self) -> int:
        return self.below + int(self.weight.sum())

    def select(self, start: int, stop: int) -> "RungBand":
        starts = self.starts[start : max(start, stop) + 1]
        rungs = slice(starts[0], starts[-1])
        below, kappa = self.below + int(self.weight[: starts[0]].sum()), self.kappa[start:stop]
        starts, weight = starts - starts[0] if starts[0] else starts, self.weight[rungs]
        return replace(
            self, below=below, kappa=kappa, starts=starts, weight=weight, _order=self._order[rungs]
        )

    def branches(self) -> Floats:
        return np.repeat(self.kappa, np.diff(self.starts))

    def _rung_labels(self, rungs: Ints | slice) -> list[str]:
        named = zip(self._names[self.family[rungs]].tolist(), self.numbers[:, rungs].T.tolist(), strict=True)
        return [_label(name, numbers, self.kind.engineers_order) for name, numbers in named]

    def labels(self) -> list[str]:
        level = np.repeat(np.arange(len(self)), np.diff(self.starts))
        shown, labels = np.flatnonzero(run_starts(level, self._names[self.family])), [""] * len(self)
        for row, text in zip(level[shown].tolist(), self._rung_labels(shown), strict=True):
            labels[row] += (" " if labels[row] else "") + text
        return labels

    def all_labels(self, most: int) -> list[str]:
        return [
            " ".join(self._rung_labels(slice(start, min(stop, start + most))))
            + (" …" if stop - start > most else "")
            for start, stop in zip(self.starts[:-1].tolist(), self.starts[1:].tolist(), strict=True)
        ]

    def _rungs_of(self, index: Ints) -> Ints:
        return np.searchsorted(self._states_before, index) - 1

    def states(self, index: Ints) -> States:
        """Return the states with these numbers. The band must not be merged."""
        rung = self._rungs_of(index)
        place, family = index - 1 - self._states_before[rung], self.family[rung]
        numbers = np.empty((len(self.kind.quantum_numbers), len(index)), dtype=np.int64)
        for number, member in enumerate(self.families):
            chosen = family == number
            numbers[:, chosen] = member.state_numbers(self.numbers[:, rung[chosen]], place[chosen])
        kappa = self.kappa[np.searchsorted(self.starts, rung, side="right") - 1]
        return States(
            index, kappa, dict(zip(self.kind.quantum_numbers, numbers, strict=True)), self._names[family]
        )

    def label(self, index: int) -> str:
        return self.mode(index).label

    def state_labels(self, index: Ints) -> list[str]:
        states = self.states(index)
        numbers = np.transpose(list(states.quantum_numbers.values())).tolist()
        named = zip(states.family.tolist(), numbers, strict=True)
        return [_label(name, row, self.kind.engineers_order) for name, row in named]

    def axes_used(self) -> Ints:
        return np.bitwise_or.reduceat(1 << np.count_nonzero(self.numbers, axis=0), self.starts[:-1])

    def mode(self, index: int) -> Mode:
        state = self.states(np.array([index]))
        member = self.families[int(self.family[self._rungs_of(np.array(index))])]
        named = {name: int(values[0]) for name, values in state.quantum_numbers.items()}
        kappa, numbers = float(state.kappa[0]), list(named.values())
        text = _label(member.name, numbers, self.kind.engineers_order)
        return Mode(
            index, kappa, text, member.name, named, SeparablePattern(geometry_of(member), numbers, kappa)
        )


def _identities(families: Sequence[Family], family: Ints, numbers: Ints) -> NDArray[np.uint64]:
    if len(families) == 1:
        return families[0].identity(numbers)
    keys = np.empty(len(family), dtype=np.uint64)
    for number, member in enumerate(families):
        chosen = family == number
        keys[chosen] = member.identity(numbers[:, chosen])
    return keys


def _sort(
    families: Sequence[Family], kappa: Floats, family: Ints, numbers: Ints
) -> tuple[Ints, Floats, Ints]:
    """Return the order of the rungs, each level's κ, and each level's first rung and then the end."""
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
    return order, pulled_apart(ordered[fresh[:-1]]), np.flatnonzero(fresh)


def list_band(
    families: Sequence[Family],
    kind: ShapeKind,
    low: float,
    high: float,
    progress: Progress,
    *,
    merge: bool = False,
    snap_low: bool = True,
    snap_high: bool = True,
) -> RungBand:
    """Return every level from `low` to `high`.

    An end that does not snap is a cut between neighbouring bands: a level on it goes to the lower one.
    """
    found = []
    for number, member in enumerate(families):
        share = part(progress, number / len(families), (number + 1) / len(families))
        found.append(member.rungs(low * (1 - GUARD), high * (1 + GUARD), merge, share))
    family = np.repeat(np.arange(len(found), dtype=np.int8), [len(rungs.kappa) for rungs in found])
    numbers, weight = join([rungs.numbers for rungs in found]), join([rungs.weight for rungs in found])
    order, kappa, starts = _sort(families, join([rungs.kappa for rungs in found]), family, numbers)
    below = sum(rungs.below for rungs in found)
    band = RungBand(families, kind, below, kappa, starts, weight[order], order, family, numbers)
    if not len(band):
        return band
    return band.select(*rows_within(kappa, low, high, snap_low, snap_high))
