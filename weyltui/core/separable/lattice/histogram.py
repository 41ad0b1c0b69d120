"""Degeneracies of a box with simple side ratios, without visiting its states.

The number of states with key K = wa·a² + wb·b² + wc·c² is the histogram of the keys of
(b, c), shifted by wa·a² and summed over a.
"""

import math
from typing import NamedTuple

import numpy as np

from weyltui.core.support import CHUNK, Ints, Progress

MAX_KEY = 40_000_000
_BLOCK = 2**17  # keys whose sums stay in cache


class Axis(NamedTuple):
    weight: int
    first: int
    stride: int

    def upto(self, key: int) -> range:
        return range(self.first, math.isqrt(key // self.weight) + 1, self.stride)

    def keys(self, last_key: int) -> Ints:
        return self.weight * np.arange(self.first, self.upto(last_key).stop, self.stride) ** 2


def _plane(b: Axis, c: Axis, last_key: int, progress: Progress) -> tuple[Ints, Ints]:
    """Count the (b, c) that have each key up to `last_key`, and find the least such b."""
    count, least = np.zeros(last_key + 1, dtype=np.int32), np.zeros(last_key + 1, dtype=np.int16)
    c_keys = c.keys(last_key)
    for number in reversed(b.upto(last_key)):
        shift = b.weight * number**2
        keys = c_keys[: len(c.upto(last_key - shift))] + shift
        count[keys] += 1
        least[keys] = number
        progress(0.0)
    return count, least


def _shifted_sums(
    plane: Ints, a: Axis, first_key: int, last_key: int, progress: Progress
) -> tuple[Ints, Ints]:
    """Return the keys in range that occur, and the states of each."""
    if int(plane.max()) * len(a.upto(last_key)) < 2**16:
        plane = plane.astype(np.uint16)
    count = np.zeros(max(last_key - first_key + 1, 0), dtype=plane.dtype)
    for start in range(first_key, last_key + 1, _BLOCK):
        block = count[start - first_key :][:_BLOCK]
        stop = start + len(block)
        for number in a.upto(stop - 1):
            shift = a.weight * number**2
            block[max(shift - start, 0) :] += plane[max(start - shift, 0) : stop - shift]
        progress((start - first_key) / len(count))
    occurs = np.flatnonzero(count != 0)
    return occurs + first_key, count[occurs].astype(np.int64)


def states_of_keys(axes: list[Axis], first_key: int, last_key: int, progress: Progress) -> tuple[Ints, Ints]:
    """Return the keys in range that occur, and the states of each."""
    a, b, c = axes
    plane, b_keys, c_keys = np.zeros(last_key + 1, dtype=np.int32), b.keys(last_key), c.keys(last_key)
    for shifts in np.array_split(b_keys, len(b_keys) * len(c_keys) // CHUNK + 1):
        keys = np.add.outer(shifts, c_keys)
        np.add.at(plane, keys[keys <= last_key], np.int32(1))
        progress(0.0)
    return _shifted_sums(plane, a, first_key, last_key, progress)


def count_keys(axes: list[Axis], first_key: int, last_key: int, progress: Progress) -> tuple[Ints, Ints]:
    """Return the number of states of each key in range that occurs, and its first (a, b, c)."""
    a, b, c = axes
    plane, least_b = _plane(b, c, last_key, progress)
    keys, states = _shifted_sums(plane, a, first_key, last_key, progress)
    leaders = np.zeros((3, len(keys)), dtype=np.int64)
    pending = np.arange(len(keys))
    for number in a.upto(last_key):
        if not len(pending):
            break
        found = plane[keys[pending] - a.weight * number**2] > 0
        leaders[0, pending[found]] = number
        pending = pending[~found]
    rest = keys - a.weight * leaders[0] ** 2
    leaders[1] = least_b[rest]
    leaders[2] = np.rint(np.sqrt((rest - b.weight * leaders[1] ** 2) // c.weight))
    return states, leaders
