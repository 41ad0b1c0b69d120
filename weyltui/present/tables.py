"""The rows and records that subcommands and the explorer share."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from weyltui.core.analyses.acoustics import clusters, widest_gaps
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.results import States, residual
from weyltui.core.support import Floats, Ints, Progress, silent
from weyltui.core.walls import NEUMANN
from weyltui.core.weyl.law import NO_LAW
from weyltui.present.chart import Chart
from weyltui.present.files.writers import Chunk, Digits, Table
from weyltui.present.scene.scene import Scene
from weyltui.present.scene.window_levels import where_levels_lie, window_levels
from weyltui.problem.problem import Problem
from weyltui.problem.walls import Walls
from weyltui.units import plural
from weyltui.units.kinds import Kind

Remark = Callable[[str], None]
_ROWS_AT_ONCE = 20_000
_MOST_MARKED = 100_000
_ROOM_MODES = np.array(["constant", "axial", "tangential", "oblique"])


def _is_room(problem: Problem) -> bool:
    return problem.wave.in_rooms and problem.geometry.kind.is_rectangular and problem.walls == Walls(NEUMANN)


def room_modes(problem: Problem, states: States) -> list[str] | None:
    """Name each mode of a room by the number of pairs of walls between which it travels."""
    if not (_is_room(problem) and states.quantum_numbers):
        return None
    return _ROOM_MODES[np.count_nonzero(list(states.quantum_numbers.values()), axis=0)].tolist()


def level_room_modes(problem: Problem, band: Band) -> list[str] | None:
    """Return every kind that each level holds. The band must not be merged."""
    if not _is_room(problem) or (held := band.axes_used()) is None:
        return None
    names = ["+".join(kind for bit, kind in enumerate(_ROOM_MODES) if bits >> bit & 1) for bits in range(16)]
    return [names[bits] for bits in held.tolist()]


def real_column(problem: Problem, kappa: Floats) -> dict[str, list[float]]:
    scale = problem.scale
    return {scale.column: scale.real(kappa).tolist()} if problem.wave else {}


def plain_columns(problem: Problem, kappa: Floats) -> dict[str, list[float]]:
    """Return the columns of k and λ, which go last."""
    return {scale.column: scale.real(kappa).tolist() for scale in problem.plain_scales}


def _with_unit(name: str, kind: Kind | None) -> str:
    return f"{name} ({kind.base})" if kind and kind.base else name


def plain_titles(problem: Problem) -> dict[str, str]:
    return {scale.column: _with_unit(scale.symbol, scale.kind) for scale in problem.plain_scales}


def too_few(problem: Problem, levels: int, progress: Progress) -> str:
    where = where_levels_lie(
        problem.domain, problem.body.count(problem.kappa_range[1], progress), problem.scale, progress
    )
    return f"The window holds {plural(levels, 'level') if levels else 'no level'}. {where}".replace(
        "κ", "kappa"
    )


def law_remark(problem: Problem) -> str:
    """Say so if a shape's smooth count is missing, or has terms that are only approximate."""
    body = problem.body
    if not body.has_law:
        return NO_LAW
    approximate = (
        body.weyl.dimension + 1 - body.known_terms if problem.geometry.is_shape and not problem.data else 0
    )
    if approximate == 1 and body.kind.is_revolved and not body.weyl.constant:
        return "The constant term of Weyl's law is not known here, and is left out."
    terms = "two terms of Weyl's law are" if approximate > 1 else "term of Weyl's law is"
    return f"The last {terms} approximate here." if approximate > 0 else ""


def doubt_of(problem: Problem, progress: Progress) -> int:
    return sum(problem.body.spectrum.in_doubt(end, progress) for end in set(problem.kappa_range) if end)


def _half_counts(count: Ints, degeneracy: Ints) -> Sequence[Any]:
    if count.max(initial=0) < 2**52:
        return (count - degeneracy / 2).tolist()
    return [Digits(f"{twice // 2}.{twice % 2 * 5}") for twice in (2 * count - degeneracy).tolist()]


def gaps_of(problem: Problem, band: Band) -> Floats:
    """Return the distance from each level to the one below, in the unit of the window. The lowest has NaN."""
    has_lower = len(band) and band.below >= problem.body.spectrum.first_state
    lower = problem.body.kappa_of(band.below) if has_lower else np.nan
    return np.diff(problem.scale.real(np.append(lower, band.kappa)))


def _spacing_marks(problem: Problem) -> dict[float, str]:
    """Return the κ of each level of sound that lies above one of the widest gaps, or in a cluster."""
    low, high = problem.kappa_range
    if problem.body.spectrum.level_size(low, high) > _MOST_MARKED:
        return {}
    levels = window_levels(problem.domain, low, high, silent)
    kappa = levels.kappa.tolist()
    marks = {kappa[row]: "wide gap" for row in widest_gaps(levels.kappa)}
    for row in (
        row for rows in clusters(levels.kappa, levels.degeneracy, problem.domain.weyl) for row in rows
    ):
        marks[kappa[row]] = "wide gap+cluster" if kappa[row] in marks else "cluster"
    return marks


def level_columns(problem: Problem, band: Band) -> Chunk:
    domain = problem.domain
    kinds, marks = level_room_modes(problem, band), _spacing_marks(problem) if problem.wave.in_rooms else None
    # Without a size there is no law, and real units give no κ.
    unknown = ["delta_n", "kappa"] if problem.has_units else ["delta_n"]
    columns: dict[str, Sequence[Any]] = {"kappa": band.kappa.tolist(), **real_column(problem, band.kappa)}
    columns |= {"degeneracy": band.degeneracy.tolist(), "count": band.count.tolist()}
    columns["count_half"] = _half_counts(band.count, band.degeneracy)
    columns["delta_n"] = residual(domain.weyl, band.kappa, band.count, band.degeneracy).tolist()
    columns |= {"label": band.labels()} | ({} if kinds is None else {"kind": kinds})
    columns |= plain_columns(problem, band.kappa)
    columns |= {name: [None] * len(band) for name in unknown if problem.geometry.is_unknown}
    if band.error is not None:
        columns["kappa_error"] = band.error.tolist()
    columns["gap"] = gaps_of(problem, band).tolist()
    if marks is not None:
        columns["mark"] = [marks.get(kappa, "") for kappa in band.kappa.tolist()]
    return columns


def _without_empty(
    chunks: Iterator[Chunk], problem: Problem, progress: Progress, remark: Remark
) -> Iterator[Chunk]:
    """Yield only the chunks with rows, or else one empty chunk and a remark."""
    found = False
    for chunk in chunks:
        if chunk["kappa"]:
            found = True
            yield chunk
    if not found:
        yield chunk
        remark(too_few(problem, 0, progress))
    if doubt := doubt_of(problem, progress):
        remark(
            f"The list is in doubt by {plural(doubt, 'state')}, since a level is closer to an end of "
            "the window than the solver's error."
        )


def levels_table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    problem, body = scene.problem, scene.problem.body
    merge = not _is_room(problem)
    body.check_window(*problem.kappa_range, merge)
    chunks = (
        level_columns(problem, band.select(start, start + _ROWS_AT_ONCE))
        for band in body.spectrum.bands(*problem.kappa_range, progress, merge=merge)
        for start in range(0, max(len(band), 1), _ROWS_AT_ONCE)
    )
    titles = {"kappa": "κ", "degeneracy": "g", "count": "N", "count_half": "N − g/2", "delta_n": "ΔN"}
    titles |= {"kappa_error": "± κ", "gap": _with_unit("gap", problem.scale.kind)}
    titles["label"] = "(floor mode, nz)" if problem.geometry.is_prism else "label"
    return Table(_without_empty(chunks, problem, progress, remark)).about(
        problem.caption("Levels"), **titles, **plain_titles(problem)
    )


def state_columns(problem: Problem, states: States) -> Chunk:
    kinds = room_modes(problem, states)
    columns = {"index": states.index.tolist(), "kappa": states.kappa.tolist()}
    columns |= real_column(problem, states.kappa)
    columns |= {name: numbers.tolist() for name, numbers in states.quantum_numbers.items()}
    if problem.walls.boundary.is_for_light and not problem.data:
        columns["family"] = states.family.tolist()
    columns |= ({} if kinds is None else {"kind": kinds}) | plain_columns(problem, states.kappa)
    if states.kappa_error is not None:
        columns["kappa_error"] = states.kappa_error.tolist()
    return columns


def states_table(scene: Scene, progress: Progress, remark: Remark) -> Table:
    problem = scene.problem
    problem.body.check_states(*problem.kappa_range)
    chunks = (
        state_columns(problem, states) for states in problem.body.state_chunks(*problem.kappa_range, progress)
    )
    return Table(_without_empty(chunks, problem, progress, remark)).about(
        problem.caption("States"), kappa="κ", kappa_error="± κ", **plain_titles(problem)
    )


def chart_table(charts: Sequence[Chart], progress: Progress) -> Table:
    """Yield every point of every chart, in base units. A field gives its value at the centre of each cell."""

    def chunk(chart: Chart, name: str, x: Floats, y: Floats, **extra: Floats | None) -> Chunk:
        texts = {"chart": chart.data_name or chart.title, "series": name}
        texts["x_name"], texts["y_name"] = (_with_unit(axis.label, axis.kind) for axis in (chart.x, chart.y))
        numbers = {"x": x, "y": y, "error": None, "value": None} | extra
        return {key: [text] * len(x) for key, text in texts.items()} | {
            key: [None] * len(x) if values is None else values.tolist() for key, values in numbers.items()
        }

    def chunks() -> Iterator[Chunk]:
        yield chunk(Chart(""), "", np.empty(0), np.empty(0))
        for done, chart in enumerate(charts):
            for series in chart.series:
                kept = np.flatnonzero(np.isfinite(series.x + series.y))
                for rows in np.array_split(kept, len(kept) // _ROWS_AT_ONCE + 1):
                    progress(done / len(charts))
                    error = None if series.error is None else series.error[rows]
                    name = series.data_name or series.long_label or series.label or series.role
                    yield chunk(chart, name, series.x[rows], series.y[rows], error=error)
            for field in (field for field in chart.fields if field.kind != "contour"):
                x, y = np.meshgrid(
                    chart.x.centres(field.values.shape[1]), chart.y.centres(field.values.shape[0])
                )
                yield chunk(chart, field.label, x.ravel(), y.ravel(), value=field.values.ravel())

    return Table(chunks())
