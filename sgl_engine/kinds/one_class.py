"""One class: where one thing is, from examples of it and perhaps a few counter-examples."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ..data.windows import Window
from ..diagnostics.suggestions import suggest
from ..errors import SglError
from ..execution.runtime import Runtime
from ..gis.labels.classes import class_key
from ..legend import FOUND_COLOUR, OTHER_CLASS, THE_REST, MapClass
from ..methods.automatic.model import AutomaticModel
from ..methods.given_labels import GivenLabels
from ..methods.labels import Labels
from ..methods.model import Block, Fit, to_block
from ..methods.one_class import FEWEST_HELD_OUT, OTHER, TARGET, cut_at_threshold, fit_to_examples
from ..methods.scene import PreparedScene, map_blocks, require_automatic
from ..monitor import listed

#: The class of examples that have no name. Its colour stands out on any imagery.
NAMELESS = MapClass(1, "Found", FOUND_COLOUR)


@dataclass(frozen=True)
class OneClass:
    """A fitted model of one class against all else, from which any part of the map can be made."""

    scene: PreparedScene
    #: The class itself, whose code is 1, and the rest, whose code is 2.
    classes: list[MapClass]
    #: The number of examples, and that of counter-examples.
    counts: list[int]
    labels: Labels
    fit: Fit

    @property
    def sample_chances(self) -> np.ndarray:
        """The probability of the class at each pixel of the scene's sample."""
        return self.fit.sample_probabilities[:, TARGET]

    def blocks(self, threshold: float, runtime: Runtime, area: Window | None = None) -> Iterator[Block]:
        """Return the map, or an `area` of it, block by block. Each has one band of probabilities: that of the class."""
        blocks = map_blocks(self.fit.model, area or Window.whole(self.scene.shape), runtime)
        return (cut_at_threshold(block, self.labels, threshold) for block in blocks)

    def sketch(self, area: Window, step: int, runtime: Runtime) -> Block:
        """Return a block that is close to every `step`-th pixel of the area, and is quick to make."""
        block = to_block(area, cast(AutomaticModel, self.fit.model).sketch(area, step, False, runtime), True)
        return replace(block, probabilities=cast(np.ndarray, block.probabilities)[:, :, [TARGET]])

    def suggestions(self, count: int, allowed: np.ndarray | None = None) -> np.ndarray:
        """Return the indices in the scene's sample of the pixels that are most worth labelling, the best first."""
        return suggest(self.scene, self.fit, self.labels.places, count, allowed)


def fit_one_class(scene: PreparedScene, labels: GivenLabels, target: MapClass | None, runtime: Runtime) -> OneClass:
    """Fit a model of the labels' class `target`, for which their other classes are counter-examples.

    With no `target`, every label is an example.
    """
    require_automatic(scene.settings, "Finding one class")
    scene = scene.under(labels.everywhere, runtime)
    used = labels.on_data(scene.valid, runtime.monitor)
    roles = [TARGET if target is None or each.code == target.code else OTHER for each in used.classes]
    if target and TARGET not in roles:
        raise SglError(f"No label of the class {target.name} lies on a valid pixel of the raster.")
    pixels, counts = used.regrouped(roles, 2)
    if len(np.unique(pixels.patches[pixels.classes == TARGET])) < FEWEST_HELD_OUT:
        runtime.monitor.warn(
            "With examples in so few places, much of the class may be missed. Label about ten separate ones."
        )
    return OneClass(scene, one_class_legend(target), counts, pixels, fit_to_examples(scene, pixels, runtime))


def one_class_legend(target: MapClass | None) -> list[MapClass]:
    """Return the two classes of the map. The first has the name and the colour of the `target`."""
    own = replace(target or NAMELESS, code=1)
    is_called_other = class_key(own.name) == class_key(OTHER_CLASS.name)
    return [own, replace(OTHER_CLASS, name=THE_REST) if is_called_other else OTHER_CLASS]


def class_called(classes: list[MapClass], wanted: str) -> MapClass:
    """Return the class that has that name, or else that code."""
    key = class_key(wanted)
    by_name = (each for each in classes if class_key(each.name) == key)
    if found := next(by_name, None) or next((each for each in classes if each.code == key), None):
        return found
    raise SglError(f'No label has the class "{wanted}". The classes are: {listed(each.name for each in classes)}.')
