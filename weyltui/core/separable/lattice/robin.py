"""The ladders of a box with Robin walls, whose levels have no whole-number key."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from weyltui.core.separable.family import Ladders, mix
from weyltui.core.separable.interval import RobinRun, Run
from weyltui.core.separable.lattice.family import Lattice
from weyltui.core.separable.lattice.metric import Metric
from weyltui.core.support import Floats, Ints


class RobinLattice(Lattice):
    def __init__(self, metric: Metric, runs: Sequence[Run]) -> None:
        super().__init__(metric, runs)
        self._robin = [axis for axis, run in enumerate(runs) if isinstance(run, RobinRun)]

    def _plain(self, numbers: Ints) -> Ints:
        plain = numbers.copy()
        plain[self._robin] = 0
        return plain

    def _sorted_squares(self, numbers: Ints) -> list[Floats]:
        """Return k² along each Robin axis, in rising order, so that exchanged waves give the same sum."""
        rows = [self._squares(axis, numbers[axis], math.pi / self.spans[axis]) for axis in self._robin]
        for one in (0, 1, 0)[: 2 * len(rows) - 3] if len(rows) > 1 else ():
            rows[one], rows[one + 1] = np.minimum(*rows[one : one + 2]), np.maximum(*rows[one : one + 2])
        return rows

    def kappa(self, numbers: Ints) -> Floats:
        plain = super().kappa(self._plain(numbers)) ** 2 if len(self._robin) < self.width else 0.0
        return np.sqrt(sum(self._sorted_squares(numbers), plain))

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        bits = (row.view(np.int64) for row in self._sorted_squares(numbers))
        return mix(super().identity(self._plain(numbers)), *bits)

    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        return self.all_ladders(low, high)

    def count_cost(self, kappa: float) -> float:
        return 20 * super().count_cost(kappa)

    def level_size(self, low: float, high: float) -> float:
        different = {(self.spans[axis], self.runs[axis]) for axis in self.axes}
        return self.size(low, high) / math.factorial(self.width + 1 - len(different))

    def _keys(self, low: float, high: float) -> float:
        return math.inf
