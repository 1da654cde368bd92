"""The log and the progress bar of the `sgl` command."""

from __future__ import annotations

import sys
import threading
from typing import Any

from ..monitor import Monitor


def _new_bar() -> Any:
    """Return a tqdm progress bar, or None if tqdm is not installed."""
    try:
        from tqdm import tqdm
    except ImportError:
        return None
    # Without `nrows`, a terminal that reports no size, as in some containers, would show no bar.
    return tqdm(total=1.0, bar_format="{l_bar}{bar}| {elapsed}<{remaining}", leave=False, file=sys.stderr, nrows=20)


class Terminal(Monitor):
    """The log on standard error. A terminal gets a progress bar under it, and anything else a line for each stage."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._bar = _new_bar() if not quiet and sys.stderr is not None and sys.stderr.isatty() else None
        self._stage = ""
        self._lock = threading.RLock()
        self.interrupted = False

    def _write(self, text: str) -> None:
        """Print a line on standard error, above the progress bar if there is one."""
        with self._lock:
            if self._bar is not None:
                self._bar.write(text, sys.stderr)
            elif sys.stderr is not None:
                print(text, file=sys.stderr, flush=True)

    def finish(self, last_words: str = "") -> None:
        """Remove the progress bar, and print the `last_words` if there are any."""
        with self._lock:
            if self._bar is not None:
                self._bar.close()
            self._bar = None
        if last_words:
            self._write(last_words)

    def progress(self, stage: str, fraction: float) -> None:
        with self._lock:
            if self._bar is not None:
                self._bar.set_description(stage, refresh=stage != self._stage)
                self._bar.update(fraction - self._bar.n)
            elif stage != self._stage:
                self.note(f"{fraction:4.0%} {stage}")
            self._stage = stage

    def note(self, text: str) -> None:
        if not self._quiet:
            self._write(text)

    def warn(self, text: str) -> None:
        self._write(f"Warning: {text}")

    def cancelled(self) -> bool:
        return self.interrupted
