"""One scene being labelled: prepared once, and mapped again in the background on each change."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QLockFile, QObject, QTimer, pyqtSignal

from ...processing_provider.bridge.open_files import Released
from ...processing_provider.bridge.resources import profile_folder
from ...processing_provider.host.engine import Engine
from ...sgl_engine.jobs.job import Figures, Job
from ...sgl_engine.jobs.specs import (
    ClassListJob,
    HandOverJob,
    MapOutputs,
    ParcelsJob,
    PrepareJob,
    RandomPlacesJob,
    RegionsJob,
    SceneInput,
    TrainingJob,
    ViewJob,
    map_job,
)
from ...sgl_engine.jobs.view_results import RandomPlaces, ViewResult
from ...sgl_engine.legend import MapClass
from ...sgl_engine.monitor import Monitor
from ..background import Priority, TaskQueue
from ..storage.check_file import Check
from ..storage.mirror import LabelCopy

_IDLE_MS = 700  # After this long with no change, a sketch is replaced by the real map.


@dataclass(frozen=True)
class View:
    """What the live map is to show."""

    labels: LabelCopy
    #: As in `ViewJob`.
    extent: list[float]
    resolution: float
    show: str
    checks: list[Check]


def _claim_folder() -> tuple[Path, QLockFile]:
    """A new folder, and the lock that marks it as in use. Those that a crash left behind are removed.

    It is in the profile, since QGIS warns of any layer in the system's temporary folder when it quits.
    """

    def lock_of(folder: Path) -> QLockFile:
        lock = QLockFile(f"{folder}.lock")
        lock.setStaleLockTime(0)  # Stale only when its process has gone.
        return lock

    try:
        (parent := profile_folder() / "live").mkdir(parents=True, exist_ok=True)
        for old in (each for each in parent.iterdir() if each.is_dir()):
            if (lock := lock_of(old)).tryLock(0):
                shutil.rmtree(old, ignore_errors=True)
                lock.unlock()
        folder = Path(tempfile.mkdtemp(dir=parent))
    except OSError:  # A read-only profile.
        folder = Path(tempfile.mkdtemp(prefix="sgl-live-"))
    (lock := lock_of(folder)).tryLock(0)
    return folder, lock


class LiveMap(QObject):
    """It holds plain data only, so no layer that goes away can harm it."""

    #: The new map's path, the job's results, its warnings, and the `View` that it is of.
    updated = pyqtSignal(str, object, list, object)
    spectra_read = pyqtSignal(object)

    def __init__(self, scene: SceneInput) -> None:
        super().__init__()
        self.scene = scene
        #: The class that is looked for, while the labels are of one class. Else "".
        self.target = ""
        #: Whether the labels are a register, and the map has one class for each parcel.
        self.parcels = False
        self.tasks = TaskQueue()
        self._reading = TaskQueue()  # Apart, so that a click is answered while the scene is prepared.
        self._engine = Engine()
        self._reader: Any = None
        self._folder, self._lock = _claim_folder()
        self._updates = 0
        self._sketched: View | None = None
        self._regions_of: list[float] | None = None
        self._idle = QTimer(self)
        self._idle.setSingleShot(True)
        self._idle.setInterval(_IDLE_MS)
        self._idle.timeout.connect(lambda: self._sketched and self.update(self._sketched, sharp=True))

    @property
    def busy(self) -> bool:
        return self.tasks.busy or self._reading.busy or self._idle.isActive()

    def prepare(self, done: Callable[[list[str]], None]) -> None:
        self.tasks.submit(
            lambda monitor: self._engine.run(PrepareJob(self.scene), monitor), lambda _, warnings: done(warnings)
        )

    def make_pictures(self, done: Callable[[dict[str, str]], None]) -> None:
        def work(_: Monitor) -> dict[str, str]:
            from ...sgl_engine.gis.write.pictures import write_pictures  # It needs packages that may be missing.

            return write_pictures(self.scene.raster, self._folder)

        self._reading.submit(work, lambda paths, _: done(paths))

    def make_band_picture(self, numbers: list[int], done: Callable[[str], None]) -> None:
        def work(_: Monitor) -> str:
            from ...sgl_engine.gis.write.pictures import write_band_picture

            return write_band_picture(self.scene.raster, numbers, self._folder)

        self._reading.submit(work, lambda path, _: done(path), failed=self.tasks.failed.emit)

    def update(self, view: View, sharp: bool = False) -> None:
        """Each map gets a new file, since QGIS holds the last one open."""
        self._idle.stop()
        self._updates += 1
        output = self._folder / f"{self._updates}.tif"
        places = [list(each.place) for each in view.checks]
        parcels = self.parcels

        def work(monitor: Monitor) -> ViewResult:
            job = ViewJob(
                self.scene,
                view.labels.read(monitor),
                view.extent,
                view.resolution,
                view.show,
                str(output),
                sharp,
                places,
                parcels,
            )
            return self._engine.run(job, monitor)

        def done(results: ViewResult, warnings: list[str]) -> None:
            self.updated.emit(str(output), results, warnings, view)
            if results.sketch:
                self._sketched = view
                self._idle.start()
            for old in self._folder.glob("[0-9]*"):
                if int(old.name.split(".")[0]) < int(output.stem) - 1:  # A render may still read the last.
                    with suppress(OSError):
                        old.unlink()

        self.tasks.submit(work, done, Priority.REPLACEABLE)

    def pause(self) -> None:
        """Drop any update that is under way or due."""
        self._idle.stop()
        self.tasks.drop_replaceable()

    def find_regions(self, extent: list[float], done: Callable[[Any], None]) -> None:
        """`done` gets the engine's `Regions` or None, unless those of that extent were the last to be asked for."""

        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.regions import Regions

            job = RegionsJob(self.scene, extent, str(self._folder / "regions.npz"))
            is_wanted = extent == self._regions_of
            return Regions.load(job.output) if is_wanted and self._engine.run(job, monitor) else None

        def failed(error: str) -> None:
            self._regions_of = None  # So that the next change tries again.
            self.tasks.failed.emit(error)

        if extent != self._regions_of:
            self._regions_of = extent
            self.tasks.submit(work, lambda regions, _: done(regions), failed=failed)

    def draw_places(self, count: int, seed: int, done: Callable[[RandomPlaces], None]) -> None:
        self.pause()
        job = RandomPlacesJob(self.scene, count, seed)
        self.tasks.submit(lambda monitor: self._engine.run(job, monitor), lambda results, _: done(results))

    def read_classes(self, path: str, done: Callable[[list[MapClass]], None]) -> None:
        self.tasks.submit(lambda monitor: self._engine.run(ClassListJob(path), monitor), lambda found, _: done(found))

    def save(self, labels: LabelCopy, path: str, training: bool, ended: Callable[[str | None], None]) -> None:
        """Write the training, or the map or the parcels that the Toolbox would.

        `ended` gets None, or the error, or "" after a cancel, whatever has closed meanwhile.
        """

        target = self.target
        parcels = self.parcels

        def job(monitor: Monitor) -> Job[Figures]:
            if parcels and not training:
                return ParcelsJob(self.scene, labels.read_register(monitor), None, path)
            features = labels.read(monitor)
            if training:
                return TrainingJob(self.scene, features, path)
            return map_job(self.scene, features, target, MapOutputs(path))

        self._promise(job, [path], ended)

    def hand_over(self, job: HandOverJob, labels: LabelCopy, ended: Callable[[str | None], None]) -> None:
        """The job gets those labels in place of its own. `ended` is as for `save`."""
        read = labels.read_register if self.parcels else labels.read
        self._promise(lambda monitor: replace(job, labels=read(monitor)), list(job.paths.values()), ended)

    def _promise(
        self, job: Callable[[Monitor], Job[Figures]], paths: list[str], ended: Callable[[str | None], None]
    ) -> None:
        def end(error: str | None) -> None:
            released.finish(error is None)
            ended(error)

        self.pause()
        released = Released(QgsProject.instance(), paths)
        self.tasks.submit(
            lambda monitor: self._engine.run(job(monitor), monitor), lambda *_: end(None), Priority.PROMISED, end
        )

    def plot(self, labels: LabelCopy, clicked: tuple[float, float] | None) -> None:
        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.labels.spectra import SpectrumReader

            self._reader = self._reader or SpectrumReader(self.scene.raster)
            return self._reader.read(labels.read(monitor), clicked, monitor)

        self._reading.submit(work, lambda spectra, _: self.spectra_read.emit(spectra), Priority.REPLACEABLE)

    def close(self) -> None:
        def tidy() -> None:
            self._engine.close()
            self._reader = None  # It holds the raster open.
            shutil.rmtree(self._folder, ignore_errors=True)
            self._lock.unlock()

        self._idle.stop()
        self._reading.close()
        self.tasks.close(tidy)
