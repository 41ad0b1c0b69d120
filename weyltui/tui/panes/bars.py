"""The top line with the count, the view tabs, and the bottom line with progress and keys."""

from weyltui.present.formats import bar, short, signed, smooth_count, time_left
from weyltui.present.views import offered
from weyltui.present.widgets.lines import Line, joined, width_of
from weyltui.tui.explanations import explanation
from weyltui.tui.explorer import FIRST_CHART, GEOMETRY, PARAMETERS, SECOND_CHART, TABLE, Explorer

_PANE_KEYS = {
    GEOMETRY: ["↑↓ shape", "⏎ list"],
    PARAMETERS: ["←→ step", "⏎ type"],
    TABLE: ["↑↓ cursor", "g go to"],
}
_COMMON_KEYS = ["Tab pane", "Space play", "u undo", "s sweep", "p pin", "# room"]
_LAST_KEYS = ["x export", ": menu", "? help", "q quit"]


def header(explorer: Explorer, width: int, height: int) -> list[Line]:
    """Describe the picture that is shown, so that a count never stands beside another problem."""
    look, seen = explorer.look, explorer.seen
    if seen is None:
        return [[(f" {explorer.problem.title()}", "title")]]
    problem, count = seen.scene.problem, seen.window.total
    if problem.data and problem.data.statistics_only:  # a count up to some value would mean nothing
        return [[(f" {problem.title()}", "title"), (f"    {count:,} levels", "number")]]
    weyl = seen.window.domain.weyl(seen.window.high)
    left = seen.window.domain.weyl.difference(count, seen.window.high)
    gap = f"{round(left, 1) + 0.0:+,.1f}" if abs(left) < 1e6 else signed(left)  # adding 0 turns -0 into 0
    end = problem.end_text(1, 13)
    doubt: Line = [(f" ± {seen.window.doubt}", "warning")] if seen.window.doubt else []
    exact: Line = [(f"N({end}) = ", "muted"), (f"{count:,}", "number"), *doubt]
    brief: Line = [("N = ", "muted"), (f"{count:,}", "number"), *doubt]
    law = "Weyl " if seen.window.body.known_terms else "fitted "
    smooth: Line = [(law, "muted"), (smooth_count(weyl), "all")]
    difference: Line = [("diff ", "muted"), (gap, "text")]
    percent = f" ({short(100 * abs(left) / count, 2)}%)" if abs(left) < count else ""
    share: Line = [*difference, (percent, "muted")]
    if not seen.window.body.has_law:
        smooth, difference, share = [("no smooth law", "muted")], [], []
    title: Line = [(problem.title(), "title")]
    shape: Line = [(problem.title().partition(" · ")[0], "title")]
    name: Line = [(problem.data.name if problem.data else problem.geometry.kind.title, "title")]
    only: Line = [(" ".join([problem.geometry.kind.title, "· only", *problem.only.texts]), "title")]
    walls: Line = [
        (f"{problem.geometry.kind.title} · {', '.join(problem.walls.face_texts(problem.wave))}", "title")
    ]
    inside: Line = [("in window ", "muted"), (f"{count - seen.window.below:,}", "number")]
    windowed = [
        [title, exact, inside, smooth, share],
        [shape, exact, inside, smooth, difference],
        [name, exact, inside, smooth, difference],
        [exact, inside, smooth, difference],
        [exact, inside],
        [brief, inside],
    ]
    choices = [
        *(windowed if seen.window.low and not problem.data else []),
        [title, exact, smooth, share],
        *([[title, exact, smooth, difference], [only, exact, smooth, difference]] if problem.only else []),
        *([[walls, exact, smooth, difference]] if problem.walls.by_face else []),
        [shape, exact, smooth, share],
        [name, exact, smooth, share],
        [name, exact, smooth, difference],
        [exact, smooth, difference],
        [brief, smooth, difference],
        [exact],
        [brief],
        [[(str(count), "number")]],
    ]
    for items in choices:
        spare = width - 1 - sum(width_of(look.line(item)) for item in items)
        if spare >= 2 * (len(items) - 1):
            return [[(" ", "text"), *joined(items, (" " * min(spare // max(len(items) - 1, 1), 4), "text"))]]
    return [[(f" N ≈ {short(count, 3)}", "number")]]


def tabs(explorer: Explorer, width: int, height: int) -> list[Line]:
    """Draw the tabs. The chosen view is marked at once, though its picture may take a while."""
    chosen = explorer.scene.view
    after: Line = [("  v", "key"), (" next  ", "muted"), ("o", "key"), (" open", "muted")]
    if explorer.stale:
        after = [("  filling in" if explorer.filling else "  computing; this picture is old", "warning")]
    for gap in (" ", ""):
        line = [
            (f" {view.capitalize()}{gap}", "selected" if view == chosen else "muted")
            for view in offered(explorer.scene)
        ]
        if width_of(line + after) <= width:
            return [line + after]
    if width_of(line) <= width and not explorer.stale:
        return [line]
    return [[(f" ‹ {chosen.capitalize()} › ", "selected"), *after]]


def _status(explorer: Explorer) -> tuple[Line, list[str]]:
    """Return what is going on, and the keys that act on it."""
    if player := explorer.player:
        state = f"{'playing' if player.playing else 'paused'} {'→' if player.direction > 0 else '←'}"
        keys = [f"Space {'pause' if player.playing else 'play'}", ", . step", "r reverse", "[ ] speed"]
        state += f" {player.frame + 1}/{len(player.values)} {player.speed}/s"
        return [(state, "focus-title")], [*keys, "a hold axes", "Esc end"]
    for worker, doing in zip(
        explorer.workers, ("searching", "exporting", "computing", "sweeping"), strict=True
    ):
        if worker.busy and (fraction := worker.fraction) is not None:
            text = f"{doing} {bar(fraction)} {fraction:.0%} {time_left(fraction, worker.seconds)}"
            return [(text.strip(), "focus-title")], ["Esc stop"]
    focus, view = explorer.focus, explorer.view
    keys = _PANE_KEYS.get(focus, [])
    if view.job and focus not in (GEOMETRY, PARAMETERS):
        keys = ["←→ point", "⏎ open it"]
    own = view.hints(explorer.scene, focus - FIRST_CHART if focus in (FIRST_CHART, SECOND_CHART) else None)
    return [], (["f all panes"] if explorer.maximised else []) + keys + own + [
        key for key in _COMMON_KEYS if key[:2] not in {mine[:2] for mine in own}
    ]


def explanation_line(explorer: Explorer, width: int, height: int) -> list[Line]:
    return [[(f" {explanation(explorer)}", "muted")]]


def _hint(text: str) -> Line:
    words = text.split(" ")
    keys = max(next((i for i, word in enumerate(words) if len(word) > 1 and word.islower()), 1), 1)
    return [(" ".join(words[:keys]), "key"), (" " + " ".join(words[keys:]), "muted")]


def fits_footer(explorer: Explorer, width: int) -> bool:
    message = explorer.message
    if message is None or message.at_field:
        return False
    return len(explorer.look(message.text)) < width and "\n" not in message.text


def footer(explorer: Explorer, width: int, height: int) -> list[Line]:
    if explorer.message and fits_footer(explorer, width):
        return [[(f" {explorer.message.text}", explorer.message.role)]]
    if explorer.dialog:
        return []
    status, keys = _status(explorer)
    items, last = [status] if status else [], list(map(_hint, _LAST_KEYS if width >= 60 else _LAST_KEYS[2:]))
    for key in keys:
        if width_of(explorer.look.line(joined([*items, _hint(key), *([] if status else last)]))) < width:
            items.append(_hint(key))
    if width_of(explorer.look.line(joined([*items, *last]))) < width or not items:
        items += last
    return [[(" ", "text"), *joined(items)]]
