"""The cursor's eigenfunction on a slice, and on a second one across it."""

from dataclasses import replace
from functools import partial

import numpy as np

from weyltui.core.spectrum.modes import Mode, facing, pattern_of
from weyltui.core.spectrum.peaks import peak_of
from weyltui.core.support import Floats, InputError, Progress
from weyltui.present.chart import Axis, Chart, Grid, Note, Series
from weyltui.present.labels import label_in_words
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Controls, Key, View
from weyltui.present.views.slices import AT, CUT, NEXT_CUT, is_solid, next_cut, sliced
from weyltui.problem.cache import cached
from weyltui.problem.problem import Problem

_MOST_HALF_WAVES = 60
# Slices are tried from the middle outwards.
_PLACES = sorted(np.arange(1, 20) / 20, key=lambda place: abs(place - 0.5))


def _point(mode: Mode, cut: int | None, place: float, x: Floats, y: Floats) -> list[Floats]:
    point = list(np.meshgrid(x, y))
    if cut is not None:
        low, high = mode.bounds[cut]
        point.insert(cut, np.full_like(point[0], low + place * (high - low)))
    return point


def _strongest_place(mode: Mode, cut: int) -> float:
    """Return the slice nearest the middle that is well clear of a nodal plane."""
    spread = (np.arange(13) * 0.618034 + 0.3) % 1
    x, y = (low + spread * (high - low) for axis, (low, high) in enumerate(mode.bounds) if axis != cut)
    power = [float((mode(*_point(mode, cut, place, x, y)) ** 2).sum()) for place in _PLACES]
    return next(
        float(place) for place, value in zip(_PLACES, power, strict=True) if value >= 0.3 * max(power)
    )


def _cursor_mode(seen: Observation) -> Mode:
    assert seen.page is not None
    return facing(seen.page.mode(seen.index))[0]


def _slice_position(seen: Observation) -> tuple[int, float]:
    """Return the axis across which the first chart cuts, from 0, and where, from 0 to 1."""
    cut, at, mode = (seen.scene[CUT] or 3) - 1, seen.scene[AT], _cursor_mode(seen)
    if pattern_of(mode).is_revolved and not seen.scene[CUT]:
        return 1, 0.5 if at is None else min(max(at, 0.0), 1.0)  # through the axis
    *across, along = pattern_of(mode).half_waves
    if not seen.scene[CUT] and at is None and along and not any(across):
        cut = 1  # the usual slice would be uniform
    return cut, _strongest_place(mode, cut) if at is None else min(max(at, 0.0), 1.0)


def _length_text(problem: Problem, length: float) -> str:
    """Write a length at unit size as a real one."""
    real = length * problem.unit_length if abs(length) > 1e-3 else 0.0
    return problem.length_kind.format(real, 3) if problem.length_kind else f"{real:.3g}"


def _peak(
    problem: Problem, mode: Mode, cut: int | None, point: list[Floats], values: Floats
) -> tuple[float, Series, list[Note]]:
    """Return the peak of the whole mode, a mark on it if this slice reaches it, and notes on both."""
    peak, place = cached(("peak", problem.model, mode.index), partial(peak_of, mode))
    largest = int(np.abs(values).round(9).argmax())
    peak, names = max(peak, float(np.abs(values).max())), problem.geometry.axis_names
    share, varying = abs(values.flat[largest]) / peak, np.flatnonzero(pattern_of(mode).half_waves).tolist()
    is_in_slice = cut is None or cut not in varying or abs(point[cut].flat[0] - place[cut]) < 1e-3
    if share >= 0.999 and not is_in_slice:  # a mode may have several equal peaks
        place, is_in_slice = np.array([along.flat[largest] for along in point]), True
    ordered = sorted(varying, key=names.__getitem__)
    where = ", ".join(f"{names[axis]} = {_length_text(problem, place[axis])}" for axis in ordered)
    word = "loudest" if problem.wave.in_rooms else "peak"
    notes = [(f"{word} at {where}" if where else "the same everywhere", "mark")]
    if share < 0.97 and not is_in_slice:
        notes.insert(0, (f"this slice reaches {share:.0%} of the peak", "warning" if share < 0.5 else "text"))
    in_plane = np.delete(place, [] if cut is None else cut)[:, None] * problem.unit_length
    x, y = in_plane if where and is_in_slice else in_plane[:, :0]
    return peak, Series("marks", x, y, "mark", long_label="peak" if len(x) else "", data_name="peak"), notes


def _slice(problem: Problem, mode: Mode, cut: int | None, place: float, notes: tuple[Note, ...]) -> Chart:
    size, names = problem.unit_length, problem.geometry.axis_names
    axes = [axis for axis in range(len(mode.bounds)) if axis != cut]
    half_waves = [pattern_of(mode).half_waves[axis] for axis in axes]
    if max(half_waves) > _MOST_HALF_WAVES:
        raise InputError(
            f"State {mode.index:,} has too many nodes to draw, or the shape is too thin. "
            "Choose a lower state, for example with g and #100."
        )
    ranges = {names[axis]: [end * size for end in mode.bounds[axis]] for axis in axes}
    x, y = (Axis.around(*side, margin=0.02, kind=problem.length_kind) for side in ranges.items())
    cells = int(min(120 + 4 * max(half_waves), 300))
    point = _point(mode, cut, place, x.centres(cells) / size, y.centres(cells) / size)
    depth, values = pattern_of(mode).depth(point) + 1e-9, mode(*point)
    peak, mark, peak_notes = _peak(problem, mode, cut, point, values)
    values[np.abs(values) < (1e-9 if problem.body.spectrum.is_exact else 1e-4)] = np.nan  # which has no sign
    if not np.isfinite(values).any():
        peak_notes[0] = "this slice is a nodal plane, where the mode is zero", "warning"
    name = pattern_of(mode).field or ("potential" if mode.family else "ψ")
    at = "" if cut is None else f" at {names[cut]} = {_length_text(problem, float(point[cut].flat[0]))}"
    title = f"{name if mode.family else problem.wave.field} {mode.label}"
    if pattern_of(mode).is_revolved:
        title = title.replace(mode.label, label_in_words(problem, mode.label))
    elif problem.geometry.kind.is_solved and not mode.family:
        title = f"{problem.wave.field}, state {mode.index},"
    fields = [Grid("signed", values, label=name, peak=peak), Grid("contour", values, "node")]
    fields.append(Grid("contour", depth, "guide"))
    if names[axes[0]] == "z":  # the height of a room on its side runs up the chart
        x, y, half_waves = y, x, half_waves[::-1]
        fields = [replace(one, values=one.values.T) for one in fields]
        mark = replace(mark, x=mark.y, y=mark.x)
    waves = half_waves[0], half_waves[1]
    title, notes = (title + at).rstrip(","), (*peak_notes, *notes)
    chart = Chart(title, x, y, (mark,), tuple(fields), notes, true_shape=True, half_waves=waves)
    return replace(chart, data_name=f"{name} {mode.label}{at}")


def _along_line(problem: Problem, mode: Mode, notes: tuple[Note, ...]) -> Chart:
    if (half_waves := pattern_of(mode).half_waves[0]) > 10 * _MOST_HALF_WAVES:
        raise InputError(f"State {mode.index:,} has too many nodes to draw. Choose a lower one.")
    x = np.linspace(*mode.bounds[0], int(200 + 20 * half_waves))
    values, real = mode(x), x * problem.unit_length
    field = "electric field" if mode.family else problem.wave.field
    wave = Series("line", real, values / np.abs(values).max(), "exact", data_name="ψ")
    series = Series("line", real[[0, -1]], np.zeros(2), "guide"), wave
    x_axis = Axis("x", 0, float(real[-1]), kind=problem.length_kind)
    return Chart(f"{field} {mode.label}", x_axis, Axis("amplitude", -1.05, 1.05), series, notes=notes)


def _pair(seen: Observation, mode: Mode, pin: Problem, progress: Progress) -> tuple[Chart, ...]:
    """Return the mode beside the state of the same number in a pinned flat shape."""
    if not pin.wave and not seen.scene.problem.wave:  # in the same terms
        pin = pin.with_window(**{seen.scene.problem.window.names[1]: 1.0})
    both = (seen.scene.problem, mode), (pin, pin.domain.mode(seen.index, progress=progress))
    charts = []
    for own, one in both:
        text = f"{own.scale.symbol} = {own.scale.text(one.kappa, 8)}" + (", pinned" if own is pin else "")
        charts.append(_slice(own, one, None, 0, ((text, "text"),)))
    return tuple(charts)


class ModeView(View):
    name, rank = "mode", 3
    summary = "the standing wave of the state at the cursor"
    more = "pressure eigenfunction field loudest peak nodes"
    explanations = (
        "The standing wave, relative to its peak. ◆ marks the peak. Lines are nodes.",
        "The same standing wave, on a slice across the first one.",
    )
    options = (CUT, AT)
    keys = (Key("z", NEXT_CUT, next_cut),)
    spatial = steps_states = nudges = True
    zooms = False

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        assert seen.page is not None
        mode, row = _cursor_mode(seen), seen.page.level_of(seen.index)
        states = int(seen.page.degeneracy[row])
        scale, place_in_level = seen.scene.problem.scale, seen.index - int(seen.page.count[row]) + states
        notes: tuple[Note, ...] = ((f"{scale.symbol} = {scale.text(mode.kappa, 5)}", "text"),)
        if states > 1:
            notes += ((f"state {place_in_level} of {states} in its level", "text"),)
        problem, pins = seen.scene.problem, [pin for pin in seen.scene.pins if pin.domain.dimension == 2]
        if len(mode.bounds) == 1:
            return (_along_line(problem, mode, notes),)
        if len(mode.bounds) == 2:
            if pins:
                return _pair(seen, mode, pins[-1], progress)
            return (_slice(problem, mode, None, 0, notes),)
        cut, place = _slice_position(seen)
        across = 1 if cut == 2 else 2
        is_potential = mode.family and not pattern_of(mode).field
        scalar = (("this is the scalar potential, and not the field", "text"),) if is_potential else ()
        if angle := facing(seen.page.mode(seen.index))[1]:
            notes += ((f"turned by {angle:.3g}° about z", "text"),)
        return _slice(problem, mode, cut, place, notes), _slice(
            problem, mode, across, _strongest_place(mode, across), scalar
        )

    def offered(self, scene: Scene) -> bool:
        return not scene.problem.data

    def side_by_side(self, scene: Scene) -> bool:
        return scene.problem.domain.dimension == 2 and any(pin.domain.dimension == 2 for pin in scene.pins)

    def nudge(self, controls: Controls, step: int) -> None:
        if seen := sliced(controls):
            cut, place = _slice_position(seen)
            own_cut = None if cut == 2 or pattern_of(_cursor_mode(seen)).is_revolved else cut + 1
            changes = {AT: min(max(round(place + step / 20, 2), 0), 1), CUT: seen.scene[CUT] or own_cut}
            controls.change(changes, undoable=False)

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        slices = [", . slice", "z axis", "4 other slice"] if is_solid(scene) else []
        return [*super().hints(scene, chart), "n next state", *slices]


VIEW = ModeView()
