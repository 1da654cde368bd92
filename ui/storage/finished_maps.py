"""The maps that the panel has saved, and those cleaned from them. Their validation can measure a hand-over."""

from __future__ import annotations

import json
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProject, QgsRasterLayer

from ...processing_provider.bridge.layers import file_of
from .cleaned_maps import lineage_of
from .sample import sample_path

#: The project's entry. It holds JSON: a list of `_Record`s.
_ENTRY = ("sgl_classifier", "finished_maps")


class _Record(NamedTuple):
    """A saved map's path, with the scene and the class field that it was made from."""

    #: The id of the scene's layer, and the class field of the labels. Another field has other classes.
    scene_id: str
    field: str
    path: Path


def note_saved_map(path: str, scene_id: str, field: str) -> None:
    """Record in the project that this map was made from that scene and class field."""
    project = QgsProject.instance()
    records = [each for each in _records() if each.path != Path(path)] + [_Record(scene_id, field, Path(path))]
    rows = [[each.scene_id, each.field, project.writePath(each.path.as_posix())] for each in records]
    project.writeEntry(*_ENTRY, json.dumps(rows))


def note_cleaned_map(layer: QgsRasterLayer) -> None:
    """Record a cleaned map in the project.

    It counts only if it was made from a noted map, and has kept that map's classes.
    """
    for ancestor in lineage_of(layer):
        origin = next((each for each in _records() if ancestor.is_file(each.path)), None)
        if origin and all(old == new for old, new in ancestor.codes.items()):
            note_saved_map(file_of(layer), origin.scene_id, origin.field)
            return


def validation_samples(scene_id: str, field: str) -> list[Path]:
    """Return the samples that lie beside the noted maps of that scene and class field, the oldest map's first."""
    maps = [each.path for each in _records() if (each.scene_id, each.field) == (scene_id, field)]
    samples = [sample_path(str(each)) for each in maps if each.is_file()]
    return [each for each in samples if each.exists()]


def _records() -> list[_Record]:
    """Return the maps that the project has noted, or none if its entry is damaged."""
    project = QgsProject.instance()
    try:
        rows = json.loads(project.readEntry(*_ENTRY)[0])
        return [_Record(scene_id, field, Path(project.readPath(path))) for scene_id, field, path in rows]
    except (TypeError, ValueError):
        return []
