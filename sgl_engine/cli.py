"""The `sgl` command."""

from __future__ import annotations

import argparse
import dataclasses
import signal
import sys
import threading
from collections.abc import Sequence
from typing import Any

from .errors import Cancelled, SglError
from .gis.jobs import ClassifyJob, Features, Job, RasterInput, SceneInput, SuperpixelsJob
from .monitor import Monitor
from .settings import METHODS, PAPER_OPTIONS, Settings, band_list
from .version import VERSION

_BAR = 24


class _Terminal(Monitor):
    """The log on standard error, with a progress bar under it if that is a terminal."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._live = not quiet and sys.stderr is not None and sys.stderr.isatty()
        self._bar = self._stage = ""
        self._lock = threading.Lock()
        self.interrupted = False

    def show(self, text: str, bar: str) -> None:
        with self._lock:
            if sys.stderr is not None:
                sys.stderr.write((f"\r{' ' * len(self._bar)}\r" if self._bar else "") + text + bar)
                sys.stderr.flush()
            self._bar = bar

    def progress(self, stage: str, fraction: float) -> None:
        bar = f"[{'#' * round(_BAR * fraction):<{_BAR}}] {fraction:4.0%} {stage}"
        if self._live and bar != self._bar:
            self.show("", bar)
        elif not self._live and stage != self._stage:
            self.note(bar)
        self._stage = stage

    def note(self, text: str) -> None:
        if not self._quiet:
            self.show(text + "\n", self._bar)

    def warn(self, text: str) -> None:
        self.show(f"Warning: {text}\n", self._bar)

    def cancelled(self) -> bool:
        return self.interrupted


def _parser() -> argparse.ArgumentParser:
    defaults = Settings()
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("scene", help="raster: anything that GDAL reads")
    shared.add_argument("-o", "--output", required=True, metavar="FILE", help="raster to write")
    shared.add_argument("--bands", type=band_list, default=[], help="such as 1-100,120 (default: all that are usable)")
    shared.add_argument("--mask", metavar="FILE", help="polygons; only pixels inside are used")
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
    classify.add_argument("labels", help="vector file (FILE|layername=NAME picks a layer), or a CSV of x, y and class")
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


def _features(source: str, field: str = "", crs: str = "", encoding: str = "") -> Features:
    from .gis import csv_labels
    from .gis.vector_reader import read_features

    if field and source.lower().endswith(csv_labels.EXTENSIONS):
        return csv_labels.read_csv_labels(source, field, crs, encoding)
    path, _, layer = source.partition("|layername=")
    features = read_features(path, field, layer, encoding)
    return dataclasses.replace(features, crs=crs or features.crs)


def _job(arguments: Any) -> Job:
    given = vars(arguments)
    settings = Settings(
        **{field.name: given[field.name] for field in dataclasses.fields(Settings) if field.name in given}
    )
    segments = RasterInput(arguments.segments) if given.get("segments") else None
    mask = _features(arguments.mask) if arguments.mask else None
    scene = SceneInput(RasterInput(arguments.scene, arguments.bands), settings, mask, segments)
    if arguments.command == "superpixels":
        return SuperpixelsJob(scene, arguments.output, arguments.polygons)
    return ClassifyJob(
        scene,
        _features(arguments.labels, arguments.field, arguments.crs, arguments.encoding),
        arguments.output,
        segments=arguments.output_segments,
        confidence=arguments.confidence,
        probabilities=arguments.probabilities,
        suggestions=arguments.suggestions,
        suggestion_count=arguments.n_suggestions,
        report=arguments.report,
    )


def main(argv: Sequence[str] | None = None) -> int:
    """Exits with 0, with 1 and a one-line cause, with 2 for a wrong call, or 130 if interrupted."""
    arguments = _parser().parse_args(argv)
    if arguments.command == "serve":
        from .worker import serve

        return serve()
    from .startup import start_engine

    terminal = _Terminal(arguments.quiet)
    stops = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {stop: signal.signal(stop, lambda *_: setattr(terminal, "interrupted", True)) for stop in stops}
    try:
        runner = start_engine()
        results = runner.run(_job(arguments), terminal)
    except SglError as error:
        terminal.show(f"sgl: {' '.join(str(error).splitlines())}\n", "")
        return 1
    except Cancelled:
        terminal.show("sgl: Interrupted. No file was changed.\n", "")
        return 130
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
    terminal.show("", "")
    for name, value in results.items():
        if name.isupper():
            print(f"{name}: {value:.4f}" if isinstance(value, float) else f"{name}: {value}")
    return 0
