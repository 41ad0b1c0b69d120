"""The staircase N(κ) with Weyl's terms, and ΔN with its fit."""

import math

import numpy as np

from weyltui.core.arrays import Floats
from weyltui.core.errors import InputError
from weyltui.core.fits import FEWEST_POINTS, LineFit, fit_line
from weyltui.core.progress import Progress
from weyltui.present.chart import Axis, Chart, Note, Series
from weyltui.present.formats import plural, short
from weyltui.present.views.common import pinned, window_axis
from weyltui.study.observation import Memo, Observation
from weyltui.study.scene import TERMS, Scene, bins_of
from weyltui.study.survey import Survey
from weyltui.study.units import Scale

Parts = tuple[list[Series], list[Note]]
_CURVE_POINTS = 120
_MOST_CUSP_RULES = 40


def titles(scene: Scene) -> tuple[str, str]:
    return f"N({scene.settings.scale.symbol})", "ΔN · whole counts" if scene.whole else "ΔN"


def term_names(dimension: int) -> tuple[str, ...]:
    return ("volume", "+area", "all") if dimension == 3 else ("area", "+edge", "all")


def _staircase(survey: Survey, scale: Scale, role: str, label: str) -> Series:
    if survey.sampled:
        return Series("line", scale.real(survey.kappa), survey.count * 1.0, role, label)
    x = np.concatenate([[survey.low], survey.kappa, [survey.high]])
    return Series(
        "steps",
        scale.real(x),
        np.concatenate([[survey.below], survey.count, [survey.total]]) * 1.0,
        role,
        label,
    )


def _cusps(seen: Observation, memo: Memo, top: float, progress: Progress) -> Parts:
    shown, scale = seen.shown, seen.scene.settings.scale
    try:
        cusps = memo.get(
            ("cusps", shown.domain, shown.low, shown.high),
            lambda: shown.domain.cusps(shown.high, shown.low, progress=progress),
        )
    except InputError as error:
        return [], [(str(error), "warning")]
    marked = cusps.kappa[:_MOST_CUSP_RULES]
    kappa = np.union1d(np.linspace(shown.low, shown.high, 400), marked)
    names = tuple(
        "\n".join([scale.text(opening, 4), *label.split("; ")[:2]]) + " …" * (label.count(";") > 1)
        for opening, label in zip(marked, cusps.label, strict=False)
    )
    return [
        Series("rules", scale.real(marked), np.full(len(marked), top), "cusp", "cusps", texts=names),
        Series("line", scale.real(kappa), cusps.piecewise(kappa), "piecewise", "piecewise"),
    ], [(f"first {len(marked)} of {len(cusps)} cusps", "muted")] * (len(cusps) > len(marked))


def _count_chart(seen: Observation, memo: Memo, pins: list[Series], progress: Progress) -> Chart:
    scene, shown = seen.scene, seen.shown
    scale, weyl = scene.settings.scale, shown.domain.weyl
    exact = _staircase(shown, scale, "exact", "sampled" if shown.sampled else "exact")
    kappa = np.linspace(shown.low, shown.high, _CURVE_POINTS)
    curves = [
        Series("line", scale.real(kappa), weyl(kappa, terms), term, name)
        for term, terms, name in zip(TERMS, (1, 2, None), term_names(shown.domain.dimension), strict=True)
        if term in scene.terms
    ]
    ends = [float(series.y[end]) for series in (exact, *pins) for end in (0, -1)]
    low, high = min(ends), max(*ends, min(ends) + 1)
    # A smooth curve may stretch the axis a little, but never flatten the staircase.
    reach = 0.6 * (high - low)
    near = [y for curve in curves for y in curve.y[[0, -1]] if max(low - reach, 0) <= y <= high + reach]
    y = Axis("N", min([low, *near]), max([high, *near]) + max(0.03 * (high - low), 4e-16 * high), whole=True)
    cusps, notes = _cusps(seen, memo, y.high, progress) if scene.cusps else ([], [])
    # A curve that is shown alone lies on top, or a close one would vanish under the staircase.
    under, over = ([], curves) if len(curves) == 1 else (curves[::-1], [])
    series = (*under, *reversed(pins), *cusps[:1], exact, *over, *cusps[1:])
    x = window_axis(scale, shown.low, shown.high)
    return Chart(titles(scene)[0], x, y, series, notes=tuple(notes), cursor="count")


def _line(kappa: Floats, slope: float, intercept: float, scale: Scale, role: str) -> Series:
    return Series("line", scale.real(kappa), slope * kappa + intercept, role, role)


def _slope_notes(fit: LineFit, with_error: bool) -> list[Note]:
    error = f" ± {short(fit.slope_error, 2)}" if with_error else ""
    return [(f"slope {short(fit.slope)}{error}", "fit"), (f"theory {short(fit.slope_theory)}", "theory")]


def _fit_survey(survey: Survey, half: bool) -> LineFit:
    return fit_line(survey.kappa, survey.delta_n(half), survey.domain.weyl.slope)


def _line_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    window, fit = seen.window, _fit_survey(seen.window, not seen.scene.whole)
    if fit.points < FEWEST_POINTS:
        return [], [(f"{plural(fit.points, 'level')}, too few to fit: {seen.remark}", "warning")]
    notes = _slope_notes(fit, with_error=fit.slope_error > 0.3 * abs(fit.slope))
    sampled = [(f"from {fit.points} samples", "muted")] if window.sampled else []
    return [_line(kappa, fit.slope, fit.intercept, seen.scene.settings.scale, "fit")], notes + sampled


def _binned_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    scene, scale = seen.scene, seen.scene.settings.scale
    fit = seen.window.domain.fit_binned(bins_of(scene, progress), half=not scene.whole, progress=progress)
    x, y, error = np.array([(one.kappa, one.delta_n, one.error) for one in fit.bins]).T
    means = Series("marks", scale.real(x), y, "means", "means", error)
    if math.isnan(fit.slope):
        return [means], [(f"mean {short(y[0])} ± {short(error[0], 2)} at {scale.text(x[0])}", "means")]
    kappa = np.linspace(min(kappa[0], x.min()), max(kappa[-1], x.max()), _CURVE_POINTS)
    return [_line(kappa, fit.slope, fit.intercept, scale, "fit"), means], _slope_notes(fit, with_error=True)


def _smooth_fit(seen: Observation, kappa: Floats, progress: Progress) -> Parts:
    settings, window = seen.scene.settings, seen.window
    if window.sampled:
        raise InputError("the smooth fit needs every level from 0, and these are too many; lower kappa max")
    fit, dimension = window.domain.fit_smooth(window.high, progress=progress), window.domain.dimension
    notes = [] if fit.converged else [(f"not converged: {fit.reason}", "warning")]
    for name, place in (("slope", -2), ("constant", -1)):
        value, error, theory = fit.coefficients[place], fit.errors[place], fit.theory[place]
        notes.append((f"{name} {short(value, 4)}±{short(error, 1)} ({short(theory, 4)})", "fit"))
    heard = []
    for name, value, power in (
        ("VA"[3 - dimension], fit.volume, dimension),
        ("SP"[3 - dimension], fit.area, dimension - 1),
    ):
        if math.isfinite(value):
            unit = ("", " m", " m²", " m³")[power] if settings.sizes else ""
            heard.append(f"{name} {short(value * settings.unit_length**power, 5)}{unit}")
    line = _line(kappa, fit.coefficients[-2], fit.coefficients[-1], settings.scale, "fit")
    return [line], [*notes, ("heard " + ", ".join(heard), "muted")]


_FITS = {"line": _line_fit, "binned": _binned_fit, "smooth": _smooth_fit}


def _delta_chart(seen: Observation, pins: list[Series], pin_notes: list[Note], progress: Progress) -> Chart:
    scene, shown = seen.scene, seen.shown
    scale, weyl = scene.settings.scale, shown.domain.weyl
    kappa = np.linspace(shown.low, shown.high, 2 if scale.power == 1 else _CURVE_POINTS)
    try:
        fitted, notes = _FITS[scene.method](seen, kappa, progress)
    except InputError as error:
        fitted, notes = [], [(str(error), "warning")]
    theory = _line(kappa, weyl.slope, weyl.constant, scale, "theory")
    label = "sampled" if shown.sampled else ""
    clouds = [
        *reversed(pins),
        Series("points", scale.real(shown.kappa), shown.delta_n(not scene.whole), "scatter", label),
    ]
    x, heights = window_axis(scale, shown.low, shown.high), [cloud.y for cloud in clouds]
    means = next((series for series in fitted if series.error is not None), None)
    if means is not None and means.error is not None and len(means.x) > 1 and not scene.zoom:
        # The means are the point of this method, and the cloud would dwarf them.
        clouds, heights = [], [means.y - means.error, means.y + means.error, theory.y]
        x = Axis.around(scale.symbol, means.x, [x.low, x.high], margin=0, kind=scale.kind)
    y = Axis.around("ΔN", *heights, theory.y if not scene.zoom or not len(shown.kappa) else [])
    series = (*clouds, theory, *fitted)
    return Chart(
        titles(scene)[1], x, y, series, notes=(*notes, *pin_notes), cursor="delta" if clouds else "x"
    )


def charts(seen: Observation, memo: Memo, progress: Progress) -> tuple[Chart, ...]:
    scene, stairs, clouds, notes = seen.scene, [], [], []
    for pin, whole in zip(pinned(scene, *scene.span), pinned(scene, *scene.settings.window), strict=True):
        survey = memo.survey(pin.settings.domain, pin.low, pin.high, progress)
        stairs.append(_staircase(survey, pin.scale, pin.role, pin.label))
        clouds.append(
            Series(
                "points",
                pin.scale.real(survey.kappa),
                survey.delta_n(not scene.whole),
                pin.role,
                "pinned" if len(scene.pins) == 1 else f"pin {pin.role[-1]}",
            )
        )
        if scene.method == "line":
            fit = _fit_survey(
                memo.survey(whole.settings.domain, whole.low, whole.high, progress), not scene.whole
            )
            notes.append((f"pin {short(fit.slope)}", pin.role))
    return _count_chart(seen, memo, stairs, progress), _delta_chart(seen, clouds, notes, progress)
