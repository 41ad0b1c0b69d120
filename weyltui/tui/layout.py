"""Where each pane goes, for any size of terminal."""

import math

from weyltui.present.scene.scene import FIRST_VIEW
from weyltui.present.widgets.lines import Line
from weyltui.tui.explanations import explanation
from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer
from weyltui.tui.region import Region
from weyltui.tui.rows import rows_of

Layout = dict[int | str, Region]

_BAND_ROWS, _LISTED_SHAPES = 7, 10
_NOTES_WIDTH = 47


def notes_lines(explorer: Explorer, width: int) -> list[Line]:
    assert explorer.preset is not None
    return explorer.look.wrap(explorer.preset.notes_for(explorer.scene, explorer.answered), width - 4)


def _notes_rows(explorer: Explorer, width: int, most: int) -> int:
    """Return the rows that the notes need, or 0 if they are closed."""
    return min(len(notes_lines(explorer, width)) + 2, most) if explorer.preset and explorer.notes_open else 0


def _charts(area: Region, explorer: Explorer, abreast: bool) -> Layout:
    panes: Layout = {}
    if not explorer.view.job:
        area, panes["readout"] = area.split_horizontal(-1)
    if SECOND_CHART not in explorer.panes:
        return panes | {FIRST_CHART: area}
    share = explorer.view.first_share(explorer.seen)
    if abreast:
        first, second = area.split_vertical(round(area.width * share))
    else:
        first, second = area.split_horizontal(math.ceil(area.height * share))
    return panes | {FIRST_CHART: first, SECOND_CHART: second}


def _wide(body: Region, explorer: Explorer) -> Layout:
    left, right = body.split_vertical(28)
    geometry, parameters = left.split_horizontal(_LISTED_SHAPES + 2)
    tabs, right = right.split_horizontal(1)
    width = min(_NOTES_WIDTH + 9, right.width - 32)
    notes = _notes_rows(explorer, width, 10)
    charts, table = right.split_horizontal(-max(right.height // 5, _BAND_ROWS, notes))
    panes: Layout = {GEOMETRY: geometry, PARAMETERS: parameters, "tabs": tabs, TABLE: table}
    if notes:
        panes[TABLE], panes["notes"] = table.split_vertical(-width)
    return panes | _charts(charts, explorer, abreast=explorer.view.spatial)


def _column(body: Region, explorer: Explorer) -> Layout:
    """Put one large picture beside a column. The second takes its place when it has the focus."""
    left, picture = body.split_vertical(26)
    panes: Layout = {SECOND_CHART if explorer.focus == SECOND_CHART else FIRST_CHART: picture}
    if rows := _notes_rows(explorer, left.width, left.height - 7):
        panes["notes"], left = left.split_horizontal(rows)
        if explorer.focus not in (GEOMETRY, PARAMETERS):
            return panes | {TABLE: left}
    panes[GEOMETRY], rest = left.split_horizontal(3)
    fields = rest.height if rows else min(len(rows_of(explorer)) + 2, rest.height // 2)
    panes[PARAMETERS], panes[TABLE] = rest.split_horizontal(fields)
    return panes


def _band(body: Region, explorer: Explorer) -> Layout:
    """Put the charts side by side under a low band, which holds the other panes or the notes."""
    width = min(_NOTES_WIDTH, body.width - 32)
    notes = _notes_rows(explorer, width, _BAND_ROWS + 1)
    band, charts = body.split_horizontal(max(min(_BAND_ROWS + (body.height - 21) // 3, 10), 5, notes))
    panes = _charts(charts, explorer, abreast=True)
    if notes:
        panes["notes"], band = band.split_vertical(width)
        if explorer.focus not in (GEOMETRY, PARAMETERS):
            return panes | {TABLE: band}
    panes[GEOMETRY], rest = band.split_vertical(14)
    panes[PARAMETERS], panes[TABLE] = rest.split_vertical(rest.width if notes else 22)
    return panes


def arrange(width: int, height: int, explorer: Explorer) -> Layout:
    """Place the panes. A terminal that is too small for five shows the one that has the focus."""
    header, rest = Region(0, 0, width, height).split_horizontal(1)
    body, footer = rest.split_horizontal(max(rest.height - (height >= 8), 0))
    panes: Layout = {"header": header, "footer": footer}
    single = explorer.maximised or width < 64 or height < 18
    if width >= 100 and height >= 30 and not single:
        body, panes["explanation"] = body.split_horizontal(-1)
        panes |= _wide(body, explorer)
    else:
        if height >= 14:
            panes["tabs"], body = body.split_horizontal(1)
        is_on_chart = explorer.focus in (FIRST_CHART, SECOND_CHART) and not explorer.view.job
        if single and height >= 14 and is_on_chart:
            body, panes["readout"] = body.split_horizontal(-1)
        alone = explorer.view.spatial and not (
            explorer.seen and explorer.view.side_by_side(explorer.seen.scene)
        )
        compact = _column if alone or explorer.view.job else _band
        if compact is _column and not single:
            body, panes["explanation"] = body.split_horizontal(-1)
        panes |= {explorer.focus: body} if single else compact(body, explorer)
        # Here the two share a line. The readout of the cursor goes with the staircase.
        has_cursor = explorer.focus == FIRST_CHART and explorer.view.name == FIRST_VIEW
        if "readout" in panes and not has_cursor and explanation(explorer):
            panes["explanation"] = panes.pop("readout")
    return {name: region for name, region in panes.items() if region.area > 0}
