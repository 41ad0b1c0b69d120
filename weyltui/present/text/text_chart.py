"""A chart as a box of text: its plots, with the legend and the notes in the border."""

from dataclasses import dataclass, replace

from weyltui.present.chart import Chart
from weyltui.present.text import panels
from weyltui.present.text.framed import Block, Placed, TooFineError, framed
from weyltui.present.text.intensity import as_intensity
from weyltui.present.text.legend import entry, legend
from weyltui.present.text.planes import planes
from weyltui.present.text.plot import mark_of
from weyltui.present.widgets.lines import Line, Look, Panel, flow, joined, overlaid, padded, width_of


@dataclass(frozen=True)
class TextChart:
    box: Panel
    plots: tuple[Placed, ...] = ()

    def marked(self, x: float, y: float | None, look: Look) -> Panel:
        """Return the box with the cursor on a point, or on the bottom row if the point has no height."""
        body, mark = list(self.box.body), look("▲") if y is None else mark_of("mark", look)
        for one in self.plots:
            if one.plot.chart.cursor and (cell := one.plot.cell(x, y)):
                row = one.top + cell[1]
                body[row] = overlaid(body[row], one.left + cell[0], mark, "mark")
        return replace(self.box, body=body)


def _apology(title: str, text: str, width: int, height: int, look: Look) -> TextChart:
    rows = look.wrap(text[0].upper() + text[1:].removesuffix(".") + ".", min(width - 2, 60), "warning")
    above: list[Line] = [[]] * max((height - len(rows)) // 2, 0)
    return TextChart(Panel(title, above + [[(row[0][0].center(width), "warning")] for row in rows]))


def _plots(chart: Chart, width: int, height: int, look: Look) -> Block:
    if chart.detail and width >= panels.BESIDE:
        return panels.close_up_beside(chart, width, height, look)
    if chart.panels and not chart.panels[0].lattice:
        return panels.small_multiples(chart.panels, width, height, look)
    return framed(chart.detail or chart, width, height, look)


def _planes(chart: Chart, title: str, width: int, height: int, look: Look) -> TextChart | None:
    if not (found := planes(chart.panels, width, height, look)):
        return None
    (block, stride), first = found, chart.panels[0]
    some = f"only 1 of every {stride} planes fits" if stride > 1 else ""
    notes = [[(text, role)] for text, role in (*chart.notes, (some, "warning")) if text]
    axes = f"→ {first.x.label}  ↑ {first.y.label}"
    return TextChart(Panel(title, block.lines, [(axes, "muted")], joined(notes)), tuple(block.plots))


def draw(chart: Chart, title: str, width: int, height: int, look: Look) -> TextChart:
    """Draw a chart. `width` and `height` are those of the whole box, with its border."""
    width, height = width - 2, height - 2
    if chart.message:
        return _apology(title, chart.message, width, height, look)
    if chart.panels and chart.panels[0].lattice and (drawn := _planes(chart, title, width, height, look)):
        return drawn
    named = chart.panels[0] if chart.panels and not chart.panels[0].lattice else chart
    notes = [piece for text, role in chart.notes for piece in look.wrap(text, width - 2, role)]
    if chart.fields and not chart.bare:
        notes.append([(look(f"↑ {chart.y.title}"), "muted")])
    beside_title, top = width - len(look(title)) - 6, None
    if chart.detail and width < panels.BESIDE:
        named, top = chart.detail, panels.strip(chart, beside_title, look)
    # No entry of the final legend is longer than its plain form, so that decides the room.
    plain = [entry(item, look) for item in named.legend]
    on_top = not top and bool(notes) and width_of(joined(plain)) <= beside_title

    def below(entries: list[Line]) -> list[Line]:
        # Where room runs out the last lines go, so a warning comes first, and may take more of the box.
        items = sorted(
            notes if on_top else entries + notes, key=lambda line: line[0][1] not in ("warning", "advice")
        )
        warns = any(role in ("warning", "advice") for _, role in chart.notes)
        return flow(items, width - 2)[: height // (2 if warns else 3) + 1] or [[]]

    rows = height - len(below(plain)) + 1
    try:
        block = _plots(chart, width, rows, look)
        entries = legend(named, [one.plot for one in block.plots], width - 2, look)
        if (fewer := height - len(below(entries)) + 1) < rows:
            block = _plots(chart, width, fewer, look)
            entries = legend(named, [one.plot for one in block.plots], width - 2, look)
    except TooFineError:
        return draw(as_intensity(chart), title, width + 2, height + 2, look)
    *inner, bottom = below(entries)
    if chart.true_shape:
        block = Block([]).with_block(block, 0, (height - len(inner) - len(block.lines)) // 2)
    body = [*block.lines, *[[]] * (height - len(inner) - len(block.lines)), *padded(inner)]
    return TextChart(Panel(title, body, joined(entries) if on_top else top, bottom), tuple(block.plots))
