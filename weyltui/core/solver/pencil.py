"""K − λM for one choice of walls. Vectors are columns: the unknowns of the edges, then the inner modes."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from weyltui.core.solver.basis import along_edge
from weyltui.core.solver.corners import Singularity
from weyltui.core.solver.elements import Elements
from weyltui.core.support.arrays import Floats
from weyltui.core.support.errors import LimitError

_SOLVED = 1e-9
_STIFFEST = 1e14  # a larger B changes no digit
_FLOATS_PER_ENTRY = 10
_MOST_ROOM = 250_000_000  # floats


class Pencil:
    def __init__(self, elements: Elements, robin: Floats, singularities: Sequence[Singularity]) -> None:
        """Assemble the matrices. `robin` has B for each piece of wall, and is infinite for Dirichlet."""
        from scipy.sparse import csr_array

        self.elements, self.singularities = elements, singularities
        free = np.zeros(elements.unknowns.max() + 1, dtype=bool)
        free[elements.unknowns] = True
        free[elements.wall_unknowns[robin == np.inf]] = False
        self.outer = outer = int(free.sum())
        self.size = outer + elements.inner.size
        # Clamped unknowns all get the number after the last, which is then cut off.
        self.numbers = np.where(free, np.cumsum(free) - 1, outer)
        own = self.numbers[elements.unknowns]
        pairs = (own[:, :, None] * (outer + 1) + own[:, None, :]).ravel()
        entries, slots = np.unique(pairs, return_inverse=True)
        rows, columns = np.divmod(entries, outer + 1)
        self._kept = (rows < outer) & (columns < outer)
        self._pattern = (
            columns[self._kept].astype(np.int32),
            np.searchsorted(rows[self._kept], np.arange(outer + 1)).astype(np.int32),
        )
        self._slots = slots.reshape(len(own), -1)[elements.large].ravel()
        self.stiffness, self.mass = (
            self.matrix(np.bincount(slots, part.ravel())[self._kept])
            for part in (elements.stiffness, elements.mass)
        )
        self.ceiling = np.inf  # the scale of the matrix without the large entries of Robin walls
        if (elastic := (robin > 0) & (robin < np.inf)).any():
            self.ceiling = 100 * np.abs(self.stiffness.data).max()
            values, ends = along_edge(elements.degree)[2], self.numbers[elements.wall_unknowns[elastic]]
            weights = np.minimum(robin[elastic], _STIFFEST)[:, None] * elements.wall_weights[elastic]
            added = np.einsum("iq,eq,jq->eij", values, weights, values)  # B ∮ ψφ ds
            places = np.searchsorted(entries, (ends[:, :, None] * (outer + 1) + ends[:, None, :]).ravel())
            self.stiffness.data += np.bincount(places, added.ravel(), len(entries))[self._kept]
        rims = own[elements.large].ravel()
        self._rims = own[elements.large]
        gather = csr_array((np.ones(len(rims)), rims, np.arange(len(rims) + 1)), (len(rims), outer + 1))[
            :, :outer
        ]
        self._scatter = gather.T.tocsr()

    def matrix(self, values: Any) -> Any:
        from scipy.sparse import csr_array

        return csr_array((values, *self._pattern), (self.outer, self.outer))

    def to_inside(self, outer: Floats) -> Floats:
        coupling = self.elements.coupling
        rims = np.vstack([outer, np.zeros(outer.shape[1])]).take(self._rims, axis=0)
        return (coupling.swapaxes(1, 2) @ rims).reshape(-1, outer.shape[1])

    def to_edges(self, inner: Floats) -> Floats:
        coupling = self.elements.coupling
        rims = coupling @ inner.reshape(len(coupling), coupling.shape[2], -1)
        return np.asarray(self._scatter @ rims.reshape(-1, inner.shape[1]))

    def times_mass(self, x: Floats) -> Floats:
        outer, inner = x[: self.outer], x[self.outer :]
        return np.concatenate([self.mass @ outer + self.to_edges(inner), inner + self.to_inside(outer)])

    def energy(self, x: Floats) -> Floats:
        outer = x[: self.outer]
        return (
            np.einsum("ij,ij->j", outer, self.stiffness @ outer)
            + self.elements.inner.ravel() @ x[self.outer :] ** 2
        )

    def rims(self, x: Floats) -> Floats:
        """Return each triangle's share of each vector."""
        return np.vstack([x[: self.outer], np.zeros(x.shape[1])])[self.numbers[self.elements.unknowns]]

    def polynomials(self, x: Floats) -> Floats:
        """Return the coefficients of the reference functions in each large triangle."""
        elements = self.elements
        rims, modes = self.rims(x)[elements.large], x[self.outer :].reshape(*elements.inner.shape, -1)
        return np.hstack([rims, elements.lifts @ np.hstack([rims, modes])])

    def reduced(self, shift: float) -> Any:
        """Return K − shift·M, with the inner modes eliminated."""
        coupling, gaps = self.elements.coupling, self.elements.inner - shift
        through = (coupling * (shift**2 / gaps)[:, None, :]) @ coupling.swapaxes(1, 2)
        inside = np.bincount(self._slots, through.ravel(), len(self._kept))[self._kept]
        return self.matrix(self.stiffness.data - shift * self.mass.data - inside)


@cache
def _reserve_blas_buffers() -> None:
    """Make OpenBLAS allocate now, since it retries for ever if SuperLU has taken all the memory."""
    from scipy.linalg import blas

    square = np.eye(256)
    blas.dgemm(1.0, square, square @ square)
    blas.dtrsv(square, square[0])


def _factorised(matrix: Any, spare: int) -> Any:
    """Return the unpivoted factors, or None if the matrix is exactly singular."""
    from scipy.sparse.linalg import splu

    _reserve_blas_buffers()
    # SuperLU claims gigabytes that it never touches. Under a cap, it must leave room for `spare` floats.
    room = np.empty(spare)
    # If the factors cannot fit, fail here, before SuperLU prints its own complaint.
    np.empty(_FLOATS_PER_ENTRY * matrix.nnz)
    try:
        return splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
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
            factors = _factorised(matrix, min(spare * pencil.size, _MOST_ROOM))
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
                self._factors, self._gaps = factors, gaps[:, None]
                return
        raise LimitError("The solver cannot count this shape's levels reliably. Widen its thinnest parts.")

    def solve(self, right: Floats) -> Floats:
        pencil = self._pencil
        inner = right[pencil.outer :] / self._gaps
        outer = self._factors.solve(right[: pencil.outer] + self.shift * pencil.to_edges(inner))
        return np.vstack([outer, inner + self.shift * pencil.to_inside(outer) / self._gaps])
