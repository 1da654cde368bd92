"""Background work for the widgets: one piece at a time, and a newer edit replaces an older.

It runs on plain threads. QGIS would announce each `QgsTask` that took a few seconds in a bar over the canvas.
"""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable
from enum import Enum, auto
from typing import Any

from qgis.core import QgsMessageLog
from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, pyqtSignal

from ..processing_provider.bridge.resources import TITLE
from ..sgl_engine.errors import Cancelled, SglError
from ..sgl_engine.monitor import COMPILING, Monitor

# A queue must outlive its work, even when its widget is gone.
_working: set[TaskQueue] = set()


class Priority(Enum):
    """The rule by which a task is replaced or cancelled."""

    ORDINARY = auto()
    #: Gives way to the next of its priority.
    REPLACEABLE = auto()
    #: Runs to its end even if the queue is closed, unless it is cancelled or QGIS quits.
    PROMISED = auto()


class _Task(Monitor):
    """One piece of work with its thread and its outcome. It is also the work's monitor."""

    def __init__(
        self,
        queue: TaskQueue,
        work: Callable[[Monitor], Any],
        done: Callable[[Any, list[str]], None],
        failed: Callable[[str], None] | None,
        priority: Priority,
    ) -> None:
        self._queue = queue
        self._work = work
        self._said = ("", -1)
        self.done = done
        self.failed = failed
        self.priority = priority
        self.result: Any = None
        self.error = ""
        self.succeeded = False
        self.stopped = False
        self.warnings: list[str] = []
        self.thread = threading.Thread(target=self._run, name="sgl-task", daemon=True)

    def _run(self) -> None:
        """Do the work, keep its result or error, and tell the queue that it has ended."""
        try:
            if self.stopped:
                raise Cancelled
            self.result = self._work(self)
            self.succeeded = True
        except Cancelled:
            pass
        except SglError as error:
            self.error = str(error)
        except Exception as error:
            self.error = f"{type(error).__name__}: {error}"
            QgsMessageLog.logMessage(traceback.format_exc(), TITLE)
        self._queue.ended.emit()

    def progress(self, stage: str, fraction: float) -> None:
        if (now := (stage, round(100 * fraction))) != self._said and not self.stopped:
            self._said = now
            self._queue.progress.emit(*now)

    def note(self, text: str) -> None:
        if text == COMPILING and not self.stopped:
            self._queue.progress.emit(text, self._said[1])

    def warn(self, text: str) -> None:
        self.warnings.append(text)

    def cancelled(self) -> bool:
        return self.stopped


class TaskQueue(QObject):
    """A queue that runs one task at a time on a background thread.

    Everything here happens on the main thread, but the work itself.
    """

    #: The stage, and the percentage.
    progress = pyqtSignal(str, int)
    failed = pyqtSignal(str)
    busy_changed = pyqtSignal(bool)
    ended = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._running: _Task | None = None
        self._waiting: list[_Task] = []
        self._farewell: Callable[[], None] | None = None
        self.ended.connect(self._end, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """Whether a task is running."""
        return self._running is not None

    def submit(
        self,
        work: Callable[[Monitor], Any],
        done: Callable[[Any, list[str]], None],
        priority: Priority = Priority.ORDINARY,
        failed: Callable[[str], None] | None = None,
    ) -> None:
        """Queue a piece of work.

        `done` gets the result and the warnings. `failed`, if given, gets the error in place of the signal.
        """
        if priority is Priority.REPLACEABLE:
            self.drop_replaceable()
        self._waiting.append(_Task(self, work, done, failed, priority))
        self._start_next()

    def drop_replaceable(self) -> None:
        """Drop the replaceable tasks that wait, and stop the running one if it is replaceable."""
        self._waiting = [task for task in self._waiting if task.priority is not Priority.REPLACEABLE]
        if self._running is not None and self._running.priority is Priority.REPLACEABLE:
            self._running.stopped = True

    def cancel_promised(self) -> None:
        """Stop the promised tasks. Their `failed` is called, with no error, once they have stopped."""
        for task in [self._running, *self._waiting]:
            if task is not None and task.priority is Priority.PROMISED:
                task.stopped = True

    def close(self, farewell: Callable[[], None] = lambda: None) -> None:
        """Cancel all but promised work, and report only that. `farewell` runs once nothing does."""
        self._waiting = [task for task in self._waiting if task.priority is Priority.PROMISED]
        self._farewell = farewell
        if self._running is None:
            farewell()
        elif self._running.priority is not Priority.PROMISED:
            self._running.stopped = True

    def _start_next(self) -> None:
        """Start the next task if none is running, and announce whether the queue is busy."""
        if self._running is None and self._waiting:
            self._running = self._waiting.pop(0)
            self._running.thread.start()
        (_working.add if self.busy else _working.discard)(self)
        if self._farewell is None:
            self.busy_changed.emit(self.busy)
        elif not self.busy:
            self._farewell()

    def _end(self) -> None:
        """Deliver the outcome of the task that has ended, and start the next."""
        task = self._running
        self._running = None
        try:
            if task is None or (task.stopped and task.priority is not Priority.PROMISED):
                return
            if task.succeeded:
                task.done(task.result, task.warnings)
            else:
                (task.failed or self.failed.emit)(task.error)
        finally:
            self._start_next()


def finish_all() -> None:
    """Cancel the work of closed queues, and wait until it has removed its partial files."""
    while closed := [queue for queue in _working if queue._farewell is not None and queue._running is not None]:
        for queue in closed:
            queue.cancel_promised()
            if queue._running is not None:
                queue._running.thread.join()
        QCoreApplication.sendPostedEvents()


def all_idle() -> bool:
    """Return whether no queue has a running task."""
    return not _working
