"""EnMAP Level 2A, from DLR's order portal or its Geoservice. Level 1C has the same layout."""

from __future__ import annotations

from dataclasses import replace

from ....monitor import listed
from .dlr import RASTER_ENDING, Tags, part, read_image
from .folder import has_no_grid
from .product import FoundProduct, Layer, MaskLayer, Product, Reader

# Each of these layers is above 0 where it applies. QL_QUALITY_CLASSES is no cloud mask: it marks water too.
_MASKS = {"cloud": "QL_QUALITY_CLOUD", "shadow": "QL_QUALITY_CLOUDSHADOW", "cirrus": "QL_QUALITY_CIRRUS"}


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe an EnMAP product as a `Product`, masked by its quality layers if `mask_clouds` is true."""
    if "L1B-" in found.identity.upper():
        raise has_no_grid(found.path, "an EnMAP Level 1B product", "Level 2A")
    product = read_image(found, Tags(band="bandid", width="fwhmofband"))
    if not mask_clouds:
        return product
    paths = {what: part(found, name) for what, name in _MASKS.items()}
    masked = [what for what, path in paths.items() if path]
    return replace(
        product,
        masks=[MaskLayer(Layer(paths[what])) for what in masked],
        masking=f"Masked by the product's quality layers: {listed(masked)}." if masked else "",
        warnings=product.warnings
        + [
            f"The file {found.identity}-{_MASKS[what]}.TIF is missing, so {what} is not masked."
            for what, path in paths.items()
            if not path
        ],
    )


READER = Reader(
    "EnMAP", rf"(?P<id>ENMAP01-_*L\w\w-.*?)-(METADATA\.XML|SPECTRAL_IMAGE(_VNIR|_SWIR)?{RASTER_ENDING})", _read
)
