"""The staircase N(κ) with Weyl's terms: over the whole span, and as a close-up at the cursor."""

from dataclasses import replace

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.domain.base import body_of
from weyltui.core.support import MAX_LIST_COST, Floats, InputError, Progress
from weyltui.present.chart import Axis, Chart, Note, Series, window_axis
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.scene.window_levels import WindowLevels, window_levels
from weyltui.present.views.count.options import ALL_TERMS, CURVE, CUSPS, TERMS
from weyltui.present.views.pins import named, pinned
from weyltui.problem.cache import cached
from weyltui.problem.problem import Problem
from weyltui.problem.scale import Scale

_CURVE_POINTS = 80
_MOST_CUSP_RULES = 40


def title(scene: Scene) -> str:
    return f"N({scene.problem.scale.symbol})"


def weyl_curves(body: Body) -> list[tuple[str, int | None, str]]:
    """Return each curve's role, its number of terms and its name."""
    if not body.known_terms:
        return [("all", None, "fitted")] if body.has_law else []
    names = {3: ("volume", "+area"), 2: ("area", "+edge"), 1: ("length", "")}[body.kind.dimension]
    if body.weyl.dimension < body.kind.dimension:
        names = "1 term", "2 terms"
    curves = list(zip(ALL_TERMS, (1, 2, None), (*names, "all"), strict=True))
    return curves if body.weyl.dimension > 1 else curves[::2]


def source_name(problem: Problem) -> str:
    return "list" if problem.data else "exact" if problem.body.spectrum.is_exact else "solved"


def _staircase(levels: WindowLevels, scale: Scale, role: str, label: str) -> Series:
    if levels.sampled:
        return Series("line", scale.real(levels.kappa), levels.count * 1.0, role, label)
    x = np.concatenate([[levels.low], levels.kappa, [levels.high]])
    y = np.concatenate([[levels.below], levels.count, [levels.total]]) * 1.0
    return Series("steps", scale.real(x), y, role, label)


def _cusps(seen: Observation, part: WindowLevels, progress: Progress) -> tuple[list[Series], list[Note]]:
    shown, scale = seen.shown, seen.scene.problem.scale
    try:
        key = "cusps", shown.domain, shown.low, shown.high
        cusps = cached(key, lambda: shown.domain.cusps(shown.high, shown.low, progress=progress))
    except InputError as error:
        return [], [(str(error), "advice")]
    inside = np.flatnonzero((cusps.kappa >= part.low) & (cusps.kappa <= part.high))
    marked = cusps.kappa[inside[:_MOST_CUSP_RULES]]
    kappa = np.union1d(np.linspace(part.low, part.high, 400), marked)
    names = tuple(
        "\n".join([scale.text(opening, 4), *label.split("; ")[:2]]) + (" …" if label.count(";") > 1 else "")
        for opening, label in zip(marked, (cusps.label[row] for row in inside), strict=False)
    )
    return [
        Series("rules", scale.real(marked), np.zeros(len(marked)), "cusp", "cusps", texts=names),
        Series("line", scale.real(kappa), cusps.piecewise(kappa), "piecewise", "piecewise"),
    ], [(f"first {len(marked)} of {len(inside)} cusps", "muted")] if len(inside) > len(marked) else []


def _model(seen: Observation, part: WindowLevels, progress: Progress) -> tuple[list[Series], list[Note]]:
    """Return the shape's own staircase for a list, and how far apart the two lie over the whole span."""
    problem, shown = seen.scene.problem, seen.shown
    if not (problem.data and problem.geometry.is_shape):
        return [], []
    body = body_of(problem.model)
    slow = not body.spectrum.is_exact and body.spectrum.list_cost(shown.low, shown.high) > MAX_LIST_COST / 20
    if slow or shown.high > body.kappa_limit:
        return [], [("the shape's own levels are out of reach here; zoom in", "advice")]
    whole = window_levels(problem.model, shown.low, shown.high, progress)
    near = whole
    if whole.sampled and part is not shown:
        near = window_levels(problem.model, part.low, part.high, progress)
    near = near if near.sampled else near.part(part.low, part.high)
    kappa = whole.kappa if whole.sampled else np.linspace(shown.low, shown.high, 4000)
    listed, exact = (
        np.append(one.below, one.count)[np.searchsorted(one.kappa, kappa, "right")] for one in (shown, whole)
    )
    apart = f"the two counts differ by {short(float(np.abs(listed - exact).mean()), 2)} on average"
    return [_staircase(near, problem.scale, "model", problem.shape)], [
        (apart, "text")
    ] if not shown.sampled else []


def _height(stairs: list[Series], curves: list[Series], close: bool) -> Axis:
    """Return the y axis. A smooth curve may stretch it a little, but never flatten the staircase."""
    ends = [float(series.y[end]) for series in stairs for end in (0, -1)]
    low, high = min(ends), max(*ends, min(ends) + 1)
    # In a close-up, the middle of a curve is enough to follow it.
    reach, places = (0.6 * (high - low), [_CURVE_POINTS // 2] if close else [0, -1])
    near = [y for curve in curves for y in curve.y[places] if max(low - reach, 0) <= y <= high + reach]
    if close:
        near += [y for curve in curves if low - reach / 3 <= (y := curve.y.min()) <= high]
    return Axis("N", min([low, *near]), max([high, *near]) + 4e-16 * high, whole=True)


def _curve_notes(part: WindowLevels, scale: Scale, defined: Floats) -> list[Note]:
    """Say so if a typed curve is undefined where there are levels for it to describe."""
    if not len(defined):
        return [("your curve is undefined here", "warning")]
    if np.count_nonzero(part.kappa < defined[0]) < 3:
        return []
    start = scale.text(float(defined[0]), 4)
    return [(f"your curve is undefined below {start}", "warning"), ("write sqrt(max(0, …))", "advice")]


def chart(seen: Observation, part: WindowLevels, progress: Progress) -> Chart:
    scene, weyl, close = seen.scene, part.domain.weyl, part is not seen.shown
    scale, kappa = scene.problem.scale, np.linspace(part.low, part.high, _CURVE_POINTS)
    exact = _staircase(part, scale, "exact", "sampled" if part.sampled else source_name(scene.problem))
    stairs = [named(exact, scene.problem, scene)]
    for pin in pinned(scene, part.low, part.high):
        levels = window_levels(pin.problem.domain, pin.low, pin.high, progress)
        stairs.insert(0, named(_staircase(levels, pin.scale, pin.role, pin.label), pin.problem, scene))
    model, match = _model(seen, part, progress)
    stairs = model + stairs
    curves = [
        Series("line", scale.real(kappa), weyl(kappa, terms), role, name)
        for role, terms, name in weyl_curves(part.body)
        if role in scene[TERMS] and not (model and scene[TERMS] == ALL_TERMS)
    ]
    y = _height(stairs, curves, close)
    cusps, notes = _cusps(seen, part, progress) if scene[CUSPS] else ([], [])
    rules, own = [replace(series, y=series.y + y.high) for series in cusps[:1]], []
    if curve := scene[CURVE]:
        x, values = curve.traced(part.low, part.high)
        own.append(Series("line", scale.real(x), values, "curve", "your curve", long_label=f"curve: {curve}"))
        notes += _curve_notes(part, scale, x[np.isfinite(values)])
    if not part.body.has_law:
        notes.append(("this class has no smooth law", "text"))
    series = (*rules, *curves[::-1], *cusps[1:], *own, *stairs)
    name = "Close-up" if close else title(scene)
    return Chart(
        name, window_axis(scale, part.low, part.high), y, series, notes=(*notes, *match), cursor="count"
    )
