"""Straight lines through ΔN."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.arrays import Floats

# Two points fix a line, and a third gives it an error.
FEWEST_POINTS = 3


@dataclass(frozen=True)
class LineFit:
    """ΔN ≈ slope·κ + intercept. With fewer than three points, the fitted values are NaN."""

    slope: float
    slope_error: float
    intercept: float
    slope_theory: float
    points: int


def fit_line(kappa: Floats, delta_n: Floats, slope_theory: float) -> LineFit:
    """Least squares with equal weights. The error is that of independent scatter about the line."""
    points = len(kappa)
    if points < FEWEST_POINTS:
        return LineFit(math.nan, math.nan, math.nan, slope_theory, points)
    # Centred twice, since the mean of a narrow window at a large κ is itself rounded.
    x = kappa - kappa[0]
    centre, height = float(x.mean()), float(delta_n.mean())
    x -= centre
    spread = float(np.sum(x * x))
    slope = float(np.sum(x * (delta_n - height))) / spread
    scatter = float(np.sum((delta_n - height - slope * x) ** 2)) / (points - 2)
    intercept = height - slope * (float(kappa[0]) + centre)
    return LineFit(slope, math.sqrt(scatter / spread), intercept, slope_theory, points)
