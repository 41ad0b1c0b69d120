"""The cusps subcommand."""

from weyltui.cli.commands.base import Command, printing
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.tables import Remark, plain_columns, real_column


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    low, high = scene.problem.kappa_range
    cusps = scene.problem.domain.cusps(high, low, progress=progress)
    if not len(cusps):
        remark("There is no cusp in this window. Raise its end.")
    columns = {"kappa_first": cusps.kappa_first.tolist(), "count": cusps.count.tolist(), "label": cusps.label}
    places = {"kappa": cusps.kappa.tolist()} | real_column(scene.problem, cusps.kappa)
    table = Table([places | columns | plain_columns(scene.problem, cusps.kappa)])
    return table.about(
        scene.problem.caption("Cusps"), kappa="κ", kappa_first="first level, as κ", count="states under it"
    )


COMMAND = Command(
    "cusps",
    "where each sub-band of a long or flat domain opens",
    ("cusps --xi-x 50 --kappa-max 40", "cusps cylinder --xi-a 15"),
    printing(_table),
    rank=7,
)
