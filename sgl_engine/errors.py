"""The exceptions that the engine raises on purpose."""


class SglError(ValueError):
    """A problem that the user can mend. The message names the cause."""


class Cancelled(Exception):
    """The user stopped the job."""
