"""Which series gets each cell. A cell has one colour: data take theirs first, and models get the rest."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from weyltui.present.chart import Grid, Series
from weyltui.present.roles import BANDED, FITS, LAYERS, STROKES
from weyltui.present.text import canvas
from weyltui.present.text.pixels import Mask

# Fewer cells than these, or a smaller share of its own, do not read as a line.
_FEWEST_CELLS = 6
_LEAST_SHARE = 0.35
AGREEMENT = 0.04  # two lines whose values differ by less than this share are called alike

Sight = Literal["seen", "band", "under", "outside"]


@dataclass(eq=False)
class Ink:
    item: Series | Grid
    marker: str
    mask: Mask  # its pixels; after `share_cells`, those that are drawn
    sight: Sight = "seen"
    cover: "Ink | None" = None  # what it lies under

    def __post_init__(self) -> None:
        self.wanted = self._cells()

    @property
    def is_data(self) -> bool:
        return STROKES[self.item.role].data or self.item.kind == "marks"

    def _cells(self) -> Mask:
        if self.marker != canvas.BRAILLE:
            return self.mask.copy()
        pairs = np.ascontiguousarray(self.mask[::2] | self.mask[1::2])
        return pairs.view(np.uint32) != 0  # four dots of a column at once

    def keep(self, cells: Mask) -> None:
        braille = self.marker == canvas.BRAILLE
        self.mask = self.mask & (cells.repeat(2, axis=0).repeat(4, axis=1) if braille else cells)


def _grown(cells: Mask) -> Mask:
    """Add the cells above, below and beside each marked cell."""
    grown = cells.copy()
    grown[1:] |= cells[:-1]
    grown[:-1] |= cells[1:]
    grown[:, 1:] |= cells[:, :-1]
    grown[:, :-1] |= cells[:, 1:]
    return grown


def _mixes(one: Ink, other: Ink) -> bool:
    """Tell whether two series may share a cell, as dots of one colour and a lattice's layers do."""
    roles = {one.item.role, other.item.role}
    states = roles <= set(LAYERS)
    return one.marker == other.marker == canvas.BRAILLE and (len(roles) == 1 or states)


def _judge(ink: Ink, free: Mask, over: list[Ink]) -> Sight:
    wanted, left = int(ink.wanted.sum()), int(free.sum())
    fewest = min(_FEWEST_CELLS, ink.wanted.shape[0] // 3)
    if not wanted:
        return "outside"
    if not ink.item.label or ink.item.kind not in ("line", "steps") or not over:
        return "seen" if left else "under"
    if wanted < fewest and not ink.is_data and (ink.wanted[:, 0].any() or ink.wanted[:, -1].any()):
        return "outside"  # it only cuts a corner
    if left >= min(max(fewest, _LEAST_SHARE * wanted), wanted):
        return "seen"
    return "seen" if (free & ~_grown(ink.wanted & ~free)).sum() >= fewest // 2 + 1 else "under"


def _follows(ink: Ink, other: Ink) -> bool:
    """Tell whether it stays within a cell of another line, and mostly on it."""
    on = (ink.wanted & other.wanted).sum()
    return bool(2 * on >= ink.wanted.sum() and not (ink.wanted & ~_grown(other.wanted)).any())


def _cover(ink: Ink, over: list[Ink]) -> Ink | None:
    """Return the uppermost line that it follows, or else whatever takes most of its cells."""
    lines = (other for other in over if other.item.kind in ("line", "steps") and _follows(ink, other))
    return next(lines, None) or max(over, key=lambda o: int((o.wanted & ink.wanted).sum()), default=None)


def difference(ink: Ink, other: Ink) -> float:
    """Return how far one line's values lie above another's, as a share of those, or NaN if one is no line."""
    one, cover = ink.item, other.item
    if not (
        isinstance(one, Series) and isinstance(cover, Series) and {one.kind, cover.kind} <= {"line", "steps"}
    ):
        return math.nan
    x = np.linspace(max(np.nanmin(one.x), np.nanmin(cover.x)), min(np.nanmax(one.x), np.nanmax(cover.x)), 200)
    own, theirs = one.heights_at(x), cover.heights_at(x)
    known = np.isfinite(own + theirs)
    gap, size = (np.linalg.norm(values[known]) for values in (own - theirs, theirs))
    return (
        math.copysign(gap / size, np.sum(np.abs(own[known]) - np.abs(theirs[known]))) if size else float(gap)
    )


def _is_buried(ink: Ink, inks: list[Ink]) -> bool:
    """Tell whether a fitted line would be lost in a cloud of points, and so has to be drawn over it."""
    clouds = [other.wanted for other in inks if other.item.kind == "points"]
    is_fit = ink.item.kind == "line" and ink.item.role in FITS
    return is_fit and bool(clouds) and 4 * (np.any(clouds, axis=0) & ink.wanted).sum() > ink.wanted.sum()


def share_cells(inks: list[Ink], bands: bool, keep_all: bool = False) -> list[Ink]:
    """Cut each series to the cells that it gets, note how it can be seen, and list them bottom first."""
    is_crowded = any(_is_buried(ink, inks) for ink in inks)

    def layer(ink: Ink) -> int:
        if is_crowded and ink.item.kind != "points":
            return 3 if ink.is_data else 2
        return int(ink.is_data)

    inks = sorted(inks, key=layer)
    above: list[Ink] = []
    for ink in reversed(inks):
        over = [other for other in above if not _mixes(ink, other)]
        free = ink.wanted.copy()
        for other in over:
            free &= ~other.wanted
        ink.sight = _judge(ink, free, over)
        if ink.sight != "outside" and (ink.sight == "under" or 2 * free.sum() < ink.wanted.sum()):
            ink.cover = _cover(ink, over)
            if ink.cover and not ink.cover.is_data and _follows(ink, ink.cover):
                ink.sight = "under"
            elif bands and ink.item.role in BANDED and ink.item.kind == "line":
                ink.sight, bands = "band", False  # two bands could not be told apart
        disagrees = ink.cover is not None and not abs(difference(ink, ink.cover)) <= AGREEMENT
        fewest = 2 if keep_all else _FEWEST_CELLS
        if ink.sight == "under" and (keep_all or disagrees) and free.sum() >= fewest:
            ink.sight = "seen"
        if ink.sight in ("seen", "band") or ink.is_data:
            above.append(ink)
        else:
            free[:] = False  # stray dots would only puzzle
        ink.keep(free)
    return inks
