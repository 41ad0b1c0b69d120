"""Straight lines through ΔN."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.spectrum.results import residual
from weyltui.core.support import Floats, InputError, Ints, Progress, part
from weyltui.core.weyl.law import NO_LAW, expected_slope

# Two points fix a line, and a third gives it an error.
FEWEST_POINTS = 3
_DRIFT_ENDS = 40
_SMALL_SLOPE = 0.1


@dataclass(frozen=True)
class LineFit:
    """The line ΔN ≈ slope·κ + intercept. With fewer than three points, the fitted values are NaN.

    Attributes
    ----------
    slope, intercept, slope_theory : float
        The fitted line, and the slope that Weyl's law gives.
    slope_error, slope_uncertainty : float
        The first takes the points as independent, which they are not. Judge the slope by the second.
    points : int
        The number of points that were fitted.
    """

    slope: float
    slope_error: float
    intercept: float
    slope_theory: float
    points: int
    slope_uncertainty: float = field(default=math.nan, kw_only=True)


def _line(kappa: Floats, delta_n: Floats, weight: Floats) -> tuple[float, float, float]:
    """Return the slope, its error for independent scatter, and the intercept."""
    # Centred twice, since the mean of a narrow window at a large κ is itself rounded.
    x, total = kappa - kappa[0], float(weight.sum())
    centre, height = (float(np.einsum("i,i", weight, one)) / total for one in (x, delta_n))
    x -= centre
    y, weighted = delta_n - height, weight * x
    spread = float(np.einsum("i,i", weighted, x))
    slope = float(np.einsum("i,i", weighted, y)) / spread
    y -= slope * x
    scatter = float(np.einsum("i,i,i", weight, y, y)) / (len(kappa) - 2)
    return slope, math.sqrt(scatter / spread), height - slope * (float(kappa[0]) + centre)


def fit_line(
    kappa: Floats,
    delta_n: Floats,
    slope_theory: float,
    thinnest: float,
    degeneracy: Ints | None = None,
    weighted: bool = False,
) -> LineFit:
    """Fit a line by least squares. Without weights, the bias that they would remove is uncertain too."""
    if len(kappa) < FEWEST_POINTS:
        return LineFit(math.nan, math.nan, math.nan, slope_theory, len(kappa))
    if np.ptp(delta_n) < 1e-14 * (len(kappa) + kappa[-1]):  # as in an interval, where only rounding varies
        return LineFit(0.0, 0.0, float(np.median(delta_n)), slope_theory, len(kappa), slope_uncertainty=0.0)
    even = np.ones(len(kappa))
    states = even if degeneracy is None else degeneracy * 1.0
    weight = states if weighted else even
    slope, error, intercept = _line(kappa, delta_n, weight)
    # A bounce across the thinnest direction swings ΔN most slowly. Within one swing, no drift shows it.
    resolved = (kappa[-1] - kappa[0]) * thinnest >= math.pi
    uncertainty = slope_drift(kappa, delta_n, weight) if resolved else math.nan
    if not weighted and degeneracy is not None:
        uncertainty = math.hypot(uncertainty, slope - _line(kappa, delta_n, states)[0])
    return LineFit(slope, error, intercept, slope_theory, len(kappa), slope_uncertainty=uncertainty)


def _residuals(
    body: Body, low: float, high: float, half: bool, progress: Progress
) -> tuple[Floats, Floats, Ints]:
    if not body.has_law:
        raise InputError(f"{NO_LAW} So it has no ΔN to fit.")
    band = body.bare_levels(low, high, progress)
    delta_n = residual(body.weyl, band.kappa, band.count, band.degeneracy if half else 0)
    return band.kappa, delta_n, band.degeneracy


def fit_window(
    body: Body, low: float, high: float, half: bool, weighted: bool, progress: Progress
) -> LineFit:
    kappa, delta_n, degeneracy = _residuals(body, low, high, half, progress)
    states = degeneracy if half or weighted else None
    return fit_line(kappa, delta_n, expected_slope(body.weyl, kappa), body.thinnest, states, weighted)


def slope_drift(kappa: Floats, delta_n: Floats, w: Floats) -> float:
    """Return the rms change of the fitted slope as the window's end moves back over its last 40%."""
    if len(kappa) <= FEWEST_POINTS:
        return math.nan
    x = kappa - kappa[0]
    ends = np.searchsorted(x, np.linspace(0.6, 1, _DRIFT_ENDS + 1)[:-1] * x[-1], "right")
    ends = np.clip(ends, FEWEST_POINTS - 1, len(x) - 1)
    starts, place = np.unique(np.append(0, ends), return_inverse=True)
    x, y = x - x[-1] / 2, delta_n - delta_n[len(x) // 2]
    wx = w * x
    n, sx, sy, sxx, sxy = (
        np.cumsum(np.add.reduceat(term, starts)) for term in (w, wx, w * y, wx * x, wx * y)
    )
    slopes = (sxy - sx * sy / n) / (sxx - sx * sx / n)
    return math.sqrt(np.mean((slopes[place[1:] - 1] - slopes[-1]) ** 2))


def tests_theory(uncertainty: float, slope_theory: float) -> bool:
    """Tell whether a slope this uncertain says anything: it must be good to half of what is expected."""
    return uncertainty <= 0.5 * max(abs(slope_theory), _SMALL_SLOPE)


@dataclass(frozen=True)
class Bin:
    """One window of a binned fit.

    Attributes
    ----------
    kappa, delta_n, error : float
        The mean κ and the mean ΔN of its levels, and the standard error of the latter.
    levels, kappa_min, kappa_max
        The number of its levels, and its ends.
    """

    kappa: float
    delta_n: float
    error: float
    levels: int
    kappa_min: float
    kappa_max: float


@dataclass(frozen=True)
class BinnedFit(LineFit):
    """A `LineFit` through the means of windows. With one window, the fitted values are NaN.

    Attributes
    ----------
    intercept_error, bins
        The error of the intercept, and a `Bin` for each window.
    """

    intercept_error: float
    bins: tuple[Bin, ...]


def _average(kappa: Floats, delta_n: Floats, weight: Ints | None, low: float, high: float) -> Bin:
    if len(kappa) < 2:
        raise InputError(
            f"The bin {low:.15g}:{high:.15g} holds {'one level' if len(kappa) else 'no level'}, "
            "but an error bar needs two. Widen the bin or move it higher."
        )
    share = np.ones(len(kappa)) if weight is None else weight * 1.0
    centre, mean = (float(np.average(values, weights=share)) for values in (kappa, delta_n))
    independent = share.sum() ** 2 / (share**2).sum()  # as many equal points would tell as much
    error = math.sqrt(np.average((delta_n - mean) ** 2, weights=share) / (independent - 1))
    return Bin(centre, mean, error, len(kappa), low, high)


def fit_bins(
    body: Body, windows: Sequence[tuple[float, float]], half: bool, weighted: bool, progress: Progress
) -> BinnedFit:
    """Fit a line with weights 1/error². Its uncertainties follow from the error bars alone."""
    for low, high in windows:
        body.check_window(low, high)
    bins = []
    for done, (low, high) in enumerate(windows):
        share = part(progress, done / len(windows), (done + 1) / len(windows))
        kappa, delta_n, degeneracy = _residuals(body, low, high, half, share)
        bins.append(_average(kappa, delta_n, degeneracy if weighted else None, low, high))
    x, y, error = np.array([(one.kappa, one.delta_n, one.error) for one in bins]).T
    slope_theory = expected_slope(body.weyl, x)
    if np.ptp(x) == 0:
        return BinnedFit(math.nan, math.nan, math.nan, slope_theory, len(bins), math.nan, tuple(bins))
    weight = error**-2
    centre, height = float(np.average(x, weights=weight)), float(np.average(y, weights=weight))
    spread = float(np.sum(weight * (x - centre) ** 2))
    slope = float(np.sum(weight * (x - centre) * (y - height))) / spread
    intercept_error = math.sqrt(1 / weight.sum() + centre**2 / spread)
    # Means that miss the line by more than their bars show that those are too short.
    misfit = float(np.sum(weight * (y - height - slope * (x - centre)) ** 2)) / max(len(bins) - 2, 1)
    line = slope, spread**-0.5, height - slope * centre, slope_theory, len(bins)
    return BinnedFit(
        *line, intercept_error, tuple(bins), slope_uncertainty=math.sqrt(max(misfit, 1) / spread)
    )
