"""Classes of modes, Robin and magnetic walls, and the interval, by keyboard."""

import shlex

import pytest

import weyltui as w
from tests.tui.driving import LARGE, explorer, play
from weyltui.present.storage import resume
from weyltui.present.storage.options import command_line


async def test_a_class_is_typed_stepped_and_dropped():
    async with explorer("cylinder --boundary em") as pilot:
        shown = await play(pilot, "'&' 'm=0 TM' enter")
        assert (
            "only m=0 TM" in shown
            and f"= {w.Cylinder(boundary='em').only('m=0 TM').count(20 * 3.1415926536)} " in shown
        )
        assert "no quantum number l" in await play(pilot, "enter 'l=0' enter")
        assert "only TE" in await play(pilot, "escape enter 'all' enter right")
        assert "no smooth law" in await play(pilot, "enter 'n=1' enter")


async def test_the_robin_preset_goes_from_neumann_to_dirichlet():
    async with explorer("--open robin") as pilot:
        await play(pilot, "2" + " H" * 4)
        assert pilot.app.explorer.seen.window.total == w.Box(boundary="neumann").count(14)
        await play(pilot, " L" * 9)
        assert pilot.app.explorer.seen.window.total == w.Box().count(14)


async def test_a_target_scales_the_shape():
    async with explorer("interval --length 1nm --wave electron --max 9eV") as pilot:
        assert "1.12809" in await play(pilot, "= '2' down '1' enter")
        await play(pilot, "= '2' down '1' down '2eV' enter")
        assert pilot.app.explorer.problem.numbers["length"] == pytest.approx(0.75103e-9, rel=1e-5)


@pytest.mark.parametrize(
    "arguments",
    [
        "--open string",
        "--lx 2m --ly 1m --lz 1m --wave sound --wall z0=robin --robin 3/m --only x=odd --max 400Hz",
        "--lx 2m --ly 1m --lz 1m --wave light --wall x0=magnetic --only TE --max 1GHz",
    ],
)
async def test_every_view_and_the_saved_state(arguments):
    async with explorer(arguments, LARGE) as pilot:
        await play(pilot, "v " * 8 + "p")
        scene = pilot.app.explorer.scene
    resume.save(scene, "dark")
    assert resume.load()[0] == scene
    async with explorer(shlex.join(shlex.split(command_line(scene))[1:])) as pilot:
        assert pilot.app.explorer.scene == scene
