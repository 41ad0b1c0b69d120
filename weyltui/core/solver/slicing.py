"""The levels of a flat domain of unit area, or those of one m of a solid of unit volume, slice by slice.

Each slice is solved once. The κ axis is cut into fixed tiers, each with its own mesh, and those into
fixed slices. So a level has one value, whichever window asks for it.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import pairwise

import numpy as np

from weyltui.core.solver.band import Solved
from weyltui.core.solver.blas import one_blas_thread
from weyltui.core.solver.discretisation import MESHES, has_many_corners, tiers_of
from weyltui.core.solver.lanczos import SLICE_LEVELS, Eigenpairs, End, eigenpairs
from weyltui.core.solver.pencil import Pencil, Shifted
from weyltui.core.solver.revolution import surface_of, volume_of
from weyltui.core.solver.symmetry import Eigenproblem
from weyltui.core.solver.threads import Task, run_in_turn, run_together
from weyltui.core.support import Floats, Ints, LimitError, Progress, part

# Relative errors of κ: for every level, and for the lowest ten of a flat shape.
PROMISED, PROMISED_LOW = 1e-5, 1e-8
_REFINEMENTS = 2
_NEARLY_ZERO = 1e-6  # a λ that the rounding of the matrices would spoil
LEAST_ERRORS = 2e-9, 2e-8  # a margin, relative to κ, for what the estimate overlooks
_FEW_THREADS_BELOW = 90.0


@dataclass(frozen=True, eq=False)
class Slice:
    below: int
    kappa: Floats
    error: Floats


@lru_cache(maxsize=8)
def _cuts(area: float, tiers: tuple[float, ...]) -> list[float]:
    cuts = [0.0]
    for low, high in pairwise((0.0, *tiers)):
        slices = max(round(area * (high**2 - low**2) / (4 * math.pi * SLICE_LEVELS)), 1)
        cuts += [*np.sqrt(np.linspace(low**2, high**2, slices + 1)[1:-1]).tolist(), high]
    return cuts


class SlicedSpectrum:
    def __init__(self, problem: Eigenproblem) -> None:
        self.problem, self.kinds = problem, range(len(problem.classes))
        self.tiers = tiers_of(problem)
        self._counts: dict[tuple[int, int, int, float], End] = {}
        self._slices: dict[tuple[int, int], Slice] = {}

    @cached_property
    def cuts(self) -> list[float]:
        """The ends of the slices."""
        cuts = _cuts(self.problem.piece.area, self.tiers)
        # On a mesh that its many corners make large, even the lowest hundred levels take long.
        return [0.0, self.tiers[0] / 2, *cuts[1:]] if has_many_corners(self.problem) else cuts

    @cached_property
    def _threshold(self) -> float:
        """A bound on the lowest κ, from the centrifugal term m²/r² alone."""
        m = 0 if self.problem.is_light else self.problem.m
        return 0.999 * m / self.problem.piece.bounds[0][1] if m else 0.0

    def places(self, low: float, high: float) -> range:
        """Return the slices that a window touches."""
        return range(bisect_right(self.cuts, low) - 1, min(bisect_right(self.cuts, high), len(self.cuts) - 1))

    def is_solved(self, place: int, kinds: Sequence[int]) -> bool:
        return all((kind, place) in self._slices for kind in kinds)

    def has_constant(self, kind: int) -> bool:
        """Tell whether the class has a mode at κ = 0. For light in a ring, that is the static field 1/r."""
        return not self._nearly_constant(kind)

    def _nearly_constant(self, kind: int) -> float:
        """Return the λ of a constant, which bounds the lowest level. It is infinite with a Dirichlet wall."""
        walls, piece = self.problem.classes[kind], self.problem.piece
        constants = [walls[edge.face].robin or 0.0 for edge in piece.edges]
        if math.inf in constants or (self.problem.m and not self.problem.is_light):
            return math.inf
        if self.problem.m is None:
            return float(np.dot(constants, [edge.integrals[0] for edge in piece.edges]) / piece.area)
        return float(np.dot(constants, [surface_of(edge).area for edge in piece.edges]) / volume_of(piece))

    def _end(self, kind: int, tier: int, finer: int, kappa: float, progress: Progress) -> End:
        if kappa <= 0:
            return -1.0, 0
        if kappa <= self._threshold:
            return kappa**2, 0
        if (key := (kind, tier, finer, kappa)) not in self._counts:
            shifted = Shifted(
                MESHES.pencil(self.problem, tier, finer, kind, progress), kappa**2, 2e-6 * kappa**2
            )
            self._counts[key] = shifted.shift, shifted.count
        return self._counts[key]

    def count(self, kind: int, kappa: float, progress: Progress) -> int:
        """Count the levels under κ, on the mesh of its own tier."""
        return self._end(kind, int(np.searchsorted(self.tiers, kappa)), 0, kappa, progress)[1]

    def numbered(
        self, kind: int, states: range, low: float, high: float, finer: int, progress: Progress
    ) -> tuple[Pencil, Eigenpairs]:
        """Solve for these states of a class, which lie between the two κ or very nearly so."""
        tier, widening = min(int(np.searchsorted(self.tiers, high)), len(self.tiers) - 1), 1e-4
        while (start := self._end(kind, tier, finer, low, progress))[1] > states.start:
            low, widening = low * (1 - widening), min(10 * widening, 0.5)
        while (stop := self._end(kind, tier, finer, high, progress))[1] < states.stop:
            high, widening = high * (1 + widening), min(10 * widening, 0.5)
        pencil = MESHES.pencil(self.problem, tier, finer, kind, progress)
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
        # Rounding limits a very small λ.
        promised[((index == 0) & (bound < 0.01)) | (self.problem.m is not None)] = PROMISED
        for finer in range(_REFINEMENTS + 1):
            found = self.numbered(kind, states, low, high, finer, progress)[1]
            kappa = np.where(is_zero, 0.0, np.sqrt(np.abs(found.values)))
            error = np.where(
                is_zero,
                0.0,
                (found.errors + 1e-11) / (2 * kappa + is_zero)
                + LEAST_ERRORS[(high > self.tiers[0] or self.problem.m is not None) and not finer] * kappa,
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

    def _keep(self, kind: int, place: int, progress: Progress) -> None:
        self._slices[kind, place] = self._solve(kind, place, progress)

    def tasks(self, places: Sequence[int], kinds: Sequence[int]) -> list[Task]:
        """Return the work for the slices that are not yet solved."""
        due = [(kind, place) for kind in kinds for place in places if (kind, place) not in self._slices]
        return [(self.cuts[key[1] + 1] ** 2, partial(self._keep, *key)) for key in due]

    def run_small(self, tasks: Sequence[Task], progress: Progress) -> None:
        """Run tasks that each use one BLAS thread, side by side if the meshes allow it."""
        if has_many_corners(self.problem):  # two such meshes at once take too much memory
            with one_blas_thread():
                run_in_turn(tasks, progress)
        else:
            run_together(tasks, progress)

    def _solve_all(self, places: range, kinds: Sequence[int], progress: Progress) -> None:
        is_solid = self.problem.m is not None
        low = [place for place in places if is_solid or self.cuts[place] < _FEW_THREADS_BELOW]
        if not has_many_corners(self.problem):  # threads finish soonest if the longest task starts first
            low.reverse()
        small, large = self.tasks(low, kinds), self.tasks(places[len(low) :], kinds)
        share = sum(cost for cost, _ in small) / (sum(cost for cost, _ in small + large) or 1.0)
        if small:
            self.run_small(small, part(progress, 0, share))
        run_in_turn(large, part(progress, share, 1))

    def rows(self, places: range, kinds: Sequence[int], progress: Progress) -> tuple[int, Solved]:
        """Return the number of states of these classes under these slices, and the states in them."""
        self._solve_all(places, kinds, progress)
        parts, below = [], 0
        for kind in kinds:
            slices = [self._slices[kind, place] for place in places]
            kappa, error = (
                np.concatenate([getattr(one, name) for one in slices]) for name in ("kappa", "error")
            )
            zeros, below = np.zeros(len(kappa), dtype=int), below + slices[0].below
            place = slices[0].below + np.arange(len(kappa))
            parts.append(Solved(kappa, error, zeros, zeros, zeros, zeros + kind, place, kappa))
        return below, Solved.joined(parts)


@lru_cache(maxsize=2000)
def sliced_spectrum(problem: Eigenproblem, method: type[SlicedSpectrum] = SlicedSpectrum) -> SlicedSpectrum:
    return method(problem)


def forget() -> None:
    """Drop every mesh, and every spectrum that no domain holds."""
    MESHES.clear()
    sliced_spectrum.cache_clear()
