"""The options and keys that choose a slice through a solid."""

from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.parsing import span_text
from weyltui.present.scene.scene import CHARTS, Option, Scene
from weyltui.present.views.base import Controls
from weyltui.units import parse_number, parse_whole


def _same_view(value: object, old: Scene, new: Scene) -> bool:
    return old.view == new.view


CUT: Option[int | None] = Option(
    "cut",
    "AXIS",
    "slice the lattice or the mode across axis 1, 2 or 3",
    CHARTS,
    default=None,
    read=lambda typed, problem: parse_whole(typed, 1, 3),
    fits=_same_view,
)
AT: Option[float | None] = Option(
    "at",
    "X",
    "the place of the slice: a quantum number, or from 0 to 1 across the mode",
    CHARTS,
    default=None,
    read=lambda typed, problem: parse_number(typed),
    write=lambda at: span_text([at or 0]),
    fits=_same_view,
)
NEXT_CUT = "Slice across the next axis"


def is_solid(scene: Scene) -> bool:
    return scene.problem.domain.dimension == 3


def check_solid(controls: Controls) -> None:
    if not is_solid(controls.scene):
        raise InputError("Only a solid can be turned or sliced. Choose a solid shape.")


def next_cut(controls: Controls) -> None:
    check_solid(controls)
    controls.change({CUT: (controls.scene[CUT] or 3) % 3 + 1, AT: None})


def sliced(controls: Controls) -> Observation | None:
    """Return what is on the screen, with the slice that is wanted, which keys may have moved since."""
    check_solid(controls)
    scene, seen = controls.scene, controls.seen
    current = seen and seen.page is not None and seen.scene.problem == scene.problem
    return replace(seen, scene=scene) if seen and current else None
