"""Accuracy beside an SVM and a random forest, with the honesty of the estimates and time by stage."""

from __future__ import annotations

import argparse
from collections import defaultdict

import numpy as np
from sklearn import metrics
from sklearn.ensemble import RandomForestClassifier
from sklearn.svm import SVC

import sgl_engine
from sgl_engine.settings import METHODS

from .protocols import PROTOCOLS, unlabelled_fields
from .scenes import Benchmark, load_scenes, print_header, print_row, scene_parser, seeds


def calibration_error(confidence: np.ndarray, right: np.ndarray) -> float:
    """The expected calibration error, over ten equal bins."""
    bins = np.minimum((confidence * 10).astype(int), 9)
    return float(np.abs(np.bincount(bins, confidence - right)).sum() / len(right))


def purity(segments: np.ndarray, truth: np.ndarray) -> float:
    """The share of truth pixels that are right if each segment gets its majority class."""
    counts = np.zeros((segments.max() + 1, truth.max() + 1))
    np.add.at(counts, (segments[truth > 0], truth[truth > 0]), 1)
    return float(counts.max(axis=1).sum() / counts.sum())


def _standardised(cube: np.ndarray) -> np.ndarray:
    cube = cube[:, :, ~np.isnan(cube).all(axis=(0, 1))]
    return np.nan_to_num((cube - np.nanmean(cube, axis=(0, 1))) / np.nanstd(cube, axis=(0, 1)))


def _score(
    bench: Benchmark, scene: sgl_engine.Scene, protocol: str, count: int, arguments: argparse.Namespace
) -> dict[str, list[float]]:
    truth, bands = bench.truth, _standardised(bench.cube)
    scores = defaultdict(list)
    for seed in seeds(arguments):
        labels = PROTOCOLS[protocol](truth, count, seed)
        result = scene.classify(labels)
        others = (truth > 0) & (labels == 0)
        right = result.classes[others] == truth[others]
        scores["all others"].append(right.mean())
        scores["estimate"].append(result.estimated_accuracy)
        scores["ECE"].append(calibration_error(result.confidence[others], right))
        for stage, seconds in result.seconds.items():
            scores[stage].append(seconds)
        scored = unlabelled_fields(truth, labels) if protocol == "polygons" else others
        if not scored.any():
            continue
        expected, found = truth[scored], result.classes[scored]
        scores["OA"].append(metrics.accuracy_score(expected, found))
        scores["AA"].append(metrics.recall_score(expected, found, labels=np.unique(expected), average="macro"))
        scores["kappa"].append(metrics.cohen_kappa_score(expected, found) if len(np.unique(expected)) > 1 else np.nan)
        peers = {"SVM": SVC(C=100), "forest": RandomForestClassifier(100, random_state=seed)}
        for name, peer in () if arguments.no_peers else peers.items():
            scores[name].append(peer.fit(bands[labels > 0], labels[labels > 0]).score(bands[scored], expected))
    return scores


def main() -> None:
    parser = scene_parser(__doc__)
    parser.add_argument("--protocols", nargs="+", choices=PROTOCOLS, default=["random"])
    parser.add_argument("--labels", nargs="+", type=int, default=[10], help="labels a class (default: 10)")
    parser.add_argument("--method", choices=METHODS, default="automatic")
    parser.add_argument("--superpixels", type=int, default=0)
    parser.add_argument("--tile-size", type=int, default=0)
    parser.add_argument("--no-peers", action="store_true", help="skip the SVM and the forest")
    arguments = parser.parse_args()
    options = {name: getattr(arguments, name) for name in ("method", "superpixels", "tile_size")}

    columns = ("AA", "kappa", "SVM", "forest", "all others", "estimate", "ECE")
    print_header("scene", "protocol", "labels", "OA", *columns)
    notes: list[str] = []
    for bench in load_scenes(arguments):
        if not notes:  # Once untimed, to load the kernels.
            sgl_engine.prepare(bench.cube, **options)
        scene = sgl_engine.prepare(bench.cube, **options)
        for protocol in arguments.protocols:
            for count in arguments.labels:
                scores = _score(bench, scene, protocol, count, arguments)
                means = [f"{100 * np.nanmean(scores[name]):.1f}" if scores[name] else "" for name in columns]
                overall = (
                    f"{100 * np.mean(scores['OA']):.1f} ± {100 * np.std(scores['OA']):.1f}" if scores["OA"] else ""
                )
                print_row(bench.name, protocol, count, overall, *means)
        seconds = {
            **scene.seconds,
            **{name: float(np.median(values)) for name, values in scores.items() if name not in ("OA", *columns)},
        }
        stages = ", ".join(f"{name.lower()} {value:.3f}" for name, value in seconds.items())
        segments = f"{scene.segments.max()} superpixels, purity {100 * purity(scene.segments, bench.truth):.2f}"
        notes.append(f"{bench.name}: {segments}; {sum(seconds.values()):.2f} s ({stages})")
    print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
