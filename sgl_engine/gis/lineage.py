"""What a cleaned map records of the maps that it was made from, so that their validation serves it too."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import NamedTuple

from ..addresses import file_name

#: The metadata item that holds the record, as JSON with the latest map first: [[file name, size in bytes, [[a code in
#: that map, its code in this map], ...]], ...].
LINEAGE_ITEM = "SGL_CLEANED_FROM"


class Ancestor(NamedTuple):
    """A map from which a cleaned map was made, directly or through other cleaned maps."""

    #: The name and size of the map's file. The size tells it from another map of that name, and from itself saved
    #: again.
    name: str
    size: int
    #: The code that each of its classes has now.
    codes: dict[int, int]

    def is_file(self, path: Path) -> bool:
        """Return whether the file at `path` is this map, as it was when it was cleaned."""
        return path.name == Path(self.name).name and path.is_file() and path.stat().st_size == self.size


def parse_lineage(text: str) -> list[Ancestor]:
    """Return the ancestors in a lineage record, the latest first, or [] if the record is missing or damaged."""
    try:
        return [
            Ancestor(str(name), int(size), {int(old): int(new) for old, new in codes})
            for name, size, codes in json.loads(text)
        ]
    except (TypeError, ValueError, OverflowError, RecursionError):
        return []


def continued(earlier: str, path: str, codes: dict[int, int]) -> str:
    """Return the lineage record for a map that is cleaned from the one at `path`, whose own record is `earlier`."""
    lineage = [Ancestor(file_name(path), os.path.getsize(path) if os.path.isfile(path) else 0, codes)]
    for older in parse_lineage(earlier):
        lineage.append(older._replace(codes={old: codes[new] for old, new in older.codes.items() if new in codes}))
    return json.dumps([[each.name, each.size, list(each.codes.items())] for each in lineage])
