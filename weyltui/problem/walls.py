"""The walls of a problem, and the words in which they are typed."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from weyltui.core.domain.base import Domain
from weyltui.core.support import EMPTY, FrozenDict, InputError
from weyltui.core.walls import DIRICHLET, ROBIN, WALLS, Wall, pairs_of
from weyltui.problem.flag import SHAPE_GROUP, Flag
from weyltui.problem.parameter import Numbers, Parameter, next_beyond
from weyltui.problem.ranges import Range
from weyltui.problem.waves import NO_WAVE, WAVES, Wave
from weyltui.units import WAVENUMBER, choose, quoted

WALL_FLAGS = (
    Flag(
        "boundary",
        "WALL",
        "the kind of all walls: dirichlet (the default), neumann, robin, em or periodic",
        SHAPE_GROUP,
    ),
    Flag(
        "wall",
        "FACE=KIND",
        "one wall that differs, as in z1=open, x=periodic, z0=robin or y0=magnetic; "
        "the faces are x0 x1 y0 y1 z0 z1 outer inner side0 side1 cut1 cut2, or an edge's number",
        SHAPE_GROUP,
        repeats=True,
    ),
)


@dataclass(frozen=True, kw_only=True)
class _RobinConstant(Parameter):
    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        # It starts where the walls first differ from Neumann's, and ends where they are Dirichlet's.
        power = math.floor(math.log10(problem.window_like("k_max")[1] or 1.0))
        values = [float(f"{m}e{power + n}") for n in range(-3, 12) for m in ((1,) if large else (1, 2, 5))]
        return next_beyond([0.0, *values], problem.numbers[self.name], direction)

    def suggested_range(self, problem: Numbers) -> Range:
        power = math.floor(math.log10(problem.window_like("k_max")[1] or 1.0))
        return Range(self.name, float(f"1e{power - 2}"), float(f"1e{power + 2}"), 41, log=True)


ROBIN_CONSTANT = _RobinConstant(
    ROBIN.name,
    "B",
    "Robin walls act like Dirichlet walls for k below B, and like Neumann above",
    WAVENUMBER,
    least=0.0,
    example="5",
    placeholder="B",
    group=SHAPE_GROUP,
)


@dataclass(frozen=True)
class Walls:
    boundary: Wall = DIRICHLET
    by_face: FrozenDict[Wall] = EMPTY  # the faces that differ from `boundary`
    robin: float | None = None  # B, in the unit of k, if any wall is Robin

    @classmethod
    def of_domain(cls, domain: Domain) -> "Walls":
        by_face = FrozenDict({face: WALLS[name] for face, name in domain.walls.items()})
        return cls(WALLS[domain.boundary], by_face, domain.robin)

    def __getitem__(self, face: str) -> Wall:
        return self.by_face.get(face, self.boundary)

    @property
    def numbers(self) -> dict[str, float]:
        return {} if self.robin is None else {ROBIN_CONSTANT.name: self.robin}

    def changed(self, numbers: Mapping[str, float]) -> "Walls":
        return (
            self if self.robin is None else replace(self, robin=numbers.get(ROBIN_CONSTANT.name, self.robin))
        )

    @property
    def names(self) -> dict[str, str]:
        return {face: wall.name for face, wall in self.by_face.items()}

    def face_texts(self, wave: Wave = NO_WAVE) -> list[str]:
        """Return FACE=KIND for each face that differs. Two opposite faces that are alike count as one."""
        shown = {}
        for face, wall in self.by_face.items():
            pair = face[:-1] if not face.isdigit() else ""
            is_paired = pair and self.by_face.get(f"{pair}0") == self.by_face.get(f"{pair}1") == wall
            shown[pair if is_paired else face] = wall
        return [f"{face}={wave.word_for(wall)}" for face, wall in shown.items()]


def wall_words(wave: Wave) -> dict[str, Wall]:
    return WALLS | dict(wave.wall_words)


def read_wall(typed: str, wave: Wave) -> Wall:
    word, words = typed.strip().lower(), wall_words(wave)
    for other in WAVES.values():
        if word in other.wall_words and word not in words:
            raise InputError(
                f"The wall '{word}' applies only to --wave {other.name}. "
                f"Use {other.wall_words[word].name} here."
            )
    return words[choose(typed, words, "wall")]


def read_boundary(typed: str, wave: Wave) -> Wall:
    words = wall_words(wave)
    return words[choose(typed, words, "boundary")]


def read_walls(typed: str, wave: Wave, faces: Sequence[str]) -> dict[str, str]:
    """Read FACE=KIND, or several of those."""
    walls: dict[str, str] = {}
    for piece in re.split(r"\s*[,;]\s*|\s+(?=\w+\s*=)", typed.strip()):
        face, equals, word = piece.lower().partition("=")
        if not equals:
            example = next(iter(pairs_of(faces).values()), faces)[-1]
            raise InputError(
                f"{quoted(piece)} does not name a face and its wall. "
                f"Write FACE=KIND, as in {example}=neumann."
            )
        kind = read_wall(word, wave).name
        if walls.setdefault(face.strip(), kind) != kind:
            raise InputError(
                f"The face {face.strip()} is given two walls, {walls[face.strip()]} and {kind}. "
                "Give only one."
            )
    return walls
