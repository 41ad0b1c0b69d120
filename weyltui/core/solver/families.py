"""The families of a solved shape: a scalar wave, or TE, TM and TEM, each on the floor and along the axis."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from weyltui.core.selection import Progression, Selection
from weyltui.core.separable.interval import Run, light_runs, runs_between
from weyltui.core.solver.slicing import SlicedSpectrum, sliced_spectrum
from weyltui.core.solver.symmetry import Plan
from weyltui.core.walls import CONDUCTING, MAGNETIC, Pair, Wall, tem_modes
from weyltui.core.weyl.series import SmoothCount


@dataclass(frozen=True)
class SolvedFamily:
    name: str
    floor: SlicedSpectrum | None  # None for TEM, whose modes of the floor are all at 0
    kinds: tuple[int, ...]  # its symmetry classes; for TEM, the class of each mode
    run: Run | None = None
    along: Progression | None = None  # the numbers of the run that are kept

    @property
    def lacks_constant(self) -> bool:
        """Whether the floor has a constant mode, which for light has no field."""
        return bool(self.name and self.floor and any(map(self.floor.has_constant, self.kinds)))

    def selected(self, plan: Plan, selection: Selection) -> "SolvedFamily | None":
        # The potential of TE has the parity opposite to that of the electric field, and so has TM's along z.
        kinds = tuple(
            kind
            for kind in self.kinds
            if all(
                parity ^ (self.name == "TE") in selection.parities(name)
                for name, parity in zip(plan.mirror_names, plan.parities[kind], strict=True)
            )
        )
        along = self.run.selected(selection, "nz", "z", self.name == "TM") if self.run else None
        is_empty = not kinds or not selection.admits(self.name) or (along and along.is_empty)
        return None if is_empty else replace(self, kinds=kinds, along=along)

    def smooth_count(self, plan: Plan, side: float, height: float) -> SmoothCount:
        """Return the smooth count, for a floor of area side² and this height."""
        total = SmoothCount.of(len(self.kinds))
        if self.floor:
            problem = self.floor.problem
            parts = [(problem.piece, problem.classes[kind]) for kind in self.kinds]
            if len(self.kinds) == len(problem.classes):
                parts = [(plan.outline, problem.classes[0])]
            counts = (
                outline.scaled(side).series({face: wall.scaled(1 / side) for face, wall in walls.items()})
                for outline, walls in parts
            )
            total = SmoothCount.total(
                [*((1, count) for count in counts), (-self.lacks_constant, SmoothCount.of(1.0))]
            )
        return total * self.run.smooth_count(self.run.span(height), self.along) if self.run else total


def families_of(plan: Plan, walls: Mapping[str, Wall], height: float, ends: Pair) -> list[SolvedFamily]:
    """Return the families. The walls of the floor and of the ends are given at the floor's unit area."""
    kinds = tuple(range(len(plan.parities)))

    def family(name: str, floor: SlicedSpectrum | None, kinds: tuple[int, ...], run: Run) -> SolvedFamily:
        return SolvedFamily(name, floor, kinds, *((run, Progression(run.first)) if height else ()))

    if not ends[0].is_for_light:
        runs = runs_between(ends, height)[: None if height else 1]
        return [family("", sliced_spectrum(plan.problem(walls)), kinds, run) for run in runs]
    light, families = light_runs(ends), []
    for number, name in enumerate(("TE", "TM")):
        seen = {face: wall.polarisations[number] for face, wall in walls.items()}
        families.append(family(name, sliced_spectrum(plan.problem(seen)), kinds, light[number]))
    halves, tem = plan.problem(walls, (MAGNETIC, CONDUCTING)), list[int]()
    for kind, own in enumerate(halves.classes if height else ()):
        tem += [kind] * tem_modes([[own[edge.face] for edge in loop] for loop in halves.piece.loops])
    return families + ([family("TEM", None, tuple(tem), light[2])] if tem else [])
