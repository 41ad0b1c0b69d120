"""The gas view: bosons, fermions or photons in the shape, beside the same gas in bulk."""

import math
from dataclasses import replace
from functools import partial

from weyltui.core.support import InputError, Progress
from weyltui.core.thermal.kinds import BOLTZMANN, BOSE, FERMI, GRAND, PHOTON
from weyltui.present.chart import Chart
from weyltui.present.files.writers import Table
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Listing, Report, View
from weyltui.present.views.gas.charts import (
    bosons,
    curve,
    fermions,
    photons,
    present_state,
    typical_temperature,
)
from weyltui.present.widgets.columns import Column
from weyltui.problem.conditions import GAS_TEMPERATURE, PARTICLES
from weyltui.problem.problem import Problem
from weyltui.problem.thermal import (
    EnergyUnits,
    energy_text,
    gas_columns,
    gas_remarks,
    has_quanta,
    kind_in,
    statistics_of,
)
from weyltui.units import ENERGY, rounded

_CHARTS = {BOSE: bosons, BOLTZMANN: bosons, FERMI: fermions, PHOTON: photons}


def _first_temperature(problem: Problem) -> float:
    """Return a temperature at which the shape matters."""
    kind = kind_in(problem)
    temperature = 3.0 if kind.statistics == PHOTON else 0.7 * typical_temperature(problem)
    if kind.statistics == FERMI:
        temperature = (
            2 * math.sqrt(kind.degeneracy_temperature(problem.body.rough_law)) / problem.body.thinnest / 3
        )
    return rounded(temperature * EnergyUnits.of(problem, kind.power).temperature, 1)


def _columns(problem: Problem, progress: Progress) -> list[Column]:
    gas, unit = present_state(problem, progress), EnergyUnits.of(problem, kind_in(problem).power).energy
    names = {"N0/N": "ground_fraction", "C/kB": "heat_capacity", "E": "energy"}
    names |= {"μ": "chemical_potential", "S/kB": "entropy"}
    if statistics_of(problem) == PHOTON:
        names = {"E": "energy", "N": "particles", "C/kB": "heat_capacity", "S/kB": "entropy"}
    elif statistics_of(problem) == FERMI:
        del names["N0/N"]

    def cell(name: str, suffix: str) -> str:
        value = float(getattr(gas, name + suffix)[0])
        if name not in ("energy", "chemical_potential"):
            return short(value, 4)
        return (
            energy_text(value * unit, 4) if problem.wave and math.isfinite(value) else short(value * unit, 4)
        )

    return [
        Column("", list(names), 0, words=True),
        Column("here", [cell(name, "") for name in names.values()], 0),
        Column("bulk", [cell(name, "_bulk") for name in names.values()], 1),
    ]


class GasView(View):
    name, rank = "gas", 200
    summary = "an ideal gas in this shape, beside the same gas in bulk"
    more = "temperature Bose Einstein condensation Fermi photon blackbody Planck heat capacity"
    explanations = (
        "Bulk is the textbook gas, which ignores the walls. The table has its totals.",
        "Each point of the curve is one temperature, and ◆ marks the chosen one.",
    )
    conditions = GAS_TEMPERATURE.name, PARTICLES.name
    zooms = False

    def prepared(self, scene: Scene, keeps_given: bool = False) -> Scene:
        problem = scene.problem
        if has_quanta(problem) and not keeps_given:
            problem = problem.with_conditions(particles=None, statistics="", ensemble=GRAND)
        has_number = statistics_of(problem) != PHOTON and not has_quanta(problem)
        if has_number and PARTICLES.name not in problem.numbers:
            problem = problem.with_conditions(particles=40.0 if statistics_of(problem) == FERMI else 1000.0)
        kind_in(problem)
        if GAS_TEMPERATURE.name not in problem.numbers:
            problem = problem.with_conditions(temperature=_first_temperature(problem))
        if not problem.numbers[GAS_TEMPERATURE.name] > 0:
            raise InputError(
                "The temperature must be greater than 0. For the ground state, use a very low one."
            )
        return replace(scene, problem=problem)

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        problem = seen.scene.problem
        return _CHARTS[statistics_of(problem)](problem, progress)

    def report(self, seen: Observation, progress: Progress) -> Report:
        problem = seen.scene.problem
        columns, whole = _columns(problem, progress), curve(problem, progress)

        def rows(places: range) -> list[Column]:
            return [replace(one, cells=one.cells[places.start : places.stop]) for one in columns]

        state = present_state(problem, progress)
        title = f"At T = {problem.text_of(GAS_TEMPERATURE.name, 4)}"
        lines = [*gas_remarks(problem, state), f"The relative error is at most about {state.error[0]:.1g}."]
        return Report(
            Listing(title, len(columns[0].cells), rows), partial(Table, [gas_columns(problem, whole)]), lines
        )

    def offered(self, scene: Scene) -> bool:
        return GAS_TEMPERATURE.name in scene.problem.numbers


VIEW = GasView()
