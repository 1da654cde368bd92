"""From the arguments to a job, and from its outcome to an exit code."""

from __future__ import annotations

import dataclasses
import signal
import threading
from collections.abc import Sequence
from typing import Any

from ..errors import Cancelled, SglError
from ..gis.inputs import Features, MaskRaster, RasterInput
from ..jobs.specs import ClassifyJob, Job, MapOutputs, SceneInput, SuperpixelsJob
from ..settings import Settings
from .flags import make_parser
from .terminal import Terminal


def _features(source: str, field: str = "", crs: str = "", encoding: str = "") -> Features:
    from ..gis.read import csv_labels
    from ..gis.read.vector import read_features

    if field and source.lower().endswith(csv_labels.EXTENSIONS):
        return csv_labels.read_csv_labels(source, field, crs, encoding)
    path, _, layer = source.partition("|layername=")
    features = read_features(path, field, layer, encoding)
    return dataclasses.replace(features, crs=crs or features.crs)


def _labels(source: str, arguments: Any) -> Features | RasterInput:
    from ..gis.read.refusals import is_only_a_raster

    raster = RasterInput.from_source(source)
    if "|layername=" not in source and is_only_a_raster(raster.path):
        return dataclasses.replace(raster, crs=arguments.crs)
    return _features(source, arguments.field, arguments.crs, arguments.encoding)


def _scene(arguments: Any, source: str, settings: Settings) -> SceneInput:
    def raster(source: str, bands: Sequence[int] = ()) -> RasterInput:
        spec = RasterInput.from_source(source)
        return dataclasses.replace(spec, bands=list(bands), mask_clouds=not arguments.no_cloud_mask)

    if arguments.mask_values and not arguments.mask_raster:
        raise SglError("--mask-values needs --mask-raster.")
    return SceneInput(
        raster(source, arguments.bands),
        settings,
        _features(arguments.mask) if arguments.mask else None,
        raster(arguments.segments) if vars(arguments).get("segments") else None,
        [raster(each) for each in arguments.more],
        MaskRaster(raster(arguments.mask_raster), arguments.mask_values) if arguments.mask_raster else None,
    )


def _job(arguments: Any) -> Job:
    given = vars(arguments)
    settings = Settings(
        **{field.name: given[field.name] for field in dataclasses.fields(Settings) if field.name in given}
    )
    scene = _scene(arguments, arguments.scene, settings)
    if arguments.command == "superpixels":
        return SuperpixelsJob(scene, arguments.output, arguments.polygons)
    return ClassifyJob(
        scene,
        _labels(arguments.labels, arguments),
        MapOutputs(
            arguments.output,
            confidence=arguments.confidence,
            probabilities=arguments.probabilities,
            novelty=arguments.novelty,
            suggestions=arguments.suggestions,
            suggestion_count=arguments.n_suggestions,
            report=arguments.report,
        ),
        segments=arguments.output_segments,
    )


def main(argv: Sequence[str] | None = None) -> int:
    """Exits with 0, with 1 and a one-line cause, with 2 for a wrong call, or 130 if interrupted."""
    arguments = make_parser().parse_args(argv)
    if arguments.command == "serve":
        from .worker import serve

        return serve()
    from ..jobs.startup import start_engine

    terminal = Terminal(arguments.quiet)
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
