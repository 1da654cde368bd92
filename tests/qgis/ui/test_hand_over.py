"""From the panel to a client's folder, and the choices in its folded box."""

import re
from pathlib import Path

import numpy as np
import processing
import pytest
from gis_support import box, read_raster, read_vector
from osgeo import gdal, ogr
from panel_support import User
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsRasterBandComboBox
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication, QMessageBox, QPushButton

KINDS = ("areas.csv", "confidence.tif", "map.tif", "polygons.gpkg", "report.html", "training.sgl", "sheet.pdf")


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    return user


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_one_folder_with_one_report_that_holds_no_path(user, files):
    user.press(user.form.spot_check)
    user.settle()
    for _ in range(20):
        user.key(str(files.truth[user.centre()]))
    user.settle()
    folder = files.folder / "client"
    user.hand_over(folder, 0.5, companions=("confidence", "training"))
    user.settle()
    assert {f"Valley {kind}" for kind in KINDS} <= set(contents(folder))
    mapped = read_raster(folder / "Valley map.tif")
    assert (mapped == files.truth).mean() > 0.98
    assert [int(row["pixels"]) for row in read_vector(folder / "Valley areas.csv")] == np.bincount(mapped.ravel())[
        1:
    ].tolist()
    assert min(row["area_ha"] for row in read_vector(folder / "Valley polygons.gpkg")) >= 0.5
    report = (folder / "Valley report.html").read_text("utf-8")
    assert re.search(r"measured at (19|20) random points", report)
    assert 'class="scale"' in report
    assert "Sellars" in report
    assert not any(files.folder.name.encode() in content for content in contents(folder).values())


def test_it_asks_before_replacing_and_a_cancel_keeps_the_earlier_set(user, files):
    folder = files.folder / "client"
    user.hand_over(folder)
    user.settle()
    before = contents(folder)
    assert b"has not been measured" in before["Valley report.html"]
    user.hand_over(folder, 30, QMessageBox.StandardButton.No)
    user.settle()
    user.hand_over(folder, 30, QMessageBox.StandardButton.Yes)
    user.press(user.form.cancel_save)
    user.settle()
    assert contents(folder) == before
    user.hand_over(folder, 30, QMessageBox.StandardButton.Yes)
    user.settle()
    assert contents(folder).keys() == before.keys()
    assert b"30.1 ha" in contents(folder)["Valley report.html"]


def test_bands_and_an_area_are_chosen_in_the_panel(user, files):
    area = user.project.addMapLayer(QgsVectorLayer(files.vector([(box(0, 0, 40, 60), 1)], kind=ogr.wkbPolygon), "area"))
    user.type_into(user.form.inputs.bands, "1-6")
    user.form.inputs.area.setLayer(area)
    user.settle()
    live = read_raster(user.preview().source())
    assert user.tab.session.live.scenes[0].raster.bands == [1, 2, 3, 4, 5, 6]
    assert live[:40].all()
    assert not live[40:].any()


def test_an_id_is_not_guessed_as_the_class_field(user, files):
    rows = (f"{n},{n / 7},{('oak', 'pine')[n % 2]},{500_045 + 60 * n},5199900" for n in range(10))
    Path(files.path("plots.csv")).write_text("\n".join(["id,height,tree,x,y", *rows]))
    uri = f"{Path(files.path('plots.csv')).as_uri()}?xField=x&yField=y&crs=EPSG:32633"
    user.form.inputs.labels.setLayer(user.project.addMapLayer(QgsVectorLayer(uri, "plots", "delimitedtext")))
    user.settle()
    assert user.form.inputs.field.currentData() == "tree"


def test_file_dialogs_start_beside_the_data_and_an_axis_has_no_exponent(user, files):
    from sgl_classifier.ui.forms.spectrum_plot import _level_text
    from sgl_classifier.ui.widgets import last_folder

    assert last_folder() == files.folder
    assert [_level_text(each) for each in (20_000.0, 0.25, 0.0)] == ["20000", "0.25", "0"]


def test_any_three_bands_are_the_picture(user, files):
    def choose():
        dialog = QApplication.activeModalWidget()
        for own, number in zip(dialog.findChildren(QgsRasterBandComboBox), (7, 2, 7)):
            own.setBand(number)
        dialog.accept()

    user.form.inputs.bands.setText("1-6")  # The picture may show a band that the map does not use.
    user.form.inputs.bands.editingFinished.emit()
    user.settle()
    QTimer.singleShot(0, choose)
    user.press(user.form.picture.menu().actions()[-1])
    user.settle()
    picture = user.project.mapLayer(user.tab.pictures.overlay.layer_id)
    assert picture.name() == "scene: Bands 7, 2, 7"
    np.testing.assert_allclose(
        gdal.Open(picture.source()).ReadAsArray()[:3], np.moveaxis(files.cube[:, :, [6, 1, 6]], 2, 0), atol=1
    )


def test_a_ring_has_a_white_rim_so_that_it_shows_on_its_own_colour(user):
    from sgl_classifier.ui.rings import RING

    user.press(user.form.suggest)
    picture = user.canvas.grab().toImage()
    middle = user.at(*user.centre())
    outwards = [picture.pixelColor(middle.x() + step, middle.y()).name() for step in range(RING - 5, RING + 6)]
    ring = outwards.index("#ff00d4")
    assert any(QColor(each).lightness() > 225 for each in outwards[ring - 3 : ring])


def test_the_region_tool_works_again_after_a_failed_job(plugin, window, files, monkeypatch):
    from sgl_classifier.sgl_engine.jobs.panel import picking

    user = User(plugin, window, files.scene)
    layer = user.new_layer(files.path("mine.gpkg"), "Water")
    user.settle()
    with monkeypatch.context() as broken:
        broken.setattr(picking, "build_vicinity", lambda *_: 1 / 0)
        user.use("REGION")
        user.settle()
        assert user.form.status.is_error
    user.use("POINT")
    user.use("REGION")
    user.settle()
    user.click(20, 20)
    assert layer.featureCount() == 1
    layer.rollBack()


def test_an_update_that_a_save_interrupts_is_made_afterwards(user, files):
    user.choose(0)
    user.click(*(place := tuple(np.argwhere((files.truth == 2) & (files.drawn == 0))[300])))
    user.tab._refresh()  # The update is now under way.
    user.tab._timer.stop()
    user.tab.saver.run(user.tab.session.live, lambda *_: None, [], "nothing")
    user.settle()
    assert read_raster(user.preview().source())[place] == 1
    user.tab.label_layer().layer.rollBack()


def test_the_client_gets_the_map_on_the_screen_and_the_choices_come_back(user, files, window):
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    processing.run(
        "sgl:clean", {"INPUT": files.path("saved.tif"), "MIN_PIXELS": 400, "OUTPUT": files.path("clean.tif")}
    )
    user.project.addMapLayer(QgsRasterLayer(files.path("clean.tif"), "clean"))
    user.settle()
    user.hand_over(files.folder / "client", 0.2)
    user.settle()
    np.testing.assert_array_equal(
        read_raster(files.path("client/Valley map.tif")), read_raster(files.path("clean.tif"))
    )
    assert not (files.folder / "client" / "Valley training.sgl").exists()
    links = window.messageBar().currentItem().findChildren(QPushButton)
    assert [each.text() for each in links] == ["Open the sheet", "Open the folder"]
    user.reopen(files.path("p.qgz"))
    assert [user.tab.work.hand_over[name] for name in ("title", "hectares")] == ["Valley", 0.2]
    assert Path(user.tab.work.hand_over["folder"]) == files.folder / "client"


def test_a_validated_map_of_one_class_is_handed_over_as_measured(user, files):
    user.new_work("one class", labels=user.project.mapLayer(user.tab.work.labels), target="2")
    user.press(user.form.spot_check, files.path("two.tif"))
    user.settle()
    user.validate(np.where(files.truth == 2, 1, 2), 5)
    user.panel.tabs.setCurrentIndex(0)
    user.settle()
    user.hand_over(files.folder / "client")
    user.settle()
    assert re.search(
        r"ha of 2.*measured at (9|10) random", (files.folder / "client/Valley report.html").read_text("utf-8"), re.S
    )
