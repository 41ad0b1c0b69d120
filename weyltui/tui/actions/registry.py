"""Every action is declared once, with its keys. The keyboard and the palette both read this list."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from weyltui.present.views import VIEWS
from weyltui.present.views.base import Key, View
from weyltui.tui.explorer import Explorer

Handler = TypeVar("Handler", bound=Callable[..., None])


@dataclass(frozen=True)
class Action:
    keys: tuple[str, ...]
    title: str
    act: Callable[[Explorer], None]
    views: tuple[str, ...]  # those in which its effect can be seen; all, if there are none
    group: str  # its heading in the palette
    more: str = ""  # more words by which the palette finds it

    def run(self, explorer: Explorer) -> None:
        before = explorer.scene
        within_views(explorer, self.views, partial(self.act, explorer))
        if explorer.stale and explorer.scene != before and not explorer.message:
            explorer.say("The result of that key will show when the present work is done.")


ACTIONS: list[Action] = []
# The heading of each file's actions, in the order of the palette.
GROUPS = {
    "presets": "Open", "room": "Open", "editing": "Shape and "
"parameters", "extra_parameters": "Shape and parameters",
    "export": "Export", "views": "Charts", "animation": "Animation", "data": "Your own levels",
    "navigation": "Cursor and panes", "": "Program",
}  # fmt: skip


def within_views(explorer: Explorer, views: tuple[str, ...], act: Callable[[], None]) -> None:
    """Act in one of these views, and go to the first of them if another is open."""
    if not views or explorer.scene.view in views:
        act()
        return
    explorer.visit(views[0], act)
    said = f"{explorer.message.text} " if explorer.message else ""
    explorer.say(f"{said}That key belongs to the {views[0]} view. Press u to go back.")


def views_where(test: Callable[[View], object]) -> tuple[str, ...]:
    return tuple(view.name for view in VIEWS.values() if test(view))


def action(
    keys: str, title: str, views: tuple[str, ...] = (), more: str = "", **arguments: Any
) -> Callable[[Handler], Handler]:
    """Register an action. `keys` are separated by spaces, and the decorator may be stacked."""

    def register(handler: Handler) -> Handler:
        group = GROUPS.get(handler.__module__.rpartition(".")[2], "Program")
        ACTIONS.append(Action(tuple(keys.split()), title, partial(handler, **arguments), views, group, more))
        return handler

    return register


def _by_view(keys: dict[str, Key], explorer: Explorer) -> None:
    keys.get(explorer.scene.view, next(iter(keys.values()))).act(explorer)


def _view_actions() -> Iterator[Action]:
    """Yield an action for each key that any view declares."""
    shared: dict[str, dict[str, Key]] = {}
    for view in VIEWS.values():
        for key in view.keys:
            shared.setdefault(key.keys, {})[view.name] = key
    for names, keys in shared.items():
        title = ". ".join(dict.fromkeys(key.title for key in keys.values()))
        views = tuple(view for view, key in keys.items() if not key.anywhere)
        yield Action(tuple(names.split()), title, partial(_by_view, keys), views, "Charts")


ACTIONS += _view_actions()
