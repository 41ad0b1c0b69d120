"""Spectra made by sign scans and recurrences, with no use of the phase."""

import json
from pathlib import Path

import pytest

from weyltui.core.shapes import SHAPES

CASES = json.loads((Path(__file__).parents[1] / "data" / "spectra.json").read_text())


def build(case):
    ratios = {name: case[name] for name in ("xi_x", "xi_y", "xi_a", "eta") if name in case}
    return SHAPES[case["shape"]](**ratios, boundary=case["boundary"])


def name(case):
    return f"{build(case)}-{case['kappa_max']}"


@pytest.mark.parametrize("case", CASES, ids=name)
def test_count(case):
    count = build(case).count(case["kappa_max"])
    assert type(count) is int
    assert count == case["count"]


@pytest.mark.parametrize("case", [case for case in CASES if "weyl" in case], ids=name)
def test_levels_states_and_smooth_terms(case):
    domain = build(case)
    levels = domain.levels(case["kappa_max"])
    for row, (kappa, degeneracy) in [*enumerate(case["first_levels"]), (-1, case["last_level"])]:
        assert levels.kappa[row] == pytest.approx(kappa, rel=1e-12, abs=0)
        assert levels.degeneracy[row] == degeneracy
    assert levels.count[-1] == len(domain.states(case["kappa_max"])) == case["count"]
    assert domain.weyl.coefficients == pytest.approx(case["weyl"], rel=1e-12, abs=0)
