"""Each stage of a classification on one thread and on two, and the share of its work that is serial.

Serial work is the time in which only one of two cores is busy. If the job's own thread, which writes the outputs,
works for longer than that, its time counts instead: more cores would wait for it.
"""

from __future__ import annotations

import time
from pathlib import Path

import numpy as np
from osgeo import gdal

from sgl_engine import Monitor, Settings
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput, WarmUpJob

from .large_scenes import case_parser, chosen_cases
from .scenes import print_header, print_row


def _clocks() -> np.ndarray:
    return np.array([time.perf_counter(), time.process_time(), time.thread_time()])


class _Stages(Monitor):
    """Adds up `_clocks` by stage. What lies between two stages counts to the earlier one."""

    def __init__(self) -> None:
        self.spent: dict[str, np.ndarray] = {}
        self._stage = "Opening the files"
        self._last = _clocks()

    def progress(self, stage: str, fraction: float) -> None:
        now = _clocks()
        self.spent[self._stage] = self.spent.get(self._stage, 0) + now - self._last
        self._stage = stage
        self._last = now


def _run(raster: Path, labels: Path, settings: Settings) -> dict[str, np.ndarray]:
    outputs = MapOutputs(str(raster.with_name("threads.tif")))
    stages = _Stages()
    features = read_features(str(labels), "class")
    Runner().run(ClassifyJob(SceneInput(RasterInput(str(raster)), settings), features, outputs), stages)
    stages.progress("", 1)
    return {**stages.spent, "**The whole job**": np.sum(list(stages.spent.values()), axis=0)}


def main() -> None:
    arguments = case_parser(__doc__).parse_args()
    gdal.UseExceptions()
    Runner().run(WarmUpJob(), Monitor())
    print_header("case", "stage", "one thread, s", "two, s", "speed-up", "serial share")
    for name, _, method, raster, labels in chosen_cases(arguments):
        one, two = (_run(raster, labels, Settings(method, threads=threads)) for threads in (1, 2))
        for stage, (wall, work, own) in two.items():
            serial = min(max(2 * wall - work, own) / work, 1)
            print_row(
                name, stage, f"{one[stage][0]:.1f}", f"{wall:.1f}", f"{one[stage][0] / wall:.2f}", f"{serial:.0%}"
            )


if __name__ == "__main__":
    main()
