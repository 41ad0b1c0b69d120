"""Each pane is a function from the explorer's state and a size to lines."""

from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE
from weyltui.tui.panes import bars, geometry, overlay, parameters, readout
from weyltui.tui.panes.base import Draw
from weyltui.tui.panes.chart import ChartPane
from weyltui.tui.panes.overlay import overlay_region
from weyltui.tui.panes.table import TablePane

__all__ = ["drawers", "overlay_region"]


def drawers() -> dict[int | str, Draw]:
    return {
        "header": bars.header,
        "tabs": bars.tabs,
        GEOMETRY: geometry.draw,
        PARAMETERS: parameters.draw,
        FIRST_CHART: ChartPane(FIRST_CHART),
        SECOND_CHART: ChartPane(SECOND_CHART),
        TABLE: TablePane(),
        "readout": readout.draw,
        "explanation": bars.explanation_line,
        "notes": overlay.notes,
        "footer": bars.footer,
        "overlay": overlay.draw,
    }
