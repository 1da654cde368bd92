"""The last prepared scene, kept for as long as its files and settings stay the same."""

from __future__ import annotations

from dataclasses import dataclass

from ...data.source import Part
from ...errors import NoDataError, SglError
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import RasterInput, VectorInput
from ...gis.labels.placing import PlacedLabels, UsedLabels
from ...gis.library import forget_downloads
from ...gis.stamps import local_stamps
from ...methods.automatic.table import RECIPE
from ...methods.scene import PreparedScene
from ...methods.training.training import Training
from ...methods.tuning.method import TransferTuning
from ...monitor import Monitor
from ..context import Context
from ..specs import SceneInput
from .scene_files import SceneFiles

_WHOLE_MAP = 0.6  # Labels that cover this share of the scene are a map, and no sample.
_COARSER = 1.5  # The scene's pixels across one of a label raster's.


@dataclass
class _LastScene:
    files: SceneFiles | None = None
    scene: PreparedScene | None = None


def open_scene(spec: SceneInput, context: Context) -> SceneFiles:
    """The files of the runner's last job are used again, if they are the same and have not changed."""
    last = context.kept(_LastScene)
    if last.files is None or last.files.spec != spec or last.files.stamps != local_stamps(last.files.read):
        last.files = last.scene = None  # So that two are never in memory at once.
        last.files = open_anew(spec, context.runtime)
    return last.files


def open_anew(spec: SceneInput, runtime: Runtime, onto: Grid | None = None) -> SceneFiles:
    """What GDAL remembers of its files on servers may be out of date, so that is dropped first."""
    forget_downloads(spec.paths)
    return SceneFiles(spec, runtime, onto)


def prepared_scene(files: SceneFiles, context: Context) -> PreparedScene:
    """Of the files that `open_scene` last gave. It is prepared only once, and each job's log gets its warnings."""
    last = context.kept(_LastScene)
    files.introduce(context.log)
    if last.scene is None:
        last.scene = prepare_files(files, context)
    else:
        last.scene.log.replay(context.log)
    check_pixel_size(last.scene.training, files.grid, last.scene.tuning.transfer, context.log)
    return last.scene


def prepare_files(files: SceneFiles, context: Context, bands: list[int] | None = None) -> PreparedScene:
    """`bands` are the indices of those to use, if not all are."""
    source = files.source if bands is None else Part(files.source, bands)
    spec = files.spec
    recipe = context.recipe or RECIPE
    files.fetch(context.runtime)
    try:
        return PreparedScene(
            source, files.settings, context.runtime, files.segments, files.training, spec.match, recipe
        )
    except NoDataError as error:
        raise SglError(f"{error} {files.advice_if_empty}".strip()) from error


def place_labels(
    labels: VectorInput | RasterInput, files: SceneFiles, runtime: Runtime, fewest: int = 2
) -> PlacedLabels:
    placed = PlacedLabels(labels, files.grid, runtime, fewest)
    files.check_mask(placed.places, runtime.monitor)
    return placed


def keeps_labels(wanted: bool, used: UsedLabels, scene: PreparedScene, monitor: Monitor) -> bool:
    """Whether to give each labelled pixel its label. If the labels are a whole map, that would only copy it."""
    share = used.covered / scene.pixels
    if not wanted or scene.settings.method == "paper" or share < _WHOLE_MAP:
        return wanted
    if used.coarseness >= _COARSER:
        monitor.warn(
            f"The labels are a map with pixels {used.coarseness:.2g} times as coarse as the scene's, so they are taken "
            "as rough, and are not kept. To keep them, resample them to the scene's grid first."
        )
        return False
    monitor.warn(
        f"The labels cover {min(share, 1):.0%} of the scene, so the map is mostly a copy of them. If they are a rough "
        "or "
        'coarser map, do not keep them: turn off "Give each labelled pixel its label", or use --no-keep-labels.'
    )
    return True


def check_pixel_size(training: Training | None, grid: Grid, tuning: TransferTuning, monitor: Monitor) -> None:
    if training is None or not (trained := training.pixel_metres) or not (metres := grid.pixel_metres):
        return
    if not 1 / tuning.pixel_size_ratio < metres / trained < tuning.pixel_size_ratio:
        monitor.warn(
            f"The pixel size is {metres:.3g} m here and was {trained:.3g} m in the training, so textures will not "
            "match. Resample the scene, or add labels."
        )
