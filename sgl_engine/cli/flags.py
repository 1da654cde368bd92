"""The commands' arguments and flags, which are made from the tools' tables of options."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import Any

from ..errors import SglError
from ..jobs.tables.registry import TOOLS
from ..jobs.tables.tool import Tool
from ..option import Bands, Choice, Choices, Features, File, Number, Option, Output, Raster, Rasters, Switch, Table
from ..settings import band_list
from ..version import VERSION


def make_parser() -> argparse.ArgumentParser:
    """Return the parser of the `sgl` command, with a command for each tool."""
    parser = argparse.ArgumentParser(
        prog="sgl", description="Land-cover maps from a few labels, by Superpixel Graph Learning."
    )
    parser.add_argument("--version", action="version", version=f"sgl {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for tool in TOOLS.values():
        command = commands.add_parser(tool.name, help=tool.summary, description=tool.help.partition("\n")[0])
        groups = {title: command.add_argument_group(title) for title in ("outputs", "advanced")}
        flagged = [each for each in tool.options if each.in_command]
        either: dict[str, Any] = {
            name: group
            for each in flagged
            if each.unless
            for group in [command.add_mutually_exclusive_group(required=True)]
            for name in (each.id, each.unless)
        }
        for option in flagged:
            title = "outputs" if isinstance(option, Output) else "advanced" if option.advanced else ""
            _add(either.get(option.id) or groups.get(title, command), option)
        command.add_argument("-q", "--quiet", action="store_true", help="Print only warnings and errors.")
    serve = commands.add_parser("serve")  # The plugin's child process; see worker.py.
    serve.add_argument("--check", action="store_true", help="Only say whether the engine starts.")
    return parser


def flag_of(option: Option) -> str:
    """Return the option's id as a flag: in lower case, with hyphens, and with "no-" if it is on by default."""
    return ("--no-" if option.default is True else "--") + option.keyword.replace("_", "-")


def options_of(tool: Tool, arguments: argparse.Namespace) -> dict[str, Any]:
    """Return the options that a command was given, by their keywords."""
    given = [(each, vars(arguments)[each.argument or each.keyword]) for each in tool.options if each.in_command]
    # The flag of a switch turns it from its default. An empty text is an option that was left out.
    return {
        option.keyword: value != option.default if isinstance(option, Switch) else value
        for option, value in given
        if value != ""
    }


def _add(group: Any, option: Option) -> None:
    """Give the command the argument or the flags of one option."""
    details: dict[str, Any] = {"help": argparse.SUPPRESS if option.hidden else _help(option).replace("%", "%%")}
    if isinstance(option, (Rasters, Choices)):
        details["nargs"] = "+"
    if option.argument:
        group.add_argument(option.argument, **details)
        return
    details["default"] = None if option.required else option.default_on_files or option.default
    if isinstance(option, Switch):
        details |= {"action": "store_true", "default": False}
    elif isinstance(option, Choice):
        details |= {"choices": option.names, "type": _as_argument(lambda text: Choice.checked(option, text))}
    elif isinstance(option, Bands):
        details["type"] = _as_argument(band_list)
    elif isinstance(option, Number):
        details |= {"metavar": "N", "type": _as_argument(option.parsed)}
    elif isinstance(option, (Raster, Rasters, Features, Table, File, Output)):
        details["metavar"] = "FILE"
    flags = sorted([flag_of(option), *option.aliases], key=lambda flag: flag.startswith("--"))
    group.add_argument(*flags, dest=option.keyword, required=option.required and not option.unless, **details)


def _help(option: Option) -> str:
    """Return what `--help` says of an option."""
    text = f"{option.label}. {option.help}" if option.in_toolbox else option.help
    if isinstance(option, Switch):
        return f"Turn this off: {text}" if option.default else text
    if isinstance(option, Features):
        text += " FILE|layername=NAME picks a layer."
        text += " A CSV of x, y and class works too, and so does a class raster." if option.or_raster else ""
    default = option.default_on_files or option.default
    return f"{text} Default: {default}." if default else text


def _as_argument(parse: Callable[[str], Any]) -> Callable[[str], Any]:
    """Return `parse` as a type for argparse, which would otherwise put its own words in place of our message."""

    def parsed(text: str) -> Any:
        try:
            return parse(text)
        except SglError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return parsed
