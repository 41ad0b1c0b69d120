"""The fit subcommand."""

import math
from dataclasses import asdict

from weyltui.cli.commands.base import Command, printing
from weyltui.cli.output import warn
from weyltui.core.analyses.fits import FEWEST_POINTS
from weyltui.core.support import InputError, Progress
from weyltui.present.files.writers import Table
from weyltui.present.scene.scene import Scene
from weyltui.present.tables import Remark, too_few
from weyltui.present.views.count.options import BINS, FIT_OPTIONS, METHOD, WEIGHTED, WHOLE, bins_of


def _table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    domain, (low, high) = scene.problem.domain, scene.problem.kappa_range
    if not scene.problem.body.known_terms and scene.problem.data:
        raise InputError(
            "A fit needs a size. Give a shape, or --area and --perimeter, or --volume and --area."
        )
    options = {"half": not scene[WHOLE], "weighted": scene[WEIGHTED]}
    caption = scene.problem.caption(
        f"{scene[METHOD].capitalize()} fit{', weighted' if scene[WEIGHTED] else ''}", not scene[BINS]
    )
    if scene[WHOLE] and scene[METHOD] != "smooth":
        warn(
            "Whole counts bias the slope, and the errors shown do not include that. "
            "To test the theory, leave out --whole."
        )
    if scene[METHOD] == "line":
        fit = domain.fit_line(high, low, **options, progress=progress)
        if fit.points < FEWEST_POINTS:
            remark(
                f"A line fit needs at least {FEWEST_POINTS} levels. "
                f"{too_few(scene.problem, fit.points, progress)}"
            )
        elif math.isnan(fit.slope_uncertainty):
            remark("The window is too short to estimate the uncertainty of the slope. Widen it.")
        return Table.of_record(asdict(fit)).about(caption, slope_error="textbook error")
    if scene[METHOD] == "binned":
        record = asdict(domain.fit_binned(bins_of(scene, progress), **options, progress=progress))
        bins, last = list(record.pop("bins")), {"slope_uncertainty": record.pop("slope_uncertainty")}
        if len(bins) < 2:
            remark("A line fit needs at least two bins. Add one, as in --bins 20:30,120:130.")
        rows = Table.of_rows([*record, *bins[0], *last], [record | one | last for one in bins])
        return Table(rows.chunks, record | {"bins": bins} | last, caption)
    record = asdict(domain.fit_smooth(high, progress=progress))
    if low:
        remark("The smooth fit uses every level from kappa = 0, wherever the window starts.")
    if not record["converged"]:
        remark(f"The fit has not converged. {record['reason']}")
    if scene.problem.geometry.has_size:
        length, dimension = scene.problem.unit_length, domain.dimension
        record["volume_si"] = record["volume"] * length**dimension
        record["area_si"] = record["area"] * length ** (dimension - 1)
    terms = domain.weyl.dimension + 1
    columns = {
        name: list(value) if isinstance(value, tuple) else [value] * terms for name, value in record.items()
    }
    titles = {"volume_si": "volume as given", "area_si": "area as given"}
    if scene.problem.has_units:
        titles["volume_si"] = f"volume in m{['', '²', '³'][domain.dimension - 1]}"
        titles["area_si"] = f"area in m{'²' * (domain.dimension - 2)}"
    return Table([{"power": list(reversed(range(terms)))} | columns], record).about(caption, **titles)


COMMAND = Command(
    "fit",
    "a fit of Weyl's law to the count, beside the theoretical value",
    ("fit --xi-x 10 --kappa-max 50pi --weighted", "fit sphere --method smooth --kappa-max 200"),
    printing(_table),
    FIT_OPTIONS,
    rank=4,
    takes_data=True,
)
