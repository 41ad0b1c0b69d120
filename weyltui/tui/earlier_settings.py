"""Remembers what the user gave for each shape and wave, so that stepping past it loses nothing."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from weyltui.core.support import EMPTY, InputError
from weyltui.core.walls import DIRICHLET, PERIODIC
from weyltui.present.scene.scene import Scene, adapted
from weyltui.problem.conversions import with_quick_window, with_shape, with_wave, within_limits
from weyltui.problem.geometry import Geometry
from weyltui.problem.problem import Problem
from weyltui.problem.waves import Wave
from weyltui.problem.window import Window


class ShapeMemory:
    def __init__(self) -> None:
        self._left: dict[tuple[str, Wave, bool, bool], Problem] = {}
        self._shortened: tuple[Window, Problem] | None = None  # the window before, and the problem after

    def switch(self, old: Problem, shape: str) -> Problem:
        """Change the shape. A window that a solved shape made shorter comes back, unless it was changed."""
        if self._shortened:
            window, after = self._shortened
            if (old.window, old.wave, old.has_units) == (after.window, after.wave, after.has_units):
                old = replace(old, window=window)
        wide = self._switched(old, shape)
        new = wide if old.geometry.kind.is_solved and not self._shortened else with_quick_window(wide)
        self._shortened = (wide.window, new) if new is not wide else None
        return new

    def _switched(self, old: Problem, shape: str) -> Problem:
        units = old.wave, old.has_units, bool(old.geometry.sizes) and not old.has_units
        self._left[(old.shape, *units)] = old
        earlier = self._left.get((shape, *units))
        new = with_shape(old, shape, earlier.geometry if earlier else None)
        if not earlier:
            return new
        before, now = earlier.walls.boundary, old.walls.boundary
        if before == now or (before, now) == (PERIODIC, DIRICHLET):
            return within_limits(new.with_walls(earlier.walls.names, before))
        return new


class WaveMemory:
    def __init__(self) -> None:
        self._left: dict[Wave, Scene] = {}
        self._made_up: list[Mapping[str, float]] = []  # sizes that we chose, and may choose again

    def switch(self, scene: Scene, wave: Wave) -> Scene:
        old, earlier = scene.problem, self._left.get(wave)
        self._left[old.wave] = scene
        given = EMPTY if old.geometry.sizes in self._made_up else old.geometry.sizes
        new = with_wave(old, wave, given)
        if not given:
            self._made_up.append(new.geometry.sizes)
        if earlier and not (old.data or earlier.problem.data):
            before = earlier.problem.geometry
            if (before.shape, before.arguments) == (old.geometry.shape, old.geometry.arguments):
                with suppress(InputError):
                    return self._restored(scene, earlier, new.geometry)
        return adapted(scene, replace(scene, problem=new))

    @staticmethod
    def _restored(scene: Scene, earlier: Scene, geometry: Geometry) -> Scene:
        """Return the earlier walls, medium and window, with the present geometry."""
        problem, before, now = earlier.problem, earlier.problem.geometry.numbers, geometry.numbers
        if before.keys() == now.keys() and all(math.isclose(before[name], now[name]) for name in before):
            options = [option for option, _ in scene.chosen | earlier.chosen if option.in_kappa]
            return scene.changed(
                earlier.values_of(dict.fromkeys(["problem", "zoom", "vary", "index", *options]))
            )
        problem = with_shape(problem, problem.shape, geometry).with_walls(problem.walls.names)
        return adapted(scene, replace(scene, problem=problem))
