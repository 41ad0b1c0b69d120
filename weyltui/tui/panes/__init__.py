"""Each pane is a function from the explorer's state and a size to lines."""

from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer
from weyltui.tui.layout import Layout, arrange
from weyltui.tui.panes import bars, geometry, overlay, parameters, readout
from weyltui.tui.panes.base import Draw
from weyltui.tui.panes.chart import ChartPane
from weyltui.tui.panes.table import TablePane


def regions(explorer: Explorer, width: int, height: int) -> Layout:
    """Return the place of each pane that is shown. The overlay, which covers others, comes last."""
    layout = arrange(width, height, explorer)
    above = overlay.overlay_region(explorer, layout, width, height)
    return layout | {"overlay": above} if above and above.area > 0 else layout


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
