"""N less Weyl's law, smoothed with a Gaussian, which damps an orbit of length L by exp(−σ²L²/2)."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.support import CHUNK, Floats
from weyltui.core.weyl.law import Weyl

CELLS_PER_WIDTH = 4
_REACH = 7
# What the unknown levels past an end of the list may add to the curve.
_END_EFFECT = 0.01


@dataclass(frozen=True, eq=False)
class Surplus:
    """How many more states the list has up to κ than the law gives."""

    kappa: Floats
    states: Floats
    width: float  # σ

    def part(self, low: float, high: float) -> "Surplus":
        rows = (self.kappa >= low) & (self.kappa <= high)
        return Surplus(self.kappa[rows], self.states[rows], self.width)

    @property
    def widths(self) -> float:
        return len(self.kappa) / CELLS_PER_WIDTH

    def bumps(self, states: Floats) -> Floats:
        """Return the slope of a curve on this grid, in units of the peak that one state makes."""
        slope: Floats = np.gradient(states, self.kappa[1] - self.kappa[0], edge_order=2)
        return slope * self.width * math.sqrt(2 * math.pi)


def _moments(kappa: Floats, weyl: Weyl, edges: Floats) -> Floats:
    """Return moments 0 to 3 of dN − dWeyl about the centre of each cell, in units of the cell."""
    cells, step = len(edges) - 1, edges[1] - edges[0]
    starts = np.append(0, np.searchsorted(kappa, edges[1:-1]))
    sizes = np.diff(starts, append=len(kappa))
    centres = (edges[:-1] + edges[1:]) / 2
    moments = np.zeros((4, cells))
    moments[0] = sizes
    filled = np.flatnonzero(sizes)
    # In pieces that stay in the processor's cache.
    for rows in np.array_split(filled, min(len(kappa) // CHUNK + 1, len(filled))) if len(filled) else ():
        first, last = starts[rows[0]], starts[rows[-1]] + sizes[rows[-1]]
        offset = kappa[first:last] - np.repeat(centres[rows], sizes[rows])
        term = offset.copy()
        for power in (1, 2, 3):
            moments[power, rows] = np.add.reduceat(term, starts[rows] - first) / step**power
            if power < 3:
                term *= offset
    density, rise = (weyl.density(centres, n) * step**n for n in (1, 2))
    return moments - [np.diff(weyl(edges)), rise / 12, density / 12, rise / 80]


def _smoothed(moments: Floats, step: float) -> Floats:
    """Return Σ Φ(κ − κn) at each cell's centre, by Taylor's series. `step` is in widths."""
    from scipy.special import ndtr

    reach = math.ceil(_REACH / step)
    x = np.arange(-reach, reach + 1) * step
    bell = np.exp(-(x**2) / 2) / math.sqrt(2 * math.pi)
    kernels = ndtr(x) - (x >= 0), -step * bell, -(step**2) / 2 * x * bell, step**3 / 6 * (1 - x**2) * bell
    near = sum(np.convolve(row, kernel)[reach:-reach] for row, kernel in zip(moments, kernels, strict=True))
    return np.cumsum(moments[0]) + near


def _edges(low: float, high: float, width: float) -> Floats:
    return np.linspace(low, high, max(math.ceil(CELLS_PER_WIDTH * (high - low) / width), 8) + 1)


def surplus(kappa: Floats, weyl: Weyl, width: float, end_effect: float = _END_EFFECT) -> Surplus:
    """Return the smoothed N − Weyl, in the range where the ends of the list do not disturb it."""
    edges = _edges(kappa[0], kappa[-1], width)
    moments, centres = _moments(kappa, weyl, edges), (edges[:-1] + edges[1:]) / 2
    rough = np.cumsum(moments[0])
    ends, margins = (rough[: 2 * CELLS_PER_WIDTH], rough[-2 * CELLS_PER_WIDTH :]), []
    for end, values in zip((kappa[0], kappa[-1]), ends, strict=True):
        swing = max(float(values.std()), 1.0, abs(weyl(end + width) - weyl(end)) ** 0.5 / 10)
        margins.append(width * math.sqrt(2 * math.log(swing / end_effect)))
    moments[0, 0] -= ends[0].mean()
    moments[0, -1] += ends[1].mean() - rough[-1]
    states = _smoothed(moments, (edges[1] - edges[0]) / width) + ends[0].mean() - weyl(kappa[0])
    return Surplus(centres, states, width).part(kappa[0] + margins[0], kappa[-1] - margins[1])


def surplus_from_zero(kappa: Floats, weyl: Weyl, width: float, high: float) -> Surplus:
    """Return the smoothed N − Weyl from κ = 0. It is odd in κ, so it is mirrored there."""
    top = high + _REACH * width
    edges = _edges(0.0, top, width)
    moments, step = _moments(kappa[kappa < top], weyl, edges), (edges[1] - edges[0]) / width
    moments[:, 0] -= weyl.constant * (-0.5) ** np.arange(4)
    both = np.hstack([moments[:, ::-1] * [[1], [-1], [1], [-1]], moments])
    states = _smoothed(both, step)[len(edges) - 1 :] - moments[0].sum()
    return Surplus((edges[:-1] + edges[1:]) / 2, states, width).part(0.0, high)
