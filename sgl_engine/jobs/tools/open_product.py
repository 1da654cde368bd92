"""The open job: a product as one layer that QGIS can load, a VRT or a GeoTIFF."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from pathlib import Path

from ...data.colours import COMPOSITES
from ...data.source import Part, Source
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.extents import window_within
from ...gis.inputs import RasterInput
from ...gis.rasters.composites import composite, has_clear_pixels, sample_pixels
from ...gis.rasters.products.catalogue import find_products, no_product, open_product
from ...gis.rasters.products.product import Layer, Product
from ...gis.rasters.products.vrt import product_vrt
from ...gis.rasters.raster import Raster
from ...gis.rasters.refusals import NO_CLOUD_MASK
from ...gis.servers import forget_downloads
from ...gis.write.product_copy import write_copy
from ...gis.write.styles import composite_style
from ...monitor import counted, listed
from ..context import Context
from ..job import Figures
from ..specs import OpenJob


def run_open(job: OpenJob, context: Context) -> Figures:
    """Write a product as one VRT or GeoTIFF, with a true-colour style if it has the bands."""
    runtime = context.runtime
    ending = Path(job.output).suffix.lower()
    if ending not in (".vrt", ".tif", ".tiff"):
        raise SglError(f"Cannot write {job.output}: its name must end in .vrt, or in .tif for a copy.")
    forget_downloads([job.product])
    if not find_products(job.product):
        raise no_product(job.product)
    raster = Raster(RasterInput(job.product, mask_clouds=job.mask_clouds), imagery=True)
    whole = raster.product or open_product(job.product, job.mask_clouds)

    product = replace(whole, bands=[whole.bands[number - 1] for number in raster.band_numbers])
    window = window_within(raster.grid, job.extent, job.product)
    source = Part(raster, range(raster.shape[2]), window)
    with context.staging([job.output], raster.files) as staging:
        raster.fetch(window, lambda _: True, runtime)
        with runtime.stage(Stage.FINISH):
            staged = Path(staging.path(job.output))
            if ending == ".vrt":
                _write_vrt(source, product, window, staged, runtime)
            else:
                write_copy(source, product, window, str(staged), job.output, runtime)
            # A cube's pixels are far quicker to read from the copy that has just been written.
            written = (
                Raster(RasterInput(str(staged), is_layer=True, as_declared=True), imagery=True)
                if product.cube
                else source
            )
            if style := _true_colour(written, masked=ending == ".vrt" and bool(product.masks)):
                staged.with_suffix(".qml").write_text(style, encoding="utf-8")
        is_empty = not has_clear_pixels(written, runtime)
        del written  # Windows cannot move a file that is open.
    _describe(raster, window, runtime)
    if is_empty:
        runtime.monitor.warn(f"Every pixel of {job.product} is masked or empty. {NO_CLOUD_MASK}")
    return {}


def _write_vrt(raster: Source, product: Product, window: Window, path: Path, runtime: Runtime) -> None:
    """Write the product's window as a VRT.

    What a VRT cannot point at in the product itself goes into files beside it, whose names start with its own.
    """
    beside = {name: path.with_name(f"{path.name}.clouds.tif") for name in product.made}
    for name, data in product.made.items():
        beside[name].write_bytes(data)
    if product.cube:
        copy = path.with_name(f"{path.name}.tif")
        write_copy(raster, product, window, str(copy), copy.name, runtime)
        bands = [replace(each, layer=Layer(str(copy), number)) for number, each in enumerate(product.bands, 1)]
        product = replace(product, bands=bands, grid=product.grid.cropped(window))
        beside[str(copy)] = copy
        window = Window.whole(window.shape)
        runtime.monitor.note(f"A VRT cannot describe this product, so it points at a copy beside it, {copy.name}.")
    text = product_vrt(product, window)
    for name, file in beside.items():
        text = text.replace(
            f'relativeToVRT="0" shared="0">{escape(name)}<', f'relativeToVRT="1" shared="0">{escape(file.name)}<'
        )
    path.write_text(text, encoding="utf-8")


def _true_colour(raster: Source, masked: bool) -> str:
    """Return the style of the output, in which the bands are numbered anew. It is "" if there is no true colour."""
    shown = composite(raster, sample_pixels(raster), COMPOSITES["True colour"])
    if shown is None:
        return ""
    numbers = [raster.band_numbers.index(number) + 1 for number in shown.numbers]
    return composite_style(numbers, shown.ranges, raster.shape[2] + 1 if masked else -1)


def _describe(raster: Raster, window: Window, runtime: Runtime) -> None:
    """Log the product's bands and size."""
    wavelengths = [each for each in raster.facts.wavelengths if each]
    bands = f"{raster.shape[2]}" + (
        f", from {min(wavelengths):.0f} to {max(wavelengths):.0f} nm" if wavelengths else ""
    )
    bands = listed(raster.facts.names, 20) if all(raster.facts.names) else bands
    bad = f" Left out as bad: {counted(len(raster.bad_bands), 'band')}." if raster.bad_bands else ""
    runtime.monitor.note(f"Bands: {bands}, on a grid of {window.shape[1]} x {window.shape[0]}.{bad}")
    raster.introduce(runtime.monitor)
