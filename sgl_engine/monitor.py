"""How a running job talks to whoever started it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from .addresses import without_secrets

COMPILING = "First run: compiling the engine for this computer, which takes 5 to 20 seconds. Later runs skip this."


class Monitor:
    """Progress, log and cancellation. This one ignores all three; front ends subclass it.

    Any thread of the job may call any method.
    """

    def progress(self, stage: str, fraction: float) -> None:
        """The job is in `stage`, and `fraction` (0..1) of the whole job is done."""

    def note(self, text: str) -> None:
        """A line for the log."""

    def warn(self, text: str) -> None:
        """A line for the log that the user should not miss."""

    def cancelled(self) -> bool:
        """Whether the job should stop."""
        return False


class Line(NamedTuple):
    text: str
    is_warning: bool


class Recorder(Monitor):
    """Passes everything on, without secrets, and keeps the log for a report or for later."""

    def __init__(self, inner: Monitor | None = None) -> None:
        self._inner = inner or Monitor()
        self.said: list[Line] = []

    @property
    def lines(self) -> list[str]:
        return [line.text for line in self.said]

    @property
    def notes(self) -> list[str]:
        return [line.text for line in self.said if not line.is_warning]

    @property
    def warnings(self) -> list[str]:
        return [line.text for line in self.said if line.is_warning]

    def repeat(self, said: Iterable[Line]) -> None:
        """For work that is reused. Its warnings still hold, so they are given again. Its notes are only kept."""
        for line in said:
            if line.is_warning:
                self.warn(line.text)
            else:
                self.said.append(line)

    def progress(self, stage: str, fraction: float) -> None:
        self._inner.progress(stage, fraction)

    def note(self, text: str) -> None:
        text = without_secrets(text)
        if text != COMPILING:  # It is of this run, and says nothing of the result.
            self.said.append(Line(text, False))
        self._inner.note(text)

    def warn(self, text: str) -> None:
        text = without_secrets(text)
        self.said.append(Line(text, True))
        self._inner.warn(text)

    def cancelled(self) -> bool:
        return self._inner.cancelled()


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 band', '1,200 bands'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], most: int = 10) -> str:
    """The first few items, and how many more there are."""
    texts = [str(item) for item in items]
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


def as_ranges(numbers: Iterable[int]) -> str:
    """'1-3, 7' for 1, 2, 3, 7."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return listed(str(first) if first == last else f"{first}-{last}" for first, last in runs)
