"""Estimates how far each eigenvalue is too high, from its energy in the highest degrees and at corners."""

import numpy as np

from weyltui.core.solver.basis import reference
from weyltui.core.solver.pencil import Pencil
from weyltui.core.support import Floats

# What the next degrees would hold falls on as it fell over the last four. At a kink it falls slowly.
_ALONG_EDGES, _AT_KINK, _MOST_AT_KINK = 2.0, 150.0, 40.0
_AT_CORNERS = 0.7
_FASTEST_FALL = 0.01
_AT_ONCE = 32


def _inside(pencil: Pencil, x: Floats) -> Floats:
    elements = pencil.elements
    basis, half = reference(elements.degree), 2 * elements.degree - 3
    tails, energies = basis.tails @ pencil.polynomials(x), []
    for rows in (slice(None, half), slice(half, None)):
        stiffness = np.tensordot(elements.metric, basis.tail_stiffness[:, rows, rows], 1)
        energies.append(np.einsum("eim,eim->em", tails[:, rows], stiffness @ tails[:, rows]))
    lower, upper = energies
    return np.asarray((upper * np.clip(upper / (lower + 1e-300), _FASTEST_FALL, 1.0)).sum(axis=0))


def _along_edges(pencil: Pencil, outer: Floats) -> Floats:
    """Estimate the error in the small triangles from their edges, since they keep no inner modes."""
    rows = pencil.numbers[pencil.elements.highest]
    energies = np.append(pencil.stiffness.diagonal(), 0.0)[rows, None] * outer[rows] ** 2
    lower, upper = energies[:, :2].sum(axis=1), energies[:, 2:].sum(axis=1)
    fall = np.clip(upper / (lower + 1e-300), _FASTEST_FALL, 1.0)
    at_kink = pencil.elements.at_kink[:, None] * np.minimum(_AT_KINK * fall, _MOST_AT_KINK)
    return np.asarray((upper * (_ALONG_EDGES * fall + at_kink)).sum(axis=0))


def _at_corners(pencil: Pencil, x: Floats, values: Floats) -> Floats:
    """Bound the error at the singular corners by the energy that each mode has in the triangles there.

    The highest degrees cannot show this error, because a short wave hides it in them.
    """
    elements, mesh, total = pencil.elements, pencil.elements.mesh, np.zeros(len(values))
    padded = np.vstack([x[: pencil.outer], np.zeros(x.shape[1])])
    inner = x[pencil.outer :].reshape(*elements.inner.shape, -1)
    for corner in pencil.singularities:
        at_vertex = mesh.triangles == corner.vertex
        fan = np.flatnonzero(at_vertex.any(axis=1))
        rims, large = padded[pencil.numbers[elements.unknowns[fan]]], np.isin(elements.large, fan)
        energy = np.einsum("eim,eim->m", rims, elements.stiffness[fan] @ rims)
        energy += np.einsum("ei,eim->m", elements.inner[large], inner[large] ** 2)
        radius = np.abs(mesh.corners[fan] - mesh.corners[at_vertex][:, None]).max()
        # Far from the vertex J_a has only the energy κrθ/2π, so its leading term may have more than the mode.
        reach = np.maximum(np.sqrt(np.abs(values)) * radius, 1.0)
        excess = corner.power_energy(reach) / (reach * corner.angle / (2 * np.pi))
        bound = np.abs(energy) * np.where(reach > 1, np.maximum(excess, 1.0), 1.0)
        # The stronger the singularity, the more of its error lies in the layers around these triangles.
        total += corner.missed * bound / min(corner.power, 1.0) ** 1.5
    return _AT_CORNERS * total


def excess_of(pencil: Pencil, x: Floats, values: Floats) -> Floats:
    """Estimate each normalised vector's excess energy. The weights make it ten times the true error."""
    elements, outer = pencil.elements, np.vstack([x[: pencil.outer], np.zeros(x.shape[1])])
    inside = [_inside(pencil, x[:, start : start + _AT_ONCE]) for start in range(0, x.shape[1], _AT_ONCE)]
    small = np.flatnonzero(elements.neglected)
    rims = outer[pencil.numbers[elements.unknowns[small]]]
    left_out = elements.neglected[small] @ np.einsum("eim,eim->em", rims, elements.mass[small] @ rims)
    smooth = np.concatenate(inside) + _along_edges(pencil, outer) + 2 * values**2 * left_out
    return np.asarray(smooth + _at_corners(pencil, x, values))
