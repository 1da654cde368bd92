"""What a cleaned map records of the maps that it was made from, so that their validation serves it too."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import NamedTuple

from ..addresses import file_name

#: The metadata item. It holds JSON: [[file name, bytes, [[a code there, the code here], ...]], ...], the latest first.
LINEAGE_ITEM = "SGL_CLEANED_FROM"


class Ancestor(NamedTuple):
    #: Its file's name and size. The size tells it from another map of that name, and from itself saved again.
    name: str
    size: int
    #: The code that each of its classes has now.
    codes: dict[int, int]

    def is_file(self, path: Path) -> bool:
        """Whether that file is this map, as it was when it was cleaned."""
        return path.name == Path(self.name).name and path.is_file() and path.stat().st_size == self.size


def parse_lineage(text: str) -> list[Ancestor]:
    """It is empty if there is no record, or a damaged one."""
    try:
        return [
            Ancestor(str(name), int(size), {int(old): int(new) for old, new in codes})
            for name, size, codes in json.loads(text)
        ]
    except (TypeError, ValueError, OverflowError, RecursionError):
        return []


def continued(earlier: str, path: str, codes: dict[int, int]) -> str:
    """The record of a map that is cleaned from the one at `path`, whose own record is `earlier`."""
    lineage = [Ancestor(file_name(path), os.path.getsize(path) if os.path.isfile(path) else 0, codes)]
    for older in parse_lineage(earlier):
        lineage.append(older._replace(codes={old: codes[new] for old, new in older.codes.items() if new in codes}))
    return json.dumps([[each.name, each.size, list(each.codes.items())] for each in lineage])
