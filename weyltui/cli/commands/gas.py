"""The gas subcommand."""

from dataclasses import replace

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.present.files.writers import Table
from weyltui.present.formats import short
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options, read_sweep
from weyltui.problem.conditions import GAS_FLAGS, GAS_TEMPERATURE
from weyltui.problem.flag import naming_option
from weyltui.problem.options import read_range
from weyltui.problem.problem import Problem
from weyltui.problem.thermal import (
    Columns,
    energy_text,
    gas_columns,
    gas_of,
    gas_remarks,
    gas_title,
    temperature_of,
)
from weyltui.units import ENERGY, TEMPERATURE

_FLAGS = (
    replace(GAS_FLAGS[0], help="the temperature, or a range such as 10nK:80nK:8, which may end in :log"),
    *GAS_FLAGS[1:],
)


_SYMBOLS = {"temperature": "T", "energy": "E", "heat": "C", "ground": "N0/N", "particles": "N"}


def _curves(columns: Columns, caption: str) -> Table:
    """Return the columns with four digits, so that they fit a line."""
    cells, titles = {}, {}
    for place, (name, values) in enumerate(columns.items()):
        kind = TEMPERATURE if name.endswith("_k") else ENERGY if name.endswith("_ev") else None
        size, unit = kind.prefixed(max(map(abs, values))) if kind else (1.0, "")
        texts = [short(value / size, 4) for value in values]
        symbol = "bulk" if "bulk" in name else _SYMBOLS[name.partition("_")[0]]
        cells[str(place)] = [text.rjust(max(map(len, texts))) for text in texts]
        titles[str(place)] = f"{symbol} ({unit})" if unit else symbol
    return Table([cells]).about(caption, **titles)


def _for_a_person(problem: Problem, columns: Columns) -> Table:
    """Return the main columns, each beside its bulk value, in real units if there are any."""
    ev, kelvin = ("_ev", "_k") if problem.wave else ("", "")
    is_single, has_number = len(columns["error"]) == 1, "particles" in problem.numbers
    main = ["energy", "heat_capacity", "ground_fraction" if has_number else "particles"]
    if is_single:
        main += ["entropy", *(["chemical_potential"] if has_number else [])]
    names, titles = ["temperature" + kelvin], {}
    for name in main:
        unit = ev if name in ("energy", "chemical_potential") else ""
        names += [name + unit, f"{name}_bulk{unit}"]
        titles[names[-1]] = "  in bulk"
    caption = problem.caption(f"Gas of {gas_title(problem)}", window=False)
    if not is_single:
        return _curves({name: columns[name] for name in names}, caption)
    names += [name + kelvin for name in ("critical_temperature_bulk", "fermi_temperature") if name in columns]
    record = {}
    for name in [*names, "error"]:
        if name.endswith("_ev") and abs(columns[name][0]) > 1e12:
            titles[f"{name}_text"] = titles.get(name, "energy")
            record[f"{name}_text"] = energy_text(columns[name][0], 7)
        else:
            record[name] = columns[name][0]
    titles |= {"heat_capacity": "heat capacity in kB", "entropy": "entropy in kB"}
    titles |= dict.fromkeys(("fermi_temperature", "fermi_temperature_k"), "Fermi temperature")
    return Table.of_record(record).about(caption, error="relative error", **titles)


def _run(options: Options, output: Output) -> int:
    name = GAS_TEMPERATURE.name
    typed = options.get(name, "")
    problem = read_sweep({**options, name: typed.partition(":")[0]} if typed else options)[0]
    output.told(Scene(problem))
    temperatures = [temperature_of(problem)]
    if ":" in typed:
        with naming_option(name):
            temperatures = read_range(f"{name}={typed}", problem.wave, problem.has_units).values()
    gas = gas_of(problem, temperatures, output.progress)
    columns = gas_columns(problem, gas)
    output.table(_for_a_person(problem, columns) if output.for_a_person else Table([columns]))
    for remark in gas_remarks(problem, gas):
        output.remark(remark)
    return 0


COMMAND = Command(
    "gas",
    "an ideal gas of bosons, fermions or photons, beside the bulk",
    (
        "gas cube --lx 10um --mass 87u --particles 1e4 --temperature 40nK",
        "gas cube --lx 1mm --wave light --temperature 1K:5K:5",
    ),
    _run,
    _FLAGS,
    rank=20,
    takes_data=True,
)
