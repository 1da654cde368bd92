"""Mock PRISMA and EMIT products of real size, each beside a GeoTIFF of the same pixels: time and peak memory."""

from __future__ import annotations

import os
import statistics
import sys
from pathlib import Path

import h5py
import netCDF4
import numpy as np
from osgeo import gdal

from sgl_engine.gis.grid import Grid
from sgl_engine.gis.library import spatial_reference

from .files import create_raster, write_points, write_rows
from .large_scenes import case_parser
from .protocols import random_pixels
from .scenes import mirrored, print_header, print_row, read_cube, read_truth
from .speed import measure

_CRS = "EPSG:32633"
_VNIR_BANDS = 66
_TURN = np.radians(35)  # Of EMIT's swath against its map grid.


def _reflectance(cube: np.ndarray, shape: tuple[int, int], bands: int) -> tuple[np.ndarray, np.ndarray]:
    """With a little noise, and the bands' wavelengths, none of which is where water vapour absorbs."""
    values = mirrored(cube[:, :, np.linspace(0, cube.shape[2] - 1, bands).astype(int)] / (2 * cube.max()), shape)
    values += 2e-4 * np.random.default_rng(0).standard_normal(values.shape, np.float32)
    return values, np.linspace(420, 1300, bands)


def _prisma(folder: Path, cube: np.ndarray, truth: np.ndarray) -> tuple[Path, Grid, np.ndarray, np.ndarray]:
    """The product, its grid, and its values and truth on that grid."""
    values, wavelengths = _reflectance(cube, (1200, 1200), 239)
    path = folder / "PRS_L2D_STD_20240830100559_20240830100603_0001.he5"
    stored = (values * 65535).astype(np.uint16)
    with h5py.File(path, "w") as file:
        for arm, own in (("Vnir", np.s_[_VNIR_BANDS - 1 :: -1]), ("Swir", np.s_[: _VNIR_BANDS - 1 : -1])):
            file[f"HDFEOS/SWATHS/PRS_L2D_HCO/Data Fields/{arm.upper()}_Cube"] = stored[:, :, own].transpose(0, 2, 1)
            file.attrs.update({f"List_Cw_{arm}": wavelengths[own], f"L2Scale{arm}Min": 0.0, f"L2Scale{arm}Max": 1.0})
        file.attrs.update(Product_ULcorner_easting=500_015.0, Product_ULcorner_northing=5_199_985.0)
        file.attrs.update(Product_LRcorner_easting=535_985.0, Epsg_Code=np.uint32(32633))
    return path, Grid((1200, 1200), (5e5, 30, 0, 52e5, 0, -30), _CRS), stored, mirrored(truth, (1200, 1200))


def _emit(folder: Path, cube: np.ndarray, truth: np.ndarray) -> tuple[Path, Grid, np.ndarray, np.ndarray]:
    swath = (1280, 1242)
    side = round(1280 * (np.cos(_TURN) + np.sin(_TURN)))
    (values, wavelengths) = _reflectance(cube, swath, 285)
    grid = Grid((side, side), (5e5, 60, 0, 52e5, 0, -60), _CRS)
    down, across = np.indices(grid.shape) - side / 2
    rows = np.floor(np.cos(_TURN) * down - np.sin(_TURN) * across + swath[0] / 2).astype(np.int32)
    columns = np.floor(np.sin(_TURN) * down + np.cos(_TURN) * across + swath[1] / 2).astype(np.int32)
    inside = (rows >= 0) & (rows < swath[0]) & (columns >= 0) & (columns < swath[1])
    path = folder / "EMIT_L2A_RFL_001_20240830T100559_2424307_001.nc"
    with netCDF4.Dataset(path, "w") as file:
        for name, length in zip(("downtrack", "crosstrack", "bands", "ortho_y", "ortho_x"), values.shape + grid.shape):
            file.createDimension(name, length)
        file.setncatts({"geotransform": grid.transform, "spatial_ref": spatial_reference(_CRS).ExportToWkt()})
        file.createVariable("reflectance", "f4", ("downtrack", "crosstrack", "bands"))[:] = values
        file.createVariable("sensor_band_parameters/wavelengths", "f4", "bands")[:] = wavelengths
        for name, indices in (("glt_y", rows), ("glt_x", columns)):
            file.createVariable(f"location/{name}", "i4", ("ortho_y", "ortho_x"))[:] = (indices + 1) * inside
    placed = values[rows * inside, columns * inside]
    placed[~inside] = -9999
    return path, grid, placed, mirrored(truth, swath)[rows * inside, columns * inside] * inside


def _write_twin(path: Path, grid: Grid, values: np.ndarray) -> None:
    dataset = create_raster(path, grid, values.shape[2], values.dtype, ["BIGTIFF=IF_SAFER"])
    dataset.GetRasterBand(1).SetNoDataValue(-9999 if values.dtype.kind == "f" else 0)
    for top in range(0, len(values), 16):
        write_rows(dataset, top, values[top : top + 16])


def main() -> None:
    arguments = case_parser(__doc__).parse_args()
    gdal.UseExceptions()
    cube = read_cube(arguments.scene)
    truth = read_truth(arguments.truth)
    print_header("product", "seconds", "its twin's", "ratio", "GiB", "its twin's")
    for name, make in (("PRISMA", _prisma), ("EMIT", _emit)):
        (folder := arguments.folder / name).mkdir(parents=True, exist_ok=True)
        twin = folder / "twin.tif"
        labels = folder / "labels.gpkg"
        if not labels.exists():
            _, grid, values, placed_truth = make(folder, cube, truth)
            _write_twin(twin, grid, values)
            write_points(labels, random_pixels(placed_truth, 10, 0), grid)
        command = [sys.executable, "-m", "sgl_engine", "classify", "--output", str(folder / "map.tif")]
        runs = []
        for _ in range(3):
            scenes = next(folder.glob("*_L2*")), twin
            runs.append([measure([[*command, str(each), str(labels)]], dict(os.environ)) for each in scenes])
        seconds = [statistics.median(run.seconds for run in own) for own in zip(*runs)]
        memory = [max(run.gib for run in own) for own in zip(*runs)]
        print_row(name, *(f"{each:.2f}" for each in (*seconds, seconds[0] / seconds[1], *memory)))


if __name__ == "__main__":
    main()
