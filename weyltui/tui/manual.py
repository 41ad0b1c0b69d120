"""The manual's pages, as the help screen shows them."""

import re
from functools import lru_cache, partial
from importlib import resources

from weyltui.present.widgets.dialogs import Page, Reader
from weyltui.present.widgets.lines import Line, Look, text_of

PAGES = (
    "keys",
    "physics",
    "tutorial",
    "explorer",
    "rooms",
    "checking",
    "classes",
    "gases",
    "ssh",
    "python",
    "commands",
    "options",
    "solved",
    "revolved",
    "data",
    "files",
    "units",
    "methods",
)


@lru_cache(maxsize=8)
def _page(name: str, width: int, look: Look) -> list[Line]:
    from rich.console import Console
    from rich.markdown import Markdown
    from rich.theme import Theme

    text = resources.files("weyltui").joinpath(f"docs/{name}.md").read_text(encoding="utf-8")
    text = re.sub(r"(?m)^```\w+", "```text", re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", text))
    # Rich does the layout. Its styles only mark which role a piece takes.
    marks = {"markdown.code": "italic", "markdown.table.border": "dim", "markdown.table.header": "bold"}
    marks |= {f"markdown.h{level}": "bold" for level in (1, 2, 3)}
    console = Console(width=width, theme=Theme(marks), legacy_windows=False)

    def role(style: object) -> str:
        roles = (("italic", "key"), ("bold", "focus-title"), ("dim", "border"))
        return next((role for mark, role in roles if getattr(style, mark, False)), "text")

    lines = console.render_lines(Markdown(look(text), code_theme="ansi_dark"), pad=False)
    page = [[(piece.text, role(piece.style)) for piece in line] for line in lines]
    blank = [not text_of(line).strip() for line in page]
    return [line for row, line in enumerate(page) if not (blank[row] and blank[row - 1])]


def help_reader(first: Page | None = None) -> Reader:
    pages: dict[str, Page] = {"this pane": first} if first else {}
    return Reader("Help", pages | {name: partial(_page, name) for name in PAGES}, width=104)
