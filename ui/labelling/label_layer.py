"""Labels in an ordinary point layer. Its categorised style is the list of classes."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsProject,
    QgsRendererCategory,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsVectorLayerUtils,
    QgsWkbTypes,
)

from ...processing_provider.layers import FeatureSnapshot, categories, is_categorised, plain
from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.inputs import Features
from ...sgl_engine.gis.read.classes import class_key, read_classes
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import check_class_count

FIELD = "class"
_STYLE_FILE = "sgl_classifier/style_file"


@dataclass(frozen=True)
class LabelClass:
    value: Any
    name: str
    colour: str
    count: int


def create_label_layer(path: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """An empty GeoPackage. An existing file is never replaced: it may hold labels."""
    if Path(path).exists():
        raise SglError(tr("{} exists. Choose a new name, or add that file to the project and pick it.").format(path))
    template = QgsVectorLayer(f"Point?field={FIELD}:string", "", "memory")
    template.setCrs(crs)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    outcome = QgsVectorFileWriter.writeAsVectorFormatV3(
        template, path, QgsProject.instance().transformContext(), options
    )
    layer = QgsVectorLayer(path, Path(path).stem, "ogr")
    if not layer.isValid():
        raise SglError(tr("Cannot create {}: {}").format(path, outcome[1]))
    layer.setCrs(crs)
    if not (style := Path(path).with_suffix(".qml")).exists():
        layer.setCustomProperty(_STYLE_FILE, str(style))
    return layer


def likely_field(layer: QgsVectorLayer) -> str:
    names = [name for index, name in enumerate(layer.fields().names()) if index not in layer.primaryKeyAttributes()]
    preferred = [name for name in names if is_categorised(layer, name)] + [
        name for name in names if FIELD in name.lower()
    ]
    return next(iter(preferred + names), "")


class LabelLayer:
    def __init__(self, layer: QgsVectorLayer, field: str) -> None:
        self.layer, self.field = layer, field

    def snapshot(self) -> FeatureSnapshot:
        """The features as they are now, unsaved edits included."""
        return FeatureSnapshot(QgsVectorLayerFeatureSource(self.layer), self.layer, self.layer, self.field)

    def classes(self) -> list[LabelClass]:
        """Those of the style, and those that only the features have."""
        index = self.layer.fields().lookupField(self.field)
        if index < 0:
            return []
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes([index])
        found = Counter(plain(feature[index]) for feature in self.layer.getFeatures(request))
        styled = categories(self.layer, self.field)
        values = {
            key: value for value in [*found, *(row[0] for row in styled)] if (key := class_key(value)) is not None
        }
        check_class_count(len(values), f'The field "{self.field}"')
        counts = Counter(class_key(value) for value in found.elements())
        entries, places = read_classes(
            Features([[0, "", value] for value in values.values()], "", self.field, styled), Monitor()
        )
        pairs = sorted(zip(places.tolist(), values.items()), key=lambda pair: pair[0])
        return [
            LabelClass(value, entries[i].name, entries[i].colour, counts[key]) for i, (key, value) in pairs if i >= 0
        ]

    def add_class(self, name: str, colour: str) -> Any:
        """Add a class, or recolour the one of that name. Returns its value in the field."""
        name, known = " ".join(name.split()), self.classes()
        if not name:
            raise SglError(tr("Type a name for the class."))
        same = next((each for each in known if class_key(each.name) == class_key(name)), None)
        value: Any = name
        if same:
            value = same.value
        elif self.layer.fields().field(self.field).isNumeric():
            value = max((int(class_key(each.value) or 0) for each in known), default=0) + 1
        renderer = (
            self.layer.renderer().clone()
            if is_categorised(self.layer, self.field)
            else QgsCategorizedSymbolRenderer(self.field)
        )
        listed = [class_key(plain(category.value())) for category in renderer.categories()]
        for each in known:  # Every class goes into the style, so that its colour stays put.
            if each is not same and class_key(each.value) not in listed:
                renderer.addCategory(QgsRendererCategory(each.value, _marker(each.colour), each.name))
        if class_key(value) in listed:
            renderer.updateCategorySymbol(listed.index(class_key(value)), _marker(colour))
        else:
            renderer.addCategory(QgsRendererCategory(value, _marker(colour), name))
        self.layer.setRenderer(renderer)
        self.layer.triggerRepaint()
        if style := self.layer.customProperty(_STYLE_FILE):  # So that the classes travel with the labels.
            self.layer.saveNamedStyle(style)
        return value

    def add_point(self, point: QgsPointXY, value: Any) -> None:
        """One step on the layer's own undo stack. `point` is in the layer's CRS."""
        layer = self.layer
        if not (layer.isEditable() or layer.startEditing()):
            raise SglError(tr('The layer "{}" cannot be edited.').format(layer.name()))
        geometry = QgsGeometry.fromPointXY(point)
        if QgsWkbTypes.isMultiType(layer.wkbType()):
            geometry.convertToMultiType()
        feature = QgsVectorLayerUtils.createFeature(layer, geometry, {layer.fields().lookupField(self.field): value})
        layer.beginEditCommand(tr("Add label"))
        if all(layer.addFeature(each) for each in QgsVectorLayerUtils.makeFeatureCompatible(feature, layer)):
            layer.endEditCommand()
            layer.triggerRepaint()
        else:
            layer.destroyEditCommand()
            raise SglError(tr('The layer "{}" did not accept the point.').format(layer.name()))

    def save(self) -> None:
        """Write the edits to the layer's file, and stay in edit mode."""
        if self.layer.isModified() and not self.layer.commitChanges(False):
            raise SglError(tr("The labels were not saved: {}").format(" ".join(self.layer.commitErrors())))


def _marker(colour: str) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {"color": colour, "outline_color": "white", "outline_width": "0.5", "size": "3"}
    )
