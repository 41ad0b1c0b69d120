"""Seeded random keys, pastes and resizes. WEYL_FUZZ=seeds:keys runs more of them."""

import asyncio
import os
import random
import re
import traceback
import warnings
from functools import partial

import pytest
from textual import events

from tests.tui.driving import ROOM_DATA, ROOM_FILE, explorer, play, send
from weyltui import CountInDoubt, InputError
from weyltui.present.storage.options import options_of, read_scene
from weyltui.present.storage.presets import presets
from weyltui.tui import actions
from weyltui.tui import explorer as explorer_module
from weyltui.tui.actions.registry import ACTIONS
from weyltui.tui.panes import base

SEEDS, PRESSES = map(int, os.environ.get("WEYL_FUZZ", "6:200").split(":"))
KEYS = [one.keys[0] for one in ACTIONS if one.keys[0] not in ("q", "x")]
KEYS += ["left", "right", "up", "down", "v", "v", "2", "enter", "escape", "backspace"] * 3
TYPED = [
    "0",
    "-1",
    "1e-4",
    "1e4",
    "0.999",
    "0.001",
    "7",
    "1/3",
    "3pi",
    "90",
    "[red]",
    "1,250",
    "nan",
    "#1",
    "#5000",
]
TYPED += ["1e9", "5nm", "2m", "300Hz", "1eV", "20:30,40:50", "é漢", "1e-200", "sound", "em", "0.067me", "40"]
TYPED += ["k^3/60", "sqrt(k-20)/(k-30)", "9^9^9^k", "11ft 6in", "d=3cm", "0,0 3,0 1,2", "0,0 1,1 1,0 0,1"]
PASTED = [*TYPED, "", "q\ry\n", "\x1b[A\x00", "7" * 5000, str(ROOM_FILE)]
SIZES = [(80, 24), (120, 40), (20, 5), (64, 18), (100, 30), (200, 60), (1, 1), (30, 60), (150, 9)]


STARTS = [
    "",
    "",
    ROOM_DATA,
    "",
    f"--data {ROOM_FILE}",
    f"--data {ROOM_FILE} --wave sound --volume 54m3 --area 88.6m2",
    "lshape --kappa-max 20",
    "triangle --height 0.8 --kappa-max 14",
    "sector --angle 270 --wall side0=neumann",
]


def random_keys(chance):
    roll = chance.random()
    if roll < 0.12:
        prompt = chance.choice(["2 enter", "2 down enter", "g", "B", "F", "E", "S", "R", "~"])
        return f"escape {prompt} '{chance.choice(TYPED)}' enter"
    if roll < 0.14:
        return f"escape o '{chance.choice(list(presets()))}' enter"
    return " ".join(chance.choices(KEYS, k=chance.choice([1, 1, 1, 4])))


def note_fault(faults, error):
    """A later key, or a small pane, would hide the message."""
    if not isinstance(error, InputError):
        faults.append("".join(traceback.format_exception(error)))
    return str(error)


async def wait_or_stop(app):
    """Long work is allowed, but Esc must end it."""
    for _ in range(20):
        try:
            return await asyncio.wait_for(app.settled(), 4)
        except asyncio.TimeoutError:
            send(app, "escape")
    pytest.fail("the explorer hangs")


@pytest.mark.parametrize("seed", range(SEEDS))
async def test_no_key_crashes_or_shows_a_wrong_count(seed, monkeypatch):
    faults = []
    for module in (actions, base, explorer_module):
        monkeypatch.setattr(module, "describe", partial(note_fault, faults))
    chance, compared, pressed = random.Random(seed), 0, 0
    async with explorer(STARTS[seed % len(STARTS)] + " --ascii" * (seed % 4 == 3)) as pilot:
        app = pilot.app
        while pressed < PRESSES:
            if chance.random() < 0.04:
                await pilot.resize_terminal(*chance.choice(SIZES))
            if chance.random() < 0.06:
                pressed += send(app, chance.choice(["", "2 enter", "g", "E", "R", ":"]))
                app.post_message(events.Paste(chance.choice(PASTED)))
            pressed += send(app, random_keys(chance))
            await pilot.pause()
            if app.explorer.player:
                app.explorer.player.playing = False
            if app.explorer.last_job and len(app.explorer.last_job.rows) > 5:
                app.explorer.job_worker.cancel()
            await wait_or_stop(app)
            shown = await play(pilot)
            assert faults == []
            assert shown.isascii() or seed % 4 != 3
            scene = app.explorer.scene
            assert read_scene(options_of(scene)) == scene
            if count := re.search(r"N(\(.*?\))? = ([\d,]+)  ", shown.splitlines()[0]):
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", CountInDoubt)
                    expected = scene.problem.domain.count(scene.problem.kappa_range[1])
                assert int(count[2].replace(",", "")) == expected
                compared += 1
    assert compared
