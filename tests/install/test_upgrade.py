"""An earlier release, used and then replaced by this one in its folder, with its kernel cache left behind."""

import io
import subprocess
import tarfile
import zipfile

import numpy as np
import pytest
from gis_support import read_raster

from benchmarks.profiles import ROOT
from scripts.make_zip import make_zip


@pytest.mark.parametrize("commit", ["260992d", "4d5863c", "3f974c6"], ids=["0.1.0", "0.2.0", "0.3.0"])
def test_an_upgrade_in_place(empty_profile, files, commit):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip("This copy has no git history to take that release from.")
    plugin = empty_profile.plugins / "sgl_classifier"
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tree:
        tree.extractall(plugin)
    empty_profile.run("sgl:classify", **files.parameters())
    assert list(plugin.rglob("*.nbi"))
    zipfile.ZipFile(make_zip(files.folder)).extractall(empty_profile.plugins)
    empty_profile.run("sgl:classify", **files.parameters(CONFIDENCE=files.path("c.tif")))
    np.testing.assert_allclose(read_raster(files.path("c.tif")), files.confidence(), atol=1e-3)
