"""Problems typed as people state them. Each answer is worked out here from its textbook formula."""

import math
import shlex

import pytest
from scipy import constants, special

from tests.cli.running import as_json, output, run
from weyltui.cli.arguments import parse
from weyltui.present.storage.options import command_line, read_scene

C, FOOT, INCH = constants.c, constants.foot, constants.inch
J01, J11_PRIME = special.jn_zeros(0, 1)[0], special.jnp_zeros(1, 1)[0]
FILLED = C / math.sqrt(2.08) / (2 * math.pi)


def well(length, *numbers, mass=constants.m_e):
    return [(constants.h * n / length) ** 2 / (8 * mass * constants.e) for n in numbers]


QUESTIONS = {
    "a room in feet and inches": (
        """levels --lx "11'-6\\"" --ly "11ft 6in" --lz "7.5 feet" --wave sound --speed "1130 ft/sec" """
        "--max 80Hz",
        [0, 565 / 11.5, 565 / 11.5 * math.sqrt(2), 565 / 7.5],
    ),
    "a filled cavity": (
        "levels cylinder --radius 2.74cm --length 5.48cm --wave light --eps-r 2.08 --max 3GHz",
        [FILLED * J01 / 0.0274, FILLED * math.hypot(J11_PRIME / 0.0274, math.pi / 0.0548)],
    ),
    "a waveguide": (
        "states rectangle --lx 20m --ly 10m --wave light --max 20MHz",
        [C / 40, C / 20, C / 20, *[C / 40 * math.sqrt(5)] * 2],
    ),
    "a filled waveguide": (
        "levels rectangle --lx 40mm --ly 30mm --refractive-index 2 --wave light --max '2.6 GHz'",
        [C / 0.16, C / 0.12],
    ),
    "a drum": (
        """levels disk --diameter '14"' --wave membrane --speed 100 --max 300Hz""",
        [100 * J01 / (2 * math.pi * 7 * INCH)],
    ),
    "a pipe open at one end": (
        "levels cylinder --length 33cm --radius 1cm --wave sound --wall z1=open --speed 330 --max 800Hz",
        [250, 750],
    ),
    "a pipe open at both ends": (
        "levels cylinder --length '5 cm' --radius 2mm --wave sound --speed 340ms−1 --wall z=open "
        "--min 20Hz --max 20kHz",
        [3400 * n for n in range(1, 6)],
    ),
    "a room with curly marks": (
        "levels --lx '22 ft' --ly 13’ --lz 9’ --wave sound --min 1Hz --max 45Hz",
        [343 / (44 * FOOT), 343 / (26 * FOOT)],
    ),
    "a well in one dimension": (
        "levels rectangle --lx '5.78 Å' --ly 1pm --wall y=neumann --wave electron --max 12eV",
        well(5.78e-10, 1, 2, 3),
    ),
    "a ring": (
        "levels rectangle --lx '2*pi*440 pm' --ly 1pm --wall x=periodic --wall y=neumann --wave electron "
        "--max 1eV",
        well(math.pi * 440e-12, 0, 1, 2),
    ),
    "a quantum dot": (
        "levels sphere --diameter '10 nm' --wave electron --mass '0.2 mo' --max 0.1eV",
        well(5e-9, 1, mass=0.2 * constants.m_e),
    ),
    "a neutron in a cube": (
        "levels --lx '8.96 fm' --ly '8.96 fm' --lz '8.96 fm' --mass '1.675 × 10⁻²⁷ kg' --max 20MeV",
        well(8.96e-15, math.sqrt(3), math.sqrt(6), mass=1.675e-27),
    ),
}


@pytest.mark.parametrize(("typed", "expected"), QUESTIONS.values(), ids=QUESTIONS)
def test_levels(typed, expected):
    found = [row.get("frequency_hz", row.get("energy_ev")) for row in as_json(typed)]
    assert found == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("window", ["--min 400nm --max 700nm", "--min 700nm --max 400nm"])
def test_visible_light_in_a_cubic_metre(window):
    case = f"count --lx 1m --ly 1m --lz 1m --wave light {window}"
    record = as_json(f"{case} --estimate")
    assert record["weyl_in_window"] == pytest.approx(8 * math.pi / 3 * (400e-9**-3 - 700e-9**-3))
    assert (record["count"], record["count_in_window"], record["estimate"]) == (None, None, True)
    status, _, error = run(case)
    assert (status, "--estimate" in error) == (2, True)


def test_the_fermi_level_of_a_metal_is_an_estimate():
    record = as_json("nth --lx 1cm --ly 1cm --lz 1cm --wave electron --particles 8.47e22 --estimate")
    fermi = (constants.hbar**2 / (2 * constants.m_e)) * (3 * math.pi**2 * 8.47e28) ** (2 / 3) / constants.e
    assert (record["weyl_energy_ev"], record["kappa"]) == (pytest.approx(fermi, rel=1e-6), None)


def test_a_square_of_side_pi():
    rows = as_json("levels rectangle --lx pi --ly pi --lambda-max 10")
    assert [row["lambda"] for row in rows] == pytest.approx([2, 5, 8, 10])
    assert [row["k"] ** 2 for row in rows] == pytest.approx([2, 5, 8, 10])
    assert as_json("count rectangle --lx pi --ly pi --lambda-max 7")["count"] == 3
    assert as_json("count rectangle --lx pi --ly pi --k-min 2 --k-max 3")["count_in_window"] == 3


def test_a_density_is_per_unit_of_the_window():
    last = as_json("density rectangle --lx pi --ly 2pi --boundary periodic --lambda-max 4000")[-1]
    assert last["density_weyl"] == pytest.approx(2 * math.pi**2 / (4 * math.pi))


def test_photon_energies_bound_a_window():
    case = "count --lx 2um --ly 2um --lz 2um --wave light"
    hertz = constants.e / constants.h
    by_energy = as_json(f"{case} --min 3eV --max 2eV")["count_in_window"]
    assert by_energy == as_json(f"{case} --min {2 * hertz}Hz --max {3 * hertz}Hz")["count_in_window"] > 100


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("disk --radius 1m --diameter 2m", "--radius --diameter"),
        ("--kappa-max 9 --k-max 3", "--kappa-max --k-max"),
        ("disk --radius 1m --wave light --eps-r 2 --refractive-index 2", "--refractive-index --permittivity"),
        ("disk --radius 1m --wave light --eps-r 2 --speed 1e8", "--speed --permittivity"),
        ("disk --radius 1m --wave sound --mu-r 2", "--permeability light"),
        ("disk --radius 1m --wave membrane", "--speed"),
        ("sphere --radius 1m --wave membrane --speed 9", "flat"),
        ("rectangle --lx 1m --ly 2", "--ly unit"),
        ("rectangle --lx 1m --ly 2m --wave light --wall x0=neumann", "--wall light"),
        ("--wall x0=periodic", "--wall x1"),
        ("--wall x0=neumann --wall x0=dirichlet", "--wall x0"),
        ("--wall z1=open", "sound"),
        ("sphere --wall z1=neumann", "outer"),
        ("disk --boundary periodic", "periodic disk"),
        ("sector --angle 361", "360"),
        ("--lx 5nm --wave electron", "--ly 1-D"),
    ],
)
def test_contradictions_are_refused_by_name(typed, names):
    status, out, error = run(f"count {typed}")
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert [name for name in names.split() if name not in error] == []


@pytest.mark.parametrize(
    "typed",
    [
        *(typed.partition(" ")[2] for typed, _ in QUESTIONS.values()),
        "rectangle --lx pi --ly 2 --lambda-min 3 --lambda-max 70",
        "disk --radius 2cm --k-max 9/cm --pin 'annulus diameter=4cm inner-diameter=1cm wall=inner=neumann'",
        "tube --wall inner=neumann --wall z=periodic --pin 'box wall=x=periodic wall=z1=neumann'",
        "sector --radius 3m --angle 1rad --lambda-max 40/m2 --wall side0=neumann --vary angle=10:90:3",
        "sphere --radius 1um --wave light --eps-r 2 --mu-r 3 --min 700nm --max 400nm",
    ],
)
def test_the_command_line_of_a_scene_gives_it_again(typed):
    scene = read_scene(parse(shlex.split(typed))[1])
    assert read_scene(parse(shlex.split(command_line(scene))[1:])[1]) == scene


def test_a_sweep_names_its_walls_and_goes_on():
    case = "sweep sector --wall side1=neumann --vary angle=90:180:2 --kappa-max 9 --out s.csv"
    output(case)
    assert "2" in "".join(run(case)[1:])
    first = as_json(case.removesuffix(" --out s.csv"))[0]
    # Between unlike sides at a right angle, the lowest order is 1.
    assert first["kappa_lowest"] == pytest.approx(special.jn_zeros(1, 1)[0] * math.sqrt(math.pi) / 2)
    assert (first["walls"], run(case.replace("side1", "side0"))[0]) == ("side1=neumann", 2)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--wave sound --boundary em --max 1kHz", "two polarisations"),
        ("--wave light --boundary dirichlet --max 1GHz", "one polarisation"),
        ("--wave light --max 50cm", "50cm and longer"),
        ("--wave proton --mass 87u --kappa-max 9", "far from the mass of the proton"),
        ("--wave light --lambda-max 50cm", "wavelength of light with --max"),
    ],
)
def test_odd_options_get_a_word(options, words):
    assert words in run(f"count --lx 1m --ly 1m --lz 1m {options}")[2]
