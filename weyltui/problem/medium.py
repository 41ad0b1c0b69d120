"""The wave of a problem, with its speed or mass."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from weyltui.core.support import EMPTY, FrozenDict, InputError, largest_where
from weyltui.problem.flag import flag
from weyltui.problem.scale import Scale
from weyltui.problem.waves import MEDIUM_PARAMETERS, NO_WAVE, WAVES, Wave
from weyltui.units import SPEED, rounded


@dataclass(frozen=True)
class Medium:
    wave: Wave = NO_WAVE
    numbers: FrozenDict[float] = EMPTY  # the wave's constant, or the parameters of one of its materials

    @classmethod
    def of(cls, wave: Wave, numbers: Mapping[str, float]) -> "Medium":
        """Take this wave's numbers, fill in the default, and refuse any that belong to another wave."""
        given = {name: numbers[name] for name in MEDIUM_PARAMETERS if name in numbers}
        if stray := next((name for name in given if name not in wave.parameters), None):
            *others, last = [one.name for one in WAVES.values() if stray in one.parameters]
            users = f"{', '.join(others)} or {last}" if others else last
            raise InputError(
                f"{flag(stray)} does not apply {'to ' + wave.name if wave else 'without a wave'}. "
                f"Use it with --wave {users}."
            )
        constant, groups = wave.constant.name, [(wave.constant,), *(one.parameters for one in wave.materials)]
        ways = [names[0] for group in groups if (names := [one.name for one in group if one.name in given])]
        if ways[1:]:
            raise InputError(
                f"{flag(ways[0])} and {flag(ways[1])} both set the {constant} for --wave {wave.name}. "
                "Give only one."
            )
        whole = [
            [one.name for one in material.parameters] for material in wave.materials if material.needs_all
        ]
        if wave.needs and not given:
            instead = "".join(f", or give {' and '.join(map(flag, names))}" for names in whole)
            raise InputError(
                f"A {wave.name} needs its {constant}. Add one such as {flag(constant)} {wave.needs}{instead}."
            )
        for names in whole:
            if ways[0] in names and (missing := [name for name in names if name not in given]):
                example = wave.parameters[missing[0]].hint
                raise InputError(f"{flag(ways[0])} needs {flag(missing[0])} too. Add one {example}.")
        return cls(wave, FrozenDict(given or {constant: wave.default_value})) if wave else cls()

    @property
    def constant(self) -> float:
        """The speed in m/s, or the mass in kg."""
        for name, value in self.numbers.items():
            self.wave.parameters[name].check(value)
        for material in self.wave.materials:
            if any(one.name in self.numbers for one in material.parameters):
                return material.formula(
                    *(self.numbers.get(one.name, one.default) for one in material.parameters)
                )
        return self.numbers[self.wave.constant.name]

    def scale(self, size: float) -> Scale:
        return (Scale.of_particle if self.wave.is_particle else Scale.of_wave)(size, self.constant)

    def changed(self, numbers: Mapping[str, float]) -> "Medium":
        return replace(self, numbers=self.numbers.changed(numbers))

    def solved_for(self, name: str, constant: float) -> "Medium":
        """Return the medium in which this parameter has the value that gives this speed or mass."""
        group = next(
            (m.parameters for m in self.wave.materials if self.wave.parameters[name] in m.parameters), None
        )
        if not group:
            return Medium(self.wave, FrozenDict({name: constant}))
        needs_all = any(material.needs_all for material in self.wave.materials)
        known = [one for one in group if needs_all or one.name in self.numbers]
        kept = {one.name: self.numbers.get(one.name, one.default or 1.0) for one in known}
        least, most = self.wave.parameters[name].least, self.wave.parameters[name].most

        def is_under(value: float) -> bool:
            return Medium.of(self.wave, kept | {name: value}).constant < constant

        value = largest_where(lambda value: is_under(value) == is_under(least), least, most, precision=1e-15)
        return Medium.of(self.wave, kept | {name: rounded(value, 12)})

    def advice_for(self, factor: float) -> str:
        """Return the option that makes the shape's levels match a list whose κ are this many times theirs."""
        materials = [one.name for material in self.wave.materials for one in material.parameters]
        given = [name for name in self.numbers if not self.wave.is_light or name != self.wave.constant.name]
        name = (given or materials)[0]
        wanted = self.solved_for(name, self.constant * (factor**-2 if self.wave.is_particle else factor))
        value, parameter = wanted.numbers[name], self.wave.parameters[name]
        text = f"{value:.5g}"
        if parameter.kind not in (None, SPEED):
            text = parameter.format(value, 4).replace(" ", "")
        return f"{flag(name)} {text}"

    @property
    def title(self) -> str:
        words = [self.wave.name]
        for name, value in self.numbers.items():
            one = self.wave.parameters[name]
            words.append(
                one.format(value, 9) if one is self.wave.constant else f"{one.symbol} {one.format(value, 9)}"
            )
        return ", ".join(words)
