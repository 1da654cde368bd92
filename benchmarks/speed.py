"""Time and peak memory of whole processes: qgis_process beside Orfeo Toolbox's random forest."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks.profiles import Profile
from sgl_engine import Monitor, Settings
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.gis.rasters.raster import Raster
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput

from .large_scenes import case_parser, chosen_cases
from .scenes import print_header, print_row


@dataclass(frozen=True)
class Usage:
    seconds: float
    gib: float
    output: str
    processor_seconds: float


def measure(commands: list[list[str]], environment: dict[str, str]) -> Usage:
    """Commands run one after the other: their total time and their highest resident memory."""
    seconds = 0.0
    processor_seconds = 0.0
    peak = 0.0
    output = ""
    with tempfile.NamedTemporaryFile("r") as log:
        for command in commands:
            done = subprocess.run(
                ["time", "-o", log.name, "-f", "%e %M %U %S", *command],
                env=environment,
                capture_output=True,
                text=True,
                check=False,
            )
            if done.returncode:
                raise SystemExit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
            elapsed, kilobytes, user, system = map(float, Path(log.name).read_text().split())
            seconds = seconds + elapsed
            processor_seconds += user + system
            peak = max(peak, kilobytes / 2**20)
            output = done.stdout
    return Usage(seconds, peak, output, processor_seconds)


def _otb(raster: Path, labels: Path, folder: Path) -> list[list[str]]:
    model = str(folder / "forest.txt")
    training = [
        "-io.il",
        str(raster),
        "-io.vd",
        str(labels),
        "-io.out",
        model,
        "-sample.vfn",
        "class",
        "-sample.vtr",
        "0",
        "-classifier",
        "rf",
    ]
    mapping = ["-in", str(raster), "-model", model, "-out", str(folder / "otb.tif")]
    return [["otbcli_TrainImagesClassifier", *training], ["otbcli_ImageClassifier", *mapping]]


def _bare_read(path: Path) -> float:
    """The seconds that GDAL takes to read the raster once on one thread: no classifier can be faster."""
    started = time.perf_counter()
    raster = Raster(RasterInput(str(path)))
    for chunk in raster.chunks():
        raster.read(chunk)
    return time.perf_counter() - started


class _Watch(Monitor):
    """Finds the longest wait between two looks at the cancel button, and between two steps of the bar."""

    def __init__(self) -> None:
        self.looks = [time.perf_counter()]
        self.moves = [time.perf_counter()]
        self._fraction = 0.0

    def progress(self, stage: str, fraction: float) -> None:
        if fraction > self._fraction:
            self._fraction = fraction
            self.moves.append(time.perf_counter())

    def cancelled(self) -> bool:
        if threading.current_thread() is threading.main_thread():  # The thread that ends the job.
            self.looks.append(time.perf_counter())
        return False


def _responsiveness(raster: Path, labels: Path, method: str, folder: Path) -> str:
    features = read_features(str(labels), "class")
    job = ClassifyJob(
        SceneInput(RasterInput(str(raster)), Settings(method)),
        features,
        MapOutputs(str(folder / "again.tif")),
    )
    runner = Runner()
    watch = _Watch()
    runner.run(job, watch)
    started = time.perf_counter()
    runner.run(replace(job, labels=replace(features, rows=features.rows[1:])), Monitor())
    again = time.perf_counter() - started
    looks, moves = (np.diff([*times, started]).max() for times in (watch.looks, watch.moves))
    return (
        f"Again with new labels: {again:.2f} s. Longest wait: {looks:.2f} s for a cancel, {moves:.1f} s for progress."
    )


def main() -> None:
    parser = case_parser(__doc__)
    parser.add_argument("--responsiveness", action="store_true", help="also time a second fit, cancelling and progress")
    parser.add_argument("--repeats", type=int, default=3, help="the median is reported (default: %(default)s)")
    parser.add_argument("--baseline", type=Path, help="another checkout of this project, to time as well")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    folder = arguments.folder.resolve()
    profile = Profile(folder / "profile")

    print_header("case", "scene", "SGL, s", "OTB, s", "ratio", "bare read, s", "SGL, GiB", "OTB, GiB")
    baseline = arguments.baseline and Profile(folder / "baseline", arguments.baseline.resolve())
    notes: list[str] = []
    for name, scene, method, raster, labels in chosen_cases(arguments):
        ours = [
            profile.command(
                "sgl:classify",
                INPUT=raster,
                LABELS=labels,
                CLASS_FIELD="class",
                METHOD=int(method == "paper"),
                OUTPUT=folder / "sgl.tif",
            )
        ]
        if not notes:
            with tempfile.TemporaryDirectory() as empty:
                cold = measure(ours, {**profile.environment, "NUMBA_CACHE_DIR": empty})
            notes.append(f"{name}, with no kernel cached: {cold.seconds:.1f} s, {cold.gib:.2f} GiB.")
        if scene.side <= 1000:
            measure(ours, profile.environment)  # Once untimed, to cache the kernels.
            if baseline:
                measure(ours, baseline.environment)
        peers = [
            (_otb(raster, labels, folder), dict(os.environ)),
            *([(ours, baseline.environment)] if baseline else []),
        ]
        pairs = [[measure(*each) for each in ((ours, profile.environment), *peers)] for _ in range(arguments.repeats)]
        seconds = [statistics.median(run.seconds for run in runs) for runs in zip(*pairs)]
        memory = [max(run.gib for run in runs) for runs in zip(*pairs)]
        size = f"{scene.side} x {scene.side} x {scene.bands}"
        print_row(
            name,
            size,
            *(f"{each:.1f}" for each in seconds[:2]),
            f"{seconds[0] / seconds[1]:.2f}",
            f"{_bare_read(raster):.1f}",
            *(f"{each:.2f}" for each in memory[:2]),
        )
        log = json.loads(pairs[-1][0].output)["log"]["info"]
        notes.append(
            " ".join(
                [
                    f"{name}:",
                    *(f"{seconds[0] / each:.2f} of the baseline's time." for each in seconds[2:]),
                    *(line for line in log if line.startswith(("Superpixels", "Time"))),
                    _responsiveness(raster, labels, method, folder) if arguments.responsiveness else "",
                ]
            )
        )
    print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
