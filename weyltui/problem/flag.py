"""An option of the command line, as --help describes it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass

from weyltui.core.support import InputError


@dataclass(frozen=True, eq=False)
class Flag:
    name: str
    placeholder: str | None  # None for a switch
    help: str
    purpose: str  # its heading in --help
    _: KW_ONLY
    repeats: bool = False
    alone: str | None = None  # its value, if it may be given without one
    other_name: str = ""


Texts = Mapping[str, str]  # what was typed for each option
SHAPE_GROUP, WINDOW_GROUP = "the shape and its walls", "the window"
SIZE_GROUP = "sizes (as in 7m or 12ft, or pure numbers) and waves"


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


@contextmanager
def naming_option(name: str) -> Iterator[None]:
    """Put the option's name before the message of any bad input."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{flag(name)}: {error}") from None
