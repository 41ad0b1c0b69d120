"""The nth subcommand."""

from weyltui.cli.commands.base import Command
from weyltui.cli.estimates import ESTIMATE, print_estimate
from weyltui.cli.output import Output
from weyltui.core.support.errors import InputError
from weyltui.present.files.writers import Table
from weyltui.present.storage.options import INDEX, Options, read_sweep
from weyltui.problem import estimates
from weyltui.problem.fermi import fermi_record
from weyltui.problem.flag import Flag, naming_option
from weyltui.units.numbers import parse_whole

_PARTICLES = Flag(
    "particles", "N", "in place of --index: the Fermi level of this many spin-1/2 particles", INDEX.purpose
)


def _run(options: Options, output: Output) -> int:
    given = [name for name in ("index", "particles") if name in options]
    if len(given) != 1:
        raise InputError("Give either --index or --particles, as in --index 1e12.")
    problem = read_sweep(options)[0]
    with naming_option(given[0]):
        number = parse_whole(options[given[0]])
    particles = number if given == ["particles"] else 2 * number
    shown = f"{number:,}" if number < 1e21 else f"{number:.7g}"
    caption = problem.caption(f"{'State' if 'index' in given else 'Fermi level of'} {shown}", window=False)
    if "estimate" in options:
        record = estimates.nth_record(problem, (particles + 1) // 2, particles)
        return print_estimate(output, record, caption, estimates.doubt(problem, record["kappa_weyl"], number))
    output.table(Table.of_record(fermi_record(problem, particles, output.progress)).about(caption))
    return 0


COMMAND = Command(
    "nth",
    "one state by its number, or a Fermi level",
    ("nth sphere --index 1e12", "nth sphere --radius 5nm --wave electron --particles 20"),
    _run,
    (INDEX, _PARTICLES, ESTIMATE),
    rank=6,
)
