"""What the views of a window share: their x axis, and the pinned curves."""

from collections.abc import Iterator
from dataclasses import dataclass

from weyltui.present.chart import Axis
from weyltui.study.scene import Scene
from weyltui.study.settings import BOUNDARY_TITLES, Settings
from weyltui.study.units import Scale


def window_axis(scale: Scale, low: float, high: float) -> Axis:
    return Axis.around(scale.symbol, [scale.real(low), scale.real(high)], margin=0, kind=scale.kind)


@dataclass(frozen=True)
class Pinned:
    settings: Settings
    role: str
    label: str
    scale: Scale
    low: float
    high: float


def pinned(scene: Scene, low: float, high: float) -> Iterator[Pinned]:
    """Each pin over the same stretch of the axis: in real units if it shares them, else in κ."""
    own = scene.settings.scale
    for number, pin in enumerate(scene.pins, start=1):
        scale = pin.scale if own.kind and pin.scale.kind is own.kind else own
        start, stop = (end if scale is own else scale.kappa(own.real(end)) for end in (low, high))
        limit, label = pin.domain._spectrum.kappa_limit, pin.title()
        if pin.boundary == scene.settings.boundary:
            label = label.removesuffix(f" · {BOUNDARY_TITLES[pin.boundary]}")
        yield Pinned(pin, f"pin{number}", label, scale, min(start, limit), min(stop, limit))
