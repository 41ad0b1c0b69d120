"""Formats a file's text and line numbers for use in a message."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.support import run_starts


def excerpt(text: str, most: int = 40) -> str:
    """Return the text shortened to one line, without any character that a terminal would obey."""
    text = " ".join("".join(c for c in text[: 20 * most] if c.isprintable() or c.isspace()).split())
    return text if len(text) <= most else text[: most - 3] + "..."


def file_name(name: str) -> str:
    if name == "-":
        return "standard input"
    return excerpt(name if len(name) <= 80 else "..." + name[-77:], 80)


def counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def listed(items: Sequence[str], most: int = 8) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def line_ranges(numbers: ArrayLike, noun: str = "line") -> str:
    """Return a text such as "lines 1-4, 9"."""
    ordered = np.sort(numbers)
    unique = ordered[run_starts(ordered)]  # np.unique is far slower on long blocks
    breaks = np.flatnonzero(np.diff(unique) > 1)
    starts, ends = unique[np.r_[0, breaks + 1]], unique[np.r_[breaks, -1]]
    spans = [f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts[:8], ends[:8], strict=True)]
    rest = f" and {(unique > ends[7]).sum():,} more" if len(starts) > 8 else ""
    return f"{noun}{'s' if len(unique) > 1 else ''} {', '.join(spans)}{rest}"


def values_left_out(line: int) -> str:
    return (
        f"Line {line} has '...' where values were left out in printing. "
        "Save all of them, for example with numpy.savetxt."
    )
