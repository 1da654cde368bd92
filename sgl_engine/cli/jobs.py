"""From a command's arguments to its job."""

from __future__ import annotations

import dataclasses
from argparse import Namespace
from collections.abc import Callable

from ..errors import SglError
from ..gis.inputs import TABLES, MaskRaster, RasterInput, Rectangle, VectorInput
from ..gis.labels.csv_labels import read_csv_labels
from ..gis.labels.register import read_register
from ..gis.labels.tables import read_table
from ..gis.labels.vector import read_features
from ..gis.library import spatial_reference
from ..gis.rasters.refusals import is_only_a_raster
from ..jobs.job import Figures, Job
from ..jobs.specs import (
    ApplyJob,
    AssessJob,
    BatchJob,
    ChangeJob,
    ClassifyJob,
    CleanJob,
    FindJob,
    MapOutputs,
    OpenJob,
    ParcelsJob,
    SampleJob,
    SceneInput,
    SuperpixelsJob,
)
from ..settings import Settings

_ONE_SCENE_ONLY = (
    "labels",
    "confidence",
    "probabilities",
    "novelty",
    "suggestions",
    "report",
    "areas",
    "min_confidence",
)


def _open(given: Namespace) -> OpenJob:
    return OpenJob(given.product, given.output, not given.no_cloud_mask, _extent(given))


def _extent(given: Namespace) -> Rectangle | None:
    return Rectangle.from_text(given.extent) if given.extent else None


def _superpixels(given: Namespace) -> SuperpixelsJob:
    return SuperpixelsJob(_scene(given), given.output, given.polygons)


def _classify(given: Namespace) -> ClassifyJob:
    scene = dataclasses.replace(_scene(given), segments=_raster(given.segments, given) if given.segments else None)
    labels = _labels(given.labels, given)
    return ClassifyJob(scene, labels, _outputs(given), given.output_segments, given.training, not given.no_keep_labels)


def _apply(given: Namespace) -> ApplyJob | BatchJob:
    scene = _stack(given, _raster(given.scenes[0], given))
    scene = dataclasses.replace(scene, training=given.training, match=given.match)
    if given.output_folder:
        if flag := next((name for name in _ONE_SCENE_ONLY if vars(given)[name]), None):
            raise SglError(f"--{flag.replace('_', '-')} is for a single scene, with --output. See also --also.")
        return BatchJob(scene, given.scenes, given.output_folder, given.also, given.scheduler)
    if len(given.scenes) > 1 or given.scheduler or given.also:
        raise SglError("Several scenes, --scheduler and --also need --output-folder in place of --output.")
    labels = _labels(given.labels, given) if given.labels else None
    return ApplyJob(scene, labels, _outputs(given), not given.no_keep_labels)


def _parcels(given: Namespace) -> ParcelsJob:
    path, _, layer = given.parcels.partition("|layername=")
    register = read_register(path, given.parcel_field, layer, given.encoding)
    labels = _labels(given.labels, given) if given.labels else None
    scene = dataclasses.replace(_scene(given), training=given.training)
    return ParcelsJob(scene, register, labels, given.output, given.areas, given.report)


def _change(given: Namespace) -> ChangeJob:
    if given.mask_values and not (given.mask_raster or given.later_mask_raster):
        raise SglError("--mask-values needs --mask-raster or --later-mask-raster.")
    polygons = _features(given.mask) if given.mask else None
    earlier, later = (
        SceneInput(
            _raster(path, given), _settings(given), polygons, mask_raster=_mask(mask, given), extent=_extent(given)
        )
        for path, mask in ((given.scene, given.mask_raster), (given.later, given.later_mask_raster))
    )
    labels, later_labels = (_labels(each, given) if each else None for each in (given.labels, given.later_labels))
    outputs = MapOutputs(given.output, probabilities=given.probability, report=given.report, areas=given.areas)
    return ChangeJob(earlier, later, labels, later_labels, outputs, given.output_earlier, given.output_later)


def _find(given: Namespace) -> FindJob:
    given.field = given.field or ("class" if given.target else "")
    outputs = MapOutputs(
        given.output,
        probabilities=given.probability,
        suggestions=given.suggestions,
        suggestion_count=given.n_suggestions,
        report=given.report,
        areas=given.areas,
    )
    return FindJob(_scene(given), _labels(given.labels, given), outputs, given.target, given.threshold)


def _clean(given: Namespace) -> CleanJob:
    return CleanJob(
        RasterInput.from_source(given.map),
        given.min_pixels,
        given.output,
        given.polygons,
        min_hectares=given.min_hectares,
        legend=(read_table(given.legend) or [[]]) if given.legend else [],
        legend_path=given.legend.partition("|")[0],
        areas=given.areas,
    )


def _sample(given: Namespace) -> SampleJob:
    raster = RasterInput.from_source(given.map)
    return SampleJob(raster, given.per_class, given.output, given.seed, given.design, given.total)


def _assess(given: Namespace) -> AssessJob:
    truth = _labels(given.reference, given)
    exclude = _features(given.exclude, given.field, given, values=False) if given.exclude else None
    layer, raster = (truth, None) if isinstance(truth, VectorInput) else (None, truth)
    mapped = RasterInput.from_source(given.map)
    return AssessJob(mapped, layer, raster, exclude, given.report, given.matrix, given.design)


#: For each command: the function that makes its job.
JOBS: dict[str, Callable[[Namespace], Job[Figures]]] = {
    "open": _open,
    "superpixels": _superpixels,
    "classify": _classify,
    "apply": _apply,
    "parcels": _parcels,
    "change": _change,
    "find": _find,
    "clean": _clean,
    "sample": _sample,
    "assess": _assess,
}


def _scene(given: Namespace) -> SceneInput:
    scene = _stack(given, dataclasses.replace(_raster(given.scene, given), bands=given.bands))
    return dataclasses.replace(scene, mask=_features(given.mask) if given.mask else None)


def _raster(source: str, given: Namespace) -> RasterInput:
    return dataclasses.replace(RasterInput.from_source(source), mask_clouds=not given.no_cloud_mask)


def _settings(given: Namespace) -> Settings:
    return Settings(
        **{field.name: vars(given)[field.name] for field in dataclasses.fields(Settings) if field.name in given}
    )


def _stack(given: Namespace, raster: RasterInput) -> SceneInput:
    if given.mask_values and not given.mask_raster:
        raise SglError("--mask-values needs --mask-raster.")
    return SceneInput(
        raster,
        _settings(given),
        more=[_raster(each, given) for each in given.more],
        mask_raster=_mask(given.mask_raster, given),
        extent=_extent(given),
    )


def _mask(source: str, given: Namespace) -> MaskRaster | None:
    return MaskRaster(_raster(source, given), given.mask_values) if source else None


def _outputs(given: Namespace) -> MapOutputs:
    return MapOutputs(
        given.output,
        given.confidence,
        given.probabilities,
        given.novelty,
        given.suggestions,
        given.n_suggestions,
        given.report,
        given.areas,
        given.min_confidence,
    )


def _labels(source: str, given: Namespace) -> VectorInput | RasterInput:
    raster = RasterInput.from_source(source)
    if "|layername=" not in source and is_only_a_raster(raster.path):
        return dataclasses.replace(raster, crs=given.crs)
    return _features(source, given.field, given)


def _features(source: str, field: str = "", given: Namespace | None = None, values: bool = True) -> VectorInput:
    crs, encoding = (given.crs, given.encoding) if given else ("", "")
    in_degrees = bool(crs and spatial_reference(crs).IsGeographic())
    if given and source.lower().endswith(TABLES):
        features = read_csv_labels(source, field if values else "", crs, encoding)
    else:
        path, _, layer = source.partition("|layername=")
        features = read_features(path, field if values else "", layer, encoding)
    return dataclasses.replace(features, crs=crs or features.crs, in_degrees=in_degrees or features.in_degrees)
