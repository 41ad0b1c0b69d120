"""The public functions that take an array of levels."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.analyses.audit.exact import confirmed
from weyltui.core.analyses.audit.result import Audit
from weyltui.core.analyses.audit.verdict import audit_levels
from weyltui.core.analyses.comparison.result import Comparison, compare_levels
from weyltui.core.analyses.rounding import rounding_in_spacings
from weyltui.core.analyses.statistics import Statistics, level_statistics
from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain, body_of
from weyltui.core.domain.measured import law_of, of_measures, without_spurious_zeros
from weyltui.core.spectrum.listed import (
    checked_array,
    checked_levels,
    distinct_levels,
    levels_from_spacings,
    made_positive,
    zero_modes,
)
from weyltui.core.support import Floats, InputError, Progress, finite_number, part, silent
from weyltui.core.weyl.law import NO_LAW


def _body(domain: object) -> Body:
    if not isinstance(domain, Domain):
        raise InputError(f"{domain!r:.40} is not a domain. Pass one such as Box().")
    return body_of(domain)


def _size(size: object) -> float:
    if not 1e-30 <= (length := finite_number(size, "size")) <= 1e30:
        raise InputError(f"size = {length:g} is out of range. Use a length from 1e-30 to 1e30.")
    return length


def compare(
    levels: ArrayLike,
    domain: Domain,
    *,
    size: float = 1.0,
    distinct: bool = False,
    progress: Progress | None = None,
) -> Comparison:
    """Pair a list of wavenumbers with a shape's exact states, and return a `Comparison`.

    Parameters
    ----------
    levels : array_like
        The wavenumbers, in any order.
    domain : Domain
        The shape.
    size : float
        The cube root of the real volume, or the root of the real area. At 1, the wavenumbers are κ.
    distinct : bool
        Whether the list gives each degenerate level only once.
    """
    values, length = checked_levels(levels), _size(size)
    kappa = checked_levels(values * length)
    found = compare_levels(_body(domain), kappa, values, distinct, progress or silent)
    given = np.where(found.position >= 0, values[found.position], np.nan)
    found = replace(found, given=given, exact=found.exact / length, sure_to=found.sure_to / length)
    return replace(found, fits_to=found.fits_to / length, offset=found.offset / length**found.offset_power)


def audit_list(
    body: Body, kappa: Floats, printed: Floats, progress: Progress, starts_high: bool = False
) -> Audit:
    """Audit wavenumbers in any order. `printed` has the same values as the user gave them."""
    if not body.has_law:
        raise InputError(f"{NO_LAW} An audit needs one, so use compare instead.")
    if (kappa[1:] < kappa[:-1]).any():
        # The printed values rise or fall with κ, and two sorts are much faster than one argsort.
        direction = 1 if printed[kappa.argmin()] <= printed[kappa.argmax()] else -1
        kappa, printed = np.sort(kappa), np.sort(printed)[::direction]
    kept = without_spurious_zeros(body, kappa)
    if not kept.any():
        raise InputError("The list holds only zero modes. Ask the solver for the modes above them.")
    printed, notes = printed[-len(kept) :], []
    if len(kept) < len(kappa):
        notes.append(f"The solver's zero modes ({len(kappa) - len(kept)}) were left out.")
    if strays := _strays_at_the_top(body, kept):
        kept, printed = kept[:-strays], printed[:-strays]
        notes.append(f"Stray values far above the rest ({strays}) were left out.")
    found = audit_levels(kept, law_of(body, starts_high), part(progress, 0, 0.6))
    found = confirmed(found, body, kept, printed, starts_high, part(progress, 0.6, 1))
    return replace(found, reason=" ".join([found.reason, *notes]))


def _strays_at_the_top(body: Body, kappa: Floats) -> int:
    """Count the last values, up to three, that follow a gap far wider than any of those before it."""
    gaps = np.diff(body.weyl(kappa[-200:], 1))
    wide = np.flatnonzero(gaps[-3:] > (max(30, 8 * gaps[:-3].max()) if len(gaps) > 30 else np.inf))
    return 3 - int(wide[0]) if len(wide) else 0


def audit(
    levels: ArrayLike,
    domain: Domain | None = None,
    *,
    size: float = 1.0,
    volume: float | None = None,
    area: float | None = None,
    perimeter: float | None = None,
    constant: float | None = None,
    boundary: str = "dirichlet",
    progress: Progress | None = None,
) -> Audit:
    """Check by Weyl's law whether a list of wavenumbers is complete, and return an `Audit`.

    Parameters
    ----------
    levels : array_like
        One wavenumber for each state, in any order.
    domain, size
        The shape, as in `compare`.
    volume, area, perimeter, constant, boundary
        In place of a shape, give the area and the perimeter, or the volume and the area. `constant` is the
        last term of Weyl's law, if you know it.
    """
    measures = {"volume": volume, "area": area, "perimeter": perimeter, "constant": constant}
    given = {name: value for name, value in measures.items() if value is not None}
    if domain is not None and given:
        raise InputError(
            f"A domain has its own {next(iter(given))}. Give either the domain or its measures, not both."
        )
    model, length = of_measures(boundary, **given) if domain is None else (domain, _size(size))
    values = checked_levels(levels)
    return audit_list(_body(model), checked_levels(values * length), values, progress or silent).scaled(
        1 / length
    )


def stats(
    levels: ArrayLike,
    domain: Domain | None = None,
    *,
    size: float = 1.0,
    spacings: bool = False,
    progress: Progress | None = None,
) -> Statistics:
    """Compare the spacings of levels with those of Poisson, GOE and GUE, and return `Statistics`.

    Parameters
    ----------
    levels : array_like
        The levels, in any order. Without a domain they may be negative.
    domain, size
        The shape, as in `compare`, whose Weyl law unfolds the levels. Without it a curve is fitted.
    spacings : bool
        Whether the values are the gaps between neighbouring levels.
    """
    values = checked_array(levels)
    rounding = 0.0 if spacings else rounding_in_spacings(values)
    if spacings and domain is not None:
        raise InputError("Spacings do not say where the levels lie, so they take no domain. Leave it out.")
    if spacings:
        values = levels_from_spacings(values)
    elif domain is None:
        values = made_positive(values)
    kappa = np.sort(checked_levels(values)) * _size(size)
    weyl = _body(domain).weyl if domain is not None and _body(domain).has_law else None
    levels = distinct_levels(kappa[zero_modes(kappa) :])
    return level_statistics([(*levels, weyl)], progress or silent, rounding)
