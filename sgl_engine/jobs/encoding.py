"""Jobs and their results as one line of JSON, for a child process of the same version. It is not a stored format."""

from __future__ import annotations

import dataclasses
import json
from typing import Any

from .. import assumptions, legend, settings
from ..gis import inputs
from ..reports import findings
from . import job, specs, view_results

_KINDS = {
    name: kind
    for module in (assumptions, findings, inputs, job, legend, settings, specs, view_results)
    for name, kind in vars(module).items()
    if isinstance(kind, type) and dataclasses.is_dataclass(kind)
}


def encode(value: Any) -> str:
    """Return a job or a result as one line of JSON."""

    def fields(item: Any) -> dict[str, Any]:
        return {"kind": type(item).__name__, **{f.name: getattr(item, f.name) for f in dataclasses.fields(item)}}

    return json.dumps(value, default=fields)


def decode(line: str) -> Any:
    """Return the value that `encode` made this line from."""
    return json.loads(line, object_hook=lambda item: _KINDS[item.pop("kind")](**item) if "kind" in item else item)
