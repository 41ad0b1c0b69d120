"""The ladders of a box or a rectangle, which run along the longest side."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, starmap

import numpy as np
from numpy.typing import NDArray

from weyltui.core.separable.family import Family, Ladders, Rungs, estimate_size
from weyltui.core.separable.interval import COSINES, SINES, Run
from weyltui.core.separable.lattice import counting, histogram, merging
from weyltui.core.separable.lattice.metric import Metric
from weyltui.core.support import CHUNK, Floats, Ints, Progress, part, pieces, spread

# With fewer rows than these, the short cuts for counts are not worth their start.
_MANY_ROWS = 150


def lattice_metric(proportions: Sequence[float], scale: float, runs: Sequence[Run]) -> Metric:
    """Return the metric of a box. Between unlike walls, a key uses 2n + 1 on twice the length."""
    spans = (run.span(side) * (2 if run.shift else 1) for side, run in zip(proportions, runs, strict=True))
    return Metric(tuple(spans), scale)


class Lattice(Family):
    """The states of a box. Each quantum number follows its run, or stays 0. Runs 0 and 1 are cos and sin."""

    def __init__(self, metric: Metric, runs: Sequence[Run | int | None], name: str = "") -> None:
        self.metric, self.name, self.width = metric, name, len(runs)
        self._runs = {
            axis: run if isinstance(run, Run) else (COSINES, SINES)[run]
            for axis, run in enumerate(runs)
            if run is not None
        }
        self._odd = [axis for axis, run in self.runs.items() if run.shift]
        self.spans = [length / (1 + (axis in self._odd)) for axis, length in enumerate(metric.lengths)]
        self.axes = sorted(self.runs, key=lambda axis: self.spans[axis])
        *short, self._long = self.axes
        self._row, self._column = [None] * (2 - len(short)) + short
        # Ladders measure wavenumbers in steps of the long side.
        self._step = math.pi / self.spans[self._long]

    @property
    def runs(self) -> Mapping[int, Run]:
        return self._runs

    def without(self, axes: Container[int]) -> "Lattice":
        return Lattice(
            self.metric, [None if axis in axes else self.runs.get(axis) for axis in range(self.width)]
        )

    def _squares(self, axis: int | None, numbers: Floats | Ints, step: float) -> Floats:
        return np.asarray(((numbers if axis is None else self.runs[axis].half_waves(numbers)) * step) ** 2)

    def _keyed(self, numbers: Ints) -> Ints:
        if self._odd:
            numbers = numbers.copy()
            numbers[self._odd] = 2 * numbers[self._odd] + 1
        return numbers

    def _range(self, axis: int | None, top: float) -> tuple[int, int, float]:
        """Return the first and last number of a short side up to `top` steps, and its own step."""
        if axis is None:
            return 0, 0, 0.0
        step = self.spans[self._long] / self.spans[axis]
        return self.runs[axis].first, int(top / step), step

    def all_ladders(self, low: float, high: float) -> Iterator[Ladders]:
        first_row, last_row, _ = self._range(self._row, high / self._step)
        return self._ladders_of_rows(first_row, last_row, low / self._step, high / self._step)

    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        ends = low / self._step, high / self._step
        first_row, last_row, row_step = self._range(self._row, ends[1])
        plain = not {self._column, self._long} & set(self._odd)
        if last_row < _MANY_ROWS or not plain or ends[1] ** 2 - ends[0] ** 2 > counting.WIDEST_BAND:
            yield from self.all_ladders(low, high)
            return
        axes = self._key_axes() if len(self.metric.groups) == 1 else []
        first_key, last_key = self._key_range(low, high)
        if len(set(axes)) == 1 and first_key > last_key:
            yield from starmap(Ladders.settled, counting.cube_counts(first_row, last_key))
            return
        taken = self._squares(self._row, np.arange(first_row, last_row + 1), row_step)
        first, _, step = self._range(self._column, ends[1])
        for rows, states, unsure in counting.row_counts(
            taken, step, (first, self.runs[self._long].first), *ends
        ):
            for row in (unsure + first_row).tolist():
                for batch in self._ladders_of_rows(row, row, *ends):
                    yield replace(batch, done=rows.start / len(taken))
            yield Ladders.settled(states, rows.start / len(taken))

    def _ladders_of_rows(self, row: int, last_row: int, low: float, high: float) -> Iterator[Ladders]:
        """Yield the ladders of these rows. The band is measured in steps of the long side."""
        row_step = self._range(self._row, high)[2]
        first, widest, step = self._range(self._column, high)
        # Every row starts with the same columns. A rectangle has one row, too long to keep.
        shared = self._squares(self._column, np.arange(widest + 1), step) if last_row > row else None
        while row <= last_row:
            last = self._range(self._column, math.sqrt(max(high**2 - (row * row_step) ** 2, 0.0)))[1]
            last = min(last, widest)
            rows = np.arange(row, min(row + max(1, CHUNK // (last + 1)), last_row + 1))
            for columns in pieces(first, last):
                ends = columns.start, columns.stop
                if shared is None:
                    squares = self._squares(self._column, np.arange(*ends), step)
                else:
                    squares = shared[slice(*ends)]
                base = np.add.outer(self._squares(self._row, rows, row_step), squares).ravel()
                below, upto = self.runs[self._long].bracket(base, low, high)
                done = (row + len(rows) * columns.start / (last + 1)) / (last_row + 1)
                yield Ladders(below, upto, 1, partial(self._first_rungs, rows, columns), self._long, done)
            row += len(rows)

    def _first_rungs(self, rows: Ints, columns: range, ladder: Ints) -> Ints:
        numbers = np.zeros((self.width, len(ladder)), dtype=np.int64)
        row, column = np.divmod(ladder, len(columns))
        for axis, values in ((self._row, rows[row]), (self._column, columns.start + column)):
            if axis is not None:
                numbers[axis] = values
        numbers[self._long] = self.runs[self._long].first
        return numbers

    def kappa(self, numbers: Ints) -> Floats:
        return self.metric.kappa(self._keyed(numbers))

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        return self.metric.identity(self._keyed(numbers))

    def size(self, low: float, high: float) -> float:
        low, high = low / self._step, high / self._step
        first, last, step = self._range(self._row, high)
        rows, row_share = spread(first, np.array([last]), 31)
        taken = self._squares(self._row, rows[0], step)
        first, _, step = self._range(self._column, high)
        room = np.sqrt(np.maximum(high * high - taken, 0))
        columns, share = spread(first, np.floor(room / step) if step else 0 * room, 47)
        base, stands_for = taken[:, None] + self._squares(self._column, columns, step), share * row_share.T
        extra = 0.5 + self.runs[self._long].constant
        low_rung, high_rung = (
            np.sqrt(np.maximum(end * end - base, 0)) + extra * (end * end > base) for end in (low, high)
        )
        return estimate_size(low_rung, high_rung, stands_for)

    def count_cost(self, kappa: float) -> float:
        return 4 * math.prod(kappa * self.spans[axis] / math.pi + 1 for axis in self.axes[:-1])

    @property
    def kappa_limit(self) -> float:
        # In three dimensions, a quarter of all floats near this κ are levels.
        return 2.5e5 if len(self.axes) == 3 else 5e6

    def level_size(self, low: float, high: float) -> float:
        # A sum of two squares that occurs at all does so about four times.
        pairs = [pair for group in self.metric.groups for pair in combinations(group.weights.values(), 2)]
        repeats = max([1.0, *(4 * math.gcd(a, b) / math.sqrt(a * b) for a, b in pairs)])
        return min(self.size(low, high) / repeats, self._keys(low, high))

    def _keys(self, low: float, high: float) -> float:
        """Return how many integer keys lie in a band, if one key fixes the level."""
        if len(self.metric.groups) > 1:
            return math.inf
        return (high * high - low * low) / self.metric.groups[0].unit + 1

    def _histogram_cost(self, low: float, high: float) -> float:
        top = self._keys(0, high)
        if len(self.axes) < 3 or top > histogram.MAX_KEY:
            return math.inf
        rows = high * self.spans[self.axes[0]] / math.pi
        return 2e5 + 3e3 * rows + 15 * top + (0.2 * rows + 60) * self._keys(low, high)

    def _by_histogram(self, low: float, high: float, merge: bool) -> bool:
        return merge and self._histogram_cost(low, high) < super().list_cost(low, high, merge)

    def listed_size(self, low: float, high: float, merge: bool) -> float:
        return self._keys(low, high) if self._by_histogram(low, high, merge) else self.size(low, high)

    def list_cost(self, low: float, high: float, merge: bool) -> float:
        return min(
            self._histogram_cost(low, high) if merge else math.inf, super().list_cost(low, high, merge)
        )

    def _key_range(self, low: float, high: float) -> tuple[int, int]:
        unit = self.metric.groups[0].unit
        return math.ceil(low * low / unit), math.floor(high * high / unit)

    def _key_axes(self) -> list[histogram.Axis]:
        weights = self.metric.groups[0].weights
        return [
            histogram.Axis(weights[axis], *((1, 2) if axis in self._odd else (self.runs[axis].first, 1)))
            for axis in self.axes
        ]

    def _under_key(self, key: int) -> int:
        under = math.sqrt(max(key - 0.5, 0) * self.metric.groups[0].unit)  # between two keys, so beyond doubt
        return sum(batch.states_below() for batch in self.ladders(under, under))

    def _incommensurate_levels(
        self, low: float, high: float, progress: Progress
    ) -> tuple[int, Floats, Ints] | None:
        """List the levels with the very sums that `Metric.kappa` forms, so that the floats are the same."""
        groups = self.metric.groups
        last = next(group for group in reversed(groups) if len(group.weights) == 1)
        (apart,) = last.weights
        ends = [high * self.spans[axis] / math.pi + 1 for axis in range(3)]
        numbers = [np.arange(self.runs[axis].first, ends[axis], dtype=np.int64) for axis in range(3)]
        rows, plane = len(numbers[apart]), math.prod(len(numbers[axis]) for axis in range(3) if axis != apart)
        if plane > merging.MAX_PLANE or plane >= self.size(low, high) or not 0 < rows < CHUNK / 4:
            return None
        line = self._keyed(np.tile(numbers[apart], (3, 1)))
        numbers[apart] = numbers[apart][:1]
        grid = self._keyed(np.reshape(np.meshgrid(*numbers, indexing="ij"), (3, -1)))
        sums = np.sum([group.unit * group.key(grid) for group in groups if group is not last], axis=0)
        return merging.list_squares(sums, last.unit * last.key(line), low, high, progress)

    def bare_levels(self, low: float, high: float, progress: Progress) -> tuple[int, Floats, Ints] | None:
        if len(self.axes) == 3 and len(self.metric.groups) > 1:
            return self._incommensurate_levels(low, high, progress)
        if len(self.axes) < 3 or self._keys(0, high) > merging.MAX_KEY:
            return None
        if low < high and self._by_histogram(low, high, True):
            first_key, last_key = self._key_range(low, high)
            found, states = histogram.states_of_keys(self._key_axes(), first_key, last_key, progress)
            return self._under_key(first_key), np.sqrt(found * self.metric.groups[0].unit), states
        *short, rows = (high * self.spans[axis] / math.pi + 1 for axis in self.axes)
        plane, size = math.prod(short), self.size(low, high)
        if plane > merging.MAX_PLANE or plane >= size or rows >= CHUNK / 4:
            return None
        below, keys, states = merging.list_keys(self._key_axes(), *self._key_range(low, high), progress)
        keys *= self.metric.groups[0].unit
        return below, np.sqrt(keys, out=keys), states

    def rungs(self, low: float, high: float, merge: bool, progress: Progress) -> Rungs:
        if low == high or not self._by_histogram(low, high, merge):
            return super().rungs(low, high, merge, progress)
        first_key, last_key = self._key_range(low, high)
        below = self._under_key(first_key)
        weight, leaders = histogram.count_keys(self._key_axes(), first_key, last_key, part(progress, 0.1, 1))
        numbers = leaders[np.argsort(self.axes)]
        numbers[self._odd] //= 2
        return self._signed(Rungs(below, self.kappa(numbers), weight, numbers))


class ParallelPlates(Lattice):
    """The TEM waves of a box in which one pair of sides conducts, and the other is magnetic."""

    def __init__(self, metric: Metric, along: Run, across_axis: int) -> None:
        super().__init__(metric, (None, None, along), "TEM")
        self.across_axis = across_axis  # the direction of the electric field
