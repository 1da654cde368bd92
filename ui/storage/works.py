"""Keeping the pieces of work in the project, and reading what earlier releases kept there."""

from __future__ import annotations

import json
from contextlib import suppress
from typing import Any

from qgis.core import QgsProject

from ...sgl_engine.errors import SglError
from ...sgl_engine.legend import one_class_among
from ..work import NEW_LAYER, FinishedMap, Shelf, Work
from .classes import Classes
from .label_layer import LabelLayer

_SCOPE = "sgl_classifier"
_WORKS = "works"


def layer_with(layer_id: str) -> Any:
    """Return the project's layer with that id, or None if there is none or its data cannot be found."""
    layer = QgsProject.instance().mapLayer(layer_id)
    return layer if layer is not None and layer.isValid() else None


def read_shelf() -> Shelf | None:
    """Return the project's pieces of work, or None if it has none."""
    if shelf := Shelf.from_json(_entry(_WORKS), QgsProject.instance().readPath):
        return shelf
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        return Shelf.of(_work_of_earlier_release())
    return None


def write_shelf(shelf: Shelf) -> None:
    """Keep the pieces of work in the project. A project in which no work has begun is left as it is."""
    project = QgsProject.instance()
    for work in shelf.works:
        known = work.layer_names | {each: layer.name() for each in work.layer_ids if (layer := project.mapLayer(each))}
        work.layer_names = {each: known.get(each, "") for each in work.layer_ids}
    earlier = _entry(_WORKS)
    has_begun = earlier or len(shelf.works) > 1 or shelf.current.labels
    if has_begun and (text := shelf.to_json(project.writePath)) != earlier:
        project.writeEntry(_SCOPE, _WORKS, text)


def _entry(name: str) -> str:
    """Return the text of one of our entries in the project, or ""."""
    return str(QgsProject.instance().readEntry(_SCOPE, name)[0])


def _work_of_earlier_release() -> Work:
    """Return the one piece of work that releases 0.2.0 to 0.4.0 kept, in three entries."""
    project = QgsProject.instance()
    state = json.loads(_entry("panel"))
    work = Work(
        "land cover",
        more=list(state["more"]),
        mask_values=state["values"],
        training=state["training"] and project.readPath(state["training"]),
        pretrained=bool(state.get("pretrained")),
    )
    for name in ("raster", "labels", "mask", "area", "field", "bands"):
        setattr(work, name, str(state.get(name, "")))
    if (node := project.layerTreeRoot().findLayer(_entry("saved_map"))) and node.isVisible():
        work.saved = node.layerId()
        work.is_map_shown = False
    with suppress(TypeError, ValueError):
        rows = json.loads(_entry("finished_maps"))
        work.finished = [FinishedMap(scene_id, field, project.readPath(path)) for scene_id, field, path in rows]
    if state.get("parcels"):  # The register itself took the clicks. Now a layer of checks does.
        work.kind = "parcels"
        work.register = work.labels
        work.declared_field = work.field
        work.choose("labels", NEW_LAYER)
    elif not work.training and (layer := layer_with(work.labels)):
        with suppress(SglError):
            labelled = [each.name for each in Classes(LabelLayer(layer, work.field)).all() if each.count]
            work.target = one_class_among(labelled)
            work.kind = "one class" if work.target else work.kind
            work.finished = [each._replace(target=work.target) for each in work.finished]
    return work
