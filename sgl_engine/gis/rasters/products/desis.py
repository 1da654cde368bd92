"""DESIS Level 2A. Level 1C has the same layout, without the cloud layer."""

from __future__ import annotations

from dataclasses import replace

from ....errors import SglError
from .dlr import RASTER_ENDING, Tags, part, read_image
from .folder import has_no_grid
from .layers import open_layer
from .product import FoundProduct, Layer, MaskLayer, Product, Reader

_MASKED = (1, 6, 7)  # The bands of QL_QUALITY-2 that flag shadow, and cloud over land and over water.


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe a DESIS product as a `Product`, masked by its QL_QUALITY-2 layer if `mask_clouds` is true."""
    if "-L1B-" in found.identity.upper():
        raise has_no_grid(found.path, "a DESIS Level 1B product", "Level 2A")
    product = read_image(found, Tags(band="band", width="wavelengthwidthofband"))
    if "-L1C-" in found.identity.upper():
        return replace(product, masking="Level 1C has no cloud layer, so clouds are not masked.")
    if not mask_clouds:
        return product
    if not (quality := part(found, "QL_QUALITY-2")):
        return replace(
            product, warnings=[f"The file {found.identity}-QL_QUALITY-2.tif is missing, so clouds are not masked."]
        )
    if (count := open_layer(quality).RasterCount) < max(_MASKED):
        raise SglError(f"{quality} should have 10 bands of flags, and has {count}. Download it again.")
    masks = [MaskLayer(Layer(quality, number)) for number in _MASKED]
    return replace(product, masks=masks, masking="Cloud and shadow are masked by the product's QL_QUALITY-2.")


READER = Reader("DESIS", rf"(?P<id>DESIS-HSI-L\w\w-.*?)-(METADATA\.XML|SPECTRAL_IMAGE{RASTER_ENDING})", _read)
