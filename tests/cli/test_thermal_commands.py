"""The gas, shells and casimir subcommands."""

import json
from math import pi
from pathlib import Path

import pytest

import weyltui as w
from tests.cli.running import as_csv, as_json, output, run

REFERENCE = json.loads((Path(__file__).parents[1] / "data/physics.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("command", [one for one in REFERENCE if one.startswith(("gas", "casimir"))])
def test_brute_force_values(command):
    found = as_json(command)
    row = found[0] if command.startswith("gas") else found
    for name, value in REFERENCE[command].items():
        assert row[name] == pytest.approx(value, rel=1e-8, abs=0), name
    assert row["error"] < 1e-6


def test_a_range_of_temperatures_beside_planck():
    rows = as_json("gas cube --lx 1mm --wave light --temperature 1K:4K:4")
    assert [row["temperature_k"] for row in rows] == [1, 2, 3, 4]
    shares = [row["energy_ev"] / row["energy_bulk_ev"] for row in rows]
    assert (round(100 * shares[0], 1), round(100 * shares[3])) == (2.3, 74)


def test_electrons_are_fermions_and_a_temperature_may_be_an_energy():
    # Copper has 8.47e28 electrons in a cubic metre, and a Fermi energy of 7.03 eV.
    status, text, remarks = run(
        "gas cube --lx 1cm --wave electron --particles 8.47e22 --temperature 1neV --format json"
    )
    (row,) = json.loads(text)
    assert (row["chemical_potential_ev"], row["fermi_temperature_k"]) == pytest.approx(
        (7.03, 8.16e4), rel=1e-3
    )
    assert row["temperature_k"] == pytest.approx(11604.518e-9)
    assert status == 0 and row["smooth_only"] and "smooth law alone" in remarks


def test_sizes_that_are_pure_numbers_set_the_unit():
    assert as_json("casimir interval --length 2")["energy"] == pytest.approx(-pi / 48)
    assert as_json("casimir square --lx 2 --gap 0.4")["force"] == pytest.approx(-7.6857983679 / 4)
    (row,) = as_json("gas cube --lx 2 --particles 1000 --temperature 662.5/4")
    assert (row["temperature"], row["energy"]) == pytest.approx((662.5 / 4, 468157.23695 / 4))


def test_the_vacuum_in_real_units():
    hbar_c = 3.16152677e-26
    assert as_json("casimir cube --lx 1um --wave light")["energy_j"] == pytest.approx(
        0.091657427 * hbar_c / 1e-6, rel=1e-8, abs=0
    )
    pressure = as_json("casimir square --lx 1cm --wave light --gap 1um")["force_n"] / 1e-4
    assert pressure == pytest.approx(-(pi**2) * hbar_c / 240e-24)


def test_shells():
    rows = as_csv("shells sphere --particles 140")
    assert [int(row["particles"]) for row in rows if row["magic"] == "true"] == [
        2,
        8,
        20,
        34,
        40,
        58,
        92,
        138,
    ]


def test_a_list_of_levels():
    Path("levels.txt").write_text("\n".join(map(str, w.Sphere().states(30).kappa)))
    case = "gas sphere --data levels.txt --as kappa --statistics fermi --particles 40 --temperature"
    assert as_json(f"{case} 10")[0]["heat_capacity"] == pytest.approx(13.95062201)
    status, _, error = run(f"{case} 100")
    assert status == 2 and "too short for this temperature" in error


def test_a_sweep_of_the_number_of_particles_resumes():
    command = "sweep --temperature 662.5 --vary particles=10:1000:3:log --kappa-max 20 --out gas.csv"
    output(command)
    assert "0.3224628" in Path("gas.csv").read_text().splitlines()[-1]
    assert "3 of 3 points" in run(command)[2]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("gas --particles 10 --temperature -3", "greater than 0"),
        ("gas --particles 0 --temperature 3", "number of particles"),
        ("gas --temperature 3", "--particles"),
        ("gas --particles 10", "--temperature"),
        ("gas --particles 10 --temperature 4K", "needs real sizes and a wave"),
        ("gas cube --lx 1mm --wave light --temperature 4", "has no unit"),
        ("gas cube --lx 1mm --wave light --temperature 4K --particles 5", "Leave out --particles"),
        ("gas --volume 1 --particles 5 --temperature 1", "does not determine the levels"),
        ("shells --boundary em --particles 10", "fermions"),
        ("casimir sphere", "diverges"),
        ("casimir cube --lx 1nm --wave electron", "without mass"),
        ("count --temperature 4", "option of"),
    ],
)
def test_refusals(command, words):
    status, _, error = run(command)
    assert status == 2 and words in error
