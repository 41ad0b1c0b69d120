"""Runs a reader in a process of its own.

The compiled readers of workbooks, .mat and HDF5 files can crash, hang or take all the memory on a damaged
file. In the explorer's own process that would lose the user's work.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import damage_reported
from weyltui.datafiles.table import Document, Hints

Reader = Callable[[bytes, Hints], Document]
_SECONDS, _BYTES_A_SECOND = 15.0, 5e6
_MOST_MEMORY = 3 * 2**30
# The pickles here are made by our two processes. The user's file passes between them as plain bytes.
_CHILD = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from weyltui.datafiles.formats.isolation import serve; serve()"
)


def isolated(read: Reader, what: str) -> Reader:
    """Return a reader that runs `read` in a child process. `what` names the kind of file in a message."""
    return partial(_read_in_child, read, what)


def _read_in_child(read: Reader, what: str, raw: bytes, hints: Hints) -> Document:
    request = pickle.dumps(sys.path) + pickle.dumps((read, what, raw, hints))
    with damage_reported(what):
        child = subprocess.run(
            [sys.executable, "-I", "-c", _CHILD],
            input=request,
            capture_output=True,
            check=True,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # each thread would reserve memory
            timeout=_SECONDS + len(raw) / _BYTES_A_SECOND,
        )
    result: Document | InputError = pickle.loads(child.stdout)
    if isinstance(result, InputError):
        raise result
    return result


def serve() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # a lower limit is set already
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    read, what, raw, hints = pickle.load(sys.stdin.buffer)
    try:
        with damage_reported(what):
            result = read(raw, hints)
    except InputError as error:
        result = error
    pickle.dump(result, sys.stdout.buffer)
