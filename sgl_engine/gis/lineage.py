"""What a cleaned map records of the maps that it was made from, so that their validation serves it too."""

from __future__ import annotations

import json

#: The metadata item. It holds JSON: [[a map's file name, [[its code, the code here], ...]], ...], the latest map first.
LINEAGE_ITEM = "SGL_CLEANED_FROM"

#: For each earlier map's file name: the code that each of its classes has now.
Lineage = list[tuple[str, dict[int, int]]]


def parse_lineage(text: str) -> Lineage:
    """It is empty if there is no record, or a damaged one."""
    try:
        return [(str(name), {int(old): int(new) for old, new in codes}) for name, codes in json.loads(text)]
    except (TypeError, ValueError, OverflowError, RecursionError):
        return []


def continued(earlier: str, name: str, codes: dict[int, int]) -> str:
    """The record of a map that is cleaned from the file `name`, whose own record is `earlier`."""
    lineage = [(name, codes)]
    for older, own in parse_lineage(earlier):
        lineage.append((older, {old: codes[between] for old, between in own.items() if between in codes}))
    return json.dumps([[each, list(own.items())] for each, own in lineage])
