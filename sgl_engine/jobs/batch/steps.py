"""The three tasks of a batch: plan a scene, map one part of it, and put the parts together.

Each takes plain data and reads its own pixels, so it can run on any machine that sees the files. Running one twice
does no harm.
"""

from __future__ import annotations

import functools
import shutil
import threading
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...addresses import without_secrets
from ...assumptions import Guessing
from ...data.windows import BLOCK_SIDE, Window
from ...diagnostics.novel_share import log_novel_share
from ...errors import SglError
from ...execution.runtime import Runtime
from ...gis.stamps import Stamp, refuse_changed, stamps
from ...gis.write.staging import Staging, side_files
from ...methods.automatic.table import RECIPE
from ...methods.model import Block
from ...methods.scene import map_blocks
from ...methods.training.alignment import Alignment, adapted, align
from ...methods.training.matching import Pairing
from ...methods.training.training import Training, load_training
from ...methods.training.transfer import FittedTraining, fit_training, recipe_for
from ...monitor import Recorder
from ...version import VERSION
from ..encoding import encode
from ..parts.map_outputs import MapFiles, check_map_outputs
from ..parts.scene_files import SceneFiles
from ..parts.scenes import check_pixel_size, facts_of, open_anew
from ..specs import MapOutputs, SceneInput
from .ledger import COMPANIONS, Entry, Outcome, digest, write_whole
from .ownership import is_of_a_batch

#: Its margin adds a fifth to what is read, and its features take at most 160 MB.
PART_SIDE = 4 * BLOCK_SIDE
_KEPT_FITS = 4  # A batch seldom has more sensors.
_FITS: dict[tuple[str, bytes | None], FittedTraining] = {}
_FITTING = threading.RLock()  # A worker's other threads wait for a fit, and do not repeat it.


@dataclass(frozen=True)
class Order:
    """What is to be made of one scene."""

    scene: SceneInput
    entry: Entry
    #: Of the training file's content.
    training_digest: str
    #: Some of `ledger.COMPANIONS`.
    also: tuple[str, ...]

    @property
    def outputs(self) -> MapOutputs:
        """The map and the companions that are wanted."""
        confidence, novelty = (self.entry.output(kind) if kind in self.also else "" for kind in COMPANIONS)
        return MapOutputs(self.entry.output(), confidence, novelty=novelty)

    @property
    def paths(self) -> list[str]:
        """The paths of the wanted outputs."""
        return [path for path in self.outputs.paths if path]


@dataclass(frozen=True)
class Plan:
    """All that a worker needs to map any part of one scene."""

    order: Order
    #: Changes when anything does that the map depends on.
    version: str
    #: Of the scene's files on disk, when it was planned.
    stamps: list[Stamp]
    alignment: Alignment
    shape: tuple[int, int]
    #: What was said and assumed while it was planned.
    log: Recorder

    @property
    def parts(self) -> list[Window]:
        """The windows that the scene is mapped in, one for each task."""
        return Window.whole(self.shape).split(PART_SIDE, PART_SIDE)

    def file(self, part: Window) -> Path:
        """Return the path at which a finished part is kept."""
        return self.order.entry.work / f"{self.version}-{part.top}-{part.left}"


@functools.lru_cache(maxsize=2)
def _load(path: str, content: str) -> Training:
    """Load a training, and refuse it unless the file's digest is `content`."""
    if file_digest(path) != content:
        raise SglError(f"{path} has changed during the run, or is another file on this worker.")
    return load_training(path)


def _training(order: Order) -> Training:
    """Return the order's training, from a cache if it was loaded lately."""
    with _FITTING:
        return _load(order.scene.training, order.training_digest)


def _fitted_training(order: Order, pairing: Pairing) -> FittedTraining:
    """Return the training adapted to the scene's bands, and its fit. A worker does that once for each set of bands."""
    weights = pairing.from_training
    key = order.training_digest, None if weights is None else weights.tobytes()
    with _FITTING, Runtime() as runtime:
        if key not in _FITS:
            recipe = recipe_for(_training(order), RECIPE)
            _FITS[key] = fit_training(adapted(_training(order), pairing, recipe), recipe, runtime)
            if len(_FITS) > _KEPT_FITS:
                del _FITS[next(iter(_FITS))]
        return _FITS[key]


def file_digest(path: str) -> str:
    """Return a short hash of a file's content."""
    data = Path(path).read_bytes()
    return digest(len(data), zlib.crc32(data), zlib.adler32(data))


def plan_scene(order: Order) -> Plan | Outcome:
    """Return a large scene's plan, or the outcome of a scene that is finished or is one part and so is mapped now."""
    log = Recorder()
    scene = order.scene
    training = _training(order)
    with Runtime(scene.settings, log) as runtime:
        files = open_anew(scene, runtime)
        # The whole job and all its files count, so a new option cannot be forgotten here. The training counts by
        # content.
        versions = [stamp for stamp in stamps(files.read) if stamp[0] != scene.training]
        job = encode(replace(scene, training=order.training_digest))
        version = digest(VERSION, without_secrets(job), order.also, versions)
        if outcome := order.entry.finished(version, order.paths, len(training.classes)):
            shutil.rmtree(order.entry.work, ignore_errors=True)
            return outcome
        files.introduce(log)
        check_pixel_size(training, files.grid, RECIPE.tuning.transfer, log)
        guessing = Guessing(files.settings.as_declared, training.guessing.land)
        alignment = align(training, files.source, scene.match, guessing, recipe_for(training, RECIPE), runtime)[0]
        plan = Plan(order, version, files.stamps, alignment, files.grid.shape, log)
        if len(plan.parts) > 1:
            return plan
        blocks = _blocks(plan, plan.parts[0], files, runtime)
        return _write(plan, files, blocks, runtime)


def map_part(plan: Plan, part: Window) -> None:
    """Map one part of a scene into its work file, unless that exists."""
    if plan.file(part).exists():
        return
    with Runtime(plan.order.scene.settings) as runtime:
        layers = np.zeros((3, *part.shape), np.float32)
        for block in _blocks(plan, part, SceneFiles(plan.order.scene, runtime), runtime):
            where = block.window.inside(part)
            layers[0][where] = block.classes
            layers[1][where] = block.confidence if "confidence" in plan.order.also else 0
            layers[2][where] = block.novelty if "novelty" in plan.order.also else 2 * (np.asarray(block.novelty) > 1)
    plan.order.entry.work.mkdir(exist_ok=True)
    write_whole(plan.file(part), zlib.compress(layers.astype("<f4").tobytes(), 1))


def assemble(plan: Plan) -> Outcome:
    """Join a scene's finished parts into its outputs, and return the outcome."""

    def blocks() -> Iterator[Block]:
        for part in plan.parts:
            try:
                layers = np.frombuffer(zlib.decompress(plan.file(part).read_bytes()), "<f4").reshape(3, *part.shape)
            except (zlib.error, ValueError) as error:
                plan.file(part).unlink()
                raise SglError("A finished part was damaged, and is now removed. Run the command again.") from error
            yield Block(part, layers[0].astype(np.int32), layers[1], None, layers[2])

    order = plan.order
    if outcome := order.entry.finished(plan.version, order.paths, len(_training(order).classes)):
        # Its worker died before it could say so.
        return replace(outcome, skipped=False)
    with Runtime(plan.order.scene.settings) as runtime:
        return _write(plan, SceneFiles(plan.order.scene, runtime), blocks(), runtime)


def _blocks(plan: Plan, part: Window, files: SceneFiles, runtime: Runtime) -> Iterator[Block]:
    """Return the map of one part, block by block."""
    fitted = _fitted_training(plan.order, plan.alignment.pairing)
    tiles = fitted.project(files.source, plan.alignment, part, runtime)[0]
    return map_blocks(fitted.model(tiles), part, runtime, novelty=True)


def _write(plan: Plan, files: SceneFiles, blocks: Iterator[Block], runtime: Runtime) -> Outcome:
    """Write a scene's outputs from its blocks, record them in the ledger, and return the outcome."""
    order = plan.order
    log = Recorder()
    plan.log.replay(log)
    classes = _training(plan.order).classes
    check_map_outputs(order.outputs, classes, files.grid)
    with Staging(order.paths, files.read, log) as staging:
        refuse_changed(plan.stamps, files.stamps)
        staging.facts = replace(facts_of([files]), in_batch=True)
        target = MapFiles(order.outputs, staging, files.grid, files.settings, classes, measure=True)
        overview = target.write(blocks, np.empty((0, 2), np.int64), runtime)
    removed = _remove_stale_companions(order)
    log_novel_share(overview.novel_share, log, RECIPE.tuning.warnings)
    outcome = Outcome(
        areas=overview.areas.tolist(),
        area_unit=files.grid.area_unit,
        novel_share=overview.novel_share,
        matched=plan.alignment.radiometry.matched,
        warnings=log.warnings,
    )
    order.entry.finish(plan.version, order.paths, outcome)
    shutil.rmtree(order.entry.work, ignore_errors=True)
    return replace(outcome, notes=[each.line for each in log.assumptions if not each.is_doubtful] + log.notes + removed)


def _remove_stale_companions(order: Order) -> list[str]:
    """Delete an earlier run's confidence or novelty, which would pass for the new map's, and return a note for each."""
    notes = []
    for path in (Path(order.entry.output(kind)) for kind in COMPANIONS if kind not in order.also):
        if path.exists() and is_of_a_batch(str(path)):
            for file in (*side_files(path), path):
                file.unlink(missing_ok=True)
            notes.append(f"{path.name} was of an earlier map, and is removed.")
    return notes
