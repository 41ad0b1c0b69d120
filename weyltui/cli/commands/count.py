"""The count subcommand."""

from weyltui.cli.commands.base import ROOM, Command, printing
from weyltui.cli.estimates import ESTIMATE, print_estimate
from weyltui.cli.output import Output, warn
from weyltui.core.support import Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options, read_sweep
from weyltui.present.tables import Remark, doubt_of, law_remark, plain_titles, too_few
from weyltui.problem import estimates


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    problem = scene.problem
    domain, scale, kappa = problem.domain, problem.scale, problem.kappa_range[1]
    band = problem.body.last_level(kappa, progress)
    largest = float(band.kappa[-1]) if len(band) else None
    record = {"count": band.total, "kappa_largest": largest, "weyl": domain.weyl(kappa)}
    record |= {"difference": domain.weyl.difference(band.total, kappa), "kappa_max": kappa}
    if problem.wave:
        record[scale.column] = None if largest is None else scale.real(largest)
    record["count_in_window"] = band.total - problem.body.count_below(problem.kappa_range[0], progress)
    record |= {one.column: None if largest is None else one.real(largest) for one in problem.plain_scales}
    if not problem.body.spectrum.is_exact:
        record["count_in_doubt"] = doubt = doubt_of(problem, progress)
        if doubt:
            warn(
                f"The count is in doubt by {doubt}, "
                "since a level is closer to an end of the window than the solver's error."
            )
    if text := law_remark(problem):
        remark(text)
    if not band.total:
        remark(too_few(problem, 0, progress))
    titles = {"count": "states from 0", "count_in_window": "states in the window", "weyl": "Weyl's estimate"}
    titles |= {"kappa_largest": "highest level, as κ", "kappa_max": "window's end, as κ"}
    titles[scale.column] = "highest level"
    titles |= {name: f"highest level, as {title}" for name, title in plain_titles(problem).items()}
    return Table.of_record(record).about(problem.caption("Count"), **titles)


def _run(options: Options, output: Output) -> int:
    if "estimate" not in options:
        return printing(_table)(options, output)
    problem = read_sweep(options)[0]
    record = estimates.count_record(problem)
    doubt = estimates.doubt(problem, record["kappa_max"], record["weyl_in_window"])
    titles = {"weyl": "states from 0", "weyl_in_window": "states in the window"}
    titles["kappa_max"] = "window's end, as κ"
    return print_estimate(output, record, problem.caption("Count"), doubt, **titles)


COMMAND = Command(
    "count",
    "the number of states up to the end of the window",
    ("count sphere --kappa-max 1e6", f"count {ROOM}"),
    _run,
    (ESTIMATE,),
    rank=1,
)
