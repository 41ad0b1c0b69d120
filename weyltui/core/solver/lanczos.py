"""The eigenvalues of a slice, by block Lanczos on (K − σM)⁻¹M, run until the count by inertia is met."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from weyltui.core.solver.estimate import excess_of
from weyltui.core.solver.pencil import Pencil, Shifted
from weyltui.core.support import Floats, LimitError, Progress

SLICE_LEVELS = 110  # more would spend most of the time on keeping the basis orthogonal
_BLOCK = 8
_CONVERGED = 2e-4  # of a vector; its eigenvalue is good to the square of this
End = tuple[float, int]  # a λ, and the number of eigenvalues under it


@dataclass(frozen=True, eq=False)
class Eigenpairs:
    values: Floats  # rising
    errors: Floats
    vectors: Floats


def _run(
    pencil: Pencil, shifted: Shifted, low: End, high: End, width: int, tolerance: float, progress: Progress
) -> Eigenpairs | None:
    """Return the pairs, each with what its value has yet to converge.

    The recurrence runs in the coordinates of `Shifted.inverse_iteration`, whose inner mass is the identity.
    """
    under, over = shifted.count - low[1], high[1] - shifted.count
    wanted, outer = under + over, pencil.outer
    most = min(4 * wanted + 40 * width, pencil.size // 2) // width * width

    def mass_on_edges(block: Floats) -> Floats:
        return pencil.times_blocks(pencil.elements.separated_mass, block)

    def times_mass(block: Floats) -> Floats:
        return np.concatenate([mass_on_edges(block), block[outer:]])

    def orthonormal(block: Floats, on_edges: Floats) -> tuple[Floats, Floats, Floats]:
        """Return Q, MQ and R, with block = QR. `on_edges` is the first part of M·block."""
        upper = np.linalg.cholesky(block[:outer].T @ on_edges + block[outer:].T @ block[outer:]).T
        inverse = np.linalg.inv(upper)
        block = block @ inverse
        return block, np.concatenate([on_edges @ inverse, block[outer:]]), upper

    # Single precision serves all but the lowest levels, since what it leaves out is recorded in `strays`.
    precision = np.float32 if tolerance >= _CONVERGED else np.float64
    # Each row has a vector, and then the edges' part of its product with the mass.
    basis = np.empty((0, pencil.size + outer), precision)
    projected, strays = np.empty((width, 0)), np.empty((0, 0), precision)
    weighted: Floats = np.random.default_rng(width).random((pencil.size, width)) - 0.5
    for _ in range(2):
        block = shifted.inverse_iteration(weighted)
        block, weighted, upper = orthonormal(block, mass_on_edges(block))
    # With no level under the slice, it converges sooner.
    before, check_at = block, (1.8 if low[1] or wanted < 60 else 1.55) * wanted + 6 * width
    for size in range(width, most + 1, width):
        progress(min(size / (2.5 * wanted + 8 * width), 1.0))
        new = slice(size - width, size)
        if size > len(basis):  # it is the largest array by far, so it grows in place, and only as needed
            more = min(int(check_at) + width, most) - len(basis)
            basis.resize((len(basis) + more, basis.shape[1]), refcheck=False)
            projected, strays = np.pad(projected, (0, more)), np.pad(strays, (0, more))
        basis[new, : pencil.size], basis[new, pencil.size :] = block.T, weighted[:outer].T
        following = shifted.inverse_iteration(weighted)
        projected[new, new] = own = weighted.T @ following
        following -= block @ own
        if size > width:
            following -= before @ upper.T
        # Rounding lets found vectors back in, so all are taken out again.
        weighted = times_mass(following)
        strays[:size, new] = basis[:size, : pencil.size] @ weighted.astype(precision)
        found = basis[:size].T @ strays[:size, new]
        following -= found[: pencil.size]
        before = block
        block, weighted, upper = orthonormal(following, weighted[:outer] - found[pencil.size :])
        projected[size : size + width, new] = upper
        if size < min(check_at, most):
            continue
        theta, shares = np.linalg.eigh(projected[:size, :size])
        chosen = np.r_[:under, size - over : size]
        theta, shares = theta[chosen], shares[:, chosen]
        theta += np.einsum("ij,ij->j", shares, strays[:size, :size] @ shares)
        values, slack = shifted.shift + 1 / theta, 1e-7 * (high[0] - low[0])
        left = np.linalg.norm(upper @ shares[new], axis=0) / np.abs(theta)
        done = (left < tolerance) & (values > low[0] - slack) & (values < high[0] + slack)
        done &= (theta < 0) == (np.arange(wanted) < under)
        if done.all():
            order = np.argsort(values)
            vectors = (basis[:size, : pencil.size].T @ shares[:, order].astype(precision)).astype(float)
            vectors /= np.sqrt(np.einsum("ij,ij->j", vectors, times_mass(vectors)))
            vectors[outer:] -= pencil.to_inside(vectors[:outer])
            return Eigenpairs(values[order], (10 * left**2 / np.abs(theta))[order], vectors)
        check_at = size + max(1.5 * np.count_nonzero(~done), 2 * width)
    return None


def rough_eigenpairs(pencil: Pencil, low: End, high: End, tolerance: float, progress: Progress) -> Eigenpairs:
    """Return the eigenpairs of the matrices. Their errors leave out those of the mesh."""
    if high[1] == low[1]:
        return Eigenpairs(np.empty(0), np.empty(0), np.empty((pencil.size, 0)))
    span = high[0] - low[0]
    # A block finds as many copies of one eigenvalue as it is wide.
    # A wide one also reads large matrices less often.
    for width, place in ((_BLOCK if pencil.size < 15_000 else 10, 0.49), (18, 0.43), (48, 0.55)):
        shifted = Shifted(pencil, low[0] + place * span, 0.05 * span, spare=600)
        if low[1] <= shifted.count <= high[1]:
            with suppress(np.linalg.LinAlgError):  # the block has lost its rank
                if found := _run(pencil, shifted, low, high, width, tolerance, progress):
                    return found
    raise LimitError("The solver did not find all the levels that it counted. Change the shape slightly.")


def eigenpairs(pencil: Pencil, low: End, high: End, progress: Progress) -> Eigenpairs:
    # The lowest eigenvalues are small beside the shift, and are wanted to more digits.
    rough = rough_eigenpairs(pencil, low, high, _CONVERGED / (200 if low[1] < 10 else 1), progress)
    if not len(rough.values):
        return rough
    # Rayleigh's quotient owes nothing to the unpivoted factors.
    values = pencil.energy(rough.vectors)
    errors = excess_of(pencil, rough.vectors, values) + np.abs(values - rough.values) + rough.errors
    order = np.argsort(values)
    return Eigenpairs(values[order], errors[order], rough.vectors.take(order, axis=1))
