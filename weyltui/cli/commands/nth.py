"""The nth subcommand."""

from typing import Any

from weyltui.cli.commands.base import Command
from weyltui.cli.estimates import ESTIMATE, print_estimate
from weyltui.cli.output import Output
from weyltui.core.support import InputError, Progress
from weyltui.present.files.writers import Table
from weyltui.present.storage.options import INDEX, Options, read_sweep
from weyltui.problem import estimates
from weyltui.problem.fermi import fermi_record, total_energy
from weyltui.problem.flag import Flag, naming_option
from weyltui.problem.problem import Problem
from weyltui.problem.tuning import read_target, scale_record, subject, transition_record
from weyltui.units import parse_whole

_PARTICLES = Flag(
    "particles", "N", "in place of --index: the Fermi level of this many spin-1/2 particles", INDEX.purpose
)
_FROM = Flag("from", "I", "also give the transition from this state", INDEX.purpose)
_TARGET = Flag(
    "target", "VALUE", "find the size that puts the state, or the transition, at this value", INDEX.purpose
)


def _tuning(problem: Problem, index: int, options: Options, progress: Progress) -> dict[str, Any]:
    record, start = {}, None
    if _FROM.name in options:
        with naming_option(_FROM.name):
            start = parse_whole(options[_FROM.name])
        record = transition_record(problem, index, start, progress)
    if _TARGET.name in options:
        with naming_option(_TARGET.name):
            record |= scale_record(
                problem, index, start, read_target(problem, options[_TARGET.name], start), progress
            )
    return record


def _run(options: Options, output: Output) -> int:
    given = [name for name in ("index", "particles") if name in options]
    if len(given) != 1:
        raise InputError("Give either --index or --particles, as in --index 1e12.")
    problem = read_sweep({name: text for name, text in options.items() if name != _PARTICLES.name})[0]
    with naming_option(given[0]):
        number = parse_whole(options[given[0]])
    particles = number if given == ["particles"] else 2 * number
    shown = f"{number:,}" if number < 1e21 else f"{number:.7g}"
    caption = problem.caption(
        f"State {shown}" if "index" in given else f"Fermi level of {shown} particles", window=False
    )
    if "estimate" in options:
        if _FROM.name in options or _TARGET.name in options:
            raise InputError("--from and --target need exact levels. Leave out --estimate.")
        record = estimates.nth_record(problem, (particles + 1) // 2, particles)
        return print_estimate(output, record, caption, estimates.doubt(problem, record["kappa_weyl"], number))
    record = fermi_record(problem, particles, output.progress)
    if "particles" in options:
        record |= total_energy(problem, particles, record["kappa"], output.progress)
    record |= _tuning(problem, record["index"], options, output.progress)
    kind = problem.scale.kind
    titles = {"transition": f"transition, in {kind.base}"} if problem.wave and kind else {}
    output.table(Table.of_record(record).about(caption, **titles))
    if "scale" in record:
        what = subject(record["index"], parse_whole(options[_FROM.name]) if _FROM.name in options else None)
        output.remark(
            f"{what} is at {options[_TARGET.name]} when all lengths are multiplied by {record['scale']:.6g}. "
            "The levels above are those before scaling."
        )
    return 0


COMMAND = Command(
    "nth",
    "one state by its number, a transition, or a Fermi level",
    ("nth sphere --index 1e12", "nth sphere --radius 5nm --wave electron --particles 20"),
    _run,
    (INDEX, _PARTICLES, _FROM, _TARGET, ESTIMATE),
    rank=6,
)
