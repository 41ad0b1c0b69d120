"""Walls by face, fillings, pure sizes and estimates, by keyboard."""

import shlex
import subprocess

import pytest

from tests.tui.driving import LARGE, explorer, play
from weyltui.present.storage import resume
from weyltui.present.widgets.dialogs import Copied
from weyltui.present.widgets.lines import Look

PIPE = "cylinder --length 33cm --radius 1cm --wave sound --speed 330 --max 800Hz"


async def test_faces_appear_when_asked_for():
    async with explorer(PIPE, LARGE) as pilot:
        assert "z1" not in await play(pilot)
        shown = await play(pilot, "M 'each face' enter down down left")
        assert all(word in shown for word in ("z1=open", "250.000", "750.000"))
        assert "--wall z1=open" in await play(pilot, "Y")
        assert "z1=open" not in await play(pilot, "escape b")
        assert "z1=open" in await play(pilot, "u")


async def test_a_periodic_wall_takes_its_twin():
    async with explorer("rectangle") as pilot:
        await play(pilot, "M 'each face' enter left left")
        assert pilot.app.explorer.problem.walls.names == {"x0": "periodic", "x1": "periodic"}
        await play(pilot, "left")
        assert pilot.app.explorer.problem.walls.names == {"x0": "neumann", "x1": "neumann"}


async def test_a_filling():
    async with explorer("cylinder --radius 2.74cm --length 5.48cm --wave light --max 3GHz", LARGE) as pilot:
        assert "eps_r" not in await play(pilot)
        shown = await play(pilot, "M 'permittivity' enter enter '2.08' enter")
        assert "2.90364" in shown and "2.92220" in shown
        await play(pilot, "right")
        assert pilot.app.explorer.problem.numbers["permittivity"] == 2.2


async def test_pure_sizes_and_a_window_in_lambda():
    async with explorer("rectangle") as pilot:
        await play(pilot, "M 'pure' enter enter 'pi' enter down enter 'pi' enter")
        assert "N(7) = 3" in await play(pilot, "M 'lambda' enter enter '7' enter")


async def test_a_diameter():
    async with explorer("disk --radius 1m --wave membrane --speed 100 --max 300Hz", LARGE) as pilot:
        assert "215.264" in await play(pilot, """enter 'd=14"' enter""")


async def test_an_estimate_says_that_it_is_one():
    async with explorer("--lx 1m --ly 1m --lz 1m --wave light --max 1GHz") as pilot:
        shown = await play(pilot, "~ '700nm' down '400nm' enter")
        assert "an estimate" in shown and "1.0648e20" in shown


@pytest.mark.parametrize(
    "typed", [f"{PIPE} --wall z1=open", "sector --radius 2 --angle 270 --k-max 9", "box --boundary periodic"]
)
async def test_every_step_can_be_resumed(typed):
    async with explorer(typed) as pilot:
        for keys in ("right", "down right", "down right", "p", "1 down", "up", "2 up right", "right", "left"):
            await play(pilot, keys)
            resume.save(scene := pilot.app.explorer.scene, "dark")
            assert resume.load()[0] == scene


@pytest.mark.parametrize("width", [30, 78])
def test_a_long_command_is_shown_whole_and_can_be_pasted(width):
    words = ["box", "--pin", "box wave=sound " * 9, "--lx", "11'6\"" * 20, "--data", "/a" * 70, "--cusps"]
    rows = [line[0][0] for line in Copied(shlex.join(["weyl-tui", *words])).box(width, 99, Look()).body]
    assert max(map(len, rows)) <= width + 2
    script = "\n".join(rows).replace("weyl-tui", "printf '%s\\n'", 1)
    assert subprocess.run(["sh", "-c", script], capture_output=True, text=True).stdout.splitlines() == words


async def test_feet_stay_feet():
    async with explorer("--lx 16ft --ly '11ft 6in' --lz 96in --wave sound --max 150Hz") as pilot:
        assert "11.5 ft" in await play(pilot)
        assert "18 ft" in await play(pilot, "right")
        assert "--lx 17ft --ly 11.5ft --lz 8ft" in await play(pilot, "enter '17' enter Y")
        assert pilot.app.explorer.problem.numbers["lx"] == 5.1816
        assert "3.5052 m" in await play(pilot, "escape enter '5m' enter")
