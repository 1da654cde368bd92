"""What holds for every job."""

import argparse
import os
import subprocess
import sys
from importlib import import_module

import pytest

from sgl_engine.cli import main
from sgl_engine.cli.flags import make_parser
from sgl_engine.execution.runtime import Runtime
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.jobs import specs
from sgl_engine.jobs.job import Job
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import PrepareJob, SceneInput
from sgl_engine.jobs.tables.registry import TOOLS
from support import Log


@pytest.mark.parametrize("kind", [each for each in Job.__subclasses__() if each.__module__ == specs.__name__])
def test_each_job_names_its_function_and_loads_numba_only_if_it_says_so(kind):
    module, name = kind.RUN.split(":")
    assert callable(getattr(import_module(f"sgl_engine.jobs.{module}"), name))
    if not kind.NEEDS_KERNELS and kind is not specs.BatchJob:
        code = f"import sys, sgl_engine.jobs.{module}; sys.exit('numba' in sys.modules)"
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        assert subprocess.run([sys.executable, "-c", code], env=environment).returncode == 0


def test_each_command_has_a_job_and_a_limit_on_cores():
    (commands,) = (each for each in make_parser()._actions if isinstance(each, argparse._SubParsersAction))
    assert set(commands.choices) - {"serve"} == set(TOOLS)
    assert all("--threads" in commands.choices[name].format_help() for name in TOOLS)


def test_a_job_without_a_scene_obeys_the_limit_on_cores(files, monkeypatch):
    limits = []
    enter = Runtime.__enter__
    monkeypatch.setattr(Runtime, "__enter__", lambda self: limits.append(self.workers) or enter(self))
    monkeypatch.setattr("sgl_engine.execution.runtime.cores", lambda: 6)
    mapped = files.raster(files.truth.astype("u1"))
    assert (
        main(["clean", mapped, "-o", files.output])
        == main(["clean", mapped, "-o", files.output, "--threads", "2"])
        == 0
    )
    assert limits == [6, 2]


def test_a_scene_that_is_reused_gives_its_warnings_again(files):
    files.classify(training=files.path("t.sgl"))
    holed = files.cube.copy()
    holed[:, :, 3] = float("nan")
    scene = SceneInput(RasterInput(files.raster(holed)), training=files.path("t.sgl"))
    runner = Runner()
    logs = [Log(), Log()]
    for log in logs:
        runner.run(PrepareJob(scene), log)
    assert logs[0].warnings == logs[1].warnings
    assert "mostly nodata" in logs[1].warnings[0]
    assert not logs[1].steps  # Nothing was prepared again.
