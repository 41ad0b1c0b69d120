"""Eigenfunctions: their walls, their orthonormality and the wave equation itself."""

import numpy as np
import pytest
from numpy.polynomial.legendre import leggauss

from tests.strategies import MATRIX
from weyltui import Annulus, Box, InputError, Shell, Sphere
from weyltui.core.shapes import SHAPES

STATES = [*range(1, 13), 40, 41]


def gauss(low, high, points=28):
    x, w = leggauss(points)
    return low + (high - low) * (x + 1) / 2, w * (high - low) / 2


def quadrature(domain):
    """Points and weights that integrate over the domain."""
    sizes = domain._sizes
    if "lx" in sizes:
        axes = [gauss(0, size) for size in sizes.values()]
    else:
        axes = [
            gauss(sizes.get("inner_radius", 0), sizes["radius"]),
            (np.arange(48) * np.pi / 24, np.full(48, np.pi / 24)),
        ]
        if domain.name == "sector":
            axes[1] = gauss(0, np.radians(domain.angle))
        axes += [gauss(0, sizes["length"]) if "length" in sizes else gauss(-1, 1)] * (domain.dimension == 3)
    point = np.meshgrid(*(x for x, _ in axes))
    weight = np.prod(np.meshgrid(*(w for _, w in axes)), axis=0)
    if "lx" in sizes:
        return point, weight
    r, angle, *rest = point
    if rest and "length" not in sizes:
        across = r * np.sqrt(1 - rest[0] ** 2)
        return [across * np.cos(angle), across * np.sin(angle), r * rest[0]], weight * r * r
    return [r * np.cos(angle), r * np.sin(angle), *rest], weight * r


def walls(domain):
    """A point on each wall, its inward normal, and whether it is an end face."""
    sizes, d = domain._sizes, domain.dimension
    if "lx" in sizes:
        inside = np.array(list(sizes.values())) * [0.31, 0.43, 0.57][:d]
        for axis, size in enumerate(sizes.values()):
            for place, sign in ((0, 1), (size, -1)):
                yield np.where(np.arange(d) == axis, place, inside), sign * np.eye(d)[axis], axis == 2
        return
    ray = np.array([0.48, 0.6, 0.64] if d == 3 and "length" not in sizes else [0.6, 0.8, 0][:d])
    lift = np.array([0, 0, 0.37 * sizes["length"]]) if "length" in sizes else 0
    for name, sign in (("radius", -1), ("inner_radius", 1)):
        if name in sizes:
            yield sizes[name] * ray + lift, sign * ray, False
    if "length" in sizes:
        for place, sign in ((0, 1), (sizes["length"], -1)):
            yield 0.8 * sizes["radius"] * ray + [0, 0, place], sign * np.eye(3)[2], True


@pytest.fixture(params=MATRIX, ids="-".join)
def domain(request):
    name, boundary = request.param
    return SHAPES[name](*([1.3, 0.8] if name == "box" else []), boundary=boundary)


def test_orthonormal(domain):
    point, weight = quadrature(domain)
    modes = [domain.mode(index) for index in STATES]
    assert weight.sum() == pytest.approx(1)
    for family in {mode.family for mode in modes}:
        values = np.array([mode(*point).ravel() for mode in modes if mode.family == family])
        np.testing.assert_allclose((values * weight.ravel()) @ values.T, np.eye(len(values)), atol=1e-8)


def test_wave_equation(domain):
    point = np.array([x.ravel() for x in quadrature(domain)[0]])
    point = point[:, domain.mode(1)._pattern.depth(point) > 0.01][:, ::37]
    h = 1e-4
    for index in STATES:
        mode = domain.mode(index)
        shifts = h * np.eye(domain.dimension)[:, :, None]
        laplacian = sum(mode(*(point + s)) + mode(*(point - s)) - 2 * mode(*point) for s in shifts) / h**2
        assert mode.kappa == domain.nth(index)
        np.testing.assert_allclose(-laplacian, mode.kappa**2 * mode(*point), atol=1e-3)


def test_walls(domain):
    h, spherical = 1e-6, domain.name in ("sphere", "shell")
    for index in STATES:
        mode = domain.mode(index)
        for point, normal, end in walls(domain):
            values = [mode(*(point + step * h * normal)) for step in range(3)]
            if domain.boundary == "periodic":
                period = abs(normal @ list(domain._sizes.values()))
                assert values[0] == pytest.approx(mode(*(point + period * normal)), abs=1e-11)
                continue
            if spherical and mode.family == "TM":  # (r·f)′ = 0
                values = [v * np.linalg.norm(point + step * h * normal) for step, v in enumerate(values)]
            vanishes = {
                "": domain.boundary == "dirichlet",
                "TE": spherical or end,
                "TM": not spherical and not end,
                "TEM": end,
            }[mode.family]
            if vanishes:
                assert values[0] == pytest.approx(0, abs=1e-11)
            elif mode.family != "TEM":
                assert (4 * values[1] - 3 * values[0] - values[2]) / (2 * h) == pytest.approx(0, abs=1e-6)
            assert mode(*(point - 0.001 * normal)) == 0


@pytest.mark.parametrize("domain", [Annulus(0.001), Shell(0.001, "neumann")], ids=str)
def test_a_tiny_hole_does_not_overflow(domain):
    radius = domain._sizes["radius"]
    r = np.geomspace(0.001 * radius, radius, 200)
    for index in range(20_000, 20_010):
        values = domain.mode(index)(*np.outer([0.6, 0.8] if domain.dimension == 2 else [0.48, 0.6, 0.64], r))
        assert np.isfinite(values).all()


def test_known_ground_states():
    assert Box().mode(1)(0.5, 0.5, 0.5) == pytest.approx(8**0.5)
    assert Sphere().mode(1)(0, 0, 0) == pytest.approx((2 * np.pi**2 / 3) ** 0.5)
    with pytest.raises(InputError, match="needs 3 coordinates"):
        Box().mode(1)(0.5, 0.5)
