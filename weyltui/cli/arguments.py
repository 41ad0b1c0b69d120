"""The grammar of the command line."""

import argparse
import re
import textwrap
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NoReturn

from weyltui import __version__
from weyltui.cli.commands import COMMANDS
from weyltui.core.shapes import SHAPES
from weyltui.core.support import InputError
from weyltui.problem.data.source import DATA_FLAGS
from weyltui.problem.flag import Flag, flag
from weyltui.problem.geometry import ALIASES
from weyltui.problem.options import PROBLEM_FLAGS
from weyltui.units import quoted

_MOST_OWN_FLAGS = 5
_COMMON = (
    "Give its ratios (--xi-x 2) or its sizes with a wave (--lx 7m --wave sound), and a window "
    "(--kappa-max 50 or --max 200Hz). --help-all lists every option."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"The command line cannot be read ({message}). See {self.prog} --help.")


def _add(group: Any, one: Flag) -> None:
    if one.placeholder is None:
        group.add_argument(flag(one.name), action="store_true", help=one.help)
    else:
        optional = {"nargs": "?", "const": one.alone} if one.alone else {}
        action = "append" if one.repeats else "store"
        names = [flag(name) for name in (one.name, one.other_name) if name]
        group.add_argument(*names, metavar=one.placeholder, action=action, help=one.help, **optional)


def flags_of(command: str) -> list[Flag]:
    own = COMMANDS[command]
    shared = [*(() if own.operands else PROBLEM_FLAGS), *(DATA_FLAGS if own.takes_data else ())]
    return [*shared, *own.flags, *own.output]


def _heading(command: str) -> tuple[str, str]:
    """Return what follows the command's name in its usage, and its summary with its examples."""
    own = COMMANDS[command]
    operands = f"[{own.operands.placeholder} ...]" if own.operands else "[SHAPE]"
    sentence = own.summary[0].upper() + own.summary[1:] + ("" if own.summary[-1] in ".?" else ".")
    examples = "".join(f"\n  weyl-tui {example}" for example in own.examples)
    return f"{'' if command else '[SUBCOMMAND] '}{operands} [options]", f"{sentence} For example:{examples}"


def _short_help(command: str) -> str:
    """Return help that fits a screen: the subcommands, or else one subcommand's own options."""
    own, name = COMMANDS[command], f"weyl-tui {command}".strip()
    operands, description = _heading(command)
    lines = [f"usage: {name} {operands}", description]
    if not command:
        lines += [f"  {word:<9}{one.summary}" for word, one in COMMANDS.items() if word]
        lines.insert(2, "These subcommands print a result. Each has a --help, and --help-all lists more.")
        return "\n".join(lines)
    shown = [*own.flags[:_MOST_OWN_FLAGS], *(DATA_FLAGS[:1] if own.takes_data else ()), *own.output]
    lines.append("options:")
    for one in shown:
        usage = f"{flag(one.name)} {one.placeholder or ''}"
        lines.append(
            textwrap.fill(one.help, 79, initial_indent=f"  {usage:<17} ", subsequent_indent=" " * 20)
        )
    if not own.operands:
        lines.append(
            textwrap.fill(f"SHAPE is one of cube, {', '.join(SHAPES)}. {_COMMON}", 79, break_on_hyphens=False)
        )
    return "\n".join(lines)


class _ShortHelp(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *others: Any, **named: Any) -> None:
        print(_short_help(self.const))
        parser.exit()


def _parser(command: str) -> _Parser:
    many, (operands, description) = COMMANDS[command].operands, _heading(command)
    parser = _Parser(
        prog=f"weyl-tui {command}".strip(),
        usage=f"%(prog)s {operands}",
        description=description,
        epilog="Numbers may be written as 20pi, 1/3, 1e4 or sqrt(2), and units as 7m, 12 feet or 3 GHz.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
        allow_abbrev=False,  # an abbreviation would break as soon as an option is added
        add_help=False,
    )
    parser.add_argument("-h", "--help", action=_ShortHelp, nargs=0, const=command, help="show the short help")
    parser.add_argument("--help-all", action="help", help="show every option")
    parser.add_argument("--version", action="version", version=f"weyl-tui {__version__}")
    if many:
        parser.add_argument(many.name, nargs="*", metavar=many.placeholder, help=many.help)
    else:
        parser.add_argument("shape", nargs="?", metavar="SHAPE", help=", ".join(SHAPES) + " (box)")
    flags = sorted(flags_of(command), key=lambda one: one not in COMMANDS[command].flags)
    groups = {
        title: parser.add_argument_group(title) for title in dict.fromkeys(one.purpose for one in flags)
    }
    for one in flags:
        _add(groups[one.purpose], one)
    return parser


def _attach_negatives(words: Sequence[str]) -> list[str]:
    """Join a negative value to its option, since argparse would take -1e3 or -pi for an option."""
    joined: list[str] = []
    for word in words:
        negative = r"-(?!-\w\w)" if joined[-1:] == ["--curve"] else r"(?i)-([0-9.]|pi|π|inf|nan)"
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(negative, word):
            joined[-1] += "=" + word
        else:
            joined.append(word)
    return joined


def parse(words: Sequence[str]) -> tuple[str, dict[str, Any]]:
    """Return the subcommand, and the options that were given."""
    first = words[0].lower() if words else ""
    command = first if first in COMMANDS else ""
    if first and not command and not first.startswith("-") and first not in (*SHAPES, *ALIASES):
        raise InputError(
            f"{quoted(words[0])} is unknown. "
            f"Use a subcommand ({', '.join(filter(None, COMMANDS))}) or a shape ({', '.join(SHAPES)})."
        )
    parser = _parser(command)
    options, unknown = parser.parse_known_args(_attach_negatives(words[bool(command) :]))
    given = vars(options)
    # Python before 3.12 gives up on a positional once an option has come before it.
    if unknown and not COMMANDS[command].operands and "shape" not in given and not unknown[0].startswith("-"):
        given["shape"] = unknown.pop(0)
    if unknown:
        flags = re.findall(r"--[a-z-]+", parser.format_help())
        close = get_close_matches(unknown[0].partition("=")[0][:40], flags, 1)
        advice = f"Did you mean {close[0]}?" if close else f"See {parser.prog} --help-all."
        takers = [name for name in COMMANDS if unknown[0] in (flag(one.name) for one in flags_of(name))]
        if takers:
            advice = "It is an option of " + ", ".join(name or "the explorer" for name in takers) + "."
        raise InputError(f"{parser.prog} does not take {quoted(unknown[0])}. {advice}")
    return command, given
