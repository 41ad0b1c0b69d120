"""The solved shapes, against NGSolve's values, published ones, closed forms, and their own symmetries."""

import json
import math
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import weyltui as w
from weyltui.core.domain.base import body_of
from weyltui.core.shapes import SHAPES
from weyltui.core.shapes.solved.base import SolvedShape
from weyltui.core.solver.outline import Arc, Edge, Outline
from weyltui.core.solver.symmetry import Plan

SOLVED = json.loads((Path(__file__).parents[1] / "data/solved.json").read_text())
DRUMS = "1,-3 3,-1 3,1 -1,1 -1,3 -3,1 -1,-1 1,-1", "1,-3 1,-1 3,-1 1,1 -1,1 -1,3 -3,3 -3,1"
N = "neumann"


def points(text):
    return [tuple(map(float, pair.split(","))) for pair in text.split()]


def check(domain, expected, top, slack=1e-14):
    """Every state is there, as accurate as promised, and within an error that says something."""
    expected = np.sort(expected)
    states, expected = domain.states(top), expected[expected <= top]
    assert len(states) == len(expected) == domain.count(top)
    off = np.abs(states.kappa - expected)
    assert (off <= states.kappa_error + slack * expected).all()
    assert (states.kappa_error <= 1e-5 * expected).all()
    assert (off[:10] <= 1e-8 * expected[:10]).all()


@pytest.mark.parametrize("case", SOLVED, ids=lambda case: f"{case['shape']}-{case['boundary']}")
def test_the_reference(case):
    options = dict(case["options"])
    if "vertices" in options:
        options = {
            "vertices": points(options["vertices"]),
            "holes": [points(options["hole"])] if "hole" in options else [],
        }
    check(
        SHAPES[case["shape"]](**options, boundary=case["boundary"]), case["kappa"], 40, case["change"] + 1e-11
    )


def test_published_values():
    lam = w.LShape().states(39).kappa ** 2 / 3
    assert lam[[0, 19, 49]] == pytest.approx([9.6397238440219, 101.605294083779, 250.785481095913], rel=2e-8)
    levels = w.LShape().levels(38.6, 38.4)
    assert (levels.count[-1], levels.degeneracy[-1], levels.kappa[-1] ** 2 / 3) == (
        105,
        3,
        pytest.approx(50 * math.pi**2),
    )
    neumann = [0, 1.475621824, 3.534031367, math.pi**2, math.pi**2, 11.38947940]
    assert w.LShape(boundary=N).states(6).kappa ** 2 / 3 == pytest.approx(neumann, rel=1e-8)
    light = w.LShape(boundary="em", height=3**-0.5).levels(6.41)
    cavity = [9.639723844, 11.34522623, 13.40363577, 15.19725193, 19.50932825, 2 * math.pi**2]
    assert light.kappa**2 / 3 ** (2 / 3) == pytest.approx(cavity, rel=1e-8) and light.degeneracy[-1] == 3
    for sides, first in ((5, 6.0221379320426), (6, 5.9174178316137)):
        assert w.Ngon(sides).nth(1) ** 2 / math.pi == pytest.approx(first, rel=1e-8)
    one, other = (w.Polygon(points(drum)).states(31).kappa ** 2 / 14 for drum in DRUMS)
    assert one[[0, 1, 2, 24]] == pytest.approx(
        [2.53794399980, 3.65550971352, 5.17555935622, 29.5697729132], rel=1e-8
    )
    assert one == pytest.approx(other, rel=1e-6)


@dataclass(frozen=True)
class Drawn(SolvedShape):
    outline: Outline = None
    boundary: str = "dirichlet"
    name, _size_names = "drawn", ()

    def _drawn(self):
        return Plan(self.outline), ()


def ring(radius, face, sign=1):
    return tuple(
        Edge.along(Arc(0j, radius, radius, sign * n * math.pi, sign * (n + 1) * math.pi), face)
        for n in (0, 1)
    )


def wedge(degrees):
    arc = Edge.along(Arc(0j, 1, 1, 0, math.radians(degrees)), "outer")
    return Outline(((Edge(0j, 1 + 0j, "side0"), arc, Edge(arc.end, 0j, "side1")),))


RECTANGLE = points("0,0 1.5,0 1.5,1 0,1")
TWINS = {
    "rectangle": (w.Polygon(RECTANGLE), w.Rectangle(1.5)),
    "in a row": (
        w.Polygon(points("0,0 .4,0 .5,0 1.5,0 1.5,1 0,1 0,0")[::-1], boundary=N),
        w.Rectangle(1.5, N),
    ),
    "mixed": (w.Polygon(RECTANGLE, walls={"2": N}), w.Rectangle(1.5, walls={"x1": N})),
    "square": (w.Ngon(4, "em"), w.Rectangle(1, "em")),
    "disk": (w.Stadium(0), w.Disk()),
    "circle": (w.Ellipse(1, N), w.Disk(N)),
    "quarter": (w.Stadium(0, reduced=True, walls={"cut2": N}), w.Sector(90, walls={"side1": N})),
    "annulus": (
        Drawn(Outline((ring(1, "outer"), ring(0.3, "inner", -1))), walls={"inner": N}),
        w.Annulus(0.3, walls={"inner": N}),
    ),
    "wide sector": (Drawn(wedge(300), walls={"side0": N}), w.Sector(300, walls={"side0": N})),
    "sharp sector": (Drawn(wedge(7), N), w.Sector(7, N)),
    "box": (
        w.Polygon(RECTANGLE, height=0.8 / 1.5**0.5, walls={"z1": N}),
        w.Box(1.5 / 0.8, 1 / 0.8, walls={"z1": N}),
    ),
    "cylinder": (w.Stadium(0, "em", height=2 / math.pi**0.5), w.Cylinder(0.5, "em")),
    "ring of ends": (
        w.Stadium(0, height=2 / math.pi**0.5, walls={"z": "periodic"}),
        w.Cylinder(0.5, walls={"z": "periodic"}),
    ),
    "coaxial": (
        Drawn(Outline((ring(1, "outer"), ring(0.5, "inner", -1))), "em", height=2 / (0.75 * math.pi) ** 0.5),
        w.Tube(xi_a=0.5, eta=0.5, boundary="em"),
    ),
}


@pytest.mark.parametrize("name", TWINS)
def test_exact_shapes_through_the_solver(name):
    (solved, exact), top = TWINS[name], 45 if TWINS[name][1].dimension == 2 else 24
    check(solved, exact.states(top).kappa, top)
    assert solved.levels(20).degeneracy.tolist() == exact.levels(20).degeneracy.tolist()
    assert solved.weyl.coefficients == pytest.approx(exact.weyl.coefficients, abs=1e-11)


@pytest.mark.parametrize("name", TWINS)
def test_the_size_that_a_limit_goes_by_is_near_the_count(name):
    solved, exact = TWINS[name]
    assert 0.97 < body_of(solved).spectrum.size(0, 250) / exact.count(250) < 1.2


def test_the_two_triangles_that_are_known():
    m, n = np.indices((40, 40)).reshape(2, -1)
    check(w.Triangle(45, 90), (math.pi * np.hypot(m, n) / 2**0.5)[(m > n) & (n > 0)], 60)
    lame = 4 * math.pi / 3 * np.sqrt(m * m + m * n + n * n) * 3**0.25 / 2
    check(w.Triangle(60, 60, N), lame, 60)
    check(w.Ngon(3), lame[m * n > 0], 60)
    assert (
        w.Ngon(3).levels(60).degeneracy.tolist()
        == np.unique((m * m + m * n + n * n)[(m * n > 0) & (lame <= 60)], return_counts=True)[1].tolist()
    )


def star(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(3, 8)
    return rng.uniform(0.4, 1, count) * np.exp(
        2j * np.pi * (np.arange(count) + rng.uniform(-0.2, 0.2, count)) / count
    )


def polygon(corners, boundary):
    return w.Polygon(np.column_stack([corners.real, corners.imag]), boundary=boundary)


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.floats(0, 6.28), st.floats(-9, 9), st.sampled_from(["dirichlet", N]))
def test_a_polygon_keeps_its_spectrum_when_it_is_moved(seed, angle, power, boundary):
    corners = star(seed)
    one = polygon(corners, boundary).states(31)
    other = polygon(np.roll(corners + 3, seed)[::-1] * 10**power * np.exp(1j * angle), boundary).states(31)
    assert len(one) == len(other)
    assert (np.abs(one.kappa - other.kappa) <= np.maximum(one.kappa_error, other.kappa_error)).all()


HARD = {
    "random": polygon(star(3), "dirichlet"),
    "sharp tip": w.Triangle(2, 80, N),
    "narrow slot": w.Polygon(points("0,0 5,0 5,3 2.501,3 2.501,1 2.5,1 2.5,3 0,3")),
    "hole by a wall": w.Polygon(points("0,0 4,0 4,3 0,3"), [points("1,0.002 2,0.002 2,1 1,1")], N),
    "nearly closed": w.Sinai(0.99, reduced=True),
    "half a wall": w.Polygon(points("0,0 1,0 2,0 2,1 0,1"), walls={"1": N}),
}


@pytest.mark.parametrize("name", HARD)
def test_hard_outlines_stay_within_their_errors(name):
    solved = body_of(HARD[name]).spectrum._families[0].floor
    found = solved.rows(range(1), [0], lambda done: None)[1]
    finer = solved.numbered(0, range(len(found.kappa)), 0, 32, 2, lambda done: None)[1].values
    assert (np.abs(found.kappa - np.sqrt(np.abs(finer))) <= found.error)[found.kappa > 0].all()
    assert (found.error <= 1e-5 * found.kappa).all() and (found.error[:10] <= 1e-8 * found.kappa[:10]).all()


@pytest.mark.parametrize(
    "domain", [HARD["random"], w.Stadium(boundary=N), w.Ellipse(1.5, "em", height=0.7)], ids=lambda d: d.name
)
def test_long_lists_pass_the_audit(domain):
    found = w.audit(domain.states(88 if domain.dimension == 2 else 55).kappa, domain)
    assert (found.verdict, found.first_index) == ("complete", 1)


@pytest.mark.parametrize(
    "domain",
    [
        w.LShape(walls={"3": N}),
        w.Triangle(walls={"1": N}),
        w.Ngon(5, N, height=0.9),
        w.Ellipse(1.2, height=1),
    ],
    ids=lambda d: d.name,
)
def test_smooth_terms_are_those_of_the_levels(domain):
    assert domain.fit_smooth(63).coefficients == pytest.approx(domain.weyl.coefficients, abs=2e-3)


def test_a_count_needs_no_list_and_says_when_it_is_in_doubt(monkeypatch):
    domain, m = w.Polygon(points("0,0 1,0 1,1.3 0,1.3")), np.arange(1, 60)
    exact = math.pi * 1.3**0.5 * np.hypot.outer(m, m / 1.3)
    with monkeypatch.context() as patch:
        patch.setattr("weyltui.core.solver.slicing.eigenpairs", None)
        assert domain.count(100) == np.count_nonzero(exact <= 100)
    with pytest.warns(w.CountInDoubt):
        domain.count(exact[2, 3])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert domain.count(exact[2, 3] * (1 + 1e-6)) == np.count_nonzero(exact <= exact[2, 3])


@pytest.mark.parametrize("boundary", [N, "em"])
def test_every_window_gives_the_same_levels(boundary):
    domain = w.Ellipse(1.7, boundary)
    high = domain.states(50, 33.3)
    whole = domain.states(50)
    assert (high.kappa.tolist(), high.n.tolist()) == (
        whole.kappa[high.index - 1].tolist(),
        whole.n[high.index - 1].tolist(),
    )
    assert domain.nth(150) == whole.kappa[149]


@pytest.mark.parametrize(
    "domain", [w.LShape(), w.Sinai(boundary=N), w.Ellipse(height=0.5), HARD["random"]], ids=lambda d: d.name
)
def test_modes_are_orthonormal_and_solve_the_equation(domain):
    modes, cells = [domain.mode(index) for index in (1, 2, 3, 7)], 300 if domain.dimension == 2 else 50
    grid = np.meshgrid(*(np.linspace(*ends, 2 * cells + 1)[1::2] for ends in modes[0].bounds))
    values = np.array([mode(*grid).ravel() for mode in modes])
    assert values @ values.T * np.ptp(modes[0].bounds, axis=1).prod() / values.shape[1] == pytest.approx(
        np.eye(4), abs=5e-3
    )
    at = np.array([axis.ravel()[np.argsort(-np.abs(values[3]))[3000]] for axis in grid])
    steps = 1e-3 * np.eye(domain.dimension)
    laplacian = (
        sum(modes[3](*(at + step)) + modes[3](*(at - step)) - 2 * modes[3](*at) for step in steps) / 1e-6
    )
    assert -laplacian / modes[3](*at) == pytest.approx(modes[3].kappa ** 2, rel=1e-3)


@pytest.mark.parametrize(
    ("outer", "holes", "words"),
    [
        ("0,0 1,1 1,0 0,1", [], "Edge 1 crosses edge 3"),
        ("0,0 1,1 2,2", [], "no area"),
        ("0,0 1,1 0,0", [], "no area"),
        ("0,0 1,0 1,1e-7 1,1", [], "Edge 2 is too short"),
        ("0,0 2,0 1,0 1,1", [], "edge 3 touches edge 1"),
        ("0,0 4,0 4,3", ["5,5 6,5 6,6"], "hole 1 lies outside"),
        ("0,0 4,0 4,3", ["3,1 5,1 3,2"], r"Edge 2 crosses edge 4 \(of hole 1\)"),
        ("0,0 9,0 9,9 0,9", ["1,1 8,1 8,8", "5,2 7,2 7,4"], "hole 2 lies inside hole 1"),
        ("0,0 4,0 4,3", ["2,1e-5 3,1 3,.5"], "is only 1e-05 from edge 1"),
        ("0,0 100,0 100,1", [], "too sharply"),
        ("0,0 1,0 nan,1", [], "Vertex 3"),
    ],
)
def test_bad_outlines(outer, holes, words):
    with pytest.raises(w.InputError, match=words):
        w.Polygon(points(outer), [points(hole) for hole in holes])


def test_limits_point_to_the_estimate():
    for call in (
        lambda: w.Ngon().count(1e4),
        lambda: w.Ngon().levels(390),
        lambda: w.Ngon(height=1).states(1e3),
    ):
        with pytest.raises(w.LimitError, match="--estimate"):
            call()
    assert w.LShape().estimate(1e6) == pytest.approx(
        1e12 / (4 * math.pi) - 8e6 / (4 * math.pi * 3**0.5) + 5 / 18, abs=1e-3
    )


@pytest.mark.parametrize("xi", [0.002, 0.005, 0.01, 40])
def test_a_stadium_is_the_sum_of_its_quarters(xi):
    """A quarter has other meshes at each κ, so this tests the errors where the curvature jumps."""
    quarters = [
        w.Stadium(xi, reduced=True, walls=dict.fromkeys(cuts, N)).states(30)
        for cuts in ([], ["cut1"], ["cut2"], ["cut1", "cut2"])
    ]
    kappa, error = (
        2 * np.concatenate([getattr(one, name) for one in quarters]) for name in ("kappa", "kappa_error")
    )
    whole, order = w.Stadium(xi).states(60), np.argsort(kappa)
    assert (np.abs(whole.kappa - kappa[order]) <= np.maximum(whole.kappa_error, error[order])).all()
