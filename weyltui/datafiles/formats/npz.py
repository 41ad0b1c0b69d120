"""Several named arrays in a zip archive, as numpy.savez writes them."""

import io
import zipfile
from functools import partial
from typing import Any

from numpy.typing import NDArray

from weyltui.core.support import InputError
from weyltui.datafiles.formats.arrays import NamedArray, document_of_arrays
from weyltui.datafiles.formats.base import BinaryFormat, damage_reported
from weyltui.datafiles.formats.npy import load_array, read_header
from weyltui.datafiles.source import check_size
from weyltui.datafiles.table import Document, Hints, check_tables


def _load(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> NDArray[Any]:
    check_size(member.file_size, packed=True)
    return load_array(archive.read(member))


def _read(raw: bytes, hints: Hints) -> Document:
    with damage_reported("archive (.npz, .xlsx or .zip)"), zipfile.ZipFile(io.BytesIO(raw)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if not members:
            raise InputError(
                "This archive is neither an .xlsx workbook nor an .npz file. Unpack it, or save as CSV."
            )
        check_tables(len(members))
        arrays = []
        for member in members:
            with archive.open(member) as stream:
                shape = read_header(stream)[0]
            arrays.append(
                NamedArray(member.filename.removesuffix(".npy"), shape, partial(_load, archive, member))
            )
        return document_of_arrays(arrays, hints)


# A workbook is a zip archive too, so it is tried first.
FORMAT = BinaryFormat(
    "NumPy archive", lambda raw: raw.startswith((b"PK\x03\x04", b"PK\x05\x06")), _read, rank=1
)
