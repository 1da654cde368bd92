"""Noticing when one edit has changed much of the map far from itself.

Corrections lie only where the map was wrong, so a large area that was right from the start may have no label. A click
on a rare case that looks like it can then flip all of it. The labels alone cannot tell which map is right, but the user
can, and someone who is zoomed in does not see it happen.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..methods.labels import Labels
from ..methods.model import SceneSample
from ..methods.tuning.diagnostics import WarningTuning


@dataclass(frozen=True)
class MapState:
    """One fit, as far as it is needed to compare it with the next."""

    #: The code of the class that it gives each pixel of the scene's sample, and the probability of that.
    codes: np.ndarray
    confidence: np.ndarray
    #: Its labels, and the code of each of their classes.
    labels: Labels | None
    label_codes: np.ndarray

    def labelled(self) -> np.ndarray:
        """Return its labelled pixels as rows of a row, a column and a code."""
        if self.labels is None:
            return np.empty((0, 3), np.int64)
        return np.column_stack([self.labels.places, self.label_codes[self.labels.classes]])


def find_overturn(
    sample: SceneSample, earlier: list[MapState], now: MapState, tuning: WarningTuning
) -> tuple[int, float] | None:
    """Return where and how much the last edit has overturned the map, or None if it has not.

    The place is the index in the `sample` of the pixel that lies deepest in what has changed. `earlier` has the last
    fits, the latest first. An edit that only brings one of those back has overturned nothing, and a new class is
    expected to take much of the map.
    """
    if not earlier or not np.array_equal(earlier[0].label_codes, now.label_codes):
        return None
    if any(np.mean(each.codes != now.codes) < tuning.overturned_share for each in earlier):
        return None
    rows, repeats = np.unique(np.vstack([earlier[0].labelled(), now.labelled()]), axis=0, return_counts=True)
    edited = rows[repeats == 1, :2]
    has_changed = earlier[0].codes != now.codes
    is_far = ~sample.is_near(edited, tuning.near_an_edit * math.sqrt(sample.areas.sum()))
    flipped = has_changed & is_far
    if not len(edited) or np.mean(flipped & (earlier[0].confidence > tuning.sure_before)) < tuning.overturned_share:
        return None
    candidates = np.flatnonzero(flipped)
    # The scene's edge is no border of what has changed, but a place right on it is hard to judge.
    places = sample.places[candidates]
    to_edge = np.minimum(places - sample.places.min(axis=0), sample.places.max(axis=0) - places).min(axis=1)
    depths = np.minimum(cKDTree(sample.places[~has_changed]).query(places)[0], to_edge)
    return int(candidates[depths.argmax()]), float(flipped.mean())
