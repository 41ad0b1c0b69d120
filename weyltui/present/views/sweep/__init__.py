"""The sweep view: a quantity against one or two parameters."""

import math
from functools import partial

from weyltui.core.support import InputError, LimitError
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Controls, Key, View
from weyltui.present.views.sweep.chart import QUANTITY, quantities
from weyltui.present.views.sweep.form import NAME, set_up
from weyltui.present.views.sweep.run import SweepRun
from weyltui.units import after

_MOST_POINTS = 5000


def _step_quantity(step: int, controls: Controls) -> None:
    controls.hold_axes(False)
    controls.change({QUANTITY: after(quantities(controls.scene.problem), controls.scene[QUANTITY], step)})


class Sweep(View):
    name, rank = NAME, 999  # last, so that V reaches it from the first view
    summary = "a quantity against one or two parameters"
    explanations = ("Each point is one value. Enter opens it, and c charts another quantity.",)
    options = (QUANTITY,)
    keys = (
        Key("s", "Sweep a parameter, and chart a quantity against it", set_up, anywhere=True),
        Key("c", "In a sweep, chart the next quantity", partial(_step_quantity, 1)),
        Key("C", "In a sweep, chart the previous quantity", partial(_step_quantity, -1)),
    )
    zooms, job, opened_by = False, SweepRun, "vary"

    def offered(self, scene: Scene) -> bool:
        return scene.problem.geometry.is_shape

    def check(self, scene: Scene) -> None:
        if scene.vary and not scene.problem.geometry.is_shape:
            raise InputError("A sweep needs a shape. Choose one in the geometry pane.")
        if (points := math.prod(varied.points for varied in scene.vary)) > _MOST_POINTS:
            raise LimitError(
                f"{points:,} points are too many to chart. "
                f"Use {_MOST_POINTS:,} or fewer, or run weyl-tui sweep."
            )

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        return ["c quantity", "s range"]


VIEW = Sweep()
