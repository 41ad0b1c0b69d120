"""Classes of modes, magnetic walls and the interval."""

import pickle
from dataclasses import replace
from functools import cache
from itertools import product
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import weyltui as w
from tests.oracles import smoothed_excess
from weyltui.core.domain.base import body_of

SHAPES = [
    w.Interval("neumann"),
    w.Rectangle(1.3, "periodic"),
    w.Box(),
    w.Box(1.3, 0.7, "neumann"),
    w.Box(1.3, 0.7, "em"),
    w.Box(1.3, 0.7, walls={"x": "periodic", "y": "robin"}, robin=4),
    w.Disk(),
    w.Disk("em"),
    w.Annulus(0.4, "neumann"),
    w.Sector(100, walls={"side0": "neumann"}),
    w.Sphere("neumann"),
    w.Sphere("em"),
    w.Shell(0.5),
    w.Cylinder(0.6, robin=5),
    w.Cylinder(0.6, "em"),
    w.Cylinder(0.6, walls={"z": "periodic"}),
    w.Tube(0.6, 0.4, "em"),
]
TOP = 17.0


def mirror_parity(mode, axis):
    """1 if the electric field, or the scalar wave, is odd under the mirror."""
    low, high = np.array(mode.bounds).T
    points = low + (high - low) * np.random.default_rng(0).random((40, len(low)))
    images = points.copy()
    images[:, axis] = low[axis] + high[axis] - points[:, axis]
    is_odd = mode(*points.T) @ mode(*images.T) < 0
    # H is an axial vector, and a component along the mirror's normal changes sign.
    is_radial = "l" in mode.quantum_numbers
    return is_odd ^ (mode.family == ("TM" if axis == 2 and not is_radial else "TE"))


@cache
def parities_of(shape, row):
    mode = shape.mode(row + 1)
    return [mirror_parity(mode, axis) for axis in range(shape.dimension)]


def holds(shape, states, row, condition):
    name, _, value = condition.partition("=")
    numbers = {key: int(column[row]) for key, column in states.quantum_numbers.items()}
    if name in ("TE", "TM", "TEM"):
        return states.family[row] == name
    if not value:
        return np.count_nonzero(list(numbers.values())) == 1 + ["axial", "tangential", "oblique"].index(name)
    if name in "xyz":
        return parities_of(shape, row)["xyz".index(name)] == (value == "odd")
    number = abs(numbers["m"]) if name == "abs_m" else numbers[name]
    return number % 2 == (value == "odd") if value in ("even", "odd") else number == int(value)


@st.composite
def classes(draw):
    shape = draw(st.sampled_from(SHAPES))
    names = draw(st.lists(st.sampled_from(body_of(shape).spectrum.selectors()), min_size=1, max_size=3))
    values = {name: ["even", "odd"] + ([] if name in "xyz" else ["0", "1", "2", "-1"]) for name in names}
    is_family = ("TE", "TM", "TEM", "axial", "tangential", "oblique").__contains__
    return shape, [
        name if is_family(name) else f"{name}={draw(st.sampled_from(values[name]))}" for name in names
    ]


@settings(max_examples=120)
@given(classes())
def test_a_class_holds_exactly_the_states_that_meet_its_conditions(case):
    shape, conditions = case
    whole = shape.states(TOP)
    ordered = sorted(conditions, key=lambda text: text[1:2] == "=" and text[0] in "xyz")
    rows = [row for row in range(len(whole)) if all(holds(shape, whole, row, one) for one in ordered)]
    try:
        part = shape.only(*conditions)
    except w.InputError as error:
        assert not rows or "every quantum number" in str(error)
        return

    def named(states, rows):
        columns = [states.kappa.round(9), states.family, *states.quantum_numbers.values()]
        return sorted(zip(*(column[rows].tolist() for column in columns), strict=True))

    assert named(part.states(TOP), slice(None)) == named(whole, rows)
    assert part.count(TOP) == len(rows)
    assert part.count(12) == np.count_nonzero(whole.kappa[rows] <= 12)
    if rows:
        assert part.nth(len(rows)) == pytest.approx(whole.kappa[rows[-1]], rel=1e-14)


@pytest.mark.parametrize("shape", SHAPES[:5] + SHAPES[6:13] + SHAPES[14:], ids=repr)
def test_the_law_built_from_the_families_is_the_shapes_own(shape):
    series = body_of(shape).spectrum.smooth_count()
    terms = series.known_terms
    assert terms >= shape.dimension
    assert series.law().coefficients[:terms] == pytest.approx(shape.weyl.coefficients[:terms], abs=1e-12)


@pytest.mark.parametrize(
    ("shape", "conditions", "dimension"),
    [
        (w.Box(1.3, 0.7), "x=even", 3),
        (w.Box(1.3, 0.7), "nz=3", 2),
        (w.Box(1.3, 0.7, "neumann"), "axial", 1),
        (w.Box(1.3, 0.7, "neumann"), "tangential", 2),
        (w.Box(1.3, 0.7, "em"), "TE y=odd", 3),
        (w.Box(1.3, 0.7, robin=9), "x=odd ny=1", 2),
        (w.Disk(), "x=odd y=even", 2),
        (w.Disk("em"), "TE m=0", 1),
        (w.Disk(robin=9), "m=5", 1),
        (w.Annulus(0.4, "neumann"), "m=odd", 2),
        (w.Sector(100), "m=odd", 2),
        (w.Cylinder(0.6, "em"), "TM m=0", 2),
        (w.Cylinder(0.6, "em"), "TE m=0", 2),
        (w.Cylinder(0.6), "abs_m=3", 2),
        (w.Cylinder(0.6, "neumann"), "x=even z=odd", 3),
        (w.Tube(0.6, 0.4, "em"), "m=0", 2),
        (w.Tube(0.6, 0.4, "em"), "y=odd", 3),
        (w.Sphere(), "z=odd", 3),
        (w.Sphere("neumann"), "l=even", 3),
        (w.Sphere("em"), "TM", 3),
        (w.Sphere("em"), "x=even y=odd", 3),
        (w.Sphere("em"), "m=0", 2),
        (w.Sphere(), "m=6", 2),
        (w.Sphere(), "m=-3 z=even", 2),
        (w.Shell(0.5), "m=odd", 3),
        (w.Shell(0.5), "l=2", 1),
    ],
    ids=lambda value: getattr(value, "name", value),
)
def test_the_law_of_a_class_follows_its_levels(shape, conditions, dimension):
    part = shape.only(conditions)
    assert part.weyl.dimension == dimension
    is_whole = body_of(part).known_terms > dimension
    assert abs(smoothed_excess(part, 110, width=12)) < (0.04 if is_whole else 0.35)


def test_a_class_without_a_law_says_so():
    part = w.Disk().only("n=1")
    assert part.count(100) == w.Disk().states(100).n.tolist().count(1)
    assert np.isnan(part.weyl(100.0)) and part.nth(1001) == pytest.approx(w.bessel_zeros(500, 1) * pi**0.5)
    for call in (lambda: part.estimate(50), lambda: part.fit_line(50), lambda: w.audit([5, 7], part)):
        with pytest.raises(w.InputError, match="no Weyl formula"):
            call()


@pytest.mark.parametrize(
    ("shape", "condition", "words"),
    [
        (w.Box(), "m=0", "no quantum number m"),
        (w.Box(), "nz=0", "no mode in the class nz=0"),
        (w.Box(), "TE", "Only light"),
        (w.Box(walls={"x0": "neumann"}), "x=even", "no mirror symmetry in x"),
        (w.Box(), "x=even x=odd", "no mode"),
        (w.Disk(), "m=", "not a condition"),
        (w.Triangle(), "x=even", "no classes"),
    ],
)
def test_refusals(shape, condition, words):
    with pytest.raises(w.InputError, match=words):
        shape.only(condition)


def test_a_class_pickles_and_is_swept():
    part = pickle.loads(pickle.dumps(w.Box().only("x=even")))
    assert w.sweep(part, {"xi_x": [1, 2]}, 20)[1]["count"] == w.Box(2).only("x=even").count(20)


CROSS = [(1, 0), (3, 0), (3, 1), (4, 1), (4, 2), (3, 2), (3, 3), (1, 3), (1, 2), (0, 2), (0, 1), (1, 1)]
FRAME = w.Polygon(
    [(0, 0), (5, 0), (5, 3), (0, 3)], [[(1, 1), (2, 1), (2, 2), (1, 2)], [(3, 1), (4, 1), (4, 2), (3, 2)]]
)


@pytest.mark.parametrize(
    "shape", [w.Polygon(CROSS, boundary="neumann"), FRAME, w.Stadium()], ids=["cross", "frame", "stadium"]
)
def test_the_mirror_classes_of_a_solved_shape_make_up_its_spectrum(shape):
    parts = {(x, y): shape.only(f"x={x}", f"y={y}") for x, y in product(("even", "odd"), repeat=2)}
    joined = np.sort(np.concatenate([part.states(24).kappa for part in parts.values()]))
    assert joined == pytest.approx(shape.states(24).kappa, rel=1e-7)
    assert sum(part.weyl(24.0) for part in parts.values()) == pytest.approx(shape.weyl(24.0))
    for parities, part in parts.items():
        assert [mirror_parity(part.mode(2), axis) for axis in (0, 1)] == [one == "odd" for one in parities]


def test_mirrors_change_no_level_of_a_polygon():
    nudged = replace(FRAME, vertices=((0, 0), (5, 0), (5, 3 + 1e-9), (0, 3)))
    assert body_of(nudged).spectrum.selectors() == []
    assert FRAME.states(24).kappa == pytest.approx(nudged.states(24).kappa, rel=1e-6)
    assert w.LShape().only("diagonal=odd").nth(1) ** 2 / 3 == pytest.approx(15.19725193, rel=1e-8)


def kappas(shape, top, size=1.0):
    return shape.states(top * size).kappa / size


@pytest.mark.parametrize(
    "others",
    [{}, {"y": "magnetic"}, {"y0": "magnetic", "z": "magnetic"}, {"x": "magnetic", "z": "magnetic"}],
    ids=str,
)
@pytest.mark.parametrize("axis", "xyz")
def test_the_two_halves_of_a_box_give_the_whole_cavity(axis, others):
    if f"{axis}0" in others:
        return
    sides = np.array([1.3, 0.9, 1 / 1.17])
    half = sides * np.where(np.array(list("xyz")) == axis, 0.5, 1)
    whole = w.Box(*sides[:2] / sides[2], "em", others)
    halves = []
    for parity, cut in (("odd", "em"), ("even", "magnetic")):
        part = w.Box(*half[:2] / half[2], "em", others | {f"{axis}0": cut})
        halves.append(kappas(part, 25, 0.5 ** (1 / 3)))
        assert halves[-1] == pytest.approx(kappas(whole.only(f"{axis}={parity}"), 25))
        assert abs(smoothed_excess(part, 70)) < 0.01
    assert np.sort(np.concatenate(halves)) == pytest.approx(kappas(whole, 25))


def test_the_two_halves_of_a_tube_give_the_whole_cavity():
    halves = [kappas(w.Tube(0.8, 0.4, "em", {"z0": cut}), 25, 0.5 ** (1 / 3)) for cut in ("em", "magnetic")]
    assert np.sort(np.concatenate(halves)) == pytest.approx(kappas(w.Tube(0.4, 0.4, "em"), 25))


def test_the_two_halves_of_a_coaxial_prism_give_the_whole_cavity():
    whole = w.Polygon([(0, 0), (4, 0), (4, 3), (0, 3)], [[(1, 1), (3, 1), (3, 2), (1, 2)]], "em", height=1.0)
    bracket = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (2, 2), (2, 3), (0, 3)]
    halves = []
    for parity, cut in (("odd", "em"), ("even", "magnetic")):
        part = w.Polygon(bracket, (), "em", walls={"2": cut, "6": cut}, height=2**0.5)
        halves.append(kappas(part, 11, 0.5 ** (1 / 3)))
        assert halves[-1] == pytest.approx(kappas(whole.only(f"x={parity}"), 11), rel=1e-6)
    assert np.sort(np.concatenate(halves)) == pytest.approx(kappas(whole, 11), rel=1e-6)
    assert halves[1][0] == pytest.approx(pi)  # the TEM mode


@pytest.mark.parametrize(
    ("boundary", "walls", "expected"),
    [
        ("dirichlet", {}, [1, 2, 3]),
        ("neumann", {}, [0, 1, 2, 3]),
        ("dirichlet", {"x1": "neumann"}, [0.5, 1.5, 2.5]),
        ("periodic", {}, [0, 2, 2]),
        ("em", {}, [1, 1, 2, 2, 3, 3]),
        ("em", {"x0": "magnetic"}, [0.5, 0.5, 1.5, 1.5, 2.5, 2.5]),
    ],
)
def test_the_interval(boundary, walls, expected):
    interval = w.Interval(boundary, walls)
    assert interval.states(3 * pi).kappa / pi == pytest.approx(expected)
    assert abs(smoothed_excess(interval, 70)) < 1e-6
    assert interval.fit_line(300).slope == pytest.approx(0, abs=1e-3)
    assert interval.fit_smooth(300).volume == pytest.approx(1)
