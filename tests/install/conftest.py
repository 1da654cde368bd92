import pytest

from benchmarks.profiles import Profile


@pytest.fixture
def profile(tmp_path_factory):
    return Profile(tmp_path_factory.mktemp("profile"))


@pytest.fixture
def empty_profile(tmp_path_factory):
    return Profile(tmp_path_factory.mktemp("profile"), plugin=None)
