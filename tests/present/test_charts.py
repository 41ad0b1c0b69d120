import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from weyltui.present.chart import Axis, Chart, Series
from weyltui.present.lines import Look, text_of, width_of
from weyltui.present.pixels import mask_of
from weyltui.present.plot import Plot
from weyltui.present.text_chart import draw
from weyltui.present.ticks import ticks

UNIT = Axis("x", 0, 1)


def dots(plot):
    """The braille of a plot as pixels, by column and then row from the bottom."""
    mask = np.zeros((2 * plot.width, 4 * plot.height), dtype=bool)
    for row, line in enumerate(plot.lines()):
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
    ("axis", "labels", "offset"),
    [
        (Axis("", 0, 62.8), ["0", "20", "40", "60"], ""),
        (Axis("", 0, 63_000), ["0", "20k", "40k", "60k"], ""),
        (Axis("", 0.3, 2.2, whole=True), ["1", "2"], ""),
        (Axis("", 1e6 - 1e-4, 1e6 + 0.005), ["0", "0.002", "0.004"], "+1,000,000"),
        (Axis("", 0.05, 500, log=True), ["0.1", "1", "10", "100"], ""),
    ],
)
def test_ticks_are_round(axis, labels, offset):
    found = ticks(axis, 4, longest=7, compact=True)
    assert (found.labels, found.offset) == (labels, offset)


def test_a_narrow_range_at_a_large_offset_spreads_out():
    x = Axis("κ", 1e6, 1e6 + 0.005)
    series = Series("line", np.array([x.low, x.high]), np.array([0.0, 1.0]), "exact")
    assert dots(Plot(Chart("", x, UNIT, (series,)), 40, 10, Look())).any(axis=1).all()
