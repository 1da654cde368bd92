"""Installing where the network or the Python is not the usual one. The servers listen on loopback only."""

import os
import zipfile

import numpy as np
import pytest
from qgis.core import QgsNetworkAccessManager, QgsSettings

from benchmarks.server import Server
from support import Log


@pytest.fixture
def failure(monkeypatch):
    """What the Install button says when pip has those settings and no others."""
    from sgl_classifier.processing_provider.host import dependencies
    from sgl_classifier.sgl_engine import SglError

    def attempt(**settings):
        for name in [each for each in os.environ if each.startswith("PIP_") or each.lower().endswith("_proxy")]:
            monkeypatch.delenv(name)
        own = {"PIP_CONFIG_FILE": os.devnull, "PIP_RETRIES": "0", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
        for name, value in (own | settings).items():
            monkeypatch.setenv(name, value)
        with pytest.raises(SglError) as caught:
            dependencies.install(["numba"], Log())
        return f"{caught.value} {dependencies.advice({'numba': 'broken'})}"

    return attempt


def test_pip_goes_through_the_proxy_of_qgis_and_its_password_stays_secret(failure, tmp_path):
    with Server(tmp_path) as index, Server(tmp_path) as proxy:
        index.failures["numba"] = [404]
        proxy.failures["numba"] = [407]
        values = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": str(proxy.server_port)}
        for name, value in (values | {"User": "office", "Password": "s3cret/word"}).items():
            QgsSettings().setValue(f"proxy/proxy{name}", value)
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
        try:
            said = failure(PIP_INDEX_URL=f"{index.url}simple", PIP_VERBOSE="2")
        finally:
            QgsSettings().remove("proxy")
            QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    assert index.failures["numba"]
    assert not proxy.failures["numba"]
    assert "s3cret" not in said
    assert "Options > Network" in said


def test_where_no_numba_fits_the_way_out_is_another_python(failure, tmp_path):
    for name, version, needs in (("numba", "0.62.1", "Requires-Dist: numpy<1\n"), ("numpy", np.__version__, "")):
        with zipfile.ZipFile(tmp_path / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            folder = f"{name}-{version}.dist-info"
            wheel.writestr(f"{folder}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{needs}")
            wheel.writestr(f"{folder}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
    said = failure(PIP_NO_INDEX="1", PIP_FIND_LINKS=str(tmp_path))
    assert f"QGIS's NumPy {np.__version__}. Use Another Python" in said
    assert "loosen" not in said
