"""Array types, and the few array idioms that the whole core shares."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

# Elements handled at once: the temporaries of a chunk stay in the processor's cache.
CHUNK = 16_000


def expand(lengths: Ints) -> tuple[Ints, Ints]:
    """Lay runs of these lengths end to end: each element's run, and its place in the run."""
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) - (np.cumsum(lengths) - lengths)[run]


def run_starts(*columns: NDArray[Any]) -> NDArray[np.bool_]:
    """True at the first row, and wherever any column differs from the row before."""
    starts = np.zeros(len(columns[0]), dtype=bool)
    starts[:1] = True
    for column in columns:
        starts[1:] |= column[1:] != column[:-1]
    return starts


def spread(first: int, last: Floats | Ints, most: int) -> tuple[Floats, Floats]:
    """For each `last`, a row of integers that stand for first..last, and how many each stands for."""
    total = np.maximum(last - first + 1, 0)[:, None]
    place = np.arange(min(most, int(total.max(initial=0))))
    share = np.maximum(total / most, 1.0)
    return first + np.floor((place + 0.5) * share), share * (place < total)
