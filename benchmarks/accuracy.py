"""Accuracy beside an SVM and extra trees, with the honesty of the estimate, its range and the confidence."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

import sgl_engine
from sgl_engine.settings import METHODS

from .peers import Peers, scored_pixels
from .protocols import PROTOCOLS, is_full
from .scenes import load_scenes, mean_f1, print_header, print_row, scene_parser, seeds

_COLUMNS = (
    "SGL",
    "SVM",
    "trees",
    "SGL's F1",
    "SVM's F1",
    "trees' F1",
    "swing",
    "trees' swing",
    "estimate's error",
    "in range",
    "range's width",
    "ECE",
)


def calibration_error(confidence: np.ndarray, right: np.ndarray) -> float:
    """The expected calibration error, over ten equal bins."""
    bins = np.minimum((confidence * 10).astype(int), 9)
    return float(np.abs(np.bincount(bins, confidence - right)).sum() / len(right))


def _score(
    scene: sgl_engine.Scene, peers: Peers | None, truth: np.ndarray, protocol: str, count: int, seed: int
) -> dict[str, float]:
    labels, scored = PROTOCOLS[protocol].draw(truth, seed, count)
    result = scene.classify(labels)
    pixels = scored_pixels(scored, seed, 10_000 if peers else scored.size)
    maps = {"SGL": result.classes.flat[pixels]}
    maps |= {name: peers.predict(name, labels, pixels) for name in ("SVM", "trees")} if peers else {}
    row = {name: np.mean(found == truth.flat[pixels]) for name, found in maps.items()}
    row |= {name: mean_f1(found, truth.flat[pixels]) for name, found in zip(_COLUMNS[3:], maps.values())}
    if protocol == "few" and peers:  # How much of the map the one wrong label changes.
        right = labels * (labels == truth)
        row["swing"] = np.mean(scene.classify(right).classes.flat[pixels] != maps["SGL"])
        row["trees' swing"] = np.mean(peers.predict("trees", right, pixels) != maps["trees"])
    if is_full(truth):
        hits = (result.classes == truth)[truth > 0]
        (low, high) = result.estimated_range
        row["estimate's error"] = abs(result.estimated_accuracy - hits.mean())
        row["in range"] = low <= hits.mean() <= high
        row["range's width"] = high - low
        row["ECE"] = calibration_error(result.confidence[truth > 0], hits)
    return row


def _means(rows: list[dict[str, float]]) -> dict[str, float]:
    return {name: float(np.mean(found)) for name in _COLUMNS if (found := [row[name] for row in rows if name in row])}


def _cells(row: dict[str, float]) -> list[str]:
    return [f"{100 * row[name]:.1f}" if name in row else "" for name in _COLUMNS]


def main() -> None:
    parser = scene_parser(__doc__)
    parser.add_argument("--protocols", nargs="+", choices=PROTOCOLS, default=["random", "apart", "few"])
    parser.add_argument("--labels", nargs="+", type=int, default=[0], help="labels a class (default: the protocol's)")
    parser.add_argument("--method", choices=METHODS, default="automatic")
    parser.add_argument("--superpixels", type=int, default=0)
    parser.add_argument("--no-peers", action="store_true", help="skip the peers, and score on all truth pixels")
    arguments = parser.parse_args()

    print_header("scene", "protocol", "labels", *_COLUMNS)
    table = defaultdict(list)
    for bench in load_scenes(arguments):
        scene = sgl_engine.prepare(
            bench.cube, method=arguments.method, superpixels=arguments.superpixels, memory_mb=4096
        )
        peers = None if arguments.no_peers else Peers(bench.cube)
        for protocol in arguments.protocols:
            for count in (each or PROTOCOLS[protocol].count for each in arguments.labels):
                row = _means([_score(scene, peers, bench.truth, protocol, count, seed) for seed in seeds(arguments)])
                table[protocol, count].append(row)
                print_row(bench.name, protocol, count, *_cells(row))
    for key, rows in table.items():
        print_row("mean", *key, *_cells(_means(rows)))


if __name__ == "__main__":
    main()
