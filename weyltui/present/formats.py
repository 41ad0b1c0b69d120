"""Numbers as the screen shows them."""

import math

from weyltui.units import decimal_text


def short(value: float, digits: int = 3) -> str:
    """Format a few significant digits. Trailing zeros are kept, so that a column of numbers agrees."""
    if not math.isfinite(value):
        return "n/a"
    if value and not 1e-4 <= abs(value) < 1e7:
        if abs(value) < 1:
            return decimal_text(value, digits)
        return f"{value:.{digits - 1}e}".replace("e+0", "e").replace("e+", "e")
    return f"{value:,.{max(digits - 1 - math.floor(math.log10(abs(value) or 1)), 0)}f}"


def signed(value: float, digits: int = 3) -> str:
    return ("+" if value >= 0 else "") + short(value, digits)


def with_error(value: float, error: float) -> str:
    """Format a value with three digits, or with as many as it takes to show its error."""
    if not value and not error:
        return "0"
    places = max(
        2 - math.floor(math.log10(max(abs(value), error, 1e-9))), -math.floor(math.log10(error or 1)), 0
    )
    return f"{value:,.{places}f} ± {error:,.{places}f}"


def smooth_count(value: float) -> str:
    return f"{value:,.1f}" if abs(value) < 1e9 else short(value, 7)


def bar(fraction: float, width: int = 10) -> str:
    filled = round(min(max(fraction, 0.0), 1.0) * width)
    return "▰" * filled + "▱" * (width - filled)


def time_left(fraction: float, seconds: float) -> str:
    if fraction <= 0 or seconds < 0.5:
        return ""
    left = math.ceil(seconds * (1 - fraction) / fraction)
    return f"{left} s left" if left < 100 else f"{round(left / 60)} min left"
