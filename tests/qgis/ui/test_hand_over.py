"""From the panel to a client's folder, and the choices in its folded box."""

import re
from pathlib import Path

import numpy as np
import pytest
from gis_support import box, read_raster, read_vector
from osgeo import ogr
from panel_support import User
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QMessageBox

KINDS = ("areas.csv", "confidence.tif", "map.tif", "polygons.gpkg", "report.html", "training.sgl")


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    return user


def hand_over(user, folder, hectares=0.0, replace=None):
    def answer_question():
        QApplication.activeModalWidget().button(replace).click()

    def fill_in():
        dialog = QApplication.activeModalWidget()
        dialog.name.setText("Valley")
        dialog.folder.setFilePath(str(folder))
        dialog.hectares.setValue(hectares)
        if replace is not None:
            QTimer.singleShot(50, answer_question)
        dialog.accept()

    QTimer.singleShot(0, fill_in)
    user.press(user.form.hand_over)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_one_folder_with_one_report_that_holds_no_path(user, files):
    user.press(user.form.spot_check)
    user.settle()
    for _ in range(20):
        user.key(str(files.truth[user.centre()]))
    user.settle()
    folder = files.folder / "client"
    hand_over(user, folder, 0.5)
    user.settle()
    assert {f"Valley {kind}" for kind in KINDS} <= set(contents(folder))
    mapped = read_raster(folder / "Valley map.tif")
    assert (mapped == files.truth).mean() > 0.98
    assert [int(row["pixels"]) for row in read_vector(folder / "Valley areas.csv")] == np.bincount(mapped.ravel())[
        1:
    ].tolist()
    assert min(row["area_ha"] for row in read_vector(folder / "Valley polygons.gpkg")) >= 0.5
    report = (folder / "Valley report.html").read_text("utf-8")
    assert re.search(r"measured at (19|20) random points", report) and 'class="scale"' in report and "Sellars" in report
    assert not any(files.folder.name.encode() in content for content in contents(folder).values())


def test_it_asks_before_replacing_and_a_cancel_keeps_the_earlier_set(user, files):
    folder = files.folder / "client"
    hand_over(user, folder)
    user.settle()
    before = contents(folder)
    assert b"has not been measured" in before["Valley report.html"]
    hand_over(user, folder, 30, QMessageBox.StandardButton.No)
    user.settle()
    hand_over(user, folder, 30, QMessageBox.StandardButton.Yes)
    user.press(user.form.cancel_save)
    user.settle()
    assert contents(folder) == before
    hand_over(user, folder, 30, QMessageBox.StandardButton.Yes)
    user.settle()
    assert contents(folder).keys() == before.keys() and b"30 ha" in contents(folder)["Valley report.html"]


def test_bands_and_an_area_are_chosen_in_the_panel(user, files):
    area = user.project.addMapLayer(QgsVectorLayer(files.vector([(box(0, 0, 40, 60), 1)], kind=ogr.wkbPolygon), "area"))
    user.form.inputs.bands.setText("1-6")
    user.form.inputs.area.setLayer(area)
    user.settle()
    live = read_raster(user.preview().source())
    assert user.tab.live.scene.raster.bands == [1, 2, 3, 4, 5, 6]
    assert live[:40].all() and not live[40:].any()


def test_an_id_is_not_guessed_as_the_class_field(user, files):
    rows = (f"{n},{n / 7},{('oak', 'pine')[n % 2]},{500_045 + 60 * n},5199900" for n in range(10))
    Path(files.path("plots.csv")).write_text("\n".join(["id,height,tree,x,y", *rows]))
    uri = f"{Path(files.path('plots.csv')).as_uri()}?xField=x&yField=y&crs=EPSG:32633"
    user.form.inputs.labels.setLayer(user.project.addMapLayer(QgsVectorLayer(uri, "plots", "delimitedtext")))
    user.settle()
    assert user.form.inputs.field.currentField() == "tree"


def test_file_dialogs_start_beside_the_data_and_an_axis_has_no_exponent(user, files):
    from sgl_classifier.ui.forms.spectrum_plot import _level_text
    from sgl_classifier.ui.widgets import last_folder

    assert last_folder() == files.folder
    assert [_level_text(each) for each in (20_000.0, 0.25, 0.0)] == ["20000", "0.25", "0"]
