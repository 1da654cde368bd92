"""How often the panel's guard speaks: after a round of clicks that improves a map, and after one that wrecks it."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage

from sgl_engine import Monitor
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.inputs import FeatureRow, RasterInput, VectorInput
from sgl_engine.gis.write.vector import point_at
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput, ViewJob

from .files import write_raster
from .protocols import random_pixels
from .scenes import print_header, print_row, read_cube, read_truth, scene_parser, seeds

_ROUNDS = 6
_CLICKS = 5
_WRECKED = 0.1  # A round that makes this share of the truth wrong has wrecked the map.


def _rounds(path: Path, truth: np.ndarray, seed: int) -> Iterator[tuple[float, bool]]:
    """Correct the largest mistakes, and yield each round's gain in accuracy and whether the guard spoke."""
    grid = Grid(truth.shape, None, "")
    labels = random_pixels(truth, 2, seed)
    runner = Runner()
    output = str(path.with_suffix(".map.tif"))
    before = None
    for _ in range(_ROUNDS + 1):
        rows = [
            FeatureRow(number, bytes(point_at(grid, *place).ExportToWkb()).hex(), int(labels[tuple(place)]))
            for number, place in enumerate(np.argwhere(labels).tolist())
        ]
        job = ClassifyJob(SceneInput(RasterInput(str(path))), VectorInput(rows, "", "class"), MapOutputs(""))
        result = runner.run(ViewJob(job, [0, -truth.shape[0], truth.shape[1], 0], 1, "classes", output), Monitor())
        is_wrong = (gdal.Open(output).ReadAsArray() != truth) & (truth > 0)
        accuracy = 1 - is_wrong.sum() / np.count_nonzero(truth)
        if before is not None:
            yield accuracy - before, result.summary.overturn is not None
        before = accuracy
        mistakes = ndimage.label(is_wrong)[0]
        for mistake in 1 + np.argsort(-np.bincount(mistakes.ravel())[1:], kind="stable")[:_CLICKS]:
            middle = ndimage.distance_transform_cdt(np.pad(mistakes == mistake, 1))[1:-1, 1:-1].argmax()
            labels.flat[middle] = truth.flat[middle]


def main() -> None:
    arguments = scene_parser(
        f"{__doc__} A folder may hold before.tif and after.tif, which are taken as one scene."
    ).parse_args()
    gdal.UseExceptions()
    print_header("scene", "rounds that improve", "it speaks in", "rounds that wreck", "it speaks in")
    with tempfile.TemporaryDirectory() as scratch:
        for folder in (each.parent for each in sorted(arguments.folder.glob("*/truth.tif"))):
            if folder.name in (arguments.scenes or [folder.name]):
                rasters = [each for name in ("scene", "before", "after") if (each := folder / f"{name}.tif").exists()]
                write_raster(
                    path := Path(scratch, f"{folder.name}.tif"), np.dstack([read_cube(each) for each in rasters])
                )
                truth = read_truth(folder / "truth.tif")
                rounds = [each for seed in seeds(arguments) for each in _rounds(path, truth, seed)]
                better = [spoke for gain, spoke in rounds if gain >= 0]
                wrecked = [spoke for gain, spoke in rounds if gain <= -_WRECKED]
                print_row(folder.name, len(better), sum(better), len(wrecked), sum(wrecked))


if __name__ == "__main__":
    main()
