"""Typing in a room, and reading its pictures."""

import json
import re
from pathlib import Path

import pytest

from tests.cli.running import as_json, output
from tests.tui.driving import LARGE, explorer, play

CORNERS = "0,0 20,0 20,11 12,11 12,16 0,16"
L_ROOM = f"polygon --vertices '{CORNERS}' --size-unit ft --height 8ft --wave sound --max 100Hz"
TYPE_ROOM = "'#' right down right down '20' down '16' down '8' down '5' down '8' enter"
FOOT = 0.3048


def tone(pilot, index=2):
    problem = pilot.app.explorer.problem
    return problem.scale.real(problem.domain.nth(index))


@pytest.mark.parametrize("typed", [CORNERS, "0,0 20ft,0 20ft,11ft 12ft,11ft 12ft,16ft 0,16ft"])
async def test_typed_vertices_mean_the_unit_on_display(typed):
    async with explorer("--open l-room") as pilot:
        await play(pilot, "2 enter '20ft' enter down enter '16ft' enter 1 enter 'polygon' enter")
        pilot.app.explorer.focus_parameter("vertices")
        assert re.search(r"unit +ft", await play(pilot, "enter"))
        await play(pilot, f"'{typed}' enter")
        assert tone(pilot) == pytest.approx(26.829, abs=5e-4)


async def test_the_room_form_finds_the_lowest_tone_and_its_loudest_place():
    async with explorer() as pilot:
        assert "26.829" in await play(pilot, TYPE_ROOM)
        shown = await play(pilot, "V")
        assert "loudest at x = 20 ft, y = 0 ft" in shown and "x (ft)" in shown
        assert "(2, 0)" not in shown and "(2,0)" not in shown


async def test_a_moved_wall_is_swept_in_feet_and_survives_the_form():
    async with explorer("", LARGE) as pilot:
        await play(pilot, f"{TYPE_ROOM} M 'move one' enter right down enter '2' enter")
        moved = tone(pilot)
        longer = as_json(f"nth {L_ROOM.replace('20,', '22,')} --index 2")["frequency_hz"]
        assert moved == pytest.approx(longer, rel=1e-7)
        assert "22,0 22,11" in await play(pilot, "'#'")
        await play(pilot, "enter")
        assert tone(pilot) == pytest.approx(moved, rel=1e-7)


async def test_a_change_of_unit_keeps_the_size_in_the_form():
    async with explorer() as pilot:
        await play(pilot, "'#' right enter")
        assert pilot.app.explorer.problem.geometry.sizes["lx"] == pytest.approx(5, rel=1e-3)


@pytest.mark.parametrize(("steps", "section"), [("right", 4 * 3), ("right right", 4 * 3)])
async def test_a_sloped_or_gabled_room_has_its_volume(steps, section):
    async with explorer() as pilot:
        await play(pilot, f"'#' down down down down {steps} enter")
        assert pilot.app.explorer.problem.unit_length**3 == pytest.approx(5 * section)
        assert tone(pilot) == pytest.approx(343 / 2 / 5)  # half a wave along the room


def test_a_slice_is_shaded_against_the_whole_mode():
    # State 7 is cos(πz/H), which is 0.156 at z = 0.45·H.
    faint, full = (output(f"plot {L_ROOM} --view mode --index 7 --at {at}") for at in (0.45, 0))
    first = [text.partition("╰")[0] for text in (faint, full)]
    assert "reaches 16% of the peak" in faint
    assert first[0].count("#") < 5 and first[1].count("#") > 200


async def test_a_mode_that_is_too_fine_is_drawn_as_an_intensity():
    async with explorer("stadium --reduced --view mode --index 200 --kappa-max 60") as pilot:
        assert "intensity" in await play(pilot)
        assert "intensity" not in await play(pilot, "g '#5' enter")


def test_gaps_and_bands_of_a_box():
    room = "--lx 7m --ly 5m --lz 3m --wave sound --max 100Hz"
    modes = sorted(
        171.5 * ((x / 7) ** 2 + (y / 5) ** 2 + (z / 3) ** 2) ** 0.5
        for x in range(6)
        for y in range(4)
        for z in range(3)
    )
    rows = as_json(f"levels {room}")
    assert [row["gap"] for row in rows[:4]] == [
        None,
        *(pytest.approx(modes[n + 1] - modes[n]) for n in range(3)),
    ]
    assert as_json(f"levels {room} --min 30Hz")[0]["gap"] == pytest.approx(34.3 - 24.5)
    assert "wide gap" in rows[2]["mark"]
    bands = as_json(f"bands {room}")
    assert [band["centre_hz"] for band in bands] == [25, 31.5, 40, 50, 63, 80, 100]
    for band in bands:
        assert band["count"] == sum(band["from_hz"] <= f <= band["to_hz"] for f in modes)


def test_a_sweep_of_a_room_charts_its_lowest_tone_and_its_area_in_feet():
    sweep = "plot --lx 20ft --ly 16ft --lz 8ft --wave sound --max 100Hz --vary lx=20ft:22ft:2 --out a.json"

    def first(quantity):
        output(f"{sweep} --quantity {quantity}")
        return next(row["y"] for row in json.loads(Path("a.json").read_text()) if row["series"] == "exact")

    assert first("lowest") == pytest.approx(343 / 2 / (20 * FOOT))
    assert first("surface") == pytest.approx(2 * (20 * 16 + 20 * 8 + 16 * 8))
