"""Quantum numbers as text."""

from collections.abc import Sequence

import numpy as np

from weyltui.core.arrays import run_starts
from weyltui.core.band import Band


def label(family: str, numbers: Sequence[int], engineers_order: Sequence[int]) -> str:
    """(1, 2, 3) for a scalar wave. For light TE011, or TE1,12,3 once an index has two digits."""
    if not family:
        return f"({', '.join(map(str, numbers))})"
    indices = [str(abs(numbers[place])) for place in engineers_order]
    return family + ("," if any(len(index) > 1 for index in indices) else "").join(indices)


def level_labels(band: Band, engineers_order: Sequence[int]) -> list[str]:
    """For each level, its first rung of each polarisation."""
    names = np.array([member.name for member in band.families])[band.family]
    level = np.repeat(np.arange(len(band)), np.diff(band.starts))
    shown = np.flatnonzero(run_starts(level, names))
    labels = [""] * len(band)
    rungs = zip(level[shown].tolist(), names[shown].tolist(), band.numbers[:, shown].T.tolist(), strict=True)
    for row, name, numbers in rungs:
        labels[row] += (" " if labels[row] else "") + label(name, numbers, engineers_order)
    return labels
