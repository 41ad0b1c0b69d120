"""Finds an error that all the values of a list share: a common factor, or a constant offset.

Each hypothesis is tried on the first values only, and is judged by the cost of pairing them.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from weyltui.core.analyses.comparison.alignment import Alignment, align
from weyltui.core.analyses.comparison.candidates import HIGH_START_COST, ExactStates
from weyltui.core.counting import Body
from weyltui.core.spectrum.listed import zero_modes
from weyltui.core.support import Floats, InputError, LimitError, Progress, silent

HEAD = 40  # the number of values on which a hypothesis is tried
LEAST_FACTOR = 0.005
NO_STATES_NEAR = "This shape has no states near the values in the list. Check the sizes and the unit."
_CONVINCING_COST = -1.5  # for each pair
_UNIT_FACTORS = (2, 2 * math.pi, 2.54, 25.4, 0.3048, *(10.0**power for power in (1, 2, 3, 6, 9, 12)))
_UNIT_FACTOR_COST, _OFFSET_COST = 12.0, 5.0


@dataclass(frozen=True)
class Offset:
    """A constant that was added to κ (power 1) or to κ² (power 2) of every state."""

    value: float = 0.0
    power: int = 2

    def removed_from(self, kappa: Floats) -> Floats:
        """Return the wavenumbers as they would be without the offset."""
        if not self.value:
            return kappa
        corrected: Floats = np.maximum(kappa**self.power - self.value, 0.0) ** (1 / self.power)
        return corrected


@dataclass(frozen=True)
class Trial:
    """The outcome of pairing the first values of a list with exact states."""

    cost: float
    given: Floats  # the values that found a partner
    exact: Floats  # their partners

    @classmethod
    def of(cls, head: Floats, exact: Floats, found: Alignment, cost: float = 0.0) -> "Trial":
        paired = found.partner >= 0
        return cls(found.cost + cost, head[paired], exact[found.partner[paired]])

    @property
    def factor(self) -> float:
        return float(np.median(self.given[:3] / self.exact[:3]))

    @property
    def errors(self) -> Floats:
        return np.log(self.given / self.exact)


def _is_plausible(body: Body, head: Floats, distinct: bool) -> bool:
    """Tell whether Weyl's law puts about as many states in this range as the list has values."""
    with np.errstate(over="ignore", invalid="ignore"):
        low, high = body.rough_law(head[[0, -1]], 1)
        return bool(high - low < (3000 if distinct else 10) * len(head) + 100 and high > len(head) / 30)


def _trial_at(body: Body, head: Floats, factor: float, distinct: bool, progress: Progress) -> Trial | None:
    scaled = head / factor
    try:
        exact = ExactStates.around(body, scaled, distinct, progress)
    except LimitError:
        return None
    if not len(exact.kappa):
        return None
    found = align(scaled, exact.kappa, exact.starts(scaled[0]), silent)
    return Trial.of(head, exact.kappa, found, 0.0 if factor == 1 else _UNIT_FACTOR_COST)


def direct_trial(body: Body, kappa: Floats, distinct: bool, progress: Progress) -> Trial | None:
    """Pair the first of these rising values as they stand. Return None if they cannot be this shape's."""
    head = kappa[zero_modes(kappa) :][:HEAD]
    if not len(head) or not _is_plausible(body, head, distinct):
        return None
    return _trial_at(body, head, 1.0, distinct, progress)


def _factor_trials(body: Body, head: Floats, distinct: bool, progress: Progress) -> Iterator[Trial | None]:
    """Yield the likeliest hypotheses first."""
    if _is_plausible(body, head, distinct):
        yield _trial_at(body, head, 1.0, distinct, progress)
    lowest = ExactStates.lowest(body, len(head), distinct, progress).kappa
    if len(lowest):
        starts = [(row, HIGH_START_COST if row else 0.0) for row in range(min(len(lowest), 4))]
        yield Trial.of(head, lowest, align(head, lowest, starts, silent))
    for size in _UNIT_FACTORS:
        for factor in (size, 1 / size):
            states = max(np.ptp(body.rough_law(head[[0, -1]] / factor)), 1e-9)
            if 0.5 < len(head) / states < 2:
                yield _trial_at(body, head, factor, distinct, progress)


def best_factor_trial(body: Body, given: Floats, distinct: bool, progress: Progress) -> Trial:
    """Return the trial whose common factor pairs the first values best."""
    head, trials = given[:HEAD], []
    for trial in filter(None, _factor_trials(body, head, distinct, progress)):
        trials.append(trial)
        if trial.cost < _CONVINCING_COST * len(head) and abs(trial.factor - 1) < LEAST_FACTOR:
            break
    if not trials:
        raise InputError(NO_STATES_NEAR)
    best = min(trials, key=lambda trial: trial.cost)
    return best if best.cost < 0 else trials[0]


def _offset_candidates(kappa: Floats, lowest: ExactStates, plain: Trial) -> Iterator[Offset]:
    """Yield the offsets that put the first value on one of the lowest states, or that level the errors."""
    for power in (2, 1):
        for state in np.unique(np.append(np.zeros(lowest.zeros), lowest.kappa[:3])):
            yield Offset(float(kappa[0] ** power - state**power), power)
        yield Offset(float(np.median(plain.given[:3] ** power - plain.exact[:3] ** power)), power)


def best_offset(body: Body, kappa: Floats, plain: Trial, distinct: bool, progress: Progress) -> Offset:
    """Return the offset that explains these rising values much better than the `plain` trial, if any."""
    head, errors = kappa[:HEAD], plain.errors[:8]
    if len(head) < 5 or zero_modes(kappa):
        return Offset()
    pairs_follow = plain.cost < -0.5 * len(head)
    # A solver's own error grows up the list, while that of an offset shrinks.
    if pairs_follow and abs(plain.factor - 1) < LEAST_FACTOR and abs(errors[0]) <= max(abs(errors[-1]), 1e-5):
        return Offset()
    # What is left of the errors if a factor explains them, or if one stray value does.
    unexplained = min(float(np.std(errors)) if pairs_follow else math.inf, float(np.median(np.abs(errors))))
    lowest = ExactStates.lowest(body, len(head), distinct, progress)
    best, plain_cost = Offset(), min(plain.cost, -0.5 * len(head))
    best_cost = plain_cost
    for offset in _offset_candidates(head, lowest, plain):
        trial = direct_trial(body, offset.removed_from(head), distinct, progress)
        if trial is None or trial.cost >= best_cost:
            continue
        gain_needed = 2 if trial.cost < plain_cost - _OFFSET_COST else 6
        if gain_needed * np.mean(np.abs(trial.errors[:8])) < unexplained:
            best, best_cost = offset, trial.cost
    return best
