"""A user's file in the explorer."""

import csv
import math
import re
import shutil
from pathlib import Path

import numpy as np

from tests.tui.driving import LARGE, ROOM_DATA, ROOM_FILE, explorer, play
from weyltui.present.storage import resume


def apart(shown):
    return float(re.search(r"differ by ([\d.]+)", shown)[1])


async def test_stepping_a_size_shows_the_match():
    async with explorer(ROOM_DATA, LARGE) as pilot:
        assert "15 values" in await play(pilot)
        right = apart(await play(pilot, "2"))
        assert apart(await play(pilot, "left left left")) > right < apart(await play(pilot, "u u u L"))


async def test_a_key_opens_a_file_and_another_finds_the_mode():
    shutil.copy(ROOM_FILE, "[red]r.csv")
    async with explorer("--lx 5m --ly 4m --lz 2.7m --wave sound") as pilot:
        assert "Compare" not in await play(pilot)
        assert (await play(pilot, "R 'gone.csv' enter")).count("gone.csv") == 2
        assert "[red]r.csv" in await play(pilot, "escape R '[red]r.csv' enter")
        # (1, 0, 1) lies at 343/2·√(1/5² + 1/2.7²) Hz.
        assert "(1, 0, 1) at 72.1879 Hz is missing" in await play(pilot, "/ 'compare' enter J")
        await play(pilot, "x enter")
        rows = list(csv.DictReader(Path("box-compare.csv").read_text().splitlines()))
        assert [row["label"] for row in rows if row["status"] == "missing"] == ["(1, 0, 1)"]
        assert "is your data file" in await play(pilot, "x down '[red]r.csv' enter")
        assert "1 state is missing" in await play(pilot, "escape v X")
        assert "Compare" not in await play(pilot, "escape R backspace enter")


async def test_a_bare_file_gets_a_shape_or_measures():
    async with explorer(f"--data {ROOM_FILE}") as pilot:
        assert "fitted" in await play(pilot, "1")
        assert "counts differ by" in await play(pilot, "down")
        await play(pilot, "S '88.6m2' down down '54m3' enter")
        assert pilot.app.explorer.problem.unit_length == 54 ** (1 / 3)


async def test_resume_and_a_file_that_has_gone():
    shutil.copy(ROOM_FILE, "r.csv")
    async with explorer("--lx 5m --ly 4m --lz 2.7m --wave sound --data r.csv --view compare") as pilot:
        resume.save(scene := pilot.app.explorer.scene, "dark")
    assert resume.load()[0] == scene
    Path("r.csv").unlink()
    async with explorer("--resume") as pilot:
        assert "resumed without its data" in await play(pilot)
        assert pilot.app.explorer.problem.geometry.sizes == {"lx": 5, "ly": 4, "lz": 2.7}


async def test_the_table_and_the_chart_show_the_same_errors():
    # With the speed of sound too high by this factor, every value lies 31% under the exact one.
    async with explorer(f"{ROOM_DATA} --speed 343/0.69 --view compare", LARGE) as pilot:
        shown = await play(pilot, "escape")
        errors = pilot.app.explorer.charts[1].series[-1].y
        assert (
            abs(errors + 31).max() < 0.1
            and re.search(r"-31% +\(1,0,0\)", shown)
            and "off by about -31%" in shown
        )


async def test_a_list_that_stops_inside_a_level_says_so():
    Path("cube.txt").write_text("kappa\n" + "".join(f"{math.pi * n**0.5}\n" for n in (3, 6, 6, 6, 9, 9)))
    async with explorer("box --data cube.txt --view compare") as pilot:
        assert "ends partway through a" in await play(pilot, "escape")


async def test_spacings_open_in_the_statistics_view_and_resume_there():
    np.savetxt("gaps.txt", np.random.default_rng(0).exponential(size=2000))
    async with explorer() as pilot:
        assert "'as' of the file form (R) set to spacing" in " ".join(
            (await play(pilot, "R 'gaps.txt' enter")).replace("│", " ").split()
        )
        assert "follow Poisson" in await play(pilot, "down down 'spacing' enter escape v")
        resume.save(scene := pilot.app.explorer.scene, "dark")
    assert scene.view == "stats" and resume.load()[0] == scene
