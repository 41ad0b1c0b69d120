"""The density subcommand."""

import numpy as np

from weyltui.cli.commands.base import ROOM, Command, printing
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.tables import Remark, plain_columns, real_column
from weyltui.present.views.density import WIDTH


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    (low, high), scale = scene.problem.kappa_range, scene.problem.scale
    density = scene.problem.domain.density(high, low, width=scene[WIDTH], progress=progress)
    columns = {"density": density.density, "density_weyl": density.density_weyl}
    if scale.kind:  # per unit of what the window is given in
        stretch = np.where(
            density.kappa > 0, scale.per_kappa(density.kappa), scale.factor if scale.power == 1 else np.nan
        )
        columns = {name: values / stretch for name, values in columns.items()} | {
            f"{name}_per_kappa": values for name, values in columns.items()
        }
    listed = {name: values.tolist() for name, values in columns.items()}
    places = {"kappa": density.kappa.tolist()} | real_column(scene.problem, density.kappa)
    table = Table([places | listed | plain_columns(scene.problem, density.kappa)])
    caption = scene.problem.caption(
        f"States per {scale.kind.base if scale.kind and scene.problem.wave else scale.symbol}"
    )
    return table.about(caption, kappa="κ", density_per_kappa="per κ", density_weyl_per_kappa="Weyl per κ")


COMMAND = Command(
    "density",
    "the smoothed density of states",
    ("density cylinder --xi-a 1/200 --width 0.3", f"density {ROOM}"),
    printing(_table),
    (WIDTH,),
    rank=8,
    takes_data=True,
)
