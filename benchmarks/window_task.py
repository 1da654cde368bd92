"""What a script that runs inside the QGIS application is asked to measure, and its way to answer.

`Profile.measure_in_window` starts such a script. It imports this module through the plugin's folder.
"""

from __future__ import annotations

import json
import os
import sys
import traceback
from collections.abc import Callable
from pathlib import Path

from qgis.PyQt.QtCore import QTimer

#: The paths of the files to work on, by name.
TASK = json.loads(os.environ["SGL_TASK"])


def answer_with(measure: Callable[[], dict[str, float]]) -> None:
    """Once QGIS has started, call `measure`, write its figures to the task's answer file, and end QGIS."""

    def answer() -> None:
        try:
            Path(TASK["answer"]).write_text(json.dumps(measure()))
        except Exception:
            traceback.print_exc(file=sys.__stderr__)
        os._exit(0)  # Closing QGIS properly would ask about the project.

    QTimer.singleShot(0, answer)
