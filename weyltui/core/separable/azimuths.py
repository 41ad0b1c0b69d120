"""Which values of m a class of modes keeps. The mode is cos mφ for m ≥ 0, and sin |m|φ for m < 0."""

from dataclasses import dataclass

import numpy as np

from weyltui.core.selection import NOTHING, Progression, Selection
from weyltui.core.support import Ints


@dataclass(frozen=True)
class Azimuths:
    spherical: bool
    # The values of |m| of the sines and of the cosines, for an even l and for an odd one.
    kept: tuple[tuple[Progression, Progression], ...]

    @classmethod
    def of(cls, selection: Selection, spherical: bool, flipped: bool) -> "Azimuths":
        """A `flipped` potential has the parity opposite to its mode's."""

        def magnitudes(is_sine: bool, degree: int) -> Progression:
            numbers = selection.narrow(Progression(int(is_sine)), "m", -1 if is_sine else 1)
            if (is_sine + flipped) % 2 not in selection.parities("y"):
                return NOTHING
            # Under x the parity is that of m, plus 1 for a sine. Under z it is that of l + m.
            for mirror, offset in (("x", is_sine), ("z", degree))[: 1 + spherical]:
                parities = selection.parities(mirror)
                if len(parities) < 2:
                    numbers = numbers.with_parity(parities[0] + flipped + offset) if parities else NOTHING
            return numbers

        return cls(
            spherical, tuple((magnitudes(True, degree), magnitudes(False, degree)) for degree in (0, 1))
        )

    def _counts(self, order: Ints) -> Ints:
        """Return the number of sines and of cosines of each order."""
        if not self.spherical:
            return np.array([numbers.holds(order) for numbers in self.kept[0]], dtype=np.int64)
        even, odd = (np.array([numbers.count(order) for numbers in pair]) for pair in self.kept)
        return np.where(order % 2, odd, even)

    def weight(self, order: Ints) -> Ints:
        return np.asarray(self._counts(order).sum(axis=0))

    def m_at(self, order: Ints, place: Ints) -> Ints:
        """Return the m of the state at `place` on each rung, with the lowest m first."""
        sines = self._counts(order)[0]
        if not self.spherical:
            return np.where(place < sines, -order, order)
        first, step = np.array([[(one.first, one.step) for one in pair] for pair in self.kept])[order % 2].T
        negative, positive = first + step * np.array([sines - 1 - place, place - sines])
        return np.where(place < sines, -negative, positive)
