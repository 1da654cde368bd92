"""Labels as people make them: corrections, a survey's many points, polygons, one class far ahead, a class that is
absent.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from scipy import ndimage

import sgl_engine

from .peers import Peers, scored_pixels
from .protocols import MANY, SQUARES, is_full, random_pixels
from .scenes import Benchmark, load_scenes, mean_f1, print_header, print_row, scene_parser, seeds

ROUNDS = 15
_CLICKS_A_ROUND = 3
_LARGEST_PAIR = 700  # Rows. A larger pair of scenes is thinned, since each class takes a run of its own.

Row = dict[str, float]


def _largest_mistakes(classes: np.ndarray, truth: np.ndarray) -> list[np.ndarray]:
    """The masks of the largest patches of one true class that the map has wrong."""
    patches = np.zeros(truth.shape, np.int64)
    for code in np.unique(truth[truth > 0]):
        own = ndimage.label((truth == code) & (classes != code), np.ones((3, 3)))[0]
        patches += np.where(own > 0, own + patches.max(), 0)
    return [patches == 1 + each for each in np.argsort(-np.bincount(patches.ravel())[1:])[:_CLICKS_A_ROUND]]


def corrections(
    scene: sgl_engine.Scene, truth: np.ndarray, seed: int
) -> Iterator[tuple[sgl_engine.Result, np.ndarray, list[np.ndarray]]]:
    """From 3 labels a class, each round clicks the middle of the largest mistakes.

    It yields each map with its labels, and the patches that were clicked just before it.
    """
    labels = random_pixels(truth, 3, seed)
    clicked = list[np.ndarray]()
    for _ in range(ROUNDS + 1):
        yield (result := scene.classify(labels)), labels, clicked
        labels = labels.copy()
        clicked = _largest_mistakes(result.classes, truth)
        for patch in clicked:
            box = ndimage.find_objects(patch.astype(np.uint8))[0]
            depth = ndimage.distance_transform_edt(np.pad(patch[box], 1))[1:-1, 1:-1]
            middle = np.unravel_index(depth.argmax(), depth.shape)
            labels[box][middle] = truth[box][middle]


def _correct(bench: Benchmark, draws: range) -> Iterator[Row]:
    scene = sgl_engine.prepare(bench.cube)
    truth = bench.truth
    for seed in draws if is_full(truth) else ():
        curve = []
        mended = []
        kept = []
        for result, labels, clicked in corrections(scene, truth, seed):
            curve.append(float((result.classes == truth)[truth > 0].mean()))
            mended += [(result.classes == truth)[patch].mean() for patch in clicked]
            kept.append((result.classes == labels)[labels > 0].mean())
        yield {
            "start": curve[0],
            "end": curve[-1],
            "labels kept": min(kept),
            "patch mended": float(np.mean(mended)),
            "worst drop": max(0, -np.diff(curve).min()),
            "estimate's error": abs(result.estimated_accuracy - curve[-1]),
        }


def _beside_peers(bench: Benchmark, draws: range, draw: Callable[[int], tuple[np.ndarray, np.ndarray]]) -> list[Row]:
    scene = sgl_engine.prepare(bench.cube)
    peers = Peers(bench.cube)
    scores = []
    for seed in draws:
        labels, scored = draw(seed)
        pixels = scored_pixels(scored, seed)
        for_peers = random_pixels(labels, 400, seed, most=1)
        maps = [scene.classify(labels).classes.flat[pixels]]
        maps += [peers.predict(name, for_peers, pixels) for name in ("SVM", "forest", "trees")]
        true = bench.truth.flat[pixels]
        scores.append([(np.mean(each == true), mean_f1(each, true)) for each in maps])
    (accuracy, f1) = np.mean(scores, axis=0)[0]
    best = np.mean(scores, axis=0)[1:].max(axis=0)
    return [{"accuracy": accuracy, "best peer's": best[0], "mean F1": f1, "best peer's F1": best[1]}]


def _many(bench: Benchmark, draws: range) -> list[Row]:
    return _beside_peers(bench, draws, lambda seed: MANY.draw(bench.truth, seed))


def _polygons(bench: Benchmark, draws: range) -> list[Row]:
    return _beside_peers(bench, draws, lambda seed: SQUARES.draw(bench.truth, seed))


def uneven_labels(truth: np.ndarray, seed: int) -> np.ndarray:
    """10 pixels a class, and 1,000 more of the commonest."""
    commonest = truth * (truth == np.bincount(truth[truth > 0]).argmax())
    return np.maximum(random_pixels(truth, 10, seed), random_pixels(commonest, 1000, seed))


def _uneven(bench: Benchmark, draws: range) -> Iterator[Row]:
    scene = sgl_engine.prepare(bench.cube)
    truth = bench.truth
    for seed in draws:
        even = random_pixels(truth, 10, seed)
        uneven = uneven_labels(truth, seed)
        scored = (truth > 0) & (uneven == 0)
        scores = (mean_f1(scene.classify(each).classes[scored], truth[scored]) for each in (even, uneven))
        yield dict(zip(("mean F1, even", "mean F1, uneven"), scores))


def _absent(first: Benchmark, second: Benchmark, draws: range) -> Row:
    """For the class whose absence from the second scene costs most."""
    every = np.s_[:: (step := -(-len(first.truth) // _LARGEST_PAIR)), ::step]
    home = first.truth[every]
    truth = second.truth[every]
    target = sgl_engine.prepare(second.cube[every])
    training = sgl_engine.prepare(first.cube[every]).classify(random_pixels(home, 20, draws[0])).training
    alone = target.apply(training)
    rows = list[list[float]]()
    for code in np.unique(home[home > 0]):
        scored = truth * (truth != code) * np.isin(truth, home)
        scores = []
        for local in (random_pixels(scored, 2, seed) for seed in draws):
            maps = alone, target.classify(local), target.apply(training, local)
            scores.append([(each.classes == scored)[scored > 0].mean() for each in maps])
        rows.append(np.mean(scores, axis=0).tolist())
    worst = min(rows, key=lambda row: row[2] - max(row[:2]))
    return dict(zip(("the training", "local labels", "both"), worst))


_PROTOCOLS = {"correct": _correct, "many": _many, "polygons": _polygons, "uneven": _uneven}


def _means(rows: list[Row]) -> Row:
    return {name: float(np.mean([row[name] for row in rows])) for name in rows[0]}


def _print_table(title: str, rows: dict[str, Row]) -> None:
    if rows:
        print_header(title, *next(iter(rows.values())))
        for name, row in (*rows.items(), ("mean", _means(list(rows.values())))):
            print_row(name, *(f"{100 * each:.1f}" for each in row.values()))


def main() -> None:
    parser = scene_parser(__doc__)
    parser.add_argument("--protocols", nargs="+", choices=[*_PROTOCOLS, "absent"], default=[*_PROTOCOLS, "absent"])
    arguments = parser.parse_args()
    scenes = {bench.name: bench for bench in load_scenes(arguments)}
    draws = seeds(arguments)
    for protocol in arguments.protocols:
        if protocol == "absent":
            pairs = (name[:-2] for name in scenes if name.endswith("_a") and name[:-1] + "b" in scenes)
            _print_table(protocol, {name: _absent(scenes[name + "_a"], scenes[name + "_b"], draws) for name in pairs})
        else:
            runs = {name: list(_PROTOCOLS[protocol](bench, draws)) for name, bench in scenes.items()}
            _print_table(protocol, {name: _means(rows) for name, rows in runs.items() if rows})


if __name__ == "__main__":
    main()
