"""Boxes that take the keyboard: forms, lists to pick from, and pages to read.

They take keys at once and in order. Focusable widgets would get them only after a screen has
mounted, and on a slow link what is typed ahead would be lost or taken for commands.
tests/tui/test_dialogs.py shows the difference.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from weyltui.core.support import OR_ESTIMATE, InputError
from weyltui.present.widgets.editor import Editor
from weyltui.present.widgets.lines import Line, Look, Panel, fitted, joined, padded

OR_ESTIMATE_KEY = " For an approximate answer, press ~."


def window_start(row: int, rows: int, room: int) -> int:
    """Return the first of `rows` to show in `room` lines, so that `row` is in the middle if it can be."""
    return max(min(row - room // 2, rows - room), 0)


class Dialog(ABC):
    width = 60
    anchored = False  # at the chosen parameter, and not in the middle of the screen
    from_top = False  # for a box whose height changes as one types
    closed = False

    @abstractmethod
    def press(self, key: str) -> None:
        """Take a key's name, or the character that it types."""

    def paste(self, text: str) -> None:  # noqa: B027
        """Take pasted text, if the dialog has a text field."""

    @abstractmethod
    def box(self, width: int, height: int, look: Look) -> Panel:
        """Draw the dialog. `width` and `height` are the room inside the border."""


class Field:
    """A line to type in, or with `choices`, one to step through."""

    def __init__(self, label: str, value: str, choices: Sequence[str] = (), hint: str = "") -> None:
        self.label, self.choices, self.editor = label, choices, Editor(value)
        self.hint = hint  # shown in place of the form's, while this field is active
        self.hidden = False

    @property
    def value(self) -> str:
        return self.editor.text

    @value.setter
    def value(self, text: str) -> None:
        self.editor = Editor(text)

    def press(self, key: str) -> None:
        if not self.choices:
            self.editor.press(key)
        elif step := {"left": -1, "h": -1, "right": 1, "l": 1, " ": 1}.get(key):
            self.value = self.choices[(self.choices.index(self.value) + step) % len(self.choices)]

    def line(self, active: bool, width: int, look: Look) -> Line:
        if not active:
            return [(self.value, "text")]
        return [(f"‹ {self.value} ›", "selected")] if self.choices else self.editor.line(width, look)


def filled(fields: Mapping[str, Field]) -> dict[str, str]:
    return {name: field.value.strip() for name, field in fields.items() if field.value.strip()}


class Form(Dialog):
    """A form. If `submit` raises InputError, the form stays open and shows the message."""

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        submit: Callable[[], None],
        hint: str = "",
        on_choice: Callable[[Field], None] = lambda field: None,
    ) -> None:
        self._title, self._fields, self._hint = title, fields, hint
        self._submit, self._on_choice = submit, on_choice
        self._active, self.error = fields[0], ""

    @property
    def _shown(self) -> list[Field]:
        return [field for field in self._fields if not field.hidden]

    @property
    def typed(self) -> str:
        return " ".join(field.value for field in self._shown)

    def press(self, key: str) -> None:
        self.error = ""
        if key == "enter":
            try:
                self._submit()
                self.closed = True
            except InputError as error:
                self.error = str(error).replace(OR_ESTIMATE, OR_ESTIMATE_KEY)
                self._active.editor.offer_again()
        elif step := {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}.get(key):
            self._active = self._shown[(self._shown.index(self._active) + step) % len(self._shown)]
        else:
            before = self._active.value
            self._active.press(key)
            if self._active.choices and self._active.value != before:
                self._on_choice(self._active)

    def paste(self, text: str) -> None:
        if not self._active.choices:
            self.error = ""
            self._active.editor.paste(text)

    def box(self, width: int, height: int, look: Look) -> Panel:
        indent = max(len(look(field.label)) for field in self._fields) + 3
        rows: list[Line] = []
        for field in self._shown:
            label = f" {look(field.label)}".ljust(indent), "muted"
            rows.append([label, *field.line(field is self._active, width - indent, look)])
        text = self.error or self._active.hint or self._hint
        below = look.wrap(text, width - 2, "error" if self.error else "muted") if text else []
        room = max(height - len(below), 1)
        start = window_start(self._shown.index(self._active), len(rows), room)
        keys = ("↑↓ field  ←→ choose  " if len(rows) > 1 else "") + "⏎ ok  Esc cancel"
        body = rows[start : start + room] + padded(below)
        return Panel(self._title, body[:height], bottom=[(keys, "muted")])


@dataclass(frozen=True)
class Choice:
    name: str
    text: str
    pick: Callable[[], None]
    more: str = ""  # searched, but not shown
    group: str = ""  # its heading, while nothing is typed


class Picker(Dialog):
    """A list that typing narrows to the entries which hold every word."""

    width, from_top = 74, True

    def __init__(self, title: str, choices: Sequence[Choice], prompt: str = "type to search") -> None:
        self._title, self._choices, self._prompt = title, choices, prompt
        self._editor, self._row = Editor(""), 0

    def choose(self, name: str) -> None:
        self._row = next((row for row, choice in enumerate(self._choices) if choice.name == name), 0)

    def _matches(self) -> list[Choice]:
        query, plain = self._editor.text.lower(), Look(ascii=True)

        def holds(text: str, edge: str) -> bool:
            text = f"{text} {plain(text)}".lower()
            return all(re.search(edge + re.escape(word), text) for word in query.split())

        # Among notes only the start of a word counts, or "light" would find "slightly".
        shown = [choice for choice in self._choices if holds(f"{choice.name} {choice.text}", "")]
        more = [
            c for c in self._choices if c not in shown and holds(f"{c.name} {c.text} {c.more}", r"(?<!\w)")
        ]
        shown.sort(key=lambda c: (not c.name.lower().startswith(query), not c.text.lower().startswith(query)))
        return shown + more

    def press(self, key: str) -> None:
        matches = self._matches()
        if key == "enter" and matches:
            self.closed = True
            matches[self._row].pick()
        elif step := {"up": -1, "down": 1, "tab": 1, "pageup": -10, "pagedown": 10}.get(key):
            self._row = max(min(self._row + step, len(matches) - 1), 0)
        else:
            self._editor.press(key)
            self._row = 0

    def paste(self, text: str) -> None:
        self._editor.paste(text)
        self._row = 0

    def box(self, width: int, height: int, look: Look) -> Panel:
        matches, indent = self._matches(), max(len(look(choice.name)) for choice in self._choices) + 2
        lines: list[Line] = []
        chosen, heading = 0, ""
        for row, choice in enumerate(matches):
            if choice.group != heading and not self._editor.text:
                heading = choice.group
                lines.append([(f" {heading[:1].upper()}{heading[1:]}", "title")])
            name, text = f" {look(choice.name)}".ljust(indent + 1), look(choice.text)
            lines.append([(name, "key"), (text, "text")])
            if row == self._row:
                chosen = len(lines) - 1
                lines[-1] = fitted([(name + text, "selected")], width, (" ", "selected"))
        room = max(min(height - 1, max(len(self._choices), len(lines)), 24), 1)
        hint: Line = [] if self._editor.text else [(self._prompt, "muted")]
        body: list[Line] = [[(" › ", "key"), *self._editor.line(width - 3, look), *hint]]
        body += lines[window_start(chosen, len(lines), room) :][:room] or [[(" Nothing matches.", "warning")]]
        place: Line = [(f"{self._row + 1}/{len(matches)}", "muted")] if len(matches) > room else []
        return Panel(self._title, body, place, [("↑↓ choose  ⏎ ok  Esc cancel", "muted")])


Page = Callable[[int, Look], list[Line]]  # its lines at a width


class Reader(Dialog):
    """A set of pages that scroll. Any key that does not move through them closes it."""

    def __init__(self, title: str, pages: dict[str, Page], width: int = 70) -> None:
        self._title, self._pages, self.width = title, pages, width
        self._page = self._top = 0
        self._room = 10

    @classmethod
    def of_text(cls, title: str, text: str) -> "Reader":
        return cls(title, {"": lambda width, look: look.wrap(text, width)})

    def press(self, key: str) -> None:
        turns = {"left": -1, "h": -1, "shift+tab": -1, "right": 1, "l": 1, "tab": 1}
        moves = {"up": -1, "k": -1, "down": 1, "j": 1, "pageup": -self._room, "b": -self._room}
        moves |= {"pagedown": self._room, " ": self._room, "home": -9999, "g": -9999, "end": 9999, "G": 9999}
        if key in turns:
            self._page, self._top = (self._page + turns[key]) % len(self._pages), 0
        elif key in moves:
            self._top = max(self._top + moves[key], 0)
        else:
            self.closed = True

    def box(self, width: int, height: int, look: Look) -> Panel:
        names = list(self._pages)
        lines = self._pages[names[self._page]](max(width - 2, 8), look)
        self._room = max(height - 1, 1)
        self._top = max(min(self._top, len(lines) - height), 0)
        body = padded(lines[self._top : self._top + height])
        keys = "←→ page  " if len(names) > 1 else ""
        keys += "↑↓ Space scroll  Esc close" if len(lines) > height else "Esc close"
        if len(lines) > height:
            keys += f"  {min(self._top + height, len(lines)) / len(lines):.0%}"
        if len(names) == 1:
            return Panel(self._title, body, bottom=[(keys, "muted")])
        tabs = joined(
            [[(name, "selected" if page == self._page else "muted")] for page, name in enumerate(names)]
        )
        return Panel(
            f"{self._title}: {names[self._page]}", body + [[]] * (height - len(body)), tabs, [(keys, "muted")]
        )


class Question(Dialog):
    """A question to which only y says yes, so that an Enter that was typed ahead destroys nothing."""

    def __init__(self, text: str, yes: Callable[[], None], no: Callable[[], None]) -> None:
        self._text, self._yes, self._no = text, yes, no

    def press(self, key: str) -> None:
        if key.lower() in ("y", "n"):
            self.closed = True
            (self._yes if key.lower() == "y" else self._no)()

    def box(self, width: int, height: int, look: Look) -> Panel:
        body = padded(look.wrap(self._text, width - 2, "warning"))
        return Panel("Are you sure?", body[:height], bottom=[("y yes  n no  Esc cancel", "key")])


def _folded(option: str, width: int) -> list[str]:
    """Fold a command into rows that a shell joins again. Quotes are closed before each backslash."""
    rows, quote = [""], ""
    for character in option:
        if len(rows[-1]) >= max(width - 1, 4) and len(option) > width:
            rows[-1:] = [f"{rows[-1]}{quote}\\", quote]
        rows[-1] += character
        if character in (quote or "'\""):
            quote = "" if quote else character
    return rows


class Copied(Dialog):
    """A box with copied text to select by hand, since many terminals ignore the request to copy."""

    width = 10_000

    def __init__(self, text: str) -> None:
        self._text = text

    def press(self, key: str) -> None:
        self.closed = True

    def box(self, width: int, height: int, look: Look) -> Panel:
        # A backslash continues a command line, so that it can be pasted as it is shown.
        command = self._text.startswith("weyl-tui")
        rows: list[str] = []
        for piece in re.split(r"(?= --)" if command else r"\n", self._text):
            if not command:
                rows += [piece[i : i + width + 2] for i in range(0, len(piece), width + 2)]
            elif rows and len(rows[-1] + piece) <= width:
                rows[-1] += piece
            else:
                rows[-1:] = [*(row + " \\" for row in rows[-1:]), *_folded(piece, width)]
        body: list[Line] = [[(row, "number")] for row in rows]
        title = "Copied, if your terminal allows it"
        return Panel(title, body[:height], bottom=[("any key closes", "muted")], sides=False)
