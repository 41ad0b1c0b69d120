"""The energy of the vacuum between flat walls, and the force on a piston, with ħ = c = 1."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.support import InputError, LimitError, Progress
from weyltui.core.thermal.ensembles import Energies
from weyltui.core.thermal.quadrature import Join, can_list, first_term, integral
from weyltui.core.thermal.sums import Summation, smooth_energies

_STEP = 0.2  # of the trapezoidal rule in log q


@dataclass(frozen=True)
class Casimir:
    """A result for the vacuum at unit volume or area, with ħ = c = 1. What was not asked for is NaN.

    Attributes
    ----------
    energy : float
        The Casimir energy.
    force, force_bulk : float
        The force on a piston, which attracts if it is negative, and the same for parallel plates.
    error : float
        An estimate of the absolute error of the energy or the force.
    """

    energy: float = math.nan
    force: float = math.nan
    force_bulk: float = math.nan
    error: float = math.nan


def vacuum_energy(body: Body, progress: Progress) -> Casimir:
    """Return ½Σκ minus the same for Weyl's law, both with one smooth cut-off."""
    piston = "For the force on a piston, which is finite for any cross-section, give a flat shape and a gap."
    if not body.kind.is_rectangular or body.kind.is_solved:
        if body.outline and not body.kind.is_revolved and not any(edge.arc for edge in body.outline.edges):
            raise InputError(
                f"The vacuum energy is available only for a box, a rectangle or an interval. {piston}"
            )
        raise InputError(
            "The vacuum energy inside a curved wall diverges, even after the terms of Weyl's law are taken "
            f"away. It depends on what the wall is made of. {piston}"
        )
    if not body.weyl.is_polynomial:
        raise InputError(f"The vacuum energy diverges with Robin walls. Choose other walls. {piston}")
    join = Join(0.0, 12.5 * 12 / (2 * body.thinnest), 12.5)
    if not can_list(body, 0, join.high):
        raise LimitError(
            "This shape is too thin for its vacuum energy to be summed. Treat it as a piston in a flat shape."
        )
    band, values = body.bare_levels(0, join.high, progress), []
    for one in (join, join.shortened(0.93)):
        exact, smooth = one.levels(band), integral(body.weyl, one.panels(0.0))
        total = math.fsum(exact.kappa * exact.weight)
        values.append((total - math.fsum(smooth.kappa * smooth.weight * one.exact_share(smooth.kappa))) / 2)
    return Casimir(energy=values[0], error=abs(values[0] - values[1]) + 2e-15 * total + 1e-13)


def _force(levels: Energies, gap: float) -> float:
    """Return −(1/π) Σ ∫ dq ω/(exp(2aω) − 1), with ω² = q² + k²."""
    levels = levels.up_to(30 / gap)
    q, total = np.exp(np.arange(-34, 4.5 + math.log1p(gap * levels.origin) / 2, _STEP)) / gap, 0.0
    for start in range(0, len(levels.offset), 2000):
        rows = slice(start, start + 2000)
        omega = np.hypot(levels.origin + levels.offset[rows, None], q)
        total += levels.weight[rows] @ (omega * np.exp(-2 * gap * omega) / -np.expm1(-2 * gap * omega)) @ q
    return float(-_STEP * total / math.pi)


class Piston:
    """A piston near the end of a long tube. `static` is the number of its modes that have no cut-off."""

    def __init__(self, section: Body, static: int, progress: Progress) -> None:
        if section.kind.dimension == 3:
            raise InputError(
                "A piston needs the cross-section of its tube. Choose a flat shape, such as disk."
            )
        self._section, self._static = section, static
        self._summation = Summation(section, 1, 0.0, progress)

    def at(self, gap: float) -> Casimir:
        if not 1e-12 <= gap <= 1e12:
            raise InputError(
                "The gap is out of range. "
                "Use a positive length, from 1e-12 to 1e12 times the size of the shape."
            )
        # The force weighs the levels as a photon gas at this temperature does.
        temperature, section = 1 / (2 * gap), self._section
        while True:
            sums = self._summation.at(temperature)
            best, *others = (_force(one, gap) for one in sums.energies)
            error = 4 * sum(abs(one - best) for one in others) + (sums.error + 1e-11) * abs(best)
            if error <= 1e-6 * abs(best) or not sums.can_improve:
                break
            self._summation.length *= 1.5
        plates = _force(smooth_energies(first_term(section.weyl), 1, temperature, None), gap)
        return Casimir(
            force=best - self._static * math.pi / (24 * gap**2), force_bulk=plates, error=float(error)
        )
