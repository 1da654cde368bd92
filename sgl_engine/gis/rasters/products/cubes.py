"""Data cubes in NetCDF or Zarr, as xarray, openEO and odc-stac write them: a variable (time, y, x) for each band."""

from __future__ import annotations

import datetime
import itertools
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ....addresses import file_name, is_signed
from ....data.arrays import COLUMN_NAMES, ROW_NAMES
from ....data.bands import MSI, Band, sensor_band, sensor_by_names, words_of
from ....data.quality import CONVENTIONS, Convention, convention_for, has_word, is_measurement, preferred_layer
from ....data.seasons import check_season_size, date_in, dated, solar_dates
from ....data.windows import Window
from ....errors import ServerError, SglError
from ....monitor import listed
from ...grid import Grid
from ...regridding import longitude_of
from .folder import gdal_name, lacks
from .hdf import NETCDF_ENDINGS, HdfFile, is_zarr
from .product import FoundProduct, Product, ProductBand, Reader

_UNITS = {
    "day": 86400,
    "hour": 3600,
    "minute": 60,
    "second": 1,
    "millisecond": 1e-3,
    "microsecond": 1e-6,
    "nanosecond": 1e-9,
}
# Coordinates may be this share of a pixel off an even spacing, beyond the rounding of the type that they are stored in.
_UNEVEN = 0.05
_MOST_IMAGES = 100_000  # A cube with more images than this is far beyond the limits, and they are not even listed.


@dataclass(frozen=True)
class _Plane:
    """One image of one variable."""

    variable: str
    #: Its index along each dimension that is not one of space.
    at: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class _Variables:
    """A `product.Cube` that reads its bands from the variables of a NetCDF or Zarr file.

    Its values are float32, with NaN for nodata and for cloud.
    """

    file: HdfFile
    dimensions: dict[str, list[str]]
    #: The names of the dimensions of rows and of columns.
    axes: tuple[str, str]
    #: The number of rows if they are stored from south to north, and otherwise 0.
    flipped_rows: int
    #: The images that each band is mosaicked from, each with its quality layer or None.
    bands: list[list[tuple[_Plane, _Plane | None]]]
    convention: Convention | None
    block: tuple[int, int]
    groups: list[list[int]]

    def _image(self, plane: _Plane, window: Window) -> np.ndarray:
        """Read a window of one image, with north up."""
        top = self.flipped_rows - window.bottom if self.flipped_rows else window.top
        starts = dict(plane.at) | dict(zip(self.axes, (top, window.left)))
        counts = dict(zip(self.axes, window.shape))
        own = self.dimensions[plane.variable]
        values = self.file.read(plane.variable, [starts[each] for each in own], [counts.get(each, 1) for each in own])
        image = np.moveaxis(values, [own.index(each) for each in self.axes], [-2, -1]).reshape(window.shape)
        return image[::-1] if self.flipped_rows else image

    def quality_sample(self, shape: tuple[int, int]) -> np.ndarray:
        """Return a few rows of each quality layer, spread from the top to the bottom."""
        rows = [Window(top, 0, top + 1, shape[1]) for top in np.linspace(0, shape[0] - 1, 8, dtype=int).tolist()]
        layers = {quality for images in self.bands for _, quality in images if quality}
        return np.array([self._image(each, row) for each in layers for row in rows])

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, None]:
        values = np.full((len(bands), *window.shape), np.nan, np.float32)
        cloudy: dict[_Plane, np.ndarray] = {}
        for target, band in zip(values, bands):
            for plane, quality in self.bands[band]:
                image = self._image(plane, window)
                is_new = np.isnan(target) & (image != self.file.packing(plane.variable)[2])
                if quality and self.convention:
                    if quality not in cloudy:
                        cloudy[quality] = self.convention.leaves_out(self._image(quality, window)[:, :, None])
                    is_new &= ~cloudy[quality]
                np.copyto(target, image, "unsafe", is_new)
        return np.moveaxis(values, 0, 2), None


def _images(file: HdfFile) -> tuple[dict[str, list[str]], tuple[str, str]]:
    """Return the dimensions of each variable that has rows and columns, and the names of those two dimensions."""
    arrays = file.arrays()
    names = list(dict.fromkeys(name for own in arrays.values() for name in own))
    rows, columns = (next((name for name in names if name.lower() in known), "") for known in (ROW_NAMES, COLUMN_NAMES))
    images = {
        name: own
        for name, own in arrays.items()
        if {rows, columns} <= set(own) and name.lower() not in (*ROW_NAMES, *COLUMN_NAMES)
    }
    return images, (rows, columns)


def _dates(file: HdfFile, axis: str, longitude: float = 0.0) -> list[datetime.date] | None:
    """Return the dates along an axis, or None if it is not one of time.

    The axis may give them in the units of the CF conventions, or as labels that each hold a date. A time of day
    gives the date by the sun at this longitude.
    """
    if not file.has(axis):
        return None
    unit = re.match(r"\s*([a-z]+?)s? since (\d{1,4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?))?", file.packing(axis)[3])
    if not unit or unit[1] not in _UNITS:
        written = [date_in(label) for label in _labels(file, axis, file.shape(axis, 1)[0])]
        return list(filter(None, written)) if all(written) else None
    try:
        start = datetime.datetime(*(int(each or 0) for each in unit.groups()[1:]))  # type: ignore[arg-type]
        steps = file.vector(axis, file.shape(axis, 1)[0]).tolist()
        return solar_dates([start + datetime.timedelta(seconds=step * _UNITS[unit[1]]) for step in steps], longitude)
    except (ValueError, OverflowError) as error:
        if is_signed(file.path):
            raise SglError(
                f"Cannot read the cube {file.path} from a signed address. Use credentials, or download it."
            ) from error
        raise lacks(file.path, f"dates in {axis}") from error


def _is_named_as_cube(path: str) -> bool:
    """Return whether the path is that of a whole NetCDF file or Zarr store, and not of one variable in it."""
    return (is_zarr(path) or file_name(path).lower().endswith(NETCDF_ENDINGS)) and '"' not in path


def holds(path: str) -> bool:
    """Return whether the path is a cube on a map grid that has dates, or that GDAL does not show as one raster."""
    if not _is_named_as_cube(path):
        return False
    try:
        return _is_cube(path)
    except ServerError:
        raise
    except SglError:  # The file is then opened as a plain raster, or `failure_of` says what is wrong.
        return False


def _is_cube(path: str) -> bool:
    """Open a NetCDF or Zarr file, and return whether it is one for this reader."""
    file = HdfFile(gdal_name(path))
    images, axes = _images(file)
    has_dates = any(_dates(file, name) for own in images.values() for name in own if name not in axes)
    return all(map(file.has, axes)) and (len(images) > 1 or has_dates or (is_zarr(path) and bool(images)))


def failure_of(path: str) -> SglError | None:
    """Return why a file that is named as a cube cannot be read as one, or None if it is not named so or can be."""
    try:
        if _is_named_as_cube(path):
            _is_cube(path)
    except SglError as error:
        return error
    return None


def _grid(file: HdfFile, variable: str, axes: tuple[str, str]) -> tuple[Grid, bool]:
    """Return the cube's grid with north up, and whether the file stores its rows with south up."""
    y, x = (file.vector(name, file.shape(name, 1)[0]) for name in axes)
    down, across = ((axis[-1] - axis[0]) / max(len(axis) - 1, 1) for axis in (y, x))
    for name, axis, step in zip(axes, (y, x), (down, across)):
        rounding = np.spacing(np.abs(axis).max().astype(np.result_type(file.dtype(name), np.float32)))
        slack = _UNEVEN * abs(step) + rounding
        if not step or not (np.abs(axis - axis[0] - step * np.arange(len(axis))) <= slack).all():
            raise SglError(f"The coordinate {name} of {file.path} is not evenly spaced. Warp it to a map grid first.")
    owners = [str(file.attribute(variable, "grid_mapping") or "crs"), "spatial_ref", variable, "/"]
    texts = (file.attribute(owner, name) for owner in owners for name in ("crs_wkt", "spatial_ref", "crs"))
    definition = next((text for text in texts if text), "")
    crs = file.crs(definition, "CRS") if definition else file.own_crs(variable)
    if not crs and axes[0].lower().startswith("lat"):
        crs = file.crs(4326, "CRS")
    transform = float(x[0] - across / 2), float(across), 0.0, float(y.max() + abs(down) / 2), 0.0, -float(abs(down))
    return Grid((len(y), len(x)), transform, crs), bool(down > 0)


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a data cube as a `Product`, with a band for each measurement on each date."""
    file = HdfFile(found.path)
    images, axes = _images(file)
    grid, is_flipped = _grid(file, next(iter(images)), axes)
    sizes = {name: size for each, own in images.items() for name, size in zip(own, file.shape(each, len(own)))}
    longitude = longitude_of(grid)
    times = {name: dates for name in sizes if name not in axes and (dates := _dates(file, name, longitude))}
    others = [math.prod(sizes[name] for name in own if name not in axes) for own in images.values()]
    days = max((len(set(each)) for each in times.values()), default=1)
    if sum(others) > _MOST_IMAGES:
        check_season_size(days, sum(others), found.path)

    # This holds the images of each day, by date and then by the band's name.
    planes: dict[datetime.date | None, dict[str, list[_Plane]]] = defaultdict(lambda: defaultdict(list))
    for variable in sorted(images, key=words_of) if is_zarr(found.path) else images:
        own = [name for name in images[variable] if name not in axes]
        labels = {name: _labels(file, name, sizes[name]) for name in own if name not in times}
        for indices in itertools.product(*(range(sizes[name]) for name in own)):
            at = dict(zip(own, indices))
            parts = ([variable] if len(images) > 1 or not labels else []) + [labels[name][at[name]] for name in labels]
            date = next((times[name][at[name]] for name in own if name in times), None)
            planes[date][" ".join(filter(None, parts))].append(_Plane(variable, tuple(at.items())))

    names = list(dict.fromkeys(name for own in planes.values() for name in own))
    word, layer = preferred_layer(names)
    kept = [name for name in names if is_measurement(name)] or names
    check_season_size(days, sum(len(own.keys() & kept) for own in planes.values()), found.path)
    sensor = MSI if word == "scl" else sensor_by_names(kept)
    bands: list[ProductBand] = []
    sources = []
    groups: list[list[int]] = []
    for date in sorted(planes, key=lambda each: each or datetime.date.max):
        groups.append([])
        quality = [plane for name, own in planes[date].items() if word and has_word(name, word) for plane in own]
        for name in (each for each in kept if each in planes[date]):
            own_planes = planes[date][name]
            band = sensor_band(sensor, name) or Band(name)
            scale, offset, _, _ = file.packing(own_planes[0].variable)
            groups[-1].append(len(bands))
            bands.append(ProductBand(dated(band, date) if date and len(planes) > 1 else band, scale, offset))
            sources.append([(plane, _same_time(plane, quality)) for plane in own_planes])
    first = next(iter(images))
    chunk = dict(zip(images[first], file.chunk(first)))
    block = (chunk[axes[0]] or 1, chunk[axes[1]] or grid.shape[1])
    flipped_rows = grid.shape[0] if is_flipped else 0
    cube = _Variables(file, images, axes, flipped_rows, sources, None, block, list(filter(None, groups)))
    convention = None
    if word and mask_clouds and CONVENTIONS[word].bands == 1:
        convention = convention_for(word, file_name(found.path), lambda: cube.quality_sample(grid.shape))
        cube = replace(cube, convention=convention)
    masking = f"Cloud and shadow are masked in each date by the variable {layer.split()[0]}." if convention else ""
    if left_out := [name for name in names if name not in kept and not (convention and has_word(name, word))]:
        masking = f"{masking} Left out, as they are no measurements of the land: {listed(left_out)}.".strip()
    return Product(bands, grid, "float32", math.nan, masking, cube=cube)


def _same_time(plane: _Plane, quality: list[_Plane]) -> _Plane | None:
    """Return the `quality` image that shares the most indices with the plane, or None if there are none."""
    return max(quality, key=lambda each: len(set(each.at) & set(plane.at))) if quality else None


def _labels(file: HdfFile, axis: str, size: int) -> list[str]:
    """Return the names along a dimension of bands, or else their numbers from 1."""
    with suppress(SglError):
        if file.has(axis) and len(names := file.texts(axis)) == len(set(names)) == size:
            return names
    return [str(number) for number in range(1, size + 1)]


READER = Reader("a data cube", r"(?P<id>).*", _read, has_wavelengths=False, holds=holds)
