"""Scenes with their truth, from a folder of folders that hold scene.tif and truth.tif."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sgl_engine.data.windows import Window
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.raster import Raster
from sgl_engine.spectral.nodata import nodata_array, present

from .protocols import SMALLEST_CLASS


@dataclass(frozen=True)
class Benchmark:
    name: str
    #: (rows, columns, bands), NaN on nodata.
    cube: np.ndarray
    #: 0 is unlabelled. Classes under 20 pixels are dropped.
    truth: np.ndarray


def read_cube(path: Path) -> np.ndarray:
    raster = Raster(RasterInput(str(path)))
    values = raster.read(Window.whole(raster.shape))[0]
    known = present(values.reshape(-1, raster.shape[2]), nodata_array(raster.nodata)).reshape(values.shape)
    return np.where(known, values.astype(np.float32), np.float32(np.nan))


def read_truth(path: Path) -> np.ndarray:
    """0 is unlabelled."""
    return np.nan_to_num(read_cube(path)[:, :, 0]).astype(np.int32)


def mirrored(small: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """Repeated by mirroring, or cut, to that `shape` along its first axes."""
    small = small[tuple(slice(length) for length in shape)]
    margins = [(0, length - own) for length, own in zip(shape, small.shape)]
    return np.pad(small, margins + [(0, 0)] * (small.ndim - len(shape)), "symmetric")


def scene_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="a folder of folders, each with scene.tif and truth.tif")
    parser.add_argument("--scenes", nargs="+", help="names of the folders to use (default: all)")
    parser.add_argument("--draws", type=int, default=6, help="default: %(default)s")
    parser.add_argument("--first-seed", type=int, default=0, help="default: %(default)s")
    return parser


def seeds(arguments: argparse.Namespace) -> range:
    return range(arguments.first_seed, arguments.first_seed + arguments.draws)


def load_scenes(arguments: argparse.Namespace) -> Iterator[Benchmark]:
    paths = [
        p
        for p in sorted(arguments.folder.glob("*/truth.tif"))
        if p.parent.name in (arguments.scenes or [p.parent.name])
    ]
    if not paths:
        raise SystemExit(f"No scene with a truth.tif in {arguments.folder}.")
    for path in paths:
        cube = read_cube(path.with_name("scene.tif"))
        truth = read_truth(path).astype(np.int64)
        truth[np.isnan(cube).all(axis=2)] = 0
        truth[np.bincount(truth.ravel())[truth] < SMALLEST_CLASS] = 0
        yield Benchmark(path.parent.name, cube, truth)


def mean_f1(found: np.ndarray, true: np.ndarray) -> float:
    """Over the true classes."""
    pairs = ((found == code, true == code) for code in np.unique(true))
    return float(np.mean([2 * (said & real).sum() / (said.sum() + real.sum()) for said, real in pairs]))


def print_row(*cells: object) -> None:
    """One line of a Markdown table."""
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: object) -> None:
    print_row(*cells)
    print_row(*["---"] * len(cells))
