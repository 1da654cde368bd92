"""The Validate tab, from a saved map to its report."""

from pathlib import Path

from gis_support import xy
from panel_support import User


def test_blind_validation_with_a_skip_and_a_break(plugin, window, files):
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    user.press(user.form.save_map, files.path("saved.tif"))
    user.settle()
    tab, root = user.panel.validate, user.project.layerTreeRoot()

    def answer():
        x, y = user.canvas.center()
        (left, top), (right, bottom) = xy(0, 0), xy(1, 1)
        user.key(str(files.truth[int((y - top) / (bottom - top)), int((x - left) / (right - left))]))

    user.panel.tabs.setCurrentIndex(1)
    tab.form.per_class.setValue(5)
    user.press(tab.form.start)
    user.settle()
    assert [node.name() for node in root.findLayers() if node.isVisible()] == ["scene"]
    user.key("s")
    for _ in range(4):
        answer()
    user.panel.tabs.setCurrentIndex(0)
    assert "labels" in [node.name() for node in root.findLayers() if node.isVisible()]
    user.panel.tabs.setCurrentIndex(1)
    user.press(tab.form.start)
    assert tab.form.progress.value() == 4
    for _ in range(11):
        answer()
    user.settle()
    assert tab.form.status.text().startswith("100% of 1") and "<html" in Path(tab.report).read_text(encoding="utf-8")
