"""Cubes and labels as Python users have them: NumPy arrays, or xarray's, whose dimensions have names."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import SglError
from .source import ArraySource, BandFacts

_ROWS = ("y", "lat", "latitude", "row", "rows", "line", "lines", "downtrack", "northing")
_COLUMNS = ("x", "lon", "longitude", "column", "columns", "col", "sample", "samples", "crosstrack", "easting")
_MANY_BANDS, _FEW_ROWS = 600, 20  # No sensor's scene has this many bands, and a twentieth as many rows.


def bands_first(shape: tuple[int, ...]) -> SglError:
    return SglError(
        f"The cube has the shape {shape}, with its bands first. Move that axis last: numpy.moveaxis(cube, 0, -1)."
    )


def _space_first(array: Any) -> Any:
    """A DataArray with its rows and columns as the first two dimensions. One with other names is left as it is."""
    rows, columns = ([name for name in array.dims if str(name).lower() in known] for known in (_ROWS, _COLUMNS))
    if len(rows) == len(columns) == 1:
        return array.transpose(*rows, *columns, ...)
    bands = [name for name in array.dims if str(name).lower() in ("band", "bands", "wavelength")]
    return array.transpose(..., *bands)


def as_source(cube: Any) -> ArraySource:
    if not hasattr(cube, "dims"):
        source = ArraySource(cube)
        if source.shape[2] >= max(_MANY_BANDS, _FEW_ROWS * source.shape[0]):
            raise bands_first(source.shape)
        return source
    cube = _space_first(cube)
    values = np.asarray(cube)
    values = values.reshape(*values.shape[:2], -1) if values.ndim > 1 else values  # Dates are more bands.
    count = values.shape[-1]
    names = cube.attrs.get("long_name")  # Where rioxarray puts a file's band names.
    if cube.ndim == 3 and cube[cube.dims[2]].dtype.kind in "UO":
        names = cube[cube.dims[2]].values.tolist()
    facts = BandFacts.unknown(count)
    facts = replace(
        facts,
        scales=facts.scales * float(cube.attrs.get("scale_factor", 1)),
        offsets=facts.offsets + float(cube.attrs.get("add_offset", 0)),
    )
    if isinstance(names, (list, tuple)) and len(names) == count:
        facts = replace(facts, names=[str(name or "") for name in names])
    if "wavelength" in cube.coords and cube["wavelength"].shape == (count,):
        given = cube["wavelength"].values.astype(float).tolist()
        facts = replace(
            facts, wavelengths=[(each * 1e3 if each < 100 else each) if each > 0 else None for each in given]
        )
    return ArraySource(values, facts, cube.attrs.get("_FillValue", cube.attrs.get("nodata")))


def as_label_image(labels: Any, cube_shape: tuple[int, ...]) -> Any:
    """(rows, columns), with 0 where a DataArray has nodata."""
    if hasattr(labels, "dims"):
        nodata, labels = labels.attrs.get("_FillValue"), np.asarray(_space_first(labels))
        labels = np.where((labels == nodata) | (labels != labels), 0, labels)
        labels = labels[:, :, 0] if labels.shape[2:] == (1,) else labels
    if cube_shape[:2] != np.shape(labels) == cube_shape[1:]:
        raise bands_first(cube_shape)
    return labels
