"""The part of a family that belongs to a class of modes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from weyltui.core.selection import NOTHING, ROOM_FAMILIES, Progression, Selection
from weyltui.core.separable.azimuths import Azimuths
from weyltui.core.separable.family import Family, Ladders, Rungs
from weyltui.core.separable.geometry import geometry_of
from weyltui.core.separable.interval import COSINES, Run
from weyltui.core.separable.lattice.family import Lattice, ParallelPlates
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.radial.family import Radial
from weyltui.core.separable.radial.wedge import Wedge
from weyltui.core.support import Floats, Ints, Progress

_ZERO = Progression(0, 1, 0)


@dataclass(frozen=True, eq=False)
class Selected(Family):
    whole: Family
    numbers: tuple[Progression, ...]  # for each quantum number of a rung
    azimuths: Azimuths | None = None  # of a round shape

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.whole.name)
        object.__setattr__(self, "width", self.whole.width)

    @property
    def is_empty(self) -> bool:
        if any(numbers.is_empty for numbers in self.numbers):
            return True
        if self.azimuths is None:
            return False
        starts = [one.first for pair in self.azimuths.kept for one in pair]
        orders = np.add.outer([self.numbers[1].first, *starts], np.arange(4)).ravel()
        return not self.azimuths.weight(orders[self.numbers[1].holds(orders)]).any()

    @property
    def runs(self) -> Mapping[int, Run]:
        return self.whole.runs

    def weight(self, numbers: Ints, free: int = -1) -> Ints:
        """Return the states of the class on each rung. The quantum number `free` may have any value."""
        weight = self.azimuths.weight(numbers[1]) if self.azimuths else self.whole.weight(numbers)
        for axis, kept in enumerate(self.numbers):
            weight = weight if axis == free else weight * kept.holds(numbers[axis])
        return weight

    def ladders(self, low: float, high: float) -> Iterator[Ladders]:
        for batch in self.whole.all_ladders(low, high):
            first = batch.first_rungs(np.arange(len(batch.upto)))
            kept, start = self.numbers[batch.runs_along], first[batch.runs_along]
            weight = self.weight(first, batch.runs_along)
            yield Ladders.settled(int(weight @ kept.count(start + batch.below - 1)), batch.done)
            below = np.maximum(batch.below, kept.first - start)
            upto = np.where(weight > 0, np.minimum(batch.upto, kept.last - start + 1), 0)
            yield Ladders(below, upto, 0, batch.first_rungs, batch.runs_along, batch.done)

    def rungs(self, low: float, high: float, merge: bool, progress: Progress) -> Rungs:
        found = super().rungs(low, high, merge, progress)
        kept = found.weight > 0
        return Rungs(found.below, found.kappa[kept], found.weight[kept], found.numbers[:, kept])

    def kappa(self, numbers: Ints) -> Floats:
        return self.whole.kappa(numbers)

    def identity(self, numbers: Ints) -> NDArray[np.uint64]:
        return self.whole.identity(numbers)

    def state_numbers(self, numbers: Ints, place: Ints) -> Ints:
        if self.azimuths is None:
            return numbers
        m = self.azimuths.m_at(numbers[1], place)
        return np.vstack([numbers, m] if self.azimuths.spherical else [numbers[0], m, *numbers[2:]])

    def size(self, low: float, high: float) -> float:
        size = self.whole.size(low, high)
        for kept, extent in zip(self.numbers, geometry_of(self.whole).extents, strict=True):
            if kept.is_single and not (
                kept == _ZERO and isinstance(self.whole, Lattice) and self.name == "TEM"
            ):
                size *= min(1.0, 4 / (1 + high * extent / math.pi))
        return size

    def count_cost(self, kappa: float) -> float:
        return 20 * self.whole.count_cost(kappa)

    def list_cost(self, low: float, high: float, merge: bool) -> float:
        return 4 * super().list_cost(low, high, merge) + self.count_cost(high)

    @property
    def kappa_limit(self) -> float:
        return self.whole.kappa_limit


geometry_of.register(Selected, lambda family: geometry_of(family.whole))


def mirrors_of(family: Family) -> list[str]:
    """Return the mirrors through the centre under which every mode is even or odd."""
    if isinstance(family, Wedge):
        return []
    axes = 3 if isinstance(family, Radial) and family.spherical else family.width
    return [name for axis, name in enumerate("xyz"[:axes]) if family.runs.get(axis, COSINES).has_mirror]


def _is_flipped(family: Family, axis: int) -> bool:
    """Tell whether the potential of light has the parity opposite to that of the electric field."""
    if family.width == 1:
        return False
    if isinstance(family, ParallelPlates):
        return axis == family.across_axis
    return family.name == ("TM" if axis == 2 else "TE")


def _lattice_numbers(family: Lattice, selection: Selection, names: Sequence[str]) -> list[Progression]:
    numbers = []
    for axis, name in enumerate(names):
        mirror, is_flipped = "xyz"[axis], _is_flipped(family, axis)
        kept = family.runs.get(axis, COSINES).selected(selection, name, mirror, is_flipped)
        numbers.append(kept if axis in family.runs else kept.only(0))
    return numbers


def _room_modes(numbers: Sequence[Progression], selection: Selection) -> Iterator[list[Progression]]:
    """Yield a part for each choice of the axes along which the wave travels."""
    wanted = {ROOM_FAMILIES.index(name) + 1 for name in selection.names if name in ROOM_FAMILIES}
    if not wanted:
        yield list(numbers)
    elif len(wanted) == 1:
        for axes in combinations(range(len(numbers)), *wanted):
            yield [one.starting_at(1) if axis in axes else one.only(0) for axis, one in enumerate(numbers)]


def _round_part(family: Radial | Prism, selection: Selection) -> Selected:
    section = family.section if isinstance(family, Prism) else family
    radial = selection.narrow(Progression(1), "n")
    if isinstance(section, Wedge):
        return Selected(family, (radial, section.around.selected(selection, "m", "")))
    azimuths = Azimuths.of(selection, section.spherical, family.name == "TE")
    orders = selection.narrow(Progression(section.first_order), "l")
    kept = [one for one in azimuths.kept[0] if not one.is_empty]
    if not section.spherical and all(one.is_single for one in kept):
        orders = orders.only(kept[0].first) if kept else NOTHING
    along = [run.selected(selection, "nz", "z", _is_flipped(family, 2)) for run in family.runs.values()]
    return Selected(family, (radial, orders, *along), azimuths)


def selected_parts(family: Family, selection: Selection, names: Sequence[str]) -> list[Selected]:
    """Return the parts of a family that are in the class. `names` are those of its quantum numbers."""
    parts = []
    if isinstance(family, Radial | Prism):
        parts = [_round_part(family, selection)]
    elif isinstance(family, Lattice):
        numbers = _lattice_numbers(family, selection, names)
        parts = [Selected(family, tuple(one)) for one in _room_modes(numbers, selection)]
    return [part for part in parts if selection.admits(family.name) and not part.is_empty]
