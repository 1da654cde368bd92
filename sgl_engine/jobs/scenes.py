"""The last prepared scene, kept for as long as its files and settings stay the same."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from ..core.runtime import Runtime
from ..methods.scene import PreparedScene
from ..methods.training.training import Training, load_training
from ..methods.training.transfer import TransferScene
from ..monitor import Recorder
from .scene_files import SceneFiles

T = TypeVar("T")


class Scenes:
    def __init__(self) -> None:
        self._key: object = None
        self._scene: Any = None
        self._log: list[str] = []

    def prepared(self, files: SceneFiles, log: Recorder, runtime: Runtime) -> PreparedScene:
        files.introduce(log)
        return self._kept(files, log, lambda: PreparedScene(files.source, files.spec.settings, runtime, files.segments))

    def with_training(self, files: SceneFiles, training: Training, log: Recorder, runtime: Runtime) -> TransferScene:
        files.introduce(log, training)
        return self._kept(
            files, log, lambda: TransferScene(files.source, training, files.spec.match, files.spec.settings, runtime)
        )

    def of(self, files: SceneFiles, log: Recorder, runtime: Runtime) -> PreparedScene | TransferScene:
        if files.spec.training:
            return self.with_training(files, load_training(files.spec.training), log, runtime)
        return self.prepared(files, log, runtime)

    def _kept(self, files: SceneFiles, log: Recorder, prepare: Callable[[], T]) -> T:
        key = (files.spec, files.versions())
        if self._scene is not None and key == self._key:
            log.lines += self._log
            return self._scene
        self._scene, known = None, len(log.lines)
        self._scene = prepare()
        self._key, self._log = key, log.lines[known:]
        return self._scene
