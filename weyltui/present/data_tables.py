"""The tables of compare, audit and statistics, which subcommands and the explorer share."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from weyltui.core.analyses.comparison.result import Comparison, labels_of
from weyltui.core.analyses.statistics import Curve, Statistics
from weyltui.present.files.writers import Chunk, Table
from weyltui.problem.data.analyses import audit_record, data_of, errors_of, in_data_unit, rows_in_window
from weyltui.problem.problem import Problem

if TYPE_CHECKING:
    from weyltui.core.analyses.audit.result import Audit
_ROWS_AT_ONCE = 20_000
_FAULT_COLUMNS = ("kind", "at", "uncertainty", "states")


def comparison_table(problem: Problem, found: Comparison) -> Table:
    data = data_of(problem)
    in_file = rows_in_window(problem)[found.position]
    errors = errors_of(problem, found)

    def chunks() -> Iterator[Chunk]:
        for rows in (slice(start, start + _ROWS_AT_ONCE) for start in range(0, len(found), _ROWS_AT_ONCE)):
            listed = found.position[rows] >= 0
            yield {
                "status": found.status[rows].tolist(),
                "given": np.where(listed, data.levels.values[in_file[rows]], np.nan).tolist(),
                "exact": in_data_unit(problem, found.exact[rows]).tolist(),
                "error": errors[rows].tolist(),
                "label": labels_of(found, rows),
                "index": [index or None for index in found.index[rows].tolist()],
                "note": np.where(
                    listed & data.levels.marked[in_file[rows]], "marked", found.note[rows]
                ).tolist(),
            }

    titles = {name: f"{name} ({data.unit_or_quantity})" for name in ("given", "exact")}
    return Table(chunks()).about(problem.caption("Compare", window=False), index="state", note=" ", **titles)


def audit_table(problem: Problem, found: "Audit") -> Table:
    """Return the table of an audit. As CSV it has a row for each fault, or one row if there is none."""
    record = audit_record(problem, found)
    plain = {name: value for name, value in record.items() if name != "faults"}
    rows = [plain | fault for fault in record["faults"] or [dict.fromkeys(_FAULT_COLUMNS)]]
    return Table(Table.of_rows(list(rows[0]), rows).chunks, record, problem.caption("Audit", window=False))


def _curve_rows(curve: Curve, x: str, value: str) -> list[dict[str, Any]]:
    columns = {x: curve.x, value: curve.value, **curve.theory}
    return [dict(zip(columns, row, strict=True)) for row in np.transpose(list(columns.values())).tolist()]


def statistics_table(problem: Problem, found: Statistics) -> Table:
    """Return the table of statistics. As CSV the three curves stand one under another."""
    keys = "levels", "mean_ratio", "mean_ratio_error", "nearest", "reason"
    plain = {name: getattr(found, name) for name in keys}
    names = {
        "spacings": ("spacing", "density"),
        "number_variance": ("length", "variance"),
        "rigidity": ("length", "delta3"),
    }
    record = plain | {name: _curve_rows(getattr(found, name), *axes) for name, axes in names.items()}
    rows = []
    for name in names:
        rows += [plain | {"statistic": name} | row for row in _curve_rows(getattr(found, name), "x", "value")]
    return Table(Table.of_rows(list(rows[0]), rows).chunks, record, problem.caption("Level statistics"))
