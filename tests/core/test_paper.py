"""Numbers that the paper prints, or leaves to its reader."""

from math import pi

import numpy as np
import pytest

from weyltui import Box, Cylinder, Sphere


def test_cube_up_to_4pi():
    levels = Box().levels(4 * pi)
    assert levels.kappa == pytest.approx([5.4414, 7.6953, 9.42478, 10.4195, 10.8828, 11.7548], abs=5e-5)
    assert levels.count.tolist() == [1, 4, 7, 10, 11, 17]
    assert levels.count_half.tolist() == [0.5, 2.5, 5.5, 8.5, 10.5, 14]


def test_counts():
    assert [d.count(15 * pi) for d in (Box(1.25, 1.5), Sphere(), Cylinder())] == [1505, 1561, 1529]
    assert [d.count(20 * pi) for d in (Box(), Sphere(), Cylinder())] == [3719, 3818, 3761]


@pytest.mark.parametrize(
    ("domain", "kappa", "slope", "theory", "digits"),
    [
        (Box(), 50 * pi, 0.2302, 0.2387, 4),
        (Box(10), 50 * pi, 0.4357, 0.4432, 4),
        (Box(50), 40 * pi, 1.1691, 1.1232, 4),
        (Cylinder(), 20 * pi, 0.20650, 0.19370, 5),
        (Cylinder(), 150, 0.19625, 0.19370, 5),
    ],
)
def test_slopes(domain, kappa, slope, theory, digits):
    fit = domain.fit_line(kappa)
    assert (round(fit.slope, digits), round(fit.slope_theory, digits)) == (slope, theory)


def test_whole_counts_spoil_the_slope():
    assert round(Box().fit_line(50 * pi, half=False).slope, 3) == 0.378


def test_line_fit_matches_scipy():
    from scipy.stats import linregress

    levels, fit = Sphere().levels(120, 100), Sphere().fit_line(120, 100)
    expected = linregress(levels.kappa, levels.delta_n)
    assert (fit.slope, fit.slope_error, fit.intercept) == pytest.approx(
        (expected.slope, expected.stderr, expected.intercept)
    )


def test_sphere_between_100_and_120():
    levels = Sphere().levels(120, 100)
    rows = [0, 1, -4, -3, -2, -1]
    assert len(levels) == 208
    assert [levels.label[row] for row in rows] == [
        "(5, 37)",
        "(9, 25)",
        "(6, 44)",
        "(1, 66)",
        "(18, 12)",
        "(15, 19)",
    ]
    assert levels.kappa[rows].round(3).tolist() == [100.146, 100.342, 119.555, 119.728, 119.846, 119.933]
    assert levels.count[rows].tolist() == [15990, 16041, 27548, 27681, 27706, 27745]
    assert levels.count_half[rows].tolist() == [15952.5, 16015.5, 27503.5, 27614.5, 27693.5, 27725.5]
    assert levels.delta_n[rows].round(3).tolist() == [-43.593, -76.382, 21.482, 11.113, 6.858, -22.426]
    assert round(levels.kappa.mean(), 3) == 110.229
    assert (round(levels.delta_n.mean(), 1), round(np.std(levels.delta_n, ddof=1) / 208**0.5, 1)) == (
        11.6,
        4.9,
    )


def test_largest_levels_of_the_sphere():
    assert Sphere().nth(3818) == pytest.approx(62.680100, abs=5e-7)
    assert Sphere().nth(2_086_825) == pytest.approx(499.997443, abs=5e-7)


def test_weyl_terms_add_up_one_by_one():
    weyl, kappa = Box().weyl, 10.0
    terms = [kappa**3 / (6 * pi**2), -3 * kappa**2 / (8 * pi), 3 * kappa / (4 * pi), -1 / 8]
    assert [weyl(kappa, terms=n) for n in (1, 2, 3, 4)] == pytest.approx(np.cumsum(terms))
    assert weyl([kappa, kappa]).tolist() == [weyl(kappa)] * 2
