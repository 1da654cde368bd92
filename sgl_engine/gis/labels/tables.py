"""Tables with no geometry, such as a legend or a list of classes."""

from __future__ import annotations

from typing import Any

from osgeo import gdal

from ...addresses import for_gdal
from ..inputs import TABLES
from ..library import gdal_errors
from ..servers import may_ask_a_server
from ..table_names import split_table
from .csv_labels import read_csv_table


@may_ask_a_server
def read_table(path: str, encoding: str = "") -> list[list[Any]]:
    """Return the headings and then the rows of a CSV file, or of a table that GDAL reads."""
    if path.lower().endswith(TABLES):
        return read_csv_table(path, encoding)
    file, name = split_table(path)
    with gdal_errors(f"Cannot read {path}"):
        dataset = gdal.OpenEx(for_gdal(file), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        layer = dataset.GetLayerByName(name) if name else dataset.GetLayer(0)
        if layer is None:
            raise RuntimeError("it has no such table.")
        names = [each.GetName() for each in layer.schema]
        return [names, *([row.GetField(index) for index in range(len(names))] for row in layer)]
