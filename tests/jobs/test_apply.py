"""A training file over one scene, many scenes and a mosaic, on threads and on a real Dask cluster."""

import csv
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import numpy as np
import pytest
from distributed import Client, LocalCluster
from gis_support import UNDER_WINE, point, points, read_raster
from osgeo import gdal

from sgl_engine.cli import main
from sgl_engine.jobs.batch import executors
from sgl_engine.version import VERSION
from support import NAMES, make_scene

ROOT = Path(__file__).parents[2]


@pytest.fixture
def training(files):
    files.classify(labels=points(files.drawn, values=NAMES), training=files.path("crops.sgl"))
    return files.path("crops.sgl")


def summary(folder):
    with open(Path(folder, "summary.csv"), encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_one_scene_with_labels_in_other_units_and_another_pixel_size(files, training, capsys):
    def scaled(dataset):
        for number in range(1, 13):
            dataset.GetRasterBand(number).SetScale(0.5)

    cube = files.cube * 2
    cube[10:30, 20:40] = cube[10:30, 20:40, ::-1] + 3000
    transform = (5e5, 60, 0, 52e5, 0, -60)
    labels = files.vector(
        [(point(20, 30, transform), "bog"), (point(40, 1, transform), NAMES[files.truth[40, 1]].upper())]
    )
    scene = files.raster(cube, transform=transform, edit=scaled)
    more = ["--labels", labels, "--report", files.path("r.html"), "--novelty", files.path("n.tif")]
    assert main(["apply", training, scene, "-o", files.output, *more]) == 0
    printed = capsys.readouterr()
    files.truth[10:30, 20:40] = 4
    assert (read_raster(files.output) == files.truth).mean() > 0.97
    assert printed.out == f"NOVEL_SHARE: {(read_raster(files.path('n.tif')) > 1).mean():.4f}\nWARNINGS: 1\n"
    assert "60 m here and was 30 m" in printed.err
    assert "taken as they are" in printed.err
    dataset = gdal.Open(files.output)
    assert list(dataset.GetRasterBand(1).GetMetadata().values()) == [*NAMES.values(), "bog"]
    assert "bog" in Path(files.path("r.html")).read_text("utf-8")


def test_many_scenes(files, training, capsys):
    for folder in ("a", "b"):
        (files.folder / folder).mkdir()
    scenes = [
        files.raster(files.cube, "a/x.tif"),
        files.raster(files.cube[::-1], "b/x.tif"),
        files.raster(files.cube[:, :, :3]),
    ]
    maps = files.folder / "maps"

    def run(*scenes):
        code = main(["apply", training, *scenes, "--output-folder", str(maps)])
        return code, [int(line.split()[1]) for line in capsys.readouterr().out.splitlines()[:3]]

    assert run(*scenes) == (1, [2, 0, 1])
    first, second, failed = summary(maps)
    assert (first["map"], second["map"]) == ("x.tif", "x_b.tif")
    assert "12 bands" in failed["error"]
    assert float(first["area_water"]) == pytest.approx(0.09 * (read_raster(maps / "x.tif") == 3).sum())
    assert run(scenes[1]) == (0, [0, 1, 0])
    assert summary(maps) == [second]
    assert (
        (read_raster(maps / "x_b.tif") == files.truth[::-1]).mean()
        > 0.99
        < (read_raster(maps / "x.tif") == files.truth).mean()
    )
    files.raster(files.cube[:, ::-1], "b/x.tif")
    assert run(*scenes[:2]) == (0, [1, 1, 0])
    (maps / "x.tif").unlink()
    assert run(*scenes[:2]) == (0, [1, 1, 0])
    files.classify(training=training)
    assert run(*scenes[:2]) == (0, [2, 0, 0])


@pytest.fixture
def mosaic(files):
    return files.raster(
        np.pad(make_scene(noise=200)[0], ((0, 1000), (0, 2100), (0, 0)), "symmetric").astype("i2"), "big.tif"
    )


def test_parts_give_the_pixels_of_the_whole(files, training, mosaic):
    assert main(["apply", training, mosaic, "--output-folder", files.path("maps"), "--also", "confidence", "-q"]) == 0
    assert main(["apply", training, mosaic, "-o", files.output, "--confidence", files.path("c.tif"), "-q"]) == 0
    np.testing.assert_array_equal(read_raster(files.path("maps/big.tif")), read_raster(files.output))
    np.testing.assert_allclose(
        read_raster(files.path("maps/big.confidence.tif")), read_raster(files.path("c.tif")), atol=1e-5
    )


starts_dask = pytest.mark.skipif(UNDER_WINE, reason="Wine's GetSystemTimeAsFileTime lacks the tick that Dask waits for")


@starts_dask
def test_a_cluster_survives_a_dead_worker_and_a_rerun_survives_a_dead_client(files, training, mosaic, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(ROOT), os.environ.get("PYTHONPATH", "")]).rstrip(os.pathsep))
    command = ["apply", training, mosaic, files.scene, "-q", "--output-folder"]
    assert main([*command, files.path("threads")]) == 0
    maps = files.folder / "cluster"

    def wait_for_parts(count, client):
        while len(list(maps.glob(".sgl-apply/*.parts/*[0-9]"))) < count:
            assert client.poll() is None
            time.sleep(0.02)

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**options) as cluster, Client(cluster) as watcher:
        command += [str(maps), "--scheduler", cluster.scheduler_address]
        with subprocess.Popen([sys.executable, "-m", "sgl_engine", *command]) as client:
            wait_for_parts(1, client)
            os.kill(next(iter(watcher.run(os.getpid).values())), signal.SIGTERM)
            wait_for_parts(3, client)
            client.kill()
        assert not (maps / "big.tif").exists()
        assert main(command) == 0
    assert summary(maps) == summary(files.path("threads"))
    assert sorted(os.listdir(maps)) == sorted(os.listdir(files.path("threads")))
    assert not list(maps.glob("*/*.parts"))
    for name in ("big.tif", "scene.tif"):
        np.testing.assert_array_equal(read_raster(maps / name), read_raster(files.folder / "threads" / name))


@starts_dask
def test_a_local_cluster_does_the_work_in_other_processes(files, training, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(ROOT), os.environ.get("PYTHONPATH", "")]).rstrip(os.pathsep))
    monkeypatch.setattr("sgl_engine.jobs.batch.steps.open_anew", None)  # So this process could map nothing.
    with zipfile.ZipFile(files.path("scenes.zip"), "w") as archive:
        archive.write(files.scene, "scene.tif")
    monkeypatch.chdir(files.folder)
    command = ["apply", training, "/vsizip/scenes.zip/scene.tif", "--threads", "1", "--output-folder"]
    assert main([*command, "threads"]) == 1
    assert main([*command, "maps", "--scheduler", "local"]) == 0
    assert (read_raster(files.path("maps/scene.tif")) == files.truth).mean() > 0.99
    assert Path(summary("maps")[0]["scene"].removeprefix("/vsizip/")).is_absolute()


@starts_dask
def test_a_cluster_with_no_workers_and_then_no_scheduler(files, training):
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**options) as cluster:
        command = [
            "apply",
            training,
            files.scene,
            "--output-folder",
            files.path("maps"),
            "--scheduler",
            cluster.scheduler_address,
        ]
        client = subprocess.Popen(
            [sys.executable, "-m", "sgl_engine", *command], cwd=ROOT, stderr=subprocess.PIPE, text=True
        )
        assert "has no workers" in client.stderr.readline()
    said = client.communicate()[1]
    assert client.returncode == 1
    assert "Dask scheduler" in said
    assert "Traceback" not in said


def test_each_task_checks_the_workers_version():
    task = executors._sealed(abs, -1)
    assert executors._run_on_worker(VERSION, *task) == (1, "")
    assert "needs sgl-engine 0.0.1" in executors._run_on_worker("0.0.1", *task)[1]


def test_sample_then_assess_on_the_command_line(files, capsys):
    files.classify()
    assert main(["sample", files.output, "-o", files.path("s.csv"), "--per-class", "7", "-q"]) == 0
    assert main(["assess", files.output, files.path("s.csv"), "-q"]) == 0
    assert "COUNT: 21" in capsys.readouterr().out
    assert main(["assess", files.output, files.raster(files.truth.astype("u1")), "--exclude", files.labels, "-q"]) == 0
    assert f"COUNT: {48 * 60 - 18}" in capsys.readouterr().out


def test_a_folder_in_another_script_is_printed_in_any_code_page(files, training):
    command = [
        sys.executable,
        "-m",
        "sgl_engine",
        "apply",
        training,
        files.scene,
        "--output-folder",
        files.path("地图"),
    ]
    said = subprocess.check_output(command, cwd=ROOT, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert b"MAPPED: 1" in said
    assert b"\\u5730\\u56fe" in said
