"""What the panel's jobs give back. Places are x and y in the raster's CRS, and classes are indices into a legend."""

from __future__ import annotations

from dataclasses import dataclass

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
class FitSummary:
    """All that the panel shows of a fit, apart from the map."""

    #: None with a training, and for parcels.
    estimate: Guess | None
    novel_share: float | None
    suggestions: list[Suggestion]
    suspects: list[SuspectLabel]
    #: For each class.
    feedback: list[ClassFeedback]
    #: Whether the map is of one class against all else.
    is_one_class: bool = False
    #: If the map is of parcels: how many declared classes are more likely wrong than right.
    doubted_parcels: int | None = None


@dataclass(frozen=True)
class ViewResult:
    """The result of a `ViewJob`: the legend, the fit's summary and the classes at the checks."""

    classes: list[MapClass]
    summary: FitSummary
    #: The real map's class at each of the job's checks. It is None on nodata and on a label.
    checked: list[int | None]
    #: Whether the view is only close to the map.
    sketch: bool


@dataclass(frozen=True)
class RandomPlaces:
    """A simple random sample of a scene's valid pixels."""

    #: [x, y], in random order.
    places: list[list[float]]
    #: The valid pixels that they stand for, and their area.
    pixels: int
    area: float
