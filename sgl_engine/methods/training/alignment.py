"""Putting a scene's bands and values on the footing of a training's."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...assumptions import Assumption, Guessing, Topic
from ...data.bands import Band
from ...data.seasons import dates_of
from ...data.source import Part, Source
from ...data.windows import Window
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...spectral.nodata import nodata_array
from ...spectral.reduce import survey_bands
from ...spectral.sample import draw_sample
from ...spectral.validity import learn_validity
from ..automatic.recipe import Recipe
from .adapting import adapt_training
from .matching import Pairing
from .pairing import pair_bands
from .radiometry import Radiometry, settle_radiometry
from .resampling import Resampled
from .training import Training


@dataclass(frozen=True)
class Alignment:
    """How a scene's bands and values correspond to a training's. It holds no pixels, so it can be sent to a worker."""

    pairing: Pairing
    radiometry: Radiometry


def align(
    training: Training, source: Source, match: str, guessing: Guessing, recipe: Recipe, runtime: Runtime
) -> tuple[Alignment, Training]:
    """Pair the scene's bands with the training's, and decide how its values are taken.

    Return that alignment, and the training adapted to the bands that it shares with the scene.
    """
    runtime.announce_compilation()
    clear = _bands_of_clear_dates(source, guessing, runtime)
    offered = source if len(clear) == source.shape[2] else Part(source, clear)
    pairing = pair_bands(training, offered, runtime.monitor, recipe.tuning.transfer)
    pairing = replace(pairing, scene_bands=[clear[index] for index in pairing.scene_bands])
    shared = shared_source(training, source, pairing)
    training = adapted(training, pairing, recipe)
    radiometry = settle_radiometry(
        training, survey_bands(shared, runtime, guessing, keep_all=True), shared.facts, match, recipe.tuning.transfer
    )
    text = f"The scene's values {radiometry.how}."
    if match == "automatic":
        runtime.monitor.assume(Assumption(Topic.VALUES, text))
    else:
        runtime.monitor.note(text)
    return Alignment(pairing, radiometry), training


def _bands_of_clear_dates(source: Source, guessing: Guessing, runtime: Runtime) -> list[int]:
    """Return the indices of all bands except those of a season's dates that are nearly all cloud.

    Such a date counts as lacking.
    """
    cloudy: set[int] = set()
    if dates_of(source.facts.bands):
        with runtime.stage(Stage.SAMPLE):
            sample = draw_sample(source, nodata_array(source.nodata), runtime)
            cloudy = learn_validity(source, sample, runtime, guessing)[1].note_cloudy_dates(
                source, "Left out", runtime.monitor
            )
    return sorted(set(range(source.shape[2])) - cloudy)


def adapted(training: Training, pairing: Pairing, recipe: Recipe) -> Training:
    """Return the training adapted to the shared bands, or unchanged if the scene has all its bands."""
    return training if pairing.from_training is None else adapt_training(training, pairing.from_training, recipe)


def shared_source(training: Training, source: Source, pairing: Pairing, window: Window | None = None) -> Source:
    """Return a source of the bands that the scene shares with the training, for the whole scene or a window of it."""
    part = Part(source, pairing.scene_bands, window)
    part.bad_bands = []
    if training.former_scaling:
        part.facts = part.facts.as_formerly_read()
    if pairing.from_scene is None:
        return part
    resampled = Resampled(part, pairing.from_scene)
    # Each is named after the band that weighs most in it, so that a season is still known as one.
    names = [Band(part.facts.names[index]) for index in pairing.from_scene.argmax(axis=0)]
    resampled.facts = replace(resampled.facts, bands=names)
    return resampled
