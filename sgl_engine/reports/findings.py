"""What a client is told of a result, as plain data. The report and the map sheet both show just this."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..legend import MapClass


@dataclass(frozen=True)
class Section:
    """A table with its heading. If it has `classes`, each heads the row of the same index."""

    heading: str
    header: list[str]
    rows: list[list[str]]
    classes: list[MapClass] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class Findings:
    """The answer, and the tables behind it."""

    #: The answer in one line, and the sentences on how right it is.
    lead: str
    accuracy: str
    #: The map's legend with its areas, and then the other tables of the result. The sheet has room for the first two.
    sections: list[Section]
    #: Who it is from and for, and what it was made from, by caption.
    credits: dict[str, str] = field(default_factory=dict)
    facts: dict[str, str] = field(default_factory=dict)
    #: The name of each file of the folder, by what it holds. The keys are those of `folder.ENDINGS`.
    files: dict[str, str] = field(default_factory=dict)
