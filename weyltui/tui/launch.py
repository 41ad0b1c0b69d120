"""Runs the explorer in a real terminal, and keeps its scene for --resume."""

import signal
import sys
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from weyltui.core.support import InputError
from weyltui.present.scene.scene import Scene
from weyltui.present.storage import resume
from weyltui.present.storage.options import Options, options_warning
from weyltui.present.storage.presets import find_preset, opened_scene
from weyltui.present.views import check_scene
from weyltui.present.widgets.lines import Look
from weyltui.problem.conversions import with_quick_window
from weyltui.problem.flag import flag
from weyltui.problem.window import WINDOW
from weyltui.tui.actions.data import welcome
from weyltui.tui.actions.presets import show_notes
from weyltui.tui.explanations import in_explorer_words
from weyltui.tui.explorer import Explorer
from weyltui.tui.first_frame import FirstFrame, NoApp
from weyltui.tui.worker import Worker
from weyltui.units import choose

if TYPE_CHECKING:
    from weyltui.tui.app import ExplorerApp

_SAVE_SECONDS = 0.5
_EXPORT_SECONDS = 3.0
_TERMINAL_OPTIONS = ("resume", "ascii", "theme")


class _Keeper:
    """A saver that runs soon after each change, so that even kill -9 loses only half a second."""

    def __init__(self, app: "ExplorerApp", worth_saving: bool) -> None:
        self._app, self._due, self._warned = app, False, False
        # A bare start must not wipe out the run that the user meant to resume.
        self._saved = None if worth_saving else self._state()

    def _state(self) -> tuple[Scene, str]:
        return self._app.explorer.scene, self._app.explorer.theme

    def notice_change(self) -> None:
        if not self._due and self._state() != self._saved:
            self._due = True
            self._app.set_timer(_SAVE_SECONDS, self.save)

    def save(self) -> None:
        self._due = False
        if self._state() == self._saved:
            return
        self._saved = self._state()
        try:
            resume.save(*self._saved)
        except (OSError, RuntimeError) as error:  # RuntimeError: there is no home folder
            if not self._warned:
                self._warned = True
                self._app.explorer.say(
                    f"--resume will not work: {getattr(error, 'strerror', error)}", "warning"
                )
                self._app.repaint()


def _finish_export(worker: Worker) -> None:
    """Wait a little for an export. A long one is stopped, and leaves nothing behind."""
    if not worker.wait(_EXPORT_SECONDS):
        worker.cancel()
        worker.wait(_EXPORT_SECONDS)
        with suppress(OSError):
            print("weyl-tui: The export was still running, and has been stopped.", file=sys.stderr)


def _start(options: Options) -> tuple[Scene, str, str]:
    """Return the scene and the theme to start with, and any warning."""
    scene, theme, warning = opened_scene(options, answered=False), resume.THEMES[0], options_warning(options)
    given = [name for name in options if name not in _TERMINAL_OPTIONS]
    if not any(name in options for name in (*WINDOW, "open", "zoom", "index")):
        scene = replace(scene, problem=with_quick_window(scene.problem))
    if options.get("resume"):
        if given:
            name = "a shape" if given[0] == "shape" else flag(given[0])
            raise InputError(
                f"--resume brings back the last settings, so it cannot take {name}. Leave one of them out."
            )
        try:
            resumed, theme, warning = resume.load()
            check_scene(resumed)
            scene = resumed
        except InputError as error:
            warning = str(error)
    check_scene(scene)
    scene.problem.body.spectrum.size(*scene.problem.kappa_range)  # measures alone are refused here
    return scene, choose(options.get("theme", theme), resume.THEMES, "theme"), warning


def _greet(explorer: Explorer, options: Options, warning: str) -> None:
    if "open" in options and find_preset(options["open"]).scene.problem.shape == explorer.problem.shape:
        show_notes(explorer, find_preset(options["open"]))
    if warning:
        explorer.say(warning, "warning")
    elif explorer.problem.data:
        explorer.say(welcome(explorer.scene))


def create_app(options: Options, look: Look, start: tuple[Scene, str, str] | None = None) -> "ExplorerApp":
    from weyltui.tui.app import ExplorerApp

    scene, theme, warning = start or _start(options)
    app = ExplorerApp(scene, look, theme)
    _greet(app.explorer, options, warning)
    return app


def prepare(options: Options, frame: FirstFrame) -> "ExplorerApp":
    """Show the first frame, and load the app behind it."""
    # Once it has freed a block this large, glibc keeps smaller ones, and a key need not wait for fresh pages.
    np.empty(2**21)
    look, (scene, theme, warning) = Look.detect(bool(options.get("ascii"))), _start(options)
    explorer = Explorer(NoApp(), scene, replace(look, reword=in_explorer_words), theme)
    _greet(explorer, options, warning)
    frame.show(explorer)
    app = create_app(options, look, (scene, theme, warning))
    app.first_frame = frame
    if frame.is_open:  # keys must find the picture that the user sees, and it is in the cache
        app.explorer.compute_now()
    if not hasattr(app.driver_class, "suspend_job"):  # only our own driver can take the frame over
        frame.close()
    return app


def launch(app: "ExplorerApp", options: Options) -> int:
    import asyncio

    keeper = _Keeper(app, worth_saving=any(name not in _TERMINAL_OPTIONS for name in options))
    app.after_paint = keeper.notice_change

    async def run() -> None:
        if sys.platform != "win32":
            for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
                asyncio.get_running_loop().add_signal_handler(number, app.leave, 128 + number)
        # Without mouse reports, the terminal's own selection works, and the link stays quiet.
        await app.run_async(mouse=False)

    try:
        asyncio.run(run())
    finally:
        with suppress(RuntimeError):
            keeper.save()
    _finish_export(app.explorer.export_worker)
    return app.return_code or 0
