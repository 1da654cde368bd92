"""A batch that nobody watches: nothing stale, and nothing silent."""

import contextlib
import io
import json
import os
import re
import shutil
import subprocess
import sys
import threading
import zipfile
from pathlib import Path

import numpy as np
import pytest
from gis_support import read_raster, write_raster
from hypothesis import given, settings
from hypothesis import strategies as st
from osgeo import gdal
from products import landsat

from sgl_engine.cli import main
from sgl_engine.jobs.batch.locking import alone_in
from sgl_engine.jobs.batch.steps import fit_training
from support import Log, make_scene

CUBE = make_scene(bands=7)[0].astype("u2")


def sgl(*arguments):
    """The exit code, the counts of mapped, skipped and failed scenes, and the log."""
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()) as log:
        code = main(list(map(str, arguments)))
    return code, [int(line.split()[1]) for line in out.getvalue().splitlines()[:3]], log.getvalue()


@pytest.fixture
def training(files):
    files.classify(files.raster(CUBE), training=files.path("t.sgl"))
    return files.path("t.sgl")


class Inputs:
    """A plain scene, one in an archive and a product, a mask, and the flags. Each method changes one of them."""

    def __init__(self, files, folder):
        self.files = files
        self.folder = folder
        self.product = landsat(folder)
        self.turns = 0
        self.flags = {"--mask-raster": folder / "mask.tif"}
        for change in (self.plain_scene, self.archive, self.mask, self.training):
            change()

    def _next_cube(self):
        self.turns += 1
        return np.roll(CUBE, 5 * self.turns, axis=1)

    def plain_scene(self):
        write_raster(self.folder / "plain.tif", self._next_cube())

    def archive(self):
        with zipfile.ZipFile(self.folder / "scenes.zip", "w") as archive:
            archive.write(write_raster(self.folder / "inner.tif", self._next_cube()), "inner.tif")

    def side_car(self):
        scales = "".join(f'<PAMRasterBand band="{n}"><Scale>{n}</Scale></PAMRasterBand>' for n in range(1, 8))
        path = self.folder / "plain.tif.aux.xml"
        path.unlink() if path.exists() else path.write_text(f"<PAMDataset>{scales}</PAMDataset>")

    def cloud_file(self):
        (path,) = self.product.glob("*QA_PIXEL*")
        path.rename(path.with_suffix(".part" if path.suffix == ".TIF" else ".TIF"))

    def band_file(self):
        write_raster(next(self.product.glob("*_B3.TIF")), self._next_cube()[:, :, 0])

    def mask(self):
        write_raster(self.folder / "mask.tif", (self._next_cube()[:, :, 0] // 900 % 2 * np.eye(48, 60)).astype("u1"))

    def training(self):
        self.files.classify(self.files.raster(self._next_cube()), training=str(self.folder / "t.sgl"))

    def toggle(self, flag, *values):
        self.flags.pop(flag) if flag in self.flags else self.flags.update({flag: values})

    def run(self, name):
        scenes = self.folder / "plain.tif", f"/vsizip/{(self.folder / 'scenes.zip').as_posix()}/inner.tif", self.product
        flags = [part for flag, values in self.flags.items() for part in (flag, *np.atleast_1d(values))]
        counts = sgl("apply", self.folder / "t.sgl", *scenes, "--output-folder", self.folder / name, *flags)[1]
        made = {path.name: read_raster(path).tobytes() for path in (self.folder / name).glob("*.tif")}
        return counts, made | {"summary": (self.folder / name / "summary.csv").read_bytes()}


_FLAGS = [("--match", "match"), ("--also", "confidence"), ("--no-cloud-mask",), ("--mask-values", "0-0.5")]
_FILES = ["plain_scene", "archive", "side_car", "cloud_file", "band_file", "mask", "training"]


@settings(max_examples=14)
@given(changes=st.lists(st.sampled_from(_FILES + _FLAGS), min_size=1, max_size=2))
def test_a_rerun_equals_a_fresh_run_and_an_unchanged_one_maps_nothing(files, tmp_path_factory, changes):
    inputs = Inputs(files, tmp_path_factory.mktemp("batch"))
    inputs.run("maps")
    for number, change in enumerate(changes):
        getattr(inputs, change)() if isinstance(change, str) else inputs.toggle(*change)
        assert inputs.run("maps")[1] == inputs.run(f"fresh{number}")[1]
    assert inputs.run("maps")[0] == [0, 3, 0]


def test_looking_at_a_scene_in_qgis_or_changing_the_resources_maps_nothing(files, training):
    command = ["apply", training, files.raster(CUBE, "a.tif"), "--output-folder", files.path("maps")]
    sgl(*command)
    gdal.Info(files.path("a.tif"), stats=True, reportHistograms=True)
    gdal.Open(files.path("a.tif")).BuildOverviews("NEAREST", [2])
    assert sgl(*command, "--threads", "1", "--memory", "300")[1] == [0, 1, 0]


def test_a_batch_says_all_that_a_single_run_says(files, training):
    product = landsat(files.folder)
    next(product.glob("*QA_PIXEL*")).unlink()
    with contextlib.redirect_stderr(io.StringIO()) as single:
        main(["apply", training, str(product), "-o", files.output])
    lines = [
        line.removeprefix("Warning: ")
        for line in single.getvalue().splitlines()
        if not re.match(r" *\d+% [A-Z]|Time|First", line)
    ]
    log = sgl("apply", training, product, "--output-folder", files.path("maps"))[2]
    assert "not masked" in log
    assert [line for line in lines if line not in log] == []


def test_a_folder_or_its_wildcard_gives_one_map_a_scene_from_one_fit(files, training, monkeypatch):
    (folder := files.folder / "scenes").mkdir()
    for name in ("a.tif", "b.tif"):
        gdal.Info(write_raster(folder / name, CUBE), stats=True)
    gdal.Open(str(folder / "a.tif")).BuildOverviews("NEAREST", [2])
    product = landsat(folder)
    fits = []
    monkeypatch.setattr("sgl_engine.jobs.batch.steps._FITS", {})
    monkeypatch.setattr(
        "sgl_engine.jobs.batch.steps.fit_training", lambda *given: fits.append(1) or fit_training(*given)
    )
    for name, scenes in (("whole", [folder]), ("wildcard", sorted(folder.iterdir()))):
        assert sgl("apply", training, *scenes, "--output-folder", files.path(name))[:2] == (0, [3, 0, 0])
        assert sorted(path.stem.removesuffix("_MTL") for path in Path(files.path(name)).glob("*.tif")) == [
            product.name,
            "a",
            "b",
        ]
    assert len(fits) == 1


def test_a_second_run_waits_for_the_first(files, training):
    command = ["apply", training, files.raster(CUBE), "--output-folder", files.path("maps")]
    with alone_in(files.folder / "maps", Log()):
        second = subprocess.Popen(
            [sys.executable, "-m", "sgl_engine", *command], stderr=subprocess.PIPE, cwd=Path(__file__).parents[2]
        )
        assert b"Another run is at work" in second.stderr.readline()
        assert not list((files.folder / "maps").glob("*.tif"))
    second.communicate()
    assert second.returncode == 0
    assert (files.folder / "maps" / "other.tif").exists()


def test_the_memory_budget_limits_the_scenes_in_work(files, training, monkeypatch):
    threads = set()
    monkeypatch.setattr("sgl_engine.jobs.batch.steps.check_map_outputs", lambda *_: threads.add(threading.get_ident()))
    scenes = [files.raster(CUBE, f"{number}.tif") for number in range(6)]
    assert (
        sgl("apply", training, *scenes, "--output-folder", files.path("maps"), "--threads", 4, "--memory", 256)[0] == 0
    )
    assert len(threads) == 1


def test_a_damaged_kernel_cache_costs_only_a_compilation(tmp_path):
    command = [
        sys.executable,
        "-c",
        "import sgl_engine.kernels.probe as p; p.run_probe(); print(len(p._total.stats.cache_hits))",
    ]
    options = {"env": {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}, "cwd": Path(__file__).parents[2], "text": True}
    subprocess.check_output(command, **options)
    for ending in ("nbi", "nbc"):
        (file,) = tmp_path.rglob(f"*.{ending}")
        os.truncate(file, file.stat().st_size // 2)
        assert [subprocess.check_output(command, **options).strip() for _ in range(2)] == ["0", "1"]


@pytest.mark.parametrize("name", ["a.tif", "summary.csv"])
def test_a_file_that_no_batch_made_is_never_replaced(files, training, name):
    (folder := files.folder / "maps").mkdir()
    own = Path(write_raster(folder / name, CUBE))
    before = own.read_bytes()
    code, _, log = sgl("apply", training, files.raster(CUBE, "a.tif"), "--output-folder", folder)
    assert code == 1
    assert f"{name} would be replaced" in log
    assert own.read_bytes() == before


@pytest.mark.parametrize("was_mapped", [False, True])
@pytest.mark.parametrize("maker", ["classify", "clean", "apply"])
def test_our_own_map_is_not_replaced_unless_a_batch_made_it(files, training, maker, was_mapped):
    (folder := files.folder / "maps").mkdir()
    scene = files.raster(CUBE, "a.tif")
    if was_mapped:
        sgl("apply", training, scene, "--output-folder", folder)
    inputs = {"classify": [scene, files.labels], "clean": [files.output], "apply": [training, scene]}[maker]
    files.command(maker, *inputs, "-o", folder / "a.tif")
    before = (folder / "a.tif").read_bytes()
    for _ in range(2):
        assert "a.tif would be replaced" in sgl("apply", training, scene, "--output-folder", folder)[2]
    assert (folder / "a.tif").read_bytes() == before


def test_a_batchs_map_records_its_making_and_is_replaced_even_without_the_ledger(files, training):
    command = ["apply", training, files.raster(CUBE, "a.tif"), "--output-folder", files.path("maps")]
    sgl(*command)
    shutil.rmtree(files.folder / "maps" / ".sgl-apply")
    assert sgl(*command)[:2] == (0, [1, 0, 0])
    facts = json.loads(gdal.Open(files.path("maps/a.tif")).GetMetadataItem("SGL_FACTS"))
    assert (facts["scenes"], facts["training"]) == (["a.tif"], "t.sgl")


def test_maps_keep_their_names_when_moved_with_their_scenes(files, training):
    (first := files.folder / "first").mkdir()
    sgl("apply", training, write_raster(first / "a.tif", CUBE), "--output-folder", first / "maps")
    second = first.rename(files.folder / "second")
    sgl("apply", training, second / "a.tif", "--output-folder", second / "maps")
    assert [each.name for each in (second / "maps").glob("*.tif")] == ["a.tif"]


def test_a_change_to_the_header_of_a_vrts_source_counts(files, training):
    gdal.BuildVRT(files.path("a.vrt"), [files.raster(CUBE, "e.bsq", driver="ENVI")]).FlushCache()
    command = ["apply", training, files.path("a.vrt"), "--output-folder", files.path("maps")]
    header = files.folder / "e.hdr"
    sgl(*command)
    header.write_text(header.read_text().replace("bsq\n", "bil\n") + "\n")
    assert sgl(*command)[1] == [1, 0, 0]


def test_archives_in_a_folder_are_mapped_or_fail_by_name(files, training):
    (folder := files.folder / "downloads").mkdir()
    shutil.make_archive(str(folder / "order1"), "zip", landsat(files.folder))
    (folder / "PRS_L2D_STD_1.zip").write_bytes((folder / "order1.zip").read_bytes()[:900])
    _, counts, log = sgl("apply", training, folder, "--output-folder", files.path("maps"))
    assert counts == [1, 0, 1]
    assert "PRS_L2D_STD_1.zip" in log
    assert "truncated" in log
