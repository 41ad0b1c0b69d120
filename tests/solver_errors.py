"""Sets the solver's stated errors against a much finer mesh, for seeded random polygons, walls and windows.

`python -m tests.solver_errors` prints the ratios of true to stated error that the manual gives.
"""

import sys

import numpy as np

import weyltui as w
from weyltui.core.domain.base import body_of
from weyltui.core.solver import slicing
from weyltui.core.support.progress import silent


def random_shape(rng):
    """A regular polygon, a nearly regular one with mild corners, or a star with sharp and inward ones."""
    boundary, other = rng.permutation(["dirichlet", "neumann"]).tolist()
    if rng.random() < 0.2:
        return w.Ngon(int(rng.choice([5, 6, 7, 8, 9, 10, 12, 20, 40])), boundary)
    count = int(rng.integers(3, 10))
    angles = 2 * np.pi * (np.arange(count) + rng.uniform(-0.2, 0.2, count)) / count
    radii = rng.uniform(rng.choice([0.4, 0.75, 0.95]), 1, count)
    points = np.column_stack([rng.uniform(1, 2) * radii * np.cos(angles), radii * np.sin(angles)])
    holes = [0.1 * rng.uniform(0.3, 1) * points[::-1]] if count > 4 and rng.random() < 0.2 else []
    share = rng.choice([0, 0.4])
    walls = {str(edge + 1): other for edge in range(count) if rng.random() < share}
    return w.Polygon(points, holes, boundary, walls=walls)


def ratios(seed, highest=130):
    """True over stated error, for the states of one slice of one symmetry class."""
    rng = np.random.default_rng(seed)
    solved = body_of(random_shape(rng)).spectrum._families[0].floor
    kappa, kind = rng.uniform(1, highest), int(rng.integers(len(solved.kinds)))
    place = solved.places(kappa, kappa)[0]
    stated = solved._solve(kind, place, silent)
    states = range(stated.below, stated.below + len(stated.kappa))
    finer = solved.numbered(kind, states, *solved.cuts[place : place + 2], 2, silent)[1].values
    slicing.forget()
    return (np.abs(stated.kappa - np.sqrt(np.abs(finer)))[stated.kappa > 0]) / stated.error[stated.kappa > 0]


if __name__ == "__main__":
    found = np.concatenate([ratios(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 200)])
    print(
        f"{len(found):,} states: the worst ratio is {found.max():.2f}, and the median {np.median(found):.3f}"
    )
