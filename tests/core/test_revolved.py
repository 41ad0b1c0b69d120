"""Solids of revolution, against independent spectra and against the exact shapes."""

import json
import pickle
import threading
from math import pi
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial.legendre import leggauss
from threadpoolctl import threadpool_limits

import weyltui as w
from tests.solver_errors import solid_ratios
from weyltui.core.domain.base import body_of
from weyltui.core.shapes import SHAPES
from weyltui.core.solver import reduced_basis, slicing

REFERENCE = json.loads((Path(__file__).parents[1] / "data/revolved.json").read_text(encoding="utf-8"))
N = "neumann"


def points(text):
    return [tuple(map(float, pair.split(","))) for pair in text.split()]


def pillbox(radius, inner=0.0, **walls):
    return w.Revolved([(inner, 0), (radius, 0), (radius, 1), (inner, 1)], **walls)


def assert_covered(states, exact, slack=0.0):
    assert len(states) == len(exact)
    assert (np.abs(states.kappa - exact) <= states.kappa_error + slack * np.array(exact)).all()
    assert (states.kappa_error <= 1e-5 * states.kappa).all()


@pytest.mark.parametrize("case", REFERENCE, ids=lambda case: f"{case['shape']}-{case['boundary']}")
def test_reference_spectra(case):
    options = {name: points(one) if name == "vertices" else one for name, one in case["options"].items()}
    domain = SHAPES[case["shape"]](**options, boundary=case["boundary"])
    domain = domain.only("m=0") if case["boundary"] == "em" else domain
    assert domain.count(case["kappa_max"]) == len(case["kappa"])
    states = domain.states(case["kappa_max"])
    assert_covered(states, case["kappa"], case["change"] + 1e-11)
    if "m" in case:
        assert np.abs(states.m).tolist() == case["m"]
    else:
        assert states.family.tolist() == case["family"]


EXACT = {
    "sphere": (w.Spheroid(1), w.Sphere()),
    "Neumann sphere": (w.Spheroid(1, N), w.Sphere(N)),
    "Robin sphere": (w.Spheroid(1, robin=4), w.Sphere(robin=4)),
    "cylinder": (pillbox(0.7), w.Cylinder(0.7)),
    "open cylinder": (
        pillbox(0.4, boundary=N, walls={"3": "dirichlet"}),
        w.Cylinder(0.4, N, walls={"z1": "dirichlet"}),
    ),
    "Robin cylinder": (pillbox(0.7, robin=1e6), w.Cylinder(0.7, robin=1e6)),
    "tube": (pillbox(1, 0.5, boundary=N), w.Tube(1, 0.5, N)),
    "tube around a wire": (pillbox(1, 0.05), w.Tube(1, 0.05)),
}


@pytest.mark.parametrize("name", EXACT)
def test_exact_shapes(name):
    solved, exact = EXACT[name]
    assert_covered(solved.states(30), exact.states(30).kappa)
    assert solved.weyl(30) == pytest.approx(exact.weyl(30), abs=1.0)
    assert solved.weyl(60) - solved.weyl(30) == pytest.approx(exact.weyl(60) - exact.weyl(30), abs=0.1)


def test_a_high_window_of_the_sphere():
    assert_covered(w.Spheroid(1).states(66, 65), w.Sphere().states(66, 65).kappa)
    assert w.Spheroid(1, N).count(80) == w.Sphere(N).count(80)


@pytest.mark.parametrize(("base", "parity"), [("dirichlet", "odd"), (N, "even")])
def test_a_hemisphere_is_half_the_sphere(base, parity):
    exact = w.Sphere().only(f"z={parity}").states(30 * 2 ** (1 / 3)).kappa / 2 ** (1 / 3)
    assert_covered(w.Dome(walls={"base": base}).states(30), exact)


@pytest.mark.parametrize(
    ("solved", "exact"),
    [
        (pillbox(0.7, boundary="em"), w.Cylinder(0.7, "em")),
        (pillbox(1, 0.3, boundary="em"), w.Tube(1, 0.3, "em")),
        (
            pillbox(0.7, boundary="em", walls={"3": "magnetic"}),
            w.Cylinder(0.7, "em", walls={"z1": "magnetic"}),
        ),
        (w.Spheroid(1, "em"), w.Sphere("em")),
    ],
    ids=["pillbox", "coaxial", "half pillbox", "sphere"],
)
def test_light(solved, exact):
    expected = exact.only("m=0").states(40)
    assert_covered(solved.only("m=0").states(40), expected.kappa)
    assert_covered(solved.only("m=0", "TE").states(40), expected.kappa[expected.family == "TE"])
    with pytest.raises(w.InputError, match="m = 0"):
        solved.count(10)


@pytest.mark.parametrize("conditions", ["m=0", "m=-2", "abs_m=1 z=odd", "m=odd", "x=even y=odd", "z=even"])
def test_classes(conditions):
    solved, exact = (one.only(conditions) for one in (w.Spheroid(1), w.Sphere()))
    assert solved.count(40) == exact.count(40)
    assert_covered(solved.states(25), exact.states(25).kappa)
    kappa = np.linspace(20, 40, 400)
    counts = np.searchsorted(exact.states(40).kappa, kappa)
    assert np.mean(counts - solved.weyl(kappa)) == pytest.approx(0, abs=1)


@pytest.mark.parametrize(
    ("domain", "slope"), [(w.Cone(), 0.2448), (w.Dome(0.6, N), 0.2723), (w.Spheroid(), 0.1357)], ids=str
)
def test_the_curvature_term(domain, slope):
    assert domain.weyl.slope == pytest.approx(slope, abs=1e-4)


def test_the_smooth_fit_recovers_the_measures_of_a_spheroid():
    radius, e = (4 * pi / 3 * 1.5) ** (-1 / 3), (1 - 1 / 1.5**2) ** 0.5
    area = 2 * pi * radius**2 * (1 + 1.5 * np.arcsin(e) / e)
    mean_curvature = 2 * pi * radius * (1.5 + np.arctanh(e) / (1.5 * e))
    fit = w.Spheroid().fit_smooth(60)
    assert fit.converged
    assert (fit.volume, fit.area) == pytest.approx((1, area), rel=1e-5)
    assert fit.coefficients[2] == pytest.approx(mean_curvature / (6 * pi**2), rel=1e-3)
    assert fit.coefficients[3] == pytest.approx(fit.theory[3], abs=1e-3)


def test_the_law_of_a_torus():
    ring = (1 / (2 * pi**2 * 0.25)) ** (1 / 3)  # S = 4π²Rr, and M = 2π²R
    assert w.Torus().weyl.coefficients[1:3] == pytest.approx((-pi * ring**2 / 8, ring / 3))
    assert np.isnan(w.Cone().fit_smooth(20).theory[3])


def test_modes_are_orthonormal():
    domain, (x, weights) = w.Cone(boundary=N), leggauss(30)
    (_, radius), _, (_, length) = domain.mode(1).bounds
    s, t, angle = np.meshgrid((x + 1) / 2, (x + 1) / 2, np.arange(16) * pi / 8, indexing="ij")
    r = radius * s * (1 - t)
    weight = (np.outer(weights, weights)[..., None] * r * radius * (1 - t) * length * pi / 32).ravel()
    modes = [pickle.loads(pickle.dumps(domain.mode(index))) for index in range(1, 9)]
    values = np.array([mode(r * np.cos(angle), r * np.sin(angle), length * t).ravel() for mode in modes])
    np.testing.assert_allclose((values * weight) @ values.T, np.eye(8), atol=1e-4)


@st.composite
def sections(draw):
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    angles = (np.arange(5) + random.uniform(0.2, 0.8, 5)) / 5
    radii = random.uniform(0.5, 1, 5)
    if draw(st.booleans()):
        corners = 1.2 + radii * np.exp(2j * pi * angles)
    else:
        corners = [
            -1j * random.uniform(0.4, 1.5),
            *(radii * np.exp(1j * pi * (angles - 0.5)))[1:4],
            1j * radii[0],
        ]
    return [(float(point.real), float(point.imag)) for point in corners]


@settings(max_examples=4)
@given(sections(), st.sampled_from(["dirichlet", N, "em"]))
def test_errors_cover_a_much_finer_mesh(section, boundary):
    for family in body_of(w.Revolved(section, boundary=boundary)).spectrum._families:
        for m in range(1 if boundary == "em" else 2):
            floor = family.floor(m)
            found = floor.rows(range(1), [0], lambda done: None)[1]
            finer = floor.numbered(0, range(len(found.kappa)), 0, floor.cuts[1], 2, lambda done: None)[
                1
            ].values
            assert (np.abs(found.kappa - np.sqrt(np.abs(finer))) <= found.error)[found.kappa > 0].all()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0,0 2,0 2,1 -1,1", "Vertex 4, at r = -1"),
        ("0,0 1,1 1,0 0,1", "vertex 1 and at vertex 3"),
        ("0,0 1,1 2,2", "(?i)vertex"),
        ("0,1 1,0 1,2", "Vertex 1.*single point"),
    ],
)
def test_bad_sections(text, words):
    with pytest.raises(w.InputError, match=words):
        w.Revolved(points(text))


def test_work_past_the_limit_is_refused():
    with pytest.raises(w.LimitError):
        w.Spheroid().count(200)
    assert body_of(w.Spheroid().only("m=0")).kappa_limit > 200


@pytest.mark.parametrize("seed", [4, 17, 27, 36, 55])
def test_levels_from_the_shared_basis_lie_within_their_errors_and_match_the_inertia(seed):
    assert 0 < solid_ratios(seed).max() < 1


def test_a_single_m_has_the_levels_that_it_has_among_all():
    whole, alone = w.Cone().states(25), w.Cone().only("m=3").states(25)
    among = whole.m == 3
    assert len(alone) == among.sum() > 5
    assert (np.abs(alone.kappa - whole.kappa[among]) <= alone.kappa_error + whole.kappa_error[among]).all()


def test_a_poor_basis_loses_no_state(monkeypatch):
    """Without corrections the basis is wrong by 1%, which its checks must notice."""
    monkeypatch.setattr(reduced_basis._Basis, "correct", lambda *_: None)
    slicing.forget()
    states = w.Spheroid(1, N).states(20)
    slicing.forget()
    assert_covered(states, w.Sphere(N).states(20).kappa)


def test_threads_give_the_same_levels_and_stop_when_asked():
    def stop(fraction):
        raise KeyboardInterrupt

    slicing.forget()
    alone = w.Spheroid(1.3).states(30)
    slicing.forget()
    with threadpool_limits(2):
        with pytest.raises(KeyboardInterrupt):
            w.Spheroid(1.3).levels(30, progress=stop)
        assert not [one for one in threading.enumerate() if one.name.startswith("weyl-solver")]
        callers = set()
        w.Spheroid(1.3).levels(30, progress=lambda _: callers.add(threading.current_thread()))
        together = w.Spheroid(1.3).states(30)
    assert callers == {threading.current_thread()}
    assert together.kappa.tolist() == alone.kappa.tolist()
