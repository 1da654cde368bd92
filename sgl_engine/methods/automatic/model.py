"""The Automatic model: both ensembles together. It maps any window without the others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ...kernels.jit import kernel
from ..fusion import softmax
from ..model import Prediction
from ..tuning.method import PixelTuning
from .appearance import AppearanceEnsemble
from .features import FeatureTable
from .pinning import Pins
from .sources.spectra import FIELD_MNF_5, pixel_features
from .spatial import SpatialEnsemble
from .tiles import Tile, Tiles


@dataclass(frozen=True)
class AutomaticModel:
    """A `Model` that adds up the class prior, the appearance ensemble and the spatial ensemble.

    logits = inverse temperature * (log prior + the appearance ensemble + the spatial ensemble).

    All of that but the pixel member is the same throughout a superpixel, and is called its context here.
    """

    tiles: Tiles
    appearance: AppearanceEnsemble
    #: The logarithm of each class's prior.
    log_prior: np.ndarray
    tuning: PixelTuning
    #: The spatial ensemble. It is None where a training is applied with no labels of the scene's own.
    spatial: SpatialEnsemble | None = None
    #: What ties the map to the labelled pixels. It is None unless the map is to keep its labels.
    pins: Pins | None = None

    @property
    def class_count(self) -> int:
        return len(self.log_prior)

    def predict(self, window: Window, novelty: bool, runtime: Runtime) -> Prediction:
        """Return the logits of the window's pixels, from the tile that it lies in and with any pins applied."""
        core = window.aligned(BLOCK_SIDE, self.tiles.extractor.shape)
        tile = self.tiles.get(core, runtime)
        if window != core:  # With very many classes, a tile is mapped a few rows at a time.
            tile = tile.of_rows(window.inside(core)[0])
        prediction = self._predict_tile(tile, self.tiles.extractor.components.read(window), novelty)
        return self.pins.apply(prediction, window) if self.pins else prediction

    def sketch(self, area: Window, step: int, novelty: bool, runtime: Runtime) -> Prediction:
        """Predict every `step`-th pixel of `area`, for a view from afar. It is close to the map, but not the same."""
        tile = self.tiles.sketch(area, step, runtime)
        prediction = self._predict_tile(tile, tile.components, novelty)
        return self.pins.apply(prediction, area, step) if self.pins else prediction

    def classes_at(self, places: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return the map's classes at valid, unlabelled pixels (n, 2), without mapping their tiles."""
        tile = self.tiles.of_pixels(places, runtime)
        prediction = self._predict_tile(tile, tile.components, novelty=False)
        logits = prediction.logits[prediction.rows[:, 0]]
        return (self.pins.lean(logits, places) if self.pins else logits).argmax(axis=1)

    def pixel_logits(self, table: FeatureTable, places: np.ndarray, member_scores: np.ndarray) -> np.ndarray:
        """Return the logits of scattered pixels, each taken as a superpixel of its own."""
        context, pixel_weights = self._context(Tile(np.empty(0), places.astype(float), table), list(member_scores))
        return context + pixel_weights[:, None] * member_scores[0]

    def probabilities_at(self, table: FeatureTable, places: np.ndarray) -> np.ndarray:
        """Return the probabilities that `pixel_logits` gives for scattered pixels, computed on the caller's thread."""
        scores = np.stack([each.scores(table) for each in self.appearance.classifiers])
        return softmax(self.pixel_logits(table, places, scores))

    def _context(self, tile: Tile, member_scores: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """Return each superpixel's logits without the pixel member's, and the weight that this member has there."""
        weights = self.appearance.weights
        logits = np.tile(self.log_prior, (len(tile.places), 1))
        for weight, scores in zip(weights[1:], member_scores[1:]):
            logits += weight * scores
        inverse_temperatures = np.full(len(logits), self.appearance.inverse_temperature, np.float32)
        if self.spatial is not None:
            spatial_logits, factors = self.spatial.at(*tile.nodes_in(self.spatial.vicinity))
            logits += spatial_logits
            inverse_temperatures *= factors
        return logits * inverse_temperatures[:, None], weights[0] * inverse_temperatures

    def _predict_tile(self, tile: Tile, components: np.ndarray, novelty: bool) -> Prediction:
        """Predict a tile, with a row of logits for each superpixel and then for each pixel that could differ."""
        if not len(tile.places):
            return Prediction(tile.ids, np.empty((0, self.class_count), np.float32), np.empty(0, np.float32))
        appearance = self.appearance
        member_scores = [each.scores(tile.features) for each in appearance.classifiers]
        context, pixel_weights = self._context(tile, member_scores)
        logits = context + pixel_weights[:, None] * member_scores[0]

        rows, outlier_scores = self._rows_of_pixels(tile, components, logits, pixel_weights)
        singled_out = np.flatnonzero(rows >= len(logits))
        pixels = components.reshape(rows.size, -1).take(singled_out, axis=0)
        owners = tile.ids.take(singled_out)
        pixel_logits = appearance.classifiers[0].scores(pixel_features(self.tiles.extractor.projection, pixels))
        full_weight = np.float32(appearance.inverse_temperature)
        _add_context(context, pixel_weights, full_weight, owners, outlier_scores, pixel_logits)

        table = np.concatenate([logits, pixel_logits])
        if not novelty:
            return Prediction(rows, table)
        novelties = appearance.novelty_detector.novelty(tile.features)
        return Prediction(rows, table, np.append(novelties, novelties[owners]))

    def _rows_of_pixels(
        self, tile: Tile, components: np.ndarray, logits: np.ndarray, pixel_weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return each pixel's row in the table of logits, and the outlier scores of those with a row of their own."""
        decided = np.empty(len(logits), bool)
        # Where classes change from pixel to pixel, the scores within a superpixel differ by more.
        safe_lead = self.tuning.safe_lead / max(self.appearance.context_trust, 0.1)
        _leads_by(logits, np.float32(safe_lead) * pixel_weights, decided)
        noise = self.tiles.extractor.typical_steps[0]
        spread = self.appearance.example_spread
        outlier_distance = np.float32(max(self.tuning.outlier_steps * noise, self.tuning.outlier_spread * spread))
        inlier_distance = np.float32(self.tuning.inlier_share) * outlier_distance
        means = np.ascontiguousarray(tile.features[FIELD_MNF_5])
        rows = tile.ids.copy()
        outlier_scores = np.empty(tile.ids.size, np.float32)
        count = _single_out(components, means, decided, inlier_distance, outlier_distance, rows, outlier_scores)
        return rows, outlier_scores[:count]


@kernel
def _leads_by(logits: np.ndarray, margins: np.ndarray, out: np.ndarray) -> None:
    """Write to `out` whether each row's best class leads the next by that row's margin."""
    for i in range(len(logits)):
        best = second = np.float32(-np.inf)
        for c in range(logits.shape[1]):
            second = max(second, min(best, logits[i, c]))
            best = max(best, logits[i, c])
        out[i] = best - second >= margins[i]


@kernel
def _single_out(
    components: np.ndarray,
    means: np.ndarray,
    decided: np.ndarray,
    inlier_distance: float,
    outlier_distance: float,
    rows: np.ndarray,
    outlier_scores: np.ndarray,
) -> int:
    """Give new `rows` to all pixels but the inliers of decided superpixels, list their outlier scores, and count them.

    The score is 0..1. It is a half where a pixel's squared distance from its superpixel's mean is `outlier_distance`.
    """
    count = 0
    for r in range(len(rows)):
        for c in range(rows.shape[1]):
            if rows[r, c] < 0:
                continue
            superpixel = np.uint32(rows[r, c])
            distance = np.float32(0)
            for b in range(means.shape[1]):
                step = components[r, c, b] - means[superpixel, b]
                distance += step * step
            if distance > inlier_distance or not decided[superpixel]:
                ratio = np.float32(min(float(distance / outlier_distance), 100))
                power = (ratio * ratio) * (ratio * ratio)
                rows[r, c] = len(means) + count
                outlier_scores[count] = power / (np.float32(1) + power)
                count += 1
    return count


@kernel
def _add_context(
    context: np.ndarray,
    pixel_weights: np.ndarray,
    full_weight: float,
    owners: np.ndarray,
    outlier_scores: np.ndarray,
    scores: np.ndarray,
) -> None:
    """Turn the pixel member's `scores` into logits, in place. `owners` are the pixels' superpixels.

    An outlier loses its superpixel's context, and its own scores get the `full_weight` instead.
    """
    for i in range(len(owners)):
        superpixel = np.uint32(owners[i])
        outlier = outlier_scores[i]
        weight = pixel_weights[superpixel] + outlier * (full_weight - pixel_weights[superpixel])
        for c in range(scores.shape[1]):
            scores[i, c] = weight * scores[i, c] + (np.float32(1) - outlier) * context[superpixel, c]
