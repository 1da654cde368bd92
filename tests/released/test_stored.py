"""The second promise, without QGIS: what each release wrote of the tests' own scene still opens, whole."""

import json
import shutil

import numpy as np
import pytest
from gis_support import points, read_raster, read_vector
from interface import RELEASES
from osgeo import gdal

from sgl_engine import Settings, apply, load_training, prepare
from sgl_engine.cli import main
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.specs import AssessJob, SampleJob
from support import NAMES, make_scene, same_partition

CLASSES, SEGMENTS, PAPER = (str(RELEASES[0] / f"{name}.tif") for name in ("classes", "segments", "paper"))


def test_a_map_is_sampled_and_assessed_by_its_class_names(files):
    files.run(SampleJob(RasterInput(CLASSES), 2, files.path("s.gpkg")))
    assert {each["class"]: each["class_name"] for each in read_vector(files.path("s.gpkg"))} == NAMES
    reference = read_features(files.vector(points(files.drawn, values=NAMES)), "class")
    assert files.run(AssessJob(RasterInput(CLASSES), reference))["OVERALL_ACCURACY"] == 1


def test_segments_are_taken_as_they_are(files):
    assert (files.classify(given=SEGMENTS, segments=files.path("s.tif")) == files.truth).mean() > 0.99
    assert same_partition(read_raster(files.path("s.tif")), read_raster(SEGMENTS))


def test_recorded_settings_make_the_paper_methods_map_again(files):
    settings = Settings(**json.loads(gdal.Open(PAPER).GetMetadataItem("SGL_SETTINGS")))
    found = files.classify(files.raster(make_scene(noise=600)[0]), settings=settings)
    assert np.mean(found == read_raster(PAPER)) > 0.98 > np.mean(found == files.truth)  # Processors round differently.


def test_a_training_file_of_format_1_maps_another_scene():
    training = load_training(RELEASES[0].with_name("training-1") / "crops.sgl")
    cube, truth = make_scene(seed=5)
    assert [each.code for each in training.classes] == [1, 2, 3]
    assert (prepare(cube).apply(training).classes == truth).mean() > 0.97


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda path: path.name)
def test_a_batch_goes_on_from_a_released_ledger(files, release):
    """Two scenes of one name keep the maps' names that they had, though they now come in the other order."""
    ledger = files.folder / "maps" / ".sgl-apply"
    ledger.mkdir(parents=True)
    for record in (release / "ledger").iterdir():
        (ledger / record.name).write_text(
            record.read_text().replace("/data", files.folder.as_posix()), encoding="utf-8"
        )
    for folder, cube in (("june", files.cube), ("may", files.cube[::-1])):
        (files.folder / folder).mkdir()
        files.raster(cube, f"{folder}/a.tif")
    training = str(RELEASES[0].with_name("training-1") / "crops.sgl")
    command = [
        "apply",
        training,
        files.path("may/a.tif"),
        files.path("june/a.tif"),
        "--output-folder",
        str(ledger.parent),
    ]
    assert main(command) == 0
    assert (read_raster(ledger.with_name("a.tif")) == files.truth).mean() > 0.97
    assert (read_raster(ledger.with_name("a_may.tif")) == files.truth[::-1]).mean() > 0.97


def test_a_sample_of_0_3_0_has_its_design(files):
    sample = read_features(str(RELEASES[2] / "sample.geojson"), "class")
    results = files.run(AssessJob(RasterInput(CLASSES), sample))
    assert 0.5 < results["MAP_ACCURACY_LOW"] < results["MAP_ACCURACY"] == 1


def test_a_training_with_pretrained_features_of_0_4_0_maps_another_scene(tiny_model):
    training = load_training(RELEASES[3] / "pretrained.sgl")
    cube, truth = make_scene(seed=5)
    assert training.sources["pretrained"] == ["tokens"]
    assert (apply(training, cube).classes == truth).mean() > 0.97


def test_the_results_of_0_5_0_are_handed_over_in_place_of_its_own_hand_over(files):
    project = shutil.copytree(RELEASES[4] / "project", files.folder / "project", copy_function=shutil.copyfile)
    for option, name in (
        ("input", "cover.tif"),
        ("input", "weed.tif"),
        ("input", "change.tif"),
        ("parcels", "parcels.gpkg"),
    ):
        files.command("deliver", f"--{option}", project / name, "--title", "Valley", "--folder", project / "client")
        assert (project / "client" / "Valley map.tif").exists() == (option == "input")
    assert len(read_vector(str(project / "client" / "Valley parcels.gpkg"))) == 40
