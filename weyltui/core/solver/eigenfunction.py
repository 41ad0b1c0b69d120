"""An eigenvector as a function of position."""

import numpy as np

from weyltui.core.solver.basis import functions, reference
from weyltui.core.solver.elements import mapped
from weyltui.core.solver.outline import Points
from weyltui.core.solver.pencil import Pencil
from weyltui.core.support import Floats

_AT_ONCE = 4000


def _local(offset: Points, u: Points, v: Points) -> tuple[Floats, Floats]:
    """Return x and y with offset = x·u + y·v."""
    area = (u.conj() * v).imag
    return (offset.conj() * v).imag / area, (u.conj() * offset).imag / area


class Eigenfunction:
    def __init__(self, pencil: Pencil, vector: Floats) -> None:
        elements = pencil.elements
        self._mesh, self._bends, self._degree = elements.mesh, elements.bends, elements.degree
        norms = reference(self._degree).norms
        self._coefficients = np.zeros((len(elements.unknowns), len(norms)))
        self._coefficients[:, : 3 * self._degree] = pencil.rims(vector[:, None])[..., 0]
        self._coefficients[elements.large] = pencil.polynomials(vector[:, None])[..., 0]
        self._coefficients /= norms

    def _locate(self, points: Points) -> tuple[np.ndarray, Floats, Floats]:
        """Return the triangle that each point is deepest in, and its place there."""
        best, depth = np.zeros(len(points), dtype=int), np.full(len(points), -np.inf)
        x, y, order = np.zeros(len(points)), np.zeros(len(points)), np.argsort(points.real)
        across = points.real[order]
        for row, (origin, corners) in enumerate(zip(self._mesh.origins, self._mesh.corners, strict=True)):
            left, right = (origin + corners).real.min(), (origin + corners).real.max()
            margin = float(np.abs(corners - corners.mean()).max()) * (0.3 if row in self._bends else 1e-6)
            rows = order[slice(*np.searchsorted(across, [left - margin, right + margin]))]
            offset = points[rows] - origin
            s, t = _local(offset - corners[0], corners[1] - corners[0], corners[2] - corners[0])
            if row in self._bends:
                near = np.minimum(np.minimum(s, t), 1 - s - t) > -0.5
                rows, offset, s, t = rows[near], offset[near], s[near], t[near]
                for _ in range(6):
                    point, u, v = mapped(corners, self._bends[row], s, t)
                    step = _local(offset - point, u, v)
                    s, t = np.clip(s + step[0], -1, 2), np.clip(t + step[1], -1, 2)
            inside = np.minimum(np.minimum(s, t), 1 - s - t)
            better = inside > depth[rows]
            chosen = rows[better]
            best[chosen], depth[chosen], x[chosen], y[chosen] = row, inside[better], s[better], t[better]
        return best, x, y

    def __call__(self, points: Points) -> Floats:
        (triangle, x, y), values = self._locate(points), np.empty(len(points))
        for rows in (slice(start, start + _AT_ONCE) for start in range(0, len(points), _AT_ONCE)):
            basis = functions(self._degree, x[rows], y[rows])
            values[rows] = np.einsum("fp,pf->p", basis, self._coefficients[triangle[rows]])
        return values
