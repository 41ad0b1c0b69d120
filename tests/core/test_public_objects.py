"""Shapes and results can travel between processes, be swept, and be extended."""

import inspect
import math
import pickle
import typing
from dataclasses import dataclass, fields

import numpy as np
import pytest

import weyltui as w
from weyltui.core import walls
from weyltui.core.domain import Domain
from weyltui.core.lattice import Lattice
from weyltui.core.metric import Metric
from weyltui.core.ratios import XI_X
from weyltui.core.shapes import SHAPES
from weyltui.core.weyl import Weyl


@dataclass(frozen=True)
class ReleasedStrip(Domain):
    """The example of an earlier manual, which must keep working as it stands, with the imports above."""

    xi_x: float = 1.0
    boundary: str = "dirichlet"

    name = "strip"
    dimension = 2
    quantum_numbers = _rung_numbers = ("nx", "ny")
    _ratios = ((XI_X, "lx", "ly"),)

    @property
    def _sizes(self):
        return {"lx": math.sqrt(self.xi_x), "ly": 1 / math.sqrt(self.xi_x)}

    def _families(self):
        return [Lattice(Metric((self.xi_x, 1.0), self._sizes["ly"]), (1, 0))]

    def _smooth_terms(self):
        lx, ly = self._sizes.values()
        return Weyl((1 / (4 * math.pi), (lx - ly) / (2 * math.pi), -1 / 4))


@dataclass(frozen=True)
class Strip(w.Shape):
    xi_x: float
    first: int = 0
    note: str = ""

    def wavenumbers(self, kappa_max):
        side = math.sqrt(self.xi_x)
        nx, ny = np.arange(1, kappa_max * side), np.arange(self.first, kappa_max / side)
        return math.pi * np.hypot.outer(nx / side, ny * side)

    def weyl_coefficients(self):
        return 1 / (4 * math.pi), (self.xi_x**0.5 - self.xi_x**-0.5) / (2 * math.pi), -1 / 4


@pytest.mark.parametrize("strip", [ReleasedStrip(4), Strip(4, note="kept")])
def test_a_shape_of_ones_own_counts_fits_and_sweeps(strip):
    counts = [w.Rectangle(ratio, walls={"y": "neumann"}).count(40) for ratio in (1, 2.5, 4)]
    assert [row["count"] for row in w.sweep(strip, {"xi_x": [1, 2.5, 4]}, 40)] == counts
    assert strip.count(40) == counts[-1] and strip.count(1) == 0
    assert strip.nth(1) == pytest.approx(math.pi / 2)
    assert strip.fit_smooth(200).coefficients == pytest.approx(strip.weyl.coefficients, abs=1e-6)
    assert pickle.loads(pickle.dumps(strip.levels(20))).count[-1] == strip.count(20)


def test_a_whole_parameter_of_ones_own_may_be_zero():
    rows = w.sweep(Strip(2.0), {"first": [0, 1]}, 40)
    assert rows[1]["count"] == w.Rectangle(2).count(40) < rows[0]["count"]


QUADRILATERAL = [(0, 0), (4, 0), (4, 3), (0, 2)]
OTHERS = [
    w.Polygon(QUADRILATERAL, height=0.5),
    w.LShape(height=2),
    w.Stadium(reduced=True),
    w.Box(2, 3, "em"),
]


@pytest.mark.parametrize("shape", [shape() for shape in SHAPES.values()] + OTHERS, ids=repr)
def test_a_sweep_at_a_shapes_own_value_gives_its_count(shape):
    own = {one.name: getattr(shape, one.name) for one in fields(shape)}
    for name, value in (own | {"kappa_max": 15}).items():
        if type(value) in (int, float):
            (row,) = w.sweep(shape, {name: [value]}, 15)
            assert (row[name], row["count"]) == (value, shape.count(15))


@pytest.mark.parametrize(
    "shape", [w.Box(9), w.Sector(8), w.Tube(0.05, 0.5, "em"), w.LShape(), w.LShape(height=0.7)], ids=repr
)
def test_every_result_pickles(shape):
    def copied(result):
        return pickle.loads(pickle.dumps(result))

    top = 30 if shape.levels(12).kappa_error is None or shape.dimension == 2 else 20
    levels, states, mode = shape.levels(top), shape.states(top), shape.mode(40)
    assert copied(shape) == shape and copied(levels).label == levels.label
    assert np.array_equal(copied(states).kappa, states.kappa)
    point = [low + 0.3 * (high - low) + np.linspace(0, 0.4, 9) * (high - low) for low, high in mode.bounds]
    assert np.array_equal(copied(mode)(*point), mode(*point)) and np.array_equal(
        copied(mode)(*point), mode(*point)
    )
    comparison = w.compare(states.kappa, shape)
    assert list(copied(comparison).label) == list(comparison.label)
    results = [
        shape.weyl,
        shape.fit_line(top),
        shape.fit_binned([(12, 16), (16, top)]),
        shape.fit_smooth(top),
    ]
    results += [shape.density(top), shape.orbits(top), w.audit(states.kappa, shape), w.stats(states.kappa)]
    assert [repr(copied(result)) for result in results] == list(map(repr, results))
    if levels.kappa_error is None:
        assert copied(shape.cusps(top)).piecewise(top) == shape.cusps(top).piecewise(top)


@pytest.mark.parametrize("shape", SHAPES.values())
def test_a_new_kind_of_wall_is_never_taken_for_neumann(shape, monkeypatch):
    monkeypatch.setitem(
        walls.WALLS, "new", walls.Wall("new", "new", None, sign=1, bending=5, sphere_constant=0)
    )
    with pytest.raises(w.InputError, match="cannot be computed with new walls"):
        shape(boundary="new").count(10)


def test_every_public_class_and_method_has_a_numpy_docstring():
    lacking = []
    for name in w.__all__:
        public = getattr(w, name)
        members = inspect.getmembers(public, inspect.isfunction) if inspect.isclass(public) else []
        for title, one in [
            (name, public),
            *((f"{name}.{own}", one) for own, one in members if own[0] != "_"),
        ]:
            needs_sections = not (inspect.isclass(one) and (issubclass(one, Exception) or one is w.Shape))
            if not one.__doc__ or (
                needs_sections
                and "\n    ---"
                not in one.__doc__.replace("\n        ", "\n    ").replace("\n---", "\n    ---")
            ):
                lacking.append(title)
    assert lacking == []


def test_the_annotations_of_every_public_name_can_be_evaluated():
    for name in w.__all__:
        public = getattr(w, name)
        if inspect.isfunction(public) or inspect.isclass(public):
            assert set(inspect.get_annotations(public)) <= set(typing.get_type_hints(public))
