"""The thermodynamics of an ideal gas on given levels, with k_B = 1."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from weyltui.core.support import Floats

_NEGLIGIBLE = 60.0  # an energy, over T, whose occupation never counts


@dataclass(frozen=True, eq=False)
class Energies:
    """Rising energies and their numbers of states. They are measured from `origin`, to keep their digits."""

    origin: float
    offset: Floats
    weight: Floats
    ground: float  # the offset of the lowest level
    ground_weight: float

    def up_to(self, offset: float) -> "Energies":
        stop = max(int(np.searchsorted(self.offset, offset)), 1)
        return Energies(self.origin, self.offset[:stop], self.weight[:stop], self.ground, self.ground_weight)


class State(NamedTuple):
    particles: float
    chemical_potential: float
    energy: float
    heat_capacity: float
    entropy: float
    ground_fraction: float


def _variance(x: Floats, weight: Floats) -> float:
    """Return Σ weight·(x − x̄)², which is the heat capacity at a fixed number of particles."""
    total = weight.sum()
    return float(weight @ (x - weight @ x / total) ** 2) if total > 0 else 0.0


def _relevant(levels: Energies, temperature: float) -> tuple[Floats, Floats]:
    """Return ε/T from the ground level, and the weights. However cold it is, the next level is kept."""
    gap = levels.offset[min(1, len(levels.offset) - 1)]
    levels = levels.up_to(gap * (1 + 1e-12) + _NEGLIGIBLE * temperature)
    return levels.offset / temperature, levels.weight


def _ground_occupation(x: Floats, weight: Floats, particles: float) -> tuple[float, Floats]:
    """Return the occupation y of a ground state and that of each level.

    N is a concave function of y, so Newton's method converges from any y that is too low.
    """
    q, rest = np.exp(-x), -np.expm1(-x)
    excited = x > 0
    room = (weight * q)[excited] @ (1 / rest[excited])
    y = max(particles / (weight @ q), (particles - room) / weight[~excited].sum())
    for _ in range(300):
        share = 1 / (1 + y * rest)
        terms = weight * q * share
        lack = particles - y * terms.sum()
        y += lack / (terms @ share)
        if (
            abs(lack) < 1e-9 * particles and abs(lack / (terms @ share)) < 1e-6 * y
        ) or lack < 1e-15 * particles:
            break
    return float(y), y * q / (1 + y * rest)


def bose(levels: Energies, temperature: float, particles: float) -> State:
    """Return the grand canonical state. The origin of the levels must be the ground level."""
    x, weight = _relevant(levels, temperature)
    y, n = _ground_occupation(x, weight, particles)
    alpha = math.log1p(1 / y)
    energy = particles * levels.origin + temperature * float(weight @ (n * x))
    capacity, entropy = _variance(x, weight * n * (1 + n)), weight @ (np.log1p(n) + n * (x + alpha))
    fraction = min(levels.ground_weight * y / particles, 1.0)
    return State(particles, levels.origin - temperature * alpha, energy, capacity, entropy, fraction)


def boltzmann(levels: Energies, temperature: float, particles: float) -> State:
    x, weight = _relevant(levels, temperature)
    terms = weight * np.exp(-x)
    total = terms.sum()
    mean, log = terms @ x / total, math.log(total / particles)
    potential, energy = levels.origin - temperature * log, particles * (levels.origin + temperature * mean)
    capacity, entropy = particles * _variance(x, terms / total), particles * (log + 1 + mean)
    return State(particles, potential, energy, capacity, entropy, levels.ground_weight / total)


def _quanta(x: Floats, weight: Floats) -> tuple[float, float, float, float]:
    """Return N, E/T, C and S of bosons whose number is free."""
    n = np.exp(-x) / -np.expm1(-x)
    count, energy, capacity, entropy = (
        float(weight @ one) for one in (n, n * x, n * x * (1 + n) * x, np.log1p(n) + n * x)
    )
    return count, energy, capacity, entropy


def photons(levels: Energies, temperature: float, particles: float = 0.0) -> State:
    """Return the state of quanta with μ = 0. The levels must not include a zero mode."""
    x, weight = _relevant(levels, temperature)
    count, energy, capacity, entropy = _quanta(x + levels.origin / temperature, weight)
    lowest = levels.origin / temperature
    # As shares of the lowest level's occupation, which do not underflow.
    shares = np.exp(-x) * np.expm1(-lowest) / np.expm1(-x - lowest)
    return State(
        count, 0.0, temperature * energy, capacity, entropy, levels.ground_weight / (weight @ shares)
    )


def _log_sum(terms: Floats, weight: Floats) -> float:
    top = terms.max(initial=-np.inf)
    total = weight @ np.exp(terms - top) if len(terms) else 0.0
    return float(top + math.log(total)) if total > 0 else -math.inf


def fermi(levels: Energies, temperature: float, particles: float) -> State:
    """Return the grand canonical state. The origin of the levels should be near the Fermi level."""
    from scipy.optimize import brentq

    x, weight = levels.offset / temperature, levels.weight
    split = min(int(np.searchsorted(np.cumsum(weight), particles * (1 + 1e-15), "right")), len(x) - 1)
    spare = particles - math.fsum(weight[:split])
    under = int(np.searchsorted(x, 0))
    if under and abs(particles - weight[:under].sum()) < 1e-14 * particles:  # only rounding is left over
        split, spare = under, 0.0
    log_spare = math.log(spare) if spare > 4e-16 * particles else -math.inf

    def imbalance(mu: float) -> float:
        """Compare the particles above the split with the holes below it. That holds in a closed shell too."""
        above = _log_sum(-np.logaddexp(0, x[split:] - mu), weight[split:])
        holes = _log_sum(-np.logaddexp(0, mu - x[:split]), weight[:split])
        return above - float(np.logaddexp(holes, log_spare))

    centre = x[split] if log_spare > -math.inf else (x[split] + x[split - 1]) / 2
    reach = 1 + 1e-13 * abs(centre)
    while imbalance(centre - reach) > 0 or imbalance(centre + reach) < 0:
        reach *= 4
        if reach > 1e200:
            raise AssertionError("the chemical potential could not be bracketed")
    mu = brentq(imbalance, centre - reach, centre + reach, xtol=1e-13, rtol=1e-15)
    distance = np.abs(x - mu)
    rare = np.exp(-np.logaddexp(0, distance))  # the occupation of a level above μ, or the holes in one below
    n = np.where(x > mu, rare, 1 - rare)
    ground = math.exp(-np.logaddexp(0, levels.ground / temperature - mu))
    energy = (weight * n) @ (levels.origin + levels.offset)
    capacity = _variance(x - mu, weight * rare * (1 - rare))
    entropy = weight @ (distance * rare - np.log1p(-rare))
    fraction = min(levels.ground_weight * ground / particles, 1.0)
    return State(particles, levels.origin + temperature * mu, energy, capacity, entropy, fraction)


def _cycle_sums(x: Floats, weight: Floats, count: int) -> Floats:
    """Return Σ g·x^p·exp(−jx), with a row for each p up to 2, and a column for each j from 1."""
    sums, start = np.empty((3, count)), 0
    while start < count:
        j = np.arange(start, min(start + min(start + 1, 200), count)) + 1
        kept = slice(int(np.searchsorted(x, _NEGLIGIBLE / j[0])) + 2)
        sums[:, j - 1] = (weight[kept] * x[kept] ** np.arange(3)[:, None]) @ np.exp(-np.outer(x[kept], j))
        start = int(j[-1])
    return sums


def canonical_bose(levels: Energies, temperature: float, particles: float) -> State:
    """Return the state of exactly N bosons, by the recursion N·Z(N) = Σ Z₁(T/j)·Z(N − j)."""
    (x, weight), count = _relevant(levels, temperature), int(particles)
    excited, energy, capacity, entropy = _quanta(x[1:], weight[1:])
    if weight[0] == 1 and excited < 10 ** (-13 / count):  # the ground level never runs out of particles
        total = count * levels.origin + temperature * energy
        return State(count, levels.origin, total, capacity, entropy, 1 - excited / count)
    # With the grand canonical fugacity, Z(n) becomes a probability that peaks near N.
    alpha, j = math.log1p(1 / _ground_occupation(x, weight, count)[0]), np.arange(1, count + 1)
    fugacity = np.exp(-alpha * j)
    z, first, second = _cycle_sums(x, weight, count) * fugacity
    falling, log_scale = np.zeros(count + 1), 0.0  # Z(N), Z(N − 1), … Z(0)
    falling[count] = 1.0
    for n in range(1, count + 1):
        falling[count - n] = value = z[:n] @ falling[count - n + 1 :] / n
        if value > 1e100:
            falling /= value
            log_scale += math.log(value)
    ratios = falling[1:] / falling[0]
    mean = first @ ratios
    square = (j * second) @ ratios + np.convolve(first, first)[: count - 1] @ ratios[1:]
    potential = levels.origin + temperature * (math.log(ratios[0]) - alpha)
    entropy = max(math.log(falling[0]) + log_scale + alpha * count, 0.0) + mean
    energy = count * levels.origin + temperature * mean
    fraction = levels.ground_weight * (fugacity @ ratios) / count
    return State(count, potential, energy, square - mean**2, entropy, fraction)
