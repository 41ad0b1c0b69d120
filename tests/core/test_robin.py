"""Robin walls, against root finding, against their two limits, and against the smoothed count."""

import json
import pickle
from dataclasses import replace
from math import inf, pi
from pathlib import Path

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special
from scipy.optimize import brentq

import weyltui as w
from tests.cli.running import as_json, run
from tests.oracles import smoothed_excess

REFERENCE = json.loads((Path(__file__).parents[1] / "data/physics.json").read_text())
EXACT = [
    w.Interval(),
    w.Rectangle(1.3),
    w.Box(),
    w.Box(1.3, 0.7),
    w.Disk(),
    w.Annulus(0.4),
    w.Sphere(),
    w.Shell(0.6),
    w.Cylinder(),
    w.Tube(0.4, 0.3),
]


def name(shape):
    return shape.name


@pytest.mark.parametrize("command", [command for command in REFERENCE if "--robin" in command])
def test_the_reference_values(command):
    assert [row["k"] for row in as_json(command)] == pytest.approx(REFERENCE[command]["k"], rel=1e-9)


def sign_changes(function, top, points=6000):
    grid = np.linspace(1e-4, top, points)
    with np.errstate(all="ignore"):
        values = function(grid)
    rows = np.flatnonzero(values[1:] * values[:-1] < 0)
    return [brentq(function, grid[row], grid[row + 1], xtol=1e-14) for row in rows]


def interval_roots(length, first, last, top):
    """ψ = cos kx + (B/k)·sin kx meets the first wall, or sin kx if that is Dirichlet."""

    def mismatch(k):
        a, b = (0, 1) if first == inf else (1, first / k)
        value = a * np.cos(k * length) + b * np.sin(k * length)
        slope = k * (b * np.cos(k * length) - a * np.sin(k * length))
        return value if last == inf else slope + last * value

    return np.array([0.0] * (first == last == 0) + sign_changes(mismatch, top))


def radial_roots(order, spherical, outer, inner, top):
    """Each wall is its radius and its B."""
    if spherical:
        kinds = [lambda x, d, f=f: f(order, x, bool(d)) for f in (special.spherical_jn, special.spherical_yn)]
    else:
        kinds = [lambda x, d, f=f: f(order, x, d) for f in (special.jvp, special.yvp)]

    def condition(k, f, wall, sign):
        radius, b = wall
        return f(k * radius, 0) if b == inf else sign * k * f(k * radius, 1) + b * f(k * radius, 0)

    def mismatch(k):
        j, y = (condition(k, f, outer, 1) for f in kinds)
        if not inner[0]:
            return j
        return j * condition(k, kinds[1], inner, -1) - y * condition(k, kinds[0], inner, -1)

    return sign_changes(mismatch, top, 1500)


WALLS = st.sampled_from(["robin", "robin", "dirichlet", "neumann"])
CONSTANTS = st.floats(-2, 3).map(lambda power: 10**power)


def constant_of(wall, robin):
    return {"robin": robin, "dirichlet": inf, "neumann": 0}[wall]


@settings(max_examples=25)
@given(st.lists(WALLS, min_size=5, max_size=5), CONSTANTS, st.sampled_from([(1, 1), (2, 1), (1.37, 0.61)]))
def test_a_box_with_any_walls_has_the_sums_of_its_intervals(others, robin, ratios):
    walls = dict(zip(["x0", "x1", "y0", "y1", "z0", "z1"], ["robin", *others], strict=True))
    sides = np.array([*ratios, 1]) / np.cbrt(ratios[0] * ratios[1])
    x, y, z = (
        interval_roots(side, *(constant_of(walls[axis + end], robin) for end in "01"), 21) ** 2
        for axis, side in zip("xyz", sides, strict=True)
    )
    expected = np.sort(np.sqrt(x[:, None, None] + y[:, None] + z).ravel())
    box = w.Box(*ratios, walls=walls, robin=robin)
    assert box.states(20).kappa == pytest.approx(expected[expected <= 20], rel=1e-9)
    assert box.count(20) == np.count_nonzero(expected <= 20)
    assert len(box.levels(20)) == 1 + np.count_nonzero(np.diff(expected[expected <= 20]) > 1e-10)


@given(st.booleans(), st.sampled_from([0, 0.05, 0.5, 0.9]), WALLS, st.booleans(), CONSTANTS)
def test_round_shapes_have_the_roots_of_their_conditions(spherical, eta, other, is_inside, robin):
    outer, inner = (other, "robin") if is_inside and eta else ("robin", other)
    radius = (3 / (4 * pi * (1 - eta**3))) ** (1 / 3) if spherical else (pi * (1 - eta**2)) ** -0.5
    shape = (w.Sphere if spherical else w.Disk)(robin=robin)
    if eta:
        shape = (w.Shell if spherical else w.Annulus)(
            eta, walls={"outer": outer, "inner": inner}, robin=robin
        )
    ends, expected = ((radius, constant_of(outer, robin)), (eta * radius, constant_of(inner, robin))), []
    for order in range(int(14 * radius) + 2):
        expected += radial_roots(order, spherical, *ends, 14) * (
            2 * order + 1 if spherical else 1 + (order > 0)
        )
    assert shape.states(14).kappa == pytest.approx(sorted(expected), rel=1e-8)
    assert shape.count(14) == len(expected)


@pytest.mark.parametrize("robin", [1e-12, 1e-7, 1e-3])
def test_the_lowest_level_keeps_its_digits_as_b_vanishes(robin):
    with mpmath.workdps(50):
        radius = mpmath.cbrt(3 / (4 * mpmath.pi))
        root = mpmath.findroot(
            lambda x: 1 - x * mpmath.cot(x) - robin * radius, mpmath.sqrt(3 * robin * radius)
        )
        half = mpmath.findroot(lambda k: k * mpmath.tan(k / 2) - robin, mpmath.sqrt(2 * robin))
    assert w.Sphere(robin=robin).nth(1) == pytest.approx(float(root / radius), rel=1e-13)
    assert w.Interval(robin=robin).nth(1) == pytest.approx(float(half), rel=1e-13)


@pytest.mark.parametrize("shape", EXACT, ids=name)
def test_no_state_is_lost_from_neumann_to_dirichlet(shape):
    soft, hard = (replace(shape, boundary=wall) for wall in ("neumann", "dirichlet"))
    top = 60.0
    last, states = soft.states(top).kappa, hard.count(top)
    assert (replace(shape, robin=0).states(top).kappa == last).all()
    for robin in 10.0 ** np.arange(-12, 13, 2):
        found = replace(shape, robin=robin)
        kappa = found.states(top).kappa
        assert found.count(top) == len(kappa) >= states
        assert (kappa >= last[: len(kappa)] * (1 - 1e-13)).all() and kappa[0] > 0
        if robin == 1e-12:
            assert kappa[1:] == pytest.approx(last[1:], rel=1e-11)
        last = kappa
    assert last == pytest.approx(hard.states(top).kappa, rel=1e-10)
    for robin, limit in ((1e-12, soft), (1e12, hard)):
        assert replace(shape, robin=robin).weyl(top) == pytest.approx(limit.weyl(top), abs=1e-4)


@pytest.mark.parametrize(
    "shape", [w.Sphere(robin=40), w.Cylinder(robin=300), w.Box(1.3, 0.7, robin=40)], ids=name
)
def test_a_count_far_up_equals_the_list(shape):
    levels = shape.levels(330, 329.9)
    assert shape.levels(330).count[-1] == levels.count[-1] == shape.count(330)
    assert shape.nth(int(levels.count[0])) == levels.kappa[0]


@pytest.mark.parametrize("robin", [1, 10, 60])
@pytest.mark.parametrize("shape", EXACT, ids=name)
def test_the_smooth_terms_follow_the_levels(shape, robin):
    shape = replace(shape, robin=robin)
    # The constant of a curved solid is known only for Neumann and Dirichlet walls.
    is_approximate = shape.name in ("sphere", "shell", "cylinder", "tube")
    assert abs(smoothed_excess(shape, 70)) < (0.2 if is_approximate else 0.01)
    assert pickle.loads(pickle.dumps(shape.levels(9))).delta_n == pytest.approx(shape.levels(9).delta_n)


@pytest.mark.parametrize("robin", [1e-9, 1e-4, 0.3, 7, 1e3, 1e12])
def test_the_solver_agrees_with_exact_shapes(robin):
    ends = {"z0": "robin", "z1": "neumann"}
    pairs = [
        (w.Ellipse(1, robin=robin), w.Disk(robin=robin), 30),
        (
            w.Ngon(4, walls={"1": "robin", "2": "neumann"}, robin=robin),
            w.Rectangle(walls={"y0": "robin", "x1": "neumann"}, robin=robin),
            30,
        ),
        (
            w.Ngon(4, "robin", walls=ends, height=0.5, robin=robin),
            w.Box(2, 2, "robin", ends, robin=robin),
            14,
        ),
    ]
    for solved, exact, top in pairs:
        found = solved.states(top)
        assert (np.abs(found.kappa - exact.states(top).kappa) <= found.kappa_error + 1e-14).all()
        assert solved.weyl(top) == pytest.approx(exact.weyl(top), abs=0.1 if solved.dimension == 2 else 1)


def test_solved_shapes_with_corners_pass_from_neumann_to_dirichlet():
    for shape in (w.LShape(1.2), w.Sector(100)):
        soft, hard = (replace(shape, boundary=wall).states(20).kappa for wall in ("neumann", "dirichlet"))
        assert replace(shape, robin=1e-10).states(20).kappa[1:] == pytest.approx(soft[1:], rel=1e-7)
        assert replace(shape, robin=1e12).states(20).kappa == pytest.approx(hard, rel=1e-7)
        assert abs(smoothed_excess(replace(shape, robin=5), 30, width=4)) < 0.2  # corners are approximate


def test_a_robin_mode_is_normalised_and_meets_its_wall():
    for shape in (w.Rectangle(1.3, robin=4), w.Disk(robin=4), w.Triangle(robin=4)):
        mode = shape.mode(5)
        (left, right), (bottom, top) = mode.bounds
        x, y = np.meshgrid(*(low + (high - low) * (np.arange(500) + 0.5) / 500 for low, high in mode.bounds))
        assert np.mean(mode(x, y) ** 2) * (right - left) * (top - bottom) == pytest.approx(1, abs=5e-3)
    mode = w.Interval(walls={"x1": "robin"}, robin=4).mode(3)
    assert (mode(1.0) - mode(1 - 1e-7)) / 1e-7 == pytest.approx(-4 * mode(1.0), rel=1e-5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--robin -1", "k² < 0"),
        ("--boundary robin", "--robin 5"),
        ("--wall z0=robin", "--robin 5"),
        ("--boundary neumann --robin 2", "walls are Neumann"),
        ("--lx 1m --ly 1m --lz 1m --wave light --robin 2/m", "walls are EM"),
        ("sector --angle 360 --robin 2", "only the face outer"),
    ],
)
def test_refusals(arguments, words):
    status, _, err = run(f"count {arguments}")
    assert status == 2 and words in err


def test_b_is_swept_like_any_parameter():
    rows = as_json("sweep --vary robin=1e-6:1e9:4:log --kappa-max 20")
    assert [rows[0]["count"], rows[-1]["count"]] == [
        w.Box(boundary=wall).count(20) for wall in ("neumann", "dirichlet")
    ]
    room = w.Polygon([(0, 0), (4, 0), (4, 3), (0, 2)], robin=3)
    assert w.sweep(room, {"robin": [3]}, 15)[0]["kappa_lowest"] == pytest.approx(room.nth(1))
    assert w.sweep(room, {"kappa_max": [15]})[0]["kappa_lowest"] == pytest.approx(room.nth(1))
