"""The bands subcommand."""

from weyltui.cli.commands.base import ROOM, Command, printing
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.tables import Remark
from weyltui.problem.bands import BAND_COLUMNS, band_rows


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    table = Table.of_rows(BAND_COLUMNS, band_rows(scene.problem, progress))
    return table.about(
        scene.problem.caption("Third-octave bands"), count="modes", weyl="Weyl", whole="whole band"
    )


COMMAND = Command(
    "bands",
    "the number of modes in each third-octave band",
    (f"bands {ROOM}", f"bands {ROOM} --out bands.csv"),
    printing(_table),
    rank=9,
    takes_data=True,
)
