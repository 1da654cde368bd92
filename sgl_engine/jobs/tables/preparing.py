"""The tools that come before a map: Open Satellite Product and HMS Superpixels."""

from __future__ import annotations

from dataclasses import replace

from ...option import Figure, File, VectorOutput
from ...settings import METHOD, THREADS
from ..specs import OpenJob, SuperpixelsJob
from .shared import EXTENT, MASK_CLOUDS, PREPARING, SCENE, main_raster, scene_of
from .tool import Tool, filled

OPEN = Tool(
    "open",
    "Open Satellite Product",
    "prepare",
    "make one layer of a satellite product",
    "sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import",
    "Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, "
    "PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.\n"
    "It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or "
    "Zarr cube. Give an extent, so that only your area is fetched.\nThe layer has the good bands with their "
    "wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own "
    "layers.\nA .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data "
    "cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes.",
    (
        File(
            "PRODUCT",
            "Product",
            "Its archive, its folder, its metadata file or its image, under the name that it came with. Or a "
            "STAC file or URL, or a data cube.",
            required=True,
            more="See [products](files.md#products) and [seasons](seasons.md).",
            argument="product",
        ),
        MASK_CLOUDS,
        EXTENT,
        THREADS,
        replace(
            main_raster("Scene", "A virtual raster (.vrt), or a copy (.tif).", "scene"),
            more="A VRT points at the product, or at a copy beside it, so keep both.",
            is_virtual=True,
        ),
    ),
    lambda values: filled(OpenJob, values),
)

SUPERPIXELS = Tool(
    "superpixels",
    "HMS Superpixels",
    "prepare",
    "cut a scene into HMS superpixels",
    "segmentation,segments,slic,objects,obia,hyperspectral",
    "Cuts a raster of any number of bands into small connected regions that follow its edges, by Hyper-Manifold "
    "SLIC. The regions are smaller where the image is busy.\n"
    "The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be given to SGL Classify as "
    "its segments.",
    (
        SCENE,
        *PREPARING,
        METHOD,
        THREADS,
        main_raster("Superpixels", "Ids from 1; 0 is nodata.", "superpixels", "Their order is shuffled."),
        VectorOutput(
            "POLYGONS",
            "Superpixel polygons",
            "With each one's id, pixel count, area and band means.",
            more="Their fields are `id`, `pixels`, `area_ha` (`area_px` with no CRS), and `mean_<band>`.",
            layer="superpixel polygons",
            height=5,
            geometry="polygon",
        ),
    ),
    lambda values: filled(SuperpixelsJob, values, scene=scene_of(values)),
    (Figure("COUNT", "Number of superpixels"),),
)
