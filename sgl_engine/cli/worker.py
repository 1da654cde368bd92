"""`sgl serve`: runs jobs for a parent process, so that a crash here cannot take QGIS with it.

Each line of standard input is a job with its options, or "cancel". Each line of standard output is a JSON list:
["progress", stage, fraction], ["note", text] or ["warn", text], and last ["done", results],
["cancelled"], ["error", text] or ["dependency", problems]. The end of the input stops the job
and the process, so the child never outlives its parent.
"""

from __future__ import annotations

import os
import queue
import sys
import threading
from typing import Any

from ..errors import Cancelled, DependencyError, SglError
from ..jobs.encoding import decode, encode
from ..jobs.startup import start_engine
from ..monitor import Monitor

CANCEL = "cancel"


class _Pipe(Monitor):
    """The child's link to its parent: jobs come in on standard input, and messages go out on standard output."""

    def __init__(self) -> None:
        # Keep both pipes to ourselves: libraries may print, and on Windows a pending read of
        # standard input blocks the loading of DLLs.
        self._output = os.fdopen(os.dup(1), "w", encoding="utf-8")
        self._input = os.fdopen(os.dup(0), encoding="utf-8")
        os.dup2(2, 1)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        self._lock = threading.Lock()
        self._last: tuple[str, int] | None = None
        self.stop = threading.Event()
        self.jobs: queue.Queue[str] = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        """Queue each job from the parent, and stop the running one on "cancel" or at the end of the input."""
        for line in self._input:
            if line.strip() == CANCEL:
                self.stop.set()
            else:
                self.stop.clear()
                self.jobs.put(line)
        self.stop.set()
        self.jobs.put("")

    def send(self, *message: Any) -> None:
        """Write one message to the parent, or stop the job if the parent is gone."""
        try:
            with self._lock:
                print(encode(message), file=self._output, flush=True)
        except OSError:  # The parent is gone.
            self.stop.set()

    def progress(self, stage: str, fraction: float) -> None:
        if (now := (stage, int(200 * fraction))) != self._last:
            self._last = now
            self.send("progress", stage, fraction)

    def note(self, text: str) -> None:
        self.send("note", text)

    def warn(self, text: str) -> None:
        self.send("warn", text)

    def cancelled(self) -> bool:
        return self.stop.is_set()


def check() -> int:
    """Print whether the engine starts, and return the exit code."""
    try:
        start_engine()
    except DependencyError as error:
        print(error, file=sys.stderr)
        return 1
    print("ready")
    return 0


def serve() -> int:
    """Run the parent's jobs until its input ends, and return the exit code."""
    pipe = _Pipe()
    runner = None
    while line := pipe.jobs.get():
        try:
            job, options = decode(line)
            runner = runner or start_engine(job.NEEDS_KERNELS)
            pipe.send("done", runner.run(job, pipe, options))
        except Cancelled:
            pipe.send("cancelled")
        except DependencyError as error:
            pipe.send("dependency", error.problems)
        except SglError as error:
            pipe.send("error", str(error))
    return 0
