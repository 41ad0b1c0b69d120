"""Explains the focused pane, and words messages in terms of the explorer's rows."""

import re

from weyltui.present.storage.options import FLAGS
from weyltui.present.widgets.lines import Line, Look
from weyltui.problem.data.source import DATA_FLAGS
from weyltui.problem.dimensions import RATIOS
from weyltui.problem.options import PARAMETERS as PARAMETERS_BY_NAME
from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer
from weyltui.tui.rows import chosen_row

_SYMBOLS = {
    "kappa_max": "κ max",
    "kappa_min": "κ min",
    "kappa": "κ",
    **{name: one.symbol for name, one in RATIOS.items() if "_" in name or name == "eta"},
}
_ELSEWHERE = {
    "data": "a file (press "
"R)", "wave": "the wave", "boundary": "the walls", "wall": "the walls", "distinct": "the key D",
    "vary": "a sweep (press s)", "outline": "a file", "hole": "the holes", "estimate": "the key ~",
    "only": "the class of modes",
}  # fmt: skip
_PANES = {
    GEOMETRY: "This pane lists the shapes. "
    "The solids and the flat shapes have exact levels, and the others are solved numerically.",
    PARAMETERS: "This pane holds the proportions of the shape, its walls, and the window: the range of "
    "wavenumbers that is counted. Choose a wave to work with real sizes, in Hz or eV.",
    TABLE: "This table lists the levels. κ is the wavenumber of the shape scaled to unit volume or area. g "
    "is the number of states that share a level, and N the number of states up to it. "
    "ΔN is N - g/2 minus the leading terms of Weyl's law.",
}
_PANE_KEYS = {
    GEOMETRY: {
        "↑ ↓": "choose a shape",
        "Enter": "search the shapes",
        "b": "change all walls",
        "#": "type in a room",
    },
    PARAMETERS: {
        "↑ ↓": "choose a parameter",
        "← →": "step it; H and L take large steps",
        "Enter": "type a value, such as 20pi or 12ft",
        "Space": "animate it",
        "s": "sweep it",
        "M": "add more parameters",
    },
    TABLE: {
        "↑ ↓": "move the cursor",
        "g": "go to a value or a state",
        "e": "list levels or single states",
        "y": "copy the row",
    },
}
_CHART_KEYS = {"← →": "move the cursor", "f": "fill the screen with this chart; x then exports it alone"}
_GENERAL_KEYS = {
    "Tab, 1 to 5": "go to another pane",
    "v": "go to the next view",
    "o": "open a preset or a part of the paper",
    "x": "export a table or a figure",
    "u": "undo",
    ":": "list every command",
    "q": "quit",
}


def _row_name(match: re.Match[str]) -> str:
    name = match[1].replace("-", "_")
    if name in PARAMETERS_BY_NAME:
        return {"max": "the window's end", "min": "the window's start"}.get(
            name, PARAMETERS_BY_NAME[name].symbol
        )
    if name not in _ELSEWHERE and name in (one.name for one in DATA_FLAGS):
        return f"the row '{match[1]}' of the file form (R)" + (
            " set to" if re.match(r" (?!and |or |with |to )[\w-]", match.string[match.end() :]) else ""
        )
    return _ELSEWHERE.get(name, match[1] if name in FLAGS else match[0])


def in_explorer_words(text: str) -> str:
    """Put the names of rows and keys in place of command-line flags."""
    text = text.replace(
        "Name one with its sizes, or use audit instead.", "Press 1 to choose it, and 2 to type its sizes."
    )
    text = re.sub(
        r"add((?: --only \S+)+)\.", lambda m: f"press & and type{m[1].replace(' --only', '')}.", text
    )
    text = re.sub(r"--distinct, or D in the explorer", "the key D", text)
    text = re.sub(r"Give them with --data FILE, or press R in the explorer", "Press R to open a file", text)
    text = re.sub(r"(?<![\w/'-])--([a-z][a-z-]*)", _row_name, text)
    return re.sub(rf"(?<![\w/'-])({'|'.join(_SYMBOLS)})(?![\w'-])", lambda match: _SYMBOLS[match[1]], text)


def explanation(explorer: Explorer) -> str:
    """Return one line on what has the focus."""
    if explorer.focus == GEOMETRY:
        return re.sub(",? of unit (volume|area)", "", explorer.problem.geometry.kind.summary)
    if explorer.focus == PARAMETERS:
        return chosen_row(explorer).explanation
    if explorer.focus != TABLE:
        return "".join(explorer.view.explanations[explorer.focus - FIRST_CHART :][:1])
    if explorer.report or explorer.job:
        return ""
    first = "" if explorer.problem.scale.kind else "κ: wavenumber"
    if explorer.problem.wave.in_rooms:
        first = "gap: step from the level below"
    last = "ΔN: N minus smooth part" if len(first) < 20 else ""
    return "  ".join(filter(None, [first, "g: states in level", "N: states so far", last]))


def view_hints(explorer: Explorer) -> list[str]:
    return explorer.view.hints(
        explorer.scene, explorer.focus - FIRST_CHART if explorer.focus in (FIRST_CHART, SECOND_CHART) else 0
    )


def pane_help(explorer: Explorer, width: int, look: Look) -> list[Line]:
    """Return the first page of the help: what the focused pane means, and its keys."""
    keys = dict(_PANE_KEYS.get(explorer.focus, _CHART_KEYS))
    if explorer.focus not in _PANE_KEYS:
        hinted = [hint.split()[0] for hint in view_hints(explorer)]
        keys |= {k.keys: k.title[0].lower() + k.title[1:] for k in explorer.view.keys if k.keys in hinted}
        keys |= {"+ -": "zoom in and out"} if explorer.view.zooms else {}
    texts = [_PANES.get(explorer.focus, f"This view shows {explorer.view.summary}.")]
    texts.append(explanation(explorer) if explorer.focus != TABLE else "")
    lines = look.wrap(" ".join(filter(None, texts)), width)
    for title, table in (("Keys in this pane", keys), ("Keys everywhere", _GENERAL_KEYS)):
        lines.append([(title, "title")])
        lines += [[(look(key).center(13), "key"), (look(text), "text")] for key, text in table.items()]
    return lines
