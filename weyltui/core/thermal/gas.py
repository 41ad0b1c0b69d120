"""An ideal gas in a container, beside the same gas in bulk."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.support import Floats, InputError, LimitError, Progress, part
from weyltui.core.thermal import ensembles
from weyltui.core.thermal.ensembles import Energies, State
from weyltui.core.thermal.kinds import BOLTZMANN, BOSE, CANONICAL, FERMI, PHOTON, GasKind
from weyltui.core.thermal.quadrature import first_term
from weyltui.core.thermal.sums import Summation, Sums, smooth_energies

_SOLVERS = {
    BOSE: ensembles.bose,
    FERMI: ensembles.fermi,
    BOLTZMANN: ensembles.boltzmann,
    PHOTON: ensembles.photons,
}
_SAFETY = 4.0
_GOOD = 3e-6, 3e-7  # the error at which the join is long enough, for solved and for exact levels


@dataclass(frozen=True, eq=False)
class Gas:
    """An ideal gas at several temperatures, with k_B = 1. A particle's energy is κ², and a photon's is κ.

    Attributes
    ----------
    temperature, particles, chemical_potential, energy, heat_capacity, entropy : ndarray
        The heat capacity is at a fixed number of particles. For photons, `particles` is the mean number.
    ground_fraction : ndarray
        The share of the particles that are in the lowest level.
    error : ndarray
        An estimate of the largest relative error of these. For the chemical potential it is relative to T
        if that is larger, and for the ground fraction it is absolute.
    smooth_only : ndarray of bool
        Where Weyl's law had to stand in for the levels that matter.
    particles_bulk, chemical_potential_bulk, energy_bulk : ndarray
        The same quantities from Weyl's first term alone.
    heat_capacity_bulk, entropy_bulk, ground_fraction_bulk : ndarray
        These are from the first term too.
    critical_temperature_bulk, fermi_temperature : float
        The first is for bosons in three dimensions, and the second for fermions. Otherwise they are NaN.
    """

    temperature: Floats
    particles: Floats
    chemical_potential: Floats
    energy: Floats
    heat_capacity: Floats
    entropy: Floats
    ground_fraction: Floats
    error: Floats
    smooth_only: np.ndarray
    particles_bulk: Floats
    chemical_potential_bulk: Floats
    energy_bulk: Floats
    heat_capacity_bulk: Floats
    entropy_bulk: Floats
    ground_fraction_bulk: Floats
    critical_temperature_bulk: float
    fermi_temperature: float


def checked_temperature(temperature: float) -> float:
    if not temperature > 0:
        raise InputError("The temperature must be greater than 0. For the ground state, use a very low one.")
    if not 1e-30 <= temperature <= 1e40:
        raise LimitError(
            f"The temperature is {temperature:.2g} in the unit of the levels. "
            "Keep it from 1e-30 to 1e40 of that."
        )
    return temperature


def _solve(kind: GasKind, levels: Energies, temperature: float, is_bulk: bool = False) -> State:
    solver = (
        ensembles.canonical_bose if kind.ensemble == CANONICAL and not is_bulk else _SOLVERS[kind.statistics]
    )
    spin = kind.spin_states
    levels = replace(levels, weight=spin * levels.weight, ground_weight=spin * levels.ground_weight)
    return solver(levels, temperature, kind.particles)


def _estimated(kind: GasKind, sums: Sums, temperature: float) -> tuple[State, float]:
    best, *others = (_solve(kind, one, temperature) for one in sums.energies)
    scale = np.abs(best) + 1e-290
    scale[1], scale[-1] = max(scale[1], temperature), 1.0
    if kind.statistics == BOLTZMANN:  # its entropy passes through 0
        scale[-2] = max(scale[-2], kind.particles)
    spread = sum((np.abs(np.subtract(one, best)) / scale for one in others), np.zeros(len(best)))
    # The levels' own rounding matters when T is far below them.
    rounding = 1e-11 + 1e-15 * sums.energies[0].origin / temperature * (best.heat_capacity > 0) * (
        not sums.is_smooth
    )
    if kind.ensemble == CANONICAL and best.chemical_potential < sums.energies[0].origin:
        rounding += 1e-13 * kind.particles * (1 + 1 / best.entropy)
    return best, min(float(_SAFETY * spread.max() + sums.error + rounding), 1.0)


def _bulk(kind: GasKind, body: Body, temperature: float) -> State:
    if not body.has_law or not body.known_terms:
        return State(*[math.nan] * 6)
    law = first_term(body.weyl)
    fermi = math.sqrt(kind.degeneracy_temperature(law)) if kind.statistics == FERMI else None
    if fermi and temperature < 1e-6 * fermi**2:  # Sommerfeld's expansion is exact to rounding
        half, share = law.dimension / 2, temperature / fermi**2
        capacity = kind.particles * half * math.pi**2 / 3 * share
        energy = kind.particles * fermi**2 * half / (half + 1) + capacity * temperature / 2
        potential = fermi**2 * (1 - (half - 1) * (math.pi * share) ** 2 / 6)
        return State(kind.particles, potential, energy, capacity, capacity, 0.0)
    levels = smooth_energies(law, kind.power, temperature, fermi)
    if kind.statistics == BOSE:  # or the condensate would have the energy of the first node
        levels = replace(levels, origin=0.0)
    state = _solve(kind, levels, temperature, is_bulk=True)
    critical, potential = kind.critical_temperature(law), state.chemical_potential
    if kind.statistics == BOSE:
        potential = 0.0 if temperature < critical else min(potential, 0.0)
    condensed = 1 - (temperature / critical) ** 1.5 if temperature < critical else 0.0
    return State(state.particles, potential, state.energy, state.heat_capacity, state.entropy, condensed)


def gas_in(body: Body, kind: GasKind, temperatures: Sequence[float], progress: Progress) -> Gas:
    temperatures = [checked_temperature(one) for one in temperatures]
    filled = kind.states if kind.statistics == FERMI else 0.0
    summation = Summation(body, kind.power, filled, part(progress, 0, 0))
    found: dict[float, list[float]] = {}
    # The hottest needs the longest list, which then serves the others.
    for temperature in sorted(set(temperatures), reverse=True):
        progress(len(found) / len(temperatures))
        while True:
            sums = summation.at(temperature)
            state, error = _estimated(kind, sums, temperature)
            if error - sums.error <= _GOOD[body.spectrum.is_exact] or not sums.can_improve:
                break
            summation.length *= 1.5
        found[temperature] = [*state, error, sums.is_smooth, *_bulk(kind, body, temperature)]
    columns = np.array([found[one] for one in temperatures], dtype=float).T
    has_bulk = body.has_law and body.known_terms
    own = list(State.__annotations__)
    names = [*own, "error", "smooth_only", *(f"{name}_bulk" for name in own)]
    named = dict(zip(names, columns, strict=True))
    return Gas(
        np.array(temperatures),
        smooth_only=named.pop("smooth_only") > 0,
        critical_temperature_bulk=kind.critical_temperature(body.weyl) if has_bulk else math.nan,
        fermi_temperature=kind.degeneracy_temperature(body.weyl) if has_bulk and filled else math.nan,
        **named,
    )
