"""The places where modes are easily lost or invented."""

import math

import numpy as np
import pytest

from tests import oracles
from weyltui import Annulus, Box, Cylinder, Shell, Sphere, Tube
from weyltui.core.shapes import REVOLVED, SHAPES


def root(domain, **numbers):
    """k·a of the state with these quantum numbers."""
    states = domain.states(100)
    chosen = np.all([getattr(states, name) == value for name, value in numbers.items()], axis=0)
    return states.kappa[chosen][0] * domain._sizes["radius"]


@pytest.mark.parametrize("name", SHAPES)
def test_the_neumann_zero_mode_exists_once(name):
    domain = SHAPES[name](boundary="neumann")
    assert domain.count(0) == domain.count(1e-3) == 1
    assert domain.levels(0).kappa.tolist() == [domain.nth(1)] == [0.0]
    assert domain.levels(10, 1e-9).count[0] == domain.levels(10).count[1]
    light = SHAPES[name](boundary="em")
    assert domain.dimension == 2 or (light.only("m=0") if name in REVOLVED else light).count(1e-3) == 0


def test_roots_from_the_literature():
    assert root(Annulus(), n=1, m=0) == pytest.approx(6.24606183919138, rel=1e-14)
    assert root(Annulus(boundary="neumann"), n=1, m=1) == pytest.approx(1.35467201027317, rel=1e-14)
    assert root(Annulus(boundary="neumann"), n=1, m=2) == pytest.approx(2.68120428666884, rel=1e-14)
    assert root(Sphere("neumann"), n=1, l=1) == pytest.approx(2.0815759778181, rel=1e-13)
    assert root(Sphere("neumann"), n=1, l=50) == pytest.approx(53.420758806668, rel=1e-13)
    assert root(Sphere("em"), n=1, l=1, family="TM") == pytest.approx(2.74370727, rel=2e-9)
    assert root(Sphere("em"), n=1, l=1, family="TE") == pytest.approx(4.49340946, rel=2e-9)


def test_closed_shells_of_a_spherical_well():
    assert (2 * Sphere().levels(20).count[:10]).tolist() == [2, 8, 18, 20, 34, 40, 58, 68, 90, 92]


@pytest.mark.parametrize(
    ("name", "boundary", "eta", "kappa"),
    [
        ("shell", "em", 0.999, 50),
        ("annulus", "neumann", 0.999, 20),
        ("annulus", "dirichlet", 0.99, 130),
        ("annulus", "neumann", 0.001, 400),
        ("shell", "em", 0.001, 300),
    ],
)
def test_thin_walls_and_tiny_holes(name, boundary, eta, kappa):
    expected = oracles.scanned_states(name, boundary, kappa, eta=eta)
    domain = SHAPES[name](eta, boundary)
    assert domain.count(kappa) == len(expected) > 0
    np.testing.assert_allclose(domain.states(kappa).kappa, expected, rtol=1e-10)


def test_a_thin_shell_opens_at_half_a_wave():
    shell = Shell(0.999)
    gap = 0.001 * shell._sizes["radius"]
    assert shell.nth(1) == pytest.approx(math.pi / gap, rel=1e-12)


@pytest.mark.parametrize("domain", [Cylinder(boundary="em"), Tube(boundary="em")], ids=str)
def test_te0np_and_tm1np_are_one_level(domain):
    levels = domain.levels(40)
    shared = [
        (label.split(), states)
        for label, states in zip(levels.label, levels.degeneracy, strict=True)
        if " " in label
    ]
    assert len(shared) == sum(label.startswith("TE0") for label in levels.label) > 10
    assert shared[0][0] == ["TE011", "TM111"]
    assert all(states == 3 and tm == "TM1" + te[3:] for (te, tm), states in shared)


def test_the_tem_ladder():
    tube = Tube(0.25, 0.4, "em")
    states = tube.states(30)
    step = math.pi / tube._sizes["length"]
    assert states.kappa[states.family == "TEM"] == pytest.approx(step * np.arange(1, int(30 / step) + 1))


def test_a_box_mode_with_a_zero_index_has_one_polarisation():
    states = Box(1.1, 1.7, "em").states(25)
    triples = list(zip(states.nx.tolist(), states.ny.tolist(), states.nz.tolist(), strict=True))
    assert {(triple.count(0), triples.count(triple)) for triple in triples} == {(0, 2), (1, 1)}
