"""The ladders of a cylinder or a tube."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from weyltui.core.bessel import sieve
from weyltui.core.separable.family import RUNG_COST, Family, Ladders
from weyltui.core.separable.interval import Run
from weyltui.core.separable.radial.family import Radial
from weyltui.core.support import CHUNK, Floats, Ints, Progress, join, part, pieces, run_starts, spread

# Under these, the sieve leaves too many ladders in doubt to pay.
_FEWEST_ORDERS, _FEWEST_ROWS = 100, 20


@dataclass(frozen=True)
class Prism(Family):
    """The rungs (n, m, p) of a prism. Ladders run along the axis or the radius, whichever is cheaper."""

    section: Radial
    length: float
    along: Run
    name: str = ""
    width: int = 3

    @property
    def runs(self) -> Mapping[int, Run]:
        return {2: self.along}

    @property
    def _step(self) -> float:
        return math.pi / self.along.span(self.length)

    @property
    def _lowest_across(self) -> float:
        """A little under the lowest wavenumber of the section."""
        section = self.section
        if set(section.walls) != {None}:
            return 0.0
        # By Sturm comparison across the gap, and since a hole only raises the disk's 2.405.
        gap_bound = (math.pi / (1 - section.eta)) ** 2 - 0.25 / section.eta**2 if section.eta else 0.0
        return math.sqrt(max(gap_bound, 2.4**2)) / section.radius

    def _axial_cost(self, kappa: float) -> float:
        section = self.section
        x = kappa * section.radius
        return section.root_cost * (x * x * (1 - section.eta**2) / 8 + x)

    def _radial_cost(self, kappa: float) -> float:
        return 0.8 * (kappa / self._step + 1) * self.section.count_cost(kappa)

    def _prefers_axial(self, low: float, high: float) -> bool:
        # Radial ladders solve for a root again on each rung; axial ones share it.
        repeated_roots = self.section.root_cost * self.size(low, high)
        return self._axial_cost(high) < self._radial_cost(high) + repeated_roots

    def all_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        return (self._axial_ladders if self._prefers_axial(low, high) else self._radial_ladders)(low, high)

    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        sifts = _FEWEST_ORDERS < high * self.section.radius < 0.05 / sieve.ROUNDING
        sifts &= high > _FEWEST_ROWS * self._step and (high - low) * self.section.radius < 1e-4
        if sifts and not self.section.is_robin and not self._prefers_axial(low, high):
            return self._sifted_ladders(low, high)
        return self.all_ladders(low, high)

    def _axial_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        total, done = self.section.size(0, high) + 1, 0
        for batch in self.section.ladders(0, high):
            for numbers in batch.doubtful():
                base = (self.section.kappa(numbers) / self._step) ** 2
                below, upto = self.along.bracket(base, low / self._step, high / self._step)
                weight = self.section.weight(numbers)
                yield Ladders(below, upto, weight, partial(self._axial_first_rungs, numbers), 2, done / total)
                done += len(base)

    def _axial_first_rungs(self, section_numbers: Ints, ladder: Ints) -> Ints:
        return np.vstack([section_numbers[:, ladder], np.full_like(ladder, self.along.first)])

    def _across(self, kappa: float, p: Floats | Ints) -> Floats:
        """Return the radius times what is left of κ for the section."""
        return self.section.radius * np.sqrt(
            np.maximum(kappa * kappa - (self.along.half_waves(p) * self._step) ** 2, 0.0)
        )

    def _radial_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        section, last_row, row = self.section, int(high / self._step), self.along.first
        while row <= last_row:
            last = section.last_order(self._across(high, np.array([row]))[0])
            p = np.arange(row, min(row + CHUNK // (last + 1) + 1, last_row + 1))
            ends = self._across(low, p[:, None]), self._across(high, p[:, None])
            for piece in pieces(section.first_order, last):
                order = np.arange(piece.start, piece.stop)
                below, upto = section.bracket(order.astype(float), *ends)
                weight = np.tile(section.order_weight(order), len(p))
                done = (row + len(p) * piece.start / (last + 1)) / (last_row + 1)
                yield Ladders(below, upto, weight, partial(_radial_first_rungs, p, order), 0, done)
            row += len(p)

    def _sifted_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        """Yield the radial ladders of a narrow band, of which most are settled by the cheapest phase."""
        section, last_row, row = self.section, int(high / self._step), self.along.first
        pool: list[Ints] = []
        states = pooled = 0
        while row <= last_row:
            orders = section.last_order(self._across(high, np.array([row]))[0]) + 1
            p = np.arange(row, min(row + 3 * CHUNK // orders + 1, last_row + 1))
            x = self._across(high, p)
            roots, unsure = sieve.sift(x, float((x - self._across(low, p)).max()), section.wall, section.hole)
            unsure[:, 0] = True  # order 0 has a weight of its own, and may lack its first rung
            flat = np.flatnonzero(unsure)
            roots.ravel()[flat] = 0
            place, order = np.divmod(flat, roots.shape[1])
            pool.append(np.stack([np.ones_like(order), order, p[place]])[:, order <= x[place] + 0.5])
            states, pooled, row = states + 2 * int(roots.sum(dtype=float)), pooled + len(flat), row + len(p)
            if pooled >= CHUNK or row > last_row:
                first = join(pool)
                ends = self._across(low, first[2]), self._across(high, first[2])
                below, upto = section.bracket(first[1].astype(float), *ends)
                done = row / (last_row + 1)
                yield Ladders(below, upto, section.weight(first), partial(first.take, axis=1), 0, done)
                yield Ladders.settled(states, done)
                pool, states, pooled = [], 0, 0

    def bare_levels(self, low: float, high: float, progress: Progress) -> tuple[int, Floats, Ints] | None:
        """Sort κ alone, which is enough since every level is a pair except those of order 0."""
        if self.section.size(0, high) > self.size(low, high):
            return None
        floor = self.section.rungs(0, high, False, part(progress, 0, 0.5))
        along = (self.along.half_waves(np.arange(self.along.first, high / self._step + 1)) * self._step) ** 2
        ends = low * low, high * high
        singles_below, singles = _sorted_sums(np.sort(floor.kappa[floor.weight == 1]) ** 2, along, *ends)
        below, kappa = _sorted_sums(np.sort(floor.kappa) ** 2, along, *ends)
        progress(0.9)
        if not run_starts(kappa).all():  # distinct levels share a float, and their numbers must order them
            return None
        states = np.full(len(kappa), 2)
        states[np.searchsorted(kappa, singles)] = 1
        return 2 * below - singles_below, kappa, states

    def kappa(self, numbers: Ints) -> Floats:
        fresh = np.flatnonzero(run_starts(numbers[0], numbers[1]))
        across = np.repeat(
            self.section.kappa(numbers[:2, fresh]) ** 2, np.diff(fresh, append=numbers.shape[1])
        )
        return np.sqrt(across + (self.along.half_waves(numbers[2]) * self._step) ** 2)

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        return self.section.identity(numbers)

    def weight(self, numbers: Ints) -> Ints:
        return self.section.weight(numbers)

    def state_numbers(self, numbers: Ints, place: Ints) -> Ints:
        return self.section.state_numbers(numbers, place)

    def size(self, low: float, high: float) -> float:
        # Only the p that leave room for the section's lowest root have any rungs.
        room = math.sqrt(max(high * high - self._lowest_across**2, 0.0))
        (p,), (share,) = spread(self.along.first, np.array([int(room / self._step)]), 31)
        return self.section.sampled_size(self._across(low, p), self._across(high, p), share)

    def count_cost(self, kappa: float) -> float:
        return min(self._axial_cost(kappa), self._radial_cost(kappa))

    def list_cost(self, low: float, high: float, merge: bool) -> float:
        size = self.size(low, high)
        return RUNG_COST * size + min(2 * self._axial_cost(high), self.section.root_cost * size)

    @property
    def kappa_limit(self) -> float:
        # Beyond, levels crowd closer than floats do.
        return min(2.5e5, self.section.kappa_limit)


def _sorted_sums(one: Floats, other: Floats, least: float, most: float) -> tuple[int, Floats]:
    """Count the sums of two rising lists under `least`, and return the roots of the rest up to `most`."""
    few, many = sorted((one, other), key=len)
    starts, stops = np.searchsorted(many, least - few), np.searchsorted(many, most - few, "right")
    sums, filled = np.empty(int((stops - starts).sum())), 0
    for value, start, stop in zip(few.tolist(), starts.tolist(), stops.tolist(), strict=True):
        np.add(many[start:stop], value, out=sums[filled : filled + stop - start])
        filled += stop - start
    sums.sort()
    return int(starts.sum()), np.sqrt(sums, out=sums)


def _radial_first_rungs(p: Ints, order: Ints, ladder: Ints) -> Ints:
    row, column = np.divmod(ladder, len(order))
    return np.stack([np.ones_like(ladder), order[column], p[row]])
