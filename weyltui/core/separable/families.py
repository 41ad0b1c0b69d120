"""Which families make up each kind of domain, for each kind of wall."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from weyltui.core.bessel.phase import Condition, Hole
from weyltui.core.separable.family import Family
from weyltui.core.separable.interval import COSINES, RobinRun, Run, light_runs, runs_between
from weyltui.core.separable.lattice.family import Lattice, ParallelPlates, lattice_metric
from weyltui.core.separable.lattice.robin import RobinLattice
from weyltui.core.separable.prism.coaxial import Coaxial
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.radial.family import Radial
from weyltui.core.separable.radial.wedge import Wedge
from weyltui.core.walls import DIRICHLET, MAGNETIC, NEUMANN, Pair, Wall, tem_modes

_POLARISATIONS = ("TE", "TM")
_WAVES = replace(COSINES, first=1)  # the cosines without the constant


def box_families(proportions: tuple[float, ...], scale: float, walls: Sequence[Pair]) -> list[Family]:
    if walls[0][0].is_for_light:
        return _light_in_box(proportions, scale, walls)
    choices = list(
        product(*(runs_between(pair, side * scale) for pair, side in zip(walls, proportions, strict=True)))
    )
    metric = lattice_metric(proportions, scale, choices[0])
    kind = RobinLattice if any(isinstance(run, RobinRun) for run in choices[0]) else Lattice
    return [kind(metric, runs) for runs in choices]


def _seen_by(polarisation: int, walls: Pair) -> Run:
    return runs_between((walls[0].polarisations[polarisation], walls[1].polarisations[polarisation]))[0]


def _light_in_box(proportions: tuple[float, ...], scale: float, walls: Sequence[Pair]) -> list[Family]:
    metric = lattice_metric(proportions, scale, [_seen_by(0, pair) for pair in walls])
    if len(walls) == 1:  # a plane wave between two mirrors, with either polarisation
        return [Lattice(metric, light_runs(walls[0])[2:], name) for name in _POLARISATIONS]
    (x0, x1), (y0, y1), *ends = walls
    along = [[run] for run in light_runs(ends[0])] if ends else [[], [], []]
    families: list[Family] = []
    for number, name in enumerate(_POLARISATIONS):
        across: list[tuple[Run | None, Run]] = [(_seen_by(number, walls[0]), _seen_by(number, walls[1]))]
        if across[0] == (COSINES, COSINES):  # a potential that is constant across the section has no field
            across = [(None, _WAVES), (_WAVES, COSINES)]
        families += [Lattice(metric, [*runs, *along[number]], name) for runs in across]
    if ends and tem_modes([[x0, y0, x1, y1]]):
        families.append(ParallelPlates(metric, along[2][0], across_axis=int(x0 == MAGNETIC)))
    return families


def _vanishes_at(wall: Wall) -> bool:
    return not wall.is_robin and wall.is_dirichlet


def _radial(radius: float, eta: float, outer: Wall, inner: Wall, spherical: bool = False) -> Radial:
    # In a ball the radial function is J/√x, so f′ = 0 is the wall −1/2, and (r·f)′ = 0 is +1/2.
    neumann = -0.5 if spherical else 0.0
    radii = (outer, radius), (inner, eta * radius)
    robin = [(wall.robin or 0.0) * r if wall.is_robin else 0.0 for wall, r in radii]
    wall: Condition = None if _vanishes_at(outer) else neumann + robin[0]
    hole = Hole(eta, None if _vanishes_at(inner) else neumann - robin[1])
    return Radial(radius, hole, spherical, wall, robin=(robin[0], robin[1]))


def disk_families(radius: float, eta: float, outer: Wall, inner: Wall) -> list[Radial]:
    if not outer.is_for_light:
        return [_radial(radius, eta, outer, inner)]
    te, tm = (_radial(radius, eta, wall, wall) for wall in (NEUMANN, DIRICHLET))
    return [replace(te, static=False, name="TE"), replace(tm, name="TM")]


def sector_families(radius: float, degrees: float, outer: Wall, sides: Pair) -> list[Family]:
    def wedge(wall: Wall, run: Run, name: str = "") -> Wedge:
        disk = _radial(radius, 0.0, wall, DIRICHLET)
        section = radius, disk.hole, False, disk.wall
        return Wedge(*section, run.first, not name, name, robin=disk.robin, degrees=degrees, around=run)

    if outer.is_for_light:
        return [
            wedge(outer.polarisations[n], _seen_by(n, sides), name) for n, name in enumerate(_POLARISATIONS)
        ]
    return [wedge(outer, run) for run in runs_between(sides)]


def cylinder_families(
    radius: float, eta: float, length: float, outer: Wall, inner: Wall, ends: Pair
) -> list[Family]:
    sections = disk_families(radius, eta, outer, inner)
    if not outer.is_for_light:
        return [Prism(sections[0], length, run) for run in runs_between(ends, length)]
    runs = light_runs(ends)
    te = Prism(sections[0], length, runs[0], "TE")
    return [te, Prism(sections[1], length, runs[1], "TM"), *([Coaxial(te, runs[2])] if eta else [])]


def ball_families(radius: float, eta: float, outer: Wall, inner: Wall) -> list[Family]:
    if not outer.is_for_light:
        return [_radial(radius, eta, outer, inner, spherical=True)]
    return [
        Radial(radius, Hole(eta, wall), spherical=True, wall=wall, first_order=1, name=name)
        for wall, name in ((None, "TE"), (0.5, "TM"))
    ]
