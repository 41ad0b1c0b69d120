"""The map from κ to what the user reads: a frequency, an energy, k or λ."""

import math
from dataclasses import dataclass
from typing import Any

from weyltui.units import EIGENVALUE, ENERGY, FREQUENCY, PURE, WAVENUMBER, Kind, constants, decimal_text


@dataclass(frozen=True)
class Scale:
    """What the spectrum is read in: factor·κ^power. By default κ itself."""

    symbol: str = "κ"
    column: str = "kappa"
    kind: Kind | None = None
    factor: float = 1.0
    power: int = 1

    @classmethod
    def of_wave(cls, size: float, speed: float) -> "Scale":
        return cls("f", "frequency_hz", FREQUENCY, speed / (2 * math.pi * size))

    @classmethod
    def of_particle(cls, size: float, mass: float) -> "Scale":
        c = constants()
        return cls("E", "energy_ev", ENERGY, (c.hbar / size) ** 2 / (2 * mass * c.e), 2)

    @classmethod
    def of_k(cls, size: float, real: bool) -> "Scale":
        return cls("k", "k", WAVENUMBER if real else PURE, 1 / size)

    @classmethod
    def of_lambda(cls, size: float, real: bool) -> "Scale":
        return cls("λ", "lambda", EIGENVALUE if real else PURE, 1 / size**2, 2)

    def real(self, kappa: Any) -> Any:
        return self.factor * kappa**self.power if self.kind else kappa

    def kappa(self, real: float) -> float:
        return math.sqrt(real / self.factor) if self.power == 2 else real / self.factor

    def per_kappa(self, kappa: Any) -> Any:
        """Return the derivative of the real value by κ."""
        return self.power * self.factor * kappa ** (self.power - 1)

    def text(self, kappa: float, digits: int = 6) -> str:
        return self.kind.format(self.real(kappa), digits) if self.kind else decimal_text(kappa, digits)

    def prefixed(self, kappa: float) -> "tuple[Scale, str]":
        """Return this scale in the unit that suits values up to κ, and that unit's name."""
        if not self.kind:
            return self, ""
        size, unit = self.kind.prefixed(self.real(kappa))
        return Scale(self.symbol, self.column, self.kind, self.factor / size, self.power), unit
