"""The spectrum of a solved floor, or of the prism over it: κ² = κ(floor)² + κ(axis)²."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from weyltui.core.separable.interval import COSINES, SINES, Run, runs_between
from weyltui.core.solver.band import Solved, SolvedBand, gathered
from weyltui.core.solver.floor import PROMISED, Floor, floor_of
from weyltui.core.solver.patterns import PrismPattern, SolvedPattern
from weyltui.core.solver.plan import Plan
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.modes import Pattern
from weyltui.core.spectrum.source import Orbit, Spectrum
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support.arrays import expand
from weyltui.core.support.errors import InputError
from weyltui.core.support.limits import MAX_LIST_COST, round_down
from weyltui.core.support.progress import Progress, part
from weyltui.core.walls import Pair, Wall

HIGHEST_COUNTED, HIGHEST_LISTED = 400.0, 290.0  # of a floor of unit area
_PAD = 1.5 * PROMISED


@dataclass(frozen=True)
class _Family:
    name: str
    floor: Floor | None  # None for TEM, whose modes of the floor are all at 0
    run: Run | None = None


class SolvedSpectrum(Spectrum):
    is_exact = False

    def __init__(self, plan: Plan, walls: Mapping[str, Wall], height: float | None, ends: Pair) -> None:
        """Take a plan of unit area, a height in that unit, and the walls of the plan's faces."""
        self._plan, self._height = plan, height or 0.0
        self._side = height ** (-1 / 3) if height else 1.0  # the root of the floor's area, at unit size
        if ends[0].is_for_light:
            te, tm = (floor_of(plan.problem(dict.fromkeys(walls, wall))) for wall in ends[0].polarisations)
            self._families = [
                _Family("TE", te, SINES if height else None),
                _Family("TM", tm, COSINES if height else None),
            ]
            self._families += [_Family("TEM", None, SINES)] if height and plan.outline.loops[1:] else []
        else:
            runs: Sequence[Run | None] = runs_between(ends) if height else [None]
            self._families = [_Family("", floor_of(plan.problem(walls)), run) for run in runs]
        top = min(
            math.hypot(HIGHEST_LISTED if height else HIGHEST_COUNTED, self._lowest(one))
            for one in self._families
        )
        self.kappa_limit = float(round_down(top / self._side, top / self._side * 0.9))

    def _lowest(self, family: _Family) -> float:
        """Return the family's lowest wavenumber along the axis."""
        run = family.run
        return math.pi * (run.first + run.shift) / run.span(self._height) if run else 0.0

    def _reach(self, family: _Family, low: float, high: float) -> tuple[float, float]:
        """Return the stretch of its floor that a window needs."""
        top = math.sqrt(max((high * self._side * (1 + _PAD)) ** 2 - self._lowest(family) ** 2, 0.0))
        return 0.0 if self._height else low * (1 - _PAD), top

    def size(self, low: float, high: float) -> float:
        def states(family: _Family, kappa: float) -> float:
            top = kappa * self._side
            area = (
                max(top**2 - self._lowest(family) ** 2, 0.0) / (4 * math.pi) + top / 2
                if family.floor
                else 1.0
            )
            span = family.run.span(self._height) if family.run else 0.0
            return area * (1 + 0.7 * top * span / math.pi)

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
        cuts = [
            floor.cuts[place + 1]
            for place in floor.places(*self._reach(family, low, high))
            if not floor.is_solved(place)
        ]
        ends = (math.hypot(cut, self._lowest(family)) / self._side * (1 - 3 * _PAD) for cut in cuts)
        return [end for end in ends if low < end < high]

    def _floor_rows(self, number: int, low: float, high: float, progress: Progress) -> tuple[int, Solved]:
        """Return the modes of a family's floor in whole slices, and how many lie under them."""
        family = self._families[number]
        if not (floor := family.floor):
            zeros = np.zeros(len(self._plan.outline.loops) - 1, dtype=int)
            return 0, Solved(
                zeros * 1.0,
                zeros * 1.0,
                zeros + number,
                np.arange(len(zeros)) + 1,
                zeros,
                zeros,
                zeros,
                zeros * 1.0,
            )
        parts, below = [], 0
        for kind, slices in enumerate(floor.slices(floor.places(*self._reach(family, low, high)), progress)):
            kappa, error = (
                np.concatenate([getattr(one, name) for one in slices]) for name in ("kappa", "error")
            )
            zeros, below = np.zeros(len(kappa), dtype=int), below + slices[0].below
            parts.append(
                Solved(
                    kappa,
                    error,
                    zeros + number,
                    zeros,
                    zeros,
                    zeros + kind,
                    slices[0].below + np.arange(len(kappa)),
                    kappa,
                )
            )
        rows = Solved.joined(parts)
        if family.name == "TE":  # which has no constant mode
            rows, below = (rows, below - 1) if below else (rows[1:], 0)
        kappa, error = gathered(rows.kappa, rows.error, rows.kappa / (2 * math.pi))
        return below, replace(rows, kappa=kappa, error=error, n=below + 1 + np.arange(len(kappa)))

    def _rows(self, number: int, low: float, high: float, progress: Progress) -> tuple[int, Solved]:
        below, rows = self._floor_rows(number, low, high, progress)
        if not (run := self._families[number].run):
            return below, rows
        unit = math.pi / run.span(self._height)
        ends = (end * self._side * (1 + sign * _PAD) / unit for end, sign in ((low, -1), (high, 1)))
        under, upto = (rungs.astype(np.int64) for rungs in run.bracket((rows.kappa / unit) ** 2, *ends))
        ladder, rung = expand(upto - under)
        rows, nz = rows[ladder], run.first + under[ladder] + rung
        kappa = np.hypot(rows.kappa, unit * (nz + run.shift))
        error = rows.error * rows.kappa / np.maximum(kappa, 1e-300) + 4e-16 * kappa
        return int(under.sum()), replace(
            rows, kappa=kappa / self._side, error=error / self._side, nz=run.sign * nz
        )

    def _band(self, below: int, rows: Solved) -> SolvedBand:
        names = [family.name for family in self._families]
        return SolvedBand(below, rows, names, ("n", "nz") if self._height else ("n",), self._pattern)

    def _around(self, low: float, high: float, progress: Progress) -> SolvedBand:
        """Return a band with every level that may, within its error, lie in the window."""
        count = len(self._families)
        found = [self._rows(n, low, high, part(progress, n / count, (n + 1) / count)) for n in range(count)]
        # Whole slices differ between families only past the window, which is cut off later.
        below, rows = sum(below for below, _ in found), Solved.joined([rows for _, rows in found])
        del found  # it may hold a gigabyte
        density = count * (rows.kappa**2 / (2 * math.pi**2) if self._height else rows.kappa / (2 * math.pi))
        kappa, error = gathered(rows.kappa, rows.error, density)
        return self._band(below, replace(rows, kappa=kappa, error=error))

    def _clear_count(self, kappa: float, progress: Progress) -> int | None:
        """Count by inertia alone, or return None if a level is near."""
        floors = [one.floor for one in self._families if one.floor]
        if (
            self._height
            or kappa < 1
            or all(floor.is_solved(floor.places(kappa, kappa)[0]) for floor in floors)
        ):
            return None
        under, over = (
            sum(
                floor.count(kind, kappa * (1 + sign * _PAD), progress)
                for floor in floors
                for kind in floor.kinds
            )
            for sign in (-1, 1)
        )
        return under - (self._families[0].name == "TE") if under == over else None

    def band(self, low: float, high: float, progress: Progress) -> Band:
        if low == high and (count := self._clear_count(low, progress)) is not None:
            return Band(count, np.empty(0), np.empty(0, dtype=np.int64))
        around = self._around(low, high, progress)
        return around.select(*rows_within(around.kappa, low, high))

    def in_doubt(self, kappa: float, progress: Progress) -> int:
        if self._clear_count(kappa, progress) is not None:
            return 0
        around = self._around(kappa, kappa, progress)
        assert around.error is not None
        return int(around.degeneracy[np.abs(around.kappa - kappa) < around.error].sum())

    def known_orbits(self, longest: float) -> Iterable[Orbit]:
        bounce = 2 * self._height * self._side
        return (
            [(n * bounce, 2 * n, "floor to ceiling" + (f" ×{n}" if n > 1 else "")) for n in range(1, 9)]
            if bounce
            else []
        )

    def subbands(self, top: float) -> Sequence[SubBands]:
        raise InputError(
            "Cusps are known only for shapes with exact levels. Look at the density of states instead."
        )

    def _pattern(self, row: Solved) -> Pattern:
        family = self._families[row.family[0]]
        if not family.floor:
            raise InputError("A TEM mode has no wave pattern across the floor to draw. Choose another state.")
        flat = SolvedPattern(
            self._plan,
            family.floor.problem,
            int(row.kind[0]),
            int(row.place[0]),
            float(row.across[0]),
            self._side,
        )
        if not family.run:
            return flat
        return PrismPattern(flat, family.run, int(row.nz[0]), self._height * self._side)
