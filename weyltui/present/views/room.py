"""The gaps and clusters among the modes of a room, and their count by band."""

from functools import partial
from itertools import pairwise

import numpy as np

from weyltui.core.analyses.acoustics import clusters, widest_gaps
from weyltui.core.support import InputError, Progress
from weyltui.present.chart import Axis, Chart, Series, window_axis
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import View
from weyltui.problem.bands import band_rows
from weyltui.problem.cache import cached

_MOST_LEVELS = 8000


def _modes(seen: Observation) -> Chart:
    levels, scale, title = seen.shown, seen.scene.problem.scale, "Gaps between modes"
    if levels.sampled or len(levels.kappa) > _MOST_LEVELS:
        return Chart(title, message="There are too many modes here. Zoom in with +, or lower f max.")
    f, x = scale.real(levels.kappa), window_axis(scale, levels.low, levels.high)
    rows = np.arange(1, len(f))
    rows = rows[f[rows - 1] > 0]
    gaps, wide = np.diff(f, prepend=np.nan), widest_gaps(f)
    crowded = clusters(levels.kappa, levels.degeneracy, levels.domain.weyl)
    # A gap is a block over the frequencies that it spans, and as high as it is wide.
    outline = np.column_stack([f[rows - 1], f[rows - 1], f[rows], f[rows]]).ravel()
    heights = np.column_stack([0 * gaps[rows], gaps[rows], gaps[rows], 0 * gaps[rows]]).ravel()
    starts, widths = f[[one.start for one in crowded]], tuple(short(gap / x.unit[0], 3) for gap in gaps[wide])
    series = (
        Series("line", outline, heights, "exact", data_name="gaps"),
        Series("marks", starts, 0 * starts, "volume", "clusters"),
        Series("marks", f[wide] - gaps[wide] / 2, gaps[wide], "fit", "widest gaps", texts=widths),
    )
    sizes = (
        f"cluster of {levels.degeneracy[one.start : one.stop].sum()} near "
        f"{scale.text(levels.kappa[one.start], 3)}"
        for one in crowded
    )
    y = Axis("gap", 0, 1.15 * float(gaps[rows].max(initial=0)) or 1.0, kind=scale.kind)
    return Chart(
        f"{title} ({y.unit[1]})", x, y, series, notes=tuple((text, "volume") for text in sizes), cursor="x"
    )


def _bands(seen: Observation, progress: Progress) -> Chart:
    problem, title = seen.scene.problem, "Modes per third octave"
    rows = [row for row in cached(("bands", problem), partial(band_rows, problem, progress)) if row["whole"]]
    if not rows:
        return Chart(title, message="The window holds no whole third-octave band. Raise f max.")
    edges = np.array([*(row["from_hz"] for row in rows), rows[-1]["to_hz"]])
    centres, counts = np.sqrt(edges[1:] * edges[:-1]), np.array([row["count"] for row in rows], dtype=float)
    series = (
        Series("line", centres, np.array([row["weyl"] for row in rows]), "theory", "Weyl"),
        Series("marks", centres, counts, "exact", "modes", texts=tuple(f"{count:.0f}" for count in counts)),
    )
    x = Axis("f", edges[0], edges[-1], log=True, kind=problem.scale.kind)
    fewer = [
        f"{after['centre_hz']:g}" for before, after in pairwise(rows) if after["count"] < before["count"]
    ]
    note = "no band has fewer modes than the one below", "text"
    if fewer:
        note = f"fewer modes at {', '.join(fewer)} Hz than in the band below", "warning"
    return Chart(title, x, Axis("modes", 0, 1.15 * counts.max() + 1, whole=True), series, notes=(note,))


class RoomView(View):
    name, rank = "room", 3
    summary = "gaps and clusters among a room's resonances, and their count by band"
    explanations = (
        "Each bar is a gap between two modes. A taller bar is a wider gap.",
        "In a good room, no third-octave band has fewer modes than the band below it.",
    )

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        if not self.offered(seen.scene):
            raise InputError("This view is for sound. Press # to type in a room.")
        return _modes(seen), _bands(seen, progress)

    def offered(self, scene: Scene) -> bool:
        return scene.problem.wave.in_rooms

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return [*super().hints(scene, chart), "V mode", "# room", "M move a wall"]


VIEW = RoomView()
