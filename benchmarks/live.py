"""The panel's jobs on a large photograph, beside a small scene: the first map in view, and one more label."""

from __future__ import annotations

import argparse
import resource
import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from osgeo import gdal

from sgl_engine import Monitor, Settings
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.inputs import Features, RasterInput
from sgl_engine.gis.write.vector import point_at
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import SceneInput, ViewJob

from .files import write_raster
from .large_scenes import CASES
from .protocols import random_pixels
from .scenes import print_header, print_row

_VIEW = 1000, 700  # A canvas, in pixels.
_CLICKS = 5


def _time(folder: Path, side: int, scratch: Path) -> tuple[float, float]:
    """Seconds to the first map, and the median for a click. With a `side`, the scene is mirrored to it."""
    cube, truth = (gdal.Open(str(folder / f"{name}.tif")).ReadAsArray() for name in ("scene", "truth"))
    margins = [(0, max(side - length, 0)) for length in truth.shape]
    truth, path = np.pad(truth, margins, "symmetric"), scratch / f"{side}.tif"
    write_raster(path, np.pad(np.moveaxis(cube, 0, 2), [*margins, (0, 0)], "symmetric"))
    grid = Grid(truth.shape, None, "")
    places = np.random.default_rng(0).permutation(np.argwhere(random_pixels(truth, 10, 0))).tolist()
    rows = [
        [number, bytes(point_at(grid, y, x).ExportToWkb()).hex(), int(truth[y, x])]
        for number, (y, x) in enumerate(places)
    ]
    extent = [0.0, -_VIEW[1], _VIEW[0], 0.0]
    scene, runner, seconds = SceneInput(RasterInput(str(path)), Settings()), Runner(), []
    for count in range(len(rows) - _CLICKS, len(rows) + 1):
        labels, start = Features(rows[:count], "", "class"), time.perf_counter()
        runner.run(ViewJob(scene, labels, extent, 1.0, "classes", str(scratch / f"{side}-{count}.tif")), Monitor())
        seconds.append(time.perf_counter() - start)
    return seconds[0], statistics.median(seconds[1:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("small", "photograph"):
        parser.add_argument(name, type=Path, help="a folder with scene.tif and truth.tif")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    print_header("scene", "first map, s", "a click, s", "peak so far, GiB")
    with tempfile.TemporaryDirectory() as name:
        for folder, side in ((arguments.small, 0), (arguments.photograph, CASES["rgb"][0].side)):
            figures = *_time(folder, side, Path(name)), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
            print_row(folder.name, *(f"{each:.2f}" for each in figures))


if __name__ == "__main__":
    main()
