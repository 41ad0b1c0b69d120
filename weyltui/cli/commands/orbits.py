"""The orbits subcommand."""

from typing import Any

from weyltui.cli.commands.base import Command, printing
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.tables import Remark
from weyltui.present.views.orbits import LONGEST
from weyltui.units import LENGTH


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    problem, (low, high) = scene.problem, scene.problem.kappa_range
    orbits = problem.domain.orbits(high, low, longest=scene[LONGEST], progress=progress)
    if orbits.remark:
        remark(orbits.remark)
    name = "length_m" if problem.has_units else "length_given"
    columns: dict[str, list[Any]] = {"length": orbits.length.tolist()}
    titles = {}
    if problem.geometry.has_size or problem.has_units:
        columns[name] = (orbits.length * problem.unit_length).tolist()
        titles = {"length": "at unit size", "length_given": "length"}
    columns |= {"amplitude": orbits.amplitude.tolist(), "orbit": orbits.orbit}
    table = Table([columns], length_kind=problem.length_kind or LENGTH)
    return table.about(problem.caption("Periodic orbits"), **titles)


COMMAND = Command(
    "orbits",
    "the lengths of periodic orbits",
    ("orbits sphere --kappa-max 500", "orbits disk --kappa-max 300 --longest 10"),
    printing(_table),
    (LONGEST,),
    rank=9,
    takes_data=True,
)
