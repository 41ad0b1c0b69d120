"""The cusps of N(κ), where sub-bands open, and the smooth count between them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.counting import Body
from weyltui.core.spectrum.band import TOLERANCE, within
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support import MAX_COUNT_COST, Floats, Ints, LimitError, Progress, part


@dataclass(frozen=True, eq=False)
class Cusps:
    """The wavenumbers at which sub-bands open, in rising order. Those that open together share a row.

    Attributes
    ----------
    kappa, kappa_first : ndarray
        Where each sub-band opens, and its lowest level.
    count, label
        The number of states under `kappa`, and the sub-band's quantum numbers.
    """

    kappa: Floats
    kappa_first: Floats
    count: Ints
    label: list[str]
    _groups: Sequence[SubBands] = field(repr=False)

    def __len__(self) -> int:
        return len(self.kappa)

    def piecewise(self, kappa: ArrayLike) -> Floats:
        """Return the smooth count of the open sub-bands.

        Parameters
        ----------
        kappa : array_like
            Wavenumbers up to the end of the window.
        """
        square = np.asarray(kappa, dtype=float) ** 2
        total = np.zeros_like(square)
        for group in self._groups:
            for opening, weight in zip(group.opening.tolist(), group.weight.tolist(), strict=True):
                left = square - opening**2
                q = np.sqrt(np.maximum(left, 0))
                smooth = group.along(opening, q) if group.along else np.polyval(group.smooth, q)
                # A Dirichlet parabola starts above zero and dips; nothing is counted before its minimum.
                rising = (
                    len(group.smooth) < 3 or np.sqrt(np.abs(left)) * 2 * group.smooth[0] >= -group.smooth[1]
                )
                total += weight * np.where((left >= 0) & rising, np.maximum(smooth, 0), 0)
        return total[()]


def find_cusps(body: Body, low: float, high: float, progress: Progress) -> Cusps:
    body.check_count(high)
    groups, names = body.spectrum.subbands(high * (1 + TOLERANCE)), body.kind.rung_numbers
    found: list[tuple[float, float, str]] = []
    for group in groups:
        for opening, first, numbers in zip(group.opening, group.first, group.numbers.T, strict=True):
            short = [f"{name}={numbers[axis]}" for axis, name in enumerate(names) if axis not in group.long]
            if within(opening, low, high):
                label = group.family if group.family == "TEM" else " ".join([group.family, *short]).strip()
                found.append((float(opening), float(first), label))
    rows: list[tuple[float, float, list[str]]] = []
    for opening, first, label in sorted(found):
        if rows and opening <= rows[-1][0] * (1 + TOLERANCE):
            rows[-1][2].append(label)
        else:
            rows.append((opening, first, [label]))
    if (cost := sum(body.spectrum.count_cost(row[0]) for row in rows)) > MAX_COUNT_COST:
        most = high * (MAX_COUNT_COST / cost) ** (1 / 2)
        raise LimitError(
            f"There are {len(rows):,} cusps, which is too many to count the states below each. "
            f"End the window below kappa = {most:.2g}."
        )
    under = [
        body.count(opening * (1 - 4e-15), part(progress, i / len(rows), (i + 1) / len(rows)))
        if opening
        else 0
        for i, (opening, _, _) in enumerate(rows)
    ]
    openings, first_levels = (np.array([row[place] for row in rows]) for place in (0, 1))
    labels = ["; ".join(sorted(set(row[2]))) for row in rows]
    return Cusps(openings, first_levels, np.array(under, dtype=np.int64), labels, groups)
