"""Compare, audit and statistics for some problem, in the data's own unit, and in words."""

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.analyses.comparison.result import Comparison, compare_levels
from weyltui.core.analyses.comparison.spurious import equal_to_one
from weyltui.core.analyses.rounding import rounding_in_spacings
from weyltui.core.analyses.statistics import Statistics, level_statistics, shape_statistics
from weyltui.core.domain.base import body_of
from weyltui.core.spectrum.listed import distinct_levels, zero_modes
from weyltui.core.support import Floats, InputError, Ints, Progress
from weyltui.problem.data.reinterpretation import reading_advice
from weyltui.problem.data.source import Data
from weyltui.problem.flag import flag
from weyltui.problem.problem import Problem
from weyltui.problem.window import Variable

if TYPE_CHECKING:
    from weyltui.core.analyses.audit.result import Audit
DIRICHLET_ROWS = (
    "Solvers produce such values when the rows of Dirichlet nodes stay in the matrices with a 1 on the "
    "diagonal. Remove those rows, or set their diagonal in the mass matrix to 0."
)


def data_of(problem: Problem) -> Data:
    if not problem.data:
        raise InputError(
            "This needs your own levels. Give them with --data FILE, or press R in the explorer."
        )
    return problem.data


def reading_report(problem: Problem) -> list[str]:
    """Return sentences that say what was read, and how it is set against the shape."""
    data, body = data_of(problem), problem.body
    lines = list(data.levels.report)
    if data.statistics_only:
        if data.levels.quantity != "spacing" and data.levels.values.min() < 0:
            added = data.values.max() - data.levels.values.max()
            lines.append(
                f"Some values are negative, so {added:.6g} was added to all. That changes no statistic."
            )
        return lines
    if problem.geometry.is_unknown:
        wave = f" The wave is taken to be {problem.wave.name}." if problem.wave else ""
        lines.append(f"No shape or size was given, so the smooth curve is fitted to the list.{wave}")
    elif data.variable in (Variable.K, Variable.LAMBDA) and not data.unit:
        if problem.has_units:
            lines.append(f"The file names no unit, so {data.quantity.name} is taken with lengths in metres.")
        elif not problem.geometry.has_size:
            lines.append("No size was given, so the shape is taken to have unit volume or area.")
    if body.spectrum.first_state > 1:
        lines.append(
            f"The list starts high. By Weyl's law, it starts near state {body.spectrum.first_state:,}."
        )
    top = np.sort(problem.data_kappa)[-6:]
    jumps = np.flatnonzero(top[1:] > 1.5 * top[:-1])
    if len(data.values) > 20 and len(jumps):
        stray, last = (value_text(problem, top[jumps[0] + step]) for step in (1, 0))
        lines.append(
            f"{stray} lies far from the rest. If it is no level, delete it, or add "
            f"{flag(problem.window.names[1])} with a value just past {last}."
        )
    if outside := len(data.values) - int(np.count_nonzero(_in_window(problem))):
        lines.append(f"{outside:,} of the values lie outside the window.")
    return lines


def _in_window(problem: Problem) -> NDArray[np.bool_]:
    (low, high), kappa = problem.kappa_range, problem.data_kappa
    return (kappa >= low * (1 - 1e-15)) & (kappa <= high * (1 + 1e-15))


def rows_in_window(problem: Problem) -> Ints:
    """Return the places of the file's values that lie in the window."""
    rows = np.flatnonzero(_in_window(problem))
    if not len(rows):
        raise InputError(f"{data_of(problem).name} has no value in this window. Widen the window.")
    return rows


def in_data_unit(problem: Problem, kappa: Any) -> Any:
    data = data_of(problem)
    return data.in_file_unit(problem.scale_of(data.variable).real(kappa))


def power_of(problem: Problem) -> float:
    """Return the power of κ to which the file's values are proportional."""
    data = data_of(problem)
    return problem.scale_of(data.variable).power / data.quantity.exponent


def value_text(problem: Problem, kappa: float) -> str:
    return f"{in_data_unit(problem, kappa):.7g} {data_of(problem).unit}".strip()


def comparison_of(problem: Problem, distinct: bool, progress: Progress) -> Comparison:
    data = data_of(problem)
    if not problem.geometry.is_shape:
        raise InputError("A comparison needs a shape. Name one with its sizes, or use audit instead.")
    rows = rows_in_window(problem)
    printed = data.levels.values[rows]
    if len(rows) > 3 and equal_to_one(printed).all():
        raise InputError(f"Every value in the list is 1. {DIRICHLET_ROWS}")
    body, start = body_of(problem.model), problem.stated_range[0]
    try:
        kappa, flagged = problem.data_kappa[rows], data.levels.marked[rows]
        return compare_levels(body, kappa, printed, distinct, progress, start, flagged)
    except InputError as error:
        # The cause may be that the values were taken for something else.
        raise type(error)(reading_advice(problem, distinct) or str(error)) from None


def errors_of(problem: Problem, found: Comparison) -> Floats:
    """Return the relative errors in the file's own quantity."""
    with np.errstate(divide="ignore"):
        errors: Floats = np.expm1(power_of(problem) * np.log1p(found.error))
    return found.error if power_of(problem) == 1 else errors


def audit_of(problem: Problem, progress: Progress) -> "Audit":
    data_of(problem)
    body = body_of(problem.model)
    if problem.geometry.is_unknown:
        raise InputError(
            "An audit needs a size. Give a shape, or --area and --perimeter, or --volume and --area."
        )
    from weyltui.core.analyses.public import audit_list

    rows = rows_in_window(problem)
    printed, starts_high = data_of(problem).levels.values[rows], problem.stated_range[0] > 0
    return audit_list(body, problem.data_kappa[rows], printed, progress, starts_high)


def audit_record(problem: Problem, found: "Audit") -> dict[str, Any]:
    def place(kappa: float | None) -> float | None:
        value = math.inf if kappa is None else float(in_data_unit(problem, kappa))
        return value if math.isfinite(value) else None  # κ = 0 has no wavelength

    def width(kappa: float, reach: float) -> float:
        return abs(float(in_data_unit(problem, kappa + reach) - in_data_unit(problem, kappa)))

    faults = [
        asdict(f) | {"at": place(f.at), "uncertainty": width(f.at, f.uncertainty)} for f in found.faults
    ]
    return {
        "verdict": found.verdict,
        "first_index": found.first_index,
        "checked_from": place(found.checked_from),
        "checked_to": place(found.checked_to),
        "resolution": found.resolution and width(found.checked_to or 0.0, found.resolution),
        "unit": data_of(problem).unit_or_quantity,
        "levels": found.levels,
        "missing_share": found.missing_share,
        "size_factor": found.size_factor,
        "reason": found.reason,
        "faults": faults,
    }


def statistics_of(problem: Problem, progress: Progress) -> Statistics:
    body, data = problem.body, problem.data
    if not data:
        return shape_statistics(body, *problem.kappa_range, progress)
    kappa = np.sort(problem.data_kappa[rows_in_window(problem)])
    levels = distinct_levels(kappa[zero_modes(kappa) :])
    rounding = 0.0 if data.levels.quantity == "spacing" else rounding_in_spacings(data.levels.values)
    return level_statistics([(*levels, body.weyl if body.known_terms else None)], progress, rounding)
