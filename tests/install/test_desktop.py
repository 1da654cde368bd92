"""The full QGIS application, with its own `iface`. desktop_steps.py runs inside it."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from gis_support import read_raster

from benchmarks.profiles import ROOT
from scripts.make_zip import make_zip


def in_qgis(profile, files, step, **given):
    answer = files.folder / "answer.json"
    task = {
        "step": step,
        "answer": str(answer),
        "scene": files.scene,
        "labels": files.labels,
        "folder": str(files.folder),
        **given,
    }
    command, environment = profile.desktop(Path(__file__).with_name("desktop_steps.py"))
    subprocess.run(command, env={**environment, "SGL_TEST": json.dumps(task)}, timeout=600, check=False)
    found = json.loads(answer.read_text())
    assert "error" not in found, found["error"]
    return found


def test_install_from_zip_then_the_model_and_the_panel(empty_profile, files):
    model = ROOT / "processing_provider" / "models" / "clip_classify_assess.model3"
    empty_profile.settings.write_text("")  # It has never heard of the plugin.
    found = in_qgis(empty_profile, files, "first_day", zip=str(make_zip(files.folder)), model=str(model))
    assert found["menu"] == ["Labelling Panel"]
    assert found["menu_after_unloading"] == []
    assert found["legend"] == ["1", "2", "3"]
    assert (read_raster(files.path("model.tif")) == files.truth).mean() > 0.99
    np.testing.assert_array_equal(read_raster(files.path("live.tif")), files.classify())


@pytest.mark.online
def test_the_install_button(profile, files):
    broken = profile.home / "python" / "numba"
    broken.mkdir()
    (broken / "__init__.py").write_text("raise ImportError('Numba needs another NumPy')")
    found = in_qgis(profile, files, "install_button")
    assert "Numba needs another NumPy" in found["refusal"]
    assert found["message"].startswith("Installed")
    assert "numba" in found["packages"]
    assert not {"numpy", "scipy", "osgeo"} & set(found["packages"])
    assert found["numba"].startswith(str(profile.home))
    assert found["numpy"] == [np.__version__, np.__file__]
    assert "Labels:" in found["log"]
    assert "compiling" not in found["log"]
    assert (read_raster(files.path("after.tif")) == files.truth).mean() > 0.99
