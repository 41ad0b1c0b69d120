"""What every pane is: a function that draws lines, whose pieces then get their styles."""

from collections.abc import Callable

from rich.style import Style

from weyltui.present.widgets.lines import Line, Look, fitted
from weyltui.tui.explorer import Explorer
from weyltui.tui.region import Region
from weyltui.tui.worker import describe

Draw = Callable[[Explorer, int, int], list[Line]]


def lines_of(draw: Draw, explorer: Explorer, place: Region) -> list[Line]:
    try:
        drawn = draw(explorer, place.width, place.height)
    except Exception as error:
        drawn = explorer.look.wrap(describe(error), place.width, "error")
    return [list(line) for line in [*drawn, *[[]] * place.height][: place.height]]


def _same_blank(one: Style, other: Style) -> bool:
    return one.bgcolor == other.bgcolor and not any(
        style.underline or style.reverse for style in (one, other)
    )


def styled(
    line: Line, width: int, look: Look, role_styles: dict[str, Style]
) -> tuple[list[str], list[Style]]:
    """Return the line's runs of one style, cut or filled to this width."""
    texts: list[str] = []
    styles: list[Style] = []
    for text, role in fitted(look.line(line), width):
        style = role_styles[role]
        # Blanks need no colour of their own, and each change of colour costs bytes on a slow link.
        if styles and (
            not text or styles[-1] is style or (text.isspace() and _same_blank(styles[-1], style))
        ):
            texts[-1] += text
        elif text:
            texts.append(text)
            styles.append(style)
    return texts, styles
