"""The parameters of a geometry: its ratios, its sizes, and the measures that may stand in for a shape."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from weyltui.core.ratios import Ratio
from weyltui.core.shapes import SHAPES, shape_kind, size_names
from weyltui.problem.flag import SHAPE_GROUP
from weyltui.problem.parameter import LARGE_STEPS, Numbers, Parameter, next_beyond
from weyltui.problem.ranges import Range
from weyltui.units import ANGLE, AREA, LENGTH, PURE, VOLUME, Kind, tidy

_DECADE = (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
_NEAR_ONE = (1 / 5, 1 / 4, 1 / 3, 0.4, 0.5, 0.6, 2 / 3, 0.75, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2, 2.5, 3, 4, 5)
_THIN = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05)


@dataclass(frozen=True, kw_only=True)
class RatioParameter(Parameter):
    ratio: Ratio

    @classmethod
    def of(cls, ratio: Ratio, help: str = "") -> "RatioParameter":
        placeholder = "DEG" if ratio.in_degrees else "N" if ratio.whole else "R"
        kind = ANGLE if ratio.in_degrees else None
        declared = cls(ratio.name, ratio.symbol, help, kind, placeholder=placeholder, ratio=ratio)
        return replace(declared, example="10, 1.25 or 1/50", group=SHAPE_GROUP)

    @property
    def hint(self) -> str:
        return "such as 0.9 or 1/3" if self.ratio.most < 1 else super().hint

    def format(self, value: float, digits: int = 17) -> str:
        text = super().format(value, digits)
        is_short_decimal = self.ratio.most < 1 and "/" in text and len(repr(value)) < 8
        return f"{value:.{min(digits, 15)}g}" if is_short_decimal else text

    def _round_values(self, large: bool) -> list[float]:
        if self.ratio.whole:
            return [3, 6, 12, 24, 48, 100] if large else list(range(1, 101))
        if self.ratio.in_degrees:
            return [0.01, 0.1, 1, *(range(30, 361, 30) if large else (0.2, 0.5, 2, 3, *range(5, 361, 5)))]
        if self.ratio.most < 1:
            middle = [0.1, 0.3, 0.5, 0.7, 0.9] if large else [step / 20 for step in range(2, 19)]
            thin = _THIN[::3] if large else _THIN
            return [*thin, *middle, *(round(1 - value, 3) for value in thin)]
        values = [m * 10**power / 10 for power in range(5) for m in (LARGE_STEPS if large else _DECADE)]
        values = [value for value in values if large or value > 5]
        return [*values, *(1 / value for value in values), *(() if large else _NEAR_ONE)]

    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        # From 0, the first step must be large enough to show.
        least = 0.1 if self.ratio.or_zero else self.ratio.least
        values = [value for value in self._round_values(large) if least <= value <= self.ratio.most]
        return next_beyond(
            [*values, 0.0] if self.ratio.or_zero else values, problem.numbers[self.name], direction
        )

    def suggested_range(self, problem: Numbers) -> Range:
        value, (start, stop, points) = problem.numbers[self.name], self.ratio.sweep
        if self.ratio.limited_by:
            stop = max(stop - problem.numbers[self.ratio.limited_by], start + 1)
        start, stop = min(start, value), max(stop, value)
        return Range(
            self.name, start, stop, int(stop - start) + 1 if self.ratio.whole else points, self.ratio.log
        )


@dataclass(frozen=True, kw_only=True)
class Size(Parameter):
    placeholder: str = "SIZE"

    @property
    def hint(self) -> str:
        return super().hint + ("; or d= and a diameter" if self.name in DIAMETERS.values() else "")

    def parse(self, typed: str) -> float:
        alone = LENGTH.unit_size(typed) if self.name == VERTEX_UNIT and self.kind is not PURE else None
        return alone or super().parse(typed)

    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        if not problem.numbers[self.name]:  # the straight part of a stadium
            return problem.numbers["radius"] / 10 if direction > 0 else None
        return super().step(problem, direction, large)

    def suggested_range(self, problem: Numbers) -> Range:
        numbers, value = problem.numbers, problem.numbers[self.name]
        if self.name in ("inner_radius", "tube_radius"):
            outer = numbers["radius"] if "radius" in numbers else numbers["lx"] / 2
            return Range(self.name, tidy(0.05 * outer), tidy(0.95 * outer), 37)
        if not value:
            return Range(self.name, 0.0, numbers["radius"], 21)
        hole = numbers.get("inner_radius", numbers.get("tube_radius", 0.0)) if self.name == "radius" else 0.0
        return Range(self.name, tidy(max(min(value, 1.1 * hole), value / 2)), 2 * value, 31)


def ratio_meaning(ratio: Ratio, top: str, bottom: str) -> str:
    return f"{_SYMBOLS[top]}/{_SYMBOLS[bottom]}, {ratio.meaning}" if top in _SYMBOLS else ratio.meaning


def _ratio_parameters() -> Iterator[Parameter]:
    uses = [(shape, *use) for shape in SHAPES for use in shape_kind(shape).ratios]
    for name in dict.fromkeys(ratio.name for _, ratio, *_ in uses):
        shapes: dict[str, list[str]] = {}
        for shape, ratio, top, bottom in uses:
            if ratio.name == name:
                shapes.setdefault(ratio_meaning(ratio, top, bottom), []).append(shape)
        help = "; ".join(f"{', '.join(names)}: {meaning}" for meaning, names in shapes.items())
        yield RatioParameter.of(next(ratio for _, ratio, *_ in uses if ratio.name == name), help)


def _size(name: str) -> Size:
    if name == VERTEX_UNIT:
        return Size(name, "unit", "the unit of the vertices, such as m or ft", LENGTH, placeholder="UNIT")
    meaning = f"the length along {name[1]}" if name in _SYMBOLS else _MEANINGS[name]
    return Size(name, _SYMBOLS.get(name, name.partition("_")[0]), meaning, LENGTH)


def _measure(name: str, help: str, kind: Kind | None, increment: float = 0.0) -> Parameter:
    group = "in place of a shape, for --data or --estimate"
    return Parameter(
        name, name, help, kind, increment=increment, least=-1e6, placeholder=name[0].upper(), group=group
    )


_SYMBOLS = {"lx": "Lx", "ly": "Ly", "lz": "Lz"}
_MEANINGS = {
    "radius": "the distance from the centre or the axis to the outer wall",
    "inner_radius": "the radius of the hole",
    "length": "the length along the axis",
    "tube_radius": "the radius of a torus's tube",
}
VERTEX_UNIT = "size_unit"
DIAMETERS = {"diameter": "radius", "inner_diameter": "inner_radius"}
RATIOS = {one.name: one for one in _ratio_parameters()}
SIZES = {name: _size(name) for shape in SHAPES for name in size_names(shape) if name != "height"}
PRISM_HEIGHT = Size(
    "height",
    "height",
    "the height of a dome, or of a prism over a flat shape",
    LENGTH,
    group=SHAPE_GROUP,
)
MEASURES = {
    "volume": _measure("volume", "the volume of a solid, as in 105m3", VOLUME),
    "area": _measure("area", "the area of a flat shape, or of all the walls of a solid", AREA),
    "perimeter": _measure("perimeter", "the perimeter of a flat shape", LENGTH),
    "constant": _measure("constant", "the last term of Weyl's law, if it is known", None, increment=0.25),
}
MOVED_EDGE = Parameter(
    "move_wall",
    "wall no.",
    "which wall to move, by its number in the Outline view",
    least=1,
    increment=1,
    example="3",
    placeholder="N",
    group=SHAPE_GROUP,
)
MOVE = Parameter(
    "move",
    "wall shift",
    "how far the wall moves out. A negative length moves it in",
    LENGTH,
    least=-1e30,
    placeholder="SIZE",
    group=SHAPE_GROUP,
)
LENGTHS: dict[str, Parameter] = {**SIZES, PRISM_HEIGHT.name: PRISM_HEIGHT, MOVE.name: MOVE}
for _name, _radius in DIAMETERS.items():
    _help = f"twice the {_radius.replace('_', ' ')}, which you may give instead"
    LENGTHS[_name] = Size(_name, _name, _help, LENGTH, stands_for=(_radius, 0.5))
DIMENSIONS: dict[str, Parameter] = {**RATIOS, **LENGTHS, **MEASURES, MOVED_EDGE.name: MOVED_EDGE}
