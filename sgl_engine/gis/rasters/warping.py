"""A raster on another grid, seen through a warped VRT. Nothing is copied."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree  # nosec B405: it reads what GDAL has just written.

import numpy as np
from osgeo import gdal

from ...errors import SglError
from ..grid import Grid
from ..library import spatial_reference
from ..regridding import places_on

_OUTLINE = 33  # This many points along each side are used to see where one grid lies on another.


def pixel_ratio(own: Grid, target: Grid, path: str) -> float:
    """Return how many pixels of `own` span one pixel of `target`, and refuse a raster that cannot be aligned."""
    if own.stored_transform is None or target.stored_transform is None:
        whose = "It has" if own.stored_transform is None else "The scene has"
        raise SglError(f"{path} is not the size of the scene. {whose} no georeference to align it by.")
    rows, columns = (np.linspace(0, length, _OUTLINE) for length in target.shape)
    try:
        places = places_on(own, target, rows[:, None], columns).reshape(2, -1).T
    except SglError as error:
        raise SglError(f"{path} cannot be put onto the scene. {error}") from error
    places = places[np.isfinite(places).all(axis=1)]
    if not len(places) or (places.max(axis=0) <= 0).any() or (places.min(axis=0) >= own.shape).any():
        raise SglError(f"{path} misses the scene. It covers {own.describe()}, and the scene {target.describe()}.")
    return math.sqrt(np.ptp(places, axis=0).prod() / math.prod(target.shape))


def write_plain_vrt(
    dataset: Any, name: str, grid: Grid, crs: str, bands: Sequence[int], alpha: int | None, nodata: bool
) -> None:
    """Write a VRT of only the `bands`, with any transparency as a mask, so that the warper adds no band of its own."""
    plain = gdal.Translate(
        name, dataset, format="VRT", bandList=list(bands), maskBand=alpha or "auto", noData=None if nodata else "none"
    )
    plain.SetGeoTransform(grid.transform)
    plain.SetProjection(grid.crs or crs)
    for number in range(1, len(bands) + 1):
        plain.GetRasterBand(number).SetColorInterpretation(gdal.GCI_Undefined)
    plain.FlushCache()


def restore_sign(name: str, nodata: Sequence[float | None]) -> None:
    """Rewrite a plain VRT of signed bytes, which GDAL takes as unsigned, to give 16-bit numbers with their sign."""
    root = ElementTree.fromstring(gdal.Open(name).GetMetadata("xml:VRT")[0])  # nosec B314
    for band, empty in zip(root.findall("VRTRasterBand"), nodata):
        band.set("dataType", "Int16")
        for stale in [*band.findall("Metadata"), *band.findall("NoDataValue")]:
            band.remove(stale)
        if empty is not None:
            ElementTree.SubElement(band, "NoDataValue").text = repr(empty)
        for source in [*band.findall("SimpleSource"), *band.findall("ComplexSource")]:
            source.tag = "ComplexSource"
            for stale in source.findall("NODATA"):
                source.remove(stale)
            ElementTree.SubElement(source, "LUT").text = "0:0,127:127,128:-128,255:-1"
    gdal.FileFromMemBuffer(name, ElementTree.tostring(root))


def pipeline(steps: Sequence[str], source: str, target: str) -> str:
    """Return the PROJ pipeline for the `steps` of `RasterInput.to_scene`, or "" if the steps or a CRS are missing.

    GDAL wants the axes of the two CRSs in the order that their authority gives, so they are swapped where needed.
    """
    if not (steps and source and target):
        return ""
    first, last = (
        ["+proj=axisswap +order=2,1"] if spatial_reference(crs).GetDataAxisToSRSAxisMapping()[0] == 2 else []
        for crs in (source, target)
    )
    return " +step ".join(["+proj=pipeline", *first, *steps, *last])


def warped_vrt(source: str, target: Grid, gdal_type: int, average: bool, block: tuple[int, int], operation: str) -> str:
    """Return the XML of a VRT that shows `source` on the target's grid, as floats with NaN where it has no data.

    `operation` is a PROJ pipeline between their CRSs, or "" for PROJ's own choice.
    """
    warped = gdal.Warp(
        "",
        source,
        options=[
            *("-of", "VRT", "-ovr", "NONE", "-et", "0.01", "-r", "average" if average else "near"),
            *("-ot", gdal.GetDataTypeName(gdal_type), "-dstnodata", "nan", "-wo", "UNIFIED_SRC_NODATA=NO"),
            *(("-t_srs", target.crs) if target.crs else ()),
            *(("-ct", operation) if operation else ()),
        ],
    )
    # gdalwarp can only aim at north-up grids, so the target's own grid is put into the XML that it wrote.
    root = ElementTree.fromstring(warped.GetMetadata("xml:VRT")[0])  # nosec B314
    root.attrib.update(rasterXSize=str(target.shape[1]), rasterYSize=str(target.shape[0]))
    for band in root.iter("VRTRasterBand"):
        band.attrib.pop("blockXSize", None)
        band.attrib.pop("blockYSize", None)
    forward, backward = (
        ",".join(map(repr, each)) for each in (target.transform, gdal.InvGeoTransform(target.transform))
    )
    texts = {"GeoTransform": forward, "DstGeoTransform": forward, "DstInvGeoTransform": backward}
    texts |= {"BlockYSize": str(block[0]), "BlockXSize": str(block[1])}
    for element in root.iter():
        element.text = texts.get(element.tag, element.text)
    return ElementTree.tostring(root, encoding="unicode")
