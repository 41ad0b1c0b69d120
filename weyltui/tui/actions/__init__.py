"""What the keys do."""

from functools import partial

from weyltui.present.widgets.dialogs import Choice, Form, Picker

# Importing these modules is what registers their actions.
from weyltui.tui.actions import (
    animation,
    data,
    editing,
    export,
    extra_parameters,
    navigation,
    presets,
    room,
    views,
)
from weyltui.tui.actions.registry import ACTIONS, GROUPS, Action, action
from weyltui.tui.explanations import pane_help, view_hints
from weyltui.tui.explorer import Explorer
from weyltui.tui.manual import help_reader
from weyltui.tui.worker import describe
from weyltui.units import milli_warning

_USEFUL = "Useful here"


@action("?", "Help for this pane, the keys and the physics")
def show_help(explorer: Explorer) -> None:
    explorer.dialog = help_reader(partial(pane_help, explorer))


@action(": ctrl+p", "List every command")
def show_palette(explorer: Explorer) -> None:
    useful = [hint.split()[0] for hint in view_hints(explorer)] + ["x", "o", "#", "s", "R"]

    def choice(one: Action) -> Choice:
        name = key_name(one.keys[0])
        group = _USEFUL if name in useful and one.group != GROUPS["navigation"] else one.group
        return Choice(name, one.title, partial(one.run, explorer), one.more, group)

    choices = [*map(choice, ACTIONS), *views.switches(explorer)]
    choices += [*extra_parameters.switches(explorer), *editing.switches(explorer)]
    order = [_USEFUL, *GROUPS.values()]
    choices.sort(
        key=lambda one: (order.index(one.group), useful.index(one.name) if one.group == _USEFUL else 0)
    )
    explorer.dialog = Picker("Commands", choices, "type to search, as in: export, or: feet")


@action("escape", "Stop the work that is running, or close what is open")
def escape(explorer: Explorer) -> None:
    # A solver can be stopped before its progress shows, unless Esc has something else to close.
    is_solving = explorer.problem.geometry.kind.is_solved and not (explorer.maximised or explorer.notes_open)
    if explorer.player:
        explorer.player = None
    elif explorer.task_worker.busy or explorer.export_worker.fraction is not None:
        explorer.task_worker.cancel()
        explorer.export_worker.cancel()
        explorer.say("Stopped.")
    elif explorer.picture_worker.busy and (explorer.picture_worker.fraction is not None or is_solving):
        explorer.abandon()
        if explorer.filling:
            end = explorer.problem.parameter(explorer.problem.window.names[1]).symbol
            explorer.say(
                f"Stopped. The levels found so far stay, so {end} is now {explorer.problem.end_text(1, 6)}."
            )
        else:
            explorer.say("Stopped. The last picture stays." if explorer.seen else "Stopped.")
    elif explorer.job_worker.busy:
        explorer.job_worker.cancel()
        explorer.say("Stopped. The finished points stay. Press s and Enter to compute the rest.")
    elif explorer.maximised:
        explorer.maximised = False
    else:
        explorer.notes_open = False


@action("q ctrl+q", "Quit")
def leave(explorer: Explorer) -> None:
    explorer.host.leave()


_BY_KEY: dict[str, Action] = {key: one for one in ACTIONS for key in one.keys}


def key_name(key: str) -> str:
    arrows = {"left": "←", "right": "→", "up": "↑", "down": "↓"}
    arrows |= {"escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}
    return arrows.get(key) or (key.title() if len(key) > 1 else key)


def press(explorer: Explorer, key: str) -> None:
    """Act on a key's name, or on the character that it types."""
    explorer.message, dialog = None, explorer.dialog
    key = "enter" if key == "ctrl+j" else key  # an Enter that was typed before the start arrives as this
    try:
        if key == "ctrl+c":
            explorer.host.leave(130)
        elif dialog:
            if key != "escape":
                dialog.press(key)
            if isinstance(dialog, Form) and dialog.closed and (warning := milli_warning(dialog.typed)):
                explorer.say(warning, "warning")
        elif found := _BY_KEY.get("space" if key == " " else key):
            found.run(explorer)
    except Exception as error:
        explorer.say(describe(error), "error")
    if dialog and explorer.dialog is dialog and (dialog.closed or key == "escape"):
        explorer.dialog = None


def paste(explorer: Explorer, text: str) -> None:
    """Put pasted text into the field that has the cursor, if any. It is never taken for keys."""
    if explorer.dialog:
        explorer.dialog.paste(text)
