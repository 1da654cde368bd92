"""A short text that changes when the labels of a map's job do. It shows whether a saved map is still of them."""

from __future__ import annotations

import hashlib

from ..gis.inputs import Register, VectorInput
from .specs import MapJob


def digest_of(job: MapJob) -> str:
    """Return a digest of the shapes and classes of the job's layers.

    Feature ids, paths and the order of the features do not count, since saving or moving a project changes those.
    """
    digest = hashlib.sha256()
    for value in vars(job).values():
        layer = value.features if isinstance(value, Register) else value
        if isinstance(layer, VectorInput):
            digest.update("\n".join(sorted(f"{row.wkb} {row.value}" for row in layer.rows)).encode("utf-8", "replace"))
    return digest.hexdigest()[:32]
