"""The commands' arguments and flags."""

from __future__ import annotations

import argparse

from ..settings import METHODS, PAPER_OPTIONS, Settings, band_list
from ..version import VERSION


def make_parser() -> argparse.ArgumentParser:
    defaults = Settings()
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("scene", help="any raster that GDAL reads, or a Sentinel-2 or Landsat product")
    shared.add_argument("-o", "--output", required=True, metavar="FILE", help="raster to write")
    shared.add_argument("--bands", type=band_list, default=[], help="such as 1-100,120 (default: all that are usable)")
    shared.add_argument("--mask", metavar="FILE", help="polygons; only pixels inside are used")
    shared.add_argument("--more", nargs="+", default=[], metavar="FILE", help="more bands, from rasters on any grid")
    shared.add_argument("--mask-raster", default="", metavar="FILE", help="raster that marks pixels to leave out")
    shared.add_argument(
        "--mask-values",
        default="",
        metavar="LIST",
        help="its values to leave out: 3,8-10, scl or qa_pixel (default: all but 0)",
    )
    shared.add_argument("--no-cloud-mask", action="store_true", help="ignore a product's own cloud layer")
    shared.add_argument("--method", choices=METHODS, default=defaults.method, help="default: %(default)s")
    shared.add_argument(
        "--superpixels", type=int, default=0, metavar="K", help="starting number (default: from the scene)"
    )
    shared.add_argument(
        "--compactness", type=float, default=defaults.compactness, metavar="M", help="default: %(default)s"
    )
    shared.add_argument("--threads", type=int, default=0, metavar="N", help="default: all cores")
    shared.add_argument(
        "--memory", dest="memory_mb", type=int, default=0, metavar="MB", help="memory budget (default: automatic)"
    )
    shared.add_argument("--tile-size", type=int, default=0, metavar="PIXELS", help="default: automatic")
    shared.add_argument("-q", "--quiet", action="store_true", help="print only warnings and errors")

    parser = argparse.ArgumentParser(
        prog="sgl", description="Land-cover maps from a few labels, by Superpixel Graph Learning."
    )
    parser.add_argument("--version", action="version", version=f"sgl {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="{classify,superpixels}")

    classify = commands.add_parser("classify", parents=[shared], help="make a class map from a scene and labels")
    classify.add_argument(
        "labels", help="vector file (FILE|layername=NAME picks a layer), CSV of x, y and class, or class raster"
    )
    classify.add_argument("--field", default="class", help="field that holds the classes (default: %(default)s)")
    classify.add_argument(
        "--crs", default="", help="CRS of the labels, such as EPSG:4326 (default: their own, or the raster's)"
    )
    classify.add_argument(
        "--encoding", default="", help="of a CSV or shapefile that does not declare it, such as cp1252"
    )
    classify.add_argument("--segments", metavar="FILE", help="segment raster to use in place of HMS")
    more = classify.add_argument_group("more outputs")
    more.add_argument("--output-segments", default="", metavar="FILE", help="the finest superpixels")
    more.add_argument("--confidence", default="", metavar="FILE", help="the chance that each pixel is right")
    more.add_argument("--probabilities", default="", metavar="FILE", help="one band for each class")
    more.add_argument("--novelty", default="", metavar="FILE", help="how unlike every label each pixel is")
    more.add_argument("--suggestions", default="", metavar="FILE", help="points to label next")
    more.add_argument("--n-suggestions", type=int, default=20, metavar="N", help="default: %(default)s")
    more.add_argument("--report", default="", metavar="FILE", help="HTML report")
    paper = classify.add_argument_group("with --method paper")
    for name, meaning in PAPER_OPTIONS.items():
        default = getattr(defaults, name)
        paper.add_argument(
            f"--{name.replace('_', '-')}", type=type(default), default=default, help=f"{meaning} Default: {default}."
        )

    superpixels = commands.add_parser("superpixels", parents=[shared], help="cut a scene into HMS superpixels")
    superpixels.add_argument("--polygons", default="", metavar="FILE", help="also write them as polygons")
    commands.add_parser("serve")  # The plugin's child process; see worker.py.
    return parser
