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

from ...errors import Cancelled, SglError
from ...gis.inputs import RasterInput
from ...gis.write.vector import never_a_formula
from ...legend import MapClass
from ...methods.training.training import load_training
from ...monitor import Monitor
from ...settings import Settings
from ..specs import SceneInput
from .executors import Pool, open_pool
from .ledger import Entry, Outcome, enter_scenes, write_whole
from .tasks import Order, Plan, assemble, file_digest, map_part, plan_scene

SUMMARY = "summary.csv"
_AHEAD = 2  # Tasks handed out for each that can run, so that no worker waits for the client.
_RECOUNT_SECONDS = 5.0


@dataclass(frozen=True)
class Batch:
    training: str
    scenes: list[RasterInput]
    folder: str
    match: str = "automatic"
    confidence: bool = False
    novelty: bool = False
    #: "" for threads, "local", or a Dask scheduler's address.
    scheduler: str = ""
    workers: int = 0


def run_batch(batch: Batch, monitor: Monitor) -> list[tuple[Entry, Outcome]]:
    """Each scene's outcome. A scene that fails does not stop the others."""
    classes, orders = load_training(batch.training).classes, _orders(batch)
    _refuse_overwriting_inputs(orders)
    outcomes: dict[str, Outcome] = {}
    with open_pool(batch.scheduler, batch.workers) as pool:
        for order, outcome in _Dispatcher(orders, pool, monitor).run():
            outcomes[order.entry.name] = outcome
            for line in filter(None, [*outcome.warnings, outcome.error]):
                monitor.warn(f"{order.entry.name}: {line}")
    rows = [(order.entry, outcomes[order.entry.name]) for order in orders]
    write_whole(Path(batch.folder, SUMMARY), _summary(rows, classes))
    return rows


def _orders(batch: Batch) -> list[Order]:
    """Enter each scene in the output folder's ledger, and say what is to be made of it."""
    training, rasters = os.path.abspath(batch.training), {_absolute(each.path): each for each in batch.scenes}
    training_digest, orders = file_digest(training), []
    for entry in enter_scenes(Path(batch.folder).absolute(), list(rasters)):
        raster = replace(rasters[entry.source], path=entry.source)
        scene = SceneInput(raster, Settings(threads=1), training=training, match=batch.match)
        orders.append(Order(scene, entry, training_digest, batch.confidence, batch.novelty))
    return orders


def _refuse_overwriting_inputs(orders: list[Order]) -> None:
    inputs = {os.path.realpath(order.entry.source) for order in orders}
    if clash := next((path for order in orders for path in order.paths if os.path.realpath(path) in inputs), None):
        raise SglError(f"The output {clash} is also an input. Choose another output folder.")


def _absolute(path: str) -> str:
    """Workers have their own working folders. A name such as NETCDF:"a.nc":b is left as it is."""
    return os.path.abspath(path) if os.path.exists(path) else path


@dataclass
class _Scene:
    order: Order
    plan: Plan | None = None
    parts: int = 1
    parts_left: int = 0
    failed: bool = False


class _Dispatcher:
    """Scenes that are begun come first, so that few plans are held at any time, however many scenes there are."""

    def __init__(self, orders: list[Order], pool: Pool, monitor: Monitor) -> None:
        self._pool, self._monitor, self._total, self._done = pool, monitor, len(orders), 0.0
        self._waiting: deque[tuple[_Scene, Callable[..., Any], tuple[Any, ...]]]
        self._waiting = deque((_Scene(order), plan_scene, (order,)) for order in orders)
        self._running: dict[Future[Any], _Scene] = {}
        self._room, self._counted_at = 0, 0.0

    def run(self) -> Iterator[tuple[Order, Outcome]]:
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
        if not self._room or time.monotonic() > self._counted_at + _RECOUNT_SECONDS:
            self._room, self._counted_at = _AHEAD * self._pool.size(), time.monotonic()
        while self._waiting and len(self._running) < self._room:
            scene, task, arguments = self._waiting.popleft()
            if not scene.failed:
                self._running[self._pool.executor.submit(task, *arguments)] = scene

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
            result = future.result()
        except Exception as error:  # Whatever one scene raises, or a worker's death, is that scene's failure.
            scene.failed = True
            result = Outcome(error=str(error) if isinstance(error, SglError) else f"{type(error).__name__}: {error}")
        if isinstance(result, Outcome):
            self._done += 1 if scene.plan is None else scene.parts_left / scene.parts
            return result
        if isinstance(result, Plan):
            scene.plan, scene.parts, scene.parts_left = result, len(result.parts), len(result.parts)
            self._waiting.extendleft((scene, map_part, (result, part)) for part in reversed(result.parts))
            return None
        scene.parts_left -= 1
        self._done += 1 / scene.parts
        if scene.parts_left == 0:
            self._waiting.appendleft((scene, assemble, (scene.plan,)))
        return None


def _summary(rows: list[tuple[Entry, Outcome]], classes: list[MapClass]) -> bytes:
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
