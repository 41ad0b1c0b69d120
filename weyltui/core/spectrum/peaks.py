"""Finds where an eigenfunction is largest."""

import numpy as np

from weyltui.core.spectrum.modes import Mode
from weyltui.core.support import Floats

_STARTS, _ROUNDS = 10, 7


def _grid(low: Floats, high: Floats, points: int) -> Floats:
    return np.array(np.meshgrid(*np.linspace(low, high, points).T, indexing="ij")).reshape(len(low), -1)


def peak_of(mode: Mode) -> tuple[float, Floats]:
    """Return the largest |ψ| and a point that has it, from a grid that is refined at its best points."""
    low, high = np.array(mode.bounds).T
    points = 61 if len(low) == 2 else 21  # odd, so that the centre of a round shape is among them
    grid, reach = _grid(low, high, points), (high - low) / (points - 1)
    best = grid[:, np.argsort(-np.abs(mode(*grid)).round(9), kind="stable")[:_STARTS]]
    offsets = _grid(-reach, reach, 5)
    offsets = offsets[:, np.argsort(np.abs(offsets).sum(axis=0), kind="stable")]  # on a ridge, stay put
    for _ in range(_ROUNDS):
        near = best[:, :, None] + offsets[:, None, :]
        best = near[:, np.arange(best.shape[1]), np.abs(mode(*near)).round(9).argmax(axis=1)]
        offsets = offsets / 2
    sizes = np.abs(mode(*best))
    return float(sizes.max()), best[:, int(sizes.round(6).argmax())]
