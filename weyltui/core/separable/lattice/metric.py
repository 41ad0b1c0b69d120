"""Exact arithmetic for κ² = π²·Σ (n/L)², so that equal levels of a box get equal floats.

Sides whose squares stand in a rational ratio form a group, and share one integer key Σ w·n².
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from weyltui.core.separable.family import mix
from weyltui.core.support import Floats, Ints

_MAX_WEIGHT = 2**62
_MOST_COMPLEX = 1e13  # of a fraction p/q, as p·q


def _readings(value: Fraction, tolerance: float) -> Iterator[tuple[int, Fraction]]:
    """Return what `value` may be a rounding of, each with about how many numbers are as simple."""
    fraction = value.limit_denominator(max(1, int(math.sqrt(_MOST_COMPLEX / value))))
    readings = [(fraction.numerator * fraction.denominator, fraction)]
    for power in (1, -1):
        decimal = Decimal(f"{float(value**power):.11e}").normalize()
        readings.append((10 * int("".join(map(str, decimal.as_tuple().digits))), Fraction(decimal) ** power))
    return (reading for reading in readings if abs(reading[1] - value) <= tolerance * value)


def _squared_ratio(a: float, b: float) -> tuple[int, Fraction] | None:
    """Return the simplest reading of the ratio or of its square. Any float is near some fraction."""
    ratio = Fraction(a) / Fraction(b)
    plain = [(complexity, fraction**2) for complexity, fraction in _readings(ratio, 5e-16)]
    return min([*plain, *_readings(ratio**2, 1.5e-15)], default=None)


def _whole(weights: dict[int, Fraction]) -> dict[int, int]:
    multiple = math.lcm(*(weight.denominator for weight in weights.values()))
    divisor = math.gcd(*(int(weight * multiple) for weight in weights.values()))
    return {axis: int(weight * multiple) // divisor for axis, weight in sorted(weights.items())}


def _commensurate(proportions: tuple[float, ...]) -> list[dict[int, int]]:
    """Return groups of axes with their integer weights. The simplest ratios are joined first."""
    groups = {axis: {axis: 1} for axis in range(len(proportions))}
    ratios = {
        (i, j): ratio
        for i, j in combinations(groups, 2)
        if (ratio := _squared_ratio(proportions[i], proportions[j]))
    }
    for (i, j), (_, square) in sorted(ratios.items(), key=lambda item: item[1]):
        factor = square * groups[i][i] / groups[j][j]
        scaled = {axis: weight * factor for axis, weight in groups[j].items()}
        joined = _whole(scaled | {axis: Fraction(weight) for axis, weight in groups[i].items()})
        if max(joined.values()) <= _MAX_WEIGHT:
            groups.update(dict.fromkeys(joined, joined))
    return [group for axis, group in groups.items() if axis == min(group)]


@dataclass(frozen=True)
class Group:
    weights: dict[int, int]
    unit: float  # κ² for each unit of the key

    def wrapped_key(self, numbers: Ints) -> NDArray[np.uint64]:
        """Return the key modulo 2^64."""
        terms = [np.uint64(w) * numbers[axis].astype(np.uint64) ** 2 for axis, w in self.weights.items()]
        return sum(terms[1:], start=terms[0])

    def key(self, numbers: Ints) -> Floats:
        """Return the key as a float that depends on its exact value alone, however large."""
        terms = [float(w) * np.square(numbers[axis], dtype=float) for axis, w in self.weights.items()]
        rough = sum(terms[1:], start=terms[0])
        if rough.max(initial=0) < 2**53:
            return rough
        remainder = self.wrapped_key(numbers).astype(float)
        return np.rint((rough - remainder) / 2.0**64) * 2.0**64 + remainder


class Metric:
    """The sides of a box or rectangle: `scale` times their proportions."""

    def __init__(self, proportions: tuple[float, ...], scale: float) -> None:
        self.lengths = tuple(scale * proportion for proportion in proportions)
        self.groups = [
            Group(weights, (math.pi / self.lengths[max(weights)]) ** 2 / weights[max(weights)])
            for weights in _commensurate(proportions)
        ]

    def kappa(self, numbers: Ints) -> Floats:
        return np.sqrt(sum(group.unit * group.key(numbers) for group in self.groups))

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        return mix(*(group.wrapped_key(numbers) for group in self.groups))
