"""Where each pane goes, for any size of terminal."""

from textual.geometry import Region

from weyltui.core.shapes import SHAPES
from weyltui.present.views import SPATIAL
from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer

Layout = dict[int | str, Region]


def _charts(area: Region, explorer: Explorer, abreast: bool) -> Layout:
    if SECOND_CHART not in explorer.panes:
        return {FIRST_CHART: area}
    first, second = (
        area.split_vertical(area.width // 2) if abreast else area.split_horizontal((area.height + 1) // 2)
    )
    return {FIRST_CHART: first, SECOND_CHART: second}


def _wide(body: Region, explorer: Explorer) -> Layout:
    left, right = body.split_vertical(28)
    geometry, parameters = left.split_horizontal(len(SHAPES) + 2)
    tabs, right = right.split_horizontal(1)
    charts, table = right.split_horizontal(-max(right.height * 3 // 10, 8))
    panes: Layout = {GEOMETRY: geometry, PARAMETERS: parameters, "tabs": tabs, TABLE: table, "notes": table}
    return panes | _charts(charts, explorer, abreast=explorer.view in SPATIAL)


def _compact(body: Region, explorer: Explorer) -> Layout:
    if explorer.view in (*SPATIAL, "sweep"):
        # One large picture beside a column. The second takes its place when it has the focus.
        left, picture = body.split_vertical(26)
        geometry, rest = left.split_horizontal(3)
        parameters, table = rest.split_horizontal(min(len(explorer.fields) + 2, rest.height // 2))
        chart = SECOND_CHART if explorer.focus == SECOND_CHART else FIRST_CHART
        return {GEOMETRY: geometry, PARAMETERS: parameters, TABLE: table, chart: picture, "notes": left}
    top, charts = body.split_horizontal(min(body.height // 2, 12))
    left, table = top.split_vertical(24)
    geometry, parameters = left.split_horizontal(3)
    panes: Layout = {GEOMETRY: geometry, PARAMETERS: parameters, TABLE: table, "notes": table}
    return panes | _charts(charts, explorer, abreast=True)


def arrange(width: int, height: int, explorer: Explorer) -> Layout:
    """A terminal too small for five panes shows the one that has the focus."""
    header, rest = Region(0, 0, width, height).split_horizontal(1)
    body, footer = rest.split_horizontal(max(rest.height - (height >= 8), 0))
    if explorer.maximised or width < 64 or height < 18:
        panes: Layout = {explorer.focus: body}
    else:
        panes = (_wide if width >= 100 and height >= 30 else _compact)(body, explorer)
    notes = panes.pop("notes", None)
    # Notes lie over other panes, and give way when one of those takes the focus.
    if notes and explorer.preset and explorer.notes_open and not notes.overlaps(panes[explorer.focus]):
        panes = {name: region for name, region in panes.items() if not notes.overlaps(region)} | {
            "notes": notes
        }
    return {name: region for name, region in (panes | {"header": header, "footer": footer}).items() if region}
