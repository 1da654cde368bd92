"""Pictures of a scene to label on: small VRTs with a style, one for each composite that its bands allow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from pathlib import Path

import numpy as np

from ...data.colours import COMPOSITES
from ...legend import FIRST_COMPONENTS
from ..inputs import RasterInput
from ..rasters.composites import composite, sample_pixels, stretch
from ..rasters.raster import Raster
from ..rasters.refusals import PREVIEW_ITEM
from ..stamps import absolute
from .styles import composite_style

_MOST_BANDS = 12  # The components are made of this many bands, spread over the spectrum. Each costs time in drawing.


def write_pictures(spec: RasterInput, folder: Path) -> dict[str, str]:
    """Write a picture for each composite that the bands allow, and return each one's path by its name.

    One more picture shows the first principal components. A raster with a palette gets no pictures.
    """
    raster = Raster(spec, imagery=True)
    pixels = sample_pixels(raster)
    pictures = {}
    if raster.has_palette:
        return {}
    for name, wanted in COMPOSITES.items():
        if shown := composite(raster, pixels, wanted):
            indices = [raster.band_numbers.index(number) for number in shown.numbers]
            pictures[name] = _write(raster, indices, np.eye(3), np.zeros(3), shown.ranges, folder / f"{name}.vrt")
    usable = np.flatnonzero(np.isfinite(pixels).sum(axis=0) > len(pixels) / 2)
    usable = usable[np.unique(np.linspace(0, len(usable) - 1, min(len(usable), _MOST_BANDS)).astype(int))]
    pixels = pixels[:, usable][np.isfinite(pixels[:, usable]).all(axis=1)]
    if len(pixels) > 1 and len(usable):
        mean = pixels.mean(axis=0)
        deviation = np.where(pixels.std(axis=0) > 0, pixels.std(axis=0), np.inf)
        standard = (pixels - mean) / deviation
        axes = np.linalg.eigh(standard.T @ standard)[1][:, ::-1]
        axes = (axes * np.where(axes.sum(axis=0) < 0, -1, 1))[:, [0, 1, 2] if len(usable) > 2 else [0, -1, 0]]
        weights = axes / deviation[:, None]
        ranges = [stretch(each) for each in (standard @ axes).T]
        pictures[FIRST_COMPONENTS] = _write(
            raster, usable.tolist(), weights, -mean @ weights, ranges, folder / "components.vrt"
        )
    return pictures


def write_band_picture(spec: RasterInput, numbers: Sequence[int], folder: Path) -> str:
    """Write a picture of any three of the file's bands as red, green and blue, and return its path."""
    raster = Raster(replace(spec, bands=sorted(set(numbers))), imagery=True)
    pixels = sample_pixels(raster)
    indices = [raster.band_numbers.index(number) for number in numbers]
    ranges = [stretch(pixels[:, index]) for index in indices]
    return _write(raster, indices, np.eye(3), np.zeros(3), ranges, folder / f"bands {' '.join(map(str, numbers))}.vrt")


def _write(
    raster: Raster,
    indices: list[int],
    weights: np.ndarray,
    shifts: np.ndarray,
    ranges: Sequence[tuple[float, float]],
    path: Path,
) -> str:
    """Write one picture as a VRT with its style, and return its path.

    Each colour is the sum of the bands with those `indices`, times `weights` (bands, 3), plus its shift.
    """
    facts = raster.facts
    name = f'<SourceFilename relativeToVRT="0">{escape(absolute(raster.path))}</SourceFilename>'
    lines = [
        f'<VRTDataset rasterXSize="{raster.shape[1]}" rasterYSize="{raster.shape[0]}">',
        f"<SRS>{escape(raster.grid.crs)}</SRS>",
        f'<Metadata><MDI key="{PREVIEW_ITEM}">yes</MDI></Metadata>',
    ]
    if raster.grid.stored_transform:
        lines.append(f"<GeoTransform>{','.join(map(repr, raster.grid.stored_transform))}</GeoTransform>")
    for colour, (own, shift) in enumerate(zip(weights.T, shifts), 1):
        terms = [(index, weight) for index, weight in zip(indices, own) if weight] or [(indices[0], 0.0)]
        derived = ' subClass="VRTDerivedRasterBand"><PixelFunctionType>sum</PixelFunctionType' if len(terms) > 1 else ""
        lines.append(f'<VRTRasterBand dataType="Float32" band="{colour}"{derived}>')
        for index, weight in terms:
            lines.append(
                f"<ComplexSource>{name}<SourceBand>{raster.band_numbers[index]}</SourceBand>"
                f"<ScaleOffset>{float(weight * facts.offsets[index] + shift / len(terms))!r}</ScaleOffset>"
                f"<ScaleRatio>{float(weight * facts.scales[index])!r}</ScaleRatio></ComplexSource>"
            )
        lines.append("</VRTRasterBand>")
    lines.append(  # The scene's nodata is see-through.
        f'<VRTRasterBand dataType="Byte" band="4"><SimpleSource>{name}'
        f"<SourceBand>mask,{raster.band_numbers[indices[0]]}</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>"
    )
    path.write_text("\n".join(lines), encoding="utf-8")
    path.with_suffix(".qml").write_text(composite_style([1, 2, 3], ranges, mask_band=4), encoding="utf-8")
    return str(path)
