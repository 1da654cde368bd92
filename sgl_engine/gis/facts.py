"""The few facts that each output carries about how it was made, so that a hand-over needs only files."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field

#: The metadata item that holds them, as JSON.
FACTS_ITEM = "SGL_FACTS"


@dataclass(frozen=True)
class Facts:
    """How an output was made. It holds names, and never a path or an address."""

    #: The file names of the imagery, and its days in ISO 8601 where they are known.
    scenes: list[str] = field(default_factory=list)
    dates: list[str] = field(default_factory=list)
    #: The name of the training's file, if one was applied.
    training: str = ""
    pretrained: bool = False
    #: Whether a batch made it, so that a later batch may replace it.
    in_batch: bool = False
    #: The largest minimum mapping unit that it has been cleaned to.
    minimum_pixels: int = 0
    #: For a map of change: the earlier and the later class of each of its own classes, by that one's name.
    ends: dict[str, list[str]] = field(default_factory=dict)
    #: For parcels: the register's fields with the declared class and with each one's name.
    declared_field: str = ""
    id_field: str = ""
    #: For parcels: the code of each class, by its name.
    codes: dict[str, int] = field(default_factory=dict)

    def to_json(self) -> str:
        """Return the text of the metadata item, which is "" if there is nothing to record."""
        known = {name: value for name, value in asdict(self).items() if value}
        return json.dumps(known) if known else ""

    @classmethod
    def from_json(cls, text: str | None) -> Facts:
        """Return the facts in a metadata item. Those that are missing or damaged are left empty."""
        try:
            stored = json.loads(text or "{}")
            return cls(
                **{name: stored[name] for name, own in asdict(cls()).items() if type(stored.get(name)) is type(own)}
            )
        except (ValueError, AttributeError, RecursionError):
            return cls()
