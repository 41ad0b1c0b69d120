"""The audit on lists that drift, are rounded, or lack whole levels."""

import math
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from tests.cli.running import as_json, run
from tests.spoiling import SPOILS, outcome
from weyltui import Box, Disk, Rectangle, audit

SOLVERS = Path(__file__).parents[1] / "data" / "solvers"
HERTZ = "--wave sound --as frequency --data-unit Hz"
N = np.arange(1, 80)
SQUARE = np.sort(math.pi * np.hypot.outer(N, N).ravel())[:900]
MEASURES = {"area": 1, "perimeter": 4, "constant": 1 / 4}


@pytest.mark.parametrize(
    ("options", "name", "place", "states"),
    [
        ("box --as kappa", "cube-four-digits.txt", math.pi * 6**0.5, 3),
        (f"box --lx 5m --ly 4m --lz 2.7m {HERTZ}", "room-trilinear.txt", 205.82, 1),
        (
            "sphere --boundary em --as kappa",
            "sphere-light.txt",
            5.76345919689 * (4 * math.pi / 3) ** (1 / 3),
            5,
        ),
    ],
)
def test_the_one_true_fault_is_found(options, name, place, states):
    command = f"audit {options} --data {SOLVERS / name}"
    found = as_json(command)
    (fault,) = found["faults"]
    assert (found["first_index"], fault["kind"], fault["states"]) == (1, "missing", states)
    assert abs(fault["at"] - place) <= fault["uncertainty"] < 0.003 * place
    assert found["checked_from"] < fault["at"] < found["checked_to"]
    assert run(f"{command} --strict")[0] == 3


def test_a_drift_is_no_fault():
    data = f"{HERTZ} --data {SOLVERS / 'room-drift.txt'}"
    assert as_json(f"audit --volume 54m3 --area 88.6m2 {data}")["faults"] == []
    assert as_json(f"audit box --lx 5m --ly 4m --lz 2.7m {data}")["verdict"] == "complete"


@pytest.mark.parametrize("rows", [[1], [1, 2], [1, 2, 3], [3, 4, 5], [0], [0, 1]])
@pytest.mark.parametrize("known", [{"domain": Rectangle()}, MEASURES], ids=["shape", "measures"])
def test_faults_at_the_bottom(rows, known):
    found = audit(np.delete(SQUARE, rows), **known)
    assert found.verdict == "incomplete" and sum(fault.states for fault in found.faults) == len(rows)
    assert found.first_index == 1 or rows[0] == 0
    for fault in found.faults:
        assert fault.kind == "missing" and np.abs(SQUARE[rows] - fault.at).min() <= fault.uncertainty
        assert fault.at > 2.4048 * math.pi**0.5  # no flat shape of unit area has a level under the disk's


def test_no_fault_is_placed_at_the_edge_of_the_checked_range():
    end = audit(SQUARE, **MEASURES).checked_to
    first, last = np.searchsorted(SQUARE, [end - 3, end + 4])
    verdicts = Counter()
    for row in range(first, last, 6):
        found = audit(np.delete(SQUARE, row), **MEASURES)
        verdicts[found.verdict] += 1
        assert all(fault.at < found.checked_to - found.resolution / 3 for fault in found.faults)
        assert found.verdict != "complete" or SQUARE[row] > found.checked_to
    assert verdicts["incomplete"] and verdicts["undecided"]


def test_exact_levels_check_the_ends_of_a_long_list():
    cube = np.sort(math.pi * np.sqrt(np.add.outer(np.add.outer(N**2, N**2), N**2).ravel()))[:30_000]
    found = audit(np.delete(cube, [15_000, 29_700]), Box())
    assert [fault.at for fault in found.faults] == pytest.approx(cube[[15_000, 29_700]])
    assert (found.checked_from, found.checked_to) == (0, cube[-1])


@pytest.mark.parametrize("by_measures", [False, True])
def test_spoiled_lists_get_no_false_verdict(by_measures):
    tally = sum((outcome(1, spoil, by_measures) for spoil in SPOILS), Counter())
    assert not {"invented", "beyond 3", "false complete", "too few", "wrong start"} & tally.keys()
    assert tally["complete"] >= 1 and tally["incomplete"] >= 5


@pytest.mark.parametrize("first", [*range(85, 105), 300, 301])
def test_a_list_that_starts_high_and_lacks_a_state_of_its_second_level(first):
    kappa = Disk().states(80).kappa[first - 1 : first + 260]
    lost = int(np.searchsorted(kappa, kappa[0], "right"))
    found = audit(np.delete(kappa, lost).round(10), Disk())
    assert (found.first_index, [(fault.kind, fault.states) for fault in found.faults]) == (
        first,
        [("missing", 1)],
    )
    assert found.faults[0].at == pytest.approx(kappa[lost], abs=1e-6)


def test_a_stray_value_at_the_top_does_not_widen_the_checked_range():
    found = audit(np.append(SQUARE, 1.5 * SQUARE[-1]), Rectangle())
    assert found.checked_to == pytest.approx(SQUARE[-1]) and "Stray values" in found.reason


@pytest.mark.parametrize("seed", range(3))
def test_the_short_cuts_for_long_lists_change_no_verdict(seed, monkeypatch):
    shape, rng = Rectangle(2**0.25), np.random.default_rng(seed)
    kappa = shape.states(800).kappa
    lost = np.sort(rng.choice(np.arange(2000, len(kappa) - 2000), 3, replace=False))
    found = audit(np.delete(kappa, lost), shape)
    assert [fault.at for fault in found.faults] == pytest.approx(kappa[lost], abs=1e-5)
    monkeypatch.setattr("weyltui.core.analyses.audit.steps.is_undamped", lambda curve: False)
    monkeypatch.setattr("weyltui.core.analyses.comparison.alignment._SURE", -1.0)
    slow = audit(np.delete(kappa, lost), shape)
    assert (slow.verdict, slow.faults, slow.resolution) == (found.verdict, found.faults, found.resolution)
