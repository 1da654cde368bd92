"""What each member and each rule of the Automatic method earns: the accuracy that is lost without it.

A scene is projected once, and the superpixels of its test pixels are grown once. For each set of labels, the area
around them is segmented once, and a member is fitted again only if the switch changes what it is given.
"""

from __future__ import annotations

import itertools
import multiprocessing
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np

import sgl_engine
from sgl_engine.data.windows import Window
from sgl_engine.execution.runtime import Runtime
from sgl_engine.methods.automatic.model import AutomaticModel
from sgl_engine.methods.automatic.recipe import Recipe
from sgl_engine.methods.automatic.table import RECIPE
from sgl_engine.methods.labels import labels_from_array

from .keeping import GROUPS, keeping
from .labelling import corrections, uneven_labels
from .protocols import MANY, PROTOCOLS, SQUARES, is_full
from .scenes import Benchmark, load_scenes, mean_f1, print_header, print_row, scene_parser, seeds

_DRAWN = {
    **{name: PROTOCOLS[name] for name in ("random", "apart", "few")},
    "polygons": SQUARES,
    "many": MANY,
}
_COLUMNS = (*_DRAWN, "uneven", "corrected")
_TEST_PIXELS = 3000
_ROUNDS = 5  # Of corrections. They are made to the usual recipe's map, so that every switch gets the same labels.
#: For each rule: the part of the tuning that holds it, and the values that switch it off.
_RULES: dict[str, tuple[str, dict[str, Any]]] = {
    "Clusters are held out together": ("examples", {"cluster_distance": 0.0}),
    "Polygons count for less than their area": ("examples", {"area_power": 1.0}),
    "Labels weigh the appearance members": ("appearance", {"weight_penalty": 1e6}),
    "Their weights add up to about 1": ("appearance", {"sum_penalty": 0.0}),
    "Class prior by area": ("class_prior", {"area_power": 0.0}),
    "A class with very many labels is held back": ("class_prior", {"label_count_power": 0.0}),
    "All the graphs": ("spatial", {"graph_weight": 0.0, "weight_penalty": 1e6, "vote_strength": 0.0}),
    "Labels weigh the graphs": ("spatial", {"weight_penalty": 1e6}),
    "An unlike superpixel takes less of its node": ("spatial", {"mismatch_decay": 1e-9}),
    "The vote": ("spatial", {"vote_strength": 0.0}),
    "The learned metric": ("spatial", {"metric_shrinkage": 1e3, "metric_most_variance": 1.0}),
    "Outliers leave their superpixel": ("pixels", {"outlier_steps": 1e6}),
    "Anchors": ("anchors", {"fade_distance": 1e-9}),
}


def switches() -> dict[str, Recipe]:
    """Each recipe lacks one thing."""
    recipes = {
        RECIPE.pixel_member.name: replace(RECIPE, pixel_member=replace(cast(Any, RECIPE.pixel_member), prior=1e-9))
    }
    for group in GROUPS:
        for member in getattr(RECIPE, group):
            others: Any = tuple(each for each in getattr(RECIPE, group) if each is not member)
            if member is not RECIPE.learned_graphs[-1]:  # The anchors are built on that one.
                recipes[member.name] = replace(RECIPE, **{group: others})
    for name, (part, values) in _RULES.items():
        tuning = replace(RECIPE.tuning, **{part: replace(getattr(RECIPE.tuning, part), **values)})
        recipes[name] = replace(RECIPE, tuning=tuning)
    return recipes


def _trials(scene: sgl_engine.Scene, truth: np.ndarray, seed: int) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """Each protocol's name, its labels, and the truth to score on."""
    for name, protocol in _DRAWN.items():
        yield name, *protocol.draw(truth, seed)
    yield "uneven", uneven_labels(truth, seed), truth
    if is_full(truth):
        _, labels, _ = next(itertools.islice(corrections(scene, truth, seed), _ROUNDS, None))
        yield "corrected", labels, truth


def earnings(bench: Benchmark, recipes: list[Recipe], draws: range) -> np.ndarray:
    """(recipes, protocols): the points that the usual recipe has more. NaN where nothing can be scored."""
    scene = sgl_engine.prepare(bench.cube, threads=1)
    prepared = scene._prepared
    method = prepared.automatic("Ablation")
    valid = prepared.valid.read(Window.whole(prepared.shape))
    places = np.random.default_rng(0).permutation(np.argwhere(valid & (bench.truth > 0)))[:_TEST_PIXELS]
    sums = np.zeros((len(recipes), len(_COLUMNS)))
    counts = np.zeros(len(_COLUMNS))
    with Runtime(prepared.settings) as runtime:
        for protocol, image, scored in (each for seed in draws for each in _trials(scene, bench.truth, seed)):
            truth = (scored * (image == 0))[tuple(places.T)]
            if len(np.unique(image)) < 3 or not truth.any():
                continue
            labels, codes = labels_from_array(image, valid)
            kept: dict[object, Any] = {}
            scores = []
            for recipe in (RECIPE, *recipes):
                method = method.with_recipe(keeping(recipe, kept))
                model = cast(AutomaticModel, method.fit(labels, True, runtime).model)
                found = codes[model.classes_at(places, runtime)][truth > 0]
                true = truth[truth > 0]
                scores.append(100 * (mean_f1(found, true) if protocol == "uneven" else np.mean(found == true)))
            sums[:, _COLUMNS.index(protocol)] += scores[0] - np.array(scores[1:])
            counts[_COLUMNS.index(protocol)] += 1
    print(bench.name, file=sys.stderr, flush=True)
    return sums / np.where(counts > 0, counts, np.nan)


def main() -> None:
    parser = scene_parser(__doc__)
    parser.add_argument("--only", nargs="+", default=[""], help="the switches whose names hold one of these words")
    arguments = parser.parse_args()
    chosen = {name: each for name, each in switches().items() if any(word in name for word in arguments.only)}
    scenes = sorted(load_scenes(arguments), key=lambda each: -each.truth.size)
    by_place: dict[str, list[np.ndarray]] = {}
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        measure = partial(earnings, recipes=list(chosen.values()), draws=seeds(arguments))
        for scene, earned in zip(scenes, pool.map(measure, scenes)):
            by_place.setdefault(re.sub("_[ab]$", "", scene.name), []).append(earned)  # Two dates of one place are one.
    table = np.array([np.mean(each, axis=0) for each in by_place.values()])
    overall = np.nanmean(table, axis=2)
    others = max(len(overall) - 1, 1)
    print_header("member or rule", *_COLUMNS, "mean ± its standard error", "without its best scene")
    for name, own, by_protocol in zip(chosen, overall.T, np.nanmean(table, axis=0)):
        spread = f"{own.mean():.2f} ± {own.std() / others**0.5:.2f}"
        print_row(name, *(f"{each:.2f}" for each in by_protocol), spread, f"{(own.sum() - own.max()) / others:.2f}")


if __name__ == "__main__":
    main()
