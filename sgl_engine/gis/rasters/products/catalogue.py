"""Finding the products in a folder, an archive or a file, and opening one.

To add a sensor, write a file beside this one that ends in a `Reader`, and list it here.
"""

from __future__ import annotations

import os
import posixpath
import re
import weakref
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from osgeo import gdal

from ....addresses import is_remote
from ....errors import SglError
from ....monitor import listed
from ...stamps import archive_of
from . import aviris, cubes, desis, emit, enmap, landsat, neon, prisma, sentinel2, snap, stac, tanager
from .folder import Folder, archive_root, gdal_name, has_cut_names, lacks, tar_folders
from .hdf import is_zarr
from .product import FoundProduct, Product

READERS = [each.READER for each in (sentinel2, landsat, enmap, prisma, emit, desis, tanager, aviris, neon, snap)]
#: These readers know a file by its content. They are tried if no sensor's reader has taken the file.
GENERAL_READERS = [stac.READER, cubes.READER]
_DEEPEST = 9  # The search goes this many folders down. NEON's own downloader puts a tile eight down.
# The search lists at most this many folders, so that a folder of many tiles, such as a Zarr store, is soon known to
# hold no product.
_MOST_FOLDERS = 2000
#: Archives that are searched within a folder or another archive. Others are not opened, as that may take long.
_PRODUCT_ARCHIVE = re.compile(r"(ENMAP01-|dims_op_|DESIS-HSI-|PRS_L|S2[A-D]_MSIL|L[COETM]0\d_L[12]|NEON_).*", re.I)


def find_products(path: str) -> list[FoundProduct]:
    """Return the sensors' products at the path, or else the catalogue entry or the data cube that it is, or []."""
    if not is_zarr(path) and (found := sensor_products(path)):
        return found
    folder, _, name = gdal_name(path).rpartition("/")
    readers = [] if part_of_product(path) else [each for each in GENERAL_READERS if each.holds and each.holds(path)]
    return [FoundProduct(reader, Folder(folder or "/"), name) for reader in readers]


def sensor_products(path: str) -> list[FoundProduct]:
    """Return the products that `path` holds, or the one of which it is the metadata file or the image."""
    archive = archive_of(path) if path.startswith("/vsitar/") else None
    if archive and has_cut_names(archive_root(str(archive))):
        return [each for each in find_products(str(archive)) if each.address == path]
    if path.rstrip("/\\").endswith(".data") and os.path.isfile(beside := str(Path(path).with_suffix(".dim"))):
        return find_products(beside)
    root = archive_root(path) if _is_file(path) else ""
    if root and os.path.isfile(path) and has_cut_names(root):
        folders = tar_folders(path, os.stat(path).st_mtime_ns)
        return each_once(each for folder in folders for each in _search(folder, 2, [_MOST_FOLDERS]))
    if root or _is_folder(path):
        return each_once(_search(Folder(root or gdal_name(path)), _DEEPEST, [_MOST_FOLDERS]))
    folder, name = posixpath.split(gdal_name(path))
    readers = [reader for reader in READERS if reader.match(name)]
    found = [FoundProduct(reader, Folder(folder), name) for reader in readers] if readers and _is_file(path) else []
    return [each for each in found if not _is_lone_image(each)]


def each_once(products: Iterable[FoundProduct]) -> list[FoundProduct]:
    """Return the products without repeats, dropping a product's archive if it has also been unpacked."""
    found = list(products)
    unpacked = {(each.reader.sensor, each.identity) for each in found if not each.folder.root.startswith("/vsi")}
    in_both = (each for each in found if each.identity and (each.reader.sensor, each.identity) in unpacked)
    spare = {each.address for each in in_both if each.folder.root.startswith("/vsi")}
    return list({each.address: each for each in found if each.address not in spare}.values())


def is_named_as_product(path: str) -> bool:
    """Return whether an archive or a folder has a name like that of a known sensor's product."""
    return bool(_PRODUCT_ARCHIVE.fullmatch(os.path.basename(os.path.normpath(path))))


def open_product(path: str, mask_clouds: bool) -> Product:
    """Read the description of the one product at the path, and raise `SglError` if there are none or several."""
    found = find_products(path)
    if len(found) > 1:
        raise SglError(f"{path} holds {len(found)} products. Choose one, such as {found[0].address}.")
    if not found:
        raise no_product(path)
    product = found[0].reader.read(found[0], mask_clouds)
    if found[0].reader.has_wavelengths and not any(each.band.wavelength for each in product.bands):
        raise lacks(found[0].path, "wavelengths")
    if all(each.bad for each in product.bands):
        raise SglError(f"{found[0].path} marks all its bands as bad.")
    product = replace(product, files=list(dict.fromkeys([found[0].path, *product.files])))
    if not mask_clouds and found[0].reader.has_wavelengths:
        product = replace(product, masking="The product's cloud mask is turned off.")
    for name, data in product.made.items():
        gdal.FileFromMemBuffer(name, data)
        weakref.finalize(product, gdal.Unlink, name)
    return product


def part_of_product(path: str) -> str:
    """Return the sensor's name if `path` names a product's image or container, or a subdataset of one, or else ""."""
    for part in re.split(r'["|:]', path):
        name = posixpath.basename(part.replace("\\", "/"))
        if reader := next((each for each in READERS if each.match(name)), None):
            return reader.sensor
    return ""


def no_product(path: str) -> SglError:
    """Return the error that explains why no product is found at the path."""
    if not (_is_file(path) or _is_folder(path) or is_remote(path)):
        return SglError(f"{path} does not exist.")
    if sensor := part_of_product(path):
        return SglError(
            f"{path} is the image of a product of {sensor}, but that product's METADATA.XML is not beside it."
        )
    if archive_root(path) and not Folder(archive_root(path)).names:
        return SglError(f"{path} is truncated, damaged or empty. Download it again.")
    if failure := cubes.failure_of(path):
        return failure
    if is_named_as_product(path):
        return SglError(
            f"{path} is named as a product, but its metadata file (MTD_MSIL*.xml, *_MTL.txt or *-METADATA.XML) or its "
            "main file is missing. Download or unpack all of it."
        )
    return SglError(
        f"{path} is not a product of a known sensor: {listed(each.sensor for each in READERS)}. Give a product's "
        "folder, archive or metadata file, under the name that it was downloaded with, or a STAC item or a data cube."
    )


def _search(folder: Folder, depth: int, budget: list[int]) -> Iterator[FoundProduct]:
    """Yield the products in a folder, and in its folders and product archives down to `depth` levels.

    `budget` holds one number: how many more folders may be listed.
    """
    budget[0] -= 1
    here = {
        (reader.sensor, match["id"].casefold()): FoundProduct(reader, folder, name)
        for name in folder.names
        for reader in READERS
        if (match := reader.match(name)) and name.lower() != "manifest.safe"  # Sentinel-1 has that file too.
    }
    yield from here.values()
    for name in folder.names if depth and not folder.root.upper().endswith(".SAFE") else ():
        path = folder.path_of(name)
        inner = archive_root(path, name) if _PRODUCT_ARCHIVE.fullmatch(name) else ""
        unpacked = inner and any(
            each != name and name.startswith(f"{each.removesuffix('.SAFE')}.") for each in folder.names
        )
        if budget[0] > 0 and not name.startswith((".", "__MACOSX")) and not unpacked and (inner or _is_folder(path)):
            with suppress(SglError):  # A folder that cannot be listed holds nothing that we could read.
                yield from _search(Folder(inner or path), depth - 1, budget)


def _is_lone_image(found: FoundProduct) -> bool:
    """Return whether the file is a spectral image that was taken out of its product, and so is an ordinary raster."""
    return "SPECTRAL_IMAGE" in found.name.upper() and not found.folder.find(
        re.escape(found.identity) + r"-METADATA\.XML"
    )


def _is_folder(path: str) -> bool:
    """Return whether the path is a folder, on disk or in a local archive."""
    if not path.startswith("/vsi"):
        return os.path.isdir(path)
    return _is_in_archive(path) and (status := gdal.VSIStatL(path)) is not None and bool(status.IsDirectory())


def _is_file(path: str) -> bool:
    """Return whether the path is a file, on disk or in a local archive."""
    if not path.startswith("/vsi"):
        return os.path.isfile(path)
    return _is_in_archive(path) and (status := gdal.VSIStatL(path)) is not None and not status.IsDirectory()


def _is_in_archive(path: str) -> bool:
    """Return whether the path leads into a ZIP or tar archive on disk.

    Other virtual paths, such as those of a server, are not searched for products.
    """
    return path.startswith(("/vsizip/", "/vsitar/")) and not re.search("/vsi(?!zip/|tar/|gzip/|subfile/)", path)
