"""MPB's "freqs:" lines. Each holds the bands at one k-point, as frequencies in units of c/a."""

import math
import re
from dataclasses import replace

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.formats import logs
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.headings import Heading
from weyltui.datafiles.table import Column, Document, Hints, Table, check_count

_LINE = re.compile(r"\"?([a-z]{0,20})freqs:\"?[,;\s]+(\d.*)")
_POINT = ("k index", "k1", "k2", "k3", "kmag/2pi")


def _table(parity: str, rows: list[tuple[int, list[float]]], hints: Hints) -> Table:
    bands = [len(numbers) - len(_POINT) for _, numbers in rows]
    check_count(sum(bands))
    points = np.repeat([numbers[: len(_POINT)] for _, numbers in rows], bands, axis=0)
    frequency = np.concatenate([numbers[len(_POINT) :] for _, numbers in rows])
    columns = (
        *(Column(at + 1, name, points[:, at], known=logs.OTHER) for at, name in enumerate(_POINT)),
        Column(
            6, "band", np.concatenate([np.arange(1.0, count + 1) for count in bands]), known=logs.MODE_NUMBER
        ),
        Column(7, "frequency", frequency, known=Heading("frequency")),
        Column(8, "2 pi frequency", math.tau * frequency, known=Heading("k")),
    )
    lines = np.repeat([line for line, _ in rows], bands)
    table = Table(columns, lines, np.zeros(len(lines), bool), name=parity, levels_column=7, spectrum_column=1)
    if hints.options.unit or hints.options.quantity or hints.options.column:
        return table
    note = "MPB's frequencies are in units of c/a, so 2 pi times each is the wavenumber k in units of 1/a."
    return replace(table, levels_column=8).with_note(note)


def _read(text: str, hints: Hints) -> Document | None:
    if "freqs:" not in text:
        return None
    runs: list[tuple[str, list[tuple[int, list[float]]]]] = []
    for line, content in enumerate(text.split("\n"), 1):
        if match := _LINE.match(content):
            cells = match[2].replace(",", ".") if ";" in match[2] else match[2]
            try:
                numbers = [float(cell) for cell in re.split(r"[\s,;\"]+", cells.strip(' ,;"\t'))]
            except ValueError:
                raise InputError(
                    f"MPB's row of bands on line {line} is damaged. Correct or delete it."
                ) from None
            if len(numbers) <= len(_POINT):
                continue
            if not runs or runs[-1][0] != match[1] or numbers[0] <= runs[-1][1][-1][1][0]:
                runs.append((match[1], []))
            runs[-1][1].append((line, numbers))
    return logs.document_of([_table(parity, rows, hints) for parity, rows in runs])


FORMAT = TextFormat("MPB", _read)
