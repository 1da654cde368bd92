"""Outputs that open well anywhere, and that never cost the user an earlier file."""

import csv
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from gis_support import (
    GPKG_OPENS_AS_RGBA,
    need_driver,
    need_drivers_for,
    point,
    points,
    read_raster,
    read_vector,
    write_vector,
    xy,
)
from osgeo import gdal, ogr

import sgl_engine
from sgl_engine import Cancelled, Settings, SglError
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.jobs.job import RunOptions
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import SceneInput, SuperpixelsJob
from support import NAMES, Log, draw_labels, make_scene, same_partition

ROOT = Path(__file__).parents[3]
_STYLE = """<qgis><renderer-v2 type="categorizedSymbol" attr="class"><categories>
<category value="2" symbol="0" label="Old forest"/></categories>
<symbols><symbol name="0"><layer><prop k="color" v="1,2,3,255"/></layer></symbol></symbols></renderer-v2></qgis>"""


def everything(files):
    names = {
        "segments": "s.tif",
        "confidence": "c.tif",
        "probabilities": "p.tif",
        "novelty": "n.tif",
        "suggestions": "next.gpkg",
        "report": "r.html",
    }
    return {option: files.path(name) for option, name in names.items()}


def test_the_map_carries_its_legend_and_its_settings(files):
    files.classify(labels=points(files.drawn, values=NAMES), settings=Settings(compactness=12))
    dataset = gdal.Open(files.output)
    band = dataset.GetRasterBand(1)
    colours = [band.GetColorTable().GetColorEntry(code) for code in NAMES]
    assert band.GetCategoryNames() == ["", "crop", "forest", "water"]
    table = band.GetDefaultRAT()
    assert [[table.GetValueAsString(row, column) for column in range(5)] for row in range(3)] == [
        [str(code), name, *map(str, colour[:3])] for (code, name), colour in zip(NAMES.items(), colours)
    ]
    assert colours[1][1] == max(colours[1][:3])
    assert colours[2][2] == max(colours[2][:3])
    assert len(set(colours)) == 3
    assert band.GetBlockSize() == [256, 256]
    assert dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == "DEFLATE"
    assert dataset.GetMetadataItem("SGL_VERSION") == sgl_engine.__version__
    assert json.loads(dataset.GetMetadataItem("SGL_SETTINGS"))["compactness"] == 12


def test_colours_and_names_come_from_the_labels_style_which_is_never_replaced(files):
    Path(files.path("labels.qml")).write_text(_STYLE)
    files.classify(output=files.path("labels.tif"))
    dataset = gdal.Open(files.path("labels.tif"))
    assert dataset.GetRasterBand(1).GetColorTable().GetColorEntry(2) == (1, 2, 3, 255)
    assert dataset.GetRasterBand(1).GetCategoryNames() == ["", "1", "Old forest", "3"]
    assert Path(files.path("labels.qml")).read_text() == _STYLE
    assert "style of a vector layer" in files.log.text


def test_polygons_never_take_the_style_file_of_a_raster_that_is_still_there(files):
    files.classify()
    style = Path(files.path("map.qml"))
    before = style.read_bytes()
    command = ["clean", files.output, "-o", files.path("clean.tif"), "--polygons", files.path("map.gpkg")]
    files.command(*command)
    assert style.read_bytes() == before
    assert "style of a raster" in files.log.text
    command[1] = Path(files.output).rename(files.path("moved.tif"))
    files.command(*command)
    assert "<renderer-v2" in style.read_text()


def test_the_companions_agree_with_the_map_and_the_api(files):
    outputs = everything(files)
    classes = files.classify(labels=points(files.drawn, values=NAMES), suggestion_count=7, **outputs)
    scene = sgl_engine.prepare(files.cube)
    np.testing.assert_array_equal(classes, scene.classify(files.drawn).classes)
    np.testing.assert_array_equal(read_raster(outputs["novelty"]), scene.classify(files.drawn).novelty)
    assert same_partition(read_raster(outputs["segments"]), scene.segments)
    probabilities = read_raster(outputs["probabilities"])
    confidence = read_raster(outputs["confidence"])
    np.testing.assert_array_equal(probabilities.argmax(axis=2) + 1, classes)
    np.testing.assert_array_equal(probabilities.max(axis=2), confidence)
    dataset = gdal.Open(outputs["probabilities"])
    assert [dataset.GetRasterBand(code).GetDescription() for code in NAMES] == list(NAMES.values())
    suggested = read_vector(outputs["suggestions"])
    assert [each["rank"] for each in suggested] == list(range(1, 8))
    for each in suggested:
        column, row = (np.subtract(each["geometry"].GetPoint_2D(), xy(0.5, 0.5)) / (30, -30)).astype(int)
        assert (each["predicted"], each["class_name"]) == (classes[row, column], NAMES[classes[row, column]])
        assert each["confidence"] == pytest.approx(confidence[row, column])


def test_the_report(files):
    labels = points(draw_labels(files.truth, 12), values={1: "<b>x</b>", 2: "=1+1", 3: "water"})
    wrong = next(i for i, (_, name) in enumerate(labels) if name == "water")
    labels[wrong] = (labels[wrong][0], "=1+1")
    classes = files.classify(
        labels=[*labels, (point(99, 99), "water")],
        report=files.path("r.html"),
        suggestions=files.path("next.csv"),
        suggestion_count=99,
    )
    report = Path(files.path("r.html")).read_text("utf-8").replace("\n", "")
    assert f"<td>{wrong + 1}</td><td>=1+1</td><td>water</td>" in report
    assert f"<td>{0.09 * (classes == 3).sum():.2f}</td>" in report
    assert "1 outside the raster" in report
    assert "data:image/png;base64," in report
    assert "http" not in report.split("base64,")[0]
    for text in (report, Path(files.path("map.qml")).read_text()):
        assert "&lt;b&gt;x&lt;/b&gt;" in text
        assert "<b>x" not in text
    assert ",'=1+1," in Path(files.path("next.csv")).read_text()


@pytest.mark.parametrize("transform", [(5e5, 30, 0, 52e5, 0, -30), None])
def test_polygons(files, transform):
    scene = files.raster(files.cube, transform=transform, edit=lambda d: d.GetRasterBand(5).SetScale(0.5))
    count = files.run(
        SuperpixelsJob(
            SceneInput(RasterInput(scene, [2, 5]), Settings(superpixels=40)), files.output, files.path("p.gpkg")
        )
    )["COUNT"]
    segments = read_raster(files.output)
    polygons = read_vector(files.path("p.gpkg"))
    assert sorted(each["id"] for each in polygons) == np.unique(segments).tolist() == list(range(1, count + 1))
    for each in polygons:
        inside = segments == each["id"]
        assert each["pixels"] == inside.sum() == each["geometry"].GetArea() / (900 if transform else 1)
        assert each["area_ha" if transform else "area_px"] == pytest.approx(inside.sum() * (0.09 if transform else 1))
        assert (each["mean_2"], each["mean_5"]) == pytest.approx(
            files.cube[inside][:, [1, 4]].mean(axis=0) * (1, 0.5), rel=1e-5
        )
        centre = xy(*(np.argwhere(inside).mean(axis=0) + 0.5), transform or (0, 1, 0, 0, 0, -1))
        assert each["geometry"].Centroid().GetPoint_2D() == pytest.approx(centre)


def test_a_cloud_optimised_map_keeps_its_values_and_legend(files):
    cube, truth = make_scene(20, 1100, 3)
    job = files.job(files.raster(cube), points(draw_labels(truth), values=NAMES), **everything(files))
    files.run(job)
    expected = read_raster(files.output)
    Runner().run(job, files.log, RunOptions(cog=[files.output, files.path("p.tif")]))
    maps = [gdal.Open(path) for path in (files.output, files.path("p.tif"), files.path("c.tif"))]
    assert [each.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") for each in maps] == ["COG", "COG", None]
    band = maps[0].GetRasterBand(1)
    assert band.GetColorTable()
    assert band.GetCategoryNames()[1:] == list(NAMES.values())
    assert band.GetDefaultRAT().GetRowCount() == 3
    assert set(band.GetOverview(0).ReadRaster()) == {1, 2, 3}
    np.testing.assert_array_equal(read_raster(files.output), expected)
    assert not [name for name in files.listing() if "working" in name]


def test_polygons_as_csv(files):
    count = files.run(SuperpixelsJob(SceneInput(RasterInput(files.scene)), files.output, files.path("p.csv")))["COUNT"]
    with open(files.path("p.csv"), encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == count
    assert float(rows[0]["mean_1"]) > 1000
    assert all(ogr.CreateGeometryFromWkt(row["WKT"]).GetArea() == 900 * int(row["pixels"]) for row in rows)


def test_large_outputs_get_overviews(files):
    cube, truth = make_scene(20, 2100, 3)
    classes = files.classify(files.raster(cube), points(draw_labels(truth)), **everything(files))
    datasets = [gdal.Open(files.path(name)) for name in ("map.tif", "c.tif", "p.tif")]
    assert [each.GetRasterBand(1).GetOverviewCount() for each in datasets] == [3] * 3
    assert np.isnan(datasets[2].GetRasterBand(3).GetNoDataValue())
    assert (classes == truth).mean() > 0.99


@pytest.mark.parametrize(
    ("name", "driver"),
    [
        ("карта 地图.tif", "GTiff"),
        ("m.img", "HFA"),
        ("m.png", "PNG"),
        ("m.bsq", "ENVI"),
        ("m.nc", "netCDF"),
        ("m.jp2", "JP2OpenJPEG"),
        ("m.gpkg", "GPKG"),
    ],
)
def test_formats_and_names(files, name, driver):
    need_driver(driver)
    if driver == "GPKG" and GPKG_OPENS_AS_RGBA:
        with pytest.raises(SglError, match="does not hold Byte"):
            files.classify(output=files.path(name))
        return
    np.testing.assert_array_equal(files.classify(output=files.path(name)), files.classify())
    assert gdal.Open(files.path(name)).GetDriver().ShortName == driver
    assert not [each for each in files.listing() if "working" in each or each.startswith(".")]


@pytest.mark.parametrize(
    ("outputs", "cause"),
    [
        ({"output": "scene.tif"}, "is also an input"),
        ({"output": "sub/../scene.tif"}, "is also an input"),
        ({"suggestions": "labels.gpkg"}, "is also an input"),
        ({"confidence": "map.tif"}, "same path"),
        ({"output": "absent/map.tif"}, "does not exist"),
        ({"output": "/proc/map.tif"}, "Cannot write"),
        ({"output": "scene.tif/map.tif"}, "is a file, and not a folder"),
        ({"report": "sub"}, "is a folder"),
        ({"output": "map.docx"}, "extension names no format"),
        ({"confidence": "c.png"}, "does not hold Float32"),
        ({"probabilities": "p.asc"}, "does not hold Float32 values in 3 bands"),
        ({"output": "map.jpg"}, "does not hold Byte"),
        ({"suggestions": "next.xlsx"}, "does not hold geometries"),
    ],
)
def test_bad_outputs_are_refused_before_the_work(files, outputs, cause):
    need_drivers_for(*outputs.values())
    (files.folder / "sub").mkdir()
    before = files.listing()
    with pytest.raises(SglError, match=cause):
        files.classify(**{option: files.path(name) for option, name in outputs.items()})
    assert not files.log.steps
    assert files.listing() == before


def test_an_output_may_not_replace_the_header_of_an_input(files):
    scene = files.raster(files.cube, "cube.bsq", driver="ENVI")
    before = files.listing()
    with pytest.raises(SglError, match=r"cube\.hdr is also an input"):
        files.classify(scene, output=files.path("cube.dat"))
    assert files.listing() == before


def test_no_other_file_is_harmed(files):
    files.raster(files.cube, "flight.bsq", driver="ENVI")
    for name, source in (("inner.vrt", files.scene), ("outer.vrt", files.path("inner.vrt"))):
        gdal.BuildVRT(files.path(name), [source]).FlushCache()
    shapefile = write_vector(files.folder / "site.shp", points(files.drawn), driver="ESRI Shapefile")
    database = files.vector(points(files.drawn))
    before = files.listing()
    for options, cause in (
        ({"output": files.path("flight.dat")}, r"would replace .*flight\.hdr"),
        ({"scene": files.path("outer.vrt"), "output": files.scene}, "is also an input"),
        ({"labels": shapefile, "report": files.path("site.dbf")}, "is also an input"),
        ({"suggestions": database}, r"holds other layers \(labels\)"),
        ({"output": ""}, "path is empty"),
    ):
        with pytest.raises(SglError, match=cause):
            files.classify(**options)
        assert files.listing() == before


def test_overwriting_leaves_nothing_stale(files):
    for name in ("c.tif", "c.tif.aux.xml", "c.tif.ovr", "c.qml"):
        Path(files.path(name)).write_text("stale")
    files.classify(confidence=files.path("c.tif"))
    assert b"stale" not in files.listing().values()


def test_a_cancel_in_any_stage_changes_no_file(files):
    job = files.job(**everything(files))
    files.run(job)
    before = files.listing()
    for stage in dict(files.log.steps):
        with pytest.raises(Cancelled):
            files.run(job, stop_at=stage)
        assert files.listing() == before


def command(files, prelude, *more):
    code = f"import sys, os; from sgl_engine import cli; {prelude}; sys.exit(cli.main(sys.argv[1:]))"
    options = ["--probabilities", files.path("p.tif"), "-q", *more]
    call = [sys.executable, "-B", "-c", code, "classify", files.scene, files.labels, "-o", files.output, *options]
    return subprocess.run(call, cwd=ROOT, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(("room", "victim"), [(600, "map.tif"), (8000, "p.tif"), (60_000, "next.gpkg")])
def test_a_full_disk_leaves_the_earlier_outputs(files, room, victim):
    pytest.importorskip("resource", reason="this system has no resource.setrlimit")
    files.classify(**everything(files))
    before = files.listing()
    done = command(
        files,
        f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))",
        "--suggestions",
        files.path("next.gpkg"),
    )
    (said,) = (
        line for line in done.stderr.splitlines() if not line.startswith("_tiff")
    )  # libtiff prints those itself.
    assert done.returncode == 1
    assert said.startswith(f"sgl: Cannot write {files.path(victim)}")
    assert files.listing() == before


def test_a_kill_leaves_the_earlier_outputs_and_the_next_run_tidies_up(files):
    files.classify(**everything(files))
    before = files.listing()
    done = command(
        files,
        "cli.terminal.Terminal.progress = lambda _, stage, done: done > 0.9 and os.kill(os.getpid(), 9)",
    )
    assert done.returncode == (9 if os.name == "nt" else -9)
    assert {name: data for name, data in files.listing().items() if not name.startswith(".")} == before
    files.classify(**everything(files))
    assert files.listing().keys() == before.keys()


def test_a_runner_prepares_again_only_when_the_scene_changes(files):
    runner = Runner()
    logs = [Log(), Log(), Log()]
    runner.run(files.job(), logs[0])
    runner.run(files.job(labels=points(draw_labels(files.truth, 4))), logs[1])
    os.utime(files.scene, (time.time() + 5,) * 2)
    runner.run(files.job(), logs[2])
    assert ["Reading and reducing the scene" in dict(log.steps) for log in logs] == [True, False, True]


def test_a_kernel_runs_although_its_cache_cannot_be_written(tmp_path):
    pytest.importorskip("resource", reason="this system has no resource.setrlimit")
    code = (
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); from sgl_engine import cli; cli.main()"
    )
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    said = subprocess.check_output([sys.executable, "-B", "-c", code, "serve", "--check"], cwd=ROOT, env=environment)
    assert said.strip() == b"ready"
    assert not list(tmp_path.rglob("*.nbc"))


@pytest.mark.parametrize(("name", "separator"), [("s.csv", ","), ("s.tsv", "\t"), ("s.psv", "|")])
def test_no_table_in_text_holds_a_formula(files, name, separator):
    names = {1: "=1+1", 2: "@a|b", 3: "+c,d"}
    files.classify(labels=points(files.drawn, values=names), suggestions=files.path(name))
    with open(files.path(name), encoding="utf-8-sig", newline="") as table:
        assert {row["class_name"] for row in csv.DictReader(table, delimiter=separator)} == {
            "'" + each for each in names.values()
        }


@pytest.mark.parametrize("command", ["find", "change"])
def test_an_empty_output_is_refused_before_any_work(files, command):
    with pytest.raises(SglError, match="needs output"):
        files.command(command, files.scene, files.labels if command == "find" else files.scene, "-o", "")
