"""Tries other readings of a file's values, for a list that does not match its shape as it was read."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from weyltui.core.analyses.comparison.result import Comparison, compare_levels
from weyltui.core.analyses.comparison.systematic import HEAD, direct_trial
from weyltui.core.domain.base import body_of
from weyltui.core.selection import Selection
from weyltui.core.spectrum.listed import zero_modes
from weyltui.core.support import InputError, silent
from weyltui.datafiles.options import QUANTITIES
from weyltui.problem.cache import cached
from weyltui.problem.problem import Problem
from weyltui.problem.selection import usual_classes

_UNITS = {
    "lambda": ("", "1/cm^2", "1/mm^2", "1/um^2", "1/nm^2"),
    "k": ("", "1/cm", "1/mm", "1/um", "1/nm"),
    "omega2": ("",),
    "omega": ("rad/s",),
    "frequency": ("Hz", "kHz", "MHz", "GHz", "THz"),
    "energy": ("eV", "meV", "keV", "MeV", "Ha", "Ry", "J"),
    "wavelength": ("nm", "um", "mm", "cm", "m"),
    "kappa": ("",),
}


@dataclass(frozen=True)
class Reading:
    """One way to read the values of a file."""

    quantity: str
    unit: str

    @property
    def options(self) -> str:
        return f"--as {self.quantity} --data-unit {self.unit}" if self.unit else f"--as {self.quantity}"

    @property
    def description(self) -> str:
        words = QUANTITIES[self.quantity].description
        return f"{words} in {self.unit}" if self.unit else words


def _readings(problem: Problem) -> Iterator[tuple[Reading, np.ndarray]]:
    """Yield each reading that these problem allow, with the lowest values as κ."""
    from weyltui.datafiles.headings import unit_sizes  # whose patterns take long to compile

    assert problem.data is not None
    levels, values = problem.data.levels, problem.data.levels.values
    # A zero mode may be listed many times, and wavelengths fall as the levels rise.
    ends = np.sort(values)
    ends = ends if len(ends) <= 2000 else np.append(ends[:1000], ends[-1000:])
    for quantity, units in _UNITS.items():
        for unit in units:
            size = unit_sizes(unit).get(quantity, 1.0)
            other = replace(levels, values=ends, quantity=quantity, unit=unit, unit_size=size)
            try:
                data = replace(problem.data, levels=other)
                kappa = np.sort(problem.with_data(data).kappa_of(data))
            except InputError:
                continue
            yield Reading(quantity, unit), kappa[zero_modes(kappa) :][:HEAD]


def better_reading(problem: Problem, distinct: bool = False) -> Reading | None:
    """Return the reading under which the list matches the shape, if that is not the present one."""
    if not (problem.data and problem.geometry.is_shape):
        return None
    body, costs = body_of(problem.model), {}
    for reading, head in _readings(problem):
        if len(head) < 3 or not 0.3 < (np.ptp(body.rough_law(head[[0, -1]], 1)) + 1) / len(head) < (
            99 if distinct else 4
        ):
            continue
        trial = direct_trial(body, head, distinct, silent)
        if trial and abs(trial.factor - 1) < 0.02 and trial.cost < -max(4, 0.7 * len(head)):
            costs[reading] = round(trial.cost)
    if not costs:
        return None
    best = min(costs, key=costs.__getitem__)
    try:
        present = direct_trial(body, np.sort(problem.data_kappa), distinct, silent)
    except InputError:
        return best
    return best if present is None or present.cost > costs[best] + 4 else None


def reading_advice(problem: Problem, distinct: bool = False) -> str:
    """Return sentences that name a better reading and its options, or an empty string."""
    better = better_reading(problem, distinct)
    if not (better and problem.data):
        return ""
    present = Reading(problem.data.quantity.name, problem.data.unit)
    if better.quantity == present.quantity:
        return (
            f"The values match this shape if their unit is {better.unit or 'the usual one'}. "
            f"Use {better.options}."
        )
    return (
        f"The values were read as {present.description}, but they match this shape as {better.description}. "
        f"Use {better.options}."
    )


def better_class(problem: Problem, found: Comparison, distinct: bool) -> Selection | None:
    """Return the class of modes that the whole list fits, if it leaves out many of the shape's states."""
    missing, matched = (int(np.count_nonzero(found.status == status)) for status in ("missing", "matched"))
    if problem.only or found.once_each or (found.fits and missing < max(4, 0.25 * matched)):
        return None
    return cached(
        ("class", problem, distinct), lambda: (_best_class(problem, missing if found.fits else 0, distinct),)
    )[0]


def _best_class(problem: Problem, missing: int, distinct: bool) -> Selection | None:
    kappa = np.sort(problem.data_kappa)
    head = kappa[zero_modes(kappa) :][:HEAD]
    if len(head) < 5 or head[-1] > problem.body.kappa_limit:
        return None
    costs = {}
    for selection in usual_classes(problem.model):
        body = body_of(problem.with_only(selection).model)
        expected = np.ptp(body.rough_law(head[[0, -1]])) + 1
        if 0.6 < expected / len(head) < (12 if distinct else 1.7):
            with suppress(InputError):
                trial = direct_trial(body, head, distinct, silent)
                if trial and abs(trial.factor - 1) < 0.02 and trial.cost < -max(4, 0.7 * len(head)):
                    costs[selection] = round(trial.cost)
    if not costs:
        return None
    best = min(costs, key=costs.__getitem__)
    own = compare_levels(body_of(problem.with_only(best).model), kappa, kappa, distinct, silent)
    most_findings = 0.2 * min(len(kappa), missing or len(kappa)) + 0.5
    return best if own.fits and own.is_finding.sum() < most_findings else None


def class_advice(problem: Problem, found: Comparison, distinct: bool) -> str:
    if not (selection := better_class(problem, found, distinct)):
        return ""
    options = " ".join(f"--only {text}" for text in selection.texts)
    return (
        f"The list lacks many of the shape's modes, but it fits the class {' '.join(selection.texts)}. "
        "The pairs with all modes therefore mean nothing. "
        f"If the solver looked only for that class, add {options}."
    )
