"""The values through which a sweep or an animation runs one parameter."""

import math
from dataclasses import dataclass
from fractions import Fraction

from weyltui.core.support import InputError
from weyltui.units import tidy

MAX_POINTS = 100_000


@dataclass(frozen=True)
class Range:
    name: str
    start: float
    stop: float
    points: int
    log: bool = False

    def __post_init__(self) -> None:
        if self.log and min(self.start, self.stop) <= 0:
            raise InputError(
                f"A logarithmic range cannot reach {min(self.start, self.stop):g}. Keep both ends above 0."
            )
        if self.points > 1 and self.start == self.stop:
            raise InputError(f"The range starts and ends at {self.start:g}. Give two different ends.")

    def values(self) -> list[float]:
        steps = self.points - 1
        if self.log:
            growth = math.log(self.stop) - math.log(self.start)
            inner = [tidy(math.exp(math.log(self.start) + growth * i / steps)) for i in range(1, steps)]
        else:
            # In exact decimals, so that 0.1 to 0.5 passes through 0.3.
            start, stop = Fraction(repr(self.start)), Fraction(repr(self.stop))
            inner = [float(start + (stop - start) * i / steps) for i in range(1, steps)]
        return [self.start, *inner, self.stop][: self.points]
