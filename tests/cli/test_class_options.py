"""Classes of modes, strings and membranes, transitions and targets, as they are asked on the command line."""

from math import pi
from pathlib import Path

import numpy as np
import pytest

import weyltui as w
from tests.cli.running import as_json, output, run

AXISYMMETRIC = Path(__file__).parents[1] / "data/solvers/axisymmetric-tm.txt"
PILLBOX = f"cylinder --radius 47mm --length 83mm --wave light --data {AXISYMMETRIC}"


def frequencies(arguments):
    return [row["frequency_hz"] for row in as_json(f"levels {arguments}")]


def test_axial_modes_of_a_room():
    found = frequencies("box --lx 7m --ly 5m --lz 3m --wave sound --max 100Hz --only axial")
    assert found == pytest.approx([24.5, 34.3, 49, 57.167, 68.6, 73.5, 98], abs=1e-3)


def test_a_timpani_and_a_string():
    head = "disk --diameter 0.6m --wave membrane --tension 2000N/m --density 0.26kg/m2 --max 150Hz"
    assert frequencies(head) == pytest.approx([111.895], abs=1e-3)
    string = "interval --length 65cm --wave string --tension 70N --density 0.4g/m --max 700Hz"
    assert frequencies(string) == pytest.approx([321.79, 643.58], abs=0.01)


def test_the_total_energy_of_electrons_in_a_cube():
    found = as_json("nth cube --lx 1nm --wave electron --particles 8")
    assert found["total_energy_ev"] == pytest.approx(15.793, abs=1e-3)
    assert as_json("nth square --lx 1 --particles 3")["total_lambda"] == pytest.approx((2 + 2 + 5) * pi**2)
    assert w.Box().total_energy(8) == pytest.approx(42 * pi**2)
    assert as_json("nth sphere --particles 1e12")["total_lambda"] is None
    status, _, err = run("count cube --lx 1m --ly 2m --lz 1m")
    assert status == 0 and "equal sides" in err


def test_the_width_of_a_well_with_a_given_transition():
    found = as_json("nth interval --length 1nm --wave electron --index 2 --from 1 --target 2eV")
    assert found["scale"] == pytest.approx(0.75103, abs=1e-5)
    assert found["transition_ev"] == pytest.approx(3 * 0.37603016, rel=1e-7)
    assert found["scaled_length_m"] == pytest.approx(0.75103e-9, rel=1e-5)


def test_a_target_with_robin_walls_is_met():
    pipe = "interval --wave sound --robin 2/m --index 1"
    length = as_json(f"nth {pipe} --length 1m --target 200Hz")["scaled_length_m"]
    assert as_json(f"nth {pipe} --length {length}m")["frequency_hz"] == pytest.approx(200, rel=1e-9)


def test_an_axisymmetric_solvers_list():
    rows = as_json(f"compare {PILLBOX} --only m=0 --only TM")
    assert [row["status"] for row in rows].count("matched") == 13
    assert [row["exact"] for row in rows if row["status"] != "matched"] == [pytest.approx(6667.05453)]
    assert "add --only m=0 --only TM" in "".join(run(f"compare {PILLBOX}")[1:])


@pytest.mark.parametrize(
    ("shape", "arguments", "condition"),
    [(w.Box(1.3, 0.7), "box --xi-x 1.3 --xi-y 0.7", "y=odd"), (w.Stadium(), "stadium", "x=odd y=odd")],
)
def test_compare_suggests_a_mirror_class_and_audit_uses_it(shape, arguments, condition):
    kappa = shape.only(condition).states(55 if shape.dimension == 2 else 30).kappa
    Path("list.txt").write_text("kappa\n" + "\n".join(f"{value:.6g}" for value in kappa))
    options = " ".join(f"--only {text}" for text in condition.split())
    advice = "".join(run(f"compare {arguments} --data list.txt")[1:])
    assert all(f"--only {text}" in advice for text in condition.split())
    assert as_json(f"audit {arguments} {options} --data list.txt")["verdict"] == "complete"


def test_a_list_with_random_gaps_gets_no_class():
    kappa = w.Box(1.3, 0.7).states(30).kappa
    kept = np.random.default_rng(0).random(len(kappa)) < 0.5
    Path("list.txt").write_text("kappa\n" + "\n".join(f"{value:.6g}" for value in kappa[kept]))
    assert "--only" not in "".join(run("compare box --xi-x 1.3 --xi-y 0.7 --data list.txt")[1:])


@pytest.mark.parametrize("shape", ["stadium --kappa-max 80", "sinai --kappa-max 110"])
def test_a_chaotic_shape_with_mirrors_has_goe_statistics(shape):
    found = as_json(f"stats {shape}")
    assert found["nearest"] == "goe" and "symmetry classes" in found["reason"]


CASES = [
    "interval --boundary neumann --kappa-max 200",
    "interval --length 1m --wave light --wall x0=magnetic --max 9GHz",
    "box --robin 8 --kappa-max 40",
    "sector --robin 3 --kappa-max 30",
    "tube --wall inner=robin --robin 30 --kappa-max 40",
    "lshape --height 0.5 --robin 2 --kappa-max 22",
    "cylinder --boundary em --only m=0 --only TM --kappa-max 80",
    "box --boundary neumann --only axial --kappa-max 90",
    "disk --only n=1 --kappa-max 80",
    "ellipse --only x=odd --kappa-max 30",
    "lshape --height 0.5 --boundary em --wall 1=magnetic --only nz=1 --kappa-max 30",
]


@pytest.mark.parametrize("case", CASES)
def test_every_subcommand_and_view_answers_or_says_why_not(case):
    count, levels = as_json(f"count {case}")["count"], as_json(f"levels {case}")
    assert count == levels[-1]["count"] == len(as_json(f"states {case}"))
    assert as_json(f"nth {case} --index {count}")["kappa"] == levels[-1]["kappa"]
    end = "max=9GHz:9GHz:1" if "GHz" in case else f"kappa-max={case.split()[-1]}:{case.split()[-1]}:1"
    assert as_json(f"sweep {case} --vary {end}")[0]["count"] == count
    for command in ("fit", "fit --method smooth", "density", "orbits", "cusps", "stats", "count --estimate"):
        status, out, err = run(f"{command} {case}")
        assert status in (0, 2) and "internal" not in err and "nan" not in out.lower().split()
    for view in ("count", "lattice", "mode --index 2", "density", "orbits", "stats", "count --pin disk"):
        status, out, err = run(f"plot {case} --view {view}")
        assert status in (0, 2) and "internal" not in err and "nan" not in out.lower().split(), view
    assert ("no smooth law" in output(f"plot {case}")) == ("n=1 " in case)


def test_a_target_may_be_the_wavelength_of_the_photon():
    case = "nth interval --length 1nm --wave electron --index 2 --from 1 --target"
    # hc = 1239.84198 eV nm
    assert as_json(f"{case} 619.92099nm")["scale"] == pytest.approx(0.75103, abs=1e-5)
    assert "is at 2eV when all lengths are multiplied by 0.751029" in output(f"{case} 2eV")


def test_rounding_is_not_fitted_as_a_slope():
    assert as_json("fit interval")["slope"] == 0
