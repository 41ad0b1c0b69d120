"""The shells subcommand."""

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options, read_sweep
from weyltui.problem.conditions import PARTICLES, SPIN_FLAG
from weyltui.problem.thermal import shell_columns, shell_energy_of


def _run(options: Options, output: Output) -> int:
    problem = output.told(Scene(read_sweep(options)[0])).problem
    columns = shell_columns(problem, shell_energy_of(problem, output.progress))
    if output.for_a_person and problem.wave:
        del columns["shell_energy"]
    output.table(Table([columns]).about(problem.caption("Shell energy", window=False), kappa="κ"))
    if problem.body.known_terms <= problem.body.weyl.dimension:
        output.remark(
            "The last term of Weyl's law is not known exactly here, so the shell energy may drift slowly."
        )
    return 0


COMMAND = Command(
    "shells",
    "the shell energy of fermions, and the magic numbers",
    ("shells sphere --particles 150", "shells disk --radius 20nm --wave electron --particles 50"),
    _run,
    (PARTICLES.flag, SPIN_FLAG),
    rank=21,
    takes_data=True,
)
