"""Writing rasters block by block, with their legend, style and provenance."""

from __future__ import annotations

import dataclasses
import json
import math
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ...assumptions import ASSUMPTIONS_ITEM, assumptions_as_json
from ...data.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ...legend import MapClass
from ...settings import Settings
from ...version import VERSION
from ..facts import FACTS_ITEM
from ..grid import Grid
from ..library import WITH_SIDE_CARS, close, gdal_errors, gdal_type
from .formats import convert, driver_for, read_back
from .staging import Staging, require_room
from .styles import class_style

_OVERVIEWS_FROM = 2048  # A raster gets overviews if its longer side has more pixels than this.
# GDAL 3.2 damages the overviews of a raster whose nodata is NaN, and 3.6 does not. Before that, NaN is set last.
_NAN_OVERVIEWS = int(gdal.VersionInfo()) >= 3060000
_FLUSH_BYTES = 4 << 20  # GDAL compresses when it flushes, and that should overlap with the mapping.


def class_storage(classes: Sequence[MapClass]) -> tuple[Any, int]:
    """Return the smallest data type that holds the classes' codes, and a nodata value that is none of them."""
    codes = {each.code for each in classes}
    for dtype in (np.uint8, np.uint16, np.int16):
        limits = np.iinfo(dtype)
        free = [value for value in (limits.min, limits.max) if value not in codes]
        if limits.min <= min(codes) and max(codes) <= limits.max and free:
            return dtype, int(free[0])
    return np.int32, int(np.iinfo(np.int32).min)


class RasterWriter:
    """A context manager that writes one output raster, window by window.

    It writes a GeoTIFF, and `finish` converts that if another format is wanted.
    """

    def __init__(
        self,
        output: str,
        staging: Staging,
        grid: Grid,
        settings: Settings | None,
        names: Sequence[str],
        dtype: Any,
        nodata: float,
        style: str,
    ) -> None:
        grid, place = grid.within or (grid, Window.whole(grid.shape))
        #: The row and column in the file from which the written windows are counted. The rest of the file is nodata.
        self.corner = place[:2]
        self._driver = driver_for(output, gdal.DCAP_RASTER)
        if output in staging.cog and self._driver.ShortName == "GTiff":
            self._driver = gdal.GetDriverByName("COG")
        self._final = staging.path(output)
        self._path = self._final if self._driver.ShortName == "GTiff" else self._final + ".working.tif"
        self._failure = f"Cannot write {output} (is the disk full?)"
        self._dtype = np.dtype(dtype)
        #: The QGIS style that `finish` writes beside the raster.
        self.style = style
        self._unflushed = 0
        self._written: list[tuple[Window, int]] = []
        self._has_legend = False
        options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", "INTERLEAVE=BAND"]
        options += [f"BLOCKXSIZE={BLOCK_SIDE}", f"BLOCKYSIZE={BLOCK_SIDE}"]
        with gdal_errors(self._failure):
            self.dataset = gdal.GetDriverByName("GTiff").Create(
                self._path, *grid.shape[::-1], len(names), gdal_type(dtype), options
            )
            if grid.stored_transform:
                self.dataset.SetGeoTransform(grid.stored_transform)
            if grid.crs:
                self.dataset.SetProjection(grid.crs)
            self.dataset.SetMetadataItem("SGL_VERSION", VERSION)
            if staging.assumptions:
                self.dataset.SetMetadataItem(ASSUMPTIONS_ITEM, assumptions_as_json(staging.assumptions))
            if facts := staging.facts.to_json():
                self.dataset.SetMetadataItem(FACTS_ITEM, facts)
            if settings:
                recorded = {
                    k: v
                    for k, v in dataclasses.asdict(settings).items()
                    if k not in ("threads", "memory_mb", "model_folder")
                }
                self.dataset.SetMetadataItem("SGL_SETTINGS", json.dumps(recorded))
            for number, name in enumerate(names, 1):
                self.dataset.GetRasterBand(number).SetDescription(name)
            self._nan_later = (
                not _NAN_OVERVIEWS and math.isnan(nodata) and self._path == self._final and place.shape == grid.shape
            )
            if not self._nan_later:
                self._set_nodata(nodata)

    def __enter__(self) -> RasterWriter:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(SglError), gdal_errors(self._failure):  # The dataset is still open only after a failure.
            self._close()

    def _close(self) -> None:
        """Close the dataset, if it is still open."""
        dataset = self.dataset
        self.dataset = None
        close(dataset)

    def _set_nodata(self, value: float) -> None:
        """Declare the nodata value of every band."""
        for number in range(1, self.dataset.RasterCount + 1):
            self.dataset.GetRasterBand(number).SetNoDataValue(value)

    def set_item(self, name: str, text: str) -> None:
        """Set one item of the raster's metadata."""
        with gdal_errors(self._failure):
            self.dataset.SetMetadataItem(name, text)

    def set_legend(self, classes: Sequence[MapClass]) -> None:
        """Store the classes in an attribute table, and in a colour table and category names if the type allows."""
        with gdal_errors(self._failure):
            band = self.dataset.GetRasterBand(1)
            band.SetMetadata({f"CLASS_{each.code}": each.name for each in classes})
            if self._dtype.kind == "u":
                colours = gdal.ColorTable()
                names = [""] * (max(each.code for each in classes) + 1)
                for each in classes:
                    colours.SetColorEntry(each.code, (*each.rgb, 0 if each.is_background else 255))
                    names[each.code] = each.name
                band.SetColorTable(colours)
                band.SetCategoryNames(names)
            table = gdal.RasterAttributeTable()
            table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
            table.CreateColumn("Class", gdal.GFT_String, gdal.GFU_Name)
            for name, usage in (("Red", gdal.GFU_Red), ("Green", gdal.GFU_Green), ("Blue", gdal.GFU_Blue)):
                table.CreateColumn(name, gdal.GFT_Integer, usage)
            for row, each in enumerate(classes):
                table.SetValueAsInt(row, 0, each.code)
                table.SetValueAsString(row, 1, each.name)
                for column, part in enumerate(each.rgb, 2):
                    table.SetValueAsInt(row, column, part)
            band.SetDefaultRAT(table)
        self._has_legend = True

    def write(self, window: Window, values: np.ndarray) -> None:
        """Write the values of one window, given as (rows, columns) or (rows, columns, bands)."""
        window = window.moved(*self.corner)
        data = np.ascontiguousarray(np.atleast_3d(values).transpose(2, 0, 1), self._dtype)
        with gdal_errors(self._failure):
            self.dataset.WriteRaster(window.left, window.top, *window.shape[::-1], data.tobytes())
            self._written.append((window, zlib.crc32(data.data)))
            self._unflushed += data.nbytes
            if self._unflushed > _FLUSH_BYTES and window.bottom % BLOCK_SIDE == 0:
                self.dataset.FlushCache()
                self._unflushed = 0

    def finish(self, runtime: Runtime) -> None:
        """Complete the file: build its overviews or convert it, check that it reads back, and write its style."""

        def go_on(*_: object) -> int:
            return int(not runtime.monitor.cancelled())

        try:
            with gdal_errors(self._failure, COMPRESS_OVERVIEW="DEFLATE", ZLEVEL_OVERVIEW="1"):
                side = max(self.dataset.RasterXSize, self.dataset.RasterYSize)
                self.dataset.FlushCache()
                if self._path != self._final:
                    convert(self.dataset, self._driver, self._final, go_on)
                elif side > _OVERVIEWS_FROM:
                    factors = [2**n for n in range(1, 20) if side >> n >= BLOCK_SIDE]
                    self.dataset.BuildOverviews("NEAREST", factors, callback=go_on)
                if self._nan_later:
                    self._set_nodata(math.nan)
                self._close()
        finally:
            runtime.check()  # GDAL reports a cancel as a failure.
        if self._driver.ShortName == "COG":  # The copy leaves the legend behind.
            with suppress(FileNotFoundError):
                os.replace(self._path + ".aux.xml", self._final + ".aux.xml")
        self._verify(runtime)
        if self._path != self._final:
            require_room(Path(self._final).parent)
            if self._driver.ShortName != "COG":
                self._verify_copy(runtime)
            for leftover in (self._path, self._path + ".aux.xml"):
                with suppress(FileNotFoundError):
                    os.remove(leftover)
        Path(self._final).with_suffix(".qml").write_text(self.style, encoding="utf-8")

    def _verify_copy(self, runtime: Runtime) -> None:
        """Check that the converted file has the same values as the GeoTIFF, except that it may replace NaN."""
        with gdal_errors(self._failure, **WITH_SIDE_CARS):
            original = gdal.Open(self._path)
            copy = gdal.Open(self._final)
            for window, _ in self._written:
                runtime.check()
                wanted, found = (
                    np.frombuffer(read_back(each, gdal_type(self._dtype), window), self._dtype)
                    for each in (original, copy)
                )
                if wanted.shape != found.shape or ((wanted != found) & (wanted == wanted)).any():
                    raise RuntimeError("it does not read back as it was written.")

    def _verify(self, runtime: Runtime) -> None:
        """Read the GeoTIFF back: some versions of GDAL do not report that a write failed."""
        with gdal_errors(self._failure, **WITH_SIDE_CARS):
            dataset = gdal.Open(self._final if self._driver.ShortName == "COG" else self._path)
            band = dataset.GetRasterBand(dataset.RasterCount)
            whole = not self._has_legend or band.GetDefaultRAT() is not None
            for window, checksum in self._written:
                runtime.check()
                whole = whole and checksum == zlib.crc32(
                    dataset.ReadRaster(window.left, window.top, *window.shape[::-1])
                )
                if window.bottom % BLOCK_SIDE == 0:
                    dataset.FlushCache()
            if band.GetOverviewCount():
                band.GetOverview(band.GetOverviewCount() - 1).Checksum()  # This reads the end of the file.
            del band
            close(dataset)
            if not whole:
                raise RuntimeError("it does not read back as it was written.")


def class_raster(
    output: str, staging: Staging, grid: Grid, settings: Settings | None, classes: Sequence[MapClass]
) -> tuple[RasterWriter, np.ndarray]:
    """Return a writer for a class map, with its legend and style, and an array from class index to code.

    The array ends with the nodata value, so that the index -1 gives nodata.
    """
    dtype, nodata = class_storage(classes)
    writer = RasterWriter(output, staging, grid, settings, ["Class"], dtype, nodata, class_style(classes))
    writer.set_legend(classes)
    return writer, np.array([each.code for each in classes] + [nodata], dtype)
