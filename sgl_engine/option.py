"""The types of row in a job's table of options.

One row says all that any front end needs: the option's id, its type, its default, its bounds and its help. The
Processing parameters, the command's flags, `sgl_engine.run` and the manual's reference page are made from the rows.
"""

from __future__ import annotations

import math
import numbers
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .errors import SglError


@dataclass(frozen=True)
class Option:
    """One option of a job. Its subclass says which type of value it takes."""

    #: Its id in Processing. It never changes once it is released.
    id: str
    #: Its caption in the dialog and its help, which are both translated.
    label: str
    help: str
    default: Any = ""
    required: bool = False
    #: If it is required: the id of an option outside the Toolbox that may be given in its place.
    unless: str = ""
    advanced: bool = False
    #: Further sentences, in Markdown, that only the manual's reference page shows.
    more: str = ""
    #: The other flags by which the command takes it.
    aliases: tuple[str, ...] = ()
    #: If the command takes it with no flag: the name of that argument.
    argument: str = ""
    #: Whether the Toolbox offers it, and whether the command does. `sgl_engine.run` takes every option.
    in_toolbox: bool = True
    in_command: bool = True
    #: Whether it is taken only so that released scripts keep working. No help mentions it.
    hidden: bool = False
    #: Its default in the command and in `sgl_engine.run`, where a release gave it another than in the Toolbox.
    default_on_files: Any = None

    @property
    def keyword(self) -> str:
        """The name of this option as a keyword argument in Python."""
        return self.id.lower()

    def checked(self, value: Any) -> Any:
        """Return the value in the form that jobs take, or raise `SglError` if it is not allowed."""
        return value

    def refusal(self, allowed: str, value: Any) -> SglError:
        """Return the error that says what the option must be."""
        shown = f"{value:g}" if isinstance(value, float) else repr(value)
        return SglError(f"{self.keyword} must be {allowed}, not {shown}.")


@dataclass(frozen=True)
class Number(Option):
    """A number within bounds. It must be whole if its default is."""

    least: float = 0
    most: float = math.inf
    #: Whether `least` itself is not allowed.
    above_least: bool = False
    #: The least and the most of its Processing parameter, if that was released with other bounds than the job has.
    bounds_in_toolbox: tuple[float, float] | None = None
    #: If 0 means "choose for me": the least value that is allowed otherwise.
    least_unless_zero: int = 0

    @property
    def is_whole(self) -> bool:
        """Whether it takes only whole numbers."""
        return isinstance(self.default, int)

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        noun = "a whole number" if self.is_whole else "a number"
        if self.least_unless_zero:
            return f"0 or {noun} of at least {self.least_unless_zero}"
        if self.most < math.inf:
            return f"{noun} from {self.least:,} to {self.most:,}"
        return f"{noun} {'above' if self.above_least else 'of at least'} {self.least:,}"

    def parsed(self, text: str) -> float:
        """Return the number that was typed, whether it is within the bounds or not."""
        with suppress(ValueError):
            return int(text) if self.is_whole else float(text)
        raise self.refusal(self.allowed, text)

    def checked(self, value: Any) -> Any:
        is_number = isinstance(value, numbers.Real) and math.isfinite(value) and not (self.is_whole and value % 1)
        is_within = is_number and self.least <= value <= self.most and not 0 < value < self.least_unless_zero
        if not is_within or (self.above_least and value == self.least):
            raise self.refusal(self.allowed, value)
        return int(value) if self.is_whole else float(value)


@dataclass(frozen=True)
class Switch(Option):
    """An option that is on or off."""

    def checked(self, value: Any) -> bool:
        if value not in (True, False, None):
            raise self.refusal("True or False", value)
        return bool(value)


@dataclass(frozen=True)
class Choice(Option):
    """One of a few names. Saved models hold its number among them, so their order never changes."""

    names: tuple[str, ...] = ()
    #: What the dialog shows for each name.
    captions: tuple[str, ...] = ()

    def checked(self, value: Any) -> str:
        by_number = {str(number): name for number, name in enumerate(self.names)}
        if (name := by_number.get(str(value), value)) not in self.names:
            raise self.refusal(f"one of {', '.join(self.names)}", value)
        return str(name)


@dataclass(frozen=True)
class Choices(Choice):
    """Any number of a few names."""

    def checked(self, value: Any) -> Any:
        return [Choice.checked(self, each) for each in ([value] if isinstance(value, str) else value)]


class Text(Option):
    """Free text."""

    def checked(self, value: Any) -> str:
        return str(value).strip()


class LongText(Text):
    """A text of several lines."""


@dataclass(frozen=True)
class Field(Text):
    """The name of a field of a vector layer."""

    #: The id of that layer's option.
    layer: str = ""

    def checked(self, value: Any) -> str:
        return str(value)


class Extent(Option):
    """A rectangle, as a `Rectangle` or None."""


class Bands(Option):
    """Some band numbers of the raster `INPUT`."""


class Raster(Option):
    """A raster, a product or a season, as a `RasterInput` or None."""


class Rasters(Option):
    """A list of rasters."""


@dataclass(frozen=True)
class Features(Option):
    """A vector layer, as a `VectorInput` or None."""

    only_polygons: bool = False
    #: The id of the option that names the field to read, if one is read.
    field: str = ""
    #: Whether its fields are copied too. It is then read as a `Register`.
    with_all_fields: bool = False
    #: Whether the command and `sgl_engine.run` also take a class raster in its place.
    or_raster: bool = False


class Table(Option):
    """A small table with no geometry, as its rows and its path. The first row holds the headings."""


@dataclass(frozen=True)
class File(Option):
    """The path of a file that the job reads itself."""

    #: The kinds of file that the dialog offers. QGIS's own default is *.*, which a folder with no dot does not pass.
    kinds: str = "All files (*)"


@dataclass(frozen=True)
class Output(Option):
    """The path of an output. It is "" if that output is not wanted."""

    #: Whether the dialog asks for it even though it is optional.
    offered: bool = False
    #: What follows the input's name in the name of its layer.
    layer: str = ""
    #: Its place among the layers that one run loads. A higher one lies above.
    height: int = 0


@dataclass(frozen=True)
class RasterOutput(Output):
    """The path of a raster to write."""

    #: Whether it is a VRT unless a GeoTIFF is asked for.
    is_virtual: bool = False


@dataclass(frozen=True)
class VectorOutput(Output):
    """The path of a vector layer or a table to write."""

    #: "point", "polygon", or "" for a table.
    geometry: str = ""


@dataclass(frozen=True)
class FileOutput(Output):
    """The path of a report or of another file that is no layer."""

    kinds: str = "HTML files (*.html)"

    def checked(self, value: Any) -> Any:
        if "|layername=" in str(value):
            raise SglError(f"{self.label} is a file of its own, and cannot be a table of a GeoPackage.")
        return super().checked(value)


class FolderOutput(Output):
    """The path of a folder to write into."""


@dataclass(frozen=True)
class Figure:
    """A number that a job returns."""

    id: str
    label: str
    more: str = ""
