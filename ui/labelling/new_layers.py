"""Making the layer that takes a work's clicks."""

from __future__ import annotations

import os
from itertools import count
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.bridge.resources import profile_folder, tr
from ...sgl_engine.addresses import safe_name
from ..kinds.kind import Kind
from ..storage.geopackages import copy_to_geopackage, create_label_layer, refuse_existing
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from ..widgets import ask_path, last_folder


def _stem(kind: Kind) -> str:
    """Return the name of a new layer for that work, without the file's ending."""
    return safe_name(f"{kind.name} {tr(kind.NEW_LABELS[1])}")


def _create(kind: Kind, path: str) -> str:
    """Create the work's layer at that path, and return its id."""
    return _put_on_top(create_label_layer(path, layer_with(kind.work.raster).crs(), kind.NEW_LABELS[0]))


def _put_on_top(layer: QgsVectorLayer) -> str:
    """Add a layer to the project above all others, and return its id."""
    project = QgsProject.instance()
    project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False)).setExpanded(False)
    return str(layer.id())


def create_unasked(kind: Kind) -> str:
    """Create the layer in the user's working folder, under a name that is free, and return its id."""
    folder = last_folder()
    if not os.access(folder, os.W_OK):
        folder = profile_folder() / "labels"
        folder.mkdir(parents=True, exist_ok=True)
    paths = (Path(folder, f"{_stem(kind)}{f' {number}' if number > 1 else ''}.gpkg") for number in count(1))
    return _create(kind, str(next(path for path in paths if not (path.exists() or path.with_suffix(".qml").exists()))))


def create_where_asked(kind: Kind, parent: QWidget) -> str:
    """Ask where to create the layer, and return its id, or "" if the user cancels."""
    path = ask_path(parent, tr("New label layer"), f"{_stem(kind)}.gpkg", tr("GeoPackage (*.gpkg)"))
    return _create(kind, path) if path else ""


def copy_where_asked(labels: LabelLayer, parent: QWidget) -> str:
    """Ask where to copy the labels with all their fields, and return the copy's id, or "" if the user cancels."""
    path = ask_path(parent, tr("Copy labels"), f"{labels.layer.name()} copy.gpkg", tr("GeoPackage (*.gpkg)"))
    if not path:
        return ""
    refuse_existing(path)
    layer = copy_to_geopackage(labels.layer, path)
    layer.setRenderer(labels.layer.renderer().clone())
    return _put_on_top(layer)
