"""The solved shapes on the command line."""

import math
from pathlib import Path

import pytest

import weyltui
from tests.cli.running import as_csv, as_json, run

DRUM = "1,-3 3,-1 3,1 -1,1 -1,3 -3,1 -1,-1 1,-1"


def test_sizes_heights_and_units():
    rows = as_json("levels lshape --lx 2 --ly 2 --height 1 --boundary em --lambda-max 12")
    assert [row["lambda"] for row in rows] == pytest.approx([9.639723844, 11.34522623], rel=1e-8)
    assert list(rows[0])[-2:] == ["kappa_error", "gap"]
    room = as_json(
        "states polygon --vertices '0,0 20,0 20,10 0,10' --size-unit ft --height 8ft --wave sound --max 60Hz"
    )
    assert [row["frequency_hz"] for row in room] == pytest.approx(
        [0, 343 / 2 / 6.096, 343 / 6.096, 343 / 6.096]
    )
    assert as_json("nth stadium --length 0 --radius 2 --index 1")["k"] == pytest.approx(2.404825557695773 / 2)
    assert as_json("nth sinai --lx 2 --inner-radius 0.5 --index 1")["kappa"] == pytest.approx(9.12223741306)
    assert as_json("nth ngon --sides 4 --height 1 --index 1")["kappa"] == pytest.approx(math.pi * 3**0.5)


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n6 0\n6 4\n0 4\n\n1 1\n2.5 1.2\n2 2.6\n",
        "\ufeffx;y\r\n0;0\r\n6;0\r\n6;4\r\n0;4\r\n0;0\r\n;\r\n1;1\r\n2,5;1,2\r\n2;2,6\r\n",
        "# floor\n0,4\n6,4\n6,0\n0,0\n\n# pillar\n1,1\n2.5,1.2\n2,2.6",
    ],
)
def test_outline_files(text):
    Path("plan.txt").write_bytes(text.encode())
    assert as_json("nth polygon --outline plan.txt --boundary neumann --index 2")["kappa"] == pytest.approx(
        2.30220174465
    )


@pytest.mark.parametrize(
    "typed", [DRUM, DRUM.replace(" ", ";").replace(",", " "), "[(" + DRUM.replace(" ", "), (") + ")]"]
)
def test_vertices_as_typed(typed):
    assert as_json(f"nth polygon --vertices '{typed}' --index 1")["lambda"] == pytest.approx(2.5379439998)


def test_a_count_on_a_level_is_marked():
    assert as_json("count ngon --sides 4 --kappa-max 5")["count_in_doubt"] == 0
    status, out, said = run("count ngon --sides 4 --kappa-max 'pi*sqrt(5)' --format csv")
    assert (status, out.split(",")[-1].strip()) == (0, "2") and "in doubt" in said


def test_sweeps_on_two_processes_and_from_python():
    rows = as_csv("sweep ngon --vary sides=3:4:2 --kappa-max 15 --jobs 2")
    assert [float(row["kappa_lowest"]) for row in rows] == pytest.approx(
        [2 * math.pi / 3**0.25, math.pi * 2**0.5]
    )
    cube = weyltui.Polygon([(0, 0), (3, 0), (3, 3), (0, 3)], height=1)
    assert weyltui.sweep(cube, {"kappa_max": [10]})[0]["count"] == 7


def test_compare_and_an_audit_far_past_the_solver():
    Path("l.txt").write_text("9.6398 15.1973 29.5215 31.9127 41.4746 44.9486")
    rows = as_json("compare lshape --lx 2 --ly 2 --data l.txt --as lambda")
    assert [row["exact"] for row in rows if row["status"] != "matched"] == pytest.approx([2 * math.pi**2])
    Path("far.txt").write_text("\n".join(map(repr, weyltui.Sector(90).states(1050, 1000).kappa.tolist())))
    assert as_json("audit stadium --xi-x 0 --reduced --data far.txt --as kappa")["verdict"] == "complete"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("polygon", "--vertices"),
        ("polygon --vertices '0,0 4,0,1 4,3'", "Vertex 2"),
        ("polygon --vertices '0,0 4,0 4,3' --wave sound", "--size-unit"),
        ("box --height 2", "no --height"),
        ("lshape --height 3m", "--lx"),
        ("lshape --reduced", "no --reduced"),
        ("lshape --wall 7=neumann", "no face"),
        ("ngon --sides 4.5", "whole"),
        ("triangle --alpha 100 --beta 90", "third angle"),
        ("ellipse --kappa-max 1e5", "--estimate"),
    ],
)
def test_refusals(arguments, words):
    status, out, err = run(f"count {arguments}")
    assert (status, out, err.count("\n")) == (2, "", 1) and words in err


def test_an_outline_file_loses_no_vertex_and_no_unit():
    Path("typo.txt").write_text("0 O\n4 0\n4 4\n0 4\n")
    assert "line 1" in run("count polygon --outline typo.txt")[2]
    Path("mm.csv").write_text("x (mm),y (mm)\n0,0\n4000,0\n4000,4000\n0,4000\n")
    assert as_json("nth polygon --outline mm.csv --wave sound --index 2")["frequency_hz"] == pytest.approx(
        343 / 8
    )
    assert "Leave --size-unit out" in run("count polygon --outline mm.csv --size-unit m")[2]
    assert "in doubt by 2" in run("levels ngon --sides 4 --kappa-min 5pi --kappa-max 5pi")[1]
