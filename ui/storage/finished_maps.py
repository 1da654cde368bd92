"""The maps that a piece of work has saved, and those cleaned from them. Their validation can measure a hand-over."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsRasterLayer

from ...processing_provider.bridge.layers import file_of
from ..work import FinishedMap, Work
from .cleaned_maps import lineage_of
from .sample import sample_path


def note_saved_map(work: Work, saved: FinishedMap) -> None:
    """Record that the work has made this map."""
    forget_map(work, saved.path)
    work.finished.append(saved._replace(path=Path(saved.path).as_posix()))


def forget_map(work: Work, path: str) -> None:
    """Record that the file at that path is no map of this work."""
    work.finished = [each for each in work.finished if Path(each.path) != Path(path)]


def has_made(work: Work, layer: QgsRasterLayer) -> bool:
    """Return whether the layer is one of the work's maps, or was cleaned from one."""
    paths = [Path(each.path) for each in work.finished]
    return Path(file_of(layer)) in paths or any(each.is_file(path) for each in lineage_of(layer) for path in paths)


def note_cleaned_map(work: Work, layer: QgsRasterLayer) -> None:
    """Record a cleaned map, if it was made from one of the work's maps and has kept that map's classes."""
    for ancestor in lineage_of(layer):
        origin = next((each for each in work.finished if ancestor.is_file(Path(each.path))), None)
        if origin and all(old == new for old, new in ancestor.codes.items()):
            note_saved_map(work, origin._replace(path=file_of(layer)))
            return


def validation_samples(work: Work) -> list[Path]:
    """Return the samples beside the work's maps of what it now maps, the oldest map's first."""
    maps = [each.path for each in work.finished if each == work.finished_at(each.path)]
    samples = [sample_path(each) for each in maps if Path(each).is_file()]
    return [each for each in samples if each.exists()]
