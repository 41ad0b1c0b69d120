"""The spacings of the levels, and their number variance or rigidity, beside Poisson, GOE and GUE."""

from functools import partial

import numpy as np

from weyltui.core.analyses.statistics import MEAN_RATIOS, Curve, Statistics, is_within_error, spacing_density
from weyltui.core.support import InputError, Progress
from weyltui.present.chart import Axis, Chart, Note, Series
from weyltui.present.data_tables import statistics_table
from weyltui.present.formats import with_error
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import CHARTS, Option, Scene
from weyltui.present.views.base import Key, Listing, Report, View
from weyltui.problem.cache import cached
from weyltui.problem.data.analyses import statistics_of

RIGIDITY = Option(
    "rigidity", None, "in stats, chart the rigidity, and not the number variance", CHARTS, default=False
)
_ENSEMBLES = {"poisson": ("Poisson", "volume"), "goe": ("GOE", "area"), "gue": ("GUE", "all")}


def _found(seen: Observation, progress: Progress) -> Statistics:
    if seen.window.sampled:
        raise InputError("There are too many levels here for statistics. Narrow the window.")
    return cached(("stats", seen.scene.problem), partial(statistics_of, seen.scene.problem, progress))


def _theories(found: Statistics, x: np.ndarray, theory: dict[str, np.ndarray]) -> list[Series]:
    """Return the three curves. The one that the verdict names comes last, and so lies on top."""
    names = [name for name in reversed(_ENSEMBLES) if name != found.nearest]
    names += [name for name in _ENSEMBLES if name == found.nearest]
    return [Series("line", x, theory[name], _ENSEMBLES[name][1], _ENSEMBLES[name][0]) for name in names]


def _verdict(found: Statistics) -> Note:
    if found.nearest not in _ENSEMBLES:
        return f"undecided, mean ratio {found.mean_ratio:.2f}", "warning"
    name, role = _ENSEMBLES[found.nearest]
    agrees = is_within_error(found.mean_ratio, found.mean_ratio_error, found.nearest)
    word = "verdict:" if agrees else "nearest to"
    return f"{word} {name}, mean ratio {found.mean_ratio:.2f}", role


def _spacings(found: Statistics) -> Chart:
    curve, s = found.spacings, np.linspace(0, 3.2, 80)
    edges = np.append(curve.x - curve.x[0], 4)
    bars = Series("steps", edges, np.append(curve.value, curve.value[-1]), "exact", "levels")
    y = Axis("density", 0, max(1.0, float(curve.value.max())))
    series = (*_theories(found, s, spacing_density(s)), bars)
    return Chart("Spacings", Axis("s", 0, s[-1]), y, series, notes=(_verdict(found),), rivals=True)


def _long_range(found: Statistics, title: str, curve: Curve) -> Chart:
    top = 1.15 * max(float(curve.value.max()), 1.6 * float(curve.theory["goe"].max()))
    own = Series("marks", curve.x, curve.value, "exact", "levels")
    series = (*_theories(found, curve.x, dict(curve.theory)), own)
    return Chart(title, Axis("L", 0, float(curve.x[-1])), Axis(title.lower(), 0, top), series, rivals=True)


class Stats(View):
    name, rank = "stats", 152
    summary = "level statistics, beside Poisson, GOE and GUE"
    more = "chaos random matrix spacing"
    explanations = (
        "How often each level spacing s occurs. Chaos gives GOE, a random-matrix law.",
        "How much the number of levels in an interval of L mean spacings fluctuates.",
    )
    options = (RIGIDITY,)
    keys = (
        Key(
            "c",
            "In stats, chart the number variance or the rigidity",
            lambda c: c.change({RIGIDITY: not c.scene[RIGIDITY]}),
        ),
    )
    zooms = False

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        found = _found(seen, progress)
        second = "Number variance", found.number_variance
        if seen.scene[RIGIDITY]:
            second = "Rigidity", found.rigidity
        return _spacings(found), _long_range(found, *second)

    def report(self, seen: Observation, progress: Progress) -> Report:
        found = _found(seen, progress)
        known = ", ".join(f"{_ENSEMBLES[name][0]} {ratio:.3f}" for name, ratio in MEAN_RATIOS.items())
        ratio = with_error(found.mean_ratio, found.mean_ratio_error)
        lines = [
            found.reason.replace("+/-", "±"),
            f"The {found.levels:,} levels have a mean ratio of {ratio}. The theories give {known}.",
            "Each ratio is the smaller of two neighbouring spacings divided by the larger one.",
        ]
        table = partial(statistics_table, seen.scene.problem, found)
        return Report(Listing("Verdict", text=lines[0]), table, lines)

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return ["c variance" if scene[RIGIDITY] else "c rigidity", "X explain"]


VIEW = Stats()
