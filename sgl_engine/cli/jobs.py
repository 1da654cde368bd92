"""From a command's arguments to its job."""

from __future__ import annotations

import dataclasses
from argparse import Namespace
from typing import TYPE_CHECKING

from ..errors import SglError
from ..gis.inputs import Features, MaskRaster, RasterInput
from ..gis.read import csv_labels
from ..gis.read.refusals import is_only_a_raster
from ..gis.read.vector import read_features
from ..jobs.specs import (
    ApplyJob,
    AssessJob,
    ClassifyJob,
    CleanJob,
    Job,
    MapOutputs,
    SampleJob,
    SceneInput,
    SuperpixelsJob,
)
from ..monitor import Monitor
from ..settings import Settings

if TYPE_CHECKING:
    from ..jobs.batch.run import Batch

_ONE_SCENE_ONLY = ("labels", "confidence", "probabilities", "novelty", "suggestions", "report")


def make_job(given: Namespace) -> Job:
    if given.command == "clean":
        return CleanJob(RasterInput.from_source(given.map), given.min_pixels, given.output, given.polygons)
    if given.command == "sample":
        return SampleJob(
            RasterInput.from_source(given.map), given.per_class, given.output, given.seed, given.design, given.total
        )
    if given.command == "assess":
        truth = _labels(given.reference, given)
        exclude = _features(given.exclude, given.field, given, values=False) if given.exclude else None
        layer, raster = (truth, None) if isinstance(truth, Features) else (None, truth)
        return AssessJob(
            RasterInput.from_source(given.map), layer, raster, exclude, given.report, given.matrix, given.design
        )
    if given.command == "apply":
        if len(given.scenes) > 1 or given.scheduler or given.also:
            raise SglError("Several scenes, --scheduler and --also need --output-folder in place of --output.")
        scene = _scene_to_apply_to(given.scenes[0], given)
        return ApplyJob(
            scene,
            _labels(given.labels, given) if given.labels else None,
            _outputs(given),
            keep_labels=not given.no_keep_labels,
        )
    scene = _stack(given, dataclasses.replace(_raster(given.scene, given), bands=given.bands))
    scene = dataclasses.replace(scene, mask=_features(given.mask) if given.mask else None)
    if given.command == "superpixels":
        return SuperpixelsJob(scene, given.output, given.polygons)
    scene = dataclasses.replace(scene, segments=_raster(given.segments, given) if given.segments else None)
    return ClassifyJob(
        scene,
        _labels(given.labels, given),
        _outputs(given),
        given.output_segments,
        given.training,
        keep_labels=not given.no_keep_labels,
    )


def make_batch(given: Namespace, monitor: Monitor) -> Batch:
    from ..gis.read.listing import list_scenes
    from ..jobs.batch.run import Batch

    if flag := next((name for name in _ONE_SCENE_ONLY if vars(given)[name]), None):
        raise SglError(f"--{flag} is for a single scene, with --output. See also --also.")
    scenes = [_scene_to_apply_to(path, given) for path in list_scenes(given.scenes, monitor)]
    return Batch(scenes, given.output_folder, tuple(given.also), given.scheduler)


def _scene_to_apply_to(path: str, given: Namespace) -> SceneInput:
    """For one scene and for each of a batch alike."""
    return dataclasses.replace(_stack(given, _raster(path, given)), training=given.training, match=given.match)


def _raster(source: str, given: Namespace) -> RasterInput:
    return dataclasses.replace(RasterInput.from_source(source), mask_clouds=not given.no_cloud_mask)


def _settings(given: Namespace) -> Settings:
    return Settings(
        **{field.name: vars(given)[field.name] for field in dataclasses.fields(Settings) if field.name in given}
    )


def _stack(given: Namespace, raster: RasterInput) -> SceneInput:
    if given.mask_values and not given.mask_raster:
        raise SglError("--mask-values needs --mask-raster.")
    mask = MaskRaster(_raster(given.mask_raster, given), given.mask_values) if given.mask_raster else None
    return SceneInput(raster, _settings(given), more=[_raster(each, given) for each in given.more], mask_raster=mask)


def _outputs(given: Namespace) -> MapOutputs:
    return MapOutputs(
        given.output,
        given.confidence,
        given.probabilities,
        given.novelty,
        given.suggestions,
        given.n_suggestions,
        given.report,
    )


def _labels(source: str, given: Namespace) -> Features | RasterInput:
    raster = RasterInput.from_source(source)
    if "|layername=" not in source and is_only_a_raster(raster.path):
        return dataclasses.replace(raster, crs=given.crs)
    return _features(source, given.field, given)


def _features(source: str, field: str = "", given: Namespace | None = None, values: bool = True) -> Features:
    crs, encoding = (given.crs, given.encoding) if given else ("", "")
    if field and source.lower().endswith(csv_labels.EXTENSIONS):
        return csv_labels.read_csv_labels(source, field if values else "", crs, encoding)
    path, _, layer = source.partition("|layername=")
    features = read_features(path, field if values else "", layer, encoding)
    return dataclasses.replace(features, crs=crs or features.crs)
