"""The levels of one azimuthal number m ≥ 1, taken from a basis that it shares with all the others.

A slice that the basis does not give accurately enough is solved on its own, as are those of large meshes.
"""

import math
from collections.abc import Sequence
from functools import partial
from itertools import product

import numpy as np

from weyltui.core.solver.axisymmetric import AzimuthalPencil
from weyltui.core.solver.discretisation import MESHES
from weyltui.core.solver.reduced_basis import OrderLevels, levels_by_order, sample_orders
from weyltui.core.solver.slicing import LEAST_ERRORS, PROMISED, Slice, SlicedSpectrum, sliced_spectrum
from weyltui.core.solver.symmetry import MIRRORS, Eigenproblem
from weyltui.core.solver.threads import Task
from weyltui.core.support import Progress

_MOST_LEVELS = 800  # of m = 1 in one class; the dense matrices grow as the square of this
_NO_LEVELS = OrderLevels(np.empty(0), np.empty(0))


class SharedBasisSpectrum(SlicedSpectrum):
    def __init__(self, problem: Eigenproblem) -> None:
        super().__init__(problem)
        # The spectrum of m = 1 keeps the levels of every m, by class and tier.
        self._tables: dict[tuple[int, int], list[OrderLevels] | None] = {}
        if problem.m != 1:
            first = sliced_spectrum(problem.with_order(1), SharedBasisSpectrum)
            assert isinstance(first, SharedBasisSpectrum)
            self._tables = first._tables

    def is_shared(self, kappa: float) -> bool:
        top = self.tiers[int(np.searchsorted(self.tiers, kappa))]
        return self.problem.piece.area * top**2 / (4 * math.pi) <= _MOST_LEVELS

    def _tabulate(self, kind: int, tier: int, progress: Progress) -> None:
        problem, mesh = self.problem.with_order(1), MESHES.mesh(self.problem, tier, 0)
        first = mesh.pencil(problem, kind, progress)
        assert mesh.solid is not None
        top, walls = self.tiers[tier], problem.classes[kind]
        is_clamped = all(wall.robin == math.inf for face, wall in walls.items() if face not in MIRRORS)
        samples = sample_orders(top * problem.piece.bounds[0][1], is_clamped)
        try:
            table = levels_by_order(AzimuthalPencil(first, mesh.solid), samples, top**2, progress)
        except np.linalg.LinAlgError:  # rounding has spoilt the basis
            table = None
        self._tables[kind, tier] = table

    def _levels(self, kind: int, cut: float, progress: Progress) -> OrderLevels | None:
        """Return the levels of the tier that holds the slice under this cut."""
        if not self.is_shared(cut):
            return None
        tier, m = int(np.searchsorted(self.tiers, cut)), self.problem.m or 1
        if (kind, tier) not in self._tables:
            self._tabulate(kind, tier, progress)
        table = self._tables[kind, tier]
        if table is None:
            return None
        return table[m - 1] if m <= len(table) else _NO_LEVELS

    def shared_tasks(self, places: range, kinds: Sequence[int]) -> list[Task]:
        """Return the work that these slices need for all m. Neighbours in the list need different meshes."""
        cuts = [cut for cut in self.cuts[places.start : places.stop + 1] if cut and self.is_shared(cut)]
        tiers = np.unique(np.searchsorted(self.tiers, cuts)).tolist()[::-1]
        due = [(kind, tier) for kind in kinds for tier in tiers if (kind, tier) not in self._tables]
        return [(self.tiers[tier] ** 3 / 10, partial(self._tabulate, kind, tier)) for kind, tier in due]

    def count(self, kind: int, kappa: float, progress: Progress) -> int:
        levels = self._levels(kind, kappa, progress) if kappa in self.cuts[1:] else None
        if levels is not None:
            count = int(np.searchsorted(levels.values, kappa**2))
            # A poor value above the cut may stand for a level that lies well under it.
            if (levels.values[count:] - levels.errors[count:] > (kappa * (1 - PROMISED)) ** 2).all():
                return count
        return super().count(kind, kappa, progress)

    def _take(self, kind: int, place: int, progress: Progress) -> None:
        low, high = self.cuts[place : place + 2]
        if levels := self._levels(kind, high, progress):
            states = slice(self.count(kind, low, progress), self.count(kind, high, progress))
            kappa = np.sqrt(levels.values[states])
            error = levels.errors[states] / (2 * kappa) + LEAST_ERRORS[1] * kappa
            if states.stop <= len(levels.values) and (error <= PROMISED * kappa).all():
                self._slices[kind, place] = Slice(states.start, kappa, error)

    def _solve_all(self, places: range, kinds: Sequence[int], progress: Progress) -> None:
        for kind, place in product(kinds, places):
            if (kind, place) not in self._slices:
                self._take(kind, place, progress)
        super()._solve_all(places, kinds, progress)
