"""What each member and each rule of the Automatic method earns: the accuracy that is lost without it.

A scene is projected once, and the superpixels of its test pixels are grown once. Each switch then costs only a fit.
"""

from __future__ import annotations

import re
import sys
from dataclasses import replace
from typing import Any, cast

import numpy as np

from sgl_engine.data.source import ArraySource
from sgl_engine.data.windows import Window
from sgl_engine.execution.runtime import Runtime
from sgl_engine.methods.automatic.method import AutomaticMethod
from sgl_engine.methods.automatic.model import AutomaticModel
from sgl_engine.methods.automatic.recipe import Recipe
from sgl_engine.methods.automatic.table import RECIPE
from sgl_engine.methods.labels import labels_from_array
from sgl_engine.methods.scene import PreparedScene
from sgl_engine.methods.tuning.method import ByLabels
from sgl_engine.settings import Settings

from .protocols import PROTOCOLS, Protocol, random_pixels, squares
from .scenes import Benchmark, load_scenes, print_header, print_row, scene_parser, seeds

_PROTOCOLS = {
    **{name: PROTOCOLS[name] for name in ("random", "apart", "few")},
    "polygons": Protocol(squares, 8, apart=True),
    "many": Protocol(random_pixels, 200),
}
_TEST_PIXELS = 2000
_GROUPS = ("pixel_candidates", "superpixel_members", "many_label_members", "draft_graphs", "learned_graphs")
_NONE = ByLabels(0.0, 0.0, 0.0)
#: For each rule: the part of the tuning that holds it, and the values that switch it off.
_RULES: dict[str, tuple[str, dict[str, Any]]] = {
    "Clusters are held out together": ("examples", {"cluster_distance": 0.0}),
    "Polygons count for less than their area": ("examples", {"area_power": 1.0}),
    "Labels weigh the appearance members": ("appearance", {"weight_penalty": 1e6}),
    "A firmer pull on those with few labels": ("appearance", {"scarce_weight_penalty": 0.0}),
    "Their weights add up to about 1": ("appearance", {"sum_penalty": 0.0}),
    "Spatial folds count": ("appearance", {"fold_weight": _NONE}),
    "Context is trusted less in fine scenes": ("appearance", {"usual_context_share": 1e-6}),
    "Shapes lean to the pixel member": ("appearance", {"shapes_pixel_gain": 0.0}),
    "The first pixel candidate has a head start": ("appearance", {"candidate_handicap": 0.0}),
    "Class prior by area": ("class_prior", {"area_power": _NONE}),
    "A class with very many labels is held back": ("class_prior", {"label_count_power": 0.0}),
    "Labels weigh the graphs": ("spatial", {"weight_penalty": 1e6}),
    "A firmer pull on the graphs with few labels": ("spatial", {"scarce_weight_penalty": 0.0}),
    "Appearance counts less near labels": ("spatial", {"appearance_loss": 0.0}),
    "An unlike superpixel takes less of its node": ("spatial", {"mismatch_decay": 1e-9}),
    "Votes over the graphs": ("spatial", {"vote_strength": _NONE}),
    "The learned metric": ("spatial", {"metric_shrinkage": 1e3}),
    "Outliers leave their superpixel": ("pixels", {"outlier_steps": 1e6}),
    "Anchors lead": ("anchors", {"node_lead": _NONE}),
    "Anchors overshoot": ("anchors", {"overshoot": _NONE}),
}


def _switches() -> dict[str, Recipe]:
    switches = {}
    for group in _GROUPS:
        for member in getattr(RECIPE, group):
            others: Any = tuple(each for each in getattr(RECIPE, group) if each is not member)
            if member is not RECIPE.learned_graphs[-1]:  # The anchors are built on that one.
                switches[member.name] = replace(RECIPE, **{group: others})
    for name, (part, values) in _RULES.items():
        tuning = replace(RECIPE.tuning, **{part: replace(getattr(RECIPE.tuning, part), **values)})
        switches[name] = replace(RECIPE, tuning=tuning)
    return switches


def _earnings(scene: Benchmark, recipes: list[Recipe], draws: range, runtime: Runtime) -> np.ndarray:
    """(recipes, protocols): the points of accuracy that the usual recipe has more. NaN where nothing can be scored."""
    prepared = PreparedScene(ArraySource(scene.cube), Settings(), runtime)
    tiles = prepared.automatic("Ablation").tiles
    valid = prepared.valid.read(Window.whole(prepared.shape))
    places = np.random.default_rng(0).permutation(np.argwhere(valid & (scene.truth > 0)))[:_TEST_PIXELS]
    trials = []
    for index, protocol in enumerate(_PROTOCOLS.values()):
        for seed in draws:
            labels, scored = protocol.draw(scene.truth, seed)
            if len(np.unique(labels)) > 2 and (truth := scored[tuple(places.T)]).any():
                trials.append((index, *labels_from_array(labels, valid), truth))

    def accuracies(recipe: Recipe) -> np.ndarray:
        method = AutomaticMethod(tiles, prepared.pixels, Settings(), recipe, runtime)
        shares = []
        for _, labels, codes, truth in trials:
            model = cast(AutomaticModel, method.fit(labels, True, runtime).model)
            shares.append(100 * np.mean(codes[model.classes_at(places[truth > 0], runtime)] == truth[truth > 0]))
        protocols = [trial[0] for trial in trials]
        with np.errstate(invalid="ignore"):
            return np.bincount(protocols, shares, len(_PROTOCOLS)) / np.bincount(protocols, None, len(_PROTOCOLS))

    return accuracies(RECIPE) - np.array([accuracies(each) for each in recipes])


def main() -> None:
    parser = scene_parser(__doc__)
    parser.add_argument("--only", nargs="+", default=[""], help="the switches whose names hold one of these words")
    arguments = parser.parse_args()
    switches = {name: each for name, each in _switches().items() if any(word in name for word in arguments.only)}
    by_place: dict[str, list[np.ndarray]] = {}
    for scene in load_scenes(arguments):
        with Runtime() as runtime:
            earned = _earnings(scene, list(switches.values()), seeds(arguments), runtime)
        by_place.setdefault(re.sub("_[ab]$", "", scene.name), []).append(earned)  # Two dates of one place are one.
        print(scene.name, file=sys.stderr, flush=True)
    table = np.array([np.nanmean(each, axis=0) for each in by_place.values()])
    overall = np.nanmean(table, axis=2)
    print_header("member or rule", *_PROTOCOLS, "mean ± its standard error", "the most on one scene")
    for index, name in enumerate(switches):
        own = overall[:, index]
        by_protocol = (f"{each:.2f}" for each in np.nanmean(table[:, index], axis=0))
        print_row(
            name, *by_protocol, f"{own.mean():.2f} ± {own.std() / max(len(own) - 1, 1) ** 0.5:.2f}", f"{own.max():.1f}"
        )


if __name__ == "__main__":
    main()
