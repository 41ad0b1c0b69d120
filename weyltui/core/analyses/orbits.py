"""The length spectrum. A periodic orbit of length ℓ adds a wave like sin(κℓ) to N(κ)."""

import math
from dataclasses import dataclass

import numpy as np

from weyltui.core.analyses.density import share_out
from weyltui.core.counting import Body
from weyltui.core.spectrum.source import Orbit
from weyltui.core.support import Floats, InputError, LimitError, Progress
from weyltui.core.weyl.law import NO_LAW

# Well above the Blackman taper's side lobes, which are 0.1% of a peak.
_THRESHOLD = 0.01
# Side lobes of peaks this many resolutions past the longest length still reach in.
_LOBE_REACH = 30
# Binning folds long orbits down, at under 0.1% of the strength that unrelated levels would have.
_FOLDED = 0.005
_MAX_BINS = 2_000_000
# At unit size, every shape has an orbit shorter than this.
_SURELY_ONE = 4.0


@dataclass(frozen=True, eq=False)
class Orbits:
    """The peaks of the length spectrum, by rising length.

    Attributes
    ----------
    length, amplitude, orbit
        For each peak its length, the amplitude of its oscillation in N, and the name of a known orbit of
        that length or an empty string.
    curve_length, curve_amplitude : ndarray
        The whole length spectrum.
    remark : str
        If there is no peak, the reason.
    """

    length: Floats
    amplitude: Floats
    orbit: list[str]
    curve_length: Floats
    curve_amplitude: Floats
    remark: str = ""

    def __len__(self) -> int:
        return len(self.length)


def _name(length: float, known: list[Orbit], resolution: float) -> str:
    """Return the simplest orbit that the peak cannot be told from."""
    near = [orbit for orbit in known if abs(orbit[0] - length) <= resolution]
    closest = min((abs(orbit[0] - length) for orbit in near), default=0.0)
    near = [orbit for orbit in near if abs(orbit[0] - length) <= closest + resolution / 3]
    return min(near, key=lambda orbit: orbit[1])[2] if near else ""


def _known(body: Body, longest: float) -> list[Orbit]:
    return [orbit for orbit in body.spectrum.known_orbits(longest) if 0 < orbit[0] <= longest]


def _why_none(body: Body, longest: float) -> str:
    text = f"No orbit up to length {longest:g} stands above the noise."
    reaches = (longest * 2**step for step in range(max(math.ceil(math.log2(_SURELY_ONE / longest)), 0) + 1))
    if not (known := next(filter(None, (_known(body, reach) for reach in reaches)), None)):
        return f"{text} Raise the longest length, or widen the window."
    length, _, name = min(known, key=lambda orbit: orbit[:2])
    advice = "Raise the longest length." if length > 0.95 * longest else "Widen the window."
    return f"{text} The shortest orbit ({name}) has length {length:.4g}. {advice}"


def find_orbits(body: Body, low: float, high: float, longest: float, progress: Progress) -> Orbits:
    if not body.has_law:
        raise InputError(f"{NO_LAW} Orbits are found from the count minus that law, so choose another class.")
    band = body.bare_levels(low, high, progress)
    kappa, degeneracy, weyl = band.kappa, band.degeneracy, body.weyl
    span = high - low
    if len(kappa) < 10 or span * longest < 16 * math.pi:
        raise InputError(
            "The window is too short to show orbits. "
            f"Widen it to at least 10 levels and a width of {16 * math.pi / longest:.3g} in kappa."
        )
    if (bins := int(8 * span * longest)) > _MAX_BINS:
        raise LimitError(
            f"Orbits up to length {longest:g} take too much work in this window. "
            f"Use a longest length of {longest * _MAX_BINS / bins:.2g} or less."
        )
    step = span / (bins - 1)
    grid = low + step * np.arange(bins)
    smooth = weyl.density(grid) * step
    taper = np.blackman(bins)
    fluctuation = (share_out(np.maximum(kappa - low, 0) / step, degeneracy, bins) - smooth) * taper
    size = 1 << (8 * bins).bit_length()
    length = 2 * math.pi * np.fft.rfftfreq(size, step)
    # Below 6π/span lies the taper's own peak.
    shown = (length >= min(6 * math.pi / span, longest / 4)) & (length <= longest)
    scale = 2 / (taper.sum() * step)
    strength = np.abs(np.fft.rfft(fluctuation, size)) * scale
    beyond = strength[(length > longest) & (length <= longest + _LOBE_REACH * 2 * math.pi / span)]
    unrelated = scale * math.sqrt(np.sum((degeneracy * np.interp(kappa, grid, taper)) ** 2))
    strength, length = strength[shown], length[shown]
    noise = max(_THRESHOLD * strength.max(), _THRESHOLD / 3 * beyond.max(), _FOLDED * unrelated)

    before, at, after = strength[:-2], strength[1:-1], strength[2:]
    peaks = np.flatnonzero((at > before) & (at >= after) & (at > noise))
    shift = (before - after)[peaks] / (2 * (before - 2 * at + after)[peaks])  # a parabola's vertex
    found = length[peaks + 1] + shift * (length[1] - length[0])
    known = _known(body, 1.1 * longest)
    names = [_name(float(peak), known, 2 * math.pi / span) for peak in found]
    remark = "" if len(found) else _why_none(body, longest)
    return Orbits(found, at[peaks] / found, names, length, strength / length, remark)
