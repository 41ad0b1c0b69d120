"""The smoothed density of states against Weyl's, and what is left of it."""

from dataclasses import replace

import numpy as np

from weyltui.core.analyses.density import Density, checked_width
from weyltui.core.support import Floats, InputError, Progress
from weyltui.core.weyl.law import NO_LAW
from weyltui.present.chart import Axis, Chart, Series, window_axis
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.parsing import parse_positive, span_text
from weyltui.present.scene.scene import Option, Scene
from weyltui.present.views.base import Controls, View
from weyltui.present.views.pins import PIN_KEYS, named, pinned
from weyltui.problem.problem import Problem
from weyltui.problem.scale import Scale


def _per_unit(density: Density, values: Floats, scale: Scale, unit: float) -> tuple[Floats, Floats]:
    # Per energy, a smoothed density has a pole at zero that would dwarf the rest.
    kept = density.kappa >= (density.width if scale.power == 2 else 0)
    return scale.real(density.kappa[kept]), values[kept] / scale.per_kappa(density.kappa[kept]) * unit


def _width(typed: str, problem: Problem) -> float:
    """Read a width in κ, or in real units as measured at the end of the window."""
    scale = problem.scale
    if scale.kind and scale.kind.base and typed.strip().lower().endswith(scale.kind.base.lower()):
        stretch = scale.per_kappa(problem.kappa_range[1] or 1.0)
        return parse_positive(repr(scale.kind.parse(typed) / stretch), problem)
    return parse_positive(typed, problem)


WIDTH: Option[float | None] = Option(
    "width",
    "W",
    "the standard deviation of the smoothing Gaussian (1/60 of the window)",
    "density and orbits",
    default=None,
    read=_width,
    write=lambda width: span_text([width or 0]),
    in_kappa=True,
)


class SmoothDensity(View):
    name, rank = "density", 4
    summary = "the number of states per unit of κ, smoothed"
    explanations = (
        "The density of states: how many states lie in each unit of the axis.",
        "What is left of the density when Weyl's smooth law is taken away.",
    )
    options = (WIDTH,)
    keys = PIN_KEYS
    nudges = True

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        scene, shown, scale = seen.scene, seen.shown, seen.scene.problem.scale
        if shown.sampled:
            raise InputError(
                "There are too many levels here to smooth. Zoom in with +, or narrow the window."
            )
        density = shown.domain.density(shown.high, shown.low, width=scene[WIDTH], progress=progress)
        x = window_axis(scale, shown.low, shown.high)
        size, unit = x.unit
        exact, weyl = (
            _per_unit(density, values, scale, size) for values in (density.density, density.density_weyl)
        )
        series = [Series("line", *weyl, "theory", "Weyl" if shown.body.known_terms else "fitted")]
        series = series if shown.body.has_law else []
        for pin in pinned(scene, shown.low, shown.high):
            width = density.width * (pin.high - pin.low) / (shown.high - shown.low)
            other = pin.problem.domain.density(pin.high, pin.low, width=width, progress=progress)
            curve = Series("line", *_per_unit(other, other.density, pin.scale, size), pin.role, pin.label)
            series.append(named(curve, pin.problem, scene))
        series.append(named(Series("line", *exact, "exact", "smoothed"), scene.problem, scene))
        name = f"dN/d{scale.symbol}" + (f" per {unit}" if unit else "")
        top = Axis.around(name, *(np.maximum(one.y, 0) for one in series))
        width_text = f"{density.width:.3g} in κ" if scale.power == 2 else scale.text(density.width, 3)
        rest = Series("line", exact[0], exact[1] - weyl[1], "exact")
        zero = Series("line", np.array([x.low, x.high]), np.zeros(2), "theory")
        first = Chart(
            name, x, top, tuple(series), notes=((f"smoothed over {width_text}", "text"),), cursor="x"
        )
        second = Chart("Density minus Weyl's", x, Axis.around(name, rest.y), (zero, rest), cursor="x")
        return first, replace(
            second, data_name="Density less Weyl's", message="" if shown.body.has_law else NO_LAW
        )

    def needs_levels(self, scene: Scene) -> bool:
        return False

    def nudge(self, controls: Controls, step: int) -> None:
        scene = controls.scene
        width = (scene[WIDTH] or checked_width(None, *scene.span)) * 1.5**step
        controls.change({WIDTH: checked_width(float(f"{width:.2g}"), *scene.span)})

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return [*super().hints(scene, chart), ", . width"]


VIEW = SmoothDensity()
