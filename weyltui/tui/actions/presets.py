"""Presets, their notes, and the Fermi level."""

from functools import partial
from typing import Any

from weyltui.core.support.errors import InputError
from weyltui.present.formats import signed
from weyltui.present.labels import label_in_words
from weyltui.present.storage.options import read_scene
from weyltui.present.storage.presets import Preset, presets
from weyltui.present.widgets.dialogs import Choice, Field, Form, Picker, Reader
from weyltui.problem.fermi import fermi_record
from weyltui.problem.problem import Problem
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import FIRST_CHART, Explorer
from weyltui.units.numbers import parse_whole, plural


def show_notes(explorer: Explorer, preset: Preset) -> None:
    explorer.preset, explorer.notes_open, explorer.answered = preset, True, False
    explorer.focus, explorer.maximised, explorer.field = FIRST_CHART, False, ""


def _open(explorer: Explorer, preset: Preset) -> None:
    explorer.hold_axes(False)
    explorer.show(read_scene(preset.options_for(answered=False)))
    show_notes(explorer, preset)


@action("o", "Open a figure, project or problem of the paper, or a preset")
def choose_preset(explorer: Explorer) -> None:
    choices = [
        Choice(preset.id, preset.title, partial(_open, explorer, preset), preset.searched)
        for preset in presets().values()
    ]
    explorer.dialog = Picker("Open", choices, "type to search, as in: project 1.2, or: light")


def _preset(explorer: Explorer) -> Preset:
    if not explorer.preset:
        raise InputError("No preset is open. Press o to open one.")
    return explorer.preset


@action("O", "Show the notes of the open preset, or read them in full")
def read_notes(explorer: Explorer) -> None:
    preset = _preset(explorer)
    if not explorer.notes_open:
        explorer.notes_open = True
        return
    answer = (
        f"\n\nAnswer: {preset.notes_for(explorer.scene, True)}" if preset.task and explorer.answered else ""
    )
    explorer.dialog = Reader.of_text(preset.title, preset.notes_for(explorer.scene, False) + answer)


@action("A", "Reveal or hide the answer to the open project or problem")
def toggle_answer(explorer: Explorer) -> None:
    if not (preset := _preset(explorer)).task:
        raise InputError(f"{preset.id} sets no task. Press o to open a project or a problem.")
    if explorer.answered:
        explorer.change(explorer.under_answer, undoable=False)
    else:
        answer = preset.overlays()
        explorer.under_answer = explorer.scene.values_of(answer)
        explorer.change(answer, undoable=False)
    explorer.answered, explorer.notes_open = not explorer.answered, True


def _fermi_text(problem: Problem, record: dict[str, Any]) -> str:
    scale, spare = problem.scale, 2 * record["count"] - record["particles"]
    exact, continuum = (scale.real(record[name]) for name in ("kappa", "kappa_continuum"))
    off = f", which is {signed(100 * (continuum / exact - 1), 2)}% off" if exact else ""
    shell = (
        "closed"
        if not spare
        else f"open. It closes with {plural(spare, 'more particle')}, at {2 * record['count']:,}"
    )
    return (
        f"Particle {record['particles']:,} is in state {record['index']:,}, "
        f"{label_in_words(problem, record['label'])}.\n"
        f"Exact Fermi level:  {scale.symbol} = {scale.text(record['kappa'], 9)}\n"
        f"Continuum formula:  {scale.symbol} = {scale.text(record['kappa_continuum'], 9)}{off}\n"
        f"The shell is {shell}."
    )


@action("F", "Find the Fermi level for a number of spin-1/2 particles")
def fermi_level(explorer: Explorer) -> None:
    field, problem = Field("particles", str(2 * max(explorer.cursor, 1))), explorer.problem

    def show(record: dict[str, Any]) -> None:
        window = explorer.seen.window if explorer.seen else None
        if window and problem == explorer.problem and window.below < record["index"] <= window.total:
            explorer.move_cursor(record["index"])
        explorer.say(_fermi_text(problem, record))

    def submit() -> None:
        explorer.start_task(partial(fermi_record, problem, parse_whole(field.value)), show)

    explorer.dialog = Form(
        "Fermi level", [field], submit, "Two particles go into each state. Try 20, or 1e12."
    )
