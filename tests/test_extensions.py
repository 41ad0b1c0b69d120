"""A source of levels, a view and a subcommand can each be added without a change to anything else."""

import math
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from tests.cli.running import output, run
from tests.tui.driving import explorer, play
from weyltui import Domain, InputError, Weyl
from weyltui.core.shapes import SHAPES
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.source import Spectrum

ROOT = Path(__file__).parents[1]
SIDES = np.arange(1, 130)
# The unit square by brute force, complete up to 400.
SQUARE = np.sort(math.pi * np.sqrt(np.add.outer(SIDES**2, SIDES**2)).ravel())


class PlainList(Spectrum):
    kappa_limit = 400.0

    def __init__(self, kappa):
        self.all = Band(0, *np.unique(kappa, return_counts=True))

    def band(self, low, high, progress):
        return self.all.select(*rows_within(self.all.kappa, low, high))

    def size(self, low, high):
        return len(self.band(low, high, None))


@dataclass(frozen=True)
class Tile(Domain):
    boundary: str = "dirichlet"
    name, dimension = "tile", 2

    @property
    def _sizes(self):
        return {"lx": 1.0}

    def _source(self):
        return PlainList(SQUARE)

    def _smooth_terms(self):
        return Weyl((1 / (4 * math.pi), -1 / math.pi, 1 / 4))


@pytest.fixture
def tile(monkeypatch):
    monkeypatch.setitem(SHAPES, "tile", Tile)
    return Tile()


def test_a_plain_list_gets_every_analysis(tile):
    assert tile.count(100) == np.count_nonzero(SQUARE <= 100)
    assert tile.nth(500) == SQUARE[499]
    assert tile.fit_smooth(300).coefficients == pytest.approx(tile.weyl.coefficients, abs=1e-6)
    assert tile.fit_line(300, weighted=True).slope == pytest.approx(-1 / math.pi, abs=0.005)
    density = tile.density(200, 100, width=8)
    assert density.density == pytest.approx(density.kappa / (2 * math.pi) - 1 / math.pi, rel=0.01)
    assert tile.orbits(300, longest=4.2).length == pytest.approx([2, math.sqrt(8), 4], abs=0.01)
    assert output("levels tile --kappa-max 8 --format csv").splitlines()[2].startswith("7.0248147")


def test_what_a_list_lacks_is_a_message(tile):
    with pytest.raises(InputError, match="without eigenfunctions"):
        tile.mode(1)
    assert run("cusps tile")[0] == run("plot tile --view lattice")[0] == 2


async def test_a_plain_list_gets_every_view(tile):
    async with explorer("tile --kappa-max 200", (120, 40)) as pilot:
        shown = await play(pilot, "5 down")
        assert f"{np.count_nonzero(SQUARE <= 200):,}" in shown
        assert all(word in shown for word in ("N(κ)", "slope", "7.0248"))
        for words in ("no quantum numbers", "without eigenfunctions", "smoothed", "peaks at 2"):
            assert words in await play(pilot, "v")


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """Runs Python on a copy of the package that has two more files."""
    folder = tmp_path_factory.mktemp("extended")
    shutil.copytree(ROOT / "weyltui", folder / "weyltui")
    shutil.copy(ROOT / "tests/extensions/gaps_view.py", folder / "weyltui/present/views")
    shutil.copy(ROOT / "tests/extensions/lowest_command.py", folder / "weyltui/cli/commands")

    def python(*words):
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (folder, ROOT)))}
        command = [sys.executable, *words]
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout

    return python


def test_a_subcommand_is_one_file(extended):
    assert "lowest   the lowest level alone" in extended("-m", "weyltui", "--help")
    assert "give the eigenvalue" in extended("-m", "weyltui", "lowest", "--help")
    printed = extended("-m", "weyltui", "lowest", "--square", "--format", "csv")
    assert float(printed.split()[1]) == pytest.approx(3 * math.pi**2)


EXPLORE = """
import asyncio
from tests.tui.driving import explorer, play
async def main():
    async with explorer() as pilot:
        for keys in ("/ 'gaps' enter", "Q", ": 'square them'", "escape Y"):
            print(await play(pilot, keys), end="=====")
asyncio.run(main())
"""


def test_a_view_is_one_file(extended):
    assert "chart the squares of the gaps" in extended("-m", "weyltui", "--help-all")
    assert "Gaps^2" in extended("-m", "weyltui", "plot", "--view", "gaps", "--squared")
    first, squared, palette, copied, _ = extended("-c", EXPLORE).split("=====")
    assert "Gaps^1" in first and "Q square" in first and "Orbits  Gaps" in first
    assert "Gaps^2" in squared
    assert "Gaps: square them" in palette
    assert "weyl-tui box --view gaps --squared" in copied
