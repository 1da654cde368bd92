"""The open job: a product as one layer that QGIS can load, a VRT or a GeoTIFF."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from pathlib import Path

from ...errors import SglError
from ...execution.progress import Stage
from ...execution.runtime import Runtime
from ...gis.inputs import RasterInput
from ...gis.rasters.composites import COMPOSITES, composite, sample_pixels
from ...gis.rasters.products.catalogue import open_product
from ...gis.rasters.products.product import Layer, Product
from ...gis.rasters.products.vrt import product_vrt
from ...gis.rasters.raster import Raster
from ...gis.write.product_copy import write_copy
from ...gis.write.styles import composite_style
from ...monitor import counted, listed
from ..context import Context
from ..job import Figures
from ..specs import OpenJob


def run_open(job: OpenJob, context: Context) -> Figures:
    runtime = context.runtime
    ending = Path(job.output).suffix.lower()
    if ending not in (".vrt", ".tif", ".tiff"):
        raise SglError(f"Cannot write {job.output}: its name must end in .vrt, or in .tif for a copy.")
    whole = open_product(job.product, job.mask_clouds)
    raster = Raster(RasterInput(job.product, mask_clouds=job.mask_clouds), imagery=True)
    product = replace(whole, bands=[whole.bands[number - 1] for number in raster.band_numbers])
    with context.staging([job.output], raster.files) as staging, runtime.stage(Stage.FINISH):
        staged = Path(staging.path(job.output))
        if ending == ".vrt":
            _write_vrt(raster, product, staged, runtime)
        else:
            write_copy(raster, product, str(staged), job.output, runtime)
        if style := _true_colour(raster, masked=ending == ".vrt" and bool(product.masks)):
            staged.with_suffix(".qml").write_text(style, encoding="utf-8")
    _describe(raster, runtime)
    return {}


def _write_vrt(raster: Raster, product: Product, path: Path, runtime: Runtime) -> None:
    """What a VRT cannot point at in the product itself goes into files beside it, whose names start with its own."""
    beside = {name: path.with_name(f"{path.name}.clouds.tif") for name in product.made}
    for name, data in product.made.items():
        beside[name].write_bytes(data)
    if product.cube:
        copy = path.with_name(f"{path.name}.tif")
        write_copy(raster, product, str(copy), copy.name, runtime)
        bands = [replace(each, layer=Layer(str(copy), number)) for number, each in enumerate(product.bands, 1)]
        product, beside[str(copy)] = replace(product, bands=bands), copy
        runtime.monitor.note(f"A VRT cannot describe this product, so it points at a copy beside it, {copy.name}.")
    text = product_vrt(product)
    for name, file in beside.items():
        text = text.replace(
            f'relativeToVRT="0" shared="0">{escape(name)}<', f'relativeToVRT="1" shared="0">{escape(file.name)}<'
        )
    path.write_text(text, encoding="utf-8")


def _true_colour(raster: Raster, masked: bool) -> str:
    """The style of the output, in which the bands are numbered anew. It is "" if there is no true colour."""
    shown = composite(raster, sample_pixels(raster), COMPOSITES["True colour"])
    if shown is None:
        return ""
    numbers = [raster.band_numbers.index(number) + 1 for number in shown.numbers]
    return composite_style(numbers, shown.ranges, raster.shape[2] + 1 if masked else -1)


def _describe(raster: Raster, runtime: Runtime) -> None:
    wavelengths = [each for each in raster.facts.wavelengths if each]
    bands = f"{raster.shape[2]}, from {min(wavelengths):.0f} to {max(wavelengths):.0f} nm"
    bands = listed(raster.facts.names, 20) if all(raster.facts.names) else bands
    bad = f" Left out as bad: {counted(len(raster.bad_bands), 'band')}." if raster.bad_bands else ""
    runtime.monitor.note(f"Bands: {bands}, on a grid of {raster.shape[1]} x {raster.shape[0]}.{bad}")
    for note in raster.notes:
        runtime.monitor.note(note)
    for warning in raster.warnings:
        runtime.monitor.warn(warning)
