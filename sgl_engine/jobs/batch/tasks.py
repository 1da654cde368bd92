"""The three tasks of a batch: plan a scene, map one part of it, and put the parts together.

Each takes plain data and reads its own pixels, so it can run on any machine that sees the files. Running one twice
does no harm.
"""

from __future__ import annotations

import functools
import shutil
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.runtime import Runtime
from ...core.windows import BLOCK_SIDE, Window
from ...errors import SglError
from ...gis.write.staging import Staging
from ...methods.automatic.appearance import AppearanceEnsemble
from ...methods.model import Block
from ...methods.scene import map_blocks
from ...methods.training.bands import check_pixel_size
from ...methods.training.training import Training, load_training
from ...methods.training.transfer import Alignment, align, fit_training, log_novel_share, window_model
from ...monitor import Monitor
from ...version import VERSION
from ..map_outputs import MapFiles
from ..scene_files import SceneFiles
from ..specs import MapOutputs, SceneInput
from .ledger import Entry, Outcome, digest, stamps, write_whole

#: Its margin adds a fifth to what is read, and its features take at most 160 MB.
PART_SIDE = 4 * BLOCK_SIDE


@dataclass(frozen=True)
class Order:
    """What is to be made of one scene."""

    scene: SceneInput
    entry: Entry
    #: Of the training file's content.
    training_digest: str
    confidence: bool
    novelty: bool

    @property
    def outputs(self) -> MapOutputs:
        confidence, novelty = (self.entry.output(kind) for kind in ("confidence", "novelty"))
        return MapOutputs(self.entry.output(), confidence * self.confidence, novelty=novelty * self.novelty)

    @property
    def paths(self) -> list[str]:
        return [path for path in self.outputs.paths if path]


@dataclass(frozen=True)
class Plan:
    order: Order
    #: Changes when anything does that the map depends on.
    version: str
    alignment: Alignment
    shape: tuple[int, int]
    warnings: list[str]

    @property
    def parts(self) -> list[Window]:
        return Window.whole(self.shape).split(PART_SIDE, PART_SIDE)

    def file(self, part: Window) -> Path:
        return self.order.entry.work / f"{self.version}-{part.top}-{part.left}"


class _Warnings(Monitor):
    def __init__(self) -> None:
        self.lines: list[str] = []

    def warn(self, text: str) -> None:
        self.lines.append(text)


@functools.lru_cache(maxsize=2)
def _fitted_training(path: str, content: str) -> tuple[Training, AppearanceEnsemble]:
    if file_digest(path) != content:
        raise SglError(f"{path} has changed during the run, or is another file on this worker.")
    training = load_training(path)
    with Runtime() as runtime:
        return training, fit_training(training, runtime)


def file_digest(path: str) -> str:
    data = Path(path).read_bytes()
    return digest(len(data), zlib.crc32(data), zlib.adler32(data))


def plan_scene(order: Order) -> Plan | Outcome:
    """The plan for a large scene. One that is finished, or is a single part, needs none."""
    log, scene = _Warnings(), order.scene
    training = _fitted_training(scene.training, order.training_digest)[0]
    with Runtime(scene.settings, log) as runtime:
        files = SceneFiles(scene, runtime)
        facts = scene.raster, scene.match, order.training_digest, order.confidence, order.novelty
        version = digest(VERSION, facts, stamps(files.imagery_files))
        if outcome := order.entry.finished(version, order.paths):
            shutil.rmtree(order.entry.work, ignore_errors=True)
            return outcome
        files.introduce(log)
        check_pixel_size(training, files.grid.pixel_metres, log)
        plan = Plan(order, version, align(training, files.source, scene.match, runtime), files.grid.shape, log.lines)
        if len(plan.parts) > 1:
            return plan
        return _write(plan, files, _blocks(plan, plan.parts[0], files, runtime), runtime)


def map_part(plan: Plan, part: Window) -> None:
    if plan.file(part).exists():
        return
    with Runtime(plan.order.scene.settings) as runtime:
        layers = np.zeros((3, *part.shape), np.float32)
        for block in _blocks(plan, part, SceneFiles(plan.order.scene, runtime), runtime):
            where = block.window.inside(part)
            layers[0][where], layers[1][where] = block.classes, block.confidence if plan.order.confidence else 0
            layers[2][where] = block.novelty if plan.order.novelty else 2 * (np.asarray(block.novelty) > 1)
    plan.order.entry.work.mkdir(exist_ok=True)
    write_whole(plan.file(part), zlib.compress(layers.astype("<f4").tobytes(), 1))


def assemble(plan: Plan) -> Outcome:
    def blocks() -> Iterator[Block]:
        for part in plan.parts:
            try:
                layers = np.frombuffer(zlib.decompress(plan.file(part).read_bytes()), "<f4").reshape(3, *part.shape)
            except (zlib.error, ValueError) as error:
                plan.file(part).unlink()
                raise SglError("A finished part was damaged, and is now removed. Run the command again.") from error
            yield Block(part, layers[0].astype(np.int32), layers[1], None, layers[2])

    if outcome := plan.order.entry.finished(plan.version, plan.order.paths):  # Its worker died before it could say so.
        return replace(outcome, skipped=False)
    with Runtime(plan.order.scene.settings) as runtime:
        return _write(plan, SceneFiles(plan.order.scene, runtime), blocks(), runtime)


def _blocks(plan: Plan, part: Window, files: SceneFiles, runtime: Runtime) -> Iterator[Block]:
    training, appearance = _fitted_training(plan.order.scene.training, plan.order.training_digest)
    return map_blocks(
        window_model(training, appearance, files.source, plan.alignment, part, runtime), part, runtime, novelty=True
    )


def _write(plan: Plan, files: SceneFiles, blocks: Iterator[Block], runtime: Runtime) -> Outcome:
    order, log = plan.order, _Warnings()
    classes = _fitted_training(order.scene.training, order.training_digest)[0].classes
    with Staging(order.paths, files.paths, log) as staging:
        target = MapFiles(order.outputs, staging, files.grid, order.scene.settings, classes, measure=True)
        overview = target.write(blocks, np.empty((0, 2), np.int64), runtime)
    log_novel_share(overview.novel_share, log)
    matched, warnings = plan.alignment.radiometry.matched, plan.warnings + log.lines
    outcome = Outcome(overview.areas.tolist(), files.grid.area_unit, overview.novel_share, matched, warnings)
    order.entry.finish(plan.version, order.paths, outcome)
    shutil.rmtree(order.entry.work, ignore_errors=True)
    return outcome
