"""The last prepared scene, kept for as long as its files and settings stay the same."""

from __future__ import annotations

from dataclasses import dataclass

from ...gis.grid import Grid
from ...methods.automatic.table import RECIPE
from ...methods.scene import PreparedScene
from ...methods.training.training import Training, load_training
from ...methods.tuning.method import TransferTuning
from ...monitor import Monitor
from ..context import Context
from .scene_files import SceneFiles


@dataclass
class _LastScene:
    key: object = None
    scene: PreparedScene | None = None


def prepared_scene(files: SceneFiles, context: Context) -> PreparedScene:
    """It is prepared now, unless the runner's last job had the same. Either way, the log gets its warnings."""
    last = context.kept(_LastScene)
    spec = files.spec
    key = (spec, files.versions())
    files.introduce(context.log)
    if last.scene is not None and key == last.key:
        context.log.repeat(last.scene.log)
    else:
        last.scene = None  # So that two are never in memory at once.
        training = load_training(spec.training) if spec.training else None
        last.scene = PreparedScene(
            files.source, spec.settings, context.runtime, files.segments, training, spec.match, context.recipe or RECIPE
        )
        last.key = key
    check_pixel_size(last.scene.training, files.grid, last.scene.tuning.transfer, context.log)
    return last.scene


def check_pixel_size(training: Training | None, grid: Grid, tuning: TransferTuning, monitor: Monitor) -> None:
    if training is None or not (trained := training.pixel_metres) or not (metres := grid.pixel_metres):
        return
    if not 1 / tuning.pixel_size_ratio < metres / trained < tuning.pixel_size_ratio:
        monitor.warn(
            f"The pixel size is {metres:.3g} m here and was {trained:.3g} m in the training, so textures will not "
            "match. Resample the scene, or add labels."
        )
