"""The result of an audit, and the law that a list is audited against."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from weyltui.core.support import Floats
from weyltui.core.weyl.law import Weyl


@dataclass(frozen=True)
class Law:
    weyl: Weyl
    known_terms: int  # from the highest power down
    shortest_orbit: float  # a guess
    excused: float = 0  # states that the list may lack at the bottom, such as a constant mode
    lowest: tuple[float, float] = (0.0, 0.0)  # lower bounds on the κ of the first state and of the second

    @property
    def dimension(self) -> int:
        return self.weyl.dimension


@dataclass(frozen=True)
class Fault:
    """States that are missing from a list, or extra in it.

    Attributes
    ----------
    kind : str
        "missing" or "extra".
    at, uncertainty : float
        The states lie within `uncertainty` of the wavenumber `at`, on the scale of the list's own values.
    states : int
        How many they are.
    """

    kind: str
    at: float
    uncertainty: float
    states: int

    @classmethod
    def of(cls, gained: float, at: float, uncertainty: float) -> "Fault":
        """Return the fault that changes the count by `gained` states."""
        return cls("missing" if gained < 0 else "extra", float(at), float(uncertainty), abs(round(gained)))

    @classmethod
    def between(cls, gained: float, low: float, high: float) -> "Fault":
        """Return the fault that changes the count by `gained` states somewhere in this range."""
        return cls.of(gained, (low + high) / 2, (high - low) / 2)


@dataclass(frozen=True, eq=False)
class Audit:
    """Whether a list of levels is complete. What is not known is None.

    Attributes
    ----------
    verdict, reason : str
        "complete", "incomplete" or "undecided", and sentences that say why.
    levels : int
        The number of values that were used.
    first_index : int or None
        The number of the list's first state.
    checked_from, checked_to : float or None
        The range of wavenumbers for which the verdict holds.
    resolution : float or None
        A missing and an extra state that are closer together than this may cancel.
    faults : tuple of Fault
        The missing and extra states, in rising order.
    missing_share : float or None
        The missing minus the extra states, as a share of those in the checked range.
    size_factor : float or None
        The factor by which the lengths would have to grow, if they look wrong.
    curve_at, curve : ndarray
        Wavenumbers, and the smoothed difference between the count and Weyl's law at each.
    """

    verdict: str
    reason: str
    levels: int
    first_index: int | None = None
    checked_from: float | None = None
    checked_to: float | None = None
    resolution: float | None = None
    faults: tuple[Fault, ...] = ()
    missing_share: float | None = None
    size_factor: float | None = None
    curve_at: Floats = field(default_factory=lambda: np.empty(0), repr=False)
    curve: Floats = field(default_factory=lambda: np.empty(0), repr=False)

    def scaled(self, factor: float) -> "Audit":
        """Return this audit in another unit.

        Parameters
        ----------
        factor : float
            Every wavenumber is multiplied by it.
        """
        names = ("checked_from", "checked_to", "resolution", "curve_at")
        changes = {name: getattr(self, name) * factor for name in names if getattr(self, name) is not None}
        faults = (replace(f, at=f.at * factor, uncertainty=f.uncertainty * factor) for f in self.faults)
        return replace(self, faults=tuple(faults), **changes)


def concluded(kappa: Floats, audit: Audit, faults: Sequence[Fault], notes: Sequence[str]) -> Audit:
    """Return the audit with the verdict that these faults amount to."""
    lost, extra = (sum(f.states for f in faults if f.kind == kind) for kind in ("missing", "extra"))
    inside = int(np.sum((kappa >= (audit.checked_from or 0)) & (kappa <= (audit.checked_to or 0))))
    share = (lost - extra) / max(inside + lost - extra, 1)
    counts = [
        f"1 state is {kind}" if states == 1 else f"{states:,} states are {kind}"
        for states, kind in ((lost, "missing"), (extra, "extra"))
        if states
    ]
    summary = " and ".join(counts) or "No state is missing or extra"
    if abs(share) >= 0.01:
        summary += f" ({abs(share):.0%})"
    if inside < len(kappa):
        summary += f" in the checked range, which holds {inside:,} of the list's {len(kappa):,} values"
    start = [f"The list starts at state {audit.first_index:,}."] if (audit.first_index or 0) > 1 else []
    verdict, reason = "incomplete" if faults else "complete", " ".join([f"{summary}.", *start, *notes])
    rising = tuple(sorted(faults, key=lambda fault: fault.at))
    return replace(
        audit, verdict=verdict, reason=reason, faults=rising, missing_share=share, size_factor=None
    )
