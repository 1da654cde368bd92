"""sgl apply over many scenes on a Dask cluster: time against the scenes and the workers, and the client's memory."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from distributed import LocalCluster
from osgeo import gdal

import sgl_engine

from .files import write_raster
from .protocols import random_pixels
from .scenes import print_header, print_row, read_cube
from .speed import measure

_BANDS = 10
_RUNS = ((1, 20), (2, 20), (2, 200))  # Workers and scenes.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", type=Path, help="the small scene to mirror, such as demo-output/scene.tif")
    parser.add_argument("truth", type=Path)
    parser.add_argument("--side", type=int, default=400, help="of each scene, in pixels (default: %(default)s)")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    cube, truth = read_cube(arguments.scene), np.nan_to_num(read_cube(arguments.truth)[:, :, 0]).astype(int)
    cube = cube[:, :, np.linspace(0, cube.shape[2] - 1, _BANDS).astype(int)]
    print_header("workers", "scenes", "seconds", "seconds a scene and worker", "client, GiB")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sgl_engine.prepare(cube).classify(random_pixels(truth, 10, 0)).training.save(folder / "t.sgl")
        margins = [(0, arguments.side - length) for length in truth.shape]
        write_raster(folder / "0.tif", np.pad(cube, [*margins, (0, 0)], "symmetric").astype(np.int16))
        for number in range(1, 200):
            os.link(folder / "0.tif", folder / f"{number}.tif")
        for workers, count in _RUNS:
            with LocalCluster(
                n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
            ) as cluster:
                for scenes in (2 * workers, count):  # The first run loads the kernels.
                    command = [sys.executable, "-m", "sgl_engine", "apply", str(folder / "t.sgl")]
                    command += [str(folder / f"{number}.tif") for number in range(scenes)]
                    command += [
                        "--output-folder",
                        tempfile.mkdtemp(dir=folder),
                        "--scheduler",
                        cluster.scheduler_address,
                    ]
                    used = measure([command], dict(os.environ))
            print_row(workers, count, f"{used.seconds:.1f}", f"{used.seconds * workers / count:.2f}", f"{used.gib:.2f}")


if __name__ == "__main__":
    main()
