"""Ideal gases by plain sums over a list of levels, to check the joined sums against."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit


def grand(energy, weight, temperature, particles, statistics):
    """Return μ, E, S and the ground fraction, and C from a difference of energies."""

    def at(t):
        x = (energy - energy[0]) / t
        if statistics == "photon":
            mu = -energy[0] / t
        elif statistics == "bose":
            log = brentq(lambda u: weight @ occupation(x + np.exp(u)) - particles, -80, 5, xtol=1e-14)
            mu = -np.exp(log)
        elif statistics == "fermi":
            mu = brentq(lambda m: weight @ occupation(x - m) - particles, -80, x[-1], xtol=1e-14)
        else:
            mu = np.log(particles / (weight @ np.exp(-x)))
        return mu, x - mu, occupation(x - mu)

    def occupation(z):
        if statistics in ("bose", "photon"):
            return np.exp(-z) / -np.expm1(-z)
        return expit(-z) if statistics == "fermi" else np.exp(-z)

    mu, z, n = at(temperature)
    logs = {"fermi": np.logaddexp(0, -z), "boltzmann": n}.get(statistics)
    rise = [
        (weight * (energy - energy[0] * (statistics != "photon"))) @ at(temperature * (1 + step * 1e-3))[2]
        for step in (-2, -1, 1, 2)
    ]
    return {
        "chemical_potential": energy[0] + temperature * mu,
        "energy": (weight * n) @ energy,
        "entropy": weight @ (n * z + (np.log1p(n) if logs is None else logs)),
        "ground_fraction": weight[0] * n[0] / (weight @ n),
        "heat_capacity": np.dot(rise, [1, -8, 8, -1]) / (12e-3 * temperature),
    }
