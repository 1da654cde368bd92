"""An output that cannot be moved into place."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster
from osgeo import gdal

from sgl_engine import Monitor, SglError
from sgl_engine.gis.library import close
from sgl_engine.gis.write.staging import Staging
from sgl_engine.jobs.runner import Runner
from support import NAMES

windows_only = pytest.mark.skipif(os.name != "nt", reason="only Windows refuses to move an open file")


def test_the_earlier_files_come_back_and_the_new_ones_are_kept(tmp_path, monkeypatch):
    first = tmp_path / "a.tif"
    second = tmp_path / "b.tif"
    replace = os.replace

    def held_open(source, target):
        if Path(source) == second:
            raise PermissionError(13, "In use")
        replace(source, target)

    for path in (first, second):
        path.write_text("old")
    monkeypatch.setattr(os, "replace", held_open)
    with pytest.raises(SglError, match=r"b\.tif: In use"), Staging([str(first), str(second)], [], Monitor()) as staging:
        for path in (first, second):
            Path(staging.path(str(path))).write_text("new")
    assert first.read_text() == second.read_text() == "old"
    assert [path.read_text() for path in tmp_path.glob("*-new-*/*.tif")] == ["new", "new"]


@windows_only
def test_a_file_that_is_open_is_refused_before_the_work(files):
    files.classify(confidence=files.path("c.tif"))
    named = files.vector(points(files.drawn, values=NAMES))
    before = files.listing()
    held = gdal.Open(files.path("c.tif"))
    with pytest.raises(SglError, match=r"c\.tif: another program has it open"):
        files.classify(labels=named, confidence=files.path("c.tif"))
    assert not files.log.steps
    assert files.listing() == before
    close(held)
    files.classify(labels=named, confidence=files.path("c.tif"))
    assert files.listing()["map.tif"] != before["map.tif"]


@windows_only
def test_a_file_that_is_opened_during_the_work_costs_neither_set(files):
    expected = files.classify(confidence=files.path("c.tif"))
    held = []
    job = files.job(labels=points(files.drawn, values={1: 11, 2: 12, 3: 13}), confidence=files.path("c.tif"))
    before = files.listing()

    class Opener(Monitor):
        def progress(self, stage, fraction):
            held.extend([] if held else [gdal.Open(files.path("c.tif"))])

    with pytest.raises(SglError, match=r"Cannot replace .*c\.tif.*earlier files are as they were") as raised:
        Runner().run(job, Opener())
    assert {name: data for name, data in files.listing().items() if data} == before
    (kept,) = files.folder.glob("map.tif-new-*")
    assert str(kept) in str(raised.value)
    assert len(list(files.folder.glob("c.tif-new-*/c.tif"))) == 1
    np.testing.assert_array_equal(read_raster(kept / "map.tif"), expected + 10)


def test_a_file_that_fails_as_it_is_closed_is_freed_only_once(files):
    """With GDAL's exceptions on, as they are in QGIS. A GeoPackage with no georeference fails so."""
    code = """
import gc, sys
from osgeo import gdal
from sgl_engine.errors import SglError
from sgl_engine.gis.library import close, gdal_errors
gdal.UseExceptions()
dataset = gdal.GetDriverByName("GPKG").Create(sys.argv[1], 4, 4)
try:
    with gdal_errors("Cannot write"):
        close(dataset)
except SglError as error:
    print(error, dataset.this is not None and dataset.thisown)
del dataset
gc.collect()
"""
    command = [sys.executable, "-c", code, files.path("a.gpkg")]
    said = subprocess.check_output(command, cwd=Path(__file__).parents[3], text=True)
    assert said.startswith("Cannot write")
    assert said.split()[-1] == "False"
