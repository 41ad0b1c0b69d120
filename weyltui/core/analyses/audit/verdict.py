"""Judges a list by Weyl's law alone, at the finest resolution that the list supports."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.polynomial.chebyshev import Chebyshev, chebvander

from weyltui.core.analyses.audit import steps
from weyltui.core.analyses.audit.faults import at_the_bottom, by_stretch, holes, of_steps
from weyltui.core.analyses.audit.result import Audit, Law, concluded
from weyltui.core.analyses.audit.smoothing import CELLS_PER_WIDTH, Surplus, surplus
from weyltui.core.analyses.audit.steps import Explanation
from weyltui.core.support import Floats, Progress

FEWEST_CHECKED = 40
_FEWEST_WIDTHS = 3
_FINEST, _GROWTH = 0.9, 1.15
# Faults that lie over four widths apart show one by one, so they cannot pass for a drift under this.
_MOST_DRIFT = 0.25  # states a width
_MOST_SIZE_ERROR = 0.002
_MOST_WIDTHS = 50_000
_SIGNIFICANT, _MOST_TESTED = 3.0, 8
_LARGEST_END_EFFECT = 0.3  # states


def _drifts(curve: Surplus, law: Law) -> Iterator[Floats]:
    """Yield ever freer bases for the drift: unknown terms, then an error of size, then any slow bend."""
    kappa = curve.kappa
    x = 2 * (kappa - kappa[0]) / (kappa[-1] - kappa[0]) - 1
    unknown = chebvander(x, max(law.dimension - law.known_terms, 0))[:, 1:]
    yield unknown
    growth = kappa * law.weyl.density(kappa)
    yield np.column_stack([unknown, (growth - growth[0]) / (np.ptp(growth) or 1.0)])
    # A polynomial of degree n bends within 1/n² of its ends, which must stay wider than a step.
    if curve.widths > 12:
        yield chebvander(x, min(max(int(math.sqrt(curve.widths / 2)), law.dimension), 9))[:, 1:]


def _inside(kappa: Floats, curve: Surplus) -> int:
    return int(np.ptp(np.searchsorted(kappa, curve.kappa[[0, -1]]))) if len(curve.kappa) else 0


def _curves(kappa: Floats, law: Law, progress: Progress) -> Iterator[Surplus]:
    span = float(kappa[-1] - kappa[0])
    # Sizes that are far too small would put every orbit out of reach.
    finest = width = max(_FINEST, span / _MOST_WIDTHS)
    while 8 * width < span:
        progress(math.log(width / finest) / math.log(span / 8 / finest))
        curve = surplus(kappa, law.weyl, width)
        if curve.widths < _FEWEST_WIDTHS or _inside(kappa, curve) < FEWEST_CHECKED:
            return
        yield curve
        width *= _GROWTH if width < 8 else _GROWTH**2


def _confirmed(kappa: Floats, law: Law, found: Explanation, freedom: int) -> Explanation | None:
    """Check the steps under wider smoothing. True ones stay, and are placed better as orbits fade."""
    best = found
    for growth in (1.12, 1.25, 1.4) if len(found.places) else ():
        curve = surplus(kappa, law.weyl, found.curve.width * growth)
        if curve.widths < 2 or freedom >= len(drifts := list(_drifts(curve, law))):
            break
        again = steps.fitted(curve, drifts[freedom], best.places, best.signs)
        if not steps.holds(again):
            return None if growth < 1.2 else best
        seen = curve.kappa[0] <= found.places[0] and found.places[-1] <= curve.kappa[-1]
        if seen and again.uncertainty().sum() < best.uncertainty().sum():
            best = again
    return best


def _solver_drifts(curve: Surplus, law: Law) -> Floats:
    """Return the curves that a solver's error adds to the count, as far as the range can tell them apart.

    A relative error that grows as κ^p changes the count by a multiple of κ^(d + p).
    """
    x = curve.kappa / curve.kappa[-1]
    growths = (2, 6, 0, 4, 10)[: int(np.clip(curve.widths / 1.5, 2, 5))]
    unknown = range(1, law.dimension + 1 - law.known_terms)
    return np.asarray(x[:, None] ** np.array([*unknown, *(law.dimension + power for power in growths)]))


def _is_drift(law: Law, found: Explanation) -> bool:
    """Tell whether a solver's error fits about as well as one of the steps does."""
    curve, basis = found.curve, _solver_drifts(found.curve, law)
    # In a narrow window high up, such an error is a straight line, and no match for a step.
    if curve.kappa[0] > 0.8 * curve.kappa[-1] and curve.widths > 8:
        return False
    noise = found.noise()
    if steps.fitted(curve, basis, found.places[:0], found.signs[:0]).left.std() < _SIGNIFICANT * noise:
        return True
    if len(found.places) > _MOST_TESTED:
        return False
    rests = (np.delete(np.arange(len(found.places)), step) for step in range(len(found.places)))
    misfits = (steps.fitted(curve, basis, found.places[rest], found.signs[rest]).left.std() for rest in rests)
    return len(found.places) > 1 and min(misfits) < 2 * noise


def _with_curve(audit: Audit, curve: Surplus) -> Audit:
    low, high = curve.kappa[[0, -1]].tolist()
    audit = replace(audit, checked_from=low, checked_to=high, resolution=curve.width)
    return replace(audit, curve_at=curve.kappa, curve=curve.states)


def _size_factor(law: Law, curve: Surplus, gained: float) -> float:
    expected = float(np.ptp(law.weyl(curve.kappa[[0, -1]], 1)))
    return float(max(1 + gained / expected, 0.0) ** (1 / law.dimension))


def _drift_fault(law: Law, found: Explanation) -> tuple[str, float]:
    """Return why the drift is too much, if it is, and the factor on the sizes that it amounts to."""
    curve, drift = found.curve, found.trend
    if law.known_terms < law.dimension:  # a straight line is then the unknown term
        x = curve.kappa - curve.kappa[0]
        drift = drift - np.clip(np.polyfit(x, drift, 1)[0], -3, 3) * x
    factor = _size_factor(law, curve, float(drift[-1] - drift[0]))
    steep = np.abs(curve.bumps(drift)).max() / math.sqrt(2 * math.pi) > _MOST_DRIFT
    if not steep and (abs(factor - 1) < _MOST_SIZE_ERROR or np.ptp(drift) < 0.3):
        return "", factor
    return (
        f"The count drifts smoothly away from Weyl's law, by {drift[-1] - drift[0]:+,.1f} states, as if the "
        f"lengths were {factor:.5g} times those given. Check the sizes, the unit, the walls and the mesh."
    ), factor


def _nearer_the_ends(kappa: Floats, law: Law, found: Explanation) -> Explanation | None:
    """Follow a clean step at the edge of the range further out, where the ends of the list add some error."""
    curve = surplus(kappa, law.weyl, found.curve.width, _LARGEST_END_EFFECT)
    wider = steps.fitted(curve, next(_drifts(curve, law)), found.places, found.signs)
    stays = np.abs(wider.places - found.places).max() < 0.15 * curve.width
    return wider if found.noise() < 0.01 and stays and steps.holds(wider) else None


def _without_edge_steps(found: Explanation, widths: float) -> Explanation | None:
    """Shorten the range until no step lies at its ends, where only a part of a step can be seen."""
    curve, margin = found.curve, widths * found.curve.width
    low, high = curve.kappa[[0, -1]].tolist()
    for place in found.places.tolist():
        low = max(low, place + margin) if place < low + margin else low
    for place in found.places[::-1].tolist():
        high = min(high, place - margin) if place > high - margin else high
    rows, inside = (curve.kappa >= low) & (curve.kappa <= high), (found.places > low) & (found.places < high)
    if rows.sum() < CELLS_PER_WIDTH:
        return None
    trend = found.trend[rows] + found.signs[found.places <= low].sum()
    found = replace(found, curve=curve.part(low, high), left=found.left[rows], basis=found.basis[rows])
    return replace(found, places=found.places[inside], signs=found.signs[inside], trend=trend)


def _judged(kappa: Floats, law: Law, whole: Explanation, sharp: Explanation, drifts: bool) -> Audit:
    audit = _with_curve(Audit("undecided", "", len(kappa)), whole.curve)
    reason, factor = _drift_fault(law, whole) if drifts or law.known_terms < law.dimension else ("", 1.0)
    if reason:
        return replace(audit, reason=reason, size_factor=factor)
    at_edge = (
        "The count changes at the very edge of the range that can be checked, so a state may be "
        "missing or extra there. Use a longer list."
    )
    found = _without_edge_steps(whole, 1.0)
    is_at_edge = not found or len(found.places) < len(whole.places)
    if is_at_edge and not drifts and (wider := _nearer_the_ends(kappa, law, whole)):
        whole = sharp = wider
        audit, found = _with_curve(audit, wider.curve), _without_edge_steps(wider, 0.5)
    if not found:
        return replace(audit, reason=at_edge)
    low, high = found.curve.kappa[[0, -1]].tolist()
    audit = replace(audit, checked_from=low, checked_to=high)
    faults = [fault for fault in of_steps(sharp) if low < fault.at < high]
    notes = []
    if drifts:
        notes.append(f"A slow drift was allowed for, as if the lengths were {factor:.7g} times those given.")
    start = float(found.trend[0])
    is_start_known = not drifts or law.weyl(kappa[0], 1) < 0.05 * law.weyl(high, 1)
    unexplained = len(found.places) < len(whole.places)
    if law.known_terms > law.dimension and abs(start - round(start)) < 0.2 and is_start_known:
        under, low_faults, from_zero = at_the_bottom(kappa, law, found, -round(start))
        audit = replace(audit, first_index=None if under is None else under + 1)
        if from_zero is not None or low_faults:
            audit = replace(audit, checked_from=0.0 if low_faults or not under else float(kappa[0]))
            unexplained = bool((whole.places >= high).any())
        if from_zero is not None:
            curve_at = np.append(from_zero.kappa, found.curve.kappa)
            curve = np.append(from_zero.states, found.curve.states)
            audit = replace(audit, curve_at=curve_at, curve=curve)
        faults += low_faults
        if under is None and not faults:
            return replace(
                audit,
                reason=f"{-round(start):,} states are lacking near the bottom. "
                "The list may start above them, or it may have "
                "missed them. If it is meant to start higher up, give the start of the window.",
            )
    elif law.known_terms == law.dimension and is_start_known:
        first = max(-round(start - (0.25 if law.dimension == 2 else 0)), 0) + 1
        audit = replace(audit, first_index=1 if kappa[0] == 0 or kappa[0] < law.lowest[1] else first)
        notes.append(
            "The number of the first state is an estimate, since the last term of Weyl's law was not given."
        )
    elif law.known_terms > law.dimension and not drifts:
        notes.append(
            f"The count lies {-start:,.2f} states under the law, which is no whole number. "
            "A size is slightly off."
        )
    if unexplained and not faults:
        return replace(audit, reason=at_edge)
    return concluded(kappa, audit, faults, notes)


def _roughness(curve: Surplus) -> float:
    """Return the variance of the slope about its trend, in peaks of one state."""
    bumps = curve.bumps(curve.states)
    x = np.linspace(-1, 1, len(bumps))
    degree = int(np.clip(curve.widths / 5, 1, 9))
    return float(np.mean((bumps - Chebyshev.fit(x, bumps, degree)(x)) ** 2))


def _unexplained(kappa: Floats, law: Law, curves: list[Surplus]) -> Audit:
    """Judge a count that no steps explain. Many lost states leave it rough at every width."""
    audit = Audit("undecided", "", len(kappa))
    wide = [curve for curve in curves if curve.width * law.shortest_orbit >= 4]
    if not wide:
        audit = _with_curve(audit, curves[-1]) if curves else audit
        return replace(
            audit,
            reason="The list is too short or too coarsely rounded. "
            "Smoothing cannot check its ends, and too few of its "
            f"{len(kappa):,} values lie between them. Use more levels or more digits.",
        )
    curve = wide[0]
    audit, gained = _with_curve(audit, curve), float(curve.states[-1] - curve.states[0])
    present = _inside(kappa, curve)
    # States lost at random, at this rate, would give a roughness of 1 on this scale.
    chance = abs(gained) * min(present / max(present - gained, 1), 1.0) * math.sqrt(math.pi) / curve.widths
    last = [one for one in wide if one.widths >= 15][-1:] or [curve]
    rough = [_roughness(one) * curve.width / one.width for one in (curve, *last)]
    noise = math.sqrt(rough[0])
    # Heavy noise smears the list's ends, which looks like a loss there. It also roughens the middle.
    middles = [one.part(*np.quantile(curve.kappa, [0.15, 0.6])) for one in (curve, *last)]
    smeared = all(
        one.widths > 4 and _roughness(one) > 0.1 + 8 * abs(one.states[-1] - one.states[0]) / one.widths
        for one in middles
    )
    # Over a short range, a drift with some orbits on top looks as rough as a few losses.
    telling = curve.widths > 15 or abs(gained) > 0.1 * present
    # Without a solid's curvature term, the count may stray from the law by about a state for each unit of κ.
    unknown = 1.5 * float(np.ptp(curve.kappa)) if law.known_terms < law.dimension else 0.0
    if telling and not smeared and abs(gained) > 2 + 3 * noise + unknown and min(rough) > 0.12 * chance:
        note = (
            "They lie too close together to place one by one, and their number assumes "
            "that the sizes are right."
        )
        return concluded(kappa, audit, by_stretch(curve), [note])
    if not smeared and abs(gained) > 2 + 6 * noise + unknown:
        factor = _size_factor(law, curve, gained)
        reason = (
            f"The count drifts away from Weyl's law by {gained:+,.0f} states, as if the lengths were "
            f"{factor:.4g} times those given. That is too smooth for missing states. Check the sizes, the "
            "unit, the walls and the mesh."
        )
        return replace(audit, reason=reason, size_factor=factor)
    return replace(
        audit,
        reason="The list is too noisy or too short, since no smoothing makes its count "
        "flat to a fraction of a state. Use more digits or more levels.",
    )


def audit_levels(kappa: Floats, law: Law, progress: Progress) -> Audit:
    """Audit a rising list that has one value for each state."""
    if law.known_terms < min(2, law.dimension):
        return Audit("undecided", "The area of the walls, or the perimeter, is needed too.", len(kappa))
    expected = law.weyl(kappa[-1], 1) - law.weyl(kappa[0], 1)
    starts_low = len(kappa) >= FEWEST_CHECKED and kappa[0] < 0.5 * kappa[-1]
    if starts_low and expected and not 0.02 < len(kappa) / expected < 8:
        factor = (len(kappa) / expected) ** (1 / law.dimension)
        reason = f"The list belongs to another size. It fits lengths about {factor:.3g} times those given."
        return Audit("undecided", f"{reason} Check the sizes and the unit.", len(kappa), size_factor=factor)
    audit = _by_smoothing(kappa, law, progress)
    if audit.verdict == "undecided" and (empty := holes(kappa, law.weyl)):
        whole = replace(audit, checked_from=float(kappa[0]), checked_to=float(kappa[-1]), size_factor=None)
        note = f"{len(empty):,} stretches are empty, and between them the list is as dense as the law says."
        return concluded(
            kappa, replace(whole, resolution=2 * min(f.uncertainty for f in empty)), empty, [note]
        )
    return audit


def _by_smoothing(kappa: Floats, law: Law, progress: Progress) -> Audit:
    curves = []
    for curve in _curves(kappa, law, progress):
        curves.append(curve)
        if steps.is_undamped(curve):
            continue
        for freedom, basis in enumerate(_drifts(curve, law)):
            found = steps.explain(curve, basis)
            # Where noise or drift forced our hand, they may pass for steps that are seen only in part.
            wary = freedom > 0 or curve.width * law.shortest_orbit > 9
            if not found or (wary and not steps.stand_clear(found)):
                continue
            if len(found.places) and _is_drift(law, found):
                continue
            if sharp := _confirmed(kappa, law, found, freedom):
                return _judged(kappa, law, found, sharp, drifts=freedom > 0)
    return _unexplained(kappa, law, curves)
