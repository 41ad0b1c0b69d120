"""What a view declares, and what its keys may do."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from weyltui.core.support import Progress
from weyltui.present.chart import Chart
from weyltui.present.files.writers import Table
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Changes, Option, Scene
from weyltui.present.widgets.columns import Column
from weyltui.present.widgets.dialogs import Dialog


class Controls(Protocol):
    """The explorer, as a view's keys see it."""

    scene: Scene
    seen: Observation | None
    dialog: Dialog | None

    @property
    def chosen_number(self) -> str: ...
    def change(self, changes: Changes | None = None, /, undoable: bool = True, **fields: Any) -> None: ...
    def say(self, text: str) -> None: ...
    def hold_axes(self, hold: bool) -> None: ...
    def focus_chart(self, place: int) -> None: ...
    def focus_parameter(self, name: str) -> None: ...
    def resume_job(self) -> None: ...


@dataclass(frozen=True)
class Key:
    """A key of a view. Views may share a key, and the palette then joins their titles."""

    keys: str  # separated by spaces
    title: str
    act: Callable[[Controls], None]
    anywhere: bool = False  # it acts from any view; other keys go to their view first


class Job(ABC):
    """A view's own rows, which arrive one by one, and take the place of the levels under the cursor."""

    cursor: int
    size: int  # how many rows there will be
    rows: dict[int, dict[str, Any]]  # filled by the background thread

    @property
    def complete(self) -> bool:
        return len(self.rows) == self.size

    @abstractmethod
    def is_for(self, scene: Scene) -> bool: ...

    @abstractmethod
    def compute(self, progress: Progress) -> None:
        """Compute the rows that are still missing."""

    @abstractmethod
    def chart(self, scene: Scene) -> Chart: ...

    @abstractmethod
    def mark(self, scene: Scene) -> tuple[float, float | None]:
        """Return where the cursor is on the chart."""

    @abstractmethod
    def columns(self, scene: Scene, places: range) -> list[Column]: ...

    @abstractmethod
    def table(self, places: Sequence[int]) -> Table:
        """Return these rows as a table, to export or copy."""

    @abstractmethod
    def move(self, rows: int, sideways: bool = False) -> None: ...

    @abstractmethod
    def open(self, controls: Controls) -> None:
        """Do what Enter does on the cursor's row."""


@dataclass(frozen=True)
class Listing:
    """What a view shows in the table's pane, in place of the levels."""

    title: str
    size: int = 0
    columns: Callable[[range], list[Column]] = lambda rows: []
    row_of: Callable[[float], int] = lambda kappa: 0  # for the cursor's κ
    text: str = ""  # if there are no rows


@dataclass(frozen=True, eq=False)
class Report:
    """What a view has found, beside its charts."""

    listing: Listing
    table: Callable[[], Table]  # to export
    lines: Sequence[str]
    places: Sequence[float] = ()  # the κ of each finding, rising
    finding: Callable[[int], str] = str  # in words


class View:
    """A view. It is found if a file in this folder holds an instance under the name `VIEW`."""

    name: str
    summary: str
    more = ""  # more words by which the palette finds it
    explanations: Sequence[str] = ()  # one line on what each chart shows
    rank = 100  # its place among the tabs
    options: Sequence[Option[Any]] = ()
    keys: Sequence[Key] = ()
    spatial = False  # pictures of a space: they follow the cursor, and stand side by side
    zooms = True
    steps_states = False  # ← and → go through single states
    job: Callable[[Scene], Job] | None = None  # in place of `charts`
    opened_by = ""  # an option that implies this view
    nudges = False  # it has a use for , and .
    conditions: Sequence[str] = ()  # the parameters that have a row only in this view, its main one first

    def prepared(self, scene: Scene, keeps_given: bool = False) -> Scene:
        """Return the scene with the conditions that this view needs. It may drop unfit ones, unless told."""
        return scene

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        """Return one or two charts. An InputError is shown in their place."""
        return ()

    def report(self, seen: Observation, progress: Progress) -> Report | None:
        return None

    def offered(self, scene: Scene) -> bool:
        """Tell whether it has a tab."""
        return True

    def titles(self, scene: Scene) -> tuple[str, ...]:
        """Return the titles of the charts, for when a message takes their place."""
        return (self.name.capitalize(),)

    def needs_levels(self, scene: Scene) -> bool:
        """Tell whether an empty window leaves nothing to draw. A view with conditions ignores the window."""
        return not self.conditions

    def depends_on(self, seen: Observation, index: int) -> Hashable:
        """Return what the charts take from a cursor on this state."""
        return index if self.spatial else None

    def check(self, scene: Scene) -> None:
        """Raise InputError if the explorer must refuse the scene."""

    def side_by_side(self, scene: Scene) -> bool:
        """Tell whether its two pictures must both be seen, even in a small terminal."""
        return False

    def first_share(self, seen: Observation | None) -> float:
        """Return the first chart's share of the room for both."""
        return 0.5

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        """Return the entries of the key bar. `chart` is the one that has the focus, from 0."""
        return [] if chart is None else ["2 parameters" if self.conditions else "←→ cursor"]

    def nudge(self, controls: Controls, step: int) -> None:
        """Do what the keys , and . do."""

    def arrows(self, controls: Controls, right: int, down: int) -> bool:
        """Tell whether the view took an arrow on its first chart, which would else move the cursor."""
        return False
