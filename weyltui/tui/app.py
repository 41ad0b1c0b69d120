"""The Textual app: it passes keys to the explorer, and the explorer's state to the panes."""

import asyncio
import contextlib
import os
import time
from collections.abc import Callable
from dataclasses import replace

from rich.console import RenderableType
from textual import events
from textual.app import ComposeResult
from textual.driver import Driver
from textual.screen import Screen
from textual.timer import Timer

from weyltui.present.scene.scene import Scene
from weyltui.present.widgets.dialogs import Question
from weyltui.present.widgets.lines import Look
from weyltui.tui import actions, panes
from weyltui.tui.actions.animation import tick
from weyltui.tui.explanations import in_explorer_words
from weyltui.tui.explorer import FIRST_CHART, SECOND_CHART, Explorer
from weyltui.tui.first_frame import FirstFrame
from weyltui.tui.panes.widget import Pane
from weyltui.tui.terminal.keys import Burst, presses
from weyltui.tui.terminal.textual_internals import HookedApp, parse_input
from weyltui.tui.theme import styles

_TICK_SECONDS = 1 / 30


class ExplorerApp(HookedApp):
    TITLE = "weyl-tui"
    CSS_PATH = "style.tcss"
    ENABLE_COMMAND_PALETTE = False  # the explorer's own takes keys in order, and can be ASCII

    def __init__(self, scene: Scene, look: Look, theme: str) -> None:
        super().__init__(ansi_color=True)
        self.explorer = Explorer(self, scene, replace(look, reword=in_explorer_words), theme)
        self.after_paint: Callable[[], None] = lambda: None
        self._panes = {
            name: Pane(draw, id=name if isinstance(name, str) else f"pane{name}")
            for name, draw in panes.drawers().items()
        }
        self._paint_due = self._started = False
        self._ticker: Timer | None = None
        self._last_tick = 0.0
        self._opening = True  # no second picture has been sent
        self._first_picture: object = None
        self._first_theme = theme
        self.first_frame = FirstFrame()

    def get_driver_class(self) -> type[Driver]:
        if os.name != "posix":
            return super().get_driver_class()
        try:
            parse_input("")
        except ImportError:  # our driver needs Textual's private parser
            return super().get_driver_class()
        from weyltui.tui.terminal.driver import SshDriver

        return SshDriver

    def compose(self) -> ComposeResult:
        yield from self._panes.values()

    def on_mount(self) -> None:
        self.explorer.compute()
        # Most first pictures come at once, and then no empty frame is sent before them.
        self.explorer.picture_worker.wait(_TICK_SECONDS)
        self.repaint()
        self._started = True

    def on_unmount(self) -> None:
        self._stop_work()

    def _stop_work(self) -> None:
        for worker in (*self.explorer.workers, self.explorer.ahead_worker):
            if worker is not self.explorer.export_worker:
                worker.cancel()

    def on_resize(self) -> None:
        self.repaint()

    def _redraw(self) -> None:
        self._opening = False
        self.screen.refresh()

    def is_repeated(self, screen: Screen) -> bool:
        """Tell whether this frame repeats the first picture, which Textual would send three times."""
        if not self._opening:
            return False
        picture = screen.outer_size, [(pane.region, pane.version) for pane in self._panes.values()]
        if picture == self._first_picture:
            return True
        self._opening, self._first_picture = self._first_picture is None, picture
        shown = {name: (pane.place, pane.lines) for name, pane in self._panes.items() if pane.place}
        return self._opening and shown == self.first_frame.panes and self.explorer.theme == self._first_theme

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            self._press(event)
        elif isinstance(event, Burst):
            # It may be a paste, and a y somewhere in it must not destroy a file.
            if not isinstance(self.explorer.dialog, Question):
                for key in event.keys:
                    self._press(key)
        elif isinstance(event, events.Paste):
            actions.paste(self.explorer, event.text)
        elif isinstance(event, Driver.SignalResume):
            self._redraw()
        else:
            await super().on_event(event)
            return
        if self.explorer.picture_worker.busy and not self.explorer.dialog:
            # Most pictures come at once, and then one frame serves both the key and its result.
            self.set_timer(_TICK_SECONDS, self._show_waiting)
        else:
            self.repaint()

    def _show_waiting(self) -> None:
        if self.explorer.picture_worker.busy:
            self.repaint()

    def _press(self, event: events.Key) -> None:
        for key in presses(event):
            if key == "ctrl+z":
                self._suspend()
            elif key == "ctrl+l":
                self._redraw()
            else:
                actions.press(self.explorer, key)

    def _suspend(self) -> None:
        # Started by ssh -t itself, there is no shell that could bring it back.
        if os.name == "posix" and os.getpgrp() != os.getsid(0):
            getattr(self.terminal_driver, "suspend_job", self.action_suspend_process)()

    def run_soon(self, callback: Callable[[], None]) -> None:
        """Run a function on the app's thread. This is safe from any thread, and after the app has ended."""
        with contextlib.suppress(RuntimeError):
            self.call_later(callback)

    def leave(self, status: int = 0) -> None:
        self._stop_work()  # or it would compete with the shutdown
        self.exit(return_code=status)

    def exit(self, result: None = None, return_code: int = 0, message: RenderableType | None = None) -> None:
        """Exit, but do not let a q that was typed ahead turn a crash into a success."""
        super().exit(result, self.return_code or return_code, message)

    def panic(self, *renderables: RenderableType) -> None:
        """End with status 1 when the input thread crashes, where Textual would end with 0."""
        self.exit(return_code=1)
        super().panic(*renderables)

    def repaint(self) -> None:
        """Paint once the waiting keys are handled, so that a burst of them costs one frame."""
        if not self._paint_due:
            self._paint_due = True
            self.call_later(self._paint)

    @property
    def _congested(self) -> bool:
        congested = getattr(self.terminal_driver, "congested", None)  # only the real terminal's driver has it
        return bool(congested and congested())

    def _paint(self) -> None:
        if self._congested:
            self.set_timer(_TICK_SECONDS / 4, self._paint)
            return
        worker = self.explorer.picture_worker
        if not self.explorer.seen and worker.busy and worker.wait(0):
            self.call_later(self._paint)  # the first picture is next in the queue
            return
        self._paint_due = False
        explorer, (width, height) = self.explorer, self.size
        if explorer.focus == SECOND_CHART and SECOND_CHART not in explorer.panes:
            explorer.focus = FIRST_CHART
        regions = panes.regions(explorer, width, height)
        for name, pane in self._panes.items():
            pane.show(explorer, regions.get(name), styles(explorer.theme, explorer.look))
        self._keep_time()
        explorer.compute_ahead()
        self.after_paint()

    def _keep_time(self) -> None:
        """Run the clock only during play, so that an idle explorer takes no CPU."""
        playing = self.explorer.player is not None and self.explorer.player.playing
        if playing and not self._ticker:
            self._ticker, self._last_tick = self.set_interval(_TICK_SECONDS, self._tick), time.monotonic()
        elif self._ticker and not playing:
            self._ticker.stop()
            self._ticker = None

    def _tick(self) -> None:
        now = time.monotonic()
        seconds, self._last_tick = now - self._last_tick, now
        tick(self.explorer, seconds, ready=not self._paint_due and not self._congested)

    async def settled(self) -> None:
        """Wait until all work is done and painted. For tests and screenshots."""
        quiet = 0
        while quiet < 3:
            await asyncio.sleep(0.002)
            is_working = any(worker.busy for worker in self.explorer.workers)
            busy = self._paint_due or is_working or self.message_queue_size
            quiet = 0 if busy or not self._started else quiet + 1
