"""The spectrum of a solid of revolution: one problem on the half section for each azimuthal number m."""

import math
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from weyltui.core.selection import ABSOLUTE_M, NOTHING, Progression, Selection
from weyltui.core.separable.azimuths import Azimuths
from weyltui.core.solver.band import Solved, SolvedBand, gathered
from weyltui.core.solver.numerical import PAD, NumericalSpectrum
from weyltui.core.solver.orders import SharedBasisSpectrum
from weyltui.core.solver.outline import AXIS
from weyltui.core.solver.patterns import RevolvedPattern, SolvedPattern
from weyltui.core.solver.revolution import order_series, orders_series, solid_series
from weyltui.core.solver.slicing import SlicedSpectrum, sliced_spectrum
from weyltui.core.solver.symmetry import Eigenproblem, Plan
from weyltui.core.solver.threads import Task
from weyltui.core.spectrum.modes import Pattern
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import MAX_LIST_COST, InputError, Progress, largest_where, part, round_down, silent
from weyltui.core.walls import PERIODIC, Wall
from weyltui.core.weyl.series import SmoothCount

HIGHEST = 290.0
# The work for all m of the default spheroid up to κ = 120, in the unit of `_work`.
_MOST_WORK = 5.5e4
_MOST_ORDERS = 600
_ALL = Progression(1)


@dataclass(frozen=True)
class _Family:
    name: str
    problem: Eigenproblem  # of m = 0
    kinds: tuple[int, ...]  # its classes under the mirror z
    azimuths: tuple[Progression, Progression]  # the |m| of its sines and of its cosines
    numbers: Progression = _ALL  # the n that are kept
    shares_basis: bool = True  # that is quicker unless a single m is wanted

    @property
    def orders(self) -> Progression:
        kept = [one for one in self.azimuths if not one.is_empty]
        first = min(one.first for one in kept)
        step = 2 if all(one.step == 2 and (one.first - first) % 2 == 0 for one in kept) else 1
        return Progression(first, step, max(one.last for one in kept))

    def signs(self, m: int) -> list[int]:
        return [sign for sign, kept in zip((1, -1), self.azimuths[::-1], strict=True) if kept.holds(m)]

    def floor(self, m: int) -> SlicedSpectrum:
        if m and self.shares_basis:
            return sliced_spectrum(self.problem.with_order(m), SharedBasisSpectrum)
        return sliced_spectrum(self.problem.with_order(m + self.problem.is_light))

    def tasks(self, places: range) -> list[Task]:
        """Return the work for m = 0, and that which the other m share."""
        first = self.floor(1) if self.orders.last and not self.problem.is_light else None
        shared = first.shared_tasks(places, self.kinds) if isinstance(first, SharedBasisSpectrum) else []
        return shared + (self.floor(0).tasks(places[::-1], self.kinds) if self.signs(0) else [])

    @property
    def statics(self) -> int:
        """The number of static fields among its solutions. They are no modes of light."""
        return sum(map(self.floor(0).has_constant, self.kinds)) if self.name else 0


class RevolvedSpectrum(NumericalSpectrum):
    def __init__(self, plan: Plan, walls: Mapping[str, Wall]) -> None:
        """Take a half section of unit volume, and its walls."""
        self._plan = plan = plan.with_mirrors({**walls, AXIS: PERIODIC}, only_level=True)
        self._radius, kinds = plan.outline.bounds[0][1], tuple(range(len(plan.parities)))
        every = Azimuths.of(Selection(), False, False).kept[0]
        self._families = [_Family("", replace(plan.problem(walls), m=0), kinds, every)]
        if any(wall.is_for_light for wall in walls.values()):
            # Eφ of TE vanishes on a conductor, and Hφ of TM does not.
            seen = ({face: wall.polarisations[number] for face, wall in walls.items()} for number in (1, 0))
            problems = (replace(plan.problem(one), m=1, is_light=True) for one in seen)
            self._families = [
                _Family(name, one, kinds, every) for name, one in zip(("TE", "TM"), problems, strict=True)
            ]
            self.needs = ("m=0",)

    def _with(self, families: Sequence[_Family]) -> "RevolvedSpectrum":
        chosen = copy(self)
        chosen._families = list(families)
        if all(one.orders.last == 0 for one in families):
            chosen.needs = ()
        return chosen

    def _order_count(self, family: _Family, kappa: float) -> int:
        return int(family.orders.count(int(kappa * self._radius)))

    def _work(self, low: float, high: float) -> float:
        """Estimate the work of a list, as the number of levels times the root of the mesh's size."""
        area = self._plan.outline.area / (4 * math.pi)
        levels = area * (high**2 - low**2) * sum(self._order_count(one, high) for one in self._families)
        return levels * max(area * high**2 / 800, 1.0) ** 0.5

    @property
    def kappa_limit(self) -> float:  # type: ignore[override]
        if self.needs:
            raise InputError(
                "Light in a solid of revolution can be solved only for the modes with m = 0, both TE and TM. "
                "Add --only m=0, or in Python call only('m=0'). "
                "The sphere, shell, cylinder and tube have all their modes."
            )

        def fits(kappa: float) -> bool:
            orders = max(self._order_count(one, kappa) for one in self._families)
            return self._work(0, kappa) <= _MOST_WORK and orders <= _MOST_ORDERS

        top = HIGHEST if fits(HIGHEST) else largest_where(fits, 0, HIGHEST)
        return float(round_down(top))

    def size(self, low: float, high: float) -> float:
        def states(family: _Family, kappa: float) -> float:
            share = len(family.kinds) / len(self._plan.parities)
            return (
                share
                * self._order_count(family, kappa)
                * (self._plan.outline.area * kappa**2 / (4 * math.pi) + 1)
            )

        return sum(states(one, high) - states(one, low) for one in self._families)

    def count_cost(self, kappa: float) -> float:
        return 1e7 + 1e5 * self._work(0, kappa)

    def list_cost(self, low: float, high: float, merge: bool = True) -> float:
        return 0.99 * MAX_LIST_COST * (self._work(0.7 * low, high) / _MOST_WORK) ** 2

    def _is_solved(self, place: int) -> bool:
        return all(one.floor(one.orders.first).is_solved(place, one.kinds) for one in self._families)

    def stages(self, low: float, high: float) -> list[float]:
        floor = self._families[0].floor(0)
        ends = (
            floor.cuts[place + 1] * (1 - 3 * PAD)
            for place in floor.places(low, high)
            if not self._is_solved(place)
        )
        return [end for end in ends if low < end < high]

    def _share_done(self, m: int, kappa: float) -> float:
        """Estimate the share of the work up to κ that the orders under m take."""
        return float(min(m / (kappa * self._radius + 1), 1.0) ** 0.6)

    def _orders(
        self, family: _Family, kappa: float, progress: Progress
    ) -> Iterator[tuple[int, SlicedSpectrum]]:
        """Yield each m that has a level up to κ. Levels rise with m, so the first without one is the end."""
        m, orders = family.orders.first, family.orders
        while m <= orders.last:
            floor = family.floor(m)
            progress(self._share_done(m, kappa))
            if m > orders.first and not any(floor.count(kind, kappa, silent) for kind in family.kinds):
                return
            yield m, floor
            m += orders.step

    def _around(self, low: float, high: float, progress: Progress) -> SolvedBand:
        below, parts, count = 0, [], len(self._families)
        first = self._families[0].floor(0)
        places = first.places(low * (1 - PAD), high * (1 + PAD))
        top, start = first.cuts[places.stop], 0.0
        if tasks := [task for family in self._families for task in family.tasks(places)]:
            start = 0.8
            first.run_small(tasks, part(progress, 0, start))
        progress = part(progress, start, 1)
        for number, family in enumerate(self._families):
            share = part(progress, number / count, (number + 1) / count)
            for m, floor in self._orders(family, top, share):
                done = self._share_done(m, top)
                under, rows = floor.rows(places, family.kinds, part(share, done, done))
                under, rows = (under - family.statics, rows) if under else (0, rows[family.statics :])
                rows = replace(rows, family=rows.family + number, n=under + 1 + np.arange(len(rows.n)))
                rows, signs = rows[family.numbers.holds(rows.n)], np.array(family.signs(m), dtype=int)
                below += len(signs) * int(family.numbers.count(under))
                parts.append(
                    replace(
                        rows[np.repeat(np.arange(len(rows.n)), len(signs))],
                        nz=np.tile(signs * m, len(rows.n)),
                    )
                )
        rows = Solved.joined(parts)
        kappa, error = gathered(rows.kappa, rows.error, rows.kappa**2 / (2 * math.pi**2))
        names = [family.name for family in self._families]
        return SolvedBand(below, replace(rows, kappa=kappa, error=error), names, ("n", "m"), self._pattern)

    def _clear_count(self, kappa: float, progress: Progress) -> int | None:
        # In the first tiers, a list from the shared basis is quicker than a count for each m.
        is_quick = kappa < self._families[0].floor(0).tiers[1] and all(
            one.shares_basis for one in self._families
        )
        if kappa < 1 or is_quick or self._is_solved(self._families[0].floor(0).places(kappa, kappa)[0]):
            return None
        total = 0
        for family in self._families:
            for m, floor in self._orders(family, kappa * (1 + PAD), progress):
                under, over = (
                    sum(floor.count(kind, kappa * (1 + side * PAD), silent) for kind in family.kinds)
                    for side in (-1, 1)
                )
                if under != over:  # only this m needs its list
                    first, rows = floor.rows(
                        floor.places(kappa * (1 - PAD), kappa * (1 + PAD)), family.kinds, silent
                    )
                    if (np.abs(rows.kappa - kappa) <= rows.error).any():
                        return None
                    under = first + int(np.count_nonzero(rows.kappa <= kappa))
                total += len(family.signs(m)) * int(family.numbers.count(under - family.statics))
        return total

    def selectors(self) -> list[str]:
        names = ["n", "m", ABSOLUTE_M, *(["z"] if self._plan.mirrors else [])]
        return names + (["TE", "TM"] if self._families[0].name else ["x", "y"])

    def restricted(self, selection: Selection) -> Spectrum | None:
        azimuths, numbers = (
            Azimuths.of(selection, False, False).kept[0],
            selection.narrow(Progression(1), "n"),
        )
        kept = []
        for one in self._families:
            # Hφ has the parity opposite to that of the electric field along the mirror.
            kinds = tuple(
                kind
                for kind in one.kinds
                if not self._plan.mirrors or kind ^ (one.name == "TM") in selection.parities("z")
            )
            if (
                kinds
                and selection.admits(one.name)
                and not numbers.is_empty
                and not all(m.is_empty for m in azimuths)
            ):
                kept.append(replace(one, kinds=kinds, azimuths=azimuths, numbers=numbers))
        kept = [replace(one, shares_basis=not one.orders.is_single) for one in kept]
        if kept and numbers.is_single and kept[0].orders.is_single:
            raise InputError("These conditions fix every quantum number. Leave at least one of them free.")
        return self._with(kept) if kept else None

    def has_zero_mode(self) -> bool:
        return any(0 in one.kinds and one.signs(0) and one.numbers.holds(1) for one in self._families)

    def symmetry_classes(self, high: float) -> Sequence[Spectrum]:
        classes = [
            replace(one, kinds=(kind,), azimuths=(NOTHING, Progression(m, 1, m)))
            for one in self._families
            for m in range(int(high * self._radius) + 1)
            for kind in one.kinds
            if one.signs(m) and one.numbers == _ALL
        ]
        return [self._with([one]) for one in classes] if len(classes) > 1 else []

    def smooth_count(self) -> SmoothCount | None:
        if self.needs:  # of all light, only the volume term is known, and that there is no area term
            return SmoothCount.of(1 / (3 * math.pi**2), lowest=3, known=2)
        parts = []
        for family in self._families:
            if family.numbers != _ALL:
                return None
            is_whole = len(family.kinds) == len(self._plan.parities)
            section, walls = (
                self._plan.outline if is_whole else family.problem.piece,
                family.problem.classes[family.kinds[0]],
            )
            if family.name:
                parts.append(order_series(section, walls, 1, is_light=True))
            elif family.azimuths == (Progression(1), Progression(0)):
                parts.append(solid_series(section, walls))
            else:
                parts += [orders_series(section, walls, one) for one in family.azimuths if not one.is_empty]
        return SmoothCount.total((1, one) for one in parts)

    def _pattern(self, row: Solved) -> Pattern:
        family, m = self._families[row.family[0]], int(row.nz[0])
        problem = family.floor(abs(m)).problem
        section = SolvedPattern(
            self._plan, problem, int(row.kind[0]), int(row.place[0]), float(row.across[0]), 1.0
        )
        return RevolvedPattern(section, m, {"TE": "Eφ", "TM": "Hφ"}.get(family.name, ""))
