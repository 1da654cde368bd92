"""The exceptions that the engine raises on purpose."""

from __future__ import annotations

from .addresses import without_secrets


class SglError(ValueError):
    """A problem that the user can fix. The message names the cause."""

    def __init__(self, message: str = "") -> None:
        super().__init__(without_secrets(message))


class GdalError(SglError):
    """GDAL failed at what it was `doing`, for the `cause` that it gave."""

    #: Whether the request has been made several times, so that one more try would not help.
    was_retried = False

    def __init__(self, doing: str, cause: str) -> None:
        self.doing = without_secrets(doing)
        self.cause = without_secrets(cause)
        super().__init__(self._message())

    @property
    def failure(self) -> str:
        """What failed, for a message that knows why. It leaves out any guess that `doing` adds with ", which"."""
        return self.doing.partition(", which ")[0]

    def _message(self) -> str:
        return f"{self.doing}: {self.cause}"

    def __reduce__(self) -> tuple[type, tuple[str]]:
        """Send the error to another process as a plain `SglError` with the same message."""
        return SglError, (str(self),)


class ServerError(GdalError):
    """A server failed to give a file that it has. A later try may succeed."""

    def __init__(self, doing: str, cause: str, host: str, was_retried: bool) -> None:
        self._server = f"the server {host}" if host else "its server"
        self.was_retried = was_retried
        super().__init__(doing, cause)

    def _message(self) -> str:
        return (
            f"{self.failure}: {self._server} fails or cannot be reached ({self.cause}). "
            "Check the network, or try again later."
        )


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
