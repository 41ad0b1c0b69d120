"""The audit subcommand."""

from weyltui.cli.commands.base import FINDING, STRICT, Command
from weyltui.cli.output import Output
from weyltui.present.data_tables import audit_table
from weyltui.present.storage.options import Options, read_scene
from weyltui.problem.data.analyses import audit_of
from weyltui.problem.data.reinterpretation import reading_advice


def _run(options: Options, output: Output) -> int:
    problem = output.told(read_scene(options)).problem
    found = audit_of(problem, output.progress)
    output.table(audit_table(problem, found))
    if found.verdict != "complete" and (advice := reading_advice(problem)):
        output.remark(advice)
    return FINDING if "strict" in options and found.verdict != "complete" else 0


COMMAND = Command(
    "audit",
    "a check by Weyl's law that your list of levels is complete",
    (
        "audit --volume 54m3 --area 88.6m2 --wave sound --data room.csv",
        "audit --lx 5m --ly 4m --lz 2.7m --wave sound --data room.csv",
    ),
    _run,
    (STRICT,),
    rank=13,
    takes_data=True,
)
