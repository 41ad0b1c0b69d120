"""The levels of a flat domain of unit area, slice by slice, each solved once.

The κ axis is cut into fixed tiers, each with its own mesh, and those into fixed slices. So a level has
one value, whichever window asks for it.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from weyltui.core.solver.blas import one_blas_thread
from weyltui.core.solver.corners import singularities
from weyltui.core.solver.elements import Elements, elements_of
from weyltui.core.solver.grading import graded
from weyltui.core.solver.lanczos import Eigenpairs, End, eigenpairs
from weyltui.core.solver.mesh import MOST_TRIANGLES, triangulate
from weyltui.core.solver.pencil import Pencil, Shifted
from weyltui.core.solver.plan import Eigenproblem
from weyltui.core.support.arrays import Floats, Ints
from weyltui.core.support.errors import LimitError
from weyltui.core.support.limits import OR_ESTIMATE
from weyltui.core.support.progress import Progress, part

TIERS = (32.0, 64.0, 90.0, 120.0, 155.0, 190.0, 225.0, 260.0, 300.0, 350.0, 401.0)
# Relative errors of κ: for every level, and for the lowest ten.
PROMISED, PROMISED_LOW = 1e-5, 1e-8
_SLICE_LEVELS = 110
_MANY_CORNERS = 30
_REFINEMENTS = 2
_NEARLY_ZERO = 1e-6  # a λ that the rounding of the matrices would spoil
# For the first tier, which holds the lowest levels, and for the others.
_DEGREES, _CORNER_ERRORS, _TINY = (10, 12), (2e-8, 1.5e-5), (0.08, 0.25)
_WAVE_ERROR = 5e-6  # of λ, from one corner
_LEAST_ERRORS = 2e-9, 2e-8  # a margin, relative to κ, for what the estimate overlooks
_SIZES = {
    10: 9.5,
    12: 12.8,
    14: 16.2,
    16: 19.5,
    18: 22.8,
    20: 26.2,
}  # for each degree, κ times the side of a triangle


@dataclass(frozen=True, eq=False)
class Slice:
    below: int
    kappa: Floats
    error: Floats


class _Meshes:
    """The matrices last used, of whichever floor. They take far more memory than levels do."""

    def __init__(self) -> None:
        self._kept: dict[object, tuple[Elements, dict[int, Pencil]]] = {}

    def clear(self) -> None:
        self._kept = {}

    def pencil(self, problem: Eigenproblem, tier: int, finer: int, kind: int, progress: Progress) -> Pencil:
        kept = dict(self._kept)
        key = (problem, tier, finer)
        found = kept.pop(key, None)
        while kept and (len(kept) > 3 or sum(len(one.unknowns) for one, _ in kept.values()) > 1000):
            del kept[next(iter(kept))]
        self._kept = kept
        elements, pencils = found or (_elements(problem, tier, finer, progress), {})
        self._kept = kept | {key: (elements, pencils)}
        if kind not in pencils:
            robin = np.array([problem.classes[kind][edge.face].robin for edge in problem.piece.edges])
            singular = singularities(problem.piece, [problem.classes[kind]], elements.degree)
            pencils[kind] = Pencil(elements, robin[elements.mesh.owners], singular)
        return pencils[kind]


def _has_many_corners(problem: Eigenproblem) -> bool:
    return len(problem.piece.edges) >= _MANY_CORNERS


def _elements(problem: Eigenproblem, tier: int, finer: int, progress: Progress) -> Elements:
    # Where waves and not corners set the mesh, a higher degree needs fewer unknowns.
    roomy = tier > 2 and len(problem.piece.edges) < 15
    degree = _DEGREES[tier > 0] + 4 * roomy + 2 * finer
    singular = singularities(problem.piece, problem.classes, degree)
    size = _SIZES[degree] / TIERS[tier] * 0.85**finer
    mesh = triangulate(
        problem.piece, size, np.unique([one.vertex for one in singular]).astype(np.int64), progress
    )
    layered = graded(
        mesh, singular, _CORNER_ERRORS[tier > 0] / 100**finer, _WAVE_ERROR / 100**finer, TIERS[tier]
    )
    if len(layered.triangles) * degree**2 > MOST_TRIANGLES * 14**2:
        raise LimitError(
            f"This outline needs too fine a mesh. Use fewer corners or a lower window.{OR_ESTIMATE}"
        )
    # What the tiny triangles leave out adds up, and many corners bring many of them.
    tiny = _TINY[tier > 0] / TIERS[tier] / 3**finer / (2 if _has_many_corners(problem) else 1)
    return elements_of(problem.piece, layered, degree, tiny, progress)


_MESHES = _Meshes()


class Floor:
    def __init__(self, problem: Eigenproblem) -> None:
        self.problem, self.kinds = problem, range(len(problem.classes))
        self._counts: dict[tuple[int, int, int, float], End] = {}
        self._slices: dict[tuple[int, int], Slice] = {}

    @cached_property
    def cuts(self) -> list[float]:
        """The ends of the slices."""
        cuts, area = [0.0], self.problem.piece.area
        for low, high in pairwise((0.0, *TIERS)):
            slices = max(round(area * (high**2 - low**2) / (4 * math.pi * _SLICE_LEVELS)), 1)
            cuts += [*np.sqrt(np.linspace(low**2, high**2, slices + 1)[1:-1]).tolist(), high]
        # On a mesh that its many corners make large, even the lowest hundred levels take long.
        return [0.0, TIERS[0] / 2, *cuts[1:]] if _has_many_corners(self.problem) else cuts

    def places(self, low: float, high: float) -> range:
        """Return the slices that a window touches."""
        return range(bisect_right(self.cuts, low) - 1, min(bisect_right(self.cuts, high), len(self.cuts) - 1))

    def is_solved(self, place: int, kinds: Sequence[int]) -> bool:
        return all((kind, place) in self._slices for kind in kinds)

    def has_constant(self, kind: int) -> bool:
        return not any(self.problem.classes[kind][edge.face].robin for edge in self.problem.piece.edges)

    def _nearly_constant(self, kind: int) -> float:
        """Return the λ of a constant, which bounds the lowest level. It is infinite with a Dirichlet wall."""
        walls, piece = self.problem.classes[kind], self.problem.piece
        return sum((walls[edge.face].robin or 0.0) * edge.integrals[0] for edge in piece.edges) / piece.area

    def _end(self, kind: int, tier: int, finer: int, kappa: float, progress: Progress) -> End:
        if kappa <= 0:
            return -1.0, 0
        if (key := (kind, tier, finer, kappa)) not in self._counts:
            shifted = Shifted(
                _MESHES.pencil(self.problem, tier, finer, kind, progress), kappa**2, 2e-6 * kappa**2
            )
            self._counts[key] = shifted.shift, shifted.count
        return self._counts[key]

    def count(self, kind: int, kappa: float, progress: Progress) -> int:
        """Count the levels under κ, on the mesh of its own tier."""
        return self._end(kind, int(np.searchsorted(TIERS, kappa)), 0, kappa, progress)[1]

    def numbered(
        self, kind: int, states: range, low: float, high: float, finer: int, progress: Progress
    ) -> tuple[Pencil, Eigenpairs]:
        """Solve for these states of a class, which lie between the two κ or very nearly so."""
        tier, widening = min(int(np.searchsorted(TIERS, high)), len(TIERS) - 1), 1e-4
        while (start := self._end(kind, tier, finer, low, progress))[1] > states.start:
            low, widening = low * (1 - widening), min(10 * widening, 0.5)
        while (stop := self._end(kind, tier, finer, high, progress))[1] < states.stop:
            high, widening = high * (1 + widening), min(10 * widening, 0.5)
        pencil = _MESHES.pencil(self.problem, tier, finer, kind, progress)
        found = eigenpairs(pencil, start, stop, progress)
        rows = slice(states.start - start[1], states.stop - start[1])
        return pencil, Eigenpairs(found.values[rows], found.errors[rows], found.vectors[:, rows])

    def _solve(self, kind: int, place: int, progress: Progress) -> Slice:
        low, high = self.cuts[place : place + 2]
        states = range(self.count(kind, low, progress), self.count(kind, high, progress))
        if not states:
            return Slice(states.start, np.empty(0), np.empty(0))
        index: Ints = np.array(states)
        bound = self._nearly_constant(kind)
        is_zero = (index == 0) & (bound < _NEARLY_ZERO)
        promised = np.where(index < 10 / len(self.kinds) ** 0.5 + is_zero.any(), PROMISED_LOW, PROMISED)
        promised[(index == 0) & (bound < 0.01)] = PROMISED  # rounding limits a λ this small
        for finer in range(_REFINEMENTS + 1):
            found = self.numbered(kind, states, low, high, finer, progress)[1]
            kappa = np.where(is_zero, 0.0, np.sqrt(np.abs(found.values)))
            error = np.where(
                is_zero,
                0.0,
                (found.errors + 1e-11) / (2 * kappa + is_zero)
                + _LEAST_ERRORS[high > TIERS[0] and not finer] * kappa,
            )
            if (error <= promised * kappa).all():
                break
        if (error > PROMISED * kappa).any():
            raise LimitError(
                "The solver cannot reach five correct digits on this shape. Widen its thinnest parts."
            )
        if is_zero.any():  # first-order perturbation theory is exact to a share of about B·P/λ₂
            second = found.values[1] if len(kappa) > 1 else high**2
            kappa[0], error[0] = math.sqrt(bound), bound**1.5 * (1 + 1 / second)
        return Slice(states.start, kappa, error)

    def slices(self, places: range, kinds: Sequence[int], progress: Progress) -> list[list[Slice]]:
        """Return these slices for each of these symmetry classes."""
        due = [(kind, place) for place in places for kind in kinds if (kind, place) not in self._slices]
        done = np.cumsum([0, *(self.cuts[place + 1] ** 2 for _, place in due)])
        for step, key in enumerate(due):
            # On small matrices, threads cost BLAS more than they give.
            with one_blas_thread() if self.cuts[key[1]] < TIERS[2] else nullcontext():
                self._slices[key] = self._solve(
                    *key, part(progress, done[step] / done[-1], done[step + 1] / done[-1])
                )
        return [[self._slices[kind, place] for place in places] for kind in kinds]


@lru_cache(maxsize=200)
def floor_of(problem: Eigenproblem) -> Floor:
    return Floor(problem)


def forget() -> None:
    """Drop every mesh, and every floor that no domain holds."""
    _MESHES.clear()
    floor_of.cache_clear()
