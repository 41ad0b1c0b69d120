"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def typed_path(typed: str) -> Path:
    """With ~ expanded. Unlike Path.expanduser, this leaves the name of an unknown user as it is."""
    return Path(os.path.expanduser(typed))


@contextmanager
def _scratch_for(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.part")
    if target.exists():
        target.open("a").close()  # a read-only file stays as it is
    scratch.touch(exist_ok=False)
    try:
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once the block has ended well."""
    try:
        if path.exists() and not path.is_file():
            yield path  # a device or a pipe is written to, never replaced; a folder gives its own error
        else:
            with _scratch_for(Path(os.path.realpath(path))) as scratch:
                yield scratch
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def file_error(error: OSError) -> str:
    name = repr(str(error.filename)) if error.filename else "the output"
    cause = (error.strerror or str(error)).lower()
    return f"cannot use {name}: {cause}; choose a file that you can read and write"
