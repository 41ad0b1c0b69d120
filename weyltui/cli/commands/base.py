"""What a subcommand declares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from weyltui.cli.output import OUTPUT_FLAGS, Output
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options, read_scene
from weyltui.present.tables import Remark
from weyltui.problem.flag import Flag

ROOM = "--lx 7m --ly 5m --lz 3m --wave sound --max 200Hz"  # for examples
STRICT = Flag("strict", None, "exit with status 3 on a finding", "output")
FINDING = 3
Run = Callable[[Options, Output], int]  # it returns the exit status


@dataclass(frozen=True)
class Command:
    """A subcommand. It is found if a file in this folder holds it under the name `COMMAND`."""

    name: str
    summary: str
    examples: Sequence[str]
    run: Run
    flags: Sequence[Flag] = ()  # besides those of the problem and the output
    rank: int = 100  # its place in --help
    operands: Flag | None = None  # any number of these, in place of a shape and its problem
    output: Sequence[Flag] = OUTPUT_FLAGS
    takes_data: bool = False


def printing(table: Callable[[Scene, Progress, Remark], Table]) -> Run:
    """Return the work of a subcommand that prints one table."""

    def run(options: Options, output: Output) -> int:
        output.table(table(output.told(read_scene(options)), output.progress, output.remark))
        return 0

    return run
