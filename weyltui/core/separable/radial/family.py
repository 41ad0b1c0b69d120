"""The ladders of a disk or a ball: one in n for each angular order."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from weyltui.core.bessel.phase import Condition, Hole, exact_rung, rough_rung
from weyltui.core.bessel.robin import robin_roots
from weyltui.core.bessel.zeros import roots
from weyltui.core.separable.family import RUNG_COST, Family, Ladders, estimate_size, mix
from weyltui.core.support import Floats, Ints, pieces, spread

# SciPy's Hankel function loses its digits soon after this argument.
_MAX_ARGUMENT = 4e7
# Across a band this narrow in x, one phase serves both ends.
_NARROW = 1e-3
_REMEMBERED = (64, 512)


@dataclass(frozen=True)
class Radial(Family):
    """The rungs (n, m) of a disk or (n, l) of a ball, with n from 1."""

    radius: float
    hole: Hole
    spherical: bool
    wall: Condition
    first_order: int = 0
    static: bool = True  # whether the constant function of a Neumann wall is a mode
    name: str = ""
    width: int = 2
    # B times the radius of each wall, which `wall` and `hole` include.
    robin: tuple[float, float] = (0.0, 0.0)

    @property
    def is_robin(self) -> bool:
        return any(self.robin)

    @property
    def neumann(self) -> float:
        """The condition of a Neumann wall. In a ball the radial function is J/√x."""
        return -0.5 if self.spherical else 0.0

    @cached_property
    def _bounds(self) -> tuple["Radial", "Radial"]:
        """The families with Dirichlet and Neumann walls for Robin ones. Each root lies between theirs."""

        def with_wall(wall: Condition) -> Radial:
            hole = Hole(self.eta, wall) if self.robin[1] else self.hole
            return replace(self, wall=wall if self.robin[0] else self.wall, hole=hole, robin=(0.0, 0.0))

        return with_wall(None), with_wall(self.neumann)

    @property
    def eta(self) -> float:
        return self.hole.eta

    @property
    def walls(self) -> tuple[Condition, ...]:
        return (self.wall, self.hole.wall) if self.eta else (self.wall,)

    @property
    def order_step(self) -> float:
        return 1.0

    def bessel_order(self, order: Floats | Ints) -> Floats:
        return order + (0.5 if self.spherical else 0.0)

    @property
    def _has_constant(self) -> bool:
        return None not in self.walls and self.first_order == 0 and not self.is_robin

    def last_order(self, x: float) -> int:
        """Return the highest order with a root up to x. No root lies below √(ν² − 1/4)."""
        return int((x + 0.5) / self.order_step)

    def bracket(self, order: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """Return `below` and `upto` for these orders, with k·radius from `low` to `high`."""
        if self.is_robin:
            return self._bounds[0].bracket(order, low, low)[0], self._bounds[1].bracket(order, high, high)[1]
        nu = self.bessel_order(order)
        rung, error = self._rung(nu, high)
        upto = np.floor(rung + error)
        width = float(np.max(high - low))
        if not low.any():
            below = np.zeros_like(upto)
        elif width < _NARROW:
            below = np.floor(rung - error - width)  # the rung function rises by less than 1 in x
        else:
            rung, error = self._rung(nu, low)
            below = np.floor(rung - error)
        if self._has_constant and not self.static:
            below, upto = below - (order == 0), upto - (order == 0)
        return np.maximum(below, 0.0).ravel(), upto.ravel()

    def _rung(self, nu: Floats, x: Floats) -> tuple[Floats, Floats]:
        rung, error = rough_rung(nu, x, self.wall, self.hole)
        if self.eta or self.wall is not None:
            # Ladders that start above x would otherwise all be in doubt.
            closed = x * x < nu * nu - 0.25
            rung[closed] = error[closed] = 0.0
        if self.eta:
            # A hollow root costs several phases, so one exact phase is the cheaper way to settle a doubt.
            doubt = np.nonzero((np.floor(rung - error) != np.floor(rung + error)) & (x > 1e-3))
            if len(doubt[0]):
                nus, xs = (np.broadcast_to(array, rung.shape)[doubt] for array in (nu, x))
                rung[doubt], error[doubt] = exact_rung(nus, xs, self.wall, self.hole)[0], 1e-9
        error += 1e-14 * float(x.max())
        return rung, error

    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        ends = np.array([[low], [high]]) * self.radius
        last = self.last_order(high * self.radius)
        for piece in pieces(self.first_order, last):
            order = np.arange(piece.start, piece.stop)
            below, upto = self.bracket(order.astype(float), ends[0], ends[1])
            weight, done = self.order_weight(order), piece.start / (last + 1)
            yield Ladders(below, upto, weight, partial(_first_rungs, order), 0, done)

    def _equivalent(self, numbers: Ints) -> tuple[Ints, Floats, NDArray[np.bool_]]:
        """Map order 0 at a Neumann wall to the Dirichlet roots of order 1, since J′₀ = −J₁.

        Gives the index and ν to solve for, and where the walls are Dirichlet's. Index 0 is the constant.
        """
        n, nu = numbers[0], self.bessel_order(numbers[1])
        if not self._has_constant:
            return n, nu, np.full(len(n), set(self.walls) == {None})
        turned = numbers[1] == 0
        return n - turned * self.static, nu + turned, turned

    @cached_property
    def _solved(self) -> Floats:
        return _table_of_roots(replace(self, radius=1.0))

    def kappa(self, numbers: Ints) -> Floats:
        place = numbers[0], numbers[1]
        if not self.eta or any(
            row.max(initial=0) >= size for row, size in zip(place, _REMEMBERED, strict=True)
        ):
            return self._solve(numbers) / self.radius
        if (new := np.isnan(self._solved[place])).any():
            self._solved[numbers[0, new], numbers[1, new]] = self._solve(numbers[:, new])
        return self._solved[place] / self.radius

    def _solve(self, numbers: Ints) -> Floats:
        n, nu, dirichlet = self._equivalent(numbers)
        if self.is_robin:
            return robin_roots(nu, n.astype(float), self.wall, self.hole, self.robin, self.spherical)
        x = np.zeros(len(n))
        kinds = (dirichlet & (n > 0), None, Hole(self.eta, None)), (~dirichlet, self.wall, self.hole)
        for chosen, wall, hole in kinds:
            if chosen.any():
                x[chosen] = roots(nu[chosen], n[chosen].astype(float), wall, hole)
        return x

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        n, nu, dirichlet = self._equivalent(numbers)
        return mix(n, nu.view(np.int64), dirichlet.astype(int), *np.abs(numbers[2:]))

    def order_weight(self, order: Ints) -> Ints:
        return 2 * order + 1 if self.spherical else np.minimum(order, 1) + 1

    def weight(self, numbers: Ints) -> Ints:
        return self.order_weight(numbers[1])

    def state_numbers(self, numbers: Ints, place: Ints) -> Ints:
        if self.spherical:
            return np.vstack([numbers, place - numbers[1]])
        signed = numbers.copy()
        signed[1] *= 2 * place - 1
        return signed

    def sampled_size(self, low: Floats, high: Floats, stands_for: Floats) -> float:
        """Estimate the rungs between k·radius = low and high, summed over these rows of bands."""
        order, share = spread(self.first_order, np.floor((high + 0.5) / self.order_step), 61)
        nu = self.bessel_order(order)
        low_rung, high_rung = (
            np.where(x > nu, rough_rung(nu, x, self.wall, self.hole)[0], 0.0)
            for x in (low[:, None], high[:, None])
        )
        return estimate_size(low_rung, high_rung, stands_for[:, None] * share)

    def size(self, low: float, high: float) -> float:
        return self.sampled_size(np.array([low * self.radius]), np.array([high * self.radius]), np.ones(1))

    @property
    def root_cost(self) -> float:
        return 2000 if self.eta or self.is_robin else 120 if self.wall is None else 250

    def count_cost(self, kappa: float) -> float:
        x = kappa * self.radius / self.order_step
        if self.is_robin:  # most orders need a root
            return self.root_cost * x
        # Some x^(1/3) orders lie at a turning point, and need a closer look.
        return 30 * x + 2e4 * x ** (1 / 3) if self.eta else 12 * x + 300 * x ** (1 / 3)

    def list_cost(self, low: float, high: float, merge: bool) -> float:
        return (RUNG_COST + self.root_cost) * self.size(low, high)

    @property
    def kappa_limit(self) -> float:
        # Twice the count of a ball must fit a 64-bit integer.
        return min(5e6, _MAX_ARGUMENT / self.radius if self.eta else math.inf)


@lru_cache(maxsize=8)
def _table_of_roots(family: Radial) -> Floats:
    """Return a table for k·radius by n and order, since hollow roots are costly and often reused."""
    return np.full(_REMEMBERED, np.nan)


def _first_rungs(order: Ints, ladder: Ints) -> Ints:
    return np.stack([np.ones_like(ladder), order[ladder]])
