"""Labels in an ordinary layer of points or polygons. Each change is one step on the layer's own undo stack."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsVectorLayerUtils,
    QgsWkbTypes,
)

from ...processing_provider.bridge.layers import FeatureSnapshot, categorised_style, file_of, plain
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key

FIELD = "class"
#: The layer property that says that the panel keeps its classes in a style file.
_STYLE_FILE = "sgl_classifier/style_file"
_ROWS_TO_JUDGE = 500
_CLASS_WORDS = re.compile("label|cover|type|crop|species|categor|klasse|clase|lulc|code", re.I)
_ID_WORDS = re.compile("id$|^no$|^nr$|date|time", re.I)
_MANY_PARCELS = 100  # Nobody draws so many polygons as labels.


def create_geopackage(path: str, layout: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """An empty one. `layout` is as for a scratch layer, such as "Point?field=class:string"."""
    template = QgsVectorLayer(layout, "", "memory")
    template.setCrs(crs)
    return copy_to_geopackage(template, path)


def copy_to_geopackage(template: QgsVectorLayer, path: str) -> QgsVectorLayer:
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
    """An existing file is never replaced: it may hold labels."""
    if Path(path).exists():
        raise SglError(tr("{} exists. Choose a new name, or add that file to the project and pick it.").format(path))


def create_label_layer(path: str, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    """An empty GeoPackage of polygons, so that every tool works on it.

    It is refused if the file exists.
    """
    refuse_existing(path)

    layer = create_geopackage(path, f"MultiPolygon?field={FIELD}:string", crs)
    if not (style := Path(path).with_suffix(".qml")).exists():
        layer.setCustomProperty(_STYLE_FILE, str(style))
    return layer


def likely_field(layer: QgsVectorLayer) -> str:
    names = [name for index, name in enumerate(layer.fields().names()) if index not in layer.primaryKeyAttributes()]
    preferred = [name for name in names if categorised_style(layer, name)] + [
        name for name in names if FIELD in name.lower()
    ]
    if preferred:
        return preferred[0]
    rows = list(layer.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TO_JUDGE)))

    def likelihood(name: str) -> tuple[bool, bool, bool]:
        """Classes repeat, and are text or whole numbers. An id or a measurement differs in every feature."""
        keys = [key for each in rows if (key := class_key(plain(each[name]))) is not None]
        repeats = 1 < len(set(keys)) <= len(keys) / 2 and not any(isinstance(key, float) for key in keys)
        return repeats, bool(_CLASS_WORDS.search(name)), not _ID_WORDS.search(name)

    return max(names, key=likelihood, default="")


def _extent(geometry: QgsGeometry) -> float:
    return float(geometry.boundingBox().width() + geometry.boundingBox().height())


class LabelLayer:
    """All geometries are in the layer's CRS."""

    def __init__(self, layer: QgsVectorLayer, field: str) -> None:
        self.layer = layer
        self.field = field

    @property
    def index(self) -> int:
        return self.layer.fields().lookupField(self.field)

    @property
    def holds_polygons(self) -> bool:
        return self.layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry

    @property
    def is_the_panels_own(self) -> bool:
        """Whether it holds labels and nothing else. Any other layer's shapes are the user's data, and are never cut."""
        own = [
            name
            for index, name in enumerate(self.layer.fields().names())
            if index not in self.layer.primaryKeyAttributes()
        ]
        return bool(self.layer.customProperty(_STYLE_FILE)) or own == [FIELD]

    @property
    def is_register(self) -> bool:
        """Whether it is the user's layer of parcels. Their classes may change, and no shape comes or goes."""
        if self.is_the_panels_own or not self.holds_polygons:
            return False
        return self.layer.featureCount() >= _MANY_PARCELS or any(
            class_key(each) is None for each in self.values().values()
        )

    @property
    def file(self) -> str:
        """It is "" for a scratch layer or one in a database."""
        path = file_of(self.layer)
        return path if Path(path).is_file() else ""

    def table(self) -> tuple[str, bool]:
        """Its table's name in the `file`, however the layer was added, and whether that is the file's first."""
        registry = QgsProviderRegistry.instance()
        parts = registry.decodeUri(self.layer.providerType(), self.layer.source())
        tables = [each.name() for each in registry.providerMetadata("ogr").querySublayers(self.file)]
        name = parts.get("layerName") or next(iter(tables[plain(parts.get("layerId")) or 0 :]), "")
        return name, tables[:1] == [name]

    def save_style(self) -> None:
        """Beside the file, if the panel made that and its style. A copy of the file then gets a style of its own."""
        if self.layer.customProperty(_STYLE_FILE) and self.file:
            self.layer.saveNamedStyle(str(Path(self.file).with_suffix(".qml")))

    def place_on(self, raster: QgsRasterLayer, canvas: Any) -> None:
        """Make QGIS draw the labels where the engine takes them to be, which it does not if a CRS is missing."""
        if not (self.layer.crs().isValid() and raster.crs().isValid()):
            if self.layer.crs() != raster.crs():
                self.layer.setCrs(raster.crs())
        elif self.layer.crs() != raster.crs() and not canvas.mapSettings().destinationCrs().isValid():
            QgsProject.instance().setCrs(raster.crs())
            canvas.setDestinationCrs(raster.crs())

    def snapshot(self, raster: QgsRasterLayer | None = None) -> FeatureSnapshot:
        """The features as they are now, unsaved edits included."""
        source = QgsVectorLayerFeatureSource(self.layer)
        return FeatureSnapshot(source, self.layer, self.layer, self.field, raster, QgsProject.instance())

    def values(self) -> dict[int, Any]:
        """Each feature's class."""
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes([self.index])
        return {feature.id(): plain(feature[self.index]) for feature in self.layer.getFeatures(request)}

    @contextmanager
    def step(self, title: str) -> Iterator[None]:
        if not self.layer.isEditable():
            if not self.layer.startEditing():
                text = tr(
                    'The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Save map.'
                )
                raise SglError(text.format(self.layer.name()))
            # A GeoPackage changes its journal for editing. A connection that another thread opened at that moment
            # reads no features from then on, and QGIS would use it again.
            if self.file:
                self.layer.reload()
        self.layer.beginEditCommand(title)
        try:
            yield
        except BaseException:
            self.layer.destroyEditCommand()
            raise
        self.layer.endEditCommand()
        self.layer.triggerRepaint()

    def _touching(self, area: QgsGeometry) -> list[QgsFeature]:
        return [each for each in self.layer.getFeatures(area.boundingBox()) if each.geometry().intersects(area)]

    def add(self, geometry: QgsGeometry, value: Any) -> None:
        """Within a `step`."""
        self.add_with_values(geometry, {self.index: value})

    def add_with_values(self, geometry: QgsGeometry, values: dict[int, Any]) -> None:
        """Within a `step`. `values` are by the index of their field."""
        feature = QgsVectorLayerUtils.createFeature(self.layer, geometry, values)
        made = QgsVectorLayerUtils.makeFeatureCompatible(feature, self.layer)
        if not made or not all(self.layer.addFeature(each) for each in made):
            raise SglError(tr('The layer "{}" did not accept the label.').format(self.layer.name()))

    def click(self, spot: QgsGeometry, pixel: QgsGeometry, near: QgsGeometry, value: Any) -> None:
        """Label one spot. `spot` is a speck of a polygon, and `pixel` a square that holds the centre of its pixel.

        An earlier click whose centre is `near` gets the class. A larger label of another class only loses that pixel,
        unless it is the user's own polygon: that gets the class as a whole.
        """
        if self.holds_polygons and not self.is_the_panels_own:
            if under := self._touching(spot.centroid()) or (self.is_register and self._touching(near)):
                self._give(min(under, key=lambda each: _extent(each.geometry())), value)
                return
            if self.is_register:
                raise SglError(tr("There is no parcel there."))
        side = pixel.boundingBox().width() + pixel.boundingBox().height()
        small = (each for each in self._touching(near) if _extent(each.geometry()) <= side)
        clicks = [each for each in small if near.intersects(each.geometry().centroid())]
        if found := min(clicks, key=lambda each: each.geometry().distance(spot), default=None):
            self._give(found, value)
            return
        covering = [each for each in self._touching(spot) if each.geometry().contains(pixel)]
        if not any(class_key(plain(each[self.index])) == class_key(value) for each in covering):
            with self.step(tr("Add label")):
                if self.is_the_panels_own:
                    self._cut_out(pixel, keep=side)
                self.add(spot if self.holds_polygons else spot.centroid(), value)

    def relabel(self, near: QgsGeometry, value: Any) -> None:
        """Give the class to the whole of the smallest label that is `near`."""
        found = min(self._touching(near), key=lambda each: _extent(each.geometry()), default=None)
        if found is None:
            raise SglError(tr("There is no label there to change."))
        self._give(found, value)

    def _give(self, feature: QgsFeature, value: Any) -> None:
        if class_key(plain(feature[self.index])) != class_key(value):
            with self.step(tr("Change a label's class")):
                self.layer.changeAttributeValue(feature.id(), self.index, value)

    def paint(self, area: QgsGeometry, value: Any) -> None:
        """It covers what was there, so that no pixel has two classes."""
        if self.is_register:
            self._give_all(area, value)
            return
        with self.step(tr("Add label")):
            if self.is_the_panels_own:
                self._cut_out(area)
            elif others := [each.geometry().makeValid() for each in self._touching(area)]:
                area = area.difference(QgsGeometry.unaryUnion(others))  # The new shape gives way to the user's.
            if area.isEmpty():
                raise SglError(tr("Your own polygons cover that. To change one, click it."))
            self.add(area, value)

    def _give_all(self, area: QgsGeometry, value: Any) -> None:
        with self.step(tr("Change a label's class")):
            for parcel in self._touching(area):
                self.layer.changeAttributeValue(parcel.id(), self.index, value)

    def erase(self, area: QgsGeometry) -> None:
        if self.is_register:
            self._give_all(area, None)
        elif self._touching(area):
            with self.step(tr("Erase labels")):
                self._cut_out(area)

    def _cut_out(self, area: QgsGeometry, keep: float = -1) -> None:
        """Labels whose width and height add up to no more than `keep` stay as they are."""
        for feature in (each for each in self._touching(area) if _extent(each.geometry()) > keep):
            rest = feature.geometry().makeValid().difference(area)
            parts = [] if rest.isEmpty() else rest.coerceToType(self.layer.wkbType())
            if not parts:
                self.layer.deleteFeature(feature.id())
                continue
            self.layer.changeGeometry(feature.id(), parts[0])
            for part in parts[1:]:  # The layer holds single parts only.
                self.add(part, feature[self.index])

    def save(self) -> None:
        """Write the edits to the layer's file, and stay in edit mode."""
        if self.layer.isModified() and not self.layer.commitChanges(False):
            raise SglError(tr("The labels were not saved: {}").format(" ".join(self.layer.commitErrors())))
