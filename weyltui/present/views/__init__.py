"""The views. Each file or folder here that has a `VIEW` is one, and brings its own options and keys."""

from collections.abc import Container, Hashable
from dataclasses import replace

from weyltui.core.support import InputError, Progress
from weyltui.discovery import discover
from weyltui.present.chart import Chart
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import STATISTICS_VIEW, Scene
from weyltui.present.views.base import Report, View
from weyltui.problem.cache import cached
from weyltui.problem.data.source import STATISTICS_ONLY

VIEWS: dict[str, View] = discover(__name__, "VIEW")


def chart_key(seen: Observation, scene: Scene, index: int) -> Hashable:
    """Return what the charts depend on, if the cursor of this observation were on another state."""
    return replace(scene, index=None, rows="levels"), VIEWS[scene.view].depends_on(seen, index)


def charts_of(seen: Observation, progress: Progress) -> tuple[Chart, ...]:
    view = VIEWS[seen.scene.view]

    def build() -> tuple[Chart, ...]:
        try:
            if seen.page is None and view.needs_levels(seen.scene):
                raise InputError(f"There is no level in this window. {seen.remark}")
            return view.charts(seen, progress)
        except InputError as error:
            return tuple(Chart(title, message=str(error)) for title in view.titles(seen.scene))

    return () if view.job else cached(chart_key(seen, seen.scene, seen.index), build)


def report_of(seen: Observation, progress: Progress) -> Report | None:
    try:
        return VIEWS[seen.scene.view].report(seen, progress)
    except InputError:  # the charts say why
        return None


def offered(scene: Scene) -> list[str]:
    if scene.first_view == STATISTICS_VIEW:
        return [STATISTICS_VIEW]
    return [name for name, view in VIEWS.items() if name == scene.view or view.offered(scene)]


def view_for(names: Container[str]) -> str:
    """Return the first view that has one of these parameters as its own, or an empty string."""
    return next(
        (view.name for view in VIEWS.values() if any(name in names for name in view.conditions[:1])), ""
    )


def check_view(scene: Scene) -> None:
    data = scene.problem.data
    if data and data.statistics_only and scene.view != STATISTICS_VIEW:
        raise InputError(f"{data.statistics_only} {STATISTICS_ONLY}")


def check_scene(scene: Scene) -> None:
    """Let every view check the scene, since a scene holds the options of all of them."""
    check_view(scene)
    for view in VIEWS.values():
        view.check(scene)
