"""The eigenfunctions, orbits, sub-bands and surface of a disk or a ball."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from weyltui.core.bessel.phase import exact_rung, rough_rung
from weyltui.core.separable.geometry import MAX_BOUNCES, Geometry, geometry_of
from weyltui.core.separable.interval import Run
from weyltui.core.separable.radial.family import Radial
from weyltui.core.spectrum.modes import Point
from weyltui.core.spectrum.source import Orbit
from weyltui.core.spectrum.subbands import SubBands, check_size, smooth_along
from weyltui.core.support import Floats, Ints, LimitError

# SciPy's Legendre functions overflow soon after this degree.
_MAX_DEGREE = 600
# From this η on, the gap is no wider than the hole's radius, and the radius is a direction of its own.
_THIN = 0.5
_POLYGONS = {2: "diameter", 3: "triangle", 4: "square", 5: "pentagon", 6: "hexagon"}


def _around(m: int, x: Floats, y: Floats) -> Floats:
    """Return cos mφ for m ≥ 0, and sin |m|φ for m < 0."""
    return Run(0, sine=m < 0, ring=True).wave(m, np.arctan2(y, x), 2 * math.pi)


def along_radius(family: Radial, n: int, order: int, r: Floats) -> Floats:
    from scipy import special

    outer, inner, dimension = family.radius, family.eta * family.radius, 3 if family.spherical else 2
    k = float(family.kappa(np.array([[n], [order]]))[0])
    if not k:
        return np.full_like(r, math.sqrt(dimension / (outer**dimension - inner**dimension)))
    nu = float(family.bessel_order(np.array(order)))
    of_j, of_y = 1.0, 0.0
    if inner:
        x, wall = k * inner, family.hole.wall
        with np.errstate(all="ignore"):
            j, y = (
                f(nu, x) if wall is None else (nu + wall) * f(nu, x) - x * f(nu + 1, x)
                for f in (special.jv, special.yv)
            )
        if abs(y) < 1e150:  # else the wave has died out before it meets the hole
            of_j, of_y = -y / math.hypot(j, y), j / math.hypot(j, y)

    def bessel(degree: float, x: Floats) -> Floats:
        return of_j * special.jv(degree, x) + (of_y * special.yv(degree, x) if of_y else 0.0)

    # Lommel: ∫ x·Z_ν² dx = x²/2·(Z_ν² − Z_ν−1·Z_ν+1)
    walls = k * np.array([outer, inner] if inner else [outer])
    integral = walls**2 / 2 * (bessel(nu, walls) ** 2 - bessel(nu - 1, walls) * bessel(nu + 1, walls)) / k**2
    r = np.clip(r, inner or 1e-30, outer)
    return bessel(nu, k * r) / np.sqrt((integral[0] - integral[1:].sum()) * r ** (dimension - 2))


class RadialGeometry(Geometry):
    def __init__(self, family: Radial) -> None:
        self._family, a, eta = family, family.radius, family.eta
        self.bounds = ((-a, a),) * (2 + family.spherical)
        self.extents = (2 * a,) * 2 if eta < _THIN else (a * (1 - eta), math.pi * a * (1 + eta) / 2)

    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        from scipy.special import sph_legendre_p

        family, across = self._family, np.hypot(point[0], point[1])
        if not family.spherical:
            n, m = numbers[:2]
            return along_radius(family, n, abs(m), across) * _around(m, point[0], point[1])
        n, degree, m = numbers
        if degree > _MAX_DEGREE:
            raise LimitError(
                f"An eigenfunction with l = {degree} cannot be computed. "
                f"Choose a state with l up to {_MAX_DEGREE}."
            )
        polar = sph_legendre_p(degree, abs(m), np.arctan2(across, point[2])).reshape(across.shape)
        angular = (-1) ** abs(m) * math.sqrt(2 * math.pi) * polar * _around(m, point[0], point[1])
        return along_radius(family, n, degree, np.hypot(across, point[2])) * angular

    def depth(self, point: Point) -> Floats:
        a, eta = self._family.radius, self._family.eta
        r = np.sqrt(sum(x * x for x in point[: len(self.bounds)]))
        return np.minimum(a - r, r - eta * a if eta else np.inf)

    def half_waves(self, numbers: Sequence[int], kappa: float) -> Sequence[float]:
        return [kappa * 2 * self._family.radius / math.pi] * len(self.bounds)

    def orbits(self, longest: float) -> Iterator[Orbit]:
        a, eta = self._family.radius, self._family.eta
        yield 0.0, 0, ""
        for corners in range(1, MAX_BOUNCES + 1):
            for turns in range(corners // 2 + 1):
                angle, repeats = math.pi * turns / corners, math.gcd(corners, turns)
                prefix = f"{repeats}x " if repeats > 1 else ""
                p, t = corners // repeats, turns // repeats
                if eta and math.cos(angle) < eta:
                    continue  # the hole is in the way
                if turns:
                    name = _POLYGONS.get(p, f"{p}-gon") if t == 1 else f"star {p}/{t}"
                    yield 2 * a * corners * math.sin(angle), corners, prefix + name
                if eta:
                    leg = a * math.sqrt(1 + eta * eta - 2 * eta * math.cos(angle))
                    yield 2 * corners * leg, 2 * corners, prefix + (f"zigzag {p}/{t}" if turns else "radial")

    def gap_numbers(self, top: float) -> tuple[Ints, Floats]:
        """Return (n, lowest order) and the opening κ of each standing wave across the gap."""
        family = self._family
        gap = family.radius * (1 - family.eta)
        check_size(top * gap / math.pi)
        n = np.arange(1, int(top * gap / math.pi) + 3)
        numbers = np.stack([n, np.full_like(n, family.first_order)])
        if family.first_order:
            return numbers, (n - (family.wall is not None)) * math.pi / gap
        return numbers, family.kappa(numbers)

    def widening(self, n: Ints) -> Floats:
        """Return the mean radius of each wave across the gap, over that of the gap's middle.

        Between unlike walls its weight lies 2/((2n − 1)π)² of the gap nearer to the Neumann one.
        """
        family = self._family
        outwards = (family.wall is not None) - (family.hole.wall is not None)
        return 1 + outwards * 4 * (1 - family.eta) / (1 + family.eta) / ((2 * n - 1) * math.pi) ** 2

    def subbands(self, long: frozenset[int], top: float) -> SubBands | None:
        family = replace(self._family, static=True)
        numbers, opening = RadialGeometry(family).gap_numbers(top)
        if not self._family.static:  # the lowest sub-band starts without its constant
            numbers[1, 0] = 1
        a, eta = family.radius, family.eta
        smooth = smooth_along([(math.pi * a * (1 + eta), 0.0)])
        if family.spherical:
            smooth = [a * a * (1 + eta + eta * eta) / 3, 0.0, 1 / 3 - family.first_order]
        weight = self.widening(numbers[0]) ** (1 + family.spherical)
        return SubBands(family.name, long, numbers, opening, family.kappa(numbers), weight, smooth)

    def rung_at(self, across: Floats, order: Floats) -> Floats:
        """Return the real n at which this order has this wavenumber."""
        family = self._family
        nu, x = family.bessel_order(np.abs(order)), across * family.radius
        if family.is_robin:
            nu, x = np.broadcast_arrays(nu, x)
        rung = exact_rung if family.is_robin else rough_rung
        return np.where(x >= nu, rung(nu, np.nan_to_num(x) + 1e-9, family.wall, family.hole)[0], np.nan)

    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats:
        n = self.rung_at(np.full_like(others[0], kappa), others[0])
        return np.where(np.abs(others[1]) <= others[0] + 0.5, n, np.nan) if self._family.spherical else n


geometry_of.register(Radial, RadialGeometry)
