"""The kinds of ideal gas, and the checks on their numbers."""

import math
from dataclasses import dataclass

from weyltui.core.support import InputError, LimitError, finite_number
from weyltui.core.weyl.law import Weyl

BOSE, FERMI, BOLTZMANN, PHOTON = STATISTICS = ("bose", "fermi", "boltzmann", "photon")
GRAND, CANONICAL = ENSEMBLES = ("grand", "canonical")
MOST_PARTICLES, MOST_CANONICAL = 1e30, 10_000
_ZETA_3_2 = 2.612375348685488


@dataclass(frozen=True)
class GasKind:
    statistics: str
    particles: float = 0.0  # 0 for photons
    spin_states: int = 1
    ensemble: str = GRAND

    def __post_init__(self) -> None:
        choices = ("statistics", self.statistics, STATISTICS), ("ensemble", self.ensemble, ENSEMBLES)
        for name, value, known in choices:
            if value not in known:
                raise InputError(f"The {name} {value!r:.30} is unknown. Choose from {', '.join(known)}.")
        if self.statistics != PHOTON and not 1 <= self.particles <= MOST_PARTICLES:
            raise InputError(f"{self.particles:g} is not allowed as the number of particles. Use 1 to 1e30.")
        if not 1 <= self.spin_states <= 1000:
            raise InputError(
                f"{self.spin_states:g} is not allowed as the number of spin states. Use 1 to 1000."
            )
        if self.ensemble == CANONICAL:
            if self.statistics != BOSE:
                raise InputError(
                    "The canonical ensemble is available only for bosons. Use the grand canonical one."
                )
            if self.particles > MOST_CANONICAL:
                raise LimitError(
                    f"The canonical ensemble takes at most {MOST_CANONICAL:,} particles. "
                    "Use fewer, or the grand canonical ensemble."
                )
            if self.particles % 1:
                raise InputError("The canonical ensemble needs a whole number of particles.")

    @property
    def power(self) -> int:
        return 1 if self.statistics == PHOTON else 2

    @property
    def states(self) -> float:
        """The number of particles for each spin state."""
        return self.particles / self.spin_states

    def critical_temperature(self, law: Weyl) -> float:
        """Return the bulk transition of bosons, which only a solid has."""
        if self.statistics != BOSE or law.dimension != 3:
            return math.nan
        return float((self.states / (law.coefficients[0] * math.gamma(2.5) * _ZETA_3_2)) ** (2 / 3))

    def degeneracy_temperature(self, law: Weyl) -> float:
        """Return the energy under which the bulk has a state for each particle."""
        return float((self.states / law.coefficients[0]) ** (2 / law.dimension))


def gas_kind(
    is_light: bool,
    statistics: str | None,
    particles: float | None,
    spin_states: int | None,
    ensemble: str = GRAND,
) -> GasKind:
    """Fill in the defaults, and refuse what does not go together."""
    statistics = statistics or (PHOTON if is_light else BOSE)
    if is_light and statistics != PHOTON:
        raise InputError(
            "Light and sound are gases of photons or phonons. "
            "For other statistics, choose a particle and its walls."
        )
    if statistics == PHOTON and particles is not None:
        raise InputError(
            "The number of photons follows from the temperature. Leave out the number of particles."
        )
    if statistics != PHOTON and particles is None:
        raise InputError("The number of particles is missing. Give one, such as 1000.")
    spin = 1 + (statistics == FERMI) if spin_states is None else finite_number(spin_states, "spin_states")
    if spin % 1:
        raise InputError(f"{spin:g} is not a whole number of spin states. Use one such as 2.")
    count = 0.0 if particles is None else finite_number(particles, "particles")
    return GasKind(statistics, count, int(spin), ensemble)
