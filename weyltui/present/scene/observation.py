"""Everything that must be computed to show a scene, apart from the charts of its view."""

from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Context

import numpy as np

from weyltui.core.analyses.fits import FEWEST_POINTS
from weyltui.core.spectrum.band import Band
from weyltui.core.support import Progress, part, silent
from weyltui.present.scene.scene import Scene
from weyltui.present.scene.window_levels import WindowLevels, page_around, where_levels_lie, window_levels

# The next page is fetched when the cursor comes this near to the edge of its own.
_PAGE_MARGIN = 45


@dataclass(frozen=True, eq=False)
class Observation:
    scene: Scene
    window: WindowLevels
    shown: WindowLevels  # the part that is zoomed in on
    page: Band | None  # the levels around the cursor; None in an empty window
    index: int  # the cursor's state
    remark: str  # where levels lie, if the window has too few

    def holds(self, index: int) -> bool:
        return self.page is not None and self.page.below < index <= self.page.total

    def has_room(self, index: int) -> bool:
        """Tell whether the page has a screenful of levels on each side of a state, or all there are."""
        if self.page is None or not self.holds(index):
            return False
        row, margin = self.page.level_of(index), min(_PAGE_MARGIN, len(self.page) // 4)
        before = row >= margin or self.page.below == self.window.below
        return before and (len(self.page) - row > margin or self.page.total == self.window.total)

    def kappa_of(self, index: int) -> float | None:
        """Return the κ of a state, if it is known without computing."""
        if self.page is not None and self.holds(index):
            return float(self.page.kappa[self.page.level_of(index)])
        listed = not self.window.sampled and self.window.below < index <= self.window.total
        return _locate(self.window, index, silent) if listed else None


def _locate(window: WindowLevels, index: int, progress: Progress) -> float:
    """Return a κ at or next to the level of a state."""
    if not window.sampled:
        return float(window.kappa[np.searchsorted(window.count, index)])
    if window.below + 1 < index < window.total:
        return window.domain.nth(index, progress=progress)
    return window.high if index == window.total else window.low


def _cursor(window: WindowLevels, scene: Scene, seek: float | None, progress: Progress) -> tuple[Band, int]:
    index = min(max(scene.index or 0, window.below + 1), window.total)
    if seek is None and scene.index is None and scene.zoom:
        seek = sum(scene.zoom) / 2
    kappa = _locate(window, index, progress) if seek is None else min(max(seek, window.low), window.high)
    page = page_around(window, kappa, progress)
    if seek is not None:
        row = int(np.abs(page.kappa - kappa).argmin())
        index = int(page.count[row] - page.degeneracy[row]) + 1
    return page, index


def observe(
    scene: Scene, progress: Progress, seek: float | None = None, last: Observation | None = None
) -> Observation:
    """Compute a scene's levels. `seek` moves the cursor to the nearest level. `last` may lend a page."""
    domain, (low, high) = scene.problem.domain, scene.problem.kappa_range
    shown = window = window_levels(domain, low, high, part(progress, 0, 0.8))
    if scene.zoom and window.sampled:
        shown = window_levels(domain, *scene.zoom, part(progress, 0, 0.8))
    elif scene.zoom:
        shown = window.part(*scene.zoom)
    rest = part(progress, 0.8, 1)
    remark = ""
    if len(window.kappa) < FEWEST_POINTS:
        remark = where_levels_lie(domain, window.total, scene.problem.scale, rest)
    if window.is_empty:
        return Observation(scene, window, shown, None, 0, remark)
    if last and last.window is window and seek is None and last.has_room(scene.index or 0):
        return Observation(scene, window, shown, last.page, scene.index or 0, remark)
    return Observation(scene, window, shown, *_cursor(window, scene, seek, rest), remark)


def stages_of(scene: Scene) -> list[tuple[Scene, float]]:
    """Return scenes with ever more of a slow window, each with its share of the work."""
    problem, (low, high) = scene.problem, scene.problem.kappa_range
    spectrum, name = problem.body.spectrum, problem.window.names[1]
    if not (ends := spectrum.stages(low, high)):
        return []
    problem.body.check_window(low, high)
    scale, start = problem.scale_of(problem.window.variable), spectrum.list_cost(low, ends[0]) / 2
    rounded = (float(Context(4, ROUND_FLOOR).create_decimal(scale.real(end))) for end in ends)
    stages = []
    for end, value in zip(ends, rounded, strict=True):
        if scale.kappa(value) > low:
            share = (spectrum.list_cost(low, end) - start) / (spectrum.list_cost(low, high) - start)
            stages.append((replace(scene, problem=problem.changed(**{name: value}), zoom=None), share))
    return stages
