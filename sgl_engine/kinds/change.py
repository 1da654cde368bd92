"""Change: what differs between two dates, and with labels, from what to what."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..execution.runtime import Runtime
from ..gis.labels.classes import join_legends, require_same_naming
from ..legend import MapClass
from ..methods.change.comparison import ChangeBlock, Comparison, check_change_classes, class_pairs
from ..methods.given_labels import GivenLabels
from ..methods.labels import Labels
from ..methods.scene import PreparedScene
from ..monitor import Monitor

_NO_CHANGE = MapClass(1, "No change", "#e8e8e8", is_background=True)
_CHANGE = MapClass(2, "Change", "#d62f2f")


@dataclass(frozen=True)
class ChangeMap:
    """Two dates that have been compared, from which any part of the map of change can be made."""

    comparison: Comparison
    #: The classes of land on both dates. There are none without labels.
    land_classes: list[MapClass]
    #: The rows and columns (n, 2) of the labelled pixels, if there are any.
    labelled: np.ndarray | None

    @property
    def classes(self) -> list[MapClass]:
        """The legend of the map of change."""
        return change_legend(self.land_classes)

    def blocks(self, runtime: Runtime) -> Iterator[ChangeBlock]:
        """Return the whole map block by block."""
        return self.comparison.blocks(runtime)


def fit_change(dates: Sequence[PreparedScene], labels: Sequence[GivenLabels | None], runtime: Runtime) -> ChangeMap:
    """Compare the earlier date with the later one, and learn the classes of their labels if they have any."""
    comparison = Comparison(dates[0], dates[1], runtime)
    classes, pixels = _labels_of_dates(labels, dates, runtime.monitor)
    if not classes:
        return ChangeMap(comparison, [], None)
    check_change_classes(len(classes))
    comparison.learn(pixels, [each.name for each in classes], runtime)
    return ChangeMap(comparison, classes, np.concatenate([each.places for each in pixels if each]))


def _labels_of_dates(
    layers: Sequence[GivenLabels | None], scenes: Sequence[PreparedScene], monitor: Monitor
) -> tuple[list[MapClass], list[Labels | None]]:
    """Return one legend for both dates, and each date's labels in it."""
    classes: list[MapClass] = []
    labels: list[Labels | None] = []
    was_numeric = True
    for layer, scene in zip(layers, scenes):
        if layer is None:
            labels.append(None)
            continue
        used = layer.on_data(scene.valid, monitor)
        require_same_naming(classes, used.classes, (was_numeric, used.numeric), "the two dates' labels")
        was_numeric = used.numeric
        classes, places = join_legends(classes, used.classes, used.numeric, "only the later labels have", monitor)
        labels.append(used.labels.renumbered(np.array(places)))
    return classes, labels


def change_legend(classes: Sequence[MapClass]) -> list[MapClass]:
    """Return the legend of a map of change between these classes.

    A change has the colour of what the land has become, shaded by what it was.
    """
    changes = []
    for code, (before, after) in class_pairs(len(classes)).items():
        mixed = bytes((own * 2 + other) // 3 for own, other in zip(classes[after].rgb, classes[before].rgb))
        changes.append(MapClass(code, f"{classes[before].name} to {classes[after].name}", f"#{mixed.hex()}"))
    return [_NO_CHANGE, *(changes or [_CHANGE])]
