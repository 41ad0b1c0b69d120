"""A sweep in the explorer, whose rows arrive one by one."""

from collections.abc import Sequence

from weyltui.core.support import InputError, Progress, part
from weyltui.present.chart import Chart
from weyltui.present.files.writers import Table
from weyltui.present.formats import short
from weyltui.present.scene.scene import FIRST_VIEW, Scene
from weyltui.present.views.base import Controls, Job
from weyltui.present.views.sweep.chart import (
    CONDITION_QUANTITIES,
    LEVEL_COLUMNS,
    QUANTITY,
    chart,
    column_of,
    quantity_title,
)
from weyltui.present.views.sweep.form import set_up
from weyltui.present.widgets.columns import Column
from weyltui.problem.problem import Problem
from weyltui.problem.sweep import chart_point, columns, plan
from weyltui.units import Kind


def _fixed_part(scene: Scene) -> tuple[Problem, object]:
    return scene.problem.changed(**{varied.name: varied.start for varied in scene.vary}), scene.vary


def _cell(value: float | None, kind: Kind | None) -> str:
    if value is None or isinstance(value, int):
        return "" if value is None else f"{value:,}"
    return kind.format(value, 5) if kind else short(value, 5)


class SweepRun(Job):
    def __init__(self, scene: Scene) -> None:
        self._fixed = _fixed_part(scene)
        self.points = plan(scene.problem, scene.vary) if scene.vary else []
        self.size, self.rows = len(self.points), {}
        self._across = scene.vary[1].points if len(scene.vary) == 2 else 1
        self.cursor = min(range(len(self.points)), key=lambda place: self._distance(scene, place), default=0)
        self._chart: tuple[object, Chart] | None = None

    def _distance(self, scene: Scene, place: int) -> float:
        numbers = self.points[place].numbers
        return sum(abs(numbers[varied.name] - scene.problem.numbers[varied.name]) for varied in scene.vary)

    def is_for(self, scene: Scene) -> bool:
        return self._fixed == _fixed_part(scene)

    def compute(self, progress: Progress) -> None:
        missing = [place for place in range(len(self.points)) if place not in self.rows]
        for done, place in enumerate(missing):
            self.rows[place] = chart_point(
                self.points[place], part(progress, done / len(missing), done / len(missing))
            )

    def chart(self, scene: Scene) -> Chart:
        rows = dict(self.rows)
        if not self._chart or self._chart[0] != (len(rows), scene[QUANTITY]):
            self._chart = (len(rows), scene[QUANTITY]), chart(scene, self.points, rows)
        return self._chart[1]

    def mark(self, scene: Scene) -> tuple[float, float | None]:
        first, *second = (self.points[self.cursor].numbers[varied.name] for varied in scene.vary)
        return first, second[0] if second else self.rows.get(self.cursor, {}).get(column_of(scene))

    def columns(self, scene: Scene, places: range) -> list[Column]:
        rows = [self.rows.get(place, {}) for place in places]

        def cells(name: str) -> list[str]:
            kind = scene.problem.scale.kind if name in LEVEL_COLUMNS else None
            return [_cell(row.get(name), kind) for row in rows]

        varied = [scene.problem.parameter(one.name) for one in scene.vary]
        others = {"count": "N", "difference": "N − Weyl", "lowest": "lowest"}
        others |= {"supported_slope": "slope", "slope_theory": "theory"}
        chosen = column_of(scene)
        heading = others.get(chosen) or {"heat_capacity": "C/kB", "ground_fraction": "N0/N"}.get(chosen)
        points = [self.points[place].numbers for place in places]
        shown = [
            Column(one.symbol, [one.format(point[one.name], 4) for point in points], 0) for one in varied
        ]
        shown.append(Column(heading or quantity_title(scene, scene[QUANTITY]), cells(chosen), 1))
        for rank, (name, title) in enumerate(others.items(), 2):
            if name != chosen:
                shown.append(Column(title, cells(name), rank))
        return [*shown, Column("", [row.get("error", "") for row in rows], 9, words=True)]

    def table(self, places: Sequence[int]) -> Table:
        if not (rows := [self.rows[place] for place in places if place in self.rows]):
            raise InputError("No point of a sweep is finished yet. Press s to start one.")
        return Table.of_rows(columns(self.points[0]), rows)

    def move(self, rows: int, sideways: bool = False) -> None:
        """Move the cursor. On a grid, a step sideways goes to the next column, if there is one."""
        across = self._across if sideways else 1
        if 0 <= (place := self.cursor + rows * across) < self.size or across == 1:
            self.cursor = max(min(place, self.size - 1), 0)

    def open(self, controls: Controls) -> None:
        if not self.points:
            set_up(controls)
            return
        from weyltui.present.views import view_for  # that package is still loading when this file is

        is_own = controls.scene[QUANTITY] in CONDITION_QUANTITIES
        view = view_for(controls.scene.problem.numbers) if is_own else ""
        controls.change(view=view or FIRST_VIEW, problem=self.points[self.cursor])
        controls.focus_parameter(controls.scene.vary[0].name)
        controls.say("Press V to go back to the sweep.")
