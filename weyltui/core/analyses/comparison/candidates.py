"""The exact states that the values of a list may be paired with."""

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.spectrum.band import Band
from weyltui.core.support import Floats, Progress

# The cost of assuming that a list does not begin with the lowest state.
HIGH_START_COST = 3.0


class ExactStates:
    """The states of a band, or its distinct levels, without those at κ = 0."""

    def __init__(self, band: Band, distinct: bool) -> None:
        if distinct:
            kappa, index = band.kappa, band.count - band.degeneracy + 1
        else:
            kappa, index = np.repeat(band.kappa, band.degeneracy), np.arange(band.below, band.total) + 1
        self.band = band
        self.zeros = int(np.count_nonzero(kappa == 0))
        self.from_bottom = not band.below
        self.kappa, self.index = kappa[self.zeros :], index[self.zeros :]

    @classmethod
    def around(cls, body: Body, given: Floats, distinct: bool, progress: Progress) -> "ExactStates":
        """Return the states in the range of the given values, with a margin at each end."""

        def margin(kappa: float) -> float:
            density = body.rough_law(kappa + 1, 1) - body.rough_law(kappa, 1)
            return min(0.12 * kappa, max(0.03 * float(np.ptp(given)), 300 / density))

        body.check_count(float(given[-1]))
        low = given[0] - margin(given[0]) if body.rough_law(given[0], 1) > 300 else 0.0
        high = min(given[-1] + margin(given[-1]), body.kappa_limit)
        body.check_states(low, high)
        return cls(body.spectrum.band(low, high, progress), distinct)

    @classmethod
    def lowest(cls, body: Body, values: int, distinct: bool, progress: Progress) -> "ExactStates":
        """Return enough of the lowest states for a list of this many values."""
        states = (12 if distinct else 2) * values + 10
        top = min(body.smooth_inverse(states), body.kappa_limit)
        return cls(body.spectrum.band(0.0, top, progress), distinct)

    def starts(self, value: float) -> list[tuple[int, float]]:
        """Return the states at which a list with this first value may begin, each with its cost."""
        near = int(np.searchsorted(self.kappa, value))
        rows = range(max(near - 300, 0), min(near + 300, len(self.kappa)))
        return [(row, 0.0 if row == 0 and self.from_bottom else HIGH_START_COST) for row in rows]
