"""The swings of N about Weyl's curve, and the orbit lengths that they are made of."""

import numpy as np

from weyltui.core.support import InputError, Progress
from weyltui.core.weyl.law import excess
from weyltui.present.chart import Axis, Chart, Series, window_axis
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.parsing import parse_positive, span_text
from weyltui.present.scene.scene import Option
from weyltui.present.views.base import View

_NAMED_PEAKS = 8


LONGEST = Option(
    "longest",
    "L",
    "the longest orbit, at unit volume (6)",
    "density and orbits",
    default=6.0,
    read=parse_positive,
    write=lambda length: span_text([length]),
)


class Orbits(View):
    name, rank = "orbits", 5
    summary = "the lengths of the closed paths that the levels reveal"
    explanations = (
        "The count oscillates about Weyl's law, with one wave for each closed path.",
        "Each peak lies at the length of a path on which a ray returns to its start.",
    )
    options = (LONGEST,)

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        problem, shown = seen.scene.problem, seen.shown
        if shown.sampled:
            raise InputError("There are too many levels here. Zoom in with +, or narrow the window.")
        orbits = shown.domain.orbits(shown.high, shown.low, longest=seen.scene[LONGEST], progress=progress)
        swings = excess(shown.domain.weyl, shown.kappa, shown.count, shown.degeneracy)
        swings = swings.round(9)  # an interval would show only rounding
        wave = Series("steps", problem.scale.real(shown.kappa), swings, "exact")
        x = window_axis(problem.scale, shown.low, shown.high)

        size = problem.unit_length
        peaks = [peak for peak in np.argsort(-orbits.amplitude)[:_NAMED_PEAKS].tolist() if orbits.orbit[peak]]
        names = tuple(orbits.orbit[peak] for peak in peaks)
        series = (
            Series("line", orbits.curve_length * size, orbits.curve_amplitude, "exact"),
            Series("marks", orbits.length[peaks] * size, orbits.amplitude[peaks], "fit", texts=names),
        )
        lengths = Axis("length", 0, seen.scene[LONGEST] * size, kind=problem.length_kind)
        heights = Axis("amplitude in N", 0, 1.25 * float(orbits.curve_amplitude.max()) or 1)
        shortest = ", ".join(short(length * size / lengths.unit[0], 4) for length in orbits.length[:3])
        notes = ((f"peaks at {shortest} {lengths.unit[1]}".strip(), "fit"),) if shortest else ()
        y, title = Axis.around("N − Weyl", swings, [-0.1, 0.1]), "N minus all Weyl terms"
        first = Chart(title, x, y, (wave,), cursor="x", data_name="N less all Weyl terms")
        return first, Chart("Periodic orbits", lengths, heights, series, notes=notes, message=orbits.remark)


VIEW = Orbits()
