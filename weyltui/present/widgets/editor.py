"""One line of typed text."""

import re

from weyltui.present.widgets.lines import Line, Look

_SHORT, _LONGEST = 15, 2000
_ESCAPE_SEQUENCE = re.compile(r"\x1b\[[ -?]*[@-~]")  # such as the colours of copied output


class Editor:
    """A line of text. All of it is selected at first, so that typing replaces it and an arrow keeps it."""

    def __init__(self, text: str) -> None:
        self.text, self._at, self._selected = text, len(text), bool(text)

    def offer_again(self) -> None:
        """Select a short text again after a refusal. A long one is quicker to mend than to retype."""
        if len(self.text) <= _SHORT:
            self._at, self._selected = len(self.text), bool(self.text)

    def press(self, key: str) -> None:
        moves = {"left": self._at - 1, "right": self._at + 1}
        moves |= {"home": 0, "ctrl+a": 0, "end": _LONGEST, "ctrl+e": _LONGEST}
        typed = key if len(key) == 1 and key.isprintable() else ""
        if key in moves:
            self._at = min(max(moves[key], 0), len(self.text))
        elif typed or key in ("backspace", "delete", "ctrl+u"):
            start = 0 if self._selected or key == "ctrl+u" else max(self._at - (key == "backspace"), 0)
            stop = len(self.text) if self._selected else self._at + (key == "delete")
            self.text = (self.text[:start] + typed + self.text[stop:])[:_LONGEST]
            self._at = min(start + len(typed), _LONGEST)
        else:
            return
        self._selected = False

    def paste(self, text: str) -> None:
        words = _ESCAPE_SEQUENCE.sub("", text).split()
        for character in " ".join(words)[:_LONGEST]:
            self.press(character)  # one character is never a key's name, and only printable ones are typed

    def line(self, width: int, look: Look) -> Line:
        before = look(self.text[: self._at])
        at = look(self.text[self._at : self._at + 1])
        after = self.text[self._at + 1 :]
        before = before[-max(width - 2, 1) :]
        if self._selected:
            return [(before, "selected")]
        return [(before, "text"), (at or " ", "selected"), (look(after), "text")]
