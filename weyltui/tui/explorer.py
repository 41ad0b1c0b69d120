"""The explorer's state: the scene that is wanted, the picture that is shown, and the work between them."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

from weyltui.core.support import InputError, Progress, part, silent
from weyltui.present import views
from weyltui.present.chart import Axis, Chart
from weyltui.present.scene.changes import describe_change
from weyltui.present.scene.observation import Observation, observe, stages_of
from weyltui.present.scene.scene import Changes, Scene, adapted
from weyltui.present.scene.zoom import following
from weyltui.present.storage.presets import Preset
from weyltui.present.views import VIEWS
from weyltui.present.views.base import Job, Report, View
from weyltui.present.widgets.dialogs import Dialog
from weyltui.present.widgets.lines import Look
from weyltui.problem.conditions import CONDITIONS
from weyltui.problem.conversions import with_usual_material
from weyltui.problem.dimensions import VERTEX_UNIT
from weyltui.problem.problem import Problem
from weyltui.problem.rooms import Room
from weyltui.problem.window import STARTS
from weyltui.tui.earlier_settings import ShapeMemory, WaveMemory
from weyltui.tui.player import Player
from weyltui.tui.worker import Worker, describe

GEOMETRY, PARAMETERS, FIRST_CHART, SECOND_CHART, TABLE = PANES = (1, 2, 3, 4, 5)
_UNDO_DEPTH = 500
_QUICK_SECONDS, _PAINT_SECONDS = 1.0, 0.008
_Picture = tuple[Observation, tuple[Chart, ...], Report | None]


class Host(Protocol):
    """What the explorer needs of the app."""

    def run_soon(self, callback: Callable[[], None]) -> None: ...
    def repaint(self) -> None: ...
    def copy_to_clipboard(self, text: str) -> None: ...
    def leave(self, status: int = 0) -> None: ...


@dataclass(frozen=True)
class Message:
    text: str
    role: str = "text"
    at_field: bool = False


class Explorer:
    def __init__(self, host: Host, scene: Scene, look: Look, theme: str) -> None:
        self.host, self.look, self.theme = host, look, theme
        self.scene = replace(scene, problem=with_usual_material(scene.problem))
        self.room = Room()  # the last one that was typed
        self.seen: Observation | None = None
        self._charts: tuple[Chart, ...] = ()
        self.report: Report | None = None
        self.finding: tuple[Sequence[float], int] = ((), -1)  # the last one that a key jumped to
        self.when_shown: Callable[[], None] | None = None  # a key that had to wait for its picture
        self.seeking: float | None = None
        self._undo: list[Scene] = []
        self._redo: list[Scene] = []
        self.picture_worker, self.job_worker, self.task_worker, self.export_worker = (
            Worker(host.run_soon, host.repaint) for _ in range(4)
        )

        # The step after the last one is computed ahead, since a key is often pressed again.
        self.ahead_worker = Worker(host.run_soon, lambda: None)
        self.next_step: Problem | None = None
        self._ahead: Problem | None = None
        self.focus, self.maximised, self.field = PARAMETERS, False, ""
        self.dialog: Dialog | None = None
        self.message: Message | None = None
        self.preset: Preset | None = None
        self.notes_open = self.answered = False
        self.under_answer: Changes = {}  # the student's own work, which the answer's overlays cover
        self.player: Player | None = None
        self.last_job: Job | None = None  # it goes on while another view is shown
        self._held: tuple[str, list[tuple[Axis, Axis]]] | None = None
        self._held_charts: tuple[tuple[Chart, ...], tuple[Chart, ...]] = ((), ())
        self.shapes, self.waves = ShapeMemory(), WaveMemory()
        self.filling = False  # the picture is of the part of the window that is solved so far
        self.by_face = False  # the faces were asked for, though their walls may be all alike
        self.page_rows = 10  # how many rows the table shows

    @property
    def workers(self) -> tuple[Worker, ...]:
        return self.task_worker, self.export_worker, self.picture_worker, self.job_worker

    @property
    def problem(self) -> Problem:
        return self.scene.problem

    @property
    def view(self) -> View:
        """The view that is on the screen, which trails the scene's while it is computed."""
        wanted = VIEWS[self.scene.view]
        shown = VIEWS[self.seen.scene.view] if self.seen else wanted
        return wanted if wanted.job or shown.job else shown

    @property
    def job(self) -> Job | None:
        """The rows of the view on the screen, if it has its own."""
        return self.last_job if self.view.job else None

    @property
    def numbers_shown(self) -> list[str]:
        """The parameters that have a row. A view's own come first, and those of other views are hidden."""
        view, numbers = VIEWS[self.scene.view], self.problem.numbers
        own = view.conditions
        if view.job and any(name in CONDITIONS for name in numbers):
            own = list(CONDITIONS)
        return [name for name in own if name in numbers] + [
            name for name in numbers if name not in CONDITIONS
        ]

    @property
    def chosen_number(self) -> str:
        """The chosen parameter, or the first one if a wall or a wave is chosen."""
        numbers = self.numbers_shown
        if self.field in numbers:
            return self.field
        return next(name for name in numbers if name not in (*STARTS, VERTEX_UNIT))

    @property
    def cursor(self) -> int:
        """The number of the state that the table and the charts mark."""
        if self.seen is None:
            return 0
        return self.scene.index if self.scene.index and self.seen.holds(self.scene.index) else self.seen.index

    @property
    def finding_at_cursor(self) -> float | None:
        """The κ of the finding that a key jumped to, while the cursor is on the level nearest it."""
        (places, number), page = self.finding, self.seen and self.seen.page
        if not page or not self.report or places != self.report.places or number < 0:
            return None
        nearest = int(abs(page.kappa - places[number]).argmin())
        return places[number] if nearest == page.level_of(self.cursor) else None

    @property
    def charts(self) -> tuple[Chart, ...]:
        charts = (self.job.chart(self.scene),) if self.job else self._charts
        if not self._held or self._held[0] != self.view.name or any(chart.message for chart in charts):
            return charts
        if not self._held[1]:
            self._held = self.view.name, [(chart.x, chart.y) for chart in charts]
        if self._held_charts[0] != charts:
            held = tuple(chart.on_axes(*axes) for chart, axes in zip(charts, self._held[1], strict=False))
            self._held_charts = charts, held
        return self._held_charts[1]

    @property
    def axes_held(self) -> bool:
        return self._held is not None and self._held[0] == self.scene.view

    def hold_axes(self, hold: bool) -> None:
        """Hold the axes, or let them follow. A view that is being computed is held as it first appears."""
        axes = [(chart.x, chart.y) for chart in self.charts if self.view.name == self.scene.view]
        self._held = (self.scene.view, axes) if hold else None
        self._held_charts = (), ()

    @property
    def stale(self) -> bool:
        """Whether the picture is an old one, and has been for long enough to say so."""
        return self.seen is not None and self.picture_worker.busy and self.picture_worker.fraction is not None

    @property
    def panes(self) -> list[int]:
        single = len(self.charts) == 1 or self.view.job
        return [pane for pane in PANES if pane != SECOND_CHART or not single]

    def say(self, text: str, role: str = "text") -> None:
        self.message = Message(self.look.reword(text), role)

    def focus_chart(self, place: int) -> None:
        self.focus = FIRST_CHART + place

    def focus_parameter(self, name: str) -> None:
        self.focus, self.field = PARAMETERS, name

    def change(self, changes: Changes | None = None, /, undoable: bool = True, **fields: Any) -> None:
        self.show(adapted(self.scene, self.scene.changed({**(changes or {}), **fields})), undoable)

    def show(self, scene: Scene, undoable: bool = True) -> None:
        """Raise InputError, and change nothing, if the scene cannot be shown."""
        scene = replace(scene, problem=with_usual_material(scene.problem.checked()))
        scene = VIEWS[scene.view].prepared(scene)
        views.check_scene(scene)
        if undoable and scene != self.scene:
            self.remember()
            self.player = None if scene.problem != self.problem else self.player
        if scene.problem.shape != self.problem.shape:
            self.preset = None
        new, old = scene.problem.scale, self.problem.scale
        if (new.kind, new.symbol) != (old.kind, old.symbol):
            self._held = None
        self.scene = scene
        self.compute()

    def remember(self) -> None:
        self._undo, self._redo = [*self._undo[-_UNDO_DEPTH:], self.scene], []

    def visit(self, view: str, act: Callable[[], None]) -> None:
        """Go to a view and act there, as one step to undo. If the act fails, nothing has changed."""
        before, undo, redo = self.scene, self._undo, self._redo
        self.change(undoable=False, view=view)
        try:
            act()
        except InputError:
            self.show(before, undoable=False)
            self._undo, self._redo = undo, redo
            raise
        self._undo, self._redo = [*undo, before], []

    def undo(self, back: bool) -> None:
        """Undo or redo."""
        source, target = (self._undo, self._redo) if back else (self._redo, self._undo)
        if not source:
            raise InputError(f"There is nothing to {'undo' if back else 'redo'}.")
        target.append(self.scene)
        self.player = None
        self.show(source.pop(), undoable=False)
        self.say(f"{'Undone' if back else 'Redone'}: {describe_change(target[-1], self.scene)}.")

    def seek(self, kappa: float) -> None:
        """Move the cursor to the level nearest κ."""
        self.seeking = kappa
        self.compute()

    def move_cursor(self, index: int) -> None:
        """Move the cursor. Within the page this needs no computing, unless the charts depend on it."""
        seen, self.seeking = self.seen, None
        self.scene = replace(self.scene, index=index)
        if seen and seen.scene.problem == self.problem and (kappa := seen.kappa_of(index)) is not None:
            self.scene = replace(self.scene, zoom=following(self.scene, kappa))
            if seen.has_room(index) and not self.picture_worker.busy:
                wanted, shown = ((self.scene, index), (seen.scene, seen.index))
                if views.chart_key(seen, *wanted) == views.chart_key(seen, *shown):
                    return
        self.compute()

    def compute_now(self) -> None:
        """Compute the picture on this thread. It is for the first frame, when no key can come."""
        self.seen = observe(self.scene, silent)
        self._charts = views.charts_of(self.seen, silent)

    def compute(self) -> None:
        scene, seek, last = self.scene, self.seeking, self.seen

        def picture(scene: Scene, progress: Progress) -> _Picture:
            seen = observe(scene, part(progress, 0, 0.9), seek, last)
            charts = views.charts_of(seen, part(progress, 0.9, 1))
            return seen, charts, views.report_of(seen, part(progress, 1, 1))

        def work(progress: Progress) -> _Picture:
            while not self.ahead_worker.wait(0.002):  # it has this problem in hand, or is about to stop
                progress(0.0)
            done = 0.0
            for shorter, share in stages_of(scene):
                shown = picture(shorter, part(progress, done, share))
                done = share
                self.host.run_soon(partial(self._receive_part, scene, shown))
            return picture(scene, part(progress, done, 1))

        self.filling, self.next_step = False, None
        if scene.problem != self._ahead:
            self.ahead_worker.cancel()
        self.picture_worker.submit(work, partial(self._receive, seek), self._fail)
        self._follow_with_job()

    def compute_ahead(self) -> None:
        """Fill the cache for the next step, once this one is on the screen and if it was quick."""
        if self.next_step is None or self.picture_worker.busy:
            return
        scene, self.next_step = replace(self.scene, problem=self.next_step, zoom=None), None
        if self.picture_worker.seconds > _QUICK_SECONDS or VIEWS[scene.view].job or self.job_worker.busy:
            return

        def work(progress: Progress) -> None:
            time.sleep(_PAINT_SECONDS)
            progress(0.0)
            scene.problem.checked()
            views.charts_of(observe(scene, progress), progress)

        self._ahead = scene.problem
        # An error waits until the user asks for this problem.
        self.ahead_worker.submit(work, lambda _: None, lambda _: None)

    def _follow_with_job(self) -> None:
        if (start := VIEWS[self.scene.view].job) and not (self.last_job and self.last_job.is_for(self.scene)):
            self.job_worker.cancel()
            self.last_job = start(self.scene)
            self._start_job()

    def _start_job(self) -> None:
        if self.last_job and not self.last_job.complete and not self.job_worker.busy:
            self.job_worker.submit(self.last_job.compute, lambda _: self.host.repaint(), self._report)

    def resume_job(self) -> None:
        self.player = None
        self._start_job()

    def _receive(self, seek: float | None, result: _Picture) -> None:
        self.seen, self._charts, self.report = result
        if seek is not None and seek == self.seeking and not self.picture_worker.busy:
            self.seeking = None
            if self.seen.page is not None:
                self.scene = replace(self.scene, index=self.seen.index)
        if self.when_shown and not self.picture_worker.busy:
            waiting, self.when_shown = self.when_shown, None
            waiting()
        self.host.repaint()

    def _receive_part(self, scene: Scene, result: _Picture) -> None:
        if self.picture_worker.busy and scene.problem == self.problem:
            (self.seen, self._charts, self.report), self.filling = result, True
            self.host.repaint()

    def _fail(self, error: Exception) -> None:
        if not self.picture_worker.busy:
            self.abandon()
            self._report(error)

    def _report(self, error: Exception) -> None:
        self.say(describe(error), "error")
        self.host.repaint()

    def abandon(self) -> None:
        """Give up the scene that is being computed, and keep the last good one."""
        self.picture_worker.cancel()
        self.ahead_worker.cancel()
        self.seeking, self.player = None, None
        if self.seen:
            self.scene = self.seen.scene
            self._follow_with_job()
            if self._undo and self._undo[-1] == self.scene:
                self._undo.pop()

    def start_task(
        self, work: Callable[[Progress], Any], done: Callable[[Any], None], worker: Worker | None = None
    ) -> None:
        """Work that is no part of the picture. A newer task takes the place of an older one."""

        def finish(result: Any) -> None:
            try:
                done(result)
            except Exception as error:
                self.say(describe(error), "error")
            self.host.repaint()

        (worker or self.task_worker).submit(work, finish, self._report)
