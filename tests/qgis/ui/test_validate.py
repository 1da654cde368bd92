"""The Validate tab, from a saved map to its report."""

from pathlib import Path

import pytest
from panel_support import User


@pytest.fixture
def user(plugin, window, files, monkeypatch):
    """With a saved map, at the first of five points a class."""
    monkeypatch.setattr("sgl_classifier.ui.labelling.saving.ask_path", lambda *_: files.path("saved.tif"))
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.press(user.form.save_map)
    user.settle()
    user.answer = lambda count: [user.key(str(files.truth[user.centre()])) for _ in range(count)]
    user.own_scale = user.canvas.scale()
    user.validate = user.panel.validate.form
    start(user, 5)
    return user


def start(user, per_class):
    for tab in (0, 1):
        user.panel.tabs.setCurrentIndex(tab)
    user.validate.per_class.setValue(per_class)
    user.press(user.validate.start)
    user.settle()
    return user.validate.progress.value(), user.validate.progress.maximum()


def test_blind_validation_with_a_skip_and_a_break(user):
    assert [name for name in user.visible() if not name.startswith("scene: ")] == ["scene"]
    assert user.canvas.scale() == pytest.approx(user.own_scale)
    user.key("s")
    user.answer(4)
    user.panel.tabs.setCurrentIndex(0)
    assert "labels" in user.visible()
    assert start(user, 5) == (4, 15)
    user.answer(11)
    user.press(user.validate.finish)
    user.settle()
    headline = user.validate.status.text()
    page = Path(user.panel.validate.report).read_text(encoding="utf-8")
    assert "100" in headline
    assert "interval" in headline
    assert "interval" in page


def test_the_sample_grows_and_shrinks_and_keeps_its_answers(user):
    user.answer(4)
    assert start(user, 8) == (4, 24)
    assert len(set(user.panel.validate.sample.places)) == 24
    assert start(user, 4) == (4, 12)


def test_the_answers_serve_a_map_that_is_saved_again(user):
    user.answer(4)
    user.panel.tabs.setCurrentIndex(0)
    user.key("1")
    user.click(*user.centre())
    user.settle()
    user.press(user.form.save_map)
    user.settle()
    assert start(user, 5) == (4, 15)


def test_the_last_answer_can_be_changed(user, files):
    user.answer(14)
    last = user.centre()
    user.key(str(files.truth[last] % 3 + 1))
    user.press(user.validate.back)
    assert user.centre() == last
    user.answer(1)
    assert sorted(user.panel.validate.sample.answers) == [1] * 5 + [2] * 5 + [3] * 5


def save_again(user):
    user.settle()
    user.press(user.form.save_map)
    user.settle()


def test_answers_of_a_merged_class_are_asked_again_and_the_old_result_goes(user):
    user.answer(15)
    user.press(user.validate.finish)
    user.settle()
    user.panel.tabs.setCurrentIndex(0)
    user.choose(2)
    user.press(user.form.classes.merge, "1")
    save_again(user)
    assert "%" not in user.validate.status.text()
    assert not user.validate.report.isEnabled()
    assert start(user, 5) == (10, 15)
    assert "no longer has" in user.validate.status.text()
    user.key("1")
    user.press(user.validate.finish)
    user.settle()
    assert "lacks the class of 4 answers" in user.validate.status.text()
    start(user, 5)
    for _ in range(4):
        user.key("1")
    user.press(user.validate.finish)
    user.settle()
    assert "is 100" in user.validate.status.text()
    assert "lacks" not in user.validate.status.text()


def test_answers_from_before_a_class_was_added_are_asked_again(user):
    user.answer(15)
    user.panel.tabs.setCurrentIndex(0)
    user.add_class("9")
    user.click(40, 30)
    save_again(user)
    assert start(user, 5)[0] == 0
    assert user.panel.validate.sample.too_early


def test_a_class_has_the_key_that_it_has_in_the_label_tab(user):
    user.panel.tabs.setCurrentIndex(0)
    user.choose(2)
    user.press(user.form.classes.move_up)
    save_again(user)
    start(user, 5)
    assert [user.validate.classes.item(row).text().split() for row in range(3)] == [["1", "1"], ["2", "3"], ["3", "2"]]
    user.key("2")
    assert [each for each in user.panel.validate.sample.answers if each] == [3]


def test_a_reopened_project_shows_one_map_at_a_time(user, files):
    user.panel.tabs.setCurrentIndex(0)
    user.settle()
    user.project.write(files.path("project.qgz"))
    user.project.clear()
    user.form.shown.setChecked(True)
    user.project.read(files.path("project.qgz"))
    user.settle()
    assert {"saved", "scene live map"} & set(user.visible()) == {"saved"}
    user.key("1")
    user.click(20, 20)
    user.settle()
    assert {"saved", "scene live map"} & set(user.visible()) == {"scene live map"}
