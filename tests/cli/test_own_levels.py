"""--data on the command line."""

import math
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy.special import jn_zeros, jnp_zeros

from tests.cli.running import COMMAND, as_csv, as_json, output, run

CAVITY = "cylinder --radius 3cm --length 5cm --wave light"
MODES = sorted(
    (299.792458 / (2 * math.pi) * math.hypot(zero / 30, p * math.pi / 50), f"{kind}{m}{n}{p}")
    for kind, zeros, first in (("TM", jn_zeros, 0), ("TE", jnp_zeros, 1))
    for m in range(6)
    for n, zero in enumerate(zeros(m, 3), 1)
    for p in range(first, 5)
    for _ in range(2 if m else 1)
)[:14]
N = np.arange(1, 150)
# Eigenvalues of a Dirichlet rectangle of 2 by √e.
LAMBDA = np.sort(math.pi**2 * np.add.outer(N**2 / 4, N**2 / math.e).ravel())[:4000]
MEASURES = "--as lambda --area 2*sqrt(exp(1)) --perimeter 4+2*sqrt(exp(1)) --constant 1/4"


def cavity(modes=MODES, name="eig.csv"):
    Path(name).write_text(
        "m, Re{f} (GHz), Q\n" + "".join(f"{i}, {f * 1.0002:.7f}, 2500\n" for i, (f, _) in enumerate(modes, 1))
    )
    return f"--data {name}"


def listed(values):
    np.savetxt("list.txt", values)
    return "--data list.txt"


def test_compare_names_the_missing_mode_in_the_files_unit():
    assert run(f"compare {CAVITY} {cavity()} --strict")[0] == 0
    for row, (frequency, label) in enumerate(MODES[:10]):
        data = cavity(MODES[:row] + MODES[row + 1 :])
        rows = as_json(f"compare {CAVITY} {data}")
        (lost,) = (one for one in rows if one["status"] != "matched")
        assert label in lost["label"] and (lost["given"], lost["exact"]) == (None, pytest.approx(frequency))
        assert [one["error"] for one in rows if one is not lost] == pytest.approx([2e-4] * 13, abs=1e-7)
    status, _, said = run(f"compare {CAVITY} {data} --strict")
    assert status == 3 and "13 values" in said and "GHz" in said


def test_a_forgotten_filling_is_named():
    data = cavity([(f / 1.5, label) for f, label in MODES])
    assert "permittivity 2.249" in output(f"compare {CAVITY} {data}")
    assert run(f"compare {CAVITY} --eps-r 2.25 {data} --strict")[0] == 0


def test_audit_gives_places_in_the_files_quantity():
    found = as_json(f"audit {listed(np.delete(LAMBDA, 2000)[500:])} {MEASURES}")
    (fault,) = found["faults"]
    assert (found["verdict"], found["first_index"], fault["kind"]) == ("incomplete", 501, "missing")
    assert abs(fault["at"] - LAMBDA[2000]) < min(fault["uncertainty"], 13)
    assert LAMBDA[500] < found["checked_from"] < found["checked_to"] < LAMBDA[-1]
    assert as_csv(f"audit --data list.txt {MEASURES}")[0]["kind"] == "missing"
    assert run(f"audit --data list.txt {MEASURES} --strict")[0] == 3
    assert run(f"audit {listed(LAMBDA)} {MEASURES} --strict")[0] == 0


def test_the_other_subcommands_take_data():
    data = f"{listed(LAMBDA[::-1])} {MEASURES}"
    rows = as_json(f"levels {data} --lambda-max 30")
    assert [row["lambda"] for row in rows] == pytest.approx(LAMBDA[LAMBDA < 30])
    assert as_json(f"levels {listed(LAMBDA[2000:])} {MEASURES}")[0]["count"] == 2001
    listed(LAMBDA)
    assert as_json(f"fit {data} --method smooth")["volume_si"] == pytest.approx(2 * math.e**0.5, rel=1e-5)
    assert as_json(f"orbits {data}")[0]["length_given"] == pytest.approx(2 * math.e**0.5, abs=0.01)
    last = as_json(f"density {data} --width 3")[-1]
    assert last["density"] == pytest.approx(last["density_weyl"], rel=0.01)
    assert "list" in output(f"plot {data}") and "Spacings" in output(f"plot {data} --view stats")
    rows = as_json(f"levels {cavity(MODES[:1] + MODES[3:4])}")
    assert [row["frequency_hz"] for row in rows] == pytest.approx([1.0002e9 * MODES[i][0] for i in (0, 3)])


def test_stats_of_shapes_and_of_standard_input():
    assert as_json("stats rectangle --xi-x 2^0.25 --kappa-max 400")["nearest"] == "poisson"
    assert as_json("stats --kappa-max 100")["nearest"] == "none"
    text = " ".join(map(str, np.random.default_rng(0).uniform(50, 60, 3000)))
    done = subprocess.run([COMMAND, "stats", "--data", "-"], input=text, capture_output=True, text=True)
    assert done.stdout.split()[6:8] == ["nearest", "poisson"]


def test_measures_serve_an_estimate():
    k = 2 * math.pi * 1000 / 343
    found = as_json("count --volume 100m3 --area 150m2 --wave sound --max 1kHz --estimate")
    assert found["weyl"] == pytest.approx(100 * k**3 / (6 * math.pi**2) + 150 * k**2 / (16 * math.pi))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("compare box", "--data"),
        ("compare box --data list.txt", "--as"),
        ("compare --data eig.csv", "needs a shape"),
        ("compare sphere --data eig.csv", "--wave light"),
        ("audit --data eig.csv", "--area"),
        ("audit --data list.txt --as frequency", "--data-unit"),
        ("audit --data list.txt --as k --area 4 --perimeter 1", "No shape of area"),
        ("audit disk --data list.txt --as k --area 4", "its own area"),
        ("levels --column 2", "--data"),
        ("levels --area 4 --perimeter 9", "does not determine the levels"),
        ("levels --data gone.txt", "gone.txt"),
        ("levels --data eig.csv --min 90GHz --max 99GHz", "outside the list"),
        ("levels --data eig.csv --out eig.csv", "the data file"),
    ],
)
def test_refusals(arguments, words):
    cavity(), listed(LAMBDA[:9])
    before = Path("eig.csv").read_bytes()
    status, out, err = run(arguments)
    assert (status, out) == (2, "") and words in err.splitlines()[-1]
    assert Path("eig.csv").read_bytes() == before
