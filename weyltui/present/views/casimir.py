"""The energy of the vacuum against a box's proportions, and the force on a piston against its gap."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from weyltui.core.support import Floats, InputError, LimitError, Progress, part
from weyltui.present.chart import Axis, Chart, Note, Series
from weyltui.present.files.writers import Table
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Listing, Report, View
from weyltui.present.widgets.columns import Column
from weyltui.problem.cache import cached
from weyltui.problem.conditions import GAP
from weyltui.problem.problem import Problem
from weyltui.problem.thermal import casimir_record, vacuum_units
from weyltui.units import rounded

_POINTS = 49


def _record(problem: Problem, progress: Progress) -> dict[str, float]:
    return cached(("casimir", problem), partial(casimir_record, problem, progress))


def _energies(domain: Any, ratios: Floats, progress: Progress) -> Floats:
    from weyltui.core.thermal.public import casimir

    energies = np.full(len(ratios), np.nan)
    for place, ratio in enumerate(ratios.tolist()):
        progress(place / len(ratios))
        with suppress(LimitError):
            energies[place] = casimir(replace(domain, xi_x=ratio)).energy
    return energies


def _zeros(ratios: Floats, energies: Floats) -> list[float]:
    """Return where the energy changes sign, from a cubic through the nearest points."""
    found = []
    for place in np.flatnonzero(energies[:-1] * energies[1:] < 0).tolist():
        near = slice(max(place - 1, 0), place + 3)
        if np.isfinite(energies[near]).all():
            roots = np.roots(
                np.polyfit(np.log(ratios[near] / ratios[place]), energies[near], len(ratios[near]) - 1)
            )
            found.append(float(ratios[place] * np.exp(roots[np.abs(roots).argmin()].real)))
    return found


def _energy_chart(problem: Problem, progress: Progress) -> Chart:
    record = _record(problem.with_conditions(gap=None), progress)
    energy, domain = record["energy"] * vacuum_units(problem)[0], problem.model
    here = f"{short(record['energy_j'], 5)} J" if "energy_j" in record else short(energy, 5)
    notes: list[Note] = [(f"here {here}", "mark")]
    if domain.dimension == 1:
        x, now = np.geomspace(0.25, 4, _POINTS), 1.0
        symbol, title = "length over this one", "Vacuum energy against the length"
        values = energy / x
    else:
        now, symbol, title = problem.body.ratios["xi_x"], "ξx", "Vacuum energy at unit size"
        reach = max(8.0, 2.0 ** np.ceil(abs(np.log2(now))))
        x = np.geomspace(1 / reach, reach, _POINTS)
        shape: Any = domain
        key = "vacuum", replace(shape, xi_x=1.0), reach
        values = np.asarray(cached(key, partial(_energies, domain, x, progress)), dtype=float)
        zeros = " and ".join(f"{one:.3g}" for one in _zeros(x, values))
        notes.append(
            (f"the sign changes at ξx = {zeros}" if zeros else "the sign is the same throughout", "text")
        )
    zero = Series("line", x[[0, -1]], np.zeros(2), "guide", data_name="zero")
    series = zero, Series("line", x, values, "exact", "exact"), Series.chosen(now, energy, "this shape")
    # A flat box has so low an energy that it would hide the change of sign.
    peak = float(np.nanmax(values))
    shown = np.maximum(values, -3 * peak) if peak > 0 else values
    y = Axis.around("E/ħc", shown, [0.0, energy], margin=0.06)
    return Chart(title, Axis(symbol, float(x[0]), float(x[-1]), log=True), y, series, notes=tuple(notes))


def _shares(problem: Problem, gaps: Floats, progress: Progress) -> Floats:
    from weyltui.core.thermal.public import piston_in

    piston, shares = piston_in(problem.domain, part(progress, 0, 0)), []
    for place, gap in enumerate(gaps.tolist()):
        progress(place / len(gaps))
        found = piston.at(gap)
        shares.append(found.force / found.force_bulk)
    return np.array(shares)


def _force_chart(problem: Problem, progress: Progress) -> Chart:
    record, size, gap = _record(problem, progress), problem.unit_length, problem.numbers[GAP.name]
    ends = min(0.01, 10 ** np.floor(np.log10(gap / size))), max(1.0, 10 ** np.ceil(np.log10(gap / size)))
    gaps, share = np.geomspace(*ends, _POINTS), record["force"] / record["force_bulk"]
    shares = cached(("piston", problem.domain, ends), partial(_shares, problem, gaps, progress))
    plates = Series("line", gaps[[0, -1]] * size, np.ones(2), "theory", "parallel plates", data_name="bulk")
    piston = Series("line", gaps * size, shares, "exact", "piston", data_name="exact")
    series = plates, piston, Series.chosen(gap, share, "the chosen gap")
    force = f"{short(record['force_n'], 4)} N" if "force_n" in record else short(record["force"], 4)
    x = Axis("gap", ends[0] * size, ends[1] * size, log=True, kind=problem.length_kind)
    y = Axis.around("F/F plates", np.minimum(shares, 3), [0.0, 1.0, share], margin=0.05)
    note = f"here F = {force}, which attracts", "mark"
    return Chart("Force over that of parallel plates", x, y, series, notes=(note,))


class CasimirView(View):
    name, rank = "casimir", 202
    summary = "the vacuum energy of a box, or the force on a piston"
    more = "vacuum zero-point plates"
    explanations = (
        "The modes' zero-point energy, minus Weyl's part, or the force that it causes.",
        "The same energy for the closed rectangle, against its proportions.",
    )
    conditions = (GAP.name,)
    zooms = False

    def prepared(self, scene: Scene, keeps_given: bool = False) -> Scene:
        problem = scene.problem
        if problem.geometry.dimension == 2 and GAP.name not in problem.numbers:
            problem = problem.with_conditions(gap=rounded(problem.unit_length / 5, 1))
        elif problem.geometry.dimension == 3 and not keeps_given:
            problem = problem.with_conditions(gap=None)
        if not problem.numbers.get(GAP.name, 1) > 0:
            raise InputError("The gap must be greater than 0.")
        return replace(scene, problem=problem)

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        problem = seen.scene.problem
        if GAP.name not in problem.numbers:
            return (_energy_chart(problem, progress),)
        force = _force_chart(problem, progress)
        kind = problem.body.kind
        has_energy = kind.is_rectangular and not kind.is_solved and problem.body.weyl.is_polynomial
        return (force, _energy_chart(problem, progress)) if has_energy else (force,)

    def report(self, seen: Observation, progress: Progress) -> Report:
        record = _record(seen.scene.problem, progress)
        titles = {"force_bulk": "plates", "force_bulk_n": "plates (N)"}
        titles |= {"energy_j": "energy (J)", "force_n": "force (N)"}

        shown = {name: record[name] for name in record if name.endswith(("_j", "_n"))}
        shown = shown or {name: record[name] for name in record if name != "error"}
        shown["rel. error"] = record["error"] / (abs(next(iter(record.values()))) or 1.0)

        def columns(places: range) -> list[Column]:
            names = list(shown)[places.start : places.stop]
            values = [short(shown[name], 1 if "error" in name else 6) for name in names]
            headings = [titles.get(name, name) for name in names]
            return [Column("", headings, 0, words=True), Column("value", values, 0)]

        lines = [
            "Values without a unit have ħ = c = 1. "
            "A negative force pulls the piston towards the end of its tube."
        ]
        return Report(Listing("Vacuum", len(shown), columns), partial(Table.of_record, record), lines)

    def offered(self, scene: Scene) -> bool:
        return GAP.name in scene.problem.numbers


VIEW = CasimirView()
