"""The scenes that a list of files, folders and wildcards stands for."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from osgeo import gdal

from ...errors import SglError
from ...monitor import Monitor, listed
from ..stamps import real_path
from .own_masks import quality_file_beside
from .products import stac
from .products.catalogue import each_once, is_named_as_product, sensor_products
from .products.folder import archive_root
from .products.hdf import is_zarr
from .products.product import FoundProduct
from .refusals import opens_as

_SIDE_CAR = re.compile(
    r"(?P<owner>.*?)\.(aux\.xml|aux|ovr|msk|hdr|qml|prj|tfw|tifw|jgw|pgw|j2w|wld|rrd|sta|xml|vat\.\w+)", re.I
)
#: A file in a folder with one of these endings is a scene even if it does not open, so that its failure is reported.
_IMAGE_ENDINGS = (".tif", ".tiff", ".jp2", ".img", ".vrt", ".bsq", ".bil", ".bip", ".nc", ".h5", ".he5", ".zarr")
_TABLES = (".csv", ".txt", ".tsv", ".xyz")  # GDAL may take such a table for a grid.


def list_scenes(given: Sequence[str], monitor: Monitor) -> list[str]:
    """Return the scenes that the given files, folders and wildcards stand for, each scene once.

    A folder stands for the rasters in it, and for the products in it or further down.
    """
    # Windows shells leave the wildcards to us.
    paths = [path for each in given for path in ([] if os.path.exists(each) else sorted(glob.glob(each))) or [each]]
    scenes = []
    for path in _without_companions(paths):
        scenes += _in_folder(path, monitor) if os.path.isdir(path) else _in_file(path)
    return scenes


def _products(path: str) -> list[FoundProduct]:
    """Return the sensors' products at the path, or [] if it is a Zarr store or cannot be searched."""
    with suppress(SglError):  # A damaged archive fails as a scene of its own, with the cause.
        return [] if is_zarr(path) else sensor_products(path)
    return []


def _in_file(path: str) -> list[str]:
    """Return the address of each product in a file that holds several, or else just the file's path."""
    products = _products(path)
    return [each.address for each in products] if len(products) > 1 else [path]


def _without_companions(paths: list[str]) -> Iterator[str]:
    """Yield the paths, except the others' side-cars and quality files, and only one for each product's files."""
    owners = {
        name.casefold() for path in paths for name in (path, os.path.splitext(path)[0]) if not _SIDE_CAR.fullmatch(path)
    }
    products = {
        path: found[0]
        for path in paths
        if not archive_root(path) and os.path.isfile(path) and (found := _products(path))
    }
    leaders = {(each.folder.root, each.reader.sensor, each.identity): path for path, each in reversed(products.items())}
    quality_files = {real_path(each) for each in map(quality_file_beside, paths) if each}
    stems = tuple(os.path.abspath(each.folder.path_of(each.identity)) for each in products.values() if each.identity)
    for path in paths:
        if real_path(path) in quality_files:
            continue
        side_car = _SIDE_CAR.fullmatch(path)
        if path in products:
            if path in leaders.values():
                yield path
        elif not (side_car and side_car["owner"].casefold() in owners) and not (
            os.path.isfile(path) and os.path.abspath(path).startswith(stems)
        ):
            yield path


def _in_folder(folder: str, monitor: Monitor) -> list[str]:
    """Return the scenes in a folder: its rasters and products, or the folder itself if it is one scene."""
    products = _products(folder)
    # Some rasters are folders, such as a Zarr store.
    if is_zarr(folder) or (not products and opens_as(folder, gdal.OF_RASTER)):
        return [folder]
    if len(products) == 1 and not products[0].identity and Path(products[0].folder.root) == Path(folder).absolute():
        return [folder]  # Sentinel-2's files have nothing in common in their names.
    files = [
        str(each)
        for each in sorted(Path(folder).iterdir())
        if (each.is_file() or is_zarr(each.name)) and not each.name.startswith(".")
    ]
    rasters: list[str] = []
    others: list[str] = []
    searched = len(products)
    for path in _without_companions(files):
        if own := _products(path):
            if (
                archive_root(path)
                and not Path(path).with_suffix(".SAFE").exists()
                and not Path(path).with_suffix("").exists()
            ):
                products = each_once([*products, *own])  # The search of a folder opens only some archives.
        else:
            ending = Path(path).suffix.lower()
            is_scene = ending in _IMAGE_ENDINGS or (ending not in _TABLES and opens_as(path, gdal.OF_RASTER))
            # Such an archive is damaged, and is listed so that its failure is reported.
            is_scene |= bool(archive_root(path)) and is_named_as_product(path)
            (rasters if is_scene else others).append(path)
    if not (products or rasters):  # Beside rasters, a catalogue's entries only describe those.
        rasters = [path for path in others if stac.holds(path)]
        others = [path for path in others if path not in rasters]
    if len(products) == searched == 1 and not rasters:
        return [folder]
    if not products and not rasters:
        raise SglError(f"The folder {folder} holds no raster and no product.")
    if others:
        monitor.note(f"Not rasters, and so passed over in {folder}: {listed(Path(path).name for path in others)}.")
    return [*rasters, *(each.address for each in products)]
