"""A whole scene as text or as a figure, outside the explorer."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from weyltui.core.spectrum.band import within
from weyltui.core.support import Progress, part
from weyltui.files import writing
from weyltui.present.chart import Chart
from weyltui.present.files.figure import save_figure
from weyltui.present.scene.observation import observe
from weyltui.present.scene.scene import Scene
from weyltui.present.text.text_chart import draw
from weyltui.present.views import VIEWS, charts_of
from weyltui.present.widgets.lines import Line, Look, text_of
from weyltui.problem.conversions import with_window_around


def showing_its_state(scene: Scene, progress: Progress) -> Scene:
    """Move the window to the chosen state if need be, since a plot of another state would mislead."""
    if scene.index is None or not VIEWS[scene.view].spatial:
        return scene
    kappa, (low, high) = scene.problem.domain.nth(scene.index, progress=progress), scene.problem.kappa_range
    if within(kappa, low, high):
        return scene
    return replace(scene, problem=with_window_around(scene.problem, kappa), zoom=None)


def compute_charts(scene: Scene, progress: Progress) -> tuple[Chart, ...]:
    if start := VIEWS[scene.view].job:
        job = start(scene)
        job.compute(progress)
        return (job.chart(scene),)
    return charts_of(observe(scene, part(progress, 0, 0.7)), part(progress, 0.7, 1))


def heading(scene: Scene) -> str:
    problem, scale = scene.problem, scene.problem.scale
    window, swept = problem.window_text(), [varied.name for varied in scene.vary if VIEWS[scene.view].job]
    if scene.zoom and VIEWS[scene.view].zooms:
        window = f"{scale.symbol} from {scale.text(scene.zoom[0], 7)} to {scale.text(scene.zoom[1], 7)}"
    if own := VIEWS[scene.view].conditions:  # these views use all levels, whatever the window
        name = own[0]
        window = ""
        if name in problem.numbers:
            window = f"{problem.parameter(name).symbol} = {problem.text_of(name, 6)}"
    return " · ".join(filter(None, [problem.title(swept), problem.medium.title, window]))


def text_picture(scene: Scene, charts: Sequence[Chart], width: int, height: int, look: Look) -> list[Line]:
    rows = max((height - 2) // (1 if VIEWS[scene.view].spatial else len(charts)), 14)
    boxes = [draw(chart, chart.title, width, rows, look).box for chart in charts]
    title: Line = [(look(heading(scene)), "title")]
    return [title, *(line for box in boxes for line in box.lines(width, rows, look))]


def save_picture(scene: Scene, charts: Sequence[Chart], path: Path) -> None:
    save_figure(charts, heading(scene), path, abreast=VIEWS[scene.view].spatial)


def save_text_picture(scene: Scene, charts: Sequence[Chart], look: Look, path: Path) -> None:
    lines = text_picture(scene, charts, 100, 44, Look(look.ascii, colour=False, styled=False))
    with writing(path) as file:
        file.write("".join(text_of(line) + "\n" for line in lines).encode())
