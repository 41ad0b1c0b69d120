"""The views of gases, shells and the vacuum."""

import numpy as np
import pytest

from tests.tui.driving import explorer, play
from weyltui.present.storage.options import options_of, read_scene


def exact_curve(chart):
    return next(one for one in chart.series if one.data_name == "exact")


async def test_temperature_and_particles_appear_only_in_their_views():
    async with explorer() as pilot:
        start = await play(pilot)
        assert "Gas" not in start and "particles" not in start
        assert "particles" in await play(pilot, "/ 'gas' enter")
        scene = pilot.app.explorer.scene
        assert read_scene(options_of(scene)) == scene
        assert "particles" not in await play(pilot, "/ 'count' enter")
        scene = pilot.app.explorer.scene
        assert read_scene(options_of(scene)) == scene


async def test_more_bosons_sharpen_the_transition():
    async with explorer("--open condensate") as pilot:
        at_transition = []
        for keys in ("", "2 L L"):
            await play(pilot, keys)
            chart = pilot.app.explorer.charts[0]
            at_transition.append(exact_curve(chart).heights_at(chart.series[0].x)[0])
        assert pilot.app.explorer.problem.numbers["particles"] == 1e5
        assert at_transition == pytest.approx([0.3225, 0.11], abs=0.02)


async def test_the_kind_of_gas_follows_the_row_and_the_walls():
    async with explorer("--view gas") as pilot:
        assert "Occupation by 1,000 fermions" in await play(pilot, "2 down down right right")
        assert "Spectrum of the photons" in await play(pilot, "b b")
        assert "1,000 fermions" in await play(pilot, "u u")


async def test_the_temperature_is_swept_and_a_point_opens_in_the_gas_view():
    async with explorer("--particles 1000 --temperature 400 --kappa-max 20") as pilot:
        assert "heat capacity against T" in await play(pilot, "s enter")
        await play(pilot, "right enter")
        assert pilot.app.explorer.scene.view == "gas"
        assert pilot.app.explorer.problem.numbers["temperature"] == 420


async def test_the_minima_are_named_and_the_sign_changes_are_found():
    async with explorer("--open magic-numbers") as pilot:
        await play(pilot)
        assert pilot.app.explorer.charts[0].series[-1].texts == (
            "2",
            "8",
            "20",
            "34",
            "40",
            "58",
            "92",
            "138",
        )
    async with explorer("--open casimir") as pilot:
        assert "ξx = 0.408 and 3.4" in await play(pilot)
        assert "diverges" in await play(pilot, "1 down")
        await play(pilot, "enter 'disk' enter")
        assert np.all(np.diff(exact_curve(pilot.app.explorer.charts[0]).y) < 0)
