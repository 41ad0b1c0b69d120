"""Round-number ticks on equally spaced cells, with an offset where a narrow range lies far from zero."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from weyltui.present.chart import Axis
from weyltui.units import decimal_text

# Each round step, and how much of the chart's size may be given up to avoid it.
_STEPS = {"1": 0.0, "2": 0.0, "5": 0.0, "2.5": 0.08, "4": 0.1}
_LONGEST_UPRIGHT, _LONGEST_LEVEL = 7, 13


@dataclass(frozen=True)
class Ruler:
    """An axis stretched over whole cells. Each tick's value is the middle of its cell."""

    axis: Axis
    cells: int
    labels: dict[int, str]  # by cell, from the low end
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


def _labels(values: list[Decimal], upright: bool) -> tuple[list[str], str]:
    largest = max(map(abs, values), default=Decimal(0))
    labels = [_label(value, largest, upright) for value in values]
    if max(map(len, labels), default=0) <= (_LONGEST_UPRIGHT if upright else _LONGEST_LEVEL):
        return labels, ""
    shifted = [_label(value - values[0], values[-1] - values[0], upright) for value in values]
    return shifted, f"{values[0].normalize():+,f}" if values[0] else ""


def log_ticks(axis: Axis, most: int) -> dict[float, str]:
    size = axis.unit[0]
    low, high = axis.low / size, axis.high / size
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    fine = [tuple(tenths / 10 for tenths in range(10, 100, step)) for step in (1, 2, 5, 10)]
    for mantissas in (*(fine if high < 5 * low else ()), (1, 2, 5), (1, 3), (1,)):
        values = [float(f"{m}e{power}") for power in powers for m in mantissas]
        if len(values := [value for value in values if low <= value <= high]) <= most:
            break
    return {value * size: decimal_text(value) for value in values[:: math.ceil(len(values) / most) or 1]}


def _log_ruler(axis: Axis, cells: int, upright: bool) -> Ruler:
    """Return a logarithmic axis on which every decade gets the same whole number of cells."""
    low, high = math.log10(axis.low), math.log10(axis.high)
    if per_decade := math.floor((cells - 1) / (high - low)):
        first = math.floor(low * per_decade + 0.5)
        low, high = (first - 0.5) / per_decade, (first + cells - 0.5) / per_decade
    axis = replace(axis, low=10**low, high=10**high)
    found = log_ticks(axis, max(cells // (2 if upright else 7), 2)).items()
    places = {int((math.log10(value) - low) / (high - low) * cells): label for value, label in found}
    return Ruler(axis, cells, {cell: label for cell, label in places.items() if cell < cells})


def _round_steps(axis: Axis) -> Iterator[tuple[Decimal, float]]:
    power = math.floor(math.log10((axis.high - axis.low) / axis.unit[0]))
    for exponent in range(power - 1, max(power, 0 if axis.whole else power) + 1):
        for mantissa, penalty in _STEPS.items():
            if not axis.whole or not Decimal(mantissa).scaleb(exponent) % 1:
                yield Decimal(mantissa).scaleb(exponent), penalty


def _cells_needed(axis: Axis, size: float) -> range:
    """Return the cells of this size that hold the axis, numbered from the one whose middle is zero."""
    return range(math.floor(axis.low / size + 0.5 + 1e-9), math.ceil(axis.high / size + 0.5 - 1e-9))


def _multiples(shown: range, apart: int) -> range:
    return range(-(-shown.start // apart), (shown.stop - 1) // apart + 1)


def _stretched(axis: Axis, shown: range, size: float) -> Axis:
    return replace(axis, low=(shown.start - 0.5) * size, high=(shown.stop - 0.5) * size)


def _ruled(axis: Axis, shown: range, step: Decimal, apart: int, upright: bool) -> Ruler | None:
    """Return an axis with a tick every `apart` cells, unless their labels would touch."""
    multiples = _multiples(shown, apart)
    labels, offset = _labels([multiple * step for multiple in multiples], upright)
    if apart < (1 + (len(shown) > 5) if upright else max(map(len, labels), default=0) + 2):
        return None
    cells = [multiple * apart - shown.start for multiple in multiples]
    stretched = _stretched(axis, shown, float(step) * axis.unit[0] / apart)
    return Ruler(stretched, len(shown), dict(zip(cells, labels, strict=True)), offset)


@lru_cache(maxsize=64)
def ruler(axis: Axis, cells: int, upright: bool, dots: int = 0, trim: bool = False) -> Ruler:
    """Return the axis, widened as little as will put round ticks on equally spaced cells.

    With `dots` to a cell, whole numbers are equally many dots apart, if there is room. With `trim`,
    cells that the axis does not need are left off.
    """
    if axis.log:
        return _log_ruler(axis, cells, upright)
    options = []
    for step, penalty in _round_steps(axis):
        length = float(step) * axis.unit[0]
        most = math.floor(cells * length / (axis.high - axis.low) + 1e-9)
        for apart in range(most, max(most - (int(step) + 2 if dots else 3), 0), -1)[:30]:
            needed = _cells_needed(axis, length / apart)
            if (spare := cells - len(needed)) < 0:
                continue
            under = spare // 2 if upright and axis.low < 0 and not trim else 0
            shown = needed if trim else range(needed.start - under, needed.start - under + cells)
            count = len(_multiples(shown, apart))
            crowded = count > (8 if upright else 11) or (not upright and apart < 6)
            uneven = dots and apart * dots % step != 0
            cost = 1 - apart / length * (axis.high - axis.low) / cells + penalty + 0.2 * crowded + uneven
            options.append((cost + {0: 4, 1: 2, 2: 0.3, 3: 0.06}.get(count, 0), shown, step, apart))
    for _, shown, step, apart in sorted(options, key=lambda option: option[0]):
        if found := _ruled(axis, shown, step, apart, upright):
            return found
    return Ruler(axis, cells, {})


def ruler_to_scale(axis: Axis, size: float, upright: bool) -> Ruler:
    """Return an axis for a picture of true shape, whose other axis has fixed the size of a cell."""
    shown = _cells_needed(axis, size)
    shown = range(shown.start, max(shown.stop, shown.start + 1))
    for step, _ in sorted(_round_steps(axis)):
        apart = float(step) * axis.unit[0] / size
        if apart >= (1 if upright else 5) and abs(apart - round(apart)) < 1e-6:
            found = _ruled(axis, shown, step, round(apart), upright)
            if found and len(found.labels) <= 8:
                return found
    return Ruler(_stretched(axis, shown, size), len(shown), {-shown.start: "0"} if 0 in shown else {})
