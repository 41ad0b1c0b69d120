"""Walls by face, periodic walls, waveguides and the sector, against brute force and sign scans."""

import math
from collections import Counter
from fractions import Fraction
from itertools import product

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracles import scanned_roots
from weyltui import Annulus, Box, Cylinder, Disk, InputError, Rectangle, Sector, Shell, Sphere, Tube

D, N, P = "dirichlet", "neumann", "periodic"
PAIRS = [(D, D), (N, N), (D, N), (N, D), (P, P)]
pairs, plain = st.sampled_from(PAIRS), st.sampled_from([D, N])


def half_waves(pair, most):
    """Of each standing wave on an interval."""
    if P in pair:
        return [Fraction(2 * abs(n)) for n in range(-int(most / 2) - 1, int(most / 2) + 2)]
    return [n + Fraction(pair.count(D), 2) for n in range(int(most) + 1)]


def faces(**given):
    return {f"{name}{end}": pair[end] for name, pair in given.items() for end in (0, 1)}


def agree(domain, expected, top):
    expected = np.sort([kappa for kappa in expected if kappa <= top])
    np.testing.assert_allclose(domain.states(top).kappa, expected, rtol=1e-11, atol=1e-13)
    for kappa in np.linspace(0.013, top, 23):
        assert domain.count(kappa) == np.count_nonzero(expected <= kappa)


@given(
    st.lists(st.sampled_from(["1", "2", "1/2", "3/2", "1.37", "7", "1/9"]), min_size=2, max_size=2),
    pairs,
    pairs,
    pairs,
)
def test_boxes_by_integers(ratios, x, y, z):
    sides, top = [*map(Fraction, ratios), Fraction(1)], 41.3
    unit = math.pi * float(sides[0] * sides[1]) ** (1 / 3)
    axes = [
        [(n / side) ** 2 for n in half_waves(pair, top / unit * side)]
        for pair, side in zip((x, y, z), sides, strict=True)
    ]
    squares = Counter(total for three in product(*axes) if (total := sum(three)) <= (top / unit) ** 2)
    box = Box(*map(float, sides[:2]), walls=faces(x=x, y=y, z=z))
    assert box.levels(top).degeneracy.tolist() == [squares[key] for key in sorted(squares)]
    agree(box, [unit * math.sqrt(key) for key in squares.elements()], top)


@pytest.mark.parametrize("ratios", [(1, 1), (1.37, 0.73)])
@pytest.mark.parametrize("walls", [faces(x=(D, N)), faces(x=(N, D), y=(D, N), z=(P, P))])
def test_the_short_cuts_of_a_long_list(ratios, walls):
    box, top = Box(*ratios, walls=walls), 300.1
    sides = np.array([*ratios, 1]) / np.cbrt(math.prod(ratios))
    x, y, z = (
        (
            math.pi
            / side
            * np.array(half_waves((walls.get(f"{a}0", D), walls.get(f"{a}1", D)), top * side / 3), float)
        )
        ** 2
        for a, side in zip("xyz", sides, strict=True)
    )
    expected, levels = np.sort(np.sqrt(x[:, None, None] + y[:, None] + z).ravel()), box.levels(top)
    np.testing.assert_allclose(
        np.repeat(levels.kappa, levels.degeneracy), expected[expected <= top], rtol=1e-13
    )
    assert levels.label[0] == box.mode(1).label


def test_a_periodic_cube_counts_lattice_points():
    assert Box(boundary=P).levels(2 * math.pi * 3).degeneracy.tolist() == [1, 6, 12, 8, 6, 24, 24, 12, 30]
    assert Rectangle(boundary=P).count(2 * math.pi * 1000) == 3_141_549  # Gauss's circle problem


def round_roots(nu, outer, inner, eta, x_max, spherical=False):
    outer_wall, inner_wall = (None if wall == D else -spherical / 2 for wall in (outer, inner))
    constant = nu == spherical / 2 and outer == N and (inner == N or not eta)
    return [0.0] * constant + scanned_roots(nu, outer_wall, eta, x_max, inner_wall)


etas = st.sampled_from([0.001, 0.03, 0.3, 0.5, 0.8, 0.97])


@settings(max_examples=25)
@given(etas, plain, plain, st.booleans())
def test_hollow_shapes_by_a_sign_scan(eta, outer, inner, ball):
    radius = (3 / (4 * math.pi * (1 - eta**3))) ** (1 / 3) if ball else (math.pi * (1 - eta**2)) ** -0.5
    top = 37.0 if eta < 0.9 else 60.0
    expected = [
        x / radius
        for m in range(int(top * radius) + 2)
        for x in round_roots(m + ball / 2, outer, inner, eta, top * radius, ball)
        for _ in range(2 * m + 1 if ball else 1 + (m > 0))
    ]
    agree((Shell if ball else Annulus)(eta, walls={"outer": outer, "inner": inner}), expected, top)


@settings(max_examples=25)
@given(st.sampled_from([0, 0.2, 0.7]), st.sampled_from([0.05, 0.4, 6]), plain, plain, pairs)
def test_cylinders_and_tubes_by_a_sign_scan(eta, xi_a, outer, inner, z):
    radius, top = (xi_a / (math.pi * (1 - eta**2))) ** (1 / 3), 29.0
    length, walls = radius / xi_a, {"outer": outer} | faces(z=z)
    expected = [
        math.hypot(x / radius, math.pi * p / length)
        for m in range(int(top * radius) + 2)
        for x in round_roots(m, outer, inner, eta, top * radius) * (1 + (m > 0))
        for p in half_waves(z, top * length / math.pi)
    ]
    agree(
        Tube(xi_a, eta, walls=walls | {"inner": inner}) if eta else Cylinder(xi_a, walls=walls), expected, top
    )


@settings(max_examples=60)
@given(st.sampled_from([3, 60, 90, 180, 270, 360]) | st.floats(1, 360), plain, pairs)
def test_sectors_by_a_sign_scan(angle, outer, sides):
    radius, top = math.sqrt(2 / math.radians(angle)), 47.0
    orders = [float(n) * 180 / angle for n in half_waves(sides, top * radius * angle / 180 + 1)]
    expected = [x / radius for nu in orders for x in round_roots(nu, outer, D, 0, top * radius)]
    agree(Sector(angle, walls={"outer": outer} | faces(side=sides)), expected, top)


@pytest.mark.parametrize(("outer", "derivative"), [(D, 0), (N, 1)])
def test_orders_below_one_against_mpmath(outer, derivative):
    states = Sector(360, walls={"side1": N, "outer": outer}).states(90)
    for m, n in product((0, 1), (1, 2, 9, 10, 14)):
        (kappa,) = states.kappa[(states.m == m) & (states.n == n)]
        expected = mpmath.besseljzero(0.25 + m / 2, n, derivative)
        assert kappa / math.sqrt(math.pi) == pytest.approx(float(expected), rel=1e-14)


@pytest.mark.parametrize("shape", [Rectangle, Disk, Annulus, Sector, lambda boundary: Sector(180, boundary)])
def test_a_waveguide_has_both_kinds_of_wall(shape):
    light = shape(boundary="em").states(50)
    for family, wall in (("TE", N), ("TM", D)):
        expected = shape(boundary=wall).states(50).kappa
        np.testing.assert_array_equal(light.kappa[light.family == family], expected[expected > 0])


def test_the_names_of_cut_offs():
    assert Rectangle(2, "em").levels(6).label[:3] == ["TE10", "TE01", "TE11 TM11"]
    assert Disk("em").levels(7).label == ["TE11", "TM01", "TE21", "TE01 TM11"]
    assert Sector(180, "em").levels(5).label == ["TE11", "TE21", "TE01 TM11"]


NEW = [
    *(
        Box(1.3, 0.8, walls=faces(x=x, y=y, z=z))
        for x, y, z in zip(PAIRS, PAIRS[2:] + PAIRS[:2], PAIRS[::-1], strict=True)
    ),
    *(Rectangle(1.5, walls=faces(x=x, y=y)) for x, y in zip(PAIRS, PAIRS[2:] + PAIRS[:2], strict=True)),
    *(Cylinder(0.6, walls={"outer": wall} | faces(z=z)) for wall in (D, N) for z in PAIRS[1:]),
    *(Tube(0.8, 0.45, walls={face: N} | faces(z=z)) for face in ("outer", "inner") for z in PAIRS[3:]),
    *(shape(0.45, walls={face: N}) for shape in (Shell, Annulus) for face in ("outer", "inner")),
    *(
        Sector(a, walls={"outer": wall} | faces(side=s))
        for a in (50, 290, 360)
        for wall in (D, N)
        for s in PAIRS
    ),
    *(shape(boundary="em") for shape in (Rectangle, Disk, Annulus, Sector)),
    Box(boundary=P),
]


@pytest.mark.parametrize("domain", NEW, ids=repr)
def test_every_smooth_term_is_heard(domain):
    fit = domain.fit_smooth(230 if domain.dimension == 3 else 500)
    assert fit.converged
    assert fit.coefficients == pytest.approx(domain.weyl.coefficients, abs=2e-3)
    assert fit.volume == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("domain", [one for one in NEW if one.boundary != "em"][::2], ids=repr)
def test_modes_solve_the_equation_and_are_orthonormal(domain):
    modes = [domain.mode(index) for index in (1, 2, 3, 7, 8)]
    cells = 70 if domain.dimension == 3 else 400
    axes = [np.linspace(*span, 2 * cells + 1)[1::2] for span in modes[0].bounds]
    values = np.array([mode(*np.meshgrid(*axes, indexing="ij")) for mode in modes])
    steps, flat = [axis[1] - axis[0] for axis in axes], values.reshape(len(modes), -1)
    np.testing.assert_allclose(flat @ flat.T * math.prod(steps), np.eye(len(modes)), atol=0.02)
    inside, mode = np.where(values[0] == 0, np.nan, values[3]), modes[3]
    laplacian = sum(
        (np.roll(inside, 1, a) - 2 * inside + np.roll(inside, -1, a)) / h**2 for a, h in enumerate(steps)
    )
    assert np.nanmedian(-laplacian / inside) == pytest.approx(mode.kappa**2, rel=0.01)


def test_a_mode_vanishes_on_its_dirichlet_wall_alone():
    for face, (at_start, at_end) in {"x0": (2, 0), "x1": (0, 2)}.items():
        mode = Rectangle(walls={face: N}).mode(1)
        assert [mode(0, 0.5), mode(1, 0.5)] == pytest.approx([at_start, at_end], abs=1e-12)
    mode = Sector(90, walls={"side0": N}).mode(1)
    assert (abs(mode(0.5, 0)) > 1, mode(0, 0.5)) == (True, pytest.approx(0, abs=1e-12))
    mode, radius = Annulus(walls={"inner": N}).mode(1), (0.75 * math.pi) ** -0.5
    assert mode(radius, 0) == pytest.approx(0, abs=1e-12)
    assert mode(radius / 2, 0) == pytest.approx(mode(radius / 2 + 1e-5, 0), rel=1e-8)


@pytest.mark.parametrize(
    "domain",
    [
        Box(30, walls={"x1": N, "y": P}),
        Box(9, 9, walls={"z1": N, "x": P}),
        Cylinder(0.03, N, {"z1": D}),
        Cylinder(9, walls={"z": P}),
        Annulus(0.9, walls={"inner": N}),
        Annulus(0.9, N, {"inner": D}),
        Annulus(0.9, "em"),
        Rectangle(20, "em"),
        Sector(4),
        Sector(4, N, {"side1": D}),
    ],
    ids=repr,
)
def test_sub_bands_follow_the_count(domain):
    cusps, kappa = domain.cusps(60), np.linspace(20, 60, 300)
    counts = np.array([domain.count(one) for one in kappa])
    assert cusps.kappa_first[0] == pytest.approx(domain.nth(1))
    assert abs(np.mean(counts - cusps.piecewise(kappa))) < 2


def test_orbits_between_periodic_walls_and_in_a_sector():
    assert Rectangle(boundary=P).orbits(400, longest=1.6).length == pytest.approx([1, math.sqrt(2)], abs=2e-3)
    orbits = Sector(45).orbits(900, longest=2.35)
    assert (orbits.length[0], orbits.orbit[0]) == (
        pytest.approx(4 / math.sqrt(math.pi), abs=3e-3),
        "chords 1/1",
    )


def test_walls_are_values():
    assert Box(walls={"Z": "Neumann", "z0": D}) == Box(walls={"z1": N}) != Box(walls={"z0": N})
    assert len({Box(), Box(walls={"x": D}), Box(walls={})}) == 1
    assert Box(walls={"x": N}).walls == {"x0": N, "x1": N}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Box(walls={"z0": P}), "z0 is periodic, but z1 is not"),
        (lambda: Box(boundary=P, walls={"x1": D}), "x0 is periodic, but x1 is not"),
        (lambda: Disk(walls={"outer": P}), "no flat face opposite"),
        (lambda: Disk(P), "not available for the disk"),
        (lambda: Sphere(walls={"inner": N}), "no face 'inner'. Choose from outer"),
        (lambda: Box(walls={"x": "soft"}), "unknown. Choose from dirichlet"),
        (lambda: Box(walls="x=neumann"), "is not a dict"),
        (lambda: Box(boundary="em", walls={"x": N}), "does not apply to light"),
        (lambda: Sector(361), "0.01 to 360"),
        (lambda: Box().estimate(1e200), "too large even to estimate"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_estimates_at_any_size():
    assert Box(boundary=P).estimate(1e30) == pytest.approx(1e90 / (6 * math.pi**2))
    assert Rectangle(boundary=P).estimate(2.0**52 + 1, 2.0**52) == pytest.approx(2.0**53 / (4 * math.pi))
    for index in (1e6, 1e25, 1e150):
        assert Sphere().estimate(Sphere().estimate_nth(index)) == pytest.approx(index, rel=1e-12)
