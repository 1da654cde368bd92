"""Spot checks, from the blind answers to the figure that follows each correction."""

import os
import shutil

import pytest
from gis_support import points, read_vector
from panel_support import User
from qgis.core import QgsRasterLayer, QgsRectangle

from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.specs import AssessJob
from support import NAMES


@pytest.fixture
def user(plugin, window, files):
    """At the first place to check. `places` gathers those that have been answered."""
    user = User(plugin, window, files.scene)
    user.labels = files.vector(points(files.drawn, values=NAMES), kind=1)
    user.pick(user.labels)
    user.places = []
    user.whole = QgsRectangle(user.canvas.extent())
    user.press(user.form.spot_check)
    user.settle()
    return user


def answer(user, files, count, key=None):
    for _ in range(count):
        user.places.append(user.centre())
        user.key(key or str(files.truth[user.centre()]))


def stop(user):
    user.press(user.form.stop)
    user.settle()
    return user.form.accuracy.text()


def test_the_answers_are_blind_stored_at_once_and_never_trained_on(user, files):
    assert [name for name in user.visible() if not name.startswith("scene: ")] == ["scene"]
    answer(user, files, 16)
    assert len(read_vector(user.tab.session.spot_checks.file.path)) == 16
    answer(user, files, 2, "a")
    answer(user, files, 2, "x")
    open_places = sum(not files.drawn[each] for each in user.places[:18])
    text = stop(user)
    assert text.startswith(f"Measured accuracy: {1 - 2 / open_places:.0%}")
    assert f"{open_places} checks" in text
    assert "labels" in user.visible()
    assert user.counts() == dict.fromkeys(NAMES.values(), 6)
    assert user.canvas.extent().toString(3) == user.whole.toString(3)


def test_an_answer_can_be_changed_and_more_places_added(user, files):
    answer(user, files, 1, "a")
    user.key("b")
    answer(user, files, 5)
    assert user.places[0] == user.places[1]
    assert stop(user).startswith("Measured accuracy: 100%")
    user.press(user.form.spot_check)
    user.settle()
    answer(user, files, 20)
    assert len(set(user.places)) == 25 == len(user.tab.session.spot_checks.file.checks)


def test_a_check_that_a_label_comes_to_cover_is_left_out(user, files):
    answer(user, files, 10)
    before = int(stop(user).split()[-2])
    place = next(each for each in user.places if not files.drawn[each])
    user.key(str(files.truth[place]))
    user.click(*place)
    user.settle()
    assert int(user.form.accuracy.text().split()[-2]) == before - 1


def test_renaming_and_merging_carry_the_answers_along(user, files):
    answer(user, files, 20)
    stop(user)

    def stored():
        user.settle()
        assert user.form.accuracy.text().startswith("Measured accuracy: 100%")
        return {each["class"] for each in read_vector(user.tab.session.spot_checks.file.path)}

    user.choose(0)
    user.press(user.form.classes.rename, "wheat")
    assert stored() == {"wheat", "forest", "water"}
    user.press(user.form.classes.merge, "forest")
    assert stored() == {"forest", "water"}
    user.press(user.form.undo)
    assert stored() == {"wheat", "forest", "water"}


def test_assess_accuracy_takes_them_as_a_simple_random_sample(user, files):
    answer(user, files, 15)
    answer(user, files, 5, "a")
    files.classify(labels=user.labels)
    checks = read_features(str(user.tab.session.spot_checks.file.path), "class")
    results = files.run(AssessJob(RasterInput(files.output), checks))
    assert results["MAP_ACCURACY_LOW"] < results["MAP_ACCURACY"] == pytest.approx(0.75)


def test_another_class_is_asked_again_once_a_class_is_added(user, files):
    answer(user, files, 2, "a")
    answer(user, files, 8)
    stop(user)
    assert "answer again" not in user.form.status.text()
    user.add_class("reed")
    user.settle()
    assert "2 checks" in user.form.status.text()
    user.press(user.form.spot_check)
    user.settle()
    answer(user, files, 1, "a")
    answer(user, files, 2)
    stop(user)
    assert user.places[10:12] == user.places[:2]
    assert len(user.tab.session.spot_checks.file.checks) == 11
    assert "answer again" not in user.form.status.text()


def test_answers_of_a_class_that_is_gone_are_named(user, files):
    answer(user, files, 5, "1")
    stop(user)
    user.press(user.form.classes.delete)
    user.settle()
    assert "5 checks" in user.form.status.text()


def test_a_scene_of_the_same_name_has_its_own_checks_and_a_moved_one_keeps_them(user, files):
    def checks_of(path):
        user.form.inputs.raster.setLayer(user.project.addMapLayer(QgsRasterLayer(str(path), "another")))
        user.settle()
        return len(user.tab.session.spot_checks.file.checks)

    answer(user, files, 5)
    stop(user)
    (folder := files.folder / "2024").mkdir()
    assert checks_of(copy := shutil.copy(files.scene, folder)) == 0
    assert checks_of(files.scene) == 5
    os.remove(files.scene)
    assert checks_of(copy) == 5


def test_a_project_that_is_saved_meanwhile_opens_with_its_labels_in_view(user, files):
    user.project.write(files.path("project.qgz"))
    assert "labels" not in user.visible()
    stop(user)
    user.project.read(files.path("project.qgz"))
    user.settle()
    assert "labels" in user.visible()
