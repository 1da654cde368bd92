"""What one more click costs in each kind of work on 34 megapixels, beside a click for land cover.

It uses the files that tasks.py has made. review_window.py then times the review of parcels in a real QGIS window.
"""

from __future__ import annotations

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from sgl_engine import Monitor
from sgl_engine.gis.inputs import FeatureRow, RasterInput, VectorInput
from sgl_engine.gis.write.vector import point_at
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ChangeJob, ClassifyJob, FindJob, MapJob, MapOutputs, SceneInput, ViewJob

from .large_scenes import CASES
from .profiles import Profile
from .scenes import mirrored, print_header, print_row, read_cube, read_truth
from .tasks import write_parcels

_SCENE = CASES["rgb"][0]
_CLICKS = 7
_PARCELS = 20_000


def _points(classes: np.ndarray, count: int) -> list[FeatureRow]:
    """Return that many points of each of the classes, in random order."""
    generator = np.random.default_rng(0)
    pixels = [generator.choice(np.flatnonzero(classes == code), count) for code in np.unique(classes[classes > 0])]
    places = np.column_stack(np.unravel_index(generator.permutation(np.concatenate(pixels)), classes.shape)).tolist()
    return [
        FeatureRow(number, bytes(point_at(_SCENE.grid, *place).ExportToWkb()).hex(), int(classes[tuple(place)]))
        for number, place in enumerate(places)
    ]


def _seconds(job_of: Callable[[int], MapJob], output: Path) -> float:
    """Return the median time of a view of 1000 by 700 pixels after each step but the first."""
    grid = _SCENE.grid
    (west, north), (east, south) = (grid.to_map(*corner) for corner in ((0, 0), (700, 1000)))
    runner = Runner()
    times = []
    for step in range(_CLICKS + 1):
        start = time.perf_counter()
        runner.run(
            ViewJob(job_of(step), [west, south, east, north], grid.pixel_side, "classes", str(output)), Monitor()
        )
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photograph", type=Path, help="as for tasks.py")
    parser.add_argument("--folder", type=Path, default=Path(tempfile.gettempdir(), "sgl-speed"))
    arguments = parser.parse_args()
    gdal.UseExceptions()
    folder = arguments.folder.resolve()
    small = read_truth(arguments.photograph / "truth.tif").astype(np.uint8)
    raster, _ = _SCENE.files(folder, read_cube(arguments.photograph / "scene.tif"), small)
    truth = mirrored(small, _SCENE.grid.shape)
    scene, later = (SceneInput(RasterInput(str(each))) for each in (raster, folder / "later.tif"))
    has_changed = np.broadcast_to(np.arange(len(truth))[:, None] % 1100 < 110, truth.shape)
    labels = _points(truth, 10)
    examples = _points(truth * (truth == 1), 17)
    marks = _points(1 + has_changed, 15)

    def until(rows: list[FeatureRow], step: int) -> VectorInput:
        return VectorInput(rows[: len(rows) - _CLICKS + step], _SCENE.grid.crs, "class")

    none = MapOutputs("")
    found = FindJob(scene, until(examples, 0), none, "1")
    jobs: dict[str, Callable[[int], MapJob]] = {
        "Land cover": lambda step: ClassifyJob(scene, until(labels, step), none),
        "One class": lambda step: replace(found, labels=until(examples, step)),
        "One class, the threshold": lambda step: replace(found, threshold=0.1 + step / 10),
        "Change": lambda step: ChangeJob(scene, later, None, None, none, marks=until(marks, step)),
    }
    seconds = [_seconds(each, folder / "view.tif") for each in jobs.values()]
    print_header("a click", "seconds", "ratio")
    for name, own in zip(jobs, seconds):
        print_row(name, f"{own:.3f}", f"{own / seconds[0]:.2f}")
    with tempfile.TemporaryDirectory() as name:
        task = {"scene": str(raster), "register": f"{name}/register.gpkg"}
        declared = truth.copy()
        # Most parcels that have their middle in one of these rows are then declared wrongly.
        declared[::50][declared[::50] > 0] = 1
        write_parcels(Path(task["register"]), declared, 1, _PARCELS)
        figures = Profile(Path(name, "profile")).measure_in_window("review_window.py", task)
        print_header("20,000 parcels in a window", "seconds")
        for title, figure in figures.items():
            print_row(title, f"{figure:.3f}")


if __name__ == "__main__":
    main()
