"""Every capability, for every shape and boundary, in κ and in real units."""

from pathlib import Path

import numpy as np
import pytest

from tests.cli.running import as_csv, as_json, output, run
from tests.strategies import MATRIX
from weyltui.core.shapes import SHAPES

# Long, flat or thin where the shape can be, so that it has cusps.
SIZES = {
    "box": "--lx 6m --ly 2m --lz 1.5m",
    "sphere": "--radius 2m",
    "cylinder": "--radius 1m --length 7m",
    "shell": "--radius 3m --inner-radius 2m",
    "tube": "--radius 2m --inner-radius 1m --length 3m",
    "rectangle": "--lx 6m --ly 2m",
    "disk": "--radius 2m",
    "annulus": "--radius 3m --inner-radius 2m",
    "sector": "--radius 2m --angle 20",
}
WAVES = {
    "dirichlet": ("electron", "energy_ev"),
    "neumann": ("sound", "frequency_hz"),
    "periodic": ("neutron", "energy_ev"),
    "em": ("light", "frequency_hz"),
}


def unmarked(levels, start=0):
    """The levels from `start` up, without the marks, which single out the widest gaps of one window."""
    return [row | {"mark": ""} for row in levels if row["kappa"] >= start]


@pytest.mark.parametrize("real", [False, True], ids=["kappa", "real"])
@pytest.mark.parametrize(("shape", "boundary"), MATRIX)
def test_everything(shape, boundary, real):
    wave, column = WAVES[boundary] if real else ("", "kappa")
    case = f"{shape} --boundary {boundary} {SIZES[shape]} --kappa-max 40" + f" --wave {wave}" * real
    count, levels = as_json(f"count {case}")["count"], as_json(f"levels {case}")
    assert count == levels[-1]["count"] == len(as_csv(f"states {case}"))
    assert unmarked(as_json(f"levels {case} --kappa-min 20")) == unmarked(levels, 20)
    assert as_json(f"nth {case} --index {count}")[column] == levels[-1][column]

    slope = np.polyfit([row["kappa"] for row in levels], [row["delta_n"] for row in levels], 1)[0]
    assert as_json(f"fit {case}")["slope"] == pytest.approx(slope)
    assert [one["levels"] for one in as_json(f"fit {case} --bins 20:30,30:40")["bins"]] == [
        sum(low <= row["kappa"] <= low + 10 for row in levels) for low in (20, 30)
    ]
    if real:  # the fit is the same without units
        assert as_json(f"fit {case} --method smooth --kappa-max 150")["volume"] == pytest.approx(1, abs=1e-3)

    size, value = SIZES[shape].split()[:2]
    swept = as_json(f"sweep {case} --vary {size[2:]}={value}:9m:2")
    assert (swept[0]["count"], swept[1]["error"]) == (count, "")
    for ratio, *_ in () if real else SHAPES[shape]._ratios:
        rows = as_json(f"sweep {shape} --boundary {boundary} --vary {ratio.name}=0.3:0.6:2 --kappa-max 30")
        assert rows[1]["count"] == SHAPES[shape](**{ratio.name: 0.6}, boundary=boundary).count(30)

    if shape in ("sphere", "disk"):
        assert "no cusps" in run(f"cusps {case}")[2]
    else:
        assert as_json(f"cusps {case}")[0]["kappa_first"] == pytest.approx(levels[0]["kappa"])
    density = as_json(f"density {case} --width 6")[-1]
    assert density["density"] == pytest.approx(density["density_weyl"], rel=0.05)
    assert any(row["orbit"] for row in as_json(f"orbits {case} --kappa-max 120"))

    views = {
        "count --cusps --pin 'sphere boundary=neumann'": "Sphere",
        "lattice": f"{count:,} states",
        "mode --index 9": "potential" if boundary == "em" else "pressure" if wave == "sound" else "ψ",
        "density --pin disk": "Disk",
        "orbits": "peaks at",
        f"sweep --vary {size[2:]}={value}:9m:3 --quantity levels": "lowest levels",
    }
    for place, (view, sign) in enumerate(views.items()):
        assert sign in output(f"plot {case} --view {view}")
        # Figures are slow, so the views take turns. With its three walls, each shape gets every view.
        if real and place % 3 == MATRIX.index((shape, boundary)) % 3:
            output(f"plot {case} --view {view} --out view.svg")
            assert sign in Path("view.svg").read_text(encoding="utf-8")


SOLVED_SIZES = {
    "lshape": "--lx 6m --ly 4m",
    "triangle": "--lx 5m",
    "ngon": "--radius 2m",
    "ellipse": "--lx 6m --ly 4m --reduced",
    "stadium": "--length 3m --radius 2m",
    "sinai": "--lx 5m --inner-radius 1m",
    "polygon": "--size-unit 1m --vertices '0,0 5,0 5,3 0,4'",
}


@pytest.mark.parametrize("height", ["", "--height 3m"], ids=["flat", "prism"])
@pytest.mark.parametrize("shape", SOLVED_SIZES)
def test_everything_solved(shape, height):
    boundary = ("dirichlet", "neumann", "em")[(len(shape) + len(height) // 11) % 3]
    wave, column = WAVES[boundary]
    case = f"{shape} {SOLVED_SIZES[shape]} {height} --wave {wave} --kappa-max 22"
    count, levels = as_json(f"count {case}")["count"], as_json(f"levels {case}")
    assert count == levels[-1]["count"] == len(as_csv(f"states {case}"))
    assert unmarked(as_json(f"levels {case} --kappa-min 15")) == unmarked(levels, 15)
    assert as_json(f"nth {case} --index {count}")[column] == levels[-1][column]
    assert as_json(f"count {case} --estimate")["weyl"] == pytest.approx(count, abs=count**0.5)
    slope = np.polyfit([row["kappa"] for row in levels], [row["delta_n"] for row in levels], 1)[0]
    assert as_json(f"fit {case}")["slope"] == pytest.approx(slope)
    assert as_json(f"sweep {case} --vary kappa-max=20:22:2")[1]["count"] == count
    # With more than two mirrors, only the classes of the smallest wedge are pure, and they hold fewer levels.
    least = len(levels) / 2 if shape in ("ngon", "sinai") and not height else len(levels)
    assert least <= as_json(f"stats {case}")["levels"] <= len(levels)
    views = {
        "count --pin disk": "Disk",
        "outline": "Outline",
        "mode --index 2": " +1",
        "density": "smoothed",
        "orbits": "orbits",
    }
    for view, sign in views.items():
        assert sign in output(f"plot {case} --view {view}")


REVOLVED_SIZES = {
    "spheroid": ("--radius 2m --length 6m", "dirichlet"),
    "torus": ("--radius 2m --tube-radius 1m --robin 2/m", "neumann"),
    "cone": ("--diameter 2m --length 2m --wall base=open", "neumann"),
    "dome": ("--radius 2m --height 3m --only m=0", "em"),
    "revolved": ("--size-unit 1m --vertices '0,0 2,0 2,1 0,2'", "neumann"),
}


@pytest.mark.parametrize("shape", REVOLVED_SIZES)
def test_everything_revolved(shape):
    sizes, boundary = REVOLVED_SIZES[shape]
    wave, column = WAVES[boundary]
    case = f"{shape} {sizes} --wave {wave} --kappa-max 24"
    count, levels, states = (
        as_json(f"count {case}")["count"],
        as_json(f"levels {case}"),
        as_json(f"states {case}"),
    )
    assert count == levels[-1]["count"] == len(states)
    assert unmarked(as_json(f"levels {case} --kappa-min 15")) == unmarked(levels, 15)
    assert as_json(f"nth {case} --index {count}")[column] == levels[-1][column]
    assert as_json(f"count {case} --estimate")["weyl"] == pytest.approx(count, abs=count**0.5)
    assert as_json(f"sweep {case} --vary kappa-max=20:24:2")[1]["count"] == count
    assert as_json(f"stats {case}")["levels"] > len(levels) / 2
    assert "slope" in as_json(f"fit {case}")

    values = [row[column] for row in states if row["kappa"]]
    Path("list.txt").write_text("\n".join([column, *map(str, values[:5] + values[6:])]))
    assert [row["status"] for row in as_json(f"compare {case} --data list.txt")].count("missing") == 1
    assert as_json(f"audit {case} --data list.txt")["verdict"] != "complete"
    views = {"outline": "axis", "mode --index 4": "at y = 0", "density": "dN", "orbits": "Periodic orbits"}
    for place, (view, sign) in enumerate(views.items()):
        assert sign in output(f"plot {case} --view {view}")
        if place == list(REVOLVED_SIZES).index(shape) % len(views):  # figures are slow, so they take turns
            output(f"plot {case} --view {view} --out view.svg")


def test_light_in_a_solid_of_revolution_needs_its_class():
    status, _, error = run("count cone --radius 1m --length 1m --wave light")
    assert status == 2 and "--only m=0" in error
