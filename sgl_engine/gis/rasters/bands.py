"""Which of a file's bands are measurements."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...assumptions import Assumption, Topic, assumptions_from_json
from ...data.bands import Band, BandFacts, BandKind, name_key
from ...data.quality import is_udm2
from ...errors import SglError
from ...monitor import listed
from ..inputs import RasterInput
from .descriptions import (
    describe_band,
    in_patches,
    read_former_scaling,
    some_pixels,
    some_rows,
    with_wavelengths_from_names,
)
from .products.vrt import MASKING_ITEM, READING_ITEM, WARNINGS_ITEM

_LEFT_OUT = {
    BandKind.QUALITY: "Left out as quality flags or classes: band {}.",
    BandKind.OBSERVATION: "Left out, as they describe the observation and not the land: band {}.",
}
_MOST_CLASSES = 20
# To judge an alpha band, more and more rows are read until they hold enough values above 0.
_ROWS_TO_LOOK_AT = (8, 64, 1024)
_ENOUGH_VALUES = 100
_RAMP_STEP = 0.25  # A colour ramp's neighbouring entries are closer than this share of the entries' spread.


@dataclass(frozen=True)
class Bands:
    """The bands of a file that are to be read, and what was found out about the others."""

    #: The numbers of the bands to read, counted from 1.
    numbers: list[int]
    descriptions: list[Band]
    marked_bad: list[int]
    alpha: int | None
    #: The colour table as (entries, 4) RGBA values, if the one band holds indices into it.
    palette: np.ndarray | None = None
    #: Whether the file is a class map or another result, and so no imagery.
    is_result: bool = False
    assumptions: list[Assumption] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    #: The quality bands that were left out, by their numbers.
    quality: dict[int, Band] = field(default_factory=dict)
    #: The number of a band that is 0 where the others have no data, but is not tagged as transparency.
    data_mask: int | None = None


def choose_bands(dataset: Any, spec: RasterInput, imagery: bool) -> Bands:
    """Choose the bands to read: those that `spec` names, or else all that are measurements.

    A class raster is not `imagery`, and is taken as it is.
    """
    every = {number: dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)}
    if unknown := sorted(set(spec.bands) - set(every)):
        raise SglError(f"{spec.path} has bands 1 to {len(every)}, so it has no band {listed(unknown)}.")
    alphas = [n for n, band in every.items() if n > 1 and band.GetColorInterpretation() == gdal.GCI_AlphaBand]
    alpha = alphas[0] if alphas and (spec.as_declared or is_transparency(every[alphas[0]])) else None
    flags = re.findall(r"[\d.eE+-]+", dataset.GetMetadataItem("bbl", "ENVI") or "")
    flags = flags if len(flags) == len(every) else [band.GetMetadataItem("bbl") or "1" for band in every.values()]
    bad = [] if spec.bands else [n for n, flag in zip(every, flags) if re.fullmatch(r"0[.0eE+]*", flag)]
    numbers = sorted(set(spec.bands) or set(every) - {alpha, *bad})
    if not numbers:
        raise SglError(f"Every band of {spec.path} is marked as bad. Choose the bands to use.")
    data_mask = (
        len(every) if imagery and not (alpha or spec.bands or spec.as_declared) and _is_data_mask(every) else None
    )
    is_one_band = len(every) == (1 if data_mask is None else 2)
    described = {n: describe_band(every[n], spec.path if is_one_band and n == 1 else "") for n in numbers}
    measured = [n for n in numbers if described[n].kind is BandKind.MEASUREMENT and n != data_mask]
    names = [every[n].GetDescription() for n in measured]
    described |= dict(zip(measured, with_wavelengths_from_names([described[n] for n in measured], names)))
    if data_mask in described:
        described[len(every)] = replace(described[len(every)], kind=BandKind.OBSERVATION)
    if is_udm2(os.path.basename(spec.path), [band.GetDescription() for band in every.values()]):
        described = {number: replace(band, kind=BandKind.QUALITY) for number, band in described.items()}
    if spec.as_declared:
        described = {number: replace(band, kind=BandKind.MEASUREMENT) for number, band in described.items()}
    if not imagery:
        return Bands(numbers, list(described.values()), bad, alpha)
    assumptions = _assumptions_on_masks(dataset, numbers, alphas[:1], data_mask)
    assumptions += assumptions_from_json(dataset.GetMetadataItem(READING_ITEM))
    quality: dict[int, Band] = {}
    for kind, note in _LEFT_OUT.items():
        flagged = [number for number in numbers if described[number].kind is kind]
        is_wanted = spec.bands or (kind is BandKind.OBSERVATION and spec.keep_observations)
        if 0 < len(flagged) < len(numbers) and not is_wanted:
            numbers = [number for number in numbers if number not in flagged]
            quality |= {number: described[number] for number in flagged if kind is BandKind.QUALITY}
            if named := [f"{number} ({every[number].GetDescription()})" for number in flagged if number != data_mask]:
                assumptions.append(Assumption(Topic.BANDS, note.format(listed(named))))
    palette = _palette(every[numbers[0]]) if len(numbers) == 1 else None
    if palette is not None:
        text = "The band holds indices into a colour table, so its colours are used."
        assumptions.append(Assumption(Topic.VALUES, text))
    warnings = (dataset.GetMetadataItem(WARNINGS_ITEM) or "").splitlines()
    is_result = bool(dataset.GetMetadataItem("SGL_VERSION")) or (
        len(numbers) == 1 and _holds_classes(every[numbers[0]])
    )
    return Bands(
        numbers,
        [described[number] for number in numbers],
        bad,
        alpha,
        palette,
        is_result,
        assumptions,
        warnings,
        quality,
        data_mask,
    )


def _assumptions_on_masks(
    dataset: Any, numbers: list[int], alphas: list[int], data_mask: int | None
) -> list[Assumption]:
    """Return what was made of the bands that may be masks. `numbers` are the bands in use."""
    assumptions = [
        Assumption(Topic.BANDS, f"Band {alpha} is tagged as transparency, but is used as a measurement.")
        if alpha in numbers
        else Assumption(Topic.MASK, f"Band {alpha} is transparency, and is used as a mask.")
        for alpha in alphas
    ]
    if text := dataset.GetMetadataItem(MASKING_ITEM):
        assumptions.append(Assumption(Topic.MASK, text))
    if data_mask is not None:
        text = f"Band {data_mask} marks where there is data, and is used as a mask."
        assumptions.append(Assumption(Topic.BANDS, text))
    return assumptions


def band_facts(dataset: Any, chosen: Bands) -> BandFacts:
    """Return the descriptions, scales and offsets of the chosen bands."""
    bands = [dataset.GetRasterBand(number) for number in chosen.numbers]
    return BandFacts(
        dataset.RasterCount if chosen.alpha is None else dataset.RasterCount - 1,
        chosen.descriptions,
        np.array([band.GetScale() or 1.0 for band in bands]),
        np.array([band.GetOffset() or 0.0 for band in bands]),
        np.array([read_former_scaling(band) for band in bands]).T,
    )


def coloured(palette: np.ndarray, indices: np.ndarray, nodata: float | None) -> tuple[np.ndarray, np.ndarray]:
    """Look indices up in a colour table, and return their RGB (rows, columns, 3) and which pixels have a colour."""
    known = (indices >= 0) & (indices < len(palette)) & (indices != nodata)
    colours = palette[np.where(known, indices, 0).astype(np.intp)]
    return colours[:, :, :3], known & (colours[:, :, 3] > 0)


def _is_data_mask(bands: dict[int, Any]) -> bool:
    """Return whether the last band only marks where there is data.

    It does if it is named so, or if it has no name, has one value on the data, and is 0 just where the first band has
    no data.
    """
    first = bands[1]
    last = bands[len(bands)]
    if len(bands) == 1 or last.GetDescription():
        return len(bands) > 1 and name_key(last.GetDescription()) == "datamask"
    corner = some_pixels(last, 0, 0, min(last.YSize, 8), min(last.XSize, 8))
    if not np.isin(corner, (0, 1, 255)).all():  # This spares most rasters the reading of whole rows.
        return False
    marks = some_rows(last)
    if not (np.isin(marks, (0, 1)).all() or np.isin(marks, (0, 255)).all()) or not marks.any():
        return False
    values = some_rows(first)
    is_empty = ~np.isfinite(values) | (values == 0) | (values == first.GetNoDataValue())
    return bool(is_empty[marks == 0].all() and is_empty[marks > 0].mean() < 0.5 and len(np.unique(values)) > 2)


def is_transparency(band: Any) -> bool:
    """Return whether a band that is tagged as alpha really is transparency, which is mostly opaque.

    GDAL calls the fourth band of any 8-bit TIFF alpha, even when it is near infrared. Zeros say nothing, since both
    kinds are 0 in an empty border.
    """
    for count in _ROWS_TO_LOOK_AT:
        values = some_rows(band, count)
        if len(values := values[values > 0]) >= _ENOUGH_VALUES:
            break
    return not len(values) or bool((values == values.max()).mean() > 0.5)


def _holds_classes(band: Any) -> bool:
    """Return whether the band looks like a class map: it has category names, or a few whole numbers in patches."""
    band.GetMetadata()  # Only this makes a GeoTIFF load its .aux.xml.
    side = min(band.XSize, band.YSize, 16)
    chip = some_pixels(band, (band.YSize - side) // 2, (band.XSize - side) // 2, side, side)
    may_be_classes = len(np.unique(chip)) <= _MOST_CLASSES  # This spares most bands the reading of whole rows.
    return bool(band.GetCategoryNames()) or (may_be_classes and in_patches(band, _MOST_CLASSES))


def _palette(band: Any) -> np.ndarray | None:
    """Return the band's colour table as (entries, 4) RGBA values, or None if it has none.

    The result is also None for a colour ramp, which only colours a measurement.
    """
    table = band.GetColorTable()
    if table is None or table.GetCount() < 2:
        return None
    entries = np.array([table.GetColorEntry(index) for index in range(table.GetCount())], np.uint8)
    used = entries[np.unique(np.clip(np.nan_to_num(some_rows(band)), 0, len(entries) - 1)).astype(int), :3].astype(
        float
    )
    if len(used) < 2:
        return None
    steps = np.linalg.norm(np.diff(used, axis=0), axis=1)
    spread = np.linalg.norm(used - used.mean(axis=0), axis=1)
    return None if np.quantile(steps, 0.95) < _RAMP_STEP * spread.mean() else entries
