"""One raster being labelled: prepared once, and classified again in the background on each change."""

from __future__ import annotations

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...processing_provider.host.engine import Engine, thread_limit
from ...processing_provider.layers import FeatureSnapshot, raster_input
from ...processing_provider.resources import tr
from ...sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import Settings
from ..tasks import Kind, TaskQueue


class LiveMap(QObject):
    """It holds plain data only, so no layer that goes away can harm it."""

    #: The new map's path, the job's results, and its warnings.
    updated = pyqtSignal(str, dict, list)
    prepared = pyqtSignal()
    saved = pyqtSignal(str)
    spectra_read = pyqtSignal(object)

    def __init__(self, raster: QgsRasterLayer) -> None:
        super().__init__()
        self.scene = SceneInput(raster_input(raster), Settings(threads=thread_limit()))
        self.tasks = TaskQueue()
        self._plotting = TaskQueue()  # Apart, so that a click is answered while the scene is prepared.
        self._engine = Engine()
        self._reader: Any = None
        self._folder = Path(tempfile.mkdtemp(prefix="sgl-live-"))
        self._updates = 0

    @property
    def busy(self) -> bool:
        return self.tasks.busy or self._plotting.busy

    def prepare(self) -> None:
        self.tasks.submit(
            tr("Preparing the scene"),
            lambda monitor: self._engine.run(self.scene, monitor),
            lambda *_: self.prepared.emit(),
        )

    def update(self, labels: FeatureSnapshot) -> None:
        """Each map gets a new file, since QGIS holds the last one open."""
        self._updates += 1
        output = self._folder / f"{self._updates}.tif"

        def work(monitor: Monitor) -> dict[str, Any]:
            job = ClassifyJob(
                self.scene, labels.read(monitor), MapOutputs(str(output), suggestions=str(output.with_suffix(".csv")))
            )
            return self._engine.run(job, monitor)

        def done(results: dict[str, Any], warnings: list[str]) -> None:
            self.updated.emit(str(output), results, warnings)
            for old in self._folder.glob("[0-9]*"):
                if int(old.name.split(".")[0]) < int(output.stem) - 1:  # A render may still read the last.
                    with suppress(OSError):
                        old.unlink()

        self.tasks.submit(tr("Updating the map"), work, done, Kind.REPLACEABLE)

    def save(self, labels: FeatureSnapshot, path: str) -> None:
        """The job that SGL Classify runs with its defaults."""
        self.tasks.submit(
            tr("Saving the map"),
            lambda monitor: self._engine.run(ClassifyJob(self.scene, labels.read(monitor), MapOutputs(path)), monitor),
            lambda *_: self.saved.emit(path),
            Kind.PROMISED,
        )

    def plot(self, labels: FeatureSnapshot, clicked: tuple[float, float] | None) -> None:
        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.read.spectra import SpectrumReader  # It needs packages that may be missing.

            self._reader = self._reader or SpectrumReader(self.scene.raster)
            return self._reader.read(labels.read(monitor), clicked, monitor)

        self._plotting.submit(
            tr("Reading spectra"), work, lambda spectra, _: self.spectra_read.emit(spectra), Kind.REPLACEABLE
        )

    def close(self) -> None:
        def tidy() -> None:
            self._engine.close()
            shutil.rmtree(self._folder, ignore_errors=True)

        self._plotting.close()
        self.tasks.close(tidy)
