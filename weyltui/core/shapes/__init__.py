"""The shapes. Panes and options are built from this list and from each shape's declarations."""

from functools import cache

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain, body_of, kind_of
from weyltui.core.domain.measured import Region, Solid, Unsized
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.shapes.circular import Annulus, Disk, Sector
from weyltui.core.shapes.cylindrical import Cylinder, Tube
from weyltui.core.shapes.rectangular import Box, Interval, Rectangle
from weyltui.core.shapes.solved.base import SolvedShape, sizes_of
from weyltui.core.shapes.solved.curved import Ellipse, Sinai, Stadium
from weyltui.core.shapes.solved.revolved import (
    Cone,
    Dome,
    Revolved,
    RevolvedShape,
    Spheroid,
    Torus,
)
from weyltui.core.shapes.solved.straight import LShape, Ngon, Polygon, Triangle
from weyltui.core.shapes.spherical import Shell, Sphere

_SOLIDS: tuple[type[Domain], ...] = (Box, Sphere, Cylinder, Shell, Tube)
_ALL: tuple[type[Domain], ...] = (*_SOLIDS, Rectangle, Disk, Annulus, Sector, Interval)
SOLVED: dict[str, type[SolvedShape]] = {
    shape.name: shape for shape in (LShape, Triangle, Ngon, Ellipse, Stadium, Sinai, Polygon)
}
REVOLVED: dict[str, type[RevolvedShape]] = {
    shape.name: shape for shape in (Spheroid, Torus, Cone, Dome, Revolved)
}
SHAPES = {shape.name: shape for shape in (*_ALL, *SOLVED.values(), *REVOLVED.values())}


# What stands in for a shape where only measures are given, or only levels.
UNSHAPED = {shape.name: shape for shape in (Region, Solid, Unsized)}


def shape_class(name: str) -> type[Domain]:
    return SHAPES.get(name) or UNSHAPED[name]


def shape_kind(name: str) -> ShapeKind:
    return kind_of(shape_class(name))


def size_names(name: str) -> tuple[str, ...]:
    """Return the names of a shape's sizes, without drawing a solved shape."""
    shape = shape_class(name)
    return (
        sizes_of(shape) if issubclass(shape, SolvedShape | RevolvedShape) else tuple(default_body(name).sizes)
    )


def default_body(name: str) -> Body:
    return _default_body(shape_class(name))


@cache
def _default_body(shape: type[Domain]) -> Body:
    return body_of(shape())
