"""How a running job talks to whoever started it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from .addresses import without_secrets
from .assumptions import Assumption

COMPILING = "First run: compiling the engine for this computer, which takes 5 to 20 seconds. Later runs skip this."


class Monitor:
    """Receives a job's progress and its log, and can cancel it.

    This class ignores the progress and the log, and never cancels. Subclass it, and override the methods that you need.
    Any thread of the job may call any method.

    Examples
    --------
    >>> class Warnings(sgl_engine.Monitor):
    ...     def warn(self, text):
    ...         print(text)
    >>> scene = sgl_engine.prepare(cube, monitor=Warnings())
    """

    def progress(self, stage: str, fraction: float) -> None:
        """Take note that the job is in `stage`, and that `fraction` (0..1) of the whole job is done."""

    def note(self, text: str) -> None:
        """Log a line."""

    def warn(self, text: str) -> None:
        """Log a line that the user should not miss."""

    def assume(self, assumption: Assumption) -> None:
        """Log a guess about the input, as a warning if it is doubtful and otherwise as a note."""
        (self.warn if assumption.is_doubtful else self.note)(assumption.line)

    def retract(self, assumption: Assumption) -> None:
        """Forget an earlier guess that no longer holds. A log that has been printed cannot, so this does nothing."""

    def cancelled(self) -> bool:
        """Return whether the job should stop."""
        return False


class Line(NamedTuple):
    """A line of the log that is not an assumption."""

    text: str
    is_warning: bool


class Recorder(Monitor):
    """A monitor that keeps the log for a report or for later, and passes everything on without secrets."""

    def __init__(self, inner: Monitor | None = None) -> None:
        self._inner = inner or Monitor()
        self.said: list[Line] = []
        #: Each guess once, in the order in which they were made.
        self.assumptions: list[Assumption] = []

    @property
    def lines(self) -> list[str]:
        """The notes and the warnings in their order, without the assumptions."""
        return [line.text for line in self.said]

    @property
    def notes(self) -> list[str]:
        """The notes, without the assumptions."""
        return [line.text for line in self.said if not line.is_warning]

    @property
    def warnings(self) -> list[str]:
        """All that the user should not miss: the doubtful assumptions, and then the other warnings."""
        doubts = [each.line for each in self.assumptions if each.is_doubtful]
        return doubts + [line.text for line in self.said if line.is_warning]

    def detached(self) -> Recorder:
        """Stop passing things on, so that the record can outlive the monitor of its job. Return the record."""
        self._inner = Monitor()
        return self

    def replay(self, monitor: Monitor) -> None:
        """Give all that was recorded to another monitor."""
        for each in self.assumptions:
            monitor.assume(each)
        for line in self.said:
            (monitor.warn if line.is_warning else monitor.note)(line.text)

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

    def assume(self, assumption: Assumption) -> None:
        assumption = replace(assumption, text=without_secrets(assumption.text))
        if assumption not in self.assumptions:
            self.assumptions.append(assumption)
            self._inner.assume(assumption)

    def retract(self, assumption: Assumption) -> None:
        self.assumptions = [each for each in self.assumptions if each != assumption]
        self._inner.retract(assumption)

    def cancelled(self) -> bool:
        return self._inner.cancelled()


def counted(count: int, noun: str, plural: str = "") -> str:
    """Return a count with its noun, as in "1 band" and "1,200 bands"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], most: int = 10) -> str:
    """Return the first few items as text, and how many more there are."""
    texts = [str(item) for item in items]
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


def as_ranges(numbers: Iterable[int]) -> str:
    """Return numbers as a short text, such as "1-3, 7" for 1, 2, 3 and 7."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return listed(str(first) if first == last else f"{first}-{last}" for first, last in runs)
