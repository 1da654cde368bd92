"""A product as the XML of a VRT: its grid, what each band is, and where the pixels and the mask lie."""

from __future__ import annotations

from html import escape

import numpy as np
from osgeo import gdal

from ....assumptions import assumptions_as_json
from ....data.windows import Window
from ...library import gdal_type
from ..descriptions import band_metadata
from .layers import open_layer
from .product import Layer, Product, ProductBand

#: The metadata items that hold `Product.masking`, `Product.warnings` as lines, and `Product.assumptions` as JSON.
MASKING_ITEM = "SGL_MASK"
WARNINGS_ITEM = "SGL_WARNINGS"
READING_ITEM = "SGL_READING"
_JPEG_2000_TILE = 1024


def product_vrt(product: Product, window: Window | None = None) -> str:
    """Return the XML of a VRT that shows the product, or one window of it.

    A product with a `cube` gets bands with no pixels. Bad bands are included, and are marked as bad.
    """
    rows, columns = product.grid.shape
    window = window or Window.whole(product.grid.shape)
    opened = {name: open_layer(name) for name in product.layer_files}

    def source(kind: str, layer: Layer, more: str = "") -> str:
        """Return the XML of a source of this `kind` that stretches the layer over the product's grid."""
        own = f'xOff="0" yOff="0" xSize="{opened[layer.file].RasterXSize}" ySize="{opened[layer.file].RasterYSize}"'
        return (
            f'<{kind}><SourceFilename relativeToVRT="0" shared="0">{escape(layer.file)}</SourceFilename>'
            f"<SourceBand>{layer.number}</SourceBand><SrcRect {own}/>"
            f'<DstRect xOff="{-window.left}" yOff="{-window.top}" xSize="{columns}" ySize="{rows}"/>{more}</{kind}>'
        )

    def band_source(layer: Layer) -> str:
        """Return the XML of a band's source, which skips the layer's own nodata value if it has one."""
        if layer.nodata is None:
            return source("SimpleSource", layer)
        return source("ComplexSource", layer, f"<NODATA>{layer.nodata:.17g}</NODATA>")

    transform = ",".join(repr(float(each)) for each in product.grid.cropped(window).transform)
    lines = [
        f'<VRTDataset rasterXSize="{window.shape[1]}" rasterYSize="{window.shape[0]}">',
        f"<SRS>{escape(product.grid.crs)}</SRS>",
        f"<GeoTransform>{transform}</GeoTransform>" if product.grid.stored_transform else "",
        _metadata(remarks(product)),
    ]
    stored = gdal.GetDataTypeName(gdal_type(np.dtype(product.dtype)))
    # With a file for each band, a block is that of Sentinel-2's files. A cube's blocks are GDAL's usual, smaller ones.
    one_file_a_band = len(opened) >= len(product.bands)
    block = f' blockXSize="{_JPEG_2000_TILE}" blockYSize="{_JPEG_2000_TILE}"' if one_file_a_band else ""
    for number, each in enumerate(product.bands, 1):
        lines += [
            f'<VRTRasterBand dataType="{stored}" band="{number}"{block}>',
            f"<Description>{escape(label(each))}</Description>{_metadata(metadata(each))}",
            f"<NoDataValue>{product.nodata:.17g}</NoDataValue>",
            f"<Scale>{float(each.scale)!r}</Scale><Offset>{float(each.offset)!r}</Offset>",
            (band_source(each.layer) if each.layer else "") + "</VRTRasterBand>",
        ]
    if product.masks:  # The first mask is drawn whole. Each later one is drawn only where it masks.
        first, *later = product.masks
        sources = source("ComplexSource", first.layer, f"<LUT>{first.table}</LUT>")
        sources += "".join(
            source("ComplexSource", each.layer, "<NODATA>0</NODATA><LUT>0:0,1:0</LUT>") for each in later
        )
        lines.append(f'<MaskBand><VRTRasterBand dataType="Byte">{sources}</VRTRasterBand></MaskBand>')
    return "\n".join([*lines, "</VRTDataset>\n"])


def remarks(product: Product) -> dict[str, str]:
    """Return the metadata items that tell how the product was read. Whoever opens its VRT or its copy is told again."""
    items = {MASKING_ITEM: product.masking, WARNINGS_ITEM: "\n".join(product.warnings)}
    items[READING_ITEM] = assumptions_as_json(product.assumptions) if product.assumptions else ""
    return {key: text for key, text in items.items() if text}


def label(band: ProductBand) -> str:
    """Return the band's name or else its wavelength, which QGIS shows in its lists of bands."""
    return band.band.name or (f"{band.band.wavelength:g} nm" if band.band.wavelength else "")


def metadata(band: ProductBand) -> dict[str, str]:
    """Return a band's metadata items: its wavelength, its width, its former scaling, and whether it is bad."""
    return band_metadata(band.band, band.former_scaling) | ({"bbl": "0"} if band.bad else {})


def _metadata(items: dict[str, str]) -> str:
    """Return the XML of a Metadata element with the items that are not empty."""
    entries = "".join(f'<MDI key="{key}">{escape(text)}</MDI>' for key, text in items.items() if text)
    return f"<Metadata>{entries}</Metadata>"
