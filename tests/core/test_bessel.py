import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from tests import oracles
from weyltui import InputError, bessel_zeros
from weyltui.core.bessel.phase import Hole, exact_rung, rough_rung
from weyltui.core.bessel.zeros import roots

WALLS = [None, 0.0, -0.5, 0.5]


def relative_error(x, nu, wall=None, eta=0.0):
    """One secant step on the wall condition in mpmath, over x."""

    def at(function, z):
        value = function(nu, z, maxprec=100_000, maxterms=10**6)
        if wall is None:
            return value
        return (nu + wall) * value - z * function(nu + 1, z, maxprec=100_000, maxterms=10**6)

    def condition(z):
        if not eta:
            return at(mp.besselj, z)
        return at(mp.besselj, z) - at(mp.bessely, z) * at(mp.besselj, eta * z) / at(mp.bessely, eta * z)

    with mp.workdps(35):
        nu, x = mp.mpf(float(nu)), mp.mpf(float(x))
        value = condition(x)
        return abs(float(value * mp.mpf("1e-20") / (condition(x * (1 + mp.mpf("1e-20"))) - value)))


@pytest.mark.parametrize("order", [0, 1e-3, 0.5, 1, 2.75, 7, 15.999, 16, 16.5, 23, 40.5, 99])
def test_zeros_match_mpmath(order):
    index = [1, 2, 3, 5, 8, 9, 10, 11, 30, 1000]
    expected = [float(mp.besseljzero(mp.mpf(order), n)) for n in index]
    assert bessel_zeros(order, index) == pytest.approx(expected, rel=1e-14, abs=0)


@given(st.floats(0, 3.3), st.integers(1, 14) | st.integers(1, 300), st.sampled_from(WALLS))
def test_roots_of_every_wall_are_good_to_1e_14(exponent, index, wall):
    order = 10**exponent
    assert relative_error(roots(np.array([order]), np.array([float(index)]), wall)[0], order, wall) < 1e-14


@pytest.mark.parametrize("wall", WALLS)
@pytest.mark.parametrize(
    ("order", "eta"), [(1.5, 0.001), (2.5, 0.5), (40.5, 0.9), (300.5, 0.3), (3.5, 0.999)]
)
def test_hollow_roots_match_mpmath(order, eta, wall):
    index = np.array([1.0, 2.0, 12.0])
    # A thin wall's roots are as sensitive to rounding as 1 − η is.
    for x in roots(np.full(3, order), index, wall, Hole(eta, wall)):
        assert relative_error(x, order, wall, eta) < 5e-15 / (1 - eta)


@pytest.mark.parametrize("wall", WALLS)
@pytest.mark.parametrize(
    ("order", "eta"), [(3000, 0), (4500.5, 0), (2000, 0.001), (2000, 0.97), (5000, 0.999)]
)
def test_no_root_is_skipped_at_high_orders(order, eta, wall):
    x_max = order + (8000 if eta == 0.999 else 300)
    expected = oracles.scanned_roots(order, wall, eta, x_max)
    found = roots(
        np.full(len(expected) + 1, float(order)), np.arange(1.0, len(expected) + 2), wall, Hole(eta, wall)
    )
    assert len(expected) >= 3
    assert found[:-1] == pytest.approx(expected, rel=1e-11)
    assert found[-1] > x_max


@pytest.mark.parametrize(
    ("order", "index", "zero"),
    [
        (231, 1, 242.55489367093),
        (281, 6, 330.24943211056),
        (4428, 3, 4500.3026069996),
        (5000, 1, 5031.7934178617),
    ],
)
def test_orders_where_other_finders_fail(order, index, zero):
    assert bessel_zeros(order, index) == pytest.approx(zero, rel=3e-14)


@pytest.mark.parametrize("order", [1e5, 6e5 + 0.5, 1e9, 1e12])
def test_huge_orders_follow_the_airy_expansion(order):
    with mp.workdps(30):
        for index in (1, 9, 10):
            t = -mp.airyaizero(index) / mp.cbrt(2)
            u = mp.cbrt(order)
            expected = order + t * u + 3 * t**2 / 10 / u + (5 - t**3) / 350 / order
            expected -= (479 * t**4 + 20 * t) / 63000 / u**5
            expected += (20231 * t**5 - 27550 * t**2) / 8085000 / u**7
            assert bessel_zeros(order, index) == pytest.approx(float(expected), rel=1e-14)


def test_a_table_of_zeros_matches_scipy_and_broadcasts():
    zeros = bessel_zeros(np.arange(0, 120, 7)[:, None], np.arange(1, 41))
    assert zeros == pytest.approx(np.array([special.jn_zeros(m, 40) for m in range(0, 120, 7)]), rel=1e-14)
    assert isinstance(bessel_zeros(0, 1), float)
    assert bessel_zeros([], 1).shape == (0,)


@pytest.mark.parametrize("eta", [0.0, 0.4])
def test_a_root_does_not_depend_on_its_neighbours(eta):
    random = np.random.default_rng(1)
    order, index = random.integers(1, 60, 200) / 2, random.integers(1, 20, 200) * 1.0
    alone = [roots(order[i : i + 1], index[i : i + 1], None, Hole(eta, None))[0] for i in range(200)]
    assert roots(order, index, None, Hole(eta, None)).tolist() == alone


@pytest.mark.parametrize(
    ("wall", "inner"), [*zip(WALLS, WALLS, strict=True), (None, 0.0), (0.0, None), (None, -0.5), (-0.5, None)]
)
@pytest.mark.parametrize("eta", [0.0, 0.001, 0.5, 0.999])
def test_the_rough_phase_keeps_its_error_bound(wall, inner, eta):
    """Counts trust this bound: a root outside it would be miscounted."""
    random = np.random.default_rng(2)
    first = {None: random.integers(0, 2, 40_000) / 2, 0.0: 0, -0.5: 0.5, 0.5: 1.5}[
        wall if inner is None else inner
    ]
    if not eta and wall in (None, 0.0):  # a sector's orders are real
        first = first + random.random(40_000) * (random.random(40_000) < 0.7)
    order = np.floor(10 ** random.uniform(-0.5, 4, 40_000)) + first
    turning = np.where(random.random(40_000) < 0.5, order, order / (eta or 1))
    x = np.abs(
        turning + random.normal(size=40_000) * 10 ** random.uniform(-2, 2, 40_000) * np.cbrt(order + 1)
    )
    can_have_roots = x * x >= order * order - 0.25
    order, x = order[can_have_roots], x[can_have_roots]
    rough, bound = rough_rung(order, x, wall, Hole(eta, inner))
    assert np.all(np.abs(rough - exact_rung(order, x, wall, Hole(eta, inner))[0]) <= bound + 1e-14 * x)


@pytest.mark.parametrize(
    ("order", "index"),
    [(-1, 1), (0, 0), (0, 1.5), (np.nan, 1), (np.inf, 1), ("a", 1), (1j, 1), ([1, 2], [1, 2, 3])],
)
def test_bad_arguments(order, index):
    with pytest.raises(InputError, match=r"Use|pass"):
        bessel_zeros(order, index)
