"""A tool: a job that users run, with its options, its results and the words that describe it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from ...errors import SglError
from ...monitor import listed
from ...option import Choice, Features, Figure, File, FileOutput, Option, Output
from ..job import Figures, Job

#: The value of each option of one run, by its keyword. Layers have been read, and are plain data.
Values = dict[str, Any]
Filled = TypeVar("Filled")

WARNINGS = Figure("WARNINGS", "Number of warnings", "A model can stop on it.")


@dataclass(frozen=True)
class Tool:
    """All that the front ends know of one job."""

    #: The algorithm's id after "sgl:", which is also the name of the command.
    name: str
    title: str
    #: "prepare", "map" or "finish".
    group: str
    #: What the command's list says of it.
    summary: str
    #: The words by which the Toolbox finds it, with commas between them.
    tags: str
    help: str
    options: tuple[Option, ...]
    #: Makes the job from the values of the options.
    make: Callable[[Values], Job[Figures]]
    own_figures: tuple[Figure, ...] = ()
    #: A sentence in Markdown for the manual's reference page.
    more: str = ""

    @property
    def figures(self) -> tuple[Figure, ...]:
        """The numbers that it returns."""
        return (*self.own_figures, WARNINGS)

    @property
    def outputs(self) -> list[Output]:
        """The tool's options that name files to write."""
        return [each for each in self.options if isinstance(each, Output)]

    def checked(self, given: Mapping[str, Any]) -> Values:
        """Return a value for every option, from those that were `given`. None stands for the default."""
        keywords = [each.keyword for each in self.options if not each.hidden]
        if unknown := [name for name in given if all(name != each.keyword for each in self.options)]:
            raise SglError(f"{self.name} has no option {listed(unknown)}. Its options are {listed(keywords, 99)}.")
        for option in (each for each in self.options if each.required):
            ways = [name.lower() for name in (option.id, option.unless) if name]
            if sum(not _is_empty(given.get(name)) for name in ways) != 1:
                raise SglError(f"{self.name} needs {' or '.join(ways)}{', and not both' if option.unless else ''}.")
        return {
            each.keyword: each.default if given.get(each.keyword) is None else each.checked(given[each.keyword])
            for each in self.options
        }

    def field_of(self, option: Features, values: Values) -> str:
        """Return the name of the field to read from a layer. A class to find is looked for in "class" by default."""
        return str(values.get(option.field.lower()) or ("class" if option.field and values.get("target") else ""))

    def texts(self) -> Iterator[str]:
        """Yield each text of it that QGIS shows, and that is therefore translated."""
        yield from (self.title, self.tags, self.help, *(each.label for each in self.figures))
        for option in (each for each in self.options if each.in_toolbox):
            yield from (option.label, option.help)
            yield from option.captions if isinstance(option, Choice) else ()
            yield from (option.kinds,) if isinstance(option, (File, FileOutput)) else ()
        yield from (each.layer for each in self.outputs if each.layer)


def _is_empty(value: Any) -> bool:
    """Return whether a value is None, an empty text or an empty list."""
    return value is None or (isinstance(value, (str, list)) and not value)


def filled(kind: type[Filled], values: Values, **others: Any) -> Filled:
    """Return a dataclass whose fields are the `others`, and otherwise the values of the options of the same names."""
    names = (each.name for each in fields(kind))  # type: ignore[arg-type]
    return kind(**{**{name: values[name] for name in names if name in values}, **others})
