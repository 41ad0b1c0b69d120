"""Sub-bands of a long or flat domain: the short directions are discrete, the long ones continuous.

A sub-band holds the states that share their short quantum numbers. It opens at the κ that those
numbers alone take, and N(κ) has a cusp there.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from weyltui.core.support import Floats, Ints, LimitError

# Sides closer than this in length have no long one among them.
_LEAST_ASPECT = 1.2
MAX_SUBBANDS = 5000

# A long direction: its length, and its count's constant (−1/2 for sines, 1/2 for cosines, 0 for a ring).
Direction = tuple[float, float]


@dataclass(frozen=True)
class SubBands:
    """The sub-bands of one family. Each holds weight·smooth(q) states, where q² = κ² − opening²."""

    family: str
    long: frozenset[int]  # the quantum numbers that run along a sub-band
    numbers: Ints  # of each sub-band's lowest rung
    opening: Floats
    first: Floats
    weight: Floats | Ints
    smooth: Sequence[float]
    along: Callable[[float, Floats], Floats] | None = None  # of the opening and q, where it is no polynomial


def smooth_along(directions: Sequence[Direction]) -> list[float]:
    if len(directions) < 2:
        return [value for length, shift in directions for value in (length / math.pi, shift)] or [1.0]
    (a, shift_a), (b, shift_b) = directions
    return [a * b / (4 * math.pi), (a * shift_b + b * shift_a) / math.pi, shift_a * shift_b]


def check_size(size: float) -> None:
    if size > MAX_SUBBANDS:
        raise LimitError(
            f"There are about {size:.2g} cusps below this kappa, but only {MAX_SUBBANDS:,} can be listed. "
            "Lower kappa max, or make the shape longer or flatter."
        )


def long_axes(lengths: Sequence[float]) -> frozenset[int]:
    """Return the directions above the widest gap in length. There are none if all are alike."""
    order = np.argsort(lengths, kind="stable").tolist()
    gap, split = max(
        ((lengths[order[i]] / lengths[order[i - 1]], i) for i in range(1, len(order))), default=(0, 0)
    )
    return frozenset(order[split:] if gap >= _LEAST_ASPECT else ())
