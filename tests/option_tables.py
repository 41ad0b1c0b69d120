"""Writes weyltui/docs/options.md from the declarations of the options: python -m tests.option_tables"""

from pathlib import Path

from weyltui.cli.arguments import flags_of
from weyltui.cli.commands import COMMANDS
from weyltui.core.shapes import SHAPES
from weyltui.problem.flag import flag
from weyltui.problem.geometry import ALIASES

PAGE = Path(__file__).parents[1] / "weyltui/docs/options.md"


def where(takers):
    others = [name for name in COMMANDS if name not in takers]
    if len(others) <= 2:
        return "most"
    return ", ".join(name or "the explorer" for name in takers)


def text():
    groups = {}
    for command in COMMANDS:
        for one in flags_of(command):
            names = ", ".join(flag(name) for name in (one.name, one.other_name) if name)
            row = f"{names} {one.placeholder or ''}".strip(), one.help
            groups.setdefault(one.purpose, {}).setdefault(row, []).append(command)
    lines = [
        "# Options",
        "",
        "This page lists every option. `weyl-tui SUBCOMMAND --help-all` prints those of one subcommand.",
        f"The shapes are {', '.join(f'`{name}`' for name in SHAPES)}.",
        f"You may also write {', '.join(f'`{name}`' for name in ALIASES)}.",
        "A value in brackets is the default. "
        "The default window runs from κ = 0 to 20π, and includes both ends.",
    ]
    for heading, rows in groups.items():
        lines += ["", f"## {heading[0].upper()}{heading[1:]}", ""]
        shared = {where(takers) for takers in rows.values()}
        if len(shared) == 1 and "most" not in shared:
            lines += [f"These are options of {next(iter(shared))}.", ""]
        has_column = len(shared) > 1
        lines += [
            "| option | meaning |" + (" subcommands |" if has_column else ""),
            "|---" * (2 + has_column) + "|",
        ]
        for (name, meaning), takers in rows.items():
            lines.append(f"| `{name}` | {meaning} |" + (f" {where(takers)} |" if has_column else ""))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
