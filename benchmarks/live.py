"""The panel on a large photograph, beside a small scene: the first map in view, and one more label.

Its jobs are timed first, without QGIS's drawing. live_window.py then times what the user feels in a real QGIS window.
"""

from __future__ import annotations

import argparse
import resource
import statistics
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from sgl_engine import Monitor, Settings
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.inputs import FeatureRow, RasterInput, VectorInput
from sgl_engine.gis.write.vector import point_at
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput, ViewJob

from .files import write_labels, write_raster
from .large_scenes import CASES
from .profiles import Profile
from .protocols import random_pixels
from .scenes import mirrored, print_header, print_row

_VIEW = 1000, 700  # A canvas, in pixels.
_CLICKS = 7
_MANY = 20_000  # Labels, as a survey brings.
_SPECK = 0.25  # The panel stores a click as a polygon that reaches this many pixels from it.


def _shapes(truth: np.ndarray) -> list[tuple[Any, int]]:
    """20 brush strokes and 5 large polygons, each with the class at its middle."""
    generator = np.random.default_rng(1)
    side = len(truth)
    shapes = []
    for number, pixel in enumerate(generator.choice(np.flatnonzero(truth), 25)):
        row, column = divmod(int(pixel), truth.shape[1])
        down, across = generator.normal(0, side / 40, 2)
        line = f"LINESTRING ({column - across} {down - row}, {column + across} {-row - down})"
        shapes.append((ogr.CreateGeometryFromWkt(line).Buffer(side / (400 if number < 20 else 25)), truth[row, column]))
    return shapes


def _time_jobs(path: Path, truth: np.ndarray) -> list[float]:
    """Seconds to the first map, and for a click: after points alone, after shapes too, and with 100 spot checks."""
    grid = Grid(truth.shape, None, "")
    generator = np.random.default_rng(0)
    places = generator.permutation(np.argwhere(random_pixels(truth, 10, 0))).tolist()
    clicks = [(point_at(grid, y, x).Buffer(_SPECK, 1), truth[y, x]) for y, x in places]
    write_labels(path.with_suffix(".gpkg"), "", ogr.wkbPolygon, shapes := _shapes(truth) + clicks)
    rows = [FeatureRow(n, bytes(shape.ExportToWkb()).hex(), int(code)) for n, (shape, code) in enumerate(shapes)]
    checks = (generator.random((100, 2)) * truth.shape[::-1] * (1, -1)).tolist()
    scene = SceneInput(RasterInput(str(path)), Settings())
    runner = Runner()
    extent = [0.0, -_VIEW[1], _VIEW[0], 0.0]
    view = partial(ViewJob, extent=extent, resolution=1.0, show="classes", output=str(path) + ".map.tif")
    figures: list[float] = []
    for own_rows, own_checks in ((rows[-len(clicks) :], []), (rows, []), (rows[-len(clicks) :], checks)):
        seconds = []
        for count in range(len(own_rows) - _CLICKS, len(own_rows) + 1):
            start = time.perf_counter()
            job = ClassifyJob(scene, VectorInput(own_rows[:count], "", "class"), MapOutputs(""))
            runner.run(view(job, checks=own_checks), Monitor())
            seconds.append(time.perf_counter() - start)
        figures += [seconds[0]] * (not figures) + [statistics.median(seconds[1:])]
    return figures


def _write_many_labels(path: Path, truth: np.ndarray) -> None:
    grid = Grid(truth.shape, None, "")
    pixels = np.random.default_rng(0).choice(np.flatnonzero(truth), _MANY, replace=False)
    places = np.column_stack(np.unravel_index(pixels, truth.shape)).tolist()
    write_labels(path, "", ogr.wkbPolygon, [(point_at(grid, y, x).Buffer(_SPECK, 1), truth[y, x]) for y, x in places])


def _time_window(scene: Path, truth: np.ndarray, folder: Path) -> dict[str, float]:
    many = folder / "many.gpkg"
    _write_many_labels(many, truth)
    task = {"scene": str(scene), "labels": str(scene.with_suffix(".gpkg")), "many": str(many)}
    return Profile(folder / "profile").measure_in_window("live_window.py", task)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("small", "photograph"):
        parser.add_argument(name, type=Path, help="a folder with scene.tif and truth.tif")
    parser.add_argument("--no-window", action="store_true", help="time only the jobs")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    print_header("scene", "first map, s", "a click, s", "after shapes", "with 100 spot checks", "peak so far, GiB")
    with tempfile.TemporaryDirectory() as name:
        for folder, side in ((arguments.small, 0), (arguments.photograph, CASES["rgb"][0].side)):
            cube, truth = (gdal.Open(str(folder / f"{each}.tif")).ReadAsArray() for each in ("scene", "truth"))
            truth = mirrored(truth, tuple(max(side, length) for length in truth.shape))
            path = Path(name, f"{side}.tif")
            write_raster(path, mirrored(np.moveaxis(cube, 0, 2), truth.shape))
            figures = _time_jobs(path, truth)
            figures.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
            print_row(folder.name, *(f"{each:.2f}" for each in figures))
        if not arguments.no_window:
            print_header("in a window, on the photograph", "")
            for title, figure in _time_window(path, truth, Path(name)).items():
                print_row(title, f"{figure:.3g}")


if __name__ == "__main__":
    main()
