"""The commands' arguments and flags."""

from __future__ import annotations

import argparse
from typing import Any

from ..settings import (
    MATCHES,
    METHODS,
    PAPER_OPTIONS,
    PRETRAINED_MODEL,
    REFERENCE_DESIGNS,
    SAMPLE_DESIGNS,
    SAMPLE_TOTAL,
    SUGGESTION_COUNT,
    Settings,
    band_list,
)
from ..version import VERSION

_SCENE = "any raster that GDAL reads, a satellite product as downloaded, a STAC item or a data cube"
_LABELS = "vector file (FILE|layername=NAME picks a layer), CSV of x, y and class, or class raster"
_DEFAULT = "default: %(default)s"


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sgl", description="Land-cover maps from a few labels, by Superpixel Graph Learning."
    )
    parser.add_argument("--version", action="version", version=f"sgl {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, declare, meaning in (
        ("open", _open, "make one layer of a satellite product"),
        ("classify", _classify, "make a class map from a scene and labels"),
        ("apply", _apply, "map other scenes with a training file"),
        ("parcels", _parcels, "give each parcel a class, and check the declared ones"),
        ("change", _change, "map what has changed between two dates"),
        ("find", _find, "map one class from examples of it"),
        ("clean", _clean, "remove a map's specks, and write its polygons"),
        ("sample", _sample, "draw a random sample of a map, to validate it"),
        ("assess", _assess, "compare a map with the truth"),
        ("superpixels", _superpixels, "cut a scene into HMS superpixels"),
    ):
        command = commands.add_parser(name, help=meaning)
        declare(command)
        command.add_argument("--threads", type=int, default=0, metavar="N", help="default: all cores")
        command.add_argument("-q", "--quiet", action="store_true", help="print only warnings and errors")
    serve = commands.add_parser("serve")  # The plugin's child process; see worker.py.
    serve.add_argument("--check", action="store_true", help="only say whether the engine starts")
    return parser


def _file(command: Any, flag: str, meaning: str) -> None:
    command.add_argument(flag, default="", metavar="FILE", help=meaning)


def _output(command: Any, meaning: str) -> None:
    command.add_argument("-o", "--output", required=True, metavar="FILE", help=meaning)


def _extent(command: Any) -> None:
    command.add_argument(
        "--extent",
        default="",
        metavar="XMIN,XMAX,YMIN,YMAX",
        help='work only here; in the scene\'s CRS, or add another as in --extent="-3,-2.9,40,40.1 [EPSG:4326]"',
    )


def _mask(command: Any) -> None:
    command.add_argument("--mask", metavar="FILE", help="polygons; only pixels inside are used")


def _stack(command: Any) -> None:
    command.add_argument("--more", nargs="+", default=[], metavar="FILE", help="more bands, from rasters on any grid")
    _reading(command)


def _reading(command: Any) -> None:
    _extent(command)
    _file(command, "--mask-raster", "raster that marks pixels to leave out")
    command.add_argument(
        "--mask-values",
        default="",
        metavar="LIST",
        help="which do: 3,8-10, scl, qa_pixel, qa60, fmask or udm2 (default: by its name, or all but 0)",
    )
    command.add_argument("--no-cloud-mask", action="store_true", help="ignore a product's own cloud layer")

    command.add_argument(
        "--memory", dest="memory_mb", type=int, default=0, metavar="MB", help="memory budget (default: automatic)"
    )


def _pretrained(command: Any) -> None:
    meaning = f"also use pretrained features, for photographs; the first use downloads {PRETRAINED_MODEL}"
    command.add_argument("--pretrained", action="store_true", help=meaning)


def _scene(command: Any, output: str = "raster to write") -> None:
    defaults = Settings()
    command.add_argument("scene", help=_SCENE)
    _output(command, output)
    command.add_argument("--bands", type=band_list, default=[], help="such as 1-100,120 (default: all that are usable)")
    _mask(command)
    _stack(command)
    command.add_argument("--method", choices=METHODS, default=defaults.method, help=_DEFAULT)
    command.add_argument(
        "--superpixels", type=int, default=0, metavar="K", help="starting number (default: from the scene)"
    )
    command.add_argument("--compactness", type=float, default=defaults.compactness, metavar="M", help=_DEFAULT)
    command.add_argument("--tile-size", type=int, default=0, metavar="PIXELS", help="default: automatic")


def _label_reading(
    command: Any, field: str = "class", meaning: str = f"field that holds the classes ({_DEFAULT})"
) -> None:
    command.add_argument("--field", "--class-field", default=field, help=meaning)
    command.add_argument(
        "--crs", default="", help="CRS of the labels, such as EPSG:4326 (default: their own, or the raster's)"
    )
    command.add_argument(
        "--encoding", default="", help="of a CSV or shapefile that does not declare it, such as cp1252"
    )


def _companions(command: Any) -> Any:
    command.add_argument(
        "--no-keep-labels", action="store_true", help="for rough labels: a labelled pixel may get another class"
    )
    command.add_argument(
        "--min-confidence", type=float, default=0.0, metavar="P", help='0 to 1; a pixel below it is "Unclassified"'
    )
    more = _summaries(command)
    _file(more, "--confidence", "the chance that each pixel is right")
    _file(more, "--probabilities", "one band for each class")
    _file(more, "--novelty", "how unlike every label each pixel is")
    _suggestions(more)
    return more


def _summaries(command: Any) -> Any:
    more = command.add_argument_group("more outputs")
    _file(more, "--areas", "table of each class's pixels and hectares")
    _file(more, "--report", "HTML report")
    return more


def _suggestions(group: Any) -> None:
    _file(group, "--suggestions", "points to label next")
    group.add_argument("--n-suggestions", type=int, default=SUGGESTION_COUNT, metavar="N", help=_DEFAULT)


def _classify(command: Any) -> None:
    _scene(command)
    _pretrained(command)
    command.add_argument("labels", help=_LABELS)
    _label_reading(command)
    command.add_argument("--segments", metavar="FILE", help="segment raster to use in place of HMS")
    more = _companions(command)
    _file(more, "--output-segments", "the finest superpixels")
    _file(more, "--training", "training file (.sgl), for sgl apply")
    paper = command.add_argument_group("with --method paper")
    for name, meaning in PAPER_OPTIONS.items():
        default = getattr(Settings(), name)
        paper.add_argument(
            f"--{name.replace('_', '-')}", type=type(default), default=default, help=f"{meaning} Default: {default}."
        )


def _apply(command: Any) -> None:
    command.add_argument("training", help="training file, from sgl classify --training")
    command.add_argument("scenes", nargs="+", metavar="scene", help=f"{_SCENE}, or a folder of them")
    target = command.add_mutually_exclusive_group(required=True)
    target.add_argument("--output-folder", metavar="FOLDER", help="gets NAME.tif for each scene, and summary.csv")
    target.add_argument(
        "-o", "--output", metavar="FILE", help="the map of a single scene, which may have labels and more outputs"
    )
    command.add_argument(
        "--match", choices=MATCHES, default=MATCHES[0], help=f"the values to the training scene's ({_DEFAULT})"
    )
    command.add_argument("--labels", metavar="FILE", help=f"a few on this scene: {_LABELS}")
    _label_reading(command)
    _stack(command)
    _companions(command)
    many = command.add_argument_group("with --output-folder")
    many.add_argument("--scheduler", default="", metavar="ADDRESS", help="a Dask scheduler, or local to start one")
    many.add_argument("--also", nargs="+", choices=("confidence", "novelty"), default=[], help="as NAME.confidence.tif")


def _parcels(command: Any) -> None:
    _scene(command, "vector file to write: the parcels, with their classes")
    _pretrained(command)
    command.add_argument("parcels", help="polygons (FILE|layername=NAME picks a layer)")
    command.add_argument("--parcel-field", default="", metavar="FIELD", help="their known or declared class")
    _file(command, "--labels", f"more classes: {_LABELS}")
    _label_reading(command)
    _file(command, "--training", "more classes: a training file")
    _summaries(command)


def _change(command: Any) -> None:
    command.add_argument("scene", metavar="earlier", help=_SCENE)
    command.add_argument("later", help="the same, on any grid")
    _output(command, "raster to write: 1 is no change")
    _file(command, "--labels", f"classes on the earlier date: {_LABELS}")
    _file(command, "--later-labels", "classes on the later date")
    _label_reading(command)
    _mask(command)
    _reading(command)
    _file(command, "--later-mask-raster", "like --mask-raster, for the later date")
    more = _summaries(command)
    _file(more, "--probability", "the chance of change")
    _file(more, "--output-earlier", "with labels: the classes on the earlier date")
    _file(more, "--output-later", "with labels: the classes on the later date")


def _find(command: Any) -> None:
    _scene(command, "raster to write: 1 is the class, and 2 anything else")
    _pretrained(command)
    command.add_argument("labels", help=f"examples of the class: {_LABELS}")
    command.add_argument("--target", default="", help="the class to find; the other labels are counter-examples")
    _label_reading(command, "", "field that holds the classes (with --target, default: class)")
    command.add_argument("--threshold", type=float, default=0.5, metavar="P", help=f"least probability ({_DEFAULT})")
    more = _summaries(command)
    _file(more, "--probability", "the chance of the class")
    _suggestions(more)


def _open(command: Any) -> None:
    command.add_argument("product", help="its archive, its folder or its metadata file; or a STAC item or a data cube")
    _extent(command)
    _output(command, "a virtual raster (.vrt), or a copy (.tif)")
    command.add_argument("--no-cloud-mask", action="store_true", help="ignore the product's own cloud layer")


def _clean(command: Any) -> None:
    command.add_argument("map", help="class raster")
    _output(command, "raster to write")
    command.add_argument("--min-pixels", type=int, default=10, metavar="N", help=f"the least patch ({_DEFAULT})")
    command.add_argument("--min-hectares", type=float, default=0.0, metavar="HA", help="the same; the larger holds")
    _file(command, "--legend", "table of from, to, name and colour, which renames, recodes and merges classes")
    _file(command, "--polygons", "also write the classes as polygons")
    _file(command, "--areas", "table of each class's pixels and hectares")


def _design(command: Any, names: tuple[str, ...], meaning: str) -> None:
    """It also takes the number that the choice has in Processing."""
    by_number = {str(number): name for number, name in enumerate(names)}
    command.add_argument(
        "--design",
        type=lambda text: by_number.get(text, text),
        choices=names,
        default=names[0],
        help=f"{meaning} ({_DEFAULT})",
    )


def _sample(command: Any) -> None:
    command.add_argument("map", help="class raster")
    _output(command, "points to write")
    _design(command, SAMPLE_DESIGNS, "equal for each class, by area, or simple random")
    command.add_argument(
        "--per-class", type=int, default=50, metavar="N", help=f"with --design area, the least ({_DEFAULT})"
    )
    command.add_argument(
        "--total", type=int, default=SAMPLE_TOTAL, metavar="N", help=f"with --design area or random ({_DEFAULT})"
    )
    command.add_argument("--seed", type=int, default=0, help=_DEFAULT)


def _assess(command: Any) -> None:
    command.add_argument("map", help="class raster")
    command.add_argument("reference", help=f"the truth: {_LABELS}")
    _label_reading(command)
    _design(command, REFERENCE_DESIGNS, "how the reference was drawn; automatic takes what a sample records")
    _file(command, "--exclude", "training labels, whose pixels are left out")
    _file(command, "--report", "HTML report")
    _file(command, "--matrix", "confusion matrix, as a table")


def _superpixels(command: Any) -> None:
    _scene(command)
    _file(command, "--polygons", "also write them as polygons")
