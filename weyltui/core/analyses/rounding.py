"""Estimates how coarsely printed numbers were rounded, and rounds an estimate to its meaningful digits."""

import numpy as np

from weyltui.core.support import Floats

_MOST_DIGITS = 9
_SAMPLE = 500


def _are_multiples(values: Floats, steps: Floats | float) -> bool:
    ratios = values / steps
    return bool(np.abs(ratios - np.round(ratios)).max() < 1e-6 and np.median(ratios) > 0.5)


def relative_rounding(values: Floats) -> Floats:
    """Return the largest relative error that printing can have given each value.

    Programs print a fixed number of significant digits or a fixed number of decimals, so both are tried.
    """
    sizes = np.where(np.abs(values) > 1e-280, np.abs(values), np.inf)
    sample = sizes[np.isfinite(sizes)]
    sample = sample[:: len(sample) // _SAMPLE + 1]
    steps = np.zeros(len(values))
    if not len(sample):
        return steps
    for digits in range(1, _MOST_DIGITS + 1):
        if _are_multiples(sample, 10.0 ** (np.floor(np.log10(sample)) + 1 - digits)):
            steps = 10.0 ** (np.floor(np.log10(np.minimum(sizes, 1e300))) + 1 - digits)
            break
    for digits in range(1, _MOST_DIGITS + 1):
        step = 10.0 ** (np.floor(np.log10(sample.max())) + 1 - digits)
        if _are_multiples(sample, step):
            steps = np.maximum(steps, step)
            break
    return 0.5 * steps / sizes


def rounding_in_spacings(values: Floats) -> float:
    """Return the unit of the last printed digit, as a share of the mean spacing of the values."""
    low, high = np.quantile(values, [0.1, 0.9])
    step = float(np.median(2 * relative_rounding(values) * np.abs(values)))
    return float(step * 0.8 * len(values) / (high - low)) if high > low else 0.0


def roundest(value: float, tolerance: float) -> float:
    """Return the number with the fewest digits within this tolerance of the value, and within 10% of it."""
    for digits in range(1, 15):
        rounded = float(f"{value:.{digits}g}")
        if abs(rounded - value) <= min(tolerance, 0.1 * abs(value)):
            return rounded
    return value
