import json
import math
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.running import COMMAND, as_csv, as_json, output, run, start, wait_until
from weyltui import Sphere
from weyltui.present import paper
from weyltui.present.files.writers import csv_cell

ROOM = "box --lx 7m --ly 5m --lz 3m --wave sound --speed 344.7 --max 200Hz"


def test_count():
    record = as_json("count BALL --kappa-max '20 PI'")
    assert (record["count"], round(record["kappa_largest"], 6)) == (3818, 62.6801)
    assert output("count").split()[:2] == ["count", "3719"]
    assert as_csv("count sphere --kappa-max 1e6")[0]["count"] == "16886767865803490"
    assert as_json("count --kappa-max 3pi cube")["count"] == 7


def test_levels_keep_every_digit():
    rows, levels = as_csv("levels sphere --kappa-min 100 --kappa-max 120"), Sphere().levels(120, 100)
    assert list(rows[0]) == ["kappa", "degeneracy", "count", "count_half", "delta_n", "label", "gap"]
    assert (len(rows), rows[0]["count"], rows[0]["count_half"], rows[0]["label"]) == (
        208,
        "15990",
        "15952.5",
        "(5, 37)",
    )
    assert [float(row["kappa"]) for row in rows] == levels.kappa.tolist()
    assert [
        row["delta_n"] for row in as_json("levels sphere --kappa-min 100 --kappa-max 120")
    ] == levels.delta_n.tolist()


def test_half_counts_past_2_to_the_53_are_exact():
    rows = as_csv("levels sphere --kappa-min 1e6 --kappa-max 1000000.001")
    assert int(rows[0]["count"]) - int(rows[0]["degeneracy"]) == 16886767865803490
    assert all(
        row["count_half"] == f"{int(row['count']) - (int(row['degeneracy']) + 1) // 2}.5" for row in rows
    )


def test_states():
    rows = as_json("states sphere --kappa-max 8")
    assert [(row["index"], row["n"], row["l"], row["m"]) for row in rows] == [
        (1, 1, 0, 0),
        (2, 1, 1, -1),
        (3, 1, 1, 0),
        (4, 1, 1, 1),
    ]
    assert len(as_csv("states --kappa-max 4pi")) == 17


def test_fits():
    line = as_json("fit --xi-x 10 --kappa-max 50pi")
    assert (round(line["slope"], 4), round(line["slope_theory"], 3)) == (0.4357, 0.443)
    binned = as_json("fit sphere --method binned --bins 20:30,120:130,220:230,320:330,420:430")
    assert (round(binned["slope"], 4), len(binned["bins"])) == (0.1383, 5)
    one = as_json("fit sphere --method binned --bins 100:120")
    assert (one["slope"], one["bins"][0]["levels"], round(one["bins"][0]["error"], 1)) == (None, 208, 4.9)
    smooth = as_json("fit sphere --method smooth --kappa-max 50pi")
    assert (smooth["converged"], round(smooth["coefficients"][3], 4)) == (True, -0.0208)
    assert as_json("fit --method smooth --xi-x 50 --kappa-max 40pi")["converged"] is False
    assert len(as_csv("fit --method smooth")) == 4


def test_nth_and_the_fermi_level():
    assert as_json("nth --index 7")["kappa"] == pytest.approx(3 * math.pi)
    assert [n for n in range(1, 41) if as_json(f"nth sphere --particles {n}")["closed_shell"]] == [
        2,
        8,
        18,
        20,
        34,
        40,
    ]
    record = as_json("nth sphere --radius 5nm --wave electron --particles 2")
    assert record["energy_ev"] == pytest.approx(15.0412e-3, rel=4e-6)
    assert record["kappa_continuum"] == pytest.approx((6 * math.pi**2) ** (1 / 3))
    far = as_json("nth sphere --index 1e12")
    assert far["kappa_weyl"] == pytest.approx(far["kappa"], rel=1e-6)


def test_a_room():
    assert as_json(f"count {ROOM}")["count"] == 129
    rows = as_json(f"levels {ROOM}")
    assert [round(row["frequency_hz"], 3) for row in rows[:7]] == [
        0,
        24.621,
        34.470,
        42.360,
        49.243,
        57.450,
        60.109,
    ]
    assert [row["kind"] for row in rows[:4]] == ["constant", "axial", "axial", "tangential"]
    assert {row["kind"] for row in as_json(f"states {ROOM}") if row["nx"] * row["ny"] * row["nz"]} == {
        "oblique"
    }
    for row in rows[::7]:
        assert as_json(f"count {ROOM} --max {row['frequency_hz']!r}Hz")["count"] == row["count"]
    # Per Hz, the density adds up to the count.
    density = as_json(f"density {ROOM}")
    assert sum(row["density"] for row in density) * 200 / len(density) == pytest.approx(129, rel=0.02)


def test_a_level_of_a_room_names_all_its_kinds():
    rows = as_json("levels --lx 1m --ly 1m --lz 1m --wave sound --speed 2 --max 3Hz")
    assert (rows[-1]["degeneracy"], rows[-1]["kind"]) == (6, "axial+oblique")  # 9 = 3² = 2² + 2² + 1²


def test_a_cavity_and_the_earth():
    rows = as_json("levels cylinder --radius 10cm --length 15cm --wave light --max 3GHz")
    assert [(row["label"], round(row["frequency_hz"] / 1e9, 6), row["degeneracy"]) for row in rows[:2]] == [
        ("TM010", 1.147425, 1),
        ("TE111", 1.330551, 2),
    ]
    assert rows[-1]["count"] == 33
    rows = as_json("levels shell --inner-radius 6371km --radius 6451km --wave light --max 30Hz")
    assert [(round(row["frequency_hz"], 4), row["degeneracy"]) for row in rows] == [
        (10.5254, 3),
        (18.2305, 5),
        (25.7819, 7),
    ]


def test_a_lighter_particle_has_higher_levels():
    dot = "nth sphere --radius 5nm --index 1"
    assert as_json(f"{dot} --mass 0.067me")["energy_ev"] == pytest.approx(15.0412e-3 / 0.067, rel=4e-6)


@pytest.mark.parametrize("command", ["count", "levels", "states", "fit", "plot"])
def test_an_empty_window_says_where_the_first_level_lies(command):
    assert "5.4414" in output(f"{command} --kappa-max 5")
    if command != "plot":
        status, out, err = run(f"{command} --kappa-max 5 --format json")
        assert (status, "5.4414" in err) == (0, True)
        assert not json.loads(out) or None in json.loads(out).values()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("count --xi-x ten", "--xi-x: 'ten' is not a number"),
        ("count --kappa-max nan", "not finite"),
        ("count --kappa-max -inf", "not finite"),
        ("count --xi-x 0", "not positive"),
        ("count --xi-x -1/3", "not positive"),
        ("count --xi-x 1,250", "ambiguous"),
        ("levels --kappa-min 30 --kappa-max 20", "reversed"),
        ("count sphere --xi-x 2", "sphere has no --xi-x"),
        ("count cylinder --eta 0.5", "It takes --xi-a"),
        ("count --kappa-max 1e9", "Use 250000 or less"),
        ("levels sphere --kappa-max 1e6", "end the window at"),
        ("states --kappa-max 1e4", "too many"),
        ("count blob", "Choose from box, sphere"),
        ("cuont", "Use a subcommand"),
        ("count --kappa-mx 3", "Did you mean --kappa-max"),
        ("count --kappa-max", "expected one argument"),
        ("count --format xml", "table, csv, json"),
        ("count 'a\nb'", "unknown"),
        ("count sphere --radius 5 --wave sound", "no unit"),
        ("count sphere --radius 5Hz", "is a frequency"),
        ("count sphere --radius -5m", "positive length"),
        ("count shell --radius 1m --inner-radius 2m", "must be smaller than the outer"),
        ("count --lx 1m --ly 1m --lz 1m --xi-x 2", "cannot be mixed"),
        ("count --lx 1m", "--ly is missing"),
        ("count --lx 1km --ly 1mm --lz 1mm", "--lx and --lz do not go together"),
        ("count --wave sound", "needs --lx --ly --lz"),
        ("count --max 200Hz", "Add --wave"),
        ("count --speed 3", "Use it with --wave"),
        (f"count {ROOM} --max 1eV", "is an energy"),
        (f"count {ROOM} --max 1THz", "Hz or less"),
        (f"count {ROOM} --kappa-max 3", "Give only one"),
        ("nth", "--index"),
        ("nth --index 0", "whole number from 1"),
        ("nth --index 1e30", "past the limit"),
        ("cusps --xi-x 0.02 --kappa-max 1e5", "End the window below"),
        ("density sphere --kappa-max 22000", "Use a narrower window"),
        ("cusps sphere", "no cusps"),
        ("fit --method binned --bins 1:2,20:30", "holds no level"),
        ("fit --method binned --bins 20", "as in 20:30"),
        ("density --width 0", "not positive"),
        ("orbits --kappa-max 7", "Widen"),
        ("plot --view lattice --kappa-max 500", "too many to draw"),
        ("plot --view mode --kappa-max 1000 --index 1e7", "too many nodes"),
        ("plot --out x.gif", "Use .png"),
        ("sweep", "--vary xi-x=1:50:40"),
        ("sweep --vary xi-x=1:50", "name=from:to:points"),
        ("sweep sphere --vary xi-x=1:2:3", "has no --xi-x"),
        ("sweep --vary xi-x=0:2:3 --log", "above 0"),
        ("sweep --vary xi-x=1:2:3 --xi-y -1", "not positive"),
        ("sweep --vary xi-x=1:2:1e4 --vary xi-y=1:2:1e4", "too many"),
        ("paper table-9", "table-2"),
        ("--open figure-9", "figure-"),
        ("--xi-x 0", "not positive"),
        ("", "ssh -t"),
    ],
)
def test_bad_input_is_one_line_and_status_2(arguments, message):
    status, out, err = run(arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_files(tmp_path):
    assert output("levels --kappa-max 4pi --out a.CSV") == ""
    assert (tmp_path / "a.CSV").read_text().splitlines()[1].startswith("5.441398092702")
    output("count --out b.json")
    assert json.loads((tmp_path / "b.json").read_text())["count"] == 3719
    assert run("levels --kappa-max 1e9 --out b.json")[0] == 2
    assert json.loads((tmp_path / "b.json").read_text())["count"] == 3719
    for place in ("missing/c.csv", "~no-such-user/c.csv", ".", "/dev/full"):
        status, _, err = run(f"levels --out {place}")
        assert (status, err.count("\n"), place in err) == (1, 1, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.CSV", "b.json"]


def test_text_never_becomes_a_formula():
    assert [csv_cell(value) for value in ("=1+1", "-x", -1.5, "(1, 2)")] == ["'=1+1", "'-x", "-1.5", "(1, 2)"]


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_a_closed_pipe_ends_it_quietly(form):
    command = f"{COMMAND} levels sphere --kappa-max 2e4 --format {form} | head -3; exit ${{PIPESTATUS[0]}}"
    result = subprocess.run(["bash", "-c", command], capture_output=True, text=True, timeout=30, check=False)
    assert (result.returncode, result.stderr, "5.0642" in result.stdout) == (0, "", True)


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGHUP, 129)])
def test_an_interrupted_file_leaves_the_old_one(tmp_path, number, status):
    (tmp_path / "out.csv").write_text("old")
    with start("levels sphere --kappa-max 2e4 --out out.csv") as process:
        wait_until(lambda: any(path.stat().st_size > 100 for path in tmp_path.iterdir()))
        process.send_signal(number)
        assert (process.wait(20), process.stderr.read()) == (status, "")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.csv", "old")]


def test_python_m():
    result = subprocess.run(
        [sys.executable, "-m", "weyltui", "count", "cylinder"], capture_output=True, text=True, check=True
    )
    assert "3761" in result.stdout


def test_the_paper_agrees_but_for_the_constant_of_the_sphere():
    rows = as_json("paper")
    (wrong,) = [row for row in rows if not row["agrees"]]
    assert (wrong["printed"], round(wrong["computed"] * 48, 3), "Gaussian" in wrong["note"]) == (0, -1, True)
    assert {row["printed"] for row in as_json("paper 'Table II'")} >= {0.239, 0.230, 0.443, 0.436}


def test_the_paper_command_notices_a_wrong_core(monkeypatch):
    monkeypatch.setattr(paper.Sphere, "count", lambda self, kappa: 3817)
    status, _, err = run("paper")
    assert (status, "3 of" in err) == (1, True)


def test_figures(tmp_path):
    output("paper table-1 --figures figures")
    assert sorted(path.name for path in (tmp_path / "figures").iterdir()) == [
        f"figure-{n}.png" for n in range(1, 8)
    ]
    for suffix, start_of_file in (("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")):
        output(f"plot --out a.{suffix}")
        assert Path(f"a.{suffix}").read_bytes().startswith(start_of_file)


def test_no_name_of_a_cusp_covers_the_steps(monkeypatch):
    from matplotlib.figure import Figure

    figures, save = [], Figure.savefig
    monkeypatch.setattr(Figure, "savefig", lambda *a, **k: figures.append(a[0]) or save(*a, **k))
    output("plot --open problem-1.2 --out a.png")
    figures[0].draw_without_rendering()
    axes = figures[0].axes[0]
    (steps,) = (line for line in axes.lines if line.get_label() == "exact count")
    path = steps.get_transform().transform_path(steps.get_path())
    covers = [path.intersects_bbox(name.get_window_extent(), filled=False) for name in axes.texts]
    assert covers == [False] * 3


def test_without_matplotlib_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = run("plot --out a.png")
    assert (status, "pip install matplotlib" in err, Path("a.png").exists()) == (2, True, False)


def test_a_plot_shows_the_state_that_was_asked_for():
    assert "ψ (2, 2, 2)" in output("plot --view mode --kappa-max 6 --index 11")


def test_options_lie_over_a_preset():
    assert "κ up to 30" in output("plot --open room --kappa-max 30")
    assert "project-1.2" in output("--open")


def test_output_in_a_locale_without_greek():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    result = subprocess.run(
        [COMMAND, "plot", "--format", "csv"], env=environment, capture_output=True, check=False
    )
    assert (result.returncode, result.stderr) == (0, b"")
