"""Polygons as they are typed, written and read from files."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from weyltui.core.shape_traits import ShapeKind
from weyltui.core.shapes import SHAPES, shape_kind
from weyltui.core.solver.polygons import MOST_VERTICES, Loop, checked_loop
from weyltui.core.support import Floats, FrozenDict, InputError
from weyltui.files import typed_path
from weyltui.problem.dimensions import SIZES, VERTEX_UNIT
from weyltui.problem.flag import SHAPE_GROUP, Flag, Texts, naming_option
from weyltui.problem.parameter import is_plain_number
from weyltui.units import LENGTH, kinds_of, length_unit_of, parse_number, quoted, tidy

_UNIT = r"(?:[fpnuµmck]?m|ft|feet|foot|in|inch|inches|yd)(?![a-z(])"
OUTLINE_FLAGS = (
    Flag(
        "vertices",
        "POINTS",
        "the corners of a polygon, as in '0,0 4,0 4,3', or the r,z pairs of a revolved shape",
        SHAPE_GROUP,
    ),
    Flag(
        "hole",
        "POINTS",
        "the corners of a hole in that shape; repeat it for more holes",
        SHAPE_GROUP,
        repeats=True,
    ),
    Flag(
        "outline",
        "FILE",
        "read the corners from a file of two columns, with a blank line before each hole",
        SHAPE_GROUP,
    ),
    Flag(
        "reduced", None, "keep only a quarter of an ellipse or a stadium, or an eighth of sinai", SHAPE_GROUP
    ),
    Flag(
        "on_side",
        None,
        "lay a prism on its side: the shape is its cross-section, and --height its length",
        SHAPE_GROUP,
    ),
)


def _coordinate(typed: str, unit: float | None) -> float:
    if not (re.search("[^-0-9.]", typed) and LENGTH in kinds_of(typed)):
        return parse_number(typed)
    if unit is None:
        raise InputError(
            f"{quoted(typed)} has a unit, but the other sizes are pure numbers. Give all a unit, or none."
        )
    return tidy(LENGTH.parse(typed) / unit)


def parse_loop(typed: str, name: str, unit: float | None = None) -> Loop:
    """Read 0,0 4,0 4,3 or (0, 0), (4, 0), (4, 3) or 0 0; 4 0; 4 3, in a unit of so many metres."""
    if len(typed) > 100 * MOST_VERTICES:
        raise InputError(f"The text of {name} is too long. Use {MOST_VERTICES} vertices or fewer.")
    text = re.sub(" ?, ?", ",", " ".join(typed.split()))
    # A space parts the vertices, except before a unit and between feet and inches.
    text = re.sub(rf"(?<=[0-9]) (?={_UNIT})", "", text)
    text = re.sub(r"(ft|') (?=[0-9.]+(in|\"))", r"\1", text)
    if text.startswith("[") and text[1:].lstrip().startswith(("(", "[")):
        text = text[1:].removesuffix("]").strip()
    if re.match(r"[(\[][^()]*,", text) or re.match(r"[(\[].*[)\]]$", text):
        pieces = re.split(r"[)\]][ ,;]{0,3}[(\[]", text[1:-1])
    else:
        pieces = text.strip("; ").split(";" if ";" in text else " ")
    points = []
    for number, piece in enumerate(pieces, 1):
        if len(pair := piece.split("," if "," in piece else None)) != 2:
            raise InputError(
                f"Vertex {number} of {name}, {quoted(piece)}, is not an x,y pair. "
                "Write them as in '0,0 4,0 4,3'."
            )
        points.append([_coordinate(part, unit) for part in pair])
    return checked_loop(points, name)


def loop_text(loop: Loop, gap: str = ";") -> str:
    return gap.join(",".join(repr(part).removesuffix(".0") for part in point) for point in loop)


def _pairs(name: str) -> tuple[list[Floats], str]:
    from weyltui.datafiles.outline import read_pairs

    return read_pairs(name if name == "-" else str(typed_path(name)))


def with_vertex_unit(texts: Texts) -> Texts:
    """Take the unit of the vertices from the vertices themselves, or from the heading of their file."""
    typed = f"{texts.get('vertices', '')} {texts.get('hole', '')}"[: 200 * MOST_VERTICES]
    named = set(re.findall(rf"(?<=[0-9]) ?({_UNIT}|['\"])", typed))
    if named and VERTEX_UNIT not in texts:
        has_bare = re.search(r"(?<![\w.'])[0-9.]{0,20}[1-9][0-9.]{0,20} ?([,;)]| [-0-9]|$)", typed)
        if len(named) > 1 and has_bare:
            raise InputError(
                "The vertices mix several units with bare numbers. Give each a unit, or set --size-unit."
            )
        return {**texts, VERTEX_UNIT: length_unit_of(typed) or (named.pop() if len(named) == 1 else "m")}
    with naming_option("outline"):
        unit = _pairs(texts["outline"])[1] if "outline" in texts else ""
    size = LENGTH.unit_size(unit) if unit else None
    if not size:
        return texts
    given = texts.get(VERTEX_UNIT, unit)
    if not math.isclose(vertex_unit({VERTEX_UNIT: given}) or 0.0, size):
        raise InputError(
            f"The outline file is in {quoted(unit)}, and not in {quoted(given)}. Leave --size-unit out."
        )
    return {**texts, VERTEX_UNIT: given}


def vertex_unit(texts: Texts) -> float | None:
    """Return the length in metres that 1 stands for in the vertices, if they have a real unit."""
    typed = texts.get(VERTEX_UNIT, "1")
    return None if is_plain_number(typed) else SIZES[VERTEX_UNIT].parse(typed)


def with_edge_moved(loops: Sequence[Loop], edge: float, distance: float) -> list[Loop]:
    """Move one edge outwards, parallel to itself. Its neighbours keep their directions where they can."""
    starts = np.cumsum([0, *map(len, loops)])
    if not (1 <= edge <= starts[-1] and edge == int(edge)):
        raise InputError(
            f"The polygon has no wall {edge:g}. Set --move-wall to a number from 1 to {starts[-1]}."
        )
    number = int(np.searchsorted(starts, edge)) - 1
    points = np.array(loops[number]) @ np.array([1, 1j])
    first, count = int(edge) - 1 - int(starts[number]), len(points)
    along = points[(first + 1) % count] - points[first]
    is_anticlockwise = np.sum(points.conj() * np.roll(points, -1)).imag > 0
    outwards = along / abs(along) * (-1j if is_anticlockwise == (number == 0) else 1j)
    moved = points.copy()
    for end, neighbour in ((first, first - 1), ((first + 1) % count, (first + 2) % count)):
        side = (points[end] - points[neighbour]) / abs(points[end] - points[neighbour])
        slope = (side / outwards).real
        moved[end] += distance * (side / slope if abs(slope) > 0.1 else outwards)
    if (((np.roll(moved, -1) - moved) / (np.roll(points, -1) - points)).real <= 0).any():
        raise InputError(f"Wall {edge:g} cannot move so far, since a wall would vanish. Make --move smaller.")
    loop = tuple((tidy(point.real), tidy(point.imag)) for point in moved.tolist())
    return [*loops[:number], loop, *loops[number + 1 :]]


def read_outline(name: str) -> list[Loop]:
    """Read a file of two columns, with a blank line between loops."""
    loops = _pairs(name)[0]
    return [
        checked_loop(np.asarray(loop), f"hole {n}" if n else "the outline") for n, loop in enumerate(loops)
    ]


def read_arguments(kind: ShapeKind, texts: Texts) -> FrozenDict[Any]:
    """Return what the shape's class takes besides its numbers and walls."""
    if "reduced" in texts and not kind.can_be_reduced:
        others = ", ".join(name for name in SHAPES if shape_kind(name).can_be_reduced)
        raise InputError(f"The {kind.name} takes no --reduced. Only these shapes do: {others}.")
    if not kind.has_vertices:
        if given := [name for name in ("vertices", "hole", "outline") if name in texts]:
            raise InputError(f"The {kind.name} takes no --{given[0]}. Choose the shape polygon or revolved.")
        return FrozenDict({"reduced": True} if "reduced" in texts else {})
    if ("vertices" in texts) == ("outline" in texts):
        what = "half section of a revolved shape" if kind.is_revolved else "outline of a polygon"
        raise InputError(f"The {what} needs either --vertices, as in '0,0 4,0 4,3', or --outline FILE.")
    with naming_option("outline" if "outline" in texts else "vertices"):
        if "outline" in texts:
            loops = read_outline(texts["outline"])
        else:
            loops = [parse_loop(texts["vertices"], "the outline", vertex_unit(texts))]
    with naming_option("hole"):
        for typed in texts["hole"].split("|") if "hole" in texts else ():
            loops.append(parse_loop(typed, f"hole {len(loops)}", vertex_unit(texts)))
    return FrozenDict({"vertices": loops[0], "holes": tuple(loops[1:])})
