"""The engine on arrays, without GDAL or QGIS."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .data.arrays import Frame, as_label_image, as_source, bands_first, frame_of, on_frame
from .data.source import Source
from .data.windows import Window
from .diagnostics.estimate import estimate_accuracy, log_rough_labels
from .diagnostics.novel_share import log_novel_share, sampled_novel_share
from .errors import SglError
from .execution.runtime import Runtime
from .hms.tiling import Segmentation
from .methods.automatic.recipe import Recipe
from .methods.automatic.table import RECIPE
from .methods.labels import labels_from_array
from .methods.layout import lay_out
from .methods.model import Model
from .methods.scene import PreparedScene, map_blocks, require_automatic
from .methods.training.training import Training, load_training
from .monitor import Monitor
from .results import Applied, Change, Found, Mapper, Result
from .settings import MATCHES, Settings
from .tasks import classify_parcel_image, compare_sources, find_in_image

__all__ = [
    "Applied",
    "Change",
    "Found",
    "Result",
    "Scene",
    "Training",
    "apply",
    "change",
    "load_training",
    "prepare",
    "superpixels",
]


def superpixels(cube: Any, *, monitor: Monitor | None = None, **options: Any) -> np.ndarray:
    """HMS superpixels of a cube (rows, columns, bands): ids 1..n, and 0 on nodata.

    `options` are the fields of `Settings`.
    """
    settings = Settings(**options)
    with Runtime(settings, monitor) as runtime:
        return _whole(lay_out(as_source(cube), settings, None, runtime).nodes.segmentation)


def prepare(
    cube: Any, *, segments: Any = None, recipe: Recipe = RECIPE, monitor: Monitor | None = None, **options: Any
) -> Scene:
    """Do the work that needs no labels, on a cube (rows, columns, bands) with NaN for nodata, or on a DataArray.

    `segments` (rows, columns) replaces HMS: each whole number is a segment, and NaN or a masked
    pixel is in none. `options` are the fields of `Settings`.
    """
    settings = Settings(**options)
    source = as_source(cube)
    frame = frame_of(cube)
    given = None if segments is None else as_source(on_frame(segments, frame, "segments", np.nan))
    with Runtime(settings, monitor) as runtime:
        prepared = PreparedScene(source, settings, runtime, given, recipe=recipe)
    return Scene(prepared, source, frame, runtime.seconds)


def apply(
    training: Training,
    cube: Any,
    labels: Any = None,
    *,
    match: str = "automatic",
    keep_labels: bool = True,
    recipe: Recipe = RECIPE,
    monitor: Monitor | None = None,
    **options: Any,
) -> Applied:
    """Like `Scene.apply`, for a cube that need not be prepared."""
    return _apply(
        training, as_source(cube), frame_of(cube), labels, match, keep_labels, Settings(**options), recipe, monitor
    )


def change(
    earlier: Any,
    later: Any,
    labels: Any = None,
    *,
    later_labels: Any = None,
    recipe: Recipe = RECIPE,
    monitor: Monitor | None = None,
    **options: Any,
) -> Change:
    """What has changed between two cubes on one grid. With `labels` of the earlier date, also from what to what."""
    settings = Settings(**options)
    require_automatic(settings, "A map of change")
    sources = [as_source(earlier), as_source(later)]
    frame = frame_of(earlier)
    images = [
        None if each is None else as_label_image(each, sources[0].shape, frame) for each in (labels, later_labels)
    ]
    with Runtime(settings, monitor) as runtime:
        return compare_sources(sources, images, settings, recipe, runtime)


@dataclass(frozen=True)
class Scene:
    """A prepared scene. Its methods may be called many times, and from several threads."""

    _prepared: PreparedScene
    _source: Source
    _frame: Frame
    #: The time of each stage.
    seconds: dict[str, float]

    @property
    def warnings(self) -> list[str]:
        """Those that preparing the scene gave."""
        return self._prepared.log.warnings

    @property
    def segments(self) -> np.ndarray:
        """The finest superpixels: ids 1..n, and 0 on nodata."""
        with Runtime(self._prepared.settings) as runtime:
            return _whole(self._prepared.method.segmentation(runtime))

    def classify(self, labels: Any, *, keep_labels: bool = True, monitor: Monitor | None = None) -> Result:
        """`labels` (rows, columns) holds whole numbers, with 0 for unlabelled pixels.

        With `keep_labels`, each labelled pixel gets its label's class. Turn it off for labels that are rough.
        The Paper method ignores it.
        """
        scene = self._prepared
        image = as_label_image(labels, self._source.shape, self._frame)
        placed, codes = labels_from_array(image, scene.valid.read(Window.whole(scene.shape)))
        with Runtime(scene.settings, monitor) as runtime:
            fit = scene.fit(placed, runtime, keep_labels)
            novel_share = sampled_novel_share(fit.appearance)
            log_novel_share(novel_share, runtime.monitor, scene.tuning.warnings)
            classes, confidence, _ = _map_arrays(fit.model, codes, scene.shape, False, runtime)
        estimate = estimate_accuracy(scene.sample, fit, scene.tuning.estimate)
        log_rough_labels(estimate, runtime.monitor)
        mapper = Mapper(scene, fit, placed.places, self._frame)
        span = estimate.low, estimate.high
        return Result(classes, confidence, codes, runtime.seconds, mapper, estimate.accuracy, span, novel_share, fit)

    def classify_parcels(self, parcels: Any, labels: Any, *, monitor: Monitor | None = None) -> np.recarray:
        """One row for each id in `parcels` (rows, columns), in which 0 is no parcel.

        `labels` maps some ids to their declared classes. It may also be an image, as for `classify`: a parcel's
        commonest label is then its declared class. The columns are parcel, sgl_class, sgl_conf, sgl_doubt, sgl_purity
        and sgl_pixels.
        """
        shape = self._source.shape
        image = np.asarray(as_label_image(parcels, shape, self._frame))
        given = labels if isinstance(labels, Mapping) else as_label_image(labels, shape, self._frame)
        with Runtime(self._prepared.settings, monitor) as runtime:
            return classify_parcel_image(self._prepared, image, given, runtime)

    def find(
        self, labels: Any, *, target: int | None = None, threshold: float = 0.5, monitor: Monitor | None = None
    ) -> Found:
        """A map of one class. Every label is an example of it, or with a `target` the others are counter-examples."""
        image = as_label_image(labels, self._source.shape, self._frame)
        with Runtime(self._prepared.settings, monitor) as runtime:
            return find_in_image(self._prepared, image, target, threshold, self._frame, runtime)

    def apply(
        self,
        training: Training,
        labels: Any = None,
        *,
        match: str = "automatic",
        keep_labels: bool = True,
        monitor: Monitor | None = None,
    ) -> Applied:
        """Map this scene with another's training. A few `labels` of its own add to that, and may bring new classes.

        `match` is "as-is", "match" to match the values to the training scene's, or "automatic".
        """
        scene = self._prepared
        return _apply(
            training, self._source, self._frame, labels, match, keep_labels, scene.settings, scene.recipe, monitor
        )


def _apply(
    training: Training,
    source: Source,
    frame: Frame,
    labels: Any,
    match: str,
    keep_labels: bool,
    settings: Settings,
    recipe: Recipe,
    monitor: Monitor | None,
) -> Applied:
    if not isinstance(training, Training):
        raise SglError("The training must come from `result.training` or from `load_training`.")
    if match not in MATCHES:
        raise SglError(f"match must be one of {', '.join(MATCHES)}, not {match!r}.")
    if source.shape[0] == training.band_total != source.shape[2] and not any(source.facts.names):
        raise bands_first(source.shape)
    settings = replace(settings, method="automatic")
    codes = [each.code for each in training.classes]
    placed = None
    with Runtime(settings, monitor) as runtime:
        scene = PreparedScene(source, settings, runtime, training=training, match=match, recipe=recipe)
        if labels is not None and np.any(image := as_label_image(labels, source.shape, frame)):
            placed, own = labels_from_array(image, scene.valid.read(Window.whole(scene.shape)), fewest=1)
            codes += [code for code in own.tolist() if code not in codes]
            placed = placed.renumbered(np.array([codes.index(code) for code in own.tolist()]))
        transferred = scene.model_of(placed, runtime, keep_labels)
        classes, confidence, novel = _map_arrays(transferred.model, np.array(codes), scene.shape, True, runtime)
        log_novel_share(novel, runtime.monitor, scene.tuning.warnings)
    mapper = Mapper(scene, transferred, placed.places if placed else None, frame)
    return Applied(classes, confidence, np.array(codes), runtime.seconds, mapper, novel, scene.matched)


def _map_arrays(
    model: Model, codes: np.ndarray, shape: tuple[int, ...], novelty: bool, runtime: Runtime
) -> tuple[np.ndarray, np.ndarray, float]:
    """The classes, the confidence, and if asked for, the share of novel pixels."""
    classes = np.empty(shape, codes.dtype)
    confidence = np.empty(shape, np.float32)
    table = np.append(codes, codes.dtype.type(0))
    novel = 0
    for block in map_blocks(model, Window.whole(shape), runtime, novelty=novelty):
        classes[block.window.slices] = table[block.classes]
        confidence[block.window.slices] = block.confidence
        novel += block.novel_pixels
    return classes, confidence, novel / np.count_nonzero(np.isfinite(confidence))


def _whole(segmentation: Segmentation) -> np.ndarray:
    return segmentation.ids.read(Window.whole(segmentation.ids.shape)).copy()
