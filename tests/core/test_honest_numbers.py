"""Numbers that once misled: split levels, noise as orbits, errors too small, and rounding as digits."""

import math
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from weyltui import Annulus, Box, Cylinder, Disk, Rectangle, Shell, Sphere, Tube
from weyltui.core.separable.lattice.metric import Metric
from weyltui.problem.options import read_problem


def typed_numbers(count):
    chance = random.Random(1)
    for _ in range(count):
        if chance.random() < 0.7:
            digits = chance.randint(1, 8)
            yield f"{chance.randrange(10 ** (digits - 1), 10**digits)}e{chance.randint(-1, 1) - digits + 1}"
        else:
            yield f"{chance.randint(1, 999)}/{chance.randint(1, 999)}"


def squared_sides(proportions):
    """As the integer keys have them, over the last side's."""
    (group,) = Metric(proportions, 1.0).groups
    return [Fraction(group.weights[len(proportions) - 1], weight) for weight in group.weights.values()]


def test_the_root_of_any_typed_number_is_taken_exactly():
    for number in typed_numbers(3000):
        ratio = read_problem({"shape": "rectangle", "xi_x": f"sqrt({number})"}).domain.xi_x
        assert squared_sides((ratio, 1.0)) == [Fraction(number), 1], number
        assert squared_sides((1 / math.sqrt(Fraction(number)), 1.0)) == [1 / Fraction(number), 1], number


def test_so_are_two_roots_in_a_box_of_real_size():
    numbers = list(typed_numbers(3000))
    for x, y in zip(numbers[::2], numbers[1::2], strict=True):
        box = read_problem({"lx": f"sqrt({x})ft", "ly": f"sqrt({y})ft", "lz": "1ft"}).domain
        assert squared_sides((box.xi_x, box.xi_y, 1.0)) == [Fraction(x), Fraction(y), 1], (x, y)


@pytest.mark.parametrize("square", ["0.361", "2.17", "7/3", "0.999", "12.5"])
def test_degeneracies_of_a_root_match_integers(square):
    p, q = Fraction(square).as_integer_ratio()
    ratio = math.sqrt(p / q)
    n = np.arange(1, 1000)
    keys = np.add.outer(q * n**2, p * n**2)  # κ² = π²·key/(q·ratio)
    expected = np.unique(keys[keys <= (1000 / math.pi) ** 2 * q * ratio], return_counts=True)[1]
    assert Rectangle(ratio).levels(1000).degeneracy.tolist() == expected.tolist()
    assert square != "0.361" or len(expected) == 78_775


@pytest.mark.parametrize(
    ("domain", "shortest"),
    [
        (Box(), 2.0),
        (Box(1.37, 0.73, "neumann"), 1.46 / 1.0001 ** (1 / 3)),
        (Sphere("em"), 4 * (3 / (4 * math.pi)) ** (1 / 3)),
        (Cylinder(), 4 * (3 * math.pi) ** (-1 / 3)),
        (Rectangle(2), math.sqrt(2)),
        (Disk(), 4 / math.sqrt(math.pi)),
    ],
    ids=str,
)
@pytest.mark.parametrize("kappa", [200, 450])
def test_there_is_no_orbit_below_the_shortest(domain, shortest, kappa):
    for share in (0.3, 0.75, 0.9):
        orbits = domain.orbits(kappa, longest=share * shortest)
        assert (len(orbits), f"has length {shortest:.4g}" in orbits.remark) == (0, True)
    assert domain.orbits(kappa, longest=1.1 * shortest).length[0] == pytest.approx(shortest, abs=0.01)


def test_theory_lies_within_three_uncertainties():
    domains = [Box(), Box(10), Box(1.37, 0.73), Box(0.02), Box(boundary="em"), Sphere(), Sphere("neumann")]
    domains += [Cylinder(), Cylinder(15), Shell(), Tube(), Rectangle(), Rectangle(30), Disk(), Annulus()]
    windows = [(high, share * high) for high in (30, 60, 100, 170, 300) for share in (0, 0.5)]
    fits = [domain.fit_line(*window, weighted=True) for domain in domains for window in windows]
    given = [fit for fit in fits if math.isfinite(fit.slope_uncertainty)]
    assert len(given) > 0.85 * len(fits)
    assert [fit for fit in given if abs(fit.slope - fit.slope_theory) > 3 * fit.slope_uncertainty] == []
    # Nor is it inflated: a true standard deviation would give 0.67.
    assert np.median([abs(fit.slope - fit.slope_theory) / fit.slope_uncertainty for fit in given]) > 0.4


@pytest.mark.parametrize("domain", [Box(), Box(10), Cylinder(), Disk(), Rectangle()], ids=str)
def test_the_uncertainty_is_small_enough_to_be_of_use(domain):
    fit = domain.fit_line(400, weighted=True)
    assert fit.slope_uncertainty < 0.1 * abs(fit.slope_theory)


def test_weights_are_those_of_least_squares_over_states():
    levels = Box().levels(700)
    plain, weighted = Box().fit_line(700), Box().fit_line(700, weighted=True)
    expected = np.polyfit(levels.kappa, levels.delta_n, 1, w=np.sqrt(levels.degeneracy))
    assert (weighted.slope, weighted.intercept) == pytest.approx(expected)
    assert (round(plain.slope, 4), round(plain.slope_error, 4)) == (0.2296, 0.003)
    assert abs(plain.slope - 3 / (4 * math.pi)) < 2 * plain.slope_uncertainty
    inside = levels.kappa >= 600
    mean = np.repeat(levels.delta_n[inside], levels.degeneracy[inside]).mean()
    assert Box().fit_binned([(600, 700)], weighted=True).bins[0].delta_n == pytest.approx(mean)


@pytest.mark.parametrize("kappa", [4e3, 7e4, 1e6, 5e6])
def test_differences_keep_their_digits(kappa):
    levels, pi = Sphere().levels(kappa, kappa - 100 / kappa), mpmath.pi
    with mpmath.workdps(40):
        k, a = mpmath.mpf(levels.kappa[-1]), mpmath.cbrt(3 / (4 * pi))
        delta = int(levels.count[-1]) - k**3 / (6 * pi**2) + (a * k) ** 2 / 4
        difference = delta - 2 * a * k / (3 * pi) + mpmath.mpf(1) / 48
    close = {"abs": 1e-15 * kappa**2, "rel": 0}
    assert levels.delta_n[-1] + levels.degeneracy[-1] / 2 == pytest.approx(float(delta), **close)
    assert Sphere().weyl.difference(int(levels.count[-1]), levels.kappa[-1]) == pytest.approx(
        float(difference), **close
    )
