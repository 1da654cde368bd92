"""One class: where one thing is, from examples of it and perhaps a few counter-examples."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..diagnostics.suggestions import suggest
from ..errors import SglError
from ..execution.runtime import Runtime
from ..gis.labels.classes import class_key
from ..legend import OTHER_CLASS, MapClass
from ..methods.given_labels import GivenLabels
from ..methods.labels import Labels
from ..methods.model import Block, Fit
from ..methods.one_class import FEWEST_HELD_OUT, OTHER, TARGET, fit_to_examples, one_class_blocks
from ..methods.scene import PreparedScene, require_automatic
from ..monitor import listed

#: The class of examples that have no name. Its colour stands out on any imagery.
_NAMELESS = MapClass(1, "Found", "#e32bc4")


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

    def blocks(self, threshold: float, runtime: Runtime) -> Iterator[Block]:
        """Return the whole map block by block. Each has one band of probabilities, which is that of the class."""
        return one_class_blocks(self.scene, self.fit, self.labels, threshold, runtime)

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
    own = replace(target or _NAMELESS, code=1)
    is_called_other = class_key(own.name) == class_key(OTHER_CLASS.name)
    return [own, replace(OTHER_CLASS, name="The rest") if is_called_other else OTHER_CLASS]


def class_called(classes: list[MapClass], wanted: str) -> MapClass:
    """Return the class that has that name, or else that code."""
    key = class_key(wanted)
    by_name = (each for each in classes if class_key(each.name) == key)
    if found := next(by_name, None) or next((each for each in classes if each.code == key), None):
        return found
    raise SglError(f'No label has the class "{wanted}". The classes are: {listed(each.name for each in classes)}.')
