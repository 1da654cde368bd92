"""A GDAL raster as a source of pixels. Every raster that we read enters here."""

from __future__ import annotations

import uuid
import weakref
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ...addresses import is_remote
from ...data.bands import BandFacts, BandKind
from ...data.windows import Window
from ...errors import GdalError, SglError
from ...execution.runtime import Runtime
from ...monitor import Monitor
from ..grid import Grid
from ..inputs import RasterInput
from ..library import gdal_errors, gdal_type
from ..regridding import regridded
from .bands import band_facts, choose_bands, coloured
from .download import Download
from .file_list import files_of
from .masking import Masking
from .opening import Datasets, Outcome, explain_failure, grid_of
from .products.catalogue import find_products, open_product, part_of_product
from .products.layers import require_readable
from .products.product import Cube
from .products.vrt import product_vrt
from .refusals import refuse_unusable
from .storage import Storage
from .warping import pipeline, pixel_ratio, restore_sign, warped_vrt, write_plain_vrt

_AVERAGE_FROM = 1.5  # A raster with this many pixels across one of the scene's is averaged, and not sampled.
_WARPED_BLOCK = (32, 512)
_DOWNLOAD_BLOCK = (64, 64)


class _OnAnotherGrid:
    """A `product.Cube` that shows another cube on a different grid, by nearest neighbour."""

    def __init__(self, cube: Cube, own: Grid, target: Grid, nodata: float | None) -> None:
        self._cube = cube
        self._grids = own, target
        self._nodata = nodata
        self.block = cube.block

    def read(self, window: Window, bands: Sequence[int]) -> tuple[np.ndarray, None]:
        def with_holes(box: Window) -> np.ndarray:
            """Read a window of the other cube, with NaN for nodata and for masked pixels."""
            values, clear = self._cube.read(box, bands)
            known = values != self._nodata
            return np.where(known if clear is None else known & clear[:, :, None], values, np.float32(np.nan))

        return regridded(with_holes, *self._grids, window, len(bands)), None


class Raster:
    """A raster file or a satellite product, opened as a `data.source.Source` of pixels.

    It puts together opening.py, bands.py, storage.py and masking.py.
    """

    def __init__(self, spec: RasterInput, imagery: bool = False, onto: Grid | None = None) -> None:
        """Open the raster, and choose its bands.

        If `imagery` is true, only measurements are read. If `onto` is given, the raster is read on that grid.
        """
        self.path = spec.path
        #: The satellite product, if the path is that of one. GDAL then opens a VRT that describes it.
        self.product = open_product(spec.path, spec.mask_clouds) if _is_product(spec) else None
        self._cube = self.product.cube if self.product else None
        self._datasets = Datasets(product_vrt(self.product) if self.product else spec.path, spec.open_options)
        #: How many of the raster's own pixels span one pixel of the grid that it is read on.
        self.fineness = 1.0
        self._download: Download | None = None
        self._unreadable = f"Cannot read {self.path}, which may be damaged or truncated"
        self._unwanted = (BandKind.QUALITY,) if spec.keep_observations else (BandKind.QUALITY, BandKind.OBSERVATION)

        def describe(dataset: Any) -> None:
            with gdal_errors(self._unreadable):
                self._describe(dataset, spec, imagery)
            if onto is not None and not self.grid.matches(onto):
                self._align(dataset, spec, onto, imagery)

        doing = f"Cannot open the raster {self.path}"
        made, read = (self.product.made, self.product.files) if self.product else ((), [])
        try:
            own = self.look_at(doing, files_of)
            self.files: list[str] = [name for name in (*own, *read, spec.path) if name not in made]
            self._datasets.files = self.files
            self.look_at(doing, describe)
        except SglError as error:
            if isinstance(error, GdalError) and "decompression failed" in error.cause:
                raise GdalError(self._unreadable, error.cause) from error
            if not self.product:
                explain_failure(self.path)
            raise
        self._datasets.files = self.files  # Aligning has put other datasets in their place.
        self.shape = (*self.grid.shape, len(self.band_numbers))
        if imagery and not self.product and (sensor := part_of_product(spec.path)):
            self.warnings.append(
                f"{spec.path} is only the image inside a product of {sensor}, so its clouds and bad bands are not left "
                "out. Run Open Satellite Product on the whole product, or give that to the sgl command."
            )

    def _describe(self, dataset: Any, spec: RasterInput, imagery: bool) -> None:
        """Find the raster's grid, bands, nodata, storage and masking, and keep them as attributes."""
        refuse_unusable(dataset, spec.path)
        self.grid = grid_of(dataset, spec)
        chosen = choose_bands(dataset, spec, imagery)
        self.is_result = chosen.is_result
        #: The quality bands that were left out, by their numbers.
        self.quality_bands = chosen.quality
        self.bad_bands = chosen.marked_bad
        self.assumptions = chosen.assumptions
        self.warnings = chosen.warnings
        self.band_numbers = chosen.numbers
        self.nodata: list[float | None] = [
            None if number in spec.nodata_ignored else dataset.GetRasterBand(number).GetNoDataValue()
            for number in chosen.numbers
        ]
        self.facts = band_facts(dataset, chosen)
        self._storage = Storage.of(dataset, chosen.numbers, self.product)
        self._masking = Masking.of(dataset, spec, chosen, self.facts)
        self._palette = chosen.palette
        if self._palette is not None:
            self._empty_index = self.nodata[0]
            self.band_numbers = [1, 2, 3]
            self.nodata = [None] * 3
            self.facts = BandFacts.unknown(3)

    def _align(self, dataset: Any, spec: RasterInput, onto: Grid, imagery: bool) -> None:
        """Arrange for all later reads to be resampled onto the grid `onto`."""
        self.fineness = pixel_ratio(self.grid, onto, self.path)
        if self._cube:
            self._cube = _OnAnotherGrid(self._cube, self.grid, onto, self.nodata[0])
            self._storage = replace(self._storage, dtype=np.dtype(np.float32))
            self.grid = onto
            self.nodata = [None] * len(self.nodata)
            return
        storage = self._storage
        plain = f"/vsimem/sgl-{uuid.uuid4().hex}.vrt"
        weakref.finalize(self, gdal.Unlink, plain)
        write_plain_vrt(
            dataset, plain, self.grid, onto.crs, storage.numbers, self._masking.alpha, not spec.nodata_ignored
        )
        if storage.dtype == np.int8 and storage.gdal_type == gdal.GDT_Byte:
            restore_sign(plain, self.nodata)
        dtype = np.result_type(storage.dtype, np.float32)
        average = self.fineness >= _AVERAGE_FROM and imagery and self._palette is None and not self._masking.ranges
        operation = pipeline(spec.to_scene, self.grid.crs, onto.crs)
        self._datasets = Datasets(
            warped_vrt(plain, onto, gdal_type(dtype), average, _WARPED_BLOCK, operation), is_warped=True
        )
        numbers = list(range(1, len(storage.numbers) + 1))
        self._storage = Storage(numbers, gdal_type(dtype), dtype, _WARPED_BLOCK, False, storage.stored_bands)
        self._masking = replace(self._masking, alpha=None, masked_band=None)
        self.grid = onto
        self.nodata = [None] * len(self.nodata)

    def introduce(self, monitor: Monitor, prefix: str = "") -> None:
        """Log what was assumed about the file, and its warnings, each after `prefix`."""
        for each in self.assumptions:
            monitor.assume(replace(each, text=prefix + each.text))
        for warning in self.warnings:
            monitor.warn(prefix + warning)

    @property
    def is_left_out(self) -> bool:
        """Whether the raster has no band to classify by, and so is left out when it comes with other rasters."""
        return all(band.kind in self._unwanted for band in self.facts.bands)

    def look_at(self, doing: str, work: Callable[[Any], Outcome]) -> Outcome:
        """Call `work` on an open GDAL dataset, and return its result. The message of a failure starts with `doing`."""
        return self._datasets.read(doing, work)

    @property
    def dtype(self) -> np.dtype:
        """The type of the values that `read` gives."""
        if self._palette is not None:
            return self._palette.dtype
        return self._masking.with_holes(np.zeros((0, 0, len(self._storage.numbers)), self._storage.dtype)).dtype

    @property
    def has_mask(self) -> bool:
        """Whether `read` may give a mask with the values."""
        return bool(self._cube or self._masking.alpha or self._masking.masked_band or self.has_palette)

    @property
    def has_palette(self) -> bool:
        """Whether the file's one band holds indices into a colour table, so that it is read as three colours."""
        return self._palette is not None

    def chunks(self, more_bands: int = 0) -> list[Window]:
        """Return windows that cover the raster, sized for `more_bands` of other files to be read with each."""
        storage = replace(self._storage, block=_DOWNLOAD_BLOCK) if self._download else self._storage
        return storage.chunks(self.shape, more_bands)

    @property
    def is_remote(self) -> bool:
        """Whether any of the raster's files or pixels are on a server."""
        return any(map(is_remote, self.files)) or bool(self.product and self.product.is_remote)

    def fetch(self, area: Window, is_wanted: Callable[[Window], bool], runtime: Runtime) -> None:
        """Download the wanted pieces of the area now, if the raster is on a server.

        Later reads within that area ask the server nothing.
        """
        if not self.is_remote or self._download:
            return
        indices = [number - 1 for number in self._storage.numbers]
        if cube := self._cube:
            groups = [[index for index in own if index in indices] for own in getattr(cube, "groups", [indices])]
            self._download = Download(
                cube.read, list(filter(None, groups)), self._storage.dtype, area, is_wanted, runtime
            )
        else:
            groups = [list(range(self.shape[2]))]
            self._download = Download(lambda window, _: self.read(window), groups, self.dtype, area, is_wanted, runtime)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the window's stored values (rows, columns, bands), and which pixels to use (None for all)."""
        if self._download and self._download.area.overlap(window) == window:
            return self._download.read(window)
        if self._cube:
            return self._cube.read(window, [number - 1 for number in self._storage.numbers])

        def read(dataset: Any) -> tuple[np.ndarray, np.ndarray | None]:
            found = self._storage.read(dataset, window), self._masking.opaque(dataset, window)
            self._storage.free_cache(dataset)
            return found

        try:
            values, mask = self._datasets.read(self._unreadable, read)
        except SglError:
            if self.product:  # GDAL does not say which of its files failed.
                require_readable(self.product.layer_files)
            raise
        values = self._masking.with_holes(values)
        if self._palette is None:
            return values, mask
        colours, known = coloured(self._palette, values[:, :, 0], self._empty_index)
        return colours, known if mask is None else known & mask


def _is_product(spec: RasterInput) -> bool:
    """Return whether the input is to be read as a satellite product, and not as a plain raster."""
    return not spec.is_layer and bool(find_products(spec.path))
