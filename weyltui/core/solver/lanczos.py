"""The eigenvalues of a slice, by block Lanczos on (K − σM)⁻¹M, run until the count by inertia is met."""

from dataclasses import dataclass

import numpy as np

from weyltui.core.solver.estimate import excess_of
from weyltui.core.solver.pencil import Pencil, Shifted
from weyltui.core.support import Floats, LimitError, Progress

_BLOCK = 8
_CONVERGED = 1e-4  # of a vector; its eigenvalue is good to the square of this
End = tuple[float, int]  # a λ, and the number of eigenvalues under it


@dataclass(frozen=True, eq=False)
class Eigenpairs:
    values: Floats  # rising
    errors: Floats
    vectors: Floats


def _orthonormal(block: Floats, weighted: Floats) -> tuple[Floats, Floats, Floats]:
    """Return Q, MQ and R, with block = QR."""
    upper = np.linalg.cholesky(block.T @ weighted).T
    inverse = np.linalg.inv(upper)
    return block @ inverse, weighted @ inverse, upper


def _run(
    pencil: Pencil, shifted: Shifted, low: End, high: End, width: int, tolerance: float, progress: Progress
) -> tuple[Floats, Floats, Floats] | None:
    """Return the values, what they have yet to converge, and the vectors."""
    under, over = shifted.count - low[1], high[1] - shifted.count
    wanted = under + over
    most = min(4 * wanted + 40 * width, pencil.size // 2) // width * width
    basis, projected = np.empty((0, pencil.size)), np.zeros((most + width, most + width))
    weighted: Floats = np.random.default_rng(width).standard_normal((pencil.size, width))
    for _ in range(2):
        start = shifted.solve(weighted)
        start, weighted, upper = _orthonormal(start, pencil.times_mass(start))
    block, before, check_at = start, start, 1.8 * wanted + 8 * width
    for size in range(width, most + 1, width):
        progress(min(size / (2.5 * wanted + 8 * width), 1.0))
        new = slice(size - width, size)
        if size > len(basis):  # it is the largest array by far, so it grows in place, and only as needed
            basis.resize((min(int(check_at) + width, most), pencil.size), refcheck=False)
        basis[new] = block.T
        following = shifted.solve(weighted)
        projected[new, new] = own = weighted.T @ following
        following -= block @ own + (before @ upper.T if size > width else 0)
        # Rounding lets found vectors back in, so all are taken out again.
        weighted = pencil.times_mass(following)
        strays = basis[:size] @ weighted
        following -= basis[:size].T @ strays
        if np.abs(strays).max() > 1e-9 * np.abs(own).max():
            weighted = pencil.times_mass(following)
        before, (block, weighted, upper) = block, _orthonormal(following, weighted)
        projected[size : size + width, new] = upper
        if size < min(check_at, most):
            continue
        theta, shares = np.linalg.eigh(projected[:size, :size])
        chosen = np.r_[:under, size - over : size]
        theta, shares = theta[chosen], shares[:, chosen]
        values, slack = shifted.shift + 1 / theta, 1e-7 * (high[0] - low[0])
        left = np.linalg.norm(upper @ shares[new], axis=0) / np.abs(theta)
        done = (left < tolerance) & (values > low[0] - slack) & (values < high[0] + slack)
        done &= (theta < 0) == (np.arange(wanted) < under)
        if done.all():
            return values, 10 * left**2 / np.abs(theta), basis[:size].T @ shares
        check_at = size + max(1.5 * np.count_nonzero(~done), 2 * width)
    return None


def eigenpairs(pencil: Pencil, low: End, high: End, progress: Progress) -> Eigenpairs:
    if high[1] == low[1]:
        return Eigenpairs(np.empty(0), np.empty(0), np.empty((pencil.size, 0)))
    span = high[0] - low[0]
    # The lowest eigenvalues are small beside the shift, and are wanted to more digits.
    tolerance = _CONVERGED / (100 if low[1] < 10 else 1)
    # A block finds as many copies of one eigenvalue as it is wide.
    # A wide one also reads large matrices less often.
    for width, place in (
        (_BLOCK if pencil.size < 15_000 else 10, 0.49),
        (18, 0.43),
        (48, 0.55),
    ):
        shifted = Shifted(pencil, low[0] + place * span, 0.05 * span, spare=600)
        try:
            found = low[1] <= shifted.count <= high[1] and _run(
                pencil, shifted, low, high, width, tolerance, progress
            )
        except np.linalg.LinAlgError:  # the block has lost its rank
            continue
        if found:
            rough, unconverged, vectors = found
            del shifted
            # Rayleigh's quotient owes nothing to the unpivoted factors.
            values = pencil.energy(vectors) / np.einsum("ij,ij->j", vectors, pencil.times_mass(vectors))
            errors = excess_of(pencil, vectors, values) + np.abs(values - rough) + unconverged
            order = np.argsort(values)
            return Eigenpairs(values[order], errors[order], vectors[:, order])
    raise LimitError("The solver did not find all the levels that it counted. Change the shape slightly.")
