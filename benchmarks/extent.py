"""The same scene and labels, alone and as one corner of a large raster that is the scene mirrored."""

from __future__ import annotations

import numpy as np

import sgl_engine

from .protocols import random_pixels
from .scenes import load_scenes, mirrored, print_header, print_row, scene_parser, seeds

_SIDE = 3000
_MOST_BANDS = 20  # More are averaged, so that the large cube fits in memory.


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    print_header("scene", "alone", "as a corner", "the whole large map", "its estimate")
    for bench in load_scenes(arguments):
        cube = bench.cube
        truth = bench.truth
        if cube.shape[2] > _MOST_BANDS:
            cube = np.stack([bands.mean(axis=2) for bands in np.array_split(cube, _MOST_BANDS, axis=2)], axis=2)
        shape = tuple(max(_SIDE, length) for length in truth.shape)
        margins = [(0, length - own) for length, own in zip(shape, truth.shape)]
        small, large = (sgl_engine.prepare(each) for each in (cube, mirrored(cube, shape)))
        large_truth = mirrored(truth, shape)
        rows = []
        for seed in seeds(arguments):
            labels = random_pixels(truth, 10, seed)
            result = large.classify(np.pad(labels, margins))
            others = (truth > 0) & (labels == 0)
            corner = result.classes[: len(truth), : truth.shape[1]]
            scores = [(found == truth)[others].mean() for found in (small.classify(labels).classes, corner)]
            rows.append([*scores, (result.classes == large_truth)[large_truth > 0].mean(), result.estimated_accuracy])
        print_row(bench.name, *(f"{100 * mean:.1f}" for mean in np.mean(rows, axis=0)))


if __name__ == "__main__":
    main()
