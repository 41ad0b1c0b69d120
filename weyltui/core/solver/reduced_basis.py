"""The levels of every azimuthal number m ≥ 1 of a solid of revolution, from one reduced basis.

The stiffness is K + (m² − 1)W, where K belongs to m = 1 and W is the mass with the weight 1/r². The basis
starts as the modes of m = 1, and gains corrections from inverse iteration at a few other m. It is about
an eighth as large as the mesh, so each m is then a small dense eigenproblem.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from weyltui.core.solver.axisymmetric import AzimuthalPencil
from weyltui.core.solver.estimate import MeshError
from weyltui.core.solver.lanczos import SLICE_LEVELS, End, rough_eigenpairs
from weyltui.core.solver.pencil import Pencil, Shifted
from weyltui.core.support import Floats, Progress, part

# These are multiples of the highest λ that is wanted.
_CHECKED, _REACH, _SHIFT = 1.02, 1.12, 0.7
# These are shares of a mode's energy.
_NEGLIGIBLE, _ROUGH = 3e-8, 6e-3
_CONVERGED = 5e-4  # of the vectors of m = 1
_BREADTHS = (5.0, 3.0, 3.0, 3.0)  # of each round: the combinations of n modes, over √n
_AT_ONCE = 200  # levels whose errors are estimated together
_PROBES, _SAFETY = 16, 10.0


@dataclass(frozen=True, eq=False)
class OrderLevels:
    """All eigenvalues of one m up to a little past the highest λ, with their errors."""

    values: Floats
    errors: Floats


def _lowest_modes(pencil: Pencil, top: float, progress: Progress) -> tuple[Floats, Floats]:
    """Return the eigenvalues up to `top`, and their vectors with an energy of 1."""

    def end(value: float) -> End:
        shifted = Shifted(pencil, value, 2e-6 * value)
        return shifted.shift, shifted.count

    last = end(top)
    slices = max(round(last[1] / SLICE_LEVELS), 1)
    ends = [(-1.0, 0), *(end(top * number / slices) for number in range(1, slices)), last]
    found = [
        rough_eigenpairs(
            pencil, low, high, _CONVERGED, part(progress, number / slices, (number + 1) / slices)
        )
        for number, (low, high) in enumerate(pairwise(ends))
    ]
    values = np.concatenate([one.values for one in found])
    return values, np.hstack([one.vectors for one in found]) / np.sqrt(values)


def _generalised_eigh(matrix: Floats, definite: Floats) -> tuple[Floats, Floats]:
    """This is SciPy's eigh(matrix, definite), which would keep other threads waiting."""
    from scipy.linalg.lapack import dtrtri

    inverse = dtrtri(np.linalg.cholesky(definite), lower=True)[0]
    values, vectors = np.linalg.eigh(inverse @ matrix @ inverse.T)
    return values, inverse.T @ vectors


class _Basis:
    """Vectors, kept as rows, with the projections of K, M and W on them. That of K is nearly the identity."""

    def __init__(self, pencil: AzimuthalPencil, vectors: Floats) -> None:
        self._pencil, self.rows, self.matrices = pencil, np.empty((0, len(vectors))), np.empty((3, 0, 0))
        self._extend(vectors)

    def _extend(self, new: Floats) -> None:
        old, size = len(self.rows), len(self.rows) + new.shape[1]
        self.rows, matrices = np.vstack([self.rows, new.T]), np.empty((3, size, size))
        matrices[:, :old, :old] = self.matrices
        matrices[:, :, old:] = self.projections(new)
        matrices[:, old:, :old] = matrices[:, :old, old:].swapaxes(1, 2)
        self.matrices = matrices

    def projections(self, x: Floats) -> Floats:
        return (self.rows @ np.hstack(self._pencil.products(x))).reshape(len(self.rows), 3, -1).swapaxes(0, 1)

    def _corrections(self, m: int, top: float, solve: Callable[[Floats], Floats], breadth: float) -> Floats:
        """Return how inverse iteration changes the modes of this m, less what the basis holds already."""
        first, (stiffness, mass, azimuthal) = self._pencil.first, self.matrices
        inverses, shares = _generalised_eigh(mass, stiffness + (m * m - 1) * azimuthal)
        wanted = inverses * _REACH * top > 1
        shares = shares[:, wanted] * (1 / inverses[wanted] - _SHIFT * top)
        # The changes lie along the walls and the axis, so a few random combinations span them all.
        modes = shares.shape[1]
        if modes > (fewer := round(breadth * math.sqrt(modes))):
            shares = (
                shares @ np.random.default_rng(len(shares)).standard_normal((modes, fewer)) / math.sqrt(fewer)
            )
        steps = solve(first.times_mass(self.rows.T @ shares)) if modes else np.zeros((first.size, 1))
        return np.asarray(
            steps - self.rows.T @ np.linalg.solve(stiffness, self.rows @ first.times_stiffness(steps))
        )

    def correct(self, m: int, top: float, solve: Callable[[Floats], Floats]) -> None:
        """Add what the modes of this m lack."""
        for breadth in _BREADTHS[m % 2 :]:  # the basis suits an odd m nearly well enough from the start
            steps = self._corrections(m, top, solve, breadth)
            energies, directions = np.linalg.eigh(steps.T @ self._pencil.first.times_stiffness(steps))
            if (kept := energies > _NEGLIGIBLE).any():
                self._extend(steps @ (directions[:, kept] / np.sqrt(energies[kept])))
            # One round leaves less of the error if the basis is large, and another would cost more.
            if energies[-1] < _ROUGH * min(len(self.rows) / 200, 1.0) ** 2:
                break


class _ReducedProblem:
    """The basis turned so that M is the identity and W is diagonal. Each vector then lies at one radius."""

    def __init__(self, pencil: Pencil, basis: _Basis, probes: dict[int, Floats]) -> None:
        stiffness, mass, azimuthal = basis.matrices
        self.weights, self._turn = _generalised_eigh(azimuthal, mass)
        self.stiffness = self._turn.T @ stiffness @ self._turn
        self._mesh_error = MeshError(pencil, np.ascontiguousarray(basis.rows.T))
        self._probes = {m: basis.projections(one).swapaxes(1, 2) @ self._turn for m, one in probes.items()}

    def _basis_errors(self, orders: Floats, values: Floats, shares: Floats) -> Floats:
        """Estimate what the basis adds to each eigenvalue, from the energy of one more correction."""
        nearest = np.abs(np.log(orders[:, None] / list(self._probes))).argmin(axis=1)
        errors = np.empty(len(orders))
        for number, probes in enumerate(self._probes.values()):
            own = nearest == number
            stiffness, mass, azimuthal = probes @ shares[:, own]
            errors[own] = ((stiffness + (orders[own] ** 2 - 1) * azimuthal - values[own] * mass) ** 2).sum(
                axis=0
            )
        return _SAFETY * errors

    def eigenpairs(self, m: int, top: float) -> tuple[Floats, Floats]:
        # J_m(κr) is negligible for κr under 0.7(m − 5), so the vectors so near the axis are left out.
        size = int(np.searchsorted((0.7 * max(m - 5, 0)) ** 2 * self.weights, top))
        matrix = self.stiffness[:size, :size] + np.diag((m * m - 1) * self.weights[:size])
        values, shares = np.linalg.eigh(matrix)
        padded = np.zeros((len(self.weights), np.searchsorted(values, _CHECKED * top)))
        padded[:size] = shares[:, : padded.shape[1]]
        return values[: padded.shape[1]], padded

    def errors(self, orders: Floats, values: Floats, shares: Floats) -> Floats:
        return self._mesh_error(self._turn @ shares, values) + self._basis_errors(orders, values, shares)

    def is_complete(self, value: float, below: int) -> bool:
        """Tell whether no level is lost, if m = 1 has so many eigenvalues below this one.

        Each eigenvalue rises with m, and passes `value` once. The real m at which that happens solve
        (value·M − K)x = (m² − 1)Wx. If the basis holds all those x well, it holds every lower level.
        """
        scale = self.weights**-0.5
        matrix = value * np.eye(len(scale)) - self.stiffness
        excesses, shares = np.linalg.eigh(scale[:, None] * matrix * scale)
        if np.count_nonzero(excesses > 0) != below:
            return False
        shares = scale[:, None] * shares[:, excesses > 0]
        shares /= np.linalg.norm(shares, axis=0)
        errors = self._basis_errors(np.sqrt(excesses[excesses > 0] + 1), np.full(below, value), shares)
        return bool((errors < (_CHECKED - 1) / 2 * value).all())


def sample_orders(highest: float, is_clamped: bool) -> list[int]:
    """Return the m at which the basis is corrected. Near the axis, the modes of m = 1 suit the odd m best."""
    # The modes of the highest m cling to a wall that is not clamped, so they need a sample of their own.
    orders = [highest / 2.5] if is_clamped else [0.85 * highest, highest / 2.5]
    while orders[-1] > 6:
        orders.append(orders[-1] / 3.3)
    return list(dict.fromkeys([*(2 * round(m / 2) for m in orders if m > 3), 2, 3]))


def _all_orders(reduced: _ReducedProblem, top: float, progress: Progress) -> Iterator[OrderLevels]:
    waiting: list[tuple[Floats, Floats, Floats]] = []
    for m in count(1):
        progress(min(m * math.sqrt(reduced.weights[0] / top), 1.0) ** 0.5)
        values, shares = reduced.eigenpairs(m, top)
        waiting.append((np.full(len(values), float(m)), values, shares))
        ends = np.cumsum([len(one[1]) for one in waiting])
        if ends[-1] > _AT_ONCE or (ends[-1] and not len(values)):
            errors = reduced.errors(*map(np.hstack, zip(*waiting, strict=True)))
            yield from map(OrderLevels, (one[1] for one in waiting), np.split(errors, ends))
            waiting = []
        if not len(values):
            return


def levels_by_order(
    pencil: AzimuthalPencil, samples: list[int], top: float, progress: Progress
) -> list[OrderLevels] | None:
    """Return the levels of m = 1, 2, … up to λ = top, or None if the basis may have lost one."""
    values, vectors = _lowest_modes(pencil.first, _REACH * top, part(progress, 0, 0.2))
    if not len(values):
        return []
    basis, probes = _Basis(pencil, vectors), {}
    for number, m in enumerate(samples):
        progress(0.2 + 0.4 * number / len(samples))
        solve = pencil.solver(m, _SHIFT * top)
        basis.correct(m, top, solve)
        if m != 3:  # the probes of m = 2 serve it too
            probes[m] = solve(pencil.noise(m, _PROBES)) / math.sqrt(_PROBES)
    reduced = _ReducedProblem(pencil.first, basis, probes)
    if not reduced.is_complete(_CHECKED * top, int(np.count_nonzero(values < _CHECKED * top))):
        return None
    return list(_all_orders(reduced, top, part(progress, 0.6, 1)))
