"""Fitting the Automatic model to a projected scene. The examples may be the scene's own, a training's, or both."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ..examples import Examples
from ..fusion import softmax
from ..model import Fit, SampleAppearance, SceneSample
from .anchoring import anchor_nodes, deficits
from .appearance import AppearanceEnsemble
from .cells import Cells
from .class_prior import area_shares
from .features import FeatureTable
from .model import AutomaticModel
from .pinning import pin_labels
from .recipe import Recipe
from .sampling import sample_pixels
from .sources.spectra import FIELD_MNF_5, FIELD_MNF_14, PIXEL_MNF
from .spatial import Draft, SpatialFit, fit_spatial
from .tiles import Tiles
from .vicinity import Extent, Vicinity, build_vicinity, extent_of


@dataclass(frozen=True)
class _SampledVicinity:
    """The area around the labels. It is kept, since one more label seldom changes it."""

    vicinity: Vicinity
    #: A sample of its pixels: their features, and the fine node that is most like each.
    features: FeatureTable
    nodes: np.ndarray


class Fitter:
    """The object that fits models to one projected scene, and keeps what one fit can reuse from the last.

    Several threads may use it at once.
    """

    def __init__(self, tiles: Tiles, valid_pixels: int, compactness: float, recipe: Recipe, runtime: Runtime) -> None:
        self.recipe = recipe
        self.tiles = tiles
        self.extractor = tiles.extractor
        self._compactness = compactness
        places = sample_pixels(
            self.extractor.valid, [Window.whole(self.extractor.shape)], self.recipe.tuning.features.scene_sample
        )
        self._sample_features = table = self.extractor.extract_pixels(places, runtime)
        # On a border, the field spectra of a small window and of a larger one differ.
        differences = table[FIELD_MNF_5] - table[FIELD_MNF_14]
        mixing = (differences**2).sum(axis=1) / self.extractor.typical_steps[1]
        self.sample = SceneSample(places, np.full(len(places), valid_pixels / len(places)), 1 / (1 + mixing))
        self._cells = Cells(self.extractor)
        #: The last two vicinities are kept, since labels that just fill the budget of cells go back and forth between
        #: two sizes of cell.
        self._last_vicinities: list[_SampledVicinity] = []
        #: The last examples' features, and the row there of each of their places.
        self._last_examples: tuple[FeatureTable, dict[tuple[int, ...], int]] = FeatureTable({}), {}
        self._lock = threading.Lock()

    def example_features(self, places: np.ndarray, runtime: Runtime) -> FeatureTable:
        """Return the features of labelled pixels (n, 2). Only those that the last call lacked are read."""
        with self._lock:
            known, rows = self._last_examples
        keys = list(map(tuple, places.tolist()))
        if new := [key for key in dict.fromkeys(keys) if key not in rows]:
            rows = rows | {key: row for row, key in enumerate(new, len(known))}
            known = FeatureTable.concatenate([known, self.extractor.extract_pixels(np.array(new), runtime)])
        table = known.take(np.array([rows[key] for key in keys]))
        with self._lock:
            self._last_examples = table, {key: row for row, key in enumerate(keys)}
        return table

    def fit(
        self,
        examples: Examples,
        spacing: float,
        fit_appearance: Callable[[], AppearanceEnsemble],
        keep_labels: bool,
        runtime: Runtime,
    ) -> tuple[Fit, np.ndarray]:
        """Fit the model to the examples, and return the fit and each class's share of the area around the labels.

        `fit_appearance` fits that ensemble to the same examples. It runs while the vicinity's superpixels are grown.
        """
        wait_for_appearance = runtime.meanwhile(fit_appearance)
        extent, reach = extent_of(examples.labels, spacing, self.extractor.shape, self.recipe.tuning.vicinity)
        sampled = self._sampled_vicinity(extent, runtime)
        appearance = wait_for_appearance()

        draft_logits = appearance.combine(appearance.member_scores(sampled.features, runtime))
        shares = area_shares(draft_logits, self.recipe.tuning.class_prior)
        log_prior = appearance.class_prior.logits(shares)
        draft = Draft(sampled.nodes, draft_logits + log_prior, log_prior)
        spatial = fit_spatial(sampled.vicinity, reach, examples, appearance, draft, self.recipe, runtime)

        model = AutomaticModel(self.tiles, appearance, draft.log_prior, self.recipe.tuning.pixels, spatial.ensemble)
        if keep_labels:
            model = self._tie_to_labels(model, spatial, examples, runtime)
        probabilities, sample_appearance = self.predict_sample(model, runtime)
        weights = dict(zip(appearance.names, appearance.weights.tolist())) | spatial.member_weights
        return Fit(model, probabilities, sample_appearance, examples, spatial.held_out, weights), shares

    def _tie_to_labels(
        self, model: AutomaticModel, spatial: SpatialFit, examples: Examples, runtime: Runtime
    ) -> AutomaticModel:
        """Anchor the area around the labels, and pin their pixels. Held-out figures stay without either."""
        tuning = self.recipe.tuning.anchors
        appearance = model.appearance
        ensemble = spatial.ensemble
        places = examples.places
        classes = examples.targets.classes
        table = self.example_features(places, runtime)
        scores = appearance.member_scores(table, runtime)
        spectra = table[FIELD_MNF_5]
        # The nodes' logits are yet to be multiplied by the inverse temperature.
        _, temperature_factors = ensemble.at(*ensemble.vicinity.most_similar_nodes(places.astype(float), spectra))
        factors = appearance.inverse_temperature * temperature_factors
        behind = deficits(model.pixel_logits(table, places, scores), classes) / factors
        has_few = examples.targets.patches_by_class[classes] <= examples.targets.tuning.many_labels
        node_needs = behind + has_few * tuning.overshoot * np.maximum(behind, 0) + tuning.lead
        logits = ensemble.logits.copy()
        nodes, node_classes, boosts = anchor_nodes(
            ensemble.vicinity, spatial.node_spectra, logits, places, spectra, classes, node_needs, tuning
        )
        logits[nodes, node_classes] += min(appearance.context_trust / tuning.full_context_trust, 1) * boosts
        model = replace(model, spatial=replace(ensemble, logits=logits))

        # What each label's class still lacks in the final logits, and the mean squared distance between two examples.
        pixel_needs = deficits(model.pixel_logits(table, places, scores), classes) + tuning.lead
        spread = 2 * float((table[PIXEL_MNF] @ spatial.metric).var(axis=0).sum())
        return replace(model, pins=pin_labels(self.extractor, examples, pixel_needs, spatial.metric, spread, tuning))

    def predict_sample(self, model: AutomaticModel, runtime: Runtime) -> tuple[np.ndarray, SampleAppearance]:
        """Return the model's probabilities at the scene's sample, and what its appearance ensemble finds there."""
        table = self._sample_features
        scores = model.appearance.member_scores(table, runtime)
        return softmax(model.pixel_logits(table, self.sample.places, scores)), model.appearance.at_sample(table, scores)

    def _sampled_vicinity(self, extent: Extent, runtime: Runtime) -> _SampledVicinity:
        """Return the vicinity of this extent with a sample of its pixels, building it unless it was kept."""
        if kept := next((each for each in self._last_vicinities if each.vicinity.extent == extent), None):
            return kept
        vicinity = build_vicinity(self._cells, extent, self._compactness, runtime, self.recipe.tuning.vicinity)
        if extent.boxes == (Window.whole(self.extractor.shape),):  # Part of the scene's own sample will do.
            count = len(self.sample.places)
            rows = np.arange(0, count, math.ceil(count / self.recipe.tuning.features.vicinity_sample))
            places = self.sample.places[rows]
            table = self._sample_features.take(rows)
        else:
            places = sample_pixels(self.extractor.valid, extent.boxes, self.recipe.tuning.features.vicinity_sample)
            table = self.extractor.extract_pixels(places, runtime)
        nodes = vicinity.most_similar_nodes(places.astype(float), table[FIELD_MNF_5])[0]
        sampled = _SampledVicinity(vicinity, table, nodes)
        self._last_vicinities = [sampled, *self._last_vicinities[:1]]
        return sampled
