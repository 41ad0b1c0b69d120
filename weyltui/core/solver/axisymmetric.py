"""The matrices of a solid of revolution. They are assembled once, and condensed for each azimuthal number.

For ψ = u(r, z)·cos mφ the energy is ∫(∇u·∇u + m²u²/r²) r dr dz, and the mass is ∫u² r dr dz.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from weyltui.core.solver.basis import reference
from weyltui.core.solver.elements import Elements, Layout, by_quadrature, condensed, mapped
from weyltui.core.solver.pencil import Pencil, factorised
from weyltui.core.support import Floats, Progress


def _projected(matrices: Floats, lifts: Floats) -> Floats:
    """Return the matrices of triangles for the functions of their rims and their inner modes."""
    rim = matrices.shape[1] - lifts.shape[1]
    half = lifts.swapaxes(1, 2) @ matrices[:, rim:]
    half[:, :rim] += matrices[:, :rim]
    whole = half[:, :, rim:] @ lifts
    whole[:, :, :rim] += half[:, :, :rim]
    return whole


class AxisymmetricElements:
    azimuthal: list[Floats]  # W of the large triangles and of the small ones, once m = 1 is condensed

    def __init__(self, layout: Layout, progress: Progress) -> None:
        mesh, basis, parts = layout.mesh, reference(layout.degree), []
        for row, corners in enumerate(mesh.corners):
            progress(0.0)
            bends = layout.bends.get(row, [])
            r = mesh.origins[row].real + mapped(corners, bends, basis.x, basis.y)[0].real
            parts.append(by_quadrature(basis, corners, bends, [r, 1 / r]))
        is_large = np.isin(np.arange(len(parts)), layout.large)
        self._groups = [
            (rows, [np.array([parts[row][which] for row in rows]) for which in range(4)])
            for rows in (np.flatnonzero(is_large), np.flatnonzero(~is_large))
            if len(rows)
        ]
        # The estimate of the error takes each triangle at its mean radius.
        radius = (mesh.origins[:, None] + mesh.corners).real.mean(axis=1)[layout.large, None]
        self._layout = replace(layout, metric=layout.metric * radius)

    def of_order(self, m: int) -> Elements:
        rim, found = 3 * self._layout.degree, []
        stiffness, mass = np.empty((2, len(self._layout.unknowns), rim, rim))
        for number, (rows, (gradient, own_mass, azimuthal, _)) in enumerate(self._groups):
            found.append(
                condensed(gradient + m * m * azimuthal, own_mass, rim, number == 0, has_constant=not m)
            )
            stiffness[rows], mass[rows] = found[-1][:2]
        if m == 1:
            self.azimuthal = [
                _projected(matrices[2], parts[-1])
                for (_, matrices), parts in zip(self._groups, found, strict=True)
            ]
        inner, coupling, lifts = found[0][2:]
        lifts = (self._groups[0][1][3].swapaxes(1, 2) @ lifts).astype(np.float32)
        return Elements(
            **vars(self._layout), stiffness=stiffness, mass=mass, inner=inner, coupling=coupling, lifts=lifts
        )


class AzimuthalPencil:
    """K + (m² − 1)W − λM for any m ≥ 1, in the unknowns of the pencil of m = 1."""

    def __init__(self, first: Pencil, solid: AxisymmetricElements) -> None:
        self.first, elements, numbering = first, first.elements, first.numbering
        (large, *small), rim = solid.azimuthal, 3 * elements.degree
        self._rim = np.empty_like(elements.mass)
        self._rim[elements.large] = large[:, :rim, :rim]
        for blocks in small:
            self._rim[np.setdiff1d(np.arange(len(self._rim)), elements.large)] = blocks
        self._outer = first.matrix(numbering.assembled(numbering.slots, self._rim))
        self._coupling, self._inner = large[:, :rim, rim:].copy(), large[:, rim:, rim:].copy()

    def _by_triangle(self, x: Floats) -> Floats:
        return x[self.first.outer :].reshape(*self.first.elements.inner.shape, -1)

    def products(self, x: Floats) -> tuple[Floats, Floats, Floats]:
        """Return Kx, Mx and Wx."""
        first, outer = self.first, x[: self.first.outer]
        inner = (self._inner @ self._by_triangle(x)).reshape(-1, x.shape[1])
        inner += first.to_inside(outer, self._coupling)
        edges = first.times_blocks(self._rim, outer) + first.to_edges(x[first.outer :], self._coupling)
        return first.times_stiffness(x), first.times_mass(x), np.vstack([edges, inner])

    def noise(self, m: int, columns: int) -> Floats:
        """Return random loads that are as large, unknown by unknown, as the stiffness of this m."""
        first, excess = self.first, m * m - 1
        outer = np.abs(first.stiffness.diagonal()) + excess * self._outer.diagonal()
        inner = first.elements.inner + excess * np.diagonal(self._inner, axis1=1, axis2=2)
        signs = np.random.default_rng(m).integers(0, 2, (first.size, columns), dtype=np.int8) * 2 - 1
        return np.sqrt(np.append(np.minimum(outer, first.ceiling), inner))[:, None] * signs

    def solver(self, m: int, shift: float) -> Callable[[Floats], Floats]:
        """Factorise the matrix of this m at λ = shift."""
        first, excess, elements = self.first, m * m - 1, self.first.elements
        inner = excess * self._inner + (elements.inner - shift)[:, :, None] * np.eye(self._inner.shape[1])
        inverse, coupling = np.linalg.inv(inner), excess * self._coupling - shift * elements.coupling
        lift = coupling @ inverse
        inside = first.numbering.assembled(first.numbering.large_slots, lift @ coupling.swapaxes(1, 2))
        entries = first.stiffness.data + excess * self._outer.data - shift * first.mass.data - inside
        factors = factorised(first.matrix(entries).T, spare=0, pivoting=1e-3)
        if factors is None:
            raise np.linalg.LinAlgError("The shift is an eigenvalue.")

        def solve(right: Floats) -> Floats:
            outer = factors.solve(right[: first.outer] - first.to_edges(right[first.outer :], lift))
            own = (inverse @ self._by_triangle(right)).reshape(-1, right.shape[1])
            return np.vstack([outer, own - first.to_inside(outer, lift)])

        return solve
