"""One real, headless QGIS for the tests, with the plugin loaded as QGIS loads it."""

import functools
import os
import sys
import tempfile
import time
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from benchmarks.profiles import Profile


@functools.cache
def start_qgis():
    """The application and its profile. After this, `sgl_classifier` and `processing` can be imported."""
    folder = tempfile.TemporaryDirectory(prefix="sgl-tests-")
    profile = Profile(Path(folder.name))
    os.environ.update(QGIS_CUSTOM_CONFIG_PATH=folder.name, QT_QPA_PLATFORM="offscreen")
    QCoreApplication.setOrganizationName("QGIS")
    QCoreApplication.setApplicationName("QGIS3")
    application = QgsApplication([], True)
    application.initQgis()
    sys.path += [str(profile.plugins), str(Path(QgsApplication.pkgDataPath(), "python", "plugins"))]
    return application, folder


def wait_until(condition, seconds=120):
    """Run the event loop. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while True:
        QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if condition():
            return
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.002)


def tasks_are_over():
    from sgl_classifier.ui.tasks import all_idle

    return QgsApplication.taskManager().countActiveTasks() == 0 and all_idle()


class Feedback(QgsProcessingFeedback):
    """Keeps the stages, and cancels the run when it reaches `stop_at`."""

    def __init__(self, stop_at=None):
        super().__init__()
        self.stages, self.stop_at = [], stop_at

    def setProgressText(self, text):
        self.stages.append(text)
        if text == self.stop_at:
            self.cancel()
