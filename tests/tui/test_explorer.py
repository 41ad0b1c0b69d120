"""Keys go in, and the numbers on the screen are checked."""

import asyncio
import csv
import json
import re
import shlex
import threading
from pathlib import Path

import pytest

from tests import oracles
from tests.cli.running import output
from tests.tui.driving import LARGE, explorer, play, screen, send
from weyltui.core.shapes import SHAPES
from weyltui.present.scene import observation
from weyltui.present.views.sweep import run as sweep_run
from weyltui.present.widgets.lines import Look
from weyltui.tui.actions import key_name
from weyltui.tui.actions.registry import ACTIONS
from weyltui.tui.manual import help_reader
from weyltui.tui.panes import table
from weyltui.tui.player import Player


def cursor_row(shown):
    return re.search(r"[│┃]▸ +([\d.,]+ .*?) *[│┃]$", shown, re.MULTILINE)[1].split()


async def until(app, condition):
    for _ in range(3000):
        if condition():
            return
        await asyncio.sleep(0.01)
    raise AssertionError(screen(app))


async def test_the_three_shapes_of_the_paper():
    async with explorer() as pilot:
        assert "N(20π) = 3,719" in screen(pilot.app)
        for count in ("3,818", "3,761"):
            await pilot.press("1", "down")
            assert f"N(20π) = {count}" in await play(pilot)


async def test_a_tour_of_the_shapes_keeps_ratios_and_walls():
    async with explorer("--xi-x 1.25 --xi-y 1.5 --boundary em --kappa-max 50") as pilot:
        assert "Revolved (8 corners) · EM, only m=0" in await play(pilot, "1 up")
        assert "N(50) = 4,196" in await play(pilot, "up " * (len(SHAPES) - 1))


async def test_slopes_by_typing_and_stepping():
    async with explorer() as pilot:
        assert "slope 0.230" in await play(pilot, "down down down enter '50pi' enter")
        assert "slope 0.378" in await play(pilot, "i")
        assert "slope 0.436" in await play(pilot, "i up up up L L L")
        assert "ξx=8" in await play(pilot, "left")
        assert "N(50π) = 61,063" in await play(pilot, "u")
        assert "ξx=8" in await play(pilot, "U")


async def test_the_smooth_fit_hears_the_sphere():
    async with explorer("sphere --kappa-max 50pi") as pilot:
        shown = await play(pilot, "m m")
        assert "constant -0.02083" in shown
        assert "volume 1.0000" in shown
        assert "area 4.8360" in shown  # (36π)^(1/3)


async def test_keys_typed_ahead_are_neither_lost_nor_taken_for_commands():
    async with explorer() as pilot:
        send(pilot.app, "enter '10' enter down down down enter '50pi' enter : 'whole counts' enter i")
        assert "slope 0.436" in await play(pilot)


async def test_the_sphere_between_100_and_120():
    async with explorer("sphere --kappa-min 100 --kappa-max 120") as pilot:
        assert cursor_row(screen(pilot.app))[1:] == ["75", "15,990", "-43.593", "(5,37)"]
        assert round(float(cursor_row(screen(pilot.app))[0]), 3) == 100.146
        shown = await play(pilot, "5 G")
        assert cursor_row(shown)[1:] == ["39", "27,745", "-22.426", "(15,19)"]
        assert "208 of 208" in shown
        assert cursor_row(await play(pilot, "3 left"))[2] == "27,706"
        assert cursor_row(await play(pilot, "e g '#27745' enter"))[2:] == ["15", "19", "19"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("enter 'ten' enter", "'ten' is not a number"),
        ("enter 'nan' enter", "not finite"),
        ("enter '0' enter", "not positive"),
        ("enter '[bold]x[/]' enter", "'[bold]x[/]' is not a number"),
        ("enter '7m' enter", "A ratio has no unit"),
        ("down down enter '70' enter", "reversed"),
        ("down down left", "cannot go any lower"),
        ("down down down enter '1e9' enter", "past the limit"),
        ("g '#0' enter", "whole number from 1"),
        ("-", "whole window is in view"),
        ("u", "nothing to undo"),
    ],
)
async def test_bad_input_keeps_the_picture(keys, message):
    async with explorer() as pilot:
        shown = await play(pilot, keys)
        assert message in shown
        assert "N(20π) = 3,719" in shown
        assert "slope 0.234" in shown


async def test_an_empty_window_has_no_cursor_to_move():
    async with explorer("--kappa-max 5") as pilot:
        await play(pilot, "5 G home down n L Y")
        assert pilot.app.clipboard == "weyl-tui box --kappa-max 5"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("sphere --cusps", ["has no cusps", "shell"]),
        ("--xi-x 50 --kappa-max 40pi --method smooth", ["not converged", "Double κ max"]),
        ("--bins 1:2,20:30", ["holds no level", "Widen"]),
        ("--kappa-max 8", ["too few to fit", "5.4414"]),
    ],
)
async def test_what_does_not_apply_says_why_at_80x24(arguments, words):
    async with explorer(arguments) as pilot:
        assert [word for word in words if word not in screen(pilot.app)] == []


async def test_too_few_levels_to_fit():
    async with explorer("--kappa-max 8", LARGE) as pilot:
        assert "2 levels, too few to fit. The first level lies at κ = 5.4414" in screen(pilot.app)


async def test_the_table_pages_through_every_level():
    expected = oracles.interlaced_sphere_levels(130)
    async with explorer("sphere --kappa-max 130") as pilot:
        for page in range(1, 4):
            send(pilot.app, "5 " + "pagedown " * 30)
            kappa, states = cursor_row(await play(pilot))[:2]
            assert (float(kappa), int(states)) == pytest.approx(expected[120 * page], abs=1e-4)


async def test_a_million_rows():
    async with explorer("sphere --kappa-max 5000", LARGE) as pilot:
        count, largest = oracles.algorithm_2(5000)
        shown = await play(pilot, "5 G")
        assert re.search(r"(1,\d{3},\d{3}) of \1", shown)
        assert (float(cursor_row(shown)[0]), cursor_row(shown)[2]) == (
            pytest.approx(largest, abs=1e-4),
            f"{count:,}",
        )
        assert cursor_row(await play(pilot, "g '499.9974' enter"))[2] == "2,086,825"
        await play(pilot, "home")
        assert cursor_row(await play(pilot, "g '#2086825' enter"))[0] == "499.9974"


async def test_from_a_million_down_to_single_steps():
    async with explorer("sphere --kappa-max 1e6", LARGE) as pilot:
        assert "sampled" in await play(pilot, "G")
        send(pilot.app, "+ " * 33)
        shown = await play(pilot)
        assert "sampled" not in "".join(shown.splitlines()[:16])
        assert 3 < len(pilot.app.explorer.seen.shown.kappa) < 30
        assert "+16,886,767,8" in shown


async def test_a_narrow_table_keeps_a_huge_count_whole():
    async with explorer("sphere --kappa-min 999999.999 --kappa-max 1e6") as pilot:
        assert "16886767865803490" in cursor_row(await play(pilot, "G"))


async def test_going_past_the_window_moves_it():
    async with explorer("sphere") as pilot:
        assert cursor_row(await play(pilot, "e g '#1e12' enter"))[0] == "1000000000000"
        assert "N(20π) = 3,818" in await play(pilot, "u")


@pytest.fixture
def stuck_past_kappa_100(monkeypatch):
    """Work on a larger window reports progress until it is stopped. Gives the windows that were begun."""
    begun, window_levels = [], observation.window_levels

    def slow(domain, low, high, progress):
        begun.append(high)
        while high > 100:
            progress(0.5)
            threading.Event().wait(0.005)
        return window_levels(domain, low, high, progress)

    monkeypatch.setattr(observation, "window_levels", slow)
    return begun


async def test_long_work_shows_progress_answers_keys_and_stops(stuck_past_kappa_100):
    async with explorer("--kappa-max 100") as pilot:
        app = pilot.app
        send(app, "down down down right")
        await until(app, lambda: "computing ▰" in screen(app))
        send(app, "right " * 20 + "?")
        await until(app, lambda: "Help: this pane" in screen(app) and len(stuck_past_kappa_100) > 2)
        assert len(stuck_past_kappa_100) < 10  # and not one for each key
        send(app, "escape escape")
        shown = await play(pilot)
        assert "N(100) = " in shown
        assert "‹ 100 ›" in shown


async def test_a_fault_in_the_background_keeps_the_screen(monkeypatch):
    async with explorer() as pilot:
        monkeypatch.setattr(observation, "window_levels", lambda *_: 1 / 0)
        shown = await play(pilot, "right", faulty=True)
        assert "internal error" in shown
        assert "N(20π) = 3,719" in shown
        assert "‹ 1 ›" in shown


async def test_a_fault_in_one_pane_leaves_the_others(monkeypatch):
    async with explorer() as pilot:
        monkeypatch.setattr(table, "laid_out", lambda *_: 1 / 0)
        shown = await play(pilot, "1 down", faulty=True)
        assert "internal error" in shown
        assert "N(20π) = 3,818" in shown


async def test_each_weyl_curve_switches():
    async with explorer() as pilot:
        for keys, legend in [
            ("6 8", "━ exact  ─ +area ──"),
            ("7 6", "━ exact  ─ volume ──"),
            ("t t", "━ exact  ─ all ──"),
        ]:
            assert legend in await play(pilot, keys)


async def test_play_moves_everything_and_holds_the_axes():
    async with explorer() as pilot:
        app, axes = pilot.app, [(chart.x, chart.y) for chart in pilot.app.explorer.charts]
        send(app, "a space ] ] ]")
        await until(app, lambda: app.explorer.seen.scene.problem.numbers["xi_x"] > 1.5)
        shown = await play(pilot, "space")
        assert "paused" in shown
        assert f"= {app.explorer.problem.domain.count(app.explorer.problem.kappa_range[1]):,} " in shown
        assert [(chart.x, chart.y) for chart in app.explorer.charts] == axes
        frame = app.explorer.player.frame
        assert f"{frame}/41" in await play(pilot, ",")
        assert "N(20π) = 3,719" in await play(pilot, "u")


def test_play_bounces_and_skips_lost_time():
    player = Player("xi_x", [1, 2, 3, 4, 5], 0)
    frames = []
    for step in (1, 2, 2, 1, 5):
        player.advance(step)
        frames.append(player.frame)
    assert frames == [1, 3, 3, 2, 3]


async def test_pins_cross_shapes():
    async with explorer("--kappa-max 50pi", LARGE) as pilot:
        shown = await play(pilot, "p L L L p 1 down")
        assert re.search(r"Sphere .* Box ξx=1 .* Box ξx=10 .*\n.* slope 0.230 .* slope 0.436", shown)
        assert "0.230" not in await play(pilot, "P")


async def test_a_sweep_finds_the_least_area_and_opens_its_point():
    async with explorer("cylinder") as pilot:
        assert "at ξa = 0.5" in await play(pilot, "s up up " + "right " * 5 + "enter")
        assert "Cylinder ξa=0.5 " in await play(pilot, "home L L L L enter")
        await play(pilot, "V x enter")
        rows = list(csv.DictReader(Path("cylinder-sweep.csv").read_text().splitlines()))
        assert (len(rows), rows[20]["xi_a"], rows[20]["count"]) == (
            41,
            "0.5",
            str(len(oracles.scanned_states("cylinder", "dirichlet", float(rows[20]["kappa_max"]), 0.5))),
        )


async def test_esc_stops_a_sweep_and_keeps_its_points(monkeypatch):
    chart_point, gate = sweep_run.chart_point, threading.Event()

    def slow(point, progress):
        while point.numbers["xi_x"] > 0.95 and not gate.wait(0.005):
            progress(0)
        return chart_point(point, progress)

    monkeypatch.setattr(sweep_run, "chart_point", slow)
    async with explorer("", LARGE) as pilot:
        send(pilot.app, "s enter")
        await until(pilot.app, lambda: "20/41 done" in screen(pilot.app) and "s left" in screen(pilot.app))
        send(pilot.app, "escape")
        assert "20/41 done" in await play(pilot)
        gate.set()
        assert "21 of 41" in await play(pilot, "s enter")


async def test_export_asks_before_it_overwrites(tmp_path):
    async with explorer("--kappa-max 4pi", LARGE) as pilot:
        assert "Saved" in await play(pilot, "x enter")
        assert (tmp_path / "box-levels.csv").read_text() == output("levels --kappa-max 4pi --format csv")
        (tmp_path / "box-levels.csv").write_text("mine")
        assert "Overwrite" in await play(pilot, "x enter enter")
        assert "Export" in await play(pilot, "n")
        assert (tmp_path / "box-levels.csv").read_text() == "mine"
        await play(pilot, "enter y")
        assert (tmp_path / "box-levels.csv").read_text().startswith("kappa")
        assert "no folder" in await play(pilot, "x down 'no/a.csv' enter")
        await play(
            pilot, "escape x right right down 'a.json' enter x down 'a.svg' enter x down 'a.txt' enter"
        )
    steps = [row["y"] for row in json.loads((tmp_path / "a.json").read_text()) if row["series"] == "exact"]
    assert steps == [0, 1, 4, 7, 10, 11, 17, 17]
    assert "<svg" in (tmp_path / "a.svg").read_text()
    assert "N(κ)" in (tmp_path / "a.txt").read_text(encoding="utf-8")


async def test_the_copied_command_line_gives_the_same_screen():
    async with explorer("", LARGE) as pilot:
        before = await play(pilot, "p L b t m g '30' enter + + e escape")
        assert "--boundary neumann" in await play(pilot, "Y")
        command = pilot.app.clipboard
        await play(pilot, "escape y")
        assert pilot.app.clipboard.startswith("index,kappa,nx,ny,nz\n")
    async with explorer(shlex.join(shlex.split(command)[1:]), LARGE) as pilot:
        # The table may be scrolled differently.
        assert screen(pilot.app).splitlines()[:28] == before.splitlines()[:28]
        assert cursor_row(screen(pilot.app)) == cursor_row(before)


async def test_a_room_by_keyboard():
    async with explorer() as pilot:
        keys = "up right down enter '7m' enter down enter '5 M' enter down enter '300cm' enter"
        shown = await play(pilot, keys + " down enter '344.7' enter down down enter '200hz' enter")
        assert "N(200 Hz) = 129" in shown
        assert cursor_row(await play(pilot, "g '42Hz' enter"))[0] == "42.360"
        assert "per Hz" in await play(pilot, "v v v v")


async def test_the_fermi_level():
    async with explorer("--open quantum-dot") as pilot:
        shown = await play(pilot, "F '2' enter")
        assert "E = 15.0412" in shown
        assert "shell is closed" in shown
        assert "It closes with 1 more particle, at 20" in await play(pilot, "F '19' enter")


async def test_lattice_and_mode_follow_their_keys():
    async with explorer("--view lattice --kappa-max 4pi", LARGE) as pilot:
        assert all(text in screen(pilot.app) for text in ("17 states", "nx=1", "nx=3"))
        first = await play(pilot, "Z")
        assert "nx to 3" in first
        assert await play(pilot, "w") != first
        assert await play(pilot, "W") == first
        assert re.search(r"Slice nz = 2(.|\n)* 6 states", await play(pilot, "."))
        assert "ψ (1, 1, 1) at z = 0.5" in await play(pilot, "v")
        assert "state 2 of 3" in await play(pilot, "n n")
        assert "at x = 0.55" in await play(pilot, "z .")


async def test_resizing_loses_nothing():
    async with explorer("", LARGE) as pilot:
        before = await play(pilot, "p right + enter '12'")
        for size in [(20, 5), (1, 1), (300, 90), (70, 10), LARGE]:
            await pilot.resize_terminal(*size)
            await play(pilot)
        assert screen(pilot.app) == before


@pytest.mark.parametrize("look", [Look(ascii=True), Look(colour=False)], ids=str)
async def test_series_differ_without_colour(look):
    async with explorer("--xi-x 3 --kappa-max 3.6pi --pin sphere", (120, 60), look) as pilot:
        legend = next(line for line in screen(pilot.app).splitlines() if "volume  " in line[28:])[28:]
        markers = [
            re.search(rf"(\S) {name}", legend)[1] for name in ("Box", "Sphere", "volume", r"\+area", "all")
        ]
        assert len(set(markers)) == 5


def test_help_is_whole_in_ascii_and_names_every_key():
    reader, look = help_reader(), Look(ascii=True)
    pages = {
        name: "".join(text for line in page(74, look) for text, _ in look.line(line))
        for name, page in reader._pages.items()
    }
    docs = Path(sweep_run.__file__).parents[3] / "docs"
    for name, page in pages.items():
        assert page.count("?") == (docs / f"{name}.md").read_text(encoding="utf-8").count("?"), name
        # Rich cuts a word that does not fit its column, and ends it with dots.
        assert not re.search(r"\w\.\.\.", page), name
    keys = (docs / "keys.md").read_text(encoding="utf-8")
    assert [one.title for one in ACTIONS if f"`{key_name(one.keys[0])}`" not in keys] == []


async def test_an_old_picture_says_so_and_keys_show_that_they_were_taken(stuck_past_kappa_100):
    async with explorer("--kappa-max 100") as pilot:
        app = pilot.app
        send(app, "down down down right")
        await until(app, lambda: "this picture is old" in screen(app))
        send(app, "v")
        await until(app, lambda: "The result of that key" in screen(app))
        assert [text.strip() for text, role in app._panes["tabs"].lines[0] if role == "selected"] == [
            "Lattice"
        ]
        send(app, "escape")
        assert " old" not in await play(pilot)


async def test_a_unit_read_as_milli_is_said_on_the_screen():
    room = "--lx 7m --ly 5m --lz 3m --wave sound --max "
    async with explorer(room + "500mhz") as pilot:
        assert "mhz is read as mHz, where m means milli" in screen(pilot.app)
    async with explorer(room + "500mHz") as pilot:
        assert "milli" not in screen(pilot.app)
        assert "m means milli" in await play(pilot, "g '300 mhz' enter")
