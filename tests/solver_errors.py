"""Sets the solver's stated errors against a much finer mesh, for seeded random polygons, walls and windows.

`python -m tests.solver_errors` prints the ratios of true to stated error that the manual gives.
With `100 solids` after it, it does so for 100 solids of revolution.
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


def random_solid(rng):
    walls = [{}, {"boundary": "neumann"}, {"robin": 10 ** rng.uniform(-1, 2)}][rng.integers(3)]
    ratio, choice = 10 ** rng.uniform(-0.8, 0.8), rng.integers(6)
    if choice < 3:
        return (w.Spheroid, w.Cone, w.Dome)[choice](ratio, **walls)
    if choice == 3:
        return w.Torus(rng.uniform(0.1, 0.95), **walls)
    heights = np.cumsum([0, *rng.uniform(0.2, 1, rng.integers(1, 4))])
    inner = 0.0 if choice == 4 else rng.uniform(0.02, 0.3)
    side = [(rng.uniform(0.4, 1.2), z) for z in heights]
    return w.Revolved([(inner, 0), *side, (inner, heights[-1])], **walls)


def solid_ratios(seed, highest=60):
    """The same for a few m of a solid of revolution. Their counts are checked by inertia too."""
    rng = np.random.default_rng(seed)
    family, kappa, found = body_of(random_solid(rng)).spectrum._families[0], rng.uniform(1, highest), []
    kind, place = int(rng.choice(family.kinds)), family.floor(0).places(kappa, kappa)[0]
    low, high = family.floor(0).cuts[place : place + 2]
    most = high * family.problem.piece.bounds[0][1]
    for m in {int(rng.integers(4)), int(rng.integers(2, 8)), int(rng.uniform(0.1, 0.8) * most)}:
        solved = family.floor(m)
        below, stated = solved.rows(range(place, place + 1), [kind], silent)
        assert slicing.SlicedSpectrum(solved.problem).count(kind, high, silent) == below + len(stated.kappa)
        finer = solved.numbered(kind, range(below, below + len(stated.kappa)), low, high, 1, silent)[1].values
        found += list(
            (np.abs(stated.kappa - np.sqrt(np.abs(finer))) / (stated.error + 1e-300))[stated.kappa > 0]
        )
    slicing.forget()
    return np.array(found)


if __name__ == "__main__":
    measure = solid_ratios if "solids" in sys.argv else ratios
    found = np.concatenate([measure(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 200)])
    print(
        f"{len(found):,} states: the worst ratio is {found.max():.2f}, and the median {np.median(found):.3f}"
    )
