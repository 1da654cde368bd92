"""A whole hand-over: the engine's files, and then the project and the sheet. The Toolbox and the panel both use it."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import QCoreApplication, QLocale, QObject, Qt, QThread, pyqtSignal, pyqtSlot

from ...sgl_engine.errors import Cancelled
from ...sgl_engine.jobs.job import Figures, RunOptions
from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.reports.client_words import TEXTS, Words
from ..bridge.resources import language, tr
from ..host.engine import Engine
from .project import write_project_and_sheet
from .template import check_logo, read_template


def client_words() -> dict[str, str]:
    """Return the texts of the report and the sheet in QGIS's language. There are none if we do not have that."""
    texts = {name: tr(english) for name in TEXTS if tr(english := getattr(Words, name)) != english}
    locale = QLocale(language())
    marks = {"decimal_mark": str(locale.decimalPoint()), "thousands_mark": str(locale.groupSeparator())}
    return texts | marks | {"language": language()} if texts else {}


def deliver(engine: Engine, job: DeliverJob, monitor: Monitor, options: RunOptions | None = None) -> Figures:
    """Write the client's folder, and return the job's figures. Any thread may call it."""
    from ...sgl_engine.jobs.delivery.folder import replacing_set  # It needs packages that may be missing.

    job = replace(job, words=client_words())
    with replacing_set(job, True, monitor) as scratch:
        check_logo(job.logo)
        read_template(job.template)
        results = engine.run(replace(job, scratch=str(scratch)), monitor, options)
        monitor.progress(tr("Drawing the sheet"), 0.95)
        _OnMainThread(lambda: write_project_and_sheet(job, results["findings"], scratch)).run(monitor)
    return results


class _OnMainThread(QObject):
    """Does one piece of work on QGIS's main thread, which is the only one that may make a layout."""

    _wanted = pyqtSignal()

    def __init__(self, work: Callable[[], Any]) -> None:
        super().__init__()
        self._work = work
        self._error: BaseException | None = None
        self._done = threading.Event()
        #: Whoever takes it first decides whether the work starts or is given up.
        self._turn = threading.Lock()

    def run(self, monitor: Monitor) -> None:
        """Do the work, and wait for it. A cancel ends the wait unless the work has started."""
        main = QCoreApplication.instance().thread()
        if QThread.currentThread() == main:
            self._work()
            return
        self.moveToThread(main)
        self._wanted.connect(self._do, Qt.ConnectionType.QueuedConnection)
        self._wanted.emit()
        while not self._done.wait(0.05):
            if monitor.cancelled() and self._turn.acquire(blocking=False):
                raise Cancelled
        if self._error:
            raise self._error

    @pyqtSlot()
    def _do(self) -> None:
        """Do the work, unless it has been given up."""
        if self._turn.acquire(blocking=False):
            try:
                self._work()
            except Exception as error:
                self._error = error
            self._done.set()
