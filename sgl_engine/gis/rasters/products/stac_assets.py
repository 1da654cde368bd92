"""The assets of STAC Items as one scene's bands: each day's items mosaicked, and masked by their own layers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
from osgeo import gdal

from ....addresses import file_name, is_remote
from ....data.quality import Convention, convention_for
from ....data.windows import Window
from ....errors import SglError
from ....execution.runtime import Share, on_a_worker
from ...grid import Grid
from ...library import gdal_errors
from ...regridding import covering, regridded
from ...servers import ask
from ..bands import is_transparency
from ..descriptions import describe_band, some_pixels, some_rows
from .stac_items import Asset, Item, Layout

_CONNECTIONS = 16  # This many assets are read at once. They mostly wait for their server.
#: These allow no format that could point at other files, and stop GDAL from looking for side-cars.
_DRIVERS = ["GTiff", "JP2OpenJPEG", "JP2KAK", "JP2ECW"]
_OPTIONS = {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR", "GDAL_PAM_ENABLED": "NO"}
_BLOCK = 512
# With its offset, Sentinel-2 stores a reflectance of 0 as 1000. The atmospheric correction overshoots, but seldom by
# so much that more than this share of a band is darker than this.
_DARKEST_REFLECTANCE = -0.03
_MOST_DARKER = 0.01
_GLANCE = 64  # To judge that, a band is read at this many pixels a side, which its smallest overview gives.

Outcome = TypeVar("Outcome")


class QualityLayer(NamedTuple):
    """An item's quality asset, and the convention by which its values mark cloud."""

    asset: Asset
    convention: Convention


def _look_at(asset: Asset, work: Callable[[Any, Grid], Outcome]) -> Outcome:
    """Open an asset, call `work` with its dataset and its grid, and return the result."""

    def attempt() -> Outcome:
        with gdal_errors(f"Cannot read {asset.called}", **_OPTIONS):
            drivers = [name for name in _DRIVERS if gdal.GetDriverByName(name)]
            dataset = gdal.OpenEx(asset.path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, allowed_drivers=drivers)
            if dataset is None or dataset.RasterCount < asset.number:
                raise RuntimeError("it is not the GeoTIFF or JPEG 2000 file that the item describes.")
            transform = dataset.GetGeoTransform(can_return_null=True)
            shape = dataset.RasterYSize, dataset.RasterXSize
            grid = Grid(shape, tuple(transform), dataset.GetProjection() or "") if transform else asset.grid
            if grid is None:
                raise SglError(
                    f"Cannot read {asset.called}: it has no map grid. Choose a terrain-corrected collection."
                )
            return work(dataset, grid)

    return ask([asset.path], attempt)


def grid_of_asset(asset: Asset) -> Grid:
    """Return the grid that the item declares for the asset, or else open its file to find the grid."""
    return asset.grid or _look_at(asset, lambda _, grid: grid)


def layout_of(asset: Asset) -> Layout:
    """Open the asset's file, and return what it says of its bands."""

    def describe(dataset: Any, _: Grid) -> Layout:
        count = dataset.RasterCount
        bands = [dataset.GetRasterBand(number + 1) for number in range(count)]
        has_alpha = (
            count > 1 and bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand and is_transparency(bands[-1])
        )
        described = [describe_band(band, "") for band in bands]
        # GDAL tags the first three bands of any 8-bit file as colours, so the tags are trusted only for a picture.
        is_picture = count - has_alpha == 3
        named = [replace(band, name=band.name or band.colour) if is_picture else band for band in described]
        return Layout(named, count if has_alpha else None, bands[0].GetMaskFlags() == gdal.GMF_PER_DATASET)

    return _look_at(asset, describe)


def has_lost_its_offset(item: Item) -> bool:
    """Return whether the item's stored values are too low to have the offset that it declares.

    Land is darkest in the shortest wavelength, and water in the longest.
    """

    def is_too_dark(asset: Asset) -> bool:
        def glance(dataset: Any, _: Grid) -> np.ndarray:
            band = dataset.GetRasterBand(asset.number)
            return np.frombuffer(band.ReadRaster(buf_xsize=_GLANCE, buf_ysize=_GLANCE, buf_type=gdal.GDT_Float32), "f4")

        stored = _look_at(asset, glance)
        reflectance = stored[stored != asset.nodata] * (asset.scale or 1) + asset.offset
        return bool((reflectance < _DARKEST_REFLECTANCE).sum() > _MOST_DARKER * len(reflectance))

    return any(is_too_dark(item.bands[index][1]) for index in (0, -1))


def quality_layer_of(item: Item) -> QualityLayer | None:
    """Return the item's quality layer with the convention for reading it, or None if it has none."""
    if item.quality is None:
        return None
    word, asset = item.quality

    def sample() -> np.ndarray:
        return _look_at(asset, lambda dataset, _: some_rows(dataset.GetRasterBand(asset.number)))

    return QualityLayer(asset, convention_for(word, file_name(asset.path), sample))


def _read(assets: Sequence[Asset], target: Grid, window: Window, as_stored: bool = False) -> np.ndarray:
    """Return the reflectance of some bands of one file in a window of the `target` grid, with NaN for nodata.

    The result is (rows, columns, bands). A quality layer is read `as_stored`.
    """
    first = assets[0]
    declared = first.grid and covering(first.grid, target)
    # The asset misses the window, so it is not opened.
    if declared and not declared.grown(1, target.shape).overlap(window):
        return np.full((*window.shape, len(assets)), np.nan, np.float32)
    numbers = [asset.number for asset in assets]

    def from_file(dataset: Any, grid: Grid) -> np.ndarray:
        def read(box: Window) -> np.ndarray:
            place = (box.left, box.top, *box.shape[::-1])
            data = dataset.ReadRaster(*place, buf_type=gdal.GDT_Float32, band_list=numbers)
            values = np.moveaxis(np.frombuffer(data, np.float32).reshape(-1, *box.shape), 0, 2)
            if not (first.alpha or first.has_mask):
                return values
            mask = dataset.GetRasterBand(first.alpha) if first.alpha else dataset.GetRasterBand(1).GetMaskBand()
            return np.where(some_pixels(mask, *box[:2], *box.shape)[:, :, None] > 0, values, np.float32(np.nan))

        values = regridded(read, grid, target, window, len(numbers))
        for asset, plane in zip(() if as_stored else assets, np.moveaxis(values, 2, 0)):
            band = dataset.GetRasterBand(asset.number)
            nodata = band.GetNoDataValue() if asset.nodata is None else asset.nodata
            plane[plane == nodata] = np.nan
            plane *= np.float32(asset.scale or band.GetScale() or 1)
            plane += np.float32(asset.offset if asset.scale else band.GetOffset() or 0)
        return values

    return _look_at(assets[-1], from_file)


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
            assets = [replace(layer.asset, number=index + 1) for index in range(layer.convention.bands)]
            return layer.convention.leaves_out(_read(assets, self.grid, window, as_stored=True))

        def mosaic(indices: list[int]) -> None:
            """Fill bands that share their files, giving each pixel the first value that is clear and is data."""
            for sources in zip(*(self.bands[bands[index]] for index in indices)):
                layer = sources[0][1]
                wanted = [np.isnan(values[index]) & ~(clouds[layer] if layer else np.False_) for index in indices]
                if any(each.any() for each in wanted):  # What is all cloud is never fetched.
                    found = _read([asset for asset, _ in sources], self.grid, window)
                    for index, plane, where in zip(indices, np.moveaxis(found, 2, 0), wanted):
                        np.copyto(values[index], plane, where=where)

        values = np.full((len(bands), *window.shape), np.nan, np.float32)
        layers = list(dict.fromkeys(layer for band in bands for _, layer in self.bands[band] if layer))
        by_files: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for index, band in enumerate(bands):
            by_files[tuple(asset.path for asset, _ in self.bands[band])].append(index)
        # Files on disk keep nobody waiting, so they are not worth the start of more threads.
        each: Share = self._pool.map if any(is_remote(path) for paths in by_files for path in paths) else map
        clouds = dict(zip(layers, on_a_worker(lambda: list(each(cloudy, layers)))))
        on_a_worker(lambda: list(each(mosaic, list(by_files.values()))))
        return np.moveaxis(values, 0, 2), None
