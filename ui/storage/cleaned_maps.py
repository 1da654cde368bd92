"""A cleaned map takes over the validation sample of the map that it was made from."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer

from ...processing_provider.bridge.layers import file_of
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import RasterInput
from ...sgl_engine.gis.lineage import Ancestor, parse_lineage
from .geopackages import copy_to_geopackage
from .sample import ValidationSample, has_design, map_legend, sample_path


def lineage_of(layer: Any) -> list[Ancestor]:
    """Return the maps that the layer was cleaned from. There are none for any layer but an output of Clean Up Map."""
    if not (isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal" and layer.bandCount() == 1):
        return []
    if not Path(path := file_of(layer)).is_file():
        return []
    try:
        from ...sgl_engine.gis.rasters.class_map import ClassMap  # It needs packages that may be missing.

        return parse_lineage(ClassMap(RasterInput(path)).lineage_record)
    except (ImportError, SglError):
        return []


def is_cleaned_from(layer: QgsRasterLayer, earlier: Any) -> bool:
    """Return whether the layer was cleaned from the earlier one, as that is now."""
    return any(each.is_file(Path(file_of(earlier))) for each in lineage_of(layer))


def inherit_sample(layer: QgsRasterLayer, legend: list[tuple[int, str]]) -> ValidationSample | None:
    """If the map has no sample yet, give it a copy of an earlier map's, with the answers in its own classes.

    That map must lie beside it or be in the project, and be as it was when it was cleaned.
    """
    path = Path(file_of(layer))
    lineage = lineage_of(layer)
    if not lineage or (own := sample_path(str(path))).exists():
        return None
    loaded = [Path(file_of(each)) for each in QgsProject.instance().mapLayers().values()]
    for ancestor in lineage:
        candidates = (path.parent / Path(ancestor.name).name, *loaded)
        earlier = next(filter(ancestor.is_file, candidates), None)
        if earlier is None or not (theirs := sample_path(str(earlier))).exists() or not has_design(theirs):
            continue
        answered = ValidationSample(theirs, map_legend(QgsRasterLayer(str(earlier))))
        copy_to_geopackage(QgsVectorLayer(str(theirs)), str(own))
        sample = ValidationSample(own, legend)
        sample.take_answers(answered, ancestor.codes)
        return sample
    return None
