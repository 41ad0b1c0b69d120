"""Every preset as a picture at both sizes, and its notes against the spectrum."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from math import pi

import numpy as np
import pytest

from tests import oracles
from tests.cli.running import as_csv, output
from tests.pictures import cells_of, number
from tests.tui.driving import LARGE, SMALL, explorer, play, screen
from weyltui import Box, Cylinder, Sphere
from weyltui.present.roles import STROKES
from weyltui.present.storage.presets import presets
from weyltui.present.widgets.lines import text_of
from weyltui.problem.conversions import with_usual_material
from weyltui.tui.layout import arrange


def drawn_charts(app):
    regions = arrange(*app.size, app.explorer)
    return [app._panes[pane]._draw._drawn[1] for pane in (3, 4) if pane in regions]


def check_legend(drawn):
    plots = [one.plot for one in drawn.plots]
    ink = Counter(role for plot in plots for _, role in cells_of(plot.lines).values())
    band = sum(len(text) for plot in plots for line in plot.lines for text, role in line if "band" in role)
    for line in (drawn.box.top or [], drawn.box.bottom or [], *drawn.box.body[-2:]):
        for (sample, role), (label, label_role) in pairwise(line):
            if sample in "━─┊⠪" and label_role == "muted" and role.split()[0] in STROKES:
                assert (band if "band" in role else ink[role]) >= 6, label


def check_ticks(drawn):
    for one in (one for one in drawn.plots if one.rulers):
        rows = [text_of(line)[: one.left] for line in drawn.box.body[one.top : one.top + one.plot.height]]
        ticks = {row: found[1] for row, text in enumerate(rows) if (found := re.search(r"(\S+)┤$", text))}
        if not one.plot.y.log and ticks:
            assert len(ticks) >= 2
            assert len(set(np.diff(list(ticks)))) == 1
            for row, label in ticks.items():
                value = (number(label) + number(one.rulers[1].offset or "0")) * one.plot.chart.y.unit[0]
                assert one.plot.cell(one.plot.x.low, value)[1] == row
        if not one.plot.x.log and not one.plot.chart.bare:
            assert len(set(np.diff(list(one.rulers[0].labels)))) == 1


def check_data(drawn):
    """Every data point inside a frame has a cell in a colour of the data."""
    cells = cells_of(drawn.box.body)
    for one in drawn.plots:
        markers = {series.role for series in one.plot.chart.series if series.kind == "marks"}
        for series in (series for series in one.plot.chart.series if STROKES[series.role].data):
            every = slice(None, None, len(series.x) // 150 + 1)
            x = series.x
            if one.plot.chart.rivals and series.kind == "steps":  # a histogram has a mark in each bin
                x = x + (x[1] - x[0]) / 2
            for cell in filter(None, map(one.plot.cell, x[every], series.y[every])):
                role = cells[one.left + cell[0], one.top + cell[1]][1]
                is_fit_over_cloud = series.kind == "points" and role in ("fit", "theory")
                assert STROKES[role].data or role in markers or is_fit_over_cloud


def check_room(app):
    regions, shown = arrange(*app.size, app.explorer), screen(app)
    assert {"notes", 3, 5} <= set(regions)
    assert sum(region.area for region in regions.values()) == app.size.area  # so nothing overlaps
    assert "O more" not in shown
    assert regions[3].height >= 12


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=str)
async def test_every_preset_can_be_read(size):
    async with explorer("", size) as pilot:
        app = pilot.app
        for name, preset in presets().items():
            for keys in [f"o '{name}' enter", *["A"] * bool(preset.task)]:
                shown = await play(pilot, keys)
                assert f" {name}" in shown
                assert app.explorer.message is None
                check_room(app)
                for drawn in drawn_charts(app):
                    assert drawn.plots, shown
                    for check in (check_legend, check_ticks, check_data):
                        check(drawn)
            assert app.explorer.seen.scene == replace(
                preset.scene, problem=with_usual_material(preset.scene.problem)
            )
    assert len(presets()) == 7 + 2 + 11 + 7 + 24


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=str)
@pytest.mark.parametrize("arguments", ["", "--open figure-5", "--open project-3.1"])
async def test_the_first_screen_shows_steps_and_two_curves_apart(arguments, size):
    async with explorer(arguments, size) as pilot:
        close = drawn_charts(pilot.app)[0].plots[0].plot
        cells = cells_of(close.lines)
        columns = {
            role: {column for (column, _), cell in cells.items() if cell[1] == role}
            for role in ("exact", "volume", "area")
        }
        assert min(map(len, columns.values())) >= 0.45 * close.width
        stairs = close.chart.series[-1]
        treads = {close.cell(x, y) for x, y in zip(stairs.x[1:-1], stairs.y[1:-1], strict=True)}
        assert len(treads) == len(stairs.x) - 2 >= 4


async def test_the_close_up_follows_the_cursor_and_stands_still_between():
    async with explorer("sphere") as pilot:
        await play(pilot, "5")
        frames = []
        for kappa, _ in oracles.interlaced_sphere_levels(30):
            close = pilot.app.explorer.charts[0].detail
            assert close.x.low < kappa < close.x.high
            frames.append(close.x)
            await play(pilot, "down")
        assert len(set(frames)) <= len(frames) // 10 + 2


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=str)
@pytest.mark.parametrize(("name", "planes", "states"), [("figure-4", 9, 1561), ("figure-6", 7, 1529)])
async def test_a_lattice_shows_every_plane_with_its_rows_apart(name, planes, states, size):
    async with explorer(f"--open {name}", size) as pilot:
        await play(pilot, "f" if size == SMALL else "")
        assert all(f"n={n}" in screen(pilot.app) for n in range(1, planes + 1))
        places = [(one.left, one.top) for one in drawn_charts(pilot.app)[0].plots]
        assert all(right > left or lower > top for (left, top), (right, lower) in pairwise(places))
        dots = [
            ord(character) - 0x2800
            for one in drawn_charts(pilot.app)[0].plots
            for character, _ in cells_of(one.plot.lines).values()
        ]
        assert states - 4 <= sum(bits.bit_count() for bits in dots) <= states  # the cursor takes a cell
        assert not any(bits & 0b101101 for bits in dots)  # the first and the third row of dots


async def test_a_task_comes_first_and_the_answer_keeps_the_students_curve():
    async with explorer("--open project-1.2") as pilot:
        assert not re.search(r"25\.88|32\.74|piecewise", screen(pilot.app))
        shown = await play(pilot, "E 'k^2' enter A")
        assert all(text in shown for text in ("25.88", "32.74", "piecewise", "curve 268.0"))
        assert "25.88" not in await play(pilot, "A")
    assert "25.88" in output("plot --open project-1.2")
    assert all(bool(one.task) == one.id.startswith("pro") for one in presets().values())


@pytest.mark.parametrize(
    ("word", "found"),
    [
        ("light", "cavity schumann"),
        ("fermi", "quantum-dot nuclear-shells"),
        ("sweep", "problem-1.1 problem-3.1"),
    ],
)
async def test_open_searches_notes_and_options(word, found):
    async with explorer() as pilot:
        shown = await play(pilot, f"o '{word}'")
        assert all(name in shown for name in found.split())
        assert "figure-1" not in shown


def rms_about_its_line(xi_x):
    """By brute force, with integer keys."""
    lz, n = xi_x ** (-1 / 3), np.arange(1, 51 * xi_x)
    keys = n[:, None, None] ** 2 + xi_x**2 * (n[:60, None] ** 2 + n[:60] ** 2)
    keys, states = np.unique(keys[keys <= (50 * xi_x * lz) ** 2 + 1e-6], return_counts=True)
    kappa = pi * np.sqrt(keys) / (xi_x * lz)
    delta = (
        states.cumsum() - states / 2 - kappa**3 / (6 * pi**2) + (2 * xi_x + 1) * (lz * kappa) ** 2 / (8 * pi)
    )
    return np.std(delta - np.polyval(np.polyfit(kappa, delta, 1), kappa))


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("figure-3", "rms {:.1f}, against {:.1f}", lambda: map(rms_about_its_line, (10, 1))),
        ("project-1.1", "by {:.0%} at 20π", lambda: [(20 * pi) ** 3 / (6 * pi**2) / 3719 - 1]),
        ("project-2.1", "in {} levels", lambda: [len(oracles.interlaced_sphere_levels(20 * pi))]),
        ("project-2.1", "over {}.", lambda: [len(Box().levels(20 * pi))]),
        ("project-2.2", "is {:,}, and the highest level lies at {:.6f}", lambda: oracles.algorithm_2(500)),
        ("problem-1.2", "Lx = {:.2f} and Ly = Lz = {:.4f}", lambda: (50 ** (2 / 3), 50 ** (-1 / 3))),
        ("problem-1.2", "at {:.2f}, after 86", lambda: [pi * 5**0.5 * 50 ** (1 / 3)]),
        ("project-1.3", "slope {:.3f}", lambda: [Box(50).fit_line(40 * pi).slope]),
        ("problem-1.3", "Lx = {:.5f}, Ly = Lz = {:.3f}", lambda: (50 ** (-2 / 3), 50 ** (1 / 3))),
        ("project-1.4", "dips to −{:.0f}", lambda: [-round(Box(1 / 50).levels(30 * pi).delta_n.min(), -2)]),
        ("project-3.2", "is {:.3f} at", lambda: [Cylinder().fit_line(150).slope]),
        ("problem-3.2", "a = {:.5f}, L = {:.2f}", lambda: (200 * pi) ** (-1 / 3) * np.array([1, 200])),
        ("problem-3.3", "a = {:.3f}, L = {:.4f}", lambda: (15 / pi) ** (1 / 3) / np.array([1, 15])),
        ("nuclear-shells", "{}, {}, {}, {}, {}, {}, {}", lambda: 2 * Sphere().levels(20).count[:7]),
    ],
)
def test_notes_hold_true_numbers(name, text, values):
    assert text.format(*values()) in presets()[name].task + presets()[name].notes


def test_pins_keep_their_names_in_chart_data():
    names = {(row["chart"], row["series"]) for row in as_csv("plot --pin sphere --kappa-max 9")}
    assert {("N(κ)", "exact"), ("N(κ)", "Sphere"), ("ΔN", "pinned"), ("ΔN", "scatter")} <= names
