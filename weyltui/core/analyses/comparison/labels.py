"""Names the state in each row of a comparison."""

from dataclasses import dataclass

import numpy as np

from weyltui.core.analyses.comparison.spurious import Mask
from weyltui.core.spectrum.band import Band
from weyltui.core.support import Floats, Ints

ZERO_MODE = "zero mode"
NEARBY = 10
_MOST_NAMES = 5


@dataclass(frozen=True, eq=False)
class RowLabels:
    """The labels of a slice of rows. They are made on demand, since a list may have millions of rows."""

    band: Band
    distinct: bool
    index: Ints
    given: Floats
    exact: Floats
    is_zero_mode: Mask

    def __call__(self, rows: slice) -> list[str]:
        numbers, first = self.index[rows], rows.start or 0
        texts = np.where(self.is_zero_mode[rows], ZERO_MODE, "").astype(object)
        texts[numbers > 0] = self.band.state_labels(numbers[numbers > 0])
        # The list cannot tell which state of a level it lacks, nor which of two levels within its error.
        for place in np.flatnonzero((numbers > 0) & (np.isnan(self.given[rows]) | self.distinct)):
            texts[place] = self._all_names(first + int(place))
        return list(texts)

    def _all_names(self, row: int) -> str:
        alternatives = self._alternatives(row) if np.isnan(self.given[row]) else []
        names = list(dict.fromkeys(name for one in (row, *alternatives) for name in self._level_names(one)))
        if len(names) > _MOST_NAMES:
            names = [*names[:_MOST_NAMES], "…"]
        return (" " if self.distinct and not alternatives else " or ").join(names)

    def _level_names(self, row: int) -> list[str]:
        level = self.band.level_of(self.index[row])
        last, states = int(self.band.count[level]), int(self.band.degeneracy[level])
        return self.band.state_labels(np.arange(min(states, 12)) + last - states + 1)

    def _alternatives(self, row: int) -> list[int]:
        """Return the rows that could be the missing one instead: the pairs between would look no worse."""
        given, exact = self.given, self.exact
        near = slice(max(row - NEARBY, 0), min(row + NEARBY + 1, len(exact)))
        paired = (exact[near] > 0) & (given[near] > 0)
        ratios = given[near][paired] / exact[near][paired]
        if not len(ratios):
            return []
        margin, rows = 0.25 * np.ptp(ratios), []
        for step, stop in ((-1, near.start - 1), (1, near.stop)):
            for other in range(row + step, stop, step):
                if not (exact[other - step] > 0 and exact[other] > 0):
                    break
                if not ratios.min() - margin <= given[other] / exact[other - step] <= ratios.max() + margin:
                    break
                rows.append(other)
        return rows
