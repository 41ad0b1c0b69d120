"""The lattice view, and the keys that turn and slice it."""

from functools import partial

from weyltui.core.shapes import SOLVED
from weyltui.core.support import InputError, Progress
from weyltui.present.chart import Chart
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Controls, Key, View
from weyltui.present.views.lattice import pictures
from weyltui.present.views.lattice.pictures import FIRST_TURN, TURN
from weyltui.present.views.slices import AT, CUT, NEXT_CUT, check_solid, is_solid, next_cut, sliced

_TURN_DEGREES = 10


def _turn(controls: Controls, around: int = 0, above: int = 0) -> None:
    check_solid(controls)
    azimuth, elevation = controls.scene[TURN] or FIRST_TURN
    angles = (azimuth + _TURN_DEGREES * around) % 360, min(max(elevation + _TURN_DEGREES * above, -90), 90)
    controls.change({TURN: angles}, undoable=False)


def _toggle_planes(controls: Controls) -> None:
    check_solid(controls)
    controls.change({TURN: None if controls.scene[TURN] else FIRST_TURN})


def _next_cut(controls: Controls) -> None:
    """Slice across the next axis, and bring the slice into sight where only one chart has room."""
    next_cut(controls)
    controls.focus_chart(1)


class Lattice(View):
    name, rank = "lattice", 2
    summary = "the states as points, by their quantum numbers"
    explanations = (
        "Each dot is one state, placed by its quantum numbers.",
        "One plane of the lattice. The curve is where the window ends.",
    )
    options = (TURN, CUT, AT)
    keys = (
        Key("Z", "In the lattice, show planes or 3-D", _toggle_planes),
        Key("w", "Turn the lattice left", partial(_turn, around=1)),
        Key("W", "Turn the lattice right", partial(_turn, around=-1)),
        Key("d", "Tilt the lattice down", partial(_turn, above=1)),
        Key("D", "Tilt the lattice up", partial(_turn, above=-1)),
        Key("z", NEXT_CUT, _next_cut),
    )
    spatial = nudges = True

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        if not seen.window.body.spectrum.is_exact:
            raise InputError("A solved shape has no quantum numbers, so its states form no lattice.")
        if seen.window.domain.dimension == 1:
            raise InputError("An interval has only one quantum number, so its states form no lattice.")
        return pictures.charts(seen, progress)

    def offered(self, scene: Scene) -> bool:
        problem = scene.problem
        return not problem.data and problem.body.spectrum.is_exact and problem.geometry.dimension > 1

    def nudge(self, controls: Controls, step: int) -> None:
        seen = sliced(controls)
        controls.focus_chart(1)
        if seen and seen.shown.domain.quantum_numbers and seen.window.body.spectrum.is_exact:
            controls.change({AT: pictures.slice_position(seen)[1] + step}, undoable=False)

    def arrows(self, controls: Controls, right: int, down: int) -> bool:
        if turns := is_solid(controls.scene) and controls.scene[TURN] is not None:
            _turn(controls, -right, down)
        return turns

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        own = ["Z 3-D/planes", "w d turn", ", . slice", "z axis", "4 plane"] if is_solid(scene) else []
        return own if scene[TURN] else super().hints(scene, chart) + own


VIEW = Lattice()
