"""What all shapes of one class have in common."""

from dataclasses import dataclass

from weyltui.core.ratios import Ratio
from weyltui.core.walls import MAGNETIC, PERIODIC, ROBIN, WALLS, pairs_of


@dataclass(frozen=True)
class ShapeKind:
    name: str
    dimension: int
    ratios: tuple[tuple[Ratio, str, str], ...]  # each with the two sizes whose quotient it is, if any
    quantum_numbers: tuple[str, ...]
    rung_numbers: tuple[str, ...]  # those that name a level
    engineers_order: tuple[int, ...]  # in which they are written after TE or TM
    faces: tuple[str, ...]
    arguments: tuple[str, ...]  # the names that its class takes
    is_solved: bool
    title: str
    summary: str
    is_revolved: bool = False

    @property
    def group(self) -> str:
        if self.is_revolved:
            return "revolved"
        return "solved" if self.is_solved else {3: "solids", 2: "flat", 1: "1-D"}[self.dimension]

    @property
    def is_rectangular(self) -> bool:
        return len(pairs_of(self.faces)) == self.dimension

    @property
    def can_be_prism(self) -> bool:
        return self.is_solved and "height" in self.arguments

    @property
    def has_vertices(self) -> bool:
        return self.is_solved and "vertices" in self.arguments

    @property
    def can_be_reduced(self) -> bool:
        return self.is_solved and "reduced" in self.arguments

    @property
    def boundaries(self) -> list[str]:
        """The walls that all of its faces can have at once."""
        allowed = {MAGNETIC: False, PERIODIC: self.is_rectangular, ROBIN: ROBIN.name in self.arguments}
        return [name for name, wall in WALLS.items() if allowed.get(wall, True)]

    @property
    def ratio_names(self) -> list[str]:
        return [ratio.name for ratio, *_ in self.ratios]

    @property
    def free_ratios(self) -> list[str]:
        """The ratios that no sizes fix, such as an angle."""
        return [ratio.name for ratio, top, _ in self.ratios if not top]
