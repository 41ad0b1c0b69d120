"""The table of levels, states or sweep points. Only the rows in sight are ever formatted."""

import re

import numpy as np

from weyltui.present.widgets.columns import Column, laid_out
from weyltui.present.widgets.lines import Line, Panel, fitted, padded
from weyltui.tui.explorer import TABLE, Explorer
from weyltui.tui.panes.columns import level_columns, state_columns


class TablePane:
    def __init__(self) -> None:
        self._top = 0  # the first state in sight, or the first sweep point

    def _scrolled(self, top: int, cursor: int, first: int, stop: int, room: int) -> range:
        """Return the rows in sight, moved as little as will show the cursor with a row to spare."""
        margin = 1 if room > 3 else 0
        if not top - 2 * room <= cursor <= top + 3 * room:
            top = cursor - room // 2
        top = min(max(top, cursor - room + 1 + margin), cursor - margin)
        top = max(min(top, stop - room), first)
        return range(top, min(top + room, stop))

    def _contents(self, explorer: Explorer, room: int) -> tuple[str, str, list[Column], int]:
        """Return the title, the cursor's place in words, the columns and the cursor's row among them."""
        seen, run, cursor = explorer.seen, explorer.job, explorer.cursor
        if run and run.size:
            rows = self._scrolled(self._top, run.cursor, 0, run.size, room)
            self._top = rows.start
            place = f"{run.cursor + 1:,} of {run.size:,}"
            place = place if run.complete else f"{len(run.rows):,}/{run.size:,} done"
            return "Points", place, run.columns(explorer.scene, rows), run.cursor - rows.start
        if seen is None or seen.page is None:
            return explorer.scene.rows.capitalize(), "", [], 0
        window, page = seen.window, seen.page
        if explorer.report:
            if not (own := explorer.report.listing).size:
                return own.title, "", [], 0
            row = own.row_of(explorer.finding_at_cursor or float(page.kappa[page.level_of(cursor)]))
            rows = self._scrolled(self._top, row, 0, own.size, room)
            self._top = rows.start
            return own.title, f"{row + 1:,} of {own.size:,}", own.columns(rows), row - rows.start
        if explorer.scene.rows == "states":
            rows = self._scrolled(self._top, cursor, page.below + 1, page.total + 1, room)
            self._top = rows.start
            place = f"{cursor - window.below:,} of {window.total - window.below:,}"
            return "States", place, state_columns(seen, rows.start, rows.stop), cursor - rows.start
        level = page.level_of(cursor)
        rows = self._scrolled(page.level_of(self._top), level, 0, len(page), room)
        band = page.select(rows.start, rows.stop)
        self._top = band.below + 1
        place = f"{int(np.searchsorted(window.count, cursor)) + 1:,} of {len(window.kappa):,}"
        place = "around the cursor" if window.sampled else place
        return "Levels", place, level_columns(seen, band), level - rows.start

    def __call__(self, explorer: Explorer, width: int, height: int) -> list[Line]:
        look, focused = explorer.look, explorer.focus == TABLE
        explorer.page_rows = room = max(height - 3, 1)
        title, place, columns, cursor = self._contents(explorer, room)
        body: list[Line] = []
        if columns:
            heading, *rows = laid_out(columns, width - 4, look)
            body = [[(f"  {heading}", "muted")]] if height > 3 else []
            role = "selected" if focused else "marked"
            for number, row in enumerate(rows):
                if number == cursor:
                    body.append(fitted([(look("▸ ") + row, role)], width - 2, (" ", role)))
                else:
                    body.append([(f"  {row}", "text")])
        elif explorer.report and not explorer.job:
            sentences = re.split(r"(?<=\.) ", explorer.report.listing.text)
            texts = (" ".join(sentences[:count]) for count in range(len(sentences), 0, -1))
            shown = next(
                (text for text in texts if len(look.wrap(text, width - 4)) <= height - 2), sentences[0]
            )
            body = padded(look.wrap(shown, width - 4))
            place = "X for more" if shown != explorer.report.listing.text or len(body) > height - 2 else ""
        elif explorer.seen:
            body = padded(
                look.wrap(f"There is no level in this window. {explorer.seen.remark}", width - 4, "warning")
            )
        return Panel(f"5 {title}", body, [(place, "muted")] if place else None).lines(
            width, height, look, focused
        )
