"""Which of a file's bands are measurements, and what they are called."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from osgeo import gdal

from ...errors import SglError
from ...monitor import listed
from ..inputs import RasterInput

_FLAG_NAMES = re.compile(
    r"(^|[^a-z])(b?qa\d*|qc|scl|fmask|msk|udm2?|quality|flags?|mask|cloud ?mask|scene.class\w*)($|[^a-z])", re.I
)
_MOST_FLAGS = 64  # Different values in a few rows of a band of flags or classes.
_MOST_CLASSES = 20
_RAMP_STEP = 0.25  # Of the distance between any two entries: a colour ramp's neighbours are closer than this.
_NANOMETRES = {"micrometers": 1e3, "micrometres": 1e3, "microns": 1e3, "um": 1e3, "µm": 1e3}


@dataclass(frozen=True)
class Bands:
    #: From 1.
    numbers: list[int]
    marked_bad: list[int]
    alpha: int | None
    #: (entries, 4): RGBA, if the one band holds indices into it.
    palette: np.ndarray | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def choose_bands(dataset: Any, spec: RasterInput, imagery: bool) -> Bands:
    """Those that `spec` names, or all that are measurements. A class raster is not `imagery`, and is taken as it is."""
    every = {number: dataset.GetRasterBand(number) for number in range(1, dataset.RasterCount + 1)}
    if unknown := sorted(set(spec.bands) - set(every)):
        raise SglError(f"{spec.path} has bands 1 to {len(every)}, so it has no band {listed(unknown)}.")
    alphas = [n for n, band in every.items() if n > 1 and band.GetColorInterpretation() == gdal.GCI_AlphaBand]
    alpha = alphas[0] if alphas and _is_transparency(every[alphas[0]]) else None
    flags = re.findall(r"[\d.eE+-]+", dataset.GetMetadataItem("bbl", "ENVI") or "")
    flags = flags if len(flags) == len(every) else [band.GetMetadataItem("bbl") or "1" for band in every.values()]
    bad = [] if spec.bands else [n for n, flag in zip(every, flags) if re.fullmatch(r"0[.0eE+]*", flag)]
    numbers = sorted(set(spec.bands) or set(every) - {alpha, *bad})
    if not numbers:
        raise SglError(f"Every band of {spec.path} is marked as bad. Choose the bands to use.")
    if not imagery:
        return Bands(numbers, bad, alpha)
    notes = [f"Band {alpha} is transparency, and is used as a mask."] if alpha and alpha not in numbers else []
    notes += filter(None, [dataset.GetMetadataItem("SGL_MASK")])
    flagged = [] if spec.bands else [number for number in numbers if _holds_flags(every[number])]
    if 0 < len(flagged) < len(numbers):
        numbers = [number for number in numbers if number not in flagged]
        names = listed(f"{number} ({every[number].GetDescription()})" for number in flagged)
        notes.append(f"Left out as quality flags or classes: band {names}. To mask by one, give it as the mask raster.")
    palette = _palette(every[numbers[0]]) if len(numbers) == 1 else None
    notes += ["The band holds indices into a colour table, so its colours are used."] * (palette is not None)
    warnings = []
    if dataset.GetMetadataItem("SGL_VERSION") or (len(numbers) == 1 and _holds_classes(every[numbers[0]])):
        warnings.append(
            f"{spec.path} is itself a class map or another result, and not imagery. The map and its estimated "
            "accuracy will mean little. Choose the scene as the raster."
        )
    return Bands(numbers, bad, alpha, palette, notes, warnings)


def band_name(band: Any) -> str:
    """ "" if it has none, or only a number for one."""
    name = " ".join(band.GetDescription().split())
    return "" if re.fullmatch(r"((band|layer)[ _]?)?\d*", name, re.I) else name


def wavelength(band: Any) -> float | None:
    """In nanometres."""
    facts = {key.lower(): value for key, value in band.GetMetadata().items()}
    text, unit = facts.get("wavelength"), facts.get("wavelength_units") or facts.get("wavelength_unit") or ""
    if not text:
        text, unit = band.GetMetadataItem("CENTRAL_WAVELENGTH_UM", "IMAGERY"), "um"
    try:
        value = float(text)
    except (TypeError, ValueError):
        return None
    return value * _NANOMETRES.get(unit.lower(), 1e3 if value < 100 else 1) if 0 < value < 1e9 else None


def _some_rows(band: Any) -> np.ndarray:
    rows = np.unique(np.linspace(0, band.YSize - 1, 8).astype(int)).tolist()
    lines = [band.ReadRaster(0, row, band.XSize, 1, buf_type=gdal.GDT_Float32) for row in rows]
    return np.frombuffer(b"".join(lines), np.float32).reshape(len(rows), -1)


def _is_transparency(band: Any) -> bool:
    """GDAL calls the fourth band of any 8-bit TIFF alpha, even when it is near infrared."""
    values = _some_rows(band)
    return bool(((values == 0) | (values == values.max())).mean() > 0.75)


def _in_patches(band: Any, most: int) -> bool:
    """Whether it holds few whole numbers, in runs. A measurement that only has a flag's name does not."""
    values = np.nan_to_num(_some_rows(band))
    runs = values.shape[1] > 1 and (np.diff(values, axis=1) == 0).mean() > 0.5
    return bool(runs and 1 < len(np.unique(values)) <= most and (values == np.round(values)).all())


def _holds_flags(band: Any) -> bool:
    return bool(_FLAG_NAMES.search(band.GetDescription())) and _in_patches(band, _MOST_FLAGS)


def _holds_classes(band: Any) -> bool:
    band.GetMetadata()  # Only this makes a GeoTIFF load its .aux.xml.
    return bool(band.GetCategoryNames()) or _in_patches(band, _MOST_CLASSES)


def _palette(band: Any) -> np.ndarray | None:
    """None for a ramp too: that only colours a measurement."""
    table = band.GetColorTable()
    if table is None or table.GetCount() < 2:
        return None
    entries = np.array([table.GetColorEntry(index) for index in range(table.GetCount())], np.uint8)
    used = entries[np.unique(np.clip(np.nan_to_num(_some_rows(band)), 0, len(entries) - 1)).astype(int), :3].astype(
        float
    )
    if len(used) < 2:
        return None
    steps, spread = np.linalg.norm(np.diff(used, axis=0), axis=1), np.linalg.norm(used - used.mean(axis=0), axis=1)
    return None if np.quantile(steps, 0.95) < _RAMP_STEP * spread.mean() else entries
