"""Chooses the mesh and the degree for each range of wavenumbers, and keeps the latest matrices."""

import threading
from functools import partial

import numpy as np

from weyltui.core.solver.axisymmetric import AxisymmetricElements
from weyltui.core.solver.corners import singularities
from weyltui.core.solver.elements import Elements, Layout, elements_of, layout_of
from weyltui.core.solver.grading import graded
from weyltui.core.solver.mesh import MOST_TRIANGLES, triangulate
from weyltui.core.solver.pencil import Numbering, Pencil, Sparsity
from weyltui.core.solver.symmetry import Eigenproblem
from weyltui.core.support import OR_ESTIMATE, LimitError, Progress

_TIERS = (32.0, 64.0, 90.0, 120.0, 155.0, 190.0, 225.0, 260.0, 300.0, 350.0, 401.0)  # each mesh's highest κ
_MANY_CORNERS = 30
# For the first tier, which holds the lowest levels, and for the others.
_DEGREES, _CORNER_ERRORS, _TINY = (10, 12), (2e-8, 1.5e-5), (0.08, 0.25)
_WAVE_ERROR = 5e-6  # of λ, from one corner
_SIZES = {10: 9.5, 12: 12.8, 14: 16.2, 16: 19.5, 18: 22.8, 20: 26.2}  # by degree, κ times a triangle's side
_STIFFEST = 1e14  # a larger B changes no digit


def tiers_of(problem: Eigenproblem) -> tuple[float, ...]:
    """A solid's first range is shorter. Its ranges are solved whole, so each reaches past its round end."""
    return _TIERS if problem.m is None else tuple(top + 0.01 for top in (26.0, *_TIERS[1:]))


def has_many_corners(problem: Eigenproblem) -> bool:
    return len(problem.piece.edges) >= _MANY_CORNERS


def _layout(problem: Eigenproblem, tier: int, finer: int, progress: Progress) -> Layout:
    top, is_section = tiers_of(problem)[tier], problem.m is not None
    # Where waves and not corners set the mesh, a higher degree needs fewer unknowns.
    roomy = top > 100 and len(problem.piece.edges) < 15 and not is_section
    degree = _DEGREES[tier > 0] + 4 * roomy + 2 * finer
    singular = singularities(problem, problem.classes, degree)
    vertices = np.unique([one.vertex for one in singular]).astype(np.int64)
    mesh = triangulate(problem.piece, _SIZES[degree] / top * 0.85**finer, vertices, progress, is_section)
    is_coarse = tier > 0 or is_section  # only a flat shape promises eight digits for its lowest levels
    layered = graded(
        problem.piece,
        mesh,
        singular,
        _CORNER_ERRORS[is_coarse] / 100**finer / (1 + 9 * is_section),
        _WAVE_ERROR / 100**finer,
        top,
    )
    if len(layered.triangles) * degree**2 * (1 + 4 * is_section) > MOST_TRIANGLES * 14**2:
        raise LimitError(
            f"This outline needs too fine a mesh. Use fewer corners or a lower window.{OR_ESTIMATE}"
        )
    # What the tiny triangles leave out adds up, and many corners bring many of them.
    tiny = _TINY[is_coarse] / top / 3**finer / (2 if has_many_corners(problem) else 1)
    return layout_of(problem.piece, layered, degree, tiny)


class Discretisation:
    """One mesh with the matrices of each class, made on first use. Of a solid, it keeps the last two m."""

    def __init__(self, problem: Eigenproblem, tier: int, finer: int) -> None:
        self._mesh = partial(_layout, problem, tier, finer)
        self._lock = threading.Lock()
        self.layout: Layout | None = None
        self.solid: AxisymmetricElements | None = None
        self._sparsity: Sparsity | None = None
        self._orders: dict[int | None, tuple[Elements, dict[int, Pencil]]] = {}

    def _assembled(self, problem: Eigenproblem, kind: int, elements: Elements) -> Pencil:
        walls, steps = problem.classes[kind], elements.wall_steps
        robin = np.array([walls[edge.face].robin for edge in problem.piece.edges])[elements.mesh.owners]
        clamped, self._sparsity = robin == np.inf, self._sparsity or Sparsity(elements)
        weights = np.minimum(robin, _STIFFEST)[:, None] * np.abs(steps)
        if self.solid:  # the energy of light has the further term ∮u²·n_r ds
            weights = weights * elements.wall_points.real + problem.is_light * steps.imag
        singular = singularities(problem, [walls], elements.degree)
        return Pencil(
            elements, Numbering(elements, self._sparsity, clamped), weights * ~clamped[:, None], singular
        )

    def pencil(self, problem: Eigenproblem, kind: int, progress: Progress) -> Pencil:
        with self._lock:
            self.layout = self.layout or self._mesh(progress)
            if problem.m not in self._orders:
                if problem.m is None:
                    elements = elements_of(self.layout, progress)
                else:
                    self.solid = self.solid or AxisymmetricElements(self.layout, progress)
                    elements = self.solid.of_order(problem.m)
                self._orders = dict([*list(self._orders.items())[-1:], (problem.m, (elements, {}))])
            elements, pencils = self._orders[problem.m]
            if kind not in pencils:
                pencils[kind] = self._assembled(problem, kind, elements)
            return pencils[kind]


class _Meshes:
    """The meshes last used, of whichever shape. They take far more memory than levels do."""

    def __init__(self) -> None:
        self._kept: dict[object, Discretisation] = {}
        self._lock = threading.Lock()

    def clear(self) -> None:
        self._kept = {}

    def mesh(self, problem: Eigenproblem, tier: int, finer: int) -> Discretisation:
        key = problem if problem.m is None else problem.with_order(0), tier, finer
        with self._lock:
            kept = self._kept
            found = kept.pop(key, None) or Discretisation(*key)
            while (
                len(kept) > 3 or sum(len(one.layout.unknowns) for one in kept.values() if one.layout) > 1000
            ):
                del kept[next(iter(kept))]
            kept[key] = found
        return found

    def pencil(self, problem: Eigenproblem, tier: int, finer: int, kind: int, progress: Progress) -> Pencil:
        return self.mesh(problem, tier, finer).pencil(problem, kind, progress)


MESHES = _Meshes()
