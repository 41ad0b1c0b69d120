"""How much work is taken on, and the search for where a limit lies."""

import math
from collections.abc import Callable

OR_ESTIMATE = " For an approximate answer, add --estimate."
OUT_OF_MEMORY = "The machine ran out of memory. Narrow the window, or use a shape with fewer corners."
MAX_LEVELS = 25_000_000
# Work is estimated in rough nanoseconds.
MAX_COUNT_COST = 60e9
MAX_LIST_COST = 300e9


def largest_where(holds: Callable[[float], bool], low: float, high: float, precision: float = 1e-3) -> float:
    """Bisect for the end of a condition that holds at `low`, to a fraction of the distance from it."""
    start = low
    for _ in range(200):
        if high - low <= precision * (low - start) or not low < (middle := (low + high) / 2) < high:
            break
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def round_down(kappa: float, start: float = 0.0) -> str:
    """Return κ as text, rounded down so that its distance from `start` keeps two digits."""
    unit = 10.0 ** (math.floor(math.log10(max(kappa - start, 1e-300))) - 1)
    return f"{math.floor(kappa / unit * (1 + 1e-15)) * unit:.15g}" if kappa > start else f"{kappa:.15g}"
