import os
import subprocess
import sys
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
    assert (few["count"], few["slope"], "needs at least 3" in few["error"]) == (1, None, True)
    assert (many["count"], many["slope"], "too many to list" in many["error"]) == (
        16886767865803490,
        None,
        True,
    )
    assert (past["count"], "past the limit" in past["error"]) == (None, True)
    with pytest.raises(InputError, match="unknown"):
        sweep(Sphere(), {"xi_x": [1]})


THREADS = """
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
import multiprocessing, scipy.sparse.linalg, threadpoolctl
from weyltui import LShape, sweep
from weyltui.problem import sweep as module

def threads():
    return max(one["num_threads"] for one in threadpoolctl.threadpool_info())

threadpoolctl.threadpool_limits(2)
with ThreadPoolExecutor(3) as pool:
    sweep(LShape(), {"notch": [0.3, 0.4, 0.5, 0.6]}, 10, executor=pool)
print(threads())
module.compute_point = lambda problem: {"threads": threads()}
with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
    print(sweep(LShape(), {"notch": [0.3]}, 130, executor=pool)[0]["threads"])
"""


def test_workers_use_one_blas_thread_and_the_caller_keeps_its_own():
    environment = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    done = subprocess.run([sys.executable, "-c", THREADS], env=environment, capture_output=True, text=True)
    assert done.stdout.split() == ["2", "1"], done.stderr
