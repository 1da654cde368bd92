"""The last prepared scene, kept for as long as its files and settings stay the same."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from ...addresses import file_name
from ...errors import NoDataError, SglError
from ...execution.runtime import Runtime
from ...gis.facts import Facts
from ...gis.grid import Grid
from ...gis.inputs import RasterInput, VectorInput
from ...gis.labels.placing import PlacedLabels
from ...gis.servers import forget_downloads
from ...gis.stamps import local_stamps
from ...gis.write.staging import Staging
from ...methods.automatic.table import RECIPE
from ...methods.scene import PreparedScene
from ...methods.training.training import Training
from ...methods.tuning.method import TransferTuning
from ...monitor import Monitor
from ..context import Context
from ..specs import SceneInput
from .scene_files import SceneFiles


@dataclass
class _LastScene:
    """The files and the prepared scene that the runner keeps from its last job."""

    files: SceneFiles | None = None
    scene: PreparedScene | None = None


def open_scene(spec: SceneInput, context: Context) -> SceneFiles:
    """Return the scene's open files.

    The files of the runner's last job are used again, if they are the same and have not changed.
    """
    last = context.kept(_LastScene)
    if last.files is None or last.files.spec != spec or last.files.stamps != local_stamps(last.files.read):
        last.files = last.scene = None  # So that two are never in memory at once.
        last.files = open_anew(spec, context.runtime)
    return last.files


def open_anew(spec: SceneInput, runtime: Runtime, onto: Grid | None = None) -> SceneFiles:
    """Open the scene's files afresh.

    What GDAL remembers of its files on servers may be out of date, so that is dropped first.
    """
    forget_downloads(spec.paths)
    return SceneFiles(spec, runtime, onto)


def prepared_scene(files: SceneFiles, context: Context) -> PreparedScene:
    """Return the prepared scene of the files that `open_scene` last gave.

    It is prepared only once, and each job's log gets its warnings.
    """
    last = context.kept(_LastScene)
    files.introduce(context.log)
    if last.scene is None:
        last.scene = _prepare_files(files, context)
    else:
        last.scene.log.replay(context.log)
    check_pixel_size(last.scene.training, files.grid, last.scene.tuning.transfer, context.log)
    return last.scene


def _prepare_files(files: SceneFiles, context: Context) -> PreparedScene:
    """Prepare a scene from its open files."""
    spec = files.spec
    recipe = context.recipe or RECIPE
    files.fetch(context.runtime)
    try:
        return PreparedScene(
            files.source, files.settings, context.runtime, files.segments, files.training, spec.match, recipe
        )
    except NoDataError as error:
        raise SglError(f"{error} {files.advice_if_empty}".strip()) from error


@contextmanager
def staged(
    outputs: Iterable[str], context: Context, *inputs: SceneFiles | PlacedLabels | None, copied: Iterable[str] = ()
) -> Iterator[Staging]:
    """Stage the outputs of a job on a scene. None of them may replace a file of the `inputs`, or one of `copied`.

    A job that is cancelled at its very end replaces nothing either.
    """
    read = [path for each in inputs if each for path in each.read]
    with context.staging(
        outputs, read, [*copied, *(path for each in inputs if each for path in each.copied)]
    ) as staging:
        staging.facts = facts_of([each for each in inputs if isinstance(each, SceneFiles)])
        yield staging
        context.runtime.check()


def facts_of(scenes: Sequence[SceneFiles]) -> Facts:
    """Return what an output records of the scene or the dates that it was made from."""
    specs = [each.spec for each in scenes]
    return Facts(
        scenes=[file_name(raster.path) for each in specs for raster in (each.raster, *each.more)],
        dates=[date for each in scenes for date in each.dates],
        training=file_name(specs[0].training),
        pretrained=specs[0].settings.pretrained,
    )


def place_labels(
    labels: VectorInput | RasterInput, files: SceneFiles, runtime: Runtime, fewest: int = 2
) -> PlacedLabels:
    """Lay the labels on the scene's grid, and check the mask against them."""
    placed = PlacedLabels(labels, files.grid, runtime, fewest)
    files.check_mask(placed.places, runtime.monitor)
    return placed


def check_pixel_size(training: Training | None, grid: Grid, tuning: TransferTuning, monitor: Monitor) -> None:
    """Warn if the scene's pixel size is far from the training's."""
    if training is None or not (trained := training.pixel_metres) or not (metres := grid.pixel_metres):
        return
    if not 1 / tuning.pixel_size_ratio < metres / trained < tuning.pixel_size_ratio:
        monitor.warn(
            f"The pixel size is {metres:.3g} m here and was {trained:.3g} m in the training, so textures will not "
            "match. Resample the scene, or add labels."
        )
