"""Tracing a raster's patches as polygons. They wait in a scratch file, since there may be millions."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...errors import Cancelled
from ...execution.runtime import Runtime
from ..grid import Grid
from ..library import gdal_errors


def outlines(dataset: Any, grid: Grid, runtime: Runtime) -> Iterator[tuple[int, Any]]:
    """Yield the value and the polygon of each 4-connected patch of the first band."""
    report = runtime.begin_pass()

    def advance(fraction: float, *_: object) -> int:
        """Report GDAL's progress, and return 0 to stop it if the job has been cancelled."""
        try:
            report(fraction)
        except Cancelled:
            return 0
        return 1

    with tempfile.TemporaryDirectory(prefix="sgl-") as folder:
        scratch = layer = None
        try:
            try:
                with gdal_errors("Cannot trace the polygons"):
                    scratch = ogr.GetDriverByName("GPKG").CreateDataSource(str(Path(folder, "traced.gpkg")))
                    layer = scratch.CreateLayer("traced", None, ogr.wkbPolygon, ["SPATIAL_INDEX=NO"])
                    layer.CreateField(ogr.FieldDefn("value", ogr.OFTInteger))
                    # This copy is placed as QGIS draws the raster, whether that is georeferenced or not.
                    placed = gdal.Translate("", dataset, format="VRT")
                    placed.SetGeoTransform((grid.within[0] if grid.within else grid).transform)
                    band = placed.GetRasterBand(1)
                    layer.StartTransaction()
                    gdal.Polygonize(band, band.GetMaskBand(), layer, 0, callback=advance)
                    layer.CommitTransaction()
                    del band, placed
            finally:
                runtime.check()
            for feature in layer:
                yield feature.GetField(0), feature.GetGeometryRef().Clone()
        finally:
            scratch = layer = None  # Windows removes no open file.
