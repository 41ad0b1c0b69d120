"""The dimensionless ratios that fix a shape."""

from dataclasses import dataclass

from weyltui.core.support import InputError, LimitError, finite_number


@dataclass(frozen=True)
class Ratio:
    name: str
    symbol: str
    least: float = 1e-4
    most: float = 1e4
    in_degrees: bool = False
    whole: bool = False
    or_zero: bool = False
    factor: float = 1.0  # times the quotient of its two sizes
    # From, to and points of a sweep that shows what it does.
    sweep: tuple[float, float, int] = (0.1, 10.0, 41)
    log: bool = False  # whether that sweep is even in the logarithm
    meaning: str = ""  # in words
    limited_by: str = ""  # another ratio, whose value is taken off the end of that sweep

    def checked(self, value: object) -> float:
        number = finite_number(value, self.name)
        allowed = f"Use {self.least:g} to {self.most:g}" + (", or 0" if self.or_zero else "")
        if self.or_zero and not number:
            return 0.0
        if self.whole and not number.is_integer():
            raise InputError(f"{self.name} = {number:g} is not a whole number. {allowed}.")
        if number <= 0 < self.least:
            raise InputError(f"{self.name} = {number:g} is not positive. {allowed}.")
        # The slack admits a limit that was reached by division.
        if not self.least * (1 - 1e-12) <= number <= self.most * (1 + 1e-12):
            raise LimitError(f"{self.name} = {number:.15g} is out of range. {allowed}.")
        return int(number) if self.whole else number


XI_X = Ratio("xi_x", "ξx", log=True, meaning="the length over the width")
XI_Y = Ratio("xi_y", "ξy", log=True, meaning="the box's width over its height")
XI_A = Ratio("xi_a", "ξa", sweep=(0.05, 5.0, 41), log=True, meaning="the radius over the length")
ETA = Ratio("eta", "η", 0.001, 0.999, sweep=(0.05, 0.95, 37), meaning="the inner radius over the outer one")
ANGLE = Ratio(
    "angle",
    "angle",
    0.01,
    360,
    in_degrees=True,
    sweep=(10.0, 360, 36),
    meaning="the angle at the tip, in degrees",
)
