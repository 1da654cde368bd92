import pytest
from hypothesis import HealthCheck, settings

from sgl_engine.execution.runtime import Runtime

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
