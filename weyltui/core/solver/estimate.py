"""Estimates how far each eigenvalue is too high, from its energy in the highest degrees and at corners."""

import numpy as np

from weyltui.core.solver.pencil import Pencil
from weyltui.core.support import Floats

# What the next degrees would hold falls on as it fell over the last four. At a kink it falls slowly.
_ALONG_EDGES, _AT_KINK, _MOST_AT_KINK = 2.0, 150.0, 40.0
_AT_CORNERS = 0.7
_FASTEST_FALL = 0.01
_FLOATS_AT_ONCE, _FEWEST_AT_ONCE = 1_000_000, 32


def _fall(lower: Floats, upper: Floats) -> Floats:
    return np.clip(upper / (lower + 1e-30), _FASTEST_FALL, 1.0)


class MeshError:
    """The estimate for any normalised combinations of some vectors. It is about ten times the true error."""

    def __init__(self, pencil: Pencil, x: Floats) -> None:
        elements, rims = pencil.elements, pencil.rims(x)
        modes = x[pencil.outer :].reshape(*elements.inner.shape, -1)
        self._elements = elements
        self._tails = elements.tails @ np.concatenate([rims[elements.large], modes], 1, dtype=np.float32)
        # The small triangles keep no inner modes, so their edges have to show the error.
        rows, outer = pencil.numbers[elements.highest], np.vstack([x[: pencil.outer], np.zeros(x.shape[1])])
        sizes = np.sqrt(np.abs(np.append(pencil.stiffness.diagonal(), 0.0)))
        self._edges = (sizes[rows, None] * outer[rows]).astype(np.float32)
        small = np.flatnonzero(elements.neglected)
        weighted = elements.neglected[small, None, None] * elements.mass[small] @ rims[small]
        self._left_out = np.tensordot(rims[small], weighted, ([0, 1], [0, 1]))
        self._corners = []
        for corner in pencil.singularities:
            at_vertex = elements.mesh.triangles == corner.vertex
            fan = np.flatnonzero(at_vertex.any(axis=1))
            large = np.isin(elements.large, fan)
            energy = np.tensordot(rims[fan], elements.stiffness[fan] @ rims[fan], ([0, 1], [0, 1]))
            energy += np.tensordot(
                modes[large], elements.inner[large, :, None] * modes[large], ([0, 1], [0, 1])
            )
            radius = np.abs(elements.mesh.corners[fan] - elements.mesh.corners[at_vertex][:, None]).max()
            self._corners.append((corner, radius, energy))

    def _in_high_degrees(self, shares: Floats) -> Floats:
        def energies(parts: Floats, half: int) -> tuple[Floats, Floats]:
            combined = (parts.reshape(-1, len(shares)) @ shares).reshape(*parts.shape[:2], -1)
            is_upper = np.arange(parts.shape[1]) >= half
            sums = np.array([~is_upper, is_upper], np.float32) @ np.square(combined, out=combined)
            lower, upper = sums.swapaxes(0, 1)
            return _fall(lower, upper), upper

        fall, upper = energies(self._tails, 2 * self._elements.degree - 3)
        inside = (upper * fall).sum(axis=0)
        fall, upper = energies(self._edges, 2)
        at_kink = self._elements.at_kink[:, None] * np.minimum(_AT_KINK * fall, _MOST_AT_KINK)
        return np.asarray(inside + (upper * (_ALONG_EDGES * fall + at_kink)).sum(axis=0), dtype=float)

    def _at_corners(self, shares: Floats, values: Floats) -> Floats:
        """Bound the error at the singular corners by the energy that each mode has in the triangles there.

        The highest degrees cannot show this error, because a short wave hides it in them.
        """
        total = np.zeros(len(values))
        for corner, radius, matrix in self._corners:
            energy = np.einsum("im,im->m", shares, matrix @ shares)
            # Far from the vertex J_a has only the energy κrθ/2π, so its leading term may exceed the mode.
            reach = np.maximum(np.sqrt(np.abs(values)) * radius, 1.0)
            excess = corner.power_energy(reach) / (reach * corner.angle / (2 * np.pi))
            bound = np.abs(energy) * np.where(reach > 1, np.maximum(excess, 1.0), 1.0)
            # The stronger the singularity, the more of its error lies in the layers around these triangles.
            total += corner.missed * bound / min(corner.power, 1.0) ** 1.5
        return _AT_CORNERS * total

    def __call__(self, shares: Floats, values: Floats) -> Floats:
        """Return the excess energy of each column's combination, whose eigenvalue is given."""
        left_out = 2 * values**2 * np.einsum("im,im->m", shares, self._left_out @ shares)
        return self._in_high_degrees(shares.astype(np.float32)) + left_out + self._at_corners(shares, values)


def excess_of(pencil: Pencil, x: Floats, values: Floats) -> Floats:
    step = max(_FLOATS_AT_ONCE // pencil.size, _FEWEST_AT_ONCE)
    pieces = [slice(start, start + step) for start in range(0, len(values), step)]
    return np.concatenate(
        [MeshError(pencil, x[:, one])(np.eye(len(values[one])), values[one]) for one in pieces]
    )
