"""The spectrum of a solved floor, or of the prism over it: κ² = κ(floor)² + κ(axis)²."""

import math
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from weyltui.core.selection import LIGHT_FAMILIES, Selection
from weyltui.core.solver.band import Solved, SolvedBand, gathered
from weyltui.core.solver.families import SolvedFamily, families_of
from weyltui.core.solver.numerical import PAD, NumericalSpectrum
from weyltui.core.solver.patterns import PrismPattern, SolvedPattern
from weyltui.core.solver.symmetry import Plan
from weyltui.core.spectrum.modes import Pattern
from weyltui.core.spectrum.source import Orbit, Spectrum
from weyltui.core.support import MAX_LIST_COST, InputError, Progress, expand, part, round_down
from weyltui.core.walls import Pair, Wall
from weyltui.core.weyl.series import SmoothCount

HIGHEST_COUNTED, HIGHEST_LISTED = 400.0, 290.0  # of a floor of unit area


class SolvedSpectrum(NumericalSpectrum):
    def __init__(self, plan: Plan, walls: Mapping[str, Wall], height: float | None, ends: Pair) -> None:
        """Take a plan of unit area, a height in that unit, and the walls at unit volume."""
        self._plan, self._height = plan.with_mirrors(walls), height or 0.0
        self._side = height ** (-1 / 3) if height else 1.0  # the root of the floor's area, at unit size
        self._walls = {face: wall.scaled(self._side) for face, wall in walls.items()}
        self._ends = ends[0].scaled(self._side), ends[1].scaled(self._side)
        self._families = families_of(self._plan, self._walls, self._height, self._ends)
        self._is_whole = True

    @property
    def kappa_limit(self) -> float:  # type: ignore[override]
        highest = HIGHEST_LISTED if self._height else HIGHEST_COUNTED
        top = min(math.hypot(highest, self._lowest(one)) for one in self._families) / self._side
        return float(round_down(top, 0.9 * top))

    def _with(self, families: Sequence[SolvedFamily]) -> "SolvedSpectrum":
        part = copy(self)
        part._families, part._is_whole = list(families), False
        return part

    def smooth_count(self) -> SmoothCount:
        height = self._height * self._side
        return SmoothCount.total(
            (1, one.smooth_count(self._plan, self._side, height)) for one in self._families
        )

    def selectors(self) -> list[str]:
        run = self._families[0].run
        along = ["nz", "z"][: 1 + run.has_mirror] if run else []
        return [*self._plan.mirror_names, *along, *(LIGHT_FAMILIES if self._families[0].name else ())]

    def restricted(self, selection: Selection) -> Spectrum | None:
        kept = [family for one in self._families if (family := one.selected(self._plan, selection))]
        return self._with(kept) if kept else None

    def has_zero_mode(self) -> bool:
        return any(0 in one.kinds and not self._lowest(one) for one in self._families)

    def symmetry_classes(self, high: float) -> Sequence[Spectrum]:
        plan, families = self._plan, self._families
        if plan.wedge and self._is_whole and not self._height:
            # Only the wedge's classes are pure. With an odd number of mirrors, its two cuts are alike.
            families = families_of(
                replace(plan, piece=plan.wedge, mirrors=(1, 1j)), self._walls, 0.0, self._ends
            )
            families = [replace(one, kinds=(0, 3)) if plan.order % 2 else one for one in families]
        classes = [self._with([replace(one, kinds=(kind,))]) for one in families for kind in one.kinds]
        return classes if len(classes) > 1 and not self._height else []

    def _lowest(self, family: SolvedFamily) -> float:
        """Return the family's lowest wavenumber along the axis."""
        run, along = family.run, family.along
        if not (run and along):
            return 0.0
        return math.pi * float(run.half_waves(np.array(along.first))) / run.span(self._height)

    def _reach(self, family: SolvedFamily, low: float, high: float) -> tuple[float, float]:
        """Return the stretch of its floor that a window needs."""
        top = math.sqrt(max((high * self._side * (1 + PAD)) ** 2 - self._lowest(family) ** 2, 0.0))
        return 0.0 if self._height else low * (1 - PAD), top

    def size(self, low: float, high: float) -> float:
        def states(family: SolvedFamily, kappa: float) -> float:
            top = kappa * self._side
            area = 1.0
            if family.floor:
                area = max(top**2 - self._lowest(family) ** 2, 0.0) / (4 * math.pi) + top / 2
            span = family.run.span(self._height) if family.run else 0.0
            share = len(family.kinds) / len(self._plan.parities) if family.floor else 1.0
            return share * area * (1 + 0.7 * top * span / math.pi)

        return sum(states(one, high) - states(one, low) for one in self._families)

    def count_cost(self, kappa: float) -> float:
        return 1e7 + 1e4 * (kappa * self._side) ** 2

    def list_cost(self, low: float, high: float, merge: bool = True) -> float:
        """Estimate the cost, which grows with the mesh. Its unit puts the limit at HIGHEST_LISTED."""
        start, stop = self._reach(min(self._families, key=self._lowest), low, high)
        return MAX_LIST_COST * (stop**4 - start**4) / (1.001 * HIGHEST_LISTED) ** 4 + 50 * self.size(
            low, high
        ) * bool(self._height)

    def stages(self, low: float, high: float) -> list[float]:
        family = min(self._families, key=self._lowest)
        if not (floor := family.floor):
            return []
        places = floor.places(*self._reach(family, low, high))
        cuts = [floor.cuts[place + 1] for place in places if not floor.is_solved(place, family.kinds)]
        ends = (math.hypot(cut, self._lowest(family)) / self._side * (1 - 3 * PAD) for cut in cuts)
        return [end for end in ends if low < end < high]

    def _floor_rows(self, number: int, low: float, high: float, progress: Progress) -> tuple[int, Solved]:
        """Return the modes of a family's floor in whole slices, and how many lie under them."""
        family = self._families[number]
        if not (floor := family.floor):
            zeros = np.zeros(len(family.kinds), dtype=int)
            flat, numbers = np.zeros(len(zeros)), np.arange(len(zeros)) + 1
            return 0, Solved(flat, flat, zeros + number, numbers, zeros, zeros, zeros, flat)
        below, rows = floor.rows(floor.places(*self._reach(family, low, high)), family.kinds, progress)
        rows = replace(rows, family=rows.family + number)
        if family.lacks_constant:
            rows, below = (rows, below - 1) if below else (rows[1:], 0)
        kappa, error = gathered(rows.kappa, rows.error, rows.kappa / (2 * math.pi))
        return below, replace(rows, kappa=kappa, error=error, n=below + 1 + np.arange(len(kappa)))

    def _rows(self, number: int, low: float, high: float, progress: Progress) -> tuple[int, Solved]:
        below, rows = self._floor_rows(number, low, high, progress)
        run, along = self._families[number].run, self._families[number].along
        if not (run and along):
            return below, rows
        unit = math.pi / run.span(self._height)
        ends = (end * self._side * (1 + sign * PAD) / unit for end, sign in ((low, -1), (high, 1)))
        under, upto = (
            along.count(run.first + rungs - 1) for rungs in run.bracket((rows.kappa / unit) ** 2, *ends)
        )
        ladder, rung = expand(upto - under)
        rows, nz = rows[ladder], along.first + along.step * (under[ladder] + rung)
        kappa = np.hypot(rows.kappa, unit * run.half_waves(nz))
        error = rows.error * rows.kappa / np.maximum(kappa, 1e-300) + 4e-16 * kappa
        return int(under.sum()), replace(
            rows, kappa=kappa / self._side, error=error / self._side, nz=run.sign * nz
        )

    def _band(self, below: int, rows: Solved) -> SolvedBand:
        names = [family.name for family in self._families]
        return SolvedBand(below, rows, names, ("n", "nz") if self._height else ("n",), self._pattern)

    def _around(self, low: float, high: float, progress: Progress) -> SolvedBand:
        count = len(self._families)
        found = [self._rows(n, low, high, part(progress, n / count, (n + 1) / count)) for n in range(count)]
        # Whole slices differ between families only past the window, which is cut off later.
        below, rows = sum(below for below, _ in found), Solved.joined([rows for _, rows in found])
        del found  # it may hold a gigabyte
        density = count * (rows.kappa**2 / (2 * math.pi**2) if self._height else rows.kappa / (2 * math.pi))
        kappa, error = gathered(rows.kappa, rows.error, density)
        return self._band(below, replace(rows, kappa=kappa, error=error))

    def _clear_count(self, kappa: float, progress: Progress) -> int | None:
        floors = [(one.floor, one.kinds) for one in self._families if one.floor]
        is_listed = (floor.is_solved(floor.places(kappa, kappa)[0], kinds) for floor, kinds in floors)
        if self._height or kappa < 1 or all(is_listed):
            return None
        classes = [(floor, kind) for floor, kinds in floors for kind in kinds]
        under = sum(floor.count(kind, kappa * (1 - PAD), progress) for floor, kind in classes)
        over = sum(floor.count(kind, kappa * (1 + PAD), progress) for floor, kind in classes)
        return under - sum(one.lacks_constant for one in self._families) if under == over else None

    def known_orbits(self, longest: float) -> Iterable[Orbit]:
        bounce = 2 * self._height * self._side
        trips = range(1, 9) if bounce else ()
        return [(n * bounce, 2 * n, "floor to ceiling" + (f" ×{n}" if n > 1 else "")) for n in trips]

    def _pattern(self, row: Solved) -> Pattern:
        family = self._families[row.family[0]]
        if not family.floor:
            raise InputError("A TEM mode has no wave pattern across the floor to draw. Choose another state.")
        state = int(row.kind[0]), int(row.place[0]), float(row.across[0])
        flat = SolvedPattern(self._plan, family.floor.problem, *state, self._side)
        if not family.run:
            return flat
        return PrismPattern(flat, family.run, int(row.nz[0]), self._height * self._side)
