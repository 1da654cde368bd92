"""A training: making one from a fit, saving it and loading it."""

from __future__ import annotations

import os
from dataclasses import replace

import numpy as np

from ...assumptions import Guessing
from ...execution.runtime import Runtime
from ...legend import MapClass
from ..automatic.method import AutomaticFit, AutomaticMethod, Measurements
from .contents import NumberedBand, TrainingContents
from .file import read_training, write_training

_SCENE_PIXELS = 1000  # How many pixels of the training scene are kept, to judge whether another scene is like it.


class Training(TrainingContents):
    """What one scene's labels teach, without their places. It can map other scenes.

    Do not create one yourself. Take it from `Result.training` or from `load_training`, and pass it to `Scene.apply`.

    Attributes
    ----------
    classes : list of MapClass
        The classes that it can map, each with a `code`, a `name` and a `colour`.
    bands : list of Band
        The bands of the training scene that it uses, each with its `number` in that scene, from 1.
    band_total : int
        How many bands the training scene had in all.
    pixel_metres : float or None
        The training scene's pixel size in metres, if it is known.

    Examples
    --------
    >>> training = sgl_engine.prepare(cube).classify(labels).training
    >>> [each.code for each in training.classes]
    [1, 2, 3]
    >>> other_cube = cube[::-1]
    >>> applied = sgl_engine.prepare(other_cube).apply(training)
    """

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the training to a file, which `load_training`, the command line and the QGIS plugin can read.

        Parameters
        ----------
        path : str or os.PathLike
            The file to write, by convention with the ending ".sgl". An earlier file there is replaced only by a
            whole new one.

        Raises
        ------
        SglError
            If the file cannot be written, or the training has more than 3,000 bands.

        Examples
        --------
        >>> training = sgl_engine.prepare(cube).classify(labels).training
        >>> training.save("crops.sgl")
        """
        write_training(self, path)


def load_training(path: str | os.PathLike[str]) -> Training:
    """Read a training from a file.

    The file holds data only. Nothing in it is run, and its sizes and values are checked.

    Parameters
    ----------
    path : str or os.PathLike
        A file written by `Training.save`, by the command line, or by SGL Classify as its output Training.

    Returns
    -------
    Training
        The training, to pass to `Scene.apply`.

    Raises
    ------
    SglError
        If the file cannot be read, is not a training file, is damaged or too large, or has a newer format than this
        release reads. The message gives the cause.

    Examples
    --------
    >>> sgl_engine.prepare(cube).classify(labels).training.save("crops.sgl")
    >>> training = sgl_engine.load_training("crops.sgl")
    >>> [each.code for each in training.classes]
    [1, 2, 3]
    """
    return Training(**vars(read_training(path)))


def make_training(
    method: AutomaticMethod,
    measured: Measurements,
    fit: AutomaticFit,
    classes: list[MapClass],
    pixel_metres: float | None,
    guessing: Guessing,
    runtime: Runtime,
) -> Training:
    """Make a training from a fit of the Automatic method, with the bands' scales and offsets applied."""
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
        guessing=guessing,
    )
