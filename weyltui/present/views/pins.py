"""Pinned curves, which several views lay under the present one."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from weyltui.core.support import InputError
from weyltui.present.chart import Series
from weyltui.present.scene.scene import MAX_PINS, Scene
from weyltui.present.views.base import Controls, Key
from weyltui.problem.problem import Problem
from weyltui.problem.scale import Scale
from weyltui.problem.window import Variable


@dataclass(frozen=True)
class Pinned:
    problem: Problem
    role: str
    label: str
    scale: Scale
    low: float
    high: float


def name_of(problem: Problem, scene: Scene) -> str:
    """Name a curve by its shape, and by what tells it from the scene's other curves."""
    if problem.data:
        return "list"
    others = [other for other in (scene.problem, *scene.pins) if other.shape == problem.shape]
    words, walls = problem.title().partition(" · ")[0].split(), problem.walls_title()
    settings = [set(other.title().partition(" · ")[0].split()[1:]) for other in others]
    shared = set.intersection(*settings) if len(others) > 1 else ()
    mixed = len({other.walls_title() for other in (scene.problem, *scene.pins)}) > 1
    name = " ".join([*(word for word in words if word not in shared), *([walls] if mixed else [])])
    # Two polygons may differ in nothing that has a name.
    is_pin = problem is not scene.problem
    twins = problem.geometry.arguments and is_pin and problem.title() == scene.problem.title()
    return f"{name} (pin {scene.pins.index(problem) + 1})" if twins else name


def named(series: Series, problem: Problem, scene: Scene) -> Series:
    """Label a curve by its shape if there are pins."""
    return replace(series, label=name_of(problem, scene), data_name=series.label) if scene.pins else series


def pinned(scene: Scene, low: float, high: float) -> Iterator[Pinned]:
    """Yield each pin over the same stretch of the axis: in real units if it shares them, else in κ."""
    own, variable = scene.problem.scale, scene.problem.shown_variable
    for number, pin in enumerate(scene.pins, start=1):
        theirs = pin.scale_of(variable) if variable in (Variable.K, Variable.LAMBDA) else pin.scale
        scale = theirs if own.kind and theirs.kind is own.kind else own
        start, stop = (end if scale is own else scale.kappa(own.real(end)) for end in (low, high))
        limit, label = pin.body.kappa_limit, pin.title()
        if pin.walls_title() == scene.problem.walls_title():
            label = label.removesuffix(f" · {pin.walls_title()}")
        yield Pinned(pin, f"pin{number}", label, scale, min(start, limit), min(stop, limit))


def _pin(controls: Controls) -> None:
    if not controls.scene.problem.geometry.is_shape:
        raise InputError("A pin keeps the curve of a shape. Choose a shape first.")
    curve, pins = controls.scene.problem.with_data(None).with_window(), controls.scene.pins
    if curve in pins:
        raise InputError("This curve is pinned already. Change a parameter to compare, or press P to unpin.")
    controls.change(pins=(*pins, curve)[-MAX_PINS:])
    dropped = " The oldest pin is gone." if len(pins) == MAX_PINS else ""
    controls.say(f"Pinned. Now change a parameter or the shape.{dropped}")


PIN_KEYS = (
    Key("p", "Pin this curve, to compare others with it", _pin),
    Key("P", "Remove the pinned curves", lambda controls: controls.change(pins=())),
)
