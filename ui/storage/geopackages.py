"""Making the GeoPackages that the panel keeps its work in, and writing to them."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorFileWriter, QgsVectorLayer

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError

FIELD = "class"
#: The layer property that says that the panel keeps its classes in a style file.
STYLE_FILE = "sgl_classifier/style_file"


def create_geopackage(path: str, layout: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """Create an empty GeoPackage, and return its layer.

    `layout` is as for a scratch layer, such as "Point?field=class:string".
    """
    template = QgsVectorLayer(layout, "", "memory")
    template.setCrs(crs)
    return copy_to_geopackage(template, path)


def copy_to_geopackage(template: QgsVectorLayer, path: str) -> QgsVectorLayer:
    """Write a layer to a GeoPackage, and return the new layer."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    outcome = QgsVectorFileWriter.writeAsVectorFormatV3(
        template, path, QgsProject.instance().transformContext(), options
    )
    layer = QgsVectorLayer(path, Path(path).stem, "ogr")
    if not layer.isValid():
        raise SglError(tr("Cannot create {}: {}").format(path, outcome[1]))
    layer.setCrs(template.crs())
    return layer


def refuse_existing(path: str) -> None:
    """Raise `SglError` if the file exists. An existing file is never replaced: it may hold labels."""
    if Path(path).exists():
        raise SglError(tr("{} exists. Choose a new name, or add that file to the project and pick it.").format(path))


def create_label_layer(path: str, crs: QgsCoordinateReferenceSystem, geometry: str) -> QgsVectorLayer:
    """Create an empty GeoPackage for labels whose `geometry` is "MultiPolygon" or "Point".

    It is refused if the file exists.
    """
    refuse_existing(path)

    layer = create_geopackage(path, f"{geometry}?field={FIELD}:string", crs)
    if not (style := Path(path).with_suffix(".qml")).exists():
        layer.setCustomProperty(STYLE_FILE, str(style))
    return layer


def require_written(written: bool, path: Path) -> None:
    """Raise `SglError` if a data provider has answered that it could not write."""
    if not written:
        raise SglError(tr("Cannot write to {}.").format(path))
