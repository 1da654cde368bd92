"""Labels in an ordinary layer of points or polygons. Each change is one step on the layer's own undo stack."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsVectorLayerUtils,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSignalBlocker

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import file_of, plain
from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.gis.stamps import Stamp, stamps
from .geopackages import FIELD, STYLE_FILE
from .levels import Levels
from .mirror import LabelCopy, Mirror

#: The signals by which a layer says that its features or their classes may have changed.
LAYER_CHANGES = (
    *("featureAdded", "featureDeleted", "geometryChanged", "attributeValueChanged", "afterRollBack"),
    *("afterCommitChanges", "subsetStringChanged", "rendererChanged", "crsChanged"),
)


def file_stamp(layer: QgsVectorLayer) -> list[Stamp]:
    """Return the sizes and times of a layer's files.

    It changes when anything writes features: to the file, a GeoPackage's journal or a shapefile's table.
    """
    file = file_of(layer)
    found = stamps([file, f"{file}-wal", str(Path(file).with_suffix(".dbf"))]) if Path(file).is_file() else []
    return [(name, size, time) for name, size, time in found if size]


def _extent(geometry: QgsGeometry) -> float:
    """Return the width plus the height of the geometry's bounding box."""
    return float(geometry.boundingBox().width() + geometry.boundingBox().height())


class LabelLayer:
    """A vector layer of labels, with the edits that the panel makes to it. All geometries are in the layer's CRS."""

    def __init__(self, layer: QgsVectorLayer, field: str) -> None:
        self.layer = layer
        self.field = field
        #: [value, colour, name, code] of each class as the panel lists it, so that every map agrees with that list.
        self.legend: list[list[Any]] | None = None
        self.levels: Levels | None = None
        self._mirror = Mirror(layer)
        self._stamp = file_stamp(self.layer)

    @property
    def index(self) -> int:
        """The index of the class field, or -1 if the layer lacks it."""
        return self.layer.fields().lookupField(self.field)

    @property
    def holds_polygons(self) -> bool:
        return self.layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry

    @property
    def _value_fields(self) -> list[int]:
        """The indices of all fields but the feature's id."""
        return [index for index in self.layer.attributeList() if index not in self.layer.primaryKeyAttributes()]

    @property
    def is_the_panels_own(self) -> bool:
        """Whether it holds labels and nothing else. Any other layer's shapes are the user's data, and are never cut."""
        own = [self.layer.fields().at(index).name() for index in self._value_fields]
        return bool(self.layer.customProperty(STYLE_FILE)) or own == [FIELD]

    @property
    def file(self) -> str:
        """The path of the layer's file, or "" for a scratch layer or one in a database."""
        path = file_of(self.layer)
        return path if Path(path).is_file() else ""

    def table(self) -> tuple[str, bool]:
        """Return its table's name in the `file`, however the layer was added, and whether that is the file's first."""
        registry = QgsProviderRegistry.instance()
        parts = registry.decodeUri(self.layer.providerType(), self.layer.source())
        tables = [each.name() for each in registry.providerMetadata("ogr").querySublayers(self.file)]
        name = parts.get("layerName") or next(iter(tables[plain(parts.get("layerId")) or 0 :]), "")
        return name, tables[:1] == [name]

    def save_style(self) -> None:
        """Save the style beside the file, if the panel made that and its style.

        A copy of the file then gets a style of its own.
        """
        if self.layer.customProperty(STYLE_FILE) and self.file:
            self.layer.saveNamedStyle(str(Path(self.file).with_suffix(".qml")))

    def place_on(self, raster: QgsRasterLayer, canvas: Any) -> None:
        """Make QGIS draw the labels where the engine takes them to be, which it does not if a CRS is missing."""
        if not (self.layer.crs().isValid() and raster.crs().isValid()):
            if self.layer.crs() != raster.crs():
                self.layer.setCrs(raster.crs())
        elif self.layer.crs() != raster.crs() and not canvas.mapSettings().destinationCrs().isValid():
            QgsProject.instance().setCrs(raster.crs())
            canvas.setDestinationCrs(raster.crs())

    def snapshot(self, raster: QgsRasterLayer | None = None) -> LabelCopy:
        """Return the features as they are now, unsaved edits included."""
        source = QgsVectorLayerFeatureSource(self.layer)
        project = QgsProject.instance()
        return self._checked_mirror().copy(
            self.index, FeatureSnapshot(source, self.layer, self.layer, self.field, raster, project, self.legend)
        )

    def values(self) -> dict[int, Any]:
        """Return each feature's class. They are read anew, since features are changed or deleted by them."""
        self._mirror.forget()
        return self._checked_mirror().values(self.index)

    def counts(self) -> Counter[Any]:
        """Return the number of features with each value."""
        return self._checked_mirror().counts(self.index)

    def _checked_mirror(self) -> Mirror:
        """Return the cache of the features, which is marked as stale if the file has changed."""
        if (stamp := file_stamp(self.layer)) != self._stamp:
            self._stamp = stamp
            self._mirror.forget()
        return self._mirror

    @contextmanager
    def step(self, title: str) -> Iterator[None]:
        """Make the edits within the block one step on the undo stack, or take them back if it raises."""
        if not self.layer.isEditable():
            if not self.layer.startEditing():
                text = tr(
                    'The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Hand over.'
                )
                raise SglError(text.format(self.layer.name()))
            # A GeoPackage changes its journal for editing. A connection that another thread opened at that moment
            # reads no features from then on, and QGIS would use it again.
            if self.file:
                with QSignalBlocker(self.layer):  # No feature changes, so none need be read again.
                    self.layer.reload()
                self._stamp = file_stamp(self.layer)
        self.layer.beginEditCommand(title)
        try:
            yield
        except BaseException:
            self.layer.destroyEditCommand()
            raise
        self.layer.endEditCommand()
        self.layer.triggerRepaint()

    def _touching(self, area: QgsGeometry) -> list[QgsFeature]:
        """Return the features that intersect the area."""
        return [each for each in self.layer.getFeatures(area.boundingBox()) if each.geometry().intersects(area)]

    def add(self, geometry: QgsGeometry, value: Any) -> None:
        """Add a label of the class `value`. Call it within a `step`."""
        self.add_with_values(geometry, {self.index: value})

    def add_with_values(self, geometry: QgsGeometry, values: dict[int, Any]) -> None:
        """Add a feature with these `values`, by the index of their field. Call it within a `step`."""
        feature = QgsVectorLayerUtils.createFeature(self.layer, geometry, values)
        made = QgsVectorLayerUtils.makeFeatureCompatible(feature, self.layer)
        if not made or not all(self.layer.addFeature(each) for each in made):
            raise SglError(tr('The layer "{}" did not accept the label.').format(self.layer.name()))

    def click(self, spot: QgsGeometry, pixel: QgsGeometry, near: QgsGeometry, value: Any) -> None:
        """Label one spot. `spot` is a speck of a polygon, and `pixel` a square that holds the centre of its pixel.

        An earlier click whose centre is `near` gets the class. A larger label of another class only loses that pixel,
        unless it is the user's own polygon: that gets the class as a whole.
        """
        if self.holds_polygons and not self.is_the_panels_own and (under := self._touching(spot.centroid())):
            self._give([min(under, key=lambda each: _extent(each.geometry()))], value)
            return
        side = pixel.boundingBox().width() + pixel.boundingBox().height()
        small = (each for each in self._touching(near) if _extent(each.geometry()) <= side)
        clicks = [each for each in small if near.intersects(each.geometry().centroid())]
        if found := min(clicks, key=lambda each: each.geometry().distance(spot), default=None):
            self._give([found], value)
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
        self._give([found], value)

    def _give(self, features: list[QgsFeature], value: Any) -> None:
        """Give the features that class, as one step to undo."""
        if others := [each for each in features if class_key(plain(each[self.index])) != class_key(value)]:
            changes = self.changes_for(others, value)
            with self.step(tr("Change a label's class")):
                self.change(changes)

    def changes_for(self, features: list[QgsFeature], value: Any) -> dict[int, dict[int, Any]]:
        """Return the edits, for `change`, that give those features that class.

        It may ask the user, so call it before the `step`.
        """
        following = self.levels.following(features, value) if self.levels else {}
        return {each.id(): {self.index: value} | following.get(each.id(), {}) for each in features}

    def change(self, changes: dict[int, dict[int, Any]]) -> None:
        """Change the features' values.

        Call it within a `step`. For each feature id, `changes` has the new values by the index of their field.
        """
        for feature, values in changes.items():
            for index, value in values.items():
                self.layer.changeAttributeValue(feature, index, value)

    def paint(self, area: QgsGeometry, value: Any) -> None:
        """Label an area with the class. It covers what was there, so that no pixel has two classes."""
        with self.step(tr("Add label")):
            if self.is_the_panels_own:
                self._cut_out(area)
            elif others := [each.geometry().makeValid() for each in self._touching(area)]:
                area = area.difference(QgsGeometry.unaryUnion(others))  # The new shape gives way to the user's.
            if area.isEmpty():
                raise SglError(tr("Your own polygons cover that. To change one, click it."))
            self.add(area, value)

    def erase(self, area: QgsGeometry) -> None:
        """Erase the labels within the area."""
        if self._touching(area):
            with self.step(tr("Erase labels")):
                self._cut_out(area)

    def _cut_out(self, area: QgsGeometry, keep: float = -1) -> None:
        """Cut the area out of the labels that it touches.

        Labels whose width and height add up to no more than `keep` stay as they are.
        """
        for feature in (each for each in self._touching(area) if _extent(each.geometry()) > keep):
            rest = feature.geometry().makeValid().difference(area)
            parts = [] if rest.isEmpty() else rest.coerceToType(self.layer.wkbType())
            if not parts:
                self.layer.deleteFeature(feature.id())
                continue
            self.layer.changeGeometry(feature.id(), parts[0])
            for part in parts[1:]:  # The layer holds single parts only.
                self.add_with_values(part, {index: feature[index] for index in self._value_fields})

    def save(self) -> None:
        """Write the edits to the layer's file, and stay in edit mode."""
        self._mirror.forget()  # What is made of the saved labels must be of them as they are.
        if self.layer.isModified() and not self.layer.commitChanges(False):
            raise SglError(tr("The labels were not saved: {}").format(" ".join(self.layer.commitErrors())))
