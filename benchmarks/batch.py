"""sgl apply over many small scenes, on threads and on a Dask cluster: time and memory, beside an earlier checkout."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

import sgl_engine

from .files import write_raster
from .profiles import ROOT
from .protocols import random_pixels
from .scenes import mirrored, print_header, print_row, read_cube, read_truth
from .speed import Usage, measure

_BANDS = 10
_RUNS = (("threads", 20), ("threads", 200), ("a local cluster", 200))


def _apply(checkout: Path, folder: Path, where: str, count: int) -> tuple[Usage, np.ndarray]:
    """What the batch used, and its last map."""
    maps = Path(tempfile.mkdtemp(dir=folder))
    command = ["env", "-C", str(checkout), sys.executable, "-m", "sgl_engine", "apply", str(folder / "t.sgl")]
    command += [str(folder / f"{number}.tif") for number in range(count)]
    command += ["--output-folder", str(maps), *["--scheduler", "local"] * (where != "threads")]
    return measure([command], {**os.environ, "PYTHONPATH": str(checkout)}), read_cube(maps / f"{count - 1}.tif")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", type=Path, help="the small scene to mirror, such as demo-output/scene.tif")
    parser.add_argument("truth", type=Path)
    parser.add_argument("--side", type=int, default=400, help="of each scene, in pixels (default: %(default)s)")
    parser.add_argument("--baseline", type=Path, help="another checkout of this project, to time as well")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    cube = read_cube(arguments.scene)
    truth = read_truth(arguments.truth)
    cube = cube[:, :, np.linspace(0, cube.shape[2] - 1, _BANDS).astype(int)]
    print_header("on", "scenes", "seconds", "peak, GiB", "the baseline's seconds", "ratio", "pixels the same")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sgl_engine.prepare(cube).classify(random_pixels(truth, 10, 0)).training.save(folder / "t.sgl")
        write_raster(folder / "0.tif", mirrored(cube, (arguments.side, arguments.side)).astype(np.int16))
        for number in range(1, 200):
            os.link(folder / "0.tif", folder / f"{number}.tif")
        first = [_apply(each.resolve(), folder, "threads", 1)[1] for each in (ROOT, arguments.baseline or ROOT)]
        for where, count in _RUNS:
            used, classes = _apply(ROOT, folder, where, count)
            if not np.array_equal(classes, first[0]):
                raise SystemExit(f"On {where}, the batch gave other pixels than a single run.")
            beside = ["", "", ""]
            if arguments.baseline:
                before = _apply(arguments.baseline.resolve(), folder, where, count)[0].seconds
                beside = [f"{before:.1f}", f"{used.seconds / before:.2f}", f"{np.mean(classes == first[1]):.1%}"]
            print_row(where, count, f"{used.seconds:.1f}", f"{used.gib:.2f}", *beside)


if __name__ == "__main__":
    main()
