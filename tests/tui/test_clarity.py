"""What a first-time user reads, and where things are found."""

import re

import pytest

from tests.cli.running import output
from tests.tui.driving import explorer, play
from weyltui.core.shapes import SHAPES
from weyltui.tui.rows import rows_of


@pytest.mark.parametrize(
    "arguments",
    [
        *(name for name in SHAPES if name != "polygon"),
        "--open cavity",
        "--open l-room",
        "--open quantum-dot",
        "--open two-drums",
    ],
)
async def test_every_row_explains_itself_in_one_line(arguments):
    arguments += " --vertices '0,0 1,0 0,1'" if arguments == "revolved" else ""
    async with explorer(arguments if "open" in arguments else f"{arguments} --kappa-max 8") as pilot:
        for row in rows_of(pilot.app.explorer):
            assert 15 < len(row.explanation) < 80, row.explanation


async def test_the_first_screen_names_the_keys_and_explains_the_parameter():
    async with explorer() as pilot:
        shown = await play(pilot)
        assert "ξx = Lx/Lz, the box's length over its height" in shown
        assert all(key in shown.splitlines()[-1] for key in (": menu", "x export", "Space play", "u undo"))
        assert "Undone: ξx is now 1 (it was 1.1)" in await play(pilot, "right u")


@pytest.mark.parametrize(
    ("word", "found"),
    [("pressure", "standing wave"), ("gap", "gaps"), ("feet", "feet"), ("ceiling", "room from its plan")],
)
async def test_the_palette_finds_what_people_ask_for(word, found):
    async with explorer() as pilot:
        assert found in "".join((await play(pilot, f": '{word}'")).splitlines()[3:7])


async def test_an_error_names_no_flag():
    async with explorer("shell --radius 2m --inner-radius 1m --wave sound --max 200Hz") as pilot:
        for keys in ("enter '1e9km' enter", "escape / 'compare' enter", "/ 'audit' enter"):
            assert not re.search(r"--[a-z]", await play(pilot, keys))


async def test_a_value_is_not_rounded_to_fit_its_row():
    async with explorer("--open cavity --permittivity 2.08") as pilot:
        assert re.search(r"permittivity +(‹ )?2\.08", await play(pilot, "escape 2 down down"))


async def test_the_chaos_preset_shows_goe_and_keeps_its_verdict():
    async with explorer("--open chaos") as pilot:
        assert "verdict: Poisson" in await play(pilot)
        shown = await play(pilot, "2 right right right")
        assert "GOE, mean ratio" in shown and "hidden" not in shown


async def test_the_sweep_form_does_not_offer_a_parameter_twice():
    async with explorer() as pilot:
        shown = await play(pilot, "s up right")
        assert re.search(r"2nd parameter +‹ ξy ›", shown)


def test_a_figure_is_ready_for_a_report(tmp_path):
    import matplotlib

    with matplotlib.rc_context({"svg.fonttype": "none"}):
        output("plot --open problem-1.2 --terms all --out a.svg")
    text = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(words in text for words in ("Weyl, all terms", "wavenumber κ", "κ from 14 to 34"))
    assert "too short" not in text


async def test_a_pane_that_fills_the_screen_is_exported_alone(tmp_path):
    async with explorer() as pilot:
        await play(pilot, "4 f x right right down 'data.csv' enter")
    charts = {
        line.partition(",")[0] for line in (tmp_path / "data.csv").read_text(encoding="utf-8").splitlines()
    }
    assert charts == {"chart", "ΔN"}


async def test_a_curve_that_is_undefined_among_the_levels_says_so():
    async with explorer("--open problem-1.2") as pilot:
        shown = await play(pilot, "E '4.319*sqrt(k^2-268)+8.639*sqrt(k^2-669.8)' enter")
        assert "undefined below 25.88" in shown
        assert "undefined" not in await play(pilot, "E '4.319*sqrt(k^2-268)' enter")
