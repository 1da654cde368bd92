"""All the files that a raster is read from. A batch watches them for changes, and no output may replace one."""

from __future__ import annotations

import os
import re
from html import unescape
from typing import Any

from osgeo import gdal

_DEEPEST = 8  # VRTs within VRTs are followed to this depth.


def files_of(dataset: Any, depth: int = 0) -> list[str]:
    """Return the files of a dataset, including those of the rasters that it reads if it is a VRT."""
    files = (dataset.GetFileList() or []) + _mask_files(dataset)
    if dataset.GetDriver().ShortName != "VRT" or depth == _DEEPEST:
        return files
    for source in [name for name in files if name != dataset.GetDescription()]:
        inner = gdal.Open(source) if source.lower().endswith(".vrt") else None
        files += files_of(inner, depth + 1) if inner else _side_cars(source)
    return files


def _side_cars(path: str) -> list[str]:
    """Return the side-car files that exist beside a raster.

    They are found by their names, since opening each tile of a mosaic would take long.
    """
    stem = os.path.splitext(path)[0]
    names = [path + each for each in (".aux.xml", ".hdr", ".msk")] + [stem + each for each in (".hdr", ".HDR", ".tfw")]
    return list(filter(os.path.isfile, names))


def _mask_files(dataset: Any) -> list[str]:
    """Return the files that a VRT's mask is read from, which GDAL's own list lacks."""
    if dataset.GetDriver().ShortName != "VRT" or not (text := dataset.GetMetadata("xml:VRT")):
        return []
    masks = "".join(re.findall("<MaskBand>.*?</MaskBand>", text[0], re.S))
    folder = dataset.GetDescription()
    names = re.findall(r'<SourceFilename relativeToVRT="(\d)"[^>]*>([^<]*)<', masks)
    return [
        os.path.join(os.path.dirname(folder) if int(is_relative) else "", unescape(name)) for is_relative, name in names
    ]
