"""The few levels around the cursor that the close-up of N shows.

The levels are cut into fixed runs, so that the picture stands still while the cursor moves within one.
"""

import numpy as np

from weyltui.present.scene.observation import Observation
from weyltui.present.scene.window_levels import WindowLevels
from weyltui.present.views.count.options import CURVE, CUSPS, FRAME

_RUN = 10
_SHORTEST_RUN = 4
# With no more levels than this, the whole span shows its steps.
_FEW = 14
# The first run rises by at most this many times the last Weyl terms, so that those can be seen.
_RISE = 7


def _first_run(levels: WindowLevels) -> int:
    kappa, weyl = levels.kappa[:_RUN], levels.domain.weyl
    gap = np.abs(weyl(kappa) - weyl(kappa, 2))
    fitting = np.flatnonzero(levels.count[:_RUN] - levels.below <= _RISE * gap)
    return _RUN if weyl.dimension < 3 or not len(fitting) else max(fitting[-1] + 1, _SHORTEST_RUN)


def wants_close_up(seen: Observation) -> bool:
    """Tell whether to show a close-up. By default there is none under pins, cusps or a typed curve."""
    scene, shown = seen.scene, seen.shown
    if scene[FRAME] != "auto":
        return scene[FRAME] == "close"
    return (shown.sampled or len(shown.kappa) > _FEW) and not any([scene.pins, scene[CUSPS], scene[CURVE]])


def close_up(seen: Observation, index: int) -> WindowLevels | None:
    levels, page = seen.window, seen.page
    if page is None or not wants_close_up(seen):
        return None
    if levels.sampled:
        low = levels.low if page.below == levels.below else float(page.kappa[0])
        high = levels.high if page.total == levels.total else float(page.kappa[-1])
        ends = low, high, page.below, page.total
        levels = WindowLevels(levels.domain, *ends, page.kappa, page.count, page.degeneracy, False)
    kappa, row, first = levels.kappa, int(np.searchsorted(levels.count, index)), _first_run(levels)
    start = 0 if row < first else row - (row - first) % _RUN
    stop = min(start + _RUN if start else first, len(kappa))
    start = max(min(start, stop - _SHORTEST_RUN), 0)
    margin = max(float(kappa[stop - 1] - kappa[start]), 1e-12 * levels.high) / 6
    low = (kappa[start - 1] + kappa[start]) / 2 if start else kappa[0] - margin
    high = (kappa[stop - 1] + kappa[stop]) / 2 if stop < len(kappa) else kappa[-1] + margin
    if len(kappa) == 1:
        low, high = levels.low, levels.high
    return levels.part(max(float(low), levels.low), min(float(high), levels.high))
