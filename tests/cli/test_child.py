"""Jobs in a child process, without QGIS."""

import os
import sys
from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster

from sgl_engine import Cancelled, SglError
from sgl_engine.cli.child import ChildRunner
from support import Log, draw_labels, make_scene

ENVIRONMENT = {**os.environ, "PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[2]), *filter(None, sys.path)])}


@pytest.fixture
def child():
    runner = ChildRunner([sys.executable, "-m", "sgl_engine", "serve"], ENVIRONMENT)
    yield runner
    runner.close()


def test_it_gives_the_same_map_under_any_name_and_keeps_the_scene(files, child):
    scene = files.raster(files.cube, "сцена 1.tif")
    output = files.path("χάρτης 地图.tif")
    logs = Log(), Log()
    results = [child.run(files.job(scene, output=output), log) for log in logs]
    np.testing.assert_array_equal(read_raster(output), files.classify())
    assert results == [files.results] * 2
    assert ["Reading and reducing the scene" in dict(log.steps) for log in logs] == [True, False]


def test_it_outlives_an_error_and_a_cancel(files, child):
    with pytest.raises(SglError, match=r"Cannot open the raster .*нет\.tif"):
        child.run(files.job(files.path("нет.tif")), Log())
    cube, truth = make_scene(1000, 1000, 3)
    large = files.job(files.raster(cube), points(draw_labels(truth)))
    before = files.listing()
    with pytest.raises(Cancelled):
        child.run(large, Log(stop_at="Measuring the bands"))
    assert files.listing() == before
    assert child.run(files.job(), Log())["ESTIMATED_ACCURACY"] > 0.8


def test_a_death_is_an_error_with_its_last_words(files):
    runner = ChildRunner([sys.executable, "-c", "raise SystemExit('No way.')"], ENVIRONMENT, "Try another.")
    with pytest.raises(SglError, match=r"died \(exit code 1\).* No way\. Try another\.$"):
        runner.run(files.job(), Log())
    with pytest.raises(SglError, match="Cannot start the child process"):
        ChildRunner([files.path("python")], ENVIRONMENT).run(files.job(), Log())


def test_a_line_in_another_code_page_is_ignored(files):
    code = r"import os; os.write(1, b'caf\x82\n'); from sgl_engine.cli import main; main(['serve'])"
    runner = ChildRunner([sys.executable, "-c", code], ENVIRONMENT)
    try:
        assert runner.run(files.job(), Log())["ESTIMATED_ACCURACY"] > 0.8
    finally:
        runner.close()
