"""Gases, shells and the vacuum for a problem, in its own units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from weyltui.core.support import InputError, Progress
from weyltui.core.thermal.kinds import BOSE, CANONICAL, FERMI, GRAND, PHOTON, GasKind, gas_kind
from weyltui.problem.conditions import GAP, GAS_TEMPERATURE, PARTICLES
from weyltui.problem.problem import Problem
from weyltui.units import ENERGY, EV_PER_KELVIN, constants, decimal_text, tidy

if TYPE_CHECKING:
    from weyltui.core.thermal.gas import Gas
    from weyltui.core.thermal.shells import ShellEnergy

Columns = dict[str, list[Any]]
_ENERGIES = ("temperature", "chemical_potential", "energy")
_DOUBTFUL = 1e-4
_TITLES = {"bose": "bosons", "fermi": "fermions", "boltzmann": "classical particles"}


def has_quanta(problem: Problem) -> bool:
    """Tell whether its gas is one of photons or phonons, whatever statistics are asked for."""
    return problem.walls.boundary.is_for_light or bool(problem.wave and not problem.wave.is_particle)


def statistics_of(problem: Problem) -> str:
    usual = PHOTON if has_quanta(problem) else FERMI if problem.wave.is_fermion else BOSE
    return problem.conditions.statistics or usual


def kind_in(problem: Problem, statistics: str = "") -> GasKind:
    given, statistics = problem.conditions, statistics or statistics_of(problem)
    if statistics == PHOTON and problem.wave.is_particle:
        raise InputError("A gas of photons needs --wave light, and not a particle with a mass.")
    if statistics == PHOTON and PARTICLES.name in given.numbers:
        raise InputError(
            f"The number of {gas_title(problem)} follows from the temperature. Leave out --particles."
        )
    if statistics != PHOTON and not has_quanta(problem) and PARTICLES.name not in given.numbers:
        raise InputError("The number of particles is missing. Add one such as --particles 1000.")
    return gas_kind(
        has_quanta(problem), statistics, given.numbers.get(PARTICLES.name), given.spin_states, given.ensemble
    )


def gas_title(problem: Problem) -> str:
    if (statistics := statistics_of(problem)) == PHOTON:
        return "phonons" if problem.wave and not problem.wave.is_light else "photons"
    count = problem.conditions.numbers.get(PARTICLES.name, 0.0)
    text = f"{count:,.6g}" if count < 1e6 else PARTICLES.format(count, 6)
    title = _TITLES[statistics]
    return f"{text} {title[:-1] if count == 1 else title}" + (
        ", canonical" if problem.conditions.ensemble == CANONICAL else ""
    )


@dataclass(frozen=True)
class EnergyUnits:
    """What an energy of 1 at unit size is in other units."""

    plain: float  # in the unit of sizes that are pure numbers
    ev: float | None

    @classmethod
    def of(cls, problem: Problem, power: int) -> "EnergyUnits":
        if not problem.wave:
            return cls(1.0 if problem.has_units else problem.unit_length**-power, None)
        planck = 1.0 if problem.wave.is_particle else constants().h / constants().e
        return cls(1.0, planck * problem.scale.factor)

    @property
    def temperature(self) -> float:
        """In the unit in which the problem holds its temperature."""
        return self.ev / EV_PER_KELVIN if self.ev else self.plain

    @property
    def energy(self) -> float:
        return self.ev or self.plain


def energy_text(ev: float, digits: int) -> str:
    return ENERGY.format(ev, digits) if abs(ev) < 1e12 else f"{decimal_text(ev * constants().e, digits)} J"


def temperature_of(problem: Problem) -> float:
    if GAS_TEMPERATURE.name not in problem.numbers:
        raise InputError(
            f"The temperature is missing. Add one such as --temperature {'4K' if problem.wave else 100}."
        )
    return problem.numbers[GAS_TEMPERATURE.name]


def gas_of(problem: Problem, temperatures: Sequence[float], progress: Progress) -> "Gas":
    """Compute the gas at unit size, at temperatures in the problem's own unit."""
    from weyltui.core.thermal.gas import gas_in

    kind = kind_in(problem)
    unit = EnergyUnits.of(problem, kind.power).temperature
    return gas_in(problem.body, kind, [one / unit for one in temperatures], progress)


def gas_columns(problem: Problem, gas: "Gas") -> Columns:
    kind = kind_in(problem)
    units, columns = EnergyUnits.of(problem, kind.power), {}
    values = {one.name: np.broadcast_to(getattr(gas, one.name), len(gas.temperature)) for one in fields(gas)}
    for name, statistics in (("critical_temperature_bulk", BOSE), ("fermi_temperature", FERMI)):
        keep = kind.statistics == statistics
        if not keep or np.isnan(values[name][0]):
            del values[name]
    for name, column in values.items():
        if not any(word in name for word in _ENERGIES):
            columns[name] = column
            continue
        columns[name] = column * units.plain
        if units.ev and "temperature" in name:
            columns[f"{name}_k"] = np.array([tidy(one) for one in column * units.temperature])
        elif units.ev:
            columns[f"{name}_ev"] = column * units.ev
    return {name: column.tolist() for name, column in columns.items()}


def gas_remarks(problem: Problem, gas: "Gas") -> list[str]:
    remarks = []
    if gas.smooth_only.any():
        where = "This result comes"
        if not gas.smooth_only.all():
            where = f"{gas.smooth_only.sum():,} of the {len(gas.error):,} results come"
        remarks.append(
            f"{where} from the smooth law alone, since the levels that matter are too many to list. "
            "Shell effects are left out."
        )
    if (worst := float(gas.error.max())) > _DOUBTFUL:
        if worst < 1:
            remarks.append(f"The error may be as large as {100 * worst:.2g}%.")
        else:
            remarks.append("The heat capacity and the entropy may be far off.")
    if (gas.entropy < 0).any():
        remarks.append(
            "The entropy is negative, because the gas is too cold to be classical. "
            "Use bose or fermi statistics."
        )
    if has_quanta(problem) and problem.wave and not problem.wave.is_light:
        remarks.append(
            "The medium has no Debye cut-off here, so this holds only far below its Debye temperature."
        )
    if problem.only:
        remarks.append(f"The gas has only the modes of the class {' '.join(problem.only.texts)}.")
    return remarks


def shell_energy_of(problem: Problem, progress: Progress) -> "ShellEnergy":
    from weyltui.core.thermal.shells import ShellEnergy

    if has_quanta(problem):
        raise InputError(
            "The shell energy is that of fermions. Choose a particle or no wave, with other walls than em."
        )
    kind = kind_in(problem.with_conditions(ensemble=GRAND), FERMI)
    return ShellEnergy(problem.body, kind.particles, kind.spin_states, progress)


def shell_columns(problem: Problem, energy: "ShellEnergy") -> Columns:
    found, units = energy.shells(), EnergyUnits.of(problem, 2)
    columns = {"particles": found.particles, "shell_energy": found.shell_energy * units.plain}
    columns |= {"magic": found.magic, "kappa": found.kappa}
    if units.ev:
        columns["shell_energy_ev"] = found.shell_energy * units.ev
    return {name: column.tolist() for name, column in columns.items()}


def vacuum_units(problem: Problem) -> tuple[float, float]:
    """Return the length that is the unit of plain results, and ħc in J·m, or 0 without real sizes."""
    if problem.wave.is_particle:
        raise InputError(
            "The Casimir effect is computed only for waves without mass. Choose light, or no wave."
        )
    if problem.data:
        raise InputError("The vacuum has modes without end, so it needs a shape and not a list of levels.")
    if not problem.has_units:
        return problem.unit_length, 0.0
    return 1.0, float(constants().hbar * (problem.medium.constant if problem.wave else constants().c))


def casimir_record(problem: Problem, progress: Progress) -> dict[str, float]:
    from weyltui.core.thermal.public import casimir

    (plain, hbar_c), size = vacuum_units(problem), problem.unit_length
    if GAP.name not in problem.numbers:
        found = casimir(problem.domain, progress=progress)
        record = {"energy": found.energy / plain, "error": found.error / plain}
        return record | ({"energy_j": found.energy * hbar_c / size} if hbar_c else {})
    found = casimir(problem.domain, problem.numbers[GAP.name] / size, progress=progress)
    record = {name: getattr(found, name) / plain**2 for name in ("force", "error", "force_bulk")}
    real = {f"{name}_n": getattr(found, name) * hbar_c / size**2 for name in ("force", "force_bulk")}
    return record | (real if hbar_c else {})


def sweep_names(problem: Problem) -> list[str]:
    """Return the columns that the conditions add to a sweep."""
    names = []
    if GAS_TEMPERATURE.name in problem.numbers:
        energy = "gas_energy_ev" if problem.wave else "gas_energy"
        names += [energy, "heat_capacity", "entropy", "ground_fraction"]
        names += ["heat_capacity_bulk", "ground_fraction_bulk", "gas_error"]
    if GAP.name in problem.numbers:
        names.append("force_n" if problem.has_units else "force")
    return names


def sweep_results(problem: Problem, progress: Progress) -> dict[str, float | None]:
    found = casimir_record(problem, progress) if GAP.name in problem.numbers else {}
    if GAS_TEMPERATURE.name in problem.numbers:
        columns = gas_columns(problem, gas_of(problem, [temperature_of(problem)], progress))
        found |= {prefix + name: column[0] for name, column in columns.items() for prefix in ("", "gas_")}
    return {name: None if math.isnan(found[name]) else found[name] for name in sweep_names(problem)}
