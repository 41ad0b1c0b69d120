"""One state by its number, set against Weyl's law, and the Fermi level of spin-1/2 particles."""

import math
from typing import Any

import numpy as np

from weyltui.core.support import LimitError, Progress, errors
from weyltui.problem.problem import Problem
from weyltui.problem.window import Variable

_MOST_COST = 2e9  # rough nanoseconds


def fermi_record(problem: Problem, particles: int, progress: Progress) -> dict[str, Any]:
    """Return the last state that is reached when `particles` fill the states two at a time."""
    domain, scale, index = problem.domain, problem.scale, (particles + 1) // 2
    band = problem.body.find_state(errors.state_number(index), progress)
    state, row = band.states(np.array([index])), band.level_of(index)
    kappa = float(state.kappa[0])
    continuum = (particles / 2 / domain.weyl.coefficients[0]) ** (1 / domain.weyl.dimension)
    record: dict[str, Any] = {"index": index, "kappa": kappa, "label": band.label(index)}
    record |= {name: int(values[0]) for name, values in state.quantum_numbers.items()}
    record |= {"degeneracy": int(band.degeneracy[row]), "count": int(band.count[row])}
    record["kappa_weyl"] = problem.body.smooth_inverse(index) if problem.body.has_law else math.nan
    record["kappa_continuum"] = continuum
    record |= {"particles": particles, "closed_shell": particles == 2 * int(band.count[row])}
    if problem.wave:
        record |= {scale.column: scale.real(kappa), f"continuum_{scale.column}": scale.real(continuum)}
    record |= {plain.column: plain.real(kappa) for plain in problem.plain_scales}
    return record | ({} if band.error is None else {"kappa_error": float(band.error[row])})


def total_energy(
    problem: Problem, particles: int, last: float, progress: Progress
) -> dict[str, float | None]:
    """Return the sum over all the particles, or None if it would take too long to list their levels."""
    is_particle, spectrum = problem.wave.is_particle, problem.body.spectrum
    name = "total_energy_ev" if is_particle else "total_lambda"
    if spectrum.is_exact and spectrum.list_cost(0.0, last) > _MOST_COST:
        return {name: None}
    try:
        total = problem.body.total_energy(particles, 2, progress)
    except LimitError:
        return {name: None}
    return {name: total * (problem.scale if is_particle else problem.scale_of(Variable.LAMBDA)).factor}
