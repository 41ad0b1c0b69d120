"""The one place that calls plotext, and so the only one that uses its private parts.

plotext aborts the process on a NaN or a far-off point, loses narrow ranges at large offsets, and
costs time for each point. So it gets only runs of whole pixels that lie inside its frame.
We draw the frame ourselves, so we call its canvas directly. Its figure would take three times as long.
"""

import re
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module
from types import SimpleNamespace
from typing import Any

import numpy as np

from weyltui.present.text.pixels import Mask, runs

BRAILLE = "braille"
_LOCK = threading.RLock()
# Each layer is drawn in its own colour number, which tells its cells in the output.
_FIRST_COLOUR = 17
_PIECE = re.compile(r"\x1b\[0m(?:\x1b\[38;5;(\d+)m)?(?:\x1b\[48;5;\d+m)?([^\x1b]*)")

Layer = tuple[Mask, str]  # its pixels and its marker: BRAILLE at 2×4 to a cell, or a character at 1×1


def _import_plotext() -> Any:
    """Import plotext without its manual, tests and pictures, which take five sixths of the time."""
    spared = {
        "plotext._doc.doc": SimpleNamespace(docs=None),
        "plotext._tests.run": SimpleNamespace(test=None),
        "PIL": None,
    }
    spared = {name: stand_in for name, stand_in in spared.items() if name not in sys.modules}
    sys.modules.update(spared)  # type: ignore[arg-type]
    try:
        with suppress(ImportError):  # a later plotext may want more of them
            return import_module("plotext")
    finally:
        for name in spared:
            sys.modules.pop(name, None)
    return import_module("plotext")


@cache
def load() -> Any:
    with _LOCK:
        return _import_plotext()


@cache
def _edge() -> float:
    """Return plotext's setting that puts the limits on the edges of the outermost cells."""
    load().figure.ruler(0).alignment(lim="edge")
    return float(load().figure._rulers._get(0, 0)._get_delta())


@cache
def _marker(symbol: str, number: int) -> Any:
    return load().marker(symbol, load().pixel(_FIRST_COLOUR + number))


def _points(mask: Mask, marker: Any, width: int, height: int) -> Any:
    """Return the pixels as plotext's points on the canvas."""
    upright, level = runs(mask), runs(mask.T)
    vertical = len(upright[0]) <= len(level[0])
    line, first, last = upright if vertical else level
    long = last > first
    across = np.concatenate([line[~long], np.repeat(line[long], 2)])
    along = np.concatenate([first[~long], np.stack([first[long], last[long]], axis=1).ravel()])
    x, y = (across, along) if vertical else (along, across)
    internals = sys.modules["plotext._signal.signal"]
    signal = internals.signal_class(len(x))
    append, connect = internals.clink.signal_append_point, internals.clink.signal_set_connected
    own, shape = signal._pointer, marker._pointer
    for right, up in zip(
        ((x + 0.5) / mask.shape[0]).tolist(), ((y + 0.5) / mask.shape[1]).tolist(), strict=True
    ):
        append(own, right, up, shape)
    for end in range(int((~long).sum()) + 1, len(x), 2):
        connect(own, end, True)
    return signal._rescale_x((0, 1), width, _edge())._rescale_y((1, 0), height, _edge())._plot()._get_points()


def paint(layers: Sequence[Layer], width: int, height: int) -> list[list[tuple[str, int]]]:
    """Return the pieces of text in each row from the top, each with its uppermost layer or −1."""
    background, build = load().figure._canvas_pixel, sys.modules["plotext._plotter.build"]
    with _LOCK:
        inked = [
            (mask, _marker(marker, number)) for number, (mask, marker) in enumerate(layers) if mask.any()
        ]
        parts = [_points(mask, marker, width, height) for mask, marker in inked]
        points, matrix = (
            build.points_class(sum(one.length() for one in parts)),
            build.matrix_class(width, height, background),
        )
        for one in parts:
            points.append(one)
        points.squash(build.grid_class(width, height))
        points.fix_background(background)
        matrix._insert_points(points)
        rows = matrix.string().split("\n")[:height]
    pieces = (_PIECE.findall(row) for row in rows)
    return [
        [(text, int(code) - _FIRST_COLOUR if code else -1) for code, text in row if text] for row in pieces
    ]
