"""The errors that a user can cause, and the checks that raise them."""

import math
from numbers import Real


class InputError(ValueError):
    """The error for bad input. Its message names the value, what is wrong, and what would work."""


class LimitError(InputError):
    """The error for valid input that needs more work, memory or precision than there is."""


class CountInDoubt(UserWarning):
    """A solved level lies within its error of the κ that was counted to."""


def finite_number(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} = {value!r:.40} is not a number. Use one such as 2.5.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InputError(f"{name} = {number} is not finite. Use a number such as 2.5.")
    return number


def wavenumber(value: object, name: str) -> float:
    kappa = finite_number(value, name)
    if kappa < 0:
        raise InputError(f"{name} = {kappa:g} is negative. Use 0 or more.")
    return kappa + 0.0  # turns -0.0 into 0.0


def window(kappa_min: object, kappa_max: object) -> tuple[float, float]:
    low, high = wavenumber(kappa_min, "kappa_min"), wavenumber(kappa_max, "kappa_max")
    if low > high:
        raise InputError(
            f"The window is reversed, since kappa_min = {low:.15g} is above kappa_max = {high:.15g}. "
            "Lower its start or raise its end."
        )
    return low, high


def state_number(value: object) -> int:
    number = finite_number(value, "index")
    if number < 1 or not number.is_integer():
        raise InputError(f"index = {number:.15g} is not the number of a state. Use a whole number from 1.")
    # An integer past 2^53 must not pass through a float.
    return int(value) if hasattr(value, "__index__") else int(number)
