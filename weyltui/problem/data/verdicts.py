"""Puts the result of a comparison into words. The most important sentence comes first."""

import math

import numpy as np

from weyltui.core.analyses.comparison.result import (
    LARGE_ERROR,
    OUT_OF_RANGE,
    OUTLIER,
    REPEATED,
    Comparison,
    labels_of,
)
from weyltui.core.analyses.rounding import roundest
from weyltui.core.domain.base import body_of
from weyltui.problem.data.analyses import (
    DIRICHLET_ROWS,
    data_of,
    errors_of,
    in_data_unit,
    power_of,
    value_text,
)
from weyltui.problem.data.reinterpretation import class_advice, reading_advice
from weyltui.problem.problem import Problem
from weyltui.problem.window import Variable
from weyltui.units import parse_number

_MOST_NAMED = 3
_FAMILIAR_FACTORS = {1e3: "1000", 1e6: "a million", 1e9: "1e9", 1e2: "100", 10.0: "10", math.tau: "2 pi"}
_FAMILIAR_FACTORS |= {2.0: "2, as between a radius and a diameter", 25.4: "25.4, as between inches and mm"}


def finding_text(problem: Problem, found: Comparison, row: int) -> str:
    if found.status[row] == "extra":
        return f"{value_text(problem, found.given[row])} is extra"
    label = labels_of(found, slice(row, row + 1))[0] or f"state {found.index[row]:,}"
    return f"{label} {'near' if ' or ' in label else 'at'} {value_text(problem, found.exact[row])} is missing"


def comparison_remarks(problem: Problem, found: Comparison, distinct: bool) -> list[str]:
    """Return the verdict, followed by the findings and by whatever makes them less certain."""
    if not found.agrees and (advice := reading_advice(problem, distinct)):
        return [advice]
    if not found.agrees and (advice := class_advice(problem, found, distinct)):
        return [advice]
    matched = found.status == "matched"
    if np.isin(found.given[found.is_finding], found.given[matched]).sum() > 0.8 * matched.sum() > 4:
        return ["Nearly every value occurs more often than its state. The file may hold the same list twice."]
    if not found.fits:
        return [
            "The list does not match this shape: the pairs are no closer than chance would make them.",
            "The labels and the counts of missing and extra states therefore mean nothing.",
            "Check the shape, its sizes and its walls, and the unit of the values.",
        ]
    missing = int(np.count_nonzero(found.status == "missing"))
    extra = int(found.is_finding.sum()) - missing
    worst = float(np.nanmax(np.abs(errors_of(problem, found))))
    summary = f"{matched.sum():,} matched, {missing:,} missing, {extra:,} extra"
    remarks = _common_error(problem, found) + _partial_fit(problem, found)
    remarks.append(f"{summary}; the largest error is {100 * worst:.3g}%")
    return remarks + _findings(problem, found) + _ends(problem, found) + _doubts(problem, found)


def _common_error(problem: Problem, found: Comparison) -> list[str]:
    remarks = []
    if found.offset:
        remarks.append(_offset_text(problem, found))
    if found.factor != 1:
        remarks.append(_factor_text(problem, found.factor))
    return remarks


def _partial_fit(problem: Problem, found: Comparison) -> list[str]:
    if found.fits_to == math.inf:
        return []
    return [
        f"The list matches this shape only up to about {value_text(problem, found.fits_to)}. "
        "Above that the pairs "
        "are no closer than chance, so trust no finding there. The mesh may be too coarse, or one size wrong."
    ]


def _offset_text(problem: Problem, found: Comparison) -> str:
    data = data_of(problem)
    if power_of(problem) != found.offset_power:
        what = "squares" if found.offset_power > power_of(problem) else "square roots"
        return (
            f"The {what} of the values are all off by one constant, as if a constant were "
            "added to the operator."
        )
    offset = math.copysign(in_data_unit(problem, abs(found.offset) ** (1 / found.offset_power)), found.offset)
    # The solver's own error leaves only the first digits meaningful.
    rows = np.flatnonzero(found.status == "matched")[:3]
    left = in_data_unit(problem, found.given[rows]) - in_data_unit(problem, found.exact[rows]) - offset
    offset = roundest(offset, 2 * float(np.abs(left).max()))
    total = offset + (parse_number(data.options.shift) if data.options.shift else 0.0)
    direction = "high" if offset > 0 else "low"
    return (
        f"Every value is too {direction} by {f'{abs(offset):.7g} {data.unit}'.strip()}. "
        f"Use --shift {total:.7g}."
    )


def _factor_text(problem: Problem, factor: float) -> str:
    text = f"Every value is about {factor ** power_of(problem):.5g} times the exact one."
    for size, name in _FAMILIAR_FACTORS.items():
        if abs(abs(math.log(factor)) - math.log(size)) < 0.01:
            return (
                f"{text} The wavenumbers are off by a factor of {name}. "
                "Check the sizes, --as and --data-unit."
            )
    lengths = f"lengths {1 / factor:.5g} times those given"
    is_plain = data_of(problem).variable is not Variable.WAVE
    if is_plain and not problem.wave and factor > 30:
        return f"{text} If the values are omega^2 or omega, add --wave and say which with --as."
    if is_plain:
        return f"{text} They would match with {lengths}."
    return f"{text} They would match with {problem.medium.advice_for(factor)}, or with {lengths}."


def _findings(problem: Problem, found: Comparison) -> list[str]:
    remarks, repeated = [], found.note == REPEATED
    if repeated.any():
        value = value_text(problem, found.given[repeated][0])
        remarks.append(f"The {repeated.sum():,} copies of the value {value} are extra. {DIRICHLET_ROWS}")
    outside = np.flatnonzero(found.note == OUT_OF_RANGE)
    if len(outside):
        values = ", ".join(value_text(problem, kappa) for kappa in found.given[outside[:_MOST_NAMED]])
        remarks.append(f"Values below the lowest level or far above the rest are extra, such as {values}.")
    rows = np.flatnonzero(found.is_finding & ~repeated & (found.note != OUT_OF_RANGE))
    rows = rows[np.fmax(found.given[rows], found.exact[rows]) <= found.fits_to]
    if found.once_each:
        remarks.append(
            "The list seems to give each level only once. If so, use --distinct, or D in the explorer."
        )
    else:
        remarks += [finding_text(problem, found, row) for row in rows[:_MOST_NAMED]]
        if len(rows) > _MOST_NAMED:
            remarks.append(f"The table has {len(rows) - _MOST_NAMED:,} more missing or extra states.")
    for row in np.flatnonzero(found.note == OUTLIER)[:1]:
        remarks.append(
            f"{value_text(problem, found.given[row])} lies much further from any unmatched level than its "
            "neighbours lie from theirs. It is spurious, or it is a mode that the solver resolved badly."
        )
    if zeros := int(np.count_nonzero((found.status == "extra") & ~found.is_finding)):
        remarks.append(f"The table also shows the solver's zero modes ({zeros:,}), which are harmless.")
    if (found.status == "missing").any() and any("kipped" in line for line in data_of(problem).levels.report):
        remarks.append("Some lines of the file were skipped. Check whether they hold the missing states.")
    return remarks


def _ends(problem: Problem, found: Comparison) -> list[str]:
    remarks = []
    first = int(found.index[found.exact > 0][0])
    if first > 1 + body_of(problem.model).has_zero_mode:
        remarks.append(f"The list starts at state {first:,}. The states below it are not counted as missing.")
    elif found.status[0] == "missing":
        remarks.append("If the list is meant to start above the lowest state, give the start of the window.")
    if found.cut_off:
        level = value_text(problem, found.exact[found.status == "matched"][-1])
        states = "1 more state" if found.cut_off == 1 else f"{found.cut_off:,} more states"
        remarks.append(
            f"The list stops inside the degenerate level at {level}, which has {states}. "
            "That is not counted as missing."
        )
    return remarks


def _doubts(problem: Problem, found: Comparison) -> list[str]:
    remarks = []
    if found.sure_to < found.fits_to:
        remarks.append(
            f"From {value_text(problem, found.sure_to)} on, the errors are as large as the spacing of the "
            "levels. There the labels are uncertain, and a missing state may go unseen."
        )
    if found.misfit >= 0 and found.given[found.misfit] <= found.fits_to:
        remarks.append(
            f"The error jumps at {value_text(problem, found.given[found.misfit])}, and another level would "
            "suit that value better. A state may be missing or extra there, or the mesh may be too coarse "
            "for that mode."
        )
    for row in np.flatnonzero(found.note == LARGE_ERROR)[:1]:
        remarks.append(
            f"The error at {value_text(problem, found.given[row])} is over 100 times that of its neighbours. "
            "That mode may not have converged."
        )
    if found.unsure_end:
        remarks.append(
            "The last value could also be the next level up, so a gap just before it would go unseen."
        )
    return remarks
