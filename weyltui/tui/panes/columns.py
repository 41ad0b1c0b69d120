"""The columns of the table of levels or states."""

import math

import numpy as np

from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.results import residual
from weyltui.core.support import Floats
from weyltui.present.formats import short
from weyltui.present.labels import label_in_words
from weyltui.present.scene.observation import Observation
from weyltui.present.tables import level_room_modes, room_modes
from weyltui.present.views.count.options import WHOLE
from weyltui.present.widgets.columns import EXTRA, Column

_MOST_LABELS = 12


def _decimals(values: Floats, largest: float, fewest: int) -> list[str]:
    """Format values with enough digits to tell neighbouring levels apart."""
    gap = min(float(np.diff(values).min(initial=1.0)), 1.0) or 1e-30
    decimals = min(max(5 - math.floor(math.log10(largest or 1)), fewest, math.ceil(-math.log10(gap))), 17)
    return [f"{value:.{decimals}f}" for value in values.tolist()]


def _wavenumbers(seen: Observation, kappa: Floats) -> list[Column]:
    scale, unit = seen.scene.problem.scale.prefixed(seen.window.high)
    plain = Column("κ", _decimals(kappa, seen.window.high, 4), EXTRA if scale.kind else 0)
    if not scale.kind:
        return [plain]
    heading = scale.symbol + (f" ({unit})" if unit else "")
    real = Column(heading, _decimals(scale.real(kappa), scale.real(seen.window.high), 3), 0)
    return [real] if seen.scene.problem.geometry.is_unknown else [real, plain]


def level_columns(seen: Observation, rows: Band) -> list[Column]:
    problem, domain = seen.scene.problem, seen.window.domain
    delta = residual(domain.weyl, rows.kappa, rows.count, 0 if seen.scene[WHOLE] else rows.degeneracy)
    labels = [label_in_words(problem, text) for text in rows.all_labels(_MOST_LABELS)]
    kinds = level_room_modes(problem, rows)
    names = "mode"
    if problem.body.spectrum.is_exact and not problem.walls.boundary.is_for_light:
        names = f"({', '.join(problem.body.kind.rung_numbers)})"
    columns = _wavenumbers(seen, rows.kappa)
    if problem.wave.in_rooms and seen.page is not None:
        scale = problem.scale.prefixed(seen.window.high)[0]
        gaps = np.diff(scale.real(seen.page.kappa), prepend=np.nan)[
            np.searchsorted(seen.page.kappa, rows.kappa)
        ]
        cells = ["" if math.isnan(gap) else f"{gap:.1f}" if gap >= 1 else short(gap, 2) for gap in gaps]
        columns.append(Column("gap", cells, 3))
    columns.append(Column("g", [f"{states:,}" for states in rows.degeneracy.tolist()], 3))
    columns.append(Column("N", [f"{count:,}" for count in rows.count.tolist()], 1))
    if not problem.geometry.is_unknown and problem.body.has_law:
        cells = [f"{value:,.3f}" if abs(value) < 1e5 else short(value, 4) for value in delta.tolist()]
        columns.append(Column("ΔN", cells, 5))
    if rows.error is not None:
        columns.append(Column("± κ", [f"{error:.0e}" for error in rows.error.tolist()], EXTRA))
    if kinds:
        columns.append(Column("kind", kinds, 4, words=True))
    if domain.quantum_numbers:
        columns.append(Column(names, labels, 2, words=True))
    return columns


def state_columns(seen: Observation, first: int, stop: int) -> list[Column]:
    assert seen.page is not None
    states = seen.page.states(np.arange(first, stop))
    names = states.family.tolist()
    kinds = room_modes(seen.scene.problem, states) or (names if any(names) else [])
    distinct, place = np.unique(states.kappa, return_inverse=True)
    return [
        Column("state", [f"{index:,}" for index in range(first, stop)], 2),
        *(Column(c.heading, [c.cells[i] for i in place], c.rank) for c in _wavenumbers(seen, distinct)),
        *(Column(name, list(map(str, row.tolist())), 1) for name, row in states.quantum_numbers.items()),
        *([Column("kind", kinds, 3, words=True)] if kinds else []),
    ]
