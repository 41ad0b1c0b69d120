"""The labels of states, as the screen shows them."""

import re

from weyltui.problem.problem import Problem


def label_in_words(problem: Problem, label: str) -> str:
    """Spell out a solved shape's labels, since their numbers count no waves as quantum numbers do."""
    if problem.geometry.kind.is_revolved:  # TM1,0 would be read as the engineers' TM with m = 1
        return re.sub(r"(T[EM])(\d+),0", "\\1\xa0no.\xa0\\2", label).replace(", ", ",")
    if problem.body.spectrum.is_exact:
        return label.replace(", ", ",")
    flat = "section" if problem.geometry.on_side else "plan"

    def words(match: re.Match[str]) -> str:
        number, nz = match.groups()
        if nz is None:
            return f"no.\xa0{number}"
        return f"{flat}\xa0{number}" + (f",\xa0n{problem.geometry.axis_names[2]}={nz}" if nz != "0" else "")

    return re.sub(r"\((\d+)(?:, (-?\d+))?\)", words, label)
