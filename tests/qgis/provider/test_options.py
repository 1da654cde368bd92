"""The provider's settings."""

import sys

import numpy as np
import processing
import pytest
from gis_support import read_raster
from qgis.core import QgsSettings

from sgl_classifier.processing_provider.host import options, pythons


def test_unloading_twice_is_harmless_as_on_quitting_after_an_install():
    from processing.core.ProcessingConfig import ProcessingConfig

    options.unregister()
    options.unregister()
    assert options.CHILD_PROCESS not in ProcessingConfig.settings


def test_another_python_is_checked_and_then_runs_the_jobs(files):
    with pytest.raises(ValueError, match="Cannot run"):
        pythons.check_python(files.path("python"))
    pythons.check_python(sys.executable)
    key = f"Processing/Configuration/{options.PYTHON}"
    QgsSettings().setValue(key, sys.executable)
    try:
        assert options.use_child_process()
        found = read_raster(processing.run("sgl:classify", files.parameters())["OUTPUT"])
    finally:
        QgsSettings().remove(key)
    np.testing.assert_array_equal(found, files.classify())


def test_the_wrapper_of_a_macos_bundle_is_preferred(tmp_path, monkeypatch):
    for name in ("QGIS", "python", "python3.12"):
        (tmp_path / name).touch()
    monkeypatch.setattr(sys, "platform", "darwin")
    for running in ("QGIS", "python3.12"):
        monkeypatch.setattr(sys, "executable", str(tmp_path / running))
        assert pythons.python_executable() == str(tmp_path / "python")
