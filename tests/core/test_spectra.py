"""Spectra against brute force, and the rules that tie counts, windows and states together."""

import math
import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.strategies import MATRIX, domains, etas, ratios
from weyltui import Box, Cylinder, Rectangle, Shell, Sphere, Tube
from weyltui.core.separable import source
from weyltui.core.separable.lattice.family import Lattice
from weyltui.core.shapes import SHAPES

fractions = st.builds(Fraction, st.integers(1, 12), st.integers(1, 12))


@given(fractions, fractions, st.floats(0, 45))
def test_box_matches_algorithm_1(xi_x, xi_y, kappa):
    expected = oracles.algorithm_1(kappa, xi_x, xi_y)
    levels = Box(float(xi_x), float(xi_y)).levels(kappa)
    assert levels.degeneracy.tolist() == [g for _, g in expected]
    assert levels.kappa == pytest.approx([k for k, _ in expected], rel=1e-15)


@pytest.mark.parametrize("kappa", [5.0, 6.0, 20 * math.pi, 137.5, 500, 1234.5])
def test_sphere_matches_algorithm_2(kappa):
    count, largest = oracles.algorithm_2(kappa)
    assert Sphere().count(kappa) == count
    assert not count or Sphere().nth(count) == pytest.approx(largest, rel=1e-14)


def test_sphere_levels_match_interlacing():
    kappa, degeneracy = zip(*oracles.interlaced_sphere_levels(150), strict=True)
    levels = Sphere().levels(150)
    assert levels.degeneracy.tolist() == list(degeneracy)
    assert levels.kappa == pytest.approx(kappa, rel=1e-14)


@given(st.floats(3, 5.3))
def test_large_sphere_counts_match_the_recurrence(exponent):
    kappa = 10**exponent * 1.000137
    zeros = oracles.zeros_below_by_recurrence(kappa * oracles.SPHERE_RADIUS, half=1)
    assert Sphere().count(kappa) == sum((2 * order + 1) * n for order, n in enumerate(zeros))


@pytest.mark.parametrize(("xi_a", "kappa"), [(1e-4, 400.3), (1 / 3, 700.1), (1e4, 9000.7), (37, 1500.2)])
def test_large_cylinder_counts_match_the_recurrence(xi_a, kappa):
    radius, count = (xi_a / math.pi) ** (1 / 3), 0
    step = math.pi * xi_a / radius
    for p in range(1, int(kappa / step) + 1):
        zeros = oracles.zeros_below_by_recurrence(radius * math.sqrt(kappa**2 - (p * step) ** 2), half=0)
        count += 2 * sum(zeros) - zeros[0]
    assert Cylinder(xi_a).count(kappa) == count


@given(
    st.sampled_from([case for case in MATRIX if case[0] not in ("box", "rectangle", "sector")]),
    ratios,
    etas,
    st.floats(1, 40),
)
def test_round_shapes_match_a_sign_scan(case, xi_a, eta, kappa):
    name, boundary = case
    values = {ratio.name: {"xi_a": xi_a, "eta": eta}[ratio.name] for ratio, *_ in SHAPES[name]._ratios}
    domain, expected = (
        SHAPES[name](**values, boundary=boundary),
        oracles.scanned_states(*case, kappa, **values),
    )
    assert domain.count(kappa) == len(expected)
    np.testing.assert_allclose(domain.states(kappa).kappa, expected, rtol=1e-11)


def assert_one_truth(domain, levels, rows):
    assert np.all(np.diff(levels.kappa) > 0)
    for row in rows:
        kappa, count = levels.kappa[row], levels.count[row]
        assert domain.count(kappa) == count
        alone = domain.levels(kappa, kappa)
        assert (alone.kappa.tolist(), alone.count.tolist()) == ([kappa], [count])


@given(domains(), st.floats(10, 150), st.randoms(use_true_random=False))
def test_counts_windows_and_nth_agree(domain, kappa, random):
    levels = domain.levels(kappa)
    assert domain.count(kappa) == levels.degeneracy.sum()
    if len(levels):
        first, last = sorted(random.randrange(len(levels)) for _ in range(2))
        assert_one_truth(domain, levels, (0, first, last))
        window = domain.levels(levels.kappa[last], levels.kappa[first])
        for column in ("kappa", "degeneracy", "count", "count_half", "delta_n"):
            np.testing.assert_array_equal(getattr(window, column), getattr(levels, column)[first : last + 1])
        assert window.label == levels.label[first : last + 1]
        count = int(levels.count[last])
        assert domain.nth(count) == domain.nth(count - levels.degeneracy[last] + 1) == levels.kappa[last]


@given(domains(), st.floats(10, 50))
def test_states_are_distinct_and_make_up_the_levels(domain, kappa):
    states, levels = domain.states(kappa, kappa / 2), domain.levels(kappa, kappa / 2)
    np.testing.assert_array_equal(states.kappa, np.repeat(levels.kappa, levels.degeneracy))
    assert len(set(zip(states.family, *states.quantum_numbers.values(), strict=True))) == len(states)
    np.testing.assert_array_equal(states.index[::-1], domain.count(kappa) - np.arange(len(states)))


@pytest.mark.parametrize(("name", "boundary"), MATRIX)
def test_slabs_leave_no_seam(name, boundary, monkeypatch):
    domain = SHAPES[name](boundary=boundary)
    whole = domain.levels(70)
    labels = whole.label
    monkeypatch.setattr(source, "_SLAB_RUNGS", 40)
    monkeypatch.setattr(type(domain._body.spectrum.families[0]), "bare_levels", lambda *_: None)
    pieces = domain.levels(70)
    assert pieces.kappa.tolist() == whole.kappa.tolist()
    assert pieces.count.tolist() == whole.count.tolist()
    assert pieces.label == labels


@pytest.mark.parametrize(
    ("domain", "low", "width"),
    [
        (Sphere(), 1e6, 2.0),
        (Shell(0.999, "em"), 1e5, 0.01),
        (Box(math.pi, math.e), 2e4, 5e-3),
        (Box(1.37, 0.73), 2e4, 5e-3),
        (Box(1.618, 2.618), 2e4, 5e-3),
        (Box(1e4, 1e-4), 10_000 * math.pi, 1e-3),
        (Cylinder(), 5e3, 0.1),
        (Tube(boundary="em"), 2e3, 0.05),
    ],
    ids=str,
)
def test_one_truth_where_levels_crowd(domain, low, width):
    levels = domain.levels(low + width, low)
    closest = np.argsort(np.diff(levels.kappa))[:2]
    assert_one_truth(domain, levels, [*closest, *(closest + 1)])


def test_distinct_levels_on_one_float_stay_apart():
    """Sides 1e4, 1e-4 and 1: the lowest levels differ by less than a float can show."""
    levels = Box(1e4, 1e-4).levels(math.pi * math.sqrt(1e8 + 1 + 1.001e-2))
    assert levels.label == [f"({nx}, 1, 1)" for nx in range(1, 1001)]


def test_a_level_equal_to_kappa_up_to_rounding_counts():
    assert [Box().count(n * math.pi) for n in (3, 10, 30)] == [7, 410, 13100]  # OEIS A253663
    assert [Box(boundary="neumann").count(n * math.pi) for n in (3, 10, 30)] == [29, 648, 15216]  # A000604
    assert Box().count(3 * math.pi * (1 - 5e-16)) == 7
    assert Box().count(3 * math.pi * (1 - 3e-15)) == 4
    assert Box().levels(10, 3 * math.pi * (1 + 5e-16)).count.tolist() == [7]
    for n in (1, 5, 40, 1000):
        kappa = n * math.pi / oracles.SPHERE_RADIUS
        assert Sphere().count(kappa) == Sphere().count(kappa * (1 - 1e-14)) + 1


def test_degeneracy_is_exact():
    assert Box(1 + 1e-13, 1).levels(8).degeneracy.tolist() == [1, 1, 2]
    # With Lx² = 2·Ly² the key is nx² + 2·ny², and 27 = 9 + 18 = 25 + 2.
    kappa = math.pi * math.sqrt(27 / math.sqrt(2))
    assert Rectangle(math.sqrt(2)).levels(kappa).degeneracy[-1] == 2
    # Two equal sides keep their symmetry, whatever the third: 50 = 1 + 49 = 25 + 25.
    states = Box(math.pi, math.pi).states(60)
    assert len(set(states.kappa[(states.nx**2 + states.ny**2 == 50) & (states.nz == 3)])) == 1


def test_the_cube_by_histogram_matches_a_convolution():
    squares = np.zeros(40_001)
    squares[np.arange(1, 201) ** 2] = 1
    ways = np.rint(np.fft.irfft(np.fft.rfft(squares, 1 << 17) ** 3)[:40_001]).astype(int)
    levels = Box().levels(200 * math.pi)
    np.testing.assert_array_equal(levels.degeneracy, ways[ways > 0])
    leaders = np.array([[int(n) for n in label.strip("()").split(",")] for label in levels.label])
    np.testing.assert_array_equal((leaders**2).sum(axis=1), np.flatnonzero(ways))


@pytest.mark.parametrize(("domain", "kappa"), [(Sphere(), 1e5), (Box(), 1500), (Cylinder(), 1000)], ids=str)
def test_a_count_takes_constant_memory(domain, kappa):
    domain.count(kappa)
    tracemalloc.start()
    domain.count(5 * kappa)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8e6


@pytest.mark.parametrize("call", ["count", "levels", "states"])
@pytest.mark.parametrize("domain", [Box(1.37, 0.73), Sphere(), Cylinder()], ids=str)
def test_long_work_reports_progress_and_stops(domain, call):
    arguments = (2e3 if domain != Sphere() else 1e5,) if call == "count" else (300,)
    seen = []
    getattr(domain, call)(*arguments, progress=seen.append)
    assert seen and seen == sorted(seen) and seen[0] >= 0 and seen[-1] <= 1

    def stop(fraction):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        getattr(domain, call)(*arguments, progress=stop)


def test_shapes_are_values():
    box = Box(xi_x=10, xi_y=1)
    box.count(20)
    assert box == Box(10.0, 1.0, "Dirichlet") == pickle.loads(pickle.dumps(box))
    assert len({box, Box(10), Box(), Sphere()}) == 3
    assert pickle.loads(pickle.dumps(box.levels(12))).label == ["(1, 1, 1)", *box.levels(12).label[1:]]
    with pytest.raises(AttributeError):
        box.xi_x = 2


@pytest.mark.parametrize("boundary", ["dirichlet", "neumann"])
@pytest.mark.parametrize(("xi_x", "xi_y"), [(1.37, 0.73), (10, 1), (0.05, 1), (1, 1)])
def test_the_three_ways_to_list_a_box_agree_to_the_bit(xi_x, xi_y, boundary, monkeypatch):
    """By single rungs, by a histogram of keys, and by merging sorted keys."""
    box = Box(xi_x, xi_y, boundary)
    kappa, degeneracy = np.unique(box.states(260, 150).kappa, return_counts=True)
    for histogram_cost in [math.inf] + [0] * (xi_x != 1.37):
        monkeypatch.setattr(Lattice, "_histogram_cost", lambda *_, cost=histogram_cost: cost)
        assert box._body.spectrum.families[0].bare_levels(150, 260, lambda _: None)
        labelled = box._body.spectrum.bands(kappa[0], kappa[-1], lambda _: None, merge=True)
        np.testing.assert_array_equal(np.concatenate([band.degeneracy for band in labelled]), degeneracy)
        levels = box.levels(kappa[-1], kappa[0])
        np.testing.assert_array_equal(levels.kappa, kappa)
        np.testing.assert_array_equal(levels.degeneracy, degeneracy)
        assert levels.count[-1] == box.count(260)


@pytest.mark.parametrize(
    "ratios", [(math.pi, math.e), (2**0.5, math.pi / 4), (math.e, 1), (math.pi, math.pi)]
)
@pytest.mark.parametrize("walls", [{}, {"x": "neumann", "y0": "neumann"}, {"z1": "neumann"}])
def test_an_irrational_box_lists_the_floats_of_its_states(ratios, walls):
    box = Box(*ratios, walls=walls)
    levels, states = box.levels(90, 30), box.states(90, 30)
    np.testing.assert_array_equal(np.repeat(levels.kappa, levels.degeneracy), states.kappa)
    assert levels.count[-1] == states.index[-1]


def test_sums_that_round_to_one_float_stay_separate_levels():
    from weyltui.core.separable.lattice.merging import list_squares

    shifts = np.array([0.0, 3.0])
    _, kappa, states = list_squares(np.array([1.0, 4.0]), shifts, 0, 3, lambda done: None)
    assert kappa.tolist() == [1, 2, np.nextafter(2, 3), 7**0.5] and states.tolist() == [1] * 4
    assert list_squares(np.array([1.0, 4.0, 4.0]), shifts, 0, 3, lambda done: None) is None
