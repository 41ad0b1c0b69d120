"""The walls of a problem, and the words in which they are typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from weyltui.core.domain.base import Domain
from weyltui.core.support.errors import InputError
from weyltui.core.support.mapping import EMPTY, FrozenDict
from weyltui.core.walls import DIRICHLET, FACE_WALLS, WALLS, Wall, pairs_of
from weyltui.problem.flag import SHAPE_GROUP, Flag
from weyltui.problem.waves import NO_WAVE, WAVES, Wave
from weyltui.units.choices import choose
from weyltui.units.errors import quoted

WALL_FLAGS = (
    Flag("boundary", "WALL", "dirichlet (the default), neumann, em or periodic", SHAPE_GROUP),
    Flag(
        "wall",
        "FACE=KIND",
        "one wall that differs, as in z1=open or x=periodic; "
        "the faces are x0 x1 y0 y1 z0 z1 outer inner side0 side1 cut1 cut2, or an edge's number",
        SHAPE_GROUP,
        repeats=True,
    ),
)


@dataclass(frozen=True)
class Walls:
    boundary: Wall = DIRICHLET
    by_face: FrozenDict[Wall] = EMPTY  # the faces that differ from `boundary`

    @classmethod
    def of_domain(cls, domain: Domain) -> "Walls":
        return cls(
            WALLS[domain.boundary], FrozenDict({face: WALLS[name] for face, name in domain.walls.items()})
        )

    def __getitem__(self, face: str) -> Wall:
        return self.by_face.get(face, self.boundary)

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
    return {name: WALLS[name] for name in FACE_WALLS} | dict(wave.wall_words)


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
    words = WALLS | wall_words(wave)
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
