"""All the tools, in the order of the work."""

from __future__ import annotations

from .change import CHANGE
from .delivering import AREAS_BY_ZONE, DELIVER
from .finishing import ASSESS, CLEAN, SAMPLE
from .land_cover import APPLY, CLASSIFY
from .one_class import FIND
from .parcels import PARCELS
from .preparing import OPEN, SUPERPIXELS

#: Each tool by its name.
TOOLS = {
    each.name: each
    for each in (
        OPEN,
        SUPERPIXELS,
        CLASSIFY,
        APPLY,
        PARCELS,
        CHANGE,
        FIND,
        CLEAN,
        SAMPLE,
        ASSESS,
        AREAS_BY_ZONE,
        DELIVER,
    )
}
