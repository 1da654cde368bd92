"""What a running job is given."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from ..execution.runtime import Runtime
from ..monitor import Recorder
from .job import RunOptions

if TYPE_CHECKING:
    from ..gis.write.staging import Staging

Kept = TypeVar("Kept")


@dataclass(frozen=True)
class Context:
    """All that a running job is given: its runtime, log and options, and the runner's memory."""

    runtime: Runtime
    #: The runtime's monitor, with all that the job has said so far.
    log: Recorder
    options: RunOptions
    #: The `Recipe` to use in place of the usual one, or None. Jobs without kernels must not import that class.
    recipe: Any
    #: What the runner keeps from job to job, by its class.
    memory: dict[type, Any]

    def kept(self, kind: type[Kept]) -> Kept:
        """Return the runner's one instance of that class."""
        if kind not in self.memory:
            self.memory[kind] = kind()
        return self.memory[kind]

    def staging(self, outputs: Iterable[str], inputs: Sequence[str], copied: Iterable[str] = ()) -> Staging:
        """Return a `Staging`, which holds back the job's outputs until all are written."""
        from ..gis.write.staging import Staging  # The warm-up must run without GDAL.

        return Staging(outputs, inputs, self.log, self.options.cog, copied)
