"""The states as points in the space of their quantum numbers, with the surface that bounds them."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from weyltui.core.support import Floats, InputError, Ints, Progress
from weyltui.present.chart import Axis, Chart, Grid, Series
from weyltui.present.roles import LAYERS
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.parsing import parse_pair, span_text
from weyltui.present.scene.scene import CHARTS, Option, Span
from weyltui.present.views.slices import AT, CUT
from weyltui.problem.cache import cached
from weyltui.problem.problem import Problem
from weyltui.units import parse_number, plural

MOST_STATES = 200_000
_GRID = 160
_RIBS = 6
_MOST_PLANES = 60

# The first quantum number on the surface, given the others.
Surface = Callable[[list[Floats]], Floats]


def _turn(typed: str, problem: Problem) -> Span:
    around, above = map(parse_number, parse_pair(typed, "35:25"))
    return around % 360, max(-90.0, min(above, 90.0))


FIRST_TURN = (35.0, 25.0)
# Without it, the lattice is laid out as planes.
TURN: Option[Span | None] = Option(
    "turn",
    "A:B",
    "show the lattice in 3-D, from these degrees around and above, as in 35:25",
    CHARTS,
    default=None,
    read=_turn,
    write=lambda turn: span_text(turn or ()),
)


def _projector(bounds: list[Span], turn: Span) -> Callable[[Floats | Ints], tuple[Floats, Floats]]:
    """Return a projection in which each axis has the same length, and the third points up."""
    around, above = map(math.radians, turn)
    low, high = np.array(bounds).T[:, :, None]

    def project(points: Floats | Ints) -> tuple[Floats, Floats]:
        a, b, c = (points - low) / (high - low) - 0.5
        depth = a * math.cos(around) + b * math.sin(around)
        return b * math.cos(around) - a * math.sin(around), c * math.cos(above) - depth * math.sin(above)

    return project


def _ribs(surface: Surface, bounds: list[Span]) -> Floats:
    """Return the lines on the surface along which the second or the third number is constant."""
    lines = []
    for held, free in ((1, 2), (2, 1)):
        for value in np.linspace(*bounds[held], _RIBS + 1)[:-1]:
            others = {held: np.full(_GRID, value), free: np.linspace(*bounds[free], _GRID)}
            first = surface([others[1], others[2]])
            for sign in (1, -1) if bounds[0][0] < 0 else (1,):  # between periodic walls it takes both signs
                lines += [np.stack([sign * first, others[1], others[2]]), np.full((3, 1), np.nan)]
    return np.concatenate(lines, axis=1)


def _planes(seen: Observation, points: Ints, marked: Ints) -> tuple[Chart, ...]:
    """Return a plane for each value of the first number. A number that takes both signs runs across."""
    names = seen.shown.domain.quantum_numbers
    across, up = (2, 1) if names[2] == "m" else (1, 2)
    if len(values := np.unique(points[0]).tolist()) > _MOST_PLANES:
        return ()
    planes = []
    for value in values:
        own, cursor = points[:, points[0] == value] * 1.0, marked[:, marked[0] == value] * 1.0
        x, y = (Axis(names[i], own[i].min() - 0.5, own[i].max() + 0.5, whole=True) for i in (across, up))
        mark = Series("points", cursor[across], cursor[up], "mark")
        series = Series("points", own[across], own[up], "scatter"), mark
        planes.append(Chart(f"{names[0]}={value}", x, y, series, lattice=True))
    return tuple(planes)


def _space(seen: Observation, points: Ints, marked: Ints, bounds: list[Span], surface: Surface) -> Chart:
    turn = seen.scene[TURN] or FIRST_TURN
    project = _projector(bounds, turn)
    tips = np.diag([high for _, high in bounds])
    tails = np.diag([low if low < -1 else 0.0 for low, _ in bounds])
    axes = np.stack([tails, tips, np.full((3, 3), np.nan)], axis=2).reshape(3, 9)
    names = tuple(
        f"{name} to {row.max()}" for name, row in zip(seen.shown.domain.quantum_numbers, points, strict=True)
    )
    # Shades by the first number give depth. The layers nearest the eye are drawn last.
    layer = (points[0] - points[0].min()) * len(LAYERS) // (np.ptp(points[0]) + 1)
    layers = list(enumerate(LAYERS))[:: 1 if math.cos(math.radians(turn[0])) >= 0 else -1]
    series = (
        Series("line", *project(axes), "guide"),
        Series("line", *project(_ribs(surface, bounds)), "surface"),
        *(Series("points", *project(points[:, layer == number]), role) for number, role in layers),
        Series("marks", *project(marked), "mark"),
        Series("texts", *project(tips), "fit", texts=names),
    )
    x, y = (Axis.around("", *(getattr(one, name) for one in series), margin=0.09) for name in "xy")
    notes = ((plural(points.shape[1], "state"), "text"),)
    panels = () if seen.scene[TURN] else _planes(seen, points, marked)
    return Chart("Lattice", x, y, series, notes=notes, true_shape=True, bare=True, panels=panels)


def slice_position(seen: Observation) -> tuple[int, int]:
    """Return the axis that is held, from 0, and its value: by default, one that shows the cursor's level."""
    cut = (seen.scene[CUT] or 3) - 1
    if (at := seen.scene[AT]) is not None:
        return cut, round(min(max(at, -1e15), 1e15))
    return cut, int(min(_marked(seen)[cut], key=abs))


def _marked(seen: Observation) -> Ints:
    assert seen.page is not None
    row = seen.page.level_of(seen.index)
    last, states = int(seen.page.count[row]), min(int(seen.page.degeneracy[row]), MOST_STATES)
    return np.array(list(seen.page.states(np.arange(last - states, last) + 1).quantum_numbers.values()))


def _plane(seen: Observation, points: Ints, marked: Ints, bounds: list[Span], surface: Surface) -> Chart:
    names, title = seen.shown.domain.quantum_numbers, "Lattice"
    grids: dict[int, Floats] = {}
    if len(names) == 3:
        cut, value = slice_position(seen)
        points, marked = points[:, points[cut] == value], marked[:, marked[cut] == value]
        title, grids[cut] = f"Slice {names[cut]} = {value}", np.full((_GRID, _GRID), float(value))
    across, up = (axis for axis in range(len(names)) if axis not in grids)
    x, y = (Axis(names[axis], bounds[axis][0] - 0.5, bounds[axis][1], whole=True) for axis in (across, up))
    grids[across], grids[up] = np.meshgrid(x.centres(_GRID), y.centres(_GRID))
    inside = np.nan_to_num(surface([grids[axis] for axis in range(1, len(names))]), nan=-1.0)
    inside -= np.abs(grids[0]) if bounds[0][0] < 0 else grids[0]
    inside[np.any([grid < bounds[axis][0] for axis, grid in grids.items()], axis=0)] = np.nan
    dots = Series("points", points[across] * 1.0, points[up] * 1.0, "scatter")
    cursor = Series("marks", marked[across] * 1.0, marked[up] * 1.0, "mark", "cursor")
    series = replace(dots, kind="marks") if points.shape[1] <= 150 else dots, cursor
    notes = ((plural(points.shape[1], "state"), "text"),)
    return Chart(title, x, y, series, (Grid("contour", inside, "surface", "edge"),), notes, lattice=True)


def charts(seen: Observation, progress: Progress) -> tuple[Chart, ...]:
    shown, domain = seen.shown, seen.shown.domain
    if not domain.quantum_numbers:
        raise InputError("These levels have no quantum numbers, so they form no lattice.")
    if not 0 < (total := shown.total - shown.below) <= MOST_STATES:
        advice = f"too many to draw. Zoom in with +, or lower κ max, to get {MOST_STATES:,} or fewer."
        raise InputError(
            f"{total:,} states are {advice}" if total else "There is no state here. Zoom out with -."
        )
    key = "states", domain, shown.low, shown.high
    states = cached(key, lambda: domain.states(shown.high, shown.low, progress=progress))
    points = np.array(list(states.quantum_numbers.values()))
    bounds = [(min(1.1 * row.min() - (row.min() < 0), 0.0), 1.1 * row.max() + 1) for row in points]

    def surface(others: list[Floats]) -> Floats:
        return shown.body.spectrum.first_number(shown.high, others)

    builders = (_space, _plane) if domain.dimension == 3 else (_plane,)
    return tuple(build(seen, points, _marked(seen), bounds, surface) for build in builders)
