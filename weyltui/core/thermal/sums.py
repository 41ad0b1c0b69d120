"""Chooses how to sum over the states of a body: by its levels, by its smooth law, or by both.

Each choice gives several sets of energies. The first is the best, and the others show its error.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.listed import ListedSpectrum
from weyltui.core.support import Floats, InputError, LimitError, Progress, round_down
from weyltui.core.thermal.ensembles import Energies
from weyltui.core.thermal.quadrature import Join, Nodes, can_list, gauss, growing_panels, integral
from weyltui.core.weyl.law import NO_LAW, Weyl

# Energies over T: from where states are left out, and the least that a list of data must reach.
_REACH, _LEAST_REACH = 48.0, 18.0
# For solved and for exact levels: the length of the join over σ, and σ times the shortest orbit.
_WIDTHS, _SHARPNESS = (8.4, 11.6), (9.0, 10.5)
_DAMPED = 25.0  # shell effects fall as the exponential of such a number
_UNKNOWN_SLOPE = 0.3  # a bound on a linear term that the law does not give


@dataclass(frozen=True, eq=False)
class Sums:
    energies: list[Energies]
    error: float = 0.0  # a relative error that the other sets do not show
    is_smooth: bool = False  # no exact level near the thermal energies could be used
    can_improve: bool = False  # a longer join would lower the error


def _energies(nodes: Nodes, power: int, origin: float, ground: tuple[float, float]) -> Energies:
    order = np.argsort(nodes.kappa, kind="stable")
    kappa = nodes.kappa[order]
    offset = (kappa - origin) * (kappa + origin) if power == 2 else kappa - origin
    return Energies(origin**power, offset, nodes.weight[order], ground[0] ** power - origin**power, ground[1])


def _with_edge(law: Weyl, low: Energies, temperature: float) -> Energies:
    """Add the smooth states around the Fermi level, which is the origin."""
    offset, weights = gauss(temperature * np.linspace(-_REACH, _REACH, 25))
    kappa = np.sqrt(low.origin + offset)
    weights = weights * law.density(kappa) / (2 * kappa)
    return replace(low, offset=np.append(low.offset, offset), weight=np.append(low.weight, weights))


def _refined(ends: Floats, fermi: float, temperature: float) -> Floats:
    """Add the panels that resolve a Fermi edge."""
    edge = np.sqrt(np.maximum(fermi**2 + temperature * np.linspace(-_REACH, _REACH, 25), 0))
    return np.union1d(ends, edge[(edge > ends[0]) & (edge < ends[-1])])


def smooth_energies(law: Weyl, power: int, temperature: float, fermi: float | None) -> Energies:
    """Return the states of a smooth law alone. A ground level of almost no weight can hold a condensate."""
    start, end = 1e-11 * temperature ** (1 / power), _REACH * temperature
    if fermi is None:
        nodes = Nodes(np.array([start]), np.array([1e-30 * law.coefficients[0] * start**law.dimension]))
        start *= 1 + 1e-9
        nodes += integral(law, growing_panels(start, (1.2 * end) ** (1 / power)))
        return _energies(nodes, power, float(nodes.kappa[0]), (nodes.kappa[0], nodes.weight[0]))
    is_degenerate = fermi**2 > 2 * end
    top = math.sqrt(fermi**2 + (-end if is_degenerate else end))
    ends = np.append(
        0, growing_panels(1e-3 * min(top, math.sqrt(temperature) if not is_degenerate else top), top)
    )
    nodes = integral(law, ends if is_degenerate else _refined(ends, fermi, temperature))
    low = _energies(nodes, 2, fermi, (0.0, 0.0))
    return _with_edge(law, low, temperature) if is_degenerate else low


@dataclass
class Summation:
    """The sums for one gas. Levels that were listed for one temperature serve the next."""

    body: Body
    power: int  # the energy is κ to this power
    filled: float  # the states that fermions fill at T = 0, or else 0
    progress: Progress
    length: float = 1.0  # of the join, as a multiple of the least that would do
    _band: Band | None = field(default=None, repr=False)
    _listed: float = -1.0

    def __post_init__(self) -> None:
        body, spectrum = self.body, self.body.spectrum
        self.is_list = isinstance(spectrum, ListedSpectrum)
        if spectrum.first_state > 1:
            raise InputError(
                "A gas needs every level from the lowest, but this list starts higher. "
                "Give a list from the start."
            )
        self._skipped = 0
        if self.power == 1:  # a zero mode holds no quanta
            self._skipped = body.count(0.0, self.progress) if self.is_list else int(body.has_zero_mode)
        band = body.find_state(1 + self._skipped, self.progress)
        row = band.level_of(1 + self._skipped)
        self.ground = float(band.kappa[row]), float(band.degeneracy[row])
        self.orbit = 2 * body.thinnest
        self._fermi = self._fermi_level() if self.filled else None
        self._second = self._next_level()

    def _levels(self, high: float) -> Band:
        if self._band is None or high > self._listed:
            self._band, self._listed = self.body.bare_levels(0.0, high, self.progress), high
        return self._band.select(
            int(self._skipped > 0), int(np.searchsorted(self._band.kappa, high, "right"))
        )

    def _join(self, length: float) -> Join:
        kind, low = int(self.body.spectrum.is_exact), self.ground[0]
        span = _WIDTHS[kind] * _SHARPNESS[kind] / self.orbit
        return Join(low, low + length * span, _WIDTHS[kind])

    def _variants(self, band: Band) -> list[Floats]:
        """Return the levels as they are, and moved by their errors: all together, and every other one."""
        if band.error is None:
            return [band.kappa]
        shift = band.error / 3
        return [band.kappa, band.kappa - shift, band.kappa - shift * (np.arange(len(band)) % 2)]

    def _set(self, nodes: Nodes, fermi: float | None) -> Energies:
        lowest = float(nodes.kappa.min())
        if (
            fermi is not None and self.filled < nodes.weight.sum()
        ):  # in an open shell, μ stays near this level
            order = np.argsort(nodes.kappa)
            fermi = float(
                nodes.kappa[order][np.searchsorted(np.cumsum(nodes.weight[order]), self.filled, "right")]
            )
        return _energies(nodes, self.power, lowest if fermi is None else fermi, (lowest, self.ground[1]))

    def _plain(self, high: float, fermi: float | None, error: float = 0.0) -> Sums:
        band = self._levels(high)
        return Sums(
            [self._set(Nodes(one, band.degeneracy * 1.0), fermi) for one in self._variants(band)], error
        )

    def _joined(self, join: Join, end: float, temperature: float, fermi: float | None) -> Sums:
        band, law = self._levels(join.high), self.body.weyl

        def summed(join: Join, kappa: Floats, law: Weyl) -> Energies:
            ends = join.panels(end) if fermi is None else _refined(join.panels(end), fermi, temperature)
            exact, smooth = join.levels(band, kappa), join.smooth(law, ends)
            kept = smooth.kappa > exact.kappa.min()
            return self._set(exact + Nodes(smooth.kappa[kept], smooth.weight[kept]), fermi)

        energies = [summed(join, kappa, law) for kappa in self._variants(band)]
        energies.append(summed(join.shortened(0.8), band.kappa, law))
        if self.body.known_terms < law.dimension:
            energies.append(summed(join, band.kappa, self._doubtful_law))
        longer = self._join(1.5 * self.length)
        is_cheap = self.body.spectrum.list_cost(0, longer.high) < (
            3e8 if self.body.spectrum.is_exact else 4e9
        )
        return Sums(energies, can_improve=is_cheap and can_list(self.body, 0, longer.high))

    @property
    def _doubtful_law(self) -> Weyl:
        """The law, with its first unknown term at its likely size, or else without its last known one."""
        terms, place = list(self.body.weyl.coefficients), self.body.known_terms
        if place < len(terms) - 1:
            terms[place] += _UNKNOWN_SLOPE / 3
        else:
            terms[-2] *= 1 if len(terms) == 2 else 0.7
        return replace(self.body.weyl, coefficients=tuple(terms))

    def _fermi_level(self) -> float:
        """Return the κ of the first state that is not filled, exactly if that is cheap."""
        body = self.body
        rough = body.smooth_inverse(self.filled + 1)
        if (
            self.is_list
            or not body.has_law
            or (can_list(body, 0, max(1.1 * rough, self.ground[0])) and self.filled < 1e6)
        ):
            if self.is_list and self.filled >= body.count(body.kappa_limit, self.progress):
                raise InputError(
                    "The list has too few states to hold so many particles. Use fewer, or a longer list."
                )
            return body.kappa_of(math.floor(self.filled) + 1, self.progress)
        return body.smooth_inverse(self.filled)

    def at(self, temperature: float) -> Sums:
        body, fermi, power = self.body, self._fermi, self.power
        base = max(self._second, fermi or 0.0) ** power
        end = (base + _REACH * temperature) ** (1 / power) * (1 + 1e-12)
        if self.is_list or not body.has_law:
            return self._without_law(base, end, temperature)
        join = self._join(self.length)
        if end <= join.high and can_list(body, 0, end):
            return self._plain(end, fermi)
        damping = self.orbit * np.sqrt(complex((fermi or 0.0) ** 2, math.pi * temperature)).imag
        is_sharp = fermi is not None and damping < _DAMPED and end > join.low + join.width
        if is_sharp and can_list(body, 0, end):
            return self._plain(end, fermi)
        if is_sharp and (window := self._window(temperature, end)):
            return window
        joins = (self._join(self.length * share) for share in (1, 0.85, 0.7))
        found = next((one for one in joins if can_list(body, 0, one.high)), None)
        # An edge this narrow would be lost in the rounding of κ², so it needs nodes of its own.
        is_narrow = fermi is not None and base > (1e6 if is_sharp else 1e9) * temperature
        if found and not (is_narrow and found.high**2 < base - _REACH * temperature):
            sums = self._joined(found, end, temperature, fermi)
            if not is_sharp:
                return sums
            return replace(sums, error=self._shell_effect(temperature, damping), is_smooth=True)
        return self._smooth(temperature, damping if fermi is not None else math.inf)

    def _next_level(self) -> float:
        index = 1 + self._skipped + int(self.ground[1])
        if self.is_list and index > self.body.count(self.body.kappa_limit, self.progress):
            raise InputError("The list has only one level, which is too few for a gas. Give a longer list.")
        return self.body.kappa_of(index, self.progress)

    def _without_law(self, base: float, end: float, temperature: float) -> Sums:
        body = self.body
        if self.is_list:
            end = min(end, body.kappa_limit)
            if (reach := (end**self.power - base) / temperature) < _LEAST_REACH:
                share = round_down(max(reach, 0) / _LEAST_REACH)
                raise InputError(
                    "The list is too short for this temperature, since the gas would occupy states above its "
                    f"end. Use a longer list, or at most {share} times this temperature."
                )
            return self._plain(end, self._fermi, (reach + 3) ** 4.5 * math.exp(-reach) / 3)
        if not can_list(body, 0, end):
            raise LimitError(
                f"{NO_LAW} The gas would occupy too many of its levels to list. Lower the temperature."
            )
        return self._plain(end, self._fermi)

    @cached_property
    def _around_fermi_level(self) -> list[float]:
        return [self.body.kappa_of(math.floor(self.filled) + step, self.progress) for step in (0, 1)]

    def _window(self, temperature: float, end: float) -> Sums | None:
        """Return the exact levels near the Fermi level, and one that stands for all the full ones."""
        body, law = self.body, self.body.weyl
        is_beyond = not body.spectrum.is_exact or 1.001 * end > body.kappa_limit
        if is_beyond or body.spectrum.count_cost(end) > 1e9:
            return None
        below, above = self._around_fermi_level
        low = math.sqrt(max(below**2 - _REACH * temperature, 0)) * (1 - 1e-13)
        high = math.sqrt(above**2 + _REACH * temperature) * (1 + 1e-13)
        if low < 0.5 * high or not can_list(body, low, high):
            return None
        band = body.bare_levels(low, high, self.progress)
        smooth = integral(law, np.append(0, growing_panels(1e-4 * low, low)))
        energy = smooth.weight @ smooth.kappa**2 + low**2 * law.difference(band.below, low)
        full = Nodes(np.array([math.sqrt(energy / band.below)]), np.array([float(band.below)]))
        energies = _energies(full + Nodes(band.kappa, band.degeneracy * 1.0), 2, above, self.ground)
        # The shell energy of the full levels is left out. It is about the scatter of N, times 2κ/L.
        scatter = math.sqrt(band.degeneracy.max() * low ** (law.dimension - 1))
        scatter += low ** (law.dimension - 2) / self.orbit**2
        rounding = 1e-15 * above**2 / temperature
        return Sums([energies], float(4 * low * scatter / self.orbit / energy + rounding))

    def _shell_effect(self, temperature: float, damping: float) -> float:
        """Bound what the smooth law overlooks in the heat capacity, from the scatter of N within T."""
        if damping > 2 * _DAMPED:
            return 0.0
        kappa, dimension = self._fermi or 0.0, self.body.weyl.dimension
        states = temperature * abs(self.body.weyl.density(kappa)) / (2 * kappa)
        scatter = math.sqrt((2 * kappa if dimension == 3 else 8) / states) + 1 / (kappa * self.orbit)
        return min(3 * scatter * (1 + damping) ** 3 * math.exp(-damping), 1.0)

    def _smooth(self, temperature: float, damping: float) -> Sums:
        law, fermi = self.body.weyl, self._fermi
        thermal = max(temperature ** (1 / self.power), fermi or 0.0)
        if thermal * self.orbit < 100 or (fermi is None and self.power == 2):
            raise LimitError(
                "This shape is too thin for its low levels to be listed, and the gas is too cold to do "
                "without them. Use a thicker shape, or treat it as a flat shape or an interval."
            )
        sets = []
        for one in (law, self._doubtful_law):
            level = fermi and replace(self.body, weyl=one).smooth_inverse(self.filled)
            energies = smooth_energies(one, self.power, temperature, level)
            if level and level**2 > 2 * _REACH * temperature:  # rounding must not move the Fermi level
                under = energies.offset < 0
                weight = energies.weight.copy()
                weight[int(np.argmax(weight))] += self.filled - math.fsum(weight[under])
                energies = replace(energies, weight=weight)
            sets.append(replace(energies, ground_weight=self.ground[1] if level else 0.0))
        return Sums(sets, self._shell_effect(temperature, damping) if fermi else 0.0, is_smooth=True)
