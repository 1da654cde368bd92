"""Nothing is lost to a crash, or to an upgrade."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from gis_support import box, read_vector
from osgeo import ogr
from panel_support import User
from qgis.core import QgsGeometry, QgsRasterLayer
from qgis_support import start_qgis

RELEASED = Path(__file__).parents[2] / "released"


@pytest.mark.parametrize("written", ["{}/mine.gpkg|layername=mine", "{}/./mine.gpkg"])
def test_unsaved_labels_come_back_after_qgis_is_killed(plugin, window, files, written):
    command = [Path(__file__).with_name("crashing.py"), start_qgis()[1], files.scene, files.path("mine.gpkg")]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, *command], env=environment, stdout=subprocess.PIPE, text=True) as other:
        try:
            assert "labelled\n" in other.stdout
        finally:
            other.kill()
    user = User(plugin, window, files.scene)
    Path(files.path("mine.qml")).unlink()  # As in a project that was saved earlier, the style is of no help.
    assert user.pick(written.format(files.folder)).featureCount() == 0
    user.press(user.form.restore)
    assert user.counts() == {"rye": 3}
    assert user.form.classes.listed[0].code == 70


@pytest.mark.parametrize("kept_as", ["2020-03-04", "Wed Mar 4 2020"])
def test_the_parts_of_a_cut_polygon_come_back_with_their_dates(plugin, window, files, kept_as):
    from sgl_classifier.processing_provider.bridge.resources import profile_folder

    path = files.vector([(box(2, 2, 20, 8), 1), (box(2, 20, 20, 28), 2)], kind=ogr.wkbPolygon)
    dataset = ogr.Open(path, 1)
    dataset.ExecuteSQL("ALTER TABLE labels ADD COLUMN seen DATE")
    dataset.ExecuteSQL("UPDATE labels SET seen = '2020-03-04'")
    dataset = None
    user = User(plugin, window, files.scene)
    layer = user.pick(path)
    user.tab.source.labels.erase(QgsGeometry.fromWkt(box(10, 0, 12, 10)))
    user.tab.source.recovery.keep()
    (copy,) = (each for each in (profile_folder() / "recovery").iterdir() if '"seen"' in each.read_text())
    text = copy.read_text()
    assert "2020-03-04" in text
    layer.rollBack()
    user.project.removeMapLayer(layer)
    user.settle()
    copy.write_text(text.replace("2020-03-04", kept_as))
    layer = user.pick(path)
    user.press(user.form.restore)
    assert layer.commitChanges()
    assert [row["seen"] for row in read_vector(path)] == ["2020/03/04"] * 3


@pytest.fixture
def upgraded(plugin, window, files, release):
    """Someone who opens the project that a release left when it crashed, with one label unsaved."""
    from sgl_classifier.processing_provider.bridge.resources import profile_folder

    shutil.copytree(RELEASED / release / "panel", files.folder, dirs_exist_ok=True)
    mapped = Path(files.path("saved.tif")).stat()  # The sample names its map by size and time, which a copy changes.
    Path(files.path("saved validation.drawn")).write_text(f"{mapped.st_size} {mapped.st_mtime_ns}")
    source = files.path("mine.gpkg") + ("" if release == "0.2.0" else "|table=mine")
    name = hashlib.sha256(source.encode()).hexdigest()[:24]
    (profile_folder() / "recovery").mkdir(parents=True, exist_ok=True)
    shutil.move(files.path("recovery.json"), profile_folder() / "recovery" / f"{name}.json")
    user = User(plugin, window, files.scene)
    user.project.read(files.path("project.qgz"))
    user.settle()
    return user


@pytest.mark.parametrize("release", ["0.2.0"])
def test_the_project_labels_and_recovery_copy_of_release_0_2_0_open(upgraded):
    assert upgraded.counts() == {"crop": 6, "forest": 6, "water": 6}
    assert upgraded.preview()
    listed = [(each.code, each.colour) for each in upgraded.form.classes.listed]
    assert listed == [(1, "#ff0000"), (2, "#00ff00"), (3, "#0000ff")]
    upgraded.press(upgraded.form.restore)
    assert upgraded.counts()["water"] == 7


@pytest.mark.parametrize(("release", "bands"), [("0.3.0", ""), ("0.4.0", "1-6")])
def test_a_later_releases_project_opens_with_its_codes_keys_and_spot_checks(upgraded, bands):
    assert upgraded.counts() == {"crop": 6, "forest": 6, "water": 6}
    assert upgraded.form.inputs.bands.text() == bands
    assert [(each.code, each.hotkey) for each in upgraded.form.classes.listed] == [(1, "1"), (2, "2"), (70, "3")]
    assert "Measured accuracy: 100%" in upgraded.form.accuracy.text()
    assert "11 checks" in upgraded.form.accuracy.text()
    upgraded.press(upgraded.form.restore)
    assert upgraded.counts()["water"] == 7


@pytest.mark.parametrize("release", ["0.4.0"])
def test_a_released_cleaned_map_inherits_the_answers(upgraded, files):
    form = upgraded.panel.validate.form
    upgraded.panel.tabs.setCurrentIndex(1)
    form.map.setLayer(upgraded.project.addMapLayer(QgsRasterLayer(files.path("cleaned.tif"))))
    upgraded.press(form.start)
    assert (form.progress.value(), form.progress.maximum()) == (4, 15)


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0", "0.4.0"])
def test_a_released_validation_sample_goes_on(upgraded, files):
    form = upgraded.panel.validate.form
    upgraded.panel.tabs.setCurrentIndex(1)
    form.map.setLayer(upgraded.project.mapLayersByName("saved")[0])
    upgraded.press(form.start)
    assert (form.progress.value(), form.progress.maximum()) == (4, 15)
    for _ in range(11):
        upgraded.key(str(files.truth[upgraded.centre()]))
    upgraded.press(form.finish)
    upgraded.settle()
    assert "interval" in form.status.text()
    assert all(each["truth"] == each["class"] for each in read_vector(files.path("saved validation.gpkg")))
