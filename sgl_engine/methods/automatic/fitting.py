"""Fitting both halves on a scene whose bands are reduced. A training may stand behind the labels, or in their place."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...core.runtime import Runtime
from ...core.windows import Window
from ..examples import Examples
from ..fusion import softmax
from ..model import Appearance, Fit, Probes
from .ground import Description, joined, taken
from .local import Draft, learn_local
from .looks import Looks
from .members import SPREADS
from .model import Halves
from .probes import probe_places
from .region import Extent, Region, build_region, extent_of
from .tiles import Tiles

_SCENE_PROBES, _REGION_PROBES = 12_000, 6_000
# People label rare and common classes about equally often. This power of a class's area multiplies its probability.
_AREA_PRIOR = 0.6
_AREA_SHARPNESS = 1.5  # The areas are those of a draft map, whose probabilities are too even.
_LEAST_AREA = 0.01


@dataclass(frozen=True)
class _Around:
    """What is kept of the ground around the labels, for the next fit."""

    region: Region
    probes: Description
    #: The fine node that is most like each probe.
    nodes: np.ndarray


def area_bias(shares: np.ndarray) -> np.ndarray:
    return (_AREA_PRIOR * np.log(shares + _LEAST_AREA)).astype(np.float32)


class Fitter:
    """Several threads may use it at once."""

    def __init__(self, tiles: Tiles, pixels: int, compactness: float, runtime: Runtime) -> None:
        """`pixels` is the scene's valid area."""
        self.tiles, self.ground, self._compactness = tiles, tiles.ground, compactness
        places = probe_places(self.ground.valid, [Window.whole(self.ground.shape)], _SCENE_PROBES)
        self.probed = self.ground.describe_pixels(places, runtime)
        unlike = ((self.probed["mnf0"] - self.probed["mnf1"]) ** 2).sum(axis=1) / self.ground.widths[1]
        self.probes = Probes(places, np.full(len(places), pixels / len(places)), 1 / (1 + unlike))
        self._around: dict[Extent, _Around] = {}
        self._described: tuple[dict[tuple[int, ...], int], Description] = {}, {}
        self._lock = threading.Lock()

    def describe(self, places: np.ndarray, runtime: Runtime) -> Description:
        """Of labelled pixels. The last answer is kept, so that one more label costs one more read."""
        with self._lock:
            rows, known = self._described
        keys = list(map(tuple, places.tolist()))
        if new := [key for key in dict.fromkeys(keys) if key not in rows]:
            fresh = self.ground.describe_pixels(np.array(new), runtime)
            first = len(known["mnf0"]) if known else 0
            rows, known = (
                rows | {key: row for row, key in enumerate(new, first)},
                joined([known, fresh] if known else [fresh]),
            )
        found = taken(known, np.array([rows[key] for key in keys]))
        with self._lock:
            self._described = {key: row for row, key in enumerate(keys)}, found
        return found

    def fit(
        self, examples: Examples, spacing: float, learn: Callable[[], Looks], runtime: Runtime
    ) -> tuple[Fit, np.ndarray]:
        """The fit, and each class's share of the ground around the labels. `learn` learns the same examples."""
        learning = runtime.meanwhile(learn)
        extent, reach = extent_of(examples.labels, spacing, self.ground.shape)
        around, looks = self._ground_around(extent, runtime), learning()
        scores = looks.scores(around.probes, runtime)
        shares = softmax(_AREA_SHARPNESS * np.tensordot(looks.weights, scores, 1)).mean(axis=0)
        draft = Draft(around.nodes, scores, area_bias(shares), min(float(shares[np.unique(examples.classes)].sum()), 1))
        local, weights, held_out = learn_local(around.region, reach, examples, looks, draft, runtime)
        model = Halves(self.tiles, looks, draft.bias, local)
        names = [each.member.name for each in looks.opinions] + [member.name for member in SPREADS]
        probed, appearance = self.probe(model, runtime)
        by_name = dict(zip(names, [*looks.weights.tolist(), *weights.tolist()]))
        return Fit(
            model, examples, softmax(local.sharpness * (draft.bias + held_out)), probed, by_name, appearance
        ), shares

    def probe(self, model: Halves, runtime: Runtime) -> tuple[np.ndarray, Appearance]:
        """The model's probabilities at the probes, and what its place-free half sees there."""
        scores = model.looks.scores(self.probed, runtime)
        logits = model.of_pixels(self.probed, self.probes.places, scores)
        return softmax(logits), model.looks.appearance(self.probed, scores)

    def _ground_around(self, extent: Extent, runtime: Runtime) -> _Around:
        with self._lock:
            around = self._around.get(extent)
        if around is None:
            region = build_region(self.ground, extent, self._compactness, runtime)
            if extent.boxes == (Window.whole(self.ground.shape),):
                some = np.arange(0, len(self.probes.places), math.ceil(len(self.probes.places) / _REGION_PROBES))
                places, probes = self.probes.places[some], taken(self.probed, some)
            else:
                places = probe_places(self.ground.valid, extent.boxes, _REGION_PROBES)
                probes = self.ground.describe_pixels(places, runtime)
            around = _Around(region, probes, region.likest_nodes(places.astype(float), probes["mnf0"])[0])
            with self._lock:
                self._around = {extent: around}
        return around
