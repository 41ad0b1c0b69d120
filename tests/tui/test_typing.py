"""Keys and typed values do what was meant."""

import re
import shlex
from pathlib import Path

import pytest

from tests.tui.driving import LARGE, explorer, play, screen
from weyltui.present.storage import resume
from weyltui.present.widgets.lines import Look
from weyltui.tui.actions.registry import ACTIONS

ROOM = "box --lx 4.2m --ly 3.4m --lz 2.5m --wave sound --max 200Hz"


@pytest.mark.parametrize("keys", ["right left", "left right", "right " * 7, "right right left left"])
async def test_a_tour_of_the_waves_keeps_the_sizes_and_restores_the_scene(keys):
    async with explorer(f"{ROOM} --speed 340 --boundary dirichlet --zoom 5:9") as pilot:
        before = pilot.app.explorer.scene
        for key in ["up", *keys.split()]:
            await play(pilot, key)
            assert pilot.app.explorer.problem.geometry.sizes == {"lx": 4.2, "ly": 3.4, "lz": 2.5}
        assert pilot.app.explorer.scene == before


async def test_a_size_that_changes_under_another_wave_stays():
    async with explorer(ROOM) as pilot:
        shown = await play(pilot, "up right down enter '5' enter up left")
        assert "Lx=5m" in shown
        assert "N(200 Hz)" in shown


async def test_ratios_come_back_after_made_up_sizes():
    async with explorer("--xi-x 1.37 --boundary neumann") as pilot:
        before = pilot.app.explorer.scene
        await play(pilot, "up right right right")
        assert pilot.app.explorer.problem.wave.name == "electron"
        await play(pilot, "left left left")
        assert pilot.app.explorer.scene == before


@pytest.mark.parametrize(
    ("arguments", "keys", "name", "value"),
    [
        (ROOM, "enter '5.1' enter", "lx", 5.1),
        (ROOM, "enter '510cm' enter", "lx", 5.1),
        ("sphere --radius 5nm --wave electron", "enter '7' enter", "radius", 7e-9),
        ("sphere --radius 5cm --wave light --max 3GHz", "down down down enter '4.5' enter", "max", 4.5e9),
        ("sphere --radius 5nm --wave electron", "down enter '2' enter", "mass", 2 * 9.10938e-31),
        ("sphere --radius 5nm --wave electron", "down enter '1e-27' enter", "mass", 1e-27),
        (ROOM, "s down '3' down '6' enter home enter", "lx", 3),
    ],
)
async def test_a_bare_number_keeps_the_unit_on_show(arguments, keys, name, value):
    async with explorer(arguments) as pilot:
        await play(pilot, keys)
        assert pilot.app.explorer.problem.numbers[name] == pytest.approx(value, rel=1e-5, abs=0)


@pytest.mark.parametrize("view", ["count", "mode", "lattice", "sweep"])
async def test_a_key_of_another_view_goes_there_and_one_undo_comes_back(view):
    async with explorer(f"--xi-x 3 --kappa-max 30 --zoom 10:20 --pin sphere --view {view}") as pilot:
        before = pilot.app.explorer.scene
        for one in (one for one in ACTIONS if one.views and view not in one.views):
            shown = await play(pilot, one.keys[0])
            assert pilot.app.explorer.seen.scene.view == one.views[0]
            assert f"{one.views[0]} view" in re.sub(r"[\s│┃]+", " ", shown) or pilot.app.explorer.dialog
            await play(pilot, "escape u")
            assert pilot.app.explorer.scene.view == view
            assert pilot.app.explorer.scene.pins == before.pins


async def test_a_refused_key_stays_in_its_view():
    async with explorer("disk") as pilot:
        assert "Only a solid can be" in await play(pilot, "w")
        assert pilot.app.explorer.scene.view == "count"
        assert "nothing to undo" in await play(pilot, "u")


async def test_the_views_are_seen_and_chosen_at_80x24():
    async with explorer() as pilot:
        assert re.search("Count +Lattice +Mode +Density +Orbits +Stats +Sweep", screen(pilot.app))
        assert "Periodic orbits" in await play(pilot, "/ 'or' enter")


async def test_a_curve_is_kept_by_the_command_line_resume_and_exports():
    async with explorer("--xi-x 50 --kappa-max 30", LARGE) as pilot:
        assert "unknown name 'x'" in await play(pilot, "E 'x' enter")
        await play(
            pilot, "'-pi k + sqrt(k^4)' enter Y escape x right right down 'a.csv' enter x down 'a.svg' enter"
        )
        scene, command = pilot.app.explorer.scene, pilot.app.clipboard
        assert "curve" not in await play(pilot, "E backspace enter")
    async with explorer(shlex.join(shlex.split(command)[1:])) as pilot:
        assert pilot.app.explorer.scene == scene
    resume.save(scene, "dark")
    assert resume.load()[0] == scene
    assert all("curve: -pi k + sqrt(k^4)" in Path(name).read_text("utf-8") for name in ("a.csv", "a.svg"))


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [("sphere --kappa-max 1e6", "the scatter"), ("--open project-1.2", "the window is too short")],
)
async def test_a_window_that_gives_no_slope_says_why(arguments, reason):
    async with explorer(arguments) as pilot:
        assert f"no fit: {reason}" in screen(pilot.app)
        assert not re.search(r"(?<!theory's )slope -?\d", screen(pilot.app))


async def test_the_answer_gives_the_students_work_back():
    async with explorer("--open project-2.3") as pilot:
        await play(pilot, "B '20:30,120:130,220:230,320:330' enter")
        own = pilot.app.explorer.scene
        assert "slope 0.138" in await play(pilot, "A")
        await play(pilot, "A")
        assert pilot.app.explorer.scene == own


async def test_a_curve_that_leaves_the_chart_is_not_said_to_agree():
    async with explorer("--xi-x 50 --kappa-max 30 --curve=-k", look=Look(styled=False)) as pilot:
        shown = await play(pilot)
        assert ("↓ your curve" in shown, "≈ your curve" in shown) == (True, False)


async def test_the_count_in_the_window_and_the_weights_are_shown():
    room = "--lx 7m --ly 5m --lz 3m --wave sound --speed 344 --min 89.1Hz --max 112.2Hz"
    async with explorer(room) as pilot:
        assert "in window 10" in await play(pilot)
    async with explorer("--kappa-max 700") as pilot:
        assert "slope 0.230 ± 0.009" in await play(pilot)
        assert "slope 0.239 ± 0.001" in await play(pilot, "I")


async def test_a_refused_formula_can_be_mended():
    async with explorer() as pilot:
        assert "bracket" in await play(pilot, "E '13.57/pi*sqrt(k^2-16.37^2' enter")
        assert "13.57/pi*sqrt(k^2-16.37^2)" in await play(pilot, "')' enter Y")


async def test_an_enter_that_was_typed_ahead_opens_the_field():
    async with explorer() as pilot:
        assert "N(6π) = 78" in await play(pilot, "down down down ctrl+j '6pi' ctrl+j")
