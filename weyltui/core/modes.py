"""Eigenfunctions: real, normalised over the domain, and zero outside it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import singledispatch

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.arrays import Floats
from weyltui.core.errors import InputError, LimitError
from weyltui.core.ladders import Family
from weyltui.core.lattice import Lattice
from weyltui.core.prism import Coaxial, Prism
from weyltui.core.radial import Radial

Span = tuple[float, float]
# SciPy's Legendre functions overflow soon after this degree.
_MAX_DEGREE = 600


def _interval(n: int, x: Floats, length: float, sine: bool) -> Floats:
    wave = np.sin if sine else np.cos
    return math.sqrt((2 if n else 1) / length) * wave(n * math.pi / length * x)


def _around(m: int, x: Floats, y: Floats) -> Floats:
    """cos mφ for m ≥ 0 and sin |m|φ for m < 0."""
    return _interval(2 * abs(m), np.arctan2(y, x), 2 * math.pi, m < 0)


def _along_radius(family: Radial, n: int, order: int, r: Floats) -> Floats:
    from scipy import special

    outer, inner, dimension = family.radius, family.eta * family.radius, 3 if family.spherical else 2
    k = float(family.kappa(np.array([[n], [order]]))[0])
    if not k:
        return np.full_like(r, math.sqrt(dimension / (outer**dimension - inner**dimension)))
    nu = order + family.spherical / 2
    of_j, of_y = 1.0, 0.0
    if inner:
        x, wall = k * inner, family.wall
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


@singledispatch
def _wave(family: Family, numbers: Sequence[int], point: Sequence[Floats]) -> Floats:
    raise NotImplementedError


@_wave.register
def _(family: Lattice, numbers: Sequence[int], point: Sequence[Floats]) -> Floats:
    factors = map(_interval, numbers, point, family.metric.lengths, family.sines)
    return math.prod(factors, start=np.ones_like(point[0]))


@_wave.register
def _(family: Radial, numbers: Sequence[int], point: Sequence[Floats]) -> Floats:
    from scipy.special import sph_legendre_p

    across = np.hypot(point[0], point[1])
    if not family.spherical:
        n, m = numbers[:2]
        return _along_radius(family, n, abs(m), across) * _around(m, point[0], point[1])
    n, degree, m = numbers
    if degree > _MAX_DEGREE:
        raise LimitError(
            f"l = {degree} is too high for an eigenfunction; choose a state with l up to {_MAX_DEGREE}"
        )
    polar = sph_legendre_p(degree, abs(m), np.arctan2(across, point[2])).reshape(across.shape)
    angular = (-1) ** abs(m) * math.sqrt(2 * math.pi) * polar * _around(m, point[0], point[1])
    return _along_radius(family, n, degree, np.hypot(across, point[2])) * angular


@_wave.register
def _(family: Prism, numbers: Sequence[int], point: Sequence[Floats]) -> Floats:
    return _wave(family.section, numbers, point) * _interval(
        numbers[2], point[2], family.length, family.first == 1
    )


@_wave.register
def _(family: Coaxial, numbers: Sequence[int], point: Sequence[Floats]) -> Floats:
    """The potential ln(a/r) between the two conductors."""
    radius, eta = family.radius, family.eta
    log = math.log(eta)
    norm = math.pi * radius**2 * (0.5 - eta**2 * (log * log - log + 0.5))
    across = -np.log(np.clip(np.hypot(point[0], point[1]) / radius, eta, 1.0)) / math.sqrt(norm)
    return across * _interval(numbers[2], point[2], family.metric.lengths[2], sine=True)


def _bounds(sizes: Mapping[str, float], dimension: int) -> tuple[Span, ...]:
    if "radius" not in sizes:
        return tuple((0.0, size) for size in sizes.values())
    across = (-sizes["radius"], sizes["radius"])
    return (across, across, (0.0, sizes["length"])) if "length" in sizes else (across,) * dimension


@dataclass(frozen=True, eq=False)
class Mode:
    """One eigenfunction: call it with x, y (and z), which broadcast.

    A box starts at the origin. A round shape is centred on it, and a cylinder rises from z = 0.
    For light this is the scalar potential of the polarisation `family`.
    """

    index: int
    kappa: float
    label: str
    family: str
    quantum_numbers: Mapping[str, int]
    _family: Family = field(repr=False)
    _sizes: Mapping[str, float] = field(repr=False)

    @property
    def bounds(self) -> tuple[Span, ...]:
        """The least and greatest value of each coordinate in the domain."""
        return _bounds(self._sizes, len(self.quantum_numbers))

    def _depth(self, point: Sequence[Floats]) -> Floats:
        """The distance to the nearest wall, negative outside."""
        depths = [np.minimum(x - low, high - x) for x, (low, high) in zip(point, self.bounds, strict=True)]
        if "radius" in self._sizes:
            r = np.sqrt(sum(x * x for x in (point[:2] if "length" in self._sizes else point)))
            depths += [self._sizes["radius"] - r, r - self._sizes.get("inner_radius", -np.inf)]
        return np.min(depths, axis=0)

    def __call__(self, *coordinates: ArrayLike) -> Floats:
        if len(coordinates) != len(self.bounds):
            raise InputError(f"{len(coordinates)} coordinates do not fit; give {len(self.bounds)}")
        point = np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in coordinates))
        if not np.isfinite(point).all():
            raise InputError("a coordinate is not finite; use numbers within the mode's bounds")
        inside = self._depth(point) >= -1e-12 * max(self._sizes.values())
        values = np.zeros(inside.shape)
        values[inside] = _wave(self._family, list(self.quantum_numbers.values()), [x[inside] for x in point])
        return values[()]
