"""The live map: a scene that is prepared once, and mapped again in the background on each change."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QLockFile, QObject, QTimer, pyqtSignal

from ...processing_provider.bridge.open_files import Released
from ...processing_provider.bridge.resources import profile_folder
from ...processing_provider.host.engine import Engine
from ...sgl_engine.assumptions import Assumption
from ...sgl_engine.gis.inputs import VectorInput
from ...sgl_engine.jobs.digest import digest_of
from ...sgl_engine.jobs.specs import (
    ClassListJob,
    MapJob,
    PrepareJob,
    RandomPlacesJob,
    RegionsJob,
    SceneInput,
    ViewJob,
)
from ...sgl_engine.jobs.view_results import RandomPlaces, ViewResult
from ...sgl_engine.legend import MapClass
from ...sgl_engine.monitor import Monitor
from ..background import Priority, TaskQueue
from ..storage.check_file import Check

_IDLE_MS = 700  # After this long with no change, a sketch is replaced by the real map.


#: Makes the job that writes a work's map to a path. It is called in the background, where it reads the labels.
JobMaker = Callable[[Monitor, str], MapJob]


@dataclass(frozen=True)
class View:
    """What the live map is to show."""

    job: JobMaker
    #: These three are as in `ViewJob`.
    extent: list[float]
    resolution: float
    show: str
    checks: list[Check]
    #: Whether the digest of the job is needed, to see if a saved map is still of it.
    wants_digest: bool


@dataclass(frozen=True)
class Update:
    """A new picture of the live map, with all that belongs to it."""

    path: str
    result: ViewResult
    warnings: list[str]
    view: View
    digest: str


def _claim_folder() -> tuple[Path, QLockFile]:
    """Return a new folder, and the lock that marks it as in use. Those that a crash left behind are removed.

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
    """The engine's side of one piece of work. It holds plain data only, so no layer that goes away can harm it."""

    #: With an `Update`.
    updated = pyqtSignal(object)
    spectra_read = pyqtSignal(object)

    def __init__(self, scenes: list[SceneInput]) -> None:
        """`scenes` has one scene, or the two dates."""
        super().__init__()
        self.scenes = scenes
        self.tasks = TaskQueue()
        self._reading = TaskQueue()  # It is apart, so that a click is answered while the scene is prepared.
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
        """Whether any work is under way or due."""
        return self.tasks.busy or self._reading.busy or self._idle.isActive()

    def prepare(self, done: Callable[[list[Assumption], list[str]], None]) -> None:
        """Prepare the scene before there are labels. `done` gets what was assumed, and the warnings."""
        self.tasks.submit(lambda monitor: self._engine.run(PrepareJob(self.scenes[0]), monitor), done)

    def make_pictures(self, numbers: list[int], done: Callable[[list[dict[str, str]]], None]) -> None:
        """Write each scene's pictures to label on: that of the bands with these `numbers`, or else the usual ones.

        For each scene, `done` gets the pictures' paths by their names.
        """

        def work(_: Monitor) -> list[dict[str, str]]:
            from ...sgl_engine.gis.write import pictures  # It needs packages that may be missing.

            made = []
            for index, scene in enumerate(self.scenes):
                (folder := self._folder / f"pictures {index}").mkdir(exist_ok=True)
                made.append(
                    {"": pictures.write_band_picture(scene.raster, numbers, folder)}
                    if numbers
                    else pictures.write_pictures(scene.raster, folder)
                )
            return made

        self._reading.submit(work, lambda paths, _: done(paths), failed=self.tasks.failed.emit if numbers else None)

    def update(self, view: View, sharp: bool = False) -> None:
        """Make a new picture of the map. Each gets a new file, since QGIS holds the last one open."""
        self._idle.stop()
        self._updates += 1
        output = self._folder / f"{self._updates}.tif"
        places = [list(each.place) for each in view.checks]

        def work(monitor: Monitor) -> tuple[ViewResult, str]:
            job = view.job(monitor, "")
            viewing = ViewJob(job, view.extent, view.resolution, view.show, str(output), sharp, places)
            return self._engine.run(viewing, monitor), digest_of(job) if view.wants_digest else ""

        def done(outcome: tuple[ViewResult, str], warnings: list[str]) -> None:
            result, digest = outcome
            self.updated.emit(Update(str(output), result, warnings, view, digest))
            if result.sketch:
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
        """Give `done` the engine's `Regions` or None, unless those of that extent were the last to be asked for."""

        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.regions import Regions

            job = RegionsJob(self.scenes[0], extent, str(self._folder / "regions.npz"))
            is_wanted = extent == self._regions_of
            return Regions.load(job.output) if is_wanted and self._engine.run(job, monitor) else None

        def failed(error: str) -> None:
            self._regions_of = None  # So that the next change tries again.
            self.tasks.failed.emit(error)

        if extent != self._regions_of:
            self._regions_of = extent
            self.tasks.submit(work, lambda regions, _: done(regions), failed=failed)

    def draw_places(self, job: JobMaker, count: int, seed: int, done: Callable[[RandomPlaces], None]) -> None:
        """Draw random places of the job's map, for spot checks."""
        self.pause()
        self.tasks.submit(
            lambda monitor: self._engine.run(RandomPlacesJob(job(monitor, ""), count, seed), monitor),
            lambda places, _: done(places),
        )

    def read_classes(self, path: str, done: Callable[[list[MapClass]], None]) -> None:
        """Read the classes of a table, a style or a training."""
        self.tasks.submit(lambda monitor: self._engine.run(ClassListJob(path), monitor), lambda found, _: done(found))

    def promise(
        self, work: Callable[[Engine, Monitor], Any], paths: list[str], ended: Callable[[str | None, Any], None]
    ) -> None:
        """Do work that writes the files at `paths`, and that goes on even if this live map is closed.

        `ended` gets None and the work's result, or else the error, which is "" after a cancel.
        """

        def end(error: str | None, result: Any = None) -> None:
            released.finish(error is None)
            ended(error, result)

        self.pause()
        released = Released(QgsProject.instance(), paths)
        self.tasks.submit(partial(work, self._engine), lambda result, _: end(None, result), Priority.PROMISED, end)

    def plot(self, labels: Callable[[Monitor], VectorInput], clicked: tuple[float, float] | None) -> None:
        """Read the spectra under the labels and at the place that was `clicked`."""

        def work(monitor: Monitor) -> Any:
            from ...sgl_engine.gis.labels.spectra import SpectrumReader

            self._reader = self._reader or SpectrumReader(self.scenes[0].raster)
            return self._reader.read(labels(monitor), clicked, monitor)

        self._reading.submit(work, lambda spectra, _: self.spectra_read.emit(spectra), Priority.REPLACEABLE)

    def close(self) -> None:
        """Stop all but promised work, and remove the files once neither queue uses them."""

        def tidy() -> None:
            self._engine.close()
            self._reader = None  # It holds the raster open.
            if not (self.tasks.busy or self._reading.busy):
                shutil.rmtree(self._folder, ignore_errors=True)
                self._lock.unlock()

        self._idle.stop()
        self._reading.close(lambda: None if self.tasks.busy else tidy())
        self.tasks.close(tidy)
