"""The casimir subcommand."""

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.present.files.writers import Table
from weyltui.present.storage.options import Options, read_sweep
from weyltui.problem.conditions import GAP
from weyltui.problem.thermal import casimir_record

_TITLES = {
    "energy_j": "energy in J",
    "force_n": "force in N",
    "force_bulk": "between parallel plates",
    "force_bulk_n": "between parallel plates, in N",
}


def _run(options: Options, output: Output) -> int:
    problem = read_sweep(options)[0]
    record = casimir_record(problem, output.progress)
    what = "Vacuum energy"
    if GAP.name in options:
        what = f"Force on a piston at the gap {problem.text_of(GAP.name, 7)}"
    unit = " at unit size" if problem.has_units else ""
    titles = _TITLES | {name: f"{name}{unit}, with ħ = c = 1" for name in ("energy", "force")}
    output.table(Table.of_record(record).about(problem.caption(what, window=False), **titles))
    return 0


COMMAND = Command(
    "casimir",
    "the vacuum energy of a box, or the force on a piston",
    ("casimir --boundary em", "casimir disk --radius 10um --wave light --gap 1um"),
    _run,
    (GAP.flag,),
    rank=22,
)
