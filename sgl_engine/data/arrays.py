"""Cubes and labels as Python users have them: NumPy arrays, or xarray's, whose dimensions have names."""

from __future__ import annotations

import itertools
import math
import os
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..assumptions import Assumption, Topic
from ..errors import SglError
from ..monitor import listed
from .band_axis import bands_first
from .bands import Band, BandFacts, in_nanometres
from .quality import CONVENTIONS, convention_for, has_word, is_measurement, preferred_layer
from .seasons import check_season_size, dated
from .source import ArraySource

ROW_NAMES = ("y", "lat", "latitude", "row", "rows", "line", "lines", "downtrack", "northing")
COLUMN_NAMES = ("x", "lon", "longitude", "column", "columns", "col", "sample", "samples", "crosstrack", "easting")
_BANDS = ("band", "bands", "wavelength", "wavelengths", "variable")
_NODATA = ("_FillValue", "nodata", "missing_value")
# No sensor's scene has this many bands and only a twentieth as many rows, so such an array has its bands first.
_MANY_BANDS = 600
_FEW_ROWS = 20
_BACKGROUNDS = (-1, 255, -9999, 65535)  # Other tools mark unlabelled pixels with these.
_LEAST_BACKGROUND = 0.2  # Such a value is a class if it covers less than this share of the image, or less than 0 does.
_SAME_PLACE = 0.01  # Coordinates that differ by less than this many pixels are the same, but for rounding.


@dataclass(frozen=True)
class Frame:
    """Where a DataArray's pixels lie: the names of its rows' and columns' dimensions, and its coordinates on them."""

    dims: tuple[Any, Any] = ("y", "x")
    #: xarray's coordinates, including scalar ones such as the CRS. It is None for a NumPy array.
    coords: Any = None


def _as_data_array(array: Any) -> Any:
    """Turn an xarray Dataset into a DataArray, and return anything else unchanged.

    The Dataset's variables become bands, each after its own scale, offset and nodata are applied.
    """
    if not hasattr(array, "data_vars"):
        return array
    images = {name: each for name, each in array.data_vars.items() if each.ndim >= 2}
    if not images or len({frozenset(each.dims) for each in images.values()}) > 1:
        raise SglError(
            "The Dataset's variables do not all have the same dimensions. Choose those that are bands, as in "
            'dataset[["red", "nir"]].to_array().'
        )
    if len(images) == 1:
        return next(iter(images.values()))
    decoded = {
        name: each.where(~each.isin(_nodata_values(each))) * each.attrs.get("scale_factor", 1)
        + each.attrs.get("add_offset", 0)
        for name, each in images.items()
    }
    return type(array)(decoded).to_array()


def _in_order(array: Any) -> Any:
    """Transpose a DataArray to (rows, columns, any other dimensions by name, bands).

    The order in which the user had the dimensions therefore changes nothing.
    """
    rows, columns, bands = (
        [name for name in array.dims if str(name).lower() in known] for known in (ROW_NAMES, COLUMN_NAMES, _BANDS)
    )
    if not len(rows) == len(columns) == 1:
        return array.transpose(..., *bands)
    others = sorted((name for name in array.dims if name not in (*rows, *columns, *bands)), key=str)
    return array.transpose(*rows, *columns, *others, *bands)


def _nodata_values(array: Any) -> list[float]:
    """Return the nodata values that a DataArray's attributes declare."""
    declared = [array.attrs.get(name) for name in _NODATA] + list(np.ravel(array.attrs.get("nodatavals", ()))[:1])
    return [float(np.ravel(each)[0]) for each in declared if each is not None]


def frame_of(cube: Any) -> Frame:
    """Return the names and coordinates of a cube's rows and columns. A NumPy array gets a frame with no coordinates."""
    if not hasattr(cube, "dims"):
        return Frame()
    cube = _in_order(_as_data_array(cube))
    return Frame(cube.dims[:2], cube.isel(dict.fromkeys(cube.dims[2:], 0), drop=True).coords.to_dataset().coords)


def as_source(cube: Any, as_declared: bool = False) -> ArraySource:
    """Wrap the user's NumPy or xarray cube as a `Source`.

    Several dates become more bands. With `as_declared`, their quality layers are neither left out nor used as masks.
    """
    if isinstance(cube, (str, os.PathLike)):
        raise SglError(f'The cube must be an array, and "{cube}" is a path. For files, call sgl_engine.run.')
    if not hasattr(cube, "dims"):
        cube = np.asanyarray(cube)
        source = ArraySource(cube.reshape(*cube.shape[:2], -1) if cube.ndim == 4 and cube.size else cube)
        if source.shape[2] >= max(_MANY_BANDS, _FEW_ROWS * source.shape[0]):
            raise bands_first(source.shape)
        return source
    given = _as_data_array(cube)
    cube = _in_order(given)
    values = np.asarray(cube)
    if not values.size:
        raise SglError(f"The cube is empty: its shape is {values.shape}.")
    values = values.reshape(*values.shape[:2], -1) if values.ndim > 1 else values  # Dates are more bands.
    count = values.shape[-1]
    scales, offsets = (
        _for_each_band(cube, count, *each) for each in (("scale_factor", "scales", 1), ("add_offset", "offsets", 0))
    )
    facts = BandFacts(count, _describe_bands(cube, count), scales, offsets)
    nodata = next(iter(_nodata_values(cube)), None)
    return _as_season(values, facts, nodata, _dates(cube), as_declared)


def _dates(cube: Any) -> list[Any]:
    """Return each band's date, or an empty list if the first dimension after rows and columns is not time."""
    if cube.ndim < 3 or cube.dims[2] not in cube.coords or cube[cube.dims[2]].dtype.kind != "M":
        return []
    days = cube[cube.dims[2]].values.astype("datetime64[D]")
    return np.repeat(days, math.prod(cube.shape[3:])).tolist()


def _as_season(
    values: np.ndarray, facts: BandFacts, nodata: float | None, dates: list[Any], as_declared: bool
) -> ArraySource:
    """Return a source for a cube with named dimensions. If it has several dates, each band is named by its date.

    Unless `as_declared`, bands that are not measurements are left out. If each date has a quality layer among them,
    that layer masks its own date.
    """
    names = facts.names
    word = preferred_layer(names)[0]
    kept = [index for index, name in enumerate(names) if is_measurement(name)]
    if len(set(dates)) > 1:
        # Two images of one day count once, as they do in a file.
        counted = {(dates[index], names[index] or index) for index in kept}
        check_season_size(len(set(dates)), len(counted), "The cube")
        facts = replace(facts, bands=[dated(band, date) for band, date in zip(facts.bands, dates)])
    if as_declared or len(kept) in (0, len(names)):
        return ArraySource(values, facts, nodata)
    others = listed(dict.fromkeys(name for name in names if not is_measurement(name)))
    left_out = Assumption(Topic.BANDS, f"Left out, as their names are not those of measurements: {others}.")
    if not word or CONVENTIONS[word].bands > 1:
        return ArraySource(values[:, :, kept], facts.of(kept), nodata, [left_out])
    layers = [index for index, name in enumerate(names) if has_word(name, word)]
    convention = convention_for(word, "", lambda: values[:, :, layers])
    size = len(kept) // len(layers)
    clear = values[:, :, kept].astype(np.result_type(values.dtype, np.float32))
    for turn, layer in enumerate(layers):
        clear[convention.leaves_out(values[:, :, [layer]]), turn * size : (turn + 1) * size] = np.nan
    masked = Assumption(Topic.CLOUDS, f"Each date is masked by its own layer, which is read as {convention.name}.")
    return ArraySource(clear, facts.of(kept), nodata, [left_out, masked])


def _for_each_band(cube: Any, count: int, name: str, plural: str, default: float) -> np.ndarray:
    """Return a number for each band, such as its scale, from the cube's coordinate or attribute `name`.

    That may hold one number, or one for each band. In the second case rioxarray calls the attribute `plural`.
    """
    key = plural if plural in cube.attrs else name
    given = cube.coords[name].values if name in cube.coords else cube.attrs.get(key, default)
    try:
        numbers = np.ravel(np.array(given, float))
    except (TypeError, ValueError):
        numbers = np.empty(0)
    numbers = numbers[:1] if len(set(numbers)) == 1 else numbers  # The attribute outlives a choice of bands.
    if (
        len(numbers) not in (1, cube.shape[-1], count)
        or not np.isfinite(numbers).all()
        or (default and not numbers.all())
    ):
        raise SglError(
            f"The cube's {key} must be one number, or one for each of its {cube.shape[-1]} bands: {given!r}."
        )
    return np.resize(numbers, count)


def _describe_bands(cube: Any, count: int) -> list[Band]:
    """Return each band's name, wavelength and width, read from the cube's last dimension.

    With several dates, the names and wavelengths repeat.
    """
    if cube.ndim < 3:
        return [Band()] * count
    last = cube.dims[-1]
    length = cube.shape[-1]

    def along_bands(*names: str) -> list[Any]:
        """Return the values of the first of these coordinates that runs along the bands, or zeros if none does."""
        found = (cube[name].values.tolist() for name in names if name in cube.coords and cube[name].dims == (last,))
        return next(found, [0] * length)

    names = cube.attrs.get("long_name")  # Where rioxarray puts a file's band names.
    if cube[last].dtype.kind in "UO":
        names = cube[last].values.tolist()
    names = names if isinstance(names, (list, tuple)) and len(names) == length else [""] * length
    bands = []
    for name, centre, width in zip(names, along_bands("wavelength", "wavelengths"), along_bands("fwhm")):
        wavelength = in_nanometres(float(centre))
        bands.append(
            Band(str(name or ""), wavelength, width * wavelength / float(centre) if wavelength and width > 0 else None)
        )
    return list(itertools.islice(itertools.cycle(bands), count))


def as_label_image(labels: Any, cube_shape: tuple[int, ...], frame: Frame) -> Any:
    """Return the user's labels as an image (rows, columns), with 0 where they are masked or nodata."""
    if hasattr(labels, "dims"):
        labels = _in_order(_as_data_array(labels))
        nodata = _nodata_values(labels)
        labels = np.asarray(on_frame(labels, frame, "labels", fill=0))
        labels = np.where(np.isin(labels, nodata) | (labels != labels), 0, labels)
        labels = labels[:, :, 0] if labels.shape[2:] == (1,) else labels
    if cube_shape[:2] != np.shape(labels) == cube_shape[1:]:
        raise bands_first(cube_shape)
    labels = np.ma.filled(labels, 0)
    _refuse_other_background(np.asarray(labels))
    return labels


def _refuse_other_background(labels: np.ndarray) -> None:
    """Raise `SglError` if the unlabelled pixels hold another usual mark than 0, which may then be a class."""
    if labels.dtype.kind not in "iuf":
        return
    zeros = np.count_nonzero(labels == 0)
    for mark in _BACKGROUNDS:
        count = np.count_nonzero(labels == np.float64(mark))
        is_mask = mark > 0 and count + zeros == labels.size  # A mask may be 255 for true.
        if count > max(zeros, _LEAST_BACKGROUND * labels.size) and not is_mask:
            remedy = f"numpy.where(labels == {mark}, 0, labels{' + 1' if zeros else ''})"
            raise SglError(
                f"{count / labels.size:.0%} of the labels' pixels are {mark}, which looks like their background. "
                f"Unlabelled pixels must be 0: give {remedy}."
            )


def on_frame(array: Any, frame: Frame, what: str, fill: float) -> Any:
    """Return a DataArray moved onto the cube's coordinates, or unchanged unless both have coordinates.

    The array may be flipped, shifted by whole pixels, or smaller. Pixels that it lacks get `fill`, and `what` names it
    in error messages.
    """
    if not hasattr(array, "dims") or frame.coords is None:
        return array
    array = _in_order(_as_data_array(array))
    if not array.size:
        raise SglError(f"The {what} are empty: their shape is {array.shape}. A slice must run the way its axis does.")
    if set(frame.dims) <= set(array.dims):
        array = array.transpose(*frame.dims, ...)
    for own, theirs in zip(array.dims, frame.dims):
        if own not in array.coords or theirs not in frame.coords:
            continue
        given = array[own].values
        wanted = frame.coords[theirs].values
        if np.array_equal(given, wanted):
            continue
        problem = (
            f"The {what}' coordinate {own} ({given[0]} to {given[-1]}) does not fit "
            f"the cube's ({wanted[0]} to {wanted[-1]})."
        )
        if len(wanted) < 2 or {given.dtype.kind, wanted.dtype.kind} - set("iuf") or len(np.unique(given)) < len(given):
            raise SglError(problem)
        step = float(np.abs(np.diff(wanted.astype(float))).min())
        slack = _SAME_PLACE * step + float(
            np.spacing(np.abs(given).max().astype(min(given.dtype, wanted.dtype, key=lambda each: each.itemsize)))
        )
        ordered = np.sort(wanted.astype(float))
        after = np.clip(np.searchsorted(ordered, given), 1, len(ordered) - 1)
        misses = np.minimum(np.abs(given - ordered[after - 1]), np.abs(given - ordered[after]))
        inside = (given > wanted.min() - step / 2) & (given < wanted.max() + step / 2)
        coarser = len(given) > 1 and np.abs(np.diff(given.astype(float))).min() > 1.5 * step
        if not inside.any() or (misses[inside] > slack).any() or coarser:
            raise SglError(f"{problem} Put them on its grid first, as with reindex_like or rio.reproject_match.")
        array = array.sortby(own).reindex({own: wanted}, method="nearest", tolerance=slack, fill_value=fill)
    return array
