"""One array, as numpy.save writes it."""

import io
import math
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import InputError
from weyltui.datafiles.formats.arrays import check_shape, table_of_array
from weyltui.datafiles.formats.base import BinaryFormat, damage_reported
from weyltui.datafiles.table import Document, Hints


def read_header(stream: IO[bytes]) -> tuple[tuple[int, ...], np.dtype[Any]]:
    version = np.lib.format.read_magic(stream)
    reader = np.lib.format.read_array_header_1_0 if version == (1, 0) else np.lib.format.read_array_header_2_0
    shape, _, dtype = reader(stream)
    return shape, dtype


def load_array(raw: bytes) -> NDArray[Any]:
    shape, dtype = read_header(io.BytesIO(raw))
    if dtype.hasobject:
        raise InputError(
            "It holds a pickle, which is never opened because it can run code. Save an array of floats."
        )
    if math.prod(shape) * dtype.itemsize > len(raw):
        raise EOFError
    array: NDArray[Any] = np.load(io.BytesIO(raw), allow_pickle=False)
    return array


def _read(raw: bytes, hints: Hints) -> Document:
    with damage_reported(".npy file"):
        check_shape(read_header(io.BytesIO(raw))[0], hints)
        array = load_array(raw)
    return Document((table_of_array(array, hints),) if array.size else ())


FORMAT = BinaryFormat("NumPy array", lambda raw: raw.startswith(b"\x93NUMPY"), _read)
