"""The shape of a problem, with its ratios or its real sizes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from weyltui.core.domain.base import Domain, body_of, kind_of
from weyltui.core.domain.custom import Shape
from weyltui.core.domain.measured import Region, Solid, Unsized, of_measures
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.shapes import SHAPES, SOLVED, UNSHAPED, shape_class, shape_kind, size_names
from weyltui.core.shapes.solved.straight import Polygon
from weyltui.core.solver.polygons import Loop
from weyltui.core.support import EMPTY, FrozenDict, InputError
from weyltui.core.walls import ROBIN, checked_robin
from weyltui.problem.dimensions import (
    DIAMETERS,
    DIMENSIONS,
    MEASURES,
    MOVE,
    MOVED_EDGE,
    RATIOS,
    SIZES,
    VERTEX_UNIT,
    RatioParameter,
    ratio_meaning,
)
from weyltui.problem.flag import Texts, flag
from weyltui.problem.outlines import loop_text, with_edge_moved
from weyltui.problem.parameter import Parameter, round_step
from weyltui.problem.walls import Walls
from weyltui.units import LENGTH, LENGTH_UNITS, PURE, choose, length_in, plural

ALIASES = {"cube": "box", "ball": "sphere", "square": "rectangle", "disc": "disk", "l-shape": "lshape"}
EQUAL_SIDES = ("cube", "square")
_OWN_MEANINGS = {
    ("interval", "length"): "the distance between the ends",
    ("spheroid", "radius"): "the radius of the equator",
    ("spheroid", "length"): "the distance between the poles",
    ("torus", "radius"): "the distance from the axis to the centre of the tube",
    ("cone", "radius"): "the radius of the base",
    ("dome", "radius"): "the radius of the base",
    ("dome", "height"): "the height above the base",
}
_ONE_DIMENSION = " For a string, a thin pipe or a 1-D well, use the shape interval with --length."


@dataclass(frozen=True)
class Geometry:
    """A shape. Where the shape is not known, `sizes` holds measures such as the area."""

    shape: type[Domain]
    ratios: FrozenDict[float]  # all of them, or with sizes, those that the sizes leave free
    sizes: FrozenDict[float] = EMPTY
    height: float | None = None  # of a prism, on the scale of the sizes or the vertices
    arguments: FrozenDict[Any] = EMPTY  # what else its class takes, such as the vertices
    in_metres: bool = False  # if not, the sizes are pure numbers
    length_unit: str = field(default="", compare=False)  # one of LENGTH_UNITS, if lengths are shown in it
    move: FrozenDict[float] = EMPTY  # the number of a polygon's wall, and how far it is moved
    on_side: bool = False  # whether a prism's axis is level. Only the names of its axes depend on this

    @classmethod
    def of(cls, name: str, numbers: Mapping[str, float], in_metres: bool, needs_sizes: bool) -> "Geometry":
        """Take this shape's numbers, fill in the defaults, and refuse any that belong to another shape."""
        shape, kind = shape_class(name), shape_kind(name)
        if "height" in numbers and not kind.can_be_prism and "height" not in _own_sizes(name):
            raise InputError(
                f"The {name} takes no --height. That makes a prism of these shapes: {', '.join(SOLVED)}."
            )
        sizes = {one: numbers[one] for one in MEASURES if one in numbers}
        if name in UNSHAPED:
            ratios = {"constant": sizes.pop("constant")} if "constant" in sizes else {}
        elif sizes:
            raise InputError(
                f"A {name} has its own {next(iter(sizes))}. Give either a shape or its measures."
            )
        else:
            ratios, sizes = _ratios_and_sizes(kind, numbers, needs_sizes)
        arguments = _arguments_of(shape()) if kind.has_vertices else EMPTY
        move = {}
        if MOVE.name in numbers or MOVED_EDGE.name in numbers:
            if not kind.has_vertices or MOVED_EDGE.name not in numbers:
                raise InputError(
                    "To move a wall, choose a polygon, and give the wall's number with --move-wall."
                )
            move = {MOVED_EDGE.name: numbers[MOVED_EDGE.name], MOVE.name: numbers.get(MOVE.name, 0.0)}
        height, in_metres = numbers.get("height") if kind.can_be_prism else None, in_metres and bool(sizes)
        return cls(
            shape, FrozenDict(ratios), FrozenDict(sizes), height, arguments, in_metres, move=FrozenDict(move)
        )

    @classmethod
    def of_domain(cls, domain: Domain) -> "Geometry":
        ratios = {name: getattr(domain, name) for name in kind_of(type(domain)).ratio_names}
        geometry = cls(type(domain), FrozenDict(ratios), arguments=_arguments_of(domain))
        height = body_of(domain).ratios.get("height") if geometry.kind.can_be_prism else None
        return replace(geometry, height=height * geometry.build(Walls())[1]) if height else geometry

    @property
    def kind(self) -> ShapeKind:
        return kind_of(self.shape)

    @property
    def is_shape(self) -> bool:
        """Whether it has levels of its own."""
        return not issubclass(self.shape, Region)

    @property
    def is_unknown(self) -> bool:
        """Whether nothing at all is known of it."""
        return self.shape is Unsized

    @property
    def is_prism(self) -> bool:
        return self.height is not None

    @property
    def has_size(self) -> bool:
        return bool(self.sizes) or self.kind.has_vertices

    @property
    def dimension(self) -> int:
        if issubclass(self.shape, Shape):
            return self.build(Walls())[0].dimension
        return 3 if self.is_prism else self.kind.dimension

    @property
    def loops(self) -> list[Loop]:
        """The outline of a polygon, and then its holes."""
        return [self.arguments["vertices"], *self.arguments["holes"]] if self.kind.has_vertices else []

    @property
    def moved_arguments(self) -> FrozenDict[Any]:
        if not self.move:
            return self.arguments
        distance = self.move[MOVE.name] / self.sizes.get(VERTEX_UNIT, 1.0)
        outer, *holes = with_edge_moved(self.loops, self.move[MOVED_EDGE.name], distance)
        return FrozenDict({"vertices": outer, "holes": tuple(holes)})

    @property
    def axis_names(self) -> str:
        return "xzy" if self.on_side else "xyz"

    @property
    def numbers(self) -> dict[str, float]:
        height = {} if self.height is None else {"height": self.height}
        return {**self.sizes, **self.ratios, **height, **self.move}

    def parameter(self, name: str, has_units: bool) -> Parameter:
        own = [
            RatioParameter.of(use[0], ratio_meaning(*use)) for use in self.kind.ratios if use[0].name == name
        ]
        found = own[0] if own else dimension_parameter(name, has_units)
        if name == "height" and self.on_side:
            found = replace(found, symbol="length", help="the length of the prism, along its level axis")
        if any(ratio.or_zero and top == name for ratio, top, _ in self.kind.ratios):
            found = replace(found, help="the length of the straight part")
        if meaning := _OWN_MEANINGS.get((self.kind.name, name)):
            found = replace(found, help=meaning)
        if name == MOVE.name:
            extent = float(np.ptp(self.loops[0], axis=0).max()) * self.sizes.get(VERTEX_UNIT, 1.0)
            unit = LENGTH_UNITS.get(self.length_unit, 1.0)
            found = replace(found, increment=unit * round_step(extent / unit / 40))
        return replace(found, kind=length_in(self.length_unit)) if found.kind is LENGTH else found

    def changed(self, numbers: Mapping[str, float]) -> "Geometry":
        height = numbers.get("height", self.height) if self.is_prism else None
        ratios, sizes, move = (part.changed(numbers) for part in (self.ratios, self.sizes, self.move))
        return replace(self, ratios=ratios, sizes=sizes, move=move, height=height)

    def checked_walls(self, boundary: str, by_face: Mapping[str, str]) -> Walls:
        """Check the walls on a shape with the same faces, since the numbers of this one may be wrong."""
        whole = {one.name: self.ratios[one.name] for one, *_ in self.kind.ratios if one.whole}
        others = {**self.arguments, **whole, **({"height": 1} if self.is_prism else {})}
        robin = 1.0 if ROBIN.name in (boundary, *by_face.values()) else None
        return Walls.of_domain(self._domain(boundary=boundary, walls=by_face, robin=robin, **others))

    def _domain(self, **arguments: Any) -> Domain:
        return self.shape(**{name: arguments[name] for name in self.kind.arguments if name in arguments})

    def build(self, walls: Walls) -> tuple[Domain, float]:
        """Return the domain of unit size, and the length by which it is scaled to the real one."""
        if not self.is_shape:
            return of_measures(walls.boundary.name, **self.numbers)
        arguments = {**self._checked_ratios(), **self.moved_arguments}
        if self.height is not None:
            arguments["height"] = self.height / self._unit_length(self._domain(**arguments))
        if walls.robin is not None:
            arguments[ROBIN.name] = checked_robin(walls.robin) * self._unit_length(self._domain(**arguments))
        domain = self._domain(**arguments, boundary=walls.boundary.name, walls=walls.names)
        return domain, self._unit_length(domain)

    def _unit_length(self, domain: Domain) -> float:
        sizes = self.sizes or ({VERTEX_UNIT: 1.0} if self.kind.has_vertices else {})
        return next((size / body_of(domain).sizes[name] for name, size in sizes.items() if size), 1.0)

    def _checked_ratios(self) -> dict[str, float]:
        sizes, unit = self.sizes, "m" if self.in_metres else ""
        may_be_zero = [top for ratio, top, _ in self.kind.ratios if ratio.or_zero]
        for name, size in sizes.items():
            if not 1e-30 <= size <= 1e30 and (size or name not in may_be_zero):
                value = f"{size:g} {unit}".strip()
                raise InputError(
                    f"The value {value} is out of range for {flag(name)}. "
                    f"Use a positive length such as 5{unit}."
                )
        if sizes.get("tube_radius", 0) >= sizes.get("radius", math.inf):
            raise InputError(
                "--tube-radius must be smaller than --radius, which runs to the centre of the tube."
            )
        if sizes.get("inner_radius", 0) >= sizes.get("radius", math.inf):
            inner, outer = (
                self.parameter(n, self.in_metres).format(sizes[n], 9) for n in ("inner_radius", "radius")
            )
            raise InputError(f"The inner radius, {inner}, must be smaller than the outer one, {outer}.")
        ratios = {}
        for ratio, top, bottom in self.kind.ratios:
            if ratio.name in self.ratios:
                ratios[ratio.name] = ratio.checked(self.ratios[ratio.name])
                continue
            try:
                ratios[ratio.name] = ratio.checked(ratio.factor * sizes[top] / sizes[bottom])
            except InputError as error:
                raise type(error)(f"{flag(top)} and {flag(bottom)} do not go together. {error}") from None
        return ratios

    @property
    def argument_texts(self) -> dict[str, str]:
        """The options that give `arguments`."""
        if not self.loops:
            return {"reduced": "yes"} if self.kind.can_be_reduced and self.arguments else {}
        outer, *holes = map(loop_text, self.loops)
        return {"vertices": outer} | ({"hole": "|".join(holes)} if holes else {})

    @property
    def title(self) -> str:
        name = self.kind.title
        if not self.loops:
            return f"{name} (reduced)" if self.argument_texts else name
        outer, *holes = self.loops
        return f"{name} ({len(outer)} corners" + (f", {plural(len(holes), 'hole')})" if holes else ")")


def _own_sizes(name: str) -> tuple[str, ...]:
    return () if name in UNSHAPED else size_names(name)


def dimension_parameter(name: str, has_units: bool) -> Parameter:
    if has_units or name in (*RATIOS, MOVED_EDGE.name):
        return DIMENSIONS[name]
    return replace(DIMENSIONS[name], kind=PURE)


def with_equal_sides(texts: Texts) -> Texts:
    """Give a cube or a square the sides that were left out."""
    if (name := texts.get("shape", "").strip().lower()) not in EQUAL_SIDES:
        return texts
    sides = size_names(ALIASES[name])
    given = {texts[side] for side in sides if side in texts}
    return {**dict.fromkeys(sides, given.pop()), **texts} if len(given) == 1 else texts


def read_shape(texts: Texts) -> str:
    """Return the name of the shape that these options mean, or an empty string if they say nothing of it."""
    if "shape" in texts:
        name = choose(texts["shape"], [*SHAPES, *ALIASES], "shape")
        return ALIASES.get(name, name)
    if "vertices" in texts or "outline" in texts:
        return Polygon.name
    if any(name in texts for name in (*RATIOS, *SIZES, *DIAMETERS, "wall")):
        return "box"
    if any(name in texts for name in MEASURES):
        return Solid.name if "volume" in texts else Region.name
    return ""


def _arguments_of(domain: Domain) -> FrozenDict[Any]:
    kind = kind_of(type(domain))
    names = [
        name for name in kind.arguments if name not in (*kind.ratio_names, "boundary", "walls", ROBIN.name)
    ]
    if kind.is_solved:
        names = [name for name in names if name != "height" and getattr(domain, name) is not False]
    return FrozenDict({name: getattr(domain, name) for name in names})


def _ratios_and_sizes(
    kind: ShapeKind, numbers: Mapping[str, float], needs_sizes: bool
) -> tuple[dict[str, float], dict[str, float]]:
    ratios = {name: numbers.get(name, getattr(SHAPES[kind.name], name)) for name in kind.ratio_names}
    sizes = size_names(kind.name)
    for known, own in ((RATIOS, ratios), (SIZES, sizes)):
        if stray := next((name for name in known if name in numbers and name not in own), None):
            instead = f"It takes {' '.join(map(flag, own))}" if own else "Leave it out"
            prism = ", and --height for a prism" if kind.can_be_prism and own else ""
            raise InputError(f"The {kind.name} has no {flag(stray)}. {instead}{prism}.")
    given, needed = [name for name in sizes if name in numbers], " ".join(map(flag, sizes))
    if not needs_sizes and not given:
        return ratios, {}
    if mixed := next((name for name in ratios if name in numbers and name not in kind.free_ratios), None):
        raise InputError(f"{flag(mixed)} cannot be mixed with real sizes or a wave. Give {needed} alone.")
    if missing := next((name for name in sizes if name not in numbers), None):
        if kind.has_vertices:
            raise InputError(f"{flag(missing)} is missing. Give the unit of the vertices, as in m or ft.")
        advice = _ONE_DIMENSION if given in (["lx"], ["length"]) else ""
        raise InputError(
            f"{flag(missing)} is missing. A {kind.name} of real size needs {needed}, each as in 5m.{advice}"
        )
    return {name: ratios[name] for name in kind.free_ratios}, {name: numbers[name] for name in sizes}
