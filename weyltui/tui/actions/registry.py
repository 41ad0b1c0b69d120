"""Every action is declared once, with its keys. The keyboard and the palette both read this list."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from weyltui.tui.explorer import Explorer

Handler = TypeVar("Handler", bound=Callable[..., None])


@dataclass(frozen=True)
class Action:
    keys: tuple[str, ...]
    title: str
    run: Callable[[Explorer], None]


ACTIONS: list[Action] = []


def action(keys: str, title: str, **arguments: Any) -> Callable[[Handler], Handler]:
    """`keys` are separated by spaces. Stack it to bind one function with several arguments."""

    def register(handler: Handler) -> Handler:
        ACTIONS.append(Action(tuple(keys.split()), title, partial(handler, **arguments)))
        return handler

    return register
