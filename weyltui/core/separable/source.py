"""A spectrum as a union of families."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from weyltui.core.selection import ABSOLUTE_M, LIGHT_FAMILIES, ROOM_FAMILIES, Selection
from weyltui.core.separable.band import GUARD, list_band
from weyltui.core.separable.family import Family
from weyltui.core.separable.geometry import geometry_of
from weyltui.core.separable.interval import RobinRun
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.radial.family import Radial
from weyltui.core.separable.selected import Selected, mirrors_of, selected_parts
from weyltui.core.separable.smooth import smooth_count
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.source import Orbit, Spectrum
from weyltui.core.spectrum.subbands import SubBands, long_axes
from weyltui.core.support import MAX_COUNT_COST, Floats, InputError, Progress, largest_where, part, round_down
from weyltui.core.weyl.series import SmoothCount

_SLAB_RUNGS = 130_000
_MAX_SLAB_RUNGS = 4_000_000


def _has_robin_walls(family: Family) -> bool:
    section = family.section if isinstance(family, Prism) else family
    has_robin_ends = any(isinstance(run, RobinRun) for run in family.runs.values())
    return has_robin_ends or (isinstance(section, Radial) and section.is_robin)


class LadderSpectrum(Spectrum):
    def __init__(self, families: Sequence[Family], kind: ShapeKind) -> None:
        self.families, self._kind = families, kind
        self._last_costs: tuple[object, float] = None, 0.0
        self._last_size: tuple[object, float] = None, 0.0
        self._last_levels: tuple[object, float] = None, 0.0

    @cached_property
    def kappa_limit(self) -> float:  # type: ignore[override]
        limit = min(family.kappa_limit for family in self.families)
        if self.count_cost(limit) > MAX_COUNT_COST:
            limit = largest_where(lambda kappa: self.count_cost(kappa) <= MAX_COUNT_COST, 0, limit)
        return float(round_down(limit))

    def band(self, low: float, high: float, progress: Progress) -> Band:
        return list_band(self.families, self._kind, low, high, progress)

    def size(self, low: float, high: float) -> float:
        if (last := self._last_size)[0] != (low, high):  # a window is weighed more than once
            last = self._last_size = (low, high), sum(family.size(low, high) for family in self.families)
        return last[1]

    def level_size(self, low: float, high: float) -> float:
        if (last := self._last_levels)[0] != (low, high):
            last = self._last_levels = (low, high), self._level_size(low, high)
        return last[1]

    def _level_size(self, low: float, high: float) -> float:
        sizes = [family.level_size(low, high) for family in self.families]
        shared = len({id(getattr(family, "metric", family)) for family in self.families}) == 1
        return max(sizes) if shared else sum(sizes)  # the TE and TM levels of a box coincide

    def count_cost(self, kappa: float) -> float:
        return sum(family.count_cost(kappa) for family in self.families)

    def list_cost(self, low: float, high: float, merge: bool = True) -> float:
        key = (low, high, merge)
        if (last := self._last_costs)[0] != key:
            last = self._last_costs = key, sum(family.list_cost(*key) for family in self.families)
        return last[1]

    def bands(self, low: float, high: float, progress: Progress, *, merge: bool) -> Iterator[Band]:
        """Yield the window in rising pieces, each small enough to sort in cache but worth its two counts."""
        total, start = self.size(low, high), low

        def fits(end: float) -> bool:
            most = min(max(_SLAB_RUNGS, self.count_cost(end) / 10), _MAX_SLAB_RUNGS)
            return sum(family.listed_size(start, end, merge) for family in self.families) <= most

        done, bound = 0.0, high
        while True:
            stop = high if bound == high and fits(high) else largest_where(fits, start, bound, precision=0.3)
            stop = max(stop, start * (1 + 1e-11))
            if stop >= high * (1 - 1e-11):
                stop = high
            reached = 1.0 if stop == high else min(self.size(low, stop) / max(total, 1.0), 1.0)
            share = part(progress, done, max(done, reached))
            snaps = {"snap_low": start == low, "snap_high": stop == high}
            yield list_band(self.families, self._kind, start, stop, share, merge=merge, **snaps)
            if stop == high:
                return
            start, done, bound = stop, max(done, reached), min(stop + 2.1 * (stop - start), high)

    def levels(self, low: float, high: float, progress: Progress) -> Band:
        only = self.families[0] if len(self.families) == 1 else None
        if only and (bare := only.bare_levels(low * (1 - GUARD), high * (1 + GUARD), progress)):
            return Band(*bare).select(*rows_within(bare[1], low, high))
        kappa, degeneracy, below = np.empty(0), np.empty(0, dtype=np.int64), None
        for band in self.bands(low, high, progress, merge=True):
            below, filled = band.below if below is None else below, len(kappa)
            # These grow in place. Joining the slabs at the end would take twice the memory.
            for whole, piece in ((kappa, band.kappa), (degeneracy, band.degeneracy)):
                whole.resize(filled + len(band), refcheck=False)
                whole[filled:] = piece
        return Band(below or 0, kappa, degeneracy)

    def known_orbits(self, longest: float) -> Iterable[Orbit]:
        return geometry_of(self.families[0]).orbits(longest)

    def _parts(self, selection: Selection) -> list[Selected]:
        names = self._kind.quantum_numbers
        return [part for family in self.families for part in selected_parts(family, selection, names)]

    def smooth_count(self) -> SmoothCount | None:
        parts = [family for family in self.families if isinstance(family, Selected)] or self._parts(
            Selection()
        )
        counts = [count for count in map(smooth_count, parts) if count]
        return SmoothCount.total((1, count) for count in counts) if len(counts) == len(parts) else None

    def selectors(self) -> list[str]:
        first, names = self.families[0], self._kind.quantum_numbers
        families = (
            LIGHT_FAMILIES if first.name else ROOM_FAMILIES[: len(names)] if self._kind.is_rectangular else ()
        )
        return [*names, *([ABSOLUTE_M] if "m" in names else []), *mirrors_of(first), *families]

    def restricted(self, selection: Selection) -> Spectrum | None:
        parts = self._parts(selection)
        if parts and all(numbers.is_single for part in parts for numbers in part.numbers):
            raise InputError("These conditions fix every quantum number. Leave at least one of them free.")
        return LadderSpectrum(parts, self._kind) if parts else None

    def subbands(self, top: float) -> Sequence[SubBands]:
        if any(isinstance(family, Selected) or _has_robin_walls(family) for family in self.families):
            raise InputError(
                "Cusps are not computed for Robin walls or for a class of modes. "
                "Look at the density of states instead."
            )
        if not (long := long_axes(geometry_of(self.families[0]).extents)):
            ratios = " or ".join(self._kind.ratio_names)
            raise InputError(
                f"This {self._kind.name} has no cusps, since no direction is much longer than another. "
                + (
                    f"Change {ratios} until it is long, flat or thin."
                    if ratios
                    else "Try a long box or a thin shell."
                )
            )
        return [found for family in self.families if (found := geometry_of(family).subbands(long, top))]

    def first_number(self, kappa: float, others: Sequence[Floats]) -> Floats:
        return geometry_of(self.families[0]).first_number(kappa, others)
