"""What a capable user would write with NumPy and SciPy."""

import math

import numpy as np
from scipy import special

from tests.oracles import SPHERE_RADIUS


def zeros_below(x_max):
    """How many zeros each order has below x, from McMahon's and Debye's leading term, plus one."""
    m = np.arange(math.ceil(x_max))
    s = np.sqrt(x_max**2 - m**2)
    return m, ((s - m * np.arctan2(s, m)) / np.pi + 0.3).astype(int)


def scipy_zeros(x_max):
    return [
        (zeros := special.jn_zeros(m, n))[zeros < x_max]
        for m, n in zip(*zeros_below(x_max), strict=True)
        if n
    ]


def bare_phase_pass(kappa):
    x = kappa * SPHERE_RADIUS
    order = np.arange(0.5, x)
    s = np.sqrt(x * x - order * order)
    return np.arctan2(s, order)


def box_levels(kappa_max, weights, unit):
    """κ² = unit·Σ w·n², with integer keys so that `unique` finds the degeneracies."""
    top = int(kappa_max**2 / unit)
    squares = [w * np.arange(1, math.isqrt(top // w) + 1) ** 2 for w in weights]
    x, y, z = np.meshgrid(*squares, sparse=True, indexing="ij")
    keys = x + y + z
    keys, degeneracy = np.unique(keys[keys <= top], return_counts=True)
    return np.sqrt(keys * unit), degeneracy


def cylinder_levels(kappa_max, xi_a):
    radius = (xi_a / math.pi) ** (1 / 3)
    step = math.pi * xi_a / radius
    zeros = scipy_zeros(kappa_max * radius)
    weight = np.repeat([1] + [2] * (len(zeros) - 1), [len(row) for row in zeros])
    squares = np.add.outer(
        (np.concatenate(zeros) / radius) ** 2, (np.arange(1, kappa_max / step) * step) ** 2
    )
    inside = squares <= kappa_max**2
    squares, weight = squares[inside], np.broadcast_to(weight[:, None], inside.shape)[inside]
    order = np.argsort(squares)
    return np.sqrt(squares[order]), weight[order]


def plotext_charts(width, height, curves, cloud):
    """Two charts with axes and ticks: one of lines, and one of points."""
    import plotext

    plotext.terminal.limit(False, False)
    for series, lines in ((curves, True), ([cloud], False)):
        figure = plotext.figure
        figure.clear()
        figure.plot_size(width, height)
        for x, y in series:
            signal = figure.signal(x.tolist(), y.tolist(), marker="braille")
            figure.draw(signal.lines() if lines else signal)
        figure.build().string()


def chart_data(domain, kappa_max, width, height):
    """The explorer's four curves and its cloud, each cut to the pixels that it would fill."""
    levels, x = domain.levels(kappa_max), np.linspace(0, kappa_max, 2 * width)
    curves = [(x, np.interp(x, levels.kappa, levels.count)), *((x, domain.weyl(x, n)) for n in (1, 2, None))]
    pixels = np.rint(
        [levels.kappa / kappa_max * 2 * width, levels.delta_n / np.ptp(levels.delta_n) * 4 * height]
    )
    return curves, np.unique(pixels, axis=1)


EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("Geometry")

Empty().run()
"""
