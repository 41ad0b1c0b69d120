"""A problem: a geometry with its walls, a medium, and a window on the spectrum."""

import math
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_CEILING, Context
from functools import cached_property, partial
from typing import Any

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain, body_of
from weyltui.core.domain.measured import Listed, Unsized
from weyltui.core.selection import Selection
from weyltui.core.shapes import shape_kind
from weyltui.core.spectrum.listed import checked_levels
from weyltui.core.support import OR_ESTIMATE, Floats, InputError, LimitError, errors
from weyltui.core.walls import PERIODIC, Wall
from weyltui.problem.cache import cached
from weyltui.problem.conditions import CONDITIONS, Conditions, condition_parameter
from weyltui.problem.data.source import STATISTICS_ONLY, Data
from weyltui.problem.dimensions import PRISM_HEIGHT, VERTEX_UNIT
from weyltui.problem.geometry import Geometry, dimension_parameter
from weyltui.problem.medium import Medium
from weyltui.problem.parameter import Parameter
from weyltui.problem.scale import Scale
from weyltui.problem.walls import ROBIN_CONSTANT, Walls
from weyltui.problem.waves import MEDIUM_PARAMETERS, NO_WAVE, Wave
from weyltui.problem.window import WINDOW, Variable, Window
from weyltui.units import LENGTH, PURE, Kind, length_in, rounded

_FIRST_ROBIN = 5.0  # in the unit of κ


@dataclass(frozen=True)
class Problem:
    """A problem. `of` checks which numbers go together, and `checked` checks their values."""

    geometry: Geometry
    walls: Walls = field(default_factory=Walls)
    medium: Medium = field(default_factory=Medium)
    window: Window = field(default_factory=Window)
    data: Data | None = None  # its levels take the place of the shape's
    only: Selection = field(default_factory=Selection)  # the class of modes that is kept
    conditions: Conditions = field(default_factory=Conditions)

    @classmethod
    def of(
        cls,
        shape: str = "box",
        boundary: str = "",
        wave: Wave = NO_WAVE,
        in_metres: bool = False,
        /,
        **numbers: float,
    ) -> "Problem":
        is_prism = PRISM_HEIGHT.name in numbers and shape_kind(shape).can_be_prism
        dimension = 3 if is_prism else shape_kind(shape).dimension
        if dimension not in wave.dimensions:
            own = shape if shape_kind(shape).dimension == dimension else "prism"
            if wave.dimensions == (1,):
                raise InputError(
                    f"A {wave.name} has one dimension, but the {own} has more. Use the shape interval."
                )
            raise InputError(
                f"A {wave.name} is flat, but the {own} is not. Use a shape such as disk or rectangle."
            )
        geometry = Geometry.of(shape, numbers, in_metres or bool(wave), needs_sizes=bool(wave))
        medium, window = Medium.of(wave, numbers), Window.of(numbers)
        walls = geometry.checked_walls(boundary or wave.wall.name, {})
        return cls(geometry, walls.changed(numbers), medium, window)

    @property
    def shape(self) -> str:
        return self.geometry.shape.name

    @property
    def wave(self) -> Wave:
        return self.medium.wave

    @property
    def has_units(self) -> bool:
        """Whether lengths are in metres, and not pure numbers."""
        if self.geometry.sizes:
            return self.geometry.in_metres
        return bool(self.wave or (self.data and self.data.unit))

    @property
    def length_kind(self) -> Kind | None:
        """How lengths are written, or None if they are pure numbers."""
        return length_in(self.geometry.length_unit) if self.has_units else None

    @cached_property
    def numbers(self) -> dict[str, float]:
        """The value of every parameter, in the order shown."""
        own = self.geometry.numbers | {**self.medium.numbers, **self.window.numbers, **self.walls.numbers}
        return {**own, **self.conditions.numbers}

    def parameter(self, name: str) -> Parameter:
        if name in self.geometry.numbers:
            return self.geometry.parameter(name, self.has_units)
        if name in CONDITIONS:
            return condition_parameter(name, self.wave, self.length_kind)
        return parameter_named(name, self.wave, self.has_units)

    @property
    def parameters(self) -> list[Parameter]:
        return [self.parameter(name) for name in self.numbers]

    def text_of(self, name: str, digits: int = 17) -> str:
        return self.parameter(name).format(self.numbers[name], digits)

    def changed(self, **numbers: float) -> "Problem":
        parts = "geometry", "medium", "window", "walls", "conditions"
        return replace(self, **{name: getattr(self, name).changed(numbers) for name in parts})

    def with_geometry(self, **changes: Any) -> "Problem":
        return replace(self, geometry=replace(self.geometry, **changes))

    def with_window(self, **ends: float) -> "Problem":
        """Return the problem with another window. Without ends, that is the default one or all the data."""
        new = replace(self, window=Window.of(ends))
        return new.to_end_of_data() if self.data and not ends else new

    def to_end_of_data(self) -> "Problem":
        assert self.data is not None
        end = Context(6, ROUND_CEILING).create_decimal(repr(float(self.data.values.max())))
        start = {self.window.names[0]: self.window.start} if self.window.start else {}
        return self.with_window(**start, **{self.data.variable.names[1]: float(end)})

    def with_walls(
        self, by_face: Mapping[str, str], boundary: Wall | None = None, robin: float | None = None
    ) -> "Problem":
        """Return the problem with other walls. Robin walls keep their B, or else get a typical one."""
        boundary = boundary or self.walls.boundary
        if self.wave.is_light and (boundary == PERIODIC or (by_face and not boundary.is_for_light)):
            raise InputError("For light each wall is conducting (em) or magnetic. Choose one of those.")
        walls = self.geometry.checked_walls(boundary.name, by_face)
        if walls.robin is not None and robin is None:
            robin = (
                rounded(_FIRST_ROBIN / self.unit_length, 1) if self.walls.robin is None else self.walls.robin
            )
        return replace(self, walls=walls.changed({ROBIN_CONSTANT.name: robin or 0.0}))

    def with_conditions(self, **changes: Any) -> "Problem":
        """Return the problem with these conditions. A number that is None is removed."""
        numbers = {name: changes.pop(name) for name in CONDITIONS if name in changes}
        return replace(self, conditions=replace(self.conditions.with_numbers(**numbers), **changes))

    def with_only(self, selection: Selection) -> "Problem":
        if selection and not self.geometry.is_shape:
            raise InputError("A class of modes needs a shape. Name one with its sizes.")
        return replace(self, only=selection)

    def with_data(self, data: Data | None) -> "Problem":
        if data and data.statistics_only and (self.wave or not self.geometry.is_unknown):
            raise InputError(f"{data.statistics_only} {STATISTICS_ONLY}")
        if data and data.variable is Variable.WAVE:
            if not data.suits(self.wave):
                raise InputError(
                    f"{data.name} holds {data.quantity.description}. They need real sizes and a wave "
                    f"such as --wave {data.likely_wave.name}."
                )
        elif data and data.unit and not self.geometry.is_unknown and not self.has_units:
            raise InputError(
                f"{data.name} is in {data.unit}, but the sizes have no unit. Give them one, as in 5m."
            )
        return replace(self, data=data)

    def _model(self) -> tuple[Domain, float]:
        if not self.geometry.is_unknown:
            return cached((self.geometry, self.walls), partial(self.geometry.build, self.walls))
        length = 1.0
        if self.data and self.has_units:  # any length would do, and this one keeps κ of a usual size
            top = self._scale_at(self.data.variable, 1.0).kappa(self.data.highest)
            length = 10.0 ** round(math.log10(4 * len(self.data.values) ** 0.5 / top))
        return Unsized(boundary=self.walls.boundary.name), length

    @property
    def model(self) -> Domain:
        """The shape at unit size with its class of modes, or what stands in for a shape."""
        whole = self._model()[0]
        return cached((whole, self.only), partial(whole.only, *self.only.texts)) if self.only else whole

    @cached_property
    def unit_length(self) -> float:
        """The cube root of the volume, or the root of the area. It is 1 without sizes."""
        return self._model()[1]

    @property
    def domain(self) -> Domain:
        """The source of the levels: the data if there are any, and else the shape."""
        if not self.data:
            return self.model
        model, key = self.model, (self.data, self.scale_of(self.data.variable))
        return cached((model, key), lambda: Listed(model, key, np.sort(self.data_kappa)))

    @property
    def body(self) -> Body:
        return body_of(self.domain)

    @property
    def data_kappa(self) -> Floats:
        """The data as κ, in the order of the file."""
        assert self.data is not None
        return cached((self.data, self.scale_of(self.data.variable)), partial(self.kappa_of, self.data))

    def kappa_of(self, data: Data) -> Floats:
        scale = self.scale_of(data.variable)
        return checked_levels((data.values / scale.factor) ** (1 / scale.power))

    def _scale_at(self, variable: Variable, size: float) -> Scale:
        if variable is Variable.WAVE:
            return self.medium.scale(size)
        return (Scale.of_k if variable is Variable.K else Scale.of_lambda)(size, self.has_units)

    def scale_of(self, variable: Variable) -> Scale:
        return Scale() if variable is Variable.KAPPA else self._scale_at(variable, self.unit_length)

    @property
    def shown_variable(self) -> Variable:
        return Variable.WAVE if self.wave else self.window.variable

    @cached_property
    def scale(self) -> Scale:
        """The scale of charts and tables."""
        return self.scale_of(self.shown_variable)

    @property
    def plain_scales(self) -> list[Scale]:
        """The scales of k and λ, if they are wanted as columns."""
        plain = Variable.K, Variable.LAMBDA
        asked = self.window.variable in plain or self.window.start_variable in plain
        return list(map(self.scale_of, plain)) if asked or (self.geometry.has_size and not self.wave) else []

    @cached_property
    def stated_range(self) -> tuple[float, float]:
        """Both ends of the window as κ."""
        ends = self.window.numbers.items()
        low, high = (
            self.scale_of(WINDOW[name].variable).kappa(errors.wavenumber(end, name)) for name, end in ends
        )
        if low > high and self.scale.kind:
            start, end = self.scale.text(low), self.scale.text(high)
            raise InputError(
                f"The window is reversed, since it starts at {start} and ends at {end}. Raise its end."
            )
        return errors.window(low, high)

    @cached_property
    def kappa_range(self) -> tuple[float, float]:
        """Both ends of the window as κ, cut to what the data cover."""
        if not self.data:
            return self.stated_range
        first, last = self.body.spectrum.known
        low, high = (min(max(end, first), last) for end in self.stated_range)
        if not self.stated_range[0] <= high <= self.stated_range[1]:
            ends = " to ".join(self.scale.text(float(end(self.data_kappa))) for end in (np.min, np.max))
            raise InputError(
                f"The window lies outside the list, which runs from {ends}. Move it into that range."
            )
        return low, high

    def window_like(self, name: str) -> tuple[float, float]:
        """Return both ends of the window in the unit of the end with this name."""
        (low, high), scale = self.kappa_range, self.scale_of(WINDOW[name].variable)
        return scale.real(low), scale.real(high)

    def checked(self) -> "Problem":
        """Return this problem if a count can be made for it."""
        body, _, high = self.body, self.scale, self.kappa_range[1]
        scale = self.scale_of(self.window.variable)
        if high > body.kappa_limit and scale.kind:
            most = scale.text(0.99 * body.kappa_limit, 2)
            raise LimitError(
                f"{scale.text(high)} is past the limit for this shape. Use {most} or less.{OR_ESTIMATE}"
            )
        body.check_count(high)
        return self

    def end_text(self, end: int, digits: int = 15) -> str:
        name = self.window.names[end]
        if self.data and self.kappa_range[end] != self.stated_range[end]:
            return self.parameter(name).format(self.window_like(name)[end], 7)
        return self.text_of(name, digits)

    def window_text(self) -> str:
        first, last = (self.parameter(name).symbol.split()[0] for name in self.window.names)
        if not self.kappa_range[0]:
            return f"{last} up to {self.end_text(1, 13)}"
        end = self.end_text(1, 13) if first == last else f"{last} = {self.end_text(1, 13)}"
        return f"{first} from {self.end_text(0, 13)} to {end}"

    def walls_title(self, omit: Container[str] = ()) -> str:
        """Return the walls, and the class of modes."""
        parts = [self.walls.boundary.title, *self.walls.face_texts(self.wave)]
        parts += [self._setting(name) for name in self.walls.numbers if name not in omit]
        return ", ".join([*parts, *([" ".join(["only", *self.only.texts])] if self.only else [])])

    def _setting(self, name: str) -> str:
        parameter, value = self.parameter(name), self.numbers[name]
        if name == VERTEX_UNIT:  # the extent says more than the unit does
            extent = np.ptp(self.geometry.loops[0], axis=0) * value
            if self.geometry.kind.is_revolved:  # the diameter and the length
                extent[0] = 2 * max(r for r, _ in self.geometry.loops[0]) * value
            return "×".join(parameter.format(float(side), 4).replace(" ", "") for side in extent)
        return f"{parameter.symbol}={parameter.format(value, 5).replace(' 1/', '/').replace(' ', '')}"

    def title(self, omit: Container[str] = ()) -> str:
        names = [name for name in self.geometry.numbers if name not in omit]
        shown = "".join(f" {self._setting(name)}" for name in names)
        title = f"{self.geometry.title}{shown} · {self.walls_title(omit)}"
        if not self.data:
            return title
        return self.data.name if self.geometry.is_unknown else f"{self.data.name} in {title}"

    def caption(self, what: str, window: bool = True, omit: Container[str] = ()) -> str:
        """Return one line that says what was computed."""
        parts = self.title(omit), self.medium.title, self.window_text() if window else ""
        return f"{what}: " + " · ".join(filter(None, parts))


def parameter_named(name: str, wave: Wave, has_units: bool) -> Parameter:
    if name in WINDOW:
        return WINDOW[name].for_units(wave, has_units)
    if name in CONDITIONS:
        return condition_parameter(name, wave, LENGTH if has_units else None)
    if name == ROBIN_CONSTANT.name:
        return ROBIN_CONSTANT if has_units else replace(ROBIN_CONSTANT, kind=PURE)
    if name in MEDIUM_PARAMETERS:
        return wave.parameters.get(name, MEDIUM_PARAMETERS[name])
    return dimension_parameter(name, has_units)
