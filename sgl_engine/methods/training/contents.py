"""What a training holds: the features at each label, and what is needed to compute them alike on another scene."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...assumptions import FREE_GUESSING, Guessing
from ...data.bands import Band
from ...hms.cluster import Scale
from ...legend import MapClass
from ...spectral.transforms import BandStatistics
from ..automatic.features import Feature, FeatureTable
from ..automatic.projection import Projection
from ..examples import Targets


@dataclass(frozen=True)
class NumberedBand(Band):
    """A band of a training, with the number that it had in the training scene."""

    #: Its number in the training scene's file, from 1.
    number: int = 0


@dataclass(frozen=True, eq=False)
class TrainingContents:
    """The data that a training holds. It is no fitted model, so a later method can learn from it anew.

    Values are in physical units: the bands' scales and offsets have been applied.
    """

    classes: list[MapClass]
    #: The bands in use, and how many the training scene had in all.
    bands: list[NumberedBand]
    band_total: int
    pixel_metres: float | None
    statistics: BandStatistics
    #: (n, bands): a sample of the training scene.
    scene_pixels: np.ndarray
    #: What the feature extractor and the superpixels were set up with.
    projection: Projection
    typical_steps: np.ndarray
    scale: Scale
    #: The features of each source, by the source's name.
    sources: dict[str, list[Feature]]
    #: For each example: its spectrum (examples, bands), its features and its targets.
    spectra: np.ndarray
    features: FeatureTable
    targets: Targets
    #: Each class's share of the area around the labels.
    class_shares: np.ndarray
    #: Whether it is from release 0.2.0, and so needs scenes read as that did. See `BandFacts.former_scaling`.
    former_scaling: bool = False
    #: How freely fill was guessed in its scene. The scenes that it is applied to are read in the same way.
    guessing: Guessing = FREE_GUESSING
