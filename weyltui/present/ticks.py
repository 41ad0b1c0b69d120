"""Round-number ticks, with an offset where a narrow range lies far from zero."""

import math
from dataclasses import dataclass
from decimal import Decimal

from weyltui.present.chart import Axis
from weyltui.study.numbers import decimal_text


@dataclass(frozen=True)
class Ticks:
    values: list[float]
    labels: list[str]
    offset: str = ""  # to be added to every label


def _label(value: Decimal, largest: Decimal, compact: bool) -> str:
    if not value:
        return "0"
    if not Decimal("1e-3") <= largest < 10**9 and len(value.normalize().as_tuple().digits) < 5:
        return f"{value.normalize():e}".replace("e+", "e")
    for size, suffix in ((10**6, "M"), (10**3, "k")):
        if compact and largest >= (size if suffix == "M" else 10**4) and not value % (size // 100):
            return f"{(value / size).normalize():f}{suffix}"
    return f"{value.normalize():f}"


def _log_ticks(low: float, high: float, most: int) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for mantissas in ((1, 2, 3, 5), (1, 2, 5), (1, 3), (1,)):
        values = [float(f"{m}e{power}") for power in powers for m in mantissas]
        if len(values := [value for value in values if low <= value <= high]) <= most:
            return values
    return values[:: math.ceil(len(values) / most)]


def ticks(axis: Axis, most: int, *, longest: int = 20, compact: bool = False) -> Ticks:
    """At most `most` ticks, but two if that is what it takes to have a scale."""
    size = axis.unit[0]
    low, high = axis.low / size, axis.high / size
    if axis.log and high > 5 * low:
        values = _log_ticks(low, high, max(most, 2))
        return Ticks([value * size for value in values], [decimal_text(value) for value in values])
    power = math.floor(math.log10(high - low)) - 2
    multiples, step = range(0), Decimal(1)
    for trial in (Decimal(m).scaleb(p) for p in range(power, power + 3) for m in (1, 2, 5)):
        trial = max(trial, Decimal(1)) if axis.whole else trial
        slack = Decimal("1e-9")
        found = range(math.ceil(Decimal(low) / trial - slack), math.floor(Decimal(high) / trial + slack) + 1)
        if len(found) < 2 and multiples:
            break
        multiples, step = found, trial
        if len(found) <= most:
            break
    exact = [multiple * step for multiple in multiples]
    if not exact:
        return Ticks([], [])
    offset, labels = Decimal(0), [_label(value, max(map(abs, exact)), compact) for value in exact]
    if max(map(len, labels)) > longest:
        offset = exact[0]
        labels = [_label(value - offset, exact[-1] - offset, compact) for value in exact]
    return Ticks(
        [float(value) * size for value in exact], labels, f"{offset.normalize():+,f}" if offset else ""
    )
