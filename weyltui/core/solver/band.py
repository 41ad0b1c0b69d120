"""Solved states, gathered into levels where their errors cannot tell them apart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any

import numpy as np

from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.modes import Mode, Pattern
from weyltui.core.spectrum.results import States
from weyltui.core.support import Floats, Ints, run_starts

# Where levels lie as close as their errors, only those this much closer than their spacing are one.
_OF_A_SPACING = 0.02
# A prism lists up to 25 million rows.
_NARROW = {"family": np.int8, "kind": np.int8, "n": np.int32, "nz": np.int32, "place": np.int32}


@dataclass(frozen=True, eq=False)
class Solved:
    """A table of solved states."""

    kappa: Floats
    error: Floats
    family: Ints
    n: Ints  # the number of its mode of the floor
    nz: Ints  # or in a solid of revolution, m
    kind: Ints  # that mode's class
    place: Ints  # and its place in the class, from 0
    across: Floats  # and its κ at unit area

    def __post_init__(self) -> None:
        for name, narrow in _NARROW.items():
            object.__setattr__(self, name, getattr(self, name).astype(narrow, copy=False))

    def __getitem__(self, rows: Any) -> "Solved":
        return Solved(*(getattr(self, one.name)[rows] for one in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence["Solved"]) -> "Solved":
        """Join tables, and sort their rows by κ."""
        order = np.argsort(np.concatenate([part.kappa for part in parts]), kind="stable")
        return cls(
            *(np.concatenate([getattr(part, one.name) for part in parts])[order] for one in fields(cls))
        )


def gathered(kappa: Floats, error: Floats, density: Floats) -> tuple[Floats, Floats]:
    """Merge values whose errors reach the one below. Each is an upper bound, so the lowest is kept."""
    if not len(kappa):
        return kappa, error
    apart = np.diff(kappa) > np.minimum(error[1:], _OF_A_SPACING / np.maximum(density[1:], 1e-9))
    starts = np.flatnonzero(np.append(True, apart))
    sizes = np.diff(starts, append=len(kappa))
    lowest = np.repeat(kappa[starts], sizes)
    return lowest, np.repeat(np.maximum.reduceat(error + kappa - lowest, starts), sizes)


class SolvedBand(Band):
    def __init__(
        self,
        below: int,
        rows: Solved,
        families: Sequence[str],
        numbers: Sequence[str],
        pattern: Callable[[Solved], Pattern],
    ) -> None:
        self._starts = np.flatnonzero(run_starts(rows.kappa))
        super().__init__(below, rows.kappa[self._starts], np.diff(self._starts, append=len(rows.kappa)))
        self.error = rows.error[self._starts]
        self._rows, self._families, self._numbers, self._pattern = rows, families, numbers, pattern

    def select(self, start: int, stop: int) -> "SolvedBand":
        ends = np.append(self._starts, len(self._rows.kappa))
        first, last = (int(ends[min(row, len(self))]) for row in (start, stop))
        return SolvedBand(
            self.below + first, self._rows[first:last], self._families, self._numbers, self._pattern
        )

    @property
    def _is_twin(self) -> np.ndarray:
        """Which states are a sine with the same κ as the cosine before it."""
        rows = self._rows
        is_twin = (rows.nz < 0) & (np.roll(rows.nz, 1) == -rows.nz) & (np.roll(rows.n, 1) == rows.n)
        return is_twin & ("m" in self._numbers)

    def branches(self) -> Floats:
        return self._rows.kappa[~self._is_twin]

    def branch_orders(self) -> Ints | None:
        return np.abs(self._rows.nz[~self._is_twin]) if "m" in self._numbers else None

    def states(self, index: Ints) -> States:
        rows = self._rows[index - 1 - self.below]
        numbers = {
            name: row.astype(np.int64) for name, row in zip(self._numbers, (rows.n, rows.nz), strict=False)
        }
        return States(index, rows.kappa, numbers, np.array(self._families)[rows.family], rows.error)

    def state_labels(self, index: Ints) -> list[str]:
        states = self.states(index)
        numbers = (map(str, row) for row in np.transpose(list(states.quantum_numbers.values())).tolist())
        return [
            family + ",".join(row) if family else f"({', '.join(row)})"
            for family, row in zip(states.family.tolist(), numbers, strict=True)
        ]

    def label(self, index: int) -> str:
        return self.state_labels(np.array([index]))[0]

    def _by_level(self) -> list[list[str]]:
        labels = self.state_labels(np.arange(self.below, self.total) + 1)
        ends = np.append(self._starts, len(labels)).tolist()
        return [labels[start:stop] for start, stop in pairwise(ends)]

    def labels(self) -> list[str]:
        def polarisation(label: str) -> str:
            return label.rstrip("0123456789,-") if label[0] == "T" else ""

        return [
            " ".join(reversed({polarisation(one): one for one in reversed(level)}.values()))
            for level in self._by_level()
        ]

    def all_labels(self, most: int) -> list[str]:
        return [" ".join(level[:most]) + (" …" if len(level) > most else "") for level in self._by_level()]

    def mode(self, index: int) -> Mode:
        state, row = self.states(np.array([index])), self._rows[[index - 1 - self.below]]
        numbers = {name: int(values[0]) for name, values in state.quantum_numbers.items()}
        return Mode(
            index, float(state.kappa[0]), self.label(index), str(state.family[0]), numbers, self._pattern(row)
        )
