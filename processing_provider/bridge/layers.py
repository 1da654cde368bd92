"""QGIS's rasters, CRSs and attribute values as the plain data that jobs take."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import RasterInput
from .resources import tr

WEB_PROVIDERS = ["wms", "wcs", "arcgismapserver"]


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    """Return the CRS as WKT, or "" if it is not valid."""
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if crs.isValid() else ""


def raster_input(layer: QgsRasterLayer, bands: list[int] | None = None) -> RasterInput:
    """Return the layer's file, with its open options, and the CRS and the nodata that were set in its properties."""
    if layer.providerType() != "gdal":
        kind = tr("a web layer") if layer.providerType() in WEB_PROVIDERS else tr("not a file that GDAL reads")
        raise SglError(tr('"{}" is {}. Save the area as a GeoTIFF of band values first.').format(layer.name(), kind))
    provider = layer.dataProvider()
    numbers = range(1, layer.bandCount() + 1)
    source = RasterInput.from_source(layer.source())
    return RasterInput(
        source.path,
        bands or [],
        crs_wkt(layer.crs()) if layer.crs() != provider.crs() else "",
        [
            [
                band,
                -math.inf if math.isnan(each.min()) else each.min(),
                math.inf if math.isnan(each.max()) else each.max(),
            ]
            for band in numbers
            for each in provider.userNoDataValues(band)
        ],
        [band for band in numbers if provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)],
        source.open_options,
        is_layer=True,
    )


def plain(value: Any) -> Any:
    """Return an attribute as None, a number or text."""
    if value is None or value == NULL:
        return None
    if isinstance(value, bool):
        return int(value)
    return (
        value
        if isinstance(value, (int, float, str))
        else value.toString()
        if hasattr(value, "toString")
        else str(value)
    )


def file_of(layer: QgsVectorLayer) -> str:
    """Return the path in the layer's source, or "" if it has none."""
    return str(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or "")


def chosen_route(
    source: QgsCoordinateReferenceSystem, raster: QgsRasterLayer, project: QgsProject
) -> list[QgsCoordinateTransform]:
    """Return the canvas's steps that bring a layer onto a raster, if the project chooses a datum transformation."""
    context = project.transformContext()
    target = raster.crs()
    if not (source.isValid() and target.isValid()) or source == target:
        return []
    for stops in ([source, project.crs(), target], [source, target]):
        legs = [leg for leg in zip(stops, stops[1:]) if leg[0] != leg[1]]
        if all(stop.isValid() for stop in stops) and any(context.hasTransform(*leg) for leg in legs):
            return [QgsCoordinateTransform(*leg, context) for leg in legs]
    return []


def steps_to_scene(layer: QgsRasterLayer, scene: QgsRasterLayer, project: QgsProject) -> list[str]:
    """Return the PROJ steps (`RasterInput.to_scene`) for a raster that is read on the grid of `scene`."""
    context = project.transformContext()
    steps = []
    for leg in chosen_route(layer.crs(), scene, project):
        ends = leg.sourceCrs(), leg.destinationCrs()
        text = context.calculateCoordinateOperation(*ends) or leg.instantiatedCoordinateOperationDetails().proj
        text = " ".join(word if word.startswith("+") else f"+{word}" for word in text.split())
        own = [step.strip() for step in text.split("+step") if step.strip() not in ("", "+proj=pipeline")]
        if context.mustReverseCoordinateOperation(*ends):
            own = [step.replace("+inv", "") if "+inv" in step.split() else f"+inv {step}" for step in reversed(own)]
        steps += own
    return steps
