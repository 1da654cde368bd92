"""A map of one class from examples of it alone.

Random pixels are a mixture of the class and the rest. The members learn to tell the examples from those, and the
ones that are least like the examples then serve the Automatic method as counter-examples.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..errors import SglError
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from .automatic.members.protocol import TrainingSet
from .automatic.method import AutomaticMethod
from .examples import select_examples
from .labels import Labels
from .layout import FINE_SIZE
from .model import Block, Fit
from .scene import PreparedScene

#: The indices of the two classes.
TARGET = 0
OTHER = 1
FEWEST_HELD_OUT = 3  # Patches. With fewer, one that is held out scores like the background.
_TOP_QUANTILE = 0.95  # The background's score that then stands in for the examples'.
_COUNTER_EXAMPLES_A_PATCH = 3


def fit_to_examples(scene: PreparedScene, labels: Labels, runtime: Runtime) -> Fit:
    """Fit a model of one class, with random pixels that are unlike its examples as counter-examples.

    `labels` are of the class `TARGET`, and any counter-examples of `OTHER`.
    """
    labels = labels.in_reading_order()
    tuning = scene.tuning.one_class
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
    inputs = TrainingSet(method.fitter.example_features(examples.places, runtime), targets, recipe.tuning.appearance)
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
    return np.nan_to_num(of_background, nan=np.inf) < plain + tuning.counter_below * (typical - plain)


def cut_at_threshold(block: Block, labels: Labels, threshold: float) -> Block:
    """Return a block of the two classes with the one probability of the class, and cut at the `threshold`.

    The user's own `labels` are kept.
    """
    window = block.window
    places = labels.places
    chance = np.where(block.classes == TARGET, block.confidence, 1 - block.confidence)
    inside = window.holds(places)
    chance[tuple((places[inside] - window[:2]).T)] = labels.classes[inside] == TARGET
    valid = block.classes >= 0
    if labels.unthinned:
        given = labels.unthinned.read(window, 1)
        chance = np.where(valid & (given >= 0), given == TARGET, chance)
    is_target = valid & (np.nan_to_num(chance) >= threshold)
    classes = np.where(valid, np.where(is_target, TARGET, OTHER), -1)
    return Block(window, classes, np.where(is_target, chance, 1 - chance), chance[:, :, None], None)
