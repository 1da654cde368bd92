import pytest
from hypothesis import HealthCheck, settings
from tiny_model import write_model

from sgl_engine.execution.runtime import Runtime
from sgl_engine.pretrained import weights

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def runtime():
    with Runtime() as running:
        yield running


@pytest.fixture
def files(tmp_path):
    """The small scene and its labels as GDAL files, in a folder for this test."""
    from gis_support import Files  # The array engine's tests run without GDAL.

    return Files(tmp_path)


@pytest.fixture
def tiny_model(tmp_path, monkeypatch):
    """The file of a made-up model, which stands in for the pretrained one."""
    monkeypatch.setattr(weights, "SHA256", write_model(tmp_path))
    monkeypatch.setenv("SGL_MODEL_FOLDER", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "model.safetensors"
