"""Reads a file into bytes, unpacks it, and decodes it as text."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from functools import cache
from typing import BinaryIO

from weyltui.core.support import InputError, LimitError

MAX_BYTES = 200_000_000
_PICKLE = "It is a pickle, which is never opened because it can run code. Save the levels with numpy.save."
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "It is an old or a protected Excel workbook. Save it as .xlsx or CSV.",
    b"%PDF": "It is a PDF. Copy the table into a text file.",
    **dict.fromkeys((b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf"), "It is a compressed archive. Unpack it first."),
    **dict.fromkeys((b"\x80\x02", b"\x80\x03", b"\x80\x04\x95", b"\x80\x05\x95"), _PICKLE),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ZERO_BYTES = {"0111": "utf-32-le", "1110": "utf-32-be", "0101": "utf-16-le", "1010": "utf-16-be"}
_LOOKALIKES = {
    **dict.fromkeys("\u2212\u2013\u2010\u2011", "-"),
    **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f", ""),
    **dict.fromkeys("\u0085\u2028\u2029", "\n"),
    **dict.fromkeys("│┃║", "|"),
    **dict.fromkeys("“”", '"'),
    "’": "'",
}


def check_size(size: int, packed: bool = False) -> None:
    if size > MAX_BYTES:
        when = " when unpacked" if packed else ""
        raise LimitError(
            f"It is larger than {MAX_BYTES // 10**6} MB{when}, which is the limit. "
            "Save the levels in a file of their own."
        )


def read_bytes(name: str) -> bytes:
    """Return the contents of a file, or of standard input if the name is "-". A gzip file is unpacked."""
    try:
        raw = _piped(sys.stdin) if name == "-" else _stored(os.path.expanduser(name))
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("There is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"It cannot be read ({getattr(error, 'strerror', '') or 'a bad name'}).") from None
    check_size(len(raw))
    return _unpacked(raw) if raw.startswith(b"\x1f\x8b") else raw


def _stored(path: str) -> bytes:
    if os.path.isdir(path):
        raise InputError("It is a folder. Name a file in it.")
    if not os.path.isfile(path):
        return _streamed(path, os.stat(path).st_ino)
    check_size(os.path.getsize(path))
    with open(path, "rb") as stream:
        return stream.read(MAX_BYTES + 1)


def _unpacked(raw: bytes) -> bytes:
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(raw)).read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("This gzip file is damaged or cut short. Copy or compress it again.") from None
    check_size(len(unpacked), packed=True)
    return unpacked


@cache
def _piped(stream: BinaryIO | None) -> bytes:
    if stream is None or stream.isatty():
        raise InputError("Nothing is piped in. Pipe the levels in, or name a file.")
    raw = getattr(stream, "buffer", stream).read(MAX_BYTES + 1)
    return raw.encode(errors="replace") if isinstance(raw, str) else raw


@cache
def _streamed(path: str, inode: int) -> bytes:
    """Read a pipe such as a shell's <(...). The result is kept, since a pipe can be read only once."""
    with open(path, "rb") as stream:
        if stream.isatty():
            raise InputError("It is a terminal. Name a file.")
        return stream.read(MAX_BYTES + 1)


def decoded(raw: bytes) -> str:
    """Return the text with \\n for every line end, and with plain spaces and minus signs."""
    for start, message in _UNREAD.items():
        if raw.startswith(start):
            raise InputError(message)
    text = _unicode(raw).rstrip("\x1a\0")
    sample = text[:4096]
    if len(re.findall(r"[\x00-\x06\x0e-\x1a\x1c-\x1f\ufffd]", sample)) > 4 + len(sample) / 30:
        raise InputError("It is a binary file of an unknown kind. Save the levels as text, .xlsx or .npy.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1b" in text:  # the colours of a captured log
        text = re.sub(r"\x1b\[[0-9;]{0,20}[mK]", "", text)
    if not text.isascii():
        text = re.sub(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))", "", text)  # marks of thousands
        for odd, plain in _LOOKALIKES.items():
            text = text.replace(odd, plain)
        text = re.sub("[\uff01-\uff5e]", lambda wide: chr(ord(wide[0]) - 0xFEE0), text)
    if not text or text.isspace():
        raise InputError("It is empty. Give a file with one level on each line, or with a table.")
    return text


def _unicode(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding, "replace")
    lanes = [raw[offset:4096:4] for offset in range(4)]
    zeros = "".join("01"[2 * lane.count(0) > len(lane)] for lane in lanes)
    if zeros in _ZERO_BYTES:
        return raw.decode(_ZERO_BYTES[zeros], "replace")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
