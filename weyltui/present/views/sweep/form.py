"""The form that sets up a sweep."""

from weyltui.core.support import InputError
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Controls
from weyltui.present.views.sweep.chart import QUANTITY, quantities, quantity_title
from weyltui.present.widgets.dialogs import Field, Form
from weyltui.problem.dimensions import MOVE, MOVED_EDGE
from weyltui.problem.options import read_range
from weyltui.problem.ranges import Range

NAME = "sweep"
_NONE = "none"
_GRID_POINTS = 21


class _RangeFields:
    """A parameter to choose, with the four fields of its range."""

    def __init__(self, scene: Scene, label: str, name: str, optional: bool) -> None:
        self._scene, self._optional = scene, optional
        self._names = {
            one.symbol: one.name for one in scene.problem.parameters if one.name != MOVED_EDGE.name
        }
        symbol = scene.problem.parameter(name).symbol if name else _NONE
        self.choice = Field(label, symbol, ([_NONE] if optional else []) + list(self._names))
        self._ends = [Field("  from", ""), Field("  to", ""), Field("  points", "")]
        self._spacing = Field("  spacing", "linear", ("linear", "log"))
        self.fields = [self.choice, *self._ends, self._spacing]
        self.fill()

    def fill(self) -> None:
        name, scene = self._names.get(self.choice.value), self._scene
        for field in self.fields[1:]:
            field.hidden = name is None
        if name:
            earlier = next((varied for varied in scene.vary if varied.name == name), None)
            offer = earlier or scene.problem.parameter(name).suggested_range(scene.problem)
            parameter = scene.problem.parameter(name)
            points = offer.points if earlier or not self._optional else _GRID_POINTS
            self._offered = offer.start, offer.stop
            digits = 17 if earlier else 13
            texts = parameter.format(offer.start, digits), parameter.format(offer.stop, digits), str(points)
            for field, text in zip(self._ends, texts, strict=True):
                field.value = text
            self._spacing.value = "log" if offer.log else "linear"

    def exclude(self, other: "_RangeFields") -> None:
        """Offer every parameter but the other range's."""
        self.choice.choices = [_NONE, *(symbol for symbol in self._names if symbol != other.choice.value)]
        if self.choice.value not in self.choice.choices:
            self.choice.value = _NONE
            self.fill()

    def ranges(self) -> list[Range]:
        if not (name := self._names.get(self.choice.value)):
            return []
        problem, texts = self._scene.problem, [field.value for field in self.fields[1:]]
        ends = map(problem.parameter(name).with_unit_of, texts, self._offered)
        return [read_range(f"{name}={':'.join([*ends, *texts[2:]])}", problem.wave, problem.has_units)]


def set_up(controls: Controls) -> None:
    scene = controls.scene
    names = [varied.name for varied in scene.vary]
    if not names or (scene.view != NAME and controls.chosen_number not in names):
        names = [MOVE.name if controls.chosen_number == MOVED_EDGE.name else controls.chosen_number]
    first = _RangeFields(scene, "sweep", names[0], False)
    second = _RangeFields(scene, "2nd parameter", "".join(names[1:]), True)
    titles = {quantity_title(scene, name): name for name in quantities(scene.problem)}
    first_choice = "lowest" if scene.problem.wave.in_rooms and not scene.vary else scene[QUANTITY]
    first_choice = {"gas": "heat_capacity", "casimir": "force"}.get(scene.view, first_choice)
    first_choice = first_choice if first_choice in titles.values() else scene[QUANTITY]
    quantity = Field(
        "chart", quantity_title(scene, first_choice), list(titles), "Choose from: " + ", ".join(titles) + "."
    )

    def submit() -> None:
        ranges = (*first.ranges(), *second.ranges())
        if len({varied.name for varied in ranges}) < len(ranges):
            raise InputError("Both ranges are of the same parameter. Choose another one, or none.")
        controls.hold_axes(False)
        controls.change({QUANTITY: titles[quantity.value]}, view=NAME, vary=ranges)
        controls.resume_job()
        controls.focus_chart(0)

    def refill(changed: Field) -> None:
        for group in (first, second):
            if changed is group.choice:
                group.fill()
        second.exclude(first)

    second.exclude(first)
    fields = [*first.fields, quantity, *second.fields]
    controls.dialog = Form("Sweep", fields, submit, "A second parameter gives a heat map.", refill)
    controls.dialog.from_top = True
