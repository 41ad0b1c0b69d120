"""Names that are chosen from a list."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from weyltui.core.support import InputError
from weyltui.units.errors import quoted


def choose(typed: str, names: Iterable[str], what: str) -> str:
    """Return the name that was meant, whatever its case, and with - or _."""
    allowed = {name.lower().replace("_", "-"): name for name in names}
    wanted = typed.strip().lower().replace("_", "-")
    if wanted in allowed:
        return allowed[wanted]
    shown = list(allowed) if len(allowed) <= 32 else get_close_matches(wanted[:40], allowed, 5, cutoff=0)
    advice = "Choose from" if len(allowed) <= 32 else "The closest names are"
    raise InputError(f"The {what} {quoted(typed)} is unknown. {advice} {', '.join(shown)}.")


def after(names: Sequence[str], name: str, step: int) -> str:
    """Return the name that is this many steps further on, going round at the end."""
    return names[(names.index(name) + step) % len(names)]
