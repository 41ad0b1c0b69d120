"""The inside of a domain: its sizes, its smooth count, and the counts and searches over its levels."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from weyltui.core.selection import MIRROR_NAMES, ROOM_FAMILIES, Selection, check_names
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.solver.outline import Outline
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.results import Levels, States
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import (
    MAX_LEVELS,
    MAX_LIST_COST,
    OR_ESTIMATE,
    InputError,
    LimitError,
    Progress,
    largest_where,
    part,
    round_down,
    silent,
)
from weyltui.core.walls import Wall
from weyltui.core.weyl.law import Weyl

_STATES_AT_ONCE = 50_000


@dataclass(frozen=True, eq=False)
class Body:
    kind: ShapeKind
    ratios: Mapping[str, float]
    sizes: Mapping[str, float]  # at unit volume or area
    thinnest: float  # the least distance between facing walls
    weyl: Weyl
    spectrum: Spectrum
    wall: Wall  # that of most faces
    mixed: bool  # some faces have other walls
    known_terms: int  # of Weyl's law, from the highest down; with none, `weyl` is fitted to the levels
    has_zero_mode: bool
    outline: Outline | None = None  # of a solved shape, at unit size
    selection: Selection = field(default_factory=Selection)

    @property
    def has_law(self) -> bool:
        """Whether there is a smooth count. If not, the coefficients of `weyl` are NaN."""
        return not math.isnan(self.weyl.coefficients[0])

    @cached_property
    def rough_law(self) -> Weyl:
        """A smooth count that is good enough to guide a search. Without a law, it is a fitted power of κ."""
        if self.has_law:
            return self.weyl
        kappa = 10.0
        while (count := self.count(kappa, silent)) < 40 and 4 * kappa < self.kappa_limit:
            kappa *= 2
        higher = max(self.count(2 * kappa, silent), 1)
        power = int(np.clip(round(math.log2(higher / max(count, 1))), 1, 3))
        return Weyl((higher / (2 * kappa) ** power, *[0.0] * power))

    def restricted(self, selection: Selection) -> "Body":
        """Return the body of one class of its modes."""
        check_names(selection, self.spectrum.selectors(), self.kind.name)
        if not (spectrum := self.spectrum.restricted(selection)):
            advice = "Look at its states to see which quantum numbers occur."
            if len(selection.names) == 1 and selection.names[0] in ROOM_FAMILIES:
                advice = "Axial and tangential modes need Neumann walls, as sound has."
            raise InputError(
                f"With these walls, the {self.kind.name} has no mode in the class "
                f"{' '.join(selection.texts)}. {advice}"
            )
        series, is_halved = spectrum.smooth_count(), any(name in MIRROR_NAMES for name in selection.names)
        return replace(
            self,
            spectrum=spectrum,
            selection=selection,
            weyl=series.law() if series else Weyl((math.nan,) * (self.kind.dimension + 1)),
            known_terms=series.known_terms if series else 0,
            thinnest=self.thinnest / 2 if is_halved else self.thinnest,
            mixed=True,
            has_zero_mode=self.has_zero_mode and spectrum.has_zero_mode(),
        )

    @property
    def kappa_limit(self) -> float:
        return self.spectrum.kappa_limit

    def check_count(self, kappa: float) -> None:
        if kappa > self.kappa_limit:
            raise LimitError(
                f"kappa = {kappa:.15g} is past the limit for this shape. "
                f"Use {self.kappa_limit:.15g} or less.{OR_ESTIMATE}"
            )

    def check_window(self, low: float, high: float, merge: bool = True) -> None:
        self.check_count(high)

        def fits(end: float) -> bool:
            is_short = self.spectrum.level_size(low, end) <= MAX_LEVELS
            return is_short and self.spectrum.list_cost(low, end, merge) <= MAX_LIST_COST

        if not fits(high):
            levels = self.spectrum.level_size(low, high)
            raise LimitError(
                (
                    f"The window from kappa = {low:.15g} to {high:.15g} holds about {levels:.1e} levels, "
                    "which is too many to list. Ask for the count alone, "
                    f"or end the window at {round_down(largest_where(fits, low, high), low)}."
                )
                + (OR_ESTIMATE if not self.spectrum.is_exact else "")
            )

    def check_states(self, low: float, high: float) -> None:
        self.check_count(high)
        if not self.spectrum.is_exact:
            self.check_window(low, high)

        def states(end: float) -> float:
            # Weyl's estimate fails for thin shapes, so the rungs bound it on both sides.
            rungs = self.spectrum.size(low, end)
            return max(rungs, min(rungs * 2 * end, self.rough_law(end) - self.rough_law(low)))

        if states(high) > MAX_LEVELS:
            end = largest_where(lambda end: states(end) <= 0.9 * MAX_LEVELS, low, high)
            raise LimitError(
                f"The window from kappa = {low:.15g} to {high:.15g} holds about {states(high):.1e} states, "
                "which is too many to list. "
                f"Narrow it to a width of {end - low:.2g}, or list its levels instead."
            )

    def count(self, kappa: float, progress: Progress) -> int:
        self.check_count(kappa)
        return self.spectrum.band(kappa, kappa, progress).total

    def count_below(self, kappa: float, progress: Progress) -> int:
        return self.spectrum.band(kappa, kappa, progress).below if kappa else 0

    def bare_levels(self, low: float, high: float, progress: Progress) -> Band:
        self.check_window(low, high)
        return self.spectrum.levels(low, high, progress)

    def levels(self, low: float, high: float, progress: Progress) -> Levels:
        band = self.bare_levels(low, high, progress)
        labels = partial(self._labels, low, high)
        return Levels(band.kappa, band.degeneracy, band.below, self.weyl, labels, band.error, self.kappa_of)

    def kappa_of(self, index: int, progress: Progress = silent) -> float:
        band = self.find_state(index, progress)
        return float(band.kappa[band.level_of(index)])

    def total_energy(self, particles: int, spin_states: int, progress: Progress) -> float:
        last = self.kappa_of(-(-particles // spin_states), progress)
        band = self.bare_levels(0.0, last, progress)
        spare = spin_states * band.total - particles
        return float(spin_states * (band.degeneracy @ band.kappa**2) - spare * last**2)

    def _labels(self, low: float, high: float) -> list[str]:
        return [text for band in self.spectrum.bands(low, high, silent, merge=True) for text in band.labels()]

    def state_chunks(self, low: float, high: float, progress: Progress) -> Iterator[States]:
        """Yield the states of a window in pieces, of which there is at least one."""
        self.check_states(low, high)
        listed = 0
        for band in self.spectrum.bands(low, high, progress, merge=False):
            listed += band.total - band.below
            if listed > 2 * MAX_LEVELS:
                raise LimitError(
                    f"The window holds over {listed:,} states, which is too many to list. "
                    "List its levels instead."
                )
            for start in range(band.below, max(band.total, band.below + 1), _STATES_AT_ONCE):
                yield band.states(np.arange(start, min(start + _STATES_AT_ONCE, band.total)) + 1)

    def smooth_inverse(self, count: float) -> float:
        """Return the highest κ at which the smooth count is `count`, or 0."""
        if not self.weyl.is_polynomial:
            high = 1.0
            while self.weyl(high) <= count or self.weyl(2 * high) <= count:
                high *= 2
            return largest_where(
                lambda kappa: self.weyl(kappa) <= count, high / 2 if high > 1 else 0.0, high, 1e-15
            )
        *powers, constant = self.rough_law.coefficients
        # In this unit, a huge count leaves the roots of order 1.
        unit = count ** (1 / len(powers)) if count > 1e30 else 1.0
        roots = np.roots(np.array([*powers, constant - count]) / unit ** np.arange(len(powers) + 1))
        return unit * float(roots.real[roots.imag == 0].max(initial=0.0))

    def reach(self, kappa: float, rungs: float, limit: float) -> float:
        """Return how far from κ, towards `limit`, a band can go and hold about this many rungs."""
        sign, distance = math.copysign(1.0, limit - kappa), abs(limit - kappa)

        def fits(width: float) -> bool:
            return self.spectrum.size(*sorted((kappa, kappa + sign * width))) <= rungs

        width = min(distance, max(kappa, 1.0) * 1e-13)
        while width < distance and fits(wider := min(64 * width, distance)):
            width = wider
        if width < distance:
            width = largest_where(fits, width, min(64 * width, distance), precision=0.5)
        return limit if width >= distance else kappa + sign * width

    def _cheap_rungs(self, kappa: float) -> float:
        """Return how many rungs can be listed for a fraction of the cost of a count."""
        if not self.spectrum.is_exact:
            return 20.0
        return min(max(200.0, self.spectrum.count_cost(kappa) / 2000), 1e6)

    def last_level(self, kappa: float, progress: Progress) -> Band:
        """Return a band that ends with the highest level up to κ. It is empty if there is none."""
        self.check_count(kappa)
        # Enough for some twenty levels, however degenerate.
        last_levels = max(self.spectrum.level_size(0.99 * kappa, kappa), 1.0)
        rungs = 20 * max(self.spectrum.size(0.99 * kappa, kappa) / last_levels, 1.0)
        while True:
            low = self.reach(kappa, rungs, 0.0)
            band = self.spectrum.band(low, kappa, progress)
            if len(band) or band.total == 0:
                return band
            rungs *= 8

    def find_state(self, index: int, progress: Progress) -> Band:
        """Return a band that holds the state with this number."""
        if (found := self.spectrum.holding(index)) is not None:
            return found
        low, high, limit = 0.0, math.inf, self.kappa_limit
        # Well past the limit, the smooth count is reason enough to refuse.
        if index > (1.001 if self.has_law else 4) * (most := self.rough_law(limit)):
            raise LimitError(
                f"index = {index:.15g} is past the limit for this shape. "
                f"Use {0.99 * most:.2g} or less.{OR_ESTIMATE}"
            )
        guess = max(self.smooth_inverse(index), 1.0)
        for attempt in range(400):
            guess = min(guess, limit)
            rungs = self._cheap_rungs(guess)
            start, stop = self.reach(guess, rungs, low), self.reach(guess, rungs, min(high, limit))
            band = self.spectrum.band(start, stop, part(progress, 1 - 0.5**attempt, 1 - 0.5**attempt / 2))
            if band.below < index <= band.total:
                return band
            if band.total < index and stop >= limit:
                raise LimitError(
                    f"State {index:,} lies past the limit for this shape. "
                    f"Use {band.total:,} or less.{OR_ESTIMATE}"
                )
            edge, count = (stop, band.total) if band.total < index else (start, band.below)
            low, high = (edge, high) if band.total < index else (low, edge)
            # Step by the band's own density, or else as if N were a power of κ. Every fourth step bisects.
            guess = edge * (1 + (math.log1p((index - count) / count) / 3 if count else 1.0))
            if len(band) >= 100:
                guess = edge + (index - count) * (stop - start) / (band.total - band.below)
            if attempt % 4 == 3 or not low < guess < high:
                guess = (low + high) / 2 if high < math.inf else low + 4 * max(guess - low, stop - start)
        raise AssertionError("the search for a state did not converge")
