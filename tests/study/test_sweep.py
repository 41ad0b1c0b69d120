from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from math import pi

import pytest

from weyltui import Box, Cylinder, InputError, Sphere, sweep


def test_rows():
    cube, long = sweep(Box(), {"xi_x": [1, 10]}, 50 * pi)
    assert (long["shape"], long["xi_x"], long["xi_y"], long["kappa_max"]) == ("box", 10, 1, 50 * pi)
    assert (long["count"], round(long["slope"], 4), round(cube["slope"], 4)) == (61063, 0.4357, 0.2302)
    assert (cube["kappa_lowest"], cube["area"], cube["error"]) == (
        pytest.approx(3**0.5 * pi),
        pytest.approx(6),
        "",
    )


def test_the_cylinder_has_least_area_at_one_half():
    rows = sweep(Cylinder(), {"xi_a": [n / 20 for n in range(2, 30)]}, 10)
    assert min(rows, key=lambda row: row["area"])["xi_a"] == 0.5


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_any_executor_gives_the_same_rows(pool):
    vary, finished = {"xi_x": [1, 2, 3], "kappa_max": [20, 30]}, []
    with pool(2) as executor:
        rows = sweep(Box(), vary, executor=executor, on_row=finished.append)
    assert rows == sweep(Box(), vary)
    assert [(row["xi_x"], row["kappa_max"]) for row in rows[:3]] == [(1, 20), (1, 30), (2, 20)]
    assert len(finished) == 6


def test_a_point_that_fails_keeps_what_it_can():
    few, many, past = sweep(Sphere(), {"kappa_max": [6, 1e6, 1e9]})
    assert (few["count"], few["slope"], "a fit needs 3" in few["error"]) == (1, None, True)
    assert (many["count"], many["slope"], "too much to list" in many["error"]) == (
        16886767865803490,
        None,
        True,
    )
    assert (past["count"], "past the limit" in past["error"]) == (None, True)
    with pytest.raises(InputError, match="unknown"):
        sweep(Sphere(), {"xi_x": [1]})
