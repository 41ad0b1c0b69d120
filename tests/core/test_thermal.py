"""Gases, shells and the vacuum, against brute force and known values."""

import pickle
from itertools import combinations_with_replacement
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import k0, k1, zeta

import weyltui as w
from tests.thermal_sums import grand

N = "neumann"


def assert_matches_the_plain_sum(domain, temperature, particles, statistics, most_error, exact=None):
    power, spin = (1, 1) if statistics == "photon" else (2, 1 + (statistics == "fermi"))
    exact = exact or domain
    base = exact.nth(int(particles / 2) + 2 if statistics == "fermi" else 4)
    levels = exact.levels((base**power + 42 * temperature) ** (1 / power))
    kept = levels.kappa > 0 if statistics == "photon" else slice(None)
    expected = grand(
        levels.kappa[kept] ** power, spin * levels.degeneracy[kept], temperature, particles, statistics
    )
    found = w.gas(domain, temperature, particles, statistics=statistics)
    assert found.error[0] <= most_error
    for name, value in expected.items():
        floor = {"chemical_potential": temperature, "ground_fraction": 1}.get(name, 0)
        slack = 1e-7 if name == "heat_capacity" else 1e-9
        if name == "heat_capacity":  # a difference of energies carries their rounding
            floor = 1e-5 * expected["energy"] / temperature
        assert abs(getattr(found, name)[0] - value) <= (found.error[0] + slack) * max(abs(value), floor), name
    return found


SHAPES = [
    w.Box(),
    w.Box(3.7, 0.6, N),
    w.Box(boundary="periodic"),
    w.Sphere(),
    w.Sphere(robin=6),
    w.Cylinder(0.3, N),
    w.Shell(0.1),
    w.Tube(1, 0.6),
    w.Rectangle(2**0.5, robin=20),
    w.Disk(N),
    w.Annulus(0.02),
    w.Sector(25),
    w.Interval(),
    w.Sphere().only("m=0"),
    w.Box().only("x=even"),
    w.Disk().only("n=1"),
]


@settings(max_examples=60)
@given(
    st.sampled_from(SHAPES),
    st.sampled_from(["bose", "fermi", "boltzmann", "photon"]),
    st.floats(0, 1),
    st.floats(0, 5),
)
def test_the_error_covers_a_plain_sum(domain, statistics, heat, size):
    temperature = 10 ** (1.3 + 2.2 * heat + 1.5 * heat * (domain.dimension < 3))
    if statistics == "photon":
        assert_matches_the_plain_sum(domain, temperature**0.5 / 8, None, statistics, 1e-4)
    else:
        particles = round(10 ** (size * domain.dimension / 3 * (0.5 if "n=1" in str(domain) else 1)))
        assert_matches_the_plain_sum(domain, temperature, particles, statistics, 1e-4)


@pytest.mark.parametrize("domain", [w.Box(), w.Sphere(), w.Disk(N), w.Cylinder(0.3, N)], ids=str)
@pytest.mark.parametrize("statistics", ["bose", "fermi"])
def test_exact_shapes_reach_six_digits(domain, statistics):
    assert_matches_the_plain_sum(domain, 3000, 5000, statistics, 1e-6)


@pytest.mark.parametrize(
    ("solved", "exact", "temperature", "particles", "statistics"),
    [
        (w.Ellipse(1), w.Disk(), 4000, 2000, "bose"),
        (w.Polygon([(0, 0), (2, 0), (2, 1), (0, 1)], boundary=N), w.Rectangle(2, N), 300, 900, "fermi"),
        (w.Ellipse(1, "em"), w.Disk("em"), 30, None, "photon"),
        (w.Spheroid(1), w.Sphere(), 600, 1000, "bose"),
    ],
)
def test_solved_shapes_reach_five_digits(solved, exact, temperature, particles, statistics):
    assert_matches_the_plain_sum(solved, temperature, particles, statistics, 1e-5, exact)


def test_a_mole_is_the_bulk():
    critical = 4 * pi * (1e23 / zeta(1.5)) ** (2 / 3)
    bosons = w.gas(w.Sphere(), [critical / 2, 2 * critical], 1e23)
    assert bosons.critical_temperature_bulk == pytest.approx(critical)
    assert bosons.ground_fraction == pytest.approx([1 - 0.5**1.5, 0], abs=1e-5)
    assert bosons.heat_capacity_bulk[0] == pytest.approx(3.75e23 * zeta(2.5) / zeta(1.5) * 0.5**1.5, rel=1e-8)
    assert bosons.heat_capacity == pytest.approx(bosons.heat_capacity_bulk, rel=1e-5)
    assert (bosons.error < 1e-6).all() and not bosons.smooth_only.any()

    level = (3 * pi**2 * 1e23) ** (2 / 3)
    shares = np.array([1e-16, 1e-11, 1e-8, 1e-5, 1e-3])
    fermions = w.gas(w.Box(), level * shares, 1e23, statistics="fermi")
    assert fermions.fermi_temperature == pytest.approx(level)
    for capacity in (fermions.heat_capacity, fermions.heat_capacity_bulk):
        assert capacity == pytest.approx(1e23 * pi**2 / 2 * shares, rel=1e-5)
    assert fermions.energy == pytest.approx(0.6e23 * level, rel=1e-5)
    assert fermions.smooth_only.tolist() == [True, True, True, False, False]
    assert fermions.error[0] > 0.01 and fermions.error[-1] < 1e-6


def test_a_mole_that_is_very_cold():
    bosons = w.gas(w.Box(), 1.0, 1e23)
    assert bosons.energy_bulk == pytest.approx(1.5 * zeta(2.5) / (4 * pi) ** 1.5, rel=1e-8)
    # In one dimension C = π²NT/6T_F, with T_F = (πN/2)².
    fermions = w.gas(w.Interval(), 1e30, 1e23, statistics="fermi")
    assert fermions.heat_capacity == pytest.approx(2e30 / 3e23, rel=1e-8)


def test_planck_and_the_flat_bose_gas():
    light = w.gas(w.Box(boundary="em"), 1e5)
    assert light.energy_bulk == pytest.approx(pi**2 / 15 * 1e20, rel=1e-9)
    assert light.particles == pytest.approx(2 * zeta(3) / pi**2 * 1e15, rel=1e-7)
    flat = w.gas(w.Disk(), [100, 1e4], 500)
    assert flat.chemical_potential_bulk[1] == pytest.approx(1e4 * np.log(-np.expm1(-4 * pi * 500 / 1e4)))
    assert flat.energy_bulk[0] == pytest.approx(pi / 24 * 100**2)
    assert not flat.ground_fraction_bulk.any() and np.isnan(flat.critical_temperature_bulk)


def test_a_window_around_a_high_fermi_level():
    """Ten million states are too many to list, so the gas lists only those near the Fermi level."""
    domain = w.Box(2**0.5, pi / 4)
    found = w.gas(domain, 50, 2e7, statistics="fermi")
    levels = domain.levels(850, 835)
    spare = 2e7 - 2 * (levels.count[0] - levels.degeneracy[0])
    expected = grand(levels.kappa**2, 2 * levels.degeneracy, 50, spare, "fermi")
    assert not found.smooth_only[0] and found.error[0] < 1e-5
    for name in ("chemical_potential", "heat_capacity", "entropy"):
        assert getattr(found, name)[0] == pytest.approx(expected[name], rel=1e-6)


def test_a_cold_closed_shell_has_its_potential_in_the_gap():
    found = w.gas(w.Box(), [1e-9, 0.2], 8, statistics="fermi")
    assert found.chemical_potential == pytest.approx(7.5 * pi**2)
    assert found.energy == pytest.approx(42 * pi**2)
    gap = 3 * pi**2 / 0.2  # six states lie on each side of it
    assert found.heat_capacity == pytest.approx([0, 3 * gap**2 * np.exp(-gap / 2)], rel=1e-9, abs=1e-300)


@pytest.mark.parametrize(("temperature", "spin"), [(0.5, 1), (8, 1), (60, 1), (20, 2)])
def test_three_bosons_by_enumeration(temperature, spin):
    single = np.repeat(pi**2 * np.arange(1, 17) ** 2, spin)
    states = np.array(list(combinations_with_replacement(single, 3)))
    excess = (states.sum(axis=1) - 3 * pi**2) / temperature
    weight = np.exp(-excess)
    chance = weight / weight.sum()
    found = w.gas(w.Interval(), temperature, 3, spin_states=spin, ensemble="canonical")
    assert found.energy == pytest.approx(chance @ states.sum(axis=1), rel=1e-10)
    assert found.heat_capacity == pytest.approx(chance @ (excess - chance @ excess) ** 2, rel=1e-9, abs=0)
    assert found.entropy == pytest.approx(np.log1p(weight[1:].sum()) + chance @ excess, rel=1e-9, abs=0)
    assert found.ground_fraction == pytest.approx(chance @ (states == pi**2).mean(axis=1))


def test_the_ensembles_agree_for_many_particles():
    both = [w.gas(w.Box(), [1500, 6000], 1e4, ensemble=name) for name in ("grand", "canonical")]
    for name in ("energy", "heat_capacity", "entropy"):
        assert getattr(both[1], name) == pytest.approx(getattr(both[0], name), rel=5e-3)
    assert (both[1].error < 1e-6).all()


def test_the_magic_numbers_of_the_sphere():
    found = pickle.loads(pickle.dumps(w.shells(w.Sphere(), 340)))
    assert found.particles[found.magic].tolist() == [2, 8, 20, 34, 40, 58, 92, 138, 186, 196, 254, 338]


@pytest.mark.parametrize("domain", [w.Sphere(), w.Disk(N), w.Box(robin=5)], ids=str)
def test_the_shell_energy_by_quadrature(domain):
    found = w.shells(domain, 200)
    states = int(found.particles[-1]) // 2
    smooth = quad(lambda k: k * k * domain.weyl.density(k), 0, domain.estimate_nth(states))[0]
    assert found.shell_energy[-1] == pytest.approx(domain.total_energy(2 * states) - 2 * smooth, abs=0.02)


@pytest.mark.parametrize(
    ("domain", "energy"),
    [
        (w.Box(boundary="em"), 0.0916574270),
        (w.Box(), -0.0157321825),
        (w.Rectangle(1), 0.0410405973),
        (w.Interval(), -pi / 24),
        (w.Interval("periodic"), -pi / 6),
        (w.Interval(walls={"x0": N}), pi / 48),
    ],
    ids=str,
)
def test_vacuum_energies(domain, energy):
    found = w.casimir(domain)
    assert abs(found.energy - energy) <= found.error + 1e-10 and found.error < 1e-8


@pytest.mark.parametrize(
    ("domain", "static"),
    [
        (w.Disk(), 0),
        (w.Disk(N), 1),
        (w.Annulus(0.5, "em"), 1),
        (w.Rectangle(2, "em", walls={"x": "magnetic"}), 1),
    ],
    ids=str,
)
@pytest.mark.parametrize("gap", [0.08, 2])
def test_the_piston_by_its_series_of_bessel_functions(domain, static, gap):
    kappa = domain.states(10 + 20 / gap).kappa
    kappa = kappa[kappa > 0, None]
    z = 2 * gap * kappa * np.arange(1, 120)
    expected = -np.sum(kappa**2 * (k0(z) + k1(z) / z)) / pi - static * pi / (24 * gap**2)
    found = w.casimir(domain, gap)
    assert abs(found.force - expected) <= found.error + 1e-12 * abs(expected)
    assert found.error < 1e-6 * abs(expected)


def test_a_near_piston_feels_the_pressure_of_parallel_plates():
    found = w.casimir(w.LShape(boundary="em"), 1e-4)
    assert (found.force, found.force_bulk) == pytest.approx([-(pi**2) / 240e-16] * 2, rel=1e-6)


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (lambda: w.gas(w.Box(), -1, 10), "greater than 0"),
        (lambda: w.gas(w.Box(), "hot", 10), "not a number"),
        (lambda: w.gas(w.Box(), 1, 0), "number of particles"),
        (lambda: w.gas(w.Box(boundary="em"), 1, 5), "follows from the temperature"),
        (lambda: w.gas(w.Box(), 1, 1e6, ensemble="canonical"), "at most 10,000"),
        (lambda: w.gas(w.Box(), 1, 10, statistics="fermi", ensemble="canonical"), "only for bosons"),
        (lambda: w.gas(w.Box(1e4, 1e4), 1e6, 1e6), "too thin"),
        (lambda: w.shells(w.Sphere(), 1e9), "limited"),
        (lambda: w.casimir(w.Sphere("em")), "diverges"),
        (lambda: w.casimir(w.Box(robin=1)), "diverges"),
        (lambda: w.casimir(w.Box(), 0.1), "flat shape"),
        (lambda: w.casimir(w.Disk(), 0), "gap"),
    ],
)
def test_refusals(work, words):
    with pytest.raises(w.InputError, match=words):
        work()
