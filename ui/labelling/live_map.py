"""One scene being labelled: prepared once, and mapped again in the background on each change."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.holding import Released
from ...processing_provider.host.engine import Engine
from ...processing_provider.layers import FeatureSnapshot
from ...sgl_engine.jobs.specs import ApplyJob, ClassifyJob, Job, MapOutputs, SceneInput, TrainingJob, ViewJob
from ...sgl_engine.monitor import Monitor
from ..tasks import Kind, TaskQueue


class LiveMap(QObject):
    """It holds plain data only, so no layer that goes away can harm it."""

    #: The new map's path, the job's results, and its warnings.
    updated = pyqtSignal(str, dict, list)
    spectra_read = pyqtSignal(object)

    def __init__(self, scene: SceneInput) -> None:
        super().__init__()
        self.scene = scene
        self.tasks = TaskQueue()
        self._plotting = TaskQueue()  # Apart, so that a click is answered while the scene is prepared.
        self._engine = Engine()
        self._reader: Any = None
        self._folder = Path(tempfile.mkdtemp(prefix="sgl-live-"))
        self._updates = 0

    @property
    def busy(self) -> bool:
        return self.tasks.busy or self._plotting.busy

    def prepare(self, done: Callable[[list[str]], None]) -> None:
        self.tasks.submit(lambda monitor: self._engine.run(self.scene, monitor), lambda _, warnings: done(warnings))

    def update(self, labels: FeatureSnapshot, view: QgsRectangle, resolution: float, show: str) -> None:
        """Each map gets a new file, since QGIS holds the last one open."""
        self._updates += 1
        output = self._folder / f"{self._updates}.tif"
        extent = [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()]

        def work(monitor: Monitor) -> dict[str, Any]:
            return self._engine.run(
                ViewJob(self.scene, labels.read(monitor), extent, resolution, show, str(output)), monitor
            )

        def done(results: dict[str, Any], warnings: list[str]) -> None:
            self.updated.emit(str(output), results, warnings)
            for old in self._folder.glob("[0-9]*"):
                if int(old.name.split(".")[0]) < int(output.stem) - 1:  # A render may still read the last.
                    with suppress(OSError):
                        old.unlink()

        self.tasks.submit(work, done, Kind.REPLACEABLE)

    def save(self, labels: FeatureSnapshot, path: str, training: bool, ended: Callable[[str], None]) -> None:
        """Write the training, or the map that the Toolbox would. `ended` gets the error or "", whatever has closed."""

        def job(monitor: Monitor) -> Job:
            features = labels.read(monitor)
            if training:
                return TrainingJob(self.scene, features, path)
            if self.scene.training:
                return ApplyJob(self.scene, features if features.rows else None, MapOutputs(path))
            return ClassifyJob(self.scene, features, MapOutputs(path))

        def end(error: str) -> None:
            released.finish(not error)
            ended(error)

        released = Released(QgsProject.instance(), [path])
        self.tasks.submit(
            lambda monitor: self._engine.run(job(monitor), monitor), lambda *_: end(""), Kind.PROMISED, end
        )

    def plot(self, labels: FeatureSnapshot, clicked: tuple[float, float] | None) -> None:
        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.read.spectra import SpectrumReader  # It needs packages that may be missing.

            self._reader = self._reader or SpectrumReader(self.scene.raster)
            return self._reader.read(labels.read(monitor), clicked, monitor)

        self._plotting.submit(work, lambda spectra, _: self.spectra_read.emit(spectra), Kind.REPLACEABLE)

    def close(self) -> None:
        def tidy() -> None:
            self._engine.close()
            shutil.rmtree(self._folder, ignore_errors=True)

        self._plotting.close()
        self.tasks.close(tidy)
