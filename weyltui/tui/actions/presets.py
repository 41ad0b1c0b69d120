"""Presets, their notes, and the Fermi level."""

from functools import partial
from typing import Any

from weyltui.core.support import InputError, Progress
from weyltui.present.formats import short, signed
from weyltui.present.labels import label_in_words
from weyltui.present.storage.options import read_scene
from weyltui.present.storage.presets import Preset, presets
from weyltui.present.widgets.dialogs import Choice, Field, Form, Picker, Reader
from weyltui.problem.conversions import within_limits
from weyltui.problem.fermi import fermi_record, total_energy
from weyltui.problem.problem import Problem
from weyltui.problem.tuning import read_target, scale_record, scaled, subject, value_of
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import FIRST_CHART, Explorer
from weyltui.units import ENERGY, parse_whole, plural


def show_notes(explorer: Explorer, preset: Preset) -> None:
    explorer.preset, explorer.notes_open, explorer.answered = preset, True, False
    explorer.focus, explorer.maximised, explorer.field = FIRST_CHART, False, preset.row


def _open(explorer: Explorer, preset: Preset) -> None:
    explorer.hold_axes(False)
    explorer.show(read_scene(preset.options_for(answered=False)))
    show_notes(explorer, preset)


@action("o", "Open a figure, project or problem of the paper, or a preset")
def choose_preset(explorer: Explorer) -> None:
    choices = [Choice(p.id, p.title, partial(_open, explorer, p), p.searched) for p in presets().values()]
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


def _total_text(record: dict[str, Any]) -> str:
    if total := record.get("total_energy_ev"):
        return f" The total energy is {ENERGY.format(total, 7)}."
    return f" The sum of k² is {short(total, 7)}." if (total := record.get("total_lambda")) else ""


def _fermi_text(problem: Problem, record: dict[str, Any]) -> str:
    scale, spare = problem.scale, 2 * record["count"] - record["particles"]
    exact, continuum = (scale.real(record[name]) for name in ("kappa", "kappa_continuum"))
    off = f", which is {signed(100 * (continuum / exact - 1), 2)}% off" if exact else ""
    shell = "closed"
    if spare:
        shell = f"open. It closes with {plural(spare, 'more particle')}, at {2 * record['count']:,}"
    label = label_in_words(problem, record["label"])
    lines = [f"Particle {record['particles']:,} is in state {record['index']:,}, {label}."]
    lines.append(f"Exact Fermi level:  {scale.symbol} = {scale.text(record['kappa'], 9)}")
    if problem.body.has_law:
        lines.append(f"Continuum formula:  {scale.symbol} = {scale.text(record['kappa_continuum'], 9)}{off}")
    return "\n".join([*lines, f"The shell is {shell}.{_total_text(record)}"])


@action("F", "Find the Fermi level for a number of spin-1/2 particles")
def fermi_level(explorer: Explorer) -> None:
    field, problem = Field("particles", str(2 * max(explorer.cursor, 1))), explorer.problem

    def show(record: dict[str, Any]) -> None:
        window = explorer.seen.window if explorer.seen else None
        if window and problem == explorer.problem and window.below < record["index"] <= window.total:
            explorer.move_cursor(record["index"])
        explorer.say(_fermi_text(problem, record))

    def submit() -> None:
        particles = parse_whole(field.value)

        def work(progress: Progress) -> dict[str, Any]:
            record = fermi_record(problem, particles, progress)
            return record | total_energy(problem, particles, record["kappa"], progress)

        explorer.start_task(work, show)

    explorer.dialog = Form(
        "Fermi level", [field], submit, "Two particles go into each state. Try 20, or 1e12."
    )


@action("=", "Find a transition, or the size that tunes a state to a value", more="target scale pitch")
def tune(explorer: Explorer) -> None:
    problem, scale = explorer.problem, explorer.problem.scale
    state = Field("state", str(max(explorer.cursor, 1)))
    start = Field("from state", "", hint="If you give a state here, the result is the transition from it.")
    target = Field(
        "target", "", hint="If you give a value, the shape is resized so that the state or transition has it."
    )

    def submit() -> None:
        index, first = parse_whole(state.value), parse_whole(start.value) if start.value.strip() else None
        what = subject(index, first)
        if not target.value.strip():

            def tell(value: float) -> None:
                text = scale.kind.format(value, 7) if scale.kind else short(value, 7)
                explorer.say(f"{what} has {scale.symbol} = {text}.")

            explorer.start_task(partial(value_of, problem, index, first), tell)
            return

        def apply(record: dict[str, Any]) -> None:
            explorer.change(problem=within_limits(scaled(problem, record["scale"])))
            explorer.say(
                f"{what} is now at {target.value}. All lengths were multiplied by {record['scale']:.6g}."
            )

        explorer.start_task(
            partial(scale_record, problem, index, first, read_target(problem, target.value, first)), apply
        )

    explorer.dialog = Form(
        "Transition and target", [state, start, target], submit, "States are numbered from 1."
    )
