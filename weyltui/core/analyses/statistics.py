"""Level statistics, beside those of Poisson and of the two random-matrix ensembles."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebval, chebvander

from weyltui.core.counting import Body
from weyltui.core.support import Floats, InputError, Ints, Progress, part
from weyltui.core.weyl.law import Weyl

MEAN_RATIOS = {"poisson": 2 * math.log(2) - 1, "goe": 0.5307, "gue": 0.5996}
NAMES = {"poisson": "Poisson", "goe": "GOE", "gue": "GUE"}
FEWEST_LEVELS = 4
_COARSEST_ROUNDING = 0.15
_FEWEST_TO_TELL = 100
# Real spectra reach their limit slowly: the first 10,000 zeta zeros lie 0.015 above GUE.
_SLOW_APPROACH = 0.02
_LONGEST, _LENGTHS, _FINE = 20.0, 20, 5
_MOST_WINDOWS = 100_000
_MIXED = " Mixing symmetry classes also gives this result."
ClassLevels = tuple[Floats, Ints, Weyl | None]  # the distinct levels, their degeneracies and their law


@dataclass(frozen=True, eq=False)
class Curve:
    """A statistic of the levels, against a length in mean spacings.

    Attributes
    ----------
    x, value, theory
        The lengths, the statistic, and a mapping from "poisson", "goe" and "gue" to their values.
    """

    x: Floats
    value: Floats
    theory: Mapping[str, Floats]


@dataclass(frozen=True, eq=False)
class Statistics:
    """The statistics of a list of distinct levels.

    Attributes
    ----------
    levels : int
        The number of levels that were used.
    mean_ratio, mean_ratio_error : float
        The mean of the smaller of two neighbouring spacings over the larger, and its standard error.
    nearest, reason : str
        "poisson", "goe", "gue" or "none", and sentences that say why.
    spacings, number_variance, rigidity : Curve
        The histogram of the spacings, the number variance, and Dyson and Mehta's Δ3.
    """

    levels: int
    mean_ratio: float
    mean_ratio_error: float
    nearest: str
    reason: str
    spacings: Curve
    number_variance: Curve
    rigidity: Curve


def spacing_density(s: Floats) -> dict[str, Floats]:
    """Return Wigner's surmise for each ensemble."""
    return {
        "poisson": np.exp(-s),
        "goe": math.pi / 2 * s * np.exp(-math.pi / 4 * s**2),
        "gue": 32 / math.pi**2 * s**2 * np.exp(-4 / math.pi * s**2),
    }


def _variance_theory(length: Floats) -> dict[str, Floats]:
    from scipy.special import sici

    x = 2 * math.pi * length
    (sine, cosine), half = sici(x), sici(x / 2)[0] / math.pi
    gue = (np.log(x) + np.euler_gamma + 1 - np.cos(x) - cosine) / math.pi**2 + length * (
        1 - 2 / math.pi * sine
    )
    return {"poisson": length, "goe": 2 * gue + half**2 - half, "gue": gue}


def _rigidity(length: Floats, variance: Floats, ends: Floats) -> Floats:
    """Return Δ3(L) = 2/L⁴ ∫ (L³ − 2L²r + r³) Σ²(r) dr, from 0 to L."""
    u = (np.arange(200) + 0.5) / 200
    sampled = np.interp(np.outer(ends, u), np.append(0, length), np.append(0, variance))
    return np.mean(2 * (1 - 2 * u + u**3) * sampled, axis=1)


def _unfolded(kappa: Floats, weyl: Weyl | None) -> Floats:
    """Unfold to a mean spacing of 1: by Weyl's law if it counts these levels, else by a fitted curve."""
    count = np.arange(len(kappa), dtype=float)
    if weyl and (np.diff(smooth := weyl(kappa)) > 0).all() and abs(np.ptp(smooth) / count[-1] - 1) < 0.02:
        return np.asarray(smooth - smooth[0])
    rows, x = slice(None, None, len(kappa) // 20_000 + 1), 2 * (kappa - kappa[0]) / np.ptp(kappa) - 1
    for degree in range(int(np.clip(math.log(len(kappa) / 10, 2.5), 1, 9)), 0, -1):
        smooth = chebval(x, np.linalg.lstsq(chebvander(x[rows], degree), count[rows], rcond=None)[0])
        if (np.diff(smooth) > 0).all():
            break
    return np.asarray(smooth - smooth[0])


def _number_variance(unfolded: Floats, lengths: Floats, progress: Progress) -> Floats:
    starts = np.linspace(0, unfolded[-1] - lengths[-1], min(8 * len(unfolded), _MOST_WINDOWS))
    before, variance = np.searchsorted(unfolded, starts), list[float]()
    for length in lengths:
        progress(len(variance) / len(lengths))
        variance.append(float(np.var(np.searchsorted(unfolded, starts + length) - before)))
    return np.array(variance)


def _distance(spacings: Floats, name: str) -> float:
    """Return the Kolmogorov distance from the ensemble's distribution of spacings."""
    edges = np.linspace(0, 5, 501)
    expected = np.cumsum(spacing_density((edges[1:] + edges[:-1]) / 2)[name]) * edges[1]
    return float(np.abs(np.cumsum(np.histogram(spacings, edges)[0]) / len(spacings) - expected).max())


def is_within_error(mean: float, error: float, name: str) -> bool:
    """Tell whether a mean ratio agrees with that of an ensemble, and is not merely nearest to it."""
    return abs(mean - MEAN_RATIOS[name]) <= 2.5 * error


def _nearest(
    mean: float, error: float, spacings: Floats, degeneracy: Ints, rounding: float
) -> tuple[str, str]:
    """Return the ensemble that the spacings follow, or "none", and sentences that give the reason."""
    if len(degeneracy) < _FEWEST_TO_TELL:
        return "none", f"The {len(degeneracy)} distinct levels are too few to tell. Use some hundreds."
    if rounding > _COARSEST_ROUNDING and (degeneracy > 1).any():
        return "none", (
            f"The values are rounded to {rounding:.1g} of their mean spacing, which merges close levels "
            "and distorts the statistics. Print them with more digits."
        )
    # Pairs, as in a disk, come from a symmetry, and their distinct levels still say something.
    degenerate = float(np.mean(degeneracy > 2))
    if degenerate > 0.1:
        return "none", (
            f"None of the three laws applies, because of degeneracies: {degenerate:.0%} of the levels "
            "hold three states or more."
        )
    away = {name: abs(mean - ratio) for name, ratio in MEAN_RATIOS.items()}
    first, second, _ = sorted(away, key=away.__getitem__)
    if away[first] > 2.5 * error + _SLOW_APPROACH:
        if mean < MEAN_RATIOS["poisson"]:
            return "none", "The levels cluster more than random ones do, as when degenerate levels are split."
        if mean > MEAN_RATIOS["gue"]:
            return "none", "The levels are spaced more evenly than in Poisson, GOE or GUE statistics."
        return "none", (
            f"The mean ratio lies between those of {NAMES[first]} and {NAMES[second]}. Mixed symmetry "
            "classes, missing levels or partly chaotic motion can cause this."
        )
    if away[second] < 3 * error:
        return "none", f"The list is too short to tell {NAMES[first]} from {NAMES[second]} statistics."
    if _distance(spacings, first) > 0.05 + 1.5 / math.sqrt(len(spacings)):
        return "none", f"The mean ratio is that of {NAMES[first]}, but the histogram of the spacings is not."
    others = f"{NAMES[first]} would give {MEAN_RATIOS[first]:.3f}"
    verb = "are nearest to"
    if is_within_error(mean, error, first):
        verb, others = "follow", f"{others}, and {NAMES[second]} {MEAN_RATIOS[second]:.3f}"
    reason = (
        f"The spacings {verb} {NAMES[first]} statistics (mean ratio {mean:.3f} +/- {error:.3f}; {others})."
    )
    return first, (reason + _MIXED if first == "poisson" else reason)


def _without_strays(kappa: Floats) -> slice:
    """Leave out up to three values at each end that lie so far out that they would ruin the fit."""
    if len(kappa) < _FEWEST_TO_TELL:
        return slice(0, len(kappa))
    gaps = np.diff(kappa)
    low, high = (np.flatnonzero(end[:3] > 50 * end[3:23].mean()) for end in (gaps, gaps[::-1]))
    return slice(low.max(initial=-1) + 1, len(kappa) - 1 - high.max(initial=-1))


def level_statistics(classes: Sequence[ClassLevels], progress: Progress, rounding: float = 0.0) -> Statistics:
    """Return the statistics. The spacings are taken within each class, and then pooled.

    `rounding` is the unit of the last printed digit, in mean spacings.
    """
    usable = [one for one in classes if len(one[0]) >= FEWEST_LEVELS]
    if not usable:
        most = max(len(kappa) for kappa, _, _ in classes)
        raise InputError(
            f"Statistics need {FEWEST_LEVELS} distinct levels, and there are {most}. Use some hundreds."
        )
    strays, parts = 0, []
    for kappa, states, weyl in usable:
        kept = slice(0, len(kappa)) if weyl else _without_strays(kappa)
        strays += len(kappa) - (kept.stop - kept.start)
        gaps = np.diff(kappa[kept])
        own_ratios = np.minimum(gaps[1:], gaps[:-1]) / np.maximum(gaps[1:], gaps[:-1])
        parts.append((own_ratios, np.diff(_unfolded(kappa[kept], weyl)), states[kept]))
    ratios, steps, degeneracy = (np.concatenate(column) for column in zip(*parts, strict=True))
    unfolded, levels = np.append(0.0, np.cumsum(steps)), len(degeneracy)
    # Neighbouring ratios share a spacing.
    centred = ratios - ratios.mean()
    shared = max(float(np.mean(centred[1:] * centred[:-1])), 0.0)
    error = math.sqrt((max(float(ratios.var()), 0.02) + 2 * shared) / len(ratios))
    spacings = np.diff(unfolded) / np.diff(unfolded).mean()
    edges = np.linspace(0, 4, (8, 16, 20, 40)[int(np.searchsorted([200, 1000, 5000], levels))] + 1)
    s, density = (edges[1:] + edges[:-1]) / 2, np.histogram(spacings, edges)[0] / (len(spacings) * edges[1])
    longest = min(_LONGEST, max(levels // 40, min(2.0, unfolded[-1] / 2)))
    lengths = longest * (np.arange(_LENGTHS * _FINE) + 1) / (_LENGTHS * _FINE)
    variance = _number_variance(unfolded, lengths, progress)
    theory = _variance_theory(lengths)
    shown = slice(_FINE - 1, None, _FINE)
    ends = lengths[shown]
    nearest, reason = _nearest(float(ratios.mean()), error, spacings, degeneracy, rounding)
    if len(classes) > 1:
        reason = reason.removesuffix(_MIXED)
        reason += f" The spacings were taken within each of {len(usable)} symmetry classes, and pooled."
    if strays:
        reason += f" Values far from the rest were left out: {strays}."
    histogram = Curve(s, density, spacing_density(s))
    variances = Curve(ends, variance[shown], {name: values[shown] for name, values in theory.items()})
    rigidities = {name: _rigidity(lengths, values, ends) for name, values in theory.items()}
    rigidity = Curve(ends, _rigidity(lengths, variance, ends), rigidities)
    return Statistics(levels, float(ratios.mean()), error, nearest, reason, histogram, variances, rigidity)


def shape_statistics(body: Body, low: float, high: float, progress: Progress) -> Statistics:
    """Return the statistics of a shape's own levels, within each of its symmetry classes if it names any."""
    body.check_window(low, high)
    spectra, classes = body.spectrum.symmetry_classes(high), list[ClassLevels]()
    for done, spectrum in enumerate(spectra):
        band = spectrum.levels(
            low, high, part(progress, done / len(spectra) / 2, (done + 1) / len(spectra) / 2)
        )
        series = spectrum.smooth_count()
        classes.append((band.kappa, band.degeneracy, series.law() if series else None))
    if not any(len(kappa) >= FEWEST_LEVELS for kappa, _, _ in classes):
        band = body.bare_levels(low, high, part(progress, 0, 0.5))
        classes = [(band.kappa, band.degeneracy, body.weyl if body.known_terms else None)]
    return level_statistics(classes, part(progress, 0.5, 1))
