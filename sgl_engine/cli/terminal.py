"""The log and the progress bar of the `sgl` command."""

from __future__ import annotations

import sys
import threading

from ..errors import DependencyError
from ..monitor import Monitor

_BAR = 24


class Terminal(Monitor):
    """The log on standard error, with a progress bar under it if that is a terminal."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._live = not quiet and sys.stderr is not None and sys.stderr.isatty()
        self._bar = self._stage = ""
        self._lock = threading.Lock()
        self.interrupted = False

    def show(self, text: str, bar: str) -> None:
        with self._lock:
            if sys.stderr is not None:
                sys.stderr.write((f"\r{' ' * len(self._bar)}\r" if self._bar else "") + text + bar)
                sys.stderr.flush()
            self._bar = bar

    def progress(self, stage: str, fraction: float) -> None:
        bar = f"[{'#' * round(_BAR * fraction):<{_BAR}}] {fraction:4.0%} {stage}"
        if self._live and bar != self._bar:
            self.show("", bar)
        elif not self._live and stage != self._stage:
            self.note(bar)
        self._stage = stage

    def note(self, text: str) -> None:
        if not self._quiet:
            self.show(text + "\n", self._bar)

    def warn(self, text: str) -> None:
        self.show(f"Warning: {text}\n", self._bar)

    def cancelled(self) -> bool:
        return self.interrupted


class BatchBar(Monitor):
    """A context manager: tqdm's bar, with the time that is left, for a batch of scenes."""

    def __init__(self, terminal: Terminal, quiet: bool) -> None:
        try:
            from tqdm import tqdm
        except ImportError as error:
            raise DependencyError({"tqdm": "not installed"}) from error
        self._terminal, self._quiet = terminal, quiet
        self._bar = tqdm(
            total=1.0, desc="Mapping scenes", bar_format="{l_bar}{bar}| {elapsed}<{remaining}", disable=quiet or None
        )

    def __enter__(self) -> BatchBar:
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.close()

    def progress(self, stage: str, fraction: float) -> None:
        self._bar.update(fraction - self._bar.n)

    def note(self, text: str) -> None:
        if not self._quiet:
            self._bar.write(text, sys.stderr)

    def warn(self, text: str) -> None:
        self._bar.write(f"Warning: {text}", sys.stderr)

    def cancelled(self) -> bool:
        return self._terminal.cancelled()
