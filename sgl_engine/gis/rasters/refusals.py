"""Files that cannot be used as they are, each with what to do instead."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ...errors import SglError
from ...monitor import listed
from ..inputs import TABLES
from ..library import gdal_errors, numpy_type
from ..servers import may_ask_a_server

OPEN_IT = "Run Open Satellite Product on it first, and use the layer that that makes."
NO_CLOUD_MASK = "If it is not all cloud, turn the cloud mask off in Open Satellite Product, or with --no-cloud-mask."
#: The metadata item that marks the panel's own temporary rasters.
PREVIEW_ITEM = "SGL_PREVIEW"
_WEB_DRIVERS = ("WMS", "WMTS")
_ARRAY_DRIVERS = ("netCDF", "HDF5Image", "HDF4Image")
_LOOK = 48  # The side of the little cube that shows which dimension is spectral.
# The means along a spectral dimension vary at least this many times as much as those along a dimension of space.
_SPECTRAL = 3.0
_SHEET = "is a spreadsheet. Save it as CSV, with the columns x, y and class."
_ARRAY = "GDAL cannot read. In Python, load it with {} and give the array to sgl_engine.prepare."
_TRAINING = "is a training archive of the Semi-Automatic Classification Plugin. Export it there as a vector layer."
_OTHER_KINDS = {
    ".mat": "is a MATLAB file, which " + _ARRAY.format("scipy.io.loadmat"),
    ".npy": "is a NumPy file, which " + _ARRAY.format("numpy.load"),
    ".npz": "is a NumPy file, which " + _ARRAY.format("numpy.load"),
    ".roi": "holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile.",
    ".hdr": "is only the header. Choose the data file beside it.",
    ".sgl": "is a training file. Give it to Apply Training, or to sgl apply.",
    **dict.fromkeys((".xlsx", ".xls", ".ods"), _SHEET),
    **dict.fromkeys((".scp", ".scpx"), _TRAINING),
}
# Drivers that small builds of GDAL, such as gdal-wheel, lack.
_OFTEN_LEFT_OUT = {"ENVI": (".bsq", ".bil", ".bip", ".dat"), "HFA": (".img",), "KML": (".kml", ".kmz")}


def refuse_other_kind(path: str) -> None:
    """Raise `SglError` with advice if the file's extension shows a kind of file that cannot be read here.

    Call it for a file that did not open, or not as what was wanted.
    """
    if advice := _OTHER_KINDS.get(Path(path).suffix.lower()):
        raise SglError(f"{path} {advice}")
    for driver, endings in _OFTEN_LEFT_OUT.items():
        if Path(path).suffix.lower() in endings and Path(path).is_file() and not gdal.GetDriverByName(driver):
            raise SglError(f"Cannot read {path}: this GDAL has no {driver} driver. Convert the file in QGIS first.")


@may_ask_a_server
def opens_as(path: str, kind: int) -> bool:
    """Return whether GDAL opens the path and finds bands or layers. `kind` is gdal.OF_RASTER or gdal.OF_VECTOR."""
    with suppress(SglError), gdal_errors("Not of that kind"):
        dataset = gdal.OpenEx(path, kind)
        return dataset is not None and bool(dataset.RasterCount if kind == gdal.OF_RASTER else dataset.GetLayerCount())
    return False


def is_only_a_raster(path: str) -> bool:
    """Return whether the file opens as a raster and not as a vector layer.

    A table of x, y and class does not count as a raster, although GDAL can take it for a grid.
    """
    return not path.lower().endswith(TABLES) and not opens_as(path, gdal.OF_VECTOR) and opens_as(path, gdal.OF_RASTER)


def refuse_unusable(dataset: Any, path: str) -> None:
    """Raise `SglError` with advice for a raster that opens but cannot be used, such as a web layer or a cut file."""
    driver = dataset.GetDriver().ShortName
    if driver in _WEB_DRIVERS:
        raise SglError(f"{path} is a web layer. Save the area as a GeoTIFF of band values first.")
    if dataset.GetMetadataItem(PREVIEW_ITEM):
        raise SglError(f"{path} is only the labelling panel's picture. Choose the scene itself, or a saved map.")
    if dataset.RasterCount == 0:
        inside = [name for name, _ in dataset.GetSubDatasets()]
        advice = (
            f"is a container of subdatasets. Choose one: {listed(inside, 4)}. Others can be more bands (--more)"
            if inside
            else "has no bands"
        )
        raise SglError(f"{path} {advice}.")
    if gdal.DataTypeIsComplex(dataset.GetRasterBand(1).DataType):
        raise SglError(f"{path} holds complex values. Convert it to amplitude or intensity first.")
    if driver in _ARRAY_DRIVERS and _is_side_on(dataset):
        raise SglError(
            f"{path} has its bands in a later dimension, so GDAL shows the cube from the side. Put the band dimension "
            'first, as in: gdalmdimtranslate -array "name=NAME,transpose=[2,0,1]" FILE turned.nc'
        )
    if driver == "ENVI":  # GDAL reads the missing end of an ENVI file as zeros.
        header = dataset.GetMetadata("ENVI")
        values = dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount
        needed = int(header.get("header_offset", 0)) + values * numpy_type(dataset.GetRasterBand(1).DataType).itemsize
        name = ("/vsigzip/" if header.get("file_compression") == "1" else "") + dataset.GetFileList()[0]
        with gdal_errors(f"{path} is truncated", CPL_VSIL_GZIP_WRITE_PROPERTIES="NO"):
            found = gdal.VSIStatL(name)
        if found and found.size < needed:
            raise SglError(f"{path} is truncated: it has {found.size:,} of {needed:,} bytes. Copy it again.")


def _is_side_on(dataset: Any) -> bool:
    """Return whether the columns or the rows are the spectrum, to judge by how the means vary along each dimension."""
    if dataset.RasterCount < _LOOK / 2 or dataset.GetGeoTransform(can_return_null=True) is not None:
        return False
    numbers = np.unique(np.linspace(1, dataset.RasterCount, _LOOK // 2).astype(int)).tolist()
    shape = (len(numbers), min(dataset.RasterYSize, _LOOK), min(dataset.RasterXSize, _LOOK))
    data = dataset.ReadRaster(0, 0, None, None, shape[2], shape[1], gdal.GDT_Float64, numbers)
    cube = np.ma.masked_invalid(np.frombuffer(data, np.float64).reshape(shape))
    if (nodata := dataset.GetRasterBand(1).GetNoDataValue()) is not None:
        cube = np.ma.masked_equal(cube, nodata)
    bands, *space = (float(np.ma.filled(cube.mean(axis=others).var(), 0)) for others in ((1, 2), (0, 2), (0, 1)))
    return max(space) > _SPECTRAL * max(bands, min(space))
