"""Polynomials on the triangle (0, 0), (1, 0), (0, 1): for its vertices, then its edges, then its inside."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from weyltui.core.support import Floats

EDGES = ((0, 1), (0, 2), (1, 2))


def _jacobi(count: int, alpha: int, beta: int, x: Any, scale: Any = 1.0) -> list[Any]:
    """Return scale^n·P_n(x/scale), which is a polynomial in both."""
    rows = [np.ones_like(x), ((alpha - beta) * scale + (alpha + beta + 2) * x) / 2]
    for n in range(2, count):
        s = 2 * n + alpha + beta
        first = (s - 1) * (s * (s - 2) * x + (alpha**2 - beta**2) * scale) * rows[-1]
        second = 2 * (n + alpha - 1) * (n + beta - 1) * s * scale**2 * rows[-2]
        rows.append((first - second) / (2 * n * (n + alpha + beta) * (s - 2)))
    return rows[:count]


def functions(degree: int, x: Any, y: Any) -> Any:
    """Evaluate the basis: integrals of Legendre polynomials on the edges, and orthogonal ones inside."""
    shares = [1 - x - y, x, y]
    rows = list(shares)
    for a, b in ((shares[i], shares[j]) for i, j in EDGES):
        rows += [a * b * row for row in _jacobi(degree - 1, 1, 1, b - a, a + b)]
    bubble = shares[0] * x * y
    for i, across in enumerate(_jacobi(degree - 2, 2, 2, x - shares[0], 1 - y)):
        rows += [bubble * across * row for row in _jacobi(degree - 2 - i, 2 * i + 5, 2, 2 * y - 1)]
    return np.array(rows)


@cache
def along_edge(degree: int) -> tuple[Floats, Floats, Floats]:
    """Return the points and weights of a rule from 0 to 1, and there the values of an edge's functions."""
    nodes, weights = np.polynomial.legendre.leggauss(degree + 4)
    t = (nodes + 1) / 2
    return t, weights / 2, functions(degree, t, 0 * t)[[0, 1, *range(3, degree + 2)]]


@dataclass(frozen=True, eq=False)
class Reference:
    degree: int
    x: Floats  # the points of a quadrature rule
    y: Floats
    weights: Floats
    norms: Floats  # by which `functions` are divided
    values: Floats
    slopes: Floats  # along x and along y
    mass: Floats
    stiffness: Floats  # for the xx, xy and yy entries of the metric
    tails: Floats  # takes a polynomial to its orthogonal parts of the four highest degrees, rising
    tail_stiffness: Floats  # among those parts


@cache
def reference(degree: int) -> Reference:
    nodes, weight = np.polynomial.legendre.leggauss(degree + 4)
    u, y = (grid.ravel() for grid in np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2))
    x, weights = u * (1 - y), np.outer(weight, weight).ravel() * (1 - y) / 4
    # A tiny imaginary step gives a polynomial's slope to full precision.
    along_x, along_y = functions(degree, x + 1e-30j, y + 0j), functions(degree, x + 0j, y + 1e-30j)
    norms = np.sqrt(along_x.real**2 @ weights)
    norms[: 3 * degree] = 1
    values, dx, dy = (
        part / norms[:, None] for part in (along_x.real, along_x.imag * 1e30, along_y.imag * 1e30)
    )
    mixed = (dx * weights) @ dy.T
    stiffness = np.array([(dx * weights) @ dx.T, mixed + mixed.T, (dy * weights) @ dy.T])
    degrees = [(i, total - i) for total in range(degree - 3, degree + 1) for i in range(total + 1)]
    across = _jacobi(degree + 1, 0, 0, 2 * x - 1 + y, 1 - y)
    parts = np.array([across[i] * _jacobi(j + 1, 2 * i + 1, 0, 2 * y - 1)[j] for i, j in degrees])
    mass = (values * weights) @ values.T
    tails = (parts * weights / np.sqrt(parts**2 @ weights)[:, None]) @ values.T
    back = np.linalg.solve(mass, tails.T)
    slopes, tail_stiffness = np.array([dx, dy]), back.T @ stiffness @ back
    return Reference(degree, x, y, weights, norms, values, slopes, mass, stiffness, tails, tail_stiffness)
