"""Running jobs in a child process. The other end is `worker.py`."""

from __future__ import annotations

import queue
import subprocess  # nosec B404: it runs a Python program, without a shell.
import tempfile
import threading
from contextlib import suppress
from typing import IO, Any

from ..errors import Cancelled, DependencyError, SglError
from ..jobs.encoding import decode, encode
from ..jobs.job import Job, JobResult, RunOptions
from ..monitor import Monitor
from .worker import CANCEL

NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class ChildRunner:
    """A runner like `Runner` whose jobs run in a child process.

    The child lives until `close`, and keeps the prepared scene.
    """

    def __init__(self, command: list[str], environment: dict[str, str], advice: str = "") -> None:
        """Note how to start the child.

        `command` runs `sgl serve`. The `advice` is given if it dies before its first word.
        """
        self._command = command
        self._environment = environment
        self._advice = advice
        self._process: Any = None

    def _start(self) -> None:
        """Start the child, and a thread that listens to it."""
        self._answered = False
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self._messages: queue.Queue[list[Any]] = queue.Queue()
        try:
            self._process = subprocess.Popen(  # nosec B603
                self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                env=self._environment,
                encoding="utf-8",
                errors="replace",  # A wrapper or a library may print in any code page.
                creationflags=NO_WINDOW,
            )
        except OSError as error:
            raise SglError(f"Cannot start the child process: {error}") from error
        threading.Thread(target=_listen, args=(self._process.stdout, self._messages), daemon=True).start()

    def _send(self, line: str) -> None:
        """Write one line to the child."""
        with suppress(OSError):  # If the child has died, the listener says so.
            print(line, file=self._process.stdin, flush=True)

    def run(self, job: Job[JobResult], monitor: Monitor, options: RunOptions | None = None) -> JobResult:
        """Run the job in the child, pass its messages to the monitor, and return its results."""
        if self._process is None:
            self._start()
        self._send(encode([job, options]))
        asked_to_stop = False
        while True:
            if monitor.cancelled() and not asked_to_stop:
                asked_to_stop = True
                self._send(CANCEL)
            try:
                kind, *content = self._messages.get(timeout=0.1)
            except queue.Empty:
                continue
            self._answered |= kind != "ended"
            if kind in ("progress", "note", "warn"):
                getattr(monitor, kind)(*content)
            elif kind == "done":
                return content[0]
            elif kind == "ended":
                raise self._death()
            else:
                raise {"cancelled": Cancelled, "dependency": DependencyError, "error": SglError}[kind](*content)

    def _death(self) -> SglError:
        """Clean up after a child that has died, and return the error that says so."""
        code = self._process.wait()
        self._errors.seek(0)
        last = self._errors.read().decode(errors="replace").strip().splitlines()[-1:]
        self.close()
        last += [] if self._answered else [self._advice]
        return SglError(" ".join([f"The child process died (exit code {code}). QGIS is unharmed.", *last]).strip())

    def close(self) -> None:
        """End the child. Call it between jobs. An idle child holds nothing that a kill could damage."""
        if self._process is not None:
            with suppress(OSError):
                self._process.stdin.close()
            self._process.kill()
            self._process.wait()
            self._errors.close()
            self._process = None


def _listen(pipe: IO[str], messages: queue.Queue[list[Any]]) -> None:
    """Queue each message from the child, and ["ended"] when its output closes."""
    with pipe:
        for line in pipe:
            with suppress(ValueError, KeyError, TypeError):  # Something printed at Python's start, or a last half line.
                if isinstance(message := decode(line), list):
                    messages.put(message)
    messages.put(["ended"])
