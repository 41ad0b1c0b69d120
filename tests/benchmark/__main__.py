"""weyl-tui against plain baselines, in one run: python -m tests.benchmark [zeros] [sphere] [box] …

Times are medians of several runs, with nothing cached between them but imports and series
coefficients. Memory is the peak that NumPy and Python allocate, taken in a run of its own.
"""

import compileall
import os
import select
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from functools import partial
from math import pi
from pathlib import Path

import numpy as np

import weyltui
from tests import oracles
from tests.benchmark import baselines
from tests.cli.running import COMMAND
from tests.terminal import Terminal
from weyltui import Box, Cylinder, Shell, Sphere, bessel_zeros
from weyltui.core.shapes import SHAPES


def timed(work, budget=2.0):
    times, deadline = [], time.perf_counter() + budget
    while len(times) < 3 or (time.perf_counter() < deadline and len(times) < 200):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def peak(work):
    tracemalloc.start()
    work()
    size = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return size / 1e6


def report(name, ours, theirs, goal, memory=""):
    """A positive goal is how many times faster; a negative one, how many times slower at most."""
    ratio = theirs / ours if goal > 0 else ours / theirs
    met = ratio >= goal if goal > 0 else ratio <= -goal
    verdict = f"{ratio:.3g}× {'faster' if goal > 0 else 'as long'}"
    wanted = f"{'≥' if goal > 0 else '≤'} {abs(goal)}×{'' if met else ' MISSED'}"
    print(
        f"| {name} | {ours * 1e3:,.1f} | {theirs * 1e3:,.1f} | {verdict} | {wanted} | {memory} |", flush=True
    )


def compare(name, ours, theirs, goal, agree):
    (our_time, our_result), (their_time, their_result) = timed(ours), timed(theirs)
    agree(our_result, their_result)
    report(name, our_time, their_time, goal, f"{peak(ours):.1f} / {peak(theirs):.1f}")


def same_levels(levels, expected):
    np.testing.assert_array_equal(levels.degeneracy, expected[1])
    np.testing.assert_allclose(levels.kappa, expected[0], rtol=1e-14)


def zeros():
    def ours():
        orders, counts = baselines.zeros_below(1000)
        found = bessel_zeros(np.repeat(orders, counts), np.concatenate([np.arange(1, n + 1) for n in counts]))
        return found[found < 1000]

    def agree(found, expected):
        assert len(found) == 124_906
        np.testing.assert_allclose(found, np.concatenate(expected), rtol=1e-14)

    compare("zeros of J below 1000", ours, partial(baselines.scipy_zeros, 1000), 50, agree)


def sphere():
    compare(
        "sphere levels to 500",
        lambda: Sphere().levels(500),
        partial(oracles.interlaced_sphere_levels, 500),
        30,
        lambda levels, expected: same_levels(levels, np.transpose(expected)),
    )
    compare(
        "sphere count at 500",
        lambda: Sphere().count(500),
        partial(oracles.algorithm_2, 500),
        100,
        lambda count, expected: np.testing.assert_equal(count, expected[0]),
    )
    compare(
        "sphere count at 1e6",
        lambda: Sphere().count(1e6),
        partial(baselines.bare_phase_pass, 1e6),
        -5,
        lambda count, _: np.testing.assert_equal(count, 16_886_767_865_803_490),
    )


def box():
    unit = (pi * (1.37 * 0.73) ** (1 / 3) / 10_001) ** 2
    theirs = partial(baselines.box_levels, 1000, (7300**2, 13_700**2, 10_001**2), unit)
    compare("box (1.37, 0.73) levels to 1000", lambda: Box(1.37, 0.73).levels(1000), theirs, 2, same_levels)
    theirs = partial(baselines.box_levels, 1000, (1, 1, 1), pi**2)
    compare("cube levels to 1000", lambda: Box().levels(1000), theirs, 10, same_levels)


def cylinder():
    theirs = partial(baselines.cylinder_levels, 500, 1 / 3)
    compare("cylinder levels to 500", lambda: Cylinder().levels(500), theirs, 3, same_levels)


def scaling():
    for shape, kappa, goal in (
        (Sphere, 1e5, -12),
        (Shell, 1e5, -12),
        (Box, 1e4, -120),
        (Cylinder, 2e3, -120),
    ):

        def agree(large, small, shape=shape, kappa=kappa):
            np.testing.assert_allclose([small, large], shape().weyl([kappa, 10 * kappa]), rtol=1e-5)

        name = f"{shape.name} count at {10 * kappa:,.0f} against {kappa:,.0f}"
        compare(name, partial(shape().count, 10 * kappa), partial(shape().count, kappa), goal, agree)


def seconds_until(terminal, wanted):
    """Reads the raw bytes, since a terminal emulator in Python would be the slowest part."""
    start, data = time.perf_counter(), b""
    while not wanted(data):
        assert select.select([terminal.master], [], [], 30)[0], data
        data += os.read(terminal.master, 1 << 16)
    return time.perf_counter() - start


def start():
    def first(command, text):
        began = time.perf_counter()
        with Terminal(size=(120, 40), command=command, answers=False) as terminal:
            seconds_until(terminal, lambda data: text in data)
            return time.perf_counter() - began

    empty = statistics.median(
        first((sys.executable, "-c", baselines.EMPTY_APP), b"Geometry") for _ in range(7)
    )
    frame, charts = (
        statistics.median(first((COMMAND,), text) for _ in range(7)) for text in (b"Geometry", b"slope")
    )
    report("start to first frame", frame, empty, -2.5, f"(the charts follow at {charts * 1e3:.0f} ms)")


def keys():
    """Each key steps a ratio, or else κ max, to a new value. The time is the 95th percentile."""
    for name, shape in SHAPES.items():
        curves, cloud = baselines.chart_data(shape(), 50 * pi, 92, 13)
        same = partial(baselines.plotext_charts, 92, 13, curves, cloud)
        least = partial(baselines.plotext_charts, 92, 13, curves[:1], curves[0])
        times, bare = [], []
        for _ in range(5):
            bare.append([timed(same, 0.1)[0], timed(least, 0.1)[0]])
            # Without a ratio, the eight steps of κ max lie around 50π.
            where = "--kappa-max 50pi" if shape._ratios else "--kappa-max 30pi"
            with Terminal(f"{name} {where}", (120, 40), answers=False) as terminal:
                terminal.wait_for("slope")
                for _ in range(8):
                    terminal.settle(0.05)
                    terminal.send("l")
                    times.append(
                        seconds_until(terminal, lambda data: b"N(" in data and data.endswith(b"\x1b[1;1H"))
                    )
        slow, (same, least) = np.percentile(times, 95), np.median(bare, axis=0)
        report(f"key to frame, {name}", slow, same, -3, f"({slow / least:.1f}× two charts of one curve each)")


def jobs():
    def sweep(count):
        arguments = f"sweep cylinder --vary xi-a=0.2:2:64 --kappa-max 550 --format csv --jobs {count}"
        return subprocess.run([COMMAND, *arguments.split()], capture_output=True, check=True).stdout

    (two, rows), (one, expected) = (timed(partial(sweep, count), 0) for count in (2, 1))
    assert rows == expected
    report("64 heavy points, --jobs 2", two, one, 1.7)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        compileall.compile_dir(Path(weyltui.__file__).parent, quiet=1)  # as an install does
        os.environ.update(XDG_STATE_HOME=folder, TERM="xterm-256color", LANG="C.UTF-8")
        print(
            "| work | ours (ms) | baseline (ms) | ratio | goal | peak MB, ours / baseline |\n"
            + "|---" * 6
            + "|"
        )
        for rows in (zeros, sphere, box, cylinder, scaling, start, keys, jobs):
            if rows.__name__ in sys.argv[1:] or not sys.argv[1:]:
                rows()
