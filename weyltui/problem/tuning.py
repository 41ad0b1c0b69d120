"""The transition between two states, and the size at which a state or a transition has a given value."""

import math
from typing import Any

from weyltui.core.support import InputError, Progress
from weyltui.problem.dimensions import LENGTHS
from weyltui.problem.problem import Problem
from weyltui.problem.window import Variable
from weyltui.units import ELECTRONVOLT, LENGTH, LIGHT, PLANCK, kinds_of

_PHOTON_ENERGY = float(PLANCK * LIGHT / ELECTRONVOLT)  # hc, in eV·m


def value_of(problem: Problem, index: int, start: int | None, progress: Progress) -> float:
    """Return a state's value in the unit shown, less that of the state `start` if there is one."""

    def real(state: int) -> float:
        return float(problem.scale.real(problem.body.kappa_of(state, progress)))

    return real(index) - (real(start) if start else 0.0)


def transition_record(problem: Problem, index: int, start: int, progress: Progress) -> dict[str, Any]:
    value = value_of(problem, index, start, progress)
    unit = problem.scale.column.rpartition("_")[2]
    return {"transition": value} | ({f"transition_{unit}": value} if problem.wave else {})


def subject(index: int, start: int | None) -> str:
    return f"The transition from state {start:,} to {index:,}" if start else f"State {index:,}"


def read_target(problem: Problem, typed: str, start: int | None) -> float:
    """Read the wanted value. A particle's transition may be given as the wavelength of its photon."""
    if not problem.geometry.sizes or problem.shown_variable is Variable.KAPPA:
        raise InputError("A target needs sizes to scale, and a wave or a window in k. Add those.")
    if start and problem.wave.is_particle and LENGTH in kinds_of(typed) and LENGTH.parse(typed) > 0:
        return _PHOTON_ENERGY / LENGTH.parse(typed)
    return problem.parameter(problem.shown_variable.names[1]).parse(typed)


def scaled(problem: Problem, factor: float) -> Problem:
    return problem.changed(
        **{name: factor * size for name, size in problem.numbers.items() if name in LENGTHS}
    )


def scale_record(
    problem: Problem, index: int, start: int | None, target: float, progress: Progress
) -> dict[str, Any]:
    """Return the factor on all lengths that gives the target, and the scaled sizes."""
    value = abs(value_of(problem, index, start, progress))
    if not value:
        what = "These two states have the same level" if start else "This is the constant mode, at 0"
        raise InputError(f"{what}, and no change of size will alter that. Choose another state.")
    if not 0 < target < math.inf:
        raise InputError("The target must be greater than 0.")
    factor = (value / target) ** (1 / problem.scale.power)
    # B stays as it is, so with Robin walls a level is no simple power of the size.
    for _ in range(100 if problem.walls.robin else 0):
        ratio = abs(value_of(scaled(problem, factor), index, start, progress)) / target
        if abs(ratio - 1) < (1e-10 if problem.body.spectrum.is_exact else 1e-7):
            break
        factor *= ratio ** (1 / problem.scale.power)
    else:
        if problem.walls.robin:
            raise InputError(
                "No size was found that gives this target with these Robin walls. Try another target."
            )
    sizes = scaled(problem, factor)
    lengths = {
        f"scaled_{one.column}": sizes.numbers[one.name] for one in sizes.parameters if one.name in LENGTHS
    }
    return {"scale": factor, **lengths}
