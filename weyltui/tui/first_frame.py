"""Draws the explorer's first frame before Textual is loaded, which takes as long as all the rest."""

import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from rich.color import ColorSystem

from weyltui.present.scene.scene import FIRST_VIEW
from weyltui.present.widgets.lines import Line
from weyltui.tui import panes
from weyltui.tui.explorer import Explorer
from weyltui.tui.panes.base import lines_of, styled
from weyltui.tui.region import Region
from weyltui.tui.theme import styles

ENTER_SCREEN, _LEAVE_SCREEN = "\x1b[?1049h", "\x1b[?1049l"
_MOST_COST = 1e8  # in the core's rough nanoseconds; a slower picture needs its progress bar


class NoApp:
    """The host of an explorer that only draws one frame."""

    def run_soon(self, callback: Callable[[], None]) -> None: ...
    def repaint(self) -> None: ...
    def copy_to_clipboard(self, text: str) -> None: ...
    def leave(self, status: int = 0) -> None: ...


def _is_quick(explorer: Explorer) -> bool:
    scene, spectrum = explorer.scene, explorer.problem.body.spectrum
    if scene.view != FIRST_VIEW or scene.pins or scene.chosen or scene.problem.data or not spectrum.is_exact:
        return False
    return spectrum.list_cost(*scene.problem.kappa_range) < _MOST_COST


def _send(text: str) -> None:
    with suppress(OSError):
        sys.stderr.flush()
        sys.stderr.buffer.write(text.encode())
        sys.stderr.buffer.flush()


class FirstFrame:
    """A frame on the alternate screen. Keys are not echoed over it, and wait until the app reads them."""

    def __init__(self) -> None:
        self.panes: dict[int | str, tuple[Region, list[Line]]] = {}
        self.is_open = False  # the terminal has not yet been handed to the app
        self._modes: list[Any] = []

    def show(self, explorer: Explorer) -> None:
        """Show the explorer's picture, if that is quick."""
        try:
            import termios

            self._modes, quiet = termios.tcgetattr(0), termios.tcgetattr(0)
            if os.tcgetpgrp(0) != os.getpgrp() or not _is_quick(explorer):
                return
            explorer.compute_now()
            text = self._drawn(explorer)
            quiet[3] &= ~termios.ECHO
            quiet[6][termios.VSUSP] = os.fpathconf(0, "PC_VDISABLE")  # the app will read Ctrl-Z as a key
            self.is_open = True
            termios.tcsetattr(0, termios.TCSANOW, quiet)
        except Exception:  # the app meets any error again, and can show it
            self.panes, self.is_open = {}, False
            return
        _send(ENTER_SCREEN + text)

    def _drawn(self, explorer: Explorer) -> str:
        role_styles, drawers, rows = styles(explorer.theme, explorer.look), panes.drawers(), []
        for name, place in panes.regions(explorer, *shutil.get_terminal_size()).items():
            self.panes[name] = place, lines_of(drawers[name], explorer, place)
            for y, line in enumerate(self.panes[name][1], place.y + 1):
                runs = zip(*styled(line, place.width, explorer.look, role_styles), strict=True)
                texts = (style.render(text, color_system=ColorSystem.EIGHT_BIT) for text, style in runs)
                rows.append(f"\x1b[{y};{place.x + 1}H{''.join(texts)}")
        return "".join(rows)

    def hand_over(self) -> bool:
        """Give the terminal its modes back, and tell whether the frame is on the screen."""
        was_open, self.is_open = self.is_open, False
        if was_open:
            import termios

            with suppress(termios.error):
                termios.tcsetattr(0, termios.TCSANOW, self._modes)
        return was_open

    def close(self) -> None:
        if self.hand_over():
            self.panes = {}
            _send(_LEAVE_SCREEN)
