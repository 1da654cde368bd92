"""Clean Up Map after the panel: the cleaned map takes the saved one's place, and keeps its validation."""

import re
import shutil
from pathlib import Path

import numpy as np
import processing
import pytest
from panel_support import User
from qgis.core import QgsRasterLayer


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.layer = user.pick(files.labels)
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    return user


def clean(user, source, name, **more):
    output = str(Path(source).with_name(f"{name}.tif"))
    processing.run("sgl:clean", {"INPUT": source, "MIN_PIXELS": 4, "OUTPUT": output, **more})
    layer = user.project.addMapLayer(QgsRasterLayer(output, name))
    user.settle()
    return layer


def handed_over_report(user, files):
    user.panel.tabs.setCurrentIndex(0)
    user.settle()
    user.hand_over(files.folder / "client")
    user.settle()
    return (files.folder / "client" / "Valley report.html").read_text("utf-8")


def test_it_stands_in_for_the_live_map_until_the_next_label(user, files):
    clean(user, files.path("saved.tif"), "cleaned")
    assert "cleaned" in user.visible()
    assert not {"saved", "scene live map"} & set(user.visible())
    user.choose(0)
    user.click(*np.argwhere((files.truth == 1) & (files.drawn == 0))[300])
    user.settle()
    assert "scene live map" in user.visible()
    assert not {"saved", "cleaned"} & set(user.visible())
    user.layer.rollBack()


def test_the_answers_serve_a_map_that_was_cleaned_twice_with_other_codes(user, files):
    validate = user.panel.validate
    user.validate(files.truth, 5)
    first = validate.sample.path
    answers = list(validate.sample.answers)
    validate.pause()
    Path(files.path("legend.csv")).write_text("from,to,name\n1,2,Land\n2,2,Land\n3,1,Sea\n")
    processing.run(
        "sgl:clean",
        {"INPUT": files.path("saved.tif"), "LEGEND": files.path("legend.csv"), "OUTPUT": files.path("merged.tif")},
    )
    layer = clean(user, files.path("merged.tif"), "cleaned")
    assert validate.form.map.currentLayer() is layer
    user.press(validate.form.start)
    user.settle()
    assert validate.sample.path != first
    assert not validate.sample.outdated
    assert validate.sample.answers == [1 if each == 3 else 2 for each in answers]
    user.press(validate.form.finish)
    user.settle()
    assert "100" in validate.form.status.text()
    assert Path(validate.report).exists()


def test_the_validation_sample_measures_the_map_that_is_handed_over(user, files):
    user.validate(files.truth, 5)
    report = handed_over_report(user, files)
    assert re.search("measured at 1[0-5] random points", report)  # Those next to a label are left out.


def test_the_answers_of_another_map_of_that_name_are_not_taken(user, files):
    validate = user.panel.validate
    user.validate(files.truth, 5)
    validate.pause()
    (files.folder / "later").mkdir()
    later = files.raster(files.truth[::-1, :, None].astype("u1"), "later/saved.tif")
    clean(user, later, "cleaned")
    user.press(validate.form.start)
    user.settle()
    assert validate.sample.path.parent.name == "later"
    assert validate.sample.answered == 0


def test_a_cleaned_maps_validation_measures_the_hand_over_when_the_project_is_opened_again(user, files):
    clean(user, files.path("saved.tif"), "cleaned")
    user.validate(files.truth, 5)
    assert user.panel.validate.sample.path.name == "cleaned validation.gpkg"
    user.panel.validate.pause()
    user.project.write(files.path("project.qgz"))
    user.project.clear()
    user.project.read(files.path("project.qgz"))
    assert re.search("measured at 1[0-5] random points", handed_over_report(user, files))


def test_answers_in_another_legend_measure_only_the_map_that_has_it(user, files):
    Path(files.path("legend.csv")).write_text("from,to,name\n1,1,Land\n2,1,Land\n3,2,Sea\n")
    clean(user, files.path("saved.tif"), "merged", LEGEND=files.path("legend.csv"))
    user.validate(np.where(files.truth == 3, 2, 1), 5)
    assert user.panel.validate.sample.answered == 10
    assert "measured at" in handed_over_report(user, files)
    shutil.rmtree(files.folder / "client")
    user.key("h")
    assert "measured at" not in handed_over_report(user, files)


def test_the_answers_for_another_years_map_do_not_measure_the_hand_over(user, files):
    clean(user, files.raster(files.truth[::-1, :, None].astype("u1"), "last year.tif"), "cleaned")
    user.validate(files.truth[::-1], 5)
    assert user.panel.validate.sample.answered == 15
    assert "measured at" not in handed_over_report(user, files)
