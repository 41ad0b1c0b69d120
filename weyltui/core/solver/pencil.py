"""K − λM for one choice of walls. Vectors are columns: the unknowns of the edges, then the inner modes."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from weyltui.core.solver.basis import along_edge
from weyltui.core.solver.corners import Singularity
from weyltui.core.solver.elements import Elements, Layout
from weyltui.core.support import Floats, Ints, LimitError

_SOLVED = 1e-9
_FLOATS_PER_ENTRY = 10
_MOST_ROOM = 250_000_000  # floats


def _pairs(unknowns: Ints) -> Ints:
    return ((unknowns[:, :, None].astype(np.int64) << 32) + unknowns[:, None, :]).ravel()


class Sparsity:
    """The entries of a mesh's matrices before any wall is clamped, and the entry of each triangle's terms."""

    def __init__(self, layout: Layout) -> None:
        self.entries, self.slots = np.unique(_pairs(layout.unknowns), return_inverse=True)
        self.large_slots = self.slots.reshape(len(layout.unknowns), -1)[layout.large].ravel()


class Numbering:
    """The free unknowns and the pattern of the matrices, for one choice of Dirichlet walls."""

    def __init__(self, layout: Layout, sparsity: Sparsity, clamped: np.ndarray) -> None:
        free = np.zeros(layout.unknowns.max() + 1, dtype=bool)
        free[layout.unknowns] = True
        free[layout.wall_unknowns[clamped]] = False
        self.outer = outer = int(free.sum())
        # Clamped unknowns all get the number after the last, which is then cut off.
        self.numbers = np.where(free, np.cumsum(free) - 1, outer)
        self._entries, self.slots, self.large_slots = sparsity.entries, sparsity.slots, sparsity.large_slots
        rows, columns = self.numbers[self._entries >> 32], self.numbers[self._entries & 0xFFFFFFFF]
        self._kept = (rows < outer) & (columns < outer)
        starts = np.searchsorted(rows[self._kept], np.arange(outer + 1))
        self.pattern = columns[self._kept].astype(np.int32), starts.astype(np.int32)
        self.all_rims = self.numbers[layout.unknowns]
        self.rims = self.all_rims[layout.large]
        self.scatter, self.scatter_all = self._scatter(self.rims), self._scatter(self.all_rims)

    def _scatter(self, rims: Ints) -> Any:
        """Return the matrix that sums the values on these rims into the free unknowns."""
        from scipy.sparse import csc_array

        is_free = rims.ravel() < self.outer
        entries = np.ones(is_free.sum()), rims.ravel()[is_free], np.append(0, np.cumsum(is_free))
        return csc_array(entries, (self.outer, rims.size))

    def slots_of(self, unknowns: Ints) -> Ints:
        return np.searchsorted(self._entries, _pairs(unknowns))

    def assembled(self, slots: Ints, blocks: Floats) -> Floats:
        return np.asarray(np.bincount(slots, blocks.ravel(), len(self._kept))[self._kept], dtype=float)


class Pencil:
    def __init__(
        self, elements: Elements, numbering: Numbering, on_walls: Floats, singularities: Sequence[Singularity]
    ) -> None:
        """Assemble the matrices. The stiffness gains ∮ψφ along the walls, with the weights `on_walls`."""
        self.elements, self.singularities, self.numbering = elements, singularities, numbering
        self.outer, self.numbers = numbering.outer, numbering.numbers
        self.size = self.outer + elements.inner.size
        self.stiffness, self.mass = (
            self.matrix(numbering.assembled(numbering.slots, part))
            for part in (elements.stiffness, elements.mass)
        )
        self.ceiling = np.inf  # the scale of the matrix without the large entries of Robin walls
        if (rows := on_walls.any(axis=1)).any():
            self.ceiling, values = 100 * np.abs(self.stiffness.data).max(), along_edge(elements.degree)[2]
            added = (values * on_walls[rows, None, :]) @ values.T
            self.stiffness.data += numbering.assembled(
                numbering.slots_of(elements.wall_unknowns[rows]), added
            )

    def matrix(self, values: Any) -> Any:
        from scipy.sparse import csr_array

        return csr_array((values, *self.numbering.pattern), (self.outer, self.outer))

    def to_inside(self, outer: Floats, coupling: Floats | None = None) -> Floats:
        coupling = self.elements.coupling if coupling is None else coupling
        rims = np.concatenate([outer, np.zeros((1, outer.shape[1]))]).take(self.numbering.rims, axis=0)
        return (coupling.swapaxes(1, 2) @ rims).reshape(-1, outer.shape[1])

    def to_edges(self, inner: Floats, coupling: Floats | None = None) -> Floats:
        coupling = self.elements.coupling if coupling is None else coupling
        rims = coupling @ inner.reshape(len(coupling), coupling.shape[2], -1)
        return np.asarray(self.numbering.scatter @ rims.reshape(-1, inner.shape[1]))

    def times_blocks(self, blocks: Floats, outer: Floats) -> Floats:
        """Multiply by the sum of each triangle's matrix. That is twice as fast as a sparse product."""
        return np.asarray(
            self.numbering.scatter_all @ (blocks @ self.rims(outer)).reshape(-1, outer.shape[1])
        )

    def times_stiffness(self, x: Floats) -> Floats:
        return np.vstack(
            [self.stiffness @ x[: self.outer], self.elements.inner.reshape(-1, 1) * x[self.outer :]]
        )

    def times_mass(self, x: Floats) -> Floats:
        outer, inner = x[: self.outer], x[self.outer :]
        return np.concatenate(
            [
                self.times_blocks(self.elements.mass, outer) + self.to_edges(inner),
                inner + self.to_inside(outer),
            ]
        )

    def energy(self, x: Floats) -> Floats:
        outer = x[: self.outer]
        return (
            np.einsum("ij,ij->j", outer, self.stiffness @ outer)
            + self.elements.inner.ravel() @ x[self.outer :] ** 2
        )

    def rims(self, x: Floats) -> Floats:
        """Return each triangle's share of each vector."""
        return np.concatenate([x[: self.outer], np.zeros((1, x.shape[1]))]).take(
            self.numbering.all_rims, axis=0
        )

    def polynomials(self, x: Floats) -> Floats:
        """Return the coefficients of the reference functions in each large triangle."""
        elements = self.elements
        rims, modes = self.rims(x)[elements.large], x[self.outer :].reshape(*elements.inner.shape, -1)
        return np.hstack([rims, elements.lifts @ np.hstack([rims, modes])])

    def reduced(self, shift: float) -> Any:
        """Return K − shift·M, with the inner modes eliminated."""
        coupling, gaps = self.elements.coupling, self.elements.inner - shift
        through = (coupling * (shift**2 / gaps)[:, None, :]) @ coupling.swapaxes(1, 2)
        inside = self.numbering.assembled(self.numbering.large_slots, through)
        return self.matrix(self.stiffness.data - shift * self.mass.data - inside)


@cache
def _reserve_blas_buffers() -> None:
    """Make OpenBLAS allocate now, since it retries for ever if SuperLU has taken all the memory."""
    from scipy.linalg import blas

    square = np.eye(256)
    blas.dgemm(1.0, square, square @ square)
    blas.dtrsv(square, square[0])


def factorised(matrix: Any, spare: int, pivoting: float = 0.0) -> Any:
    """Return the factors, by default unpivoted, or None if the matrix is exactly singular."""
    from scipy.sparse.linalg import splu

    _reserve_blas_buffers()
    # SuperLU claims gigabytes that it never touches. Under a cap, it must leave room for `spare` floats.
    room = np.empty(spare)
    # If the factors cannot fit, fail here, before SuperLU prints its own complaint.
    np.empty(_FLOATS_PER_ENTRY * matrix.nnz)
    try:
        return splu(matrix, "MMD_AT_PLUS_A", pivoting, options={"SymmetricMode": True})
    except (RuntimeError, SystemError) as error:
        if "singular" in str(error):
            return None
        # SciPy reports a failed allocation as either of these, depending on where it happens.
        raise MemoryError from error
    finally:
        del room


class Shifted:
    """The factors LDLᵀ of K − shift·M. By Sylvester's law, negative pivots count the lower eigenvalues."""

    def __init__(self, pencil: Pencil, shift: float, leeway: float, spare: int = 150) -> None:
        """Factorise without pivoting, check the factors, and move the shift within the leeway if need be."""
        self._pencil, probe = pencil, np.cos(np.arange(pencil.outer) ** 2.0)
        for attempt in range(12):
            self.shift = shift + leeway * (attempt * 0.618034 % 1)
            gaps = pencil.elements.inner.ravel() - self.shift
            if np.abs(gaps).min() < 1e-7 * abs(shift):
                continue
            matrix = pencil.reduced(self.shift).T
            factors = factorised(matrix, min(spare * pencil.size, _MOST_ROOM))
            if factors is None:
                continue
            solved = factors.solve(probe)
            backward = np.abs(matrix @ solved - probe).max() / (
                np.abs(solved).max() * min(np.abs(matrix.data).max(), pencil.ceiling)
            )
            if backward < _SOLVED * 10.0 ** (attempt // 4 - 2) and np.array_equal(
                factors.perm_r, factors.perm_c
            ):
                self.count = int(np.count_nonzero(factors.U.diagonal() < 0) + np.count_nonzero(gaps < 0))
                self._factors, self._inverse_gaps = factors, 1 / gaps[:, None]
                self._ratios = pencil.elements.inner.reshape(-1, 1) * self._inverse_gaps
                return
        raise LimitError("The solver cannot count this shape's levels reliably. Widen its thinnest parts.")

    def inverse_iteration(self, weighted: Floats) -> Floats:
        """Return (K − shift·M)⁻¹Mx for Mx, in the coordinates of `Elements.separated_mass`."""
        pencil, result = self._pencil, np.empty_like(weighted)
        inner, ratios = weighted[pencil.outer :], self._ratios
        outer = self._factors.solve(weighted[: pencil.outer] + pencil.to_edges(ratios * inner))
        result[: pencil.outer] = outer
        np.multiply(ratios, pencil.to_inside(outer), out=result[pencil.outer :])
        result[pencil.outer :] += inner * self._inverse_gaps
        return result
