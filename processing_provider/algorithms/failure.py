"""Failing a run without holding on to its caller.

QGIS never frees the exception that an algorithm raises in Python, and its traceback keeps the caller's variables. In
the batch dialog those keep a task alive, and QGIS will not quit while one is. So the frames are emptied when they end.
"""

from __future__ import annotations

import inspect
from types import FrameType

from qgis.core import QgsApplication, QgsProcessingException
from qgis.PyQt.QtCore import QThread, QTimer

_RETRY_MS = 200


def failure(text: str) -> QgsProcessingException:
    """Return the exception for `processAlgorithm` itself to raise."""
    here = inspect.currentframe()
    application = QgsApplication.instance()
    if here and (run := here.f_back) and application and application.thread() == QThread.currentThread():
        for frame in (run, run.f_back):
            if frame and not frame.f_code.co_flags & (inspect.CO_GENERATOR | inspect.CO_COROUTINE):
                _empty(frame)
    return QgsProcessingException(text)


def _empty(frame: FrameType) -> None:
    """Clear the frame's variables, or try again later if it is still running."""
    try:
        frame.clear()
    except RuntimeError:  # It is still running.
        QTimer.singleShot(_RETRY_MS, lambda: _empty(frame))
