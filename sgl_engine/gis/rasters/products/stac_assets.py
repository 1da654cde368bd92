"""The assets of STAC Items as one scene's bands: each day's items mosaicked, and masked by their own layers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from ....addresses import file_name, without_secrets
from ....data.quality import Convention, convention_for
from ....data.windows import Window
from ....errors import ServerError, SglError
from ...grid import Grid
from ...library import gdal_errors
from ...regridding import covering, regridded
from ..descriptions import some_rows
from .stac_items import Asset, Item

_CONNECTIONS = 16  # This many assets are read at once. They mostly wait for their server.
#: These allow no format that could point at other files, and stop GDAL from looking for side-cars.
_DRIVERS = ["GTiff", "JP2OpenJPEG", "JP2KAK", "JP2ECW"]
_OPTIONS = {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR", "GDAL_PAM_ENABLED": "NO"}
_BLOCK = 512
_ADVICE = {
    "40[13]|AWS_|AccessDenied|Credential": (
        "Access is refused. If its address is signed, the signature has expired: search and sign again. If it needs an "
        "account, give GDAL your credentials."
    ),
    "404|409|No such file|does not exist": (
        "It is missing, or its address must be signed. Search again, or leave that item out."
    ),
}


class QualityLayer(NamedTuple):
    """An item's quality asset, and the convention by which its values mark cloud."""

    asset: Asset
    convention: Convention


@contextmanager
def _opened(asset: Asset) -> Iterator[tuple[Any, Grid]]:
    """Open an asset, and yield its dataset and its grid. A failure raises `SglError`, with advice if there is any."""
    try:
        with gdal_errors(f"Cannot read {asset.called}", **_OPTIONS):
            drivers = [name for name in _DRIVERS if gdal.GetDriverByName(name)]
            dataset = gdal.OpenEx(asset.path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, allowed_drivers=drivers)
            if dataset is None or dataset.RasterCount < asset.number:
                raise RuntimeError("it is not the GeoTIFF or JPEG 2000 file that the item describes.")
            transform = dataset.GetGeoTransform(can_return_null=True)
            shape = dataset.RasterYSize, dataset.RasterXSize
            grid = Grid(shape, tuple(transform), dataset.GetProjection() or "") if transform else asset.grid
            if grid is None:
                raise RuntimeError("it has no map grid. Choose a collection that is terrain corrected.")
            yield dataset, grid
    except ServerError:
        raise
    except SglError as error:
        cause = str(error).replace(without_secrets(asset.path), "").rpartition(asset.called)[2]
        advice = next((text for pattern, text in _ADVICE.items() if re.search(pattern, cause)), "")
        raise SglError(f"{str(error).rstrip('.')}. {advice}".strip()) from error


def grid_of_asset(asset: Asset) -> Grid:
    """Return the grid that the item declares for the asset, or else open its file to find the grid."""
    if asset.grid:
        return asset.grid
    with _opened(asset) as (_, grid):
        return grid


def quality_layer_of(item: Item) -> QualityLayer | None:
    """Return the item's quality layer with the convention for reading it, or None if it has none."""
    if item.quality is None:
        return None
    word, asset = item.quality

    def sample() -> np.ndarray:
        with _opened(asset) as (dataset, _):
            return some_rows(dataset.GetRasterBand(asset.number))

    return QualityLayer(asset, convention_for(word, file_name(asset.path), sample))


def _read(asset: Asset, target: Grid, window: Window, bands: int = 0) -> np.ndarray:
    """Return an asset's reflectance in a window of the `target` grid, as (rows, columns, 1) with NaN for nodata.

    For a quality layer, give the number of `bands`: that many are then returned as they are stored.
    """
    declared = asset.grid and covering(asset.grid, target)
    # The asset misses the window, so it is not opened.
    if declared and not declared.grown(1, target.shape).overlap(window):
        return np.full((*window.shape, bands or 1), np.nan, np.float32)
    with _opened(asset) as (dataset, grid):
        numbers = list(range(1, bands + 1)) or [asset.number]

        def read(box: Window) -> np.ndarray:
            data = dataset.ReadRaster(box.left, box.top, *box.shape[::-1], buf_type=gdal.GDT_Float32, band_list=numbers)
            return np.moveaxis(np.frombuffer(data, np.float32).reshape(-1, *box.shape), 0, 2)

        values = regridded(read, grid, target, window, len(numbers))
        if not bands:
            band = dataset.GetRasterBand(asset.number)
            nodata = band.GetNoDataValue() if asset.nodata is None else asset.nodata
            values[values == nodata] = np.nan
            values *= np.float32(asset.scale or band.GetScale() or 1)
            values += np.float32(asset.offset if asset.scale else band.GetOffset() or 0)
        return values


@dataclass(frozen=True)
class Mosaics:
    """A `product.Cube` whose bands are each mosaicked from the assets of one day's items.

    Its values are reflectance in float32, with NaN for nodata and for cloud.
    """

    grid: Grid
    #: Each band's asset in each item of its day, with that item's quality layer or None.
    bands: list[list[tuple[Asset, QualityLayer | None]]]
    #: The indices of each day's bands.
    groups: list[list[int]]
    block: tuple[int, int] = (_BLOCK, _BLOCK)
    #: GDAL sets up PROJ and its connections anew in each thread, so the threads last as long as the scene.
    _pool: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(_CONNECTIONS, "sgl-fetch"))

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, None]:
        def cloudy(layer: QualityLayer) -> np.ndarray:
            """Return which pixels of the window the quality layer leaves out."""
            return layer.convention.leaves_out(_read(layer.asset, self.grid, window, layer.convention.bands))

        def mosaic(index: int) -> None:
            """Fill one band's values, giving each pixel that of the first asset in which it is clear and has data."""
            for asset, layer in self.bands[bands[index]]:
                wanted = np.isnan(values[index]) & ~(clouds[layer] if layer else np.False_)
                if wanted.any():  # What is all cloud is never fetched.
                    np.copyto(values[index], _read(asset, self.grid, window)[:, :, 0], where=wanted)

        values = np.full((len(bands), *window.shape), np.nan, np.float32)
        layers = list(dict.fromkeys(layer for band in bands for _, layer in self.bands[band] if layer))
        clouds = dict(zip(layers, self._pool.map(cloudy, layers)))
        list(self._pool.map(mosaic, range(len(bands))))
        return np.moveaxis(values, 0, 2), None
