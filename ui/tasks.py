"""Background work for the widgets: one `QgsTask` at a time, and a newer edit replaces an older."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from enum import Enum, auto
from typing import Any

from qgis.core import QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..processing_provider.resources import TITLE
from ..sgl_engine.errors import Cancelled, SglError
from ..sgl_engine.monitor import COMPILING, Monitor

# A running task must keep its Python half, even when its queue is gone.
_alive: set[_Task] = set()


class Kind(Enum):
    ORDINARY = auto()
    #: Gives way to the next of its kind.
    REPLACEABLE = auto()
    #: Runs to its end even if the queue is closed.
    PROMISED = auto()


class _TaskMonitor(Monitor):
    def __init__(self, task: _Task) -> None:
        self._task = task
        self._stage = ""
        self.over = False  # A worker that is still compiling may ask after QGIS has deleted the task.

    def progress(self, stage: str, fraction: float) -> None:
        self._task.setProgress(100 * fraction)
        if stage != self._stage:
            self._stage = stage
            self._task.staged.emit(stage)

    def note(self, text: str) -> None:
        if text == COMPILING and not self.over:
            self._task.staged.emit(text)

    def warn(self, text: str) -> None:
        self._task.warnings.append(text)

    def cancelled(self) -> bool:
        return self.over or self._task.isCanceled()


class _Task(QgsTask):
    staged = pyqtSignal(str)

    def __init__(self, title: str, work: Callable[[Monitor], Any], ended: Callable[[_Task], None], kind: Kind) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        if hasattr(QgsTask.Flag, "Silent"):  # From QGIS 3.26: no desktop notification for each click.
            flags |= QgsTask.Flag.Silent
        super().__init__(title, flags)
        self._work, self._ended, self.kind = work, ended, kind
        self.result: Any = None
        self.error = ""
        self.warnings: list[str] = []
        self.succeeded = False

    def run(self) -> bool:
        monitor = _TaskMonitor(self)
        try:
            self.result = self._work(monitor)
            self.succeeded = True
        except Cancelled:
            pass
        except SglError as error:
            self.error = str(error)
        except Exception as error:  # Escaping a task, it would end QGIS.
            self.error = f"{type(error).__name__}: {error}"
            QgsMessageLog.logMessage(traceback.format_exc(), TITLE)
        monitor.over = True
        return True  # The widget shows errors. QGIS need not add its own notice.

    def finished(self, _: bool) -> None:
        _alive.discard(self)
        self._ended(self)


class TaskQueue(QObject):
    """Everything here happens on the main thread, but the work itself."""

    stage = pyqtSignal(str)
    progress = pyqtSignal(float)
    failed = pyqtSignal(str)
    busy_changed = pyqtSignal(bool)

    def __init__(self) -> None:
        super().__init__()
        self._running: _Task | None = None
        self._waiting: list[_Task] = []
        self._farewell: Callable[[], None] | None = None

    @property
    def busy(self) -> bool:
        return self._running is not None

    def submit(
        self,
        title: str,
        work: Callable[[Monitor], Any],
        done: Callable[[Any, list[str]], None],
        kind: Kind = Kind.ORDINARY,
    ) -> None:
        """`done` gets the result and the warnings."""
        if kind is Kind.REPLACEABLE:
            self.drop_replaceable()
        self._waiting.append(_Task(title, work, lambda task: self._ended(task, done), kind))
        self._start_next()

    def drop_replaceable(self) -> None:
        self._waiting = [task for task in self._waiting if task.kind is not Kind.REPLACEABLE]
        if self._running is not None and self._running.kind is Kind.REPLACEABLE:
            self._running.cancel()

    def close(self, farewell: Callable[[], None] = lambda: None) -> None:
        """Cancel all but promised work, and report no more. `farewell` runs once nothing does."""
        self._waiting, self._farewell = [task for task in self._waiting if task.kind is Kind.PROMISED], farewell
        self.blockSignals(True)
        if self._running is None:
            farewell()
        elif self._running.kind is not Kind.PROMISED:
            self._running.cancel()

    def _start_next(self) -> None:
        if self._running is None and self._waiting:
            self._running = task = self._waiting.pop(0)
            task.staged.connect(self.stage)
            task.progressChanged.connect(self.progress)
            _alive.add(task)
            QgsApplication.taskManager().addTask(task)
        self.busy_changed.emit(self.busy)

    def _ended(self, task: _Task, done: Callable[[Any, list[str]], None]) -> None:
        self._running = None
        if self._farewell is not None:
            if not self._waiting:
                self._farewell()
        elif task.succeeded and not (task.kind is Kind.REPLACEABLE and task.isCanceled()):
            done(task.result, task.warnings)
        elif task.error and not task.isCanceled():
            self.failed.emit(task.error)
        self._start_next()
