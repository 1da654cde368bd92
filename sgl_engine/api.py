"""The engine on arrays, without GDAL or QGIS."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .assumptions import Assumption
from .data.arrays import Frame, as_label_image, as_source, frame_of, on_frame
from .data.band_axis import bands_first, require_bands_last
from .data.source import ArraySource
from .data.windows import Window
from .diagnostics.novel_share import log_novel_share
from .errors import SglError
from .execution.runtime import Runtime
from .hms.tiling import Segmentation
from .kinds.change import compare_class_maps, fit_change
from .kinds.land_cover import fit_land_cover
from .kinds.one_class import class_called, fit_one_class
from .methods.automatic.recipe import Recipe
from .methods.automatic.table import RECIPE
from .methods.change.class_maps import ClassImage, looks_like_classes
from .methods.change.comparison import Comparison
from .methods.change.dates import about_date
from .methods.given_labels import ImageLabels
from .methods.layout import lay_out
from .methods.scene import PreparedScene, require_automatic
from .methods.training.training import Training, load_training
from .monitor import Monitor, Recorder, listed
from .parcel_images import ParcelTable, classify_parcel_image
from .results import Applied, Change, Found, Result
from .settings import ALIGN, MATCH, MIN_CONFIDENCE, THRESHOLD, Settings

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
    """Cut a scene into HMS superpixels.

    Parameters
    ----------
    cube : array (rows, columns, bands), DataArray or Dataset
        The scene. NaN and masked values are nodata.
    monitor : Monitor, optional
        Receives the progress and the log, and can cancel the work.
    **options
        The fields of `Settings`, such as `as_declared` and `threads`.

    Returns
    -------
    array (rows, columns)
        The id of each pixel's superpixel, from 1. It is 0 on nodata.

    Raises
    ------
    SglError
        If the cube or an option is bad.

    Examples
    --------
    >>> segments = sgl_engine.superpixels(cube)
    >>> segments.shape, int(segments.min())
    ((48, 60), 1)
    """
    settings = _settings(options)
    source = as_source(cube, settings.as_declared)
    require_bands_last(cube, settings.as_declared)
    with _running(settings, monitor, source) as (runtime, _):
        return _whole(lay_out(source, settings, None, runtime).nodes.segmentation)


def prepare(
    cube: Any, *, segments: Any = None, recipe: Recipe = RECIPE, monitor: Monitor | None = None, **options: Any
) -> Scene:
    """Do all the work on a scene that needs no labels.

    Parameters
    ----------
    cube : array (rows, columns, bands), DataArray or Dataset
        The scene. NaN and masked values are nodata.
    segments : array (rows, columns), optional
        Segments to use in place of HMS. Each whole number is a segment, and NaN or a masked pixel is in none.
    recipe : Recipe
        Another recipe than the usual one, for experiments.
    monitor : Monitor, optional
        Receives the progress and the log, and can cancel the work.
    **options
        The fields of `Settings`, such as `as_declared` and `threads`.

    Returns
    -------
    Scene
        The prepared scene, which can be classified again and again.

    Raises
    ------
    SglError
        If the cube or an option is bad.

    Examples
    --------
    >>> scene = sgl_engine.prepare(cube)
    >>> scene.classify(labels).classes.shape
    (48, 60)
    """
    settings = _settings(options)
    source = as_source(cube, settings.as_declared)
    frame = frame_of(cube)
    given = None if segments is None else as_source(on_frame(segments, frame, "segments", np.nan))
    with _running(settings, monitor, source) as (runtime, log):
        prepared = PreparedScene(source, settings, runtime, given, recipe=recipe)
    return Scene(prepared, cube, source, frame, runtime.seconds, log.assumptions)


def apply(
    training: Training,
    cube: Any,
    labels: Any = None,
    *,
    match: str = "automatic",
    keep_labels: bool = True,
    min_confidence: float = 0.0,
    recipe: Recipe = RECIPE,
    monitor: Monitor | None = None,
    **options: Any,
) -> Applied:
    """Map a scene with the training of another.

    Parameters
    ----------
    training : Training
        From `Result.training` or `load_training`.
    cube : array (rows, columns, bands), DataArray or Dataset
        The scene. NaN and masked values are nodata.
    labels : array (rows, columns), optional
        A few labels on this scene, with 0 for unlabelled. They add to the training, and may bring new classes.
    match : {"automatic", "as-is", "match"}
        Whether to match the scene's values to those of the training scene.
    keep_labels : bool
        Whether each labelled pixel gets its label's class.
    min_confidence : float
        A pixel whose confidence is below this gets the code that follows the highest.
    recipe : Recipe
        Another recipe than the usual one, for experiments.
    monitor : Monitor, optional
        Receives the progress and the log, and can cancel the work.
    **options
        The fields of `Settings`, such as `as_declared` and `threads`.

    Returns
    -------
    Applied
        The map, in the training's codes.

    Raises
    ------
    SglError
        If the scene's bands cannot be paired with the training's, or an input or an option is bad.

    Examples
    --------
    >>> training = sgl_engine.prepare(cube).classify(labels).training
    >>> sgl_engine.apply(training, cube[::-1]).codes.tolist()
    [1, 2, 3]
    """
    settings = _settings(options).for_training(_checked_training(training))
    source = as_source(cube, settings.as_declared)
    return _apply(
        training, source, frame_of(cube), labels, match, keep_labels, min_confidence, settings, recipe, monitor
    )


def change(
    earlier: Any,
    later: Any,
    labels: Any = None,
    *,
    later_labels: Any = None,
    marks: Any = None,
    threshold: float = 0.5,
    align: bool = True,
    recipe: Recipe = RECIPE,
    monitor: Monitor | None = None,
    **options: Any,
) -> Change:
    """Map what has changed between two dates.

    Parameters
    ----------
    earlier, later : array (rows, columns, bands) or DataArray
        The two dates, with any bands. Arrays must have the same rows and columns, and DataArrays are compared place by
        place. Two images of classes, in which 0 is nodata, are compared class by class.
    labels, later_labels : array (rows, columns), optional
        Each date's classes, with 0 for unlabelled pixels. The map then says from what to what the land has changed.
    marks : array (rows, columns), optional
        It is 2 where you know that the land has changed, 1 where you know that it has not, and 0 elsewhere.
    threshold : float
        The probability from which a pixel counts as change.
    align : bool
        Whether to measure the shift between the dates, and take it out.
    recipe : Recipe
        The parts of the Automatic method, for those who experiment with it.
    monitor : Monitor, optional
        Receives the progress and the log, and can cancel the work.
    **options
        The fields of `Settings`.

    Returns
    -------
    Change
        The map, and the probability of change.

    Raises
    ------
    SglError
        If the dates do not overlap, or an option is bad.

    Examples
    --------
    >>> later = cube.copy()
    >>> later[:12, :12] = cube[:12, :12, ::-1] * 2
    >>> int(sgl_engine.change(cube, later).classes[5, 5])
    2
    """
    settings = _settings(options)
    threshold = THRESHOLD.checked(threshold)
    require_automatic(settings, "A map of change")
    frame = frame_of(earlier)
    with about_date(0):
        sources = [as_source(earlier, settings.as_declared)]
    with about_date(1):
        sources.append(as_source(on_frame(later, frame, "pixels", np.nan), settings.as_declared))
    for cube in (earlier, later):
        require_bands_last(cube, settings.as_declared)
    shape = sources[0].shape[:2]
    if sources[1].shape[:2] != shape:
        raise SglError(f"The dates must be on one grid. Their shapes are {shape} and {sources[1].shape[:2]}.")
    given = [None if each is None else _labels(each, sources[0], frame, 1) for each in (labels, later_labels)]
    has_marks = marks is not None and np.any(as_label_image(marks, sources[0].shape, frame))
    marked = _labels(marks, sources[0], frame, 1) if has_marks else None
    with _running(settings, monitor, *sources) as (runtime, log):
        are_class_maps = all(map(looks_like_classes, sources))
        if are_class_maps and not (marked or any(given)):
            found = compare_class_maps([ClassImage.of(each) for each in sources], shape, recipe.tuning, runtime)
        else:
            if are_class_maps:
                log.warn(
                    "Both dates look like class maps, which take no marks or labels. Since some are given, their "
                    "values are compared as imagery. To compare their classes, give none."
                )
            comparison = Comparison(sources, settings, ALIGN.checked(align), recipe, runtime)
            found = fit_change(comparison, given, marked, runtime)
        return Change.of(found, threshold, frame, log.assumptions, runtime)


@dataclass(frozen=True)
class Scene:
    """A scene that `prepare` has made ready for labels. Its methods may be called many times, and from several threads.

    Attributes
    ----------
    seconds : dict
        The time that each stage took.
    assumptions : list of Assumption
        What was guessed about the cube, such as which values are fill.
    """

    _prepared: PreparedScene
    _cube: Any
    _source: ArraySource
    _frame: Frame
    seconds: dict[str, float]
    assumptions: list[Assumption]

    @property
    def warnings(self) -> list[str]:
        """The warnings that preparing the scene gave."""
        return self._prepared.log.warnings

    @property
    def segments(self) -> np.ndarray:
        """The finest superpixels: ids 1..n, and 0 on nodata."""
        require_bands_last(self._cube, self._prepared.settings.as_declared)
        with Runtime(self._prepared.settings) as runtime:
            return _whole(self._prepared.method.segmentation(runtime))

    @contextmanager
    def _working(self, monitor: Monitor | None) -> Iterator[tuple[Runtime, Recorder]]:
        """Give a runtime for more work on the scene, and a log that starts with what was assumed of it."""
        with _running(self._prepared.settings, monitor) as (runtime, log):
            log.assumptions += self.assumptions
            yield runtime, log

    def classify(
        self, labels: Any, *, keep_labels: bool = True, min_confidence: float = 0.0, monitor: Monitor | None = None
    ) -> Result:
        """Make a land-cover map from a few labels.

        Parameters
        ----------
        labels : array (rows, columns)
            Whole numbers, with 0 for unlabelled pixels. Touching pixels of one class count as one label.
        keep_labels : bool
            Whether each labelled pixel gets its label's class. Turn it off for rough labels.
        min_confidence : float
            A pixel whose confidence is below this gets the code that follows the highest.
        monitor : Monitor, optional
            Receives the progress and the log, and can cancel the work.

        Returns
        -------
        Result
            The map, with its confidence and its estimated accuracy.

        Raises
        ------
        SglError
            If the labels do not fit the scene, or fewer than two classes lie on data.

        Examples
        --------
        >>> result = sgl_engine.prepare(cube).classify(labels)
        >>> result.codes.tolist(), result.estimated_accuracy > 0.5
        ([1, 2, 3], True)
        """
        least = MIN_CONFIDENCE.checked(min_confidence)
        given = _labels(labels, self._source, self._frame, 2)
        with self._working(monitor) as (runtime, log):
            cover = fit_land_cover(self._prepared, given, runtime, keep_labels)
            return Result.of(cover, given.dtype, least, self._frame, log.assumptions, runtime)

    def classify_parcels(
        self, parcels: Any, labels: Any, *, checks: Any = None, monitor: Monitor | None = None
    ) -> ParcelTable:
        """Audit a register: give each parcel a status and a final class.

        Parameters
        ----------
        parcels : array (rows, columns)
            The id of each pixel's parcel, and 0 for none.
        labels : dict or array (rows, columns)
            The declared class of some or all of the ids. In an image, a parcel's commonest label is its declared class.
        checks : dict or array (rows, columns), optional
            The class that a person has seen in some parcels. It overrules the declaration.
        monitor : Monitor, optional
            Receives the progress and the log, and can cancel the work.

        Returns
        -------
        record array
            A row for each id, with the columns parcel, sgl_class, sgl_conf, sgl_doubt, sgl_purity, sgl_pixels,
            sgl_status and sgl_final. The classes are codes, and 0 is none.

        Raises
        ------
        SglError
            If the parcels do not fit the scene, or fewer than two classes are known.

        Examples
        --------
        >>> parcels = np.arange(48)[:, None] // 4 * 15 + np.arange(60) // 4 + 1
        >>> rows = sgl_engine.prepare(cube).classify_parcels(parcels, {1: 1, 2: 1, 4: 2, 5: 2}, checks={2: 1})
        >>> rows.sgl_status[1:3].tolist()
        ['confirmed', 'not declared']
        """
        image, given, seen = (
            each
            if each is None or isinstance(each, Mapping)
            else np.asarray(as_label_image(each, self._source.shape, self._frame))
            for each in (parcels, labels, checks)
        )
        with self._working(monitor) as (runtime, _):
            return classify_parcel_image(self._prepared, np.asarray(image), given, seen, runtime)

    def find(
        self, labels: Any, *, target: int | None = None, threshold: float = 0.5, monitor: Monitor | None = None
    ) -> Found:
        """Map one class from examples of it.

        Parameters
        ----------
        labels : array (rows, columns)
            Whole numbers or booleans, with 0 for unlabelled pixels.
        target : int, optional
            The class to find. The other labels are then counter-examples. By default every label is an example.
        threshold : float
            The probability from which a pixel counts as the class.
        monitor : Monitor, optional
            Receives the progress and the log, and can cancel the work.

        Returns
        -------
        Found
            The map, and the probability of the class.

        Raises
        ------
        SglError
            If no example lies on data, or an option is bad.

        Examples
        --------
        >>> found = sgl_engine.prepare(cube).find(labels == 3)
        >>> np.unique(found.classes).tolist()
        [1, 2]
        """
        threshold = THRESHOLD.checked(threshold)
        given = _labels(
            labels.astype(np.uint8) if getattr(labels, "dtype", None) == np.bool_ else labels,
            self._source,
            self._frame,
            1,
        )
        with self._working(monitor) as (runtime, log):
            if target is None and len(given.classes) > 1:
                log.warn(
                    f"The labels hold several classes ({listed(each.name for each in given.classes)}), and all are "
                    "taken as examples. To find one of them, give it as the target."
                )
            wanted = None if target is None else class_called(given.classes, str(target))
            found = fit_one_class(self._prepared, given, wanted, runtime)
            return Found.of(found, threshold, self._frame, log.assumptions, runtime)

    def apply(
        self,
        training: Training,
        labels: Any = None,
        *,
        match: str = "automatic",
        keep_labels: bool = True,
        min_confidence: float = 0.0,
        monitor: Monitor | None = None,
    ) -> Applied:
        """Map this scene with the training of another.

        Parameters
        ----------
        training : Training
            From `Result.training` or `load_training`.
        labels : array (rows, columns), optional
            A few labels on this scene, with 0 for unlabelled. They add to the training, and may bring new classes.
        match : {"automatic", "as-is", "match"}
            Whether to match the scene's values to those of the training scene.
        keep_labels : bool
            Whether each labelled pixel gets its label's class.
        min_confidence : float
            A pixel whose confidence is below this gets the code that follows the highest.
        monitor : Monitor, optional
            Receives the progress and the log, and can cancel the work.

        Returns
        -------
        Applied
            The map, in the training's codes.

        Raises
        ------
        SglError
            If the scene's bands cannot be paired with the training's, or an input or an option is bad.

        Examples
        --------
        >>> scene = sgl_engine.prepare(cube)
        >>> scene.apply(scene.classify(labels).training).matched
        False
        """
        scene = self._prepared
        settings = scene.settings.for_training(_checked_training(training))
        source = self._source if settings == scene.settings else as_source(self._cube, settings.as_declared)
        return _apply(
            training,
            source,
            self._frame,
            labels,
            match,
            keep_labels,
            min_confidence,
            settings,
            scene.recipe,
            monitor,
        )


def _apply(
    training: Training,
    source: ArraySource,
    frame: Frame,
    labels: Any,
    match: str,
    keep_labels: bool,
    min_confidence: float,
    settings: Settings,
    recipe: Recipe,
    monitor: Monitor | None,
) -> Applied:
    """See a source through a training, and map it."""
    match = MATCH.checked(match)
    least = MIN_CONFIDENCE.checked(min_confidence)
    if source.shape[0] == training.band_total != source.shape[2] and not any(source.facts.names):
        raise bands_first(source.shape)
    has_labels = labels is not None and np.any(as_label_image(labels, source.shape, frame))
    given = _labels(labels, source, frame, 1) if has_labels else None
    settings = replace(settings, method="automatic")
    with _running(settings, monitor, source) as (runtime, log):
        scene = PreparedScene(source, settings, runtime, training=training, match=match, recipe=recipe)
        applied = Applied.of(fit_land_cover(scene, given, runtime, keep_labels), least, frame, log.assumptions, runtime)
        log_novel_share(applied.novel_share, log, scene.tuning.warnings)
    return applied


def _settings(options: dict[str, Any]) -> Settings:
    """Return the settings for a function's keywords. It also takes `memory`, as the other front ends call that."""
    return Settings(**{"memory_mb" if name == "memory" else name: value for name, value in options.items()})


@contextmanager
def _running(settings: Settings, monitor: Monitor | None, *sources: ArraySource) -> Iterator[tuple[Runtime, Recorder]]:
    """Give a runtime, and its log. That starts with what was assumed when the `sources` were made."""
    log = Recorder(monitor)
    for assumption in (each for source in sources for each in source.assumptions):
        log.assume(assumption)
    with Runtime(settings, log) as runtime:
        yield runtime, log


def _labels(labels: Any, source: ArraySource, frame: Frame, fewest: int) -> ImageLabels:
    """Return a user's image as labels on the source's grid. It must have `fewest` classes."""
    return ImageLabels(as_label_image(labels, source.shape, frame), source.shape[:2], fewest)


def _checked_training(training: Any) -> Training:
    """Return the training, and refuse anything else."""
    if not isinstance(training, Training):
        raise SglError("The training must come from `result.training` or from `load_training`.")
    return training


def _whole(segmentation: Segmentation) -> np.ndarray:
    """Return the ids of all of a scene's superpixels as one image."""
    return segmentation.ids.read(Window.whole(segmentation.ids.shape)).copy()
