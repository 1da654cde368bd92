"""The exceptions that the engine raises on purpose."""

from __future__ import annotations

from .addresses import without_secrets


class SglError(ValueError):
    """A problem that the user can fix. The message names the cause."""

    def __init__(self, message: str = "") -> None:
        super().__init__(without_secrets(message))


class ServerError(SglError):
    """A server failed to give a file that it has. Another try may succeed."""


class NoDataError(SglError):
    """A scene has no valid pixel."""


class Cancelled(Exception):
    """The user stopped the job."""


class DependencyError(SglError):
    """A package that the engine needs is missing or broken."""

    def __init__(self, problems: dict[str, str]) -> None:
        #: What went wrong, by the package's name on PyPI.
        self.problems = problems
        super().__init__("Missing or broken: " + "; ".join(f"{name} ({why})" for name, why in problems.items()) + ".")
