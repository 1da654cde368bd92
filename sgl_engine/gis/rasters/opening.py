"""Opening a raster with GDAL, for any number of threads, and saying why one does not open."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, TypeVar

from osgeo import gdal

from ...addresses import for_gdal, is_remote
from ...errors import GdalError, SglError
from ..grid import Grid
from ..inputs import RasterInput
from ..library import THREAD_OPTIONS, gdal_errors
from ..servers import ask
from .products.catalogue import find_products, is_named_as_product, no_product, part_of_product
from .products.cubes import failure_of
from .products.folder import archive_root
from .refusals import OPEN_IT, opens_as, refuse_other_kind

_READ_OPTIONS = {
    "GTIFF_DIRECT_IO": "YES",  # Uncompressed files skip the block cache, which is many times faster.
    "VRT_SHARED_SOURCE": "0",  # Threads must not share a VRT's files.
}
_ONE_VRT_AT_A_TIME = threading.RLock()  # This lock is used where VRT_SHARED_SOURCE cannot be set.


Outcome = TypeVar("Outcome")


class Datasets:
    """The open datasets of one raster. Each thread that reads borrows one of its own."""

    def __init__(self, name: str, options: Sequence[str] = (), is_warped: bool = False) -> None:
        """Start with no dataset open. `name` is anything that GDAL opens, and `options` are its open options."""
        self.name = for_gdal(name)
        #: The files that the raster is read from, once they are known.
        self.files: list[str] = []
        self._options = list(options)
        self._is_warped = is_warped
        self._is_vrt = is_warped
        self._idle: list[Any] = []

    def read(self, doing: str, work: Callable[[Any], Outcome]) -> Outcome:
        """Call `work` on a borrowed dataset, and return its result. The message of a failure starts with `doing`."""

        def attempt() -> Outcome:
            try:
                with self._borrow(doing) as dataset:
                    return work(dataset)
            except GdalError:
                self._idle.clear()  # An open dataset remembers what it could not read.
                raise

        return ask([self.name, *self.files], attempt)

    @contextmanager
    def _borrow(self, doing: str) -> Iterator[Any]:
        """Yield an open dataset that no other thread is using.

        A failure in the block raises an `SglError` that starts with `doing`.
        """
        turn: AbstractContextManager[Any] = _ONE_VRT_AT_A_TIME if self._is_vrt and not THREAD_OPTIONS else nullcontext()
        with turn, gdal_errors(doing, **_READ_OPTIONS):
            try:
                dataset = self._idle.pop()
            except IndexError:
                dataset = gdal.OpenEx(self.name, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=self._options)
            if dataset is None:
                raise RuntimeError("GDAL does not know this format.")
            self._is_vrt = dataset.GetDriver().ShortName == "VRT"
            yield dataset
            if not self._is_warped:  # Only closing a warped VRT frees the blocks that it has read.
                self._idle.append(dataset)


def explain_failure(path: str) -> None:
    """Raise an `SglError` that says what a path is instead of a raster, if that can be told.

    Call it for a path that did not open as a raster.
    """
    if is_remote(path):
        return
    if os.path.exists(path) and is_named_as_product(path) and not part_of_product(path):
        is_packed = os.path.isdir(path) or archive_root(path)
        if is_packed and not find_products(path):
            raise no_product(path)
    if (sensor := part_of_product(path)) and (os.path.exists(path) or ":" in path[2:]):
        raise SglError(f"{path} is part of a product of {sensor}. {OPEN_IT}")
    if os.path.exists(path) and not opens_as(path, gdal.OF_RASTER | gdal.OF_VECTOR) and (failure := failure_of(path)):
        raise failure
    refuse_other_kind(path)
    if not opens_as(path, gdal.OF_RASTER) and opens_as(path, gdal.OF_VECTOR):
        raise SglError(f"{path} is a vector layer, and a raster is needed here.")


def grid_of(dataset: Any, spec: RasterInput) -> Grid:
    """Return a dataset's grid, and refuse one that is placed only by control points or has pixels of no size."""
    transform = dataset.GetGeoTransform(can_return_null=True)
    if transform is None and (dataset.GetGCPCount() or dataset.GetMetadata("RPC")):
        raise SglError(f"{spec.path} is placed by control points or RPCs only. Warp it to a map grid first.")
    if transform is not None and gdal.InvGeoTransform(transform) is None:
        raise SglError(f"{spec.path} has pixels of no size: its geotransform is {transform}.")
    shape = (dataset.RasterYSize, dataset.RasterXSize)
    return Grid(
        shape,
        transform and tuple(transform),
        spec.crs or dataset.GetProjection() or "",
        transform is None and _has_geolocation(dataset),
    )


def _has_geolocation(dataset: Any) -> bool:
    """Return whether the dataset comes with arrays of each pixel's longitude and latitude."""
    coordinates = dataset.GetRasterBand(1).GetMetadataItem("coordinates") or ""
    return bool(dataset.GetMetadata("GEOLOCATION")) or "lon" in coordinates
