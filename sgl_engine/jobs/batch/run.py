"""Handing a batch's tasks to a pool, a few at a time, and summing up."""

from __future__ import annotations

import csv
import io
import os
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...addresses import identity, without_secrets
from ...errors import Cancelled, SglError
from ...gis.inputs import RasterInput
from ...gis.rasters.listing import list_scenes
from ...gis.stamps import absolute, real_path
from ...gis.write.vector import never_a_formula
from ...legend import MapClass
from ...methods.training.training import load_training
from ...monitor import Monitor
from ..context import Context
from ..job import Figures
from ..specs import BatchJob, SceneInput
from .executors import Pool, PoolLost, open_pool
from .ledger import COMPANIONS, Entry, Outcome, enter_scenes, write_whole
from .locking import alone_in
from .ownership import is_of_a_batch
from .steps import Order, Plan, assemble, file_digest, map_part, plan_scene

SUMMARY = "summary.csv"
_AHEAD = 2  # Tasks handed out for each that can run, so that no worker waits for the client.
_RECOUNT_SECONDS = 5.0
_TASK_MB = 256  # What mapping one part of a scene with many bands may take.


def run_batch(job: BatchJob, context: Context) -> Figures:
    """Map many scenes with one training, and write their summary. A scene that fails does not stop the others."""
    monitor = context.runtime.monitor
    folder = Path(job.output).absolute()
    paths = list_scenes(job.paths, monitor)
    classes = load_training(job.scene.training).classes
    workers = _worker_count(job, context.runtime.threads, monitor)
    outcomes = {}
    with alone_in(folder, monitor):
        orders = _orders(job, paths, folder)
        _refuse_overwriting_inputs(orders)
        _refuse_overwriting_others(orders, folder / SUMMARY)
        with open_pool(job.scheduler, workers) as pool:
            try:
                (folder / SUMMARY).unlink(missing_ok=True)  # If this run stops, the last one's would no longer be true.
            except OSError as error:
                raise SglError(f"Cannot replace {folder / SUMMARY}: {error.strerror}. Is it open somewhere?") from error
            for order, outcome in _Dispatcher(orders, pool, monitor).run():
                outcomes[order.entry.name] = outcome
                _log_outcome(order.entry, outcome, monitor)
        rows = [(order.entry, outcomes[order.entry.name]) for order in orders]
        write_whole(folder / SUMMARY, _summary(rows, classes))
    failed = sum(bool(each.error) for each in outcomes.values())
    skipped = sum(each.skipped for each in outcomes.values())
    mapped = len(outcomes) - failed - skipped
    return {"MAPPED": mapped, "SKIPPED": skipped, "FAILED": failed, "SUMMARY": str(Path(job.output, SUMMARY))}


def _worker_count(job: BatchJob, threads: int, monitor: Monitor) -> int:
    """Return the number of workers to start.

    Each worker maps one part at a time, on one thread, so the memory budget sets their number.
    """
    settings = job.settings
    if job.scheduler not in ("", "local") and (settings.threads or settings.memory_mb):
        monitor.warn("--threads and --memory do not reach a cluster's workers. Set those limits where you start them.")

    return max(min(threads, settings.memory_mb // _TASK_MB), 1) if settings.memory_mb else threads


def _orders(job: BatchJob, paths: list[str], folder: Path) -> list[Order]:
    """Enter each scene in the output folder's ledger, and say what is to be made of it."""
    given = (
        replace(job.scene, raster=replace(RasterInput.from_source(path), mask_clouds=job.scene.raster.mask_clouds))
        for path in paths
    )
    scenes = {identity(scene.raster.path): scene for scene in map(_for_a_worker, given)}
    training_digest = file_digest(job.scene.training)
    also = tuple(sorted(set(job.also)))
    return [Order(scenes[entry.source], entry, training_digest, also) for entry in enter_scenes(folder, list(scenes))]


def _for_a_worker(scene: SceneInput) -> SceneInput:
    """Return the scene with absolute paths and one thread.

    Workers have their own working folders, and one thread for each task.
    """

    def placed(raster: RasterInput) -> RasterInput:
        return replace(raster, path=absolute(raster.path))

    return replace(
        scene,
        raster=placed(scene.raster),
        more=[placed(each) for each in scene.more],
        mask_raster=scene.mask_raster and replace(scene.mask_raster, raster=placed(scene.mask_raster.raster)),
        training=absolute(scene.training),
        settings=replace(scene.settings, threads=1, memory_mb=0),
    )


def _refuse_overwriting_inputs(orders: list[Order]) -> None:
    """Raise `SglError` if an output would replace one of the scenes."""
    inputs = {real_path(order.entry.source) for order in orders}
    outputs = (order.entry.output(kind) for order in orders for kind in ("", *COMPANIONS))
    if clash := next((path for path in outputs if real_path(path) in inputs), None):
        raise SglError(f"The output {clash} is also an input. Choose another output folder.")


def _refuse_overwriting_others(orders: list[Order], summary: Path) -> None:
    """Raise `SglError` if an output would replace a file that is not ours.

    The user did not choose the outputs' names, so a file of such a name that we did not make must stay.
    """
    not_ours = [
        path
        for order in orders
        for path in order.paths
        if os.path.isfile(path) and not is_of_a_batch(path, if_damaged=order.entry.was_mapped)
    ]
    if summary.is_file() and b"novel_share" not in summary.read_bytes():
        not_ours.append(str(summary))
    if not_ours:
        raise SglError(
            f"{not_ours[0]} would be replaced, and is not of an earlier batch. Choose another output folder."
        )


def _log_outcome(entry: Entry, outcome: Outcome, monitor: Monitor) -> None:
    """Log one scene's notes, warnings and error under its name."""
    for line in outcome.notes:
        monitor.note(f"{entry.name}: {line}")
    for line in outcome.warnings:
        monitor.warn(f"{entry.name}: {line}")
    if outcome.error:
        stale = f" {Path(entry.output()).name} is from an earlier run." if os.path.exists(entry.output()) else ""
        monitor.warn(f"{entry.name}: {outcome.error}{stale}")


@dataclass
class _Scene:
    """One scene's progress through its tasks."""

    order: Order
    plan: Plan | None = None
    parts: int = 1
    parts_left: int = 0
    failed: bool = False


class _Dispatcher:
    """The loop that hands a batch's tasks to a pool.

    Scenes that are begun come first, so that few plans are held at any time, however many scenes there are.
    """

    def __init__(self, orders: list[Order], pool: Pool, monitor: Monitor) -> None:
        self._pool = pool
        self._monitor = monitor
        self._total = len(orders)
        self._done = 0.0
        self._waiting: deque[tuple[_Scene, Callable[..., Any], tuple[Any, ...]]]
        self._waiting = deque((_Scene(order), plan_scene, (order,)) for order in orders)
        self._running: dict[Future[Any], _Scene] = {}
        #: How many tasks could run at once when that was last asked. None before the first time.
        self._size: int | None = None
        self._counted_at = 0.0

    def run(self) -> Iterator[tuple[Order, Outcome]]:
        """Run all tasks, and yield each scene's order and outcome as it ends."""
        try:
            while self._waiting or self._running:
                if self._monitor.cancelled():
                    raise Cancelled
                self._submit_tasks()
                yield from self._collect_results()
        finally:
            for future in self._running:
                future.cancel()

    def _submit_tasks(self) -> None:
        """Keep the pool busy. Its workers are counted again now and then, since a cluster may grow or shrink."""
        if self._size is None or time.monotonic() > self._counted_at + _RECOUNT_SECONDS:
            before = self._size
            self._size = self._pool.size()
            self._counted_at = time.monotonic()
            if self._size == 0 != before:
                self._monitor.warn("The Dask scheduler has no workers. The batch waits until one joins.")
        while self._waiting and len(self._running) < _AHEAD * max(self._size, 1):
            scene, task, arguments = self._waiting.popleft()
            if not scene.failed:
                self._running[self._pool.submit(task, *arguments)] = scene

    def _collect_results(self) -> Iterator[tuple[Order, Outcome]]:
        """Wait a moment for tasks to end, and yield the scenes that they complete."""
        for future in wait(self._running, 0.2, FIRST_COMPLETED).done:
            scene = self._running.pop(future)
            if not scene.failed and (outcome := self._advance(scene, future)):
                yield scene.order, outcome
            self._monitor.progress("Mapping scenes", min(self._done / self._total, 1))

    def _advance(self, scene: _Scene, future: Future[Any]) -> Outcome | None:
        """Take in one task's result. Returns the scene's outcome, if that was its last."""
        try:
            result = self._pool.result(future)
        except PoolLost:
            raise
        except Exception as error:  # Whatever one scene raises, or a worker's death, is that scene's failure.
            scene.failed = True
            result = Outcome(
                error=str(error) if isinstance(error, SglError) else without_secrets(f"{type(error).__name__}: {error}")
            )
        if isinstance(result, Outcome):
            self._done += 1 if scene.plan is None else scene.parts_left / scene.parts
            return result
        if isinstance(result, Plan):
            scene.plan = result
            scene.parts = len(result.parts)
            scene.parts_left = len(result.parts)
            self._waiting.extendleft((scene, map_part, (result, part)) for part in reversed(result.parts))
            return None
        scene.parts_left -= 1
        self._done += 1 / scene.parts
        if scene.parts_left == 0:
            self._waiting.appendleft((scene, assemble, (scene.plan,)))
        return None


def _summary(rows: list[tuple[Entry, Outcome]], classes: list[MapClass]) -> bytes:
    """Return the summary as CSV, with one row for each scene."""
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(
        ["scene", "map", "novel_share", "matched", "area_unit", *(f"area_{c.name}" for c in classes), "error"]
    )
    for entry, outcome in rows:
        if outcome.error:
            cells = [entry.source, *[""] * (4 + len(classes)), outcome.error]
        else:
            facts = [Path(entry.output()).name, f"{outcome.novel_share:.4f}", "yes" if outcome.matched else "no"]
            cells = [entry.source, *facts, outcome.area_unit, *(f"{area:.10g}" for area in outcome.areas), ""]
        table.writerow(map(never_a_formula, cells))
    return text.getvalue().encode("utf-8-sig", "replace")
