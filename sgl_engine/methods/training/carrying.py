"""Applying a training to a scene, alone or with a few of the scene's own labels."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.progress import Stage
from ...core.runtime import Runtime
from ...core.source import Part, Source
from ...core.store import Placed
from ...core.windows import Window
from ...legend import MapClass, palette_colour
from ...monitor import Monitor
from ...settings import Settings, check_class_count
from ...spectral.reduce import survey_bands
from ...spectral.texture import REACH
from ..automatic.fitting import Fitter, area_bias
from ..automatic.ground import Ground, joined, taken
from ..automatic.looks import Looks, learn_looks
from ..automatic.method import reduce_through
from ..automatic.model import Halves
from ..automatic.tiles import Tiles
from ..examples import Examples, arrange, label_spacing
from ..labels import Labels
from ..layout import FINE_SIZE
from ..model import Appearance, Fit, Model
from ..ridge import Targets
from .bands import match_bands
from .radiometry import Radiometry, settle_radiometry
from .training import Training

#: Above this share of novel ground, a carried map is not to be trusted without labels or validation.
NOVEL_WARNING = 0.25
_ABROAD = 3.0  # How far from this scene the training's examples are put, if it gets all local labels wrong.
_LOCAL_FIRST = 128  # Examples. The first ones become a regression's centres, and the training's must be among them.
_CARRIED_EVIDENCE = 0.3  # The training's held-out examples speak of another scene.


@dataclass(frozen=True)
class Viewing:
    """How one scene is put on a training's footing. It holds no pixels."""

    #: The index in the scene of each of the training's bands.
    bands: list[int]
    radiometry: Radiometry


@dataclass(frozen=True)
class Carried:
    model: Model
    #: (probes, classes): probabilities.
    probed: np.ndarray
    appearance: Appearance | None
    #: Of the scene's own labels, if there are any.
    fit: Fit | None = None


def plan_viewing(training: Training, source: Source, match: str, runtime: Runtime) -> Viewing:
    runtime.announce_compilation()
    bands = match_bands(training, source, runtime.monitor)
    chosen = Part(source, bands)
    radiometry = settle_radiometry(training, survey_bands(chosen, runtime, keep_all=True), chosen.facts, match)
    how = "are matched to the training scene's" if radiometry.matched else "are taken as they are"
    runtime.monitor.note(f"The scene's values {how}.")
    return Viewing(bands, radiometry)


def learn_from(training: Training, runtime: Runtime) -> Looks:
    return learn_looks(training.seen, training.targets, training.districts, runtime)


def window_model(
    training: Training, looks: Looks, source: Source, viewing: Viewing, area: Window, runtime: Runtime
) -> Model:
    """The training's model for the blocks of `area`. Only that, and a margin, is read."""
    window = area.grown(REACH, source.shape)
    reduced = reduce_through(training.lens, Part(source, viewing.bands, window), viewing.radiometry.survey, runtime)
    features, valid = (Placed(each, window, source.shape) for each in (reduced.features[0], reduced.valid))
    tiles = Tiles(Ground(training.lens, features, valid, training.widths), training.scale, runtime.cache_bytes)
    return Halves(tiles, looks, area_bias(training.shares))


def tell_of_novelty(share: float, monitor: Monitor) -> None:
    text = f"{share:.0%} of the scene is unlike anything that the labels cover."
    if share > NOVEL_WARNING:
        monitor.warn(f"{text} The map may be far off. Add a few labels on this scene, at the suggested points.")
    else:
        monitor.note(text)


def with_new_classes(known: list[MapClass], more: list[MapClass]) -> list[MapClass]:
    """The training's classes and then `more`, which get another code or colour where theirs is taken."""
    classes = list(known)
    for each in more:
        codes, colours = {old.code for old in classes}, {old.colour for old in classes}
        spare = (colour for colour in map(palette_colour, range(len(classes) + 1)) if colour not in colours)
        colour = next(spare, each.colour) if each.colour in colours else each.colour
        classes.append(MapClass(max(codes) + 1 if each.code in codes else each.code, each.name, colour))
    check_class_count(len(classes), "The training with these labels")
    return classes


class CarriedScene:
    """A scene seen through a training, ready to be fitted again and again."""

    def __init__(self, source: Source, training: Training, match: str, settings: Settings, runtime: Runtime) -> None:
        self.training, self.settings = training, settings
        viewing = plan_viewing(training, source, match, runtime)
        self.matched = viewing.radiometry.matched
        reduced = reduce_through(training.lens, Part(source, viewing.bands), viewing.radiometry.survey, runtime)
        self.valid, self.shape = reduced.valid, reduced.valid.shape
        with runtime.stage(Stage.SURVEY):
            ground = Ground(training.lens, reduced.features[0], self.valid, training.widths)
            self.tiles = Tiles(ground, training.scale, runtime.cache_bytes)
            self._fitter = Fitter(self.tiles, reduced.count, settings.compactness, runtime)
            self._looks = learn_from(training, runtime)
        self.probes = self._fitter.probes

    def fit(self, labels: Labels | None, runtime: Runtime) -> Carried:
        """The classes of `labels` are indices into the training's, and beyond them for new ones."""
        with runtime.stage(Stage.LEARN):
            if labels is None:
                model = Halves(self.tiles, self._looks, area_bias(self.training.shares))
                return Carried(model, *self._fitter.probe(model, runtime))
            labels = replace(labels, known_classes=len(self.training.classes))
            spacing = label_spacing(labels)
            examples = arrange(labels, spacing, FINE_SIZE)
            fit = self._fitter.fit(examples, spacing, lambda: self._topped_up(examples, runtime), runtime)[0]
            return Carried(fit.model, fit.probed, fit.appearance, fit)

    def _topped_up(self, examples: Examples, runtime: Runtime) -> Looks:
        """Learnt from both sets of examples. The worse the training predicts the local ones, the less it counts."""
        training, ours = self.training, examples.targets
        theirs, seen = training.targets, self._fitter.describe(examples.places, runtime)
        predicted = np.tensordot(self._looks.weights, self._looks.scores(seen, runtime), 1).argmax(axis=1)
        known = ours.classes < theirs.class_count
        failure = (ours.weights @ (known & (predicted != ours.classes)) + 0.5) / (ours.weights @ known + 1)
        # A class with no local label has only the training's examples to go by.
        abroad = np.append(0 * ours.classes, _ABROAD * failure * np.isin(theirs.classes, ours.classes))
        count = len(ours.classes)
        order = np.r_[: min(count, _LOCAL_FIRST), count : count + len(theirs.classes), _LOCAL_FIRST:count]

        def both(first: np.ndarray, second: np.ndarray) -> np.ndarray:
            return np.append(first, second)[order]

        def apart(first: np.ndarray, second: np.ndarray) -> np.ndarray:
            return both(first, second + first.max() + 1)

        targets = Targets(
            both(ours.classes, theirs.classes),
            ours.class_count,
            both(ours.weights, theirs.weights),
            apart(ours.pieces, theirs.pieces),
            [apart(ours.holdouts[0], theirs.holdouts[0])],
            both(ours.evidence, _CARRIED_EVIDENCE * theirs.evidence),
        )
        districts, everything = (
            apart(examples.districts, training.districts),
            taken(joined([seen, training.seen]), order),
        )
        return learn_looks(everything, targets, districts, runtime, abroad[order]).of_examples(
            np.argsort(order)[:count]
        )
