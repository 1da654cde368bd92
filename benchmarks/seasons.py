"""A season on a slow server: an area of it classified in place, beside gdal_translate and a local run."""

from __future__ import annotations

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from sgl_engine.data.windows import Window
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.library import close

from .files import create_raster, write_points
from .protocols import random_pixels
from .scenes import mirrored, print_header, print_row, read_cube, read_truth
from .server import Server
from .speed import measure

_DATES = 12
_BANDS = ("B01", "B02", "B03", "B04", "B05", "B06", "B07", "B08", "B8A", "B09", "B11", "B12")
_TILE = Grid((10980, 10980), (600_000, 10, 0, 5_000_040, 0, -10), "EPSG:32632")
_AREA = Window(4300, 5400, 5300, 6400)
#: The blocks that the area touches, and those around them. The rest of each tile is sparse, to spare the disk.
_FILLED = Window(3584, 4608, 6144, 7168)
_DELAY = 0.05


def _write_tiles(folder: Path, cube: np.ndarray) -> None:
    generator = np.random.default_rng(0)
    options = ["TILED=YES", "BLOCKXSIZE=512", "BLOCKYSIZE=512", "COMPRESS=DEFLATE", "ZLEVEL=1", "SPARSE_OK=YES"]
    for number, band in enumerate(np.linspace(0, cube.shape[2] - 1, _DATES * len(_BANDS)).astype(int)):
        image = mirrored(cube[:, :, band], _FILLED.shape) + generator.integers(1, 20, _FILLED.shape)
        dataset = create_raster(folder / "band.tif", _TILE, 1, np.uint16, options)
        dataset.WriteRaster(_FILLED.left, _FILLED.top, *_FILLED.shape, image.astype(np.uint16).tobytes())
        dataset.GetRasterBand(1).SetNoDataValue(0)
        copying = [*options, "COPY_SRC_OVERVIEWS=YES"]  # It puts the directory first, as in a COG.
        gdal.GetDriverByName("GTiff").CreateCopy(str(folder / f"{number}.tif"), dataset, options=copying)
        close(dataset)


def _items(url: str) -> dict[str, Any]:
    features = []
    for date in range(_DATES):
        assets = {
            name: {"href": f"{url}{date * len(_BANDS) + band}.tif", "roles": ["data"], "eo:bands": [{"name": name}]}
            for band, name in enumerate(_BANDS)
        }
        properties = {"datetime": f"2024-{date + 1:02}-15T10:00:00Z"}
        features.append(
            {"type": "Feature", "stac_version": "1.0.0", "id": str(date), "properties": properties, "assets": assets}
        )
    return {"type": "FeatureCollection", "features": features}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", type=Path, help="a scene of many bands, to mirror and to deal out to the dates")
    parser.add_argument("truth", type=Path)
    parser.add_argument("--folder", type=Path, default=Path(tempfile.gettempdir(), "sgl-season"), help="needs 2 GB")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    folder = arguments.folder.resolve()
    labels = folder / "labels.gpkg"
    if not labels.exists():
        folder.mkdir(parents=True, exist_ok=True)
        _write_tiles(folder, read_cube(arguments.scene))
        truth = mirrored(read_truth(arguments.truth), _FILLED.shape)[_AREA.inside(_FILLED)]
        write_points(labels, random_pixels(truth, 10, seed=0), _TILE.cropped(_AREA))

    environment = {**os.environ, "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR"}
    classify = [sys.executable, "-m", "sgl_engine", "classify", "-q", "-o", str(folder / "map.tif")]
    numbers = range(_DATES * len(_BANDS))
    windows = [str(folder / f"window{number}.tif") for number in numbers]
    with Server(folder, _DELAY) as server:
        cut = ["gdal_translate", "-q", "-srcwin", *map(str, (_AREA.left, _AREA.top, *_AREA.shape))]
        fetching = measure([[*cut, f"/vsicurl/{server.url}{n}.tif", windows[n]] for n in numbers], environment)
        peer_bytes = server.sent
        gdal.Translate(str(folder / "stack.tif"), gdal.BuildVRT("", windows, separate=True))
        local = measure([[*classify, str(folder / "stack.tif"), str(labels)]], environment)
        (folder / "items.json").write_text(json.dumps(_items(server.url)))
        west, north = _TILE.to_map(_AREA.top, _AREA.left)
        east, south = _TILE.to_map(_AREA.bottom, _AREA.right)
        extent = f"--extent={west},{east},{south},{north}"
        ours = measure([[*classify, str(folder / "items.json"), str(labels), extent]], dict(os.environ))
        our_bytes = server.sent - peer_bytes
    print_header("", "seconds", "MB fetched", "GiB")
    print_row("gdal_translate", f"{fetching.seconds:.1f}", f"{peer_bytes / 1e6:.0f}", "")
    print_row("classifying the local stack", f"{local.seconds:.1f}", "", f"{local.gib:.2f}")
    print_row("classifying the items", f"{ours.seconds:.1f}", f"{our_bytes / 1e6:.0f}", f"{ours.gib:.2f}")
    print_row("ratio", f"{ours.seconds / (fetching.seconds + local.seconds):.2f}", f"{our_bytes / peer_bytes:.2f}", "")


if __name__ == "__main__":
    main()
