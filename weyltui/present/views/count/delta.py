"""ΔN with its fit and with theory. Pinned shapes each get a small chart of their own."""

import math
from dataclasses import replace

import numpy as np

from weyltui.core.analyses.fits import FEWEST_POINTS, fit_line, tests_theory
from weyltui.core.support import Floats, InputError, Progress
from weyltui.core.weyl.law import NO_LAW, Weyl, excess, expected_residual, expected_slope
from weyltui.present.chart import Axis, Chart, Note, Series, window_axis
from weyltui.present.formats import short, with_error
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.scene.window_levels import WindowLevels, window_levels
from weyltui.present.tables import law_remark
from weyltui.present.views.count.options import METHOD, WEIGHTED, WHOLE, bins_of
from weyltui.present.views.pins import name_of, pinned
from weyltui.problem.scale import Scale
from weyltui.units import plural

Parts = tuple[list[Series], list[Note]]
_CURVE_POINTS = 120


def title(scene: Scene) -> str:
    return "ΔN" + (" · whole counts" if scene[WHOLE] else "") + (" · weighted" if scene[WEIGHTED] else "")


def _along(levels: WindowLevels, scale: Scale) -> Floats:
    is_straight = scale.power == 1 and levels.domain.weyl.is_polynomial
    return np.linspace(levels.low, levels.high, 2 if is_straight else _CURVE_POINTS)


def _line(kappa: Floats, slope: float, intercept: float, scale: Scale, role: str) -> Series:
    return Series("line", scale.real(kappa), slope * kappa + intercept, role, role)


def _theory_note(levels: WindowLevels) -> Note:
    return f"theory {short(expected_slope(levels.domain.weyl, levels.kappa))}", "theory"


def _line_through(window: WindowLevels, scene: Scene, kappa: Floats, scale: Scale) -> Parts:
    """Return the line, or the reason why this window gives none."""
    delta_n, theory = window.delta_n(not scene[WHOLE]), expected_slope(window.domain.weyl, window.kappa)
    weighted = scene[WEIGHTED] and not window.sampled
    states = None if window.sampled or (scene[WHOLE] and not weighted) else window.degeneracy
    fit = fit_line(window.kappa, delta_n, theory, window.body.thinnest, states, weighted)
    drift = fit.slope_uncertainty
    # Samples lie far enough apart for the textbook error to hold.
    if tests_theory(doubt := max(drift, fit.slope_error) if window.sampled else drift, theory):
        notes = [(f"slope {with_error(fit.slope, doubt)}", "fit"), _theory_note(window)]
        sampled = [(f"from {fit.points} samples", "muted")] if window.sampled else []
        tilted = [("whole counts tilt this line", "warning")] if scene[WHOLE] and not window.sampled else []
        return [_line(kappa, fit.slope, fit.intercept, scale, "fit")], notes + sampled + tilted
    if math.isnan(drift):
        few = fit.points <= FEWEST_POINTS
        reason = (
            f"{plural(fit.points, 'level')} are too few" if few else "the window is too short; raise its end"
        )
    elif window.sampled or (fit.slope_error > drift and fit.points > 30):
        rise = abs(theory) * (window.high - window.low)
        reason = f"the scatter, ±{short(float(delta_n.std()), 2)}, hides the rise of {short(rise, 2)}"
    else:
        reason = "the window is too short; raise its end"
    return [], [(f"no fit: {reason}", "advice"), (f"theory's slope {short(theory)}", "theory")]


def _line_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    if (levels := len(seen.window.kappa)) < FEWEST_POINTS:
        return [], [(f"{plural(levels, 'level')}, too few to fit. {seen.remark}", "advice")]
    return _line_through(seen.window, seen.scene, kappa, seen.scene.problem.scale)


def _binned_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    scene, scale = seen.scene, seen.scene.problem.scale
    fit = seen.window.domain.fit_binned(
        bins_of(scene, progress), half=not scene[WHOLE], weighted=scene[WEIGHTED], progress=progress
    )
    x, y, error = np.array([(one.kappa, one.delta_n, one.error) for one in fit.bins]).T
    means = Series("marks", scale.real(x), y, "means", "means", error)
    if math.isnan(fit.slope):
        return [means], [(f"mean {short(y[0])} ± {short(error[0], 2)} at {scale.text(x[0])}", "means")]
    if not tests_theory(fit.slope_uncertainty, fit.slope_theory):
        reason = f"no fit: the slope is uncertain by {short(fit.slope_uncertainty, 2)}; spread the bins wider"
        return [means], [(reason, "advice"), _theory_note(seen.window)]
    kappa = np.linspace(min(kappa[0], x.min()), max(kappa[-1], x.max()), _CURVE_POINTS)
    notes = [(f"slope {with_error(fit.slope, fit.slope_uncertainty)}", "fit"), _theory_note(seen.window)]
    return [_line(kappa, fit.slope, fit.intercept, scale, "fit"), means], notes


def _smooth_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    problem, window = seen.scene.problem, seen.window
    if window.sampled:
        raise InputError("The smooth fit needs every level from 0, and these are too many. Lower κ max.")
    fit, dimension = window.domain.fit_smooth(window.high, progress=progress), window.domain.dimension
    notes = [] if fit.converged else [("not converged", "warning"), (fit.reason, "advice")]
    for name, place in (("slope", -2), ("constant", -1))[len(fit.theory) < 3 :]:
        value, error, theory = fit.coefficients[place], fit.errors[place], fit.theory[place]
        notes.append((f"{name} {short(value, 4)}±{short(error, 1)} ({short(theory, 4)})", "fit"))
    heard = []
    for name, value, power in (
        (("length", "area", "volume")[dimension - 1], fit.volume, dimension),
        ("area" if dimension == 3 else "perimeter", fit.area, dimension - 1),
    ):
        if math.isfinite(value):
            size, unit = (
                problem.length_kind.prefixed(problem.unit_length) if problem.length_kind else (1.0, "")
            )
            unit = f" {unit}{' ²³'[power - 1]}".rstrip() if unit else ""
            heard.append(f"{name} {short(value * (problem.unit_length / size) ** power, 5)}{unit}")
    line = _line(kappa, Weyl(fit.coefficients).slope, fit.coefficients[-1], problem.scale, "fit")
    return [line], [*notes, ("fitted " + ", ".join(heard), "text")]


_FITS = {"line": _line_fit, "binned": _binned_fit, "smooth": _smooth_fit}


def _cloud_and_theory(levels: WindowLevels, scene: Scene, scale: Scale) -> tuple[Series, Series]:
    label, weyl = "sampled" if levels.sampled else "", levels.domain.weyl
    cloud = Series("points", scale.real(levels.kappa), levels.delta_n(not scene[WHOLE]), "scatter", label)
    kappa = _along(levels, scale)
    return cloud, Series("line", scale.real(kappa), expected_residual(weyl, kappa), "theory", "theory")


def _own_chart(seen: Observation, progress: Progress) -> Chart:
    scene, shown, scale = seen.scene, seen.shown, seen.scene.problem.scale
    if not shown.body.has_law:
        return Chart("ΔN", message=f"{NO_LAW} So there is nothing to subtract from its count.")
    if not shown.body.known_terms:
        left = excess(shown.domain.weyl, shown.kappa, shown.count, shown.degeneracy)
        points = Series("points", scale.real(shown.kappa), left, "scatter")
        x = window_axis(scale, shown.low, shown.high)
        note = ("no shape was given, so the curve is a fit to your list; ignore slow trends", "muted")
        drawn = Chart("N minus the fitted curve", x, Axis.around("N − fit", left), (points,), notes=(note,))
        return replace(drawn, cursor="x", data_name="N less the fitted curve")
    try:
        fitted, notes = _FITS[scene[METHOD]](seen, _along(shown, scale), progress)
    except InputError as error:
        fitted, notes = [], [(str(error), "advice")]
    if law_remark(scene.problem):
        notes.append(("theory is approximate", "muted"))
    cloud, theory = _cloud_and_theory(shown, scene, scale)
    x, clouds, heights = window_axis(scale, shown.low, shown.high), [cloud], [cloud.y]
    means = next((series for series in fitted if series.error is not None), None)
    if means is not None and means.error is not None and len(means.x) > 1 and not scene.zoom:
        # The means are the point of this method, and the cloud would dwarf them.
        clouds, heights = [], [means.y - means.error, means.y + means.error, theory.y]
        x = Axis.around(scale.symbol, means.x, [x.low, x.high], margin=0, kind=scale.kind)
    y = Axis.around("ΔN", *heights, theory.y if not scene.zoom or not len(shown.kappa) else [], margin=0)
    if y.high - y.low < 0.01:  # an interval's ΔN is constant
        y = Axis.around("ΔN", [y.low - 0.5, y.high + 0.5], margin=0)
    series = (*clouds, theory, *fitted)
    return Chart(title(scene), x, y, series, notes=tuple(notes), cursor="delta" if clouds else "x")


def _brief(notes: tuple[Note, ...]) -> tuple[Note, ...]:
    """Drop the reasons from notes, since a small chart has no room for them."""
    return tuple(
        (f"({text.split()[-1]})" if role == "theory" else text.partition(":")[0], role)
        for text, role in notes
    )


def chart(seen: Observation, progress: Progress) -> Chart:
    scene, own = seen.scene, _own_chart(seen, progress)
    if not scene.pins or own.cursor != "delta":
        return own
    panels, clouds = [replace(own, title=name_of(scene.problem, scene), notes=_brief(own.notes))], []
    for pin, whole in zip(pinned(scene, *scene.span), pinned(scene, *scene.problem.kappa_range), strict=True):
        shown, window = (
            window_levels(one.problem.domain, one.low, one.high, progress) for one in (pin, whole)
        )
        if not shown.body.has_law:
            continue
        cloud, theory = _cloud_and_theory(shown, scene, pin.scale)
        fitted, notes = _line_through(window, scene, _along(shown, pin.scale), pin.scale)
        if scene[METHOD] != "line":
            fitted, notes = [], [_theory_note(window)]
        series = (cloud, theory, *fitted)
        panels.append(Chart(name_of(pin.problem, scene), own.x, own.y, series, notes=_brief(tuple(notes))))
        name = "pinned" if len(scene.pins) == 1 else f"pin {pin.role[-1]}"
        clouds.append(replace(cloud, role=pin.role, label=pin.label, data_name=name))
    y = Axis.around("ΔN", [own.y.low, own.y.high], *(cloud.y for cloud in clouds), margin=0)
    shared = tuple(replace(panel, y=y) for panel in panels)
    reasons = tuple(note for note in own.notes if note[1] in ("warning", "advice")) or (
        (("the slopes in brackets are theory's", "muted"),) if len(panels) < 3 else ()
    )
    return replace(own, y=y, series=(*clouds[::-1], *own.series), notes=reasons, panels=shared)
