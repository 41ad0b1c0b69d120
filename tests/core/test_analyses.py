"""Cusps, the binned and smooth fits, the density, orbits and nth."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.strategies import MATRIX, domains
from weyltui import Annulus, Box, Cylinder, Disk, InputError, Rectangle, Shell, Sphere, Tube
from weyltui.core.shapes import SHAPES


@pytest.mark.parametrize(
    ("domain", "kappa", "openings"),
    [
        (Box(50), 12 * pi, [16.3677, 25.8796, 32.7354, 36.5993]),
        (Box(1 / 50), 30 * pi, [42.6380, 85.2759]),
        (Cylinder(1 / 200), 50, [20.5973, 32.8185, 43.9865, 47.2794]),
        (Cylinder(15), 60, [27.9851, 55.9703]),
    ],
)
def test_where_sub_bands_open(domain, kappa, openings):
    cusps = domain.cusps(kappa)
    assert cusps.kappa.round(4).tolist() == openings
    assert cusps.kappa_first[0] == domain.nth(1)
    assert set(cusps.kappa_first) <= set(domain.levels(kappa + 1).kappa)


def test_project_1_2():
    cusps, levels = Box(50).cusps(12 * pi), Box(50).levels(12 * pi)
    assert cusps.count[:2].tolist() == [0, 86]
    assert cusps.label[:3] == ["ny=1 nz=1", "ny=1 nz=2; ny=2 nz=1", "ny=2 nz=2"]
    for count in (levels.count, levels.count - levels.degeneracy):
        assert np.abs(cusps.piecewise(levels.kappa) - count).max() <= 3
    assert Box(50).cusps(12 * pi, 30).piecewise(35.0) == cusps.piecewise(35.0)


@pytest.mark.parametrize("boundary", ["dirichlet", "neumann", "em"])
@pytest.mark.parametrize(
    ("shape", "ratios"),
    [(Box, (50,)), (Box, (0.02,)), (Box, (10, 10)), (Cylinder, (0.01,)), (Cylinder, (15,)), (Shell, (0.95,))]
    + [(Tube, ratios) for ratios in [(4, 0.9), (0.01, 0.5), (0.3, 0.95), (20, 0.2)]]
    + [(Rectangle, (30,)), (Annulus, (0.9,))],
)
def test_the_piecewise_curve_runs_through_the_staircase(shape, ratios, boundary):
    domain = shape(*ratios, boundary=boundary if shape.dimension == 3 else "neumann")
    kappa = np.linspace(40, 90, 4001)
    levels = domain.levels(90)
    exact = np.append(0, levels.count)[np.searchsorted(levels.kappa, kappa, "right")]
    # A lost or doubled sub-band would shift the mean by tens of states. A curved wall is taken as flat,
    # which costs up to (gap/radius)²/12 of the count.
    curvature = (1 - domain.eta) ** 2 / 12 if shape is Shell else 0
    assert abs(np.mean(domain.cusps(90).piecewise(kappa) - exact)) < 3 + curvature * exact.mean()


@pytest.mark.parametrize("domain", [Sphere(), Box(), Disk(), Shell(0.1)], ids=str)
def test_no_cusps(domain):
    with pytest.raises(InputError, match=r"no cusps.*(Change|Try)"):
        domain.cusps(50)


def test_binned_fit_of_project_2_3():
    fit = Sphere().fit_binned([(start, start + 10) for start in range(20, 421, 100)])
    assert (round(fit.slope, 4), round(fit.slope_error, 4), round(fit.slope_theory, 5)) == (
        0.1383,
        0.0417,
        0.13164,
    )
    x, y, error = np.array([(one.kappa, one.delta_n, one.error) for one in fit.bins]).T
    line, covariance = np.polyfit(x, y, 1, w=1 / error, cov="unscaled")
    assert (fit.slope, fit.intercept) == pytest.approx(line)
    assert (fit.slope_error, fit.intercept_error) == pytest.approx(np.sqrt(np.diag(covariance)))
    with pytest.raises(InputError, match=r"1:2 holds no level.*Widen"):
        Sphere().fit_binned([(1, 2), (20, 30)])


@pytest.mark.parametrize(
    ("domain", "constant", "area"),
    [
        (Box(), -1 / 8, 6),
        (Sphere(), -1 / 48, (36 * pi) ** (1 / 3)),
        (Cylinder(), (3 - 64 / 3) / 256, 8 * pi * (3 * pi) ** (-2 / 3)),
    ],
)
def test_smooth_fit_at_50pi(domain, constant, area):
    fit = domain.fit_smooth(50 * pi)
    assert fit.converged
    assert fit.coefficients[-1] == pytest.approx(constant, abs=1e-4)
    assert (fit.volume, fit.area) == pytest.approx((1, area), rel=1e-6)


@pytest.mark.parametrize(("name", "boundary"), MATRIX)
def test_the_spectrum_is_complete(name, boundary):
    """One low mode lost or doubled would shift the constant by 1."""
    fit = SHAPES[name](boundary=boundary).fit_smooth(300)
    assert fit.converged
    assert fit.coefficients == pytest.approx(fit.theory, abs=2e-3)


@pytest.mark.parametrize(
    ("domain", "kappa"),
    [
        (Box(50), 40 * pi),
        (Box(), 8),
        (Box(), 0),
        (Shell(0.001, "neumann"), 200),
        (Box(1e-3, 1, "neumann"), 60),
    ],
)
def test_smooth_fit_says_when_it_fails(domain, kappa):
    fit = domain.fit_smooth(kappa)
    assert not fit.converged
    assert "kappa max" in fit.reason


@given(domains(), st.floats(80, 200))
def test_smooth_errors_are_honest(domain, kappa):
    fit = domain.fit_smooth(kappa)
    assert not fit.converged or np.all(np.abs(np.subtract(fit.coefficients, fit.theory)) <= fit.errors)


@pytest.mark.parametrize("kappa_max", [30, 400])
def test_density_is_a_sum_of_gaussians(kappa_max):
    density = Sphere().density(kappa_max, kappa_max / 2, width=kappa_max / 20)
    levels = Sphere().levels(1.5 * kappa_max)
    bumps = np.exp(-0.5 * ((density.kappa[:, None] - levels.kappa) / density.width) ** 2)
    assert density.density == pytest.approx(
        bumps @ levels.degeneracy / density.width / (2 * pi) ** 0.5, rel=1e-5
    )


def test_density_has_no_dip_at_the_ends():
    density = Box().density(120, 100, width=3)
    kappa = density.kappa
    assert density.density_weyl == pytest.approx(kappa**2 / (2 * pi**2) - 3 * kappa / (4 * pi) + 3 / (4 * pi))
    assert density.density == pytest.approx(density.density_weyl, rel=2e-3)
    with pytest.raises(InputError, match="Use a width"):
        Box().density(120, width=1e-9)


@pytest.mark.parametrize(
    ("domain", "lengths", "names"),
    [
        (Box(), [2, 2.828, 3.464], ["(1, 0, 0)", "(1, 1, 0)", "(1, 1, 1)"]),
        (Sphere(), [2.481, 3.223, 3.509], ["diameter", "triangle", "square"]),
    ],
)
def test_shortest_orbits(domain, lengths, names):
    orbits = domain.orbits(500)
    assert orbits.length[:3] == pytest.approx(lengths, abs=1e-3)
    assert orbits.orbit[:3] == names


def test_orbit_amplitude_of_the_cube():
    """By Poisson summation, the six orbits of length 2 add a wave of amplitude 6κ/(2π²·2²) to N.

    Light has twice that, and none of the surface waves that would blur it.
    """
    assert Box(boundary="em").orbits(600, 400).amplitude[0] == pytest.approx(12 * 500 / (8 * pi**2), rel=0.01)


@pytest.mark.parametrize(
    "domain", [Sphere(), Disk(), Shell(boundary="em"), Box(1e4, 1e-4), Tube(1e4, 0.999)], ids=str
)
@pytest.mark.parametrize("index", [1, 10**4, 10**8])
def test_nth_where_weyl_is_no_guide(domain, index):
    kappa = domain.nth(index)
    assert domain.count(kappa) >= index > domain.count(kappa * (1 - 1e-12))


def test_nth_against_the_recurrence():
    x = Sphere().nth(10**12) * oracles.SPHERE_RADIUS
    below, above = (
        sum(
            (2 * order + 1) * n for order, n in enumerate(oracles.zeros_below_by_recurrence(x * side, half=1))
        )
        for side in (1 - 1e-12, 1 + 1e-12)
    )
    assert below < 10**12 <= above
