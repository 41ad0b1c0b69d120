"""The shell energy against the number of particles, with the magic numbers."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from weyltui.core.support import InputError, Progress
from weyltui.present.chart import Axis, Chart, Series
from weyltui.present.files.writers import Table
from weyltui.present.formats import short
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import Listing, Report, View
from weyltui.present.widgets.columns import Column
from weyltui.problem.cache import cached
from weyltui.problem.conditions import PARTICLES
from weyltui.problem.problem import Problem
from weyltui.problem.thermal import EnergyUnits, has_quanta, shell_columns, shell_energy_of
from weyltui.units import ENERGY

if TYPE_CHECKING:
    from weyltui.core.thermal.shells import ShellEnergy

_MOST_POINTS, _MOST_LABELS = 3000, 12


def _energy(problem: Problem, progress: Progress) -> "ShellEnergy":
    return cached(("shells", problem), partial(shell_energy_of, problem, progress))


_RULE = "A number is magic if its shell energy is lower than with one particle more or fewer."


class ShellsView(View):
    name, rank = "shells", 201
    summary = "the shell energy of fermions, and the magic numbers"
    more = "nucleus cluster shell correction Strutinsky"
    explanations = ("The energy of N fermions minus that of Weyl's law. Minima are magic numbers.",)
    conditions = (PARTICLES.name,)
    zooms = False

    def prepared(self, scene: Scene, keeps_given: bool = False) -> Scene:
        if PARTICLES.name in scene.problem.numbers or has_quanta(scene.problem):
            if not scene.problem.numbers.get(PARTICLES.name, 1) >= 1:
                raise InputError("The number of particles must be 1 or more.")
            return scene
        return replace(scene, problem=scene.problem.with_conditions(particles=200.0))

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        problem = seen.scene.problem
        energy, unit = _energy(problem, progress), EnergyUnits.of(problem, 2).energy
        shells = energy.shells()
        particles = np.union1d(
            np.linspace(1, energy.most, _MOST_POINTS).astype(int), shells.particles[-20 * _MOST_POINTS :]
        )
        values = energy(particles) * unit
        magic, depths = shells.particles[shells.magic], shells.shell_energy[shells.magic]
        named = np.sort(np.argsort(depths)[:_MOST_LABELS])
        minima = Series("marks", magic[named] * 1.0, depths[named] * unit, "fit", long_label="magic numbers")
        series = (
            Series("line", np.array([0.0, energy.most]), np.zeros(2), "theory", "Weyl", data_name="bulk"),
            Series("line", particles * 1.0, values, "exact", "this shape", data_name="exact"),
            replace(minima, texts=tuple(map(str, magic[named])), data_name="magic"),
        )
        y = Axis.around("shell energy", values, margin=0.12, kind=ENERGY if problem.wave else None)
        text = f"the {len(named)} deepest of {len(magic):,} minima are named"
        notes = ((text, "text"),) if len(magic) > len(named) else ()
        return (Chart("Shell energy", Axis("N", 0, 1.03 * energy.most, whole=True), y, series, notes=notes),)

    def report(self, seen: Observation, progress: Progress) -> Report:
        problem = seen.scene.problem
        energy = _energy(problem, progress)
        shells, unit = energy.shells(), EnergyUnits.of(problem, 2).energy

        def columns(places: range) -> list[Column]:
            values = shells.shell_energy[places] * unit
            texts = [ENERGY.format(one, 4) if problem.wave else short(one, 4) for one in values]
            marks = ["magic" if one else "" for one in shells.magic[places]]
            numbers = [f"{one:,}" for one in shells.particles[places]]
            return [Column("N", numbers, 0), Column("energy", texts, 1), Column("", marks, 0, words=True)]

        def row_of(kappa: float) -> int:
            return int(np.abs(shells.kappa - kappa).argmin())

        magic = ", ".join(map(str, shells.particles[shells.magic][:60]))
        found = (
            f"The first magic numbers are {magic}." if magic else "There is no magic number in this range."
        )
        listing = Listing("Filled levels", len(shells.kappa), columns, row_of)
        return Report(listing, lambda: Table([shell_columns(problem, energy)]), [found, _RULE])

    def offered(self, scene: Scene) -> bool:
        return PARTICLES.name in scene.problem.numbers


VIEW = ShellsView()
