"""Which rasters a batch may replace or remove. The user does not choose their names, so no other may be lost."""

from __future__ import annotations

from contextlib import suppress

from osgeo import gdal

from ...errors import SglError
from ...gis.facts import FACTS_ITEM, Facts
from ...gis.library import gdal_errors
from ...gis.lineage import LINEAGE_ITEM
from ...gis.rasters.class_map import LABELS_ITEM


def is_of_a_batch(path: str, if_damaged: bool = False) -> bool:
    """Return whether a batch wrote the raster at this path, as its metadata show, or `if_damaged` if it does not open.

    Releases before 0.5.0 did not record that. A raster of theirs counts unless it was made from labels, or cleaned.
    """
    with suppress(SglError), gdal_errors("Not a raster"):
        items = gdal.Open(path).GetMetadata()
        if "SGL_VERSION" not in items or LABELS_ITEM in items or LINEAGE_ITEM in items:
            return False
        return FACTS_ITEM not in items or Facts.from_json(items[FACTS_ITEM]).in_batch
    return if_damaged
