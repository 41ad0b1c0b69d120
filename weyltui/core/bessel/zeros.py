"""The n-th root of a wall condition, for solid and hollow round domains.

Each root depends on its own order and index alone, never on its neighbours in the array,
so that every count and window sees the very same number.
"""

from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike

from weyltui.core.bessel import debye
from weyltui.core.bessel.phase import SOLID, Condition, Hole, at_wall, exact_rung
from weyltui.core.support import CHUNK, Floats, InputError, LimitError

# Roots up to this index lie too near the turning point for Debye's series.
_FIRST_ROOTS = 9
# From this order on, a first root over ν is a smooth function of ν^(−2/3).
_SMOOTH_FROM = 16.0
_DEGREE = 20

_MAX_ORDER = 1e12
_MAX_INDEX = 1e15
_MAX_ZEROS = 200_000_000


def _leading_root(order: Floats, index: Floats, wall: Condition) -> Floats:
    return debye.invert_leading_phase(order, (index - (0.25 if wall is None else 0.75)) * np.pi)


def _far_roots(order: Floats, index: Floats, wall: Condition) -> Floats:
    x = _leading_root(order, index, wall)
    for terms in (2, debye.TERMS):  # Newton steps
        parts = debye.hankel_parts(order, x, terms=terms, need_real=wall is not None)
        phase, slope = at_wall(parts, order, x, wall)
        x -= (phase - index * np.pi) / slope
    return x


def _first_guess(order: Floats, index: Floats, wall: Condition, hole: Hole) -> Floats:
    solid, eta = _leading_root(order, index, wall), hole.eta
    if not eta:
        return solid
    half_waves = index - ((wall is not None) + (hole.wall is not None)) / 2
    thin = np.hypot(half_waves * np.pi / (1 - eta), 2 * order / (1 + eta))
    beyond = np.where(half_waves > 0, np.maximum(solid, thin), np.minimum(solid, thin))
    return np.where(eta * solid < order, solid, beyond)


def bracketed_roots(
    order: Floats, index: Floats, wall: Condition, hole: Hole = SOLID, guess: Floats | None = None
) -> Floats:
    """Solve for the roots by Newton's method, and bisect where a step leaves the bracket."""
    eta = hole.eta
    low = np.sqrt(np.maximum(order * order - 0.25, 0.0))
    # Sturm comparison with a constant potential bounds the root from above.
    high = np.hypot(index * np.pi / (1 - eta), order / eta) if eta else (index + order / 2) * np.pi
    high = 1.01 * high
    x = np.clip(
        _first_guess(order, index, wall, hole) if guess is None else guess, np.maximum(low, 0.1), high
    )
    roots, pending = np.empty_like(x), np.arange(len(x))
    while len(pending):
        rung, slope = exact_rung(order, x, wall, hole)
        excess = rung - index
        low, high = np.where(excess < 0, x, low), np.where(excess < 0, high, x)
        stepped = x - excess / np.maximum(slope, 1e-200)
        inside = ((stepped > low) & (stepped < high)) | (stepped == x)
        stepped = np.where(inside, stepped, (low + high) / 2)
        roots[pending] = stepped
        # A Newton step leaves an error of at most its own square.
        going = np.abs(stepped - x) > np.where(inside, 5e-9 * np.sqrt(x), 1e-15 * x)
        pending = pending[going]
        order, index, low, high, x = (column[going] for column in (order, index, low, high, stepped))
    return roots


@lru_cache(maxsize=16)
def _first_root_series(wall: Condition) -> Floats:
    """Return the Chebyshev series of root/ν − 1 in ν^(−2/3), with a column for each index."""
    nodes = chebyshev.chebpts2(_DEGREE + 1)
    order, index = np.meshgrid(
        _SMOOTH_FROM * ((nodes[1:] + 1) / 2) ** -1.5, np.arange(1.0, _FIRST_ROOTS + 1), indexing="ij"
    )
    excess = (bracketed_roots(order.ravel(), index.ravel(), wall).reshape(order.shape) - order) / order
    values = np.vstack([np.zeros(_FIRST_ROOTS), excess])
    return np.linalg.solve(chebyshev.chebvander(nodes, _DEGREE), values)


def _first_roots(order: Floats, index: Floats, wall: Condition) -> Floats:
    series = _first_root_series(wall)[:, index.astype(int) - 1]
    return order + order * chebyshev.chebval(2 * np.cbrt(_SMOOTH_FROM / order) ** 2 - 1, series, tensor=False)


def first_root_estimates(order: Floats, index: Floats, wall: Condition, others: Floats) -> Floats:
    """Return `others`, with the first roots of high orders taken from their Chebyshev series."""
    chosen = (index <= _FIRST_ROOTS) & (order >= _SMOOTH_FROM)
    estimates = others.copy()
    if chosen.any():
        estimates[chosen] = _first_roots(order[chosen], index[chosen], wall)
    return estimates


def roots(order: Floats, index: Floats, wall: Condition = None, hole: Hole = SOLID) -> Floats:
    """Return k times the outer radius, for flat arrays of orders and indices."""
    if hole.eta:
        return bracketed_roots(order, index, wall, hole)
    far, smooth = index > _FIRST_ROOTS, order >= _SMOOTH_FROM
    x = np.empty(len(order))
    methods = (far, _far_roots), (~far & smooth, _first_roots), (~far & ~smooth, bracketed_roots)
    for chosen, method in methods:
        if chosen.any():
            x[chosen] = method(order[chosen], index[chosen], wall)
    return x


def _checked(values: ArrayLike, name: str, least: float, most: float) -> Floats:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} = {values!r:.40} is not made of real numbers. Use a number such as 2.")
    array = array.astype(float, copy=False)
    wrong = ~((array >= least) & (array <= most))
    if wrong.any():
        raise InputError(f"{name} = {array[wrong].flat[0]:g} is out of range. Use {least:g} to {most:g}.")
    return array


def bessel_zeros(order: ArrayLike, index: ArrayLike) -> Floats:
    """Return positive zeros of the Bessel function J, with a relative error under 1e-14.

    Parameters
    ----------
    order, index : array_like
        The real order from 0, and the number of the zero from 1. The two broadcast.
    """
    orders, indices = _checked(order, "order", 0, _MAX_ORDER), _checked(index, "index", 1, _MAX_INDEX)
    if (broken := indices != np.floor(indices)).any():
        raise InputError(f"index = {indices[broken].flat[0]:g} is not a whole number. Use 1, 2, 3 and so on.")
    try:
        orders, indices = np.broadcast_arrays(orders, indices)
    except ValueError:
        raise InputError(
            f"Orders of shape {orders.shape} and indices of shape {indices.shape} do not broadcast. "
            "To get every pair, pass order[:, None]."
        ) from None
    if orders.size > _MAX_ZEROS:
        raise LimitError(f"{orders.size:,} zeros are too many at once. Ask for {_MAX_ZEROS:,} or fewer.")
    zeros = np.empty(orders.size)
    for start in range(0, orders.size, CHUNK):
        chunk = slice(start, start + CHUNK)
        zeros[chunk] = roots(orders.flat[chunk], indices.flat[chunk])
    return zeros.reshape(orders.shape)[()]
