"""Large scenes, made by mirroring a small one and adding noise. They serve for time and memory only."""

from __future__ import annotations

import argparse
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import ogr
from scipy import ndimage

from sgl_engine.gis.grid import Grid

from .files import create_raster, square, write_labels, write_points, write_rows
from .protocols import random_pixels
from .scenes import mirrored, read_cube, read_truth

_NOISE = 0.02  # Of each band's standard deviation.
_SQUARE = 8  # The side of a label polygon.


@dataclass(frozen=True)
class LargeScene:
    side: int
    bands: int
    #: Labelled pixels in polygons, or 0 for ten points a class.
    polygon_pixels: int = 0
    #: Whether it is made of an 8-bit photograph, as it is.
    photograph: bool = False

    @property
    def grid(self) -> Grid:
        return Grid((self.side, self.side), (500_000, 20, 0, 4_500_000, 0, -20), "EPSG:32616")

    def files(self, folder: Path, cube: np.ndarray, truth: np.ndarray) -> tuple[Path, Path]:
        """The raster and the labels. They are made once, and kept."""
        raster = folder / f"{self.side}x{self.bands}.tif"
        labels = folder / f"{self.side}-{self.polygon_pixels}.gpkg"
        rows, columns = (mirrored(np.arange(length), (self.side,)) for length in truth.shape)
        if not raster.exists():
            self._write_raster(raster.with_suffix(".partial"), cube, rows, columns)
            raster.with_suffix(".partial").rename(raster)
        if not labels.exists():
            large = truth.astype(np.uint8)[rows][:, columns]
            if self.polygon_pixels:
                self._write_polygons(labels, large)
            else:
                write_points(labels, random_pixels(large, 10, seed=0), self.grid)
        return raster, labels

    def _write_raster(self, path: Path, cube: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> None:
        cube = cube[:, :, np.linspace(0, cube.shape[2] - 1, self.bands).astype(int)]
        dtype, noisiness = (np.uint8, 0) if self.photograph else (np.int16, _NOISE)
        dataset = create_raster(path, self.grid, self.bands, dtype, ["BIGTIFF=IF_SAFER"])
        random = np.random.default_rng(0)
        noise = noisiness * cube.std(axis=(0, 1))
        for top in range(0, self.side, 16):
            values = cube[rows[top : top + 16]][:, columns]
            write_rows(
                dataset,
                top,
                np.round(values + noise * random.standard_normal(values.shape, np.float32)).astype(dtype),
            )

    def _write_polygons(self, path: Path, truth: np.ndarray) -> None:
        """Squares that lie within one class and do not overlap."""
        middles = np.s_[_SQUARE // 2 : -_SQUARE : _SQUARE, _SQUARE // 2 : -_SQUARE : _SQUARE]
        low, high = (extreme(truth, _SQUARE)[middles] for extreme in (ndimage.minimum_filter, ndimage.maximum_filter))
        cells = np.random.default_rng(0).permutation(np.argwhere((low == high) & (low > 0)))[
            : -(-self.polygon_pixels // _SQUARE**2)
        ]
        if len(cells) * _SQUARE**2 < self.polygon_pixels:
            raise SystemExit("The truth has too few large fields for the label polygons.")
        squares = [
            (square(self.grid, row * _SQUARE, column * _SQUARE, _SQUARE), low[row, column]) for row, column in cells
        ]
        write_labels(path, self.grid.crs, ogr.wkbPolygon, squares)


CASES = {
    "enmap": (LargeScene(1000, 200), "automatic"),
    "polygons": (LargeScene(1000, 200, polygon_pixels=100_000), "automatic"),
    "paper": (LargeScene(1000, 200), "paper"),
    "rgb": (LargeScene(5830, 3, photograph=True), "automatic"),
    "flight": (LargeScene(3162, 200), "automatic"),
    "sentinel": (LargeScene(10980, 10), "automatic"),
}


def case_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    folder = Path(tempfile.gettempdir(), "sgl-speed")
    parser.add_argument("scene", type=Path, help="the small scene to mirror, such as demo-output/scene.tif")
    parser.add_argument("truth", type=Path)
    parser.add_argument("--photograph", type=Path, help="for the case rgb: a folder with scene.tif and truth.tif")
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--folder", type=Path, default=folder, help="needs 7 GB (default: %(default)s)")
    return parser


def chosen_cases(arguments: argparse.Namespace) -> Iterator[tuple[str, LargeScene, str, Path, Path]]:
    """Each case's name, scene, method, raster and labels."""
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name in arguments.cases:
        (scene, method) = CASES[name]
        sources = [arguments.scene, arguments.truth]
        if scene.photograph:
            if not arguments.photograph:
                continue
            sources = [arguments.photograph / "scene.tif", arguments.photograph / "truth.tif"]
        cube = read_cube(sources[0])
        truth = read_truth(sources[1])
        yield name, scene, method, *scene.files(arguments.folder.resolve(), cube, truth)
