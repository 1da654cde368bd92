"""Change in the panel: a map at once, marks that correct it, and both dates by one key."""

import numpy as np
import pytest
from gis_support import read_raster
from panel_support import User
from qgis.core import QgsRasterLayer


@pytest.fixture
def user(plugin, window, files):
    user = User(plugin, window, files.scene)
    cube = files.cube + np.random.default_rng(1).normal(0, 30, files.cube.shape)
    cube[10:22, 2:14] = cube[files.truth == 3][:144].reshape(12, 12, -1)
    user.project.addMapLayer(QgsRasterLayer(files.raster(cube.astype("f4")), "after"))
    user.new_work("change")
    return user


def test_the_map_comes_at_once_and_a_mark_holds_with_no_new_comparison(user, files, monkeypatch):
    assert user.form.bar.works.currentText() == "scene to after (change)"
    assert user.form.accuracy.text().startswith("Changed: about")
    assert read_raster(user.preview().source())[[12, 40], 5].tolist() == [2, 1]
    monkeypatch.setattr("sgl_classifier.sgl_engine.jobs.parts.pairs.Comparison", None)
    user.key("x")
    user.click(12, 5)
    user.key("1")
    user.click(40, 5)
    assert user.counts() == {"Change": 1, "No change": 1}
    live = read_raster(user.preview().source())
    assert live[[12, 40], 5].tolist() == [1, 2]
    user.press(user.form.save_map, files.output)
    user.settle()
    np.testing.assert_array_equal(read_raster(files.output), live)


def test_one_key_turns_between_the_dates_also_while_validating(user, files):
    def dates():
        return [name for name in user.visible() if name in ("scene", "after")]

    assert dates() == ["after"]
    user.press(user.form.spot_check, files.output)
    user.settle()
    user.press(user.panel.validate.form.start)
    user.settle()
    user.key("c")
    assert dates() == ["scene"]
    assert "scene: First components" in user.visible()
    assert user.panel.validate.form.map.count() == 2
