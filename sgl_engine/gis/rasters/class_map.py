"""A class raster from any tool: its values, and what it calls them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from osgeo import gdal

from ...assumptions import ASSUMPTIONS_ITEM, assumptions_from_json
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...legend import MapClass, is_background, palette_colour
from ...settings import MAX_CLASSES, check_class_count
from ...spectral.nodata import read_band
from ..facts import FACTS_ITEM, Facts
from ..grid import Grid
from ..inputs import Category, RasterInput
from ..legend_fields import CODE_FIELDS, legend_of_table
from ..lineage import LINEAGE_ITEM
from ..lookup_tables import legend_beside
from .raster import Raster

#: The metadata item that holds a map's count of labelled pixels, and then the row and column of some of them.
LABELS_ITEM = "SGL_LABELS"
_RECORDED = 100
_BACKGROUNDS = (-1, 99, -99, 255, -128, 999, -999, 9999, -9999, 32767, -32768, 65535, 2**31 - 1, -(2**31), 2**32 - 1)
_BLANK = re.compile(r"un(classified|labell?ed|defined)|no ?_?data|masked pixels", re.I)


@dataclass(frozen=True)
class Census:
    """The codes on a map, ascending, and how much of each there is."""

    codes: np.ndarray
    pixels: np.ndarray
    areas: np.ndarray


class ClassMap:
    """A class raster opened for reading, with the names and colours of its codes."""

    def __init__(self, spec: RasterInput, onto: Grid | None = None) -> None:
        """Open the raster and read its legend. If `onto` is given, its pixels are read on that grid."""
        own = Raster(spec)
        if own.shape[2] > 1:
            raise SglError(f"{spec.path} has {own.shape[2]} bands. A class raster has one.")
        number = own.band_numbers[0]
        names, colours, items = own.look_at(f"Cannot read the classes of {spec.path}", partial(_described, number))
        if not names:
            legend = legend_beside(spec.path)
            names = {int(code): name for code, _, name in legend if name}
            colours |= {int(code): colour for code, colour, _ in legend if colour}
        #: The names, and the colours as "#rrggbb", of the codes that have one.
        self.names = names
        self.colours = colours
        self.label_record = items.get(LABELS_ITEM, "")
        self.lineage_record = items.get(LINEAGE_ITEM, "")
        #: What was assumed about the input of the job that made the map.
        self.assumptions = assumptions_from_json(items.get(ASSUMPTIONS_ITEM, ""))
        self.facts = Facts.from_json(items.get(FACTS_ITEM, ""))
        #: Whether SGL Classifier made it.
        self.is_ours = ours = "SGL_VERSION" in items
        self.declares_nodata = own.nodata[0] is not None
        #: Codes that the legend calls "Unclassified" or the like, as ENVI's does. They are neither labels nor truth.
        self.blanks = [] if ours else [code for code, name in self.names.items() if _BLANK.fullmatch(name.strip())]
        self.raster = own if onto is None else Raster(spec, onto=onto)
        self.grid = self.raster.grid

    def backgrounds(self, codes: Sequence[int]) -> list[int]:
        """Return the `codes` that are usual marks for "no label", have no name, and lie far from the other codes."""
        others = [abs(code) for code in codes if code not in _BACKGROUNDS]
        marks = [code for code in codes if code in _BACKGROUNDS and code not in self.names]
        return [
            code
            for code in marks
            if any(others) and (code < 0 <= min(set(codes) - {code}) or abs(code) > 2 * max(others))
        ]

    def labelled(self) -> tuple[int, np.ndarray]:
        """Return how many labelled pixels the map was made from, and a sample (n, 2) of them.

        The maps of other programs record none.
        """
        numbers = [int(each) for each in re.findall(r"\d{1,10}", self.label_record)]
        return (numbers[0], np.array(numbers[1:]).reshape(-1, 2)) if len(numbers) % 2 else (0, np.empty((0, 2), int))

    def legend(self, codes: Sequence[int]) -> list[MapClass]:
        """Return a class for each code, with the map's name and colour for it, or else its number and a default."""
        classes = [
            MapClass(code, self.names.get(code, str(code)), self.colours.get(code) or palette_colour(index))
            for index, code in enumerate(codes)
        ]
        return [replace(each, is_background=is_background(each)) for each in classes]

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """Return the window's codes, with 0 on nodata, and which pixels have a code."""
        values, valid = read_band(self.raster, window)
        values = np.where(valid, values, 0)
        if values.dtype.kind == "f" and (values != np.round(values)).any():
            raise SglError(f"{self.raster.path} holds fractional values, so it is not a class raster.")
        return values.astype(np.int64), valid

    def census(self, runtime: Runtime) -> Census:
        """Count the pixels and the area of each code on the whole map."""

        def count(chunk: Window) -> tuple[np.ndarray, np.ndarray]:
            """Return the codes in the chunk, and each one's pixel count and area."""
            codes, valid = self.read(chunk)
            found, indices = distinct(codes[valid], self.raster.path)
            return found, np.column_stack([np.bincount(indices), np.bincount(indices, self.grid.areas(chunk)[valid])])

        totals: dict[int, np.ndarray] = {}
        with runtime.stage(Stage.COUNT):
            for found, amounts in runtime.map(count, self.raster.chunks()):
                for code, amount in zip(found.tolist(), amounts):
                    totals[code] = totals.get(code, 0) + amount
                check_class_count(len(totals), self.raster.path)
        if not totals:
            raise SglError(f"{self.raster.path} is nodata everywhere.")
        table = np.array([totals[code] for code in sorted(totals)])
        return Census(np.array(sorted(totals)), table[:, 0].astype(np.int64), table[:, 1])


def label_record(places: np.ndarray) -> str:
    """Return the text for `LABELS_ITEM`: the number of labelled pixels, then the row and column of some of them."""
    places = np.unique(places, axis=0)
    return " ".join(map(str, [len(places), *places[:: len(places) // _RECORDED + 1].ravel().tolist()]))


def distinct(codes: np.ndarray, where: str) -> tuple[np.ndarray, np.ndarray]:
    """Return the different codes and each entry's index among them, and refuse more codes than a map may have."""
    low, high = (int(codes.min()), int(codes.max())) if codes.size else (0, 0)
    if high - low < 1 << 17:  # Counting is many times faster than sorting.
        seen = np.bincount(codes - low) > 0
        found = np.flatnonzero(seen) + low
        indices = (np.cumsum(seen) - 1)[codes - low]
    else:
        found, indices = np.unique(codes, return_inverse=True)
    check_class_count(len(found), where)
    return found, indices


def _described(number: int, dataset: Any) -> tuple[dict[int, str], dict[int, str], dict[str, str]]:
    """Return the names and the colours of the codes in the band with this number, and the dataset's metadata."""
    band = dataset.GetRasterBand(number)
    return _class_names(band), _class_colours(band), dataset.GetMetadata() or {}


def _class_names(band: Any) -> dict[int, str]:
    """Return each code's name, from our metadata, the attribute table or the category names, whichever has it."""
    metadata = band.GetMetadata()  # This must come first, because only this makes a GeoTIFF load its .aux.xml.
    names = dict(enumerate(band.GetCategoryNames() or []))
    table = band.GetDefaultRAT()
    names |= {int(code): name for code, _, name in _table_legend(table) if name}
    if table is not None and (column := table.GetColOfUsage(gdal.GFU_Name)) >= 0:
        values = table.GetColOfUsage(gdal.GFU_MinMax)
        for row in range(table.GetRowCount()):
            names[table.GetValueAsInt(row, values) if values >= 0 else row] = table.GetValueAsString(row, column)
    for key, name in metadata.items():
        if re.fullmatch(r"CLASS_-?\d+", key):
            names[int(key[6:])] = name
    return {code: name for code, name in names.items() if name}


def _class_colours(band: Any) -> dict[int, str]:
    """Return each code's colour as "#rrggbb", from the colour table or else the attribute table."""
    palette = band.GetColorTable()
    table = band.GetDefaultRAT()
    colours = {code: palette.GetColorEntry(code)[:3] for code in range(palette.GetCount() if palette else 0)}
    columns = (
        [table.GetColOfUsage(use) for use in (gdal.GFU_MinMax, gdal.GFU_Red, gdal.GFU_Green, gdal.GFU_Blue)]
        if table
        else [-1]
    )
    for row in range(table.GetRowCount() if min(columns) >= 0 else 0):
        code, *colour = (table.GetValueAsInt(row, column) for column in columns)
        colours.setdefault(code, colour)
    by_name = {int(code): colour for code, colour, _ in _table_legend(table) if colour}
    return by_name | {code: "#" + bytes(part % 256 for part in colour).hex() for code, colour in colours.items()}


def _table_legend(table: Any) -> list[Category]:
    """Return the categories in an attribute table whose columns are known only by name, as ArcGIS writes it."""
    names = [table.GetNameOfCol(column) for column in range(table.GetColumnCount())] if table else []
    rows = range(min(table.GetRowCount(), MAX_CLASSES)) if table else ()
    key = next((name for name in names if name.casefold() in CODE_FIELDS), "")
    cells = [{name: table.GetValueAsString(row, column) for column, name in enumerate(names)} for row in rows]
    legend = legend_of_table(cells, key, is_lookup=True) if key else []
    return [entry for entry in legend if re.fullmatch(r"-?\d{1,10}", entry.value)]
