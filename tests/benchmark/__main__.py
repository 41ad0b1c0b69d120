"""weyl-tui against plain baselines, in one run: python -m tests.benchmark [zeros] [counts] [levels] …

Every call gets a new domain and no remembered roots, so only imports and tables of constants are kept.
"""

import compileall
import importlib.util
import os
import select
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import count
from math import pi
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal, assert_array_less, assert_equal

import weyltui
from tests import oracles
from tests.benchmark import baselines, ngsolve_lshape, ngsolve_spheroid
from tests.benchmark.timing import HEADING, race, report, seconds
from tests.cli.running import COMMAND
from tests.terminal import Terminal
from weyltui import Box, Cylinder, LShape, Rectangle, Sphere, Spheroid, Tube, bessel_zeros
from weyltui.core.bessel import robin as robin_roots
from weyltui.core.domain.base import body_of
from weyltui.core.separable import interval
from weyltui.core.separable.radial import family as radial
from weyltui.core.shapes import REVOLVED, SHAPES, SOLVED
from weyltui.core.solver import slicing


def same_levels(levels, expected):
    assert_array_equal(levels.degeneracy, expected[1])
    assert_allclose(levels.kappa, expected[0], rtol=1e-14)


def zeros():
    def ours():
        orders, counts = baselines.zeros_below(1000)
        found = bessel_zeros(np.repeat(orders, counts), np.concatenate([np.arange(1, n + 1) for n in counts]))
        return found[found < 1000]

    def agree(found, expected):
        assert_allclose(found, np.concatenate(expected), rtol=1e-14)

    race("zeros of J below 1000", "`jn_zeros`", ours, partial(baselines.scipy_zeros, 1000), 200, agree)


def sphere():
    def same(levels, expected):
        same_levels(levels, np.transpose(expected))

    race(
        "sphere levels to 500",
        "interlacing with `brentq`",
        lambda: Sphere().levels(500),
        partial(oracles.interlaced_sphere_levels, 500),
        30,
        same,
    )
    race(
        "sphere count at 500",
        "the paper's Algorithm 2",
        lambda: Sphere().count(500),
        lambda: oracles.algorithm_2(500)[0],
        100,
        assert_equal,
    )
    race(
        "sphere count at 1e6",
        "one `sqrt` and `arctan2` an order",
        lambda: Sphere().count(1e6),
        partial(baselines.bare_phase_pass, 1e6),
        -5,
        lambda count, _: assert_equal(count, 16_886_767_865_803_490),
    )


def counts():
    loop = "a loop over rows, with `sqrt`, `floor` and `sum` in place"
    for name, ratios, goal in (("box (1.37, 0.73)", (1.37, 0.73), -1.2), ("cube", (1, 1), 3)):
        theirs = partial(baselines.box_count, 3e4, body_of(Box(*ratios)).sizes.values())
        race(
            f"{name} count at 3e4",
            loop,
            lambda ratios=ratios: Box(*ratios).count(3e4),
            theirs,
            goal,
            assert_equal,
        )
    roughly, (radius, length) = partial(assert_allclose, rtol=1e-3), body_of(Cylinder()).sizes.values()
    theirs = partial(baselines.prism_phases, 6e3, length, [radius])
    race(
        "cylinder count at 6e3",
        "one `sqrt` and `arctan2` for each (m, nz)",
        lambda: Cylinder().count(6e3),
        theirs,
        -2,
        roughly,
    )
    sizes = body_of(Tube()).sizes
    # One pass stands for both polarisations, which ours must tell apart.
    theirs = partial(baselines.prism_phases, 4e3, sizes["length"], [sizes["radius"], sizes["inner_radius"]])
    race(
        "light in a tube, count at 4e3",
        "the same, for each wall",
        lambda: radial._table_of_roots.cache_clear() or Tube(boundary="em").count(4e3),
        lambda: 2 * theirs(),
        -5,
        roughly,
    )


def levels():
    unit = (pi * (1.37 * 0.73) ** (1 / 3) / 10_001) ** 2
    theirs = partial(baselines.box_levels, 1000, (7300**2, 13_700**2, 10_001**2), unit)
    race(
        "box (1.37, 0.73) levels to 1000",
        "`meshgrid` and `unique`",
        lambda: Box(1.37, 0.73).levels(1000),
        theirs,
        1.5,
        same_levels,
    )
    race(
        "cube levels to 1000",
        "FFT convolution",
        lambda: Box().levels(1000),
        partial(baselines.cube_levels, 1000),
        1,
        same_levels,
    )
    theirs = partial(baselines.cylinder_levels, 500, 1 / 3)
    race(
        "cylinder levels to 500",
        "`jn_zeros`, an outer sum and a sort",
        lambda: Cylinder().levels(500),
        theirs,
        4,
        same_levels,
    )


def irrational():
    def ours(ratios):
        levels = Box(*ratios).levels(1000)
        return levels.kappa, levels.count

    def agree(found, expected):
        # The baseline's rounding splits some degenerate levels, so the two are compared state by state.
        states = (np.repeat(kappa, np.diff(count, prepend=0)) for kappa, count in (found, expected))
        assert_allclose(*states, rtol=1e-14)

    for name, ratios in (("π, e", (pi, np.e)), ("√2, π/4", (2**0.5, pi / 4))):
        theirs = partial(baselines.irrational_box_levels, list(body_of(Box(*ratios)).sizes.values()), 1000)
        race(
            f"box ({name}) levels and counts to 1000",
            "`meshgrid` and `unique`",
            partial(ours, ratios),
            theirs,
            1.5,
            agree,
        )


def robin():
    calls = count()

    def forget():
        interval._table_of_roots.cache_clear()
        robin_roots._lowest_root.cache_clear()

    for name, make in (("box (√2, π/4)", partial(Box, 2**0.5, pi / 4)), ("sphere", Sphere)):
        race(
            f"Robin {name} with B = 30, levels to 300",
            "our own list with Dirichlet walls",
            # Each call has a new B, so that no table of an earlier one helps.
            lambda make=make: forget() or make(robin=30 + next(calls) / 1e6).levels(300),
            lambda make=make: make().levels(300),
            -5,
            lambda soft, hard: assert_array_less(soft.kappa[: len(hard)][:50], hard.kappa[:50]),
        )


def solver():
    def ours():
        slicing.forget()
        return LShape().states(63).kappa

    def agree(found, expected):
        assert_allclose(found, expected, rtol=1e-5)
        assert_allclose(found[:10], expected[:10], rtol=1e-8)

    if importlib.util.find_spec("ngsolve"):
        race(
            "the L-shape's 293 levels to 63",
            "NGSolve and `eigsh`, tuned",
            ours,
            partial(ngsolve_lshape.levels, 63, 293),
            10,
            agree,
        )
    else:
        print("| the L-shape's 293 levels to 63 | needs `pip install ngsolve` |")


def revolved():
    def ours(shape, kappa):
        slicing.forget()
        return shape().states(kappa).kappa

    race(
        "the spheroid's 182 states to 24",
        "our own 293 of the L-shape",
        partial(ours, Spheroid, 24),
        partial(ours, LShape, 63),
        1,
        lambda solid, flat: assert_equal((len(solid), len(flat)), (182, 293)),
    )
    if not importlib.util.find_spec("ngsolve"):
        print("| the spheroid's 3,838 states to 63 | needs `pip install ngsolve` |")
        return
    counts = [[Spheroid().only(f"m={m}", f"z={z}").count(63) for z in ("even", "odd")] for m in range(35)]
    race(
        "the spheroid's 3,838 states to 63",
        "NGSolve and `eigsh`, tuned",
        partial(ours, Spheroid, 63),
        partial(ngsolve_spheroid.levels, 63, counts),
        5,
        partial(assert_allclose, rtol=1e-5),
    )


def gases():
    box, temperatures = Box(1.37, 0.73), np.linspace(1e3, 1e5, 100)
    # The direct sum takes minutes, so it is timed at four temperatures, which stand for 25 each.
    sample, rounds = temperatures[12::25], []
    ours = weyltui.gas(box, sample, 1e6).energy
    for _ in range(3):
        start = time.perf_counter()
        energies = baselines.box_energies(list(body_of(box).sizes.values()), 20 * sample[-1])
        listed = time.perf_counter()
        theirs = [baselines.bose_energy(energies, one, 1e6) for one in sample]
        whole = listed - start + 25 * (time.perf_counter() - listed)
        rounds.append([seconds(lambda: weyltui.gas(Box(1.37, 0.73), temperatures, 1e6)), whole])
    assert_allclose(ours, theirs, rtol=1e-6)
    report("1e6 bosons in a box (1.37, 0.73), 100 temperatures", "a NumPy sum over states", rounds, 100)

    def curve(particles):
        return weyltui.gas(Box(), particles ** (2 / 3) * np.linspace(0.1, 10, 100), particles).ground_fraction

    def agree(many, few):
        assert_allclose(many, few, atol=0.4)

    race(
        "1e23 bosons in a cube, 100 temperatures",
        "our own 1,000 bosons",
        partial(curve, 1e23),
        partial(curve, 1e3),
        -3,
        agree,
    )


def audit():
    shape = Rectangle(2**0.25)
    kappa = shape.states(3550).kappa
    listed = np.random.default_rng(0).permutation(np.delete(kappa, 500_000))

    def agree(found, smoothed):
        at, surplus = smoothed
        crossing = at[np.argmax((surplus < surplus[1000] - 0.5) & (at > 100))]
        assert_allclose([found.faults[0].at, crossing], kappa[500_000], atol=0.5)

    theirs = partial(baselines.smoothed_count, listed, shape.weyl, 2.5)
    race(
        "audit of a million levels",
        "a sort and one smoothing, at a width that is given",
        lambda: weyltui.audit(listed, shape),
        theirs,
        -8,
        agree,
    )


def seconds_until(terminal, wanted):
    """Reads the raw bytes, since a terminal emulator in Python would be the slowest part."""
    start, data = time.perf_counter(), b""
    while not wanted(data):
        assert select.select([terminal.master], [], [], 30)[0], data
        data += os.read(terminal.master, 1 << 16)
    return time.perf_counter() - start


def start():
    def first(command, *texts):
        """The seconds until each text has come. After each, a key steps the first ratio."""
        began, times = time.perf_counter(), []
        with Terminal(size=(120, 40), command=command, answers=False) as terminal:
            for text in texts:
                seconds_until(terminal, lambda data, text=text: text in data)
                times.append(time.perf_counter() - began)
                terminal.send("l")
        return times

    empty = (sys.executable, "-c", baselines.EMPTY_APP)
    rounds = np.array([first((COMMAND,), b"slope", b"x=1.1") + first(empty, b"Geometry") for _ in range(12)])
    report("start until the charts are drawn", "an empty Textual app", rounds[1:, [0, 2]], -1.7)
    report("start until a key has changed them", "the same", rounds[1:, 1:], None)


# The explorer computes the next step while it waits. This one does not, as for a key that it cannot foresee.
UNFORESEEN = (
    sys.executable,
    "-c",
    "from weyltui.tui.explorer import Explorer; Explorer.compute_ahead = lambda self: None; "
    "from weyltui.__main__ import run; run()",
)


def unforeseen():
    keys(UNFORESEEN, "an unforeseen key")
    step(UNFORESEEN, "an unforeseen step")


def keys(command=(COMMAND,), what="key"):
    """Each key steps a ratio, or else κ max, to a new value. A round is 16 keys, after one to warm up."""
    charts = partial(baselines.plotext_charts, 92, 13)
    for name, shape in ((name, shape) for name, shape in SHAPES.items() if name not in SOLVED | REVOLVED):
        rounds = []
        for _ in range(3):
            # Without a ratio, the steps of κ max lie around 50π.
            times, bare, where = [], [], "--kappa-max 50pi" if shape._ratios else "--kappa-max 30pi"
            for key in ("l", "h") if shape._ratios else ("l", "l"):
                with Terminal(f"{name} {where}", (120, 40), command=command, answers=False) as terminal:
                    terminal.wait_for("slope")
                    for step in range(9):
                        terminal.settle(0.08)
                        bare.append(min(seconds(charts), seconds(charts)))
                        terminal.send(key)
                        taken = seconds_until(
                            terminal, lambda data: b"N(" in data and data.endswith(b"\x1b[1;1H")
                        )
                        times += [taken] * (step > 0)
            rounds.append([np.percentile(times, 95), np.median(bare)])
        report(
            f"{what} to frame, 95th percentile, {name}", "two plotext charts of one curve each", rounds, -2.5
        )


def jobs():
    def sweep(arguments, processes):
        words = f"sweep {arguments} --format csv --jobs {processes}".split()
        return subprocess.run([COMMAND, *words], capture_output=True, check=True).stdout

    for name, arguments in (
        ("64 cylinders", "cylinder --vary xi-a=0.2:2:64 --kappa-max 550"),
        ("16 L-shapes", "lshape --vary notch=0.2:0.8:16 --kappa-max 63"),
    ):
        assert sweep(arguments, 2) == sweep(arguments, 1)
        rounds = [[seconds(partial(sweep, arguments, n)) for n in (2, 1)] for _ in range(3)]
        report(f"a sweep of {name}, `--jobs 2`", "`--jobs 1`", rounds, 1.6)


def step(command=(COMMAND,), what="a step"):
    """Each key gives the notch a new value, in the window with which the explorer opens."""
    rounds, notches = [], np.arange(0.55, 0.92, 0.05).round(2)
    LShape().levels(10 * pi)
    with Terminal("lshape", (120, 40), command=command, answers=False) as terminal:
        terminal.wait_for("theory")
        terminal.send("j")
        for notch in notches:
            terminal.settle(0.3)
            slicing.forget()
            afresh = seconds(partial(LShape(notch=notch).levels, 10 * pi))
            terminal.send("l")
            rounds.append([seconds_until(terminal, lambda data: b"N(" in data), afresh])
    report(f"{what} of the L-shape's notch, to its picture", "solving that shape afresh", rounds, 2)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        compileall.compile_dir(Path(weyltui.__file__).parent, quiet=1)  # as an install does
        os.environ.update(XDG_STATE_HOME=folder, TERM="xterm-256color", LANG="C.UTF-8")
        print(HEADING)
        for rows in (
            counts,
            levels,
            irrational,
            zeros,
            sphere,
            robin,
            solver,
            revolved,
            gases,
            audit,
            start,
            keys,
            step,
            unforeseen,
            jobs,
        ):
            if rows.__name__ in sys.argv[1:] or not sys.argv[1:]:
                rows()
