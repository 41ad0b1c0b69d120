"""The smooth count of a class of modes of a separable shape. Each direction gives one factor."""

import math
from functools import partial, reduce
from operator import mul

import numpy as np

from weyltui.core.bessel.debye import leading_phase
from weyltui.core.bessel.phase import Condition
from weyltui.core.selection import Progression
from weyltui.core.separable.azimuths import Azimuths
from weyltui.core.separable.lattice.family import Lattice
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.radial.family import Radial
from weyltui.core.separable.radial.wedge import Wedge
from weyltui.core.separable.selected import Selected
from weyltui.core.support import Floats
from weyltui.core.walls import DIRICHLET, NEUMANN, Wall, robin_wall
from weyltui.core.weyl.series import SmoothCount, Term
from weyltui.core.weyl.wall_series import constant_series, end_series, flat_series, surface_series

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


def _walls(family: Radial) -> list[tuple[Wall, float, float]]:
    """Return each wall, its radius, which is negative for the hole, and what its condition has beyond B."""

    def entry(condition: Condition, robin: float, radius: float) -> tuple[Wall, float, float]:
        wall = DIRICHLET if condition is None else robin_wall(robin / abs(radius))
        return wall, radius, 0.0 if condition is None or robin else condition

    walls = [entry(family.wall, family.robin[0], family.radius)]
    return walls + (
        [entry(family.hole.wall, family.robin[1], -family.eta * family.radius)] if family.eta else []
    )


def _wkb(family: Radial, order: Floats, k: Floats) -> Floats:
    """Return the smooth count of one order, from Debye's leading phase."""
    total = np.zeros(np.broadcast(order, k).shape)
    for wall, radius, _ in _walls(family):
        across = np.sqrt(np.maximum((k * radius) ** 2 - order**2, 0))
        end = 0.25 - np.arctan2((wall.robin or 0.0) * abs(radius), across) / math.pi
        total += math.copysign(1, radius) * leading_phase(order, across) / math.pi
        total += np.where(across > 0, end, 0.0)
    return total


def _order_variation(family: Radial, order: float, s: Floats) -> Floats:
    k = np.hypot(s, order / family.radius)
    return _wkb(family, np.array(order), k) - family.radius * (1 - family.eta) * s / math.pi


def _one_order(family: Radial, order: float) -> SmoothCount:
    """Return the smooth count of the roots of one order."""
    length = family.radius * (1 - family.eta) / math.pi
    if order >= 1:
        threshold = order / family.radius
        variation = partial(_order_variation, family, order)
        terms = Term(1, length, None, threshold), Term(0, 0.0, variation, threshold)
        return SmoothCount(terms, known=0)
    total = SmoothCount.of(length, 0.0 if family.eta else -order / 2)
    for wall, radius, _ in _walls(family):
        # McMahon's expansion of the roots gives the term in 1/k.
        last = (4 * order**2 + (-1 if wall == DIRICHLET else 3)) / (8 * math.pi * radius)
        total += end_series(wall) + SmoothCount.of(last, lowest=-1, known=0 if wall.is_robin else -1)
    return total


def _disk(family: Radial) -> SmoothCount:
    """Return the smooth count of a disk or an annulus with this family's conditions."""
    walls = _walls(family)
    stretches = [
        (wall, math.tau * abs(r), math.copysign(math.tau, r), math.tau / abs(r)) for wall, r, _ in walls
    ]
    beyond = sum(-math.copysign(1, radius) * condition for _, radius, condition in walls)
    return flat_series(math.pi * family.radius**2 * (1 - family.eta**2), stretches, []) + SmoothCount.of(
        beyond
    )


def _orders_variation(family: Radial, start: float, limit: float, s: Floats) -> Floats:
    x = np.hypot(s * family.radius, start)[:, None]
    share = 1 - ((_NODES + 1) / 2) ** 2  # the phase has a root singularity at the turning point
    counts = _wkb(family, start + share * (x - start), x / family.radius)
    return np.asarray((counts * (x - start)) @ (_WEIGHTS * (_NODES + 1) / 2) / s - limit * s)


def _orders(family: Radial, first: float, step: float) -> SmoothCount:
    """Return the smooth count of the orders first, first + step, …, by Euler and Maclaurin's formula."""
    offset = first / step
    if offset <= 1 + 1e-9:
        centre = 0.0 if family.eta else step * (offset**2 - offset + 1 / 6) / 4 - 1 / (24 * step)
        parts = [(0.5 / step, _disk(family)), (0.5 - offset, _one_order(family, 0.0))]
        parts.append((1, SmoothCount.of(centre)))
        return SmoothCount.total(parts)
    if first - step < 1:
        return _orders(family, first - step, step) - _one_order(family, first - step)
    start, limit = first - step / 2, family.radius**2 * (1 - family.eta**2) / 8
    threshold = start / family.radius
    variation = partial(_orders_variation, family, start, limit)
    terms = Term(2, limit, None, threshold), Term(1, 0.0, variation, threshold)
    return (1 / step) * SmoothCount(terms, known=1)


def _some_orders(family: Radial, orders: Progression) -> SmoothCount:
    first = float(family.bessel_order(np.array(orders.first)))
    step = orders.step * family.order_step
    total = _one_order(family, first) if orders.is_single else _orders(family, first, step)
    lacks_constant = not family.static and first == 0 and None not in family.walls
    return total - SmoothCount.of(1.0) if lacks_constant else total


def _ball(family: Radial) -> SmoothCount:
    total = SmoothCount.of(2 * family.radius**3 * (1 - family.eta**3) / (9 * math.pi), lowest=3)
    for wall, radius, condition in _walls(family):
        total += surface_series(wall, 4 * math.pi * radius**2, 4 * math.pi * radius)
        total += constant_series(wall, NEUMANN.sphere_constant, DIRICHLET.sphere_constant)
        if condition == 0.5:  # the wall of TM waves is a Robin wall with B = 1/r
            total += SmoothCount.of(-2 * radius / math.pi, 0.0, known=1)
    return total


def _sphere(family: Radial, degrees: Progression, azimuths: Azimuths) -> SmoothCount:
    def weight(degree: int) -> int:
        return int(azimuths.weight(np.array([degree]))[0])

    if degrees.is_single:
        return weight(degrees.first) * _some_orders(family, degrees)
    # For each parity of l the weight is linear in l, from the least |m| that is kept.
    parts: list[tuple[float, SmoothCount]] = []
    lines = []
    for parity in (0, 1):
        own, kept = degrees.with_parity(parity), [one for one in azimuths.kept[parity] if not one.is_empty]
        if own.is_empty or not kept:
            lines.append((0.0, 0.0, own))
            continue
        far = 2 * 10**9 + parity
        rate = (weight(far + 2) - weight(far)) / 4
        own = own if rate else own.starting_at(kept[0].first)
        lines.append((rate, weight(far) - rate * (2 * far + 1), own))
    if lines[0][:2] == lines[1][:2]:  # the two parities make one run of l
        lines = [(*lines[0][:2], Progression(min(lines[0][2].first, lines[1][2].first)))]
    for rate, extra, own in (line for line in lines if line[0] or line[1]):
        parts += [(rate / own.step, _ball(family)), (extra, _some_orders(family, own))]
        if rate and own.first >= own.step:  # light lacks l = 0
            parts.append((-rate, _one_order(family, 0.5)))
    total = SmoothCount.total(parts)
    return total if lines[0][:2] == (1, 0) and len(lines) == 1 else total.approximate_below(1)


def _round(family: Radial, orders: Progression, azimuths: Azimuths | None) -> SmoothCount:
    if isinstance(family, Wedge) or azimuths is None:
        total = _some_orders(family, orders)
        return total.approximate_below(1) if family.is_robin and not orders.is_single else total
    if family.spherical:
        return _sphere(family, orders, azimuths)
    return SmoothCount.total((1, _some_orders(family, one)) for one in azimuths.kept[0] if not one.is_empty)


def smooth_count(part: Selected) -> SmoothCount | None:
    """Return the smooth count, or None for a condition on the radial number, which gives no law."""
    family = part.whole
    if isinstance(family, Lattice):
        factors = [
            run.smooth_count(family.spans[axis], part.numbers[axis]) for axis, run in family.runs.items()
        ]
        return reduce(mul, factors)
    if part.numbers[0] != Progression(1):
        return None
    if isinstance(family, Prism):
        along = family.along.smooth_count(family.along.span(family.length), part.numbers[2])
        return _round(family.section, part.numbers[1], part.azimuths) * along
    assert isinstance(family, Radial)
    return _round(family, part.numbers[1], part.azimuths)
