"""The files of tools for annotating pictures, whose shapes are in pixels and have no place on a map."""

from __future__ import annotations

import re
from contextlib import suppress

_GLANCE_BYTES = 1 << 16
#: By each tool's name, what only its JSON has.
_MARKS = {
    "LabelMe": r'"shape_type"|"imagePath"',
    "COCO": r'"category_id"|"supercategory"|"images"\s*:\s*\[\s*\{[^}]*"file_name"',
    "VGG Image Annotator": r'"shape_attributes"|"_via_',
    "Label Studio": r'"original_width"|"completed_by"',
    "Supervisely": r'"classTitle"',
}


def annotation_tool_of(path: str) -> str:
    """Return the name of the annotation tool or format that wrote this JSON file, or "" if it is no such file."""
    if path.lower().endswith(".json"):
        with suppress(OSError), open(path, "rb") as file:
            text = file.read(_GLANCE_BYTES).decode(errors="replace")
            if not re.search(r'"type"\s*:\s*"(Feature|Topology)|"geometryType"\s*:\s*"esri', text):
                return next((tool for tool, mark in _MARKS.items() if re.search(mark, text)), "")
    return ""
