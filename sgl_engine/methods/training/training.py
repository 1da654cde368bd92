"""A training: what was seen at each label, and how to see another scene in the same way."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace

import numpy as np

from ...core.runtime import Runtime
from ...hms.cluster import Scale
from ...legend import MapClass
from ...spectral.sample import read_pixels
from ...spectral.transforms import BandStatistics
from ..automatic.ground import Description, Lens
from ..automatic.method import AutomaticFit, AutomaticMethod
from ..ridge import Targets

_SCENE_PIXELS = 1000  # Of the training scene, kept to judge whether another is like it.


@dataclass(frozen=True)
class Band:
    #: Its number in the training scene's file, from 1.
    number: int
    name: str
    #: In nanometres.
    wavelength: float | None


@dataclass(frozen=True, eq=False)
class Training:
    """It holds data and no fitted model, so a later method can learn from it anew. Values are in scaled units."""

    classes: list[MapClass]
    #: The bands in use, and how many the training scene had in all.
    bands: list[Band]
    band_total: int
    pixel_metres: float | None
    statistics: BandStatistics
    #: (n, bands): a sample of the training scene.
    scene_pixels: np.ndarray
    lens: Lens
    widths: np.ndarray
    scale: Scale
    #: For each example: its spectrum and its description.
    spectra: np.ndarray
    seen: Description
    targets: Targets
    districts: np.ndarray
    #: Each class's share of the ground around the labels.
    shares: np.ndarray

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the training file. An earlier file at `path` is replaced only by a whole new one."""
        from .file import save_training

        save_training(self, path)


def make_training(
    method: AutomaticMethod, fit: AutomaticFit, classes: list[MapClass], pixel_metres: float | None, runtime: Runtime
) -> Training:
    survey, used = method.survey, method.survey.validity.bands.tolist()
    facts, stored = method.source.facts.of(used), survey.statistics
    spectra = survey.centred(read_pixels(method.source, fit.examples.places, runtime))[0]
    sample = survey.pixels[:: len(survey.pixels) // _SCENE_PIXELS + 1]
    mean = stored.mean * facts.scales + facts.offsets
    return Training(
        classes=classes,
        bands=[
            Band(method.source.band_numbers[i], *known) for i, known in zip(used, zip(facts.names, facts.wavelengths))
        ],
        band_total=facts.total,
        pixel_metres=pixel_metres,
        statistics=replace(stored, mean=mean, deviation=stored.deviation * facts.scales),
        scene_pixels=(sample * facts.scales + mean).astype(np.float32),
        lens=method.ground.lens,
        widths=method.ground.widths,
        scale=method.scale,
        spectra=(spectra * facts.scales + mean).astype(np.float32),
        seen=fit.seen,
        targets=fit.examples.targets,
        districts=fit.examples.districts,
        shares=fit.shares,
    )
