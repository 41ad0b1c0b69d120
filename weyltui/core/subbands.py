"""Sub-bands of a long or flat domain: the short directions are discrete, the long ones continuous.

A sub-band holds the states that share their short quantum numbers. It opens at the κ that those
numbers alone take, and N(κ) has a cusp there.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import singledispatch

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.arrays import Floats, Ints
from weyltui.core.band import TOLERANCE, within
from weyltui.core.errors import LimitError
from weyltui.core.ladders import Family
from weyltui.core.lattice import Lattice
from weyltui.core.prism import Coaxial, Prism
from weyltui.core.progress import Progress, part, silent
from weyltui.core.radial import Radial
from weyltui.core.spectrum import MAX_COUNT_COST, Spectrum
from weyltui.core.weyl import Section, flat_terms

# Sides closer than this in length have no long one among them.
_LEAST_ASPECT = 1.2
# From this η on, the gap is no wider than the hole's radius, and the radius is a direction of its own.
_THIN = 0.5
MAX_SUBBANDS = 5000

# A long direction: its length, and its count's constant (−1/2 for sines, 1/2 for cosines, 0 for a ring).
Direction = tuple[float, float]


@dataclass(frozen=True)
class _Group:
    """Sub-bands of one family. Each holds weight·smooth(q) states, where q² = κ² − opening²."""

    family: str
    numbers: Ints  # of each sub-band's lowest rung
    opening: Floats
    first: Floats
    weight: Ints
    smooth: Sequence[float]


def _smooth(directions: Sequence[Direction]) -> list[float]:
    if len(directions) < 2:
        return [value for length, shift in directions for value in (length / math.pi, shift)] or [1.0]
    (a, shift_a), (b, shift_b) = directions
    return [a * b / (4 * math.pi), (a * shift_b + b * shift_a) / math.pi, shift_a * shift_b]


def _check_size(size: float) -> None:
    if size > MAX_SUBBANDS:
        raise LimitError(
            f"about {size:.2g} sub-bands open below this kappa, and {MAX_SUBBANDS:,} can be listed; "
            "lower kappa max, or make the shape longer or flatter"
        )


@singledispatch
def _extents(family: Family) -> Sequence[float]:
    """How long the direction of each quantum number is."""
    raise NotImplementedError


@_extents.register
def _(family: Lattice) -> Sequence[float]:
    return family.metric.lengths


@_extents.register
def _(family: Radial) -> Sequence[float]:
    if family.eta < _THIN:
        return (2 * family.radius,) * 2
    return family.radius * (1 - family.eta), math.pi * family.radius * (1 + family.eta) / 2


@_extents.register
def _(family: Prism) -> Sequence[float]:
    return (*_extents(family.section), family.length)


def long_axes(family: Family) -> frozenset[int]:
    """The directions above the widest gap in length. There are none if all are alike."""
    lengths = _extents(family)
    order = np.argsort(lengths, kind="stable").tolist()
    gap, split = max((lengths[order[i]] / lengths[order[i - 1]], i) for i in range(1, len(order)))
    return frozenset(order[split:] if gap >= _LEAST_ASPECT else ())


@singledispatch
def _group(family: Family, long: frozenset[int], top: float) -> _Group | None:
    raise NotImplementedError


@_group.register
def _(family: Lattice, long: frozenset[int], top: float) -> _Group | None:
    if isinstance(family, Coaxial) and 1 in long:
        return None  # TEM is the m = 0 member of the lowest TE sub-band
    firsts = tuple(None if axis in long else family.firsts.get(axis) for axis in range(family.width))
    numbers: Ints = np.zeros((family.width, 1), dtype=np.int64)
    if any(first is not None for first in firsts):
        section = Lattice(family.metric, firsts)
        _check_size(section.size(0, top))
        numbers = section.rungs(0, top, False, silent).numbers
    opening, free = family.kappa(numbers), [axis for axis in long if axis in family.firsts]
    for axis in free:
        numbers[axis] = family.firsts[axis]
    smooth = _smooth([(family.metric.lengths[axis], 0.5 - family.firsts[axis]) for axis in free])
    return _Group(family.name, numbers, opening, family.kappa(numbers), family.weight(numbers), smooth)


def _gap_numbers(family: Radial, top: float) -> tuple[Ints, Floats]:
    """(n, lowest order) and the opening of each standing wave across the gap."""
    gap = family.radius * (1 - family.eta)
    _check_size(top * gap / math.pi)
    n = np.arange(1, int(top * gap / math.pi) + 3)
    numbers = np.stack([n, np.full_like(n, family.first_order)])
    if family.first_order:
        return numbers, (n - (family.wall is not None)) * math.pi / gap
    return numbers, family.kappa(numbers)


@_group.register
def _(family: Radial, long: frozenset[int], top: float) -> _Group | None:
    numbers, opening = _gap_numbers(family, top)
    a, eta = family.radius, family.eta
    smooth = _smooth([(math.pi * a * (1 + eta), 0.0)])
    if family.spherical:
        smooth = [a * a * (1 + eta + eta * eta) / 3, 0.0, 1 / 3 - family.first_order]
    return _Group(family.name, numbers, opening, family.kappa(numbers), np.ones_like(numbers[0]), smooth)


@_group.register
def _(family: Prism, long: frozenset[int], top: float) -> _Group | None:
    section, step = family.section, math.pi / family.length
    if section.eta and 1 in long:
        section = replace(section, static=True)
    axial = [(family.length, 0.5 - family.first)] if 2 in long else []
    if 1 not in long:  # a wire
        _check_size(section.size(0, top))
        rungs = section.rungs(0, top, False, silent)
        across, opening, smooth = rungs.numbers, rungs.kappa, _smooth(axial)
    elif 0 not in long:  # a ring, or a thin wall
        across, opening = _gap_numbers(section, top)
        smooth = _smooth([(math.pi * section.radius * (1 + section.eta), 0.0), *axial])
    else:  # a plate
        across, opening = np.array([[1], [int(not section.static)]]), np.zeros(1)
        terms = flat_terms(
            Section.round(section.radius, section.eta), "dirichlet" if section.wall is None else "neumann"
        )
        area = math.pi * section.radius**2 * (1 - section.eta**2)
        smooth = [area / (4 * math.pi), terms.slope, terms.constant - (not section.static)]
    _check_size(0 if axial else len(opening) * top / step * math.pi / 4)
    p = np.array([family.first]) if axial else np.arange(family.first, int(top / step) + 1)
    numbers = np.vstack([np.repeat(across, len(p), axis=1), np.tile(p, len(opening))])
    opening = np.hypot.outer(opening, p * (0.0 if axial else step)).ravel()
    weight = section.weight(numbers) if 1 not in long else np.ones_like(numbers[0])
    return _Group(
        family.name, numbers, opening, replace(family, section=section).kappa(numbers), weight, smooth
    )


@dataclass(frozen=True, eq=False)
class Cusps:
    """Where sub-bands open, rising. Those that open together share a row."""

    kappa: Floats
    kappa_first: Floats  # the sub-band's lowest level
    count: Ints  # the states under `kappa`
    label: list[str]
    _groups: Sequence[_Group] = field(repr=False)

    def __len__(self) -> int:
        return len(self.kappa)

    def piecewise(self, kappa: ArrayLike) -> Floats:
        """The smooth count of the open sub-bands. It holds up to the end of the window."""
        square = np.asarray(kappa, dtype=float) ** 2
        total = np.zeros_like(square)
        for group in self._groups:
            for opening, weight in zip(group.opening.tolist(), group.weight.tolist(), strict=True):
                left = square - opening**2
                smooth = np.polyval(group.smooth, np.sqrt(np.maximum(left, 0)))
                # A Dirichlet parabola starts above zero and dips; nothing is counted before its minimum.
                rising = (
                    len(group.smooth) < 3 or np.sqrt(np.abs(left)) * 2 * group.smooth[0] >= -group.smooth[1]
                )
                total += weight * np.where((left >= 0) & rising, np.maximum(smooth, 0), 0)
        return total[()]


def find_cusps(
    spectrum: Spectrum, names: Sequence[str], low: float, high: float, progress: Progress
) -> Cusps:
    long, top = long_axes(spectrum.families[0]), high * (1 + TOLERANCE)
    groups = [group for family in spectrum.families if (group := _group(family, long, top))]
    found: list[tuple[float, float, str]] = []
    for group in groups:
        for opening, first, numbers in zip(group.opening, group.first, group.numbers.T, strict=True):
            short = [f"{name}={numbers[axis]}" for axis, name in enumerate(names) if axis not in long]
            if within(opening, low, high):
                label = group.family if group.family == "TEM" else " ".join([group.family, *short]).strip()
                found.append((float(opening), float(first), label))
    rows: list[tuple[float, float, list[str]]] = []
    for opening, first, label in sorted(found):
        if rows and opening <= rows[-1][0] * (1 + TOLERANCE):
            rows[-1][2].append(label)
        else:
            rows.append((opening, first, [label]))
    if (cost := sum(spectrum.count_cost(row[0]) for row in rows)) > MAX_COUNT_COST:
        most = high * (MAX_COUNT_COST / cost) ** (1 / 2)
        raise LimitError(f"{len(rows):,} cusps are too many to count up to; keep kappa max under {most:.2g}")
    under = [
        spectrum.count(opening * (1 - 4e-15), part(progress, i / len(rows), (i + 1) / len(rows)))
        if opening
        else 0
        for i, (opening, _, _) in enumerate(rows)
    ]
    return Cusps(
        np.array([row[0] for row in rows]),
        np.array([row[1] for row in rows]),
        np.array(under, dtype=np.int64),
        ["; ".join(sorted(set(row[2]))) for row in rows],
        groups,
    )
