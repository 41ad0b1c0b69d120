"""Replaces a mode that is too fine for the cells by its intensity, averaged over a half wave."""

from dataclasses import replace

import numpy as np

from weyltui.core.support import Floats
from weyltui.present.chart import Chart, Grid


def _averaged(values: Floats, cells: float, axis: int) -> Floats:
    window = np.ones(max(round(cells), 1))
    return np.apply_along_axis(np.convolve, axis, values, window, "same")


def as_intensity(chart: Chart) -> Chart:
    mode, _, walls = chart.fields
    inside = walls.values > 0
    square, weight = np.nan_to_num(mode.values) ** 2, inside * 1.0
    for axis, half_waves in enumerate(reversed(chart.half_waves)):
        cells = min(square.shape[axis] / max(half_waves, 1), square.shape[axis] / 6)
        square, weight = _averaged(square, cells, axis), _averaged(weight, cells, axis)
    # At unit size the mean of a normalised mode's square is 1.
    intensity = Grid("intensity", np.where(inside, square / np.maximum(weight, 1), np.nan), label=mode.label)
    text = "The waves are too fine to draw here, so this is their mean intensity. A saved figure shows them."
    note = text, "advice"
    return replace(chart, fields=(intensity, walls), half_waves=(0, 0), notes=(note, *chart.notes))
