"""Finding out what a band is, from its metadata or from its file's name."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

import numpy as np
from osgeo import gdal

from ...addresses import file_name
from ...data.bands import MSI, OLI, TM, Band, BandKind, in_nanometres, sensor_band
from ...data.quality import LIKELY_NAMES, OBSERVATION_NAMES, SURE_NAMES

_FORMER_SCALING = "SGL_FORMER_SCALING"
_MOST_FLAGS = 64  # A few rows of a band of flags or classes hold at most this many different values.
#: How the files of each sensor are named. HLS has Landsat's bands in its L30 product, and Sentinel-2's in S30.
_FILE_NAMES = (
    (re.compile(r"L[CO]0?[89]|HLS\.L30", re.I), OLI),
    (re.compile(r"L(T0?[45]|E0?7)", re.I), TM),
    (re.compile(r"(L2A_)?T\d\d[A-Z]{3}_|S2[A-D]_|HLS\.S30", re.I), MSI),
)
_BAND_IN_NAME = re.compile(r"(?:^|[_.\- ])((?:S[RT]_)?B\d{1,2}A?)(?:_\d+m)?$", re.I)
_OPTICAL = (370, 2600)  # The range of optical wavelengths in nanometres. Days of the year end below it.
_COLOURS = {gdal.GCI_RedBand: "red", gdal.GCI_GreenBand: "green", gdal.GCI_BlueBand: "blue"}
_SAME_CENTRE = 0.01  # A band with a known sensor's name, and its wavelength to within this share, has its width too.


def describe_band(band: Any, path: str) -> Band:
    """Return a GDAL band's name, wavelength, width, kind and colour, as far as they can be found out.

    `path` is that of the band's file if it is the only band there, and otherwise "".
    """
    own = " ".join(band.GetDescription().split())
    name = "" if re.fullmatch(r"((band|layer)[ _]?)?\d*|[\d.]+ nm", own, re.I) else own
    named = _by_file_name(path) if path else Band()
    wavelength, width = _spectral_facts(band)
    wavelength = wavelength or _wavelength_with_unit(own)
    described = Band(name or named.name, wavelength or named.wavelength, width or (None if wavelength else named.width))
    if wavelength and not width:
        known = filter(None, (sensor_band(sensor, described.name) for sensor in (MSI, OLI, TM)))
        widths = (each.width for each in known if abs((each.wavelength or 0) / wavelength - 1) < _SAME_CENTRE)
        described = replace(described, width=next(widths, None))
    return replace(described, kind=_kind(band, described), colour=_COLOURS.get(band.GetColorInterpretation(), ""))


def _wavelength_with_unit(name: str) -> float | None:
    """Return the nanometres in a name such as "665 nm" or "Band 4 (0.665 Micrometers)", or None if it has none."""
    found = re.search(
        r"(?<![\d.-])(\d{1,5}(?:\.\d+)?)[ _]?(nm|nanomet|um|µm|μm|micromet)(?:ers|res)?(?![a-z])", name, re.I
    )
    return in_nanometres(float(found[1]), found[2]) if found else None


def with_wavelengths_from_names(bands: list[Band], names: list[str]) -> list[Band]:
    """Return the bands with wavelengths taken from their `names`, or unchanged if the names do not give any.

    The names must differ only in a number that is plainly a wavelength, as Band_503 and Band_510 do.
    """
    parts = [re.fullmatch(r"(\D*)(\d{3,4}(?:\.\d+)?)(\D*)", name) for name in names]
    numbers = np.array([float(each[2]) for each in parts if each])
    if any(band.wavelength for band in bands) or len(numbers) < max(len(names), 3):
        return bands
    is_one_pattern = len({(each[1], each[3]) for each in parts if each}) == 1
    # Numbers that are years would all be above 1000.
    is_optical = _OPTICAL[0] <= numbers.min() < 1000 and numbers.max() <= _OPTICAL[1]
    if not (is_one_pattern and is_optical and np.median(np.abs(np.diff(numbers))) > 1):  # Steps of 1 are a count.
        return bands
    return [replace(band, wavelength=number) for band, number in zip(bands, numbers.tolist())]


def band_metadata(band: Band, former_scaling: tuple[float, float] | None) -> dict[str, str]:
    """Return the metadata items from which `describe_band` and `read_former_scaling` read these facts back."""
    items = {"wavelength": f"{band.wavelength:.10g}", "wavelength_units": "nm"} if band.wavelength else {}
    items |= {"fwhm": f"{band.width:.10g}"} if band.width else {}
    return items | ({_FORMER_SCALING: " ".join(repr(float(each)) for each in former_scaling)} if former_scaling else {})


def read_former_scaling(band: Any) -> tuple[float, float]:
    """Return the band's recorded former scale and offset, or else its present ones. See `BandFacts.former_scaling`."""
    with suppress(ValueError):
        scale, offset = map(float, (band.GetMetadataItem(_FORMER_SCALING) or "").split())
        return scale, offset
    return band.GetScale() or 1.0, band.GetOffset() or 0.0


def some_pixels(band: Any, top: int, left: int, rows: int, columns: int) -> np.ndarray:
    """Read a rectangle of the band as float32, and raise `RuntimeError` if GDAL gives nothing.

    For a block that has failed before, GDAL may give nothing and log no error.
    """
    data = band.ReadRaster(left, top, columns, rows, buf_type=gdal.GDT_Float32)
    if data is None:
        raise RuntimeError("some of its pixels are missing.")
    return np.frombuffer(data, np.float32).reshape(rows, columns)


def some_rows(band: Any, count: int = 8) -> np.ndarray:
    """Read `count` whole rows of the band, evenly spread from its top to its bottom."""
    rows = np.unique(np.linspace(0, band.YSize - 1, count).astype(int)).tolist()
    return np.vstack([some_pixels(band, row, 0, 1, band.XSize) for row in rows])


def in_patches(band: Any, most: int) -> bool:
    """Return whether a few rows of the band hold from two to `most` different whole numbers, in runs."""
    values = np.nan_to_num(some_rows(band))
    runs = values.shape[1] > 1 and (np.diff(values, axis=1) == 0).mean() > 0.5
    return bool(runs and 1 < len(np.unique(values)) <= most and (values == np.round(values)).all())


def _by_file_name(path: str) -> Band:
    """Return the sensor's band that the file's name ends in, or else a band that is named after the file."""
    stem = PurePosixPath(file_name(path)).stem
    if path.startswith("<") or '"' in path:  # The path is the text of a VRT, or names a subdataset.
        return Band()
    if not (match := _BAND_IN_NAME.search(stem)):
        return Band(stem)
    sensor = next((bands for pattern, bands in _FILE_NAMES if pattern.match(stem)), {})
    return sensor_band(sensor, match[1].upper()) or Band(match[1].upper())


def _spectral_facts(band: Any) -> tuple[float | None, float | None]:
    """Return the band's wavelength and width in nanometres, as ENVI's header or GDAL itself gives them, or None."""
    facts = {key.lower(): value for key, value in band.GetMetadata().items()}
    centre = facts.get("wavelength")
    width = facts.get("fwhm") or facts.get("bandwidth")
    unit = ""
    if centre:
        unit = facts.get("wavelength_units") or facts.get("wavelength_unit") or ""
    else:
        centre, width = (band.GetMetadataItem(name, "IMAGERY") for name in ("CENTRAL_WAVELENGTH_UM", "FWHM_UM"))
        unit = "um"
    wavelength = None
    with suppress(TypeError, ValueError):
        wavelength = in_nanometres(float(centre or ""), unit)
        if wavelength and 0 < (scaled := float(width or "") * wavelength / float(centre or "")) < wavelength:
            return wavelength, scaled
    return wavelength, None


def _kind(band: Any, described: Band) -> BandKind:
    """Return whether the band is a measurement, a fact about the observation, or a quality layer."""
    if described.wavelength:
        return BandKind.MEASUREMENT
    if OBSERVATION_NAMES.search(described.name):
        return BandKind.OBSERVATION
    return BandKind.QUALITY if _is_quality(band, described) else BandKind.MEASUREMENT


def _is_quality(band: Any, described: Band) -> bool:
    """Return whether the band is a layer of quality flags or classes, to judge by its name and its values."""
    if SURE_NAMES.search(described.name):
        values = np.nan_to_num(some_rows(band))
        return bool((values == np.round(values)).all() and len(np.unique(values)) <= _MOST_FLAGS)
    return bool(LIKELY_NAMES.search(described.name)) and in_patches(band, _MOST_FLAGS)
