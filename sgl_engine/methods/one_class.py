"""A map of one class from examples of it alone.

Random pixels are a mixture of the class and the rest. The members learn to tell the examples from those, and the
ones that are least like the examples then serve the Automatic method as counter-examples.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..errors import SglError
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from .automatic.members.protocol import TrainingSet
from .automatic.method import AutomaticMethod
from .automatic.sources.spectra import PIXEL_PCA
from .examples import select_examples
from .labels import Labels
from .layout import FINE_SIZE
from .model import Block, Fit
from .scene import PreparedScene
from .tuning.kinds import OneClassTuning

#: The indices of the two classes.
TARGET = 0
OTHER = 1
FEWEST_HELD_OUT = 3  # Patches. With fewer, one that is held out scores like the background.
_TOP_QUANTILE = 0.95  # The background's score that then stands in for the examples'.
_COUNTER_EXAMPLES_A_PATCH = 3
_PLAINLY_OTHER = 0.1  # Of the way from the plain background's score to the examples'.
_MOST_COMPARED = 200  # Examples whose spectra each background pixel is compared with.


def fit_to_examples(scene: PreparedScene, labels: Labels, runtime: Runtime) -> Fit:
    """Fit a model of one class, with random pixels that are unlike its examples as counter-examples.

    `labels` are of the class `TARGET`, and any counter-examples of `OTHER`.
    """
    tuning = scene.tuning.one_class
    labels = with_crowds_joined(labels.in_reading_order(), tuning)
    method = scene.automatic("Finding one class")
    shuffled = np.random.default_rng(0).permutation(scene.sample.places)
    patches = len(np.unique(labels.patches[labels.classes == TARGET]))
    wanted = max(tuning.counter_examples, _COUNTER_EXAMPLES_A_PATCH * patches)
    places = shuffled[~labels.holds(shuffled)][: tuning.background]
    if len(places):
        with runtime.stage(Stage.LEARN):
            places = places[_unlike_examples(method, labels, places, runtime)][:wanted]
    everything = labels.adding(Labels.of_points(places, np.full(len(places), OTHER)))
    if not (everything.classes == OTHER).any():
        raise SglError("All of the scene looks like the examples. Label a few places that are something else.")
    return scene.fit(everything, runtime, keep_labels=False)


def _unlike_examples(method: AutomaticMethod, labels: Labels, background: np.ndarray, runtime: Runtime) -> np.ndarray:
    """Return which of the background's pixels (n, 2) are surely not of the class."""
    recipe = method.recipe
    tuning = recipe.tuning.one_class
    both = labels.adding(Labels.of_points(background, np.full(len(background), OTHER)))
    examples = select_examples(both, 0.0, FINE_SIZE, recipe.tuning.examples)
    targets = replace(examples.targets, groups=examples.targets.patches)  # Each patch is held out alone.
    features = method.fitter.example_features(examples.places, runtime)
    inputs = TrainingSet(features, targets, recipe.tuning.appearance)
    others = (recipe.pixel_member, *recipe.superpixel_members)
    weights = [1.0] * len(others) + [tuning.trees_weight] * len(recipe.many_label_members)
    fitted = runtime.map(lambda member: member.fit(inputs, runtime), (*others, *recipe.many_label_members))
    held_out = np.average([each.without_group for each in fitted], axis=0, weights=weights)
    scores = np.full(len(both.classes), np.nan)
    scores[examples.chosen] = held_out[:, TARGET] - held_out[:, OTHER]

    of_background = scores[len(labels.classes) :]
    plain = np.nanquantile(of_background, tuning.plain_quantile)
    typical = np.nanmedian(scores[both.classes == TARGET])
    if targets.patches_by_class[TARGET] < FEWEST_HELD_OUT or typical <= plain:
        typical = np.nanquantile(of_background, _TOP_QUANTILE)
    way = np.nan_to_num((of_background - plain) / max(typical - plain, 1e-9), nan=np.inf)
    is_unlike = way < tuning.counter_below
    if method.tiles.extractor.projection.axes.shape[0] > tuning.photograph_bands:
        spectra = np.zeros((len(both.classes), features[PIXEL_PCA].shape[1]))
        spectra[examples.chosen] = features[PIXEL_PCA]
        own = examples.chosen[targets.classes == TARGET][:_MOST_COMPARED]
        is_unlike &= ~_mixed_with_class(spectra[own], both.patches[own], spectra[len(labels.classes) :], way, tuning)
    return np.asarray(is_unlike)


def _mixed_with_class(
    examples: np.ndarray, patches: np.ndarray, background: np.ndarray, way: np.ndarray, tuning: OneClassTuning
) -> np.ndarray:
    """Return which spectra of the `background` may be the class, mixed with a little of something else.

    None is unless the spectrum tells the class. `way` is each one's score, from 0 for plain background to 1.
    """
    distances = cdist(background, examples).min(axis=1)
    far = np.quantile(distances, 1 - tuning.plain_quantile)
    is_near = distances < tuning.mixed_within * far
    apart = np.where(patches[:, None] == patches, np.inf, cdist(examples, examples)).min(axis=1)
    are_pure = np.median(apart) < tuning.pure_within * far
    return np.asarray(is_near & (are_pure and 2 * np.sum(way[is_near] < _PLAINLY_OTHER) < is_near.sum()))


def with_crowds_joined(labels: Labels, tuning: OneClassTuning) -> Labels:
    """Return the labels with each crowd of records as one patch, so that a closely surveyed stand drowns no other."""
    counts = np.bincount(labels.patches)
    centres = np.column_stack([np.bincount(labels.patches, axis) / counts for axis in labels.places.T])
    radius = tuning.crowd_radius * float(np.hypot(*np.ptp(centres, axis=0)))
    classes = np.zeros(len(counts))
    classes[labels.patches] = labels.classes
    points = np.column_stack([centres, 2 * radius * classes])  # The third axis keeps the classes apart.
    tree = cKDTree(points)
    densities = tree.query_ball_point(points, radius, return_length=True)
    # Records that are spread evenly make no crowd, however many there are.
    usual = np.median(densities[np.unique(points // max(radius, 1), axis=0, return_index=True)[1]])
    leaders = np.full(len(counts), -1)
    for index in np.argsort(-densities, kind="stable")[: np.sum(densities > tuning.crowd * usual)]:
        if leaders[index] < 0:
            near = np.array(tree.query_ball_point(points[index], radius))
            leaders[near[leaders[near] < 0]] = index
    joined = np.where(leaders < 0, np.arange(len(counts)), leaders)
    return replace(labels, patches=np.unique(joined, return_inverse=True)[1][labels.patches])


def cut_at_threshold(block: Block, labels: Labels, threshold: float) -> Block:
    """Return a block of the two classes with the one probability of the class, and cut at the `threshold`.

    The user's own `labels` are kept.
    """
    window = block.window
    chance = np.where(block.classes == TARGET, block.confidence, 1 - block.confidence)
    chance = labels.as_certain(chance, window, TARGET)
    valid = block.classes >= 0
    is_target = valid & (np.nan_to_num(chance) >= threshold)
    classes = np.where(valid, np.where(is_target, TARGET, OTHER), -1)
    return Block(window, classes, np.where(is_target, chance, 1 - chance), chance[:, :, None], None)
