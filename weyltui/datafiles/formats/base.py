"""What a file format declares."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from warnings import catch_warnings, simplefilter

from weyltui.core.support import InputError
from weyltui.datafiles.table import Document, Hints


@dataclass(frozen=True)
class BinaryFormat:
    """A container that is recognised by its first bytes."""

    name: str
    recognises: Callable[[bytes], bool]
    read: Callable[[bytes, Hints], Document]
    rank: int = 0


@dataclass(frozen=True)
class TextFormat:
    """A kind of text file. `read` returns None for a text that is not of this kind."""

    name: str
    read: Callable[[str, Hints], Document | None]
    rank: int = 20  # formats are tried in this order
    picks_tables: bool = False  # it returns only the tables of levels, and not all the tables of the file


@contextmanager
def damage_reported(what: str) -> Iterator[None]:
    """Turn whatever a library raises for a damaged file into one clear message."""
    try:
        with catch_warnings():
            simplefilter("ignore")
            yield
    except InputError:
        raise
    except ImportError as error:
        raise InputError(
            f"Reading this {what} needs the package {error.name}. Install it with pip."
        ) from None
    except Exception:  # the libraries let many kinds through, even MemoryError for a damaged length
        raise InputError(f"This {what} is damaged or cut short. Save or copy it again.") from None
