"""Sweeps: one row of results for each point of a grid of problems."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import nullcontext
from dataclasses import replace
from itertools import islice, product
from typing import Any

import numpy as np

from weyltui.core.analyses.fits import FEWEST_POINTS, fit_line, tests_theory
from weyltui.core.domain.base import Domain, ModeClass, body_of
from weyltui.core.solver.blas import one_blas_thread
from weyltui.core.support import OUT_OF_MEMORY, InputError, LimitError, Progress, finite_number, silent
from weyltui.core.walls import NEUMANN
from weyltui.core.weyl.law import excess, expected_slope
from weyltui.problem.dimensions import PRISM_HEIGHT
from weyltui.problem.geometry import Geometry
from weyltui.problem.problem import Problem
from weyltui.problem.ranges import MAX_POINTS, Range
from weyltui.problem.thermal import sweep_names, sweep_results
from weyltui.problem.walls import ROBIN_CONSTANT, Walls
from weyltui.problem.window import DEFAULT_KAPPA, Variable, Window
from weyltui.units import LENGTH_UNITS, choose

Row = dict[str, Any]

_FIT_RESULTS = ("slope", "slope_error", "slope_theory", "fluctuation")
_RESULTS = ("count", "weyl", "difference", "kappa_lowest", *_FIT_RESULTS, "area")
# Files of format 1 lack these.
LATER_COLUMNS = ("slope_uncertainty", "lowest_k", "lowest_lambda")
# Enough queued work to keep a cluster busy, without a future for each of 100,000 points.
_IN_FLIGHT = 2000
_DIAGRAM_RUNGS = 10
_SOLID_RUNGS = 24  # enough to follow the lowest levels of each |m| while others cross them


def coefficient_columns(problem: Problem) -> list[str]:
    """Return the columns of Weyl's coefficients, each named after its power of κ."""
    return [f"weyl_c{power}" for power in range(problem.geometry.dimension, -1, -1)]


def given_columns(problem: Problem) -> Row:
    """Return the part of a row that says which point it is."""
    texts = {"shape": problem.shape, "boundary": problem.walls.boundary.name}
    texts |= problem.geometry.argument_texts
    texts |= {"walls": " ".join(problem.walls.face_texts()), "wave": problem.wave.name}
    texts["only"] = " ".join(problem.only.texts).lower()
    texts |= problem.conditions.texts
    numbers = {one.column: problem.numbers[one.name] for one in problem.parameters}
    return {**{name: text for name, text in texts.items() if text}, **numbers}


def lowest_column(problem: Problem) -> str:
    return "lowest_" + problem.parameter("max").column.removeprefix("max_")


def columns(problem: Problem) -> list[str]:
    kind, real = problem.geometry.kind, [lowest_column(problem)] if problem.wave else []
    names = [*given_columns(problem), *kind.ratio_names, *Variable.KAPPA.names, *_RESULTS, *real]
    names += [*coefficient_columns(problem), "error", "slope_uncertainty"]
    names += [f"lowest_{scale.column}" for scale in problem.plain_scales]
    names += ["count_in_doubt"] if kind.is_solved else []
    return list(dict.fromkeys(names + sweep_names(problem)))


def _wall_area(problem: Problem) -> float | None:
    """Return the area of the walls at unit volume, or the perimeter at unit area, from its Weyl term."""
    if not problem.body.kind.faces or problem.geometry.dimension == 1:
        return None
    weyl = problem.geometry.build(Walls(NEUMANN))[0].weyl
    return weyl.coefficients[1] * (16 if problem.geometry.dimension == 3 else 4) * math.pi


def smooth_columns(problem: Problem) -> Row:
    """Return the part of a row that costs nothing to compute."""
    domain, (low, high) = problem.checked().domain, problem.kappa_range
    row: Row = {name: problem.body.ratios[name] for name in problem.geometry.kind.ratio_names}
    row |= {"kappa_min": low, "kappa_max": high, "area": _wall_area(problem)}
    if problem.body.has_law:
        row["weyl"] = domain.weyl(high)
        if domain.weyl.is_polynomial:
            names = coefficient_columns(problem)
            row["slope_theory"] = domain.weyl.slope
            row |= zip(names, [0.0, 0.0, *domain.weyl.coefficients][-len(names) :], strict=True)
    return row


def compute_point(problem: Problem, progress: Progress = silent) -> Row:
    """Compute a row. What cannot be computed stays None, and `error` says why."""
    problem = problem.with_data(None)
    row: Row = dict.fromkeys(columns(problem)) | given_columns(problem) | {"error": ""}
    try:
        row |= smooth_columns(problem)
        domain, (low, high) = problem.domain, problem.kappa_range
        row["count"] = problem.body.count(high, progress)
        if "count_in_doubt" in row:
            row["count_in_doubt"] = problem.body.spectrum.in_doubt(high, progress)
        row |= sweep_results(problem, progress)
        if problem.body.has_law:
            row["difference"] = domain.weyl.difference(row["count"], high)
        row["kappa_lowest"] = domain.nth(1, progress=progress)
        if problem.wave:
            row[lowest_column(problem)] = problem.scale.real(row["kappa_lowest"])
        row |= {f"lowest_{one.column}": one.real(row["kappa_lowest"]) for one in problem.plain_scales}
        if not problem.body.has_law:
            return row
        levels = domain.levels(high, low, progress=progress)
        if len(levels) < FEWEST_POINTS:
            raise InputError(
                f"A slope needs at least {FEWEST_POINTS} levels, but the window holds {len(levels)}."
            )
        row["slope_theory"] = expected_slope(domain.weyl, levels.kappa)
        fit = fit_line(
            levels.kappa, levels.delta_n, row["slope_theory"], problem.body.thinnest, levels.degeneracy
        )
        scatter = excess(domain.weyl, levels.kappa, levels.count, levels.degeneracy)
        row |= {"slope": fit.slope, "slope_error": fit.slope_error}
        row["slope_uncertainty"] = fit.slope_uncertainty if math.isfinite(fit.slope_uncertainty) else None
        row["fluctuation"] = float(np.sqrt(np.mean(scatter**2)))
    except InputError as error:
        row["error"] = str(error)
    except MemoryError:
        row["error"] = OUT_OF_MEMORY
    return row


def _compute_in_worker(problem: Problem) -> Row:
    """Compute a point with one BLAS thread, since the other workers use the other cores."""
    with one_blas_thread() if problem.geometry.kind.is_solved else nullcontext():
        return compute_point(problem)


def chart_point(problem: Problem, progress: Progress) -> Row:
    """Return the row, and what only charts need: the lowest levels in real units, beside Weyl's first."""
    problem = problem.with_data(None)
    row = compute_point(problem, progress)
    if row["kappa_lowest"] is None:
        return row
    row["force"] = row.get("force_n", row.get("force"))
    if row["slope_uncertainty"] and tests_theory(row["slope_uncertainty"], row["slope_theory"]):
        row["supported_slope"] = row["slope"]
    body, real = problem.body, problem.scale.real
    rungs = wanted = _SOLID_RUNGS if body.kind.is_revolved else _DIAGRAM_RUNGS
    while True:
        end = body.reach(row["kappa_lowest"], rungs, body.kappa_limit)
        # One line for each branch, so that lines meet and cross where levels do.
        band = body.spectrum.band(0, end, progress)
        branches = band.branches()
        if len(branches) >= wanted or end == body.kappa_limit:
            break
        rungs *= 2
    # The constant mode is no tone, and it is the same for every shape.
    zeros = int(np.count_nonzero(branches == 0))
    lowest = real(branches[zeros:wanted]).tolist()
    row |= {"levels": lowest, "lowest": next(iter(lowest), None)}
    if (orders := band.branch_orders()) is not None:
        row["orders"] = orders[zeros:wanted].tolist()
    row["lowest_weyl"] = real(body.smooth_inverse(zeros + 0.5)) if body.has_law else None
    if row["area"] is not None:
        length = problem.unit_length / shown_length_unit(problem)[0]
        row["surface"] = row["area"] * length ** (problem.geometry.dimension - 1)
    if problem.wave.in_rooms and not row["error"]:
        kappa = body.bare_levels(*problem.kappa_range, progress).kappa
        row["widest_gap"] = float(np.diff(real(kappa[kappa > 0])).max())
    return row


def shown_length_unit(problem: Problem) -> tuple[float, str]:
    """Return the size and the name of the unit in which all points of a sweep give their areas."""
    unit = problem.geometry.length_unit
    return (LENGTH_UNITS.get(unit, 1.0), unit or "m") if problem.has_units else (1.0, "")


def grid(problem: Problem, axes: Mapping[str, Sequence[float]]) -> list[Problem]:
    """Return every combination of values, with the last parameter running fastest."""
    if (points := math.prod(map(len, axes.values()))) > MAX_POINTS:
        raise LimitError(f"{points:,} points are too many for one sweep. Use {MAX_POINTS:,} or fewer.")
    return [problem.changed(**dict(zip(axes, values, strict=True))) for values in product(*axes.values())]


def plan(problem: Problem, ranges: Sequence[Range]) -> list[Problem]:
    if not problem.geometry.is_shape:
        raise InputError("A sweep needs a shape whose levels can be computed. Choose one such as box.")
    return grid(problem, {varied.name: varied.values() for varied in ranges})


def run(points: Sequence[Problem], executor: Executor | None = None) -> Iterator[tuple[int, Row]]:
    """Yield each point's place and row, as it finishes."""
    if executor is None:
        yield from enumerate(map(compute_point, points))
        return
    waiting = enumerate(points)
    running: dict[Future[Row], int] = {}
    try:
        while True:
            for place, point in islice(waiting, _IN_FLIGHT - len(running)):
                running[executor.submit(_compute_in_worker, point)] = place
            if not running:
                return
            for future in sorted(wait(running, return_when=FIRST_COMPLETED).done, key=running.__getitem__):
                yield running.pop(future), future.result()
    finally:
        for future in running:
            future.cancel()


def sweep(
    domain: Domain,
    vary: Mapping[str, Sequence[float]],
    kappa_max: float = DEFAULT_KAPPA,
    kappa_min: float = 0,
    *,
    executor: Executor | None = None,
    on_row: Callable[[Row], None] | None = None,
) -> list[Row]:
    """Count and fit the levels of a shape for each combination of some of its parameters.

    Parameters
    ----------
    domain : Domain
        The shape. It gives the parameters that are not varied.
    vary : dict
        Maps the name of a ratio, of the height, of robin or of an end of the window to its values.
    kappa_max, kappa_min : float
        The ends of the window.
    executor : concurrent.futures.Executor, optional
        Computes the points in parallel.
    on_row : callable, optional
        Gets each row as soon as it is finished.

    Returns
    -------
    list of dict
        One row for each point, with the columns of ``weyl-tui sweep``. The last parameter runs fastest.
    """
    if not isinstance(domain, Domain):
        raise InputError(f"{domain!r:.40} is not a domain. Pass one such as Box().")
    window = Window(finite_number(kappa_min, "kappa_min"), finite_number(kappa_max, "kappa_max"))
    whole = domain.whole if isinstance(domain, ModeClass) else domain
    problem = Problem(
        Geometry.of_domain(whole), Walls.of_domain(whole), window=window, only=body_of(domain).selection
    )
    if whole.robin is not None:  # a polygon's problem has the size of its vertices
        problem = problem.changed(robin=whole.robin / problem.unit_length)
    axes = {}
    for name, values in vary.items():
        axes[choose(name, problem.numbers, "parameter")] = [finite_number(one, name) for one in values]
    given = grid(problem, axes)
    points = given
    if PRISM_HEIGHT.name in axes and problem.geometry.kind.has_vertices:
        # A class takes the height in units of the root of the area, and a geometry in those of the vertices.
        side = replace(problem.geometry, height=None).build(Walls())[1]
        points = [point.with_geometry(height=point.numbers[PRISM_HEIGHT.name] * side) for point in given]
    if ROBIN_CONSTANT.name in axes and problem.geometry.kind.has_vertices:
        points = [
            point.changed(robin=point.numbers[ROBIN_CONSTANT.name] / point.unit_length) for point in points
        ]
    rows = {}
    for place, row in run(points, executor):
        rows[place] = row | {
            name: given[place].numbers[name] for name in axes if name not in problem.geometry.ratios
        }
        if on_row:
            on_row(rows[place])
    return [rows[place] for place in sorted(rows)]
