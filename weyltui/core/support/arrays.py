"""Array types, and the few array idioms that the whole core shares."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

# Elements handled at once: the temporaries of a chunk stay in the processor's cache.
CHUNK = 16_000
# Within the limits, every quantum number fits 32 bits.
NUMBER = np.int32


def expand(lengths: Ints) -> tuple[Ints, Ints]:
    """Lay runs of these lengths end to end: each element's run, and its place in the run."""
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) - (np.cumsum(lengths) - lengths)[run]


def join(parts: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Join arrays along the last axis. A single part is not copied."""
    return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-1)


def run_starts(*columns: NDArray[Any]) -> NDArray[np.bool_]:
    """Mark the first row, and each row in which any column differs from the row before."""
    starts = np.zeros(len(columns[0]), dtype=bool)
    starts[:1] = True
    for column in columns:
        starts[1:] |= column[1:] != column[:-1]
    return starts


def spread(first: int, last: Floats | Ints, most: int) -> tuple[Floats, Floats]:
    """Return for each `last` a sample of the integers first..last, and how many each stands for."""
    total = np.maximum(last - first + 1, 0)[:, None]
    place = np.arange(min(most, int(total.max(initial=0))))
    share = np.maximum(total / most, 1.0)
    return first + np.floor((place + 0.5) * share), share * (place < total)


def pieces(first: int, last: int) -> Iterator[range]:
    """Return the integers first..last in even pieces of about a chunk."""
    total = last - first + 1
    size = -(-total // max(round(total / CHUNK), 1))
    return (range(start, min(start + size, last + 1)) for start in range(first, last + 1, max(size, 1)))


def sort_evenly_spread(values: Floats) -> tuple[Ints, Floats]:
    """Return a stable argsort, and the sorted values.

    A radix sort on 16 bits nearly sorts such values, and leaves a merge sort little to
    do: three times faster than either of NumPy's sorts alone.
    """
    if len(values) < 2:
        return np.arange(len(values)), values
    low = values.min()
    buckets = ((values - low) * (65535 / (values.max() - low or 1.0))).astype(np.uint16)
    rough = np.argsort(buckets, kind="stable")
    nearly = values[rough]
    fine = np.argsort(nearly, kind="stable")
    return rough[fine], nearly[fine]


def pulled_apart(kappa: Floats) -> Floats:
    """Move distinct levels that rounded to one float onto the next floats up."""
    rank = np.arange(len(kappa))
    return (np.maximum.accumulate(kappa.view(np.int64) - rank) + rank).view(np.float64)
