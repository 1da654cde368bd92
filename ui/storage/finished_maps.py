"""The saved and the cleaned maps of each scene. Their validation can measure a map that is handed over."""

from __future__ import annotations

import json
from pathlib import Path

from qgis.core import QgsProject, QgsRasterLayer

from ...processing_provider.bridge.layers import file_of
from .cleaned_maps import lineage_of
from .sample import sample_path

#: The project's entry. It holds JSON: [[the id of a scene's layer, the path of a map of it], ...].
_ENTRY = ("sgl_classifier", "finished_maps")


def note_finished_map(layer: QgsRasterLayer, scene_id: str) -> None:
    """A map that was cleaned with a new legend is passed over: its answers are in other classes than the panel's."""
    if any(old != new for ancestor in lineage_of(layer) for old, new in ancestor.codes.items()):
        return
    project = QgsProject.instance()
    record = [scene_id, project.writePath(file_of(layer))]
    if record not in (records := _records()):
        project.writeEntry(*_ENTRY, json.dumps([*records, record]))


def validation_samples(scene: QgsRasterLayer) -> list[Path]:
    """Those that lie beside the finished maps of that scene, the oldest map's first."""
    maps = [QgsProject.instance().readPath(path) for scene_id, path in _records() if scene_id == scene.id()]
    samples = [sample_path(each) for each in maps if Path(each).is_file()]
    return [each for each in samples if each.exists()]


def _records() -> list[list[str]]:
    stored = QgsProject.instance().readEntry(*_ENTRY)[0]
    try:
        return [[str(scene_id), str(path)] for scene_id, path in json.loads(stored)]
    except (TypeError, ValueError):
        return []
