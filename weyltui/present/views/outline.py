"""The floor or the half section of a solved shape, with the name of each wall."""

import numpy as np

from weyltui.core.domain.base import body_of
from weyltui.core.shapes import REVOLVED, SOLVED
from weyltui.core.solver.outline import AXIS
from weyltui.core.support import InputError, Progress
from weyltui.core.walls import MAGNETIC, NEUMANN, ROBIN
from weyltui.present.chart import Axis, Chart, Series
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import View
from weyltui.problem.problem import Problem

_MOST_NAMES = 24


def outline_chart(problem: Problem, named: bool = True) -> Chart:
    if not (outline := body_of(problem.model).outline):
        raise InputError(
            f"Only the solved shapes have an outline to draw: {', '.join([*SOLVED, *REVOLVED])}."
        )
    outline, series = outline.scaled(problem.unit_length), []
    sides = [edge for edge in outline.edges if edge.face != AXIS]
    walls = [problem.walls[edge.face] for edge in sides]
    bounds, names, title = list(outline.bounds), problem.geometry.axis_names, "Outline"
    if problem.geometry.kind.is_revolved:
        bounds[0], names, title = (0.0, bounds[0][1]), "rz", "Half section, which is turned about the axis"
        low, high = bounds[1]
        ends = np.array([low, high]) + 0.07 * named * (high - low) * np.array([-1, 1])
        series.append(Series("line", np.zeros(2), ends, "cusp", "axis" if named else ""))
    for wall in dict.fromkeys(walls):
        edges = (edge for edge, own in zip(sides, walls, strict=True) if own == wall)
        line = np.concatenate(
            [np.append(e.at(np.linspace(0, 1, 60 if e.arc else 2)), np.nan * (1 + 1j)) for e in edges]
        )
        role = "curve" if wall in (NEUMANN, MAGNETIC) and len(set(walls)) > 1 else "exact"
        role = "area" if wall == ROBIN and len(set(walls)) > 1 else role
        series.append(Series("line", line.real, line.imag, role, wall.title if named else ""))
    faces = {edge.face: complex(edge.at(0.5)) for edge in reversed(sides)}
    if named and len(faces) <= _MOST_NAMES:
        middles = np.array(list(faces.values()))
        series.append(Series("marks", middles.real, middles.imag, "fit", texts=tuple(faces)))
    kind = problem.length_kind
    x, y = (
        Axis.around(name, list(span), margin=0.08 * named, kind=kind)
        for name, span in zip(names, bounds, strict=False)
    )
    return Chart(title, x, y, tuple(series), true_shape=True, bare=not named)


class OutlineView(View):
    name, rank = "outline", 2
    summary = "a solved shape's walls, with their names"
    explanations = ("The walls of the shape, with their names. Press M to change or move a wall.",)
    spatial, zooms = True, False

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        return (outline_chart(seen.scene.problem),)

    def needs_levels(self, scene: Scene) -> bool:
        return False

    def depends_on(self, seen: Observation, index: int) -> None:
        return None

    def offered(self, scene: Scene) -> bool:
        return scene.problem.geometry.kind.is_solved and not scene.problem.data


VIEW = OutlineView()
