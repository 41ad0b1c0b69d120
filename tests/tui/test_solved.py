"""The solved shapes in the explorer."""

import asyncio
import math
from collections import Counter
from pathlib import Path

from tests.tui.driving import explorer, make_app, play, screen, send
from weyltui import LShape
from weyltui.core.solver.slicing import SlicedSpectrum
from weyltui.present.storage.options import options_of, read_scene


async def test_the_window_shrinks_for_a_solved_shape_and_comes_back():
    async with explorer("interval") as pilot:
        assert "N(10π)" in await play(pilot, "1 down")
        assert "N(10π)" in await play(pilot, "enter 'stad' enter")
        assert "Disk" in (shown := await play(pilot, "1 enter 'disk' enter")) and "N(20π)" in shown


async def test_a_polygon_is_typed_opened_raised_and_kept():
    Path("plan.txt").write_text("0 0\n2 0\n2 1\n0 1\n")
    async with explorer("--open two-drums") as pilot:
        app = pilot.app
        assert (await play(pilot, "right")).count("λ = 3.6555097") == 2
        assert "crosses" in await play(pilot, "2 enter '0,0 1,1 1,0 0,1' enter")
        await play(pilot, "escape enter '0,0 1,0 1,1 0,1' enter")
        assert app.explorer.seen.window.total == 3  # π²·2, and π²·5 twice, lie under 60
        await play(pilot, "enter down down down 'plan.txt' enter M 'give a solved' enter enter '1' enter")
        problem = app.explorer.problem
        assert math.isclose(problem.domain.nth(1) / problem.unit_length, 1.5 * math.pi, rel_tol=1e-8)
        assert read_scene(options_of(app.explorer.scene)) == app.explorer.scene


async def test_a_long_window_fills_in_stops_and_solves_nothing_twice(monkeypatch):
    solved, solve = Counter(), SlicedSpectrum._solve

    def counted(self, kind, place, progress):
        found = solve(self, kind, place, progress)
        solved[kind, place] += 1
        return found

    monkeypatch.setattr(SlicedSpectrum, "_solve", counted)
    async with make_app("ellipse --xi-x 1.234 --kappa-max 280").run_test(size=(80, 24)) as pilot:
        while "filling in" not in screen(pilot.app):
            await asyncio.sleep(0.02)
        assert "Esc stop" in screen(pilot.app)
        send(pilot.app, "escape")
        assert "found so far stay, so κ max is now" in await play(pilot)
        assert 31 < pilot.app.explorer.problem.kappa_range[1] == pilot.app.explorer.seen.window.high < 280
        await play(pilot, "5 down end v v v v v e + -")
    assert set(solved.values()) == {1}


async def test_the_next_step_is_solved_ahead_once_and_not_shown(monkeypatch):
    solved, solve = Counter(), SlicedSpectrum._solve

    def counted(self, kind, place, progress):
        found = solve(self, kind, place, progress)
        solved[self.problem, kind, place] += 1
        return found

    def shapes():
        return len({problem for problem, _, _ in solved})

    monkeypatch.setattr(SlicedSpectrum, "_solve", counted)
    async with explorer("lshape --xi-x 1.2345 --kappa-max 15") as pilot:
        state = pilot.app.explorer
        await play(pilot, "down right")
        while state.ahead_worker.busy:
            await asyncio.sleep(0.01)
        assert shapes() == 3 and state.seen.scene.problem.numbers["notch"] == 0.55
        await play(pilot, "right")
        assert state.seen.window.total == LShape(1.2345, 0.6).count(15)
        state.ahead_worker.cancel()
        await play(pilot, "u")
        assert state.problem.numbers["notch"] == 0.55
        assert state.ahead_worker.wait(30)
    assert set(solved.values()) == {1}


async def test_esc_stops_a_solver_before_its_progress_shows():
    async with explorer("spheroid --xi-z 1.4321") as pilot:
        before = pilot.app.explorer.problem
        send(pilot.app, "right")
        send(pilot.app, "escape")
        assert "The last picture stays" in await play(pilot)
        assert pilot.app.explorer.problem == before
