"""A training: making one from a fit, saving it and loading it."""

from __future__ import annotations

import os
from dataclasses import replace

import numpy as np

from ...execution.runtime import Runtime
from ...legend import MapClass
from ..automatic.method import AutomaticFit, AutomaticMethod, Measurements
from .contents import NumberedBand, TrainingContents
from .file import read_training, write_training

_SCENE_PIXELS = 1000  # How many pixels of the training scene are kept, to judge whether another scene is like it.


class Training(TrainingContents):
    """What one scene's labels teach, without their places. It can map other scenes."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the training file. An earlier file at `path` is replaced only by a whole new one."""
        write_training(self, path)


def load_training(path: str | os.PathLike[str]) -> Training:
    """Read a training file, or raise `SglError` with the cause."""
    return Training(**vars(read_training(path)))


def make_training(
    method: AutomaticMethod,
    measured: Measurements,
    fit: AutomaticFit,
    classes: list[MapClass],
    pixel_metres: float | None,
    as_declared: bool,
    runtime: Runtime,
) -> Training:
    survey = measured.survey
    used = measured.survey.validity.bands.tolist()
    facts = measured.source.facts.of(used)
    stored = survey.statistics
    spectra = measured.spectra_at(fit.examples.places, runtime)
    sample = survey.pixels[:: len(survey.pixels) // _SCENE_PIXELS + 1]
    mean = stored.mean * facts.scales + facts.offsets
    projection = method.tiles.extractor.projection
    return Training(
        classes=classes,
        bands=[
            NumberedBand(**vars(band), number=measured.source.band_numbers[i]) for i, band in zip(used, facts.bands)
        ],
        band_total=facts.total,
        pixel_metres=pixel_metres,
        statistics=replace(stored, mean=mean, deviation=stored.deviation * facts.scales),
        scene_pixels=(sample * facts.scales + mean).astype(np.float32),
        projection=projection,
        typical_steps=method.tiles.extractor.typical_steps,
        scale=measured.scale,
        sources={each.name: list(each.widths(*projection.to_pca.shape)) for each in method.recipe.sources},
        spectra=(spectra * facts.scales + mean).astype(np.float32),
        features=fit.example_features,
        targets=fit.examples.targets,
        class_shares=fit.class_shares,
        as_declared=as_declared,
    )
