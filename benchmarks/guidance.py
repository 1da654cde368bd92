"""Guided against random labelling, with the truth as the oracle; how well wrong and missing ones are found."""

from __future__ import annotations

import numpy as np

import sgl_engine

from .protocols import flipped, random_pixels
from .scenes import load_scenes, print_header, print_row, scene_parser, seeds

# From 3 labels a class, in rounds of as many points as classes, to 10.
_START = 3
_ROUNDS = 7


def _accuracy(scene: sgl_engine.Scene, labels: np.ndarray, truth: np.ndarray) -> float:
    return float((scene.classify(labels).classes == truth)[(truth > 0) & (labels == 0)].mean())


def _one_draw(scene: sgl_engine.Scene, truth: np.ndarray, seed: int) -> list[float]:
    guided = random_pixels(truth, _START, seed)
    unguided = guided.copy()
    batch = len(np.unique(truth[truth > 0]))
    for _ in range(_ROUNDS):  # The oracle can answer only where there is truth.
        where = tuple(scene.classify(guided).suggestions(batch, among=truth > 0).T)
        guided[where] = truth[where]
    free = np.flatnonzero((truth > 0) & (unguided == 0))
    picks = np.random.default_rng([seed, 2]).choice(free, _ROUNDS * batch, replace=False)
    unguided.flat[picks] = truth.flat[picks]

    labels = flipped(truth, 10, seed)
    wrong = (labels > 0) & (labels != truth)
    listed = np.zeros(truth.shape, bool)
    listed[tuple(scene.classify(labels).suspects().T)] = True
    found = listed[wrong].mean()
    alarms = listed[(labels > 0) & ~wrong].mean()
    return [
        (guided > 0).sum(),
        _accuracy(scene, guided, truth),
        _accuracy(scene, unguided, truth),
        found,
        alarms,
        _forgotten_class_found(scene, truth, seed),
    ]


def _forgotten_class_found(scene: sgl_engine.Scene, truth: np.ndarray, seed: int) -> bool:
    """Whether the first ten suggestions find a class that got no label. The seeds take the classes in turn."""
    codes = np.unique(truth[truth > 0])
    code = np.random.default_rng(0).permutation(codes)[seed % len(codes)]
    return code in truth[tuple(scene.classify(random_pixels(truth * (truth != code), 10, seed)).suggestions(10).T)]


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    print_header(
        "scene", "labels", "guided", "random", "wrong labels found", "right labels listed", "forgotten class found"
    )
    for bench in load_scenes(arguments):
        scene = sgl_engine.prepare(bench.cube)
        count, *shares = np.mean([_one_draw(scene, bench.truth, seed) for seed in seeds(arguments)], axis=0)
        print_row(bench.name, f"{count:.0f}", *(f"{100 * share:.1f}" for share in shares))


if __name__ == "__main__":
    main()
