"""Writing a file whole or not at all, and keeping two writers apart."""

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from weyltui.core.support import InputError

_DESCRIPTOR = re.compile(r"/(?:dev|proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]+)")
_MOST_LINKS = 40


def typed_path(typed: str) -> Path:
    """Expand ~ in a path. Unlike Path.expanduser, leave the name of an unknown user as it is."""
    return Path(os.path.expanduser(typed))


def _stream_of(path: Path) -> int | Path | None:
    """Return the open stream that a path names: one of our descriptors, or else a path to append to."""
    name = os.path.abspath(path)
    for _ in range(_MOST_LINKS):
        name = os.path.join(os.path.realpath(os.path.dirname(name)), os.path.basename(name))
        if match := _DESCRIPTOR.fullmatch(name):
            return int(match[2]) if match[1] in (None, str(os.getpid())) else Path(name)
        if not os.path.islink(name):
            break
        name = os.path.join(os.path.dirname(name), os.readlink(name))
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(os.fstat(descriptor), path.stat()):
                return descriptor
    # A device or a pipe; a folder gives its own error.
    return path if path.exists() and not path.is_file() else None


def is_stream(path: Path) -> bool:
    return _stream_of(path) is not None


def _lock(file: BinaryIO, path: Path, keep: bool = True) -> None:
    """Lock the file until the process ends, or closes any descriptor of it."""
    if sys.platform == "win32":
        return
    try:
        os.lseek(file.fileno(), 0, os.SEEK_SET)
        os.lockf(file.fileno(), os.F_TLOCK if keep else os.F_TEST, 0)
    except (BlockingIOError, PermissionError):
        raise InputError(
            f"Another sweep is writing to {str(path)!r}. Wait for it, or choose another file."
        ) from None
    except OSError:
        pass  # some network file systems have no locks


def _copy_permissions(old: os.stat_result, descriptor: int) -> None:
    if sys.platform == "win32":
        return
    for owner in (old.st_uid, -1):
        with suppress(OSError):
            os.fchown(descriptor, owner, old.st_gid)
    mode = stat.S_IMODE(old.st_mode)
    with suppress(OSError):  # some file systems have no modes
        os.fchmod(descriptor, mode if os.fstat(descriptor).st_gid == old.st_gid else mode & ~0o070)


@contextmanager
def _scratch_for(target: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """Open a file beside the target, with the same permissions."""
    scratch, existed = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.part"), target.exists()
    file = open(scratch, "xb", opener=lambda name, flags: os.open(name, flags, 0o600 if existed else 0o666))  # noqa: SIM115
    try:
        if existed:
            _copy_permissions(target.stat(), file.fileno())
        yield scratch, file
    except BaseException:
        with suppress(OSError):
            file.close()
        scratch.unlink(missing_ok=True)
        raise


@contextmanager
def _named(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _check_free(path: Path) -> None:
    """Refuse a file that is read-only, or that a running sweep holds."""
    if path.exists():
        with path.open("ab") as file:
            _lock(file, path, keep=False)


@contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that replaces `path` if the block ends well. A stream is only added to."""
    with _named(path):
        if (stream := _stream_of(path)) is not None:
            sys.stdout.flush()
            with open(os.dup(stream), "wb") if isinstance(stream, int) else stream.open("ab") as opened:
                yield opened
            return
        _check_free(path)
        with _scratch_for(target := Path(os.path.realpath(path))) as (scratch, file):
            yield file
            file.close()
            _check_free(path)
            os.replace(scratch, target)


class HeldFile:
    """A file that no other process can write until it is closed, though it is replaced meanwhile."""

    def __init__(self, path: Path) -> None:
        self.path = path
        while True:
            self.file: BinaryIO = path.open("a+b")
            try:
                _lock(self.file, path)
                # Its holder may have replaced it since we opened it.
                if os.path.samestat(os.fstat(self.file.fileno()), path.stat()):
                    self.file.seek(0)
                    return
            except BaseException:
                self.file.close()
                raise
            self.file.close()

    def replace(self, data: bytes) -> None:
        with _named(self.path), _scratch_for(target := Path(os.path.realpath(self.path))) as (scratch, file):
            file.write(data)
            file.flush()
            _lock(file, self.path)
            if sys.platform == "win32":  # where an open file cannot be replaced
                file.close()
                self.file.close()
            os.replace(scratch, target)
        self.file.close()
        self.file = file

    def close(self) -> None:
        self.file.close()


def file_error(error: OSError) -> str:
    name = repr(str(error.filename)) if error.filename else "the output"
    cause = (error.strerror or str(error)).lower()
    return f"The program cannot use {name} ({cause}). Choose a file that you can read and write."
