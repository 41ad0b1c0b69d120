"""A window of a spectrum as the explorer holds it: all its levels, or exact counts at sampled κ."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain, body_of
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.results import residual
from weyltui.core.support import Floats, Ints, Progress, part
from weyltui.problem.cache import cached
from weyltui.problem.scale import Scale

_MOST_LEVELS = 3_000_000
# In the core's rough nanoseconds.
_LIST_BUDGET = 3e9
_SAMPLE_BUDGET = 8e8
# A page has this many levels on each side of the cursor, unless they hold too many rungs.
_PAGE_LEVELS = 100
_PAGE_RUNGS = 500_000


@dataclass(frozen=True, eq=False)
class WindowLevels:
    domain: Domain
    low: float
    high: float
    below: int  # states under the window
    total: int  # N at its end
    kappa: Floats
    count: Ints
    degeneracy: Ints  # 0 at a sample
    sampled: bool
    doubt: int = 0  # states within their error of the end

    @property
    def body(self) -> Body:
        return body_of(self.domain)

    @property
    def is_empty(self) -> bool:
        return self.total == self.below

    @cached_property
    def _delta_whole(self) -> Floats:
        return residual(self.domain.weyl, self.kappa, self.count)

    def delta_n(self, half: bool) -> Floats:
        return self._delta_whole - self.degeneracy / 2 if half else self._delta_whole

    def part(self, low: float, high: float) -> "WindowLevels":
        """Return a narrower window of a listed survey."""
        rows = slice(int(np.searchsorted(self.kappa, low)), int(np.searchsorted(self.kappa, high, "right")))
        below, total = (int(self.count[row - 1]) if row else self.below for row in (rows.start, rows.stop))
        columns = {name: getattr(self, name)[rows] for name in ("kappa", "count", "degeneracy")}
        return replace(self, low=low, high=high, below=below, total=total, **columns)


def can_list(domain: Domain, low: float, high: float) -> bool:
    spectrum = body_of(domain).spectrum
    # A solver's counts cost nearly as much as its levels.
    cheap = not spectrum.is_exact or spectrum.list_cost(low, high) <= _LIST_BUDGET
    return spectrum.level_size(low, high) <= _MOST_LEVELS and cheap


def window_levels(domain: Domain, low: float, high: float, progress: Progress) -> WindowLevels:
    return cached((domain, low, high), partial(_listed_or_sampled, domain, low, high, progress))


def _listed_or_sampled(domain: Domain, low: float, high: float, progress: Progress) -> WindowLevels:
    if can_list(domain, low, high):
        band = body_of(domain).bare_levels(low, high, progress)
        doubt = body_of(domain).spectrum.in_doubt(high, progress)
        return WindowLevels(
            domain, low, high, band.below, band.total, band.kappa, band.count, band.degeneracy, False, doubt
        )
    spectrum = body_of(domain).spectrum
    samples = int(np.clip(_SAMPLE_BUDGET / spectrum.count_cost(high), 12, 300))
    # Uneven steps, so that the samples cannot fall in time with an oscillation of ΔN.
    offsets = np.arange(samples) * 0.6180339887 % 1 - 0.5
    kappa = low + (high - low) * (np.arange(samples) + 0.8 * offsets) / (samples - 1)
    kappa[0], kappa[-1] = low, high
    done = np.cumsum([0, *(spectrum.count_cost(k) + 1e5 for k in kappa)])
    bands = (
        spectrum.band(k, k, part(progress, done[i] / done[-1], done[i + 1] / done[-1]))
        for i, k in enumerate(kappa.tolist())
    )
    below, count = zip(*((band.below, band.total) for band in bands), strict=True)
    return WindowLevels(
        domain, low, high, below[0], count[-1], kappa, np.array(count), np.zeros(samples, int), True
    )


def page_around(window: WindowLevels, kappa: float, progress: Progress) -> Band:
    """Return the levels on both sides of κ, within a window, with all their quantum numbers."""
    spectrum, low, high, rungs = window.body.spectrum, window.low, window.high, 500
    if not window.sampled:
        row = int(np.searchsorted(window.kappa, kappa))
        first, last = max(row - _PAGE_LEVELS, 0), min(row + _PAGE_LEVELS, len(window.kappa) - 1)
        if window.count[last] - window.count[first] <= _PAGE_RUNGS:
            return spectrum.band(window.kappa[first], window.kappa[last], progress)
    while True:
        start, stop = window.body.reach(kappa, rungs, low), window.body.reach(kappa, rungs, high)
        page = spectrum.band(start, stop, progress)
        before = int(np.searchsorted(page.kappa, kappa))
        fewest = min(
            before if start > low else _PAGE_LEVELS, len(page) - before if stop < high else _PAGE_LEVELS
        )
        if fewest >= _PAGE_LEVELS or (fewest >= 2 and rungs > _PAGE_RUNGS):
            return page
        rungs *= int(np.clip(150 / (fewest + 1), 2, 16))


def where_levels_lie(domain: Domain, total: int, scale: Scale, progress: Progress) -> str:
    """Say where the first level lies, and the next one above a window that holds too few."""
    spectrum = body_of(domain).spectrum
    first = domain.nth(spectrum.first_state, progress=progress)
    text = f"The first level lies at {scale.symbol} = {scale.text(first)}"
    is_endless = spectrum.known[1] == math.inf
    if total and is_endless and total < 0.99 * body_of(domain).rough_law(spectrum.kappa_limit):
        following = domain.nth(total + 1, progress=progress)
        text += f", and the next above this window at {scale.text(following, 7 if following < 1e3 else 14)}"
    return f"{text}."
