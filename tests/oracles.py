"""Slow, plain ways to the same numbers. None of them uses a phase, or any code of the product."""

import math
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import numpy as np
from scipy import special
from scipy.optimize import brentq

SPHERE_RADIUS = (3 / (4 * math.pi)) ** (1 / 3)


def algorithm_1(kappa_max, xi_x, xi_y):
    """The paper's Algorithm 1: walk the lattice, sort, and split into levels. Gives (κ, g) pairs.

    The ratios are Fractions, so that equal levels are found exactly.
    """
    scale = math.pi * float(xi_x * xi_y) ** (1 / 3)
    top = (kappa_max / scale) ** 2 * (1 + 1e-15)
    squares = Counter()
    nx = 1
    while (x := Fraction(nx) ** 2 / xi_x**2) <= top:
        ny = 1
        while (xy := x + Fraction(ny) ** 2 / xi_y**2) <= top:
            nz = 1
            while xy + nz * nz <= top:
                squares[xy + nz * nz] += 1
                nz += 1
            ny += 1
        nx += 1
    return [(scale * math.sqrt(square), squares[square]) for square in sorted(squares)]


def algorithm_2(kappa_max):
    """The paper's Algorithm 2: follow the edge of the (n, l) lattice. Gives N and the largest level.

    SciPy has no n-th zero of a half-integer order. But by interlacing, each zero that the walk needs
    lies next to the one before, so a few signs bracket it for `brentq`.
    """
    x_max = SPHERE_RADIUS * kappa_max
    order, count, largest = math.ceil(x_max), 0, 0.0
    sign, near = 1.0, order + 0.5  # the sign of J just under its n-th zero, and a point near that zero
    while order >= 0:

        def f(x, nu=order + 0.5, sign=sign):
            return sign * special.jv(nu, x)

        step = 1.5 if f(near) > 0 else -1.5
        while step * f(near + step) > 0:
            near += step
        near = brentq(f, near, near + step, xtol=1e-13)
        if near <= x_max:
            count, largest = count + (order + 1) ** 2, max(largest, near / SPHERE_RADIUS)
            sign, near = -sign, near + 3
        else:
            order, near = order - 1, near - 1
    return count, largest


def interlaced_sphere_levels(kappa_max):
    """(κ, g) of a sphere: the zeros of each order are bracketed by those of the order below."""
    x_max = SPHERE_RADIUS * kappa_max
    zeros, order, levels = [n * math.pi for n in range(1, int(x_max / math.pi) + 1)], 0, []
    while zeros:
        levels += [(x / SPHERE_RADIUS, 2 * order + 1) for x in zeros]
        order += 1

        def f(x, nu=order + 0.5):
            return special.jv(nu, x)

        last = [x_max] if f(zeros[-1]) * f(x_max) < 0 else []
        edges = zeros + last
        zeros = [brentq(f, a, b, xtol=1e-14) for a, b in pairwise(edges)]
    return sorted(levels)


def zeros_below_by_recurrence(x, half):
    """For each order m (+ 1/2), the zeros of J below x: the sign changes of J_m, J_m+1, … at x."""
    top = int(x + 30 * x ** (1 / 3) + 30)
    ratio, changes, counts = 0.0, 0, []
    for order in range(top, -1, -1):
        ratio = 1 / (2 * (order + 1 + half / 2) / x - ratio)  # J_(order+1) / J_order
        changes += ratio < 0
        counts.append(changes)
    return counts[::-1]


def scanned_roots(nu, wall, eta, x_max, inner="same"):
    """Roots k·a of one order by a sign scan. `wall` is None for f = 0, else c in x·f′ + c·f = 0."""

    inner = wall if inner == "same" else inner

    def pair(x, wall=wall):
        if wall is None:
            return special.jv(nu, x), special.yv(nu, x)
        return (
            x * special.jvp(nu, x) + wall * special.jv(nu, x),
            x * special.yvp(nu, x) + wall * special.yv(nu, x),
        )

    def condition(x):
        j, y = pair(x)
        if not eta:
            return j
        with np.errstate(all="ignore"):
            inner_j, inner_y = pair(eta * x, inner)
            angle = np.where(
                np.isfinite(inner_y), np.arctan2(inner_j, -inner_y), 0 if inner is None else np.pi
            )
        return j * np.cos(angle) + y * np.sin(angle)

    start = max(nu - 0.5, 0.01)
    if start >= x_max:
        return []
    grid = np.linspace(start, x_max, int((x_max - start) / 0.7) + 2)
    signs = np.sign(condition(grid))
    return [brentq(condition, grid[i], grid[i + 1], xtol=1e-14) for i in np.flatnonzero(np.diff(signs))]


def scanned_states(shape, boundary, kappa_max, xi_a=None, eta=0.0):
    """The sorted κ of every state of a round shape."""
    spherical = shape in ("sphere", "shell")
    if spherical:
        radius = (3 / (4 * math.pi * (1 - eta**3))) ** (1 / 3)
    elif xi_a:
        radius = (xi_a / (math.pi * (1 - eta**2))) ** (1 / 3)
    else:
        radius = (math.pi * (1 - eta**2)) ** -0.5
    x_max = radius * kappa_max

    def section(wall, first=0):
        return [
            x / radius
            for order in range(first, int(x_max) + 2)
            for x in scanned_roots(order + spherical / 2, wall, eta, x_max)
            for _ in range(2 * order + 1 if spherical else 1 + (order > 0))
        ]

    def along(across, first):
        p = np.arange(first, kappa_max * radius / xi_a / math.pi + 1)
        return list(np.hypot.outer(across, p * math.pi * xi_a / radius).ravel())

    if boundary == "em" and spherical:
        states = section(None, 1) + section(0.5, 1)
    elif boundary == "em" and not xi_a:
        states = section(None) + section(0.0)
    elif boundary == "em":
        states = along(section(None), 0) + along(section(0.0) + [0.0] * (eta > 0), 1)
    else:
        states = section(None) if boundary == "dirichlet" else [0.0, *section(-spherical / 2)]
        states = along(states, int(boundary == "dirichlet")) if xi_a else states
    return np.sort([kappa for kappa in states if kappa <= kappa_max])


def smoothed_excess(domain, kappa, width=7.0):
    """N minus the smooth count at κ. Both are averaged over a Gaussian, which removes the orbits."""
    from scipy.special import ndtr

    levels = domain.levels(kappa + 6.5 * width)
    nodes, weights = np.polynomial.hermite_e.hermegauss(20)
    smooth = domain.weyl(np.maximum(kappa + width * nodes, 0)) @ weights / weights.sum()
    return float(levels.degeneracy @ ndtr((kappa - levels.kappa) / width) - smooth)
