"""A validation sample in a GeoPackage beside its map. Each answer is written at once, so the work can be resumed."""

from __future__ import annotations

import random
from itertools import count
from pathlib import Path

from qgis.core import QgsField, QgsVectorLayer

from ...processing_provider.layers import FeatureSnapshot, plain
from ...processing_provider.resources import tr
from ...sgl_engine.errors import SglError

TRUTH = "truth"


def sample_path(map_path: str) -> Path:
    """Of the sample that belongs to the map as it is now. It may not exist yet. Older samples are never replaced."""
    mapped = Path(map_path)
    names = (mapped.with_name(f"{mapped.stem} validation{f' {n}' if n > 1 else ''}.gpkg") for n in count(1))
    drawn_at = (name.with_suffix(".drawn") for name in names)
    return next(
        each for each in drawn_at if not each.with_suffix(".gpkg").exists() or _is_of(each, mapped)
    ).with_suffix(".gpkg")


def _stamp(mapped: Path) -> str:
    return f"{mapped.stat().st_size} {mapped.stat().st_mtime_ns}"


def _is_of(record: Path, mapped: Path) -> bool:
    return record.is_file() and record.read_text() == _stamp(mapped)


def mark_as_drawn(sample: Path, map_path: str) -> None:
    sample.with_suffix(".drawn").write_text(_stamp(Path(map_path)))


class Sample:
    """The layer is never added to the project, since its fields hold the map's answers."""

    def __init__(self, path: Path) -> None:
        self.path, self._layer = path, QgsVectorLayer(str(path), path.stem, "ogr")
        if not self._layer.isValid():
            raise SglError(tr("Cannot open {}.").format(path))
        if self._layer.fields().lookupField(TRUTH) < 0:
            field = QgsField(self._layer.fields().field("class"))
            field.setName(TRUTH)
            self._layer.dataProvider().addAttributes([field])
            self._layer.updateFields()
        features = sorted(self._layer.getFeatures(), key=lambda each: each.id())
        #: Each class's code and name.
        self.classes = sorted({(each["class"], each["class_name"]) for each in features})
        random.Random(0).shuffle(features)  # nosec B311: the sample comes class by class, which would give them away.
        self.ids = [each.id() for each in features]
        self.places = [(point.x(), point.y()) for point in (each.geometry().asPoint() for each in features)]
        self.answers = [plain(each[TRUTH]) for each in features]

    @property
    def answered(self) -> int:
        return sum(answer is not None for answer in self.answers)

    def next_open(self, after: int) -> int | None:
        """The next point with no answer. Skipped points come round again."""
        turns = (index % len(self.ids) for index in range(after + 1, after + 1 + len(self.ids)))
        return next((index for index in turns if self.answers[index] is None), None)

    def answer(self, index: int, code: int) -> None:
        change = {self.ids[index]: {self._layer.fields().lookupField(TRUTH): code}}
        if not self._layer.dataProvider().changeAttributeValues(change):
            raise SglError(tr("Cannot write to {}.").format(self.path))
        self.answers[index] = code

    def truth(self) -> FeatureSnapshot:
        return FeatureSnapshot(self._layer.dataProvider().featureSource(), self._layer, self._layer, TRUTH)
