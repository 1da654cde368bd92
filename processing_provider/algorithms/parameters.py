"""Making a Processing parameter from a row of a tool's table of options."""

from __future__ import annotations

import math
from typing import Any

from qgis import core
from qgis.core import QgsProcessing, QgsProcessingParameterDefinition, QgsProcessingParameterRasterDestination

from ...sgl_engine import option as rows
from ..bridge.resources import tr

_SOURCES = QgsProcessing.SourceType
_GEOMETRIES = {"point": _SOURCES.TypeVectorPoint, "polygon": _SOURCES.TypeVectorPolygon, "": _SOURCES.TypeVector}


class _VrtDestination(QgsProcessingParameterRasterDestination):
    """A raster output that is a VRT by default, which the provider's other outputs cannot be."""

    def clone(self) -> _VrtDestination:
        return _VrtDestination(self.name(), self.description())

    def defaultFileExtension(self) -> str:
        return "vrt"

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["vrt", "tif"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """Return the formats with their extensions. QGIS 4 asks this in place of the extensions alone."""
        return [("VRT", "vrt"), ("GTiff", "tif")]

    def defaultFileFormat(self) -> str:
        return "VRT"

    def isSupportedOutputValue(self, *_: Any) -> tuple[bool, str]:
        return True, ""


def parameter_for(option: rows.Option) -> QgsProcessingParameterDefinition:
    """Return the Processing parameter of an option, in QGIS's language."""
    kind, details = _class_of(option)
    if isinstance(option, rows.Output):
        details["createByDefault"] = option.required or option.offered
    parameter = kind(option.id, tr(option.label), optional=not option.required, **details)
    parameter.setHelp(tr(option.help))
    if option.advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def _class_of(option: rows.Option) -> tuple[Any, dict[str, Any]]:
    """Return the class of an option's parameter, and the keywords that only this class takes."""
    if isinstance(option, rows.Number):
        kinds = core.QgsProcessingParameterNumber.Type
        details = {"type": kinds.Integer if option.is_whole else kinds.Double, "defaultValue": option.default}
        least, most = option.bounds_in_toolbox or (option.least, option.most)
        bounds = {"minValue": least} | ({"maxValue": most} if most < math.inf else {})
        return core.QgsProcessingParameterNumber, details | bounds
    if isinstance(option, rows.Choice):
        details = {
            "options": [tr(each) for each in option.captions],
            "defaultValue": option.names.index(option.default),
        }
        return core.QgsProcessingParameterEnum, details
    if isinstance(option, rows.Field):
        details = {"defaultValue": option.default or None, "parentLayerParameterName": option.layer}
        return core.QgsProcessingParameterField, details
    if isinstance(option, rows.Features):
        geometry = _SOURCES.TypeVectorPolygon if option.only_polygons else _SOURCES.TypeVectorAnyGeometry
        return core.QgsProcessingParameterFeatureSource, {"types": [geometry]}
    if isinstance(option, (rows.File, rows.FileOutput)):
        kind = (
            core.QgsProcessingParameterFile
            if isinstance(option, rows.File)
            else core.QgsProcessingParameterFileDestination
        )
        return kind, {"fileFilter": tr(option.kinds)}
    if isinstance(option, rows.VectorOutput):
        return core.QgsProcessingParameterVectorDestination, {"type": _GEOMETRIES[option.geometry]}
    if isinstance(option, rows.RasterOutput):
        return _VrtDestination if option.is_virtual else QgsProcessingParameterRasterDestination, {}
    return {
        rows.Switch: (core.QgsProcessingParameterBoolean, {"defaultValue": option.default}),
        rows.Text: (core.QgsProcessingParameterString, {}),
        rows.LongText: (core.QgsProcessingParameterString, {"multiLine": True}),
        rows.FolderOutput: (core.QgsProcessingParameterFolderDestination, {}),
        rows.Extent: (core.QgsProcessingParameterExtent, {}),
        rows.Bands: (core.QgsProcessingParameterBand, {"parentLayerParameterName": "INPUT", "allowMultiple": True}),
        rows.Raster: (core.QgsProcessingParameterRasterLayer, {}),
        rows.Rasters: (core.QgsProcessingParameterMultipleLayers, {"layerType": _SOURCES.TypeRaster}),
        rows.Table: (core.QgsProcessingParameterFeatureSource, {"types": [_SOURCES.TypeVector]}),
    }[type(option)]
