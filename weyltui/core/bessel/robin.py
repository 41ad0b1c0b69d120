"""The roots of a Robin condition, which lie between those of Neumann's and Dirichlet's."""

import math
from functools import lru_cache

import numpy as np

from weyltui.core.bessel import debye
from weyltui.core.bessel.phase import Condition, Hole
from weyltui.core.bessel.zeros import bracketed_roots, first_root_estimates
from weyltui.core.support import Floats, largest_where


def _guess(order: Floats, index: Floats, wall: float) -> Floats:
    """Return the root of the leading phase, with the wall's phase shift taken at the root itself."""
    shift = np.full(len(order), math.pi / 4)
    for _ in range(2):
        x = debye.invert_leading_phase(order, (index - 0.75) * math.pi + shift)
        shift = np.arctan2(max(wall, 0.0), np.sqrt((x - order) * (x + order)))
    x = debye.invert_leading_phase(order, (index - 0.75) * math.pi + shift)
    # Near the turning point each Newton step needs Hankel functions, so a closer start pays.
    return first_root_estimates(order, index, wall, x)


@lru_cache(maxsize=64)
def _lowest_root(order: float, eta: float, outer: float, inner: float) -> float | None:
    """Return the root that tends to 0 with B, if it is under 1. The phase would lose its digits there."""
    from scipy.special import jv, yv

    dimension = 2 * order + 2
    # The Rayleigh quotient of a constant is an upper bound, which is exact as B tends to 0.
    bound = math.sqrt(dimension * (outer + inner * eta ** (dimension - 2)) / (1 - eta**dimension))
    if not 1e-9 < bound < 1:
        return bound if bound < 1 else None

    def sign(x: float) -> bool:
        j, y = (x * f(order + 1, x) - outer * f(order, x) for f in (jv, yv))
        if not eta:
            return bool(j > 0)
        inner_j, inner_y = (eta * x * f(order + 1, eta * x) + inner * f(order, eta * x) for f in (jv, yv))
        return bool(j * inner_y < y * inner_j)

    return largest_where(lambda x: not sign(x), 1e-4 * bound, 1.01 * bound, precision=1e-16)


def robin_roots(
    order: Floats, index: Floats, wall: Condition, hole: Hole, robin: tuple[float, float], spherical: bool
) -> Floats:
    """Return k times the outer radius. `robin` is B times the radius of the outer and of the inner wall."""
    x, rest = np.empty(len(order)), np.ones(len(order), dtype=bool)
    is_lowest = (index == 1) & (order == spherical / 2)
    has_dirichlet = wall is None or (hole.eta and hole.wall is None)
    if is_lowest.any() and not has_dirichlet and (lowest := _lowest_root(spherical / 2, hole.eta, *robin)):
        x[is_lowest], rest = lowest, ~is_lowest
    guess = None if hole.eta or wall is None else _guess(order[rest], index[rest], wall)
    x[rest] = bracketed_roots(order[rest], index[rest], wall, hole, guess)
    return x
