"""The line under the charts: the cursor's level, its count, and each smooth curve there."""

import math

import numpy as np

from weyltui.present.formats import short, signed, smooth_count
from weyltui.present.text.plot import mark_of
from weyltui.present.views.count.options import CURVE
from weyltui.present.views.count.staircase import weyl_curves
from weyltui.present.widgets.lines import Line, joined, width_of
from weyltui.tui.explorer import Explorer


def draw(explorer: Explorer, width: int, height: int) -> list[Line]:
    seen, look = explorer.seen, explorer.look
    if seen is None or seen.page is None or explorer.view.conditions:
        return []
    scene, domain, row = seen.scene, seen.window.domain, seen.page.level_of(explorer.cursor)
    kappa, count, scale = float(seen.page.kappa[row]), int(seen.page.count[row]), scene.problem.scale
    place = scale.text(kappa, 6 if kappa < 100 else 9 if kappa < 1e4 else 13)
    level: list[Line] = [
        [(f"{mark_of('mark', look)} ", "mark"), (f"{scale.symbol} ", "muted"), (place, "number")],
        [("N ", "muted"), (f"{count:,}", "exact")],
    ]
    # Each by how far it lies above N.
    curves = [
        (name, -domain.weyl.difference(count, kappa, terms), role)
        for role, terms, name in weyl_curves(seen.window.body)
    ]
    if seen.window.body.known_terms:
        curves[0] = (f"Weyl: {curves[0][0]}", *curves[0][1:])
    own = float(curve(np.array([kappa]))[0]) if (curve := scene[CURVE]) else math.nan
    if math.isfinite(own):
        curves.insert(0, ("curve", own - count, "curve"))

    def whole(above: float) -> str:
        return smooth_count(count + above)

    def from_count(above: float) -> str:
        return "N" + signed(above, 2)

    # Long counts leave room only for how far each curve lies from N.
    forms = ([whole] if count < 1e9 else []) + [from_count]
    while True:
        for form in forms:
            items = level + [[(f"{name} ", "muted"), (form(value), role)] for name, value, role in curves]
            if width_of(line := look.line(joined(items))) < width:
                return [[(" ", "text"), *line]]
        if not curves:
            return [[(look(f" {scale.symbol} {short(scale.real(kappa), 4)}"), "muted")]]
        del curves[min(math.isfinite(own), len(curves) - 1)]
