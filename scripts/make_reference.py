"""Writes the manual's reference page, docs/algorithms.md, from the tools' tables of options."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from sgl_engine.jobs.tables.registry import TOOLS
from sgl_engine.jobs.tables.tool import WARNINGS, Tool
from sgl_engine.option import Choice, Number, Option, Output, Switch

PAGE = Path(__file__).resolve().parent.parent / "docs" / "algorithms.md"
_OPENING = f"""# Algorithm reference

Ids, the order of choices, functions and flags never change once released. *Italics* mark what is optional. The same
ids are the flags of the `sgl` command and the keywords of `sgl_engine.run`; see [scripting](scripting.md). For what
each input may look like, see [inputs and outputs](files.md). Shares and accuracies run from 0 to 1.

Every algorithm also returns `{WARNINGS.id}`, the number of its warnings. {WARNINGS.more}
"""


def reference() -> str:
    """Return the text of the page. An option that an earlier tool has too is only named."""
    described: list[Option] = []
    return _OPENING + "".join(f"{line}\n" for tool in TOOLS.values() for line in _section(tool, described))


def _section(tool: Tool, described: list[Option]) -> Iterator[str]:
    """Yield the lines about one tool, and add its new options to those that have been `described`."""
    options = [each for each in tool.options if not each.hidden]
    yield from ("", f"## `sgl:{tool.name}`, {tool.title}", "", f"{tool.help.splitlines()[0]} {tool.more}".strip(), "")
    if again := [_id(each) for each in options if each in described]:
        yield from (f"It takes {', '.join(again)} as above, and:", "")
    for option in (each for each in options if each not in described):
        yield f"- {_id(option)}: {' '.join(filter(None, _sentences(option)))}"
    for figure in tool.own_figures:
        yield f"- Result `{figure.id}`: {figure.label}. {figure.more}".strip()
    described += options


def _id(option: Option) -> str:
    """Return an option's id in Markdown."""
    return f"`{option.id}`" if option.required else f"*`{option.id}`*"


def _sentences(option: Option) -> Iterator[str]:
    """Yield what the page says of an option."""
    yield f"{option.label}{' (output)' if isinstance(option, Output) else ''}." if option.in_toolbox else "Not in QGIS."
    yield from (option.help, option.more)
    if isinstance(option, Choice) and option.in_toolbox:
        yield ", ".join(f"{number} `{name}`" for number, name in enumerate(option.names)) + "."
    if isinstance(option, Switch):
        yield f"Default: {'on' if option.default else 'off'}."
    elif isinstance(option, Number):
        yield f"Default: {option.default:g}."
    elif option.default:
        yield f"Default: `{option.default}`."


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
