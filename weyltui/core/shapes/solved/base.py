"""What the solved shapes share: walls, smooth terms and the prism all follow from a plan."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain
from weyltui.core.ratios import XI_X, Ratio
from weyltui.core.shapes.solved.revolved import RevolvedShape
from weyltui.core.solver.symmetry import Plan
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import EMPTY, InputError
from weyltui.core.walls import Wall
from weyltui.core.weyl.law import Weyl
from weyltui.core.weyl.terms import flat_terms, prism_terms

STRETCH = replace(XI_X, least=0.02, most=50, sweep=(1, 3, 21), log=False)
HEIGHT = Ratio("height", "height", 1e-3, 1e3)


@dataclass(frozen=True)
class SolvedShape(Domain):
    """A flat shape whose levels the solver finds, or the prism over it."""

    walls: Mapping[str, str] = field(default=EMPTY, kw_only=True)
    height: float | None = field(default=None, kw_only=True)
    robin: float | None = field(default=None, kw_only=True)

    _size_names: ClassVar[tuple[str, ...]]
    dimension, _is_solved = 2, True
    quantum_numbers = _rung_numbers = ("n",)

    @abstractmethod
    def _drawn(self) -> tuple[Plan, tuple[float, ...]]:
        """Return its plan and the lengths of `_size_names`, at any scale."""

    @cached_property
    def _drawing(self) -> tuple[Plan, dict[str, float]]:
        plan, sizes = self._drawn()
        scaled = [size / math.sqrt(plan.outline.area) for size in sizes]
        return plan.scaled(plan.outline.area**-0.5), dict(zip(self._size_names, scaled, strict=True))

    def _settle(self) -> None:
        if not isinstance(getattr(self, "reduced", False), bool):
            raise InputError("The argument reduced must be True or False.")
        faces = sorted(
            {edge.face for edge in self._drawing[0].outline.edges}, key=lambda face: (len(face), face)
        )
        own: dict[str, object] = {"_faces": tuple(faces)}
        if self.height is not None:
            own = {"_faces": (*faces, "z0", "z1"), "dimension": 3, "height": HEIGHT.checked(self.height)}
            own |= dict.fromkeys(("quantum_numbers", "_rung_numbers"), ("n", "nz"))
        for name, value in own.items():
            object.__setattr__(self, name, value)

    @property
    def _side(self) -> float:
        """The root of the floor's area."""
        return self.height ** (-1 / 3) if self.height else 1.0

    @property
    def _sizes(self) -> dict[str, float]:
        return {name: size * self._side for name, size in self._drawing[1].items()}

    @property
    def _thinnest(self) -> float:
        # A square has 4/P, and a strip 2/P.
        return self._side * min(3 / self._drawing[0].outline.perimeter, self.height or math.inf)

    @property
    def _floor_walls(self) -> dict[str, Wall]:
        return {face: self._wall(face) for face in self._faces if not face.startswith("z")}

    def _source(self) -> Spectrum:
        from weyltui.core.solver.source import SolvedSpectrum

        return SolvedSpectrum(self._drawing[0], self._floor_walls, self.height, self._pair("z"))

    def _smooth_terms(self) -> Weyl:
        section = self._drawing[0].outline.scaled(self._side).section(self._floor_walls)
        if self.height:
            return prism_terms(section, self.height * self._side, self._pair("z"))
        return flat_terms(section, light=self._wall().is_for_light)

    @cached_property
    def _body(self) -> Body:
        body = super()._body
        ratios = {**body.ratios, **({"height": self.height} if self.height else {})}
        return replace(body, ratios=ratios, outline=self._drawing[0].outline.scaled(self._side))


def sizes_of(shape: type[SolvedShape | RevolvedShape]) -> tuple[str, ...]:
    return shape._size_names
