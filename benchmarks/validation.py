"""How often the 95% intervals hold the truth, by simulation: samples of each design, and spot checks.

The first map is made from 3 labels a class. The later one follows 15 rounds of corrections, and is judged on the
samples that were drawn for the first.
"""

from __future__ import annotations

import numpy as np

import sgl_engine
from sgl_engine.accuracy.designs import allocate_by_area
from sgl_engine.accuracy.stratified import StratifiedSample, estimate_map, simple_random_accuracy

from .labelling import corrections
from .protocols import is_full
from .scenes import load_scenes, print_header, print_row, scene_parser

_SAMPLES = 1000
_PER_CLASS = 50
_LEAST = 20
_TOTAL = 500
_SPOT_CHECKS = (20, 40, 100)


def _true_figures(mapped: np.ndarray, truth: np.ndarray, count: int) -> np.ndarray:
    """The map's accuracy, and then each class's user's accuracy, producer's accuracy, F1 and share of the area."""
    matrix = np.bincount(mapped * count + truth, minlength=count**2).reshape(count, count) / len(truth)
    right = np.diag(matrix)
    said = matrix.sum(axis=1)
    real = matrix.sum(axis=0)
    with np.errstate(invalid="ignore"):
        return np.hstack([right.sum(), right / said, right / real, 2 * right / (said + real), real])


def _simulate(design: str, first: np.ndarray, mapped: np.ndarray, truth: np.ndarray) -> list[float]:
    """The bias of the map's accuracy and the worst of an area, and how often that interval and the worst other hold."""
    generator = np.random.default_rng(0)
    count = int(truth.max()) + 1
    members = [np.arange(len(truth))] if design == "random" else [np.flatnonzero(first == c) for c in np.unique(first)]
    pixels = np.array([len(each) for each in members])
    sizes = np.minimum(_PER_CLASS, pixels) if design == "equal" else allocate_by_area(pixels, pixels, _TOTAL, _LEAST)
    strata = np.repeat(np.arange(len(sizes)), sizes)
    shares = np.bincount(mapped, None, count) / len(truth)
    rows = []
    for _ in range(_SAMPLES):
        points = np.hstack([generator.choice(own, size, replace=False) for own, size in zip(members, sizes)])
        counts = np.ones(len(points))
        is_own = mapped is first and design != "random"
        found = estimate_map(
            StratifiedSample(strata, mapped[points], truth[points], counts, pixels, pixels, count, 0, is_own, shares)
        )
        figures = found.overall, found.users, found.producers, found.f1, found.area_shares
        rows.append([np.hstack([getattr(each, part) for each in figures]) for part in ("values", "low", "high")])
    (values, low, high) = np.ma.masked_invalid(rows).transpose(1, 0, 2)
    true = _true_figures(mapped, truth, count)
    bias = values.mean(axis=0) - true
    held = ((low - 1e-9 <= true) & (true <= high + 1e-9)).mean(axis=0)
    return [bias[0], np.abs(bias[-count:]).max(), held[0], held[1:].min()]


def _spot_checks_held(right: np.ndarray, labelled: np.ndarray, count: int) -> float:
    """`right` and `labelled` say that of each pixel. A check on a label is left out, as in the panel."""
    generator = np.random.default_rng(0)
    held = 0
    for _ in range(_SAMPLES):
        places = generator.choice(len(right), count, replace=False)
        places = places[~labelled[places]]
        _, low, high = simple_random_accuracy(int(right[places].sum()), len(places))
        held += low <= right.mean() <= high
    return held / _SAMPLES


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    spot_checks = {}
    print_header("scene", "design", "map", "bias", "areas' worst bias", "interval holds", "a class's holds, at worst")
    for bench in (each for each in load_scenes(arguments) if is_full(each.truth)):
        known = bench.truth > 0
        codes = np.unique(bench.truth[bench.truth > 0])
        rounds = corrections(sgl_engine.prepare(bench.cube), bench.truth, arguments.first_seed)
        (start, _), *_, (end, labels) = ((result.classes, labels) for result, labels, _ in rounds)
        first, later, truth = (np.searchsorted(codes, each[known]) for each in (start, end, bench.truth))
        for design in ("equal", "area", "random"):
            for name, mapped in (("first", first), ("later", later)):
                print_row(
                    bench.name, design, name, *(f"{100 * x:.1f}" for x in _simulate(design, first, mapped, truth))
                )
        spot_checks[bench.name] = [_spot_checks_held(later == truth, labels[known] > 0, n) for n in _SPOT_CHECKS]
    print_header("scene", *(f"{count} spot checks' interval holds" for count in _SPOT_CHECKS))
    for name, shares in spot_checks.items():
        print_row(name, *(f"{100 * each:.1f}" for each in shares))


if __name__ == "__main__":
    main()
