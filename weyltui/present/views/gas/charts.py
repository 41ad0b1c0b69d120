"""The two charts of each kind of gas."""

import math
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from weyltui.core.support import Floats, InputError, Progress
from weyltui.core.thermal.kinds import BOSE, FERMI, PHOTON
from weyltui.present.chart import Axis, Chart, Note, Series, window_axis
from weyltui.present.formats import short
from weyltui.problem.cache import cached
from weyltui.problem.conditions import GAS_TEMPERATURE
from weyltui.problem.parameter import LARGE_STEPS, round_values
from weyltui.problem.problem import Problem
from weyltui.problem.thermal import EnergyUnits, gas_of, gas_title, kind_in, temperature_of
from weyltui.units import ENERGY, TEMPERATURE

if TYPE_CHECKING:
    from weyltui.core.thermal.gas import Gas

_POINTS = 60
_MOST_MARKS = 300
_MOST_LEVELS = 300_000


def _unit(problem: Problem) -> float:
    return EnergyUnits.of(problem, kind_in(problem).power).temperature


def typical_temperature(problem: Problem) -> float:
    """Return, at unit size, about where the ground level of bosons empties."""
    kind, law = kind_in(problem), problem.body.rough_law
    if kind.statistics == BOSE and law.dimension == 3:
        return kind.critical_temperature(law)
    if kind.statistics != BOSE:
        return (12 / law.coefficients[0]) ** (2 / law.dimension) / 2
    spacing = kind.states / law.coefficients[0] ** (2 / law.dimension)
    return spacing / math.log(kind.states + 2) ** (law.dimension - 1)


def _temperatures(problem: Problem) -> Floats:
    """Return the temperatures of the curves. They stay the same while T moves a little."""
    kind, now = kind_in(problem), temperature_of(problem)
    least = now * (2 if kind.statistics in (FERMI, PHOTON) else 1.02)
    top = min(value for value in round_values(LARGE_STEPS[::2], least) if value >= least)
    if kind.statistics == PHOTON:
        top = max(top, 10 * _unit(problem))
    elif kind.statistics != FERMI and (usual := 2 * typical_temperature(problem) * _unit(problem)) >= least:
        top = usual
    points = np.arange(1, _POINTS + 1) * top / _POINTS
    # The bulk has its cusp between two points otherwise.
    critical = kind.critical_temperature(problem.body.rough_law) * _unit(problem)
    return np.union1d(points, critical * np.array([0.99, 1, 1.01, 1.02])) if critical < top else points


def present_state(problem: Problem, progress: Progress) -> "Gas":
    return cached(("gas", problem), partial(gas_of, problem, [temperature_of(problem)], progress))


def curve(problem: Problem, progress: Progress) -> "Gas":
    temperatures = _temperatures(problem).tolist()
    key = "gas curve", problem.with_conditions(temperature=None), temperatures[-1]
    return cached(key, partial(gas_of, problem, temperatures, progress))


def _doubts(gas: "Gas") -> list[Note]:
    notes = [("from the smooth law alone", "warning")] if gas.smooth_only.any() else []
    if (worst := gas.error.max()) > 0.01:
        notes.append((f"error up to {worst:.0%}" if worst < 1 else "C may be far off", "warning"))
    return notes


def _against_temperature(
    problem: Problem, progress: Progress, title: str, name: str, label: str, bulk: str = "bulk"
) -> Chart:
    """Chart a quantity: the heat capacity for each particle, and the energy over that of the bulk."""
    whole, now, unit = curve(problem, progress), present_state(problem, progress), _unit(problem)

    def values(gas: "Gas", suffix: str) -> Floats:
        per = {"heat_capacity": gas.particles, "energy": gas.energy_bulk}.get(name, 1.0)
        return np.asarray(getattr(gas, name + suffix) / per)

    x, exact = whole.temperature * unit, values(whole, "")
    series = []
    if np.isfinite(whole.energy_bulk[0]):
        series.append(Series("line", x, values(whole, "_bulk"), "theory", bulk, data_name="bulk"))
    series.append(Series("line", x, exact, "exact", "this shape", data_name="exact"))
    series.append(Series.chosen(now.temperature[0] * unit, values(now, "")[0], "the chosen T"))
    y = Axis.around(label, [0.0], *(one.y for one in series), margin=0.03)
    if math.isfinite(critical := whole.critical_temperature_bulk * unit):
        text = problem.parameter(GAS_TEMPERATURE.name).format(critical, 3)
        rule = Series("rules", np.array([critical]), np.zeros(1), "cusp", f"bulk Tc = {text}")
        series.insert(0, replace(rule, data_name="critical temperature"))
    axis = Axis("T", 0, float(x[-1]), kind=TEMPERATURE if problem.wave else None)
    return Chart(title, axis, y, tuple(series), notes=tuple(_doubts(whole)))


def _heat_capacity(problem: Problem, progress: Progress) -> Chart:
    return _against_temperature(problem, progress, "Heat capacity per particle", "heat_capacity", "C/NkB")


def bosons(problem: Problem, progress: Progress) -> tuple[Chart, ...]:
    title = f"Ground state, {gas_title(problem)}"
    return _against_temperature(problem, progress, title, "ground_fraction", "N0/N"), _heat_capacity(
        problem, progress
    )


def _occupation(energy: Floats, potential: float, temperature: float) -> Floats:
    return np.asarray(np.exp(-np.logaddexp(0, (energy - potential) / temperature)))


def _fermi_edge(problem: Problem, progress: Progress) -> Chart:
    """Chart the occupation around μ, for a gas so cold that the edge would be a vertical line."""
    gas, body, x = present_state(problem, progress), problem.body, np.linspace(-8, 8, 161)
    mu, temperature = float(gas.chemical_potential[0]), float(gas.temperature[0])
    series = [Series("line", x, _occupation(x, 0, 1), "theory", "bulk")]
    span = math.sqrt(mu - 8 * temperature), math.sqrt(mu + 8 * temperature)
    notes = _doubts(gas)
    is_listed = not gas.smooth_only[0] and span[1] < body.kappa_limit
    if is_listed and body.spectrum.level_size(*span) < _MOST_MARKS:
        levels = (body.bare_levels(*span, progress).kappa ** 2 - mu) / temperature
        label = "levels" if len(levels) else ""
        series.append(Series("marks", levels, _occupation(levels, 0, 1), "exact", label, data_name="exact"))
        notes += [] if len(levels) else [("μ lies in a gap between levels", "text")]
    axes = Axis("(E − μ)/kT", -8, 8), Axis("occupation", -0.04, 1.04)
    return Chart(f"Occupation by {gas_title(problem)}", *axes, tuple(series), notes=tuple(notes))


def fermions(problem: Problem, progress: Progress) -> tuple[Chart, ...]:
    gas, body, unit = present_state(problem, progress), problem.body, EnergyUnits.of(problem, 2).energy
    mu, bulk, temperature = (
        float(one[0]) for one in (gas.chemical_potential, gas.chemical_potential_bulk, gas.temperature)
    )
    if 16 * temperature < 1e-3 * mu:
        return _fermi_edge(problem, progress), _heat_capacity(problem, progress)
    ends = [one for one in (mu, bulk) if math.isfinite(one)]
    low, high = max(min(ends) - 8 * temperature, 0.0), max(*ends, 0.0) + 8 * temperature
    if problem.numbers["particles"] <= _MOST_MARKS:
        low, high = 0.0, max(high, 1.4 * mu)
    edges = np.clip(np.add.outer(ends, temperature * np.arange(-8, 8.1, 0.5)), low, high)
    energy = np.union1d(np.linspace(low, high, 200), edges)
    series = []
    if math.isfinite(bulk):
        series.append(Series("line", energy * unit, _occupation(energy, bulk, temperature), "theory", "bulk"))
    span = math.sqrt(low), min(math.sqrt(high), body.kappa_limit)
    is_short = span[0] < span[1] and body.spectrum.level_size(*span) < _MOST_MARKS
    if is_short and body.spectrum.list_cost(*span) < 1e9:
        levels = body.bare_levels(*span, progress).kappa ** 2
        filling = _occupation(levels, mu, temperature)
        series.append(Series("marks", levels * unit, filling, "exact", "levels", data_name="exact"))
    else:
        filling = _occupation(energy, mu, temperature)
        series.append(Series("line", energy * unit, filling, "exact", "this shape", data_name="exact"))
    if low < mu < high:
        series.insert(
            0,
            Series("rules", np.array([mu * unit]), np.zeros(1), "cusp", "μ", data_name="chemical potential"),
        )
    x = Axis("E", low * unit, high * unit, kind=ENERGY if problem.wave else None)
    note = f"μ = {ENERGY.format(mu * unit, 4) if problem.wave else short(mu * unit, 4)}", "text"
    title, y = f"Occupation by {gas_title(problem)}", Axis("occupation", -0.04, 1.04)
    first = Chart(title, x, y, tuple(series), notes=(*_doubts(gas), note))
    return first, _heat_capacity(problem, progress)


def photons(problem: Problem, progress: Progress) -> tuple[Chart, ...]:
    gas, body, scale = present_state(problem, progress), problem.body, problem.scale
    if not body.has_law or not body.known_terms:
        raise InputError(
            "Planck's curve needs the first term of Weyl's law. Choose a shape, or another class of modes."
        )
    temperature = float(gas.temperature[0])
    name = "Planck" if body.wall.is_for_light else "Planck, 1 polarisation"
    top = max(12 * temperature, 1.5 * body.kappa_of(1 + body.has_zero_mode, progress))
    notes: list[Note] = [(f"{short(100 * gas.energy[0] / gas.energy_bulk[0])}% of Planck's energy", "text")]
    most_cost = 1e9 if body.spectrum.is_exact else 2e10
    is_short = 1.1 * top < body.kappa_limit and body.spectrum.level_size(0, top) < _MOST_LEVELS
    if is_short and body.spectrum.list_cost(0, 1.1 * top) < most_cost:
        # The density is broadened first, so that the smoothing does not shift Planck's factor.
        density = problem.domain.density(top, width=top / 100, progress=progress)
        kappa, states = density.kappa, density.density
        if body.has_zero_mode:
            states = np.where(kappa < 4 * density.width, 0, states)
        by_width = f" by {scale.text(density.width, 2)}" if scale.power == 1 else ""
        notes.append((f"lines widened{by_width}", "text"))
    else:
        kappa = np.linspace(0, top, 300)
        states = np.maximum(body.weyl.density(kappa), 0)
        notes.append(("from the smooth law alone", "warning"))
    kappa, states = kappa[1:], states[1:]
    factor = kappa * np.exp(-kappa / temperature) / -np.expm1(-kappa / temperature)
    dimension = body.weyl.dimension
    planck = factor * dimension * body.weyl.coefficients[0] * kappa ** (dimension - 1)
    x, peak = scale.real(kappa), planck.max() or 1.0
    series = (
        Series("line", x, planck / peak, "theory", name, data_name="bulk"),
        Series("line", x, factor * states / peak, "exact", "this shape", data_name="exact"),
    )
    y = Axis.around("energy over Planck's peak", [0.0], *(one.y for one in series), margin=0.02)
    first = Chart(
        f"Spectrum of the {gas_title(problem)}", window_axis(scale, 0, top), y, series, notes=tuple(notes)
    )
    return first, _against_temperature(
        problem, progress, "Energy divided by Planck's", "energy", "E/E bulk", name
    )
