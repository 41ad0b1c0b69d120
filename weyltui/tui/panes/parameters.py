"""The parameters, and where there is room, the Weyl terms and the cursor's level."""

from functools import lru_cache

import numpy as np

from weyltui.present.formats import short, signed, smooth_count
from weyltui.present.scene.observation import Observation
from weyltui.present.text import text_chart
from weyltui.present.views.count.staircase import source_name
from weyltui.present.views.outline import outline_chart
from weyltui.present.widgets.dialogs import window_start
from weyltui.present.widgets.lines import Line, Look, Panel
from weyltui.problem.problem import Problem
from weyltui.tui.explorer import PARAMETERS, Explorer
from weyltui.tui.rows import Row, chosen_place, rows_of

_VALUE_ROOM = 8
_TERM_NAMES = {
    3: ("volume", "area", "curvature", "constant"),
    2: ("area", "perimeter", "constant"),
    1: ("length", "ends"),
}
_ORDINALS = ("first", "second", "third")


def first_shown(explorer: Explorer, height: int) -> int:
    return window_start(chosen_place(explorer), len(rows_of(explorer)), max(height - 2, 1))


def _line(row: Row, chosen: bool, width: int) -> Line:
    label = row.explorer.look(f"{'▸' if chosen else ' '} {row.label}")
    # A rounded value would look like another one, so the label gives way first.
    value = row.value(max(width - len(label) - 3, _VALUE_ROOM))
    label = label[: width - len(value) - 1]
    plain = value + " " * min(width - len(label) - len(value) - 1, 2)
    if not chosen:
        return [(label, "muted"), (plain.rjust(width - len(label)), "text")]
    value = f"‹ {value} ›" if len(label) + len(value) + 5 <= width else plain
    role = "selected" if row.explorer.focus == PARAMETERS else "number"
    return [(label + value.rjust(width - len(label)), role)]


def _pair(name: str, value: str, width: int, look: Look, role: str = "text") -> Line:
    label = look(f"  {name}")
    return [(label, "muted"), (" " + look(value).rjust(width - len(label) - 3), role)]


def _weyl_terms(seen: Observation, width: int, look: Look) -> list[Line]:
    domain, kappa = seen.window.domain, seen.window.high
    if not seen.window.body.known_terms:
        return []
    weyl = domain.weyl
    terms = [value * kappa**power for power, value in enumerate(reversed(weyl.coefficients))][::-1]
    if not weyl.is_polynomial:
        terms = np.diff([0.0, *(weyl(kappa, count + 1) for count in range(len(terms)))]).tolist()
    names = _TERM_NAMES[domain.dimension] if weyl.dimension == domain.dimension else _ORDINALS
    texts = [
        f"{term:+,.1f}" if 10 <= abs(term) < 1e8 else signed(term, 3 if abs(term) < 10 else 6)
        for term in terms
    ]
    known = seen.window.body.known_terms
    if seen.window.body.kind.is_revolved:
        texts[known:] = [
            text if term else "unknown" for text, term in zip(texts[known:], terms[known:], strict=True)
        ]
    exact = f"{seen.window.total:,}"
    exact = exact if len(exact) < width - 10 else short(seen.window.total, 7)
    return [
        [],
        [(f"  Weyl terms at {seen.scene.problem.scale.symbol} max", "title")],
        *(_pair(name, text, width, look) for name, text in zip(names, texts, strict=False)),
        _pair("sum", smooth_count(domain.weyl(kappa)), width, look, "all"),
        _pair(source_name(seen.scene.problem), exact, width, look, "exact"),
    ]


def _cursor_level(explorer: Explorer, seen: Observation, width: int) -> list[Line]:
    if seen.page is None or explorer.view.job or explorer.view.conditions:
        return []
    row, scale, look = seen.page.level_of(explorer.cursor), seen.scene.problem.scale, explorer.look
    kappa, count = float(seen.page.kappa[row]), int(seen.page.count[row])
    return [
        [],
        [("  Level at the cursor", "title")],
        _pair("κ", f"{kappa:.{max(min(width - 12, 10 if kappa < 1e4 else 14), 1)}g}", width, look),
        *([_pair(scale.symbol, scale.text(kappa, 8), width, look)] if scale.kind else []),
        _pair("states", f"{int(seen.page.degeneracy[row]):,}", width, look),
        _pair("N", f"{count:,}" if count < 1e15 else str(count), width, look),
    ]


@lru_cache(maxsize=4)
def _thumbnail(problem: Problem, width: int, look: Look) -> list[Line]:
    if not problem.geometry.kind.is_solved:
        return []
    return [[], *text_chart.draw(outline_chart(problem, named=False), "", width + 2, 9, look).box.body]


def draw(explorer: Explorer, width: int, height: int) -> list[Line]:
    rows, start, chosen = rows_of(explorer), first_shown(explorer, height), chosen_place(explorer)
    inner = min(width - 2, 40)
    body = [_line(row, row is rows[chosen], inner) for row in rows[start : start + height - 2]]
    hidden = [row.label.strip() for row in rows[start + len(body) :]]
    more = "↓ " + ", ".join(hidden) if hidden else ("↑ more" if start > 0 else "")
    more = more if len(explorer.look(more)) <= width - 4 else f"↓ … {hidden[-1] if hidden else ''}"
    if seen := explorer.seen:
        picture = _thumbnail(seen.scene.problem, inner, explorer.look) if height - len(body) > 10 else []
        for block in (picture, _weyl_terms(seen, inner, explorer.look), _cursor_level(explorer, seen, inner)):
            body += block if len(body) + len(block) <= height - 2 else []
    box = Panel("2 Parameters", body, bottom=[(more, "muted")] if more else None)
    return box.lines(width, height, explorer.look, explorer.focus == PARAMETERS)
