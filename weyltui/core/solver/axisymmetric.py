"""The matrices of a solid of revolution. They are assembled once, and condensed for each azimuthal number.

For ψ = u(r, z)·cos mφ the energy is ∫(∇u·∇u + m²u²/r²) r dr dz, and the mass is ∫u² r dr dz.
"""

from dataclasses import replace

import numpy as np

from weyltui.core.solver.basis import reference
from weyltui.core.solver.elements import Elements, Layout, by_quadrature, condensed, mapped
from weyltui.core.support import Progress


class AxisymmetricElements:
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
        # The estimate of the error takes each triangle at its greatest radius.
        radius = (mesh.origins[:, None] + mesh.corners).real.max(axis=1)[layout.large, None]
        self._layout = replace(layout, metric=layout.metric * radius)

    def of_order(self, m: int) -> Elements:
        rim, found = 3 * self._layout.degree, []
        stiffness, mass = np.empty((2, len(self._layout.unknowns), rim, rim))
        for number, (rows, (gradient, own_mass, azimuthal, _)) in enumerate(self._groups):
            found.append(
                condensed(gradient + m * m * azimuthal, own_mass, rim, number == 0, has_constant=not m)
            )
            stiffness[rows], mass[rows] = found[-1][:2]
        inner, coupling, lifts = found[0][2:]
        lifts = (self._groups[0][1][3].swapaxes(1, 2) @ lifts).astype(np.float32)
        return Elements(
            **vars(self._layout), stiffness=stiffness, mass=mass, inner=inner, coupling=coupling, lifts=lifts
        )
