"""The density of states, dN/dκ, smoothed with a Gaussian."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.support import Floats, InputError, Ints, LimitError, Progress, finite_number, part

# Levels this many widths beyond the window still count, so that its ends show no false dip.
_REACH = 7.0
_MAX_POINTS = 20_000
_BINS_PER_WIDTH = 100


@dataclass(frozen=True, eq=False)
class Density:
    """The smoothed density of states.

    Attributes
    ----------
    kappa, density, density_weyl : ndarray
        Wavenumbers, with dN/dκ of the levels and of Weyl's law at each.
    width : float
        The standard deviation of the smoothing Gaussian.
    """

    kappa: Floats
    density: Floats
    density_weyl: Floats
    width: float


def checked_width(width: float | None, low: float, high: float) -> float:
    if high - low <= 1e-12 * high:
        raise InputError(f"The window at kappa = {high:.15g} has no width. Lower its start or raise its end.")
    if width is None:
        return float(f"{(high - low) / 60:.1g}")
    least = 3 * (high - low) / _MAX_POINTS
    if not least <= finite_number(width, "width") <= 10 * (high - low):
        raise InputError(
            f"The smoothing width {width:g} does not suit this window. "
            f"Use a width from {1.1 * least:.2g} to {high - low:.2g}."
        )
    return float(width)


def share_out(position: Floats, weight: Floats | Ints, bins: int) -> Floats:
    """Split each weight between the two whole positions beside it."""
    left = np.minimum(position.astype(np.int64), bins - 2)
    right_share = weight * (position - left)
    shares = np.bincount(left, weight - right_share, bins) + np.bincount(left + 1, right_share, bins)
    return shares.astype(float, copy=False)


def _smoothed(
    kappa: Floats, degeneracy: Ints, low: float, high: float, width: float, progress: Progress
) -> tuple[Floats, Floats]:
    grid = np.linspace(low, high, max(400, int(3 * (high - low) / width)))
    weight: Floats = degeneracy * 1.0
    step = width / _BINS_PER_WIDTH
    if len(kappa) > 4 * (bins := int((high - low) / step + 2 * _REACH * _BINS_PER_WIDTH) + 2):
        kappa, weight = kappa[0] + step * np.arange(bins), share_out((kappa - kappa[0]) / step, weight, bins)
    # What would spill below κ = 0 is mirrored back, so that no state is lost.
    mirrored = int(np.searchsorted(kappa, _REACH * width))
    kappa = np.concatenate([-kappa[:mirrored][::-1], kappa])
    weight = np.concatenate([weight[:mirrored][::-1], weight])
    starts, stops = np.searchsorted(kappa, [grid - _REACH * width, grid + _REACH * width])
    density = np.empty_like(grid)
    for point, (start, stop) in enumerate(zip(starts, stops, strict=True)):
        density[point] = (
            weight[start:stop] * np.exp(-0.5 * ((kappa[start:stop] - grid[point]) / width) ** 2)
        ).sum()
        progress(point / len(grid))
    return grid, density / (width * math.sqrt(2 * math.pi))


def smooth_density(body: Body, low: float, high: float, width: float | None, progress: Progress) -> Density:
    width = checked_width(width, low, high)
    # Near the ends of a list, the levels that it lacks would show as a dip.
    first, last = body.spectrum.known
    low, high = max(low, first + 3 * width if first else 0.0), min(high, last - 3 * width)
    if low >= high:
        raise InputError(
            "The window is within three smoothing widths of the ends of the list. "
            f"Use a width below {width:.2g}."
        )
    start, stop = max(low - _REACH * width, 0), min(high + _REACH * width, last)
    try:
        band = body.bare_levels(start, stop, part(progress, 0, 0.8))
    except LimitError:
        raise LimitError(
            f"Smoothing needs every level from kappa = {start:.6g} to {stop:.6g}, "
            "which is more than can be computed. Use a narrower window or a smaller width."
        ) from None
    kappa, density = _smoothed(band.kappa, band.degeneracy, low, high, width, part(progress, 0.8, 1))
    return Density(kappa, density, body.weyl.density(kappa), width)
