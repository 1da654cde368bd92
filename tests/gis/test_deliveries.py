"""Files as other tools deliver them. Each gives the clean twin's map, or a warning that the twin does not get."""

import os
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
from gis_support import TRANSFORM, need_drivers_for, points, read_raster, sgl, write_raster, write_vector
from osgeo import ogr

import sgl_engine
from sgl_engine import SglError
from sgl_engine.gis.inputs import MaskRaster, RasterInput
from sgl_engine.gis.library import THREAD_OPTIONS
from sgl_engine.gis.rasters.class_map import ClassMap
from sgl_engine.jobs.runner import Runner
from support import NAMES, Log, draw_labels, make_scene


def named(*names):
    def edit(dataset):
        for number, name in enumerate(names, 1):
            dataset.GetRasterBand(number).SetDescription(name)

    return edit


def warned(files, words):
    return any(re.search(words, each) for each in files.log.warnings)


@pytest.mark.parametrize(("background", "dtype"), [(255, "u1"), (-9999, "i2"), (65535, "u2")])
def test_an_undeclared_background_is_unlabelled(files, background, dtype):
    labels = files.raster(np.where(files.drawn, files.drawn, background).astype(dtype))
    assert (files.classify(labels=RasterInput(labels)) == files.truth).mean() > 0.98
    assert str(background) in files.log.text


def test_a_coarser_map_as_labels_gives_a_finer_map(files):
    coarse = files.truth[2::4, 2::4].astype("u1")
    labels = files.raster(coarse, transform=(TRANSFORM[0], 120, 0, TRANSFORM[3], 0, -120))
    found = files.classify(labels=RasterInput(labels))
    assert (found == files.truth).mean() > (np.kron(coarse, np.ones((4, 4))) == files.truth).mean() + 0.02
    assert warned(files, "not kept")


def test_many_wrong_labels_get_a_warning():
    cube, truth = make_scene(96, 120, noise=500)
    labels = draw_labels(truth, 130)
    is_wrong = (labels > 0) & (np.random.default_rng(0).random(truth.shape) < 0.2)
    for given, is_rough in ((labels, False), (np.where(is_wrong, labels % 3 + 1, labels), True)):
        sgl_engine.prepare(cube).classify(given, monitor=(log := Log()))
        assert ("Many may be wrong" in log.text) == is_rough


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (["may_B02", "may_B03", "may_B04"], ["june_B04", "june_B02", "june_B03"]),
        (["490 nm", "560 nm", "665 nm"], ["0.665 um", "0.490 um", "0.560 um"]),
    ],
)
def test_bands_in_another_order_are_paired(files, first, second):
    cube = files.cube[:, :, [0, 3, 6]]
    files.classify(files.raster(cube, "a.tif", edit=named(*first)), training=files.path("t.sgl"))
    other = files.raster(cube[:, :, [2, 0, 1]], edit=named(*second))
    files.command("apply", files.path("t.sgl"), other, "-o", files.output, "--match", "as-is")
    assert (read_raster(files.output) == files.truth).mean() > 0.98


def test_bands_of_the_observation_are_left_out(files):
    angles = np.indices((48, 60)).transpose(1, 2, 0).astype("f4")
    scene = files.raster(np.dstack([files.cube, angles]), edit=named(*[""] * 12, "sunZenithAngles", "viewAzimuthMean"))
    np.testing.assert_array_equal(files.confidence(), files.confidence(scene))
    assert "sunZenithAngles" in files.log.text


def test_a_much_coarser_raster_gets_a_warning(files):
    coarse = np.random.default_rng(0).random((4, 5)).astype("f4")
    files.classify(more=[files.raster(coarse, transform=(TRANSFORM[0], 360, 0, TRANSFORM[3], 0, -360))])
    assert warned(files, "12 times as coarse")


def test_each_quality_band_masks_its_own_date(files):
    cloudy = files.cube.copy()
    cloudy[:10, :, :4] = 9000
    quality = np.full((48, 60, 2), 4, "f4")
    quality[:10, :, 0] = 9
    names = [f"{date}_{band}" for date in ("20240410", "20240614") for band in ("B02", "B03", "B04", "B08", "SCL")]
    stack = np.dstack([cloudy[:, :, :4], quality[:, :, 0], cloudy[:, :, 4:8], quality[:, :, 1]])
    assert (files.classify(files.raster(stack, edit=named(*names)))[:10] == files.truth[:10]).mean() > 0.95


def test_a_mask_that_hides_the_labels_is_the_wrong_way_round(files):
    good = np.ones((48, 60), "u1")
    good[:8] = 0
    good[files.drawn > 0] = 1
    with pytest.raises(SglError, match="wrong way round"):
        files.classify(mask_raster=MaskRaster(RasterInput(files.raster(good))))


def test_a_cloud_probability_masks_only_the_cloud(files):
    chance = np.random.default_rng(0).integers(1, 20, (48, 60)).astype("u1")
    chance[:5] = 90
    found = files.classify(mask_raster=MaskRaster(RasterInput(files.raster(chance, "cloud_probability.tif"))))
    np.testing.assert_array_equal(found == 0, chance == 90)


def test_a_quality_file_beside_the_scene_is_its_mask(files):
    scene = files.raster(files.cube[:, :, :4], "20240410_101010_00_2401_3B_AnalyticMS_SR.tif")
    layers = np.zeros((48, 60, 8), "u1")
    layers[5:, :, 0] = layers[:5, :, 5] = 1
    files.raster(layers, "20240410_101010_00_2401_3B_udm2.tif")
    np.testing.assert_array_equal(files.classify(scene) == 0, layers[:, :, 5])


@pytest.mark.parametrize("first_band", [8, 0], ids=["some bands", "all bands"])
def test_an_edge_that_is_blended_with_nodata_is_no_line(files, first_band):
    cube, truth = make_scene(120, 60)
    cube[:, :10, first_band:] = 0
    cube[:, 10, first_band:] *= np.random.default_rng(0).random((120, 1))
    found = files.classify(files.raster(cube, nodata=0), points(draw_labels(truth)))
    wanted = truth[:, 10 if first_band else 11]  # With no band intact, only its inner neighbours tell its class.
    assert (found[:, 10] == wanted).mean() > 0.97
    assert "blended with nodata" in files.log.text


def test_degrees_are_never_taken_as_pixels(files):
    Path(files.path("l.csv")).write_text("lon,lat,class\n15.1,47.1,1\n15.2,47.2,2")
    with pytest.raises(SglError, match="in degrees"):
        files.command(
            "classify", files.raster(files.cube, transform=None, crs=""), files.path("l.csv"), "-o", files.output
        )


def test_labels_that_are_zipped_or_a_table_of_wkt(files):
    write_vector(files.path("l.shp"), points(files.drawn), driver="ESRI Shapefile")
    with zipfile.ZipFile(files.path("l.zip"), "w") as archive:
        for part in ("shp", "shx", "dbf", "prj"):
            archive.write(files.path(f"l.{part}"), f"export/l.{part}")
    rows = (f'"{wkt}",{code},{NAMES[code]},#00000{code}' for wkt, code in points(files.drawn))
    Path(files.path("l.csv")).write_text("\n".join(["WKT,class,class_name,color", *rows]))
    wanted = files.classify()
    for name in ("l.zip", "l.csv"):
        files.command("classify", files.scene, files.path(name), "-o", files.output)
        np.testing.assert_array_equal(read_raster(files.output), wanted)
    mapped = ClassMap(RasterInput(files.output))
    assert mapped.names == NAMES
    assert mapped.colours[2] == "#000002"


@pytest.mark.parametrize("name", ["map.tif", "map.img", "map.bsq"])
def test_a_full_disk_leaves_the_earlier_file(files, name):
    resource = pytest.importorskip("resource")
    need_drivers_for(name)
    files.classify(output=files.path(name))
    before = files.listing()

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (600, 600))

    other = files.raster(files.truth.astype("u1"), "../other.tif")
    # Under the limit, Python would leave its own compiled modules cut short.
    done = sgl(
        "clean", other, "-o", files.path(name), preexec_fn=limit, env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    )
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert files.listing() == before


def test_a_scene_that_is_overwritten_during_the_run_is_named(files):
    class Overwriting(Log):
        def note(self, text):
            if text.startswith("Labels by class"):
                write_raster(files.scene, files.cube[:, :, :5])

    with pytest.raises(SglError, match=r"scene\.tif.*changed"):
        Runner().run(files.job(), Overwriting())
    assert not Path(files.output).exists()


def test_a_sample_with_points_deleted_gets_a_warning(files):
    files.classify()
    sample = files.path("sample.gpkg")
    files.command("sample", files.output, "-o", sample)
    files.command("assess", files.output, sample)
    assert not warned(files, "drawn")
    dataset = ogr.Open(sample, 1)
    dataset.ExecuteSQL("DELETE FROM sample WHERE fid % 4 = 0")
    del dataset
    files.command("assess", files.output, sample)
    assert warned(files, "drawn")


@pytest.mark.skipif(not THREAD_OPTIONS, reason="GDAL has options for one thread from 3.5 on")
@pytest.mark.parametrize("name", ["map.tif", "map.img"])
def test_outputs_are_written_where_gdal_looks_for_no_side_cars(files, name):
    environment = {**os.environ, "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR"}
    need_drivers_for(name)
    assert sgl("clean", files.raster(files.truth.astype("u1")), "-o", files.path(name), env=environment).returncode == 0
