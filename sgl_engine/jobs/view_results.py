"""What the panel's jobs give back. Places are x and y in the raster's CRS, and classes are indices into a legend."""

from __future__ import annotations

from dataclasses import dataclass

from ..assumptions import Assumption
from ..legend import MapClass


@dataclass(frozen=True)
class Guess:
    """The estimated accuracy. See `diagnostics.estimate.Estimate`."""

    low: float
    high: float
    tested: bool
    thin: bool


@dataclass(frozen=True)
class Suggestion:
    """A place that is worth labelling, with the map's class and confidence there."""

    x: float
    y: float
    mapped: int
    confidence: float


@dataclass(frozen=True)
class SuspectLabel:
    """A label that the others contradict, with its given class and the likelier one."""

    x: float
    y: float
    given: int
    likelier: int


@dataclass(frozen=True)
class ClassFeedback:
    """The figures that the panel shows for one class."""

    labels: int
    #: Of the map.
    share: float
    #: How many of its labels could be held out, how many of those were then right, and the commonest wrong class.
    tested: int
    right: int
    confused_with: int | None


@dataclass(frozen=True)
class Overturn:
    """The middle of the largest area that the last edit has changed far from itself."""

    x: float
    y: float
    #: The share of the scene that has so changed.
    share: float


@dataclass(frozen=True)
class FitSummary:
    """What the panel says of any kind of fit."""

    suggestions: list[Suggestion]
    suspects: list[SuspectLabel]
    #: For each class.
    feedback: list[ClassFeedback]
    overturn: Overturn | None


@dataclass(frozen=True)
class LandCoverSummary(FitSummary):
    """What the panel says of a land-cover map."""

    #: None with a training.
    estimate: Guess | None
    novel_share: float


@dataclass(frozen=True)
class AreaSummary(FitSummary):
    """What the panel says of a map of one class or of change: how much of the scene that covers."""

    share: float
    area: float
    #: "ha", or "pixels" if the scene has no CRS.
    unit: str


@dataclass(frozen=True)
class ParcelRow:
    """A parcel that looks like another class than its declared one."""

    #: Its place among the register's rows, its feature id, and what the register calls it.
    index: int
    feature: int
    name: str
    declared: int
    found: int
    doubt: float


@dataclass(frozen=True)
class AuditSummary(FitSummary):
    """What the panel says of the audit of a register."""

    #: The most doubted of the parcels that are left to review, and how many those are in all.
    to_review: list[ParcelRow]
    left: int
    #: For each class: the places among the register's rows of a few parcels that are surely of it.
    typical: list[list[int]]


@dataclass(frozen=True)
class ViewResult:
    """What a view job found, beside the picture that it wrote."""

    classes: list[MapClass]
    summary: FitSummary
    #: The real map's class at each of the job's checks. It is None on nodata and on a label.
    checked: list[int | None]
    #: Whether the view is only close to the map.
    sketch: bool
    assumptions: list[Assumption]


@dataclass(frozen=True)
class RandomPlaces:
    """A simple random sample of a scene's valid pixels."""

    #: [x, y], in random order.
    places: list[list[float]]
    #: The valid pixels that they stand for, and their area.
    pixels: int
    area: float
