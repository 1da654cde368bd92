"""Which format an output's path names, and whether it can hold the output without loss.

GDAL's drivers drop bands, geometries and precision without a word, so an unusual format gets a
trial with a tiny file before any work is done.
"""

from __future__ import annotations

import math
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...data.windows import Window
from ...errors import SglError
from ...monitor import listed
from ..grid import Grid
from ..library import WITH_SIDE_CARS, close, gdal_errors, gdal_type, spatial_reference
from ..table_names import split_table, table_name

_USUAL_DRIVERS = {
    (gdal.DCAP_RASTER, "tif"): "GTiff",
    (gdal.DCAP_RASTER, "tiff"): "GTiff",
    (gdal.DCAP_RASTER, "img"): "HFA",
    (gdal.DCAP_RASTER, "nc"): "netCDF",
    (gdal.DCAP_RASTER, "bsq"): "ENVI",
    (gdal.DCAP_RASTER, "dat"): "ENVI",
    (gdal.DCAP_VECTOR, "json"): "GeoJSON",
}
_LOSSLESS = {
    "COG": ["COMPRESS=DEFLATE", "RESAMPLING=NEAREST", "BIGTIFF=IF_SAFER"],
    "GPKG": ["TILE_FORMAT=PNG"],
    "netCDF": ["FORMAT=NC2"],  # Python's netCDF4 changes the library's default, and GDAL then spoils bytes over 127.
    "JP2OpenJPEG": ["REVERSIBLE=YES", "QUALITY=100"],
}
_ADVICE = {gdal.DCAP_RASTER: "Use .tif.", gdal.DCAP_VECTOR: "Use .gpkg."}
_TRIAL_SIDE = 32
_PLAIN_GRID = Grid((_TRIAL_SIDE, _TRIAL_SIDE), (5e5, 30, 0, 5e6, 0, -30), "EPSG:32633")
# A transform may drift by this share of a pixel for each pixel, because headers in text round the last digits.
_DRIFT = 1e-5


def driver_for(path: str, kind: str) -> Any:
    """Return the GDAL driver that writes a file with this extension. `kind` is DCAP_RASTER or DCAP_VECTOR."""
    extension = os.path.splitext(path)[1][1:].lower()
    usual = _USUAL_DRIVERS.get((kind, extension))
    drivers = [gdal.GetDriverByName(usual)] if usual else map(gdal.GetDriver, range(gdal.GetDriverCount()))
    for driver in drivers if extension != "vrt" else ():  # A VRT would point at a temporary file.
        facts = driver.GetMetadata() if driver else {}
        writes = gdal.DCAP_CREATE in facts or gdal.DCAP_CREATECOPY in facts
        if kind in facts and writes and (usual or extension in facts.get(gdal.DMD_EXTENSIONS, "").split()):
            return driver
    cause = (
        f"this GDAL has no {usual} driver" if usual else "its extension names no format that this GDAL can write it in"
    )
    raise SglError(f"Cannot write {path}: {cause}. {_ADVICE[kind]}")


def convert(dataset: Any, driver: Any, path: str, callback: Any = None) -> None:
    """Copy a raster dataset to `path` in the driver's format, with the options that make that lossless."""
    options = (
        _LOSSLESS.get(driver.ShortName, [])
        if dataset.GetRasterBand(1).DataType == gdal.GDT_Byte or driver.ShortName != "GPKG"
        else []
    )
    close(driver.CreateCopy(path, dataset, strict=0, options=options, callback=callback))


@contextmanager
def _trial(output: str, driver: Any, kind: str, content: str) -> Iterator[str]:
    """Yield a temporary path for a trial file, and refuse the output's format if the block fails."""
    with tempfile.TemporaryDirectory(prefix="sgl-") as folder:
        try:
            with gdal_errors("Trial", **WITH_SIDE_CARS):
                yield str(Path(folder, "trial" + Path(output).suffix))
        except SglError as error:
            raise SglError(
                f"Cannot write {output}: {driver.LongName} does not hold {content}. {_ADVICE[kind]}"
            ) from error


def check_raster_format(output: str, grid: Grid, dtype: Any, bands: int = 1) -> None:
    """Raise `SglError` if the output's format cannot hold such a raster exactly, or its file has other layers."""
    if not output or (driver := driver_for(output, gdal.DCAP_RASTER)).ShortName == "GTiff":
        return
    _refuse_shared_file(output)
    values = np.random.default_rng(0).random(bands * _TRIAL_SIDE**2)
    if np.dtype(dtype).kind != "f":
        values = values * min(np.iinfo(dtype).max, 1e6) - (2 if np.dtype(dtype).kind == "i" else 0)
    data = values.astype(dtype).tobytes()
    stored = gdal_type(dtype)
    trials = {f"{gdal.GetDataTypeName(stored)} values in {bands} band{'s' if bands > 1 else ''} exactly": _PLAIN_GRID}
    if transform := grid.stored_transform:
        shape = "rotated grid" if transform[2] or transform[4] else "grid that is south-up or has oblong pixels"
        if transform[2] or transform[4] or not math.isclose(transform[1], -transform[5], rel_tol=1e-9):
            trials[f"this raster's {shape}"] = Grid(_PLAIN_GRID.shape, transform, grid.crs)
    for content, placed in trials.items():
        with _trial(output, driver, gdal.DCAP_RASTER, content) as path:
            source = gdal.GetDriverByName("MEM").Create("", _TRIAL_SIDE, _TRIAL_SIDE, bands, stored)
            source.SetGeoTransform(placed.transform)
            source.SetSpatialRef(spatial_reference(placed.crs))
            source.WriteRaster(0, 0, _TRIAL_SIDE, _TRIAL_SIDE, data)
            # Without a colour table, a GeoPackage shows bytes as RGBA.
            if stored == gdal.GDT_Byte and driver.ShortName == "GPKG":
                source.GetRasterBand(1).SetColorTable(_greys())
            convert(source, driver, path)
            copy = gdal.Open(path)
            found = read_back(copy, stored, Window.whole(placed.shape))
            moved = np.abs(np.subtract(_layers(copy)[0].GetGeoTransform(), placed.transform))[[1, 2, 4, 5]].max()
            del copy
            if found != data or moved > _DRIFT * placed.pixel_side:
                raise RuntimeError("changed")


def _layers(dataset: Any) -> list[Any]:
    """Return the datasets that hold a raster's bands: itself, or its subdatasets if it has no bands of its own.

    Some formats store each band as a subdataset.
    """
    return [dataset] if dataset.RasterCount else [gdal.Open(name) for name, _ in dataset.GetSubDatasets()]


def read_back(dataset: Any, stored: int, window: Window) -> bytes:
    """Return the bytes of all bands in the window, in the GDAL type `stored`."""
    area = window.left, window.top, *window.shape[::-1]
    return b"".join(layer.ReadRaster(*area, buf_type=stored) for layer in _layers(dataset))


def _greys() -> Any:
    """Return a colour table that runs from black to white."""
    table = gdal.ColorTable()
    table.CreateColorRamp(0, (0, 0, 0, 255), 255, (255, 255, 255, 255))
    return table


def separator_of(path: str) -> str:
    """Return the separator of the text table that the path's extension names, or "" for another format.

    We write these tables ourselves, because some builds of GDAL cannot.
    """
    return {".csv": ",", ".tsv": "\t", ".psv": "|"}.get(os.path.splitext(path)[1].lower(), "")


def check_vector_format(output: str, with_geometry: bool = True) -> None:
    """Raise `SglError` if the output's format cannot hold such a layer, or its file has other layers."""
    if not output or separator_of(output) or split_table(output)[1]:  # A table is checked when it is staged.
        return
    driver = driver_for(output, gdal.DCAP_VECTOR)
    _refuse_shared_file(output)
    if driver.ShortName == "GPKG":
        return
    with _trial(
        output, driver, gdal.DCAP_VECTOR, "geometries" if with_geometry else "a table without geometries"
    ) as path:
        dataset = driver.Create(path, 0, 0, 0, gdal.GDT_Unknown)
        try:
            layer = dataset.CreateLayer(
                "trial", spatial_reference("EPSG:4326"), ogr.wkbPoint if with_geometry else ogr.wkbNone
            )
            layer.CreateField(ogr.FieldDefn("rank", ogr.OFTInteger))
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetField(0, 1)
            if with_geometry:
                feature.SetGeometry(ogr.CreateGeometryFromWkt("POINT (1 2)"))
            layer.CreateFeature(feature)
        finally:
            layer = dataset = None
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        kept = [each.GetGeometryRef() is not None for each in dataset.GetLayer(0)]
        del dataset
        if not kept or kept[0] != with_geometry:
            raise RuntimeError("lost")


def _refuse_shared_file(output: str) -> None:
    """Raise `SglError` if the output is an existing database that holds other layers.

    An output replaces the whole file, so the user would lose them.
    """
    if Path(output).suffix.lower() not in (".gpkg", ".sqlite") or not Path(output).is_file():
        return
    try:
        with gdal_errors("Not a database"):
            dataset = gdal.OpenEx(output, gdal.OF_VERBOSE_ERROR)
            names = {dataset.GetLayer(i).GetName() for i in range(dataset.GetLayerCount())}
            names |= {name.rsplit(":", 1)[-1] for name, _ in dataset.GetSubDatasets()}
            names.add(dataset.GetMetadataItem("IDENTIFIER") if dataset.RasterCount else None)
    except SglError:
        return
    ours = (Path(output).stem.casefold(), Path(output).stem.casefold().replace("-", "_"), "layer_styles")
    if others := sorted(name for name in names if name and name.casefold() not in ours):
        raise SglError(
            f"{output} holds other layers ({listed(others, 5)}), and an output replaces the whole file. Choose "
            f'a new file, or a table of this one: "Save to GeoPackage" in QGIS, or {table_name(output, "NAME")}.'
        )
