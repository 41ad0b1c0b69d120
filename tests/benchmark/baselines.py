"""The best short programs that we could write with NumPy and SciPy."""

import math

import numpy as np
from scipy import fft, special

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


def box_count(kappa, sides):
    """A loop over rows, with the longest side in the square root so that there are fewest."""
    a, b, c = (kappa * side / math.pi for side in sorted(sides))
    squares, room, total = (np.arange(1, b + 1) * (c / b)) ** 2, np.empty(int(b) + 1), 0
    for n in range(1, int(a) + 1):
        left = 1 - (n / a) ** 2
        row = np.subtract(c * c * left, squares[: (size := int(b * math.sqrt(left)))], out=room[:size])
        total += int(np.floor(np.sqrt(row, out=row), out=row).sum())
    return total


def prism_phases(kappa, length, radii):
    """One sqrt and arctan2 for each (m, nz) and wall. Its count is not exact: it lacks the later terms."""
    total, orders = 0.0, np.arange(kappa * radii[0] + 1)
    for p in range(1, int(kappa * length / math.pi) + 1):
        across, phase = math.sqrt(kappa**2 - (p * math.pi / length) ** 2), None
        for radius in radii:
            m = orders[: int(across * radius) + 1]
            s = np.sqrt((across * radius) ** 2 - m * m)
            s -= m * np.arctan2(s, m)
            if phase is None:
                phase = s
            else:
                phase[: len(s)] -= s
        phase *= 1 / math.pi
        phase += 0.25 if len(radii) == 1 else 0.5
        total += 2 * np.floor(phase, out=phase).sum() - phase[0]
    return total


def cube_levels(kappa_max):
    top = int((kappa_max / math.pi) ** 2)
    squares = np.zeros(top + 1)
    squares[np.arange(1, math.isqrt(top) + 1) ** 2] = 1
    size = fft.next_fast_len(3 * top + 1, real=True)
    transform = fft.rfft(squares, size)
    states = np.rint(fft.irfft(transform * transform * transform, size)[: top + 1]).astype(int)
    keys = np.flatnonzero(states)
    return math.pi * np.sqrt(keys), states[keys]


def smoothed_count(kappa, weyl, width):
    """The audit's smoothing alone, by a histogram and one Gaussian filter, at a width that is given."""
    from scipy.ndimage import gaussian_filter1d

    # Each level is shared between two bins, since whole bins would blur the count by more than a state.
    edges = np.linspace(0, kappa.max(), int(kappa.max() * 10 / width))
    place = np.sort(kappa) / edges[1]
    under, share = np.minimum(place.astype(int), len(edges) - 2), place % 1
    counts = np.bincount(under, 1 - share, len(edges)) + np.bincount(under + 1, share, len(edges))
    return edges, gaussian_filter1d(np.cumsum(counts) - weyl(edges + edges[1] / 2), 10, truncate=6)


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


def plotext_charts(width, height):
    """Two charts with axes and ticks, of one curve each."""
    import plotext

    plotext.terminal.limit(False, False)
    x = np.linspace(0, 1, 2 * width)
    for y in (x**3, x**2):
        figure = plotext.figure
        figure.clear()
        figure.plot_size(width, height)
        figure.draw(figure.signal(x.tolist(), y.tolist(), marker="braille").lines())
        figure.build().string()


EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("Geometry")

Empty().run()
"""


def box_energies(sides, most):
    """Every state of a Dirichlet box up to an energy, sorted."""
    x, y, z = ((np.pi / side * np.arange(1, most**0.5 * side / np.pi + 1)) ** 2 for side in sides)
    plane = np.sort(np.add.outer(y, z), axis=None)
    return np.sort(np.concatenate([one + plane[: np.searchsorted(plane, most - one)] for one in x]))


def bose_energy(energies, temperature, particles):
    """Sum to 20 T, which gives six digits. Newton's method finds the ground level's occupation."""
    energies = energies[: np.searchsorted(energies, 20 * temperature)]
    q = np.exp((energies[0] - energies) / temperature)
    rest = 1 - q
    y = max(particles / q.sum(), particles - (q[1:] / rest[1:]).sum())
    while True:
        share = 1 / (1 + y * rest)
        terms = q * share
        if (lack := particles - y * terms.sum()) < 1e-7 * particles:
            return y * terms @ energies
        y += lack / (terms @ share)


def irrational_box_levels(sides, kappa_max):
    x, y, z = np.meshgrid(
        *((np.pi / side * np.arange(1, kappa_max * side / np.pi + 1)) ** 2 for side in sides),
        sparse=True,
        indexing="ij",
    )
    squares = x + y + z
    squares, degeneracy = np.unique(squares[squares <= kappa_max**2], return_counts=True)
    return np.sqrt(squares), np.cumsum(degeneracy)
