import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.pictures import cells_of, number
from weyltui.present.chart import Axis, Chart, Series
from weyltui.present.roles import HEAT
from weyltui.present.text.pixels import mask_of
from weyltui.present.text.plot import Plot, marker_of
from weyltui.present.text.text_chart import draw
from weyltui.present.text.ticks import ruler
from weyltui.present.widgets.lines import Look, text_of, width_of
from weyltui.tui.theme import styles

UNIT = Axis("x", 0, 1)
PLAIN = Look()


def dots(plot):
    """The braille of a plot as pixels, by column and then row from the bottom."""
    mask = np.zeros((2 * plot.width, 4 * plot.height), dtype=bool)
    for row, line in enumerate(plot.lines):
        for column, character in enumerate(text_of(line)):
            for bit, (x, y) in enumerate([(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]):
                mask[2 * column + x, -1 - 4 * row - y] = character != " " and ord(character) >> bit & 1
    return mask


@pytest.mark.parametrize("kind", ["points", "line", "steps"])
@pytest.mark.parametrize(("width", "height"), [(37, 9), (2, 1), (190, 50)])
def test_plotext_draws_exactly_the_pixels_it_is_given(kind, width, height):
    random = np.random.default_rng(3)
    series = Series(kind, np.sort(random.random(60)), random.random(60), "exact")
    plot = Plot(Chart("", UNIT, UNIT, (series,)), width, height, Look())
    np.testing.assert_array_equal(dots(plot), mask_of(series, UNIT, UNIT, 2 * width, 4 * height))


def test_a_staircase_is_flat_and_then_upright():
    mask = mask_of(Series("steps", np.array([0, 0.5, 1]), np.array([0, 0.9, 0.9]), "exact"), UNIT, UNIT, 4, 3)
    assert mask.T[::-1].astype(int).tolist() == [[0, 0, 1, 1], [0, 0, 1, 0], [1, 1, 1, 0]]


@pytest.mark.parametrize("kind", ["points", "steps"])
def test_one_spike_in_a_million_points_is_kept(kind):
    y = np.full(1_000_000, 0.1)
    y[712_345] = 0.99
    mask = mask_of(Series(kind, np.linspace(0, 1, len(y)), y, "exact"), UNIT, UNIT, 100, 40)
    assert np.flatnonzero(mask[:, -1]).tolist() == [71]


wild = st.lists(
    st.sampled_from([np.nan, np.inf, -np.inf, 1e300, -1e18]) | st.floats(-2, 2), min_size=6, max_size=6
)


@given(
    wild,
    wild,
    st.sampled_from(["line", "points", "rules", "marks"]),
    st.integers(3, 90),
    st.integers(2, 30),
    st.booleans(),
)
def test_wild_data_fills_its_box_and_no_more(x, y, kind, width, height, plain):
    chart = Chart(
        "t", UNIT, UNIT, (Series(kind, np.array(x), np.array(y), "fit", "fit"),), notes=(("a note", "text"),)
    )
    lines = draw(chart, "title", width, height, Look(plain)).box.lines(width, height, Look(plain))
    assert [width_of(line) for line in lines] == [width] * height


@pytest.mark.parametrize(
    ("axis", "cells", "labels", "offset"),
    [
        (Axis("", 0, 62.8), 10, {0: "0", 3: "20", 6: "40", 9: "60"}, ""),
        (Axis("", 0, 63_000), 10, {0: "0", 3: "20k", 6: "40k", 9: "60k"}, ""),
        (Axis("", 0.6, 2.2, whole=True), 6, {1: "1", 4: "2"}, ""),
        (Axis("", 1e6, 1e6 + 0.006), 7, {0: "0", 2: "0.002", 4: "0.004", 6: "0.006"}, "+1,000,000"),
        (Axis("", 0.1, 100, log=True), 7, {0: "0.1", 4: "10"}, ""),
    ],
)
def test_ticks_are_round(axis, cells, labels, offset):
    found = ruler(axis, cells, True)
    assert (found.labels, found.offset) == (labels, offset)


@given(st.floats(-1e6, 1e6), st.floats(1e-3, 1e7), st.integers(7, 120), st.booleans())
def test_equal_steps_fall_on_equal_cells_and_the_data_fit(low, span, cells, upright):
    found = ruler(Axis("", low, low + span), cells + 30 * (not upright), upright)
    size = (found.axis.high - found.axis.low) / found.cells
    values = [number(label) + number(found.offset or "0") for label in found.labels.values()]
    assert len(values) >= 2
    assert len(set(np.diff(list(found.labels)))) == 1
    middles = [found.axis.low + (cell + 0.5) * size for cell in found.labels]
    assert values == pytest.approx(middles, abs=1e-4 * size)
    assert found.axis.low - 1e-4 * size <= low < low + span <= found.axis.high + 1e-4 * size
    assert span > 0.55 * (found.axis.high - found.axis.low)


def legend_of(*series, look=PLAIN, y=UNIT):
    return text_of(draw(Chart("", UNIT, y, series), "", 70, 20, look).box.bottom)


def slanted(role, offset):
    return Series("line", np.array([0, 1.0]), np.array([0.2, 0.6]) + offset, role, role)


def test_a_legend_says_where_each_line_is():
    lines = [slanted(*one) for one in (("all", 0.001), ("area", -0.2), ("volume", 5), ("exact", 0))]
    assert legend_of(*lines) == "━ exact ≈ all  ↑ volume  ─ area"
    assert legend_of(slanted("volume", -5), slanted("curve", np.nan), lines[3]) == "━ exact  ↓ volume"


@pytest.mark.parametrize("role", ["curve", "piecewise", "all"])
def test_a_model_changes_no_cell_of_the_data(role):
    random = np.random.default_rng(1)
    cloud = Series("points", np.sort(random.random(900)), random.random(900), "scatter")
    alone, both = (
        cells_of(Plot(Chart("", UNIT, UNIT, series), 40, 12, Look()).lines)
        for series in ((cloud,), (cloud, slanted(role, 0)))
    )
    assert len(alone) > 300
    assert {place: both[place] for place in alone} == alone


@pytest.mark.parametrize("look", [Look(), Look(colour=False, styled=False), Look(ascii=True)], ids=str)
def test_a_fit_through_a_dense_cloud_is_an_unbroken_line(look):
    random = np.random.default_rng(1)
    cloud = Series("points", np.sort(random.random(20_000)), random.random(20_000), "scatter")
    plot = Plot(Chart("", UNIT, UNIT, (cloud, slanted("fit", 0))), 40, 12, look)
    assert len({column for (column, _), cell in cells_of(plot.lines).items() if cell[1] == "fit"}) == 40
    assert not any("band" in role for line in plot.lines for _, role in line)
    assert legend_of(cloud, slanted("fit", 0), look=look).endswith("fit")


def test_a_curve_that_is_hidden_but_differs_is_not_called_alike():
    y = Axis("", 0, 100)
    x = np.array([0, 1.0])
    lines = [
        Series("line", x, np.array([1.0, 2.0]) * factor, name, name)
        for name, factor in (("volume", 1.18), ("exact", 1))
    ]
    words = legend_of(*lines, y=y)
    assert "hidden: volume" in words and "≈" not in words


@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize(
    "look", [Look(), Look(few_colours=True), Look(colour=False), Look(ascii=True)], ids=str
)
@pytest.mark.parametrize(
    "roles", ["exact volume area all curve piecewise pin1 pin2 pin3 pin4", "scatter fit theory"]
)
def test_no_two_series_of_a_chart_look_alike(roles, look, theme):
    looks = {(marker_of(role, look), styles(theme, look)[role]) for role in roles.split()}
    assert len(looks) == len(roles.split())


def test_a_heat_map_runs_one_way_in_lightness():
    red, green, blue = np.array([list(bytes.fromhex(colour[1:])) for colour in HEAT]).T ** 2.2
    assert (np.diff(0.2126 * red + 0.7152 * green + 0.0722 * blue) > 0).all()
    assert len({styles("dark", Look(few_colours=True))[f"heat{level}"] for level in range(len(HEAT))}) == 1


def test_a_narrow_range_at_a_large_offset_spreads_out():
    x = Axis("κ", 1e6, 1e6 + 0.005)
    series = Series("line", np.array([x.low, x.high]), np.array([0.0, 1.0]), "exact")
    assert dots(Plot(Chart("", x, UNIT, (series,)), 40, 10, Look())).any(axis=1).all()


def test_a_line_does_not_depend_on_its_last_bit():
    axis = Axis("", 0, 1)
    masks = [
        mask_of(Series("line", np.array([0.125, end]), np.array([0.1, 0.9]), "fit"), axis, axis, 80, 36)
        for end in (0.75 - 2e-16, 0.75, 0.75 + 2e-16)
    ]
    assert masks[0].any() and all((mask == masks[0]).all() for mask in masks)
